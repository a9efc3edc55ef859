//! Curves with a degeneracy at known parameters.

use num_rational::BigRational;

use super::{Nurbs, Random, ratio, whole};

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

/// Positive on [0, 1].
fn positive(random: &mut Random) -> Polynomial {
    vec![random.between(4, 9), random.between(-3, 3)]
}

/// A random affine image, with integer control points, of the curve on [0, 1] with the first two or all three of
/// these coordinates. The origin goes to 1/2 in each coordinate.
fn image(coordinates: [Polynomial; 3], random: &mut Random) -> Nurbs {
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
    nurbs
}

impl Random {
    pub fn cusp(&mut self) -> (Nurbs, BigRational) {
        let ([_, t, _], [_, f, _]) = roots(self);
        (image([product(&[&f, &f]), product(&[&f, &f, &f, &positive(self)]), product(&[&f, &f, &f])], self), t)
    }

    pub fn stop(&mut self) -> (Nurbs, BigRational) {
        let ([_, t, _], [_, f, _]) = roots(self);
        (image([3, 4, 5].map(|power| product(&vec![&f; power])), self), t)
    }

    pub fn tacnode(&mut self) -> (Nurbs, [BigRational; 2]) {
        let ([s, _, t], [f, _, g]) = roots(self);
        let contact = product(&[&f, &f, &g, &g]);
        (image([product(&[&f, &g, &positive(self)]), product(&[&contact, &vec![1, 5]]), contact], self), [s, t])
    }

    pub fn triple_point(&mut self) -> (Nurbs, [BigRational; 3]) {
        let (parameters, [f, g, h]) = roots(self);
        (image([vec![1], vec![0, 1], vec![0, 0, 1]].map(|rest| product(&[&f, &g, &h, &rest])), self), parameters)
    }

    /// The curve turns back at the parameter, and retraces itself.
    pub fn overlap(&mut self) -> (Nurbs, BigRational) {
        let ([t, _, _], [f, _, _]) = roots(self);
        (image([2, 4, 4].map(|power| product(&vec![&f; power])), self), t)
    }

    /// Moves about one coordinate in `rarity` to a neighbouring double.
    pub fn nudged(&mut self, curve: &Nurbs, rarity: usize) -> Nurbs {
        curve.with_coordinates(|value| {
            if self.one_in(rarity) { self.pick(&[value.next_up(), value.next_down()]) } else { value }
        })
    }
}
