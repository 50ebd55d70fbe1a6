//! The `adjoin` program: arguments, scripts, transcripts and exit status.

mod arguments;
mod check;
mod script;
mod stream;

use std::io::{IsTerminal, stdin};
use std::process::{ExitCode, exit};
use std::time::Duration;

use clap::{CommandFactory, FromArgMatches};

use self::arguments::{Arguments, Script};
use self::script::Runner;
use crate::repl::{Console, Format, Prompt};
use crate::session::{Interrupter, Options, Session, Verdict};

const INTERRUPTED: u8 = 130;

pub fn main() -> ExitCode {
    let matches = Arguments::command().get_matches();
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    if let Some(threads) = arguments.threads {
        // This fails only if the pool exists already, and nothing has used it yet.
        _ = rayon::ThreadPoolBuilder::new().num_threads(threads).build_global();
    }
    // The session reports a panic as an error; the usual message is for those who ask for a backtrace.
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(|_| {}));
    }
    match run(&arguments, arguments.scripts(&matches)) {
        Verdict::Done | Verdict::Quit => ExitCode::SUCCESS,
        Verdict::Failed => ExitCode::FAILURE,
        Verdict::Interrupted => INTERRUPTED.into(),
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
    handle_interrupts(options.interrupter.clone(), prompts || (arguments.demo && attended));
    if arguments.check {
        return check::transcripts(&scripts, &options, &mut console);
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

/// Without a prompt to return to, Ctrl-C ends the program even while it waits for input.
fn handle_interrupts(interrupter: Interrupter, has_prompt: bool) {
    // If no handler can be set, Ctrl-C keeps its usual meaning.
    _ = ctrlc::set_handler(move || {
        interrupter.interrupt();
        if !has_prompt {
            std::thread::sleep(Duration::from_millis(200));
            exit(INTERRUPTED.into());
        }
    });
}
