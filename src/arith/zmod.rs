//! Residues of any size: large prime fields, and the rings Z/p^k of Hensel lifting.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::kernels::ntt::{self, Plan, Spectrum, Words};
use super::limbs::{self, Column};
use super::{Divisor, FiniteField, Integers, Random, Residues, Ring, Transforms, Zp, integer};
use crate::work;

/// The integers modulo m, as `0..m`. It is a [`FiniteField`] only when m is prime.
///
/// Sums of products are formed and reduced on flat limbs, and only the results are `BigInt`s. An argument may also be any
/// other integer, at some cost.
#[derive(Clone)]
pub struct Zmod {
    modulus: Arc<BigInt>,
    divisor: Arc<Divisor>,
    /// The same ring, if it fits a word. Polynomials are multiplied there.
    word: Option<Zp>,
}

impl Zmod {
    pub fn new(modulus: impl Into<BigInt>) -> Zmod {
        let modulus = modulus.into();
        let (divisor, word) = (Arc::new(Divisor::new(modulus.magnitude())), Zp::fitting(modulus.magnitude()));
        Zmod { modulus: Arc::new(modulus), divisor, word }
    }

    pub fn prime_power(p: u64, exponent: usize) -> Zmod {
        Zmod::new(Integers.pow(&p.into(), exponent as u64))
    }

    pub fn bits(&self) -> u64 {
        self.modulus.bits()
    }

    /// [`Ring::integer`], without a copy of what is reduced already.
    pub fn reduced(&self, n: BigInt) -> BigInt {
        if n.is_negative() || n >= *self.modulus { self.integer(&n) } else { n }
    }

    /// Divides by the modulus.
    pub fn divisor(&self) -> &Divisor {
        &self.divisor
    }

    /// Whether `a` can be laid out in the limbs of a residue.
    #[inline]
    fn fits(&self, a: &BigInt) -> bool {
        !a.is_negative() && limbs::count(a.magnitude()) <= self.divisor.width()
    }

    /// The limbs that a coefficient of a product takes in a transform.
    fn stride(&self) -> usize {
        2 * self.divisor.width() - 1
    }

    /// `start` plus the sum of the products.
    fn sum<'a>(&self, start: &BigInt, pairs: impl Iterator<Item = (&'a BigInt, &'a BigInt)> + Clone) -> BigInt {
        let on_limbs = |total: &mut [u64]| {
            self.fits(start).then_some(())?;
            match self.divisor.width() {
                1 => narrow_sum::<1>(total, start, pairs.clone())?,
                2 => narrow_sum::<2>(total, start, pairs.clone())?,
                _ => {
                    limbs::copy(total, start.magnitude());
                    for (a, b) in pairs.clone() {
                        (self.fits(a) && self.fits(b)).then_some(())?;
                        limbs::add_product(total, a.magnitude(), b.magnitude());
                    }
                }
            }
            Some(self.divisor.remainder(total).into())
        };
        let sum = limbs::with_zeros(self.stride() + 2, on_limbs);
        sum.unwrap_or_else(|| self.integer(&pairs.fold(start.clone(), |sum, (a, b)| sum + a * b)))
    }
}

fn from_words(words: Vec<u64>) -> Vec<BigInt> {
    words.into_iter().map(BigInt::from).collect()
}

/// Keeps every column in registers. Gives up at a number that does not fit.
#[inline(always)]
fn narrow_sum<'a, const WIDTH: usize>(
    total: &mut [u64],
    start: &BigInt,
    pairs: impl Iterator<Item = (&'a BigInt, &'a BigInt)>,
) -> Option<()> {
    let read = |a: &BigInt| {
        let (mut digits, mut limbs) = (a.iter_u64_digits(), [0; WIDTH]);
        (digits.len() <= WIDTH && !a.is_negative()).then_some(())?;
        for limb in &mut limbs {
            *limb = digits.next().unwrap_or(0);
        }
        Some(limbs)
    };
    let mut columns = [Column::default(); 5];
    for (column, limb) in columns.iter_mut().zip(read(start)?) {
        column.add_product(limb, 1);
    }
    for (a, b) in pairs {
        let (a, b) = (read(a)?, read(b)?);
        for k in 0..WIDTH * WIDTH {
            columns[k / WIDTH + k % WIDTH].add_product(a[k / WIDTH], b[k % WIDTH]);
        }
    }
    let mut carry = 0;
    for (k, slot) in total[..2 * WIDTH + 1].iter_mut().enumerate() {
        *slot = columns[k].settle(&mut carry);
    }
    Some(())
}

