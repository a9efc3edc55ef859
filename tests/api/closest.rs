//! Closest points.

use crunode::{Curve, CurveQueries, ErrorKind, Options};
use num_rational::BigRational;

use crate::support::{Nurbs, exactly, holds, ratio, seeds, whole};

fn sample(curve: &Nurbs, step: i64, steps: i64) -> (BigRational, Vec<BigRational>) {
    let [from, to] = curve.range.clone().unwrap_or_else(|| curve.domain());
    let at = &from + (&to - &from) * ratio(step, steps);
    (at.clone(), curve.point_at(&at))
}

#[test]
fn no_sample_is_nearer_and_the_filter_agrees_with_the_exact_step() {
    for mut random in seeds(40) {
        let curve = random.generic_curve(4);
        let target: Vec<f64> = (0..curve.dimension()).map(|_| 3.0 * random.unit() - 1.5).collect();
        let [fast, exact] =
            [false, true].map(|only| curve.curve().closest(&target, &Options::new().with_exact_only(only)).unwrap());
        assert!(fast.distance().lo() <= exact.distance().hi() && exact.distance().lo() <= fast.distance().hi());
        let distance = fast.distance().midpoint();
        assert_eq!(fast.nearest().len(), exact.nearest().len());
        for (fast, exact) in fast.nearest().iter().zip(exact.nearest()) {
            assert!(fast.t().lo() <= exact.t().hi() && exact.t().lo() <= fast.t().hi());
            let offsets = fast.point().coordinates().iter().zip(&target).map(|(at, to)| (at.midpoint() - to).powi(2));
            approx::assert_abs_diff_eq!(offsets.sum::<f64>().sqrt(), distance, epsilon = 1e-9);
        }
        let least = exactly(fast.distance().lo());
        for step in 1..24 {
            let offsets =
                sample(&curve, step, 24).1.into_iter().zip(&target).map(|(at, &to)| (at - exactly(to)).pow(2));
            assert!(offsets.sum::<BigRational>() >= &least * &least);
        }
    }
}

#[test]
fn a_point_on_the_curve_gives_back_its_parameter() {
    for mut random in seeds(20) {
        let curve = random.generic_curve(3);
        let (at, point) = sample(&curve, 3, 7);
        let closest = curve.curve().closest(point, &Options::new()).unwrap();
        assert_eq!(closest.distance().exact(), Some(whole(0)));
        assert!(closest.nearest().iter().any(|found| holds(found.t(), &at)) || !closest.stretches().is_empty());
    }
}

#[test]
fn ties_and_stretches_are_all_listed() {
    let options = Options::new();
    let square = Curve::nurbs(1, [0, 0, 1, 2, 3, 4, 4], [[1, 1], [-1, 1], [-1, -1], [1, -1], [1, 1]]).unwrap();
    let parameters = |to: [i32; 2]| -> Vec<_> {
        square.closest(to, &options).unwrap().nearest().iter().map(|at| at.t().midpoint()).collect()
    };
    assert_eq!(parameters([0, 0]), [0.5, 1.5, 2.5, 3.5]);
    assert_eq!(parameters([-2, 2]), [1.0]);
    assert_eq!(parameters([2, 2]), [0.0, 4.0]);

    let points = [[1, 0], [1, 1], [0, 1], [-1, 1], [-2, 1]];
    let hook = Curve::nurbs(2, [0, 0, 0, 1, 1, 2, 2, 2], points).unwrap().with_weights([1, 1, 2, 2, 2]);
    let closest = hook.closest([0, 0], &options).unwrap();
    assert!(closest.nearest().is_empty() && closest.stretches().len() == 1 && *closest.stretches()[0].to() == 1.0);
}

#[test]
fn a_point_of_another_dimension_is_refused() {
    let error = Curve::bezier([[0, 0], [1, 1]]).unwrap().closest([0, 0, 0], &Options::new()).unwrap_err();
    assert!(error.kind() == ErrorKind::InvalidInput && error.to_string().contains("dimensions"));
}
