//! The filter against the exact step, and the yes-or-no calls against the report.

use std::collections::BTreeSet;

use crunode::{CurveQueries, Options, Step};

use crate::support::{Findings, Nurbs, assert_same, checked, exactly, seeds};

/// Returns the findings, on which every way of asking agrees.
pub fn assert_all_agree(nurbs: &Nurbs) -> Findings {
    let (filtered, exact) = (Options::new(), Options::new().with_exact_only(true));
    let findings = checked(nurbs, &filtered);
    assert_same(&findings, &checked(nurbs, &exact), nurbs);
    let lacks = |kinds: &[&str]| findings.0.iter().all(|entry| !kinds.contains(&entry.kind));
    let curve = nurbs.curve();
    assert_eq!(curve.is_simple(&filtered), Ok(lacks(&["self-intersection", "overlap"])), "{nurbs}");
    assert_eq!(curve.is_regular(&filtered), Ok(lacks(&["cusp", "stop", "pole", "gap", "collapsed"])), "{nurbs}");
    assert_eq!(curve.is_inflection_free(&filtered), Ok(lacks(&["inflection"])), "{nurbs}");
    findings
}

#[test]
fn on_random_doubles() {
    let steps = seeds(150).map(|mut random| {
        let nurbs = random.generic_curve(5);
        assert_all_agree(&nurbs);
        nurbs.curve().check(&Options::new()).unwrap().step()
    });
    let steps: Vec<Step> = steps.collect();
    assert!(2 * steps.iter().filter(|&&step| step == Step::Filter).count() > steps.len(), "the filter is not tested");
}

#[test]
fn on_grids_with_every_kind_of_finding() {
    let entries = seeds(1200).flat_map(|mut random| assert_all_agree(&random.grid_curve()).0);
    let kinds: BTreeSet<_> = entries.map(|entry| (entry.kind, entry.tangential)).collect();
    assert_eq!(kinds.len(), 11, "{kinds:?}");
}

#[test]
fn on_grids_that_rounding_has_disturbed() {
    for mut random in seeds(200) {
        let (scale, shift) = (0.1 + random.unit(), random.pick(&[0.1, 1.0, 1e6]) * random.unit());
        assert_all_agree(&random.grid_curve().with_coordinates(|value| value * scale + shift));
    }
}

#[test]
fn on_curves_that_are_straight_up_to_rounding() {
    for mut random in seeds(100) {
        let mut nurbs = random.generic_curve(4);
        let (slopes, mut along) = ([1.0, random.unit(), random.unit()], 0.0);
        for point in &mut nurbs.points {
            along += random.unit() - 0.1;
            point.iter_mut().zip(slopes).for_each(|(value, slope)| *value = exactly(along * slope + 0.3));
        }
        assert_all_agree(&nurbs);
    }
}

#[test]
fn at_the_ends_of_the_doubles() {
    let scales = [1e-320, 1e-300, 1e-160, 1e-89, 1e-80, 1e-52, 1e-26, 1e29, 1e31, 1e300];
    for mut random in seeds(120) {
        let nurbs = if random.one_in(2) { random.grid_curve() } else { random.generic_curve(3) };
        let scale = random.pick(&scales);
        let mut nurbs = nurbs.with_coordinates(|value| value * scale);
        let [knot_scale, weight_scale] =
            [[1.0, 1.0, 2f64.powi(-1000), 2f64.powi(90)], [1.0, 2f64.powi(-37), 2f64.powi(37), 2f64.powi(900)]]
                .map(|choices| exactly(random.pick(&choices)));
        nurbs.knots.iter_mut().chain(nurbs.range.iter_mut().flatten()).for_each(|knot| *knot *= &knot_scale);
        nurbs.weights.iter_mut().for_each(|weights| weights[0] *= &weight_scale);
        assert_all_agree(&nurbs);
    }
}
