//! The grammar of expressions, loosest first:
//!
//! ```text
//! condition = both {"or" both}
//! both      = relation {"and" relation}
//! relation  = residue [("==" | "!=" | "<" | "<=" | ">" | ">=" | "in") residue]
//! residue   = range ["mod" signed]
//! range     = sum [".." sum]
//! sum       = product {("+" | "-") product}
//! product   = signed {("*" | "/") signed | power}
//! signed    = {"+" | "-"} power
//! power     = postfix ["^" signed]
//! postfix   = atom {"[" … "]" | "(" … ")"}
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, value};

use super::atom::{atom, integer};
use super::input::{Input, Parsed, commas, fail, keyword, token, within};
use super::lexer::{Bracket, Gap, Kind};
use super::rings::{at_adjoined, is_rationals, starts_field};
use super::{Connective, Error, Expr, Meaning, Node, Operand, Relation, Span, names};

pub fn condition(start: Input) -> Parsed<Expr> {
    // Most expressions have no connective, and need no deeper stack for the chance of one.
    let (input, first) = relation(start)?;
    if input.kind() != Some(Kind::Name) {
        return Ok((input, first));
    }
    let (input, both) = joined(input, first, Connective::And, relation)?;
    joined(input, both, Connective::Or, |input| {
        let (input, first) = relation(input)?;
        joined(input, first, Connective::And, relation)
    })
}

/// `first` with the operands that `connective` joins to it.
fn joined(mut input: Input, first: Expr, connective: Connective, operand: fn(Input) -> Parsed<Expr>) -> Parsed<Expr> {
    let (start, mut operands) = (first.span, vec![first]);
    while input.at_connective(if connective == Connective::And { "and" } else { "or" }) {
        let (rest, next) = operand(input.advance())?;
        operands.push(next);
        input = rest;
    }
    let span = start.to(operands[operands.len() - 1].span);
    Ok((
        input,
        if operands.len() == 1 { operands.remove(0) } else { Expr { node: Node::Logic(connective, operands), span } },
    ))
}

pub fn relation(input: Input) -> Parsed<Expr> {
    let (input, left) = residue(input)?;
    let operator = alt((
        value(Relation::Equal, token(Kind::Equal)),
        value(Relation::Unequal, token(Kind::Unequal)),
        value(Relation::Less, token(Kind::Less)),
        value(Relation::AtMost, token(Kind::AtMost)),
        value(Relation::Greater, token(Kind::Greater)),
        value(Relation::AtLeast, token(Kind::AtLeast)),
        value(Relation::In, keyword("in")),
    ));
    related(left, operator, input)
}

fn related<'a>(
    left: Expr,
    operator: impl Parser<Input<'a>, Output = Relation, Error = super::input::Fault>,
    input: Input<'a>,
) -> Parsed<'a, Expr> {
    Ok(match opt((operator, residue)).parse(input)? {
        (input, Some((relation, right))) => {
            let span = left.span.to(right.span);
            (input, Expr { node: Node::Relation(relation, Box::new([left, right])), span })
        }
        (input, None) => (input, left),
    })
}

/// A `mod` is an operator where no command is waiting for it.
fn residue(input: Input) -> Parsed<Expr> {
    let (input, left) = range(input)?;
    if keyword("mod")(input).is_err() || input.awaits("mod") {
        return Ok((input, left));
    }
    let (rest, modulus) = signed(input.advance())?;
    if matches!(rest.kind(), Some(Kind::Plus | Kind::Minus | Kind::Times | Kind::Divide)) || rest.at_factor() {
        let error = Error::new("it is ambiguous where this modulus ends").at(rest.here());
        return fail(error.hint("write `(n mod m) + 1` or `n mod (m + 1)`; for polynomials, `rem(f, g)` and `reduce f mod I` give remainders"));
    }
    Ok((rest, Expr { span: left.span.to(modulus.span), node: Node::Residue(Box::new([left, modulus])) }))
}

