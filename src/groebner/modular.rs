//! Gröbner bases over number fields, found modulo primes and then proved.
//!
//! The proof is Arnold's, and is for homogeneous ideals, so the generators are homogenized. In each degree the ideal
//! I is at least as large as its image modulo p, since a rank can only drop there. If G is a Gröbner basis, <G>
//! holds I, and the leading monomials of G occur modulo p, then in each degree <G> is no larger than I: they are
//! equal. Setting the new variable to 1 leaves a Gröbner basis of the ideal that was asked for.

use super::f4::{self, Input};
use super::lift::{Rows, lift};
use super::reducer::Claim;
use super::sums::{Scalar, Sums};
use super::{Rule, dehomogenized, homogenized};
use crate::arith::{Fractions, Zp};
use crate::poly::{Order, Sparse};

/// Coefficient lists modulo a prime, with the arithmetic there.
pub type Local<L> = (L, Vec<Vec<Scalar<L>>>);

/// A field of characteristic 0 with images modulo primes.
pub trait Modular: Sums {
    type Image: Sums;

    /// `None` for a bad prime.
    fn image(&self, zp: &Zp, polynomials: &[Vec<Scalar<Self>>]) -> Option<Local<Self::Image>>;
    /// The coordinates over GF(p) of each coefficient in turn.
    fn coordinates(&self, zp: &Zp, polynomials: Vec<Vec<Scalar<Self::Image>>>) -> Option<Rows>;
    /// The coefficients that have these coordinates, up to a common factor.
    fn coefficients(&self, coordinates: &Fractions) -> Vec<Scalar<Self>>;
}

/// A Gröbner basis, not yet reduced.
pub fn complete<M: Modular>(field: &M, order: &Order, generators: &[Sparse<Scalar<M>>]) -> Vec<Rule<Scalar<M>>> {
    let (ring, last) = (field.ring(), order.variables());
    let homogeneous = homogenized(ring, last, generators);
    let input = Input::new(order, &homogeneous);
    lift(
        "lifting a Gröbner basis",
        |zp| {
            let (sums, images) = field.image(zp, &input.coefficients)?;
            let (trace, basis) = f4::learn(&sums, order, &input.supports, images, None)?;
            Some((trace, field.coordinates(zp, basis)?))
        },
        |trace, zp| {
            let (sums, images) = field.image(zp, &input.coefficients)?;
            field.coordinates(zp, trace.replay(&sums, images)?)
        },
        |trace, guess| {
            let rows = trace.supports.iter().zip(guess);
            let rules: Vec<_> = rows.map(|(support, row)| f4::rule(ring, support, field.coefficients(row))).collect();
            let affine = dehomogenized(ring, last, &rules);
            // A variable that no leading monomial holds has no say in any reduction.
            let claim = match rules.iter().all(|rule| rule.lead.exponent(last) == 0) {
                true => Claim::new(last, &affine, generators),
                false => Claim::new(last + 1, &rules, &homogeneous),
            };
            claim.holds(field, order).then_some(affine)
        },
    )
}
