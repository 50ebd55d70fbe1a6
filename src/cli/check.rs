//! `--check`: replays transcripts, each in a fresh session, and shows what differs.

mod results;

use std::collections::HashSet;
use std::iter::Peekable;
use std::sync::Arc;
use std::time::{Duration, Instant};

use similar::algorithms::{Capture, Replace, myers};
use similar::{ChangeTag, DiffOp, group_diff_ops};

use super::arguments::Script;
use super::script::name_of;
use crate::render::{Role, Tagged, count};
use crate::repl::{CONTINUATION, Console, PROMPT, Unread};
use crate::session::{Host, Options, Report, Session, TIMING, Verdict};
use crate::syntax::{Error, Name, Piece, Result, Source, pieces, tokens};

/// What was typed at one prompt, and what was printed under it.
struct Exchange<'a> {
    line: usize,
    /// With the prompts.
    input: Vec<&'a str>,
    output: Vec<&'a str>,
}

impl Exchange<'_> {
    fn typed(&self) -> impl Iterator<Item = &str> {
        self.input.iter().map(|line| line.get(PROMPT.len()..).unwrap_or_default())
    }
}

/// Unless it is `strict`, only a difference in results fails.
pub fn transcripts(scripts: &[Script], options: &Options, strict: bool, console: &mut Console) -> Verdict {
    console.unread = Unread::GoOn;
    let mut verdict = Verdict::Done;
    for script in scripts {
        match script.read(console).and_then(|transcript| replay(&transcript, options, strict, console)) {
            Ok(Verdict::Interrupted) => return Verdict::Interrupted,
            Ok(Verdict::Done) => continue,
            Ok(_) => {}
            Err(error) => console.report(&Report { line: 1, seconds: 0.0, outcome: Err(error) }),
        }
        verdict = Verdict::Failed;
    }
    verdict
}

fn replay(transcript: &Source, options: &Options, strict: bool, console: &mut Console) -> Result<Verdict> {
    let (name, mut session) = (name_of(transcript), Session::new(options.clone()));
    let (mut statements, mut changed, mut noted) = (0, 0, 0);
    let (mut exchanges, mut commentary) = (exchanges(&transcript.text).into_iter().peekable(), Commentary::default());
    while let Some(mut exchange) = exchanges.next() {
        let typed = Source::new(exchange.typed().collect::<Vec<_>>().join("\n"));
        let source = Arc::new(Source { path: transcript.path.clone(), first_line: exchange.line, ..typed });
        let mut reports = Vec::new();
        for piece in pieces(&source) {
            statements += 1;
            if session.execute(&piece, &mut reports) == Verdict::Interrupted {
                return Ok(Verdict::Interrupted);
            }
            commentary.follow(&piece, reports.last_mut());
        }
        let printed: String = reports.iter().map(Report::transcript).collect();
        let printed = comparable(printed.lines());
        take_printed_prompts(&mut exchange, &printed, &mut exchanges);
        let recorded = comparable(exchange.output.iter().copied());
        if recorded != printed {
            let fails = strict || !results::agree(&recorded, &reports);
            *(if fails { &mut changed } else { &mut noted }) += 1;
            let finding = if fails { "the output differs" } else { "note: no result changed, but the output differs" };
            let heading = format!("{name}:{}: {finding} (- recorded, + now)", exchange.line);
            console.print(&difference(&heading, &exchange, &recorded, &printed));
        }
    }
    if statements == 0 {
        let error = Error::new(format!("{name} is not a transcript: no statement stands behind `{PROMPT}`"));
        return Err(error.hint("`adjoin --echo SCRIPT > TRANSCRIPT` records one"));
    }
    let statements = count(statements, "statement");
    let notes = if noted == 0 { String::new() } else { format!(", {}", count(noted, "note")) };
    let (role, summary, verdict) = match changed {
        0 => (Role::Plain, format!("{name}: ok, {statements}{notes}"), Verdict::Done),
        _ => (Role::Error, format!("{name}: {changed} of {statements} changed{notes}"), Verdict::Failed),
    };
    console.print(Tagged::default().line(role, &summary));
    Ok(verdict)
}

