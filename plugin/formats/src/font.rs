//! The glyph outlines of TrueType and OpenType fonts.

use ttf_parser::{CFFError, Face, GlyphId, OutlineBuilder, RawFace, RawFaceTables, loca};

use crate::document::{Document, Format};
use crate::drawing::nesting::Contents;
use crate::drawing::{Chain, Drawing, Nesting, Point, Transform};
use crate::error::{Error, Result};

pub(crate) fn read(bytes: &[u8]) -> Result<Document> {
    if bytes.starts_with(b"wOF") {
        return Err(Error::invalid("this is a compressed web font (WOFF); unpack it to TrueType or OpenType first"));
    }
    let mut drawing = Drawing::new(Format::Font);
    drawing.document.unit = Some("font units".into());
    match ttf_parser::fonts_in_collection(bytes) {
        None => read_face(bytes, 0, "", &mut drawing)?,
        Some(count) => {
            let read = |index| read_face(bytes, index, &format!("{index}/"), &mut drawing).map_err(|e| e.inside(index));
            (0..count).try_for_each(read).unwrap_or_else(|error| drawing.fault(error.inside("font collection")));
        }
    }
    Ok(drawing.finish())
}

fn read_face(bytes: &[u8], index: u32, prefix: &str, drawing: &mut Drawing) -> Result<()> {
    let unreadable = |error| Error::invalid(format!("the font is truncated or damaged: {error}"));
    let mut tables = RawFaceTables::default();
    for record in RawFace::parse(bytes, index).map_err(unreadable)?.table_records {
        let rest = bytes.get(record.offset as usize..).unwrap_or(&[]);
        let data = rest.get(..record.length as usize).unwrap_or_else(|| {
            drawing.fault(Error::invalid(format!("table {}: the file ends before the table does", record.tag)));
            rest
        });
        match &record.tag.to_bytes() {
            b"head" => tables.head = data,
            b"hhea" => tables.hhea = data,
            b"maxp" => tables.maxp = data,
            b"loca" => tables.loca = Some(data),
            b"glyf" => tables.glyf = Some(data),
            b"post" => tables.post = Some(data),
            b"CFF " => tables.cff = Some(data),
            b"fvar" => drawing.skip("set of variations; the default instance is read"),
            b"SVG " | b"sbix" | b"CBDT" => drawing.skip("table of glyph images"),
            _ => {}
        }
    }
    let face = Face::from_raw_tables(tables.clone()).map_err(unreadable)?;
    let parsed = face.tables();
    let format = parsed.head.index_to_location_format;
    let locations = tables.loca.and_then(|data| loca::Table::parse(parsed.maxp.number_of_glyphs, format, data));
    let glyphs = locations.zip(tables.glyf);
    if glyphs.is_none() && parsed.cff.is_none() {
        return Err(Error::invalid("the font has no readable outlines in a glyf or CFF table"));
    }
    // A glyph outside its table counts as one point, so that the failure to draw it is a fault.
    let contents = |glyph: usize| {
        let found = glyphs.and_then(|(at, data)| Some(data.get(at.glyph_range(GlyphId(glyph as u16))?)));
        found.map_or((0, Vec::new()), |data| data.and_then(glyph_contents).unwrap_or((1, Vec::new())))
    };
    let names: Vec<_> = (0..face.number_of_glyphs()).map(|glyph| face.glyph_name(GlyphId(glyph))).collect();
    let mut nesting = Nesting::default();
    for (glyph, name) in (0..=u16::MAX).zip(names) {
        let name = name.map_or_else(|| format!("{prefix}glyph[{glyph}]"), |name| format!("{prefix}{name}"));
        let mut pen = Pen::default();
        let drawn = nesting.admit(glyph.into(), 1, &contents).and_then(|points| {
            let is_sound = match parsed.cff.filter(|_| glyphs.is_none()) {
                Some(table) => matches!(table.outline(GlyphId(glyph), &mut pen), Ok(_) | Err(CFFError::ZeroBBox)),
                None => points == 0 || face.outline_glyph(GlyphId(glyph), &mut pen).is_some(),
            };
            if is_sound { Ok(()) } else { Err(Error::invalid("the outline is damaged")) }
        });
        if let Err(error) = drawn {
            drawing.fault(error.inside(format_args!("glyph {name}")));
            continue;
        }
        if pen.contours.is_empty() {
            drawing.skip("glyph without an outline");
        }
        for (index, mut contour) in pen.contours.into_iter().enumerate() {
            contour.reach(contour.start());
            if pen.is_rounded {
                contour.note("fractional coordinates are rounded to single precision");
            }
            let is_empty = contour.is_empty();
            let spline = contour.finish("nurbs");
            if is_empty || spline.points.iter().all(|point| *point == spline.points[0]) {
                drawing.skip("contour of one point");
            } else {
                drawing.add(format!("{name}:{index}"), None, Ok(spline), &Transform::IDENTITY);
            }
        }
    }
    Ok(())
}

/// The number of points that a TrueType glyph draws itself, and its components.
fn glyph_contents(data: &[u8]) -> Option<Contents> {
    let word = |index: usize| Some(u16::from_be_bytes(*data.get(2 * index..)?.first_chunk()?));
    match word(0)? {
        0 => Some((0, Vec::new())),
        // The index of the last point: a lone point draws nothing.
        contours @ ..0x8000 => Some((word(4 + usize::from(contours))?.into(), Vec::new())),
        _ => {
            let (mut components, mut at) = (Vec::new(), 5);
            loop {
                let flags = word(at)?;
                components.push((word(at + 1)?.into(), 1));
                // Long offsets, one scale, two scales and a matrix each take more words.
                let extras = [(0x01, 1), (0x08, 1), (0x40, 2), (0x80, 4)];
                at += 3 + extras.iter().filter(|(flag, _)| flags & flag != 0).map(|(_, words)| words).sum::<usize>();
                if flags & 0x20 == 0 {
                    return Some((0, components));
                }
            }
        }
    }
}

#[derive(Default)]
struct Pen {
    contours: Vec<Chain>,
    is_rounded: bool,
}

impl Pen {
    fn point(&mut self, x: f32, y: f32) -> Point {
        // Whole units, and the midpoints that TrueType implies, are exact.
        self.is_rounded |= (2.0 * x).fract() != 0.0 || (2.0 * y).fract() != 0.0;
        [x.into(), y.into(), 0.0]
    }

    fn draw<const N: usize>(&mut self, points: [(f32, f32); N]) {
        let points = points.map(|(x, y)| self.point(x, y));
        if let Some(contour) = self.contours.last_mut() {
            contour.push(&points);
        }
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let start = self.point(x, y);
        self.contours.push(Chain::new(start));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.draw([(x, y)]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.draw([(x1, y1), (x, y)]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.draw([(x1, y1), (x2, y2), (x, y)]);
    }

    /// Every contour is closed once the glyph is drawn.
    fn close(&mut self) {}
}
