//! What the grammar needs to know about names.

use super::Error;

/// The commands that can never be names. No word is ever added to this list or the next: any other word is a command
/// or a keyword only where its syntax follows it and the session has no such name, so that it takes no name away.
#[rustfmt::skip]
const RESERVED_COMMANDS: &[&str] = &[
    "approx", "assert", "automorphisms", "basis", "cache", "charpoly", "coeff", "decompose", "degree", "diff",
    "dim", "discriminant", "eliminate", "exit", "expand", "explain", "export", "factor", "field", "forget", "gcd",
    "groebner", "help", "ideal", "intersect", "irreducible", "isomorphism", "latex", "length", "load", "matrix",
    "minpoly", "norm", "not", "plot", "primaries", "primitive", "quit", "quo", "quotient", "radical", "reduce",
    "rem", "resultant", "roots", "save", "set", "show", "splitting", "sqfree", "subst", "time", "trace", "try",
    "use", "vars", "why",
];

const RESERVED_KEYWORDS: &[&str] =
    &["absolute", "digits", "in", "method", "mod", "order", "over", "overwrite", "using"];

/// Whether a reserved command has gained this clause since the first release. Such a clause yields to that of an
/// enclosing command, so that `factor y^2 - degree f over K` keeps its meaning.
pub fn is_added_clause(command: &str, keyword: &str) -> bool {
    matches!((command, keyword), ("degree", "over"))
}

pub fn is_reserved_command(name: &str) -> bool {
    // A loop asks this of its one-letter names at every step.
    name.len() > 1 && RESERVED_COMMANDS.iter().any(|word| word.eq_ignore_ascii_case(name))
}

pub fn is_reserved_keyword(name: &str) -> bool {
    RESERVED_KEYWORDS.iter().any(|word| word.eq_ignore_ascii_case(name))
}

pub fn is_reserved(name: &str) -> bool {
    is_reserved_command(name) || is_reserved_keyword(name)
}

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

pub type Clauses = &'static [(&'static str, Takes)];

/// How much of what follows is the argument of a command that has no brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// `sqrt 2`
    Atom,
    /// `factor y^2 - 1`
    Sum,
    /// `not f == g`
    Comparison,
    /// `assert f == g and n > 2`
    Condition,
}

/// How a command is written.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    pub name: &'static str,
    /// A word may come before the arguments, as in `export gp V` and `help factor`.
    pub word: bool,
    pub reach: Reach,
    pub clauses: Clauses,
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

    /// Whether the session has a value, a generator or an indeterminate of this name.
    fn is_taken(&self, name: &str) -> bool;

    /// Whether some field of the session has a parameter of this name.
    fn is_parameter(&self, name: &str) -> bool;

    /// Whether the value of this name is a polynomial or a field without radicals, or holds only such.
    fn is_free_of_radicals(&self, name: &str) -> bool;

    /// The command of this name, even if the name is taken.
    fn command(&self, name: &str) -> Option<Signature>;

    /// The objection to `name` standing where a command would, as in `facter f`.
    fn misused_as_command(&self, name: &str) -> Option<Error>;
}
