//! Signals and memory caps, as a shell sets them up.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};

use signal_hook::consts::SIGINT;

use crate::command_line::ENDLESS;
use crate::run::{Folder, assert_holds};

/// Starts a conversation, and sends SIGINT once the first answer has come.
fn interrupted(setup: &str, input: &str) -> Child {
    let folder = Folder::new();
    let mut command = folder.in_shell(&format!("{setup} exec \"$0\""), &[]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    writeln!(child.stdin.as_mut().unwrap(), "{input}").unwrap();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    child
}

#[test]
fn an_interrupted_script_dies_of_the_signal() {
    for input in ["1".to_owned(), format!("1; {ENDLESS}")] {
        let mut child = interrupted("", &input);
        let _still_open = child.stdin.take();
        assert_eq!(child.wait().unwrap().signal(), Some(SIGINT));
    }
}

#[test]
fn an_ignored_interrupt_stays_ignored() {
    let mut child = interrupted("trap '' INT;", "1");
    writeln!(child.stdin.as_mut().unwrap(), "6*7").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(0), &b"42\n"[..]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_nesting_limit_that_does_not_fit_in_memory_is_refused() {
    let (folder, script) = (Folder::new(), "f = y; set nesting 100000; set nesting 2000; save \"s.adj\"");
    let args = ["--threads", "1", "--keep-going", "-e", script];
    let output = folder.in_shell("ulimit -v 1000000; exec \"$0\" \"$@\"", &args).output().unwrap();
    assert_holds(&String::from_utf8_lossy(&output.stderr), "not enough memory for a nesting limit of 100000");
    assert!(folder.read("s.adj").ends_with("\nf = y\nset nesting 2000\n"));
}
