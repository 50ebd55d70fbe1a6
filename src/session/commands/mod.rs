//! The table of commands. One row feeds the parser, dispatch, help, completion and the reference,
//! and its example is run by the tests.

mod absolute;
mod control;
mod export;
mod extensions;
mod factoring;
mod fields;
pub mod files;
pub mod help;
mod ideals;
mod inspection;
mod multiplication;
mod numbers;
mod polynomials;
mod solving;
mod varieties;

use std::ops::RangeInclusive;

use super::eval::Context;
use super::values::Value;
use crate::syntax::{Call, Result, Signature, Takes};

/// In the order that `help` lists them. Groups with the same title are listed as one.
const GROUPS: &[Group] = &[
    fields::GROUP,
    extensions::GROUP,
    polynomials::GROUP,
    factoring::GROUP,
    multiplication::GROUP,
    ideals::GROUP,
    varieties::GROUP,
    solving::GROUP,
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
    pub condition: bool,
    pub clauses: &'static [(&'static str, Takes)],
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
            condition: false,
            clauses: &[],
            saved: true,
            run,
        }
    }

    pub fn signature(&self) -> Signature {
        Signature { name: self.name, word: self.word, condition: self.condition, clauses: self.clauses }
    }

    /// The hint for a command that was written wrongly.
    pub fn how_to_write(&self) -> String {
        format!("write {}", crate::render::enumerate(self.usage.iter().map(|usage| format!("`{usage}`")), "or"))
    }
}

pub fn all() -> impl Iterator<Item = &'static Command> {
    GROUPS.iter().flat_map(|group| group.commands)
}

/// By its name or an alias, in capitals or not.
pub fn find(name: &str) -> Option<&'static Command> {
    let is_named = |other: &&str| other.eq_ignore_ascii_case(name);
    all().find(|command| is_named(&command.name) || command.aliases.iter().any(is_named))
}

/// The words that start clauses.
pub fn keywords<'a>() -> impl Iterator<Item = &'a str> {
    all().flat_map(|command| command.clauses).map(|&(keyword, _)| keyword).chain(["in", "order"])
}

/// The `run` of a word that the grammar handles, reached only when it is written wrongly.
fn miswritten(_: &mut Context, call: &Call) -> Result<Value> {
    let error = crate::syntax::Error::new(format!("`{}` is not written this way", call.name));
    Err(error.hint(find(call.name).map(Command::how_to_write).unwrap_or_default()))
}
