//! Rational roots, from the roots modulo a small prime.
//!
//! The denominator of a rational root divides the leading coefficient, so the root has an image modulo
//! every prime that spares that coefficient.

use dashu_base::RemEuclid;

use crate::budget::Budget;
use crate::error::Result;
use crate::number::{Int, IntExt, Rat, RatExt};
use crate::poly::modular::{PrimeField, is_prime, large_primes};
use crate::poly::{IntPoly, Ring};

/// False only if the polynomial has no rational root. Each prime rules out a good third of those without.
pub(super) fn may_have_rational_root(polynomial: &IntPoly) -> bool {
    [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47].into_iter().map(PrimeField::new).all(|field| {
        let image = field.image(polynomial);
        image.len() < polynomial.coefficients().len()
            || (0..field.prime()).any(|at| field.evaluate(&image, field.element(at)) == 0)
    })
}

/// The rational roots of a square-free polynomial, in no particular order, and what is left without them.
pub(super) fn split_rational_roots(mut polynomial: IntPoly, budget: &Budget) -> Result<(Vec<Rat>, IntPoly)> {
    let mut found = Vec::new();
    if polynomial.is_constant() || !may_have_rational_root(&polynomial) {
        return Ok((found, polynomial));
    }
    let (field, mut lifts) = simple_roots_modulo_a_prime(&polynomial, budget)?;
    let mut moduli = vec![Int::from(field.prime())];
    loop {
        let modulus = moduli[moduli.len() - 1].clone();
        // A rational root times the leading coefficient is an integer below this many bits, so it is the
        // least residue of its lift once the modulus is twice as large.
        let bits = polynomial.leading().bits() as i64 + polynomial.root_bound_bits();
        let is_final = modulus.bits() as i64 >= bits + 2;
        let (leading, sieve) = (polynomial.leading(), Sieve::new(&polynomial));
        for lift in std::mem::take(&mut lifts) {
            budget.check()?;
            let scaled = (&lift * &leading + (&modulus >> 1)).rem_euclid(&modulus).as_ibig() - (&modulus >> 1);
            let candidate = sieve.passes(&scaled, &leading).then(|| Rat::ratio(scaled, leading.clone()));
            match candidate.and_then(|root| Some((polynomial.divide(&IntPoly::with_root(&root))?, root))) {
                Some((quotient, root)) => {
                    polynomial = quotient;
                    found.push(root);
                }
                None => lifts.push(lift),
            }
        }
        if is_final || lifts.is_empty() {
            return Ok((found, polynomial));
        }
        // Hensel's step: Newton's, with the slope inverted modulo the old modulus.
        let square = modulus.pow(2);
        let (reduced, derivative) = (polynomial.map(|c| c % &square), polynomial.derivative().map(|c| c % &modulus));
        for lift in &mut lifts {
            let slope = value_modulo(&derivative, lift, &modulus, budget)?;
            let start = Int::from(field.lift(field.inv(field.residue(&slope))));
            let inverse = moduli[1..].iter().fold(start, |x, power| (2u8 - &slope * &x) % power * x % power);
            *lift = (&*lift - value_modulo(&reduced, lift, &square, budget)? * inverse) % &square;
        }
        moduli.push(square);
    }
}

fn value_modulo(polynomial: &IntPoly, at: &Int, modulus: &Int, budget: &Budget) -> Result<Int> {
    polynomial.coefficients().iter().rev().try_fold(Int::ZERO, |value, coefficient| {
        if modulus.bits() > 1 << 12 {
            budget.check()?;
        }
        Ok((value * at + coefficient) % modulus)
    })
}

/// A test modulo a large prime that spares most trial divisions.
struct Sieve(Option<(PrimeField, Vec<u64>)>);

impl Sieve {
    fn new(polynomial: &IntPoly) -> Self {
        Self(large_primes().next().map(|field| (field, field.image(polynomial))))
    }

    /// True if the fraction is a root.
    fn passes(&self, numerator: &Int, denominator: &Int) -> bool {
        self.0.as_ref().is_none_or(|(field, image)| {
            let (numerator, denominator) = (field.residue(numerator), field.residue(denominator));
            denominator == 0 || field.evaluate(image, field.mul(numerator, field.inv(denominator))) == 0
        })
    }
}

/// A prime that spares the leading coefficient, and the roots modulo it, which are all simple. Only the
/// divisors of that coefficient and of the discriminant fail.
fn simple_roots_modulo_a_prime(polynomial: &IntPoly, budget: &Budget) -> Result<(PrimeField, Vec<Int>)> {
    let derivative = polynomial.derivative();
    let mut prime = 2 * polynomial.degree() as u64;
    'primes: loop {
        prime = (prime + prime / 16 + 1..).find(|&number| is_prime(number)).unwrap_or(prime);
        let field = PrimeField::new(prime);
        let (image, slope) = (field.image(polynomial), field.image(&derivative));
        if image.len() < polynomial.coefficients().len() {
            continue;
        }
        let mut roots = Vec::new();
        for at in 0..prime {
            if at % 64 == 0 {
                budget.check()?;
            }
            if field.evaluate(&image, field.element(at)) == 0 {
                if field.evaluate(&slope, field.element(at)) == 0 {
                    continue 'primes;
                }
                roots.push(at.into());
            }
        }
        return Ok((field, roots));
    }
}
