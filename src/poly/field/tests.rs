use super::*;
use crate::number::{Rat, RatExt};
use crate::poly::Ring;
use crate::poly::modular::large_primes;
use crate::testing::Random;

fn random_field(random: &mut Random, degree: usize, bits: usize) -> NumberField {
    loop {
        let modulus = random.polynomial(degree, bits);
        if modulus.irreducible_factors(&Budget::default()).unwrap()[0].0.degree() == degree {
            return NumberField::new(modulus);
        }
    }
}

fn random_element(random: &mut Random, field: &NumberField, bits: usize) -> FieldElement {
    let scale = FieldElement::from(Rat::ratio(1, random.between(1, 30)));
    field.element(&random.polynomial(field.degree() - 1, bits)) * scale
}

fn random_monic(random: &mut Random, field: &NumberField, degree: usize) -> FieldPoly {
    (0..degree).map(|_| random_element(random, field, 12)).chain([FieldElement::one()]).collect()
}

#[test]
fn arithmetic_agrees_with_that_of_polynomials() {
    let (mut random, budget) = (Random::new(39), Budget::default());
    for round in 0..60 {
        let field = random_field(&mut random, 1 + round % 6, 4 + round);
        let [a, b] = [round % 11, 7].map(|degree| random.polynomial(degree, 90));
        let (x, y) = (field.element(&a), field.element(&b));
        assert_eq!(field.element(&(&a * &b)), &x * &y);
        assert_eq!(field.element_within(&(&a - &b), &budget).unwrap(), &x - &y);
        assert_eq!(field.generator().value_of(&a, &budget).unwrap(), x);
        assert_eq!(&x * x.inverse(&budget).unwrap(), FieldElement::one());
        assert_eq!((&x * &y).quotient(&y, &budget).unwrap(), x);
        assert_eq!(y.rational().is_some(), field.degree() == 1);
        let [p, q] = [2, 3].map(|degree| random_monic(&mut random, &field, degree));
        assert_eq!((&p * &q).evaluate(&x), p.evaluate(&x) * q.evaluate(&x));
    }
    assert!(FieldElement::zero().inverse(&budget).is_err());
}

#[test]
fn minimal_polynomials_see_subfields() {
    let (mut random, budget) = (Random::new(40), Budget::default());
    // The generator is √2 + √3.
    let field = NumberField::new(IntPoly::from_small(&[1, 0, -10, 0, 1]));
    let minimal = |element: &[i64]| field.element(&IntPoly::from_small(element)).minimal_polynomial(&budget).unwrap();
    assert_eq!(minimal(&[0, -9, 0, 1]), IntPoly::from_small(&[-8, 0, 1]));
    assert_eq!(minimal(&[0, 2]), IntPoly::from_small(&[16, 0, -40, 0, 1]));
    assert_eq!(minimal(&[7]), IntPoly::from_small(&[-7, 1]));
    for degree in 2..8 {
        let field = random_field(&mut random, degree, 20);
        let inverse = field.generator().inverse(&budget).unwrap();
        assert_eq!(
            inverse.minimal_polynomial(&budget).unwrap(),
            field.modulus().reversed(degree).primitive(&budget).unwrap()
        );
    }
}

#[test]
fn finds_planted_divisors_and_multiplicities() {
    let (mut random, budget) = (Random::new(41), Budget::default());
    for round in 0..30 {
        let field = random_field(&mut random, 1 + round % 5, 10);
        let [common, a, b] = [round % 4, 2, 3].map(|degree| random_monic(&mut random, &field, degree));
        let scale = random_element(&mut random, &field, 70);
        assert_eq!(
            (&a * &common).scale(&scale).gcd(&((&a * &b + FieldPoly::one()) * &common), &budget).unwrap(),
            common
        );
        assert_eq!((&a * b.power(3)).scale(&scale).squarefree_factors(&budget).unwrap(), [(a, 1), (b, 3)]);
    }
}

