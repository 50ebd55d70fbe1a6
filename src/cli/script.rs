//! Runs scripts, one after another, in one session.

use std::sync::Arc;

use super::arguments::{Arguments, Script};
use super::stream::Stream;
use crate::render::Text;
use crate::repl::{Console, play};
use crate::session::{Host, Report, Session, Verdict};
use crate::syntax::{Passage, Result, Source, passages};

impl Script {
    pub fn read(&self, console: &mut Console) -> Result<Source> {
        let source = match self {
            Script::File(path) => Source::read(path),
            Script::Text(text) => Ok(Source::new(text)),
            Script::Lesson(lesson) => Ok(Source::new(lesson.script)),
            Script::StandardInput => Stream::open().whole(),
        };
        source.inspect(|source| remark_on(source, console))
    }
}

pub fn name_of(source: &Source) -> String {
    source.path.as_ref().map_or("standard input".into(), |path| path.display().to_string())
}

fn remark_on(source: &Source, console: &mut Console) {
    if let Some(remark) = source.remark {
        console.aside(&Text::new().note(format!("{} {remark}", name_of(source))));
    }
}

pub struct Runner<'a> {
    session: &'a mut Session,
    console: &'a mut Console,
    arguments: &'a Arguments,
    keep_going: bool,
    failed: bool,
    /// Why no further statement is run.
    stopped: Option<Verdict>,
}

impl<'a> Runner<'a> {
    pub fn new(session: &'a mut Session, console: &'a mut Console, arguments: &'a Arguments) -> Runner<'a> {
        Runner { session, console, arguments, keep_going: arguments.keep_going, failed: false, stopped: None }
    }

    pub fn run_all(&mut self, scripts: &[Script]) -> Verdict {
        for script in scripts {
            if self.stopped.is_none()
                && let Err(error) = self.run(script)
            {
                self.console.report(&Report { line: 1, seconds: 0.0, outcome: Err(error) });
                self.note(Verdict::Failed);
            }
        }
        match self.stopped {
            Some(Verdict::Interrupted) => Verdict::Interrupted,
            _ if self.failed => Verdict::Failed,
            _ => Verdict::Done,
        }
    }

    /// `-i` without a terminal: standard input is run as if typed, so an error does not end it.
    pub fn read_on(&mut self) -> Verdict {
        self.keep_going = true;
        self.stopped.take_if(|verdict| *verdict == Verdict::Failed);
        self.run_all(&[Script::StandardInput])
    }

    pub fn has_quit(&self) -> bool {
        self.stopped == Some(Verdict::Quit)
    }

    fn run(&mut self, script: &Script) -> Result<()> {
        if self.arguments.plays() {
            let verdict = play(&Arc::new(script.read(self.console)?), self.session, self.console);
            self.note(verdict);
        } else if let Script::StandardInput = script {
            let mut stream = Stream::open();
            while self.stopped.is_none()
                && let Some(source) = stream.next()?
            {
                remark_on(&source, self.console);
                self.statements(&source);
            }
        } else {
            let source = script.read(self.console)?;
            self.statements(&Arc::new(source));
        }
        Ok(())
    }

    fn statements(&mut self, source: &Arc<Source>) {
        for passage in passages(source) {
            if self.arguments.echo {
                self.console.echo(&passage);
            }
            if let Passage::Statement(piece) = passage {
                let verdict = self.session.execute(&piece, self.console);
                self.note(verdict);
            }
            if self.stopped.is_some() {
                return;
            }
        }
    }

    fn note(&mut self, verdict: Verdict) {
        self.failed |= verdict == Verdict::Failed;
        if verdict != Verdict::Done && !(verdict == Verdict::Failed && self.keep_going) {
            self.stopped = Some(verdict);
        }
    }
}
