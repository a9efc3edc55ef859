//! Sturm counts and Tarski queries, from the signs of subresultants.

use super::RealAlgebraic;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::{IntExt, Rat, Sign};
use crate::poly::{Gcd, IntPoly, Ring};

/// The lower and the upper end of a closed interval; `None` where it is unbounded.
pub(crate) type Ends<'a> = [Option<&'a Rat>; 2];

/// The distinct roots of a non-zero polynomial in a closed interval.
pub(crate) fn sturm_count(polynomial: &IntPoly, ends: Ends<'_>, budget: &Budget) -> Result<usize> {
    Ok(tarski_query(polynomial, &IntPoly::one(), ends, budget)?.unsigned_abs())
}

/// The sum of the signs of `weight` at the distinct roots of a non-zero polynomial in a closed interval.
fn tarski_query(polynomial: &IntPoly, weight: &IntPoly, ends: Ends<'_>, budget: &Budget) -> Result<isize> {
    if polynomial.is_zero() {
        return Err(Error::internal("the roots of the zero polynomial were counted"));
    }
    let polynomial = polynomial.primitive(budget)?;
    let at_end = |end: &Rat| -> Result<isize> {
        let is_root = polynomial.sign_at_within(end, budget)?.is_zero();
        Ok(if is_root { weight.sign_at_within(end, budget)?.to_integer() } else { 0 })
    };
    match ends {
        [Some(lower), Some(upper)] if lower > upper => Ok(0),
        [Some(lower), Some(upper)] if lower == upper => at_end(lower),
        _ => {
            // The leading coefficient is positive, so this changes the fraction by a positive factor and
            // a polynomial, which keeps its jumps.
            let numerator = (polynomial.derivative() * weight).pseudo_remainder_within(&polynomial, budget)?;
            Ok(cauchy_index(&numerator, &polynomial, ends, budget)?
                + ends.into_iter().flatten().map(at_end).sum::<Result<isize>>()?)
        }
    }
}

/// The signs just inside the two ends. There no member of a Sturm sequence vanishes, so neither a root on
/// an end nor a common factor needs care.
fn inner_signs(polynomial: &IntPoly, [lower, upper]: Ends<'_>, budget: &Budget) -> Result<[Sign; 2]> {
    let beside = |end: &Rat, side: usize| Ok(RealAlgebraic::from(end.clone()).signs_around(polynomial, budget)?[side]);
    let leading = polynomial.leading_sign();
    let far_below = if polynomial.degree() % 2 == 1 { -leading } else { leading };
    Ok([lower.map_or(Ok(far_below), |end| beside(end, 1))?, upper.map_or(Ok(leading), |end| beside(end, 0))?])
}

/// The jumps of a proper fraction from -∞ to +∞, less the opposite ones, strictly between the ends.
///
/// That is the loss of sign variations along `P(0) = denominator`, `P(1) = numerator`,
/// `P(i+1) = -rem(P(i-1), P(i))`. The subresultants are multiples of these.
fn cauchy_index(numerator: &IntPoly, denominator: &IntPoly, ends: Ends<'_>, budget: &Budget) -> Result<isize> {
    if numerator.is_zero() {
        return Ok(0);
    }
    let power = |sign: Sign, exponent: usize| if exponent % 2 == 1 { sign } else { Sign::Positive };
    let mut rows = vec![inner_signs(denominator, ends, budget)?, inner_signs(numerator, ends, budget)?];
    let gap = denominator.degree() - numerator.degree();
    let mut leading = numerator.leading_sign();
    let mut principal = power(leading, gap);
    // The sign that turns the next subresultant into the next P. Each subresultant is
    // rem(A, B) · (-lc B)^(gap + 1) / (principal^gap · lc A), the first without the divisor, and A / lc A
    // is P(i-1) over its leading coefficient.
    let mut factor = -power(-leading, gap + 1);
    denominator.for_each_remainder(numerator, budget, |step| {
        rows.push(inner_signs(step.polynomial, ends, budget)?.map(|sign| sign * factor));
        let (own, gap) = (step.polynomial.leading_sign(), step.index + 1 - step.polynomial.degree());
        (factor, leading) = (-power(-own, gap + 1) * power(principal, gap) * leading, own * factor);
        principal = step.regular.leading().signum3();
        Ok(())
    })?;
    let variations = |side: usize| Sign::variations(rows.iter().map(|row| row[side])) as isize;
    Ok(variations(0) - variations(1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Int, RatExt};
    use crate::roots::real_roots_of;
    use crate::testing::Random;

    #[test]
    fn queries_agree_with_signs_at_isolated_roots() {
        let (mut random, budget) = (Random::new(24), Budget::default());
        for round in 0..1500 {
            let mut sparse = |most: usize| -> IntPoly {
                (0..=random.below(most)).map(|_| Int::from(random.between(-4, 4) * random.between(0, 1))).collect()
            };
            let (polynomial, weight) = (sparse(10) * sparse(3).power(round % 3), sparse(8));
            if polynomial.is_zero() {
                continue;
            }
            let ends = [(); 2].map(|()| (random.below(3) > 0).then(|| Rat::ratio(random.between(-4, 4), 2)));
            let ends = ends.each_ref().map(Option::as_ref);
            let mut roots = real_roots_of(&polynomial, &budget).unwrap();
            roots.retain(|root| ends[0].is_none_or(|lower| root.compare_rational(lower).is_ge()));
            roots.retain(|root| ends[1].is_none_or(|upper| root.compare_rational(upper).is_le()));
            assert_eq!(sturm_count(&polynomial, ends, &budget).unwrap(), roots.len());
            let signs = roots.iter().map(|root| root.sign_of(&weight, &budget).unwrap().to_integer());
            assert_eq!(tarski_query(&polynomial, &weight, ends, &budget).unwrap(), signs.sum::<isize>());
        }
    }
}
