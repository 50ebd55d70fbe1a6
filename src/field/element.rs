//! Elements as coordinates over one denominator: integers, or polynomials in the parameters.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::Ratio;
use crate::arith::{Fractions, Integers, Residues, integer};
use crate::poly::dense;

/// Coordinates on an algebra's basis, in lowest terms and without trailing zeros. In characteristic p they lie in
/// `0..p`, over the denominator 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element(Coordinates);

/// An element is made of numbers whenever it can be, so one of a field is unchanged when parameters are adjoined.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Coordinates {
    Numbers(Fractions),
    Functions(Arc<Ratio>),
}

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
        Element(Coordinates::Numbers(if coordinates.denominator.is_one() {
            coordinates
        } else {
            coordinates.in_lowest_terms()
        }))
    }

    /// In characteristic 0, with a `bound` as for [`Fractions::cancelled`].
    pub(super) fn cancelling(mut coordinates: Fractions, bound: &BigInt) -> Element {
        coordinates.numerators = dense::trimmed(&Integers, coordinates.numerators);
        // In zero, the whole denominator cancels.
        let bound = (!coordinates.numerators.is_empty()).then_some(bound);
        Element(Coordinates::Numbers(coordinates.cancelled(bound)))
    }

    pub(super) fn of_functions(ratio: Ratio) -> Element {
        Element(Coordinates::Functions(Arc::new(ratio)))
    }

    pub(super) fn basis_element(index: usize) -> Element {
        let mut numerators = vec![BigInt::zero(); index];
        numerators.push(BigInt::one());
        Element(Coordinates::Numbers(Fractions::whole(numerators)))
    }

    /// The coordinates, if they hold a parameter.
    #[inline]
    pub fn ratio(&self) -> Option<&Ratio> {
        if let Coordinates::Functions(ratio) = &self.0 { Some(ratio) } else { None }
    }

    /// Only for an element that holds no parameter, as are all the methods that give its numerators or its denominator.
    #[inline]
    pub fn fractions(&self) -> &Fractions {
        let Coordinates::Numbers(fractions) = &self.0 else { panic!("numbers were expected, and not parameters") };
        fractions
    }

    /// The number of coordinates, up to the last that is not zero.
    #[inline]
    pub fn length(&self) -> usize {
        match &self.0 {
            Coordinates::Numbers(fractions) => fractions.numerators.len(),
            Coordinates::Functions(ratio) => ratio.numerators.len(),
        }
    }

    /// The number of parameters, up to the last that occurs.
    pub fn parameters(&self) -> usize {
        let polynomials = self.ratio().into_iter().flat_map(Ratio::polynomials);
        polynomials.map(|f| f.degrees().exponents().len()).max().unwrap_or(0)
    }

    /// How many numbers it is written with.
    pub fn size(&self) -> usize {
        self.ratio().map_or(self.length(), |ratio| ratio.polynomials().map(|f| f.terms().len()).sum())
    }

    #[inline]
    pub fn numerators(&self) -> &[BigInt] {
        &self.fractions().numerators
    }

    #[inline]
    pub fn denominator(&self) -> &BigInt {
        &self.fractions().denominator
    }

    /// The nonzero numerators, with their positions in the basis.
    pub fn support(&self) -> impl DoubleEndedIterator<Item = (usize, &BigInt)> + Clone {
        self.numerators().iter().enumerate().filter(|(_, n)| !n.is_zero())
    }

    pub fn coordinate(&self, index: usize) -> BigRational {
        self.numerators().get(index).map_or_else(BigRational::zero, |n| integer::ratio(n, self.denominator()))
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.length() == 0
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.is_scalar() && matches!(self.numerators(), [n] if n.is_one()) && self.denominator().is_one()
    }

    /// Whether it lies in Q or GF(p).
    #[inline]
    pub fn is_scalar(&self) -> bool {
        self.ratio().is_none() && self.length() <= 1
    }

    /// The size of the largest numerator, or of the denominator.
    pub fn bits(&self) -> u64 {
        if let Some(ratio) = self.ratio() {
            return ratio.polynomials().flat_map(|f| f.terms()).map(|term| term.coefficient.bits()).max().unwrap_or(0);
        }
        self.numerators().iter().map(BigInt::bits).fold(self.denominator().bits(), u64::max)
    }

    /// The coordinates modulo m, without padding; `None` when the denominator is not a unit there.
    pub fn residues<R: Residues>(&self, ring: &R) -> Option<Vec<R::Elem>> {
        ring.fractions(self.fractions())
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
        if self.ratio().is_some() || other.ratio().is_some() {
            return (self.length(), self.ratio().map(Ratio::key)).cmp(&(other.length(), other.ratio().map(Ratio::key)));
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
