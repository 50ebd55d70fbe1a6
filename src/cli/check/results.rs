//! Whether a recording and a replay that differ still give the same results.
//!
//! A recording is bare lines, while a replay knows the kind of each report. So the reports are read as a pattern. As a
//! recording does not mark where one output ends, every line at which the next could start is kept.

use std::collections::BTreeSet;

use super::comparable;
use crate::render::READABLE;
use crate::session::{Output, Report};

const HINT: &str = "hint: ";
const REFUSED: &str = "refused: ";
const ERROR: &str = "error: ";
/// Starts the lines that show the place of an error.
const EXCERPT: &str = "  |";
/// These errors are mathematical findings, so an answer in their place is a changed result.
const FINDINGS: [&str; 3] = ["assertion failed", "not a field", "division by zero"];

/// How 45abac5 began the refusals that the wider language has made untrue. Where the statement is still refused, the
/// new reason stands for them.
const OUTDATED: [&str; 9] = [
    "a radical is written as",
    "only a nonzero element of the field can be divided by",
    "there is no command",
    "`sin` is not an operation",
    "`cos` is not an operation",
    "`tan` is not an operation",
    "this `<` is never closed",
    "expected the end of the statement",
    "expected a value, found `order`",
];

/// Lines of the recording, counted from 0.
type Starts = BTreeSet<usize>;

/// Output that describes the work done or the program itself, and not a result.
pub fn is_commentary(output: &Output) -> bool {
    matches!(output.kind, "proof" | "cache" | "help")
}

pub fn agree(recorded: &[&str], reports: &[Report]) -> bool {
    let recording = Recording(recorded);
    let succeeds = reports.iter().all(|report| report.outcome.is_ok());
    let mut starts = Starts::from([0]);
    for (index, report) in reports.iter().enumerate() {
        // An error ended the recorded statement, so all that follows it now is new.
        if starts.iter().any(|&at| recording.ends_in_error(at) && (succeeds || recording.is_outdated(at, ERROR))) {
            return true;
        }
        let mut ends = recording.after_report(&starts, report);
        if report.outcome.as_ref().is_ok_and(|output| output.kind != "refusal") {
            let refusals: Starts = starts.iter().flat_map(|&at| recording.after_refusal(at)).collect();
            // A lone `try` that now goes through may report several times.
            if succeeds && index == 0 && refusals.contains(&recorded.len()) {
                return true;
            }
            ends.extend(refusals);
        }
        let outdated = starts.iter().filter(|&&at| recording.is_outdated(at, REFUSED));
        ends.extend(outdated.flat_map(|&at| recording.after_refusal(at)));
        starts = ends;
    }
    starts.contains(&recorded.len())
}

struct Recording<'a>(&'a [&'a str]);

impl Recording<'_> {
    fn after_report(&self, starts: &Starts, report: &Report) -> Starts {
        let kind = match &report.outcome {
            Ok(output) if is_commentary(output) => {
                return starts.first().map_or(Starts::new(), |&first| (first..=self.0.len()).collect());
            }
            Ok(output) => output.kind,
            Err(_) => "error",
        };
        let (printed, has_hint) = (report.transcript(), matches!(kind, "error" | "refusal"));
        let lines = comparable(printed.lines());
        let respelled: Starts =
            starts.iter().filter(|_| kind == "latex").filter_map(|&at| self.after_old_latex(at, &lines)).collect();
        let mut starts = starts.clone();
        for line in lines.iter().take_while(|line| !(has_hint && line.starts_with(HINT))) {
            // A new setting adds a row, and may widen the columns.
            let is_row = kind == "settings";
            let is_optional = (is_row && lines.len() > 1) || (line.starts_with("# ") && kind != "print");
            let matches = |old: &&str| old == line || (is_row && setting(old).eq(setting(line)));
            let after: Starts =
                starts.iter().filter(|&&at| self.0.get(at).is_some_and(matches)).map(|at| at + 1).collect();
            starts = if is_optional { &starts | &after } else { after };
        }
        if has_hint { self.past_any_hint(starts) } else { &starts | &respelled }
    }

    /// 45abac5 wrote `\mbox`, which KaTeX lacks, for `\textrm`. Being shorter, it also broke its lines elsewhere.
    fn after_old_latex(&self, at: usize, printed: &[&str]) -> Option<usize> {
        let mut words = printed.iter().flat_map(|line| line.split_whitespace()).peekable();
        for (index, line) in self.0.iter().enumerate().skip(at) {
            if !line.replace("\\mbox{", "\\textrm{").split_whitespace().all(|word| words.next() == Some(word)) {
                return None;
            }
            if words.peek().is_none() {
                return Some(index + 1);
            }
        }
        None
    }

    fn past_any_hint(&self, starts: Starts) -> Starts {
        let hints = starts.iter().filter(|&&at| self.0.get(at).is_some_and(|line| line.starts_with(HINT)));
        hints.flat_map(|&at| self.after_paragraph(at)).chain(starts.iter().copied()).collect()
    }

    /// Where the wrapped paragraph that starts at a line may end.
    fn after_paragraph(&self, at: usize) -> impl Iterator<Item = usize> {
        let could_wrap = |pair: &&[&str]| pair[0].chars().count() + 1 + pair[1].chars().count() >= READABLE;
        at + 1..=at + 1 + self.0[at..].windows(2).take_while(could_wrap).count()
    }

    /// Whether the line starts a failure that a later release may replace by an answer.
    fn declines(&self, at: usize, opening: &str) -> bool {
        let reason = self.0.get(at).and_then(|line| line.strip_prefix(opening));
        reason.is_some_and(|reason| !FINDINGS.iter().any(|finding| reason.starts_with(finding)))
    }

    fn is_outdated(&self, at: usize, opening: &str) -> bool {
        let reason = self.0.get(at).and_then(|line| line.strip_prefix(opening));
        reason.is_some_and(|reason| OUTDATED.iter().any(|outdated| reason.starts_with(outdated)))
    }

    fn after_refusal(&self, at: usize) -> Starts {
        if self.declines(at, REFUSED) { self.past_any_hint(self.after_paragraph(at).collect()) } else { Starts::new() }
    }

    fn ends_in_error(&self, at: usize) -> bool {
        self.declines(at, ERROR)
            && self.0[at + 1..].iter().all(|line| line.starts_with(EXCERPT) || line.starts_with(HINT))
    }
}

/// The name and the value in a row of `set`.
fn setting(row: &str) -> impl Iterator<Item = &str> {
    row.split_whitespace().take(2)
}
