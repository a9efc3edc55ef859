//! Evaluates an expression by operator precedence. The stacks are on the heap, so no input overflows the call stack.

use num_rational::BigRational;

use super::fraction::Fraction;
use super::lexer::{Symbol, Token, check_nesting, tokenize};
use super::names::{spell, unknown};
use super::sparse::Sparse;
use crate::budget::{Budget, within};
use crate::error::{Error, ErrorKind, Result};
use crate::number::{IntExt, RatExt};
use crate::options::Options;

/// Reads an exact number: an integer, a fraction, a decimal, or any expression without variables.
///
/// ```
/// use crunode::{Options, parse_number};
///
/// assert_eq!(parse_number("-2e-3", &Options::new())?.to_string(), "-1/500");
/// # Ok::<(), crunode::Error>(())
/// ```
///
/// # Errors
///
/// `InvalidInput` with the [column](Error::column) for text that is no number, and `LimitExceeded` for a
/// number beyond the [limits](crate::Limits). The deadline and the cancel token of `options` stop it too.
pub fn parse_number(text: &str, options: &Options) -> Result<BigRational> {
    let budget = options.start()?;
    let value = evaluate(&tokenize(text, &budget)?, &[], Goal::Quotient, &budget)?;
    value.as_constant().map(RatExt::to_public).ok_or_else(|| Error::internal("a number has a variable"))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// Only constants divide, and `A = B` means `A - B`.
    Polynomial,
    Quotient,
}

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    Bracket(char),
    Equate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Raise,
}

impl Operator {
    fn precedence(self) -> u8 {
        match self {
            Self::Bracket(_) => 0,
            Self::Equate => 1,
            Self::Add | Self::Subtract => 2,
            Self::Multiply | Self::Divide => 3,
            Self::Negate => 4,
            Self::Raise => 5,
        }
    }
}

/// The value of all tokens but the last, which only marks where the expression ends.
pub(super) fn evaluate(tokens: &[Token], names: &[&str], goal: Goal, budget: &Budget) -> Result<Fraction> {
    let (end, tokens) = tokens.split_last().ok_or_else(|| Error::internal("an expression has no end"))?;
    let mut parser = Parser { names, goal, budget, values: Vec::new(), pending: Vec::new(), depth: 0 };
    let mut previous: Option<&Symbol> = None;
    for token in tokens {
        budget.check()?;
        match previous.filter(|symbol| ends_operand(symbol)) {
            Some(previous) => parser.after_operand(token, previous)?,
            None => parser.operand(token)?,
        }
        previous = Some(&token.symbol);
    }
    if !previous.is_some_and(ends_operand) {
        return Err(parser.missing_operand(end));
    }
    parser.reduce(Operator::Equate.precedence())?;
    if let Some(&(Operator::Bracket(bracket), column)) = parser.pending.last() {
        return Err(Error::invalid(format!("the bracket '{bracket}' is never closed")).at_column(column));
    }
    parser.pop()
}

fn ends_operand(symbol: &Symbol) -> bool {
    matches!(symbol, Symbol::Number(_) | Symbol::Word(_) | Symbol::Close(_))
}

struct Parser<'a> {
    names: &'a [&'a str],
    goal: Goal,
    budget: &'a Budget,
    values: Vec<Fraction>,
    /// Operators that wait for their right side, with their columns.
    pending: Vec<(Operator, usize)>,
    depth: usize,
}

