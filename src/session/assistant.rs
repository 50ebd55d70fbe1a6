//! Help while typing, for the prompt and for notebooks.

use std::path::Path;
use std::sync::Arc;

use super::commands::{self, help};
use super::environment::Environment;
use super::settings;
use crate::factor::Method;
use crate::poly::OrderKind;
use crate::render::export::System;
use crate::syntax::{Kind, Source, pieces, tokens};

const PROGRAM_WORDS: [&str; 8] = ["for", "do", "if", "then", "else", "end", "and", "or"];

/// Whether `input` can be run as it is, rather than ending in an open bracket, an operator or the body of a loop.
pub fn is_complete(input: &str) -> bool {
    pieces(&Arc::new(Source::new(input))).all(|piece| piece.complete)
}

/// Whether `name` is a command or a keyword, even one that could also serve as a name.
pub fn is_language_word(name: &str) -> bool {
    commands::find(name).is_some() || commands::keywords().chain(PROGRAM_WORDS).any(|keyword| keyword == name)
}

/// Candidates to replace the input from byte `start` on.
pub struct Completions {
    pub start: usize,
    pub candidates: Vec<String>,
}

/// Knows the session as it was when it was made.
pub struct Assistant {
    env: Environment,
}

impl Assistant {
    pub(super) fn new(env: Environment) -> Assistant {
        Assistant { env }
    }

    /// Completes the command, name or path that `input` ends in.
    pub fn complete(&self, input: &str) -> Completions {
        let all: Vec<_> = tokens(input).collect();
        let open_quote = all
            .iter()
            .rev()
            .take_while(|token| token.kind != Kind::Newline)
            .find(|token| &input[token.span.range()] == "\"");
        let (start, mut candidates) = match (open_quote, all.last()) {
            (Some(quote), _) => (quote.span.end(), paths(&input[quote.span.end()..])),
            (_, Some(last)) if last.kind == Kind::Comment => (input.len(), Vec::new()),
            (_, last) => {
                let partial = last.filter(|last| last.kind == Kind::Name && last.span.end() == input.len());
                let start = partial.map_or(input.len(), |partial| partial.span.start());
                let before = all.iter().rev().find(|token| token.span.end() <= start);
                let words = self.words_after(before.map_or("", |token| &input[token.span.range()]));
                (start, words.into_iter().filter(|word| word.starts_with(&input[start..])).map(str::to_owned).collect())
            }
        };
        candidates.sort();
        candidates.dedup();
        Completions { start, candidates }
    }

    /// A named value, or the help on a command.
    #[cfg(feature = "jupyter")]
    pub fn describe(&self, name: &str) -> Option<crate::render::Text> {
        match self.env.get(name) {
            Some(value) => Some(value.text(&self.env).note(value.summary(&self.env))),
            None => help::page(name),
        }
    }

    fn words_after(&self, before: &str) -> Vec<&str> {
        let commands = commands::all().map(|command| command.name);
        match before {
            "help" | "?" => help::topics().collect(),
            "set" => settings::names().collect(),
            "export" => System::ALL.map(System::name).into(),
            "order" => OrderKind::ALL.map(OrderKind::name).into(),
            "method" => Method::ALL.iter().map(|method| method.name()).collect(),
            "use" | "over" => self.env.field_names().collect(),
            "" | ";" | "\n" => commands.chain(self.env.known_names()).collect(),
            _ => commands.chain(commands::keywords()).chain(PROGRAM_WORDS).chain(self.env.known_names()).collect(),
        }
    }

    /// What may follow the command that `input` ends in, as in `f [over K] …` after `factor `.
    pub fn usage_after(&self, input: &str) -> Option<&'static str> {
        let typed = input.strip_suffix([' ', '('])?;
        let last = tokens(typed).last().filter(|last| last.kind == Kind::Name && last.span.end() == typed.len())?;
        let command = commands::find(&typed[last.span.range()])?;
        command.usage.iter().find_map(|usage| usage.strip_prefix(&input[last.span.start()..]))
    }
}

/// Files and folders that start with `typed`. A file's name comes with the closing quote.
fn paths(typed: &str) -> Vec<String> {
    let (folder, stem) = typed.split_at(typed.rfind(std::path::is_separator).map_or(0, |at| at + 1));
    let entries = commands::files::expanded(if folder.is_empty() { "." } else { folder }).read_dir();
    let candidate = |path: &Path| {
        let name = path.file_name()?.to_str()?;
        let wanted = name.starts_with(stem) && (!name.starts_with('.') || stem.starts_with('.'));
        wanted.then(|| format!("{folder}{name}{}", if path.is_dir() { '/' } else { '"' }))
    };
    entries.into_iter().flatten().flatten().filter_map(|entry| candidate(&entry.path())).collect()
}
