//! The JSON curve file.

pub(crate) mod comments;
mod fields;
mod values;
mod write;

use std::sync::OnceLock;

use rayon::prelude::*;
use serde::Deserialize;
use serde::de::{Deserializer, IgnoredAny};
use serde_json::value::RawValue;

use crate::document::{Document, Format};
use crate::encoding::{decode, marked_encoding};
use crate::entry::Entry;
use crate::error::{Error, Result};
use fields::Fields;
use values::Label;
pub use write::CurveFile;

/// The curves stay text at first, so that a fault in one does not stop the others.
/// Skipping over them takes no recursion, however deep they nest.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File<'a> {
    #[serde(borrow, alias = "Curves", alias = "CURVES")]
    curves: Vec<&'a RawValue>,
    // What the command line writes beside the curves of a file.
    #[serde(default, rename = "format")]
    _format: IgnoredAny,
    #[serde(default, rename = "timing")]
    _timing: IgnoredAny,
    #[serde(default, rename = "deviation")]
    _deviation: IgnoredAny,
    #[serde(default, rename = "notes")]
    _notes: IgnoredAny,
}

/// Reads `{"curves": [...]}`, in file order, on rayon's current thread pool.
///
/// | `type` | Keys | Optional keys |
/// |---|---|---|
/// | `bezier` | `points` | `id`, `weights`, `range` |
/// | `nurbs` | `degree`, `knots`, `points` | `id`, `weights`, `range` |
/// | `rational` | `x`, `y`, `range` | `id`, `z` |
///
/// A JSON number means the nearest double. A string such as `"1/3"` or `"0.1"` is exact. Comments are
/// skipped, and keys and types may have capitals.
///
/// # Errors
///
/// `InvalidInput` if the text is not JSON of that outer form. A fault within one curve, an unknown key
/// among them, is an error of its [`Entry::to_curve`].
pub fn read_json(text: &str) -> Result<Vec<Entry>> {
    read_plain(text).or_else(|error| comments::blanked(text).map_or(Err(error), |plain| read_plain(&plain)))
}

pub(crate) fn read(bytes: &[u8]) -> Result<Document> {
    let mut document = Document::new(Format::Json);
    document.entries = match (marked_encoding(bytes), str::from_utf8(bytes)) {
        (None, Ok(text)) => read_json(text)?,
        (marked, _) => {
            let guess = "the text is not UTF-8; read as Windows-1252, ids may be misspelt";
            document.notes.extend(marked.is_none().then(|| guess.to_owned()));
            read_json(&decode(bytes.to_vec())?)?
        }
    };
    Ok(document)
}

fn read_plain(text: &str) -> Result<Vec<Entry>> {
    let source = Source { text, line_starts: OnceLock::new() };
    if !text.trim_start().starts_with('{') {
        return Err(Error::invalid(r#"expected a JSON object, {"curves": [...]}"#));
    }
    let file: File = serde_json::from_str(text).map_err(|error| source.place(&error, text).inside("JSON"))?;
    Ok(file.curves.par_iter().enumerate().map(|(position, curve)| source.entry(position, curve.get())).collect())
}

struct Source<'a> {
    text: &'a str,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source<'_> {
    fn entry(&self, position: usize, curve: &str) -> Entry {
        let mut fields = Fields::default();
        let outcome = serde_json::Deserializer::from_str(curve).deserialize_map(&mut fields);
        let id = fields.id.take().or_else(|| outcome.is_err().then(|| only_id(curve)).flatten());
        let shape = match (outcome, fields.current) {
            (Ok(()), _) => fields.into_shape(),
            (Err(error), Some(key)) => Err(self.place(&error, curve).inside(key)),
            (Err(error), None) => Err(self.place(&error, curve)),
        };
        Entry::from_shape(id.map_or_else(|| position.to_string(), |id| id.0), shape)
    }

    /// Restates an error in `part`, a slice of the text, with its place in the whole.
    fn place(&self, error: &serde_json::Error, part: &str) -> Error {
        let after_breaks = self.text.match_indices('\n').map(|(offset, _)| offset + 1);
        let starts = self.line_starts.get_or_init(|| std::iter::once(0).chain(after_breaks).collect());
        let offset = part.as_ptr().addr() - self.text.as_ptr().addr();
        let first_line = starts.partition_point(|&start| start <= offset);
        let line = first_line + error.line().saturating_sub(1);
        let column = error.column() + if line == first_line { offset - starts[first_line - 1] } else { 0 };
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let cause = cause.replace("EOF", "the text ends").replace("field `", "key `");
        Error::invalid(format!("{cause} (line {line}, column {})", column.max(1)))
    }
}

/// The id of a curve whose reading stopped before it.
fn only_id(curve: &str) -> Option<Label> {
    #[derive(Deserialize)]
    struct Named {
        id: Label,
    }
    serde_json::from_str::<Named>(curve).ok().filter(|_| curve.starts_with('{')).map(|named| named.id)
}
