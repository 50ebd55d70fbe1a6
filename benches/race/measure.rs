//! Running and timing programs. Each gets its best of three runs, or one run past two seconds.

use std::io::{Read, Seek, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::Value;
use wait4::Wait4;

use crate::case::Case;

pub type Error = Box<dyn std::error::Error>;

pub struct Run {
    pub seconds: f64,
    pub peak_bytes: u64,
    pub output: String,
    pub has_succeeded: bool,
}

/// Files stand in for pipes, so that the clock sees only the child.
pub fn run(program: &str, arguments: &[&str], input: &str) -> std::io::Result<Run> {
    let (mut source, mut sink) = (tempfile::tempfile()?, tempfile::tempfile()?);
    source.write_all(input.as_bytes())?;
    source.rewind()?;
    let start = Instant::now();
    let mut command = Command::new(program);
    let usage =
        command.args(arguments).stdin(source).stdout(sink.try_clone()?).stderr(Stdio::null()).spawn()?.wait4()?;
    let (seconds, mut output) = (start.elapsed().as_secs_f64(), String::new());
    sink.rewind()?;
    sink.read_to_string(&mut output)?;
    Ok(Run { seconds, peak_bytes: usage.rusage.maxrss, output, has_succeeded: usage.status.success() })
}

pub fn best_of_three(once: impl Fn() -> Result<Run, Error>) -> Result<Run, Error> {
    let mut best = once()?;
    for _ in 0..if best.seconds > 2.0 { 0 } else { 2 } {
        let next = once()?;
        if next.seconds < best.seconds {
            best = next;
        }
    }
    Ok(best)
}

pub fn run_adjoin(script: &str, threads: usize) -> std::io::Result<Run> {
    run(env!("CARGO_BIN_EXE_adjoin"), &["--json", "--threads", &threads.to_string()], script)
}

pub fn last_answer(run: &Run) -> Result<Value, Error> {
    let answer: Value = serde_json::from_str(run.output.lines().last().ok_or("no output")?)?;
    if answer["kind"] == "error" { Err(answer["text"].to_string().into()) } else { Ok(answer) }
}

/// The whole process: start-up, declaring the field, reading, computing and printing.
pub fn adjoin(case: &Case, threads: usize) -> Result<Run, Error> {
    let script = format!("{}\n{}\n", case.setup, case.statement);
    let best = best_of_three(|| Ok(run_adjoin(&script, threads)?))?;
    if case.expected.holds(&last_answer(&best)?) { Ok(best) } else { Err("not the expected answer".into()) }
}
