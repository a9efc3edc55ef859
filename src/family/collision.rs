//! The common events, recognized from one image of the member modulo a prime.
//!
//! Roots that coincide at a value of the parameter also coincide modulo a prime above it, so the image bounds what
//! happens. The factor's contacts show that something happens. Where that leaves room for one event only, the event is
//! its own conjugate, so its point is real.

use super::Event;
use super::candidates::{Factor, Loci, Role};
use super::prepared::Prepared;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::number::Int;
use crate::parametric::degree_of;
use crate::poly::modular::{PrimeField, small_primes};
use crate::poly::{BiPoly, IntPoly};

/// Large enough that few images show a coincidence by chance, and small enough to find a root by trial.
const LEAST_PRIME: usize = 1000;
/// How many images are tried before the member is left to exact arithmetic. It affects only the time.
const IMAGES: usize = 3;

/// The one event at a real root of the factor, if it is a common one. The member then differs from both sides.
pub(super) fn simple_event(
    (family, loci): (&Prepared, &Loci),
    factor: &Factor,
    sides_agree: bool,
    budget: &Budget,
) -> Result<Option<Event>> {
    let order_of = |roles: [Role; 2]| -> usize {
        let contacts = factor.contacts.iter().filter(|it| it.loci.map(|index| loci.0[index].role) == roles);
        contacts.map(|contact| contact.order).sum()
    };
    let [poles, escapes, nodes] = [[Role::Pole; 2], [Role::Pole, Role::Node], [Role::Node; 2]].map(order_of);
    if factor.is_degenerate || poles + escapes + nodes < factor.contacts.iter().map(|contact| contact.order).sum() {
        return Ok(None);
    }
    // A discriminant vanishes at least to the order of the number of distinct roots lost.
    match (poles, escapes, nodes) {
        (1, 0, 0) => return Ok(Some(Event::BranchAtInfinity)),
        (0, 0, 1) => return Ok(Some(Event::Cusp)),
        (1.., 1.., _) | (1.., _, 1..) => return Ok(None),
        _ => {}
    }
    let degree: usize = loci.0.iter().map(|locus| locus.degree()).sum();
    let mut primes = small_primes((LEAST_PRIME + 2 * degree) as u64);
    for _ in 0..IMAGES {
        let Some(image) = Image::new(loci, &factor.polynomial, &mut primes, budget)? else { continue };
        let field = image.field;
        if poles > 0 {
            if image.repeated(&image.poles, budget)?.len() == 2 {
                return Ok(Some(Event::BranchAtInfinity));
            }
            continue;
        }
        let finite = image.without_poles(budget)?;
        let repeated = image.repeated(&finite, budget)?;
        let is_immersed = || {
            let [x, y] = family.singular.velocity();
            let [m, n] = family.singular.coordinates.each_ref().map(|parts| 2 * degree_of(parts) - 2);
            let common = field.gcd(repeated.clone(), image.of(&x, m, budget)?, budget)?;
            field.gcd(common, image.of(&y, n, budget)?, budget).map(|common| common.len() == 1)
        };
        let event = match (escapes > 0, image.nodes.len() - finite.len(), repeated.len() - 1) {
            (true, 2, 0) => Event::PointAtInfinity,
            (false, 0, 1) => Event::Cusp,
            (false, 0, 2) if is_immersed()? => Event::Tangency,
            // A tangency of the order 6 would turn two real nodes into two others that are not.
            (false, 0, 3) if nodes == 6 && sides_agree && is_immersed()? => Event::TriplePoint,
            _ => continue,
        };
        return Ok(Some(event));
    }
    Ok(None)
}

/// The member at a root of the factor modulo a prime, in a parameter in which ∞ is no pole and no node.
struct Image {
    field: PrimeField,
    root: u64,
    /// The old parameter is this plus the reciprocal of the new one.
    centre: Int,
    poles: Vec<u64>,
    nodes: Vec<u64>,
}

impl Image {
    /// At the next prime modulo which the factor has a root. `None` if a locus vanishes altogether.
    fn new(
        loci: &Loci,
        factor: &IntPoly,
        primes: &mut impl Iterator<Item = PrimeField>,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let (field, root) = loop {
            budget.check()?;
            let field = primes.next().ok_or_else(|| Error::internal("the primes ran out"))?;
            let (image, mut residues) = (field.image(factor), (0..field.prime()).map(|value| field.element(value)));
            if let Some(root) = residues.find(|&at| field.evaluate(&image, at) == 0) {
                break (field, root);
            }
        };
        let degree: usize = loci.0.iter().map(|locus| locus.degree()).sum();
        for centre in 0..=degree {
            let mut image = Self { field, root, centre: centre.into(), poles: Vec::new(), nodes: Vec::new() };
            let product = |role: Role| -> Result<Option<Vec<u64>>> {
                let mut product = vec![field.one()];
                for locus in loci.0.iter().filter(|locus| locus.role == role) {
                    let factor = image.of(&locus.polynomial, locus.degree(), budget)?;
                    if factor.len() <= locus.degree() {
                        return Ok(None);
                    }
                    product = field.product(&product, &factor);
                }
                Ok(Some(product))
            };
            if let (Some(poles), Some(nodes)) = (product(Role::Pole)?, product(Role::Node)?) {
                (image.poles, image.nodes) = (poles, nodes);
                return Ok(Some(image));
            }
        }
        Ok(None)
    }

    fn of(&self, form: &BiPoly, degree: usize, budget: &Budget) -> Result<Vec<u64>> {
        let field = self.field;
        let values: Vec<u64> = form.coefficients().iter().map(|c| field.evaluate(&field.image(c), self.root)).collect();
        Ok(field.image(&field.preimage(&values).translated(&self.centre, budget)?.reversed(degree)))
    }

    /// The gcd with the derivative.
    fn repeated(&self, polynomial: &[u64], budget: &Budget) -> Result<Vec<u64>> {
        let field = self.field;
        field.gcd(polynomial.to_vec(), field.image(&field.preimage(polynomial).derivative()), budget)
    }

    /// The nodes' parameters that are no poles.
    fn without_poles(&self, budget: &Budget) -> Result<Vec<u64>> {
        let mut rest = self.nodes.clone();
        loop {
            let common = self.field.gcd(rest.clone(), self.poles.clone(), budget)?;
            if common.len() == 1 {
                return Ok(rest);
            }
            rest = self.field.div_rem(&rest, &common).0;
        }
    }
}
