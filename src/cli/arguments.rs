//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgMatches, ColorChoice, Parser};
use clap_complete::Shell;

use crate::session::lessons::{self, Lesson};

/// A computer-algebra shell for polynomials over algebraic extension fields.
///
/// With no FILE and no -e it opens a prompt, or reads standard input if that is not a terminal.
/// At the prompt, `help` lists the commands and `help tour` shows the way around.
#[derive(Debug, Parser)]
#[command(name = "adjoin", version)]
#[command(after_help = "Exit status: 0, 1 for a failed statement or check, 2 for wrong usage, 130 when interrupted.")]
pub struct Arguments {
    /// Scripts to run, in one session; `-` is standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// Run these statements
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    pub texts: Vec<String>,

    /// Open the prompt after the scripts
    #[arg(short = 'i')]
    pub interactive: bool,

    /// Print a transcript: each statement behind `>> `, then its output
    #[arg(long)]
    pub echo: bool,

    /// Print one JSON object for each statement
    #[arg(long)]
    pub json: bool,

    /// Replay transcripts and show what differs
    #[arg(long, conflicts_with_all = ["texts", "interactive", "echo", "json", "demo"])]
    pub check: bool,

    /// With --check, also fail on what is no result: why, cache, help, hints and new remarks
    #[arg(long, requires = "check")]
    pub strict: bool,

    /// Play scripts a statement at a time, with their comments as narration
    #[arg(long, requires = "files", conflicts_with = "json")]
    pub demo: bool,

    /// List the lessons that are built in
    #[arg(long, exclusive = true)]
    pub lessons: bool,

    /// Play a built-in lesson, by its number or name; with --echo or --json, run it straight through
    #[arg(long, value_name = "LESSON", value_parser = lessons::find, conflicts_with = "check")]
    pub lesson: Option<&'static Lesson>,

    /// Go on after a statement fails
    #[arg(long)]
    pub keep_going: bool,

    /// Seed for the random choices that `explain` shows
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,

    /// Number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads)]
    pub threads: Option<usize>,

    /// Stop any statement that takes longer than S seconds
    #[arg(long, value_name = "S", value_parser = seconds)]
    pub timeout: Option<Duration>,

    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,

    /// Print the script that makes SHELL complete these options
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<Shell>,

    /// Register this program with Jupyter, as the kernel `adjoin`
    #[cfg(feature = "jupyter")]
    #[arg(long, exclusive = true)]
    pub install_kernel: bool,

    /// Serve as a kernel; Jupyter passes this
    #[cfg(feature = "jupyter")]
    #[arg(long, value_name = "CONNECTION_FILE", hide = true)]
    pub kernel: Option<PathBuf>,
}

/// Where statements come from.
pub enum Script {
    File(PathBuf),
    Text(String),
    Lesson(&'static Lesson),
    StandardInput,
}

impl Arguments {
    /// Whether scripts wait for a key before each statement.
    pub fn plays(&self) -> bool {
        self.demo || (self.lesson.is_some() && !self.echo && !self.json)
    }

    /// The files, the `-e` texts and the lesson, in the order they were given.
    pub fn scripts(&self, matches: &ArgMatches) -> Vec<Script> {
        let file =
            |path: &PathBuf| if path.as_os_str() == "-" { Script::StandardInput } else { Script::File(path.clone()) };
        let positions = |id| matches.indices_of(id).into_iter().flatten();
        let mut scripts: Vec<_> = positions("files").zip(self.files.iter().map(file)).collect();
        scripts.extend(positions("texts").zip(self.texts.iter().cloned().map(Script::Text)));
        scripts.extend(positions("lesson").zip(self.lesson.map(Script::Lesson)));
        scripts.sort_by_key(|(position, _)| *position);
        scripts.into_iter().map(|(_, script)| script).collect()
    }
}

fn threads(text: &str) -> Result<usize, &'static str> {
    let count = text.parse().ok().map(NonZeroUsize::get);
    count.filter(|&count| count <= 1024).ok_or("expected a whole number from 1 to 1024")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a positive number of seconds")
}
