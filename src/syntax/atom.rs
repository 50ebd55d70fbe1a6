//! The smallest expressions: numbers, names, radicals, and whatever stands between brackets.

use nom::Parser;
use num_bigint::BigInt;

use super::expression::{entries, entry, negated, signs, sum};
use super::input::{Input, Parsed, commas, expect, fail, within, word};
use super::lexer::{Bracket, Control, Kind};
use super::program::{conditional, list};
use super::rings::placed;
use super::statement::call;
use super::{Call, Error, Expr, Meaning, Node, Operand, Span, names};

pub fn atom(input: Input) -> Parsed<Expr> {
    let span = input.here();
    let text = input.text(span);
    let spanning = |(rest, node)| Ok((rest, Expr { node, span: input.until(rest) }));
    match input.kind() {
        Some(Kind::Name) => named(input),
        Some(Kind::Integer) => Ok((input.advance(), integer(text, span))),
        Some(Kind::Terms) => {
            let runs = &input.shared.piece.runs;
            let run = &runs[runs.partition_point(|run| run.span.start() < span.start())];
            spanning((input.advance(), Node::Terms(run.clone())))
        }
        Some(Kind::Decimal) => {
            let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
            let scale = format!("1{}", "0".repeat(fraction.len()));
            let above = integer(&format!("{whole}{fraction}"), span);
            spanning((input.advance(), quotient(above, integer(&scale, span))))
        }
        Some(Kind::Vulgar) => {
            let digits = names::plain(text);
            let (above, below) = digits.split_once('⁄').unwrap_or((&digits, "1"));
            spanning((input.advance(), quotient(integer(above, span), integer(below, span))))
        }
        Some(Kind::Scientific) => {
            let (mantissa, rest) = text.split_at(text.find(['e', 'E']).unwrap_or_default());
            let hint = format!("write `{mantissa}*10^{}` or `{mantissa}*{rest}`", &rest[1..]);
            fail(Error::new(format!("`{text}` is ambiguous")).at(span).hint(hint))
        }
        Some(Kind::Literal) => fail(
            Error::new(format!("`{text}` is ambiguous"))
                .at(span)
                .hint("write a number in plain digits, and a product with `*`"),
        ),
        Some(Kind::Quoted) => {
            let mut inside = text.chars();
            inside.next();
            inside.next_back();
            spanning((input.advance(), Node::Quoted(inside.as_str().to_owned())))
        }
        Some(Kind::Fraction) => spanning(latex_fraction(input.advance())?),
        Some(Kind::Radical) => spanning(radical(input)?),
        Some(Kind::Control(Control::If)) => spanning(conditional(input)?),
        Some(Kind::Open(Bracket::Square)) => spanning(within(Bracket::Square, list)(input)?),
        Some(Kind::Open(Bracket::Angle)) => {
            let (rest, ideal) = spanning(within(Bracket::Angle, entries).map(Node::Ideal).parse(input)?)?;
            placed(rest, ideal)
        }
        Some(Kind::Open(bracket)) => {
            let (rest, mut inside) = within(bracket, commas(entry))(input)?;
            spanning((rest, if inside.len() == 1 { inside.remove(0).node } else { Node::Ideal(inside) }))
        }
        _ => fail(input.unexpected("a value")),
    }
}

fn named(input: Input) -> Parsed<Expr> {
    let (rest, word) = word(input)?;
    match input.meaning(&word.name) {
        Meaning::Command(signature) => return call(input, signature),
        Meaning::Keyword => return fail(input.unexpected("a value")),
        Meaning::Symbol if rest.at_factor() && !rest.touches(Kind::Open(Bracket::Square)) => {
            if let Some(error) = input.shared.vocabulary.misused_as_command(&word.name) {
                return fail(error.at(word.span));
            }
        }
        _ => {}
    }
    Ok((rest, Expr { node: Node::Name(word.name), span: word.span }))
}

/// `√2`, `∛(1 + √2)`, `\sqrt{2}` or `\sqrt[5]{2}`, as a call of `root`.
fn radical(start: Input) -> Parsed<Node> {
    let (input, ()) = start.advance().deeper()?;
    let sign = start.here();
    let (input, index) = match start.text(sign) {
        "∛" => (input, integer("3", sign)),
        "∜" => (input, integer("4", sign)),
        "\\sqrt" if input.kind() == Some(Kind::Open(Bracket::Square)) => within(Bracket::Square, sum)(input)?,
        _ => (input, integer("2", sign)),
    };
    let (input, negative) = signs(input);
    let (rest, radicand) = atom(input)?;
    let radicand = if negative { negated(radicand, start.advance().until(rest)) } else { radicand };
    let call =
        Call { name: "root", span: start.until(rest), word: None, args: vec![radicand, index], clauses: Vec::new() };
    Ok((rest.back_in(start), Node::Call(Box::new(call))))
}

/// The arguments of `\frac{a}{b}` or `\frac12`.
fn latex_fraction(input: Input) -> Parsed<Node> {
    let (span, digits) = (input.here(), input.text(input.here()));
    if input.kind() == Some(Kind::Integer) && digits.len() == 2 {
        return Ok((input.advance(), quotient(integer(&digits[..1], span), integer(&digits[1..], span))));
    }
    let part = || expect("`{`", within(Bracket::Curly, sum));
    (part(), part()).map(|(above, below)| quotient(above, below)).parse(input)
}

fn quotient(above: Expr, below: Expr) -> Node {
    Node::Product(vec![Operand { inverse: false, expr: above }, Operand { inverse: true, expr: below }])
}

pub fn integer(digits: &str, span: Span) -> Expr {
    Expr { node: Node::Integer(decimal(digits.as_bytes())), span }
}

/// Halving keeps the cost of a very long number below the square of its length.
pub fn decimal(digits: &[u8]) -> BigInt {
    match digits.len() {
        0..=19 => digits.iter().fold(0u64, |n, digit| 10 * n + u64::from(digit - b'0')).into(),
        20..=4000 => BigInt::parse_bytes(digits, 10).expect("the lexer passes only digits"),
        length => {
            let (high, low) = digits.split_at(length / 2);
            decimal(high) * BigInt::from(10).pow(low.len() as u32) + decimal(low)
        }
    }
}
