//! `load` and `save`.

#[cfg(not(target_family = "wasm"))]
mod disk;
mod picture;
#[cfg(target_family = "wasm")]
pub mod shelf;
mod values;

use std::path::PathBuf;
use std::sync::Arc;

pub use picture::write_picture;

#[cfg(not(target_family = "wasm"))]
use self::disk::{holds, identity, read, write_file};
#[cfg(target_family = "wasm")]
use self::shelf::{holds, identity, read, write_file};
use super::{Command, Group};
use crate::render::count;
use crate::session::eval::Context;
use crate::session::settings::Settings;
use crate::session::values::{Message, Value};
use crate::syntax::{Call, Error, Result, Takes, pieces};

pub const GROUP: Group = Group {
    title: "The session",
    commands: &[
        Command {
            usage: &["load \"file\""],
            summary: "Run a script in this session",
            details: &[
                "The file is looked for beside the script that loads it, then in the working folder. If one of its statements fails, the session is left as it was before the `load`. A script may not load itself, directly or through others.",
            ],
            example: &["f = y^2 - 1", "save \"kept.adj\"", "forget f", "load \"kept.adj\""],
            saved: false,
            ..Command::new("load", load)
        },
        Command {
            usage: &["save \"file\" [values] [overwrite]"],
            summary: "Write a script that rebuilds this session",
            details: &[
                "The script holds the statements that succeeded, those of loaded files included, so it rebuilds this session in a fresh one. It is written whole or not at all.",
                "With `values` it holds only the named values, written out, so that loading it repeats no search. Fields are still proved to be fields.",
                "An existing file is replaced only if this session saved it and it has not changed since, or if you add `overwrite`.",
            ],
            example: &[
                "field K = Q[a]/<a^3 - 2>",
                "F = factor y^3 - 2",
                "save \"cubic.adj\"",
                "save \"results.adj\" values",
            ],
            clauses: &[("values", Takes::Nothing), ("overwrite", Takes::Nothing)],
            saved: false,
            ..Command::new("save", save)
        },
    ],
};

/// How many files may be loading at once.
const DEEPEST: usize = 100;

/// A path as typed, with `~/` for the home folder.
pub fn expanded(typed: &str) -> PathBuf {
    let from_home = typed.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    from_home.unwrap_or_else(|| typed.into())
}

fn load(cx: &mut Context, call: &Call) -> Result<Value> {
    let (typed, span) = (cx.quoted(&call.args[0])?, call.args[0].span);
    let beside = cx.piece.source.path.as_ref().and_then(|script| Some(script.parent()?.join(expanded(typed))));
    let path = beside.filter(|path| path.exists()).unwrap_or_else(|| expanded(typed));
    let source = Arc::new(read(&path).map_err(|error| error.at(span))?);
    let open: Vec<_> = cx.loading.iter().chain([&cx.piece]).filter_map(|piece| piece.source.path.as_ref()).collect();
    if let Some(first) = open.iter().position(|other| identity(other) == identity(&path)) {
        let names = open[first..]
            .iter()
            .copied()
            .chain([&path])
            .map(|path| path.file_name().unwrap_or_default().to_string_lossy());
        return Err(Error::new(format!("load cycle: {}", names.collect::<Vec<_>>().join(" loads "))).at(span));
    }
    if open.len() >= DEEPEST {
        return Err(Error::new(format!("files load each other more deeply than the limit of {DEEPEST}")).at(span));
    }
    let mut statements = 0;
    for piece in pieces(&source) {
        cx.run_loaded(piece)?;
        statements += 1;
        if cx.quits {
            break;
        }
    }
    if let Some(remark) = &source.remark {
        cx.note(format!("{typed} {remark}"));
    }
    Ok(Message::note(format!("loaded {} from {typed}", count(statements, "statement"))).into())
}

fn save(cx: &mut Context, call: &Call) -> Result<Value> {
    let (typed, span) = (cx.quoted(&call.args[0])?, call.args[0].span);
    let mut script = String::from("# An adjoin session. `adjoin -i FILE` or `load \"FILE\"` rebuilds it.\n");
    let saved =
        if call.clause("values").is_some() { write_values(cx, &mut script)? } else { write_history(cx, &mut script) };
    let path = identity(&expanded(typed));
    let is_ours = holds(&path, &script) || cx.env.saved.get(&path).is_some_and(|earlier| holds(&path, earlier));
    write_file(typed, &script, is_ours || call.clause("overwrite").is_some()).map_err(|error| error.at(span))?;
    cx.env.saved.insert_mut(identity(&path), script);
    Ok(Message::note(format!("saved {saved} to {typed}")).into())
}

/// Gives a count of what was written.
fn write_history(cx: &Context, script: &mut String) -> String {
    if cx.env.first_seed != Settings::default().seed {
        *script += &format!("set seed {}\n", cx.env.first_seed);
    }
    for statement in &cx.env.log {
        // At the start of a line, a plus sign would be taken for a stray continuation.
        script.extend([if statement.starts_with(['+', '＋']) { "\n" } else { "" }, statement, "\n"]);
    }
    count(cx.env.log.len(), "statement")
}

fn write_values(cx: &mut Context, script: &mut String) -> Result<String> {
    let kept = values::script(&cx.env)?;
    script.extend(kept.statements.iter().flat_map(|statement| [statement, "\n"]));
    for name in kept.as_lists {
        cx.note(format!("`{name}` is kept as the list of its items"));
    }
    for name in kept.proved_again {
        cx.note(format!("`{name}` is kept as the question that it answers, which loading works out again"));
    }
    Ok(count(kept.count, "value"))
}
