//! The fields GF(2^k) for k < 64, each element packed in a word.

use num_bigint::{BigInt, BigUint};

use super::kernels::carryless;
use super::{FiniteField, Random, Ring};

/// GF(2)[t] modulo an irreducible polynomial; bit i of an element is its coefficient of t^i.
#[derive(Clone, Copy, Debug)]
pub struct BinaryField {
    modulus: u64,
    degree: u32,
    /// t^(2k) / modulus, for Barrett reduction.
    reciprocal: u64,
}

impl BinaryField {
    pub const MAX_DEGREE: usize = 63;

    pub fn new(modulus: u64) -> BinaryField {
        let degree = modulus.ilog2();
        let (mut rest, mut reciprocal) = (1u128 << (2 * degree), 0);
        for bit in (0..=degree).rev() {
            if rest >> (bit + degree) & 1 == 1 {
                rest ^= u128::from(modulus) << bit;
                reciprocal |= 1 << bit;
            }
        }
        BinaryField { modulus, degree, reciprocal }
    }

    /// Packs coefficients that are 0 or 1.
    pub fn pack(bits: &[u64]) -> u64 {
        bits.iter().rev().fold(0, |word, bit| word << 1 | bit)
    }

    pub fn unpack(word: u64) -> Vec<u64> {
        (0..64 - word.leading_zeros()).map(|i| word >> i & 1).collect()
    }

    #[inline]
    fn reduce(&self, product: u128) -> u64 {
        let quotient = carryless::dot(&[(product >> self.degree) as u64], &[self.reciprocal]) >> self.degree;
        (product ^ carryless::dot(&[quotient as u64], &[self.modulus])) as u64
    }
}

impl Ring for BinaryField {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn integer(&self, n: &BigInt) -> u64 {
        n.bit(0).into()
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.dot(&[*a], &[*b])
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        let (mut r0, mut r1, mut t0, mut t1) = (self.modulus, *a, 0u64, 1u64);
        while r1 > 1 {
            while r0 != 0 && r0.ilog2() >= r1.ilog2() {
                let shift = r0.ilog2() - r1.ilog2();
                (r0, t0) = (r0 ^ r1 << shift, t0 ^ t1 << shift);
            }
            (r0, r1, t0, t1) = (r1, r0, t1, t0);
        }
        (r1 == 1).then_some(t1)
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.reduce(carryless::dot(a, b))
    }
}

impl FiniteField for BinaryField {
    fn characteristic(&self) -> BigUint {
        2u32.into()
    }

    fn degree(&self) -> usize {
        self.degree as usize
    }

    fn random(&self, random: &mut Random) -> u64 {
        random.below(1 << self.degree)
    }
}
