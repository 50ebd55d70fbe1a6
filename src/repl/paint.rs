//! Colours for roles and for tokens.

use std::fmt::Write;

use colored::Color::{Blue, Cyan, Green, Magenta, Yellow};
use colored::{ColoredString, Colorize};

use crate::render::{Role, Tagged};
use crate::session::is_language_word;
use crate::syntax::{Kind, Token, tokens};

pub fn tagged(text: &Tagged) -> String {
    let mut out = String::new();
    for (role, run) in text.runs() {
        let styled = match role {
            Role::Plain => run.normal(),
            Role::Math => {
                out += &input(run, None);
                continue;
            }
            Role::Heading => run.bold(),
            Role::Note => run.dimmed(),
            Role::Prompt => run.blue().bold(),
            Role::Error => run.red().bold(),
            Role::Hint => run.green(),
            Role::Series(series) => run.color([Blue, Yellow, Green, Magenta, Cyan][series % 5]).bold(),
        };
        _ = write!(out, "{styled}");
    }
    out
}

/// Input syntax, with the pair of brackets at `cursor` marked.
pub fn input(text: &str, cursor: Option<usize>) -> String {
    let all: Vec<_> = tokens(text).collect();
    let pair = cursor.and_then(|cursor| bracket_pair(&all, cursor));
    let (mut out, mut done) = (String::new(), 0);
    for (index, token) in all.iter().enumerate() {
        let shown = &text[token.span.range()];
        let paired = pair.is_some_and(|pair| pair.contains(&index));
        let styled = if paired { shown.bold().underline() } else { styled(token.kind, shown) };
        _ = write!(out, "{}{styled}", &text[done..token.span.start()]);
        done = token.span.end();
    }
    out + &text[done..]
}

fn styled(kind: Kind, text: &str) -> ColoredString {
    match kind {
        Kind::Integer | Kind::Decimal | Kind::Vulgar | Kind::Raised => text.cyan(),
        Kind::Name if is_language_word(text) => text.magenta(),
        Kind::Quoted => text.green(),
        Kind::Comment | Kind::Layout => text.dimmed(),
        Kind::Invalid if !matches!(text, "." | "`") => text.red(),
        _ => text.normal(),
    }
}

/// The bracket just before the cursor, or else under it, and its partner.
fn bracket_pair(tokens: &[Token], cursor: usize) -> Option<[usize; 2]> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open(_) => open.push(index),
            Kind::Close(bracket) => {
                pairs.extend(open.pop().filter(|&at| tokens[at].kind == Kind::Open(bracket)).map(|at| [at, index]))
            }
            _ => {}
        }
    }
    let find = |touches: &dyn Fn(&Token) -> bool| pairs.iter().find(|pair| pair.iter().any(|&at| touches(&tokens[at])));
    find(&|token| token.span.end() == cursor).or(find(&|token| token.span.start() == cursor)).copied()
}
