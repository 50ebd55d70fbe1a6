//! Rings as run-time objects: the ring does the arithmetic, and its elements are plain data.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Range;

use num_bigint::{BigInt, BigUint};

use super::kernels::ntt::{Plan, Spectrum};
use super::{Fractions, Random};
use crate::work;

/// A commutative ring whose elements have one representation each.
pub trait Ring: Clone + Send + Sync {
    type Elem: Clone + Eq + Ord + Hash + Debug + Send + Sync;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn integer(&self, n: &BigInt) -> Self::Elem;
    fn is_zero(&self, a: &Self::Elem) -> bool;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `None` when `a` is not a unit.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem>;

    fn small(&self, n: i64) -> Self::Elem {
        self.integer(&n.into())
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        *a == self.one()
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        self.pow_big(a, &exponent.into())
    }

    fn pow_big(&self, a: &Self::Elem, exponent: &BigUint) -> Self::Elem {
        if exponent.bits() == 0 {
            return self.one();
        }
        (0..exponent.bits() - 1).rev().fold(a.clone(), |power, bit| {
            work::poll();
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    /// The first `count` powers of `a`, from 1.
    fn powers(&self, a: &Self::Elem, count: usize) -> Vec<Self::Elem> {
        let mut powers: Vec<Self::Elem> = Vec::with_capacity(count);
        while powers.len() < count {
            powers.push(powers.last().map_or_else(|| self.one(), |power| self.mul(power, a)));
        }
        powers
    }

    /// [`Ring::powers`] for a count of at least 2. Each round doubles the list, in parallel if the products are `large`.
    fn powers_by_doubling(&self, a: &Self::Elem, count: usize, large: bool) -> Vec<Self::Elem> {
        let mut powers = vec![self.one(), a.clone()];
        while powers.len() < count {
            let highest = powers.len() - 1;
            let new = highest.min(count - powers.len());
            powers.extend(work::map_range(large, 1..new + 1, &|i| self.mul(&powers[i], &powers[highest])));
        }
        powers
    }

    /// The sum of the products, over the shorter length. Rings override it to reduce only once.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        a.iter().zip(b).fold(self.zero(), |sum, (x, y)| self.add(&sum, &self.mul(x, y)))
    }

    /// [`Ring::dot`] for factors that do not lie side by side.
    fn dot_pairs<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Elem, &'a Self::Elem)> + Clone) -> Self::Elem
    where
        Self::Elem: 'a,
    {
        work::poll();
        pairs
            .map(|(x, y)| self.mul(x, y))
            .reduce(|sum, product| self.add(&sum, &product))
            .unwrap_or_else(|| self.zero())
    }

    /// For each row, its [`Ring::dot`] with each column.
    fn dots(&self, rows: &[&[Self::Elem]], columns: &[Vec<Self::Elem>]) -> Vec<Vec<Self::Elem>> {
        let mut products = vec![Vec::with_capacity(columns.len()); rows.len()];
        // The columns may be far larger than the cache, so each is read once.
        for (step, column) in columns.iter().enumerate() {
            work::poll_seldom(step);
            products.iter_mut().zip(rows).for_each(|(entries, row)| entries.push(self.dot(row, column)));
        }
        products
    }

    /// A unit other than 1 whose products with the elements are cheaper to compute with, if there is one.
    fn denominator<'a>(&self, _elements: impl Iterator<Item = &'a Self::Elem>) -> Option<Self::Elem>
    where
        Self::Elem: 'a,
    {
        None
    }

    /// A word that [`Ring::integer`] maps to `a`, if one is at hand.
    fn to_word(&self, _a: &Self::Elem) -> Option<i64> {
        None
    }

    /// The characteristic, if it is below 2^63 and [`Ring::to_word`] finds words.
    fn word_characteristic(&self) -> Option<u64> {
        None
    }

    /// Whether [`Ring::convolve`] takes nearly linear time, so that padding with zeros can pay.
    fn has_fast_convolution(&self) -> bool {
        self.newton_threshold() < usize::MAX
    }

    /// `target += scale * source`, over the shorter length.
    fn add_scaled(&self, target: &mut [Self::Elem], scale: &Self::Elem, source: &[Self::Elem]) {
        for (t, s) in target.iter_mut().zip(source).filter(|(_, s)| !self.is_zero(s)) {
            *t = self.add(t, &self.mul(scale, s));
        }
    }

    /// The `a.len() + b.len() - 1` coefficients of the product of two nonempty coefficient lists.
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        self.convolve_low(a, b, a.len() + b.len() - 1)
    }

