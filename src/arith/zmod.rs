//! Residues of any size: large prime fields, and the rings Z/p^k of Hensel lifting.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::kernels::ntt::{self, Plan, Spectrum, Words};
use super::limbs::{self, Column, Scratch};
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
        let mut total = Scratch::from_elem(0, self.stride() + 2);
        let fits = self.fits(start)
            && match self.divisor.width() {
                1 => narrow_sum::<1>(&mut total, start, pairs.clone()),
                2 => narrow_sum::<2>(&mut total, start, pairs.clone()),
                _ => {
                    limbs::copy(&mut total, start.magnitude());
                    pairs.clone().all(|(a, b)| {
                        let fits = self.fits(a) && self.fits(b);
                        if fits {
                            limbs::add_product(&mut total, a.magnitude(), b.magnitude());
                        }
                        fits
                    })
                }
            };
        if fits {
            return self.divisor.remainder(&mut total).into();
        }
        self.integer(&pairs.fold(start.clone(), |sum, (a, b)| sum + a * b))
    }
}

fn to_words(zp: &Zp, a: &[BigInt]) -> Vec<u64> {
    a.iter().map(|c| zp.integer(c)).collect()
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
) -> bool {
    let read = |a: &BigInt| {
        let mut digits = a.iter_u64_digits();
        let limbs: [u64; WIDTH] = std::array::from_fn(|_| digits.next().unwrap_or(0));
        (digits.len() == 0 && !a.is_negative()).then_some(limbs)
    };
    let mut columns = [Column::default(); 5];
    columns.iter_mut().zip(read(start).unwrap_or([0; WIDTH])).for_each(|(column, limb)| column.add_product(limb, 1));
    for (a, b) in pairs {
        let (Some(a), Some(b)) = (read(a), read(b)) else { return false };
        (0..WIDTH).for_each(|i| (0..WIDTH).for_each(|j| columns[i + j].add_product(a[i], b[j])));
    }
    let mut carry = 0;
    total[..2 * WIDTH + 1].iter_mut().zip(columns).for_each(|(slot, column)| *slot = column.settle(&mut carry));
    true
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
        let remainder = || self.divisor.remainder(&mut n.iter_u64_digits().collect::<Scratch>());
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
            return from_words(zp.convolve_low(&to_words(&zp, a), &to_words(&zp, b), length));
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
            return plan.transform(&to_words(zp, a));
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
            let mut sum = Scratch::from_elem(0, stride + 2);
            digits.carry_into(i * stride, &mut sum);
            self.divisor.remainder(&mut sum).into()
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
