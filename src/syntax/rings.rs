//! Where fields and rings are written. `Q(…)` may be a product and `in` a test, so the tokens around must tell.

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::preceded;

use super::expression::postfix;
use super::input::{Input, Parsed, commas, expect, fail, keyword, token, word};
use super::lexer::{Bracket, Kind};
use super::{Error, Expr, Meaning, Node, Placed, is_reserved};

/// Whether `name` can be the field of `Q(sqrt(2))`.
pub fn is_rationals(input: Input, name: &str) -> bool {
    matches!(name, "Q" | "QQ") && matches!(input.meaning(name), Meaning::Symbol)
}

/// Whether the name here can only begin a field, once a bracket has been applied to it.
pub fn starts_field(input: Input) -> bool {
    input.name().is_some_and(|name| match input.meaning(&name) {
        Meaning::Function => name.eq_ignore_ascii_case("GF") || name == "FF",
        _ => is_rationals(input, &name),
    })
}

/// Whether the bracket after a `Q` makes it a field. One that can hold no radical makes a product, as `Q(x + 1)` does,
/// unless a field is called for. So does `Q(t)`, until `t` has been declared as a parameter.
pub fn at_adjoined(input: Input, name: &str) -> bool {
    if !input.touches(Kind::Open(Bracket::Round)) {
        return false;
    }
    let is_word = |back: usize, words: &[&str]| input.behind(back).is_some_and(|t| words.contains(&input.text(t.span)));
    if is_word(2, &["over", "in", "use"]) || is_word(4, &["field"]) {
        return true;
    }
    let (vocabulary, inside) = (input.shared.vocabulary, input.advance());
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
            Kind::Comma if depth == 1 => return true,
            Kind::Radical => return true,
            Kind::Caret if at_fractional_exponent(rest.advance()) => return true,
            _ if rest.name().is_some_and(|name| may_give_radical(rest, &name)) => return true,
            _ => {}
        }
        rest = rest.advance();
    }
    false
}

/// Whether `(1/3)` or `½` starts here, and not `n` or `(n + 1)`.
fn at_fractional_exponent(input: Input) -> bool {
    let mut depth = 0;
    for token in input.remaining() {
        match token.kind {
            Kind::Divide | Kind::Fraction | Kind::Vulgar | Kind::Decimal => return true,
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth -= 1,
            Kind::Minus => continue,
            _ => {}
        }
        if depth <= 0 {
            break;
        }
    }
    false
}

/// A reserved command does not count: `Q(diff f)` has always been a product.
fn may_give_radical(input: Input, name: &str) -> bool {
    match input.meaning(name) {
        Meaning::Symbol | Meaning::Keyword | Meaning::Function => false,
        Meaning::Command(_) => !is_reserved(name),
        Meaning::Value => {
            input.shared.own_meanings.contains_key(name) || !input.shared.vocabulary.is_free_of_radicals(name)
        }
    }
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