#[test]
fn survives_unlucky_primes() {
    let (budget, primes) = (Budget::default(), large_primes().map(|field| Int::from(field.prime())).take(4));
    let [p, q, r, s] = primes.collect::<Vec<_>>().try_into().unwrap();
    let field = NumberField::new(IntPoly::new(vec![-q, Int::ZERO, p]));
    let linear = |constant: FieldElement| FieldPoly::new(vec![constant, FieldElement::one()]);
    let common = linear(field.generator() * FieldElement::from(Rat::ratio(1, r)));
    let near = linear(FieldElement::from_integer(s));
    assert_eq!((FieldPoly::variable() * &common).gcd(&(near * &common), &budget).unwrap(), common);
}

#[test]
fn finds_planted_factors() {
    let (mut random, budget) = (Random::new(42), Budget::default());
    for round in 0..20 {
        let field = random_field(&mut random, 1 + round % 4, 6);
        // A quintic that is irreducible over the rationals stays so over a smaller field, and when it is shifted.
        let quintic = FieldPoly::from(&IntPoly::from_small(&[-2, 0, 0, 0, 0, 1]));
        let quintic = quintic.translated(&random_element(&mut random, &field, 3), &budget).unwrap();
        let [a, b] = [1, 1].map(|degree| random_monic(&mut random, &field, degree));
        let planted = [(a, 1), (b, 1 + round % 3), (quintic, 1)];
        let scale = FieldPoly::constant(random_element(&mut random, &field, 9));
        let whole = planted.iter().fold(scale, |all, (factor, count)| all * factor.power(*count));
        let found = field.factor(&whole, &budget).unwrap();
        assert!(found.len() == 3 && planted.iter().all(|factor| found.contains(factor)));
    }
}

#[test]
fn a_normal_field_splits_its_modulus() {
    let (budget, modulus) = (Budget::default(), IntPoly::from_small(&[576, 0, -960, 0, 352, 0, -40, 0, 1]));
    let factors = NumberField::new(modulus.clone()).factor(&(&modulus).into(), &budget).unwrap();
    assert_eq!(factors.len(), 8);
    assert_eq!(factors.iter().fold(FieldPoly::one(), |all, (factor, _)| all * factor), (&modulus).into());
}

#[test]
fn an_adjoined_root_satisfies_its_polynomial() {
    let (mut random, budget) = (Random::new(44), Budget::default());
    for round in 0..24 {
        let field = random_field(&mut random, 1 + round % 4, 5);
        let scale = if round % 5 == 0 { &NumberField::rationals() } else { &field };
        let polynomial: FieldPoly = (0..2 + round % 3).map(|_| random_element(&mut random, scale, 8)).collect();
        assert_eq!(field.factor(&polynomial, &budget).unwrap().len(), 1);
        let extension = field.adjoin(&polynomial, &budget).unwrap();
        assert_eq!(extension.field.degree(), field.degree() * polynomial.degree());
        assert!(polynomial.map(|coefficient| extension.lift(coefficient)).evaluate(&extension.root).is_zero());
        assert!(extension.lift(&field.generator()).value_of(field.modulus(), &budget).unwrap().is_zero());
    }
}

#[test]
fn a_tower_reaches_the_splitting_field() {
    let (mut random, budget) = (Random::new(43), Budget::default());
    // Its Galois group is the symmetric one.
    let quartic = IntPoly::from_small(&[1, 1, 0, 0, 2]);
    let (mut field, mut rest) = (NumberField::rationals(), FieldPoly::from(&quartic));
    for degree in [4, 12, 24, 24] {
        assert_eq!(field.factor(&rest, &budget).unwrap().len(), 1);
        let extension = field.adjoin(&rest, &budget).unwrap();
        assert_eq!(extension.field.degree(), degree);
        assert_eq!(extension.root.minimal_polynomial(&budget).unwrap(), quartic);
        let [a, b] = [5, 9].map(|bits| random_element(&mut random, &field, bits));
        assert_eq!(extension.lift(&(&a * &b + &a)), extension.lift(&a) * extension.lift(&b) + extension.lift(&a));
        let linear = FieldPoly::new(vec![-&extension.root, FieldElement::one()]);
        rest = rest.map(|coefficient| extension.lift(coefficient)).divide(&linear).unwrap();
        field = extension.field;
    }
}
