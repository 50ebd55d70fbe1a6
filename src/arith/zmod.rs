//! Residues of any size: large prime fields, and the rings Z/p^k of Hensel lifting.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::divisor::Divisor;
use super::{FiniteField, Integers, Random, Residues, Ring, integer};
use crate::work;

/// The integers modulo m, as `0..m`. It is a [`FiniteField`] only when m is prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Zmod {
    modulus: Arc<BigInt>,
    divisor: Arc<Divisor>,
}

impl Zmod {
    pub fn new(modulus: impl Into<BigInt>) -> Zmod {
        let modulus = modulus.into();
        Zmod { divisor: Arc::new(Divisor::new(modulus.magnitude())), modulus: Arc::new(modulus) }
    }

    pub fn prime_power(p: u64, exponent: usize) -> Zmod {
        Zmod::new(BigInt::from(p).pow(exponent as u32))
    }

    pub fn bits(&self) -> u64 {
        self.modulus.bits()
    }
}

impl Ring for Zmod {
    type Elem = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::zero()
    }

    fn one(&self) -> BigInt {
        BigInt::one()
    }

    fn integer(&self, n: &BigInt) -> BigInt {
        let is_reduced = n.magnitude() < self.modulus.magnitude();
        let residue =
            BigInt::from(if is_reduced { n.magnitude().clone() } else { self.divisor.remainder(n.magnitude()) });
        if n.is_negative() && !residue.is_zero() { &*self.modulus - residue } else { residue }
    }

    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        let sum = a + b;
        if sum >= *self.modulus { sum - &*self.modulus } else { sum }
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        let difference = a - b;
        if difference.is_negative() { difference + &*self.modulus } else { difference }
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.integer(&(a * b))
    }

    fn inv(&self, a: &BigInt) -> Option<BigInt> {
        integer::inverse(a, &self.modulus)
    }

    fn dot(&self, a: &[BigInt], b: &[BigInt]) -> BigInt {
        self.integer(&Integers.dot(a, b))
    }

    fn add_scaled(&self, target: &mut [BigInt], scale: &BigInt, source: &[BigInt]) {
        for (t, s) in target.iter_mut().zip(source) {
            *t = self.integer(&(scale * s + &*t));
        }
    }

    fn convolve_low(&self, a: &[BigInt], b: &[BigInt], length: usize) -> Vec<BigInt> {
        let product = Integers.convolve_low(a, b, length);
        let large = product.len() as u64 * self.bits().pow(2) > 1 << 29;
        work::map_if(large, &product, |c| self.integer(c))
    }

    fn newton_threshold(&self) -> usize {
        24
    }
}

impl Residues for Zmod {
    fn modulus(&self) -> BigInt {
        (*self.modulus).clone()
    }

    fn lift(&self, a: &BigInt) -> BigInt {
        a.clone()
    }
}

impl FiniteField for Zmod {
    fn characteristic(&self) -> BigUint {
        self.modulus.magnitude().clone()
    }

    fn degree(&self) -> usize {
        1
    }

    fn random(&self, random: &mut Random) -> BigInt {
        let digits = (0..self.bits() / 32 + 3).map(|_| random.half_word()).collect();
        self.integer(&BigUint::new(digits).into())
    }
}
