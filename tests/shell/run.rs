//! Runs the binary in a folder of its own.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Outcome {
    /// Standard output, from a run that must have succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{}{}", self.out, self.err);
        self.out
    }

    pub fn objects(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Folder {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// The history of the prompt goes to this folder too.
    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_adjoin"));
        command.args(args).current_dir(self.path()).env_remove("NO_COLOR").env_remove("RUST_BACKTRACE");
        command.env("HOME", self.path()).env("XDG_DATA_HOME", self.path());
        command
    }

    /// A shell script, in which `"$0" "$@"` is the program with `args`.
    #[cfg(unix)]
    pub fn in_shell(&self, script: &str, args: &[&str]) -> Command {
        let_programs_be_interrupted();
        let (adjoin, mut command) = (self.command(args), Command::new("sh"));
        command.args(["-c", script]).arg(adjoin.get_program()).args(args).current_dir(self.path());
        for (name, value) in adjoin.get_envs() {
            match value {
                Some(value) => command.env(name, value),
                None => command.env_remove(name),
            };
        }
        command
    }

    pub fn run(&self, args: &[&str]) -> Outcome {
        self.feed(args, "")
    }

    pub fn feed(&self, args: &[&str], input: impl AsRef<[u8]>) -> Outcome {
        let mut child =
            self.command(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
        // The program may stop before it has read everything.
        std::thread::spawn(move || stdin.write_all(&input));
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let (out, err) = (text(output.stdout), text(output.stderr));
        let status = output.status.code().unwrap_or_else(|| panic!("{} after {:?}", output.status, out.lines().last()));
        Outcome { status, out, err }
    }
}

pub fn adjoin(args: &[&str]) -> Outcome {
    Folder::new().run(args)
}

/// The object of the last statement.
pub fn last(script: &str) -> Value {
    objects(script).pop().unwrap()
}

/// The table of commands, as `help` gives it.
pub fn commands() -> Vec<Value> {
    last("help")["commands"].as_array().unwrap().clone()
}

/// A shell starts a background job with SIGINT ignored. Every program inherits that, and adjoin respects it. A handler
/// is not inherited, so one that does nothing keeps these tests deaf to the signal and lets their programs hear it.
#[cfg(unix)]
fn let_programs_be_interrupted() {
    use std::sync::Once;
    use std::sync::atomic::AtomicBool;

    static ONCE: Once = Once::new();
    static UNHEEDED: AtomicBool = AtomicBool::new(false);
    ONCE.call_once(|| {
        let is_ignored = Command::new("sh").args(["-c", "kill -INT $$"]).status().unwrap().success();
        if is_ignored {
            signal_hook::flag::register(signal_hook::consts::SIGINT, &UNHEEDED).unwrap();
        }
    });
}

/// The JSON object of each statement, failed or not.
pub fn objects(script: &str) -> Vec<Value> {
    Folder::new().write("script.adj", script).run(&["--json", "--keep-going", "script.adj"]).objects()
}

/// The `text` of the last statement of a script that must succeed.
#[track_caller]
pub fn value(script: &str) -> String {
    let all = objects(script);
    assert!(all.iter().all(|object| object["kind"] != "error"), "{script}\n{all:#?}");
    text(all.last().unwrap()).to_owned()
}

/// The `text` of the last statement, which must fail.
#[track_caller]
pub fn refusal(script: &str) -> String {
    let last = last(script);
    assert_eq!(last["kind"], "error", "{script}\n{last}");
    text(&last).to_owned()
}

/// Each script must give its value.
#[track_caller]
pub fn assert_values(cases: &[(&str, &str)]) {
    for (script, expected) in cases {
        assert_eq!(value(script), *expected, "{script}");
    }
}

/// Each script must end in an error that holds its words.
#[track_caller]
pub fn assert_refusals(cases: &[(&str, &str)]) {
    cases.iter().for_each(|(script, words)| assert_holds(&refusal(script), words));
}

/// The remarks on the last statement, which must succeed.
#[track_caller]
pub fn remarks(script: &str) -> String {
    let last = last(script);
    assert_ne!(last["kind"], "error", "{script}\n{last}");
    last["notes"].as_array().into_iter().flatten().map(|note| note.as_str().unwrap()).collect::<Vec<_>>().join("\n")
}

pub fn text(object: &Value) -> &str {
    object["text"].as_str().unwrap()
}

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A file of the manual must be what the program now gives. `UPDATE_DOCS=1` rewrites it.
#[track_caller]
pub fn assert_current(path: &str, contents: &str) {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(in_repository(path), contents).unwrap();
    }
    let is_current = std::fs::read_to_string(in_repository(path)).unwrap().lines().eq(contents.lines());
    assert!(is_current, "{path} is out of date: run this test again with `UPDATE_DOCS=1`");
}

#[track_caller]
pub fn assert_holds(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}
