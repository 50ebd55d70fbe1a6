//! What a name means, and the objections to one that means nothing yet.

use super::Context;
use crate::field::Field;
use crate::session::ambient::{generator_index, role};
use crate::session::commands;
use crate::session::suggest::{nearest, run_together, suggesting};
use crate::session::values::{Truth, Value};
use crate::syntax::{Error, Expr, Meaning, Result, Signature, Vocabulary, greek_letter, is_reserved, split_subscript};

/// Functions of analysis, which would otherwise be read as an indeterminate times a bracket.
const FUNCTIONS: [&str; 4] = ["exp", "log", "ln", "abs"];

/// What other systems call some of our commands.
const FOREIGN: [(&[&str], &str); 20] = [
    (&["factorint", "factorinteger"], "ifactor"),
    (&["multideg"], "multidegree"),
    (&["sorted", "vecsort"], "sort"),
    (&["matrank"], "rank"),
    (&["poldisc", "disc"], "discriminant"),
    (&["deriv", "derivative"], "diff"),
    (&["std", "gb", "groebner_basis"], "groebner"),
    (&["factormod", "nffactor", "factorize"], "factor"),
    (&["polresultant"], "resultant"),
    (&["poldegree", "deg"], "degree"),
    (&["matdet", "determinant"], "det"),
    (&["sqrtn", "rootof", "nthroot", "surd"], "root"),
    (&["polcyclo"], "cyclotomic"),
    (&["gcdext", "bezout", "extgcd", "gcdex"], "xgcd"),
    (&["fforder", "znorder"], "order"),
    (&["polroots", "nsolve", "fsolve", "variety"], "solve"),
    (&["polgalois", "galoisgroup"], "galois"),
    (&["primeq"], "isprime"),
    (&["len"], "length"),
    (&["tr"], "trace"),
];

/// Constants elsewhere, and indeterminates here.
const CONSTANTS: [&str; 3] = ["I", "Pi", "pi"];

#[derive(Clone)]
pub enum Binding {
    /// Of the field that is being read in.
    Generator(usize),
    Value(Value),
    Indeterminate,
}

fn has_no_radical(value: &Value) -> bool {
    let field = value.downcast::<Field>().cloned().or_else(|| Some(value.polynomial()?.field().clone()));
    match field {
        Some(field) => field.radical_base().radical().is_none(),
        None => value.items().is_some_and(|items| items.iter().all(has_no_radical)),
    }
}

impl Vocabulary for Context<'_> {
    fn meaning(&self, name: &str) -> Meaning {
        if self.env.get(name).is_some() && generator_index(&self.env.current, name).is_none() {
            Meaning::Value
        } else if name.len() < 2 || name.ends_with(|c: char| c.is_ascii_digit()) {
            Meaning::Symbol
        } else if super::pasted::is_wrapper(name) {
            Meaning::Function
        } else if let Some(signature) = self.command(name).filter(|_| is_reserved(name) || !self.is_taken(name)) {
            Meaning::Command(signature)
        } else if is_reserved(name) {
            Meaning::Keyword
        } else if name.eq_ignore_ascii_case("GF") || name == "FF" {
            Meaning::Function
        } else {
            Meaning::Symbol
        }
    }

    fn is_taken(&self, name: &str) -> bool {
        self.is_known(name) || self.owner_of_generator(name).is_some()
    }

    fn is_parameter(&self, name: &str) -> bool {
        self.env
            .fields()
            .map(|(_, field)| field)
            .chain([&self.env.current])
            .any(|field| role(field, name) == "parameter")
    }

    fn is_free_of_radicals(&self, name: &str) -> bool {
        self.env.get(name).is_some_and(has_no_radical)
    }

    fn command(&self, name: &str) -> Option<Signature> {
        commands::find(name).map(commands::Command::signature)
    }

    fn misused_as_command(&self, name: &str) -> Option<Error> {
        let lowered = name.to_lowercase();
        let ours = FOREIGN.iter().find(|(theirs, _)| theirs.contains(&lowered.as_str()));
        if let Some((_, ours)) = ours.filter(|_| !self.is_known(name)) {
            return Some(unknown_command(name).hint(format!("see `help {ours}`")));
        }
        if !self.is_new_word(name) || (name.len() < 3 && name != "ln") {
            return None;
        }
        if self.command(name).is_some() && !self.is_taken(name) {
            let error = Error::new(format!("`{name}` is used both as a command and as a name in this statement"));
            return Some(error.hint("give the command its arguments in brackets, or choose another name"));
        }
        if FUNCTIONS.contains(&lowered.as_str()) {
            let error = Error::new(format!("`{name}` is not an operation on polynomials"));
            return Some(if lowered == "exp" { error.hint("`zeta(n)` is exp(2*pi*i/n)") } else { error });
        }
        let otherwise = match run_together(name, |part| self.env.is_known(part)) {
            Some(parts) => format!("did you mean `{}`?", parts.join("*")),
            None => format!("`help` lists the commands; if `{name}` is an indeterminate, write `*` after it"),
        };
        Some(suggesting(unknown_command(name), name, command_names(), &otherwise))
    }
}

fn unknown_command(name: &str) -> Error {
    Error::new(format!("there is no command `{name}`"))
}

fn command_names<'a>() -> impl Iterator<Item = &'a str> {
    commands::all().map(|command| command.name).chain(commands::keywords()).chain(["poly", "let"])
}

