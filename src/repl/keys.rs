//! The keys of a demo.

use std::io::{IsTerminal, stdin};

use ::console::{Key, Term};

pub const KEYS: &str =
    "Enter, Space, Right or PageDown goes on; Left, PageUp or Backspace goes back; i steps out to a prompt; q ends.";

pub enum Choice {
    Forward,
    Back,
    StepOut,
    End,
    Interrupt,
    /// A key with no meaning.
    Other,
}

fn screen() -> Option<Term> {
    [Term::stdout(), Term::stderr()].into_iter().find(Term::is_term).filter(|_| stdin().is_terminal())
}

pub fn has_keyboard() -> bool {
    screen().is_some()
}

/// Without a terminal a line of input stands for a key, and its end plays the rest.
pub fn choice() -> Choice {
    let Some(screen) = screen() else {
        let line = stdin().lines().next().and_then(Result::ok);
        return if line.is_some_and(|line| line.trim() == "q") { Choice::End } else { Choice::Forward };
    };
    match screen.read_key_raw() {
        // A presenter's remote control sends arrows or page keys.
        Ok(Key::Enter | Key::Char(' ') | Key::ArrowRight | Key::PageDown) => Choice::Forward,
        Ok(Key::Backspace | Key::ArrowLeft | Key::ArrowUp | Key::PageUp) => Choice::Back,
        Ok(Key::Char('i' | '!' | ':')) => Choice::StepOut,
        Ok(Key::Char('q' | '\u{4}')) | Err(_) => Choice::End,
        Ok(Key::CtrlC) => Choice::Interrupt,
        Ok(_) => Choice::Other,
    }
}
