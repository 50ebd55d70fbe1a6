//! `load` and `save`.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Command, Group};
use crate::render::count;
use crate::render::plot::SVG_OPENING;
use crate::session::eval::Context;
use crate::session::settings::Settings;
use crate::session::values::{Message, Value};
use crate::syntax::{Call, Error, Result, Source, Takes, pieces};
use crate::work;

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
            usage: &["save \"file\" [overwrite]"],
            summary: "Write a script that rebuilds this session",
            details: &[
                "The script holds the statements that succeeded, those of loaded files included, so it rebuilds this session in a fresh one. It is written whole or not at all.",
                "An existing file is replaced only if this session saved it and it has not changed since, or if you add `overwrite`.",
            ],
            example: &["field K = Q[a]/<a^3 - 2>", "save \"cubic.adj\""],
            clauses: &[("overwrite", Takes::Nothing)],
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
    let source = Arc::new(Source::read(&path).map_err(|error| error.at(span))?);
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
    Ok(Message::note(format!("loaded {} from {typed}", count(statements, "statement"))).into())
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn save(cx: &mut Context, call: &Call) -> Result<Value> {
    let (typed, span) = (cx.quoted(&call.args[0])?, call.args[0].span);
    let mut script = String::from("# An adjoin session. `adjoin -i FILE` or `load \"FILE\"` rebuilds it.\n");
    if cx.env.first_seed != Settings::default().seed {
        script += &format!("set seed {}\n", cx.env.first_seed);
    }
    for statement in &cx.env.log {
        // At the start of a line, a plus sign would be taken for a stray continuation.
        script.extend([if statement.starts_with(['+', '＋']) { "\n" } else { "" }, statement, "\n"]);
    }
    let path = identity(&expanded(typed));
    let holds = |text: &str| {
        path.metadata().is_ok_and(|file| file.len() == text.len() as u64)
            && std::fs::read(&path).is_ok_and(|bytes| bytes == text.as_bytes())
    };
    let is_ours = holds(&script) || cx.env.saved.get(&path).is_some_and(|earlier| holds(earlier));
    write_file(typed, &script, is_ours || call.clause("overwrite").is_some()).map_err(|error| error.at(span))?;
    cx.env.saved.insert_mut(identity(&path), script);
    Ok(Message::note(format!("saved {} to {typed}", count(cx.env.log.len(), "statement"))).into())
}

/// Writes a plot, over an earlier one too.
pub fn write_picture(typed: &str, svg: &str, overwrite: bool) -> Result<()> {
    write_file(typed, svg, overwrite || is_plot(typed))
}

fn is_plot(file: &str) -> bool {
    let (path, mut start) = (expanded(file), [0; SVG_OPENING.len()]);
    let read = || std::fs::File::open(&path).and_then(|mut file| file.read_exact(&mut start));
    path.is_file().then(read).is_some_and(|read| read.is_ok()) && start == SVG_OPENING.as_bytes()
}

/// Writes a file whole or not at all, and over an existing one only if it may `replace` it.
fn write_file(typed: &str, contents: &str, replace: bool) -> Result<()> {
    work::poll();
    let path = identity(&expanded(typed));
    if path.file_name().is_none() || (path.exists() && !path.is_file()) {
        return Err(Error::new(format!("cannot write \"{typed}\": it does not name an ordinary file")));
    }
    persist(&path, contents, replace).map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => {
            Error::new(format!("{typed} already exists")).hint("choose another name, or add `overwrite` to replace it")
        }
        io::ErrorKind::NotFound => Error::new(format!("cannot write {typed}: there is no such folder")),
        kind => Error::new(format!("cannot write {typed}: {kind}")),
    })
}

fn persist(path: &Path, contents: &str, replace: bool) -> io::Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Made like any other new file, as temporary ones are private.
    let mut draft =
        tempfile::Builder::new().prefix(".adjoin").make_in(folder, |path| std::fs::File::create_new(path))?;
    if let Ok(existing) = path.metadata() {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.write_all(contents.as_bytes())?;
    draft.as_file().sync_all()?;
    if replace { draft.persist(path) } else { draft.persist_noclobber(path) }?;
    Ok(())
}
