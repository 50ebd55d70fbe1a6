//! The solutions of a system that lie in its finite field.

use super::exact::Triangular;
use super::system;
use crate::arith::sort;
use crate::factor::univariate;
use crate::field::Element;
use crate::ideal::{Component, Ideal, QuotientError};
use crate::poly::{OrderKind, dense};
use crate::tower;

#[derive(Default)]
pub struct FiniteSolutions {
    /// Ascending.
    pub points: Vec<Vec<Element>>,
    /// Of the distinct solutions over the algebraic closure.
    pub count: usize,
    /// The same with their multiplicities.
    pub length: usize,
}

impl FiniteSolutions {
    /// The error is never [`QuotientError::UnitIdeal`].
    pub fn new(ideal: &Ideal, max_degree: usize) -> Result<FiniteSolutions, QuotientError> {
        let found = if ideal.variables() == 1 { of_polynomial(ideal) } else { of_system(ideal, max_degree) };
        let mut solutions = match found {
            Err(QuotientError::UnitIdeal) => FiniteSolutions::default(),
            other => other?,
        };
        sort::by(&mut solutions.points, Vec::cmp);
        Ok(solutions)
    }
}

fn of_polynomial(ideal: &Ideal) -> Result<FiniteSolutions, QuotientError> {
    let (field, f) = (ideal.field(), system::generator(ideal)?);
    let parts = univariate::squarefree(field, &f).expect("the generator is not zero").parts;
    Ok(FiniteSolutions {
        points: tower::roots(field, &f, &[]).into_iter().map(|root| vec![root.value]).collect(),
        count: parts.iter().map(|part| dense::degree(&part.polynomial)).sum(),
        length: dense::degree(&f),
    })
}

fn of_system(ideal: &Ideal, max_degree: usize) -> Result<FiniteSolutions, QuotientError> {
    let length = system::quotient_dimension(ideal, max_degree)?;
    let components = ideal.decompose(OrderKind::Grevlex, max_degree)?;
    let point = |component: &Component| Triangular::of(&component.prime).generic_point(&[]).coordinates;
    Ok(FiniteSolutions {
        points: components.iter().filter(|component| component.degree == 1).map(point).collect(),
        count: components.iter().map(|component| component.degree).sum(),
        length,
    })
}
