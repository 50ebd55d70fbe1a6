//! The ring R[t]/<m> for a monic m: finite fields, unramified p-adic rings, and arithmetic modulo a polynomial.

use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};

use super::{Composer, Dense, dense};
use crate::arith::{FiniteField, Random, Ring};
use crate::work;

/// Elements are the remainders modulo m. It is a [`FiniteField`] only when m is irreducible.
#[derive(Clone)]
pub struct Extension<R: Ring>(Arc<Inner<R>>);

struct Inner<R: Ring> {
    base: R,
    modulus: Dense<R>,
    reverse: Dense<R>,
    /// 1 / `reverse`, where Newton division pays.
    series: OnceLock<Vec<R::Elem>>,
    frobenius: OnceLock<Composer<R>>,
}

impl<R: Ring> Extension<R> {
    /// `modulus` is monic and not constant.
    pub fn new(base: &R, modulus: Dense<R>) -> Self {
        debug_assert!(modulus.len() > 1 && base.is_one(&modulus[modulus.len() - 1]));
        let reverse = dense::reversed(&modulus);
        let (series, frobenius) = (OnceLock::new(), OnceLock::new());
        Extension(Arc::new(Inner { base: base.clone(), modulus, reverse, series, frobenius }))
    }

    pub fn base(&self) -> &R {
        &self.0.base
    }

    pub fn modulus(&self) -> &[R::Elem] {
        &self.0.modulus
    }

    /// The degree of the modulus.
    pub fn rank(&self) -> usize {
        dense::degree(self.modulus())
    }

    /// The class of t.
    pub fn generator(&self) -> Dense<R> {
        self.reduce(dense::variable(self.base()))
    }

    pub fn constant(&self, c: R::Elem) -> Dense<R> {
        dense::trimmed(self.base(), vec![c])
    }

    /// The class of any coefficient list.
    pub fn reduce(&self, a: Vec<R::Elem>) -> Dense<R> {
        let Inner { base, modulus, reverse, series, .. } = &*self.0;
        let (mut a, n) = (dense::trimmed(base, a), self.rank());
        if a.len() <= n {
            a
        } else if a.len() == n + 1 {
            let lead = base.neg(&a[n]);
            a.truncate(n);
            base.add_scaled(&mut a, &lead, modulus);
            dense::trimmed(base, a)
        } else if a.len() > 2 * n {
            dense::rem(base, &a, modulus)
        } else if a.len() - n < base.newton_threshold() {
            dense::divide_by_dots(base, &a, reverse).remainder
        } else {
            let series = work::once(series, || dense::inverse_series(base, reverse, n));
            dense::divide_by_series(base, &a, modulus, series).remainder
        }
    }

    /// t times `a`.
    pub fn shift(&self, a: &[R::Elem]) -> Dense<R> {
        self.reduce([self.base().zero()].into_iter().chain(a.iter().cloned()).collect())
    }

    /// t to a power, with squarings only.
    pub fn generator_power(&self, exponent: &BigUint) -> Dense<R> {
        (0..exponent.bits()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.shift(&square) } else { square }
        })
    }

    /// For each power of t in turn, its coefficients in all the elements; `position` says where a power goes.
    fn planes<'a>(
        &self,
        elements: impl ExactSizeIterator<Item = &'a [R::Elem]>,
        width: usize,
        position: impl Fn(usize) -> usize,
    ) -> Vec<R::Elem>
    where
        R: 'a,
    {
        let count = elements.len();
        let mut planes = vec![self.base().zero(); count * width];
        for (i, element) in elements.enumerate() {
            element.iter().enumerate().for_each(|(power, c)| planes[position(power) * count + i] = c.clone());
        }
        planes
    }

    /// Reduces many short coefficient lists at once, a power at a time, so that the steps are long vector operations.
    fn reduce_together(&self, flat: &[R::Elem], stride: usize) -> Vec<Dense<R>> {
        let (base, n, count) = (self.base(), self.rank(), flat.len() / stride);
        let mut planes = self.planes(flat.chunks(stride), stride, |power| power);
        for top in (n..stride).rev() {
            let (low, high) = planes.split_at_mut(top * count);
            for (plane, c) in low[(top - n) * count..].chunks_mut(count).zip(self.modulus()) {
                if !base.is_zero(c) {
                    base.add_scaled(plane, &base.neg(c), &high[..count]);
                }
            }
        }
        let element = |i: usize| {
            dense::trimmed(base, (0..n.min(stride)).map(|power| planes[power * count + i].clone()).collect())
        };
        (0..count).map(element).collect()
    }

    fn spread(&self, elements: &[Dense<R>], stride: usize) -> Vec<R::Elem> {
        let mut flat = vec![self.base().zero(); (elements.len() - 1) * stride + width(elements)];
        for (slots, element) in flat.chunks_mut(stride).zip(elements) {
            slots[..element.len()].clone_from_slice(element);
        }
        flat
    }
}

