//! Comments, which people add to JSON although it has none.

/// The text with spaces in place of its `//`, `#` and `/* */` comments, so that every line and column stays.
/// `None` if it has no comment.
pub fn blanked(text: &str) -> Option<String> {
    let (mut plain, mut rest, mut has_comment) = (String::with_capacity(text.len()), text, false);
    while let Some(start) = rest.find(['"', '/', '#']) {
        plain += &rest[..start];
        rest = &rest[start..];
        let comment = comment_length(rest);
        let (part, after) = rest.split_at(comment.unwrap_or_else(|| token_length(rest)));
        match comment {
            Some(_) => plain.extend(part.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' })),
            None => plain += part,
        }
        (rest, has_comment) = (after, has_comment || comment.is_some());
    }
    has_comment.then(|| plain + rest)
}

fn comment_length(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'/', b'*', ..] => Some(text[2..].find("*/").map_or(text.len(), |end| end + 4)),
        [b'/', b'/', ..] | [b'#', ..] => Some(text.find(['\n', '\r']).unwrap_or(text.len())),
        _ => None,
    }
}

/// The length of the string or the lone slash that the text starts with.
fn token_length(text: &str) -> usize {
    let Some(body) = text.strip_prefix('"') else { return 1 };
    let mut is_escaped = false;
    let is_end = |character: char| {
        let was_escaped = is_escaped;
        is_escaped = !was_escaped && character == '\\';
        !was_escaped && character == '"'
    };
    body.find(is_end).map_or(text.len(), |end| end + 2)
}
