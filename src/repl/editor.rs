//! What the line editor asks while a line is typed: completions, hints and colours.

use std::borrow::Cow;

use colored::Colorize;
use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter, HistoryHinter};
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::paint;
use crate::session::Assistant;

/// A longer line is not repainted at every key.
const LONGEST_PAINTED: usize = 4000;

pub struct Assistance {
    pub assistant: Assistant,
    pub coloured: bool,
    /// Whether this line continues a statement, where a leading Tab indents.
    pub continued: bool,
    /// Whether the line has been entered, so that no bracket stays marked.
    pub entered: std::cell::Cell<bool>,
}

/// Grey text after the cursor. The right arrow accepts an earlier line, but not a usage.
pub enum Suggestion {
    History(String),
    Usage(String),
}

impl Hint for Suggestion {
    fn display(&self) -> &str {
        let (Suggestion::History(text) | Suggestion::Usage(text)) = self;
        text
    }

    fn completion(&self) -> Option<&str> {
        matches!(self, Suggestion::History(_)).then(|| self.display())
    }
}

impl Hinter for Assistance {
    type Hint = Suggestion;

    fn hint(&self, line: &str, cursor: usize, context: &Context) -> Option<Suggestion> {
        // Without colour a hint could not be told from what was typed.
        if !self.coloured || cursor < line.len() || line.len() > LONGEST_PAINTED {
            return None;
        }
        let earlier =
            || HistoryHinter::new().hint(line, cursor, context).filter(|rest| !rest.contains('\n') && rest.len() < 200);
        let usage = self.assistant.usage_after(line).map(|usage| Suggestion::Usage(usage.to_owned()));
        usage.or_else(|| earlier().map(Suggestion::History))
    }
}

impl Completer for Assistance {
    type Candidate = String;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<String>)> {
        if self.continued && line[..cursor].trim().is_empty() {
            return Ok((cursor, vec!["  ".to_owned()]));
        }
        let completions = self.assistant.complete(&line[..cursor]);
        Ok((completions.start, completions.candidates))
    }
}

impl Highlighter for Assistance {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() > LONGEST_PAINTED {
            return line.into();
        }
        paint::input(line, (!self.entered.get()).then_some(cursor)).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        prompt.blue().bold().to_string().into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        hint.dimmed().to_string().into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.entered.set(kind == CmdKind::ForcedRefresh);
        line.len() <= LONGEST_PAINTED
    }
}

impl Validator for Assistance {}

impl Helper for Assistance {}
