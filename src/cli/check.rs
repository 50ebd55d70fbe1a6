//! `--check`: replays transcripts, each in a fresh session, and shows what differs.

use std::sync::Arc;
use std::time::Duration;

use similar::{ChangeTag, TextDiff};

use super::arguments::Script;
use crate::render::{Role, Tagged, count};
use crate::repl::{CONTINUATION, Console, PROMPT};
use crate::session::{Host, Options, Report, Session, TIMING, Verdict};
use crate::syntax::{Error, Result, Source, pieces};

/// What was typed at one prompt, and what was printed under it.
struct Exchange<'a> {
    line: usize,
    input: Vec<&'a str>,
    output: Vec<&'a str>,
}

pub fn transcripts(scripts: &[Script], options: &Options, console: &mut Console) -> Verdict {
    let mut verdict = Verdict::Done;
    for script in scripts {
        match script.read().and_then(|transcript| replay(&transcript, options, console)) {
            Ok(Verdict::Interrupted) => return Verdict::Interrupted,
            Ok(Verdict::Done) => continue,
            Ok(_) => {}
            Err(error) => console.report(&Report { line: 1, seconds: 0.0, outcome: Err(error) }),
        }
        verdict = Verdict::Failed;
    }
    verdict
}

fn replay(transcript: &Source, options: &Options, console: &mut Console) -> Result<Verdict> {
    let name = transcript.path.as_ref().map_or("standard input".into(), |path| path.display().to_string());
    let mut session = Session::new(options.clone());
    let (mut statements, mut differing) = (0, 0);
    for exchange in exchanges(&transcript.text) {
        let typed = Source::new(exchange.input.join("\n"));
        let source = Arc::new(Source { path: transcript.path.clone(), first_line: exchange.line, ..typed });
        let mut reports = Vec::new();
        for piece in pieces(&source) {
            statements += 1;
            if session.execute(&piece, &mut reports) == Verdict::Interrupted {
                return Ok(Verdict::Interrupted);
            }
        }
        let printed: String = reports.iter().map(Report::transcript).collect();
        let (recorded, printed) = (comparable(exchange.output.iter().copied()), comparable(printed.lines()));
        if recorded != printed {
            differing += 1;
            console.print(&difference(&name, &exchange, &recorded, &printed));
        }
    }
    if statements == 0 {
        let error = Error::new(format!("{name} is not a transcript: no statement stands behind `{PROMPT}`"));
        return Err(error.hint("`adjoin --echo SCRIPT > TRANSCRIPT` records one"));
    }
    let (role, summary, verdict) = match differing {
        0 => (Role::Plain, format!("{name}: ok, {}", count(statements, "statement")), Verdict::Done),
        _ => {
            (Role::Error, format!("{name}: {differing} of {} changed", count(statements, "statement")), Verdict::Failed)
        }
    };
    console.print(Tagged::default().line(role, &summary));
    Ok(verdict)
}

/// Text before the first prompt is a preamble, and is not compared.
fn exchanges(transcript: &str) -> Vec<Exchange<'_>> {
    let mut found: Vec<Exchange> = Vec::new();
    for (index, line) in transcript.lines().enumerate() {
        // Editors strip the space after a prompt that stands alone.
        let behind = |prompt: &str| line.strip_prefix(prompt).or((line == prompt.trim_end()).then_some(""));
        match (behind(PROMPT), behind(CONTINUATION), found.last_mut()) {
            (Some(input), ..) => found.push(Exchange { line: index + 1, input: vec![input], output: Vec::new() }),
            (_, Some(input), Some(last)) if last.output.is_empty() => last.input.push(input),
            (.., Some(last)) => last.output.push(line),
            _ => {}
        }
    }
    found
}

/// Without timings, trailing spaces and empty lines.
fn comparable<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    let is_timing = |line: &str| line.strip_prefix("# ").is_some_and(|note| note.starts_with(TIMING));
    lines.map(str::trim_end).filter(|line| !line.is_empty() && !is_timing(line)).flat_map(|line| [line, "\n"]).collect()
}

fn difference(name: &str, exchange: &Exchange, recorded: &str, printed: &str) -> Tagged {
    let mut out = Tagged::default();
    out.line(Role::Heading, &format!("{name}:{}: the output differs (- recorded, + now)", exchange.line));
    for (index, input) in exchange.input.iter().enumerate() {
        out.push(Role::Prompt, if index == 0 { PROMPT } else { CONTINUATION }).line(Role::Math, input);
    }
    let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_lines(recorded, printed);
    for (index, group) in diff.grouped_ops(2).iter().enumerate() {
        if index > 0 {
            out.line(Role::Note, "  ...");
        }
        for change in group.iter().flat_map(|operation| diff.iter_changes(operation)) {
            let (role, sign) = match change.tag() {
                ChangeTag::Equal => (Role::Note, "  "),
                ChangeTag::Delete => (Role::Error, "- "),
                ChangeTag::Insert => (Role::Hint, "+ "),
            };
            out.push(role, sign).line(role, change.value().trim_end());
        }
    }
    out.line(Role::Plain, "");
    out
}
