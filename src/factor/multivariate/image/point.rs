//! Giving values to variables.

use crate::arith::{FiniteField, Random, Ring};
use crate::poly::{Dense, Monomial, Sparse, dense};
use crate::work;

/// Draws nonzero elements: from the prime field if that is large, as they are cheaper to multiply by, and as they
/// are units in a product of fields.
pub struct Sampler<'a, F> {
    field: &'a F,
    random: Random,
    pub is_large: bool,
}

impl<'a, F: FiniteField> Sampler<'a, F> {
    pub fn new(field: &'a F, seed: u64) -> Self {
        Sampler { field, random: crate::arith::seeded(seed), is_large: field.characteristic().bits() > 40 }
    }

    pub fn draw(&mut self) -> F::Elem {
        let Sampler { field, random, is_large } = self;
        loop {
            let value = if *is_large { field.small(random.word() as i64) } else { field.random(random) };
            if !field.is_zero(&value) {
                return value;
            }
        }
    }

    pub fn draw_many(&mut self, count: usize) -> Vec<F::Elem> {
        (0..count).map(|_| self.draw()).collect()
    }

    /// An independent sampler, for another thread.
    pub fn fork(&self, index: usize) -> Self {
        let seed = self.random.clone().word().wrapping_add(index as u64);
        Sampler { random: crate::arith::seeded(seed), ..*self }
    }
}

/// The powers of one value.
pub struct Powers<E>(Vec<E>);

impl<E: Clone> Powers<E> {
    const MAX_TABLE: u32 = 1 << 11;

    /// Ready for exponents up to about `degree`.
    pub fn new<R: Ring<Elem = E>>(ring: &R, value: &E, degree: u32) -> Self {
        let mut table = vec![ring.one(), value.clone()];
        for exponent in 1..degree.min(Self::MAX_TABLE) as usize {
            table.push(ring.mul(&table[exponent], value));
        }
        Powers(table)
    }

    /// The sum of the coefficients times the powers with these ascending exponents. `room` is for those, if there are gaps.
    #[inline]
    pub fn dot<R: Ring<Elem = E>>(&self, ring: &R, exponents: &[u32], coefficients: &[E], room: &mut Vec<E>) -> E {
        let is_full = exponents.last().is_some_and(|last| *last as usize + 1 == exponents.len());
        if let Some(powers) = self.0.get(..exponents.len()).filter(|_| is_full) {
            return ring.dot(coefficients, powers);
        }
        room.clear();
        room.extend(exponents.iter().map(|exponent| self.get(ring, *exponent)));
        ring.dot(coefficients, room)
    }

    pub fn get<R: Ring<Elem = E>>(&self, ring: &R, exponent: u32) -> E {
        self.0.get(exponent as usize).cloned().unwrap_or_else(|| ring.pow(&self.0[1], exponent.into()))
    }

    #[inline]
    pub fn times<R: Ring<Elem = E>>(&self, ring: &R, exponent: u32, factor: &E) -> E {
        match self.0.get(exponent as usize) {
            Some(power) => ring.mul(power, factor),
            None => ring.mul(&self.get(ring, exponent), factor),
        }
    }
}

/// Values for some of the variables.
pub struct Point<E>(Vec<(usize, Powers<E>)>);

impl<E: Clone> Point<E> {
    /// Variable v among `variables` takes `values[v]`, in monomials that divide `degrees`.
    pub fn new<R: Ring<Elem = E>>(ring: &R, variables: &[usize], values: &[E], degrees: &Monomial) -> Self {
        Point(variables.iter().map(|v| (*v, Powers::new(ring, &values[*v], degrees.exponent(*v)))).collect())
    }

    /// `factor` times the value of the monomial, in which the other variables count as 1.
    pub fn times<R: Ring<Elem = E>>(&self, ring: &R, monomial: &Monomial, factor: &E) -> E {
        work::poll();
        let mut occurring = self.0.iter().map(|(v, powers)| (monomial.exponent(*v), powers)).filter(|(e, _)| *e > 0);
        let first = occurring.next().map_or_else(|| factor.clone(), |(e, powers)| powers.times(ring, e, factor));
        occurring.fold(first, |value, (exponent, powers)| powers.times(ring, exponent, &value))
    }

    /// `f` as a polynomial in `x`, the one variable that has no value.
    pub fn restrict<R: Ring<Elem = E>>(&self, ring: &R, f: &Sparse<E>, x: usize) -> Dense<R> {
        let mut image = vec![ring.zero(); f.degree_in(x) as usize + 1];
        for term in f.terms() {
            let slot = &mut image[term.monomial.exponent(x) as usize];
            *slot = ring.add(slot, &self.times(ring, &term.monomial, &term.coefficient));
        }
        dense::trimmed(ring, image)
    }
}
