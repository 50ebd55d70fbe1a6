//! Large integers: the gcd, inverses, rational reconstruction, and vectors over one denominator.
//!
//! Use these in place of num-bigint's own gcd, and of `BigRational` arithmetic, which calls it.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use smallvec::SmallVec;

use super::euclid::Euclid;
use super::ring::convolve_by_dots;
use super::{Ring, kronecker};
use crate::work;

pub fn from_limbs(limbs: &[u64]) -> BigUint {
    match limbs {
        [] => BigUint::zero(),
        [only] | [only, 0] | [only, 0, 0] => (*only).into(),
        _ => {
            let mut halves: SmallVec<[u32; 128]> = SmallVec::from_elem(0, 2 * limbs.len());
            for (pair, limb) in halves.as_chunks_mut().0.iter_mut().zip(limbs) {
                *pair = [*limb as u32, (limb >> 32) as u32];
            }
            BigUint::from_slice(&halves)
        }
    }
}

/// The nonnegative greatest common divisor.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = (a.magnitude(), b.magnitude());
    let (large, small) = if a < b { (b, a) } else { (a, b) };
    match small.to_u64() {
        Some(0) => large.clone().into(),
        Some(1) => BigInt::one(),
        Some(word) => word.gcd(&(large % word).to_u64().unwrap_or(0)).into(),
        None => {
            let mut euclid = Euclid::new(large, small, false);
            euclid.run(u64::MAX);
            euclid.divisor()
        }
    }
}

/// The least common multiple of two positive integers.
pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    if b.is_one() || a == b { a.clone() } else { a * (b / gcd(a, b)) }
}

/// The gcd of `start` and all the `values`.
pub fn content<'a>(start: &BigInt, values: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut divisor = start.abs();
    for value in values {
        if divisor.is_one() {
            break;
        }
        divisor = gcd(&divisor, value);
    }
    divisor
}

pub fn inverse(a: &BigInt, modulus: &BigInt) -> Option<BigInt> {
    if a.is_one() {
        return Some(BigInt::one());
    }
    let mut euclid = Euclid::new(modulus.magnitude(), a.mod_floor(modulus).magnitude(), true);
    euclid.run(u64::MAX);
    euclid.divisor().is_one().then(|| euclid.divisor_cofactor().mod_floor(modulus))
}

/// The representative of least absolute value of a residue in `0..modulus`.
pub fn balanced(a: &BigInt, modulus: &BigInt) -> BigInt {
    if a.bits() + 1 >= modulus.bits() && a << 1 > *modulus { a - modulus } else { a.clone() }
}

/// A fraction in lowest terms.
pub fn ratio(numerator: &BigInt, denominator: &BigInt) -> BigRational {
    let divisor = gcd(numerator, denominator) * denominator.signum();
    BigRational::new_raw(numerator / &divisor, denominator / &divisor)
}

/// log2 |n| to double precision, and minus infinity for 0.
pub fn log2(n: &BigInt) -> f64 {
    let shift = n.bits().saturating_sub(64);
    scaled(n, shift as i64).abs().log2() + shift as f64
}

/// n / 2^shift, to double precision.
pub fn scaled(n: &BigInt, shift: i64) -> f64 {
    let mut limbs = n.iter_u64_digits();
    let (high, low) = (limbs.next_back().unwrap_or(0), limbs.next_back().unwrap_or(0));
    let exponent = 64 * (n.iter_u64_digits().len() as i64 - 1) - shift;
    let magnitude = (high as f64 + low as f64 * 0.5f64.powi(64)) * 2f64.powi(exponent.clamp(-2000, 2000) as i32);
    match n.sign() {
        Sign::Minus => -magnitude,
        Sign::NoSign => 0.0,
        Sign::Plus => magnitude,
    }
}

/// Rational numbers over one positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fractions {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

impl Fractions {
    pub fn whole(numerators: Vec<BigInt>) -> Fractions {
        Fractions { numerators, denominator: BigInt::one() }
    }

    pub fn in_lowest_terms(mut self) -> Fractions {
        let divisor = content(&self.denominator, &self.numerators) * self.denominator.signum();
        if !divisor.is_one() {
            self.numerators.iter_mut().for_each(|n| *n /= &divisor);
            self.denominator /= divisor;
        }
        self
    }

