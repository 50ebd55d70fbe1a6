//! Rational functions taken apart.

use super::{Command, Group};
use crate::arith::Ring;
use crate::field::Element;
use crate::poly::Sparse;
use crate::session::values::Polynomial;

pub const GROUP: Group = Group {
    title: "Polynomials",
    commands: &[
        Command {
            usage: &["denominator f"],
            summary: "The least common denominator of the coefficients",
            details: &["It is a whole number, or a polynomial in the parameters with whole coefficients."],
            example: &["denominator x/4 + 1/6", "field K = Q(t)", "denominator x/(2*t) + 1/(t^2 - t)"],
            ..Command::new("denominator", |cx, call| {
                let f = cx.polynomial(&call.args[0])?;
                Ok(Polynomial::element(f.field(), denominator(&f)).into())
            })
        },
        Command {
            usage: &["numerator f"],
            summary: "A polynomial times that denominator",
            example: &["field K = Q(t)", "numerator x/(2*t) + 1/(t^2 - t)"],
            ..Command::new("numerator", |cx, call| {
                let f = cx.polynomial(&call.args[0])?;
                Ok(f.ring().export(f.terms().scale(f.field(), &denominator(&f))).into())
            })
        },
    ],
};

fn denominator(f: &Polynomial) -> Element {
    let (field, coefficients) = (f.field(), f.terms().terms().iter().map(|term| &term.coefficient));
    let Some(functions) = field.functions() else { return field.integer(&Element::common_denominator(coefficients)) };
    let cleared = functions.cleared(&coefficients.collect::<Vec<_>>());
    let polynomials = cleared.numerators.iter().flat_map(|vector| vector.iter()).chain([&cleared.denominator]);
    let whole = Element::common_denominator(polynomials.flat_map(Sparse::terms).map(|term| &term.coefficient));
    field.mul(&field.integer(&whole), &field.absorbed(&cleared.denominator, 0).terms()[0].coefficient)
}
