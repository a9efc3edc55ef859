//! Text for a person at a terminal.

/// Spells out the characters that would move the cursor, change colours or reorder the line.
pub fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unsafe(character) { safe.extend(character.escape_default()) } else { safe.push(character) }
    }
    safe
}

fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Two lines: the text around its character number `column`, counted from 1, and a mark under that character.
pub fn pointer(text: &str, column: usize) -> String {
    const REACH: usize = 36;
    let split = text.char_indices().nth(column.saturating_sub(1)).map_or(text.len(), |(offset, _)| offset);
    let shown = |characters: &mut dyn Iterator<Item = char>| -> Vec<char> {
        let line = characters.take_while(|&character| character != '\n').take(REACH + 1).enumerate();
        line.map(|(index, c)| {
            if index == REACH {
                '…'
            } else if is_unsafe(c) {
                ' '
            } else {
                c
            }
        })
        .collect()
    };
    let before: String = shown(&mut text[..split].chars().rev()).into_iter().rev().collect();
    let after: String = shown(&mut text[split..].chars()).into_iter().collect();
    let line = text[..split].matches('\n').count() + 1;
    let label = if text.trim_end().contains('\n') { format!("  line {line}: ") } else { "  ".to_owned() };
    let indent = " ".repeat(label.len() + before.chars().count());
    format!("{label}{before}{}\n{indent}^\n", after.trim_end())
}

/// `1 curve`, `2 curves`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The items with `separator` between them.
pub fn joined(items: impl IntoIterator<Item: ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mark_is_under_the_character() {
        assert_eq!(pointer("x² + )", 6), "  x² + )\n       ^\n");
        assert_eq!(pointer("x = t\r\ny = ?\r\n", 12), "  line 2: y = ?\n              ^\n");
        assert_eq!(pointer(&"(".repeat(500), 201), format!("  …{}…\n{}^\n", "(".repeat(72), " ".repeat(39)));
    }
}
