//! The choice between the two ways to a normal form.
//!
//! A table of forms pays when the rules are dense, since each entry is used many times. When they have few terms for
//! their degree it would hold an entry for every monomial on the way, and division is far cheaper.

use super::Rule;
use super::division::Division;
use super::forms::Forms;
use super::sums::{Scalar, Sums};
use crate::poly::{Order, Sparse};

/// Below this degree a table is small, whatever the rules.
const LEAST_SPARSE_DEGREE: u64 = 16;

pub enum Reducer<'a, S: Sums> {
    Table(Forms<'a, S>),
    Division(Division<'a, S>),
}

impl<'a, S: Sums> Reducer<'a, S> {
    /// No leading monomial may divide another. There is one more variable than `order` has if the rules were
    /// homogenized.
    pub fn new(sums: &'a S, order: &'a Order, variables: usize, rules: &[Rule<Scalar<S>>]) -> Self {
        let longest = rules.iter().map(|rule| rule.polynomial.terms().len() as u64).max().unwrap_or(0);
        if rules.iter().any(|rule| rule.polynomial.degree() >= LEAST_SPARSE_DEGREE.max(2 * longest)) {
            Reducer::Division(Division::new(sums, order, variables, rules))
        } else {
            Reducer::Table(Forms::new(sums, variables, rules))
        }
    }

    /// The normal form; over Q, a multiple of it.
    pub fn remainder(&mut self, f: &Sparse<Scalar<S>>) -> Sparse<Scalar<S>> {
        match self {
            Reducer::Table(forms) => forms.remainder(f),
            Reducer::Division(division) => division.remainder(f),
        }
    }

    /// The rules with their tails reduced.
    pub fn reduced_rules(&mut self) -> Vec<Rule<Scalar<S>>> {
        match self {
            Reducer::Table(forms) => forms.reduced_rules(),
            Reducer::Division(division) => division.reduced_rules(),
        }
    }

    /// Whether the rules are a Gröbner basis of an ideal that holds `members`.
    pub fn is_basis_holding(&mut self, members: &[Sparse<Scalar<S>>]) -> bool {
        match self {
            Reducer::Table(forms) => forms.is_basis_holding(members),
            Reducer::Division(division) => division.is_basis_holding(members),
        }
    }
}
