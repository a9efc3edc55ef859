//! Collects the contours of one glyph.

use skrifa::outline::OutlinePen;
use skrifa::raw::ps::charstring::CommandSink;
use skrifa::raw::types::Fixed;

use crate::drawing::{Chain, Point};

/// The contours are left open: the reader closes them all once the glyph is drawn.
#[derive(Default)]
pub struct Pen {
    pub contours: Vec<Chain>,
    pub points: usize,
    pub note: Option<&'static str>,
}

fn fixed(x: Fixed, y: Fixed) -> Point {
    [x.to_f64(), y.to_f64(), 0.0]
}

impl Pen {
    fn single(&mut self, x: f32, y: f32) -> Point {
        // Whole units, and the midpoints that TrueType implies, are exact.
        if (2.0 * x).fract() != 0.0 || (2.0 * y).fract() != 0.0 {
            self.note = Some("the points of a scaled component are rounded to single precision");
        }
        [x.into(), y.into(), 0.0]
    }

    fn start(&mut self, point: Point) {
        self.points += 1;
        self.contours.push(Chain::new(point));
    }

    fn draw(&mut self, points: &[Point]) {
        self.points += points.len();
        if let Some(contour) = self.contours.last_mut() {
            contour.push(points);
        }
    }

    fn draw_singles<const N: usize>(&mut self, points: [(f32, f32); N]) {
        let points = points.map(|(x, y)| self.single(x, y));
        self.draw(&points);
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let point = self.single(x, y);
        self.start(point);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.draw_singles([(x, y)]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.draw_singles([(x1, y1), (x, y)]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.draw_singles([(x1, y1), (x2, y2), (x, y)]);
    }

    fn close(&mut self) {}
}

/// Takes the fixed-point numbers of PostScript outlines, which single precision would round.
pub struct FixedPen<'a>(pub &'a mut Pen);

impl CommandSink for FixedPen<'_> {
    fn move_to(&mut self, x: Fixed, y: Fixed) {
        self.0.start(fixed(x, y));
    }

    fn line_to(&mut self, x: Fixed, y: Fixed) {
        self.0.draw(&[fixed(x, y)]);
    }

    fn curve_to(&mut self, x1: Fixed, y1: Fixed, x2: Fixed, y2: Fixed, x: Fixed, y: Fixed) {
        self.0.draw(&[fixed(x1, y1), fixed(x2, y2), fixed(x, y)]);
    }

    fn close(&mut self) {}
}
