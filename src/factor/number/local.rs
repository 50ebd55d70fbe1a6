//! The p-adic factors of a polynomial at one prime ideal of degree 1, and that ideal's lattice.

use num_bigint::BigInt;

use super::frame::Frame;
use super::survey::Survey;
use crate::arith::{Residues, Zmod, Zp};
use crate::factor::hensel::Lifter;
use crate::field::{AdicPoint, Element, Field, Point};
use crate::linalg::lattice::CongruenceLattice;
use crate::poly::dense;

/// A prime ideal with the work already done on it, which later polynomials can use again.
pub struct PrimeIdeal {
    residue: Point<Zp>,
    point: AdicPoint,
    /// Whether the lattice is on the standard monomials.
    is_standard: bool,
    lattice: CongruenceLattice,
}

pub struct Local<'a> {
    pub p: u64,
    pub count: usize,
    f: &'a [Element],
    frame: Option<&'a Frame>,
    ideal: &'a mut PrimeIdeal,
    lifter: Lifter<Zmod>,
}

/// Everything modulo one power of p.
pub struct Lifted<'a> {
    pub point: Point<Zmod>,
    pub lattice: &'a CongruenceLattice,
    pub polynomial: Vec<BigInt>,
    pub factors: Vec<Vec<BigInt>>,
}

impl<'a> Local<'a> {
    /// With a lattice on the basis of `frame`, or else on the standard monomials.
    pub fn new(
        field: &Field,
        f: &'a [Element],
        survey: &Survey,
        frame: Option<&'a Frame>,
        ideals: &'a mut Vec<PrimeIdeal>,
    ) -> Self {
        let is_standard = frame.is_none_or(Frame::is_standard);
        let known = |point: &Point<Zp>| {
            let is_same = |ideal: &PrimeIdeal| ideal.residue.ring == point.ring && ideal.residue.basis == point.basis;
            ideals.iter().position(|ideal| ideal.is_standard == is_standard && is_same(ideal))
        };
        // A lattice already reduced is worth a few more local factors, the more so the larger the field.
        let reduction = survey.best(|point| if known(point).is_some() { 0 } else { field.degree() / 4 });
        let (residue, factors) = (&reduction.point, reduction.factors());
        let (zp, index) = (residue.ring, known(residue).unwrap_or(ideals.len()));
        if index == ideals.len() {
            let (point, lattice) = (AdicPoint::new(field, residue), CongruenceLattice::new(zp.p(), field.degree()));
            ideals.push(PrimeIdeal { residue: residue.clone(), point, is_standard, lattice });
        }
        let lifter = Lifter::new(zp.p(), &zp, &factors, |c| zp.lift(c));
        Local { p: zp.p(), count: factors.len(), f, frame, ideal: &mut ideals[index], lifter }
    }

    /// To at least `bits` bits for each coordinate, and never less than before. `None` when the lattice is skewed.
    pub fn lift(&mut self, bits: f64) -> Option<Lifted<'_>> {
        let PrimeIdeal { residue, point, lattice, .. } = &mut *self.ideal;
        let n = residue.basis.len();
        let wanted = (bits * n as f64 / (self.p as f64).log2()).ceil() as usize;
        let precision = if n == 1 { wanted } else { wanted.max(lattice.precision()) };
        let point = point.at(precision);
        let polynomial = point.values(self.f).expect("the survey chose a prime that divides no denominator");
        let weights = self.frame.map_or_else(|| point.basis.clone(), |frame| frame.weights(&point));
        let lift = || self.lifter.lift(&point.ring, &polynomial, precision);
        let (factors, refined) = crate::work::join_if(n >= 12, lift, || lattice.refine(&weights, precision));
        refined.is_ok().then_some(Lifted { point, lattice, polynomial, factors })
    }
}

impl Lifted<'_> {
    /// The bits for each coordinate.
    pub fn bits(&self) -> f64 {
        self.point.ring.bits() as f64 / self.point.basis.len() as f64
    }

    /// The second coefficient of the product of some factors.
    pub fn trace(&self, subset: &[usize]) -> BigInt {
        subset.iter().map(|i| &self.factors[*i][self.factors[*i].len() - 2]).sum()
    }

    pub fn degree(&self, subset: &[usize]) -> usize {
        subset.iter().map(|i| self.factors[*i].len() - 1).sum()
    }

    pub fn product(&self, subset: &[usize]) -> Vec<BigInt> {
        dense::product(&self.point.ring, &subset.iter().map(|i| &self.factors[*i]).collect::<Vec<_>>())
    }
}
