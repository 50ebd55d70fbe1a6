//! The engine's side of the Python package, which holds the program too.

use std::ffi::OsString;
use std::time::Duration;

use serde_json::{Value as Json, json};

use crate::session::{self, Host, Interrupter, Options, Report};
use crate::work::Status;

/// Runs the program that `launcher` starts, and gives its exit status.
pub fn main(launcher: &[String], arguments: Vec<OsString>) -> u8 {
    crate::cli::launch(Some(launcher), &mut std::iter::once("adjoin".into()).chain(arguments))
}

/// A session that answers in JSON.
pub struct Session(session::Session);

impl Session {
    /// `timeout` is for each statement.
    pub fn new(seed: Option<u64>, timeout: Option<Duration>) -> Session {
        Session(session::Session::new(Options { seed, timeout, json: true, ..Options::default() }))
    }

    /// Runs statements up to the first failure, and gives an array of what they report. `should_stop` is asked many
    /// times a second.
    pub fn run(&mut self, text: &str, should_stop: &mut dyn FnMut() -> bool) -> String {
        let mut caller = Caller { reports: Vec::new(), interrupter: self.0.interrupter().clone(), should_stop };
        self.0.execute_all(text, &mut caller);
        // An interrupt that came too late for this call is not meant for the next.
        caller.interrupter.take();
        Json::from(caller.reports).to_string()
    }
}

struct Caller<'a> {
    reports: Vec<Json>,
    interrupter: Interrupter,
    should_stop: &'a mut dyn FnMut() -> bool,
}

impl Host for Caller<'_> {
    fn report(&mut self, report: &Report) {
        self.reports.push(match &report.outcome {
            Ok(output) => json!({ "json": report.json(), "media": crate::jupyter::media(output) }),
            Err(error) => json!({
                "json": report.json(),
                "cause": format!("{:?}", crate::api::Error::new(error.clone()).kind()),
                "message": error.message,
                "hint": error.hint,
                "description": crate::jupyter::failure(error).traceback.join("\n"),
            }),
        });
        self.waiting(Duration::ZERO, None);
    }

    fn waiting(&mut self, _: Duration, _: Option<Status>) {
        if (self.should_stop)() {
            self.interrupter.interrupt();
        }
    }
}
