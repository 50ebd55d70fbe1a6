//! Errors as callers see them.

use crate::syntax::{self, Cause};

/// Why a call failed. It displays as a sentence without a full stop.
///
/// ```
/// use adjoin::{ErrorKind, Session};
///
/// let error = Session::new().evaluate("f = y + 1\nfield K = Q[a]/<a^2 - 1>").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::NotAField);
/// assert_eq!(error.position(), Some((2, 16)));
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    hint: Option<String>,
    position: Option<(usize, usize)>,
}

/// The kinds of [`Error`] that a caller may want to treat differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text cannot be read.
    Syntax,
    /// The text can be read, but asks for something impossible, such as a division by zero.
    Invalid,
    /// What was given as a field is not one.
    NotAField,
    /// A limit that `set` adjusts would be passed.
    Limit,
    /// A [`Canceller`](crate::Canceller) stopped the work.
    Cancelled,
    /// The time that `set timeout` allows ran out.
    TimedOut,
    /// A bug in adjoin. The session is as it was before the call.
    Internal,
}

impl Error {
    pub(crate) fn new(error: syntax::Error) -> Error {
        let kind = match error.cause {
            // The language promises these words.
            Cause::Meaning if error.message.starts_with("not a field") => ErrorKind::NotAField,
            Cause::Meaning | Cause::Operands => ErrorKind::Invalid,
            Cause::Syntax => ErrorKind::Syntax,
            Cause::Limit => ErrorKind::Limit,
            Cause::Interrupt => ErrorKind::Cancelled,
            Cause::Timeout => ErrorKind::TimedOut,
            Cause::Bug => ErrorKind::Internal,
        };
        let place = error.piece.zip(error.span).map(|(piece, span)| piece.place(span));
        Error {
            kind,
            message: error.message,
            hint: error.hint,
            position: place.map(|place| (place.line, place.column)),
        }
    }

    pub(super) fn without_position(self) -> Error {
        Error { position: None, ..self }
    }

    /// What kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// A suggested fix, if there is one.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
    }

    /// The line and the column, both from 1, in the text that was being read.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.position
    }
}
