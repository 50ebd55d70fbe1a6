//! Large integers: the gcd, inverses, rational reconstruction, and vectors over one denominator.
//!
//! Use these in place of num-bigint's own gcd, and of `BigRational` arithmetic, which calls it.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::euclid::Euclid;
use super::limbs;
use super::ring::convolve_by_dots;
use super::{Divisor, Ring, Zmod, kronecker};
use crate::work;

/// num-bigint's own product is faster only for short numbers.
pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    let (m, n) = (limbs::count(a.magnitude()), limbs::count(b.magnitude()));
    if m.min(n) < 8 {
        return a * b;
    }
    limbs::with_zeros(m + n, |total| {
        limbs::add_product(total, a.magnitude(), b.magnitude());
        BigInt::from_biguint(a.sign() * b.sign(), limbs::to_number(total))
    })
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
            let mut euclid = Euclid::new(large, small);
            euclid.run(u64::MAX);
            euclid.divisor()
        }
    }
}

/// The least common multiple of two positive integers.
pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    if b.is_one() || a == b { a.clone() } else { product(a, &(b / gcd(a, b))) }
}

/// The least common multiple of two positive counts, or `usize::MAX` if that is less.
pub fn saturating_lcm(a: usize, b: usize) -> usize {
    (a / a.gcd(&b)).saturating_mul(b)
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

/// In `0..modulus`; `None` unless `a` is prime to the modulus.
pub fn inverse(a: &BigInt, modulus: &BigInt) -> Option<BigInt> {
    if a.is_one() {
        return Some(BigInt::one());
    }
    let mut euclid = Euclid::new(modulus.magnitude(), a.mod_floor(modulus).magnitude()).with_cofactors();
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

    pub fn in_lowest_terms(self) -> Fractions {
        self.cancelled(None)
    }

    /// In lowest terms. A `bound` divides the denominator, and is known to be a multiple of all that can cancel.
    pub fn cancelled(mut self, bound: Option<&BigInt>) -> Fractions {
        let (rest, sample) = self.numerators.split_at(self.numerators.len().saturating_sub(2));
        let likely = content(bound.unwrap_or(&self.denominator), sample);
        if likely.bits() > 256 && rest.len() > 2 && self.denominator.is_positive() {
            return self.without_content_in(&likely);
        }
        let divisor = content(&likely, rest) * self.denominator.signum();
        if !divisor.is_one() {
            self.numerators.iter_mut().for_each(|n| *n /= &divisor);
            self.denominator /= divisor;
        }
        self
    }

    /// For a long divisor of the denominator that is the content, or a small multiple of it. One division of each
    /// numerator then serves both to find the content and to remove it.
    fn without_content_in(self, likely: &BigInt) -> Fractions {
        let divisor = Divisor::new(likely.magnitude());
        let (mut numerators, remainders): (Vec<_>, Vec<_>) = self.numerators.iter().map(|n| divisor.div_rem(n)).unzip();
        let common = content(likely, &remainders);
        if common != *likely {
            let excess = likely / &common;
            numerators.iter_mut().zip(remainders).for_each(|(n, rest)| *n = product(n, &excess) + rest / &common);
        }
        Fractions { numerators, denominator: self.denominator / common }
    }

    /// Guesses fractions from their residues, each with `margin` bits to spare (Monagan's largest quotient).
    /// A guess must be verified.
    pub fn reconstruct(residues: &[BigInt], modulus: &BigInt, margin: u64) -> Option<Fractions> {
        let mut found = Fractions::whole(Vec::with_capacity(residues.len()));
        let ring = std::cell::LazyCell::new(|| Zmod::new(modulus.clone()));
        for residue in residues {
            let scaled = match found.denominator.bits() {
                ..1000 => (residue * &found.denominator).mod_floor(modulus),
                _ => ring.mul(residue, &found.denominator),
            };
            let nearest = balanced(&scaled, modulus);
            if nearest.is_zero() || nearest.bits() + margin <= modulus.bits() {
                found.numerators.push(nearest);
                continue;
            }
            let mut euclid = Euclid::new(modulus.magnitude(), scaled.magnitude()).with_cofactors();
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
        let length = limbs::count(a) + limbs::count(b);
        // A spare limb absorbs the carries of any number of terms.
        if total.len() <= length {
            total.resize(length + 1, 0);
        }
        limbs::add_product(total, a, b);
    }

    pub fn total(&self) -> BigInt {
        let mut total = BigInt::from(limbs::to_number(&self.positive));
        if self.small != 0 {
            total += self.small;
        }
        if !self.negative.is_empty() {
            total -= BigInt::from(limbs::to_number(&self.negative));
        }
        total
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
        product(a, b)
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
