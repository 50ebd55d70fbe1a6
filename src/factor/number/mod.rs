//! Factoring squarefree polynomials over Q and number fields, beginning in the lowest field that will do.

mod abelian;
mod bounds;
mod cyclotomic;
mod descent;
mod factorer;
mod frame;
mod inert;
mod local;
mod places;
mod powers;
mod recombine;
mod search;
mod sizes;
mod survey;

use std::collections::BTreeSet;

use descent::Tower;
use factorer::Factorer;
pub use survey::{frobenius_patterns, has_squarefree_image};

use super::{Irreducible, Method, Proof, Route, products};
use crate::arith::Ring;
use crate::field::{Element, Field};
use crate::poly::dense;

type Polynomial = Vec<Element>;

/// The irreducible factors of a monic squarefree polynomial.
pub fn factor_squarefree(
    field: &Field,
    f: &[Element],
    method: Method,
    routes: &mut BTreeSet<Route>,
) -> Vec<Irreducible> {
    if field.degree() == 1 {
        routes.insert(Route::Rational);
        let searched = || Factorer::new(field.ground(), Method::Lattice, &mut BTreeSet::new()).deflated(f);
        return cyclotomic::factor(field.ground(), f).unwrap_or_else(searched);
    }
    if method == Method::Descent {
        let Some(tower) = Tower::new(field) else { return factor_squarefree(field, f, Method::Auto, routes) };
        routes.insert(Route::Descent);
        return tower.climb(f);
    }
    if method != Method::Auto {
        return Factorer::new(field, method, routes).deflated(f);
    }
    let floor = field.lowest_with(f);
    if floor.degree() < field.degree() {
        let below = factor_squarefree(floor, f, method, routes);
        let mut factorer = Factorer::new(field, method, routes);
        return below.into_iter().flat_map(|g| factorer.above(g.polynomial, field.degree() / floor.degree())).collect();
    }
    let Some((shift, centred)) = centred_below(field, f) else {
        return Factorer::new(field, method, routes).deflated(f);
    };
    let shifted_back = |Irreducible { polynomial, proof }: Irreducible| Irreducible {
        polynomial: dense::translated(field, &polynomial, &shift),
        proof: Proof::Shifted(Box::new(proof)),
    };
    factor_squarefree(field, &centred, method, routes).into_iter().map(shifted_back).collect()
}

/// The factors of a monic polynomial that is irreducible over Q. They have been proved to divide it, but may not have been
/// multiplied back.
pub fn factor_from_rationals(field: &Field, f: &[Element]) -> Vec<Polynomial> {
    let factors = Factorer::new(field, Method::Auto, &mut BTreeSet::new()).above(f.to_vec(), field.degree());
    products::forget();
    factors.into_iter().map(|factor| factor.polynomial).collect()
}

/// The s and g with f(y) = g(y + s) for which the roots of g have the sum 0, if g lies in a lower field of the tower.
fn centred_below(field: &Field, f: &[Element]) -> Option<(Element, Polynomial)> {
    let d = dense::degree(f);
    let is_lower = |g: &[Element]| field.lowest_with(g).degree() < field.degree();
    (d > 1 && !is_lower(&f[d - 1..])).then_some(())?;
    let shift = field.mul(&f[d - 1], &field.inv(&field.small(d as i64))?);
    // Its third coefficient rules nearly every polynomial out, at the cost of one product.
    let pairs = field.small((d * (d - 1) / 2) as i64);
    is_lower(&[field.sub(&f[d - 2], &field.mul(&field.mul(&shift, &shift), &pairs))]).then_some(())?;
    let centred = dense::translated(field, f, &field.neg(&shift));
    is_lower(&centred).then_some((shift, centred))
}

/// Of the longest number in `f`.
fn bits(f: &[Element]) -> u64 {
    f.iter().map(Element::bits).max().unwrap_or(0)
}

/// Divides out those of the `candidates` that divide `f`, and says which they were.
fn divide_out(field: &Field, f: &mut Polynomial, candidates: &[Polynomial]) -> Vec<bool> {
    if candidates.is_empty() {
        return Vec::new();
    }
    crate::work::phase("multiplying back");
    let product = products::remembered(field, candidates);
    let quotient = if product.len() == f.len() {
        (product == *f).then(|| vec![f[f.len() - 1].clone()])
    } else {
        field.exact_quo(f, &product)
    };
    if let Some(quotient) = quotient {
        *f = quotient;
        return vec![true; candidates.len()];
    }
    if candidates.len() == 1 {
        return vec![false];
    }
    candidates.chunks(candidates.len().div_ceil(2)).flat_map(|half| divide_out(field, f, half)).collect()
}

/// The true factors among `candidates` and their cofactor, unless there are none.
fn pieces(field: &Field, f: &[Element], candidates: Vec<Polynomial>) -> Option<Vec<Polynomial>> {
    let mut rest = f.to_vec();
    let divides = divide_out(field, &mut rest, &candidates);
    let mut pieces: Vec<_> =
        candidates.into_iter().zip(divides).filter_map(|(g, divides)| divides.then_some(g)).collect();
    pieces.extend((rest.len() > 1).then_some(rest));
    (pieces.len() > 1).then_some(pieces)
}
