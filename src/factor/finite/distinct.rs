//! Distinct-degree factoring by baby steps and giant steps (Shoup).
//!
//! x^(q^i) - x^(q^j) is the product of the irreducible polynomials whose degree divides i - j. One product over the
//! baby steps j, for one giant step i, therefore collects the factors of a whole interval of degrees.

use std::ops::Range;

use super::frobenius::field_frobenius;
use crate::arith::{FiniteField, Ring};
use crate::poly::{Composer, Dense, Extension, dense};
use crate::work;

/// The product of all the irreducible factors of one degree.
#[derive(Clone, Debug)]
pub struct Group<E> {
    pub product: Vec<E>,
    pub degree: usize,
    /// x^q modulo the product.
    pub(super) frobenius: Vec<E>,
}

impl<E> Group<E> {
    pub fn count(&self) -> usize {
        dense::degree(&self.product) / self.degree
    }

    /// The degree of each factor.
    pub fn pattern(groups: &[Group<E>]) -> Vec<usize> {
        groups.iter().flat_map(|group| std::iter::repeat_n(group.degree, group.count())).collect()
    }
}

/// The groups of a monic squarefree polynomial, by ascending degree.
pub fn distinct_degrees<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<Group<F::Elem>> {
    Sieve::new(field, f).map(|sieve| sieve.flatten().collect()).unwrap_or_default()
}

/// For a monic polynomial. Stops at the first factor.
pub fn is_irreducible<F: FiniteField>(field: &F, f: &[F::Elem]) -> bool {
    if super::packed::applies(field) {
        return super::packed::is_irreducible(field, f);
    }
    let first = || Sieve::new(field, f)?.flatten().next();
    dense::is_squarefree(field, f) && first().is_some_and(|group| group.degree == dense::degree(f))
}

/// Yields the groups of each interval of degrees in turn.
struct Sieve<F: FiniteField> {
    /// Modulo a multiple of `rest`.
    ring: Extension<F>,
    /// The factors of degree above `done`.
    rest: Dense<F>,
    done: usize,
    frobenius: Dense<F>,
    /// x^(q^j) for j below the stride; empty until the roots are out.
    babies: Vec<Dense<F>>,
    /// x^(q^stride), and the composition with it.
    stride: Dense<F>,
    composer: Option<Composer<F>>,
    giant: Dense<F>,
    /// The degree that `giant` reaches.
    reach: usize,
}

impl<F: FiniteField> Sieve<F> {
    fn new(field: &F, f: &[F::Elem]) -> Option<Self> {
        let ring = (f.len() > 1).then(|| Extension::new(field, f.to_vec()))?;
        let frobenius = if f.len() == 2 { ring.generator() } else { field_frobenius(&ring) };
        let (stride, giant) = (Vec::new(), Vec::new());
        Some(Sieve {
            ring,
            rest: f.to_vec(),
            done: 0,
            frobenius,
            babies: Vec::new(),
            stride,
            composer: None,
            giant,
            reach: 0,
        })
    }

    fn group(&self, product: Dense<F>, degree: usize) -> Group<F::Elem> {
        Group { frobenius: dense::rem(self.ring.base(), &self.frobenius, &product), product, degree }
    }

    /// Carries on modulo what is left.
    fn shrink(&mut self) {
        self.ring = Extension::new(self.ring.base(), self.rest.clone());
        for a in self.babies.iter_mut().chain([&mut self.frobenius, &mut self.stride, &mut self.giant]) {
            *a = self.ring.reduce(std::mem::take(a));
        }
        self.composer = None;
    }

    fn take_baby_steps(&mut self) {
        let ring = &self.ring;
        let (count, order) = ((ring.rank() / 2).isqrt().max(2), ring.base().order());
        let products = order.bits() + order.count_ones() - 2;
        let is_small = products as usize <= 2 + 2 * (ring.rank() / count).isqrt();
        let composer = (!is_small).then(|| Composer::new(ring, &self.frobenius, count));
        self.babies = vec![ring.generator(), self.frobenius.clone()];
        for j in 1..count {
            let last = &self.babies[j];
            self.babies.push(composer.as_ref().map_or_else(|| ring.pow_big(last, &order), |c| c.apply(ring, last)));
        }
        self.stride = self.babies.swap_remove(count);
        self.giant = self.stride.clone();
        self.reach = count;
    }

