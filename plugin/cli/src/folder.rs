//! The files of curves in a folder.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crunode_formats::Format;

use crate::failure::Failure;
use crate::input::unreadable;

const EXTENSIONS: [&str; 8] = ["step", "stp", "p21", "dxf", "svg", "ttf", "otf", "ttc"];
/// How much of a file decides whether it holds curves.
const START_BYTES: u64 = 1 << 16;

pub enum Found {
    Curves,
    /// Hidden, a link to a folder, or no file of curves.
    Other,
    Unreadable(Failure),
}

/// Everything in the folder and those below it, in the order of the paths.
pub fn contents(folder: &Path) -> Vec<(PathBuf, Found)> {
    let (mut found, mut waiting) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = waiting.pop() {
        let entries = std::fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        for entry in entries.unwrap_or_else(|error| {
            found.push((folder, Found::Unreadable(unreadable(&error))));
            Vec::new()
        }) {
            match entry.path() {
                path if entry.file_name().as_encoded_bytes().starts_with(b".") => found.push((path, Found::Other)),
                path if entry.file_type().is_ok_and(|kind| kind.is_dir()) => waiting.push(path),
                path => {
                    let kind = classify(&path).unwrap_or_else(|error| Found::Unreadable(unreadable(&error)));
                    found.push((path, kind));
                }
            }
        }
    }
    found.sort_by(|a, b| a.0.cmp(&b.0));
    found
}

/// A known extension counts too, so that a file whose start is damaged gets an error.
fn classify(path: &Path) -> io::Result<Found> {
    // Reading a pipe or a device might never end.
    if !path.metadata()?.is_file() {
        return Ok(Found::Other);
    }
    let mut start = Vec::new();
    std::fs::File::open(path)?.take(START_BYTES).read_to_end(&mut start)?;
    let has = |word: &[u8]| {
        let letters: Vec<u8> = start.iter().copied().filter(|&byte| byte != 0).collect();
        letters.windows(word.len()).any(|window| window.eq_ignore_ascii_case(word))
    };
    let holds_curves = match Format::of(&start) {
        _ if path.extension().is_some_and(|own| EXTENSIONS.iter().any(|known| own.eq_ignore_ascii_case(known))) => true,
        Some(Format::Json) => has(b"\"curves\""),
        Some(Format::Svg) => has(b"<svg") && !has(b"<html"),
        format => format.is_some(),
    };
    Ok(if holds_curves { Found::Curves } else { Found::Other })
}
