//! The parser's input, a run of tokens, with the small parsers that the grammar is built from.

use std::cell::RefCell;

use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Parser};
use rustc_hash::FxHashMap;

use super::complaints::never_closed;
use super::lexer::{Bracket, Gap, Kind, Token};
use super::{Clauses, Error, Meaning, Name, Piece, Span, Vocabulary, Word, is_reserved_keyword, names};

/// What all the positions in one statement have in common.
pub struct Shared<'a> {
    pub piece: &'a Piece,
    pub tokens: &'a [Token],
    pub vocabulary: &'a dyn Vocabulary,
    pub nesting_limit: usize,
    /// These come before the vocabulary's.
    pub own_meanings: FxHashMap<Name, Meaning>,
    /// The clauses of each command met, with what that command stands in.
    pub commands: RefCell<Vec<(Clauses, Enclosure)>>,
}

/// What the present position stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Enclosure {
    Statement,
    Brackets,
    /// By its place in [`Shared::commands`].
    Command(u32),
}

#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub shared: &'a Shared<'a>,
    position: u32,
    depth: u32,
    enclosure: Enclosure,
}

/// `None` while an alternative may still match.
#[derive(Debug)]
pub struct Fault(pub Option<Box<Error>>);

impl ParseError<Input<'_>> for Fault {
    fn from_error_kind(_: Input, _: ErrorKind) -> Fault {
        Fault(None)
    }

    fn append(_: Input, _: ErrorKind, other: Fault) -> Fault {
        other
    }
}

pub type Parsed<'a, T> = IResult<Input<'a>, T, Fault>;

pub fn fail<'a, T>(error: Error) -> Parsed<'a, T> {
    Err(nom::Err::Failure(Fault(Some(Box::new(error)))))
}

fn mismatch<'a, T>() -> Parsed<'a, T> {
    Err(nom::Err::Error(Fault(None)))
}

impl<'a> Input<'a> {
    pub fn new(shared: &'a Shared<'a>) -> Input<'a> {
        Input { shared, position: 0, depth: 0, enclosure: Enclosure::Statement }
    }

    pub fn remaining(self) -> &'a [Token] {
        self.shared.tokens.get(self.position as usize..).unwrap_or_default()
    }

    #[inline]
    pub fn peek(self) -> Option<Token> {
        self.shared.tokens.get(self.position as usize).copied()
    }

    #[inline]
    pub fn kind(self) -> Option<Kind> {
        self.peek().map(|token| token.kind)
    }

    /// Whether the next token is `kind`, with no space before it.
    pub fn touches(self, kind: Kind) -> bool {
        self.peek().is_some_and(|token| token.kind == kind && token.gap == Gap::None)
    }

    pub fn advance(self) -> Input<'a> {
        Input { position: self.position + 1, ..self }
    }

    pub fn skip(self, count: usize) -> Input<'a> {
        Input { position: self.position + count as u32, ..self }
    }

    /// The token `back` places before the next one.
    pub fn behind(self, back: usize) -> Option<Token> {
        Some(self.shared.tokens[(self.position as usize).checked_sub(back)?])
    }

    /// The next token's place, or the last one's at the end.
    pub fn here(self) -> Span {
        self.peek().or(self.behind(1)).map_or(self.shared.piece.span, |token| token.span)
    }

    /// All that was read between this input and `later`.
    pub fn until(self, later: Input) -> Span {
        self.here().to(later.behind(1).map_or(self.here(), |token| token.span))
    }

    pub fn text(self, span: Span) -> &'a str {
        self.shared.piece.source.slice(span)
    }

    pub fn name(self) -> Option<Name> {
        let token = self.peek().filter(|token| token.kind == Kind::Name)?;
        Some(names::name(&self.shared.piece.source.text[token.span.start()..])?.1)
    }

    pub fn meaning(self, name: &str) -> Meaning {
        self.shared.own_meanings.get(name).copied().unwrap_or_else(|| self.shared.vocabulary.meaning(name))
    }

    /// Whether an operand without a sign starts here.
    pub fn at_operand(self) -> bool {
        match self.name() {
            Some(name) => !matches!(self.meaning(&name), Meaning::Keyword),
            None => self.kind().is_some_and(Kind::starts_operand),
        }
    }

    /// Whether what stands here, after an operand, is multiplied with it.
    pub fn at_factor(self) -> bool {
        let Some(name) = self.name().filter(|name| name.len() > 1) else { return self.at_operand() };
        match self.meaning(&name) {
            Meaning::Keyword => false,
            Meaning::Value => true,
            _ if is_reserved_keyword(&name) => false,
            _ if self.awaits(&name) => self.is_taken(&name),
            _ => !self.at_connective("and") && !self.at_connective("or"),
        }
    }

    /// Whether `word`, which is `and` or `or`, stands here and joins two conditions.
    pub fn at_connective(self, word: &'static str) -> bool {
        let has_operand = |rest: Input| rest.at_operand() || rest.kind() == Some(Kind::Minus);
        keyword(word)(self).is_ok_and(|(rest, _)| has_operand(rest) && !self.is_taken(word))
    }

    fn is_taken(self, name: &str) -> bool {
        self.shared.own_meanings.contains_key(name) || self.shared.vocabulary.is_taken(name)
    }

    /// Whether a command that is still being read has a clause that starts with `word`.
    pub fn awaits(self, word: &str) -> bool {
        let (commands, mut enclosure) = (self.shared.commands.borrow(), self.enclosure);
        while let Enclosure::Command(index) = enclosure {
            let (clauses, outer) = commands[index as usize];
            if clauses.iter().any(|(keyword, _)| keyword.eq_ignore_ascii_case(word)) {
                return true;
            }
            enclosure = outer;
        }
        false
    }

    pub fn inside(self, enclosure: Enclosure) -> Input<'a> {
        Input { enclosure, ..self }
    }

    pub fn inside_command(self, clauses: Clauses) -> Input<'a> {
        let mut commands = self.shared.commands.borrow_mut();
        commands.push((clauses, self.enclosure));
        self.inside(Enclosure::Command(commands.len() as u32 - 1))
    }

    pub fn is_outermost(self) -> bool {
        self.enclosure == Enclosure::Statement
    }

    /// One level further in, unless that passes the limit.
    pub fn deeper(self) -> Parsed<'a, ()> {
        let limit = self.shared.nesting_limit;
        if self.depth as usize >= limit {
            let error = Error::new(format!("this is nested more deeply than the limit of {limit}"));
            return fail(
                error.caused_by(super::Cause::Limit).at(self.here()).hint("`set nesting N` changes the limit"),
            );
        }
        Ok((Input { depth: self.depth + 1, ..self }, ()))
    }

    /// This position at the depth of `outer`.
    pub fn back_in(self, outer: Input<'a>) -> Input<'a> {
        Input { position: self.position, ..outer }
    }
}

