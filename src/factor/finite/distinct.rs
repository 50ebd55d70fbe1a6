//! Distinct-degree factoring by baby steps and giant steps (Shoup).
//!
//! x^(q^i) - x^(q^j) is the product of the irreducible polynomials whose degree divides i - j. One product over the
//! baby steps j, for one giant step i, therefore collects the factors of a whole interval of degrees.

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

    /// The factors of degree up to `reach`; moves on to the next giant step.
    fn interval(&mut self) -> Vec<Group<F::Elem>> {
        let (ring, field) = (&self.ring, self.ring.base());
        let limit = dense::degree(&self.rest) / 2;
        let degrees: Vec<usize> = (self.done + 1..=self.reach.min(limit)).collect();
        let difference = |degree: &usize| ring.sub(&self.giant, &self.babies[self.reach - degree]);
        let halves: Vec<&[usize]> = degrees.chunks(degrees.len().div_ceil(2)).collect();
        let (found, next) = work::join_if(
            ring.is_large(),
            || {
                let product = |half: &&[usize]| half.iter().map(difference).reduce(|a, b| ring.mul(&a, &b));
                let products = work::map_if(ring.is_large(), &halves, product).into_iter().flatten();
                dense::gcd(field, &products.reduce(|a, b| ring.mul(&a, &b)).unwrap_or_default(), &self.rest)
            },
            || {
                (self.reach < limit).then(|| {
                    let uses = (limit - self.reach).div_ceil(self.babies.len());
                    let fresh = self.composer.is_none().then(|| Composer::new(ring, &self.stride, uses));
                    let giant = fresh.as_ref().or(self.composer.as_ref()).map(|c| c.apply(ring, &self.giant));
                    (fresh, giant.unwrap_or_default())
                })
            },
        );
        let (mut groups, mut left) = (Vec::new(), found.clone());
        for degree in &degrees {
            if left.len() == 1 {
                break;
            }
            let is_single = dense::degree(&left) < 2 * degree;
            let product = if is_single { left.clone() } else { dense::gcd(field, &difference(degree), &left) };
            if product.len() > 1 {
                left = dense::quo(field, &left, &product);
                groups.push(self.group(product.clone(), if is_single { dense::degree(&product) } else { *degree }));
            }
        }
        self.rest = dense::quo(field, &self.rest, &found);
        self.done = self.reach.min(limit);
        self.reach += self.babies.len();
        if let Some((fresh, giant)) = next {
            self.composer = fresh.or(self.composer.take());
            self.giant = giant;
        }
        groups
    }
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
        Some(self.interval())
    }
}
