//! Degeneracies at known parameters are found, and one ulp away the filter agrees with the exact step.

use crunode::{CurveQueries, Enclosure, Options, Report};
use num_rational::BigRational;

use crate::agreement::assert_all_agree;
use crate::support::{Nurbs, Random, holds, seeds, whole};

/// Checks the curve, and then its neighbours in the doubles.
fn check_near(nurbs: &Nurbs, random: &mut Random) -> Report {
    for curve in [nurbs, &random.nudged(nurbs, 1), &random.nudged(nurbs, 5)] {
        assert_all_agree(curve);
    }
    nurbs.curve().check(&Options::new()).unwrap()
}

fn all_hold<'a>(found: impl IntoIterator<Item = &'a Enclosure>, expected: &[&BigRational]) -> bool {
    let found: Vec<_> = found.into_iter().collect();
    found.len() == expected.len() && found.iter().zip(expected).all(|(found, value)| holds(found, value))
}

/// Whether the passes are tangential, at the planted point that exactly these parameters reach.
fn tangential_at(report: &Report, parameters: &[&BigRational]) -> Option<bool> {
    let found = report.self_intersections().iter().find(|found| all_hold(found.parameters(), parameters))?;
    assert!(found.point().coordinates().iter().all(|value| value.contains(0.5)));
    Some(found.is_tangential())
}

#[test]
fn cusps() {
    for mut random in seeds(25) {
        let (curve, t) = random.cusp();
        let report = check_near(&curve, &mut random);
        assert!(all_hold(report.cusps().iter().map(|cusp| cusp.t()), &[&t]) && report.stops().is_empty());
    }
}

#[test]
fn stops() {
    for mut random in seeds(15) {
        let (curve, t) = random.stop();
        let report = check_near(&curve, &mut random);
        assert!(all_hold(report.stops().iter().map(|stop| stop.t()), &[&t]) && !report.has_defects());
    }
}

#[test]
fn tacnodes() {
    for mut random in seeds(20) {
        let (curve, [s, t]) = random.tacnode();
        let report = check_near(&curve, &mut random);
        assert_eq!(tangential_at(&report, &[&s, &t]), Some(true));
    }
}

#[test]
fn triple_points() {
    for mut random in seeds(20) {
        let (curve, [r, s, t]) = random.triple_point();
        let report = check_near(&curve, &mut random);
        assert_eq!(tangential_at(&report, &[&r, &s, &t]), Some(false));
    }
}

#[test]
fn overlaps() {
    for mut random in seeds(15) {
        let (curve, t) = random.overlap();
        let report = check_near(&curve, &mut random);
        let [overlap] = report.overlaps() else { panic!("{report:?}") };
        let (first, second) = (overlap.first(), overlap.second());
        assert!(all_hold([first.from(), first.to(), second.from(), second.to()], &[&whole(0), &t, &(&t + &t), &t]));
        assert!(report.self_intersections().is_empty() && report.cusps().len() == 1);
    }
}
