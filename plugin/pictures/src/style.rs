//! How each kind of line and mark looks. Kinds differ in shape as well as in colour.

use std::fmt::{self, Write};

/// In the order of drawing, and of the legend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Style {
    Comb,
    Guide,
    Offset,
    Overlap,
    Curve,
    DefectiveCurve,
    Extremum,
    Inflection,
    Corner,
    Stop,
    Point,
    Nearest,
    Intersection,
    Isolated,
    Singular,
    Gap,
    NearContact,
    NearCusp,
    Cusp,
    SelfIntersection,
}

enum Look {
    /// The width, and the dashes.
    Line(f64, &'static str),
    /// An outline around the origin, and whether it is filled.
    Mark(&'static str, bool),
}

const CIRCLE: &str = "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z";
const DOT: &str = "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z";
const DIAMOND: &str = "M0-4.5L4.5 0L0 4.5L-4.5 0z";
const SQUARE: &str = "M-3.2-3.2h6.4v6.4h-6.4z";
const TRIANGLE: &str = "M0-5.5L5 3.5H-5z";
const CROSS: &str = "M-4-4L4 4M-4 4L4-4";

const INK: &str = "#22262b";
const RED: &str = "#c8281e";
const BLUE: &str = "#0b6bb5";
const GREEN: &str = "#008a63";
const ORANGE: &str = "#d98200";

impl Style {
    pub fn of_curve(has_defects: bool) -> Self {
        if has_defects { Self::DefectiveCurve } else { Self::Curve }
    }

    fn describe(self) -> (&'static str, &'static str, Look) {
        match self {
            Self::Comb => ("curvature comb", "#9cc7e8", Look::Line(0.7, "none")),
            Self::Guide => ("tangent or distance", "#777f88", Look::Line(1.0, "5 3")),
            Self::Offset => ("offset", GREEN, Look::Line(1.4, "none")),
            Self::Overlap => ("overlap", "#f2c14e", Look::Line(7.0, "none")),
            Self::Curve => ("curve", INK, Look::Line(1.6, "none")),
            Self::DefectiveCurve => ("curve with a defect", "#a1348f", Look::Line(1.9, "none")),
            Self::Extremum => ("curvature extremum", BLUE, Look::Mark(DOT, false)),
            Self::Inflection => ("inflection", BLUE, Look::Mark(DIAMOND, true)),
            Self::Corner => ("corner", GREEN, Look::Mark(SQUARE, true)),
            Self::Stop => ("stop", GREEN, Look::Mark(SQUARE, false)),
            Self::Point => ("given point", INK, Look::Mark(CROSS, false)),
            Self::Nearest => ("nearest point", BLUE, Look::Mark(DOT, true)),
            Self::Intersection => ("intersection", RED, Look::Mark(CIRCLE, false)),
            Self::Isolated => ("isolated point", RED, Look::Mark(DOT, true)),
            Self::Singular => ("other singular point", RED, Look::Mark(SQUARE, false)),
            Self::Gap => ("gap", RED, Look::Mark(CROSS, false)),
            Self::NearContact => ("near contact", ORANGE, Look::Mark(CIRCLE, false)),
            Self::NearCusp => ("near cusp", ORANGE, Look::Mark(TRIANGLE, false)),
            Self::Cusp => ("cusp", RED, Look::Mark(TRIANGLE, false)),
            Self::SelfIntersection => ("self-intersection", RED, Look::Mark(CIRCLE, false)),
        }
    }

    pub fn name(self) -> &'static str {
        self.describe().0
    }

    pub fn is_line(self) -> bool {
        matches!(self.describe().2, Look::Line(..))
    }

    /// Whether it marks a feature of a sound curve, of which a drawing can have very many.
    pub fn is_harmless(self) -> bool {
        matches!(self, Self::Extremum | Self::Inflection | Self::Corner | Self::Stop)
    }

    /// A line along `path`, or a mark at the one point of it, with a label that shows under the pointer.
    pub fn draw(self, out: &mut impl Write, path: &[[f64; 2]], label: &str, is_small: bool) -> fmt::Result {
        let (_, colour, look) = self.describe();
        let Some([x, y]) = path.first() else { return Ok(()) };
        write!(out, r#"<path stroke="{colour}" "#)?;
        match look {
            Look::Line(width, dashes) => {
                write!(out, r#"fill="none" stroke-width="{width}" stroke-dasharray="{dashes}" d="M{x:.2} {y:.2}"#)?;
                // A lone point still shows as the line's round cap.
                path.iter().skip(usize::from(path.len() > 1)).try_for_each(|[x, y]| write!(out, "L{x:.2} {y:.2}"))?;
            }
            Look::Mark(outline, is_filled) => {
                let fill = if is_filled { colour } else { "none" };
                let place = format_args!("translate({x:.2} {y:.2}){}", if is_small { " scale(.35)" } else { "" });
                write!(out, r#"fill="{fill}" stroke-width="1.6" transform="{place}" d="{outline}"#)?;
            }
        }
        if label.is_empty() {
            writeln!(out, r#""/>"#)
        } else {
            writeln!(out, r#""><title>{}</title></path>"#, Text(label))
        }
    }
}

/// A user's text, so that it stays text in XML.
pub struct Text<'a>(pub &'a str);

impl fmt::Display for Text<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' | '>' | '&' | '"' | '\'' => write!(out, "&#{};", u32::from(character)),
            // What XML forbids, and what would reorder the text around it.
            '\0'..='\u{1f}'
            | '\u{7f}'..='\u{9f}'
            | '\u{fffe}'
            | '\u{ffff}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2066}'..='\u{2069}' => {
                write!(out, "{}", character.escape_unicode())
            }
            _ => out.write_char(character),
        })
    }
}
