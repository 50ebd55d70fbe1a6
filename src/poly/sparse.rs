//! Polynomials in numbered variables, as lists of terms.

mod division;
mod keys;
mod product;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Monomial, Order, dense};
use crate::arith::Ring;
use crate::work;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term<E> {
    pub monomial: Monomial,
    pub coefficient: E,
}

/// Nonzero terms in descending lexicographic order, variable 0 largest.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sparse<E> {
    terms: Vec<Term<E>>,
}

impl<E> Default for Sparse<E> {
    fn default() -> Self {
        Sparse { terms: Vec::new() }
    }
}

impl<E: Clone> Sparse<E> {
    pub fn zero() -> Self {
        Sparse::default()
    }

    /// Sorts the terms, adds like ones and drops zeros.
    pub fn from_terms<R: Ring<Elem = E>>(ring: &R, terms: impl IntoIterator<Item = Term<E>>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        Self::sort(&mut terms);
        terms.dedup_by(|next, kept| {
            let is_like = next.monomial == kept.monomial;
            if is_like {
                work::poll();
                kept.coefficient = ring.add(&kept.coefficient, &next.coefficient);
            }
            is_like
        });
        terms.retain(|term| !ring.is_zero(&term.coefficient));
        Sparse { terms }
    }

    /// Apart from its caller, so that it is compiled once for each type of coefficient and not for each ring.
    fn sort(terms: &mut [Term<E>]) {
        terms.sort_by(|a, b| b.monomial.cmp(&a.monomial));
    }

    pub fn term<R: Ring<Elem = E>>(ring: &R, monomial: Monomial, coefficient: E) -> Self {
        Sparse::from_terms(ring, [Term { monomial, coefficient }])
    }

    pub fn constant<R: Ring<Elem = E>>(ring: &R, value: E) -> Self {
        Sparse::term(ring, Monomial::one(), value)
    }

    pub fn variable<R: Ring<Elem = E>>(ring: &R, variable: usize) -> Self {
        Sparse::term(ring, Monomial::power(variable, 1), ring.one())
    }

