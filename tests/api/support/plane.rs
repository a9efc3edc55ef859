//! Implicit curves as text, and their projective images.

use crunode::{Analysis, Enclosure, ImplicitCurve, Options, Polynomial};

use super::Random;

pub fn analyzed(text: &str) -> Analysis {
    let analysis = text.parse::<ImplicitCurve>().and_then(|curve| curve.analyze(&Options::new()));
    analysis.unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Whether two enclosures may hold the same number.
pub fn meet(a: &Enclosure, b: &Enclosure) -> bool {
    a.lo() <= b.hi() && b.lo() <= a.hi()
}

/// A polynomial of exactly this degree, with about one term in `sparsity`.
pub fn random_polynomial(random: &mut Random, degree: usize, size: i64, sparsity: usize) -> String {
    loop {
        let mut text = String::from("0");
        for (i, j) in (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j))) {
            if random.one_in(sparsity) {
                text += &format!(" + ({})*x^{i}*y^{j}", random.between(-size, size));
            }
        }
        if text.parse::<Polynomial>().unwrap().degree() == degree {
            return text;
        }
    }
}

/// An invertible integer matrix. Its small entries often put special points at infinity or on one vertical line.
pub struct ProjectiveMap([[i64; 3]; 3]);

impl ProjectiveMap {
    pub fn new(random: &mut Random) -> Self {
        loop {
            let map = Self([(); 3].map(|()| [(); 3].map(|()| random.between(-2, 2))));
            if map.determinant() != 0 {
                return map;
            }
        }
    }

    pub fn determinant(&self) -> i64 {
        let [a, b, c] = self.0;
        (0..3).map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])).sum()
    }

    /// The polynomial's form at the image of `(x, y, 1)`. `None` if a component goes to infinity.
    pub fn substituted(&self, text: &str) -> Option<String> {
        let polynomial: Polynomial = text.parse().unwrap();
        let [x, y, w] = self.0.map(|[a, b, c]| format!("(({a})*x + ({b})*y + ({c}))"));
        let term = |(coefficient, powers): (_, &[usize])| {
            let factors = polynomial.variables().zip(powers);
            let factors = factors.map(|(name, power)| format!("*{}^{power}", if name == "x" { &x } else { &y }));
            let rest = polynomial.degree() - powers.iter().sum::<usize>();
            format!("({coefficient})*{w}^{rest}{}", factors.collect::<String>())
        };
        let image = polynomial.terms().map(term).collect::<Vec<_>>().join(" + ");
        (image.parse::<Polynomial>().unwrap().degree() == polynomial.degree()).then_some(image)
    }
}
