//! Long runs of plain terms such as `- 12*x1^3*y`, read in one pass with no tokens and no tree.
//!
//! A run starts at a sign that follows an operand, and stops before a sign. So it always stands for the middle of a
//! sum, and anything unusual only ends it.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use super::atom::decimal;
use super::{Expr, Node, Operand, Span, Word};

/// A longer number is left to the grammar, which is read under the session's limits.
const MAX_DIGITS: usize = 4000;
const MAX_EXPONENT_DIGITS: usize = 9;
const LEAST_TERMS: usize = 4;

#[derive(Debug)]
pub struct Terms {
    /// From the first sign.
    pub span: Span,
    /// Each at its first place.
    pub names: Vec<Word>,
    pub terms: Vec<PlainTerm>,
    pub longest_number: Option<Span>,
    powers: Vec<Power>,
}

#[derive(Debug)]
pub struct PlainTerm {
    pub numerator: BigInt,
    pub denominator: Option<Box<BigInt>>,
    span: Span,
    powers: Range<u32>,
}

#[derive(Clone, Copy, Debug)]
pub struct Power {
    /// A position in [`Terms::names`].
    pub name: u32,
    pub exponent: u32,
}

/// Whether a name is like `y` or `x1`. No word of the language is.
pub(super) fn is_letter(name: &[u8]) -> bool {
    name.len() == 1 || name.last().is_some_and(u8::is_ascii_digit)
}

impl Terms {
    /// The run whose first sign is at `start`, if it is long enough.
    pub(super) fn read(text: &str, start: usize) -> Option<Terms> {
        let (span, longest_number) = (Span::new(start, start), None);
        let run = Terms { span, names: Vec::new(), terms: Vec::new(), longest_number, powers: Vec::new() };
        let mut reader = Reader { text, at: start, positions: FxHashMap::default(), run };
        loop {
            let (names, longest_number) = (reader.run.names.len(), reader.run.longest_number);
            let Some(term) = reader.term() else {
                reader.run.names.truncate(names);
                return (reader.run.terms.len() >= LEAST_TERMS).then_some(Terms { longest_number, ..reader.run });
            };
            reader.run.span = span.to(term.span);
            reader.run.terms.push(term);
        }
    }

    pub fn powers(&self, term: &PlainTerm) -> &[Power] {
        &self.powers[term.powers.start as usize..term.powers.end as usize]
    }

    /// The same sum as a tree, for when the names are more than letters.
    pub fn written_out(&self) -> Expr {
        let operand = |term: &PlainTerm| {
            let expr = |node| Expr { node, span: term.span };
            let factor = |inverse, node| Operand { inverse, expr: expr(node) };
            let power = |power: &Power| {
                let name = Node::Name(self.names[power.name as usize].name.clone());
                match power.exponent {
                    1 => factor(false, name),
                    n => factor(false, Node::Power(Box::new([expr(name), expr(Node::Integer(n.into()))]))),
                }
            };
            let (size, powers) = (term.numerator.abs(), self.powers(term));
            let is_shown = !size.is_one() || powers.is_empty() || term.denominator.is_some();
            let above = is_shown.then(|| factor(false, Node::Integer(size)));
            let below = term.denominator.as_deref().map(|n| factor(true, Node::Integer(n.clone())));
            let factors = above.into_iter().chain(below).chain(powers.iter().map(power)).collect();
            factor(term.numerator.is_negative(), Node::Product(factors))
        };
        Expr { node: Node::Sum(self.terms.iter().map(operand).collect()), span: self.span }
    }

    pub fn leaves(&self) -> impl Iterator<Item = Expr> {
        self.names.iter().map(|word| Expr { node: Node::Name(word.name.clone()), span: word.span })
    }
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    /// Of the names, by their bytes.
    positions: FxHashMap<u128, u32>,
    run: Terms,
}

impl Reader<'_> {
    #[inline(always)]
    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn skip(&mut self, test: impl Fn(u8) -> bool) -> Range<usize> {
        let start = self.at;
        while test(self.peek()) {
            self.at += 1;
        }
        start..self.at
    }

    #[inline(always)]
    fn eat(&mut self, byte: u8) -> bool {
        let is_there = self.peek() == byte;
        self.at += usize::from(is_there);
        is_there
    }

    /// From its sign up to the next one.
    fn term(&mut self) -> Option<PlainTerm> {
        let is_negative = self.peek() == b'-';
        self.at += 1;
        self.skip(|byte| byte == b' ' || byte == b'\n');
        let (start, first) = (self.at, self.run.powers.len() as u32);
        let (mut size, mut denominator, mut has_power) = (BigInt::one(), None, true);
        if self.peek().is_ascii_digit() {
            size = decimal(self.digits(MAX_DIGITS)?);
            if self.eat(b'/') {
                denominator = Some(Box::new(decimal(self.digits(MAX_DIGITS)?)));
            }
            has_power = self.eat(b'*');
        }
        while has_power {
            let power = self.power()?;
            self.run.powers.push(power);
            has_power = self.eat(b'*');
        }
        let (span, powers) = (Span::new(start, self.at), first..self.run.powers.len() as u32);
        self.skip(|byte| byte == b' ');
        let numerator = if is_negative { -size } else { size };
        matches!(self.peek(), b'+' | b'-').then_some(PlainTerm { numerator, denominator, span, powers })
    }

    #[inline(always)]
    fn digits(&mut self, most: usize) -> Option<&[u8]> {
        let digits = Some(self.skip(|byte| byte.is_ascii_digit())).filter(|range| (1..=most).contains(&range.len()))?;
        if self.run.longest_number.is_none_or(|longest| longest.range().len() < digits.len()) {
            self.run.longest_number = Some(Span::new(digits.start, digits.end));
        }
        Some(&self.text.as_bytes()[digits])
    }

    #[inline(always)]
    fn power(&mut self) -> Option<Power> {
        self.peek().is_ascii_alphabetic().then_some(())?;
        let word = self.skip(|byte| byte.is_ascii_alphanumeric());
        let bytes = Some(&self.text.as_bytes()[word.clone()]).filter(|bytes| bytes.len() <= 16 && is_letter(bytes))?;
        let key = bytes.iter().fold(0, |key, byte| key << 8 | u128::from(*byte));
        let name = self.positions.get(&key).copied().unwrap_or_else(|| self.add_name(key, word));
        if self.text.as_bytes()[self.at..].starts_with(b"**") {
            self.at += 2;
        } else if !self.eat(b'^') {
            return Some(Power { name, exponent: 1 });
        }
        let exponent = self.digits(MAX_EXPONENT_DIGITS)?.iter().fold(0, |n, digit| 10 * n + u32::from(digit - b'0'));
        Some(Power { name, exponent })
    }

    #[cold]
    fn add_name(&mut self, key: u128, word: Range<usize>) -> u32 {
        let position = self.run.names.len() as u32;
        self.run.names.push(Word { span: Span::new(word.start, word.end), name: self.text[word].into() });
        self.positions.insert(key, position);
        position
    }
}
