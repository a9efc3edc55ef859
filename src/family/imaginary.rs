//! A proof in balls that singular points merge only away from the real plane.

use super::candidates::{Factor, Loci, Role};
use super::stability::rounded;
use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Ball, ComplexBall};
use crate::poly::{BiPoly, Ring};
use crate::roots::{RealAlgebraic, all_roots_of};

/// The precision of the attempt. Failing decides nothing.
const BITS: usize = 512;

/// True only if every collision at a value, whose member does not degenerate, is at a finite point that is not real.
/// The real singular points then continue on both sides as they do within a cell.
pub(super) fn collides_off_the_plane(
    (parts, loci): (&[BiPoly; 3], &Loci),
    (value, factor): (&RealAlgebraic, &Factor),
    budget: &Budget,
) -> Result<bool> {
    let is_involved = |index: usize| factor.contacts.iter().any(|contact| contact.loci.contains(&index));
    let mut product = BiPoly::one();
    for (_, locus) in loci.0.iter().enumerate().filter(|(index, _)| is_involved(*index)) {
        if locus.role == Role::Pole || locus.polynomial.is_constant() {
            return Ok(false);
        }
        product = product * &locus.polynomial;
    }
    let value = value.ball(BITS, budget)?;
    let at_value = |polynomial: &BiPoly| -> Result<Vec<Ball>> {
        polynomial.coefficients().iter().map(|row| value.horner(row.coefficients(), budget)).collect()
    };
    let Some(disks) = root_disks(&at_value(&product)?, budget)? else { return Ok(false) };
    let [x, y, w] = [at_value(&parts[0])?, at_value(&parts[1])?, at_value(&parts[2])?];
    for (index, disk) in disks.iter().enumerate() {
        budget.check()?;
        let is_alone = !disks[..index].iter().chain(&disks[index + 1..]).any(|other| other.overlaps(disk));
        if !is_alone && [&x, &y].iter().all(|part| (horner(part, disk) / horner(&w, disk)).im.contains_zero()) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn horner(coefficients: &[Ball], at: &ComplexBall) -> ComplexBall {
    coefficients.iter().rev().fold(ComplexBall::ZERO, |sum, next| sum * at + ComplexBall::from(next.clone()))
}

/// Boxes that hold all roots, of which one that meets no other holds one simple root.
///
/// That is Smith's theorem for the disks of radius `n·|f(z)| / |leading · Π(z - other)|` around any `n` distinct points.
/// A divisor that may be zero gives the whole plane.
fn root_disks(coefficients: &[Ball], budget: &Budget) -> Result<Option<Vec<ComplexBall>>> {
    let Some((leading, lower)) = coefficients.split_last().filter(|(leading, _)| !leading.contains_zero()) else {
        return Ok(None);
    };
    let mut centres = Vec::new();
    for root in all_roots_of(&rounded(coefficients)?.0, budget)? {
        let ComplexBall { re, im } = root.ball(BITS / 2, budget)?;
        centres.push(ComplexBall { re: re.centre(), im: im.centre() });
    }
    let disk = |(index, centre): (usize, &ComplexBall)| {
        let others = centres[..index].iter().chain(&centres[index + 1..]);
        let divisor = others.fold(leading.square(), |product, other| product * (centre - other).norm());
        let radius = (horner(coefficients, centre).norm() / divisor).sqrt() * Ball::from_integer(lower.len());
        budget.check().map(|()| ComplexBall { re: centre.re.widened(&radius), im: centre.im.widened(&radius) })
    };
    (centres.len() == lower.len()).then(|| centres.iter().enumerate().map(disk).collect()).transpose()
}
