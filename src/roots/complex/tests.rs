use super::*;
use crate::number::Dyadic;
use crate::poly::Ring;
use crate::testing::Random;

/// The polynomial with the roots `(re ± i·im) / denominator`.
fn with_pair(re: &Int, im: &Int, denominator: &Int) -> IntPoly {
    IntPoly::new(vec![re * re + im * im, re * denominator * Int::from(-2), denominator * denominator])
}

#[test]
fn finds_planted_pairs_at_every_scale() {
    let (mut random, budget) = (Random::new(21), Budget::default());
    for round in 0..60 {
        let denominator = Int::from(3) << [0, 20, 1200][round % 3];
        let mut planted: Vec<[Int; 2]> = Vec::new();
        let mut product = IntPoly::from_small(&[[1, 0, 0], [0, 1, 0], [-2, 0, 1], [3, -7, 2]][round % 4]);
        for _ in 0..1 + round % 7 {
            let bits = [3, 30, 300, 1200][random.below(4)];
            let [re, im] = planted.last().filter(|_| random.below(2) == 0).cloned().unwrap_or_default();
            let im_bits = [2, bits][random.below(2)];
            let pair = [re + random.integer(bits), im + random.integer(im_bits).pow(2) + 1u8];
            product = product * with_pair(&pair[0], &pair[1], &denominator);
            planted.push(pair);
        }
        let roots = all_roots_of(&product, &budget).unwrap();
        planted.sort();
        planted.dedup();
        assert_eq!(roots.iter().filter(|root| root.as_real().is_none()).count(), 2 * planted.len());
        for [re, im] in planted {
            let part = |part: &Int, bits| Ball::from_rational(&Rat::ratio(part.clone(), denominator.clone()), bits);
            let at = |bits| ComplexBall { re: part(&re, bits), im: part(&im, bits) };
            let root = &roots[Algebraic::select(&roots, &budget, |bits| Ok(at(bits))).unwrap()];
            let ball = root.ball(300, &budget).unwrap();
            assert!(ball.overlaps(&at(8000)) && ball.im.radius_bit() < ball.im.midpoint().top_bit() - 298);
        }
    }
}

#[test]
fn equality_is_exact_across_polynomials() {
    let budget = Budget::default();
    let roots = |polynomial: &IntPoly| all_roots_of(polynomial, &budget).unwrap();
    let cyclotomic = IntPoly::from_small(&[1, 1, 1]);
    let nudged = cyclotomic.scale(&(Int::ONE << 500)) + IntPoly::one();
    let (pair, four) = (roots(&cyclotomic), roots(&(&cyclotomic * &nudged)));
    let count = |test: &dyn Fn(&Algebraic) -> Result<bool>| four.iter().filter(|root| test(root).unwrap()).count();
    assert_eq!(count(&|root| root.equals(&pair[0], &budget)), 1);
    assert_eq!(count(&|root| pair[0].is_conjugate_of(root, &budget)), 1);
    assert_eq!(count(&|root| root.is_root_of(&nudged, &budget)), 2);
    assert_eq!(count(&|root| root.is_root_of(&IntPoly::ZERO, &budget)), 4);
    assert!(four[0].is_conjugate_of(&four[1], &budget).unwrap() && !four[0].equals(&four[2], &budget).unwrap());
}

#[test]
fn only_imaginary_roots_get_a_zero_real_part() {
    let budget = Budget::default();
    let near_axis = with_pair(&Int::ONE, &(Int::ONE << 300), &(Int::ONE << 300));
    let product = &near_axis * near_axis.mirrored() * IntPoly::from_small(&[2, 0, 1]);
    for root in all_roots_of(&product, &budget).unwrap() {
        let is_zero = *root.number(Accuracy::new(None), &budget).unwrap().re() == 0.0;
        assert_eq!(is_zero, root.ball(20, &budget).unwrap().im.midpoint().abs() > Dyadic::new(5, -2));
    }
}
