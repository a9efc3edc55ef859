//! Which variables a word stands for.

use super::lexer::{Token, plain, quoted};
use super::sparse::MOST_VARIABLES;
use crate::error::{Error, Result};

const FUNCTIONS: [&str; 26] = [
    "sinh", "cosh", "tanh", "sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "arcsin", "arccos",
    "arctan", "exp", "log", "ln", "sqrt", "cbrt", "abs", "floor", "ceil", "min", "max", "pow",
];

/// The index of the longest name that starts `word`, and its length there in bytes.
/// A capital X, Y, Z or T stands for its small letter unless it is a name itself.
fn leading_name(word: &str, names: &[&str]) -> Option<(usize, usize)> {
    let length_in_word = |name: &str| {
        let mut letters = word.chars();
        let matches = !name.is_empty() && name.chars().all(|letter| letters.next() == Some(plain(letter)));
        matches.then(|| word.len() - letters.as_str().len())
    };
    let matches = names.iter().enumerate().filter_map(|(index, name)| Some((index, length_in_word(name)?)));
    matches.max_by_key(|&(_, length)| length).or_else(|| {
        let capital = word.get(..1).filter(|first| "XYZT".contains(first))?;
        Some((names.iter().position(|name| name.eq_ignore_ascii_case(capital))?, 1))
    })
}

/// The indices of the names that spell `word` when written side by side.
pub(super) fn spell(mut word: &str, names: &[&str]) -> Option<Vec<usize>> {
    let mut indices = Vec::new();
    while !word.is_empty() {
        let (index, length) = leading_name(word, names)?;
        indices.push(index);
        word = &word[length..];
    }
    Some(indices)
}

fn is_reserved(word: &str) -> bool {
    FUNCTIONS.iter().chain(&["pi", "π"]).any(|reserved| reserved.eq_ignore_ascii_case(word))
}

/// Why `word` is not made of the variables `names`.
pub(super) fn unknown(word: &str, names: &[&str]) -> Error {
    let lower = word.to_lowercase();
    let applies_to_variable =
        |function: &&&str| lower.strip_prefix(**function).and_then(|rest| spell(rest, names)).is_some();
    let without_digits = word.trim_end_matches(|character: char| character.is_ascii_digit());
    let shown = quoted(word);
    Error::invalid(if let Some(function) = FUNCTIONS.iter().find(applies_to_variable) {
        format!("the function {function} is not supported: use only + - * / and whole powers")
    } else if lower == "pi" || word.contains('π') {
        format!("{shown} is not rational: write a fraction or a decimal in its place")
    } else if names.is_empty() {
        format!("expected a number, found {shown}")
    } else if spell(without_digits, names).is_some() {
        format!("unknown variable {shown}: a power needs '^', as in {}^2", names[0])
    } else {
        format!("unknown variable {shown}: expected {}", names.join(" or "))
    })
}

/// The variables of a text whose names are not given, in alphabetical order.
///
/// Every word is a name, unless it is spelled by x, y, z and shorter words of the text.
pub(super) fn discover<'a>(tokens: impl IntoIterator<Item = &'a Token>) -> Result<Vec<&'a str>> {
    let mut words: Vec<_> = tokens.into_iter().filter_map(|token| Some((token.word()?, token))).collect();
    words.retain(|(word, _)| !is_reserved(word));
    // Small letters go first, so that what a capital T means does not depend on the order of the terms.
    words.sort_by_key(|(word, _)| (word.len(), word.starts_with(char::is_uppercase)));
    let mut candidates = vec!["x", "y", "z"];
    let mut names = Vec::new();
    for (word, token) in words {
        let indices = spell(word, &candidates).unwrap_or_else(|| {
            candidates.push(word);
            vec![candidates.len() - 1]
        });
        for index in indices {
            if !names.contains(&candidates[index]) {
                names.push(candidates[index]);
            }
        }
        if names.len() > MOST_VARIABLES {
            return Err(token.error(format!("too many variables: {}", names.join(", "))));
        }
    }
    names.sort_unstable();
    Ok(names)
}
