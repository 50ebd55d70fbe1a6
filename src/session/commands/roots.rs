//! Roots, and the resultants that tell when there are common or repeated ones.

use super::factoring::with_generator_hint;
use super::polynomials::{chosen_variable, in_one_ring, unnamed_variable};
use super::{Command, Group, OVER};
use crate::field::Element;
use crate::poly::Sparse;
use crate::session::eval::Context;
use crate::session::values::{Polynomial, Roots, Value, reasons};
use crate::syntax::{Call, Error, Result};
use crate::{resultant, tower};

pub const GROUP: Group = Group {
    title: "Polynomials",
    commands: &[
        Command {
            usage: &["roots f [over K]"],
            summary: "The roots that lie in the field",
            details: &["Each is listed once, and `R[i]` is the i-th. `splitting` makes a field that holds them all."],
            example: &["roots y^3 - 3*y + 2", "field K = Q[i]/<i^2 + 1>", "roots y^4 + 4"],
            clauses: OVER,
            ..Command::new("roots", roots)
        },
        Command {
            usage: &["resultant(f, g, y)", "resultant(f, g)"],
            summary: "The resultant with respect to a variable",
            details: &["It is the determinant of Sylvester's matrix, and 0 if `f` or `g` is."],
            example: &["resultant(x^2 + y^2 - 1, x*y - 1, y)"],
            arguments: 2..=3,
            proof: "It comes from the exact remainder sequence of the two polynomials. Over Q that is done modulo primes whose product is above twice Hadamard's bound on the determinant.",
            ..Command::new("resultant", resultant)
        },
        Command {
            usage: &["discriminant f", "discriminant(f, y)"],
            summary: "The discriminant",
            example: &["discriminant y^5 - y - 1", "discriminant(y^3 + p*y + q, y)"],
            arguments: 1..=2,
            proof: "It is the exact resultant of the polynomial and its derivative, divided by the leading coefficient, with the usual sign.",
            ..Command::new("discriminant", discriminant)
        },
    ],
};

/// The one argument of `call`, with its coefficients.
pub fn equation(cx: &mut Context, call: &Call) -> Result<(Polynomial, Vec<Element>)> {
    let f = cx.polynomial_over(&call.args[0], call)?;
    let coefficients = coefficients_of(&f, call)?;
    Ok((f, coefficients))
}

/// Of the first argument of `call`, which must be in one variable and not zero.
pub fn coefficients_of(f: &Polynomial, call: &Call) -> Result<Vec<Element>> {
    let (_, coefficients) = f.univariate(call.name).map_err(|error| error.at(call.args[0].span))?;
    if coefficients.is_empty() {
        let error = Error::new("this polynomial is zero, so everything is a root").at(call.args[0].span);
        return Err(with_generator_hint(error, f.field()));
    }
    Ok(coefficients)
}

fn roots(cx: &mut Context, call: &Call) -> Result<Value> {
    let (f, coefficients) = equation(cx, call)?;
    let known = cx.env.roots.iter().filter(|(field, _)| f.field().contains(field));
    let likely: Vec<_> = known.flat_map(|(_, roots)| roots).cloned().collect();
    let roots = Roots::new(f.field(), tower::roots(f.field(), &coefficients, &likely));
    Ok(Value::from(roots).because(move |env| reasons::roots(&f, env)))
}

/// Refuses a resultant whose degree in the other variables could pass the limit.
fn allow_degree(cx: &Context, f: &Sparse<Element>, g: &Sparse<Element>, variable: usize) -> Result<()> {
    let (f_degrees, g_degrees) = (f.degrees(), g.degrees());
    let (m, n) = (f64::from(f_degrees.exponent(variable)), f64::from(g_degrees.exponent(variable)));
    let degree = |other| n * f64::from(f_degrees.exponent(other)) + m * f64::from(g_degrees.exponent(other));
    let all = f_degrees.lcm(&g_degrees);
    all.variables().filter(|other| *other != variable).try_for_each(|other| cx.env.settings.allow_degree(degree(other)))
}

fn resultant(cx: &mut Context, call: &Call) -> Result<Value> {
    let (ring, operands) = in_one_ring(cx, call, &call.args[..2])?;
    let variable = match (call.args.get(2), &ring.variables[..]) {
        (Some(named), all) => ring.position(&cx.variable(named, all)?).unwrap_or(all.len()),
        (None, [] | [_]) => 0,
        (None, many) => return Err(unnamed_variable(many, "third")),
    };
    allow_degree(cx, &operands[0], &operands[1], variable)?;
    Ok(ring.export(resultant::resultant(&ring.field, &operands[0], &operands[1], variable)).into())
}

fn discriminant(cx: &mut Context, call: &Call) -> Result<Value> {
    let f = cx.polynomial(&call.args[0])?;
    let refusal = || Error::new("a discriminant needs a polynomial of degree at least 1 in its variable");
    let variable = chosen_variable(cx, &f, call.args.get(1))?
        .ok_or_else(|| with_generator_hint(refusal().at(call.args[0].span), f.field()))?;
    allow_degree(cx, f.terms(), f.terms(), variable)?;
    Ok(f.ring().export(resultant::discriminant(f.field(), f.terms(), variable)).into())
}
