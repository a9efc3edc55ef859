//! Lists of equations such as `x = t^2, y(t) = t^3`.

use super::lexer::{Symbol, Token, tokenize};
use super::names::{discover, spell};
use super::nested::Nested;
use super::parser::{Goal, evaluate};
use crate::budget::Budget;
use crate::error::{Error, Result};

pub(crate) const AXES: [&str; 3] = ["x", "y", "z"];

/// If the tokens start with `name =`, `name(a, b) =` or `name[a] =`, the name and the number of those tokens.
pub(super) fn heading(tokens: &[Token]) -> Option<(&str, usize)> {
    let symbol = |index: usize| tokens.get(index).map(|token| &token.symbol);
    let name = tokens.first()?.word()?;
    let mut next = 1;
    if let Symbol::Open(opening @ ('(' | '[')) = symbol(next)? {
        loop {
            tokens.get(next + 1)?.word()?;
            next += 2;
            match symbol(next)? {
                Symbol::Separator(_) => {}
                Symbol::Close(closing) if are_pair(*opening, *closing) => break,
                _ => return None,
            }
        }
        next += 1;
    }
    (symbol(next)? == &Symbol::Equals).then_some((name, next + 1))
}

fn are_pair(opening: char, closing: char) -> bool {
    matches!([opening, closing], ['(', ')'] | ['[', ']'] | ['{', '}'])
}

/// Algebra systems print a list of equations in brackets.
fn without_list_brackets(mut tokens: Vec<Token>) -> Vec<Token> {
    if let [first, inner @ .., last, _] = &tokens[..]
        && matches!((&first.symbol, &last.symbol), (Symbol::Open(a), Symbol::Close(b)) if are_pair(*a, *b))
        && heading(inner).is_some()
    {
        tokens.remove(tokens.len() - 2);
        tokens.remove(0);
    }
    tokens
}

/// Reads `x = …, y = …[, z = …]`, in any order, as a coprime numerator and denominator for each axis.
///
/// `names` are the variables of `P`, the innermost first. Without them there is one variable, named by any letter.
pub(crate) fn parse_parametric<P: Nested>(text: &str, names: Option<&[&str]>, budget: &Budget) -> Result<Vec<[P; 2]>> {
    let tokens = without_list_brackets(tokenize(text, budget)?);
    let mut sides: [Option<&[Token]>; 3] = [None; 3];
    let mut rest = &tokens[..];
    while let [first, _, ..] = rest {
        let (name, length) = heading(rest).ok_or_else(|| first.unexpected("an equation such as x = t^2"))?;
        let axis = AXES.iter().position(|axis| axis.eq_ignore_ascii_case(name));
        let axis = axis.ok_or_else(|| first.unexpected("x, y or z on the left of the equation"))?;
        rest = &rest[length..];
        let is_separator = |index: usize| matches!(rest[index].symbol, Symbol::Separator(_));
        let end = (0..rest.len()).find(|&index| is_separator(index) || heading(&rest[index..]).is_some());
        let end = end.unwrap_or(rest.len() - 1);
        if sides[axis].replace(&rest[..=end]).is_some() {
            return Err(first.error(format!("{} is given twice", AXES[axis])));
        }
        rest = &rest[end + usize::from(is_separator(end))..];
    }
    if let Some(axis) = sides[..2].iter().position(Option::is_none) {
        let message = format!("the equation for {} is missing: a curve is written x = t^2, y = t^3", AXES[axis]);
        return Err(Error::invalid(message).at_column(rest.first().map_or(1, |end| end.column)));
    }
    let sides: Vec<&[Token]> = sides.into_iter().flatten().collect();
    let found = [parameter(&sides)];
    sides.iter().map(|side| quotient(side, names.unwrap_or(&found), budget)).collect()
}

/// Reads two or three expressions in one variable as [`parse_parametric`] reads the right sides.
pub(crate) fn parse_coordinates<P: Nested>(texts: &[&str], budget: &Budget) -> Result<Vec<[P; 2]>> {
    if !(2..=AXES.len()).contains(&texts.len()) {
        return Err(Error::invalid(format!("a curve needs 2 or 3 coordinates, not {}", texts.len())));
    }
    let tokens = texts.iter().zip(AXES).map(|(text, axis)| tokenize(text, budget).map_err(|error| error.inside(axis)));
    let tokens = tokens.collect::<Result<Vec<_>>>()?;
    let sides: Vec<&[Token]> = tokens.iter().map(Vec::as_slice).collect();
    let names = [parameter(&sides)];
    sides.iter().zip(AXES).map(|(side, axis)| quotient(side, &names, budget).map_err(|e| e.inside(axis))).collect()
}

/// The only variable of the sides, or else `t`, under which the others are reported as unknown.
fn parameter<'a>(sides: &[&'a [Token]]) -> &'a str {
    match discover(sides.iter().flat_map(|side| &side[..side.len() - 1])).as_deref() {
        // A longer word is more likely a product, as `at` is, or a power that lost its '^'.
        Ok(&[only]) if spell(only, &AXES).is_none() && only.chars().count() == 1 => only,
        _ => "t",
    }
}

fn quotient<P: Nested>(side: &[Token], names: &[&str], budget: &Budget) -> Result<[P; 2]> {
    if names.len() > P::VARIABLES {
        return Err(Error::internal("more names than variables"));
    }
    evaluate(side, names, Goal::Quotient, budget)?.lowest_terms(budget)
}
