//! Degeneracies at known parameters are found, and one ulp away the filter agrees with the exact step.

use crunode::{CurveQueries, Enclosure, Options, Report};
use num_rational::BigRational;

use crate::agreement::assert_all_agree;
use crate::support::{Nurbs, Random, holds, ratio, seeds, whole};

/// Coefficients, lowest first.
type Polynomial = Vec<i64>;

fn product(factors: &[&Polynomial]) -> Polynomial {
    factors.iter().fold(vec![1], |left, right| {
        let mut result = vec![0; left.len() + right.len() - 1];
        for (i, a) in left.iter().enumerate() {
            right.iter().enumerate().for_each(|(j, b)| result[i + j] += a * b);
        }
        result
    })
}

fn binomial(n: usize, k: usize) -> i64 {
    (0..k as i64).fold(1, |value, index| value * (n as i64 - index) / (index + 1))
}

/// Three increasing parameters inside (0, 1), and a linear factor for each.
fn roots(random: &mut Random) -> ([BigRational; 3], [Polynomial; 3]) {
    let denominator = random.pick(&[7, 8]);
    let numerators = [1, 3, 5].map(|least| least + random.between(0, 1));
    (numerators.map(|top| ratio(top, denominator)), numerators.map(|top| vec![-top, denominator]))
}

/// Checks a random affine image, with integer control points, of the curve on [0, 1] with the first
/// two or all three of these coordinates, and then its neighbours in the doubles.
fn check_image(coordinates: [Polynomial; 3], random: &mut Random) -> Report {
    let coordinates = &coordinates[..random.pick(&[2, 2, 3])];
    let degree = coordinates.iter().map(Vec::len).max().unwrap() - 1;
    let factorial: i64 = (1..=degree as i64).product();
    let bezier = |index: usize, part: &Polynomial| {
        let terms = part.iter().enumerate().take(index + 1);
        whole(terms.map(|(power, c)| c * binomial(index, power) * (factorial / binomial(degree, power))).sum())
    };
    let points = (0..=degree).map(|index| coordinates.iter().map(|part| bezier(index, part)).collect()).collect();
    let mut nurbs = Nurbs::bezier(points, [0, 1]).mapped(&random.matrix(coordinates.len()), &ratio(1, 2));
    if random.one_in(2) {
        nurbs = nurbs.with_knot(&ratio(random.between(1, 7), 8)).unwrap();
    }
    assert_all_agree(&nurbs);
    for rarity in [1, 5] {
        let nudge =
            |value: f64| if random.one_in(rarity) { random.pick(&[value.next_up(), value.next_down()]) } else { value };
        assert_all_agree(&nurbs.with_coordinates(nudge));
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

/// Positive on [0, 1].
fn positive(random: &mut Random) -> Polynomial {
    vec![random.between(4, 9), random.between(-3, 3)]
}

#[test]
fn cusps() {
    for mut random in seeds(25) {
        let ([_, t, _], [_, f, _]) = roots(&mut random);
        let parts = [product(&[&f, &f]), product(&[&f, &f, &f, &positive(&mut random)]), product(&[&f, &f, &f])];
        let report = check_image(parts, &mut random);
        assert!(all_hold(report.cusps().iter().map(|cusp| cusp.t()), &[&t]) && report.stops().is_empty());
    }
}

#[test]
fn stops() {
    for mut random in seeds(15) {
        let ([_, t, _], [_, f, _]) = roots(&mut random);
        let parts = [3, 4, 5].map(|power| product(&vec![&f; power]));
        let report = check_image(parts, &mut random);
        assert!(all_hold(report.stops().iter().map(|stop| stop.t()), &[&t]) && !report.has_defects());
    }
}

#[test]
fn tacnodes() {
    for mut random in seeds(20) {
        let ([s, _, t], [f, _, g]) = roots(&mut random);
        let contact = product(&[&f, &f, &g, &g]);
        let parts = [product(&[&f, &g, &positive(&mut random)]), product(&[&contact, &vec![1, 5]]), contact];
        assert_eq!(tangential_at(&check_image(parts, &mut random), &[&s, &t]), Some(true));
    }
}

#[test]
fn triple_points() {
    for mut random in seeds(20) {
        let ([r, s, t], [f, g, h]) = roots(&mut random);
        let parts = [vec![1], vec![0, 1], vec![0, 0, 1]].map(|rest| product(&[&f, &g, &h, &rest]));
        assert_eq!(tangential_at(&check_image(parts, &mut random), &[&r, &s, &t]), Some(false));
    }
}

#[test]
fn overlaps() {
    for mut random in seeds(15) {
        let ([t, _, _], [f, _, _]) = roots(&mut random);
        let report = check_image([2, 4, 4].map(|power| product(&vec![&f; power])), &mut random);
        let [overlap] = report.overlaps() else { panic!("{report:?}") };
        let (first, second) = (overlap.first(), overlap.second());
        assert!(all_hold([first.from(), first.to(), second.from(), second.to()], &[&whole(0), &t, &(&t + &t), &t]));
        assert!(report.self_intersections().is_empty() && report.cusps().len() == 1);
    }
}
