//! A clean curve of low degree is proved so without the heap. The counting allocator needs its own binary.

use crunode::{Curve, CurveQueries, Options};

fn allocations(curve: &Curve) -> u64 {
    let options = Options::new();
    let queries = || {
        let report = curve.check(&options).unwrap();
        assert!(!report.has_defects() && report.inflections().is_empty());
        assert!(curve.is_simple(&options).unwrap() && curve.is_regular(&options).unwrap());
        assert!(curve.is_inflection_free(&options).unwrap());
    };
    allocation_counter::measure(queries).count_total
}

#[test]
fn clean_arcs_allocate_nothing() {
    for degree in 1..=5 {
        let points = || (0..=degree).map(|index| f64::from(index) / f64::from(degree)).map(|x| [x, x * x, x * x * x]);
        for dimension in [2, 3] {
            let curve = Curve::bezier(points().map(|point| point.into_iter().take(dimension))).unwrap();
            let rational = curve.clone().with_weights((0..=degree).map(|index| 1.0 + 0.01 * f64::from(index)));
            let trimmed = curve.clone().with_range(0.1, 0.8);
            assert_eq!(
                [curve, rational, trimmed].each_ref().map(allocations),
                [0; 3],
                "degree {degree} in {dimension}D"
            );
        }
    }
}

#[test]
fn clean_curves_that_wind_allocate_nothing() {
    let wave = Curve::bezier([[0.0, 0.0], [1.0, 2.1], [2.0, -2.3], [3.1, 0.0]]).unwrap();
    let hook = Curve::bezier([[0.0, 0.1], [5.0, 0.0], [5.2, 4.0], [-1.0, 4.1], [-1.1, 2.0], [1.0, 1.9]]).unwrap();
    let closed = Curve::bezier([[0.0, 0.0], [4.0, 0.1], [4.1, 3.0], [0.2, 3.3], [0.0, 0.0]]).unwrap();
    for curve in [wave.clone().with_weights([1.0, 1.3, 0.8, 1.0]), wave, hook, closed] {
        for options in [Options::new(), Options::new().with_tolerance(1e-7)] {
            let check = || assert!(!curve.check(&options).unwrap().has_defects());
            assert_eq!(allocation_counter::measure(check).count_total, 0, "{curve:?} {options:?}");
        }
    }
}

#[test]
fn a_spline_of_two_spans_allocates_nothing() {
    let spline = Curve::nurbs(3, [0, 0, 0, 0, 1, 2, 2, 2, 2], [[0, 0], [1, 2], [3, 3], [5, 2], [6, 0]]).unwrap();
    assert_eq!(allocations(&spline), 0);
}

#[test]
fn the_counter_sees_the_exact_step() {
    let curve = Curve::bezier([[0, 0], [1, 2], [3, 0]]).unwrap();
    let check = || assert!(curve.check(&Options::new().with_exact_only(true)).is_ok());
    assert!(allocation_counter::measure(check).count_total > 0);
}
