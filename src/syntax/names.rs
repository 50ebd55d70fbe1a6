//! Names. `x1`, `x_1`, `x_{1}`, `x₁` and `𝑥₁` are one name, and so are `alpha`, `α` and `\alpha`:
//! every name has a single ASCII spelling, which is the one printed.

use std::cmp::Ordering;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{alpha1, alphanumeric1, char, digit1, space0};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use unicode_normalization::UnicodeNormalization;

pub type Name = smol_str::SmolStr;

#[rustfmt::skip]
const GREEK: [(char, &str); 34] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "epsilon"), ('ζ', "zeta"),
    ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"),
    ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "phi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"),
    ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"),
    ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];

/// The Greek letter that `name` spells.
pub fn greek_letter(name: &str) -> Option<char> {
    GREEK.iter().find(|(_, spelled)| *spelled == name).map(|&(letter, _)| letter)
}

/// `x12` as `x` and `12`.
pub fn split_subscript(name: &str) -> (&str, &str) {
    name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len())
}

/// Alphabetical order, with `x2` before `x10`.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    let ((a, i), (b, j)) = (split_subscript(a), split_subscript(b));
    (a, i.len(), i).cmp(&(b, j.len(), j))
}

/// The plain form of styled characters: italics, ligatures, full-width forms, raised digits.
pub(super) fn plain(text: &str) -> String {
    text.nfkc().collect()
}

type Lexed<'a, T> = IResult<&'a str, T, ()>;

/// The name at the start of `input`, and what follows it.
pub(super) fn name(input: &str) -> Option<(&str, Name)> {
    let length = input.bytes().take_while(u8::is_ascii_alphanumeric).count();
    let (word, rest) = input.split_at(length);
    if length > 0 && rest.bytes().next().is_none_or(|b| b.is_ascii() && b != b'_') {
        return Some((rest, Name::new(word)));
    }
    let (rest, stem) = macro_stem(input).or_else(|| greek_stem(input)).or_else(|| latin_stem(input))?;
    Some(with_subscript(rest, stem))
}

fn braced<'a>(
    inner: impl Parser<&'a str, Output = &'a str, Error = ()>,
) -> impl Parser<&'a str, Output = &'a str, Error = ()> {
    delimited((char('{'), space0), inner, (space0, char('}')))
}

/// `\alpha`, `\varphi`, `\gcd`, `\mathbb{Q}` and the like.
fn macro_stem(input: &str) -> Option<(&str, String)> {
    let (rest, word) = preceded(char::<_, ()>('\\'), alpha1).parse(input).ok()?;
    if word.starts_with("math") || word == "operatorname" {
        let (rest, stem) = preceded(space0, alt((braced(alphanumeric1), alpha1))).parse(rest).ok()?;
        return stem.starts_with(char::is_alphabetic).then(|| (rest, stem.into()));
    }
    let word = word.strip_prefix("var").unwrap_or(word);
    (greek_letter(word).is_some() || ["gcd", "dim", "in", "det", "cos", "sin", "tan"].contains(&word))
        .then(|| (rest, word.into()))
}

/// A Greek letter is a name by itself, so that `αy` is a product.
fn greek_stem(input: &str) -> Option<(&str, String)> {
    let (first, rest) = input.split_at(input.chars().next()?.len_utf8());
    if first == "∈" {
        return Some((rest, "in".into()));
    }
    let letter = plain(first).chars().next()?;
    let (_, spelled) = GREEK.iter().find(|(greek, _)| *greek == letter)?;
    let (digits, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    Some((rest, format!("{spelled}{digits}")))
}

fn latin_stem(input: &str) -> Option<(&str, String)> {
    let mut stem = String::new();
    let mut rest = input;
    while let Some(next) = rest.chars().next() {
        let (styled, after) = rest.split_at(next.len_utf8());
        if next.is_ascii_alphanumeric() || (next == '_' && !begins_subscript(&stem, after)) {
            stem.push(next);
        } else if is_styled_letter(next) && plain(styled).bytes().all(|b| b.is_ascii_alphabetic()) {
            stem.push_str(&plain(styled));
        } else {
            break;
        }
        rest = after;
    }
    (!stem.is_empty()).then_some((rest, stem))
}

/// Raised and lowered letters are left out: `xⁿ` is not the name `xn`.
fn is_styled_letter(c: char) -> bool {
    matches!(c, 'ℂ'..='ℤ' | 'ﬀ'..='ﬆ' | 'Ａ'..='ｚ' | '𝐀'..='𝚣') && c.is_alphabetic()
}

/// Whether the underscore between `stem` and `after` starts a subscript, as in `x_1x_2`, or is part
/// of a longer name, as in `try_2nd`.
fn begins_subscript(stem: &str, after: &str) -> bool {
    let beyond = after.trim_start_matches(|c: char| c.is_ascii_digit());
    let numbered = beyond.len() < after.len() && !beyond.starts_with('_');
    let ends = stem.len() == 1 || !beyond.starts_with(|c: char| c.is_ascii_alphabetic());
    stem.ends_with(char::is_alphabetic) && (after.starts_with('{') || (numbered && ends))
}

fn subscript(input: &str) -> Lexed<'_, &str> {
    let lowered = take_while1(|c| ('₀'..='₉').contains(&c));
    alt((lowered, preceded(tag("_"), alt((digit1, braced(alphanumeric1)))))).parse(input)
}

fn with_subscript(rest: &str, stem: String) -> (&str, Name) {
    match subscript(rest) {
        Ok((rest, index)) if index.starts_with(char::is_numeric) => (rest, (stem + &plain(index)).into()),
        Ok((rest, index)) => (rest, format!("{stem}_{index}").into()),
        // `F_{2^8}` is `GF{2^8}`.
        Err(_) if stem == "F" && rest.starts_with("_{") => (&rest[1..], "GF".into()),
        Err(_) => (rest, stem.into()),
    }
}
