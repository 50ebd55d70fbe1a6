//! The grammar of programs.
//!
//! ```text
//! definition  = name "(" [name {"," name}] ")" "=" condition
//! loop        = binder "do" body "end"
//! conditional = "if" condition "then" body ["else" body] "end"
//! list        = "[" entries "]" | "[" entry binder {binder | "if" condition} "]"
//! binder      = "for" name "in" range
//! body        = {statement ";"}
//! ```

use nom::Parser;
use nom::combinator::opt;

use super::expression::{condition, entries, range};
use super::input::{Enclosure, Input, Parsed, commas, expect, fail, keyword, token, word};
use super::lexer::{Bracket, Control, Kind};
use super::statement::statement;
use super::{Binder, Comprehension, Conditional, Definition, Error, Loop, Node, Statement, Step, Word};

const LOOP: &str = "a loop is written `for n in 1..10 do print factor y^n - 1 end`, on one line or several";
const CONDITIONAL: &str = "a condition is written `if n < 2 then 1 else n end`; `else if` needs an `end` of its own";
const FUNCTION: &str = "a function is written `p(n) = y^n - 1`";
const COMPREHENSION: &str = "a list is built as `[n^2 for n in 1..10 if isprime(n)]`, and added up by `sum`";

/// How other languages begin what this one has too.
const HABITS: [(&[&str], &str); 4] = [
    (&["for", "foreach", "forprime", "forstep", "fordiv", "while", "until", "repeat"], LOOP),
    (&["if", "elif", "elseif", "else"], CONDITIONAL),
    (&["def", "function", "func", "proc", "procedure", "return"], FUNCTION),
    (&["range", "vector", "seq", "prod"], COMPREHENSION),
];

/// Whether another language begins a loop, a condition, a function or a list with this word.
pub fn is_foreign_word(name: &str) -> bool {
    HABITS.iter().any(|(words, _)| words.contains(&name))
}

/// The error for a statement that could not be read, if it looks like a program in another language.
pub fn foreign_program(start: Input) -> Option<Error> {
    let mut places = std::iter::successors(Some(start), |input| Some(input.advance())).take(start.remaining().len());
    places.find_map(|input| {
        let name = input.name().filter(|name| !input.shared.vocabulary.is_taken(name))?;
        let &(_, ours) = HABITS.iter().find(|(words, _)| words.iter().any(|word| word.eq_ignore_ascii_case(&name)))?;
        let before = input.behind(1).map(|before| before.kind);
        let is_closer = before == Some(Kind::Control(Control::End));
        let is_used = input.advance().at_operand() && input.shared.vocabulary.command(&name).is_none();
        let ours =
            if name == "for" && !is_closer && before.is_some_and(Kind::ends_operand) { COMPREHENSION } else { ours };
        (is_used || is_closer)
            .then(|| Error::new(format!("`{name}` is not written this way")).at(input.here()).hint(ours))
    })
}

fn control<'a>(word: Control) -> impl Fn(Input<'a>) -> Parsed<'a, super::Span> {
    token(Kind::Control(word))
}

fn header(input: Input) -> Parsed<(Word, Vec<Word>)> {
    let parameters = opt(commas(word)).map(Option::unwrap_or_default);
    let (open, close) = (token(Kind::Open(Bracket::Round)), token(Kind::Close(Bracket::Round)));
    (word, open, parameters, close, token(Kind::Assign))
        .map(|(name, _, parameters, ..)| (name, parameters))
        .parse(input)
}

/// The name and the parameters, if a definition starts here.
pub fn at_definition(input: Input) -> Option<(Word, Vec<Word>)> {
    header(input).ok().map(|(_, header)| header)
}

pub fn definition(input: Input) -> Parsed<Statement> {
    let (input, (name, parameters)) = header(input)?;
    let (input, body) = condition(input)?;
    Ok((input, Statement::Definition(Definition { name, parameters, body })))
}

fn binder(input: Input) -> Parsed<Binder> {
    let (input, (_, variable, _)) = (control(Control::For), word, keyword("in")).parse(input)?;
    let (rest, source) = range(input.inside(Enclosure::Brackets))?;
    Ok((rest.back_in(input), Binder { variable, source }))
}

pub fn repetition(start: Input) -> Parsed<Statement> {
    let (input, binder) = binder(start.deeper()?.0)?;
    let (input, _) = expect("`do`", control(Control::Do))(input)?;
    let (input, body) = body(input)?;
    let (input, ()) = end(start, input)?;
    Ok((input, Statement::Loop(Loop { binder, body })))
}

pub fn conditional(start: Input) -> Parsed<Node> {
    let (input, condition) = condition(start.advance().deeper()?.0.inside(Enclosure::Brackets))?;
    let (input, _) = expect("`then`", control(Control::Then))(input)?;
    let (input, then) = body(input)?;
    let (input, otherwise) = match control(Control::Else)(input) {
        Ok((input, _)) => body(input)?,
        Err(_) => (input, Vec::new()),
    };
    let (input, ()) = end(start, input)?;
    Ok((input, Node::Conditional(Box::new(Conditional { condition, then, otherwise }))))
}

fn body(start: Input) -> Parsed<Vec<Statement>> {
    let is_over = |input: Input| {
        matches!(input.kind(), None | Some(Kind::Control(Control::Else | Control::End) | Kind::Close(_)))
    };
    let (mut input, mut statements) = (start, Vec::new());
    loop {
        while input.kind() == Some(Kind::Semicolon) {
            input = input.advance();
        }
        if is_over(input) {
            return Ok((input, statements));
        }
        let (rest, next) = statement(input.back_in(start).inside(Enclosure::Statement))?;
        if !is_over(rest) && rest.kind() != Some(Kind::Semicolon) {
            return fail(rest.unexpected("the end of the statement"));
        }
        statements.push(next);
        input = rest;
    }
}

/// The `end` of what began at `start`.
fn end<'a>(start: Input<'a>, input: Input<'a>) -> Parsed<'a, ()> {
    let opener = start.text(start.here());
    match control(Control::End)(input) {
        Ok((rest, _)) => Ok((rest.back_in(start), ())),
        Err(_) if input.kind() == Some(Kind::Control(Control::Else)) => fail(input.unexpected("`end`")),
        Err(_) => fail(never_ended(opener).at(start.here())),
    }
}

fn never_ended(opener: &str) -> Error {
    let ours = if opener.eq_ignore_ascii_case("if") { CONDITIONAL } else { LOOP };
    Error::new(format!("this `{opener}` has no `end`")).hint(ours)
}

/// What stands between square brackets. `[1..9]` is the range itself, as it is in other systems.
pub fn list(input: Input) -> Parsed<Node> {
    let (mut input, mut items) = entries(input)?;
    if input.kind() != Some(Kind::Control(Control::For)) || items.len() != 1 {
        let is_range = matches!(&items[..], [only] if matches!(only.node, Node::Range(_)));
        return Ok((input, if is_range { items.remove(0).node } else { Node::List(items) }));
    }
    let mut steps = Vec::new();
    loop {
        let (rest, step) = match input.kind() {
            Some(Kind::Control(Control::For)) => binder.map(Step::For).parse(input.deeper()?.0)?,
            Some(Kind::Control(Control::Filter)) => condition.map(Step::If).parse(input.advance().deeper()?.0)?,
            _ => return Ok((input, Node::Comprehension(Box::new(Comprehension { item: items.remove(0), steps })))),
        };
        steps.push(step);
        input = rest;
    }
}
