//! Typing a map in, and the order of an element, a map or a group.

use super::{Command, Group, OVER, miswritten};
use crate::session::eval::Context;
use crate::session::values::{Polynomial, PolynomialRing, Value};
use crate::syntax::{Call, Error, Expr, Result};
use crate::tower::{self, NoOrder};

pub const GROUP: Group = Group {
    title: "Fields",
    commands: &[
        Command {
            usage: &["map([r, ...])", "map(K, [r, ...])", "map(K, L, [r, ...])"],
            summary: "The map that sends the generators of a field to given images",
            details: &[
                "It goes from `K`, or else the current field, into `L`, or else the field of the images. The images are proved to satisfy the equations of `K`. A list that is applied or composed is read as a map too, so a printed map can be typed back in.",
            ],
            example: &["field K = Q[a,b]/<a^2 - 2, b^2 - 3>", "s = map([-a, b])", "s(a + b)", "s*[a, -b]"],
            arguments: 1..=3,
            proof: "The images were put into the equations of the field, and satisfy them exactly. So the map respects sums and products, and it is one-to-one because it starts from a field.",
            ..Command::new("map", map)
        },
        Command {
            usage: &["order(v) [over K]"],
            summary: "The order of an element, a map or a group",
            details: &[
                "That of an element is the least n with `r^n == 1`. In a number field only a root of unity has one.",
            ],
            example: &[
                "field E = GF(2^4)",
                "[order(a^k) for k in 1..5]",
                "order(2) over GF(101)",
                "order(-zeta(5)) over Q(zeta(5))",
            ],
            clauses: OVER,
            proof: "In a finite field, the order of the group of units was factored into proved primes, and each was divided out while the power stayed 1. In a number field, the minimal polynomial is the cyclotomic polynomial of this order. The order of a map or a group is counted.",
            ..Command::new("order", order)
        },
    ],
};

fn images(cx: &mut Context, expr: &Expr) -> Result<Vec<Polynomial>> {
    cx.expect(expr, "a list of elements", Value::polynomials)
}

fn map(cx: &mut Context, call: &Call) -> Result<Value> {
    let Some((list, fields)) = call.args.split_last() else { return miswritten(cx, call) };
    let source = cx.field_or_current(fields.first())?;
    let (target, images) = match fields.get(1) {
        Some(target) => {
            let target = cx.field(target)?;
            let images = cx.within(&PolynomialRing::over(&target), |cx| images(cx, list))?;
            (target, images)
        }
        None => {
            let images = images(cx, list)?;
            let is_inner = images.iter().all(|image| image.moved_to(&source, &cx.env).is_ok());
            (if is_inner { source.clone() } else { cx.holder(&images)? }, images)
        }
    };
    cx.map_between(&source, &target, &images).map(Value::from).map_err(|error| error.at(list.span))
}

fn order(cx: &mut Context, call: &Call) -> Result<Value> {
    let expr = &call.args[0];
    let value = match call.clause_value("over") {
        Some(over) => {
            let field = cx.field(over)?;
            let given = cx.within(&PolynomialRing::over(&field), |cx| cx.polynomial(expr))?;
            given.reduced_for(&field)?.moved_to(&field, &cx.env)?.into()
        }
        None => match cx.value(expr)? {
            // A whole number from a range is meant in the field at hand.
            n if let Some(n) = n.polynomial().filter(Polynomial::is_integer) => {
                n.moved_to(cx.reading_field(), &cx.env)?.into()
            }
            other => other,
        },
    };
    let value: Value = cx.as_map(&value).map_or(Ok(value), |map| map.map(Value::from))?;
    let order = match value.polynomial().and_then(|f| Some((f.constant()?, f))) {
        Some((element, f)) => tower::order(f.field(), &element).map_err(|why| match why {
            NoOrder::Infinite => Error::new(format!("`{}` has no order: none of its powers is 1", f.as_str())),
            NoOrder::Unproved => {
                Error::new("the order of the group of units has a factor that is too large to be proved prime")
            }
        }),
        None => value.order().unwrap_or_else(|| {
            let error = Error::new(format!("{} has no order", value.a_kind()));
            Err(error.hint("for the order modulo f, write `order(x) over GF(p)[x]/<f>`"))
        }),
    };
    Ok(Polynomial::integer(order.map_err(|error| error.at(expr.span))?).into())
}
