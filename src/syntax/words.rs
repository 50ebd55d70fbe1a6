//! What a statement itself says about its names, before it is parsed.

use rustc_hash::FxHashMap;

use super::input::Input;
use super::lexer::{Bracket, Control, Gap, Kind, Token};
use super::program::{at_definition, is_foreign_word};
use super::terms::is_letter;
use super::{Meaning, Name, Span, is_reserved};

/// The names that mean something else in this statement than they do in the session. Its variables and parameters are
/// values, as is whatever its bodies assign to. A command that is not reserved is a plain name throughout, if it
/// stands anywhere without its syntax after it, as `zeta` does in `Q[zeta]/<zeta(zeta + 1) + 1>`.
pub fn own_meanings(start: Input) -> FxHashMap<Name, Meaning> {
    let mut meanings = FxHashMap::default();
    let header = [start, start.advance()].into_iter().find_map(at_definition);
    let is_definition = header.is_some();
    let is_program = is_definition || start.remaining().iter().any(|token| matches!(token.kind, Kind::Control(_)));
    if let Some((name, parameters)) = header {
        meanings.extend(parameters.into_iter().chain([name]).map(|word| (word.name, Meaning::Value)));
    }
    let mut input = start;
    // Long polynomials are full of names such as `y` and `x1`, which are no words.
    let text = start.shared.piece.source.text.as_bytes();
    let is_word = |span: Span| !is_letter(&text[span.range()]);
    let may_matter = |token: &Token| token.kind == Kind::Name && (is_program || is_word(token.span));
    while let Some(distance) = input.remaining().iter().position(may_matter) {
        let here = input.skip(distance);
        let next = here.advance();
        input = next;
        let Some(name) = here.name() else { continue };
        if runs_over_range(here) {
            // It is a number, after which a bracket multiplies, as in `n(n + 1)/2`.
            meanings.entry(name).or_insert(Meaning::Symbol);
        } else if is_bound_here(here) || is_definition && is_later_function(here, &name) {
            meanings.insert(name, Meaning::Value);
        } else if matches!(here.meaning(&name), Meaning::Command(_))
            && !is_reserved(&name)
            && next.kind() != Some(Kind::Assign)
            && !at_argument(next, is_program)
        {
            meanings.entry(name).or_insert(Meaning::Symbol);
        }
    }
    meanings
}

/// Whether the name here is the `n` of `for n in 1..9`.
fn runs_over_range(input: Input) -> bool {
    if input.behind(1).is_none_or(|before| before.kind != Kind::Control(Control::For)) {
        return false;
    }
    let mut depth = 0;
    for token in input.remaining() {
        match token.kind {
            Kind::Range if depth == 0 => return true,
            Kind::Control(_) | Kind::Close(_) if depth == 0 => break,
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth -= 1,
            _ => {}
        }
    }
    false
}

/// Whether the name here is the variable of a loop, or is assigned to inside a body.
fn is_bound_here(input: Input) -> bool {
    let is_declarer = |span| ["field", "ideal", "poly", "let", "try", "time"].contains(&input.text(span));
    let before = (1..=4).map_while(|back| input.behind(back)).find(|token| !is_declarer(token.span));
    match before.map(|token| token.kind) {
        Some(Kind::Control(Control::For)) => true,
        Some(Kind::Semicolon | Kind::Control(Control::Do | Control::Then | Control::Else)) => {
            input.advance().kind() == Some(Kind::Assign)
        }
        _ => false,
    }
}

/// A function may call one that is defined after it.
fn is_later_function(input: Input, name: &str) -> bool {
    matches!(input.meaning(name), Meaning::Symbol)
        && input.advance().touches(Kind::Open(Bracket::Round))
        && input.shared.vocabulary.misused_as_command(name).is_some()
        && !is_foreign_word(name)
}

/// Outside a program, `print -1` has always been a difference, and stays one.
fn at_argument(input: Input, is_program: bool) -> bool {
    match input.peek() {
        Some(token) if token.kind == Kind::Minus => {
            is_program && token.gap != Gap::None && input.advance().peek().is_some_and(|next| next.gap == Gap::None)
        }
        Some(token) if token.kind == Kind::Open(Bracket::Curly) => token.gap == Gap::None,
        _ => input.at_operand(),
    }
}
