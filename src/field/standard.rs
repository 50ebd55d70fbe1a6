//! The standard monomials of a zero-dimensional ideal, and how every other monomial is reached from them.
//!
//! Monomials get numbers: first the standard ones, ascending; then the leading monomials of the Gröbner basis;
//! then the others, as they are met.

use std::sync::{Mutex, OnceLock};

use rustc_hash::FxHashMap;

use crate::arith::sort;
use crate::poly::{Monomial, Order};
use crate::work::{self, lock};

fn standard_monomials(leads: &[Monomial], variables: usize) -> Vec<Monomial> {
    let is_standard = |monomial: &Monomial| !leads.iter().any(|lead| lead.divides(monomial));
    let mut found: Vec<Monomial> = Some(Monomial::one()).filter(is_standard).into_iter().collect();
    let mut next = 0;
    while let Some(monomial) = found.get(next).cloned() {
        work::poll();
        // Multiplying only by variables from the last one present reaches each monomial once.
        let first = monomial.exponents().len().saturating_sub(1);
        found.extend((first..variables).map(|v| monomial.mul(&Monomial::power(v, 1))).filter(is_standard));
        next += 1;
    }
    found
}

/// A monomial as a variable times an earlier monomial.
#[derive(Clone, Copy)]
pub struct Step {
    pub variable: usize,
    pub from: usize,
}

#[derive(Default)]
struct Numbering {
    monomials: Vec<Monomial>,
    numbers: FxHashMap<Monomial, usize>,
}

impl Numbering {
    fn number(&mut self, monomial: Monomial) -> usize {
        *self.numbers.entry(monomial).or_insert_with_key(|monomial| {
            self.monomials.push(monomial.clone());
            self.monomials.len() - 1
        })
    }
}

pub struct Staircase {
    pub basis: Vec<Monomial>,
    pub leads: Vec<Monomial>,
    /// From the smallest in the order.
    pub variables: Vec<usize>,
    index: FxHashMap<Monomial, usize>,
    numbering: Mutex<Numbering>,
    shifts: Vec<OnceLock<Vec<usize>>>,
    products: Vec<OnceLock<Vec<u32>>>,
    basis_steps: OnceLock<Vec<Step>>,
}

impl Staircase {
    pub fn new(leads: Vec<Monomial>, order: &Order) -> Staircase {
        let mut basis = standard_monomials(&leads, order.variables());
        sort::by(&mut basis, |a, b| order.compare(a, b));
        let mut variables: Vec<usize> = (0..order.variables()).collect();
        sort::by(&mut variables, |a, b| order.compare(&Monomial::power(*a, 1), &Monomial::power(*b, 1)));
        let mut numbering = Numbering::default();
        for monomial in basis.iter().chain(&leads) {
            numbering.number(monomial.clone());
        }
        Staircase {
            index: basis.iter().cloned().zip(0..).collect(),
            shifts: variables.iter().map(|_| OnceLock::new()).collect(),
            products: basis.iter().map(|_| OnceLock::new()).collect(),
            basis_steps: OnceLock::new(),
            numbering: Mutex::new(numbering),
            basis,
            leads,
            variables,
        }
    }

    /// The position of a standard monomial.
    pub fn position(&self, monomial: &Monomial) -> Option<usize> {
        self.index.get(monomial).copied()
    }

    pub fn number(&self, monomial: &Monomial) -> usize {
        self.position(monomial).unwrap_or_else(|| lock(&self.numbering).number(monomial.clone()))
    }

    /// The numbers of the standard monomials times `variable`.
    pub fn shifts(&self, variable: usize) -> &[usize] {
        let factor = Monomial::power(variable, 1);
        work::once::<Vec<_>>(&self.shifts[variable], || {
            self.basis.iter().map(|b| self.number(&b.mul(&factor))).collect()
        })
    }

    /// The numbers of the standard monomials times the one at `position`.
    pub fn products(&self, position: usize) -> &[u32] {
        let factor = &self.basis[position];
        work::once::<Vec<_>>(&self.products[position], || {
            self.basis.iter().map(|b| self.number(&b.mul(factor)) as u32).collect()
        })
    }

    /// The step to each standard monomial after 1.
    pub fn basis_steps(&self) -> &[Step] {
        work::once::<Vec<_>>(&self.basis_steps, || (1..self.basis.len()).map(|position| self.step(position)).collect())
    }

    /// For a standard monomial other than 1 the step is from a standard one. For a monomial that is neither
    /// standard nor leading it is from a nonstandard one.
    pub fn step(&self, number: usize) -> Step {
        let monomial = lock(&self.numbering).monomials[number].clone();
        let is_standard = number < self.basis.len();
        // Small variables first: in grevlex, multiplying by the smallest meets only leading monomials.
        let mut steps = self.variables.iter().filter_map(|variable| {
            let quotient = monomial.div(&Monomial::power(*variable, 1))?;
            let is_usable = self.position(&quotient).is_some() == is_standard;
            is_usable.then(|| Step { variable: *variable, from: self.number(&quotient) })
        });
        steps.next().expect("only 1 and the leading monomials have no step")
    }
}
