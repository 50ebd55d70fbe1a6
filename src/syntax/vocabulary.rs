//! What the grammar needs to know about names.

use super::Error;

/// What follows a clause's keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    /// `absolute`
    Nothing,
    /// `method charpoly`
    Word,
    /// `mod f`
    Value,
    /// `using r1, r2`
    Values,
}

/// How a command is written.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    pub name: &'static str,
    /// A word may come before the arguments, as in `export gp V` and `help factor`.
    pub word: bool,
    /// The argument may be a comparison, as in `assert f == g`.
    pub condition: bool,
    pub clauses: &'static [(&'static str, Takes)],
}

#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    Command(Signature),
    /// Starts a clause of some command, and so ends the expression before it.
    Keyword,
    /// Always applied to the bracket after it, like `GF`.
    Function,
    /// A named value: `q(r)` substitutes.
    Value,
    /// A generator or an indeterminate: `y(r)` multiplies.
    Symbol,
}

pub trait Vocabulary {
    fn meaning(&self, name: &str) -> Meaning;

    /// The objection to `name` standing where a command would, as in `facter f`.
    fn misused_as_command(&self, name: &str) -> Option<Error>;
}
