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
mod query;
mod report;
mod settings;
mod suggest;
mod values;
mod worker;

use std::sync::Arc;
use std::time::{Duration, Instant};

pub use assistant::{Assistant, is_complete, is_reserved};
pub use query::definition_of;
pub use report::{Output, Report, TIMING};
pub use values::{Factorization, Polynomial};
pub use worker::Interrupter;

use self::environment::Environment;
use self::eval::Context;
use self::settings::Settings;
use self::worker::{Stopped, Terms, Worker};
use crate::syntax::{Cause, Error, Piece};
use crate::work::{Cancelled, Status};

/// The stack that the algebra may use, and what each level of nesting may add to it.
const STACK: usize = 16 << 20;
const STACK_PER_LEVEL: usize = 16 << 10;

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
    /// Called once for the statement, and before that for each statement that it loads.
    fn report(&mut self, report: &Report);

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

    pub fn assistant(&self) -> Assistant {
        Assistant::new(self.environment.clone())
    }

    /// Runs one statement on a copy of the environment, which is kept only if all went well.
    pub fn execute(&mut self, piece: &Arc<Piece>, host: &mut dyn Host) -> Verdict {
        let started = Instant::now();
        let (outcome, verdict) = match self.supervise(piece, host, |mut cx| Ok((cx.run()?, cx.quits, cx.env))) {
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

    /// Gives `job` a copy of the environment, on the worker's thread.
    fn supervise<T: Send + 'static>(
        &mut self,
        piece: &Arc<Piece>,
        host: &mut dyn Host,
        job: impl FnOnce(Context) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let settings = self.environment.settings;
        let stack_size = STACK + STACK_PER_LEVEL * settings.nesting as usize;
        let terms = Terms { interrupter: &self.interrupter, timeout: settings.timeout, stack_size };
        let (environment, statement, json) = (self.environment.clone(), piece.clone(), self.json);
        let error = match self
            .worker
            .run(terms, host, move |send| job(Context::new(environment, statement, json, send)))
        {
            Ok(Ok(value)) => return Ok(value),
            Ok(Err(error)) => error,
            Err(Stopped::Cancelled(Cancelled::Interrupted)) => Error::new("interrupted").caused_by(Cause::Interrupt),
            Err(Stopped::Cancelled(Cancelled::TimedOut)) => {
                Error::new(format!("timed out after {} s", settings.timeout.unwrap_or_default().as_secs_f64()))
                    .caused_by(Cause::Timeout)
                    .hint("`--timeout S` and `set timeout S` change the time allowed")
            }
            Err(Stopped::Panicked(message)) => Error::new(format!("internal error, a bug in adjoin: {message}"))
                .caused_by(Cause::Bug)
                .hint("the session is as it was; please report this statement, with the script that `save` writes"),
        };
        Err(error.within(piece))
    }
}
