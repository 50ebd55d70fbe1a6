//! The public interface. It wraps the session and its values, so that none of their types is a promise.

mod error;
mod handles;

use std::fmt;

pub use error::{Error, ErrorKind};
pub use handles::{Factorization, Field, Polynomial};

use crate::render::Layout;
use crate::session::{self, Interrupter, Options, Report};

/// Named values and a current field, as at the prompt. All computing goes through a session, which keeps it within
/// the limits that `set` adjusts and lets it be cancelled.
///
/// ```
/// let mut session = adjoin::Session::new();
/// session.evaluate("field K = Q[i]/<i^2 + 1>")?;
/// let outputs = session.evaluate("f = y^2 + 1; factor f")?;
/// assert_eq!(outputs[1].text(), "(y - i) * (y + i)");
/// # Ok::<(), adjoin::Error>(())
/// ```
pub struct Session(session::Session);

impl Session {
    /// An empty session over Q.
    pub fn new() -> Session {
        Session(session::Session::new(Options::default()))
    }

    /// Runs statements in order, and returns the output of each.
    ///
    /// The statements are those of a script, so `load`, `save` and `plot` can read and write files.
    ///
    /// # Errors
    ///
    /// The first statement that fails ends the run and changes nothing. Those before it keep their effect.
    pub fn evaluate(&mut self, text: &str) -> Result<Vec<Output>, Error> {
        let mut reports: Vec<Report> = Vec::new();
        self.0.execute_all(text, &mut reports);
        reports.into_iter().map(|report| report.outcome.map(Output).map_err(Error::new)).collect()
    }

    /// The field that `text` defines or names. The session is left as it is.
    ///
    /// ```
    /// let mut session = adjoin::Session::new();
    /// assert_eq!(session.field("Q[a,b]/<a^2 - 2, b^2 - 3>")?.degree(), 4);
    /// assert_eq!(session.field("GF(2^8)")?.degree(), 8);
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotAField`] if the ideal is not maximal.
    pub fn field(&mut self, text: &str) -> Result<Field, Error> {
        self.0.field(text).map(Field).map_err(Error::new)
    }

    /// The value of an expression over `field`. It may use any command and the session's names, and leaves the
    /// session as it is.
    ///
    /// ```
    /// let mut session = adjoin::Session::new();
    /// let field = session.field("Q[a]/<a^2 - 2>")?;
    /// assert_eq!(session.polynomial(&field, "y/(1 + a)")?.to_string(), "(a - 1)*y");
    /// assert_eq!(session.polynomial(&field, "gcd(y^2 - 2, y^2 + a*y)")?.to_string(), "y + a");
    /// # Ok::<(), adjoin::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `text` is not one expression, or its value is not a polynomial over `field`.
    pub fn polynomial(&mut self, field: &Field, text: &str) -> Result<Polynomial, Error> {
        self.0.polynomial(&field.0, text).map(Polynomial).map_err(Error::new)
    }

    /// Factors `f` into irreducibles over its field.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Invalid`] for the polynomial 0.
    pub fn factor(&mut self, f: &Polynomial) -> Result<Factorization, Error> {
        self.0.factor(&f.0).map(Factorization).map_err(|error| Error::new(error).without_position())
    }

    /// A handle that cancels this session's work from another thread.
    ///
    /// ```
    /// let mut session = adjoin::Session::new();
    /// let canceller = session.canceller();
    /// std::thread::spawn(move || canceller.cancel());
    /// let error = session.evaluate("factor y^100000 + y + 1").unwrap_err();
    /// assert_eq!(error.kind(), adjoin::ErrorKind::Cancelled);
    /// assert!(session.evaluate("1 + 1").is_ok());
    /// ```
    pub fn canceller(&self) -> Canceller {
        Canceller(self.0.interrupter().clone())
    }
}

impl Default for Session {
    fn default() -> Session {
        Session::new()
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Session").finish_non_exhaustive()
    }
}

/// Cancels the work of a [`Session`].
#[derive(Clone, Debug)]
pub struct Canceller(Interrupter);

impl Canceller {
    /// Makes the running call, or else the next one, return [`ErrorKind::Cancelled`].
    pub fn cancel(&self) {
        self.0.interrupt();
    }
}

/// What one statement gave. It displays as at the prompt, with its name and remarks.
#[derive(Clone)]
pub struct Output(session::Output);

impl Output {
    /// The value alone. For mathematics this is input syntax.
    pub fn text(&self) -> String {
        self.0.text.plain()
    }

    /// The value as LaTeX, for the body of a document.
    pub fn latex(&self) -> String {
        self.0.text.latex()
    }
}

impl fmt::Display for Output {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.0.display().tagged(Layout::default()).as_str().trim_end_matches('\n'))
    }
}

impl fmt::Debug for Output {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_tuple("Output").field(&self.text()).finish()
    }
}
