//! Names and formulas as another system spells them.

use std::collections::{BTreeMap, HashSet};

use num_bigint::BigUint;

use super::System;
use crate::syntax::{Kind, greek_letter, split_subscript, tokens};

/// Parsers recurse on a sum, so a longer one is bracketed in runs of this many terms.
const RUN: usize = 200;
/// Python refuses decimal numbers of some thousands of digits, but not hexadecimal ones.
const LONGEST_DECIMAL: usize = 4000;

pub struct Words {
    system: System,
    spellings: BTreeMap<String, String>,
    taken: HashSet<String>,
    value_name: String,
}

impl Words {
    pub fn new<'a>(system: System, names: impl Iterator<Item = &'a str>, value_name: Option<&str>) -> Words {
        let names: Vec<_> = names.collect();
        let taken = names.iter().map(|name| name.to_string()).collect();
        let mut words = Words { system, spellings: BTreeMap::new(), taken, value_name: String::new() };
        for name in names {
            if !words.is_safe(name) {
                let spelling = words.unused(name);
                words.spellings.insert(name.to_owned(), spelling);
            }
        }
        words.value_name = value_name.map(|name| words.invent(name)).unwrap_or_default();
        words
    }

    /// Each system has hundreds of reserved words, so only letters are trusted.
    fn is_safe(&self, name: &str) -> bool {
        let reserved: &[&str] = match self.system {
            System::Gp => &["I", "O", "Pi", "eta", "gamma", "omega", "psi", "sigma", "theta", "zeta"],
            System::Singular => &[],
            System::Sympy => &["lambda"],
        };
        let stem = split_subscript(name).0;
        // Singular reads `x2` and `xi` as monomials if it can.
        let is_letter = |c: char| c.is_ascii_digit() || self.taken.contains(&c.to_string());
        let is_monomial = self.system == System::Singular && name.len() > 1 && name.chars().all(is_letter);
        ((stem.len() == 1 && stem != "_") || greek_letter(stem).is_some()) && !reserved.contains(&name) && !is_monomial
    }

    /// No system reserves a name that ends in an underscore.
    fn unused(&mut self, name: &str) -> String {
        let mut spelling = format!("{}{name}_", if name.starts_with('_') { "v" } else { "" });
        while !self.taken.insert(spelling.clone()) {
            spelling.push('_');
        }
        spelling
    }

    /// A new name, as close to `wanted` as may be.
    pub fn invent(&mut self, wanted: &str) -> String {
        if self.is_safe(wanted) && self.taken.insert(wanted.to_owned()) {
            wanted.to_owned()
        } else {
            self.unused(wanted)
        }
    }

    /// A name for the script's own use. It must be one that no system reserves.
    pub fn auxiliary(&self, wanted: String) -> String {
        let mut name = wanted;
        while self.taken.contains(&name) {
            name.push('_');
        }
        name
    }

    pub fn value_name(&self) -> &str {
        &self.value_name
    }

    pub fn renamings(&self) -> Vec<String> {
        self.spellings.iter().map(|(ours, theirs)| format!("{theirs} = {ours}")).collect()
    }

    /// Translates a polynomial as adjoin prints it.
    pub fn formula(&self, formula: &str) -> String {
        self.translated(formula, RUN)
    }

    /// Like [`Words::formula`], but as one flat sum, however long.
    pub fn spelled(&self, formula: &str) -> String {
        self.translated(formula, usize::MAX)
    }

    fn translated(&self, formula: &str, longest_run: usize) -> String {
        let all: Vec<_> = tokens(formula).map(|token| (token.kind, &formula[token.span.range()])).collect();
        let is_python = self.system == System::Sympy;
        let number =
            |digits: &str| match (is_python && digits.len() > LONGEST_DECIMAL).then(|| digits.parse::<BigUint>()) {
                Some(Ok(number)) => format!("{number:#x}"),
                _ => digits.to_owned(),
            };
        let (mut runs, mut run, mut terms, mut depth) = (Vec::new(), String::new(), 0, 0);
        let mut rest = &all[..];
        while let [(kind, text), after @ ..] = rest {
            rest = after;
            match (kind, after) {
                (Kind::Integer, [(Kind::Divide, _), (Kind::Integer, below), after @ ..]) if is_python => {
                    run += &format!("Rational({}, {})", number(text), number(below));
                    rest = after;
                }
                (Kind::Integer, _) => run += &number(text),
                (Kind::Name, _) => run += self.spellings.get(*text).map_or(*text, String::as_str),
                (Kind::Caret, _) if is_python => run += "**",
                (Kind::Plus | Kind::Minus, _) if depth == 0 && terms >= longest_run => {
                    runs.push(std::mem::replace(&mut run, text.replace('+', "")));
                    terms = 0;
                }
                (Kind::Plus | Kind::Minus, _) if !run.is_empty() => {
                    run += &format!(" {text} ");
                    terms += 1;
                }
                _ => {
                    depth += i32::from(matches!(kind, Kind::Open(_))) - i32::from(matches!(kind, Kind::Close(_)));
                    run += text;
                }
            }
        }
        if runs.is_empty() { run } else { format!("({}) + ({run})", runs.join(") + (")) }
    }
}
