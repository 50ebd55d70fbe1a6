//! The table of commands. One row feeds the parser, dispatch, help, completion and the reference,
//! and its example is run by the tests. A new row takes no name away from anyone: see [`crate::syntax::is_reserved`].

mod absolute;
mod components;
mod control;
mod export;
mod extensions;
mod factoring;
mod fields;
pub mod files;
mod galois;
pub mod help;
mod ideals;
mod inspection;
mod integers;
mod maps;
mod matrices;
mod multiplication;
mod numbers;
mod parameters;
mod polynomials;
mod programs;
mod radicals;
mod roots;
mod solutions;
mod space;
mod textbook;
mod varieties;

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::eval::Context;
use super::values::Value;
use crate::render::enumerate_quoted;
use crate::syntax::{Call, Reach, Result, Signature, Takes};

/// The clause that names a field.
const OVER: &[(&str, Takes)] = &[("over", Takes::Value)];

/// In the order that `help` lists them. Groups with the same title are listed as one.
const GROUPS: &[Group] = &[
    fields::GROUP,
    extensions::GROUP,
    maps::GROUP,
    radicals::GROUP,
    polynomials::GROUP,
    parameters::GROUP,
    factoring::GROUP,
    galois::GROUP,
    multiplication::GROUP,
    matrices::GROUP,
    ideals::GROUP,
    varieties::GROUP,
    components::GROUP,
    solutions::GROUP,
    roots::GROUP,
    textbook::GROUP,
    programs::GROUP,
    integers::GROUP,
    inspection::GROUP,
    numbers::GROUP,
    export::GROUP,
    control::GROUP,
    files::GROUP,
    help::GROUP,
];

pub struct Group {
    pub title: &'static str,
    pub commands: &'static [Command],
}

pub struct Command {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// Each way to write it.
    pub usage: &'static [&'static str],
    /// One line, without a full stop.
    pub summary: &'static str,
    /// Paragraphs, in which backticks quote input.
    pub details: &'static [&'static str],
    /// A script that runs without error in a fresh session.
    pub example: &'static [&'static str],
    /// How many arguments `run` may count on.
    pub arguments: RangeInclusive<usize>,
    /// See [`Signature`] for these three.
    pub word: bool,
    pub reach: Reach,
    pub clauses: &'static [(&'static str, Takes)],
    /// What `why` says of a result that holds no proof of its own.
    pub proof: &'static str,
    /// Whether `save` writes down a statement that consists of this command.
    pub saved: bool,
    /// Arguments arrive unevaluated, so that the command can choose the field to read them in.
    pub run: fn(&mut Context, &Call) -> Result<Value>,
}

impl Command {
    /// A row to start from: one argument, and no clauses.
    pub const fn new(name: &'static str, run: fn(&mut Context, &Call) -> Result<Value>) -> Command {
        Command {
            name,
            aliases: &[],
            usage: &[],
            summary: "",
            details: &[],
            example: &[],
            arguments: 1..=1,
            word: false,
            reach: Reach::Sum,
            clauses: &[],
            proof: "",
            saved: true,
            run,
        }
    }

    pub fn signature(&self) -> Signature {
        Signature { name: self.name, word: self.word, reach: self.reach, clauses: self.clauses }
    }

    /// The hint for a command that was written wrongly.
    pub fn how_to_write(&self) -> String {
        format!("write {}", enumerate_quoted(self.usage, "or"))
    }
}

pub fn all() -> impl Iterator<Item = &'static Command> {
    GROUPS.iter().flat_map(|group| group.commands)
}

/// By its name or an alias, in capitals or not.
pub fn find(name: &str) -> Option<&'static Command> {
    static BY_NAME: LazyLock<FxHashMap<&str, &Command>> = LazyLock::new(|| {
        all()
            .flat_map(|command| command.aliases.iter().chain([&command.name]).map(move |name| (*name, command)))
            .collect()
    });
    let lowered = || name.contains(char::is_uppercase).then(|| BY_NAME.get(name.to_ascii_lowercase().as_str()))?;
    BY_NAME.get(name).or_else(lowered).copied()
}

/// The words that start clauses.
pub fn keywords<'a>() -> impl Iterator<Item = &'a str> {
    all().flat_map(|command| command.clauses).map(|&(keyword, _)| keyword).chain(["in"])
}

/// The `run` of a word that the grammar handles, reached only when it is written wrongly.
fn miswritten(_: &mut Context, call: &Call) -> Result<Value> {
    let error = crate::syntax::Error::new(format!("`{}` is not written this way", call.name));
    Err(error.hint(find(call.name).map(Command::how_to_write).unwrap_or_default()))
}
