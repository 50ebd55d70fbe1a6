//! Running and timing the binary and its peers. Each gets its best of three runs, or one run past two seconds.

use std::io::{Read, Seek, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::Value;
use wait4::Wait4;

use crate::case::{Case, Peer, System};

pub type Error = Box<dyn std::error::Error>;

/// Seconds after which a peer is stopped.
pub const PEER_LIMIT: f64 = 20.0;

pub struct Run {
    pub seconds: f64,
    pub peak_bytes: u64,
    output: String,
}

pub struct PeerTime {
    pub name: &'static str,
    pub seconds: f64,
}

/// Files stand in for pipes, so that the clock sees only the child.
fn run(program: &str, arguments: &[&str], input: &str) -> std::io::Result<Run> {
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
    Ok(Run { seconds, peak_bytes: usage.rusage.maxrss, output })
}

fn best_of_three(once: impl Fn() -> Result<Run, Error>) -> Result<Run, Error> {
    let mut best = once()?;
    for _ in 0..if best.seconds > 2.0 { 0 } else { 2 } {
        let next = once()?;
        if next.seconds < best.seconds {
            best = next;
        }
    }
    Ok(best)
}

fn run_adjoin(script: &str, threads: usize) -> std::io::Result<Run> {
    run(env!("CARGO_BIN_EXE_adjoin"), &["--json", "--threads", &threads.to_string()], script)
}

fn last_answer(run: &Run) -> Result<Value, Error> {
    let answer: Value = serde_json::from_str(run.output.lines().last().ok_or("no output")?)?;
    if answer["kind"] == "error" { Err(answer["text"].to_string().into()) } else { Ok(answer) }
}

/// The whole process: start-up, declaring the field, reading, computing and printing.
pub fn adjoin(case: &Case, threads: usize) -> Result<Run, Error> {
    let script = format!("{}\n{}\n", case.setup, case.statement);
    let best = best_of_three(|| Ok(run_adjoin(&script, threads)?))?;
    if case.expected.holds(&last_answer(&best)?) { Ok(best) } else { Err("not the expected answer".into()) }
}

/// The one call alone, with the field already on a primitive element. `None` when the peer is not installed.
pub fn peer(case: &Case) -> Result<Option<PeerTime>, Error> {
    let Some(Peer { system, value, call }) = &case.peer else { return Ok(None) };
    let (name, arguments, timed): (_, &[&str], _) = match system {
        System::Msolve => return msolve(case, value),
        System::Gp => {
            ("gp", &["-q", "-f", "-s", "2G"], format!("s_ = getwalltime(); {call}; print(1000 * (getwalltime() - s_))"))
        }
        System::Singular => (
            "Singular",
            &["-q", "--ticks-per-sec=1000000"],
            format!("int s_ = rtimer; def r_ = {call}; print(rtimer - s_); quit;"),
        ),
    };
    if run(name, &["--version"], "").is_err() {
        return Ok(None);
    }
    let exported = last_answer(&run_adjoin(&format!("{}\nexport {} {value}\n", case.setup, name.to_lowercase()), 2)?)?;
    let script = format!("{}\n{timed}\n", exported["text"].as_str().unwrap_or_default());
    let limit = PEER_LIMIT.to_string();
    let best = best_of_three(|| {
        let mut run = run("timeout", &[&[&limit, name], arguments].concat(), &script)?;
        if run.seconds < PEER_LIMIT {
            let microseconds: f64 =
                run.output.trim().parse().map_err(|_| format!("{name} said {:.200}", run.output))?;
            run.seconds = microseconds / 1e6;
        }
        Ok(run)
    })?;
    Ok(Some(PeerTime { name, seconds: best.seconds.min(PEER_LIMIT) }))
}

fn msolve(case: &Case, ideal: &str) -> Result<Option<PeerTime>, Error> {
    let name = "msolve";
    if run(name, &["-h"], "").is_err() {
        return Ok(None);
    }
    let ideal = last_answer(&run_adjoin(&format!("{}\n{ideal}\n", case.setup), 2)?)?;
    let list =
        |key: &str| ideal[key].as_array().into_iter().flatten().filter_map(Value::as_str).collect::<Vec<_>>().join(",");
    let mut file = tempfile::NamedTempFile::new()?;
    writeln!(file, "{}\n0\n{}", list("variables"), list("generators").replace(' ', ""))?;
    let (limit, path) = (PEER_LIMIT.to_string(), file.path().to_string_lossy());
    let best = best_of_three(|| {
        let run = run("timeout", &[&limit, name, "-t", "2", "-f", &path], "")?;
        let has_answered = run.output.trim_end().ends_with(':') || run.seconds >= PEER_LIMIT;
        if has_answered { Ok(run) } else { Err(format!("{name} said {:.200}", run.output).into()) }
    })?;
    Ok(Some(PeerTime { name, seconds: best.seconds.min(PEER_LIMIT) }))
}
