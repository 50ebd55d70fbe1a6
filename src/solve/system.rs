//! A system over Q: a bound on the number of its solutions, and a parametrization that reaches the bound.

use std::cell::Cell;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::guess::{Failure, Quotient, candidate_weights};
use super::parametrization::{Parametrization, over_z};
use crate::arith::{Fractions, Integers, Zp};
use crate::field::{Element, Field};
use crate::groebner::table::Layout;
use crate::groebner::{Images, lift, staircase};
use crate::ideal::{Ideal, Polynomial, QuotientError};
use crate::poly::{Order, OrderKind, Sparse, dense};

/// Why there are no more solutions than were found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bound {
    /// 1 lies in the ideal.
    Inconsistent,
    /// They are the roots of a squarefree polynomial in the only unknown.
    Degree,
    /// Their number is the product of these degrees of the equations.
    Bezout(Vec<u64>),
    /// Their number is that of the standard monomials modulo a prime, for generators with no solution at infinity.
    Modular,
    /// Their number is that of the standard monomials of the radical, over Q.
    Radical,
}

pub struct Solved {
    pub parametrization: Parametrization,
    pub bound: Bound,
    /// The number of solutions, each counted with its multiplicity.
    pub length: usize,
    /// The ideal again, by generators whose basis is found sooner.
    pub ideal: Ideal,
}

/// For an ideal over Q. Without solutions it is [`QuotientError::UnitIdeal`].
pub fn solve(ideal: &Ideal, max_degree: usize) -> Result<Solved, QuotientError> {
    if ideal.variables() == 1 {
        return in_one_unknown(ideal);
    }
    let (equations, order) = (over_integers(ideal.generators()), Order::new(OrderKind::Grevlex, ideal.variables()));
    let mut ideal = ideal.clone();
    if ideal.cached_orders().next().is_none() {
        let mut generators = equations.clone();
        let images = Images::of_generators(&order, &mut generators);
        if generators != equations {
            let generators = generators.iter().map(|f| ideal.field().unflatten(f.terms(), &1.into())).collect();
            ideal = Ideal::new(ideal.field(), ideal.variables(), generators);
        }
        if let Some(length) = standard_monomials(&images, &order).filter(|length| *length > 0) {
            if length > max_degree {
                return Err(QuotientError::TooLarge);
            }
            if let Some(parametrization) = parametrize(&equations, &order, &images, Effort::FirstPrime) {
                return Ok(Solved { parametrization, bound: bound(&equations, &order, length), length, ideal });
            }
        }
    }
    let length = quotient_dimension(&ideal, max_degree)?;
    let by_basis = |ideal: &Ideal, effort: Effort| {
        let images = Images::of_basis(&order, &over_integers(ideal.basis(OrderKind::Grevlex)));
        parametrize(&equations, &order, &images, effort)
    };
    // Reaching the length proves the ideal radical, at less cost than asking for its radical.
    let parametrization = match by_basis(&ideal, Effort::FirstPrime) {
        Some(found) => found,
        None => {
            by_basis(&ideal.radical(OrderKind::Grevlex, max_degree)?, Effort::Endless).expect("it does not give up")
        }
    };
    Ok(Solved { parametrization, bound: Bound::Radical, length, ideal })
}

/// Their number, if it is finite.
fn standard_monomials(images: &Images, order: &Order) -> Option<usize> {
    let leads: Vec<_> = images.supports.iter().map(|support| support[0].clone()).collect();
    Some(staircase::count(&leads, order.variables())?.to_usize().unwrap_or(usize::MAX))
}

/// The better known of the reasons, for a `count` that has been found modulo a prime.
fn bound(equations: &[Sparse<BigInt>], order: &Order, count: usize) -> Bound {
    let degrees: Vec<_> = equations.iter().map(Sparse::degree).collect();
    let product = degrees.iter().fold(1, |all: u64, degree| all.saturating_mul(*degree));
    if degrees.len() == order.variables() && product == count as u64 { Bound::Bezout(degrees) } else { Bound::Modular }
}

