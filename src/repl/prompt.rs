//! The prompt: reads a statement, over as many lines as it takes, and runs it.

use std::io::{IsTerminal, stdout};
use std::path::PathBuf;
use std::sync::Arc;

use rustyline::config::Behavior;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::editor::Assistance;
use super::{CONTINUATION, Console, PROMPT};
use crate::render::{Locate, Role, Tagged, Text};
use crate::session::{Session, Verdict, is_complete};
use crate::syntax::{Source, pieces};

const HISTORY_LENGTH: usize = 2000;

pub struct Prompt {
    editor: Editor<Assistance, FileHistory>,
    history: Option<PathBuf>,
}

impl Prompt {
    /// Talks until `quit` or Ctrl-D.
    pub fn converse(session: &mut Session, console: &mut Console, greets: bool) -> Verdict {
        let Some(mut prompt) = Prompt::open(console) else { return Verdict::Failed };
        if greets && !console.is_json() {
            let version = env!("CARGO_PKG_VERSION");
            console
                .show(&Text::new().prose(format!("adjoin {version}. Try `help tour` or `help`. Ctrl-D quits.")), false);
        }
        while let Some(input) = prompt.read(PROMPT, session, console) {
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
        // History is a convenience: where it cannot be kept, the prompt works without it.
        let folder = dirs::data_dir().map(|data| data.join("adjoin"));
        let history =
            folder.filter(|folder| std::fs::create_dir_all(folder).is_ok()).map(|folder| folder.join("history"));
        if let Some(path) = &history {
            _ = editor.load_history(path);
        }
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
            match self.editor.readline(if input.is_empty() { prompt } else { CONTINUATION }) {
                Ok(line) => input += &line,
                Err(ReadlineError::Interrupted) => {
                    input.clear();
                    continue;
                }
                Err(ReadlineError::Eof) if input.is_empty() => return None,
                Err(ReadlineError::Eof) => break,
                Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                    console.remark(
                        Tagged::default()
                            .push(Role::Error, "error: ")
                            .line(Role::Plain, "the terminal sent text that is not UTF-8"),
                    );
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
            && let Some(path) = &self.history
        {
            _ = self.editor.append_history(path);
        }
        Some(input)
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

fn terminal_failed<T>(console: &mut Console, error: &ReadlineError) -> Option<T> {
    let message = format!("cannot read from the terminal: {error}");
    console.remark(Tagged::default().push(Role::Error, "error: ").line(Role::Plain, &message));
    None
}
