//! Elements as integer coordinates over one denominator.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::arith::{Fractions, Residues, integer};

/// Coordinates on an algebra's basis, in lowest terms and without trailing zeros. In characteristic p they lie in
/// `0..p`, over the denominator 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element(Fractions);

impl Element {
    /// In characteristic p, the denominator must not be a multiple of p.
    pub(super) fn new(mut coordinates: Fractions, characteristic: &BigInt) -> Element {
        if !characteristic.is_zero() {
            let denominator = std::mem::replace(&mut coordinates.denominator, BigInt::one());
            if !denominator.is_one() {
                let scale = integer::inverse(&denominator, characteristic).expect("the denominator is a unit");
                coordinates.numerators.iter_mut().for_each(|n| *n *= &scale);
            }
            let outside = coordinates.numerators.iter_mut().filter(|n| n.is_negative() || **n >= *characteristic);
            outside.for_each(|n| *n = n.mod_floor(characteristic));
        }
        while coordinates.numerators.last().is_some_and(Zero::is_zero) {
            coordinates.numerators.pop();
        }
        Element(if coordinates.denominator.is_one() { coordinates } else { coordinates.in_lowest_terms() })
    }

    pub(super) fn basis_element(index: usize) -> Element {
        let mut numerators = vec![BigInt::zero(); index];
        numerators.push(BigInt::one());
        Element(Fractions::whole(numerators))
    }

    pub fn fractions(&self) -> &Fractions {
        &self.0
    }

    pub fn numerators(&self) -> &[BigInt] {
        &self.0.numerators
    }

    pub fn denominator(&self) -> &BigInt {
        &self.0.denominator
    }

    /// The nonzero numerators, with their positions in the basis.
    pub fn support(&self) -> impl DoubleEndedIterator<Item = (usize, &BigInt)> + Clone {
        self.numerators().iter().enumerate().filter(|(_, n)| !n.is_zero())
    }

    pub fn coordinate(&self, index: usize) -> BigRational {
        self.numerators().get(index).map_or_else(BigRational::zero, |n| integer::ratio(n, self.denominator()))
    }

    pub fn is_zero(&self) -> bool {
        self.numerators().is_empty()
    }

    pub fn is_one(&self) -> bool {
        matches!(self.numerators(), [n] if n.is_one()) && self.denominator().is_one()
    }

    /// Whether it lies in Q or GF(p).
    pub fn is_scalar(&self) -> bool {
        self.numerators().len() <= 1
    }

    /// The size of the largest numerator, or of the denominator.
    pub fn bits(&self) -> u64 {
        self.numerators().iter().map(BigInt::bits).fold(self.denominator().bits(), u64::max)
    }

    /// The coordinates modulo m, without padding; `None` when the denominator is not a unit there.
    pub fn residues<R: Residues>(&self, ring: &R) -> Option<Vec<R::Elem>> {
        ring.fractions(&self.0)
    }

    pub fn common_denominator<'a>(elements: impl IntoIterator<Item = &'a Element>) -> BigInt {
        elements.into_iter().fold(BigInt::one(), |all, element| integer::lcm(&all, element.denominator()))
    }

    /// The numerators over a multiple of the denominator.
    pub fn numerators_over(&self, denominator: &BigInt) -> Vec<BigInt> {
        if denominator == self.denominator() {
            return self.numerators().to_vec();
        }
        let scale = denominator / self.denominator();
        self.numerators().iter().map(|n| n * &scale).collect()
    }
}

/// Simpler elements first. This fixes the order of printed factors, so it must not change.
impl Ord for Element {
    fn cmp(&self, other: &Element) -> Ordering {
        fn sizes(element: &Element) -> impl Iterator<Item = (&num_bigint::BigUint, num_bigint::Sign)> {
            element.numerators().iter().rev().map(|n| (n.magnitude(), n.sign()))
        }
        (self.numerators().len(), self.denominator())
            .cmp(&(other.numerators().len(), other.denominator()))
            .then_with(|| sizes(self).cmp(sizes(other)))
    }
}

impl PartialOrd for Element {
    fn partial_cmp(&self, other: &Element) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
