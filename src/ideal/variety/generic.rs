//! An ideal seen over the rational functions in a largest set of independent variables, where it is zero-dimensional
//! (Gianni, Trager and Zacharias).
//!
//! A Gröbner basis in which the free variables are lowest is also one over their field of fractions. What that field
//! makes of the ideal contracts to the saturation by the leading coefficients.

use num_bigint::BigUint;

use super::{GREVLEX, Ideal, Polynomial, QuotientError};
use crate::factor::parameters::{adjoin, maximal_ideals};
use crate::factor::{self, Options};
use crate::field::{Element, Field};
use crate::groebner::{Rule, staircase};
use crate::ideal::{coefficients, parameters};
use crate::poly::{Monomial, Order, Sparse, Term};

/// The distinct irreducible factors of a nonzero polynomial, simplest first.
pub fn irreducible_factors(field: &Field, f: &Polynomial) -> Vec<Polynomial> {
    let found = factor::within_limits(factor::factor(field, f, &Options::default()));
    found.factors.into_iter().map(|factor| factor.polynomial).collect()
}

pub struct Generic {
    field: Field,
    /// The free variables, and then the others. The rules number them in this order.
    variables: Vec<usize>,
    free: usize,
    rules: Vec<Rule<Element>>,
}

impl Generic {
    pub fn new(ideal: &Ideal, free: &[usize]) -> Generic {
        let field = ideal.field().clone();
        let variables: Vec<_> =
            free.iter().copied().chain((0..ideal.variables()).filter(|v| !free.contains(v))).collect();
        let position = |variable: usize| variables.iter().position(|own| *own == variable).unwrap_or_default();
        let generators: Vec<_> = ideal.basis(GREVLEX).iter().map(|f| f.renamed(&field, position)).collect();
        let order = Order::new(GREVLEX, free.len()).extended(GREVLEX, variables.len() - free.len());
        Generic { rules: coefficients::basis(&field, &order, &generators), field, variables, free: free.len() }
    }

    fn restored(&self, f: &Polynomial) -> Polynomial {
        f.renamed(&self.field, |position| self.variables[position])
    }

    /// The part of a monomial in the variables that are not free.
    fn bound(&self, monomial: &Monomial) -> Monomial {
        monomial.exponents().iter().skip(self.free).copied().collect()
    }

    /// A minimal basis over the rational functions. The rules ascend, so it has the smallest leading coefficients.
    fn minimal(&self) -> Vec<&Rule<Element>> {
        let mut kept: Vec<&Rule<Element>> = Vec::new();
        for rule in &self.rules {
            if !kept.iter().any(|other| self.bound(&other.lead).divides(&self.bound(&rule.lead))) {
                kept.push(rule);
            }
        }
        kept
    }

    /// Some elements of a reduced basis of the ideal.
    pub fn elements(&self) -> impl Iterator<Item = Polynomial> {
        self.minimal().into_iter().map(|rule| self.restored(&rule.polynomial))
    }

    /// The distinct irreducible factors of the leading coefficients, simplest first.
    pub fn denominators(&self) -> Vec<Polynomial> {
        let coefficient = |rule: &Rule<Element>| {
            let top = self.bound(&rule.lead);
            let terms = rule.polynomial.terms().iter().filter(|term| self.bound(&term.monomial) == top);
            let free = |term: &Term<Element>| Term {
                monomial: term.monomial.exponents().iter().take(self.free).copied().collect(),
                ..term.clone()
            };
            self.restored(&Sparse::from_terms(&self.field, terms.map(free)))
        };
        let mut factors: Vec<_> =
            self.minimal().into_iter().flat_map(|rule| irreducible_factors(&self.field, &coefficient(rule))).collect();
        crate::arith::sort::by(&mut factors, |f, g| {
            (f.degree(), f.terms().len(), f).cmp(&(g.degree(), g.terms().len(), g))
        });
        factors.dedup();
        factors
    }

    /// For each prime in which the free variables stay independent, what generates it with the ideal over their
    /// rational functions.
    pub fn cuts(&self, max_degree: usize) -> Result<Vec<Vec<Polynomial>>, QuotientError> {
        let (minimal, count, kept) = (self.minimal(), self.variables.len() - self.free, self.field.parameter_count());
        let leads: Vec<_> = minimal.iter().map(|rule| self.bound(&rule.lead)).collect();
        let degree = staircase::count(&leads, count).expect("the free variables are as many as can be");
        if degree == 1u8.into() {
            return Ok(vec![Vec::new()]);
        }
        if degree * self.field.degree() > max_degree.into() {
            return Err(QuotientError::TooLarge);
        }
        let functions = adjoin(&self.field, &vec![String::new(); self.free]);
        let basis: Vec<_> = minimal.iter().map(|rule| functions.absorbed(&rule.polynomial, kept)).collect();
        let algebra =
            functions.quotient(GREVLEX, count, &parameters::reduced(&functions, &Order::new(GREVLEX, count), &basis));
        let restored =
            |cuts: Vec<Polynomial>| cuts.iter().map(|cut| self.restored(&functions.released(cut, kept))).collect();
        Ok(maximal_ideals(&functions, &algebra).into_iter().map(restored).collect())
    }
}

impl Ideal {
    /// As many variables as the dimension, in which no leading monomial is written. Among a few such sets it is the one
    /// that promises the smallest degree.
    pub fn free_variables(&self) -> Vec<usize> {
        const TRIES: usize = 12;
        let (leads, count, dimension) = (self.leads(), self.variables(), self.dimension());
        let greedy = |start: usize| {
            let (mut free, mut leads, mut degree) = (Vec::new(), leads.clone(), BigUint::ZERO);
            for variable in (0..count).rev().cycle().skip(start).take(count) {
                let without: Vec<_> = leads.iter().map(|lead| lead.with_exponent(variable, 0)).collect();
                // A variable that is set to 1 leaves the leading monomials, and so still counts towards their dimension.
                if let Some(extent) = staircase::extent(&without, count).filter(|extent| extent.dimension == dimension)
                    && free.len() < dimension
                {
                    free.push(variable);
                    (leads, degree) = (without, extent.degree);
                }
            }
            free.sort_unstable();
            (degree, free)
        };
        (0..count.min(TRIES)).map(greedy).min_by(|a, b| a.0.cmp(&b.0)).map_or_else(Vec::new, |(_, free)| free)
    }

    /// The saturation by `f`, unless that is this ideal. It may be known to be unmixed.
    pub(super) fn saturated(&self, f: &Polynomial, is_unmixed: bool) -> Option<Ideal> {
        let lead = &f.leading(&self.order(GREVLEX))?.monomial;
        let is_regular = self.leads().iter().all(|own| own.gcd(lead).is_one())
            || is_unmixed && self.with([f.clone()]).extent().is_none_or(|extent| extent.dimension < self.dimension());
        let saturation = (!is_regular).then(|| self.presented(GREVLEX).saturation(&self.generated_by([f.clone()])))?;
        (saturation.basis(GREVLEX) != self.basis(GREVLEX)).then_some(saturation)
    }

    /// The intersection of the components in which the `free` variables stay independent.
    pub(super) fn contraction(&self, free: &[usize]) -> Ideal {
        if free.is_empty() {
            return self.clone();
        }
        Generic::new(self, free)
            .denominators()
            .iter()
            .fold(self.clone(), |ideal, f| ideal.saturated(f, false).unwrap_or(ideal))
    }
}
