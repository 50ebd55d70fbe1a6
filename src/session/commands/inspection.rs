//! Looking at the session and its values.

use serde_json::{Value as Json, json};

use super::{Command, Group};
use crate::field::Field;
use crate::render::Text;
use crate::session::eval::Context;
use crate::session::values::{Message, Polynomial, Value};
use crate::syntax::{Call, Reach, Result};

pub const GROUP: Group = Group {
    title: "Looking at results",
    commands: &[
        Command {
            usage: &["vars"],
            summary: "List the named values",
            example: &["field K = GF(9)", "f = y^2 - a", "vars"],
            arguments: 0..=0,
            saved: false,
            ..Command::new("vars", vars)
        },
        Command {
            usage: &["show [V]"],
            summary: "Print a value whole, with its details",
            details: &[
                "Nothing is left out, even on a terminal. A field is shown with its Groebner basis and standard monomials. Alone, `show` prints the current field.",
            ],
            example: &["field K = Q[a,b]/<a^2 + b^2 - 3, a*b - 2>", "show K"],
            arguments: 0..=1,
            ..Command::new("show", show)
        },
        Command {
            usage: &["length V"],
            summary: "The number of items of a list, factorization or basis",
            example: &["length factor y^6 - 1"],
            ..Command::new("length", length)
        },
        Command {
            usage: &["latex V"],
            summary: "A value, a proof or an explanation as LaTeX",
            details: &[
                "The text goes in the body of a document, and needs no package. Alone, `latex` takes the last result.",
            ],
            example: &["latex factor 2*y^3 - y/2", "field K = Q[i]/<i^2 + 1>", "latex matrix 3 + 4*i"],
            arguments: 0..=1,
            reach: Reach::Condition,
            ..Command::new("latex", latex)
        },
        Command {
            usage: &["cache [K]"],
            summary: "What each field holds, and how often it was computed and reused",
            details: &[
                "A field's Groebner basis is computed once, when it is declared. Tables and images modulo primes are filled in as commands need them.",
            ],
            example: &["field K = Q[i]/<i^2 + 1>", "norm 1 + i", "cache"],
            arguments: 0..=1,
            saved: false,
            ..Command::new("cache", cache)
        },
    ],
};

fn vars(cx: &mut Context, _: &Call) -> Result<Value> {
    let env = &cx.env;
    let rows = env.values().map(|(name, value)| vec![format!("`{name}`"), value.summary(env)]).collect();
    let names: Json =
        env.values().map(|(name, value)| json!({ "name": name.as_str(), "kind": value.kind() })).collect();
    let text = Text::new().table(rows).note(format!("the current field is `{}`", env.name_of(&env.current)));
    Ok(Message::new("vars", text).with_keys(json!({ "names": names })).into())
}

fn show(cx: &mut Context, call: &Call) -> Result<Value> {
    cx.whole = true;
    call.args.first().map_or(Ok(cx.env.current.clone().into()), |shown| cx.value(shown))
}

fn length(cx: &mut Context, call: &Call) -> Result<Value> {
    Ok(Polynomial::integer(cx.expect(&call.args[0], "a list or a factorization", |value| value.length())?).into())
}

fn latex(cx: &mut Context, call: &Call) -> Result<Value> {
    let value = cx.argument_or_last(call)?;
    // Remarks hold part of some results, such as multiplicities and conjugate factors.
    let latex = value.notes(&cx.env).into_iter().fold(value.text(&cx.env), Text::note).latex();
    cx.drop_notes();
    Ok(Message::new("latex", Text::new().verbatim(latex)).into())
}

fn cache(cx: &mut Context, call: &Call) -> Result<Value> {
    let wanted = call.args.first().map(|field| cx.field(field)).transpose()?;
    let is_wanted = |field: &Field| wanted.as_ref().map_or(field.parent().is_some(), |wanted| wanted == field);
    let mut shown: Vec<_> = cx.env.fields().filter(|(_, field)| is_wanted(field)).cloned().collect();
    if let Some(unnamed) = wanted.filter(|_| shown.is_empty()) {
        shown.push((cx.env.name_of(&unnamed).into(), unnamed));
    }
    let (mut text, mut fields) = (Text::new(), Vec::new());
    for (name, field) in &shown {
        let (mut rows, mut entries) = (Vec::new(), Vec::new());
        for entry in field.cache() {
            let (name, held, computed, reused) = (entry.name, entry.held, entry.computed, entry.reused);
            let counts = [format!("holds {held}"), format!("computed {computed}"), format!("reused {reused}")];
            rows.push([name.to_owned()].into_iter().chain(counts).collect());
            entries.push(json!({ "name": name, "held": held, "computed": computed, "reused": reused }));
        }
        text = text.heading(format!("field `{name}`")).table(rows);
        fields.push(json!({ "field": name.as_str(), "entries": entries }));
    }
    let text = if fields.is_empty() { text.note("no extension field has been declared") } else { text };
    Ok(Message::new("cache", text).with_keys(json!({ "fields": fields })).into())
}
