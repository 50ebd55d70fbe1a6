//! Monomials packed into one integer, so that multiplying them is adding and comparing them is lexicographic.

use std::hash::Hash;

use crate::poly::Monomial;

/// A stand-in for a monomial with the same order and products.
pub trait Key: Clone + Ord + Hash + Send + Sync {
    fn times(&self, other: &Self) -> Self;
}

impl Key for u64 {
    #[inline]
    fn times(&self, other: &u64) -> u64 {
        self + other
    }
}

impl Key for u128 {
    #[inline]
    fn times(&self, other: &u128) -> u128 {
        self + other
    }
}

impl Key for Monomial {
    fn times(&self, other: &Monomial) -> Monomial {
        self.mul(other)
    }
}

/// Numbers the divisors of one monomial in a mixed radix.
pub struct Packing {
    weights: Vec<u128>,
    /// The number of divisors.
    pub volume: u128,
}

impl Packing {
    /// `None` when the divisors of `bound` are too many to number.
    pub fn new(bound: &Monomial) -> Option<Packing> {
        let (mut weights, mut volume) = (vec![0; bound.exponents().len()], 1u128);
        for (weight, exponent) in weights.iter_mut().zip(bound.exponents()).rev() {
            *weight = volume;
            volume = volume.checked_mul(u128::from(*exponent) + 1)?;
        }
        Some(Packing { weights, volume })
    }

    /// `None` when the numbers would not fit a word.
    pub fn of_words(bound: &Monomial) -> Option<Packing> {
        Packing::new(bound).filter(|packing| packing.volume <= u64::MAX.into())
    }

    /// For a volume that fits a word.
    pub fn pack_word(&self, monomial: &Monomial) -> u64 {
        monomial.exponents().iter().zip(&self.weights).map(|(e, weight)| u64::from(*e) * *weight as u64).sum()
    }

    pub fn pack(&self, monomial: &Monomial) -> u128 {
        monomial.exponents().iter().zip(&self.weights).map(|(e, weight)| u128::from(*e) * weight).sum()
    }

    /// For a volume that fits a word.
    pub fn unpack(&self, mut key: u64) -> Monomial {
        let mut exponents = smallvec::SmallVec::<[u32; 16]>::from_elem(0, self.weights.len());
        for (exponent, weight) in exponents.iter_mut().zip(&self.weights) {
            (*exponent, key) = ((key / *weight as u64) as u32, key % *weight as u64);
        }
        Monomial::new(&exponents)
    }
}
