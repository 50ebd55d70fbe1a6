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

/// What to do when the reader of standard output has gone away, as `head` does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unread {
    /// Quietly, with this status.
    Exit(i32),
    /// The exit status is the point of the run, and is not known yet.
    GoOn,
}

/// What one of the two output streams can show.
#[derive(Clone, Copy)]
struct Outlet {
    terminal: bool,
    colour: bool,
}

impl Outlet {
    fn new(is_terminal: bool, term: Term, colour: ColorChoice) -> Outlet {
        let terminal = is_terminal && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        // A Windows console shows escape codes as text until it is asked about colours, which switches them on.
        let has_colours = !cfg!(windows) || term.features().colors_supported();
        let wanted = terminal && has_colours && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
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
    pub unread: Unread,
}

impl Console {
    pub fn new(format: Format, colour: ColorChoice) -> Console {
        // Each outlet decides for itself whether to paint.
        colored::control::set_override(true);
        let out = Outlet::new(stdout().is_terminal(), Term::stdout(), colour);
        let err = Outlet::new(stderr().is_terminal(), Term::stderr(), colour);
        Console { format, out, err, locate: Locate::Always, progress: None, input: None, unread: Unread::Exit(0) }
    }

    pub(super) fn is_coloured(&self) -> bool {
        self.out.colour
    }

    pub(super) fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    pub fn print(&mut self, text: &Tagged) {
        self.clear_progress();
        self.written(self.out.write(stdout(), text));
    }

    pub(super) fn show(&mut self, text: &Text, elide: bool) {
        self.print(&text.tagged(Layout { width: self.out.width(Term::stdout), elide }));
    }

    /// Writes to standard error, where a failure has nowhere to be reported.
    pub(super) fn remark(&mut self, text: &Tagged) {
        self.clear_progress();
        _ = self.err.write(stderr(), text);
    }

    /// Wrapped text about the run, which is no part of its results.
    pub fn aside(&mut self, text: &Text) {
        let laid_out = text.tagged(Layout { width: self.err.width(Term::stderr), elide: false });
        let mut dimmed = Tagged::default();
        laid_out.as_str().lines().for_each(|line| _ = dimmed.line(Role::Note, line));
        self.remark(&dimmed);
    }

    /// A line on the terminal that the next output removes.
    pub(super) fn status(&mut self, line: &str) {
        let Some(width) = self.err.width(Term::stderr) else { return };
        let line: String = line.chars().take(width.saturating_sub(1)).collect();
        if self.progress.as_ref() != Some(&line) {
            self.remark(Tagged::default().push(Role::Note, &line));
            self.progress = Some(line);
        }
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

    fn print_json(&mut self, report: &Report, input: Option<String>) {
        let mut object = report.json();
        object.extend(input.map(|input| ("input".to_owned(), input.into())));
        self.clear_progress();
        let mut out = io::BufWriter::with_capacity(1 << 16, stdout().lock());
        let line = serde_json::to_writer(&mut out, &object).map_err(io::Error::from);
        self.written(line.and_then(|()| out.write_all(b"\n")).and_then(|()| out.flush()));
    }

    fn written(&self, outcome: io::Result<()>) {
        match (outcome, self.unread) {
            (Ok(()), _) => {}
            (Err(error), _) if error.kind() != ErrorKind::BrokenPipe => {
                _ = writeln!(stderr(), "error: cannot write the output: {error}");
                exit(1)
            }
            (Err(_), Unread::Exit(status)) => exit(status),
            (Err(_), Unread::GoOn) => {}
        }
    }

    pub(super) fn clear_progress(&mut self) {
        if self.progress.take().is_some() {
            _ = Term::stderr().clear_line();
        }
    }
}

impl Host for Console {
    fn report(&mut self, report: &Report) {
        if report.outcome.is_err() && self.unread == Unread::Exit(0) {
            self.unread = Unread::Exit(1);
        }
        let input = self.input.take();
        match &report.outcome {
            _ if self.is_json() => self.print_json(report, input),
            Ok(output) => self.show(&output.display(), !output.whole),
            Err(error) => self.complain(error),
        }
    }

    /// The input belongs to the statement's own object, which is still to come.
    fn interim(&mut self, report: &Report) {
        let input = self.input.take();
        self.report(report);
        self.input = input;
    }

    fn waiting(&mut self, elapsed: Duration, status: Option<Status>) {
        if elapsed < PATIENCE {
            return;
        }
        let doing = match status {
            Some(Status { phase, done, total: Some(total), .. }) => format!("{phase} {done}/{total}"),
            Some(Status { phase, done: 0, .. }) => phase.to_owned(),
            Some(Status { phase, done, .. }) => format!("{phase} {done}"),
            None => "computing".to_owned(),
        };
        let iteration = status.and_then(|status| status.iteration);
        let step = iteration.map_or(String::new(), |step| format!("step {} of {}: ", step.number, step.total));
        self.status(&format!("[{} s] {step}{doing} (Ctrl-C stops)", elapsed.as_secs()));
    }
}
