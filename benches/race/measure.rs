//! Running and timing programs. Each gets its best of three runs, or one run past two seconds.

use std::io::{Read, Seek, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::{Value, json};
use wait4::Wait4;

use crate::case::Case;

pub type Error = Box<dyn std::error::Error>;

pub struct Run {
    pub seconds: f64,
    pub peak_bytes: u64,
    pub output: String,
    pub has_succeeded: bool,
}

/// The first argument that makes this program [`launch`] another.
pub const LAUNCH: &str = "--launch";

/// Files stand in for pipes, so that the clock sees only the child. A child's peak memory starts from that of its
/// parent, so the parent is a fresh copy of this program, which has built no case.
pub fn run(program: &str, arguments: &[&str], input: &str) -> Result<Run, Error> {
    let (mut source, mut sink) = (tempfile::tempfile()?, tempfile::tempfile()?);
    source.write_all(input.as_bytes())?;
    source.rewind()?;
    let mut launcher = Command::new(std::env::current_exe()?);
    let launched = launcher.args([LAUNCH, program]).args(arguments).stdin(source).stdout(sink.try_clone()?).output()?;
    let (seconds, peak_bytes, has_succeeded) = serde_json::from_slice(&launched.stderr)
        .map_err(|_| format!("{program}: {}", String::from_utf8_lossy(&launched.stderr)))?;
    let mut output = String::new();
    sink.rewind()?;
    sink.read_to_string(&mut output)?;
    Ok(Run { seconds, peak_bytes, output, has_succeeded })
}

/// Runs a program on this one's input and output, and gives what [`run`] wants to know of it.
pub fn launch(program: &str, arguments: &[String]) -> std::io::Result<Value> {
    let start = Instant::now();
    let usage = Command::new(program).args(arguments).stderr(Stdio::null()).spawn()?.wait4()?;
    Ok(json!([start.elapsed().as_secs_f64(), usage.rusage.maxrss, usage.status.success()]))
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

pub fn run_adjoin(script: &str, threads: usize) -> Result<Run, Error> {
    run(env!("CARGO_BIN_EXE_adjoin"), &["--json", "--threads", &threads.to_string()], script)
}

pub fn last_answer(run: &Run) -> Result<Value, Error> {
    let answer: Value = serde_json::from_str(run.output.lines().last().ok_or("no output")?)?;
    if answer["kind"] == "error" { Err(answer["text"].to_string().into()) } else { Ok(answer) }
}

/// The whole process: start-up, declaring the field, reading, computing and printing.
pub fn adjoin(case: &Case, threads: usize) -> Result<Run, Error> {
    let script = format!("{}\n{}\n", case.setup, case.statement);
    let best = best_of_three(|| run_adjoin(&script, threads))?;
    if case.expected.holds(&last_answer(&best)?) { Ok(best) } else { Err("not the expected answer".into()) }
}
