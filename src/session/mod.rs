//! A session: the environment of named values, the evaluator and the table of commands. Every
//! front end feeds it statements and receives [`Report`]s; none of it knows about terminals.
//!
//! To add a command, add a row to a group in [`commands`]. To add a kind of value, implement
//! [`values::Object`].

mod ambient;
mod assistant;
mod commands;
mod environment;
mod eval;
pub mod lessons;
mod query;
mod radicals;
mod report;
mod settings;
mod suggest;
mod values;
mod worker;

use std::sync::Arc;
use std::time::Duration;

pub use assistant::{Assistant, is_complete, is_language_word};
#[cfg(target_family = "wasm")]
pub use commands::files::shelf;
pub use query::definition_of;
pub use report::{Output, Report, TIMING};
pub use values::{Factorization, Polynomial};
pub use worker::Interrupter;

use self::environment::Environment;
use self::eval::Context;
use self::settings::Settings;
use self::worker::{Conditions, Stopped, Worker};
use crate::syntax::{Cause, Error, Piece, Source, pieces};
use crate::work::{Cancelled, Instant, Status};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub seed: Option<u64>,
    /// For each statement.
    pub timeout: Option<Duration>,
    /// Whether reports carry the JSON keys of their kind.
    pub json: bool,
    pub interrupter: Interrupter,
}

/// The front end's side of a running statement.
pub trait Host {
    /// Called once for the statement, at its end.
    fn report(&mut self, report: &Report);

    /// Called before that for each statement that it loads, and for what it prints on the way.
    fn interim(&mut self, report: &Report) {
        self.report(report);
    }

    /// Called many times a second while the statement runs.
    fn waiting(&mut self, _elapsed: Duration, _status: Option<Status>) {}
}

impl Host for Vec<Report> {
    fn report(&mut self, report: &Report) {
        self.push(report.clone());
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Done,
    Failed,
    Interrupted,
    Quit,
}

pub struct Session {
    environment: Environment,
    json: bool,
    interrupter: Interrupter,
    worker: Worker,
}

impl Session {
    pub fn new(options: Options) -> Session {
        let usual = Settings::default();
        let environment =
            Environment::new(Settings { seed: options.seed.unwrap_or(usual.seed), timeout: options.timeout, ..usual });
        Session { environment, json: options.json, interrupter: options.interrupter, worker: Worker::default() }
    }

    pub fn interrupter(&self) -> &Interrupter {
        &self.interrupter
    }

    /// The time that a statement is allowed.
    #[cfg(target_family = "wasm")]
    pub fn timeout(&self) -> Option<Duration> {
        self.environment.settings.timeout
    }

    pub fn assistant(&self) -> Assistant {
        Assistant::new(self.environment.clone())
    }

    /// Runs one statement on a copy of the environment, which is kept only if all went well.
    pub fn execute(&mut self, piece: &Arc<Piece>, host: &mut dyn Host) -> Verdict {
        let started = Instant::now();
        let job = |mut cx: Context| cx.run().map(|output| (output, cx.quits, cx.env));
        let (outcome, verdict) = match self.supervise(piece, host, job) {
            Ok((output, quits, environment)) => {
                self.environment = environment;
                (Ok(output), if quits { Verdict::Quit } else { Verdict::Done })
            }
            Err(error) if error.cause == Cause::Interrupt => (Err(error), Verdict::Interrupted),
            Err(error) => (Err(error), Verdict::Failed),
        };
        host.report(&Report { line: piece.line, seconds: started.elapsed().as_secs_f64(), outcome });
        verdict
    }

    /// Runs the statements of a text up to the first that is not `Done`, and gives the verdict on that one.
    pub fn execute_all(&mut self, text: &str, host: &mut dyn Host) -> Verdict {
        let source = Arc::new(Source::new(text));
        let stop = pieces(&source).map(|piece| self.execute(&piece, host)).find(|verdict| *verdict != Verdict::Done);
        stop.unwrap_or(Verdict::Done)
    }

    /// Runs statements that leave no mark on `_` or on the script that `save` writes.
    #[cfg(feature = "jupyter")]
    pub fn off_the_record<T>(&mut self, run: impl FnOnce(&mut Session) -> T) -> T {
        let (last, log) = (self.environment.last.clone(), self.environment.log.clone());
        let outcome = run(self);
        (self.environment.last, self.environment.log) = (last, log);
        outcome
    }

    /// Gives `job` a copy of the environment, on the worker's thread.
    fn supervise<T: Send + 'static>(
        &mut self,
        piece: &Arc<Piece>,
        host: &mut dyn Host,
        job: impl FnOnce(Context) -> Result<T, Error> + Clone + Send + 'static,
    ) -> Result<T, Error> {
        let settings = self.environment.settings;
        let (mut environment, statement, json) = (self.environment.clone(), piece.clone(), self.json);
        // Interrupted work may still hold the memory that the limit needs, and `save` must work all the same.
        let usual = Settings::default().nesting;
        let is_cramped = settings.nesting > usual && !self.worker.reserve(settings.nesting);
        if is_cramped {
            environment.settings.nesting = usual;
        }
        let conditions = Conditions {
            interrupter: &self.interrupter,
            timeout: settings.timeout,
            nesting: environment.settings.nesting,
        };
        let in_context = move |send: &dyn Fn(Report)| {
            let mut cx = Context::new(environment, statement, json, send);
            if is_cramped {
                cx.note(format!("memory is short, so the nesting limit is {usual} again"));
            }
            job(cx)
        };
        let error = match self.worker.run(conditions, host, in_context) {
            Ok(Ok(value)) => return Ok(value),
            Ok(Err(error)) => error,
            Err(Stopped::Cancelled(Cancelled::Interrupted)) => Error::new("interrupted").caused_by(Cause::Interrupt),
            Err(Stopped::Cancelled(Cancelled::TimedOut)) => {
                Error::new(format!("timed out after {} s", settings.timeout.unwrap_or_default().as_secs_f64()))
                    .caused_by(Cause::Timeout)
                    .hint("`--timeout S` and `set timeout S` change the time allowed")
            }
            Err(Stopped::NoRoom { nesting }) => {
                Error::new(format!("there is not enough memory for a nesting limit of {nesting}"))
                    .caused_by(Cause::Limit)
                    .hint("`set nesting N` reserves 16 KB for each level; choose a smaller N")
            }
            Err(Stopped::Panicked(message)) => bug(&message),
        };
        Err(error.within(piece))
    }
}

fn bug(message: &str) -> Error {
    Error::new(format!("internal error, a bug in adjoin: {message}"))
        .caused_by(Cause::Bug)
        .hint("the session is as it was; please report this statement, with the script that `save` writes")
}

/// Why a statement is panicking, where it cannot unwind to report that. `None` if it has run out of memory.
#[cfg(target_family = "wasm")]
pub fn last_words(payload: &(dyn std::any::Any + Send)) -> Option<Error> {
    match payload.downcast_ref().zip(crate::work::limits()) {
        Some((exceeded, limits)) => Some(settings::refusal(*exceeded, limits)),
        None => Some(worker::panic_message(payload)).filter(|text| text != "capacity overflow").map(|text| bug(&text)),
    }
}
