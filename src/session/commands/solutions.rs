//! `solve`: all the solutions of a polynomial or a system.

use super::numbers::digits_asked;
use super::{Command, Group};
use crate::render::enumerate_quoted;
use crate::session::eval::Context;
use crate::session::values::{Ideal, PolynomialRing, Solutions, Value};
use crate::solve::Wanted;
use crate::syntax::{Call, Error, Expr, Name, Node, Reach, Result, Takes};

pub const GROUP: Group = Group {
    title: "Ideals",
    commands: &[Command {
        usage: &["solve I [real] [digits N] [over K]", "solve f = g, ..."],
        summary: "All the solutions of a polynomial or a system, with every digit proved",
        details: &[
            "Each distinct complex solution is listed once, the real ones first; `real` lists only those. Each part is correctly rounded to `N` significant digits, 15 unless you say otherwise, and is left out only if it is exactly 0. Over a finite field the solutions are the points in it.",
            "`S[i]` is the i-th solution exactly, in the field that its coordinates generate. `why S` gives the proof, and in one or two unknowns `plot S` draws it.",
        ],
        example: &[
            "S = solve x^2 + y^2 = 4, x*y = 1",
            "S[4]",
            "solve y^5 - y - 1 real digits 30",
            "solve x^2 = 2 over GF(7)",
        ],
        arguments: 1..=usize::MAX,
        reach: Reach::Condition,
        clauses: &[("real", Takes::Nothing), ("digits", Takes::Value), ("over", Takes::Value)],
        ..Command::new("solve", |cx, call| solve(cx, call, &call.args))
    }],
};

/// With the clauses of `call`.
pub fn solve(cx: &mut Context, call: &Call, args: &[Expr]) -> Result<Value> {
    let digits = digits_asked(cx, call)?;
    let ideal = match call.clause_value("over") {
        Some(field) => {
            let field = cx.field(field)?;
            let ideal = cx.within(&PolynomialRing::over(&field), |cx| system(cx, args))?;
            moved(cx, &ideal, PolynomialRing::with_sorted(field, []))?
        }
        None => system(cx, args)?,
    };
    if ideal.ring.variables.is_empty() {
        let verdict = if ideal.generators().iter().all(|f| f.is_zero()) { "always" } else { "never" };
        let error = Error::new(format!("there is no unknown to solve for, and these equations {verdict} hold"));
        let error = error.at(args[0].span.to(args[args.len() - 1].span));
        return Err(error.hint("a name that has a value, is a generator of the field or cancels out is no unknown"));
    }
    let ideal = ideal.over_numbers("solve", &cx.env).map_err(|error| {
        error.hint("`roots f`, `splitting f` and `decompose I order lex` solve in terms of the parameters, and `subst` gives them values")
    })?;
    if ideal.ring.field.is_finite()
        && let Some(clause) = call.clause("real").or(call.clause("digits"))
    {
        let error = Error::new(format!("`{}` means nothing over a finite field", clause.keyword)).at(clause.span);
        return Err(error.hint("leave it out for the points in the field"));
    }
    let wanted = if call.clause("real").is_some() { Wanted::Real } else { Wanted::All };
    Ok(Solutions::of(ideal, wanted, digits, &cx.env)?.into())
}

/// The same equations over the field of `ring`.
fn moved(cx: &Context, ideal: &Ideal, mut ring: PolynomialRing) -> Result<Ideal> {
    if ideal.ring.field == ring.field {
        return Ok(ideal.clone());
    }
    let is_unknown = |name: &&Name| !ring.field.letter_names().any(|generator| generator == name.as_str());
    ring.variables = ideal.ring.variables.iter().filter(is_unknown).cloned().collect();
    let import =
        |f: &crate::ideal::Polynomial| ring.import(&ideal.ring.export(f.clone()).reduced_for(&ring.field)?, &cx.env);
    let generators = ideal.generators().iter().map(import).collect::<Result<_>>()?;
    Ok(Ideal::new(ring, generators, ideal.order))
}

/// The names that an argument consists of, if none of them has a value.
fn bare_names(cx: &Context, arg: &Expr) -> Option<Vec<Name>> {
    match &arg.node {
        Node::List(items) | Node::Ideal(items) => {
            Some(items.iter().map(|item| bare_names(cx, item)).collect::<Option<Vec<_>>>()?.concat())
        }
        _ => arg.name().filter(|name| cx.env.get(name).is_none()).map(|name| vec![name.clone()]),
    }
}

/// Other systems list the unknowns after the equations. Read as equations they would only test the origin.
fn system(cx: &mut Context, args: &[Expr]) -> Result<Ideal> {
    let equations = args.iter().rposition(|arg| bare_names(cx, arg).is_none()).map_or(args.len(), |last| last + 1);
    let names: Vec<Name> = args[equations..].iter().filter_map(|arg| bare_names(cx, arg)).flatten().collect();
    let ideal = equations_of(cx, &args[..equations])?;
    if names.is_empty() {
        return Ok(ideal);
    }
    let others: Vec<_> = ideal.ring.variables.iter().filter(|name| !names.contains(name)).collect();
    let place = args[equations].span.to(args[args.len() - 1].span);
    if let Some(stranger) = names.iter().find(|name| ideal.ring.position(name).is_none()) {
        let error = Error::new(format!("`{stranger}` is not an unknown of these equations")).at(place);
        return Err(error.hint(format!("write `{stranger} = 0` for one more equation")));
    }
    if !others.is_empty() {
        let others = enumerate_quoted(others, "and");
        let error = Error::new(format!("`solve` finds numbers, so it must solve for {others} too")).at(place);
        return Err(error.hint(format!(
            "write `{} = 0` for one more equation; `groebner … order lex` solves in terms of others",
            names[0]
        )));
    }
    Ok(ideal)
}

fn equations_of(cx: &mut Context, args: &[Expr]) -> Result<Ideal> {
    match args {
        [placed @ Expr { node: Node::Placed(_), .. }] => cx.ideal(placed),
        _ => cx.ideal_of(args),
    }
}
