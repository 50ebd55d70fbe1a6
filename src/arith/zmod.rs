//! Residues of any size: large prime fields, and the rings Z/p^k of Hensel lifting.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rand::RngExt;

use super::{FiniteField, Integers, Random, Residues, Ring, integer};
use crate::work;

/// The integers modulo m, as `0..m`. It is a [`FiniteField`] only when m is prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Zmod {
    modulus: Arc<BigInt>,
}

impl Zmod {
    pub fn new(modulus: impl Into<BigInt>) -> Zmod {
        Zmod { modulus: Arc::new(modulus.into()) }
    }

    pub fn prime_power(p: u64, exponent: usize) -> Zmod {
        Zmod::new(BigInt::from(p).pow(exponent as u32))
    }

    pub fn bits(&self) -> u64 {
        self.modulus.bits()
    }

    /// The representative of least absolute value.
    pub fn balanced(&self, a: &BigInt) -> BigInt {
        integer::balanced(a, &self.modulus)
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
        n.mod_floor(&self.modulus)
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
        a * b % &*self.modulus
    }

    fn inv(&self, a: &BigInt) -> Option<BigInt> {
        integer::inverse(a, &self.modulus)
    }

    fn dot(&self, a: &[BigInt], b: &[BigInt]) -> BigInt {
        Integers.dot(a, b) % &*self.modulus
    }

    fn add_scaled(&self, target: &mut [BigInt], scale: &BigInt, source: &[BigInt]) {
        for (t, s) in target.iter_mut().zip(source) {
            *t = (scale * s + &*t) % &*self.modulus;
        }
    }

    fn convolve(&self, a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
        let product = Integers.convolve(a, b);
        let large = product.len() as u64 * self.bits().pow(2) > 1 << 29;
        work::map_if(large, &product, |c| c % &*self.modulus)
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
        let digits = (0..self.bits() / 32 + 3).map(|_| random.random()).collect();
        self.integer(&BigUint::new(digits).into())
    }
}
