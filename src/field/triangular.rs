//! Recognizing an algebra as a tower, whose generators are adjoined one at a time.

use num_bigint::BigInt;

use super::{Algebra, Element};
use crate::arith::Integers;
use crate::poly::{Monomial, Sparse};

/// One generator and its equation, which holds only it and the generators of earlier stages.
pub struct Stage {
    pub variable: usize,
    /// Its leading coefficient in `variable` lies in the ground field.
    pub equation: Sparse<BigInt>,
}

impl Algebra {
    /// The Gröbner basis in an order that makes it triangular, if there is one.
    pub fn stages(&self) -> Option<Vec<Stage>> {
        let leads = &self.0.stairs.leads;
        if leads.len() > self.variables() {
            return None;
        }
        let stage = |(lead, equation): (&Monomial, _)| Stage { variable: lead.exponents().len() - 1, equation };
        let mut waiting: Vec<Stage> = leads.iter().zip(self.groebner_basis()).map(stage).collect();
        let mut stages: Vec<Stage> = Vec::new();
        while !waiting.is_empty() {
            let is_ready = |stage: &Stage| {
                let is_known = |v: &usize| {
                    *v == stage.variable || *v >= self.variables() || stages.iter().any(|done| done.variable == *v)
                };
                stage.equation.variables().iter().all(is_known)
            };
            let ready = waiting.iter().position(is_ready)?;
            stages.push(waiting.remove(ready));
        }
        Some(stages)
    }
}

impl Stage {
    /// The monic equation over `below`, whose generators are the variables of `earlier` in that order.
    pub fn over(&self, earlier: &[Stage], below: &Algebra) -> Vec<Element> {
        let position = |v: usize| earlier.iter().position(|stage| stage.variable == v).unwrap_or(earlier.len());
        let equation = self.equation.renamed(&Integers, position);
        let lead = Monomial::power(earlier.len(), self.equation.degree_in(self.variable));
        let scale = equation.coefficient(&lead).expect("the leading monomial is a pure power");
        below.unflatten(equation.terms(), scale).to_dense(below)
    }
}