pub fn token<'a>(kind: Kind) -> impl Fn(Input<'a>) -> Parsed<'a, Span> {
    move |input| match input.peek() {
        Some(token) if token.kind == kind => Ok((input.advance(), token.span)),
        _ => mismatch(),
    }
}

/// Any name, whatever it means.
pub fn word(input: Input) -> Parsed<Word> {
    match input.name() {
        Some(name) => Ok((input.advance(), Word { name, span: input.here() })),
        None => mismatch(),
    }
}

pub fn keyword<'a>(wanted: &'static str) -> impl Fn(Input<'a>) -> Parsed<'a, Span> {
    move |input| match input.name() {
        Some(name) if name.eq_ignore_ascii_case(wanted) => Ok((input.advance(), input.here())),
        _ => mismatch(),
    }
}

/// Turns a mismatch into an error that says what was `wanted`.
pub fn expect<'a, T>(
    wanted: &'static str,
    mut parser: impl Parser<Input<'a>, Output = T, Error = Fault>,
) -> impl FnMut(Input<'a>) -> Parsed<'a, T> {
    move |input| match parser.parse(input) {
        Err(nom::Err::Error(_)) => fail(input.unexpected(wanted)),
        other => other,
    }
}

/// One or more items with commas between them.
pub fn commas<'a, T>(item: impl Fn(Input<'a>) -> Parsed<'a, T>) -> impl Fn(Input<'a>) -> Parsed<'a, Vec<T>> {
    move |input| {
        let (mut input, first) = item(input)?;
        let mut items = vec![first];
        while input.kind() == Some(Kind::Comma) {
            if matches!(input.advance().kind(), Some(Kind::Close(_))) {
                return Ok((input.advance(), items));
            }
            let (rest, next) = item(input.advance())?;
            items.push(next);
            input = rest;
        }
        Ok((input, items))
    }
}

/// `inner` between a pair of brackets.
pub fn within<'a, T>(
    bracket: Bracket,
    inner: impl Fn(Input<'a>) -> Parsed<'a, T>,
) -> impl Fn(Input<'a>) -> Parsed<'a, T> {
    move |outer| {
        let (input, opener) = token(Kind::Open(bracket))(outer)?;
        let (input, ()) = input.deeper()?;
        let (input, found) = inner(input.inside(Enclosure::Brackets))?;
        match input.kind() {
            Some(Kind::Close(closed)) if closed == bracket => Ok((input.advance().back_in(outer), found)),
            None => fail(never_closed(outer.text(opener), bracket).at(opener)),
            Some(_) => fail(input.unexpected(&format!("`{}`", bracket.closer()))),
        }
    }
}
