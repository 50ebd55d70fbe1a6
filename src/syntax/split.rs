//! A source as a run of statements, with the comments and gaps between them.

use std::sync::Arc;

use super::lexer::{Kind, Token, tokens};
use super::structure::{Cut, next_statement};
use super::{Place, Source, Span, Terms};

/// The tokens of one statement.
#[derive(Debug)]
pub struct Piece {
    pub source: Arc<Source>,
    pub span: Span,
    pub line: usize,
    /// False when the source ended in the middle of the statement.
    pub complete: bool,
    pub(super) tokens: Vec<Token>,
    pub(super) runs: Vec<Arc<Terms>>,
    /// Whether the line just above holds a statement too.
    pub follows_statement: bool,
}

impl Piece {
    pub fn text(&self) -> &str {
        self.source.slice(self.span)
    }

    /// The number that has the most digits.
    pub fn longest_number(&self) -> Option<Span> {
        let numbers =
            self.tokens.iter().filter(|token| matches!(token.kind, Kind::Integer | Kind::Decimal | Kind::Raised));
        let in_runs = self.runs.iter().filter_map(|run| run.longest_number);
        numbers.map(|token| token.span).chain(in_runs).max_by_key(|span| span.range().len())
    }

    /// The statement with the comment that ends its line.
    pub fn with_comment(&self) -> Span {
        let rest = &self.source.text[self.span.end()..];
        let after = tokens(rest).find(|token| token.kind != Kind::Semicolon);
        let comment = after.filter(|token| token.kind == Kind::Comment);
        Span::new(self.span.start(), self.span.end() + comment.map_or(0, |comment| comment.span.end()))
    }

    /// Where a span of this statement starts.
    pub fn place(&self, span: Span) -> Place {
        let text = &self.source.text;
        let line_start = self.source.line_around(span.start()).start();
        Place {
            line: self.line + text[self.span.start()..span.start()].matches('\n').count(),
            column: 1 + text[line_start..span.start()].chars().count(),
        }
    }
}

pub fn pieces(source: &Arc<Source>) -> impl Iterator<Item = Arc<Piece>> {
    let mut lexer = tokens(&source.text);
    let (mut line, mut counted, mut previous_end) = (source.first_line, 0, None);
    std::iter::from_fn(move || {
        let Cut { tokens, runs, complete } = next_statement(&source.text, &mut lexer);
        let span = tokens.first()?.span.to(tokens.last()?.span);
        line += source.text[counted..span.start()].matches('\n').count();
        counted = span.start();
        let follows_statement = previous_end
            .replace(span.end())
            .is_some_and(|end| source.text[end..span.start()].matches('\n').count() == 1);
        Some(Arc::new(Piece { source: source.clone(), span, line, complete, tokens, runs, follows_statement }))
    })
}

/// A script as a reader meets it.
pub enum Passage<'a> {
    /// A comment on a line of its own, with its `#`.
    Comment(&'a str),
    /// One or more empty lines.
    Gap,
    Statement(Arc<Piece>),
}

/// The lines of each paragraph of narration, without their `#`. An empty comment starts another paragraph.
pub fn paragraphs<'a>(comments: &[&'a str]) -> Vec<Vec<&'a str>> {
    let lines: Vec<_> = comments.iter().map(|comment| comment.trim_start_matches('#').trim()).collect();
    lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty()).map(<[_]>::to_vec).collect()
}

pub fn passages(source: &Arc<Source>) -> impl Iterator<Item = Passage<'_>> {
    let mut done = 0;
    pieces(source).map(Some).chain([None]).flat_map(move |piece| {
        let end = piece.as_ref().map_or(source.text.len(), |piece| piece.span.start());
        let between = &source.text[done..end];
        let (mut found, mut line_ends) = (Vec::new(), 0);
        for token in tokens(between) {
            line_ends = if token.kind == Kind::Newline { line_ends + 1 } else { 0 };
            match token.kind {
                Kind::Comment => found.push(Passage::Comment(between[token.span.range()].trim_end())),
                _ if line_ends == 2 => found.push(Passage::Gap),
                _ => {}
            }
        }
        done = piece.as_ref().map_or(end, |piece| piece.with_comment().end());
        found.into_iter().chain(piece.map(Passage::Statement))
    })
}
