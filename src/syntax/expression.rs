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
use nom::sequence::preceded;
use num_bigint::BigInt;

use super::input::{Input, Parsed, commas, expect, fail, keyword, token, within, word};
use super::lexer::{Bracket, Control, Gap, Kind};
use super::program::{conditional, list};
use super::statement::call;
use super::{Call, Connective, Error, Expr, Meaning, Node, Operand, Placed, Relation, Span, names};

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
fn signs(mut input: Input) -> (Input, bool) {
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

fn negated(expr: Expr, span: Span) -> Expr {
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

fn postfix(start: Input) -> Parsed<Expr> {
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

/// Whether `name` can be the field of `Q(sqrt(2))`.
fn is_rationals(input: Input, name: &str) -> bool {
    matches!(name, "Q" | "QQ") && matches!(input.meaning(name), Meaning::Symbol)
}

/// Whether the name here can only begin a field, once a bracket has been applied to it.
fn starts_field(input: Input) -> bool {
    input.name().is_some_and(|name| match input.meaning(&name) {
        Meaning::Function => name.eq_ignore_ascii_case("GF") || name == "FF",
        _ => is_rationals(input, &name),
    })
}

/// Whether the bracket after a `Q` makes it a field. `Q(x + 1)` is a product, unless a field is called for. So is
/// `Q(t)`, until `t` has been declared as a parameter.
fn at_adjoined(input: Input, name: &str) -> bool {
    if !input.touches(Kind::Open(Bracket::Round)) {
        return false;
    }
    let is_word = |back: usize, words: &[&str]| input.behind(back).is_some_and(|t| words.contains(&input.text(t.span)));
    if is_word(2, &["over", "in", "use"]) || is_word(4, &["field"]) {
        return true;
    }
    let (vocabulary, inside) = (input.setting.vocabulary, input.advance());
    let is_lone = inside.advance().kind() == Some(Kind::Close(Bracket::Round));
    if is_lone && inside.name().is_some_and(|name| vocabulary.is_parameter(&name)) {
        return true;
    }
    if vocabulary.is_taken(name) {
        return false;
    }
    let (mut rest, mut depth) = (input, 0);
    while let Some(kind) = rest.kind() {
        match kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) if depth == 1 => return rest.advance().touches(Kind::Open(Bracket::Square)),
            Kind::Close(_) => depth -= 1,
            Kind::Comma | Kind::Radical => return true,
            Kind::Caret if rest.advance().kind() != Some(Kind::Integer) => return true,
            _ if rest.name().is_some_and(|name| !matches!(rest.meaning(&name), Meaning::Symbol)) => return true,
            _ => {}
        }
        rest = rest.advance();
    }
    false
}

pub fn atom(input: Input) -> Parsed<Expr> {
    let span = input.here();
    let text = input.text(span);
    let spanning = |(rest, node)| Ok((rest, Expr { node, span: input.until(rest) }));
    match input.kind() {
        Some(Kind::Name) => named(input),
        Some(Kind::Integer) => Ok((input.advance(), integer(text, span))),
        Some(Kind::Terms) => {
            let runs = &input.setting.piece.runs;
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
            if let Some(error) = input.setting.vocabulary.misused_as_command(&word.name) {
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

/// `value` with the `in K[x, y]` and `order lex` that may follow it.
pub fn placed(input: Input, value: Expr) -> Parsed<Expr> {
    let (mut rest, mut ring) = (input, None);
    if let Ok((after, _)) = keyword("in")(input)
        && at_ring(after)
    {
        let (after, expr) = postfix(after.deeper()?.0)?;
        (rest, ring) = (after.back_in(input), Some(expr));
    }
    let (rest, order) = opt(preceded(keyword("order"), expect("lex, grlex or grevlex", word))).parse(rest)?;
    if order.is_some() && lists_variables(rest) {
        let error = Error::new("the variables are ranked in the ring, and not after the order").at(rest.here());
        return fail(error.hint("write `<f, g> in Q[y,z,x] order lex`, where the first is the largest"));
    }
    if ring.is_none() && order.is_none() {
        return Ok((input, value));
    }
    let span = value.span.to(input.until(rest));
    Ok((rest, Expr { node: Node::Placed(Box::new(Placed { value, ring, order })), span }))
}

/// Whether `y > z` or `(y, z` starts here.
fn lists_variables(input: Input) -> bool {
    let ranked = (word, token(Kind::Greater)).parse(input).is_ok();
    ranked || (token(Kind::Open(Bracket::Round)), word, token(Kind::Comma)).parse(input).is_ok()
}

/// Whether `K[x`, `K[]` or `GF(` starts here. Anything else after `in` makes it a test of containment.
fn at_ring(input: Input) -> bool {
    let opened = (word, token(Kind::Open(Bracket::Square))).parse(input);
    let indexed =
        opened.is_ok_and(|(rest, _)| word(rest).is_ok() || token(Kind::Close(Bracket::Square)).parse(rest).is_ok());
    let is_applied = |name: &str| {
        matches!(input.meaning(name), Meaning::Function)
            || is_rationals(input, name) && input.advance().touches(Kind::Open(Bracket::Round))
    };
    indexed || input.name().is_some_and(|name| is_applied(&name)) || at_parameters(input)
}

/// Whether `K(t, u)[x` starts here.
fn at_parameters(input: Input) -> bool {
    let parameters = (token(Kind::Open(Bracket::Round)), commas(word), token(Kind::Close(Bracket::Round)));
    let parsed = (word, parameters, token(Kind::Open(Bracket::Square)), word).parse(input);
    parsed.is_ok_and(|(_, (_, (_, names, _), ..))| {
        names.iter().all(|word| matches!(input.meaning(&word.name), Meaning::Symbol))
    })
}

fn integer(digits: &str, span: Span) -> Expr {
    Expr { node: Node::Integer(decimal(digits.as_bytes())), span }
}

/// Halving keeps the cost of a very long number below the square of its length.
pub(super) fn decimal(digits: &[u8]) -> BigInt {
    match digits.len() {
        0..=19 => digits.iter().fold(0u64, |n, digit| 10 * n + u64::from(digit - b'0')).into(),
        20..=4000 => BigInt::parse_bytes(digits, 10).expect("the lexer passes only digits"),
        length => {
            let (high, low) = digits.split_at(length / 2);
            decimal(high) * BigInt::from(10).pow(low.len() as u32) + decimal(low)
        }
    }
}
