//! Factoring in one variable: squarefree parts, the choice of a route, and the final check.

use std::collections::BTreeSet;

pub use super::squarefree::squarefree;
use super::{Factor, FactorError, Factorization, Irreducible, Method, Options, Part, Proof, Route, Squarefree};
use super::{charpoly, finite, products};
use crate::arith::sort;
use crate::field::{Element, Field};
use crate::poly::Sparse;

type Polynomial = Vec<Element>;

pub fn factor(field: &Field, f: &[Element], options: &Options) -> Result<Factorization<Polynomial>, FactorError> {
    if options.method == Method::Charpoly || !options.using.is_empty() {
        return Ok(charpoly::explain(field, f, options)?.result);
    }
    if options.method != Method::Auto && (field.is_modular() || field.has_parameters()) {
        return Err(FactorError::NumberFieldsOnly(options.method));
    }
    if field.has_parameters() {
        let Factorization { unit, factors, routes } =
            super::parameters::factor(field, &Sparse::from_dense(field, 0, f))?;
        let dense = |factor: Factor| factor.map(|g| g.to_dense(field));
        return Ok(Factorization { unit, factors: factors.into_iter().map(dense).collect(), routes });
    }
    let parts = squarefree(field, f)?;
    Ok(assemble(field, &parts, |part, routes| {
        if field.is_finite() {
            routes.insert(Route::Finite);
            finite::factor_declared(field, part)
        } else {
            super::number::factor_squarefree(field, part, options.method, routes)
        }
    }))
}

/// The factorization by the fastest route, of a polynomial known not to be zero.
pub fn factors(field: &Field, f: &[Element]) -> Vec<Factor<Polynomial>> {
    super::within_limits(factor(field, f, &Options::default())).factors
}

/// Splits each part, multiplies its factors back, and puts them in order. The parts have been multiplied back already.
pub(super) fn assemble(
    field: &Field,
    squarefree: &Squarefree<Polynomial>,
    mut split: impl FnMut(&[Element], &mut BTreeSet<Route>) -> Vec<Irreducible>,
) -> Factorization<Polynomial> {
    field.note_use();
    let (mut factors, mut routes) = (Vec::new(), BTreeSet::new());
    for Part { polynomial, multiplicity } in &squarefree.parts {
        let whole = || vec![Irreducible { polynomial: polynomial.clone(), proof: Proof::Linear }];
        let found = if polynomial.len() == 2 { whole() } else { split(polynomial, &mut routes) };
        assert!(products::multiply_back(field, &found) == *polynomial, "the factors multiply back");
        factors.extend(found.into_iter().map(|Irreducible { polynomial, proof }| Factor {
            proof: if polynomial.len() == 2 { Proof::Linear } else { proof },
            polynomial,
            multiplicity: *multiplicity,
        }));
    }
    sort::by(&mut factors, |a, b| {
        let (a, b) = (&a.polynomial, &b.polynomial);
        a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    });
    let routes = if routes.is_empty() { vec![Route::Trivial] } else { routes.into_iter().collect() };
    Factorization { unit: squarefree.unit.clone(), factors, routes }
}
