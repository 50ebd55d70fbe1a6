//! Finds where a statement ends. A newline or `;` ends one; an open bracket, a trailing operator, or a `do` or `then`
//! that awaits its `end` continues it.
//!
//! This happens before the session is asked what any name means. So it is settled here, from the tokens alone, which
//! `<` and `>` compare, and which words make up a loop or a condition.

use std::sync::Arc;

use super::is_reserved;
use super::lexer::{Bracket, Control, Gap, Kind, Token, Tokens};
use super::terms::{Terms, is_letter};

/// Words that cannot stand inside an ideal, and so show that the `<` before them compares.
const AFTER_COMPARISON: [&str; 8] = ["then", "do", "else", "end", "and", "or", "for", "if"];

/// A run of terms is looked for once in this many tokens, so a short statement never has one.
const TOKENS_BEFORE_RUN: usize = 64;

pub struct Cut {
    /// Inside a body, a line end becomes `;`.
    pub tokens: Vec<Token>,
    /// One for each token of the kind `Terms`.
    pub runs: Vec<Arc<Terms>>,
    /// Whether the statement ended before the text did.
    pub complete: bool,
}

#[derive(Default)]
struct Level {
    /// `None` for the statement itself, and for the body of a loop or a condition.
    bracket: Option<Bracket>,
    is_comprehension: bool,
    /// Each `for` and `if` that is a keyword if its `do` or `then` comes, with its position.
    openers: Vec<(Control, usize)>,
}

struct Cutter<'a> {
    text: &'a str,
    taken: Vec<Token>,
    runs: Vec<Arc<Terms>>,
    /// How many tokens were taken when a run was last looked for.
    looked_at: usize,
    level: Level,
    outer: Vec<Level>,
    /// No further line can mend the statement, so none is waited for.
    is_hopeless: bool,
}

pub fn next_statement(text: &str, lexer: &mut Tokens) -> Cut {
    let (taken, runs, level, outer) = Default::default();
    let mut cutter = Cutter { text, taken, runs, looked_at: 0, level, outer, is_hopeless: false };
    let mut gap = Gap::None;
    while let Some(mut token) = lexer.next() {
        match token.kind {
            Kind::Comment | Kind::Layout => gap = gap.max(token.gap),
            Kind::Newline | Kind::Semicolon if cutter.taken.is_empty() => gap = Gap::None,
            Kind::Newline if cutter.can_end() => return cutter.finish(true),
            Kind::Semicolon if cutter.outer.is_empty() => return cutter.finish(true),
            Kind::Newline if cutter.level.bracket.is_some() || cutter.after(Kind::continues) => gap = Gap::Line,
            _ => {
                token.gap = token.gap.max(std::mem::replace(&mut gap, Gap::None));
                // Most of a long input is arithmetic, which needs no closer look.
                if !matches!(token.kind, Kind::Integer | Kind::Plus | Kind::Minus | Kind::Times | Kind::Caret) {
                    token.kind = cutter.classify(token, lexer);
                }
                match cutter.run_at(token) {
                    Some(run) => {
                        lexer.skip_past(run.span);
                        cutter.taken.push(Token { kind: Kind::Plus, ..token });
                        cutter.taken.push(Token { kind: Kind::Terms, span: run.span, gap: Gap::None });
                        cutter.runs.push(Arc::new(run));
                    }
                    None => cutter.taken.push(token),
                }
            }
        }
    }
    // The line ends of a body that is never closed are no part of it.
    while cutter.taken.pop_if(|last| &text[last.span.range()] == "\n").is_some() {}
    let complete = cutter.can_end();
    cutter.finish(complete)
}