/// The names that hold the output of `why`, `cache` or `help`.
#[derive(Default)]
struct Commentary(HashSet<Name>);

impl Commentary {
    /// `latex` hides the kind of what it typesets, so a report on commentary gets such a kind back.
    fn follow(&mut self, piece: &Piece, report: Option<&mut Report>) {
        let Some(Report { outcome: Ok(output), .. }) = report else { return };
        let mut words = tokens(piece.text()).map(|token| &piece.text()[token.span.range()]);
        let is_commentary = |word: &str| {
            ["why", "cache", "help"].iter().any(|name| name.eq_ignore_ascii_case(word)) || self.0.contains(word)
        };
        if output.kind == "latex" && words.any(is_commentary) {
            output.kind = "proof";
        }
        match &output.name {
            Some(name) if results::is_commentary(output) => _ = self.0.insert(name.clone()),
            Some(name) => _ = self.0.remove(name),
            None => {}
        }
    }
}

/// Editors strip the space after a prompt that stands alone.
fn is_behind(prompt: &str, line: &str) -> bool {
    line.starts_with(prompt) || line == prompt.trim_end()
}

/// Text before the first prompt is a preamble, and is not compared.
fn exchanges(transcript: &str) -> Vec<Exchange<'_>> {
    let mut found: Vec<Exchange> = Vec::new();
    for (index, line) in transcript.lines().enumerate() {
        match found.last_mut() {
            _ if is_behind(PROMPT, line) => {
                found.push(Exchange { line: index + 1, input: vec![line], output: Vec::new() })
            }
            Some(last) if last.output.is_empty() && is_behind(CONTINUATION, line) => last.input.push(line),
            Some(last) => last.output.push(line),
            None => {}
        }
    }
    found
}

/// `print` can write a line that looks like input. Where the replay prints that line too, it is output.
fn take_printed_prompts<'a>(
    exchange: &mut Exchange<'a>,
    printed: &[&str],
    later: &mut Peekable<impl Iterator<Item = Exchange<'a>>>,
) {
    for line in printed.iter().filter(|line| is_behind(PROMPT, line)) {
        if let Some(next) = later.next_if(|next| next.input[0].trim_end() == *line) {
            exchange.output.extend(next.input.into_iter().chain(next.output));
        }
    }
}

/// Without timings, trailing spaces and empty lines.
fn comparable<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let is_timing = |line: &str| line.strip_prefix("# ").is_some_and(|note| note.starts_with(TIMING));
    lines.map(str::trim_end).filter(|line| !line.is_empty() && !is_timing(line)).collect()
}

fn difference(heading: &str, exchange: &Exchange, recorded: &[&str], printed: &[&str]) -> Tagged {
    let mut out = Tagged::default();
    out.line(Role::Heading, heading);
    for (index, input) in exchange.typed().enumerate() {
        out.push(Role::Prompt, if index == 0 { PROMPT } else { CONTINUATION }).line(Role::Math, input);
    }
    for (index, group) in group_diff_ops(edits(recorded, printed), 2).iter().enumerate() {
        if index > 0 {
            out.line(Role::Note, "  ...");
        }
        for change in group.iter().flat_map(|operation| operation.iter_changes(recorded, printed)) {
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

/// By the bare algorithm: `similar::TextDiff` would compile every other one as well, in sixty variants.
fn edits(old: &[&str], new: &[&str]) -> Vec<DiffOp> {
    let (mut edits, deadline) = (Replace::new(Capture::new()), Instant::now() + Duration::from_secs(1));
    let Ok(()) = myers::diff_deadline_raw(&mut edits, old, 0..old.len(), new, 0..new.len(), Some(deadline));
    edits.into_inner().into_ops()
}
