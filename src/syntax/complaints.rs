//! The errors for a token that does not belong, with a guess at what was meant.

use super::input::Input;
use super::lexer::{Bracket, Kind};
use super::{Error, Meaning};

impl Input<'_> {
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

pub fn never_closed(opener: &str, bracket: Bracket) -> Error {
    let error = Error::new(format!("this `{opener}` is never closed"));
    match bracket {
        Bracket::Angle => error.hint("`<f, g>` is an ideal; a comparison has a space on both sides, as in `n < 3`"),
        _ => error.hint(format!("add the missing `{}`", bracket.closer())),
    }
}
