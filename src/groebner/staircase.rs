//! The dimension and degree of an ideal, read from the leading monomials of a Gröbner basis.
//!
//! The standard monomials fall into cones, each a monomial times all the monomials in some variables. The dimension
//! is the most variables that a cone has, and the degree is the number of such cones. They are counted a slice at a
//! time, so large exponents cost nothing.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::poly::Monomial;
use crate::work;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extent {
    pub dimension: usize,
    /// In positive dimension this is the degree of the ideal only if the order compares degrees first.
    pub degree: BigUint,
}

/// `None` for the unit ideal.
pub fn extent(leads: &[Monomial], variables: usize) -> Option<Extent> {
    work::poll();
    if leads.iter().any(Monomial::is_one) {
        return None;
    }
    let Some(variable) = leads.iter().filter_map(|lead| lead.variables().next_back()).max() else {
        return Some(Extent { dimension: variables, degree: BigUint::one() });
    };
    let mut steps: Vec<u32> = leads.iter().map(|lead| lead.exponent(variable)).chain([0]).collect();
    steps.sort_unstable();
    steps.dedup();
    let slices = steps.iter().enumerate().map_while(|(i, step)| {
        let below = leads.iter().filter(|lead| lead.exponent(variable) <= *step);
        let Extent { dimension, degree } =
            extent(&minimal(below.map(|lead| lead.with_exponent(variable, 0)).collect()), variables - 1)?;
        Some(match steps.get(i + 1) {
            Some(next) => Extent { dimension, degree: degree * (next - step) },
            None => Extent { dimension: dimension + 1, degree },
        })
    });
    slices.reduce(|a, b| match a.dimension.cmp(&b.dimension) {
        Ordering::Less => b,
        Ordering::Equal => Extent { degree: a.degree + b.degree, ..a },
        Ordering::Greater => a,
    })
}

/// The number of standard monomials, if it is finite.
pub fn count(leads: &[Monomial], variables: usize) -> Option<BigUint> {
    let is_finite = free_variable(leads, variables).is_none();
    is_finite.then(|| extent(leads, variables).map_or_else(BigUint::zero, |extent| extent.degree))
}

/// The last variable of which every power is standard. There is one exactly when the quotient is infinite.
pub fn free_variable(leads: &[Monomial], variables: usize) -> Option<usize> {
    (0..variables).rev().find(|variable| !leads.iter().any(|lead| lead.variables().all(|v| v == *variable)))
}

fn minimal(mut monomials: Vec<Monomial>) -> Vec<Monomial> {
    monomials.sort_unstable();
    let mut kept: Vec<Monomial> = Vec::new();
    for monomial in monomials {
        if !kept.iter().any(|other| other.divides(&monomial)) {
            kept.push(monomial);
        }
    }
    kept
}
