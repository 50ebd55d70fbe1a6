//! Dimensions, and new ideals from old.

use super::{Command, Group};
use crate::ideal;
use crate::session::eval::Context;
use crate::session::values::{Ideal, Polynomial, PolynomialRing, Value};
use crate::syntax::{Call, Error, Node, Result};

pub const GROUP: Group = Group {
    title: "Ideals",
    commands: &[
        Command {
            usage: &["dim I"],
            summary: "The dimension of the set of solutions",
            details: &["It is 0 for finitely many solutions, which `degree I` counts, and -1 for none."],
            example: &["ideal I = <x*y, x*z>", "dim I", "dim I + <x - 1, y - z^2>"],
            arguments: 1..=usize::MAX,
            proof: "It is the size of the largest set of variables in which no leading monomial of a Groebner basis is written. `why groebner I` proves the basis.",
            ..Command::new("dim", |cx, call| {
                let extent = cx.ideal_of(&call.args)?.engine().extent();
                Ok(Polynomial::integer(extent.map_or(-1, |extent| extent.dimension as i64)).into())
            })
        },
        Command {
            usage: &["intersect(I, J, ...)"],
            summary: "The intersection of ideals",
            details: &[
                "A list of ideals will do as well. The other operations are written `I + J`, `I*J`, `I^n`, `I == J`, `f in I` and `J in I`.",
            ],
            example: &["intersect(<x, y>, <x - 1, y - 1>)"],
            arguments: 1..=usize::MAX,
            proof: "The intersection is the part of `t*I + (1 - t)*J` that is free of `t`, which was read off a proved Groebner basis.",
            ..Command::new("intersect", |cx, call| fold(cx, call, ideal::Ideal::intersection))
        },
        Command {
            usage: &["quotient(I, J)"],
            summary: "The ideal quotient I : J",
            details: &["It holds the polynomials whose products with all of `J` lie in `I`."],
            example: &["quotient(<x^2*y, x*y^2>, <x>)"],
            arguments: 2..=2,
            proof: "For each generator `g` of `J`, the intersection of `I` with `<g>` was divided exactly by `g`, and those ideals were intersected.",
            ..Command::new("quotient", |cx, call| fold(cx, call, ideal::Ideal::quotient))
        },
        Command {
            usage: &["saturate(I, f)", "saturate(I, J)"],
            summary: "The saturation of an ideal",
            details: &[
                "It holds the polynomials that some power of `f`, or of `J`, multiplies into `I`. That removes the components on which `f` vanishes.",
            ],
            example: &["saturate(<x^3*y, x^2*y^2>, x)"],
            arguments: 2..=2,
            proof: "The saturation by `f` is the part of `I + <1 - t*f>` that is free of `t`, which was read off a proved Groebner basis. That by an ideal is the intersection of those by its generators.",
            ..Command::new("saturate", |cx, call| fold(cx, call, ideal::Ideal::saturation))
        },
        Command {
            usage: &["eliminate(I, x, ...)"],
            summary: "The part of an ideal that is free of some variables",
            details: &["The result is an ideal in the other variables."],
            example: &["eliminate(<x - t^2, y - t^3>, t)"],
            arguments: 2..=usize::MAX,
            proof: "In an order that ranks the dropped variables above all others, the polynomials of a Groebner basis that are free of them generate all such polynomials of the ideal.",
            ..Command::new("eliminate", eliminate)
        },
    ],
};

/// Combines the ideals of `call` from the left.
fn fold(cx: &mut Context, call: &Call, combine: fn(&ideal::Ideal, &ideal::Ideal) -> ideal::Ideal) -> Result<Value> {
    let ideals: Vec<Ideal> = match &call.args[..] {
        [list] => cx.expect(list, "a list of ideals", |value| match value.ideal() {
            Some(only) => Some(vec![only]),
            None => value.items()?.iter().map(|item| item.ideal()).collect(),
        })?,
        each => each.iter().map(|arg| cx.ideal(arg)).collect::<Result<_>>()?,
    };
    let (first, rest) = ideals.split_first().ok_or_else(|| Error::new("the list holds no ideal"))?;
    let step =
        |all: Ideal, next| all.beside(next, &cx.env).map(|(all, next)| all.sibling(combine(all.engine(), &next)));
    rest.iter().try_fold(first.clone(), step).map(Value::from)
}

fn eliminate(cx: &mut Context, call: &Call) -> Result<Value> {
    let ideal = cx.ideal(&call.args[0])?;
    let named = call.args[1..].iter().flat_map(|arg| match &arg.node {
        Node::List(items) => items,
        _ => std::slice::from_ref(arg),
    });
    let mut dropped = Vec::new();
    for expr in named {
        let name = cx.variable(expr, &ideal.ring.variables)?;
        let refusal = || Error::new(format!("`{name}` is not a variable of {}", ideal.ring.text(&cx.env)));
        dropped.push(ideal.ring.position(&name).ok_or_else(|| refusal().at(expr.span))?);
    }
    let kept = ideal.ring.variables.iter().enumerate().filter(|(i, _)| !dropped.contains(i));
    let ring =
        PolynomialRing { field: ideal.ring.field.clone(), variables: kept.map(|(_, name)| name.clone()).collect() };
    Ok(Ideal::new(ring, Vec::new(), ideal.order).sibling(ideal.engine().eliminate(&dropped)).into())
}