fn width<E>(elements: &[Vec<E>]) -> usize {
    elements.iter().map(Vec::len).max().unwrap_or(0).max(1)
}

impl<R: Ring> Ring for Extension<R> {
    type Elem = Dense<R>;

    fn zero(&self) -> Dense<R> {
        Vec::new()
    }

    fn one(&self) -> Dense<R> {
        vec![self.base().one()]
    }

    fn integer(&self, n: &BigInt) -> Dense<R> {
        self.constant(self.base().integer(n))
    }

    fn is_zero(&self, a: &Dense<R>) -> bool {
        a.is_empty()
    }

    fn is_one(&self, a: &Dense<R>) -> bool {
        a.len() == 1 && self.base().is_one(&a[0])
    }

    fn add(&self, a: &Dense<R>, b: &Dense<R>) -> Dense<R> {
        dense::add(self.base(), a, b)
    }

    fn sub(&self, a: &Dense<R>, b: &Dense<R>) -> Dense<R> {
        dense::sub(self.base(), a, b)
    }

    fn mul(&self, a: &Dense<R>, b: &Dense<R>) -> Dense<R> {
        self.reduce(dense::mul(self.base(), a, b))
    }

    fn inv(&self, a: &Dense<R>) -> Option<Dense<R>> {
        dense::inverse_mod(self.base(), a, self.modulus())
    }

    fn dot(&self, a: &[Dense<R>], b: &[Dense<R>]) -> Dense<R> {
        let (base, count) = (self.base(), a.len().min(b.len()));
        let (a, b) = (&a[..count], &b[..count]);
        let (m, n) = (width(a), width(b));
        if count == 0 || m.min(n) >= base.newton_threshold() {
            let products = a.iter().zip(b).map(|(x, y)| dense::mul(base, x, y));
            return self.reduce(products.fold(Vec::new(), |sum, product| dense::add(base, &sum, &product)));
        }
        work::poll();
        // In this layout each coefficient of the sum is one long dot product.
        let a = self.planes(a.iter().map(Vec::as_slice), m, |power| power);
        let b = self.planes(b.iter().map(Vec::as_slice), n, |power| n - 1 - power);
        let coefficient =
            |k: usize| base.dot(&a[k.saturating_sub(n - 1) * count..], &b[(n - 1).saturating_sub(k) * count..]);
        self.reduce((0..m + n - 1).map(coefficient).collect())
    }

    fn convolve_low(&self, a: &[Dense<R>], b: &[Dense<R>], length: usize) -> Vec<Dense<R>> {
        if let ([only], many) | (many, [only]) = (a, b) {
            return many[..length].iter().map(|c| self.mul(c, only)).collect();
        }
        let stride = width(a) + width(b) - 1;
        let first = self.spread(a, stride);
        let second = (!std::ptr::eq(a, b)).then(|| self.spread(b, stride));
        let product = self.base().convolve_low(&first, second.as_ref().unwrap_or(&first), length * stride);
        if self.base().is_vectorized() && self.rank() <= 16 && length >= 16 {
            return self.reduce_together(&product, stride);
        }
        product.chunks(stride).map(|chunk| self.reduce(chunk.to_vec())).collect()
    }

    fn newton_threshold(&self) -> usize {
        if self.base().newton_threshold() == usize::MAX { usize::MAX } else { 24 }
    }
}

impl<R: FiniteField> FiniteField for Extension<R> {
    fn characteristic(&self) -> BigUint {
        self.base().characteristic()
    }

    fn degree(&self) -> usize {
        self.base().degree() * self.rank()
    }

    fn random(&self, random: &mut Random) -> Dense<R> {
        dense::trimmed(self.base(), (0..self.rank()).map(|_| self.base().random(random)).collect())
    }

    fn frobenius(&self, elements: &[Dense<R>]) -> Vec<Dense<R>> {
        let image = || self.generator_power(&self.characteristic());
        let composer = work::once(&self.0.frobenius, || Composer::new(self, &image(), self.rank()));
        elements.iter().map(|a| composer.apply(self, &self.base().frobenius(a))).collect()
    }
}
