//! Gröbner bases in characteristic 0, found modulo primes and then proved.
//!
//! The proof is Arnold's, and is for homogeneous ideals, so the generators are homogenized. In each degree the ideal
//! I is at least as large as its image modulo p, since a rank can only drop there. If G is a Gröbner basis, <G>
//! holds I, and the leading monomials of G occur modulo p, then in each degree <G> is no larger than I: they are
//! equal. Setting the new variable to 1 leaves a Gröbner basis of the ideal that was asked for.

use num_bigint::BigInt;

use super::border::Border;
use super::f4::{self, Input, Tracing};
use super::forms::Forms;
use super::lift::{Rows, Verdict, lift};
use super::sums::{Rationals, Scalar, Sums, Words};
use super::{Reducer, Rule, dehomogenized, homogenized};
use crate::arith::{Fractions, Ring, Zp};
use crate::poly::{Monomial, Order, Sparse};

/// Coefficient lists modulo a prime, with the arithmetic there.
pub type Local<L> = (L, Vec<Vec<Scalar<L>>>);

/// A field of characteristic 0 with images modulo primes.
pub trait Modular: Sums {
    type Image: Sums;

    /// Over Q.
    fn degree(&self) -> usize;
    /// `None` for a bad prime.
    fn image(&self, zp: &Zp, polynomials: &[Vec<Scalar<Self>>]) -> Option<Local<Self::Image>>;
    /// The coordinates over GF(p) of each coefficient in turn.
    fn coordinates(&self, zp: &Zp, polynomials: Vec<Vec<Scalar<Self::Image>>>) -> Option<Rows>;
    /// The coefficients that have these coordinates, up to a common factor.
    fn coefficients(&self, coordinates: &Fractions) -> Vec<Scalar<Self>>;
}

impl Modular for Rationals {
    type Image = Words;

    fn degree(&self) -> usize {
        1
    }

    fn image(&self, zp: &Zp, polynomials: &[Vec<BigInt>]) -> Option<Local<Words>> {
        Some((Words(*zp), polynomials.iter().map(|f| f.iter().map(|c| zp.integer(c)).collect()).collect()))
    }

    fn coordinates(&self, _: &Zp, polynomials: Rows) -> Option<Rows> {
        Some(polynomials)
    }

    fn coefficients(&self, coordinates: &Fractions) -> Vec<BigInt> {
        coordinates.numerators.clone()
    }
}

/// A Gröbner basis, not yet reduced.
pub fn complete<M: Modular>(field: &M, order: &Order, generators: &[Sparse<Scalar<M>>]) -> Vec<Rule<Scalar<M>>> {
    let (ring, last) = (field.ring(), order.variables());
    let homogeneous = homogenized(ring, last, generators);
    let input = Input::new(order, &homogeneous);
    let rows = |zp: &Zp, border: &Option<Border>, basis| {
        let rows = field.coordinates(zp, basis)?;
        Some(border.as_ref().map(|border| border.table(zp, &rows)).unwrap_or(rows))
    };
    lift(
        "lifting a Gröbner basis",
        |zp| {
            let (sums, images) = field.image(zp, &input.coefficients)?;
            let (trace, basis) = f4::run(&sums, order, &input.supports, images, Tracing::On)?;
            let border = (field.degree() == 1).then(|| Border::new(order, generators, &trace.supports)).flatten();
            let rows = rows(zp, &border, basis)?;
            Some(((trace, border), rows))
        },
        |(trace, border), zp| {
            let (sums, images) = field.image(zp, &input.coefficients)?;
            rows(zp, border, trace.replay(&sums, images)?)
        },
        |(trace, border), guess, bits| {
            let rule = |support: &[Monomial], row: &Fractions| f4::rule(ring, support, field.coefficients(row));
            if let Some(border) = border {
                let needed = border.bits_needed(guess);
                if bits < needed {
                    return Verdict::Needs(needed);
                }
                let rules = border.basis(guess, rule);
                return Forms::new(field, last, &rules).holds(generators).then_some(rules).into();
            }
            let rules: Vec<_> = trace.supports.iter().zip(guess).map(|(support, row)| rule(support, row)).collect();
            let affine = dehomogenized(ring, last, &rules);
            // A variable that no leading monomial holds has no say in any reduction.
            let is_proved = if rules.iter().all(|rule| rule.lead.exponent(last) == 0) {
                Reducer::new(field, order, last, &affine).is_basis_holding(generators)
            } else {
                Reducer::new(field, order, last + 1, &rules).is_basis_holding(&homogeneous)
            };
            is_proved.then_some(affine).into()
        },
    )
}
