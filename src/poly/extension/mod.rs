//! The ring R[t]/<m> for a monic m: finite fields, unramified p-adic rings, and arithmetic modulo a polynomial.

mod finite;
mod layout;

use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock};

use num_bigint::{BigInt, BigUint};
use rustc_hash::FxHashMap;

use self::layout::width;
use super::reducer::Reducer;
use super::{Composer, Dense, dense};
use crate::arith::kernels::ntt::{Plan, Spectrum};
use crate::arith::{Ring, Transforms};
use crate::work;

/// Elements are the remainders modulo m. It is a [`crate::arith::FiniteField`] only when m is irreducible.
#[derive(Clone)]
pub struct Extension<R: Ring>(Arc<Inner<R>>);

struct Inner<R: Ring> {
    base: R,
    modulus: Dense<R>,
    reverse: Dense<R>,
    reducer: OnceLock<Reducer>,
    /// For some j, the substitution of t^(p^j) for t.
    frobenius: Mutex<FxHashMap<usize, Arc<Composer<R>>>>,
}

impl<R: Ring> Extension<R> {
    /// `modulus` is monic and not constant.
    pub fn new(base: &R, modulus: Dense<R>) -> Self {
        debug_assert!(modulus.len() > 1 && base.is_one(&modulus[modulus.len() - 1]));
        let reverse = dense::reversed(&modulus);
        let (reducer, frobenius) = (OnceLock::new(), Mutex::default());
        Extension(Arc::new(Inner { base: base.clone(), modulus, reverse, reducer, frobenius }))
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

    /// Whether a product takes long enough to be worth a thread.
    pub fn is_large(&self) -> bool {
        match self.base().transforms() {
            Some(transforms) => transforms.plan(self.stride(), 1).bytes() >= 1 << 14,
            None => self.rank() >= 64,
        }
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
        let Inner { base, modulus, reverse, .. } = &*self.0;
        let (mut a, n) = (dense::trimmed(base, a), self.rank());
        if a.len() <= n {
            a
        } else if a.len() == n + 1 {
            let lead = base.neg(&a[n]);
            a.truncate(n);
            base.add_scaled(&mut a, &lead, modulus);
            dense::trimmed(base, a)
        } else if let Some(transforms) = self.transforms_for(a.len() - n) {
            let reducer = self.reducer(transforms);
            while a.len() > n {
                let top = a.split_off(a.len().saturating_sub(2 * n - 1));
                a.extend(reducer.remainder(base, transforms, &top));
            }
            dense::trimmed(base, a)
        } else if a.len() > 2 * n {
            dense::rem(base, &a, modulus)
        } else {
            dense::divide_by_dots(base, &a, reverse).remainder
        }
    }

    /// The base's transforms, if they pay for an operand of this length.
    pub(super) fn transforms_for(&self, length: usize) -> Option<&dyn Transforms<R::Elem>> {
        self.base().transforms().filter(|_| length.min(self.rank()) >= self.base().newton_threshold())
    }

    fn reducer(&self, transforms: &dyn Transforms<R::Elem>) -> &Reducer {
        work::once(&self.0.reducer, || Reducer::new(self.base(), transforms, self.modulus()))
    }

    /// The room that a product of two elements takes before it is reduced.
    fn stride(&self) -> usize {
        2 * self.rank() - 1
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
        let fits = a.len().max(b.len()) <= self.rank() && a.len() + b.len() > 3 * self.rank() / 2;
        match self.transforms_for(a.len().min(b.len())).filter(|_| fits) {
            Some(transforms) => dense::trimmed(self.base(), self.reducer(transforms).product(transforms, a, b)),
            None => self.reduce(dense::mul(self.base(), a, b)),
        }
    }

    fn inv(&self, a: &Dense<R>) -> Option<Dense<R>> {
        dense::inverse_mod(self.base(), a, self.modulus())
    }

    fn dot(&self, a: &[Dense<R>], b: &[Dense<R>]) -> Dense<R> {
        let count = a.len().min(b.len());
        let (a, b) = (&a[..count], &b[..count]);
        let (m, n) = (width(a), width(b));
        let mut pairs = a.iter().zip(b).filter(|(x, y)| !x.is_empty() && !y.is_empty());
        let Some((x, y)) = pairs.next() else { return Vec::new() };
        if pairs.clone().next().is_none() {
            return self.mul(x, y);
        }
        if let Some(transforms) = self.transforms_for(m.min(n)) {
            let plan = transforms.plan(m + n - 1, count * m.min(n));
            let mut sum = transforms.product(&plan, x, y);
            pairs.for_each(|(x, y)| sum.add_product(&transforms.forward(&plan, x), &transforms.forward(&plan, y)));
            return self.reduce(transforms.backward(sum, 0..m + n - 1));
        }
        let a = self.planes(&mut a.iter().map(Vec::as_slice), [count, m], true);
        let b = self.planes(&mut b.iter().map(Vec::as_slice), [count, n], false);
        let mut sum = Vec::new();
        self.push_sum(&mut sum, &a, &b, count);
        self.reduce(sum)
    }

    fn add_scaled(&self, target: &mut [Dense<R>], scale: &Dense<R>, source: &[Dense<R>]) {
        let (base, n, count) = (self.base(), self.rank(), target.len().min(source.len()));
        if !base.is_vectorized() || count < 2 * n {
            return target.iter_mut().zip(source).for_each(|(t, s)| *t = self.add(t, &self.mul(scale, s)));
        }
        // The product with `scale` is a small matrix, which acts on long planes.
        let mut sums = self.planes(&mut target.iter().map(Vec::as_slice), [count, n], true);
        let mut row = scale.clone();
        for plane in self.planes(&mut source.iter().map(Vec::as_slice), [count, n], true).chunks(count) {
            sums.chunks_mut(count).zip(&row).for_each(|(sum, c)| base.add_scaled(sum, c, plane));
            row = self.shift(&row);
        }
        for (i, element) in target[..count].iter_mut().enumerate() {
            element.clear();
            element.extend((0..n).map(|power| sums[power * count + i].clone()));
            *element = dense::trimmed(base, std::mem::take(element));
        }
    }

    fn dots(&self, rows: &[&[Dense<R>]], columns: &[Vec<Dense<R>>]) -> Vec<Vec<Dense<R>>> {
        let shape = [columns.iter().map(Vec::len).max().unwrap_or(0).max(1), self.rank()];
        let planes =
            |line: &[Dense<R>], is_ascending| self.planes(&mut line.iter().map(Vec::as_slice), shape, is_ascending);
        let (rows, mut sums): (Vec<_>, Vec<_>) = rows.iter().map(|row| (planes(row, true), Vec::new())).unzip();
        for column in columns {
            let column = planes(column, false);
            sums.iter_mut().zip(&rows).for_each(|(sums, row)| self.push_sum(sums, row, &column, shape[0]));
        }
        sums.into_iter().map(|flat| self.gather(flat, self.stride())).collect()
    }

    fn convolve_low(&self, a: &[Dense<R>], b: &[Dense<R>], length: usize) -> Vec<Dense<R>> {
        if let ([only], many) | (many, [only]) = (a, b) {
            return many[..length].iter().map(|c| self.mul(c, only)).collect();
        }
        let stride = width(a) + width(b) - 1;
        let first = self.spread(a, stride);
        let second = (!std::ptr::eq(a, b)).then(|| self.spread(b, stride));
        let product = self.base().convolve_low(&first, second.as_ref().unwrap_or(&first), length * stride);
        self.gather(product, stride)
    }

    fn newton_threshold(&self) -> usize {
        let threshold = self.base().newton_threshold();
        if threshold == usize::MAX { threshold } else { (threshold / self.rank()).max(4) }
    }

    fn transforms(&self) -> Option<&dyn Transforms<Dense<R>>> {
        self.base().transforms().map(|_| self as _)
    }
}

/// Those of the base, on the elements laid end to end (Kronecker substitution).
impl<R: Ring> Transforms<Dense<R>> for Extension<R> {
    fn plan(&self, length: usize, terms: usize) -> Plan {
        self.base().transforms().expect(HAS_TRANSFORMS).plan(length * self.stride(), terms * self.rank())
    }

    fn forward(&self, plan: &Plan, a: &[Dense<R>]) -> Spectrum {
        self.base().transforms().expect(HAS_TRANSFORMS).forward(plan, &self.spread(a, self.stride()))
    }

    fn backward(&self, product: Spectrum, wanted: Range<usize>) -> Vec<Dense<R>> {
        let flat = wanted.start * self.stride()..wanted.end * self.stride();
        self.gather(self.base().transforms().expect(HAS_TRANSFORMS).backward(product, flat), self.stride())
    }
}

const HAS_TRANSFORMS: &str = "an extension offers transforms only if its base does";
