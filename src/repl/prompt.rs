//! The prompt: reads a statement, over as many lines as it takes, and runs it.

use std::io::{IsTerminal, stdout};
use std::sync::Arc;

use rustyline::config::Behavior;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::editor::Assistance;
use super::history::HistoryFile;
use super::{CONTINUATION, Console, PROMPT, Unread};
use crate::render::{Locate, Role, Tagged, Text};
use crate::session::{Session, Verdict, is_complete};
use crate::syntax::{Source, pieces};

const HISTORY_LENGTH: usize = 2000;
/// On these the line editor does not edit, and writes its prompt to standard output, wherever that leads.
const PLAIN_TERMINALS: [&str; 3] = ["dumb", "cons25", "emacs"];

pub struct Prompt {
    editor: Editor<Assistance, FileHistory>,
    history: Option<HistoryFile>,
}

impl Prompt {
    /// Talks until `quit` or Ctrl-D.
    pub fn converse(session: &mut Session, console: &mut Console, greets: bool) -> Verdict {
        let Some(mut prompt) = Prompt::open(console) else { return Verdict::Failed };
        if greets && !console.is_json() {
            let version = env!("CARGO_PKG_VERSION");
            let greeting = Text::new().prose(format!("adjoin {version}. Try `help tour` or `help`. Ctrl-D quits."));
            if stdout().is_terminal() { console.show(&greeting, false) } else { console.aside(&greeting) }
        }
        while let Some(input) = prompt.read(PROMPT, session, console) {
            // A mistake at the prompt is no failure of the program.
            console.unread = Unread::Exit(0);
            if Prompt::run(input, session, console) == Verdict::Quit {
                break;
            }
        }
        Verdict::Done
    }

    pub(super) fn open(console: &mut Console) -> Option<Prompt> {
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .color_mode(if console.is_coloured() { ColorMode::Forced } else { ColorMode::Disabled })
            // Redirected results must not be mixed with the editing of lines.
            .behavior(if stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm })
            .max_history_size(HISTORY_LENGTH);
        let mut editor = match config.and_then(|config| Editor::with_config(config.build())) {
            Ok(editor) => editor,
            Err(error) => return terminal_failed(console, &error),
        };
        let history = HistoryFile::open(editor.history_mut());
        Some(Prompt { editor, history })
    }

    /// Complete statements, or `None` at the end of input. Ctrl-C drops what has been typed.
    pub(super) fn read(&mut self, prompt: &str, session: &Session, console: &mut Console) -> Option<String> {
        let assistance = Assistance {
            assistant: session.assistant(),
            coloured: console.is_coloured(),
            continued: false,
            entered: false.into(),
        };
        self.editor.set_helper(Some(assistance));
        let mut input = String::new();
        loop {
            if let Some(assistance) = self.editor.helper_mut() {
                assistance.continued = !input.is_empty();
            }
            session.interrupter().take();
            match self.read_line(if input.is_empty() { prompt } else { CONTINUATION }, console) {
                // A terminal without line editing signals Ctrl-C, and drops only the line being typed.
                Ok(line) if session.interrupter().take() => input = line,
                Ok(line) => input += &line,
                Err(ReadlineError::Interrupted) => {
                    input.clear();
                    continue;
                }
                Err(ReadlineError::Eof) if input.is_empty() => return None,
                Err(ReadlineError::Eof) => break,
                Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                    complain(console, "the terminal sent text that is not UTF-8");
                    input.clear();
                    continue;
                }
                Err(error) => return terminal_failed(console, &error),
            }
            if is_complete(&input) {
                break;
            }
            input.push('\n');
        }
        if !input.trim().is_empty()
            && self.editor.add_history_entry(input.trim_end()).is_ok()
            && let Some(file) = &self.history
        {
            file.append(self.editor.history_mut());
        }
        Some(input)
    }

    fn read_line(&mut self, prompt: &str, console: &mut Console) -> rustyline::Result<String> {
        let is_plain = |name: String| PLAIN_TERMINALS.iter().any(|plain| plain.eq_ignore_ascii_case(&name));
        if stdout().is_terminal() || !std::env::var("TERM").is_ok_and(is_plain) {
            return self.editor.readline(prompt);
        }
        console.remark(Tagged::default().push(Role::Prompt, prompt));
        self.editor.readline("")
    }

    /// Pasted statements stop at the first that fails, as the rest may depend on it.
    pub(super) fn run(input: String, session: &mut Session, console: &mut Console) -> Verdict {
        console.locate = Locate::InFiles;
        session.interrupter().take();
        let source = Arc::new(Source::new(input));
        let mut statements = pieces(&source);
        let stop =
            statements.by_ref().map(|piece| session.execute(&piece, console)).find(|&verdict| verdict != Verdict::Done);
        if stop != Some(Verdict::Quit) && statements.next().is_some() {
            console.remark(Tagged::default().line(Role::Note, "the statements after it were not run"));
        }
        stop.unwrap_or(Verdict::Done)
    }
}

fn complain(console: &mut Console, message: &str) {
    console.remark(Tagged::default().push(Role::Error, "error: ").line(Role::Plain, message));
}

fn terminal_failed<T>(console: &mut Console, error: &ReadlineError) -> Option<T> {
    complain(console, &format!("cannot read from the terminal: {error}"));
    None
}
