//! The way to [`super::words`] and back, for polynomials whose coefficients are words over one denominator.

use num_integer::Integer;

use super::keys::Packing;
use super::quotient::{Bounds, Quotient, quotient};
use super::words::{self, Sum, Word};
use super::{Sparse, Term};
use crate::arith::Ring;
use crate::poly::Monomial;
use crate::work;

/// Past this many pairs of terms for each possible monomial, a convolution is faster.
const MAX_PAIRS_PER_SLOT: u128 = 400;

/// A polynomial times `denominator`.
struct Small<E> {
    terms: Vec<Word>,
    denominator: E,
}

impl<E: Clone + Send + Sync> Sparse<E> {
    fn to_small<R: Ring<Elem = E>>(&self, ring: &R, packing: &Packing) -> Option<Small<E>> {
        let (denominator, mut terms) = (self.denominator(ring), Vec::with_capacity(self.terms.len()));
        for Term { monomial, coefficient } in self.terms() {
            work::poll();
            let scaled = denominator.as_ref().map(|denominator| ring.mul(coefficient, denominator));
            terms.push((packing.pack_word(monomial), ring.to_word(scaled.as_ref().unwrap_or(coefficient))?));
        }
        Some(Small { terms, denominator: denominator.unwrap_or_else(|| ring.one()) })
    }

    fn from_sums<R: Ring<Elem = E>>(ring: &R, packing: &Packing, sums: &[Sum], scale: &E) -> Self {
        let characteristic = ring.word_characteristic().unwrap_or(0);
        let word =
            ring.to_word(scale).filter(|word| sums.iter().all(|(_, sum)| sum.checked_mul((*word).into()).is_some()));
        let mut terms = Vec::with_capacity(sums.len());
        for (key, sum) in sums {
            work::poll();
            let sum = sum * i128::from(word.unwrap_or(1));
            let value = match words::narrowed(sum, characteristic) {
                Some(0) => continue,
                Some(word) => ring.small(word),
                None => ring.integer(&sum.into()),
            };
            let coefficient = if word.is_none() { ring.mul(&value, scale) } else { value };
            terms.push(Term { monomial: packing.unpack(*key), coefficient });
        }
        terms.retain(|term| !ring.is_zero(&term.coefficient));
        Sparse::sorted(terms)
    }

    /// The product of two or more factors, taken from the left. `None` if anything outgrows a word.
    pub(super) fn small_product<R: Ring<Elem = E>>(ring: &R, factors: &[&Self]) -> Option<Self> {
        ring.to_word(&ring.one())?;
        let packing = Packing::of_words(&factors.iter().fold(Monomial::one(), |all, f| all.mul(&f.degrees())))?;
        // Constants mostly cancel the denominators.
        let (constants, factors): (Vec<&Self>, Vec<_>) = factors.iter().partition(|f| f.is_constant() && !f.is_zero());
        let smalls: Vec<_> = factors.iter().map(|f| f.to_small(ring, &packing)).collect::<Option<_>>()?;
        let (characteristic, (first, later)) = (ring.word_characteristic().unwrap_or(0), smalls.split_first()?);
        let mut sums: Vec<Sum> = first.terms.iter().map(|(key, c)| (*key, i128::from(*c))).collect();
        for Small { terms, .. } in later {
            (sums.len() as u128 * (terms.len() as u128) < packing.volume * MAX_PAIRS_PER_SLOT).then_some(())?;
            let word = |(key, sum): &Sum| Some((*key, words::narrowed(*sum, characteristic)?));
            sums = words::dot(&[[&sums.iter().map(word).collect::<Option<Vec<_>>>()?, terms]])?;
        }
        let denominator = later.iter().fold(first.denominator.clone(), |all, f| ring.mul(&all, &f.denominator));
        let scale = if ring.is_one(&denominator) { denominator } else { ring.inv(&denominator)? };
        let scale = constants.iter().fold(scale, |all, f| ring.mul(&all, &f.terms[0].coefficient));
        Some(Sparse::from_sums(ring, &packing, &sums, &scale))
    }

    /// The sum of the products. `None` if anything outgrows a word, or has a denominator.
    pub(super) fn small_dot<R: Ring<Elem = E>>(ring: &R, pairs: &[[&Self; 2]]) -> Option<Self> {
        let degrees = pairs.iter().fold(Monomial::one(), |all, [f, g]| all.lcm(&f.degrees().mul(&g.degrees())));
        let packing = Packing::of_words(&degrees)?;
        let whole = |f: &Self| f.to_small(ring, &packing).filter(|f| ring.is_one(&f.denominator)).map(|f| f.terms);
        let smalls: Vec<_> = pairs.iter().map(|[f, g]| Some([whole(f)?, whole(g)?])).collect::<Option<_>>()?;
        let sums = words::dot(&smalls.iter().map(|[f, g]| [&f[..], &g[..]]).collect::<Vec<_>>())?;
        Some(Sparse::from_sums(ring, &packing, &sums, &ring.one()))
    }

    /// [`Sparse::short_quo`] of a nonzero polynomial, for a quotient whose monomials must divide `bound`. `None` if
    /// anything outgrows a word.
    pub(super) fn small_quotient<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        divisor: &Self,
        bound: &Monomial,
        most_terms: usize,
    ) -> Option<Option<Self>> {
        let (characteristic, packing) = (ring.word_characteristic()?, Packing::of_words(&self.degrees())?);
        let (mut g, f) = (divisor.to_small(ring, &packing)?, self.to_small(ring, &packing)?);
        ring.inv(&divisor.terms[0].coefficient)?;
        // By Gauss's lemma, the quotient by a primitive polynomial has no denominator.
        let content = match characteristic {
            0 => i64::try_from(g.terms.iter().fold(0, |all, (_, c)| c.unsigned_abs().gcd(&all))).ok()?,
            _ => 1,
        };
        g.terms.iter_mut().for_each(|(_, c)| *c /= content);
        let allows = &|key| packing.unpack(key).divides(bound);
        match quotient(&f.terms, &g.terms, &Bounds { characteristic, most_terms, allows }) {
            Quotient::Overflow => None,
            Quotient::Refused => Some(None),
            Quotient::Exact(terms) => {
                let scale = ring.mul(&g.denominator, &ring.inv(&ring.mul(&f.denominator, &ring.small(content)))?);
                let sums: Vec<Sum> = terms.into_iter().map(|(key, c)| (key, c.into())).collect();
                Some(Some(Sparse::from_sums(ring, &packing, &sums, &scale)))
            }
        }
    }
}
