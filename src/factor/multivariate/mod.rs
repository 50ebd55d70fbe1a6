//! Factors, squarefree parts and gcds in several variables, over any field.
//!
//! All three are guessed from images in two variables over large finite fields, by interpolation, and are
//! then proved by exact arithmetic. Unlucky choices cost another attempt, and never change a result.

mod absolute;
mod content;
mod exponents;
mod gcd;
mod image;
mod lift;
mod modular;
mod polygon;
mod reason;
mod split;
mod squarefree;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::collections::BTreeSet;

pub use absolute::{AbsoluteFactor, AbsoluteProof, NewField, absolute};
use exponents::strip;
use modular::Context;
pub use reason::Reason;
use split::Splitter;

use super::{Factor, FactorError, Factorization, Part, Proof, Route, Squarefree};
use crate::arith::sort;
use crate::field::{Element, Field};
use crate::poly::{Sparse, Term};
use crate::work;

type Polynomial = Sparse<Element>;

pub fn gcd(field: &Field, f: &Polynomial, g: &Polynomial) -> Polynomial {
    Context::lowest(field, &[f, g]).gcd(f, g)
}

pub fn squarefree(field: &Field, f: &Polynomial) -> Result<Squarefree, FactorError> {
    let unit = f.terms().first().ok_or(FactorError::Zero)?.coefficient.clone();
    let (monomial, rest) = strip(field, f);
    let pieces = Context::lowest(field, &[f]).pieces(&rest).into_iter();
    let pieces = pieces.map(|piece| Part { polynomial: piece.polynomial, multiplicity: piece.multiplicity });
    let power = |v: usize| Part { polynomial: Sparse::variable(field, v), multiplicity: monomial.exponent(v) as usize };
    Ok(Squarefree::gathered(field, unit, pieces.chain(monomial.variables().map(power)).collect()))
}

pub fn factor(field: &Field, f: &Polynomial) -> Result<Factorization, FactorError> {
    let unit = f.terms().first().ok_or(FactorError::Zero)?.coefficient.clone();
    field.note_use();
    let (monomial, rest) = strip(field, f);
    let (lowest, cx) = (Context::lowest(field, &[f]), Context::new(field));
    let mut splitter = Splitter { cx: &lowest, routes: BTreeSet::from([Route::Multivariate]), unverified: Some(&rest) };
    let mut factors = splitter.split(&rest, true)?;
    if lowest.field.degree() < field.degree() {
        (splitter.cx, splitter.unverified) = (&cx, Some(&*rest));
        factors =
            splitter.split_each(factors.into_iter().map(|factor| (factor.polynomial, factor.multiplicity)), true)?;
    }
    assert!(splitter.unverified.is_none_or(|f| multiplies_back(field, &factors, f)), "the factors multiply back");
    factors.extend(monomial.variables().map(|v| Factor {
        polynomial: Sparse::variable(field, v),
        multiplicity: monomial.exponent(v) as usize,
        proof: Proof::Linear,
    }));
    factors.iter_mut().filter(|factor| factor.polynomial.degree() == 1).for_each(|factor| factor.proof = Proof::Linear);
    sort::by(&mut factors, |a, b| simplest_first(&a.polynomial, &b.polynomial));
    splitter.routes.remove(&Route::Trivial);
    Ok(Factorization { unit, factors, routes: splitter.routes.into_iter().collect() })
}

/// By degree, then term by term: a polynomial that ends sooner, an earlier variable, a simpler coefficient.
pub(super) fn simplest_first(f: &Polynomial, g: &Polynomial) -> Ordering {
    fn key(term: &Term<Element>) -> impl Ord {
        (std::cmp::Reverse(&term.monomial), &term.coefficient)
    }
    let size = |f: &Polynomial| (f.degree(), f.terms().len());
    size(f).cmp(&size(g)).then_with(|| f.terms().iter().map(key).cmp(g.terms().iter().map(key)))
}

/// `f` over its first coefficient; zero stays zero.
pub(super) fn monic(field: &Field, f: &Polynomial) -> Polynomial {
    let Some(lead) = f.terms().first().map(|term| &term.coefficient).filter(|lead| !lead.is_one()) else {
        return f.clone();
    };
    let coefficients: Vec<Element> = f.terms().iter().map(|term| term.coefficient.clone()).collect();
    let mut quotients = field.divide_all(&coefficients, lead).unwrap_or_default().into_iter();
    f.map_nonzero(|_| quotients.next().expect("there is a quotient for each term"))
}

/// Whether `f` is exactly its first coefficient times the product of the factors.
pub(super) fn multiplies_back(field: &Field, factors: &[Factor], f: &Polynomial) -> bool {
    work::phase("multiplying the factors back");
    let powers = factors.iter().map(|factor| factor.polynomial.pow(field, factor.multiplicity as u32));
    let unit = f.terms().first().map(|term| Sparse::constant(field, term.coefficient.clone()));
    Sparse::product(field, &unit.into_iter().chain(powers).collect::<Vec<_>>()) == *f
}
