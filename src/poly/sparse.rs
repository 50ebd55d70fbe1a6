//! Polynomials in numbered variables, as lists of terms.

mod cuts;
mod division;
mod keys;
mod list;
mod product;
mod quotient;
mod small;
#[cfg(test)]
mod tests;
mod windows;
mod words;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use self::list::List;
use super::{Monomial, Order, OrderKind, dense};
use crate::arith::{Ring, sort};
use crate::work;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term<E> {
    pub monomial: Monomial,
    pub coefficient: E,
}

/// Nonzero terms in descending lexicographic order, variable 0 largest. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sparse<E> {
    terms: List<E>,
}

impl<E> Sparse<E> {
    /// For terms that are nonzero and descend already.
    fn sorted(terms: Vec<Term<E>>) -> Self {
        Sparse { terms: terms.into() }
    }
}

impl<E> Default for Sparse<E> {
    fn default() -> Self {
        Sparse { terms: List::EMPTY }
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
        Sparse::sorted(terms)
    }

    /// Apart from its caller, so that it is compiled once for each type of coefficient and not for each ring.
    fn sort(terms: &mut [Term<E>]) {
        // The stable sort merges a few runs in linear time. Many are better sorted by packed keys.
        let mut rises = terms.windows(2).filter(|pair| pair[0].monomial < pair[1].monomial);
        match rises.next() {
            None => (),
            Some(_) if rises.nth(8).is_none() => terms.sort_by(|a, b| b.monomial.cmp(&a.monomial)),
            Some(_) => {
                let monomials: Vec<_> = terms.iter().map(|term| &term.monomial).collect();
                let variables = monomials.iter().map(|monomial| monomial.exponents().len()).max().unwrap_or(0);
                let sources = Order::new(OrderKind::Lex, variables).ranking(&monomials);
                sort::permute(sources, &mut |i, j| terms.swap(i, j));
            }
        }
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
        Sparse::sorted(nonzero.map(term).collect())
    }

    /// For a polynomial in at most one variable, whichever it is.
    pub fn to_dense<R: Ring<Elem = E>>(&self, ring: &R) -> Vec<E> {
        let mut coefficients = vec![ring.zero(); self.degree() as usize + 1];
        for term in self.terms() {
            coefficients[term.monomial.degree() as usize] = term.coefficient.clone();
        }
        dense::trimmed(ring, coefficients)
    }

    pub fn terms(&self) -> &[Term<E>] {
        &self.terms
    }

    pub fn into_terms(self) -> Vec<Term<E>> {
        self.terms.into_vec()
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

    /// The terms, from the largest in `order` down.
    pub fn descending(&self, order: &Order) -> Vec<&Term<E>> {
        let monomials: Vec<_> = self.terms.iter().map(|term| &term.monomial).collect();
        order.ranking(&monomials).into_iter().map(|position| &self.terms[position]).collect()
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Option<&E> {
        self.terms.binary_search_by(|term| monomial.cmp(&term.monomial)).ok().map(|i| &self.terms[i].coefficient)
    }

    /// The total degree, and 0 for zero.
    pub fn degree(&self) -> u64 {
        self.terms.iter().map(|term| term.monomial.degree()).max().unwrap_or(0)
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        self.degrees().exponent(variable)
    }

    /// The degree in each variable, as the least common multiple of the monomials.
    pub fn degrees(&self) -> Monomial {
        self.terms.degrees()
    }

    /// The variables that occur, ascending.
    pub fn variables(&self) -> Vec<usize> {
        self.degrees().variables().collect()
    }

    /// Maps each coefficient into `ring`.
    pub fn map<R: Ring>(&self, ring: &R, image: impl FnMut(&E) -> R::Elem) -> Sparse<R::Elem> {
        let mut terms = self.map_nonzero(image).terms.into_vec();
        terms.retain(|term| !ring.is_zero(&term.coefficient));
        Sparse::sorted(terms)
    }

    /// Like [`Sparse::map`], for a map that takes no coefficient to zero.
    pub fn map_nonzero<T>(&self, mut image: impl FnMut(&E) -> T) -> Sparse<T> {
        let terms = self.terms.iter().map(|term| {
            work::poll();
            Term { monomial: term.monomial.clone(), coefficient: image(&term.coefficient) }
        });
        Sparse::sorted(terms.collect())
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
        Sparse::from_terms(ring, self.terms.iter().chain(other.terms()).cloned())
    }

    pub fn neg<R: Ring<Elem = E>>(&self, ring: &R) -> Self {
        self.map(ring, |c| ring.neg(c))
    }

    pub fn sub<R: Ring<Elem = E>>(&self, ring: &R, other: &Self) -> Self {
        Sparse::from_terms(ring, self.terms.iter().cloned().chain(other.neg(ring).into_terms()))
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
        let mut coefficients = vec![Vec::new(); self.degree_in(variable) as usize + usize::from(!self.is_zero())];
        for Term { monomial, coefficient } in self.terms() {
            let term = Term { monomial: monomial.with_exponent(variable, 0), coefficient: coefficient.clone() };
            coefficients[monomial.exponent(variable) as usize].push(term);
        }
        coefficients.into_iter().map(Sparse::sorted).collect()
    }

    /// Each power of `variable` that occurs, descending, with its coefficient.
    pub fn collected(&self, variable: usize) -> Vec<(u32, Self)> {
        let mut groups: BTreeMap<u32, Vec<Term<E>>> = BTreeMap::new();
        for Term { monomial, coefficient } in self.terms() {
            let term = Term { monomial: monomial.with_exponent(variable, 0), coefficient: coefficient.clone() };
            groups.entry(monomial.exponent(variable)).or_default().push(term);
        }
        groups.into_iter().rev().map(|(power, terms)| (power, Sparse::sorted(terms))).collect()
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
