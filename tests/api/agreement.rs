//! The filter against the exact step, and the yes-or-no calls against the report.

use std::collections::BTreeSet;

use crunode::{CurveQueries, Options, Step};

use crate::support::{Findings, Nurbs, assert_same, checked, seeds};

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
        assert_all_agree(&random.disturbed_grid_curve());
    }
}

#[test]
fn on_curves_that_are_straight_up_to_rounding() {
    for mut random in seeds(100) {
        assert_all_agree(&random.noisy_line());
    }
}

#[test]
fn at_the_ends_of_the_doubles() {
    for mut random in seeds(120) {
        assert_all_agree(&random.extreme_curve());
    }
}
