//! The commands that programs need. Loops, conditions and functions are part of the grammar.

use num_bigint::BigInt;

use super::{Command, Group};
use crate::arith::{Ring, sort};
use crate::field::{Element, Number};
use crate::session::eval::Context;
use crate::session::values::{List, Message, Operator, Polynomial, PolynomialRing, Value};
use crate::syntax::{Call, Error, Node, Reach, Result};
use crate::{radicals, work};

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
            usage: &["sort L"],
            summary: "The real numbers of a list, from the least",
            example: &["sort [3/2, sqrt(2), cbrt(3)]"],
            ..Command::new("sort", |cx, call| Ok(ascending(cx, call)?.into_iter().collect::<List>().into()))
        },
        Command {
            usage: &["min L", "min(a, b, ...)"],
            summary: "The least of some real numbers",
            example: &["min(sqrt(2), 7/5)"],
            arguments: 1..=usize::MAX,
            ..Command::new("min", |cx, call| extreme(ascending(cx, call)?.first()))
        },
        Command {
            usage: &["max L", "max(a, b, ...)"],
            summary: "The greatest of some real numbers",
            example: &["max [degree f for f in factor y^15 - 1]"],
            arguments: 1..=usize::MAX,
            ..Command::new("max", |cx, call| extreme(ascending(cx, call)?.last()))
        },
        Command {
            usage: &["multiplicities F"],
            summary: "The exponent of each item of a factorization, or the multiplicity of each root",
            example: &["F = factor y^5 - y - 1 over GF(19)", "multiplicities F"],
            ..Command::new("multiplicities", multiplicities)
        },
    ],
};

fn print(cx: &mut Context, call: &Call) -> Result<Value> {
    let (mut parts, mut has_matrix) = (Vec::new(), false);
    for argument in &call.args {
        if let Node::Quoted(text) = &argument.node {
            parts.push(text.clone());
        } else {
            let value = cx.value(argument)?;
            has_matrix |= value.kind() == "matrix";
            parts.push(cx.plain_text(&value));
        }
    }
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
    let (bounded, terms) = (cx.bounded(&ring.field), ring.import_all(polynomials, &cx.env)?);
    Ok(ring.export(if operator == Operator::Add { bounded.sum(terms) } else { bounded.product(terms)? }))
}

fn ascending(cx: &mut Context, call: &Call) -> Result<Vec<Polynomial>> {
    let mut numbers = Vec::new();
    for argument in &call.args {
        let value = cx.counting_value(argument)?;
        let items = if value.polynomial().is_some() { None } else { value.items() };
        for item in items.unwrap_or_else(|| vec![value]) {
            let refusal = || item.instead_of("a real number");
            let number = item.polynomial().ok_or_else(refusal).and_then(|given| cx.checked_real(&given));
            numbers.push(number.map_err(|error| error.at(argument.span))?);
        }
    }
    if numbers.iter().all(Polynomial::is_integer) {
        sort::by(&mut numbers, |a, b| a.as_integer().cmp(&b.as_integer()));
        return Ok(numbers);
    }
    let ring = PolynomialRing::containing(&numbers, &cx.env)?;
    let field = ring.field.radical_base();
    let constant = |f| ring.export(f).constant().expect("each is a number");
    let elements = ring.import_all(&numbers, &cx.env)?.into_iter().map(constant);
    let mut pairs: Vec<(Element, Polynomial)> = elements.zip(numbers).collect();
    sort::by(&mut pairs, |(a, _), (b, _)| {
        work::poll();
        radicals::sign(&Number { field: field.clone(), value: field.sub(a, b) }).expect("each is real")
    });
    Ok(pairs.into_iter().map(|(_, number)| number).collect())
}

fn extreme(number: Option<&Polynomial>) -> Result<Value> {
    number.cloned().map(Value::from).ok_or_else(|| Error::new("the list is empty"))
}

fn multiplicities(cx: &mut Context, call: &Call) -> Result<Value> {
    let counts =
        cx.expect(&call.args[0], "a factorization, roots or a decomposition", |value| value.multiplicities())?;
    Ok(counts.into_iter().map(Polynomial::integer).collect::<List>().into())
}
