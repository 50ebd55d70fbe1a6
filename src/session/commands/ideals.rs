//! Naming ideals, and their Gröbner bases.

use super::{Command, Group, miswritten};
use crate::poly::OrderKind;
use crate::session::eval::{Context, order_named};
use crate::session::values::{GroebnerBasis, Ideal, PolynomialRing, Value};
use crate::syntax::{Call, Node, Result, Takes};

pub const ORDER: &[(&str, Takes)] = &[("order", Takes::Word)];

pub const GROUP: Group = Group {
    title: "Ideals",
    commands: &[
        Command {
            usage: &["ideal I = <f, ...> [in K[x, ...]] [order O]", "ideal(f, ...)"],
            summary: "Name an ideal",
            details: &[
                "Without `in`, its variables are those that occur, in alphabetical order. The order is `lex`, `grlex` or `grevlex` (the default), with the first variable largest. `<f, ...>` can stand wherever an ideal is wanted.",
            ],
            example: &["ideal I = <x^2 + y^2 - 1, x - y> in Q[x,y] order lex", "field K = Q[x,y]/I"],
            arguments: 1..=usize::MAX,
            clauses: ORDER,
            ..Command::new("ideal", |cx, call| ordered(cx, call).map(Value::from))
        },
        Command {
            usage: &["groebner I [order O]"],
            summary: "The reduced Groebner basis",
            details: &[
                "Its polynomials are monic and ascend by leading monomial; `G[i]` is the i-th. It can stand for the ideal.",
                "`groebner <f, g> in GF(2)[y,z,x] order lex` chooses the field and ranks the variables, the first being the largest.",
            ],
            example: &["ideal I = <x^2 + y^2 - 1, x*y - 1>", "groebner I", "groebner I order lex"],
            arguments: 1..=usize::MAX,
            clauses: ORDER,
            ..Command::new("groebner", |cx, call| Ok(GroebnerBasis::of(ordered(cx, call)?).into()))
        },
        Command {
            usage: &["reduce f mod I", "reduce(f, I)"],
            summary: "The normal form of a polynomial modulo an ideal",
            details: &[
                "It is the remainder by the Groebner basis in the ideal's order, and is 0 exactly when `f in I`.",
            ],
            example: &["ideal I = <x^2 - y, y^2 - 2> order lex", "reduce x^5 mod I", "x^4 - 2 in I"],
            arguments: 1..=2,
            clauses: &[("mod", Takes::Value)],
            proof: "The difference from the given polynomial lies in the ideal, and no term is a multiple of a leading monomial of the Groebner basis. Only one polynomial has both properties.",
            ..Command::new("reduce", reduce)
        },
    ],
};

fn reduce(cx: &mut Context, call: &Call) -> Result<Value> {
    let (ideal, modulus) = match (call.args.get(1), call.clause_value("mod")) {
        (Some(modulus), None) | (None, Some(modulus)) => (cx.ideal(modulus)?, modulus),
        _ => return miswritten(cx, call),
    };
    let is_list = match &modulus.node {
        Node::Name(name) => cx.env.get(name).is_some_and(|value| value.ideal().is_none()),
        node => matches!(node, Node::List(_) | Node::Comprehension(_)),
    };
    if is_list && ideal.generators().len() > 1 {
        cx.warn(format!(
            "the list was replaced by the {} Gröbner basis of its ideal; `divide(f, [g, h])` divides by a list as it stands",
            ideal.order.name()
        ));
    }
    // The ideal's variables keep their meaning after a field has taken them as generators.
    let is_foreign = !cx.reading_field().contains(&ideal.ring.field)
        || cx.reading_field().letter_names().any(|name| ideal.ring.position(name).is_some());
    let ring = PolynomialRing {
        field: if is_foreign { &ideal.ring.field } else { cx.reading_field() }.clone(),
        ..ideal.ring.clone()
    };
    let f = cx.within(&ring, |cx| cx.polynomial(&call.args[0]))?;
    Ok(ideal.reduce(&f, &cx.env)?.into())
}

/// The ideal that the arguments give, in the order of the `order` clause if there is one.
pub fn ordered(cx: &mut Context, call: &Call) -> Result<Ideal> {
    let ideal = cx.ideal_of(&call.args)?;
    Ok(ideal.with_order(order_asked(call, ideal.order)?))
}

/// That of the `order` clause, or else the `usual` one.
pub fn order_asked(call: &Call, usual: OrderKind) -> Result<OrderKind> {
    call.clause_word("order").map_or(Ok(usual), order_named)
}