pub fn range(input: Input) -> Parsed<Expr> {
    let (input, first) = sum(input)?;
    if input.kind() != Some(Kind::Range) {
        return Ok((input, first));
    }
    let (input, last) = sum(input.advance())?;
    Ok((input, Expr { span: first.span.to(last.span), node: Node::Range(Box::new([first, last])) }))
}

/// An entry of a bracketed list, which may be an equation.
pub fn entry(input: Input) -> Parsed<Expr> {
    let (input, left) = condition(input)?;
    related(left, value(Relation::Equation, token(Kind::Assign)), input)
}

pub fn entries(input: Input) -> Parsed<Vec<Expr>> {
    match input.kind() {
        Some(Kind::Close(_)) | None => Ok((input, Vec::new())),
        _ => commas(entry)(input),
    }
}

pub fn sum(start: Input) -> Parsed<Expr> {
    let (input, inverse) = signs(start);
    let (mut input, expr) = product(input)?;
    if !inverse && !matches!(input.kind(), Some(Kind::Plus | Kind::Minus)) {
        return Ok((input, expr));
    }
    let mut terms = vec![Operand { inverse, expr }];
    while matches!(input.kind(), Some(Kind::Plus | Kind::Minus)) {
        let (rest, inverse) = signs(input);
        let (rest, expr) = product(rest)?;
        terms.push(Operand { inverse, expr });
        input = rest;
    }
    Ok((input, Expr { node: Node::Sum(terms), span: start.until(input) }))
}

/// Reads a run of signs, and tells whether it negates.
pub fn signs(mut input: Input) -> (Input, bool) {
    let mut negative = false;
    while let Some(sign @ (Kind::Plus | Kind::Minus)) = input.kind() {
        negative ^= sign == Kind::Minus;
        input = input.advance();
    }
    (input, negative)
}

fn signed(start: Input) -> Parsed<Expr> {
    let (input, negative) = signs(start);
    let (input, expr) = power(input)?;
    Ok((input, if negative { negated(expr, start.until(input)) } else { expr }))
}

pub fn negated(expr: Expr, span: Span) -> Expr {
    Expr { node: Node::Sum(vec![Operand { inverse: true, expr }]), span }
}

fn product(start: Input) -> Parsed<Expr> {
    let (mut input, first) = power(start)?;
    let mut factors = Vec::new();
    let mut last = Operand { inverse: false, expr: first };
    loop {
        let inverse = input.kind() == Some(Kind::Divide);
        let (rest, expr) = match input.kind() {
            Some(Kind::Times | Kind::Divide) => signed(input.advance())?,
            Some(Kind::Quoted | Kind::Open(Bracket::Angle | Bracket::Square)) => break,
            _ if !input.at_factor() || matches!(last.expr.node, Node::Quoted(_)) => break,
            _ => match doubtful_product(input, factors.last(), &last) {
                Some(doubt) => return fail(doubt.at(input.here())),
                None => power(input)?,
            },
        };
        factors.push(std::mem::replace(&mut last, Operand { inverse, expr }));
        input = rest;
    }
    if factors.is_empty() {
        return Ok((input, last.expr));
    }
    factors.push(last);
    Ok((input, Expr { node: Node::Product(factors), span: start.until(input) }))
}

/// Why the operand that starts here should not be read as a further factor without a `*`.
fn doubtful_product(input: Input, before: Option<&Operand>, last: &Operand) -> Option<Error> {
    let next = input.peek()?;
    let is_integer = |operand: &Operand| matches!(operand.expr.node, Node::Integer(_));
    // `1/2y` is half of y, and `Z/7Z` is a field.
    let is_numerator = |operand: &Operand| {
        is_integer(operand)
            || operand.expr.name().is_some_and(|name| name == "Z" && input.name().as_ref() == Some(name))
    };
    if next.gap == Gap::Line {
        let error = Error::new("nothing joins this line to the one before, where a bracket is still open");
        Some(error.hint("close the bracket, or end that line with `,` or an operator"))
    } else if matches!(next.kind, Kind::Integer | Kind::Decimal | Kind::Vulgar) {
        let number = input.text(next.span);
        Some(Error::new(format!("an operator is missing before `{number}`")).hint(if is_integer(last) {
            "write a number without separators, and a product with `*`".to_owned()
        } else {
            format!("write `*{number}` for a product or `^{number}` for a power")
        }))
    } else if last.inverse && !(is_integer(last) && before.is_some_and(is_numerator)) {
        let error = Error::new("it is ambiguous whether this factor is above or below the `/`");
        Some(error.hint("write `a/(b*c)` or `a/b*c`"))
    } else {
        None
    }
}

