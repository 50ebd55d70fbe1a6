//! Errors that name a cause, a place and a fix.

use std::ops::Range;
use std::sync::Arc;

use super::Piece;

/// A range of bytes in a [`Source`](super::Source).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Offsets fit because a source longer than 4 GB is refused when it is read.
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Syntax,
    Meaning,
    /// An operator that is not defined on values of these kinds.
    Operands,
    Limit,
    Interrupt,
    Timeout,
    Bug,
}

/// What went wrong with a statement. In `message` and `hint`, backticks quote input.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    pub message: String,
    pub cause: Cause,
    pub span: Option<Span>,
    pub hint: Option<String>,
    /// The statement that `span` lies in.
    pub piece: Option<Arc<Piece>>,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn new(message: impl Into<String>) -> Error {
        Error { message: message.into(), cause: Cause::Meaning, span: None, hint: None, piece: None }
    }

    /// Places the error, unless a narrower place is already known.
    pub fn at(mut self, span: Span) -> Error {
        self.span.get_or_insert(span);
        self
    }

    /// Ties the error to a statement, unless it arose in one that this statement loaded.
    pub fn within(mut self, piece: &Arc<Piece>) -> Error {
        self.piece.get_or_insert_with(|| piece.clone());
        self.at(piece.span)
    }

    /// Names the cause, unless a more particular one is already known.
    pub fn caused_by(self, cause: Cause) -> Error {
        if self.cause == Cause::Meaning { Error { cause, ..self } } else { self }
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Error {
        self.hint = Some(hint.into());
        self
    }
}
