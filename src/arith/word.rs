//! Prime fields whose elements fit a machine word.

use std::ops::Range;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

use super::kernels::ntt::{self, Plan, Spectrum, Words};
use super::kernels::{self, wide_product};
use super::ring::convolve_by_dots;
use super::{FiniteField, Random, Residues, Ring, Transforms};

/// The integers modulo p < 2^63, as `0..p`. Division is Möller and Granlund's, by a stored reciprocal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zp {
    p: u64,
    shift: u32,
    reciprocal: u64,
    /// 2^64 / p, for reducing a single word.
    barrett: u64,
}

impl Zp {
    pub fn new(p: u64) -> Zp {
        assert!((2..1 << 63).contains(&p));
        let shift = p.leading_zeros();
        Zp { p, shift, reciprocal: (u128::MAX / u128::from(p << shift)) as u64, barrett: u64::MAX / p }
    }

    /// `None` when p is too large.
    pub fn fitting(p: &BigUint) -> Option<Zp> {
        p.to_u64().filter(|p| (2..1 << 63).contains(p)).map(Zp::new)
    }

    #[inline]
    pub fn p(&self) -> u64 {
        self.p
    }

    #[inline]
    pub fn reduce(&self, x: u64) -> u64 {
        let quotient = (wide_product(x, self.barrett) >> 64) as u64;
        self.fold(x - quotient * self.p)
    }

    #[inline]
    pub fn reduce_wide(&self, x: u128) -> u64 {
        self.reduce_pair(self.reduce((x >> 64) as u64), x as u64)
    }

    /// `high * 2^64 + low`, where `high < p`.
    #[inline]
    fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        let divisor = self.p << self.shift;
        let x = (u128::from(high) << 64 | u128::from(low)) << (self.shift & 63);
        let estimate = wide_product(self.reciprocal, (x >> 64) as u64).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    /// With the powers of 2^64.
    fn fill_places(&self, places: &mut [u64]) {
        places[0] = 1;
        (1..places.len()).for_each(|i| places[i] = self.reduce_pair(places[i - 1], 0));
    }

    /// Many limbs at a time, so that their products do not wait for each other.
    fn reduce_long(&self, limbs: &[u64]) -> u64 {
        const BLOCK: usize = 12;
        let mut places = [0; BLOCK + 1];
        self.fill_places(&mut places);
        let horner =
            |high: u64, block: &[u64]| self.add(&self.mul(&high, &places[BLOCK]), &self.dot_wide(block, &places));
        limbs.chunks(BLOCK).rev().fold(0, horner)
    }

    /// A dot product of any words.
    #[inline]
    fn dot_wide(&self, a: &[u64], b: &[u64]) -> u64 {
        let (sum, carries) = kernels::dot_wide(a, b);
        let high = (sum >> 64) as u64;
        let high = if carries == 0 { self.reduce(high) } else { self.reduce_pair(self.reduce(carries), high) };
        self.reduce_pair(high, sum as u64)
    }

    /// From `0..2p` to `0..p`.
    #[inline]
    fn fold(&self, x: u64) -> u64 {
        x.min(x.wrapping_sub(self.p))
    }

    /// The representative of least absolute value.
    pub fn balanced(&self, a: u64) -> i64 {
        if a > self.p / 2 { a as i64 - self.p as i64 } else { a as i64 }
    }

    fn bits(&self) -> u32 {
        64 - self.shift
    }

    fn is_half_word(&self) -> bool {
        self.bits() < 32
    }

    /// Whether a transform beats dot products for factors of these lengths, when `count` coefficients are wanted.
    fn prefers_transform(&self, a: usize, b: usize, count: usize) -> bool {
        let (shorter, for_each_pair) = (a.min(b), if self.is_half_word() { 0.15 } else { 0.5 });
        let by_dots = || 7.0 * count as f64 + for_each_pair * (count as f64 * shorter as f64).min(a as f64 * b as f64);
        shorter >= 8 && by_dots() > ntt::cost(a + b, f64::from(2 * self.bits() + shorter.ilog2()))
    }
}

impl Ring for Zp {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn integer(&self, n: &BigInt) -> u64 {
        let residue = match n.iter_u64_digits().len() {
            ..32 => n.iter_u64_digits().rev().fold(0, |high, low| self.reduce_pair(high, low)),
            _ => self.reduce_long(&n.magnitude().to_u64_digits()),
        };
        if n.sign() == Sign::Minus { self.neg(&residue) } else { residue }
    }

