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
    out.push(Role::Error, "error: ").line(Role::Plain, &brief(&error.message));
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
        out.push(Role::Hint, "hint: ").line(Role::Plain, &brief(hint));
    }
    out
}

/// Shortens what is quoted, which may be a whole input.
fn brief(message: &str) -> String {
    let parts =
        message.split('`').enumerate().map(|(i, part)| shorten(part, if i % 2 == 1 { 400 } else { usize::MAX }));
    printable(&parts.collect::<Vec<_>>().join("`"))
}

/// Control characters in the input must not reach the terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Shows at most `room` characters of the line, around the place.
fn point(out: &mut Tagged, piece: &Piece, span: Span, room: usize) {
    let text = &piece.source.text;
    let line = piece.source.line_around(span.start());
    let (start, end) = (line.start().max(piece.span.start()), line.end().min(piece.span.end()));
    let lead = if end - start <= room { room } else { room / 2 };
    let from = text.ceil_char_boundary(span.start().saturating_sub(lead).max(start));
    let to = text.floor_char_boundary((from + room).min(end)).max(span.start());
    let before = format!("{}{}", if from > start { "..." } else { "" }, printable(&text[from..span.start()]));
    let marked = printable(&text[span.start()..span.end().min(to)]);
    let after = format!("{}{}", printable(&text[span.end().min(to)..to]), if to < end { "..." } else { "" });
    out.push(Role::Note, "  | ").line(Role::Math, &format!("{before}{marked}{after}"));
    out.push(Role::Note, "  | ").push(Role::Plain, &" ".repeat(before.width()));
    out.line(Role::Error, &"^".repeat(marked.width().max(1)));
}
