//! The p-adic factors of a polynomial at one prime ideal of degree 1.

use num_bigint::BigInt;

use super::survey::Reduction;
use crate::arith::{Residues, Zmod};
use crate::factor::hensel::Lifter;
use crate::field::{AdicPoint, Element, Field, Point};

pub struct Local<'a> {
    pub p: u64,
    pub count: usize,
    f: &'a [Element],
    point: AdicPoint,
    lifter: Lifter<Zmod>,
}

/// Everything modulo one power of p.
pub struct Lifted {
    pub precision: usize,
    pub point: Point<Zmod>,
    pub polynomial: Vec<BigInt>,
    pub factors: Vec<Vec<BigInt>>,
}

impl<'a> Local<'a> {
    pub fn new(field: &Field, f: &'a [Element], reduction: &Reduction) -> Self {
        let (zp, factors) = (reduction.point.ring, reduction.factors());
        let lifter = Lifter::new(zp.p(), &zp, &factors, |c| zp.lift(c));
        Local { p: zp.p(), count: factors.len(), f, point: AdicPoint::new(field, &reduction.point), lifter }
    }

    /// To at least `bits` bits, which must not go down.
    pub fn lift(&mut self, bits: f64) -> Lifted {
        let precision = (bits / (self.p as f64).log2()).ceil() as usize;
        let point = self.point.at(precision);
        let polynomial = point.values(self.f).expect("the survey chose a prime that divides no denominator");
        Lifted { precision, factors: self.lifter.lift(&point.ring, &polynomial, precision), point, polynomial }
    }
}

impl Lifted {
    /// The second coefficient of the product of some factors.
    pub fn trace(&self, subset: &[usize]) -> BigInt {
        subset.iter().map(|i| &self.factors[*i][self.factors[*i].len() - 2]).sum()
    }

    pub fn degree(&self, subset: &[usize]) -> usize {
        subset.iter().map(|i| self.factors[*i].len() - 1).sum()
    }

    pub fn product(&self, subset: &[usize]) -> Vec<BigInt> {
        crate::poly::dense::product(&self.point.ring, &subset.iter().map(|i| &self.factors[*i]).collect::<Vec<_>>())
    }
}
