//! Polynomials over GF(2), packed 64 coefficients to a word.

use crate::arith::kernels::{carryless, vectorized};
use crate::work;

/// Has no trailing zero word.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Packed(Vec<u64>);

impl Packed {
    pub fn from_words(mut words: Vec<u64>) -> Packed {
        while words.last() == Some(&0) {
            words.pop();
        }
        Packed(words)
    }

    pub fn words(&self) -> &[u64] {
        &self.0
    }

    pub fn from_bits(bits: &[u64]) -> Packed {
        Packed::from_words(bits.chunks(64).map(crate::arith::binary::BinaryField::pack).collect())
    }

    pub fn to_bits(&self) -> Vec<u64> {
        (0..self.length()).map(|i| self.0[i / 64] >> (i % 64) & 1).collect()
    }

    pub fn monomial(exponent: usize) -> Packed {
        let mut words = vec![0; exponent / 64];
        words.push(1 << (exponent % 64));
        Packed(words)
    }

    /// The degree plus one, and 0 for zero.
    fn length(&self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    pub fn degree(&self) -> usize {
        self.length().saturating_sub(1)
    }

    pub fn add(&self, other: &Packed) -> Packed {
        let (long, short) = if self.0.len() < other.0.len() { (other, self) } else { (self, other) };
        let mut words = long.0.clone();
        xor(&mut words, &short.0);
        Packed::from_words(words)
    }

    pub fn mul(&self, other: &Packed) -> Packed {
        let mut words = vec![0; self.0.len() + other.0.len()];
        add_product(&mut words, &self.0, &other.0);
        Packed::from_words(words)
    }

    /// The sum of the products, over the shorter length.
    pub fn dot(a: &[Packed], b: &[Packed]) -> Packed {
        let mut words = vec![0; a.iter().zip(b).map(|(x, y)| x.0.len() + y.0.len()).max().unwrap_or(0)];
        a.iter().zip(b).for_each(|(x, y)| add_product(&mut words, &x.0, &y.0));
        Packed::from_words(words)
    }

    pub fn square(&self) -> Packed {
        let squares = self.0.iter().map(|word| carryless::dot(&[*word], &[*word]));
        Packed::from_words(squares.flat_map(|square| [square as u64, (square >> 64) as u64]).collect())
    }

    /// The quotient by x^`count`.
    fn shifted_down(&self, count: usize) -> Packed {
        let word = |i: usize| u128::from(self.0.get(i).copied().unwrap_or(0));
        let words = (count / 64..self.0.len()).map(|i| ((word(i + 1) << 64 | word(i)) >> (count % 64)) as u64);
        Packed::from_words(words.collect())
    }

    /// Adds `other` times x^`shift`, for which there must be room.
    #[inline(always)]
    fn add_shifted(&mut self, other: &Packed, shift: usize) {
        let (target, bits) = (&mut self.0[shift / 64..], shift % 64);
        target.iter_mut().zip(&other.0).for_each(|(t, word)| *t ^= word << bits);
        target[1..].iter_mut().zip(&other.0).for_each(|(t, word)| *t ^= word >> 1 >> (63 - bits));
        *self = Packed::from_words(std::mem::take(&mut self.0));
    }

    /// For a remainder modulo `modulus`.
    pub fn inverse_mod(&self, modulus: &Packed) -> Option<Packed> {
        let (mut r0, mut r1, mut t0, mut t1) = (modulus.clone(), self.clone(), Packed::default(), Packed::monomial(0));
        while r1.length() > 1 {
            r0.reduce(&r1, |shift| {
                t0.0.resize(t0.0.len().max((t1.length() + shift).div_ceil(64)), 0);
                t0.add_shifted(&t1, shift);
            });
            (r0, r1, t0, t1) = (r1, r0, t1, t0);
        }
        (r1.length() == 1).then_some(t1)
    }

    /// Leaves the remainder in `self`, and tells `quotient_bit` each exponent of the quotient.
    fn reduce(&mut self, divisor: &Packed, mut quotient_bit: impl FnMut(usize)) {
        vectorized(
            #[inline(always)]
            || {
                while let Some(shift) = self.length().checked_sub(divisor.length()) {
                    work::poll();
                    quotient_bit(shift);
                    self.add_shifted(divisor, shift);
                }
            },
        )
    }

    pub fn rem(mut self, divisor: &Packed) -> Packed {
        self.reduce(divisor, |_| ());
        self
    }

    pub fn quo(&self, divisor: &Packed) -> Packed {
        let mut words = vec![0; self.0.len()];
        self.clone().reduce(divisor, |bit| words[bit / 64] |= 1 << (bit % 64));
        Packed::from_words(words)
    }

    pub fn gcd(&self, other: &Packed) -> Packed {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.0.is_empty() {
            let remainder = a.rem(&b);
            (a, b) = (b, remainder);
        }
        a
    }
}

/// Barrett reduction modulo a fixed polynomial.
pub struct PackedModulus {
    pub modulus: Packed,
    reciprocal: Packed,
}

impl PackedModulus {
    pub fn new(modulus: Packed) -> PackedModulus {
        PackedModulus { reciprocal: Packed::monomial(2 * modulus.degree()).quo(&modulus), modulus }
    }

    /// For a product of two remainders.
    pub fn reduce(&self, product: &Packed) -> Packed {
        let n = self.modulus.degree();
        let quotient = product.shifted_down(n).mul(&self.reciprocal).shifted_down(n);
        product.add(&quotient.mul(&self.modulus))
    }
}

fn xor(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t ^= s);
}

/// Karatsuba's multiplication.
fn add_product(product: &mut [u64], a: &[u64], b: &[u64]) {
    let half = a.len().max(b.len()).div_ceil(2);
    if a.len().min(b.len()) <= half.max(24) {
        return carryless::add_product(product, a, b);
    }
    work::poll();
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    for (offset, x, y) in [(0, a0, b0), (half, a1, b1)] {
        let mut part = vec![0; x.len() + y.len()];
        add_product(&mut part, x, y);
        xor(&mut product[offset..], &part);
        xor(&mut product[offset + half..], &part);
    }
    let (mut x, mut y, mut middle) = (a0.to_vec(), b0.to_vec(), vec![0; 2 * half]);
    xor(&mut x, a1);
    xor(&mut y, b1);
    add_product(&mut middle, &x, &y);
    xor(&mut product[half..], &middle);
}
