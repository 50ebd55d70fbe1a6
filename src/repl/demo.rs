//! `--demo`: plays a script a statement at a time, with its comments as narration.

use std::io::{IsTerminal, stdin};
use std::sync::Arc;

use ::console::{Key, Term};

use super::{Console, Prompt};
use crate::render::{Locate, Role, Tagged, Text};
use crate::session::{Session, Verdict};
use crate::syntax::{Passage, Source, passages};

const KEYS: &str = "Enter or Space runs the statement, i steps out to a prompt, q ends the demo.";
const ASIDE: &str = "Try anything. An empty line, resume or Ctrl-D goes back to the demo.";

enum Choice {
    Run,
    StepOut,
    End,
    Interrupt,
}

/// A failed statement does not stop a class; it only shows in the exit status.
pub fn play(source: &Arc<Source>, session: &mut Session, console: &mut Console) -> Verdict {
    console.locate = Locate::InFiles;
    if stdin().is_terminal() {
        console.remark(Tagged::default().line(Role::Note, KEYS).line(Role::Plain, ""));
    }
    let (mut narration, mut verdict) = (Vec::new(), Verdict::Done);
    for passage in passages(source) {
        let piece = match &passage {
            Passage::Comment(comment) => {
                narration.push(comment.trim_start_matches('#').trim());
                continue;
            }
            Passage::Gap => {
                narrate(&mut narration, console);
                console.echo(&passage);
                continue;
            }
            Passage::Statement(piece) => piece,
        };
        narrate(&mut narration, console);
        loop {
            console.echo(&passage);
            match choice() {
                Choice::Run => break,
                Choice::StepOut if step_out(session, console) == Verdict::Done => {}
                Choice::StepOut | Choice::End => return Verdict::Quit,
                Choice::Interrupt => return Verdict::Interrupted,
            }
        }
        match session.execute(piece, console) {
            Verdict::Failed => verdict = Verdict::Failed,
            Verdict::Interrupted if stdin().is_terminal() => {}
            Verdict::Done => {}
            stop => return stop,
        }
    }
    narrate(&mut narration, console);
    verdict
}

/// Consecutive comments are one paragraph, wrapped to the screen; an empty comment starts another.
fn narrate(narration: &mut Vec<&str>, console: &mut Console) {
    let paragraphs = narration.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    let text = paragraphs.fold(Text::new(), |text, lines| text.heading(lines.join(" ")));
    console.show(&text, false);
    narration.clear();
}

/// Without a terminal a line of input stands for a key, and its end plays the rest.
fn choice() -> Choice {
    let screen = [Term::stdout(), Term::stderr()].into_iter().find(Term::is_term);
    let Some(screen) = screen.filter(|_| stdin().is_terminal()) else {
        let line = stdin().lines().next().and_then(Result::ok);
        return if line.is_some_and(|line| line.trim() == "q") { Choice::End } else { Choice::Run };
    };
    match screen.read_key_raw() {
        Ok(Key::Char('i' | '!' | ':')) => Choice::StepOut,
        Ok(Key::Char('q' | '\u{4}')) | Err(_) => Choice::End,
        Ok(Key::CtrlC) => Choice::Interrupt,
        Ok(_) => Choice::Run,
    }
}

fn step_out(session: &mut Session, console: &mut Console) -> Verdict {
    let Some(mut prompt) = Prompt::open(console) else { return Verdict::Done };
    console.remark(Tagged::default().line(Role::Note, ASIDE));
    while let Some(input) =
        prompt.read("aside>> ", session, console).filter(|input| !matches!(input.trim(), "" | "resume"))
    {
        if Prompt::run(input, session, console) == Verdict::Quit {
            return Verdict::Quit;
        }
    }
    Verdict::Done
}
