//! Deciding whether an algebra is a field.
//!
//! It is one exactly when some element has an irreducible minimal polynomial of full degree. If instead a minimal
//! polynomial factors as g·h, then g and h give two nonzero elements whose product is zero. A general element shows
//! one or the other.

use crate::factor::{finite, parameters, univariate};
use crate::field::{Algebra, Element, Field, Stage};
use crate::poly::dense;
use crate::work;

/// `None` when `algebra`, a quotient over the field `base`, is a field.
pub fn zero_divisors(base: &Field, algebra: &Algebra) -> Option<[Element; 2]> {
    work::phase("proving the ideal maximal");
    if let Some(modulus) = algebra.modulus_over(base) {
        return split(base, modulus).map(|pair| pair.map(|g| base.join(&g)));
    }
    if base.has_parameters() {
        return parameters::zero_divisors(base, algebra);
    }
    if let Some(stages) = algebra.stages() {
        return stage_by_stage(base.ground(), algebra, &stages);
    }
    if !algebra.is_finite() && patterns_prove_field(algebra) {
        return None;
    }
    for candidate in algebra.primitive_candidates() {
        let minimal = algebra.minpoly(&candidate);
        if let Some(pair) = split(base.ground(), &minimal) {
            return Some(pair.map(|g| dense::evaluate(algebra, &g, &candidate)));
        }
        if dense::degree(&minimal) == algebra.degree() {
            break;
        }
    }
    None
}

/// Two proper factors of a monic polynomial.
fn split(field: &Field, f: &[Element]) -> Option<[Vec<Element>; 2]> {
    let first = univariate::factors(field, f).swap_remove(0).polynomial;
    (first.len() < f.len()).then(|| [first.clone(), dense::quo(field, f, &first)])
}

/// Each equation of a tower must be irreducible over the field below it, which keeps the degrees small.
fn stage_by_stage(ground: &Field, algebra: &Algebra, stages: &[Stage]) -> Option<[Element; 2]> {
    let mut below = ground.clone();
    for (i, stage) in stages.iter().enumerate() {
        let equation = stage.over(&stages[..i], &below);
        if let Some(pair) = split(&below, &equation) {
            let above = below.extended(&equation);
            return Some(pair.map(|g| above.transfer(&below.join(&g), algebra, |v| stages[v].variable)));
        }
        below = below.with_root("", &equation);
    }
    None
}

/// A direct factor of the algebra would show its degree modulo every prime. For a generic field a few primes leave
/// no degree possible, with no arithmetic over Q at all.
fn patterns_prove_field(algebra: &Algebra) -> bool {
    let mut degrees = crate::factor::Degrees::all(algebra.degree());
    for zp in crate::factor::local_primes().take(24) {
        if let Some(image) = algebra.image(&zp) {
            degrees.restrict(&finite::degree_pattern(&zp, image.ring.modulus()));
        }
        if degrees.is_irreducible() {
            return true;
        }
    }
    false
}
