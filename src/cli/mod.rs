//! The `adjoin` program: arguments, scripts, transcripts and exit status.

mod arguments;
mod check;
mod script;
mod signals;
mod stream;

use std::ffi::OsString;
use std::io::{self, ErrorKind, IsTerminal, Write, stderr, stdin, stdout};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use self::arguments::{Arguments, Script};
use self::script::Runner;
use self::signals::Then;
use crate::repl::{Console, Format, Prompt};
use crate::session::{Interrupter, Options, Session, Verdict, lessons};

/// The whole program.
pub fn main() -> ExitCode {
    launch(None, &mut std::env::args_os()).into()
}

/// Gives the exit status. The `launcher` is the command that starts the program, where that is not this executable.
pub fn launch(launcher: Option<&[String]>, words: &mut dyn Iterator<Item = OsString>) -> u8 {
    keep_freed_memory();
    let matches = Arguments::command().get_matches_from(words);
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    if let Some(threads) = arguments.threads {
        // This fails only if the pool exists already, and nothing has used it yet.
        _ = rayon_core::ThreadPoolBuilder::new().num_threads(threads).build_global();
    }
    // The session reports a panic as an error; the usual message is for those who ask for a backtrace.
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(|_| {}));
    }
    let verdict = errand(&arguments, launcher).map_or_else(|| run(&arguments, arguments.scripts(&matches)), concluded);
    _ = stdout().flush();
    match verdict {
        Verdict::Done | Verdict::Quit => 0,
        Verdict::Failed => 1,
        Verdict::Interrupted => signals::end_as_interrupted(),
    }
}

/// glibc hands a large block back to the system, whose pages must then be faulted in again, unless it has seen a larger
/// one freed. It learns sizes up to 32 MB in this way. The block is never touched, so it costs nothing elsewhere.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(30 << 20)));
}

/// Does what an option asks for in place of running statements, if one does.
#[cfg_attr(not(feature = "jupyter"), expect(unused_variables))]
fn errand(arguments: &Arguments, launcher: Option<&[String]>) -> Option<io::Result<()>> {
    #[cfg(feature = "jupyter")]
    if let Some(connection_file) = &arguments.kernel {
        let options = Options { seed: arguments.seed, timeout: arguments.timeout, ..Options::default() };
        signals::handle_interrupts_always(options.interrupter.clone());
        return Some(crate::jupyter::serve(connection_file, options));
    } else if arguments.install_kernel {
        let announce =
            |folder: std::path::PathBuf| writeln!(stdout(), "Installed the kernel `adjoin` in {}", folder.display());
        return Some(crate::jupyter::install(launcher).and_then(announce));
    }
    if let Some(shell) = arguments.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "adjoin", &mut script);
        return Some(stdout().write_all(&script));
    }
    arguments.lessons.then(|| writeln!(stdout(), "{}\n`adjoin --lesson 1` plays the first.", lessons::list()))
}

fn concluded(outcome: io::Result<()>) -> Verdict {
    match outcome {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            _ = writeln!(stderr(), "error: {error}");
            Verdict::Failed
        }
        _ => Verdict::Done,
    }
}

fn run(arguments: &Arguments, mut scripts: Vec<Script>) -> Verdict {
    let attended = stdin().is_terminal();
    let interactive = arguments.interactive || (scripts.is_empty() && attended && !arguments.check);
    let prompts = interactive && attended;
    let greets = scripts.is_empty();
    if scripts.is_empty() && !interactive {
        scripts.push(Script::StandardInput);
    }
    let format = match arguments {
        Arguments { json: true, .. } => Format::Json,
        Arguments { echo: true, .. } => Format::Transcript,
        _ => Format::Results,
    };
    let mut console = Console::new(format, arguments.color);
    let options = Options {
        seed: arguments.seed,
        timeout: arguments.timeout,
        json: arguments.json,
        interrupter: Interrupter::default(),
    };
    let reads_keys = prompts || (arguments.plays() && attended);
    signals::handle_interrupts(options.interrupter.clone(), if reads_keys { Then::GoOn } else { Then::End });
    #[cfg(unix)]
    if reads_keys {
        signals::restore_terminal_when_killed();
    }
    if arguments.check {
        return check::transcripts(&scripts, &options, arguments.strict, &mut console);
    }
    let mut session = Session::new(options);
    let mut runner = Runner::new(&mut session, &mut console, arguments);
    let mut verdict = runner.run_all(&scripts);
    if interactive && !runner.has_quit() {
        if prompts {
            return Prompt::converse(&mut session, &mut console, greets);
        }
        verdict = runner.read_on();
    }
    // The program is about to end, and freeing every cache first would only delay that.
    std::mem::forget(session);
    verdict
}
