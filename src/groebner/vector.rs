//! Normal forms as they are stored, on numbered monomials.

use super::Rule;
use super::monomials::{Id, Monomials};
use super::sums::{Scalar, Sums};
use crate::arith::Ring;

pub const GROUPS: usize = 64;

/// A polynomial over a denominator. Normal forms are in lowest terms.
pub struct Vector<E> {
    pub support: Vec<Id>,
    pub numerators: Vec<E>,
    pub denominator: E,
}

/// What the leading monomial of `rule` equals.
pub fn tail<S: Sums>(sums: &S, monomials: &mut Monomials, rule: &Rule<Scalar<S>>) -> Vector<Scalar<S>> {
    let rest = rule.polynomial.terms().iter().filter(|term| term.monomial != rule.lead);
    let (support, numerators) =
        rest.map(|term| (monomials.intern(&term.monomial), sums.ring().neg(&term.coefficient))).unzip();
    let (numerators, denominator) = sums.lowest_terms(numerators, rule.leading_coefficient().clone());
    Vector { support, numerators, denominator }
}

/// The coefficients of an entry in a table of normal forms.
pub struct Row<E> {
    pub numerators: Vec<E>,
    pub denominator: E,
    /// The degree of the first monomial to have this row, modulo [`GROUPS`].
    pub group: usize,
    /// That of the row which gave its weights.
    pub source_group: Option<usize>,
    /// False if it has only been compared with sums whose weights are of that same group. Their equations then hold
    /// without it.
    pub is_needed: bool,
}

/// What a [certificate](super::certificate) needs of a table.
pub struct Record<E> {
    pub rows: Vec<Row<E>>,
    /// The monomials of each normal form.
    pub shape: Vec<Option<Vec<Id>>>,
    /// The groups of the rows that any one sum has combined are among the bits of one of these.
    pub meetings: Vec<u64>,
}