    pub fn from_dense<R: Ring<Elem = E>>(ring: &R, variable: usize, coefficients: &[E]) -> Self {
        let nonzero = coefficients.iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c));
        let term = |(i, c): (usize, &E)| Term { monomial: Monomial::power(variable, i as u32), coefficient: c.clone() };
        Sparse { terms: nonzero.map(term).collect() }
    }

    /// For a polynomial in at most one variable, whichever it is.
    pub fn to_dense<R: Ring<Elem = E>>(&self, ring: &R) -> Vec<E> {
        let mut coefficients = vec![ring.zero(); self.degree() as usize + 1];
        for term in &self.terms {
            coefficients[term.monomial.degree() as usize] = term.coefficient.clone();
        }
        dense::trimmed(ring, coefficients)
    }

    pub fn terms(&self) -> &[Term<E>] {
        &self.terms
    }

    pub fn into_terms(self) -> Vec<Term<E>> {
        self.terms
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.terms.first().is_none_or(|term| term.monomial.is_one())
    }

    /// The largest term in `order`. For the lexicographic order it is the first of [`Sparse::terms`].
    pub fn leading(&self, order: &Order) -> Option<&Term<E>> {
        self.terms.iter().max_by(|a, b| order.compare(&a.monomial, &b.monomial))
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Option<&E> {
        self.terms.binary_search_by(|term| monomial.cmp(&term.monomial)).ok().map(|i| &self.terms[i].coefficient)
    }

    /// The total degree, and 0 for zero.
    pub fn degree(&self) -> u64 {
        self.terms.iter().map(|term| term.monomial.degree()).max().unwrap_or(0)
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        self.terms.iter().map(|term| term.monomial.exponent(variable)).max().unwrap_or(0)
    }

    /// The degree in each variable, as the least common multiple of the monomials.
    pub fn degrees(&self) -> Monomial {
        let mut degrees = smallvec::SmallVec::<[u32; 8]>::new();
        for exponents in self.terms.iter().map(|term| term.monomial.exponents()) {
            if degrees.len() < exponents.len() {
                degrees.resize(exponents.len(), 0);
            }
            degrees.iter_mut().zip(exponents).for_each(|(degree, e)| *degree = (*degree).max(*e));
        }
        degrees.into_iter().collect()
    }

    /// The variables that occur, ascending.
    pub fn variables(&self) -> Vec<usize> {
        self.degrees().variables().collect()
    }

    /// Maps each coefficient into `ring`.
    pub fn map<R: Ring>(&self, ring: &R, mut image: impl FnMut(&E) -> R::Elem) -> Sparse<R::Elem> {
        let terms = self.terms.iter().map(|term| {
            work::poll();
            Term { monomial: term.monomial.clone(), coefficient: image(&term.coefficient) }
        });
        Sparse { terms: terms.filter(|term| !ring.is_zero(&term.coefficient)).collect() }
    }

    /// Like [`Sparse::map`], for a map that takes no coefficient to zero.
    pub fn map_nonzero<T>(&self, mut image: impl FnMut(&E) -> T) -> Sparse<T> {
        let term = |term: &Term<E>| Term { monomial: term.monomial.clone(), coefficient: image(&term.coefficient) };
        Sparse { terms: self.terms.iter().inspect(|_| work::poll()).map(term).collect() }
    }

    pub fn map_monomials<R: Ring<Elem = E>>(&self, ring: &R, image: impl Fn(&Monomial) -> Monomial) -> Self {
        let term = |term: &Term<E>| Term { monomial: image(&term.monomial), coefficient: term.coefficient.clone() };
        Sparse::from_terms(ring, self.terms.iter().map(term))
    }

    /// Moves variable i to `position(i)`.
    pub fn renamed<R: Ring<Elem = E>>(&self, ring: &R, position: impl Fn(usize) -> usize) -> Self {
        self.map_monomials(ring, |monomial| monomial.renamed(&position))
    }

    pub fn add<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Self {
        // The sort finds the two runs and merges them.
        Sparse::from_terms(ring, self.terms.iter().chain(&other.terms).cloned())
    }

    pub fn neg<R: Ring<Elem = E>>(&self, ring: &R) -> Self {
        self.map(ring, |c| ring.neg(c))
    }

    pub fn sub<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Self {
        Sparse::from_terms(ring, self.terms.iter().cloned().chain(other.neg(ring).terms))
    }

    pub fn scale<R: Ring<Elem = E>>(&self, ring: &R, factor: &E) -> Self {
        if ring.is_one(factor) { self.clone() } else { self.map(ring, |c| ring.mul(c, factor)) }
    }

    pub fn derivative<R: Ring<Elem = E>>(&self, ring: &R, variable: usize) -> Self {
        let terms = self.terms.iter().filter_map(|term| {
            let exponent = term.monomial.exponent(variable);
            let monomial = term.monomial.with_exponent(variable, exponent.checked_sub(1)?);
            Some(Term { monomial, coefficient: ring.mul(&term.coefficient, &ring.small(exponent.into())) })
        });
        Sparse::from_terms(ring, terms)
    }

    /// The coefficients as a polynomial in `variable`, from the constant term up.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Self> {
        let mut coefficients = vec![Sparse::zero(); self.degree_in(variable) as usize + usize::from(!self.is_zero())];
        for Term { monomial, coefficient } in &self.terms {
            let term = Term { monomial: monomial.with_exponent(variable, 0), coefficient: coefficient.clone() };
            coefficients[monomial.exponent(variable) as usize].terms.push(term);
        }
        coefficients
    }

    /// Each power of `variable` that occurs, descending, with its coefficient.
    pub fn collected(&self, variable: usize) -> Vec<(u32, Self)> {
        let mut groups: BTreeMap<u32, Self> = BTreeMap::new();
        for Term { monomial, coefficient } in &self.terms {
            let term = Term { monomial: monomial.with_exponent(variable, 0), coefficient: coefficient.clone() };
            groups.entry(monomial.exponent(variable)).or_default().terms.push(term);
        }
        groups.into_iter().rev().collect()
    }

    /// The value in `ring` at `point`, with coefficients mapped by `image`.
    pub fn evaluate<R: Ring>(&self, ring: &R, point: &[R::Elem], image: impl Fn(&E) -> R::Elem) -> R::Elem {
        let mut powers: FxHashMap<(usize, u32), R::Elem> = FxHashMap::default();
        self.terms.iter().fold(ring.zero(), |sum, term| {
            work::poll();
            let value = term.monomial.variables().fold(image(&term.coefficient), |value, variable| {
                let exponent = term.monomial.exponent(variable);
                let power = powers.entry((variable, exponent));
                ring.mul(&value, power.or_insert_with(|| ring.pow(&point[variable], exponent.into())))
            });
            ring.add(&sum, &value)
        })
    }
}
