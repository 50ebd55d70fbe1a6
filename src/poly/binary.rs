//! The fields GF(2^k) of any degree, each element a packed polynomial over GF(2).

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::packed::{Packed, PackedModulus};
use crate::arith::{FiniteField, Random, Ring};

/// GF(2)[t] modulo an irreducible polynomial.
#[derive(Clone)]
pub struct WideBinaryField(Arc<PackedModulus>);

impl WideBinaryField {
    pub fn new(modulus: Packed) -> WideBinaryField {
        WideBinaryField(Arc::new(PackedModulus::new(modulus)))
    }
}

impl Ring for WideBinaryField {
    type Elem = Packed;

    fn zero(&self) -> Packed {
        Packed::default()
    }

    fn one(&self) -> Packed {
        Packed::monomial(0)
    }

    fn integer(&self, n: &BigInt) -> Packed {
        Packed::from_words(vec![n.bit(0).into()])
    }

    fn is_zero(&self, a: &Packed) -> bool {
        a.words().is_empty()
    }

    fn add(&self, a: &Packed, b: &Packed) -> Packed {
        a.add(b)
    }

    fn sub(&self, a: &Packed, b: &Packed) -> Packed {
        a.add(b)
    }

    fn mul(&self, a: &Packed, b: &Packed) -> Packed {
        self.0.reduce(&a.mul(b))
    }

    fn inv(&self, a: &Packed) -> Option<Packed> {
        a.inverse_mod(&self.0.modulus)
    }

    fn dot(&self, a: &[Packed], b: &[Packed]) -> Packed {
        self.0.reduce(&Packed::dot(a, b))
    }

    fn convolve_low(&self, a: &[Packed], b: &[Packed], length: usize) -> Vec<Packed> {
        if std::ptr::eq(a, b) {
            let coefficient = |k: usize| if k % 2 == 1 { self.zero() } else { self.mul(&a[k / 2], &a[k / 2]) };
            return (0..length).map(coefficient).collect();
        }
        // One product of the elements laid end to end (Kronecker substitution).
        let stride = (2 * self.degree() - 1).div_ceil(64);
        let spread = |side: &[Packed]| {
            let mut words = vec![0; side.len() * stride];
            words
                .chunks_mut(stride)
                .zip(side)
                .for_each(|(slots, c)| slots[..c.words().len()].copy_from_slice(c.words()));
            Packed::from_words(words)
        };
        let product = spread(a).mul(&spread(b));
        let reduced = product.words().chunks(stride).map(|words| self.0.reduce(&Packed::from_words(words.to_vec())));
        reduced.chain(std::iter::repeat(self.zero())).take(length).collect()
    }
}

impl FiniteField for WideBinaryField {
    fn characteristic(&self) -> BigUint {
        2u32.into()
    }

    fn degree(&self) -> usize {
        self.0.modulus.degree()
    }

    fn random(&self, random: &mut Random) -> Packed {
        self.0.reduce(&Packed::from_words((0..self.degree().div_ceil(64)).map(|_| random.word()).collect()))
    }
}
