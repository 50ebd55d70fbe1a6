//! The choice between the two ways to a normal form.
//!
//! A table of forms pays when the rules are dense, since each entry is used many times. When they have few terms for
//! their degree it would hold an entry for every monomial on the way, and division is far cheaper.

use super::Rule;
use super::division::Division;
use super::forms::Forms;
use super::pairs::{Overlap, overlaps};
use super::sums::{Scalar, Sums};
use crate::arith::Ring;
use crate::poly::{Order, Sparse};
use crate::work;

/// Below this degree a table is small, whatever the rules.
const LEAST_SPARSE_DEGREE: u64 = 16;

/// That the rules are a Gröbner basis, up to a degree, of an ideal that holds the members.
pub struct Claim<'a, E> {
    /// One more than the order has if the rules were homogenized.
    pub variables: usize,
    /// No leading monomial may divide another.
    pub rules: &'a [Rule<E>],
    pub members: &'a [Sparse<E>],
    pub degree: u64,
}

impl<'a, E: Clone + Send + Sync> Claim<'a, E> {
    /// In every degree.
    pub fn new(variables: usize, rules: &'a [Rule<E>], members: &'a [Sparse<E>]) -> Self {
        Claim { variables, rules, members, degree: u64::MAX }
    }

    pub fn overlaps(&self) -> Vec<Overlap> {
        overlaps(self.variables, self.rules.iter().map(|rule| &rule.lead), self.degree)
    }

    pub fn holds<S: Sums<Ring: Ring<Elem = E>>>(&self, sums: &S, order: &Order) -> bool {
        sums.decide(self).unwrap_or_else(|| self.holds_exactly(sums, order))
    }

    pub fn holds_exactly<S: Sums<Ring: Ring<Elem = E>>>(&self, sums: &S, order: &Order) -> bool {
        if !suits_table(self.rules) {
            return self.holds_by_division(sums, order, 1);
        }
        let mut forms = Forms::new(sums, self.variables, self.rules);
        forms.holds(self.members) && self.overlaps().iter().all(|overlap| forms.resolves(overlap))
    }

    /// The pairs are dealt into so many `shares`, which the cores take.
    pub fn holds_by_division<S: Sums<Ring: Ring<Elem = E>>>(&self, sums: &S, order: &Order, shares: usize) -> bool {
        let holds = |share: usize| {
            let mut division = Division::new(sums, order, self.variables, self.rules);
            self.members.iter().skip(share).step_by(shares).all(|f| division.holds(f))
                && division.resolves_pairs(self.degree, &|[i, j]| (i + j) % shares == share)
        };
        !work::map_range(shares > 1, 0..shares, &holds).contains(&false)
    }
}

pub fn suits_table<E: Clone>(rules: &[Rule<E>]) -> bool {
    let longest = rules.iter().map(|rule| rule.polynomial.terms().len() as u64).max().unwrap_or(0);
    rules.iter().all(|rule| rule.polynomial.degree() < LEAST_SPARSE_DEGREE.max(2 * longest))
}

pub enum Reducer<'a, S: Sums> {
    Table(Forms<'a, S>),
    Division(Division<'a, S>),
}

impl<'a, S: Sums> Reducer<'a, S> {
    /// No leading monomial may divide another. There is one more variable than `order` has if the rules were
    /// homogenized.
    pub fn new(sums: &'a S, order: &Order, variables: usize, rules: &[Rule<Scalar<S>>]) -> Self {
        if suits_table(rules) {
            Reducer::Table(Forms::new(sums, variables, rules))
        } else {
            Reducer::Division(Division::new(sums, order, variables, rules))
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
}