impl Cutter<'_> {
    fn finish(self, complete: bool) -> Cut {
        Cut { tokens: self.taken, runs: self.runs, complete }
    }

    /// The long run of plain terms that starts at `sign`, if it is time to look for one.
    fn run_at(&mut self, sign: Token) -> Option<Terms> {
        if self.taken.len() < self.looked_at + TOKENS_BEFORE_RUN || !matches!(self.spelling(sign), "+" | "-") {
            return None;
        }
        let last = *self.taken.last()?;
        let follows_letter = last.kind == Kind::Name && is_letter(self.spelling(last).as_bytes());
        if !follows_letter && last.kind != Kind::Integer {
            return None;
        }
        self.looked_at = self.taken.len();
        Terms::read(self.text, sign.span.start())
    }

    fn after(&self, test: fn(Kind) -> bool) -> bool {
        self.taken.last().is_some_and(|last| test(last.kind))
    }

    fn spelling(&self, token: Token) -> &str {
        &self.text[token.span.range()]
    }

    fn is_word(&self, token: Token, words: &[&str]) -> bool {
        token.kind == Kind::Name && words.iter().any(|word| word.eq_ignore_ascii_case(self.spelling(token)))
    }

    /// A faulty body is still read to its `end`, so that no part of it runs by itself.
    fn can_end(&self) -> bool {
        let in_body = self.outer.iter().chain([&self.level]).skip(1).any(|level| level.bracket.is_none());
        if self.is_hopeless { !in_body } else { self.outer.is_empty() && !self.after(Kind::continues) }
    }

    fn open(&mut self, bracket: Option<Bracket>) {
        self.outer.push(std::mem::replace(&mut self.level, Level { bracket, ..Level::default() }));
    }

    fn close(&mut self) {
        if let Some(outer) = self.outer.pop() {
            self.level = outer;
        }
    }

    fn classify(&mut self, token: Token, ahead: &Tokens) -> Kind {
        let is_operator = |sign| self.spelling(token) == sign && self.after(Kind::ends_operand);
        match token.kind {
            Kind::Name if (2..=4).contains(&token.span.range().len()) => {
                return self.control(token, ahead).map_or(Kind::Name, Kind::Control);
            }
            Kind::Open(Bracket::Angle) if is_operator("<") && !self.opens_ideal(token, ahead) => return Kind::Less,
            Kind::Close(Bracket::Angle) if is_operator(">") && self.level.bracket != Some(Bracket::Angle) => {
                return Kind::Greater;
            }
            Kind::Open(bracket) => self.open(Some(bracket)),
            Kind::Close(_) => {
                // A body that lacks its `end` stops at the bracket around it.
                while self.level.bracket.is_none() && self.outer.iter().any(|level| level.bracket.is_some()) {
                    self.close();
                }
                if self.level.bracket.is_some() {
                    self.close();
                }
            }
            Kind::Newline | Kind::Semicolon if self.level.bracket.is_none() => {
                self.level.openers.clear();
                return Kind::Semicolon;
            }
            Kind::Invalid | Kind::Semicolon => self.is_hopeless = true,
            _ => {}
        }
        token.kind
    }

    /// The part that a name plays in a loop or a condition, if any.
    fn control(&mut self, token: Token, ahead: &Tokens) -> Option<Control> {
        const WORDS: [(&str, Control); 6] = [
            ("for", Control::For),
            ("do", Control::Do),
            ("if", Control::If),
            ("then", Control::Then),
            ("else", Control::Else),
            ("end", Control::End),
        ];
        let &(_, word) = WORDS.iter().find(|(spelled, _)| spelled.eq_ignore_ascii_case(self.spelling(token)))?;
        let mut ahead = ahead.clone();
        let (next, follows_operand) = (ahead.next().map(|next| next.kind), self.after(Kind::ends_operand));
        let has_syntax = match word {
            Control::For => next == Some(Kind::Name) && ahead.next().is_some_and(|t| self.is_word(t, &["in", "∈"])),
            Control::If => next.is_some_and(|next| next.starts_operand() || next == Kind::Minus),
            _ => next != Some(Kind::Assign) && !self.after(Kind::continues),
        };
        let in_body = self.level.bracket.is_none() && !self.outer.is_empty();
        match word {
            _ if !has_syntax => None,
            Control::For if follows_operand && self.level.bracket == Some(Bracket::Square) => {
                self.level.is_comprehension = true;
                Some(word)
            }
            Control::If if follows_operand && self.level.is_comprehension => Some(Control::Filter),
            Control::For | Control::If => {
                self.level.openers.push((word, self.taken.len()));
                None
            }
            Control::Do | Control::Then if follows_operand => {
                let wanted = if word == Control::Do { Control::For } else { Control::If };
                let (opener, position) = self.level.openers.pop_if(|(opener, _)| *opener == wanted)?;
                self.taken[position].kind = Kind::Control(opener);
                self.open(None);
                Some(word)
            }
            Control::Else if in_body => Some(word),
            Control::End if in_body => {
                self.close();
                Some(word)
            }
            _ => None,
        }
    }

    /// Whether a `<` after an operand opens an ideal. It does after a reserved word. Any other word could be a command
    /// or a name, as in `solve <f, g>` and `total < 10`, and then what follows must tell.
    fn opens_ideal(&self, opener: Token, ahead: &Tokens) -> bool {
        let (before, last) = self.taken.split_at(self.taken.len() - 1);
        let word = self.spelling(last[0]);
        if last[0].kind != Kind::Name {
            return false;
        }
        let is_system = before.last().is_some_and(|before| self.is_word(*before, &["export"]));
        if is_reserved(word) || is_system || matches!(word, "∈" | "\\in" | "\\dim") {
            return true;
        }
        if word.len() < 2 || !word.bytes().all(|letter| letter.is_ascii_alphabetic()) {
            return false;
        }
        let mut ahead = ahead.clone().filter(|token| token.kind != Kind::Comment).peekable();
        let hugs_next = ahead.peek().is_none_or(|next| next.gap == Gap::None || next.kind == Kind::Newline);
        let (mut depth, mut continues) = (0usize, true);
        while let Some(token) = ahead.next() {
            match token.kind {
                Kind::Close(Bracket::Angle) if depth == 0 => {
                    return ahead.next().is_none_or(|t| self.may_follow_ideal(t));
                }
                Kind::Open(Bracket::Angle) | Kind::Close(_) | Kind::Semicolon if depth == 0 => return false,
                Kind::Open(Bracket::Angle) | Kind::Close(Bracket::Angle) => {}
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                Kind::Name if depth == 0 && self.is_word(token, &AFTER_COMPARISON) => return false,
                Kind::Newline if depth > 0 || continues => continue,
                Kind::Newline if ahead.peek().is_none_or(|next| self.spelling(*next) != ">") => break,
                _ => {}
            }
            continues = token.kind.continues();
        }
        // It is not closed so far, which leaves only the spacing to go by.
        opener.gap != Gap::None && hugs_next
    }

    /// A clause may, and the right side of a comparison may not.
    fn may_follow_ideal(&self, token: Token) -> bool {
        match token.kind {
            Kind::Name => {
                self.spelling(token).len() > 1 && !self.spelling(token).ends_with(|c: char| c.is_ascii_digit())
            }
            kind => kind == Kind::Quoted || !kind.starts_operand(),
        }
    }
}