    /// Guesses fractions from their residues, each with `margin` bits to spare (Monagan's largest quotient).
    /// A guess must be verified.
    pub fn reconstruct(residues: &[BigInt], modulus: &BigInt, margin: u64) -> Option<Fractions> {
        let mut found = Fractions::whole(Vec::with_capacity(residues.len()));
        for residue in residues {
            let scaled = (residue * &found.denominator).mod_floor(modulus);
            let nearest = balanced(&scaled, modulus);
            if nearest.is_zero() || nearest.bits() + margin <= modulus.bits() {
                found.numerators.push(nearest);
                continue;
            }
            let mut euclid = Euclid::new(modulus.magnitude(), scaled.magnitude(), true);
            euclid.run(margin);
            let (numerator, cofactor) = (euclid.remainder(), euclid.remainder_cofactor());
            let factor = cofactor.abs();
            found.denominator *= &factor;
            if numerator.is_zero() || found.denominator.bits() >= modulus.bits() {
                return None;
            }
            found.numerators.iter_mut().for_each(|n| *n *= &factor);
            found.numerators.push(numerator * cofactor.signum());
        }
        Some(found)
    }
}

/// A sum of products that allocates only when it grows.
#[derive(Clone, Default)]
pub struct ProductSum {
    /// Products of single words, which are most of them.
    small: i128,
    positive: Vec<u64>,
    negative: Vec<u64>,
}

impl ProductSum {
    /// Beyond this many limbs num-bigint's Karatsuba product wins.
    const SCHOOLBOOK_LIMBS: usize = 48;

    #[inline(always)]
    pub fn add(&mut self, a: &BigInt, b: &BigInt) {
        let sign = a.sign() * b.sign();
        if sign == Sign::NoSign {
            return;
        }
        if let (Some(x), Some(y)) = (a.to_i64(), b.to_i64())
            && let Some(sum) = self.small.checked_add(i128::from(x) * i128::from(y))
        {
            self.small = sum;
            return;
        }
        self.add_large(sign, a.magnitude(), b.magnitude());
    }

    fn add_large(&mut self, sign: Sign, a: &BigUint, b: &BigUint) {
        let total = if sign == Sign::Minus { &mut self.negative } else { &mut self.positive };
        let (a, b) = if a.bits() < b.bits() { (a, b) } else { (b, a) };
        let (short, long) = (a.iter_u64_digits().len(), b.iter_u64_digits().len());
        // A spare limb absorbs the carries of any number of terms.
        if total.len() <= short + long {
            total.resize(short + long + 1, 0);
        }
        if short > Self::SCHOOLBOOK_LIMBS {
            work::poll();
            return add_multiple(total, 1, (a * b).iter_u64_digits());
        }
        for (i, limb) in a.iter_u64_digits().enumerate() {
            add_multiple(&mut total[i..], limb, b.iter_u64_digits());
        }
    }

    pub fn total(&self) -> BigInt {
        let mut total = BigInt::from(from_limbs(&self.positive));
        if self.small != 0 {
            total += self.small;
        }
        if !self.negative.is_empty() {
            total -= BigInt::from(from_limbs(&self.negative));
        }
        total
    }
}

#[inline]
fn add_multiple(total: &mut [u64], scale: u64, limbs: impl ExactSizeIterator<Item = u64>) {
    let (low, high) = total.split_at_mut(limbs.len());
    let mut carry = 0;
    for (slot, limb) in low.iter_mut().zip(limbs) {
        let sum = u128::from(limb) * u128::from(scale) + u128::from(*slot) + u128::from(carry);
        (*slot, carry) = (sum as u64, (sum >> 64) as u64);
    }
    for slot in high {
        let (sum, overflow) = slot.overflowing_add(carry);
        (*slot, carry) = (sum, u64::from(overflow));
        if !overflow {
            break;
        }
    }
}

/// The ring Z.
#[derive(Clone, Copy, Debug)]
pub struct Integers;

impl Ring for Integers {
    type Elem = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::zero()
    }

    fn one(&self) -> BigInt {
        BigInt::one()
    }

    fn integer(&self, n: &BigInt) -> BigInt {
        n.clone()
    }

    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a - b
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }

    fn inv(&self, a: &BigInt) -> Option<BigInt> {
        a.magnitude().is_one().then(|| a.clone())
    }

    fn dot(&self, a: &[BigInt], b: &[BigInt]) -> BigInt {
        self.dot_pairs(a.iter().zip(b))
    }

    fn dot_pairs<'a>(&self, pairs: impl Iterator<Item = (&'a BigInt, &'a BigInt)> + Clone) -> BigInt {
        work::poll();
        let mut sum = ProductSum::default();
        pairs.for_each(|(x, y)| sum.add(x, y));
        sum.total()
    }

    fn to_word(&self, a: &BigInt) -> Option<i64> {
        a.to_i64()
    }

    fn word_characteristic(&self) -> Option<u64> {
        Some(0)
    }

    fn has_fast_convolution(&self) -> bool {
        true
    }

    fn convolve_low(&self, a: &[BigInt], b: &[BigInt], length: usize) -> Vec<BigInt> {
        kronecker::convolve(a, b, length).unwrap_or_else(|| convolve_by_dots(self, a, b, length))
    }
}