/// Over the ideal's own field.
pub fn quotient_dimension(ideal: &Ideal, max_degree: usize) -> Result<usize, QuotientError> {
    let extent = ideal.extent().ok_or(QuotientError::UnitIdeal)?;
    if extent.dimension > 0 {
        return Err(QuotientError::Infinite(extent.dimension));
    }
    extent.degree.to_usize().filter(|degree| *degree <= max_degree).ok_or(QuotientError::TooLarge)
}

/// The monic generator of an ideal in one variable.
pub fn generator(ideal: &Ideal) -> Result<Vec<Element>, QuotientError> {
    let field = ideal.field();
    let f = ideal.generators().iter().fold(Vec::new(), |all, f| field.gcd(&all, &f.to_dense(field)));
    match f.len() {
        0 => Err(QuotientError::Infinite(1)),
        1 => Err(QuotientError::UnitIdeal),
        _ => Ok(f),
    }
}

/// Of a monic polynomial over Q.
pub fn squarefree_part(f: &[Element]) -> Vec<Element> {
    let q = Field::rationals();
    q.exact_quo(f, &q.gcd(f, &dense::derivative(&q, f))).expect("a gcd divides")
}

fn in_one_unknown(ideal: &Ideal) -> Result<Solved, QuotientError> {
    let f = generator(ideal)?;
    let parametrization = Parametrization::of_roots(over_z(&squarefree_part(&f)));
    Ok(Solved { parametrization, bound: Bound::Degree, length: dense::degree(&f), ideal: ideal.clone() })
}

fn over_integers(polynomials: &[Polynomial]) -> Vec<Sparse<BigInt>> {
    polynomials.iter().filter(|f| !f.is_zero()).map(|f| Field::rationals().flatten(f)).collect()
}

/// How long to search for a parametrization.
#[derive(Clone, Copy, PartialEq)]
enum Effort {
    /// The images may be wrong, or have repeated solutions.
    FirstPrime,
    /// They are those of a radical ideal over Q.
    Endless,
}

/// As many distinct solutions of the equations as the images have standard monomials, which are finitely many.
fn parametrize(
    equations: &[Sparse<BigInt>],
    order: &Order,
    images: &Images,
    effort: Effort,
) -> Option<Parametrization> {
    let unknowns = order.variables();
    let layout = &Layout::new(order, &(0..unknowns).collect::<Vec<_>>(), &images.supports)?;
    let quotient = |zp: &Zp| Some(Quotient { zp: *zp, layout, table: layout.table(zp, &images.modulo(zp)?), unknowns });
    let separate = |zp: &Zp| {
        let quotient = quotient(zp)?;
        for weights in candidate_weights(layout.variables.len()) {
            match quotient.parametrization(&weights) {
                Ok(row) => return Some((Some(weights), vec![row])),
                Err(Failure::Degenerate) => return None,
                Err(Failure::Collides) => {}
            }
        }
        None
    };
    // No weights stand for giving up.
    let has_tried = Cell::new(false);
    let learn = |zp: &Zp| match effort {
        Effort::Endless => separate(zp),
        Effort::FirstPrime => Some((!has_tried.replace(true)).then(|| separate(zp)).flatten().unwrap_or_default()),
    };
    lift(
        "parametrizing the solutions",
        learn,
        |weights, zp| match weights {
            Some(weights) => Some(vec![quotient(zp)?.parametrization(weights).ok()?]),
            None => Some(Vec::new()),
        },
        |weights, guess| {
            let Some(weights) = weights else { return Some(None) };
            let found = assembled(layout, weights, &guess[0], unknowns);
            (found.count() == layout.standard.len() && found.solves(equations)).then_some(Some(found))
        },
    )
}

/// From a row that [`Quotient::parametrization`] gave for these weights of the standard variables.
fn assembled(layout: &Layout, standard_weights: &[i64], row: &Fractions, unknowns: usize) -> Parametrization {
    let mut weights = vec![BigInt::ZERO; unknowns];
    layout.variables.iter().zip(standard_weights).for_each(|(variable, weight)| weights[*variable] = (*weight).into());
    let count = layout.standard.len();
    let ascending = |descending: &[BigInt]| dense::trimmed(&Integers, dense::reversed(descending));
    let (f, numerators) = row.numerators.split_at(count + 1);
    Parametrization { weights, f: ascending(f), numerators: numerators.chunks(count).map(ascending).collect() }
}
