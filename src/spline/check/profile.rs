//! What happens inside one span, and how it arrives at its two ends.

use smallvec::SmallVec;

use super::features::Feature;
use crate::error::Result;
use crate::number::{Rat, Sign};
use crate::poly::{Gcd, IntPoly, Ring};
use crate::roots::{RealAlgebraic, sign_changes_in_unit, unit_roots};
use crate::spline::Step;
use crate::spline::filter::Bending;
use crate::spline::place::Place;
use crate::spline::spans::Spline;

/// A span just inside one of its ends.
#[derive(Clone, Copy, Debug)]
pub(super) struct Approach {
    pub is_pole: bool,
    pub is_stationary: bool,
    /// In a plane, the sign of the curvature; zero on a straight span.
    pub curvature: Sign,
    /// Off a plane, whether the end is an isolated zero of the curvature.
    pub is_flat: bool,
}

const PLAIN: Approach = Approach { is_pole: false, is_stationary: false, curvature: Sign::Zero, is_flat: false };

/// Features inside a span; those of one kind are in order.
pub(super) type Interior = SmallVec<[Feature; 6]>;

fn end_of(root: &RealAlgebraic) -> Option<usize> {
    (0..2).find(|&side| root.compare_rational(&Rat::from(side)).is_eq())
}

impl Spline<'_> {
    /// For a span that is not collapsed. Without `with_curvature`, inflections and signs may be left out.
    pub(super) fn profile(&self, span: usize, with_curvature: bool, interior: &mut Interior) -> Result<[Approach; 2]> {
        let is_regular = || self.keeps([span; 2], |course| course.never_rests);
        if !with_curvature && is_regular() {
            return Ok([PLAIN; 2]);
        }
        if let Some(bending) = self.filtered_bending(span) {
            let brackets = bending.inflections.iter().filter(|_| with_curvature);
            interior.extend(brackets.map(|&bracket| Feature::BracketedInflection(span, bracket)));
            return Ok(bending.ends.map(|curvature| Approach { curvature, ..PLAIN }));
        }
        let mut ends = [PLAIN; 2];
        if !is_regular() {
            self.find_singular_parameters(span, &mut ends, interior)?;
        }
        if with_curvature {
            self.find_inflections(span, &mut ends, interior)?;
        }
        Ok(ends)
    }

    fn filtered_bending(&self, span: usize) -> Option<Bending> {
        let plain = Bending::of(self.spans[span].patch.as_ref()?, self.axes.planar);
        if plain.as_ref().is_some_and(Bending::is_sharp) {
            return plain;
        }
        self.reach(Step::Enclosure);
        self.tame.and_then(|net| Bending::of_flat_span(net, self.spans[span].knot, self.axes)).or(plain)
    }

    /// Poles, cusps and stops. The direction reverses exactly where the speed factor changes sign.
    fn find_singular_parameters(&self, span: usize, ends: &mut [Approach; 2], interior: &mut Interior) -> Result<()> {
        let (exact, budget) = (self.exact(span)?, self.budget);
        let (weight, speed) = (exact.map.denominator(), &exact.motion(budget)?.speed);
        let place = |root: RealAlgebraic| root.simplified_if_small(budget).map(|root| Place::Inside(span, root));
        for root in unit_roots(weight, budget)? {
            match end_of(&root) {
                Some(side) => ends[side].is_pole = true,
                None => interior.push(Feature::Pole(place(root)?)),
            }
        }
        for root in unit_roots(speed, budget)? {
            if root.is_root_of(weight, budget)? {
                continue;
            }
            match end_of(&root) {
                Some(side) => ends[side].is_stationary = true,
                None => {
                    let [before, after] = root.signs_around(speed, budget)?;
                    interior.push(if before == after {
                        Feature::Stop(place(root)?)
                    } else {
                        Feature::Cusp(place(root)?)
                    });
                }
            }
        }
        Ok(())
    }

    /// Needs the span's singular parameters in `interior` and `ends`.
    fn find_inflections(&self, span: usize, ends: &mut [Approach; 2], interior: &mut Interior) -> Result<()> {
        let (exact, budget) = (self.exact(span)?, self.budget);
        let project = |axes| exact.map.bending(axes, budget);
        let bending = match self.axes.planar {
            true => project(self.axes.first_two())?,
            false => IntPoly::gcd_of(&[project([0, 1])?, project([1, 2])?, project([0, 2])?], budget)?,
        };
        if bending.is_zero() {
            return Ok(());
        }
        let zeros =
            if self.axes.planar { sign_changes_in_unit(&bending, budget)? } else { unit_roots(&bending, budget)? };
        let singular = interior.len();
        'zeros: for zero in zeros {
            if let Some(side) = end_of(&zero) {
                ends[side].is_flat = !ends[side].is_stationary;
                continue;
            }
            for feature in &interior[..singular] {
                let excluded = match feature {
                    Feature::Pole(place) | Feature::Cusp(place) => place,
                    Feature::Stop(place) if !self.axes.planar => place,
                    _ => continue,
                };
                if excluded.local().compare(&zero, budget)?.is_eq() {
                    continue 'zeros;
                }
            }
            interior.push(Feature::Inflection(Place::Inside(span, zero.simplified_if_small(budget)?)));
        }
        if self.axes.planar {
            for (side, end) in ends.iter_mut().enumerate() {
                end.curvature = exact.curvature_sign(&bending, side, budget)?;
            }
        }
        Ok(())
    }
}
