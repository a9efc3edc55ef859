//! From bytes to text.

use crate::error::{Error, Result};

/// The text of a file in UTF-8 or UTF-16, without its byte order mark.
///
/// # Errors
///
/// `InvalidInput` if the bytes are in neither encoding.
pub fn decode(bytes: Vec<u8>) -> Result<String> {
    // Without a mark, UTF-16 shows in the zero half of a first character from ASCII.
    let mut text = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => from_utf16(&bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => from_utf16(&bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).map_err(|error| {
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
            Error::invalid(format!("line {line}: this is not text in UTF-8 or UTF-16"))
        })?,
    };
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    Ok(text)
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok().filter(|_| rest.is_empty()).ok_or_else(|| Error::invalid("this starts as UTF-16 text, but is not"))
}

/// The text of a file in UTF-16, or in UTF-8 with a byte order mark. Damage becomes U+FFFD, so that
/// the reader can place it and keep the rest.
pub(crate) fn decode_marked(bytes: &[u8]) -> Option<String> {
    let encoding = match bytes {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => encoding_rs::UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => encoding_rs::UTF_16BE,
        [0xef, 0xbb, 0xbf, ..] => encoding_rs::UTF_8,
        _ => return None,
    };
    Some(encoding.decode(bytes).0.into_owned())
}