    /// The next giant steps. A gcd costs as much as many products, so the later ones share one.
    fn giant_steps(&mut self) -> Vec<Interval<F::Elem>> {
        let (ring, stride, limit) = (&self.ring, self.babies.len(), dense::degree(&self.rest) / 2);
        let (count, mut intervals) = ((1 + self.done / (2 * stride)).min(5), Vec::new());
        while intervals.len() < count && self.done < limit {
            if self.done >= self.reach {
                let uses = (limit - self.reach).div_ceil(stride);
                let composer = self.composer.get_or_insert_with(|| Composer::new(ring, &self.stride, uses));
                (self.giant, self.reach) = (composer.apply(ring, &self.giant), self.reach + stride);
            }
            let degrees = self.done + 1..self.reach.min(limit) + 1;
            self.done = degrees.end - 1;
            intervals.push(Interval { giant: self.giant.clone(), reach: self.reach, degrees });
        }
        intervals
    }

    /// A multiple of every irreducible polynomial of this degree.
    fn difference(&self, interval: &Interval<F::Elem>, degree: usize) -> Dense<F> {
        self.ring.sub(&interval.giant, &self.babies[interval.reach - degree])
    }

    fn multiply(&self, factors: &mut dyn Iterator<Item = Dense<F>>) -> Dense<F> {
        factors.reduce(|a, b| self.ring.mul(&a, &b)).unwrap_or_else(|| self.ring.one())
    }

    /// The factors whose degrees the next giant steps reach.
    fn advance(&mut self) -> Vec<Group<F::Elem>> {
        let intervals = self.giant_steps();
        let half = |index: usize| {
            let interval = &intervals[index / 2];
            let degrees = interval.degrees.clone().skip(index % 2).step_by(2);
            self.multiply(&mut degrees.map(|degree| self.difference(interval, degree)))
        };
        let halves = work::map_range(self.ring.is_large(), 0..2 * intervals.len(), &half);
        let products: Vec<_> = halves.chunks(2).map(|pair| self.multiply(&mut pair.iter().cloned())).collect();
        let field = self.ring.base();
        let found = dense::gcd(field, &self.multiply(&mut products.iter().cloned()), &self.rest);

        let (mut groups, mut left) = (Vec::new(), found.clone());
        let take = |from: &mut Dense<F>, multiple: &[F::Elem], least: usize| {
            // What is left is one factor if it has no room for two.
            let part = if dense::degree(from) < 2 * least { from.clone() } else { dense::gcd(field, multiple, from) };
            *from = dense::quo(field, from, &part);
            part
        };
        for (interval, product) in intervals.iter().zip(&products) {
            let mut within = take(&mut left, product, interval.degrees.start);
            for degree in interval.degrees.clone() {
                let size = dense::degree(&within);
                if size == 0 {
                    break;
                }
                let part = take(&mut within, &self.difference(interval, degree), degree);
                groups
                    .extend((part.len() > 1).then(|| self.group(part, if size < 2 * degree { size } else { degree })));
            }
        }
        self.rest = dense::quo(field, &self.rest, &found);
        groups
    }
}

/// A giant step x^(q^reach), and the degrees that it serves.
struct Interval<E> {
    giant: Vec<E>,
    reach: usize,
    degrees: Range<usize>,
}

impl<F: FiniteField> Iterator for Sieve<F> {
    type Item = Vec<Group<F::Elem>>;

    fn next(&mut self) -> Option<Self::Item> {
        let (field, n) = (self.ring.base().clone(), dense::degree(&self.rest));
        if n == 0 {
            return None;
        }
        work::progress("separating factors by degree", self.done, Some(n / 2));
        if n < 2 * (self.done + 1) {
            let last = std::mem::replace(&mut self.rest, vec![field.one()]);
            return Some(vec![self.group(last, n)]);
        }
        if self.done == 0 {
            let linear = dense::gcd(&field, &self.ring.sub(&self.frobenius, &self.ring.generator()), &self.rest);
            self.rest = dense::quo(&field, &self.rest, &linear);
            self.done = 1;
            return Some((linear.len() > 1).then(|| self.group(linear, 1)).into_iter().collect());
        }
        if 3 * n <= 2 * self.ring.rank() || (self.composer.is_none() && n < self.ring.rank()) {
            self.shrink();
        }
        if self.babies.is_empty() {
            self.take_baby_steps();
        }
        Some(self.advance())
    }
}
