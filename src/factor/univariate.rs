//! Factoring in one variable: squarefree parts, the choice of a route, and the final check.

use std::collections::BTreeSet;

use super::{Factor, FactorError, Factorization, Irreducible, Method, Options, Part, Proof, Route, Squarefree};
use super::{charpoly, finite};
use crate::arith::FiniteField;
use crate::field::{Element, Field, FiniteJob, Model};
use crate::poly::dense;
use crate::work;

type Polynomial = Vec<Element>;

struct FiniteParts<'a>(&'a [Element]);

impl FiniteJob for FiniteParts<'_> {
    type Output = Vec<Part<Polynomial>>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Self::Output {
        let parts = finite::squarefree(&model.field, &model.import_all(self.0)).into_iter();
        parts
            .map(|part| Part { polynomial: model.export_all(&part.polynomial), multiplicity: part.multiplicity })
            .collect()
    }
}

struct FiniteFactors<'a>(&'a [Element]);

impl FiniteJob for FiniteFactors<'_> {
    type Output = Vec<Irreducible>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Self::Output {
        let irreducible = |g: Vec<F::Elem>| Irreducible {
            polynomial: model.export_all(&g),
            proof: Proof::DistinctDegree { degree: dense::degree(&g) },
        };
        finite::factor_squarefree(&model.field, &model.import_all(self.0)).into_iter().map(irreducible).collect()
    }
}

pub fn squarefree(field: &Field, f: &[Element]) -> Result<Squarefree<Polynomial>, FactorError> {
    work::phase("finding repeated factors");
    let unit = f.last().ok_or(FactorError::Zero)?.clone();
    let f = field.monic(f);
    let mut parts = if field.is_finite() { field.run_finite(FiniteParts(&f)) } else { yun(field, &f) };
    parts.sort_by_key(|part| part.multiplicity);
    Ok(Squarefree { unit, parts })
}

/// Yun's squarefree decomposition of a monic polynomial in characteristic 0.
fn yun(field: &Field, f: &[Element]) -> Vec<Part<Polynomial>> {
    let quo = |a: &[Element], b: &[Element]| match b.len() {
        1 => a.to_vec(),
        _ => field.exact_quo(a, b).expect("a gcd divides"),
    };
    let (mut parts, mut rest, mut slope) = (Vec::new(), f.to_vec(), dense::derivative(field, f));
    for multiplicity in 0.. {
        if rest.len() == 1 {
            break;
        }
        let polynomial = if slope.is_empty() { rest.clone() } else { field.gcd(&rest, &slope) };
        rest = quo(&rest, &polynomial);
        slope = dense::sub(field, &quo(&slope, &polynomial), &dense::derivative(field, &rest));
        if multiplicity > 0 && polynomial.len() > 1 {
            parts.push(Part { polynomial, multiplicity });
        }
    }
    parts
}

pub fn factor(field: &Field, f: &[Element], options: &Options) -> Result<Factorization<Polynomial>, FactorError> {
    if options.method == Method::Charpoly || !options.using.is_empty() {
        return Ok(charpoly::explain(field, f, options)?.result);
    }
    if options.method != Method::Auto && field.is_finite() {
        return Err(FactorError::NumberFieldsOnly(options.method));
    }
    let parts = squarefree(field, f)?;
    Ok(assemble(field, &parts, |part, routes| {
        if field.is_finite() {
            routes.insert(Route::Finite);
            field.run_finite(FiniteFactors(part))
        } else {
            super::number::factor_squarefree(field, part, options.method, routes)
        }
    }))
}

/// The factorization by the fastest route, of a polynomial known not to be zero.
pub fn factors(field: &Field, f: &[Element]) -> Vec<Factor<Polynomial>> {
    factor(field, f, &Options::default()).expect("the polynomial is not zero").factors
}

/// Splits each part, multiplies the factors back, and puts them in order.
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
        // Over Q each route accepts a factor only after an exact product or division.
        if field.is_finite() || cfg!(debug_assertions) {
            let all: Vec<&[Element]> = found.iter().map(|factor| &factor.polynomial[..]).collect();
            assert!(dense::product(field, &all) == *polynomial, "the factors multiply back");
        }
        factors.extend(found.into_iter().map(|Irreducible { polynomial, proof }| Factor {
            proof: if polynomial.len() == 2 { Proof::Linear } else { proof },
            polynomial,
            multiplicity: *multiplicity,
        }));
    }
    factors.sort_by(|a, b| {
        let (a, b) = (&a.polynomial, &b.polynomial);
        a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    });
    let routes = if routes.is_empty() { vec![Route::Trivial] } else { routes.into_iter().collect() };
    Factorization { unit: squarefree.unit.clone(), factors, routes }
}
