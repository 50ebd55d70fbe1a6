//! Results go to standard output; errors and progress go to standard error.

use std::io::{self, ErrorKind, IsTerminal, Write, stderr, stdout};
use std::process::exit;
use std::time::Duration;

use ::console::Term;
use clap::ColorChoice;
use same_file::Handle;

use super::{CONTINUATION, PROMPT, paint};
use crate::render::{Layout, Locate, Role, Tagged, Text, describe};
use crate::session::{Host, Report};
use crate::syntax::{Error, Passage};
use crate::work::Status;

/// Work shows its progress once it has lasted this long.
const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Results,
    /// Results and errors, in the form that `--check` compares.
    Transcript,
    Json,
}

/// What one of the two output streams can show.
#[derive(Clone, Copy)]
struct Outlet {
    terminal: bool,
    colour: bool,
}

impl Outlet {
    fn new(is_terminal: bool, colour: ColorChoice) -> Outlet {
        let terminal = is_terminal && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        let wanted = terminal && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        Outlet { terminal, colour: colour == ColorChoice::Always || (colour == ColorChoice::Auto && wanted) }
    }

    fn width(self, term: fn() -> Term) -> Option<usize> {
        self.terminal.then(|| usize::from(term().size().1))
    }

    fn write(self, mut stream: impl Write, text: &Tagged) -> io::Result<()> {
        match self.colour {
            true => stream.write_all(paint::tagged(text).as_bytes())?,
            false => stream.write_all(text.as_str().as_bytes())?,
        }
        stream.flush()
    }
}

pub struct Console {
    format: Format,
    out: Outlet,
    err: Outlet,
    pub(super) locate: Locate,
    /// The progress line that is on the screen.
    progress: Option<String>,
    /// The statement just echoed, for its JSON object.
    input: Option<String>,
}

impl Console {
    pub fn new(format: Format, colour: ColorChoice) -> Console {
        // Each outlet decides for itself whether to paint.
        colored::control::set_override(true);
        let (out, err) = (Outlet::new(stdout().is_terminal(), colour), Outlet::new(stderr().is_terminal(), colour));
        Console { format, out, err, locate: Locate::Always, progress: None, input: None }
    }

    pub(super) fn is_coloured(&self) -> bool {
        self.out.colour
    }

    pub(super) fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    pub fn print(&mut self, text: &Tagged) {
        self.clear_progress();
        written(self.out.write(stdout(), text));
    }

    pub(super) fn show(&mut self, text: &Text, elide: bool) {
        self.print(&text.tagged(Layout { width: self.out.width(Term::stdout), elide }));
    }

    /// Writes to standard error, where a failure has nowhere to be reported.
    pub(super) fn remark(&mut self, text: &Tagged) {
        self.clear_progress();
        _ = self.err.write(stderr(), text);
    }

    /// Prints a part of a script as if it had been typed.
    pub fn echo(&mut self, passage: &Passage) {
        let typed = match passage {
            Passage::Statement(piece) if self.is_json() => return self.input = Some(piece.text().to_owned()),
            _ if self.is_json() => return,
            Passage::Statement(piece) => piece.source.slice(piece.with_comment()),
            Passage::Comment(comment) => comment,
            Passage::Gap => return self.print(Tagged::default().line(Role::Plain, "")),
        };
        let mut out = Tagged::default();
        for (index, line) in typed.lines().enumerate() {
            out.push(Role::Prompt, if index == 0 { PROMPT } else { CONTINUATION }).line(Role::Math, line.trim_end());
        }
        self.print(&out);
    }

    fn complain(&mut self, error: &Error) {
        if self.format == Format::Transcript {
            self.print(&describe(error, Locate::Never, None));
            if matches!((Handle::stdout(), Handle::stderr()), (Ok(out), Ok(err)) if out == err) {
                return;
            }
        }
        self.remark(&describe(error, self.locate, self.err.width(Term::stderr)));
    }

    fn clear_progress(&mut self) {
        if self.progress.take().is_some() {
            _ = Term::stderr().clear_line();
        }
    }
}

impl Host for Console {
    fn report(&mut self, report: &Report) {
        match &report.outcome {
            _ if self.is_json() => {
                let mut object = report.json();
                object.extend(self.input.take().map(|input| ("input".to_owned(), input.into())));
                self.clear_progress();
                let mut line = serde_json::to_vec(&object).expect("JSON with string keys can be written");
                line.push(b'\n');
                written(stdout().write_all(&line));
            }
            Ok(output) => self.show(&output.display(), !output.whole),
            Err(error) => self.complain(error),
        }
    }

    fn waiting(&mut self, elapsed: Duration, status: Option<Status>) {
        let Some(width) = self.err.width(Term::stderr).filter(|_| elapsed >= PATIENCE) else { return };
        let doing = match status {
            Some(Status { phase, done, total: Some(total), .. }) => format!("{phase} {done}/{total}"),
            Some(Status { phase, done: 0, .. }) => phase.to_owned(),
            Some(Status { phase, done, .. }) => format!("{phase} {done}"),
            None => "computing".to_owned(),
        };
        let iteration = status.and_then(|status| status.iteration);
        let step = iteration.map_or(String::new(), |step| format!("step {} of {}: ", step.number, step.total));
        let line = format!("[{} s] {step}{doing} (Ctrl-C stops)", elapsed.as_secs());
        let line: String = line.chars().take(width.saturating_sub(1)).collect();
        if self.progress.as_ref() != Some(&line) {
            self.remark(Tagged::default().push(Role::Note, &line));
            self.progress = Some(line);
        }
    }
}

/// A reader that has gone away, as `head` does, ends the program quietly.
fn written(outcome: io::Result<()>) {
    match outcome {
        Ok(()) => {}
        Err(error) if error.kind() == ErrorKind::BrokenPipe => exit(0),
        Err(error) => {
            _ = writeln!(stderr(), "error: cannot write the output: {error}");
            exit(1)
        }
    }
}