    fn small(&self, n: i64) -> u64 {
        let residue = self.reduce(n.unsigned_abs());
        if n < 0 { self.neg(&residue) } else { residue }
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.fold(a + b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.fold(a + self.p - b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        if self.is_half_word() {
            return self.reduce(a * b);
        }
        let product = wide_product(*a, *b);
        self.reduce_pair((product >> 64) as u64, product as u64)
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        let (mut r0, mut r1, mut t0, mut t1) = (self.p, *a, 0i64, 1i64);
        while r1 > 1 {
            let quotient = r0 / r1;
            (r0, r1, t0, t1) = (r1, r0 - quotient * r1, t1, t0 - quotient as i64 * t1);
        }
        (r1 == 1).then(|| self.small(t1))
    }

    fn pow(&self, a: &u64, mut exponent: u64) -> u64 {
        let (mut power, mut square) = (1, *a);
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(&power, &square);
            }
            square = self.mul(&square, &square);
            exponent >>= 1;
        }
        power
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let length = a.len().min(b.len());
        if length.leading_zeros() >= 2 * self.bits() {
            return self.reduce(kernels::dot_small(a, b));
        }
        if self.is_half_word() && length >= 12 {
            return self.reduce_wide(kernels::dot_half(a, b));
        }
        self.dot_wide(a, b)
    }

    fn add_scaled(&self, target: &mut [u64], scale: &u64, source: &[u64]) {
        if self.is_half_word() {
            return kernels::add_scaled_half(target, *scale, source, self.p);
        }
        // Shoup's multiplication by a constant.
        let ratio = ((u128::from(*scale) << 64) / u128::from(self.p)) as u64;
        for (t, s) in target.iter_mut().zip(source) {
            let quotient = (wide_product(ratio, *s) >> 64) as u64;
            let product = scale.wrapping_mul(*s).wrapping_sub(quotient.wrapping_mul(self.p));
            *t = self.fold(*t + self.fold(product));
        }
    }

    fn convolve_low(&self, a: &[u64], b: &[u64], length: usize) -> Vec<u64> {
        if self.prefers_transform(a.len(), b.len(), length) {
            return <dyn Transforms<u64>>::convolve(self, a, b, length);
        }
        convolve_by_dots(self, a, b, length)
    }

    fn to_word(&self, a: &u64) -> Option<i64> {
        Some(*a as i64)
    }

    fn word_characteristic(&self) -> Option<u64> {
        Some(self.p)
    }

    fn is_vectorized(&self) -> bool {
        self.is_half_word()
    }

    fn newton_threshold(&self) -> usize {
        (20 + self.bits() as usize / 2) * ntt::slowness()
    }

    fn transforms(&self) -> Option<&dyn Transforms<u64>> {
        Some(self)
    }
}

impl Transforms<u64> for Zp {
    fn plan(&self, length: usize, terms: usize) -> Plan {
        let (words, largest) = match self.p < ntt::SMALL {
            true => (Words::Residues(self.p), self.p / 2 + 1),
            false => (Words::Unsigned, self.p),
        };
        Plan::new(length, words, ((largest as f64).powi(2) * terms as f64).log2())
    }

    fn forward(&self, plan: &Plan, a: &[u64]) -> Spectrum {
        plan.transform(a)
    }

    fn backward(&self, product: Spectrum, wanted: Range<usize>) -> Vec<u64> {
        product.digits(wanted).residues(self)
    }
}

impl Residues for Zp {
    fn modulus(&self) -> BigInt {
        self.p.into()
    }

    fn lift(&self, a: &u64) -> BigInt {
        (*a).into()
    }

    /// Long numbers share the residues of their places, so that each is one dot product.
    fn integers(&self, numbers: &[BigInt]) -> Vec<u64> {
        let longest = numbers.iter().map(|n| n.iter_u64_digits().len()).max().unwrap_or(0);
        if longest < 4 || numbers.len() < 4 {
            return numbers.iter().map(|n| self.integer(n)).collect();
        }
        let (mut limbs, mut places) = (vec![0; longest], vec![0; longest]);
        self.fill_places(&mut places);
        let residue = |n: &BigInt| {
            super::limbs::copy(&mut limbs, n.magnitude());
            let magnitude = self.dot_wide(&limbs[..n.iter_u64_digits().len()], &places);
            if n.sign() == Sign::Minus { self.neg(&magnitude) } else { magnitude }
        };
        numbers.iter().map(residue).collect()
    }
}

impl FiniteField for Zp {
    fn characteristic(&self) -> BigUint {
        self.p.into()
    }

    fn degree(&self) -> usize {
        1
    }

    fn random(&self, random: &mut Random) -> u64 {
        random.below(self.p)
    }
}
