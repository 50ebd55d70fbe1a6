//! `--demo`: plays a script a step at a time, with its comments as narration.

use std::io::{IsTerminal, stdin};
use std::sync::Arc;
use std::time::Duration;

use super::keys::{Choice, KEYS, choice, has_keyboard};
use super::{Console, Prompt};
use crate::render::{Locate, Text};
use crate::session::{Host, Report, Session, Verdict};
use crate::syntax::{Passage, Piece, Source, paragraphs, passages};
use crate::work::Status;

const ASIDE: &str = "Try anything. An empty line, `resume` or Ctrl-D goes back to the demo.";
const MORE: &str = "(Enter or Space goes on)";
/// Of a statement that reports more often, only this many reports can be shown again.
const MOST_KEPT: usize = 1000;

/// Something that was put on the screen.
enum Shown {
    Narration(Text),
    Statement(Arc<Piece>),
    Report(Report),
    /// A part of an explanation.
    Section {
        text: Text,
        elide: bool,
    },
}

impl Shown {
    fn show(&self, console: &mut Console) {
        match self {
            Shown::Narration(text) => console.show(text, false),
            Shown::Statement(piece) => console.echo(&Passage::Statement(piece.clone())),
            Shown::Report(report) => console.report(report),
            Shown::Section { text, elide } => console.show(text, *elide),
        }
    }
}

struct Demo<'a> {
    session: &'a mut Session,
    console: &'a mut Console,
    /// What each finished step showed.
    past: Vec<Vec<Shown>>,
    step: Vec<Shown>,
}

/// A failed statement does not stop a class; it only shows in the exit status.
pub fn play(source: &Arc<Source>, session: &mut Session, console: &mut Console) -> Verdict {
    console.locate = Locate::InFiles;
    if stdin().is_terminal() {
        console.aside(&Text::new().prose(KEYS).blank());
    }
    Demo { session, console, past: Vec::new(), step: Vec::new() }.play(source).unwrap_or_else(|stop| stop)
}

// In these methods, `Err` is the reason to end the demo early.
impl Demo<'_> {
    fn play(&mut self, source: &Arc<Source>) -> Result<Verdict, Verdict> {
        let (mut narration, mut verdict) = (Vec::new(), Verdict::Done);
        for passage in passages(source) {
            match &passage {
                Passage::Comment(comment) => narration.push(*comment),
                Passage::Gap => {
                    self.narrate(&mut narration);
                    self.console.echo(&passage);
                }
                Passage::Statement(piece) => {
                    self.narrate(&mut narration);
                    self.show(Shown::Statement(piece.clone()));
                    self.wait()?;
                    match self.run(piece)? {
                        Verdict::Failed => verdict = Verdict::Failed,
                        Verdict::Interrupted if stdin().is_terminal() => {}
                        Verdict::Done => {}
                        stop => return Err(stop),
                    }
                }
            }
        }
        self.narrate(&mut narration);
        Ok(verdict)
    }

    fn show(&mut self, shown: Shown) {
        shown.show(self.console);
        self.step.push(shown);
    }

    fn finish_step(&mut self) {
        self.past.push(std::mem::take(&mut self.step));
    }

    /// Each paragraph is wrapped to the screen.
    fn narrate(&mut self, narration: &mut Vec<&str>) {
        let paragraphs = paragraphs(narration).into_iter();
        self.show(Shown::Narration(paragraphs.fold(Text::new(), |text, lines| text.heading(lines.join(" ")))));
        narration.clear();
    }

    fn run(&mut self, piece: &Arc<Piece>) -> Result<Verdict, Verdict> {
        let mut audience = Audience { console: self.console, step: &mut self.step, held: Vec::new() };
        let verdict = self.session.execute(piece, &mut audience);
        for report in audience.held {
            match &report.outcome {
                Ok(output) if is_told_in_steps(&report) => self.tell(output.display(), !output.whole)?,
                _ => self.show(Shown::Report(report)),
            }
        }
        self.finish_step();
        Ok(verdict)
    }

    /// Each heading starts a step.
    fn tell(&mut self, explanation: Text, elide: bool) -> Result<(), Verdict> {
        for (index, text) in explanation.sections().into_iter().enumerate() {
            if index > 0 {
                self.wait()?;
                self.finish_step();
            }
            self.show(Shown::Section { text, elide });
        }
        Ok(())
    }

    /// Waits for the key that goes on from the present step. Earlier steps are shown again, and not run again.
    fn wait(&mut self) -> Result<(), Verdict> {
        let (present, mut is_reminded) = (self.past.len(), false);
        let mut at = present;
        loop {
            if at < present || !matches!(self.step.last(), Some(Shown::Statement(_))) {
                self.console.status(MORE);
            }
            let choice = choice();
            self.console.clear_progress();
            match choice {
                Choice::Forward if at == present => return Ok(()),
                Choice::Forward => at += 1,
                Choice::Back if at > 0 => at -= 1,
                Choice::Back => continue,
                Choice::StepOut => self.step_out()?,
                Choice::End => return Err(Verdict::Quit),
                Choice::Interrupt => return Err(Verdict::Interrupted),
                Choice::Other => {
                    if !std::mem::replace(&mut is_reminded, true) {
                        self.console.aside(&Text::new().prose(KEYS));
                    }
                    continue;
                }
            }
            self.show_again(at);
        }
    }

    fn show_again(&mut self, at: usize) {
        let label = if at < self.past.len() { format!("(step {} again)", at + 1) } else { String::new() };
        self.console.aside(&Text::new().blank().prose(label));
        self.past.get(at).unwrap_or(&self.step).iter().for_each(|shown| shown.show(self.console));
    }

    fn step_out(&mut self) -> Result<(), Verdict> {
        let Some(mut prompt) = Prompt::open(self.console) else { return Ok(()) };
        self.console.aside(&Text::new().prose(ASIDE));
        let goes_on = |input: &String| !matches!(input.trim(), "" | "resume");
        while let Some(input) = prompt.read("aside>> ", self.session, self.console).filter(goes_on) {
            if Prompt::run(input, self.session, self.console) == Verdict::Quit {
                return Err(Verdict::Quit);
            }
        }
        Ok(())
    }
}

fn is_told_in_steps(report: &Report) -> bool {
    report.outcome.as_ref().is_ok_and(|output| output.kind == "explanation") && has_keyboard()
}

/// Shows reports as they come. From an explanation on they are held, as a running statement cannot wait for keys.
struct Audience<'a> {
    console: &'a mut Console,
    step: &'a mut Vec<Shown>,
    held: Vec<Report>,
}

impl Host for Audience<'_> {
    fn report(&mut self, report: &Report) {
        if !self.held.is_empty() || is_told_in_steps(report) {
            return self.held.push(report.clone());
        }
        self.console.report(report);
        if self.step.len() < MOST_KEPT {
            self.step.push(Shown::Report(report.clone()));
        }
    }

    fn waiting(&mut self, elapsed: Duration, status: Option<Status>) {
        self.console.waiting(elapsed, status);
    }
}
