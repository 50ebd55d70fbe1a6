//! Large polynomials for gp, which holds each term and partial sum as a dense polynomial, on a stack of 8 MB.
//!
//! They are cut into short runs, each with its common monomial taken out, and added up a line at a time, as gp
//! frees the stack after every line.

use std::cell::RefCell;

use super::Script;

/// A plain sum fits on the stack up to this many terms, and up to this many words for the terms that gp holds at once.
const PLAIN_TERMS: usize = 5000;
const PLAIN_WORDS: u64 = 250_000;
const HELD_TERMS: usize = 200;
/// A coefficient in an extension takes about this many times the room.
const EXTENSION_WEIGHT: u64 = 16;
/// The most terms in a run, and the most for their number times their degree.
const RUN_TERMS: usize = 50;
const RUN_WORDS: u64 = 5000;

struct Term<'a> {
    is_negative: bool,
    /// The factors that are not powers of variables.
    coefficient: Vec<&'a str>,
    exponents: Vec<u64>,
}

/// The large polynomials of a script, which are built up in the entries of one vector.
pub struct Sums<'a> {
    script: &'a Script<'a>,
    vector: String,
    /// The runs of each.
    sums: RefCell<Vec<Vec<String>>>,
}

impl<'a> Sums<'a> {
    pub fn new(script: &'a Script<'a>) -> Sums<'a> {
        Sums { script, vector: script.words.auxiliary("sums_".to_owned()), sums: RefCell::default() }
    }

    /// The polynomial itself, or the entry that will hold it.
    pub fn formula(&self, f: &str) -> String {
        let Script { words, variables, extension, .. } = self.script;
        let spelled = words.spelled(f);
        let terms = terms(&spelled, variables);
        let weight = if extension.is_some() { EXTENSION_WEIGHT } else { 1 };
        let held = degree(&terms) * weight * terms.len().min(HELD_TERMS) as u64;
        if terms.len() <= 2 || (terms.len() <= PLAIN_TERMS && held <= PLAIN_WORDS) {
            return words.formula(f);
        }
        let (mut runs, mut rest) = (Vec::new(), &terms[..]);
        while !rest.is_empty() {
            let fits = |&length: &usize| length as u64 * spread(&rest[..length]) <= RUN_WORDS;
            let (run, after) = rest.split_at((1..=rest.len().min(RUN_TERMS)).take_while(fits).last().unwrap_or(1));
            runs.push(written(run, variables));
            rest = after;
        }
        self.sums.borrow_mut().push(runs);
        format!("{}[{}]", self.vector, self.sums.borrow().len())
    }

    /// What must come before the formulas.
    pub fn lines(self) -> Vec<String> {
        let (vector, sums) = (self.vector, self.sums.into_inner());
        let mut lines = Vec::from_iter((!sums.is_empty()).then(|| format!("{vector} = vector({});", sums.len())));
        for (entry, runs) in (1..).zip(sums) {
            lines.extend(runs.iter().map(|run| format!("{vector}[{entry}] += {run};")));
        }
        lines
    }
}

/// Cuts `text` at each `separator` that is outside brackets.
fn outer_parts(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    text.split(move |c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && c == separator
    })
}

fn terms<'a>(f: &'a str, variables: &[String]) -> Vec<Term<'a>> {
    let (mut terms, mut after_minus) = (Vec::new(), false);
    for word in outer_parts(f, ' ') {
        if matches!(word, "+" | "-") {
            after_minus = word == "-";
            continue;
        }
        let is_negative = after_minus != word.starts_with('-');
        let mut term = Term { is_negative, coefficient: Vec::new(), exponents: vec![0; variables.len()] };
        for factor in outer_parts(word.trim_start_matches('-'), '*') {
            let (base, power) = factor.split_once('^').unwrap_or((factor, "1"));
            match (variables.iter().position(|name| name == base), power.parse()) {
                (Some(variable), Ok(power)) => term.exponents[variable] = power,
                _ => term.coefficient.push(factor),
            }
        }
        terms.push(term);
    }
    terms
}

fn common_exponents(run: &[Term]) -> Vec<u64> {
    (0..run[0].exponents.len()).map(|i| run.iter().map(|term| term.exponents[i]).min().unwrap_or(0)).collect()
}

/// The degree that is left once the common monomial is taken out.
fn spread(run: &[Term]) -> u64 {
    degree(run) - common_exponents(run).iter().sum::<u64>()
}

fn degree(terms: &[Term]) -> u64 {
    terms.iter().map(|term| term.exponents.iter().sum()).max().unwrap_or(0)
}

fn written(run: &[Term], variables: &[String]) -> String {
    let common = common_exponents(run);
    let mut sum = String::new();
    for term in run {
        let left: Vec<_> = term.exponents.iter().zip(&common).map(|(own, common)| own - common).collect();
        sum += if term.is_negative { " - " } else { " + " };
        sum += &product(&term.coefficient, &left, variables);
    }
    product(&[&format!("({})", sum.trim_start_matches([' ', '+']))], &common, variables)
}

fn product(factors: &[&str], exponents: &[u64], variables: &[String]) -> String {
    let powers = variables.iter().zip(exponents).filter(|(_, power)| **power > 0);
    let powers = powers.map(|(name, power)| if *power == 1 { name.clone() } else { format!("{name}^{power}") });
    let all: Vec<_> = factors.iter().map(|factor| factor.to_string()).chain(powers).collect();
    if all.is_empty() { "1".to_owned() } else { all.join("*") }
}
