//! An error with the line it arose in and a pointer to the place.

use unicode_width::UnicodeWidthStr;

use super::{Role, Tagged, shorten};
use crate::syntax::{Error, Piece, Span};

/// Whether to name the file and line. A transcript does not, so that it replays anywhere.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Locate {
    Never,
    InFiles,
    Always,
}

pub fn describe(error: &Error, locate: Locate, width: Option<usize>) -> Tagged {
    let mut out = Tagged::default();
    labelled(&mut out, Role::Error, "error: ", &error.message, width);
    if let (Some(piece), Some(span)) = (&error.piece, error.span) {
        let place = piece.place(span);
        let file = piece.source.path.as_ref().map(|path| path.display());
        match (locate, file) {
            (Locate::Never, _) | (Locate::InFiles, None) => &mut out,
            (_, Some(file)) => out.line(Role::Note, &format!("  at {file}:{}:{}", place.line, place.column)),
            (_, None) => out.line(Role::Note, &format!("  at line {}, column {}", place.line, place.column)),
        };
        point(&mut out, piece, span, width.map_or(90, |width| width.saturating_sub(12).max(8)));
    }
    if let Some(hint) = &error.hint {
        labelled(&mut out, Role::Hint, "hint: ", hint, width);
    }
    out
}

/// On a terminal, the message wraps between words, under its own start.
fn labelled(out: &mut Tagged, role: Role, label: &str, message: &str, width: Option<usize>) {
    let room = width.map_or(usize::MAX, |width| width.saturating_sub(label.len() + 1));
    let (message, mut column) = (brief(message), 0);
    out.push(role, label);
    for (index, word) in words(&message, room).into_iter().enumerate() {
        if index > 0 && column + 1 + word.width() > room {
            out.line(Role::Plain, "").push(Role::Plain, &" ".repeat(label.len()));
            column = 0;
        } else if index > 0 {
            out.push(Role::Plain, " ");
            column += 1;
        }
        out.push(Role::Plain, word);
        column += word.width();
    }
    out.line(Role::Plain, "");
}

/// What is quoted counts as one word if it fits in `room`, so that it can be copied.
fn words(message: &str, room: usize) -> Vec<&str> {
    let mut is_quoted = false;
    let phrases = message.split(|c| {
        is_quoted ^= c == '`';
        c == ' ' && !is_quoted
    });
    phrases.flat_map(|phrase| phrase.splitn(if phrase.width() <= room { 1 } else { usize::MAX }, ' ')).collect()
}

/// Shortens what is quoted, which may be a whole input.
pub(super) fn brief(message: &str) -> String {
    let parts =
        message.split('`').enumerate().map(|(i, part)| shorten(part, if i % 2 == 1 { 400 } else { usize::MAX }));
    printable(&parts.collect::<Vec<_>>().join("`"))
}

/// Control characters in the input must not reach the terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// At most `room` characters of the line: those before the place, in it and after it.
pub(super) fn around(piece: &Piece, span: Span, room: usize) -> [String; 3] {
    let text = &piece.source.text;
    let line = piece.source.line_around(span.start());
    let (start, end) = (line.start().max(piece.span.start()), line.end().min(piece.span.end()));
    let lead = if end - start <= room { room } else { room / 2 };
    let from = text.ceil_char_boundary(span.start().saturating_sub(lead).max(start));
    let to = text.floor_char_boundary((from + room).min(end)).max(span.start());
    let before = format!("{}{}", if from > start { "..." } else { "" }, printable(&text[from..span.start()]));
    let marked = printable(&text[span.start()..span.end().min(to)]);
    let after = format!("{}{}", printable(&text[span.end().min(to)..to]), if to < end { "..." } else { "" });
    [before, marked, after]
}

fn point(out: &mut Tagged, piece: &Piece, span: Span, room: usize) {
    let [before, marked, after] = around(piece, span, room);
    out.push(Role::Note, "  | ").line(Role::Math, &format!("{before}{marked}{after}"));
    out.push(Role::Note, "  | ").push(Role::Plain, &" ".repeat(before.width()));
    out.line(Role::Error, &"^".repeat(marked.width().max(1)));
}
