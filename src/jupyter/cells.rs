//! Runs the statements of a cell, and publishes what they give.

use std::time::Duration;

use jupyter_protocol::{
    DisplayData, ErrorOutput, ExecuteResult, ExecutionCount, JupyterMessageContent, Media, MediaType, StreamContent,
};

use crate::render::{Layout, Locate, describe};
use crate::session::{Host, Output, Report, Session, Verdict};
use crate::syntax::{Cause, Error};
use crate::work::Status;

/// A notebook is taken for a wide terminal, so that a huge result does not swamp it.
const WIDTH: usize = 120;

/// Plain text, and a picture or LaTeX where there is one. `None` for an empty output.
pub fn media(output: &Output) -> Option<Media> {
    let text = output.display();
    let plain = text.tagged(Layout { width: Some(WIDTH), elide: !output.whole });
    let plain = Some(plain.as_str().trim_end()).filter(|plain| !plain.is_empty())?;
    // The examples in help are there to be copied.
    let latex = text.notebook_latex().filter(|_| !matches!(output.kind, "help" | "message" | "plot"));
    let forms = [Some(MediaType::Plain(plain.to_owned())), latex.map(MediaType::Latex), text.svg().map(MediaType::Svg)];
    Some(Media::new(forms.into_iter().flatten().collect()))
}

pub fn failure(error: &Error) -> ErrorOutput {
    let name = if error.cause == Cause::Interrupt { "Interrupted" } else { "Error" };
    let traceback = describe(error, Locate::Always, Some(WIDTH)).as_str().lines().map(str::to_owned).collect();
    ErrorOutput { ename: name.to_owned(), evalue: error.to_string(), traceback }
}

struct Cell<'a> {
    publish: &'a dyn Fn(JupyterMessageContent),
    /// The latest output, which is the cell's result unless another follows.
    held: Option<Media>,
    error: Option<ErrorOutput>,
}

impl Cell<'_> {
    fn release(&mut self) {
        if let Some(media) = self.held.take() {
            (self.publish)(DisplayData::new(media).into());
        }
    }
}

impl Host for Cell<'_> {
    fn report(&mut self, report: &Report) {
        self.release();
        match &report.outcome {
            // A notebook joins what comes on a stream into one output.
            Ok(output) if output.kind == "print" => {
                (self.publish)(StreamContent::stdout(&report.transcript()).into());
            }
            Ok(output) => self.held = media(output),
            Err(error) => self.error = Some(failure(error)),
        }
    }

    fn waiting(&mut self, _: Duration, _: Option<Status>) {
        self.release();
    }
}

/// Stops at the first failure. Otherwise the verdict is `Done` or `Quit`.
pub fn run(
    session: &mut Session,
    code: &str,
    count: ExecutionCount,
    publish: &dyn Fn(JupyterMessageContent),
) -> Result<Verdict, ErrorOutput> {
    let mut cell = Cell { publish, held: None, error: None };
    let verdict = session.execute_all(code, &mut cell);
    if let Some(media) = cell.held {
        // Left out, this would be sent as null, which the specification does not allow.
        let transient = Some(Default::default());
        publish(ExecuteResult { transient, ..ExecuteResult::new(count, media) }.into());
    }
    cell.error.inspect(|error| publish(error.clone().into())).map_or(Ok(verdict), Err)
}