    /// The first `length` of those coefficients. This is the one that rings override.
    fn convolve_low(&self, a: &[Self::Elem], b: &[Self::Elem], length: usize) -> Vec<Self::Elem> {
        convolve_by_dots(self, a, b, length)
    }

    /// Whether [`Ring::add_scaled`] costs much less for each entry than a short [`Ring::dot`] does.
    fn is_vectorized(&self) -> bool {
        false
    }

    /// The degree of a fixed modulus from which its reciprocal and [`Ring::transforms`] are worth preparing.
    fn newton_threshold(&self) -> usize {
        usize::MAX
    }

    fn transforms(&self) -> Option<&dyn Transforms<Self::Elem>> {
        None
    }
}

/// The steps of a fast product of polynomials, apart, so that a fixed factor is transformed once and a sum is restored
/// once.
pub trait Transforms<E> {
    /// For results with `length` coefficients, each a sum of at most `terms` products.
    fn plan(&self, length: usize, terms: usize) -> Plan;
    /// Of a nonempty coefficient list.
    fn forward(&self, plan: &Plan, a: &[E]) -> Spectrum;
    fn backward(&self, product: Spectrum, wanted: Range<usize>) -> Vec<E>;
}

impl<E> dyn Transforms<E> + '_ {
    /// The transform of a product, whose factors may be the very same list.
    pub fn product(&self, plan: &Plan, a: &[E], b: &[E]) -> Spectrum {
        Spectrum::of_product(a, b, |list| self.forward(plan, list))
    }

    /// Like [`Ring::convolve_low`].
    pub fn convolve(&self, a: &[E], b: &[E], length: usize) -> Vec<E> {
        work::poll();
        let plan = self.plan(a.len() + b.len() - 1, a.len().min(b.len()));
        self.backward(self.product(&plan, a, b), 0..length)
    }
}

/// Schoolbook multiplication, with one reduction for each coefficient.
pub fn convolve_by_dots<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], length: usize) -> Vec<R::Elem> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let reversed: Vec<_> = short.iter().rev().cloned().collect();
    let last = short.len() - 1;
    work::poll();
    let coefficient = |k: usize| {
        work::poll_seldom(k);
        ring.dot(&long[k.saturating_sub(last)..], &reversed[last.saturating_sub(k)..])
    };
    (0..length).map(coefficient).collect()
}

/// The integers modulo some m.
pub trait Residues: Ring {
    fn modulus(&self) -> BigInt;
    /// The representative in `0..m`.
    fn lift(&self, a: &Self::Elem) -> BigInt;

    fn integers(&self, numbers: &[BigInt]) -> Vec<Self::Elem> {
        numbers.iter().map(|n| self.integer(n)).collect()
    }

    /// `None` when the denominator is not a unit.
    fn fractions(&self, fractions: &Fractions) -> Option<Vec<Self::Elem>> {
        let scale = self.inv(&self.integer(&fractions.denominator))?;
        let mut residues = self.integers(&fractions.numerators);
        if !self.is_one(&scale) {
            residues.iter_mut().for_each(|n| *n = self.mul(n, &scale));
        }
        Some(residues)
    }
}

/// A field of p^k elements.
pub trait FiniteField: Ring {
    fn characteristic(&self) -> BigUint;
    /// The k of p^k.
    fn degree(&self) -> usize;
    fn random(&self, random: &mut Random) -> Self::Elem;

    fn order(&self) -> BigUint {
        self.characteristic().pow(self.degree() as u32)
    }

    /// Each element raised to the p, so many `times` over.
    fn frobenius(&self, elements: &[Self::Elem], times: usize) -> Vec<Self::Elem> {
        let times = times % self.degree();
        if times == 0 {
            return elements.to_vec();
        }
        let exponent = self.characteristic().pow(times as u32);
        elements.iter().map(|a| self.pow_big(a, &exponent)).collect()
    }

    fn pth_root(&self, a: &Self::Elem) -> Self::Elem {
        self.pow_big(a, &(self.order() / self.characteristic()))
    }
}
