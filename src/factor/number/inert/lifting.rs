//! The local factors in each component, to any precision.

use num_bigint::BigInt;

use super::Prime;
use crate::arith::{Fractions, Residues, Ring, Zmod, crt};
use crate::factor::finite;
use crate::factor::hensel::Lifter;
use crate::factor::number::Polynomial;
use crate::field::{Element, Field, Univariate};
use crate::poly::{Dense, Extension, dense};
use crate::work;

pub type Unramified = Extension<Zmod>;

pub struct Lifting<'a> {
    pub(super) field: &'a Field,
    pub(super) f: &'a [Element],
    prime: Prime,
    precision: usize,
    modulus: Lifter<Zmod>,
    /// Of f, in each component.
    factors: Vec<Lifter<Unramified>>,
}

pub(super) struct Component {
    pub ring: Unramified,
    /// 1 here and 0 in the other components.
    pub idempotent: Vec<BigInt>,
    pub polynomial: Dense<Unramified>,
    pub factors: Vec<Dense<Unramified>>,
}

/// Everything modulo one power of p.
pub(super) struct Level {
    pub image: Univariate<Zmod>,
    pub components: Vec<Component>,
}

/// For each component, the numbers of some of its local factors.
pub(super) type Choice = Vec<Vec<usize>>;

impl<'a> Lifting<'a> {
    /// `None` when the prime is bad for `f`.
    pub(super) fn new(field: &'a Field, f: &'a [Element], prime: Prime) -> Option<Self> {
        let (zp, image) = (prime.image.ring.base(), prime.image.import_polynomial(f)?);
        let lifter = |component: &Vec<u64>| {
            let residue_field = Extension::new(zp, component.clone());
            let f = dense::map(&residue_field, &image, |c| residue_field.reduce(c.clone()));
            let factors =
                dense::is_squarefree(&residue_field, &f).then(|| finite::factor_squarefree(&residue_field, &f))?;
            Some(Lifter::new(zp.p(), &residue_field, &factors, |c| c.iter().map(|x| zp.lift(x)).collect()))
        };
        let factors = work::map_if(field.degree() * f.len() > 150, &prime.components, lifter)
            .into_iter()
            .collect::<Option<_>>()?;
        let modulus = Lifter::new(zp.p(), zp, &prime.components, |c| zp.lift(c));
        Some(Lifting { field, f, prime, precision: 1, modulus, factors })
    }

    pub(super) fn p(&self) -> u64 {
        self.prime.image.ring.base().p()
    }

    /// To at least so many bits, and never fewer than before.
    pub(super) fn lift(&mut self, bits: f64) -> Level {
        const GOOD: &str = "what is a unit modulo p is one modulo p^k";
        self.precision = self.precision.max((bits / (self.p() as f64).log2()).ceil() as usize);
        let (zp, precision) = (self.prime.image.ring.base(), self.precision);
        let base = Zmod::prime_power(zp.p(), precision);
        let image = Univariate::new(self.field, &base, &self.prime.image.primitive).expect(GOOD);
        let f = image.import_polynomial(self.f).expect(GOOD);
        let moduli = self.modulus.lift(&base, image.ring.modulus(), precision);
        let component = |((modulus, small), lifter): ((Vec<BigInt>, &Vec<u64>), &mut Lifter<Unramified>)| {
            let cofactor = dense::quo(&base, image.ring.modulus(), &modulus);
            let ring = Extension::new(&base, modulus);
            let rough = dense::inverse_mod(zp, &dense::map(zp, &cofactor, |c| zp.integer(c)), small).expect(GOOD);
            let (target, rough) = (ring.reduce(cofactor.clone()), rough.iter().map(|c| zp.lift(c)).collect());
            let newton = |x: Vec<BigInt>, _| ring.mul(&x, &ring.sub(&ring.small(2), &ring.mul(&x, &target)));
            let idempotent = image.ring.mul(&(0..=precision.ilog2()).fold(rough, newton), &cofactor);
            let polynomial = dense::map(&ring, &f, |c| ring.reduce(c.clone()));
            Component { factors: lifter.lift(&ring, &polynomial, precision), ring, idempotent, polynomial }
        };
        let components = moduli.into_iter().zip(&self.prime.components).zip(&mut self.factors).map(component).collect();
        Level { image, components }
    }
}

impl Level {
    pub fn bits(&self) -> f64 {
        self.image.ring.base().bits() as f64
    }

    /// The polynomial that is the product of the chosen factors in each component.
    pub fn product(&self, choice: &Choice) -> Dense<Unramified> {
        let ring = &self.image.ring;
        self.components.iter().zip(choice).fold(Vec::new(), |sum, (component, members)| {
            let factors: Vec<_> = members.iter().map(|i| &component.factors[*i]).collect();
            let product = dense::product(&component.ring, &factors);
            dense::add(ring, &sum, &dense::scale(ring, &product, &component.idempotent))
        })
    }

    /// A guess at that polynomial over the field, by rational reconstruction.
    pub fn reconstruct(&self, field: &Field, choice: &Choice) -> Option<Polynomial> {
        let modulus = self.image.ring.base().modulus();
        let element = |c: &Vec<BigInt>| Fractions::reconstruct(&self.image.coordinates(c), &modulus, crt::MARGIN);
        self.product(choice).iter().map(|c| Some(field.element(element(c)?))).collect()
    }
}