impl std::fmt::Debug for Zmod {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Zmod({})", self.modulus)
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
        let remainder = || {
            limbs::with_zeros(limbs::count(n.magnitude()), |room| {
                limbs::copy(room, n.magnitude());
                self.divisor.remainder(room)
            })
        };
        let residue = BigInt::from(if is_reduced { n.magnitude().clone() } else { remainder() });
        if n.is_negative() && !residue.is_zero() { &*self.modulus - residue } else { residue }
    }

    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &BigInt) -> bool {
        a.is_one()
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
        self.dot(std::slice::from_ref(a), std::slice::from_ref(b))
    }

    fn inv(&self, a: &BigInt) -> Option<BigInt> {
        integer::inverse(a, &self.modulus)
    }

    fn dot(&self, a: &[BigInt], b: &[BigInt]) -> BigInt {
        work::poll();
        self.sum(&BigInt::ZERO, a.iter().zip(b))
    }

    fn add_scaled(&self, target: &mut [BigInt], scale: &BigInt, source: &[BigInt]) {
        work::poll();
        for (t, s) in target.iter_mut().zip(source.chunks(1)) {
            *t = self.sum(t, std::slice::from_ref(scale).iter().zip(s));
        }
    }

    fn convolve_low(&self, a: &[BigInt], b: &[BigInt], length: usize) -> Vec<BigInt> {
        if let Some(zp) = self.word.filter(|_| a.len().min(b.len()) > 3) {
            return from_words(zp.convolve_low(&zp.integers(a), &zp.integers(b), length));
        }
        let limbs = |side: &[BigInt]| side.iter().map(|c| limbs::count(c.magnitude())).sum::<usize>() as f64;
        let (full, pairs) = (a.len() + b.len() - 1, a.len() as f64 * b.len() as f64);
        let schoolbook =
            (limbs::PAIR_COST * limbs(a) * limbs(b) + 4.0 * pairs) * (length as f64 / full as f64).max(0.5);
        if a.len().min(b.len()) > 1 && schoolbook > ntt::cost(full * self.stride(), 128.0) {
            return <dyn Transforms<BigInt>>::convolve(self, a, b, length);
        }
        work::map_range(schoolbook > 1e5, 0..length, &|k| {
            let start = (k + 1).saturating_sub(b.len());
            work::poll();
            self.sum(&BigInt::ZERO, a[start..].iter().zip(b[..k + 1 - start].iter().rev()))
        })
    }

    fn newton_threshold(&self) -> usize {
        (400 * ntt::slowness() / self.divisor.width()).clamp(6, 24 * ntt::slowness())
    }

    fn transforms(&self) -> Option<&dyn Transforms<BigInt>> {
        Some(self)
    }
}

impl Transforms<BigInt> for Zmod {
    fn plan(&self, length: usize, terms: usize) -> Plan {
        if let Some(zp) = &self.word {
            return zp.plan(length, terms);
        }
        // An argument that is not reduced may fill its limbs.
        Plan::new(length * self.stride(), Words::Unsigned, 128.0 + ((terms * self.divisor.width()) as f64).log2())
    }

    fn forward(&self, plan: &Plan, a: &[BigInt]) -> Spectrum {
        if let Some(zp) = &self.word {
            return plan.transform(&zp.integers(a));
        }
        let mut words = vec![0; (a.len() - 1) * self.stride() + self.divisor.width()];
        for (slots, c) in words.chunks_mut(self.stride()).zip(a) {
            match self.fits(c) {
                true => limbs::copy(slots, c.magnitude()),
                false => limbs::copy(slots, self.integer(c).magnitude()),
            }
        }
        plan.transform(&words)
    }

    fn backward(&self, product: Spectrum, wanted: Range<usize>) -> Vec<BigInt> {
        if let Some(zp) = &self.word {
            return from_words(zp.backward(product, wanted));
        }
        let (stride, width) = (self.stride(), self.divisor.width());
        let digits = product.digits(wanted.start * stride..wanted.end * stride);
        let nanoseconds = wanted.len() as u64 * (60 + width as u64 * (width as u64).min(200) / 2);
        work::map_range(nanoseconds > 100_000, wanted, &|i| {
            limbs::with_zeros(stride + 2, |sum| {
                digits.carry_into(i * stride, sum);
                self.divisor.remainder(sum).into()
            })
        })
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