/// A whole number or a name before an operator. Long inputs consist of these, and need not pass
/// through the rest of the grammar.
#[inline]
fn plain_atom(input: Input) -> Option<Expr> {
    let (token, next) = (input.peek()?, input.advance().kind()?);
    match token.kind {
        _ if !matches!(next, Kind::Plus | Kind::Minus | Kind::Times | Kind::Divide | Kind::Caret) => None,
        Kind::Integer => Some(integer(input.text(token.span), token.span)),
        _ => {
            let name = input.name().filter(|name| matches!(input.meaning(name), Meaning::Symbol | Meaning::Value))?;
            Some(Expr { node: Node::Name(name), span: token.span })
        }
    }
}

fn power(start: Input) -> Parsed<Expr> {
    let (input, base) = match plain_atom(start) {
        Some(base) => (start.advance(), base),
        None => postfix(start)?,
    };
    let (input, exponent) = match input.kind() {
        Some(Kind::Caret) => {
            let (inner, ()) = input.advance().deeper()?;
            let (rest, exponent) = signed(inner)?;
            (rest.back_in(input), exponent)
        }
        Some(Kind::Raised) => {
            let span = input.here();
            let digits = names::plain(input.text(span));
            let size = integer(digits.trim_start_matches('−'), span);
            (input.advance(), if digits.starts_with('−') { negated(size, span) } else { size })
        }
        _ => return Ok((input, base)),
    };
    Ok((input, Expr { node: Node::Power(Box::new([base, exponent])), span: start.until(input) }))
}

pub fn postfix(start: Input) -> Parsed<Expr> {
    let (mut input, mut expr) = atom(start)?;
    loop {
        let (rest, node) = match input.peek().map(|next| (next.kind, next.gap)) {
            Some((Kind::Open(Bracket::Square), Gap::None | Gap::Space)) => {
                let (rest, indices) = within(Bracket::Square, entries)(input)?;
                (rest, Node::Index(Box::new(expr), indices))
            }
            Some((Kind::Open(bracket @ (Bracket::Round | Bracket::Curly)), gap)) => {
                match (&expr.node, expr.name().map(|name| input.meaning(name))) {
                    (_, Some(Meaning::Function)) => {}
                    (Node::Name(name), _) if is_rationals(input, name) && at_adjoined(input, name) => {}
                    _ if bracket == Bracket::Curly => break,
                    // `GF(5)(t)`
                    (Node::Apply(..), _) if gap == Gap::None && starts_field(start) => {}
                    // A map, as it is printed.
                    (Node::List(_), _) if gap == Gap::None => {}
                    // `(f)(g)` is a product, as in a printed factorization.
                    _ if start.kind() != Some(Kind::Name) => break,
                    (Node::Index(..), _) | (_, Some(Meaning::Value)) if gap == Gap::None => {}
                    (Node::Name(name), Some(Meaning::Value)) => {
                        let error = Error::new("it is ambiguous whether this substitutes or multiplies");
                        return fail(error.at(input.here()).hint(format!("write `{name}(…)` or `{name}*(…)`")));
                    }
                    _ => break,
                }
                let (rest, args) = within(bracket, entries)(input)?;
                (rest, Node::Apply(Box::new(expr), args))
            }
            _ => break,
        };
        (input, ()) = rest.deeper()?;
        expr = Expr { node, span: start.until(input) };
    }
    Ok((input.back_in(start), expr))
}
