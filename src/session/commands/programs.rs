//! The commands that programs need. Loops, conditions and functions are part of the grammar.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Command, Group};
use crate::number_theory;
use crate::session::eval::{Bounded, Context};
use crate::session::values::{Message, Operator, Polynomial, PolynomialRing, Truth, Value};
use crate::syntax::{Call, Error, Expr, Node, Reach, Result};

pub const GROUP: Group = Group {
    title: "Programs",
    commands: &[
        Command {
            usage: &["print V, \"text\", ..."],
            summary: "Print values and text on one line",
            details: &[
                "A loop shows only what `print` prints. `help programs` has the loops, conditions and functions.",
            ],
            example: &["for n in 1..4 do print n, \"gives\", factor y^n - 1 end"],
            arguments: 0..=usize::MAX,
            reach: Reach::Condition,
            ..Command::new("print", print)
        },
        Command {
            usage: &["sum L"],
            summary: "The sum of the items of a list",
            example: &["sum 1..100", "sum [y^k/k for k in 1..4]"],
            ..Command::new("sum", |cx, call| fold(cx, call, Operator::Add))
        },
        Command {
            usage: &["product L"],
            summary: "The product of the items of a list",
            example: &["product 1..10", "product [y - k for k in 1..3]"],
            ..Command::new("product", |cx, call| fold(cx, call, Operator::Multiply))
        },
        Command {
            usage: &["isprime n"],
            summary: "Whether a whole number is prime",
            example: &["isprime 2^127 - 1", "[p for p in 1..30 if isprime(p) and p mod 4 == 1]"],
            proof: "A number that fails a Miller-Rabin test is composite. Below `2^78`, the tests to the first twelve prime bases decide every number (Sorenson and Webster). A larger prime is proved by the Jacobi sum test.",
            ..Command::new("isprime", isprime)
        },
    ],
};

fn print(cx: &mut Context, call: &Call) -> Result<Value> {
    let mut has_matrix = false;
    let text = |argument: &Expr| match &argument.node {
        Node::Quoted(text) => Ok(text.clone()),
        _ => cx
            .value(argument)
            .inspect(|value| has_matrix |= value.kind() == "matrix")
            .map(|value| cx.plain_text(&value)),
    };
    let parts = call.args.iter().map(text).collect::<Result<Vec<_>>>()?;
    // A matrix keeps its columns only if it starts a line.
    cx.print(&parts.join(if has_matrix { "\n" } else { " " }))?;
    Ok(Message::silence().into())
}

fn fold(cx: &mut Context, call: &Call, operator: Operator) -> Result<Value> {
    // Whole numbers are added up as they come, since there may be millions of them.
    let (mut items, mut whole) = (Vec::new(), None::<BigInt>);
    cx.for_each_item(&call.args[0], &mut |cx, item| {
        match item.downcast().and_then(Polynomial::as_integer).filter(|_| operator == Operator::Add) {
            Some(n) => *whole.get_or_insert_default() += n,
            None => items.push(item),
        }
        cx.allow_items(items.len(), 0)
    })?;
    items.extend(whole.map(|n| Polynomial::integer(n).into()));
    let Some((first, rest)) = items.split_first() else {
        return Ok(Polynomial::integer(u8::from(operator == Operator::Multiply)).into());
    };
    if let Some(polynomials) = items.iter().map(|item| item.polynomial()).collect::<Option<Vec<_>>>() {
        return fold_polynomials(cx, &polynomials, operator).map(Value::from);
    }
    rest.iter().try_fold(first.clone(), |all, next| match all.polynomial().zip(next.polynomial()) {
        Some((f, g)) => fold_polynomials(cx, &[f, g], operator).map(Value::from),
        None => cx.operate(&all, operator, next),
    })
}

fn fold_polynomials(cx: &Context, polynomials: &[Polynomial], operator: Operator) -> Result<Polynomial> {
    let ring = PolynomialRing::containing(polynomials, &cx.env)?;
    cx.env.settings.allow_variables(ring.variables.len())?;
    let (bounded, terms) =
        (Bounded { field: &ring.field, settings: cx.env.settings }, ring.import_all(polynomials, &cx.env)?);
    Ok(ring.export(if operator == Operator::Add { bounded.sum(terms) } else { bounded.product(terms)? }))
}

fn isprime(cx: &mut Context, call: &Call) -> Result<Value> {
    let n = cx.integer(&call.args[0]).map_err(|error| match error.hint {
        None => error.hint("`irreducible f` tests a polynomial"),
        Some(_) => error,
    })?;
    let verdict = if n.is_positive() { number_theory::is_prime(n.magnitude()) } else { Some(false) };
    Ok(Truth(verdict.ok_or_else(|| Error::new("this number is probably prime, but too large for a proof"))?).into())
}
