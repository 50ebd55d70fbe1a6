//! The parser's input, a run of tokens, with the small parsers and the complaints that the grammar
//! is built from.

use std::cell::RefCell;

use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Parser};
use rustc_hash::FxHashMap;

use super::lexer::{Bracket, Gap, Kind, Token};
use super::{Clauses, Error, Meaning, Name, Piece, Span, Vocabulary, Word, is_reserved_keyword, names};

pub struct Setting<'a> {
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
    /// By its place in [`Setting::commands`].
    Command(u32),
}

#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub setting: &'a Setting<'a>,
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
    pub fn new(setting: &'a Setting<'a>) -> Input<'a> {
        Input { setting, position: 0, depth: 0, enclosure: Enclosure::Statement }
    }

    pub fn remaining(self) -> &'a [Token] {
        self.setting.tokens.get(self.position as usize..).unwrap_or_default()
    }

    #[inline]
    pub fn peek(self) -> Option<Token> {
        self.setting.tokens.get(self.position as usize).copied()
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
        Some(self.setting.tokens[(self.position as usize).checked_sub(back)?])
    }

    /// The next token's place, or the last one's at the end.
    pub fn here(self) -> Span {
        self.peek().or(self.behind(1)).map_or(self.setting.piece.span, |token| token.span)
    }

    /// All that was read between this input and `later`.
    pub fn until(self, later: Input) -> Span {
        self.here().to(later.behind(1).map_or(self.here(), |token| token.span))
    }

    pub fn text(self, span: Span) -> &'a str {
        self.setting.piece.source.slice(span)
    }

    pub fn name(self) -> Option<Name> {
        let token = self.peek().filter(|token| token.kind == Kind::Name)?;
        Some(names::name(&self.setting.piece.source.text[token.span.start()..])?.1)
    }

    pub fn meaning(self, name: &str) -> Meaning {
        self.setting.own_meanings.get(name).copied().unwrap_or_else(|| self.setting.vocabulary.meaning(name))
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
        self.setting.own_meanings.contains_key(name) || self.setting.vocabulary.is_taken(name)
    }

    /// Whether a command that is still being read has a clause that starts with `word`.
    pub fn awaits(self, word: &str) -> bool {
        let (commands, mut enclosure) = (self.setting.commands.borrow(), self.enclosure);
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
        let mut commands = self.setting.commands.borrow_mut();
        commands.push((clauses, self.enclosure));
        self.inside(Enclosure::Command(commands.len() as u32 - 1))
    }

    pub fn is_outermost(self) -> bool {
        self.enclosure == Enclosure::Statement
    }

    /// One level further in, unless that passes the limit.
    pub fn deeper(self) -> Parsed<'a, ()> {
        let limit = self.setting.nesting_limit;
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

    /// The error for finding the next token where `wanted` should be.
    pub fn unexpected(self, wanted: &str) -> Error {
        let span = self.here();
        let text = self.text(span);
        let Some(token) = self.peek() else {
            return Error::new(format!("expected {wanted} after `{text}`")).at(span);
        };
        let between_digits =
            self.behind(1).is_some_and(|before| before.kind == Kind::Integer) && self.advance().touches(Kind::Integer);
        if text == "\n" {
            return Error::new(format!("expected {wanted} before the end of the line")).at(span);
        }
        let error = Error::new(format!("expected {wanted}, found `{text}`")).at(span);
        match token.kind {
            Kind::Invalid if text == "~" || (text == "." && self.advance().touches(Kind::Name)) => unreadable(text)
                .at(span)
                .hint("the name of a file goes in quotation marks, and a product is written with `*`"),
            Kind::Invalid => unreadable(text).at(span),
            Kind::Comma if between_digits => {
                error.hint("a decimal is written with a point, and thousands with no separator")
            }
            Kind::Assign if self.behind(3).is_some_and(|open| open.kind == Kind::Open(Bracket::Round)) => {
                error.hint("a function is defined once, on names, as in `p(n) = y^n`; `==` compares two values")
            }
            Kind::Less | Kind::Greater | Kind::AtMost | Kind::AtLeast
                if self.behind(1).is_some_and(|t| t.kind.ends_operand()) =>
            {
                error.hint("join two comparisons with `and`")
            }
            Kind::Assign => error.hint("`=` gives a value to a name; `==` compares two values"),
            Kind::Divide if self.touches(Kind::Divide) => {
                error.hint("`#` starts a comment, and `quo(f, g)` is the quotient")
            }
            Kind::Name if text == "mod" => {
                error.hint("`rem(f, g)` and `reduce f mod I` give remainders, and `over GF(p)` works modulo p")
            }
            Kind::Name if text == "over" && self.behind(1).is_some_and(|t| t.kind == Kind::Close(Bracket::Angle)) => {
                error.hint("an ideal is given its field by `in`, as in `<f, g> in GF(2)[x,y]`")
            }
            Kind::Name if text == "order" => {
                error.hint("`order` follows an ideal and certain commands; `terms f order grlex` sorts the terms of f")
            }
            Kind::Name if matches!(self.meaning(text), Meaning::Keyword) => {
                error.hint(format!("`{text}` belongs to certain commands, and cannot be a name"))
            }
            _ => error,
        }
    }
}

fn unreadable(text: &str) -> Error {
    let first = text.chars().next().unwrap_or_default();
    let error = match first {
        '\\' => Error::new(format!("`{text}` is not LaTeX that adjoin reads")),
        _ if first.is_control() => Error::new(format!("unexpected control character U+{:04X}", first as u32)),
        _ if first.is_ascii() => Error::new(format!("unexpected `{text}`")),
        _ => Error::new(format!("unexpected `{text}` (U+{:04X})", first as u32)),
    };
    match first {
        '"' | '“' | '„' | '‘' => Error::new("this quotation mark is never closed"),
        '\'' | '’' | '′' => error.hint("close the quotation, or write `diff f` for a derivative"),
        '%' => error.hint("`_` is the last result, `n mod 4` and `rem(f, g)` are remainders, and `#` starts a comment"),
        '.' | '…' | '⋯' => error.hint("write every term out, with `*` for a product; `1..9` is a range"),
        '&' | '|' | '!' => error.hint("conditions are joined with `and`, `or` and `not`, and `product(1..n)` is n!"),
        'Â' | 'â' | 'Ã' | '\u{fffd}' => error.hint("the text was saved in the wrong encoding; save it as UTF-8"),
        _ if first.is_alphabetic() => error.hint("names are made of the letters a to z, Greek letters, digits and `_`"),
        _ => error,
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

pub fn never_closed(opener: &str, bracket: Bracket) -> Error {
    let error = Error::new(format!("this `{opener}` is never closed"));
    match bracket {
        Bracket::Angle => error.hint("`<f, g>` is an ideal; a comparison has a space on both sides, as in `n < 3`"),
        _ => error.hint(format!("add the missing `{}`", bracket.closer())),
    }
}