impl Context<'_> {
    /// The variables of a ring hide those of a loop or a function, these hide generators, and generators hide values.
    pub(super) fn binding(&self, name: &str) -> Result<Binding> {
        if self.is_ring_variable(name) {
            return Ok(Binding::Indeterminate);
        }
        if let Some(value) = self.env.local(name) {
            return Ok(Binding::Value(value.clone()));
        }
        if let Some(index) = generator_index(self.reading_field(), name) {
            return Ok(Binding::Generator(index));
        }
        Ok(match (self.env.get(name), name) {
            (Some(value), _) => Binding::Value(value.clone()),
            (None, "true" | "false") => Binding::Value(Truth(name == "true").into()),
            (None, "_") => return Err(Error::new("`_` is the last result, and there is none yet")),
            (None, "GF") => return Err(Error::new("`GF` needs a size, as in `GF(7)`")),
            _ => Binding::Indeterminate,
        })
    }

    pub(super) fn is_ring_variable(&self, name: &str) -> bool {
        self.scope.as_ref().is_some_and(|ring| ring.variables.iter().any(|variable| variable == name))
    }

    /// Whether `name` has a meaning here, or has been used as an indeterminate before.
    pub(super) fn is_known(&self, name: &str) -> bool {
        self.env.is_known(name) || self.is_ring_variable(name) || generator_index(self.reading_field(), name).is_some()
    }

    /// A name that reads as a word rather than as a symbol, and that has not been used.
    fn is_new_word(&self, name: &str) -> bool {
        name.bytes().all(|b| b.is_ascii_alphabetic()) && greek_letter(name).is_none() && !self.is_taken(name)
    }

    /// The objection to a statement such as `hlep`.
    pub(super) fn mistyped_command(&self, name: &str) -> Option<Error> {
        // A word near one that is not reserved is a name like any other.
        let reserved = command_names().filter(|word| is_reserved(word) || matches!(*word, "poly" | "let"));
        let meant = (name.len() > 2 && self.is_new_word(name)).then(|| nearest(name, reserved))??;
        Some(unknown_command(name).hint(format!("did you mean `{meant}`?")))
    }

    /// A bare unknown name is more likely a slip than an indeterminate. The letters t to z are
    /// let through, as in `gcd(x, y)`.
    pub(super) fn check_argument(&self, argument: &Expr) -> Result<()> {
        let Some(name) = argument.name() else { return Ok(()) };
        let customary = matches!(name.as_bytes(), [b't'..=b'z']) || matches!(name.as_str(), "lambda" | "pi");
        let is_bound = !matches!(self.binding(name), Ok(Binding::Indeterminate));
        if customary || is_bound || self.is_known(name) || super::fields::is_ground_name(name) {
            return Ok(());
        }
        let error = Error::new(format!("`{name}` is not defined")).at(argument.span);
        let otherwise = match (self.owner_of_generator(name), run_together(name, |part| self.is_known(part))) {
            (Some(field), _) => format!("it is a {} of {field}: `use {field}` first", self.role_in(field, name)),
            (_, Some(parts)) => format!("did you mean `{}`?", parts.join("*")),
            _ if super::order_named(&crate::syntax::Word { name: name.clone(), span: argument.span }).is_ok() => {
                format!("write `order {name}` after the ideal")
            }
            _ if name.starts_with(char::is_uppercase) => "`vars` lists the names".to_owned(),
            _ => format!("`vars` lists the names; for a new indeterminate, write `1*{name}`"),
        };
        Err(suggesting(error, name, self.env.values().map(|(name, _)| name.as_str()), &otherwise))
    }

    /// The named field that has a generator called `name`.
    pub(super) fn owner_of_generator(&self, name: &str) -> Option<&str> {
        self.env.fields().find(|(_, field)| generator_index(field, name).is_some()).map(|(owner, _)| owner.as_str())
    }

    fn role_in(&self, owner: &str, name: &str) -> &'static str {
        self.env.fields().find(|(other, _)| other == owner).map_or("generator", |(_, field)| role(field, name))
    }

    /// Records an indeterminate, unless it is just known names run together. `is_beside` tells the
    /// other names of the same expression.
    pub(super) fn introduce(&mut self, name: &crate::syntax::Name, is_beside: impl Fn(&str) -> bool) -> Result<()> {
        if self.env.indeterminates.contains(name) || self.is_ring_variable(name) {
            return Ok(());
        }
        if greek_letter(split_subscript(name).0).is_none()
            && let Some(parts) = run_together(name, |part| part != "_" && (self.is_known(part) || is_beside(part)))
        {
            let error = Error::new(format!("`{name}` is a new name made of known ones"));
            return Err(error.hint(format!("did you mean `{}`?", parts.join("*"))));
        }
        if CONSTANTS.contains(&name.as_str()) {
            self.warn(format!("`{name}` is an indeterminate here, not a constant"));
        } else if name.len() > 1 && name.bytes().all(|letter| (b'x'..=b'z').contains(&letter)) {
            self.warn(format!("`{name}` is one indeterminate; a product needs `*`"));
        }
        match self.owner_of_generator(name) {
            Some(field) => self.warn(format!(
                "`{name}` is an indeterminate here; it is a {} only after `use {field}`",
                self.role_in(field, name)
            )),
            None => self.env.indeterminates.insert_mut(name.clone()),
        }
        Ok(())
    }
}
