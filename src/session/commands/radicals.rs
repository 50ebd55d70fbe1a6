//! Roots, roots of unity, and the trigonometric functions of rational angles.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::{Command, Group};
use crate::field::Field;
use crate::session::eval::Context;
use crate::session::radicals::{Branch, Trigonometric};
use crate::session::values::{PolynomialRing, Value};
use crate::syntax::{Call, Error, Expr, Reach, Result};

const PROOF: &str = "An equation that this number satisfies was factored over the field of the radicals under it. The precision of ball arithmetic, which bounds every error, was then raised until only one factor could vanish at the number. That factor is its minimal polynomial there.";

const fn function(name: &'static str, run: fn(&mut Context, &Call) -> Result<Value>) -> Command {
    Command { reach: Reach::Atom, proof: PROOF, ..Command::new(name, run) }
}

pub const GROUP: Group = Group {
    title: "Radicals",
    commands: &[
        Command {
            usage: &["sqrt(r)"],
            summary: "The principal square root of a number",
            details: &[
                "Radicals are exact complex numbers, and mix freely: a value lives in the field that its radicals generate. `Q(sqrt(2), zeta(3))` is that field, wherever a field is expected. `√2` is read too.",
            ],
            example: &[
                "minpoly sqrt(2) + sqrt(3)",
                "1/(1 + sqrt(2))",
                "sqrt(5 + 2*sqrt(6)) == sqrt(2) + sqrt(3)",
                "factor y^4 + 1 over Q(sqrt(-1))",
            ],
            ..function("sqrt", |cx, call| root(cx, call, &2.into()))
        },
        Command {
            usage: &["cbrt(r)"],
            summary: "The cube root, which is real for a real number",
            example: &["1/(1 + cbrt(2))", "cbrt(-54)"],
            ..function("cbrt", |cx, call| root(cx, call, &3.into()))
        },
        Command {
            usage: &["root(r, n)"],
            summary: "The n-th root",
            details: &[
                "It is the principal one, except that an odd root of a negative number is real. The power `r^(p/q)` is always the principal value.",
            ],
            example: &["root(2, 4)^2 == sqrt(2)", "root(-32, 5)", "approx (-32)^(1/5)"],
            arguments: 2..=2,
            ..function("root", |cx, call| positive(cx, &call.args[1]).and_then(|index| root(cx, call, &index)))
        },
        Command {
            usage: &["zeta(n)"],
            summary: "The root of unity exp(2*pi*i/n)",
            example: &["minpoly zeta(12)", "zeta(3) - zeta(3)^2 == sqrt(-3)"],
            ..function("zeta", zeta)
        },
        Command {
            usage: &["cos(q*pi)"],
            summary: "The cosine of a rational multiple of pi",
            example: &["minpoly cos(2*pi/7)", "cos(pi/5) == (1 + sqrt(5))/4"],
            ..function("cos", |cx, call| trigonometric(cx, call, Trigonometric::Cosine))
        },
        Command {
            usage: &["sin(q*pi)"],
            summary: "Its sine",
            example: &["sin(pi/6)", "sin(pi/7)^2 + cos(pi/7)^2"],
            ..function("sin", |cx, call| trigonometric(cx, call, Trigonometric::Sine))
        },
        Command {
            usage: &["tan(q*pi)"],
            summary: "Its tangent",
            example: &["tan(pi/8) == sqrt(2) - 1"],
            ..function("tan", |cx, call| trigonometric(cx, call, Trigonometric::Tangent))
        },
    ],
};

pub fn positive(cx: &mut Context, expr: &Expr) -> Result<BigInt> {
    let n = cx.integer(expr)?;
    if n.is_positive() {
        Ok(n)
    } else {
        Err(Error::new(format!("expected a number from 1 up, found {n}")).at(expr.span))
    }
}

fn root(cx: &mut Context, call: &Call, index: &BigInt) -> Result<Value> {
    cx.root(&call.args[0], index, Branch::Real).map(Value::from)
}

fn zeta(cx: &mut Context, call: &Call) -> Result<Value> {
    let order = positive(cx, &call.args[0])?;
    cx.allow_radical(|| format!("cyclotomic({order}, s)"))?;
    let number = cx.env.root_of_unity(order.to_u32().ok_or_else(|| cx.env.field_too_large())?)?;
    Ok(cx.read_here(number).into())
}

fn trigonometric(cx: &mut Context, call: &Call, function: Trigonometric) -> Result<Value> {
    let refusal = || {
        let error = Error::new(format!("`{}` takes a rational multiple of `pi`", call.name)).at(call.args[0].span);
        error.hint(format!("write it as in `{}(2*pi/5)`", call.name))
    };
    if cx.env.get("pi").is_some() {
        return Err(refusal().hint("`pi` names a value here; `forget pi` frees it"));
    }
    let ring = PolynomialRing { field: Field::rationals(), variables: vec!["pi".into()] };
    let angle = cx.within(&ring, |cx| cx.polynomial(&call.args[0]))?;
    let multiple = match angle.terms().terms() {
        [] => Default::default(),
        [term]
            if angle.variables() == ["pi"]
                && term.monomial.degree() == 1
                && term.coefficient.is_scalar()
                && !angle.field().is_modular() =>
        {
            term.coefficient.coordinate(0)
        }
        _ => return Err(refusal()),
    };
    let number = cx.env.trigonometric(function, &multiple)?;
    cx.allow_radical(|| crate::render::notation::dense(&ring.field, "s", &number.field.minpoly(&number.value)))?;
    Ok(cx.read_here(number).into())
}
