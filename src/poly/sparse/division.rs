//! Division of sparse polynomials in the lexicographic order.
//!
//! Each term of the divisor walks along the quotient as it grows, and a heap merges their products (Johnson's
//! division). So memory follows the result, and each coefficient is one sum of products.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::keys::{Key, Packing};
use super::{Sparse, Term};
use crate::arith::Ring;
use crate::poly::Monomial;
use crate::work;

/// No term of the remainder is a multiple of the divisor's first term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Division<E> {
    pub quotient: Sparse<E>,
    pub remainder: Sparse<E>,
}

/// The products of quotient and divisor terms that are still to be subtracted, by descending monomial.
struct Merge<K> {
    divisor: Vec<K>,
    quotient: Vec<K>,
    /// The quotient term that each divisor term has reached.
    cursors: Vec<usize>,
    /// The divisor terms that have passed the whole quotient so far.
    waiting: Vec<usize>,
    heap: BinaryHeap<K>,
    /// A divisor term due at each key in the heap; `links` chains the others.
    due: FxHashMap<K, usize>,
    links: Vec<Option<usize>>,
}

impl<K: Key> Merge<K> {
    fn new(divisor: Vec<K>) -> Self {
        let (n, heap, due) = (divisor.len(), BinaryHeap::new(), FxHashMap::default());
        let (cursors, waiting, links) = (vec![0; n], (1..n).collect(), vec![None; n]);
        Merge { divisor, quotient: Vec::new(), cursors, waiting, heap, due, links }
    }

    fn schedule(&mut self, j: usize) {
        let Some(key) = self.quotient.get(self.cursors[j]) else { return self.waiting.push(j) };
        self.links[j] = match self.due.entry(key.times(&self.divisor[j])) {
            Entry::Occupied(mut chain) => Some(chain.insert(j)),
            Entry::Vacant(slot) => {
                self.heap.push(slot.key().clone());
                slot.insert(j);
                None
            }
        };
    }

    fn push(&mut self, key: K) {
        self.quotient.push(key);
        while let Some(j) = self.waiting.pop() {
            self.schedule(j);
        }
    }

    /// Moves the positions in the quotient and the divisor of the largest products to `pairs`.
    fn pop(&mut self, pairs: &mut Vec<(usize, usize)>) {
        let head = self.heap.pop().and_then(|key| self.due.remove(&key));
        pairs.extend(std::iter::successors(head, |j| self.links[*j]).map(|j| (self.cursors[j], j)));
        for (_, j) in pairs {
            self.cursors[*j] += 1;
            self.schedule(*j);
        }
    }
}

impl<E: Clone + Send + Sync> Sparse<E> {
    /// `None` when the divisor is zero or its first coefficient is not a unit, or when a term of the quotient is not `allowed`.
    pub fn divide<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        divisor: &Self,
        allowed: impl FnMut(&Monomial, &E) -> bool,
    ) -> Option<Division<E>> {
        self.long_division(ring, divisor, Monomial::clone, false, allowed)
    }

    /// The quotient, if the divisor's first coefficient is a unit and there is no remainder.
    pub fn exact_quo<R: Ring<Elem = E>>(&self, ring: &R, divisor: &Self) -> Option<Self> {
        self.short_quo(ring, divisor, usize::MAX)
    }

    /// [`Sparse::exact_quo`], which also gives up on a quotient of more than `most` terms.
    pub fn short_quo<R: Ring<Elem = E>>(&self, ring: &R, divisor: &Self, most: usize) -> Option<Self> {
        let last = divisor.terms.last()?;
        let Some(own_last) = self.terms.last() else { return Some(Sparse::zero()) };
        let degrees = self.degrees();
        let bound = degrees.div(&divisor.degrees()).filter(|_| last.monomial.divides(&own_last.monomial))?;
        if let Some(answer) = self.small_quotient(ring, divisor, &bound, most) {
            return answer;
        }
        let terms = std::cell::Cell::new(0);
        let fits = |monomial: &Monomial, _: &E| terms.replace(terms.get() + 1) < most && monomial.divides(&bound);
        let quotient = |f: &Self, g: &Self| {
            let division = match Packing::new(&degrees) {
                Some(packing) => f.long_division(ring, g, |monomial| packing.pack(monomial), true, fits),
                None => f.long_division(ring, g, Monomial::clone, true, fits),
            };
            division.map(|division| division.quotient)
        };
        // By Gauss's lemma the quotient then has few denominators, if any.
        match [self, divisor].map(|f| f.denominator(ring)) {
            [None, None] => quotient(self, divisor),
            denominators => {
                let [a, b] = denominators.map(|denominator| denominator.unwrap_or_else(|| ring.one()));
                let scaled = quotient(&self.scale(ring, &ring.mul(&a, &b)), &divisor.scale(ring, &b))?;
                Some(scaled.scale(ring, &ring.inv(&a)?))
            }
        }
    }

    /// Gives up at a quotient term that is not `allowed`, and if it must be `exact`, at the first remainder.
    fn long_division<R: Ring<Elem = E>, K: Key>(
        &self,
        ring: &R,
        divisor: &Self,
        key: impl Fn(&Monomial) -> K,
        exact: bool,
        mut allowed: impl FnMut(&Monomial, &E) -> bool,
    ) -> Option<Division<E>> {
        let (g, lead) = (&divisor.terms, divisor.terms.first()?);
        let inverse = if ring.is_one(&lead.coefficient) { None } else { Some(ring.inv(&lead.coefficient)?) };
        let mut merge = Merge::new(divisor.keys(&key));
        let mut dividend = self.terms.iter().map(|term| (key(&term.monomial), term)).peekable();
        let (mut quotient, mut remainder, mut pairs) = (Vec::<Term<E>>::new(), Vec::new(), Vec::new());
        while dividend.peek().is_some() || !merge.heap.is_empty() {
            work::poll();
            let own = dividend.next_if(|(key, _)| Some(key) >= merge.heap.peek());
            pairs.clear();
            if own.as_ref().is_none_or(|(key, _)| Some(key) == merge.heap.peek()) {
                merge.pop(&mut pairs);
            }
            let sum = ring.dot_pairs(pairs.iter().map(|(i, j)| (&quotient[*i].coefficient, &g[*j].coefficient)));
            let coefficient =
                own.as_ref().map_or_else(|| ring.neg(&sum), |(_, term)| ring.sub(&term.coefficient, &sum));
            if ring.is_zero(&coefficient) {
                continue;
            }
            let product = || quotient[pairs[0].0].monomial.mul(&g[pairs[0].1].monomial);
            let monomial = own.map_or_else(product, |(_, term)| term.monomial.clone());
            match monomial.div(&lead.monomial) {
                Some(monomial) if !allowed(&monomial, &coefficient) => return None,
                Some(monomial) => {
                    merge.push(key(&monomial));
                    let scaled = inverse.as_ref().map(|inverse| ring.mul(&coefficient, inverse));
                    quotient.push(Term { monomial, coefficient: scaled.unwrap_or(coefficient) });
                }
                None if exact => return None,
                _ => remainder.push(Term { monomial, coefficient }),
            }
        }
        Some(Division { quotient: Sparse::sorted(quotient), remainder: Sparse::sorted(remainder) })
    }
}