impl Parser<'_> {
    fn missing_operand(&self, found: &Token) -> Error {
        found.unexpected(if self.names.is_empty() { "a number" } else { "a number, a variable or a bracket" })
    }

    fn operand(&mut self, token: &Token) -> Result<()> {
        match &token.symbol {
            Symbol::Number(value) => self.values.push(Sparse::constant(value.clone()).into()),
            Symbol::Word(word) => {
                let indices =
                    spell(word, self.names).ok_or_else(|| unknown(word, self.names).at_column(token.column))?;
                for (position, index) in indices.into_iter().enumerate() {
                    if position > 0 {
                        self.binary(Operator::Multiply, token.column)?;
                    }
                    self.values.push(Sparse::variable(index).into());
                }
            }
            Symbol::Open(bracket) => {
                self.depth += 1;
                check_nesting(self.depth, token.column, self.budget)?;
                self.pending.push((Operator::Bracket(*bracket), token.column));
            }
            Symbol::Minus => self.pending.push((Operator::Negate, token.column)),
            Symbol::Plus => {}
            _ => return Err(self.missing_operand(token)),
        }
        Ok(())
    }

    fn after_operand(&mut self, token: &Token, previous: &Symbol) -> Result<()> {
        let operator = match token.symbol {
            Symbol::Plus => Operator::Add,
            Symbol::Minus => Operator::Subtract,
            Symbol::Times => Operator::Multiply,
            Symbol::Over => Operator::Divide,
            Symbol::Power => Operator::Raise,
            Symbol::Equals if self.may_equate() => Operator::Equate,
            Symbol::Close(bracket) => return self.close(bracket, token),
            // Two formulas on two lines must not become their product, nor `x 2` become 2x.
            Symbol::Number(_) | Symbol::Word(_) | Symbol::Open(_) if token.starts_line => {
                return Err(token.unexpected("an operator to join this line to the last"));
            }
            Symbol::Number(_) if !matches!(previous, Symbol::Close(_)) => return Err(token.unexpected("an operator")),
            Symbol::Number(_) | Symbol::Word(_) | Symbol::Open(_) => {
                self.binary(Operator::Multiply, token.column)?;
                return self.operand(token);
            }
            _ => return Err(token.unexpected("an operator")),
        };
        self.binary(operator, token.column)
    }

    fn may_equate(&self) -> bool {
        self.goal == Goal::Polynomial && self.depth == 0 && !matches!(self.pending.first(), Some((Operator::Equate, _)))
    }

    fn close(&mut self, closing: char, token: &Token) -> Result<()> {
        if self.depth == 0 {
            return Err(token.error(format!("the bracket '{closing}' was never opened")));
        }
        self.depth -= 1;
        self.reduce(Operator::Equate.precedence())?;
        match self.pending.pop() {
            Some((Operator::Bracket(opening), _))
                if !matches!((opening, closing), ('(', ')') | ('[', ']') | ('{', '}')) =>
            {
                Err(token.error(format!("the bracket '{closing}' does not match '{opening}'")))
            }
            _ => Ok(()),
        }
    }

    fn binary(&mut self, operator: Operator, column: usize) -> Result<()> {
        // Powers group from the right, all else from the left.
        self.reduce(operator.precedence() + u8::from(operator == Operator::Raise))?;
        self.pending.push((operator, column));
        Ok(())
    }

    /// Applies the waiting operators of at least this precedence.
    fn reduce(&mut self, precedence: u8) -> Result<()> {
        while let Some((operator, column)) = self.pending.pop_if(|(operator, _)| operator.precedence() >= precedence) {
            self.budget.check()?;
            let value = self.apply(operator).map_err(|error| match error.kind() {
                ErrorKind::InvalidInput | ErrorKind::LimitExceeded => error.at_column(column),
                _ => error,
            })?;
            self.values.push(value);
        }
        Ok(())
    }

    fn pop(&mut self) -> Result<Fraction> {
        self.values.pop().ok_or_else(|| Error::internal("an operator has no operand"))
    }

    fn apply(&mut self, operator: Operator) -> Result<Fraction> {
        let (right, budget) = (self.pop()?, self.budget);
        match operator {
            Operator::Bracket(_) => Err(Error::internal("a bracket was applied")),
            Operator::Negate => Ok(right.negated()),
            Operator::Add => self.pop()?.plus(right, budget),
            Operator::Subtract | Operator::Equate => self.pop()?.plus(right.negated(), budget),
            Operator::Multiply => self.pop()?.times(right, budget),
            Operator::Divide => self.pop()?.times(self.inverse(right)?, budget),
            Operator::Raise => {
                let exponent = right.as_constant().filter(|exponent| exponent.denom().is_one());
                let exponent =
                    exponent.ok_or_else(|| Error::invalid("an exponent must be a whole number"))?.numerator();
                within("an exponent's size in bits", exponent.bits(), 40)?;
                let exponent = isize::try_from(exponent).map_err(|_| Error::limit("the exponent is too large"))?;
                let base = self.pop()?;
                if exponent < 0 { self.inverse(base)? } else { base }.power(exponent.unsigned_abs(), budget)
            }
        }
    }

    fn inverse(&self, divisor: Fraction) -> Result<Fraction> {
        if self.goal == Goal::Polynomial && divisor.as_constant().is_none() {
            return Err(Error::invalid("expected a polynomial, but this divides by a variable"));
        }
        divisor.inverse(self.budget)
    }
}
