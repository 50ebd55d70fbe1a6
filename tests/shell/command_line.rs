//! Flags, streams, exit status and transcripts.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;

use serde_json::json;

use crate::run::{Folder, adjoin, assert_holds, text};

/// Runs for far longer than any test waits.
pub const ENDLESS: &str = "factor y^900001 + y^77 + 3*y + 1 over GF(2^127 - 1)";

#[test]
fn scripts_share_a_session_in_the_order_given() {
    let folder = Folder::new();
    folder.write("a.adj", "g = f^2");
    assert_eq!(
        folder.feed(&["-e", "f = y", "a.adj", "-", "-e", "-_"], "g + 1").ok(),
        "f = y\ng = y^2\ny^2 + 1\n-y^2 - 1\n"
    );
}

#[test]
fn a_failure_stops_a_script_unless_told_to_keep_going() {
    let stopped = adjoin(&["-e", "1\n2 + 1/0\n3"]);
    assert_eq!((stopped.status, stopped.out.as_str()), (1, "1\n"));
    assert_eq!(stopped.err, "error: division by zero\n  at line 2, column 7\n  | 2 + 1/0\n  |       ^\n");
    let went_on = adjoin(&["--keep-going", "-e", "1; assert 1 == 2; 3; quit; 4"]);
    assert_eq!((went_on.status, went_on.out.as_str()), (1, "1\n3\n"));
    assert_eq!(adjoin(&["-e", "1; try 1/0; quit; 1/0"]).ok(), "1\nrefused: division by zero\n");
    assert_eq!(Folder::new().feed(&["-i", "-e", "f = y"], "1/0\nf^2").out, "f = y\ny^2\n");
}

#[test]
fn wrong_usage_is_status_2() {
    for args in [
        &["--bogus"][..],
        &["--seed", "x"],
        &["--threads", "0"],
        &["--timeout", "-1"],
        &["--color", "red"],
        &["--demo"],
        &["--strict"],
        &["-e"],
    ] {
        assert_eq!(adjoin(args).status, 2, "{args:?}");
    }
    assert_holds(&adjoin(&["missing.adj"]).err, "no such file");
}

#[test]
fn json_has_one_object_for_every_statement() {
    let outcome = adjoin(&["--json", "--keep-going", "-e", "f = y + 1\n\nassert f != 0; use Q\n(f +\n  λ + ?)"]);
    let all = outcome.objects();
    let kinds: Vec<_> = all.iter().map(|object| (&object["kind"], &object["line"])).collect();
    assert_eq!(json!(kinds), json!([["polynomial", 1], ["assertion", 3], ["message", 3], ["error", 5]]));
    assert!(all.iter().all(|object| object["seconds"].is_f64() && object["text"].is_string()));
    assert_eq!((text(&all[0]), &all[0]["name"], &all[3]["column"]), ("y + 1", &json!("f"), &json!(7)));
    assert_eq!((outcome.status, outcome.err.as_str()), (1, ""));
}

#[test]
fn only_explained_steps_depend_on_the_seed() {
    let explain = |flags: &[&str]| {
        let script = ["--json", "-e", "field K = Q[a,b,c]/<a^2-2, b^2-3, c^2-5>; explain factor y^2 - 6"];
        let mut object = adjoin(&[flags, &script].concat()).objects().remove(1);
        (object["rounds"].take(), object["factors"].take())
    };
    let (usual, seeded) = (explain(&[]), explain(&["--seed", "7"]));
    assert_eq!(usual, explain(&["--threads", "1"]));
    assert_ne!(usual.0, seeded.0);
    assert_eq!(usual.1, seeded.1);
}

#[test]
fn a_timeout_fails_one_statement() {
    let outcome = adjoin(&["--timeout", "0.3", "--keep-going", "-e", ENDLESS, "-e", "set timeout off", "-e", "1 + 1"]);
    assert_eq!(outcome.status, 1);
    assert_holds(&outcome.err, "timed out after 0.3 s");
    assert!(outcome.out.ends_with("\n2\n"));
}

#[test]
fn a_pipe_gets_everything_and_no_colour_unless_asked() {
    let whole = adjoin(&["-e", "(y + 1)^400"]).ok();
    assert_eq!((whole.matches(" + ").count(), whole.lines().count(), whole.contains('\x1b')), (400, 1, false));
    assert!(adjoin(&["--color", "always", "-e", "y + 1"]).ok().contains('\x1b'));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::new();
    let mut child =
        folder.command(&["-e", "(y + 1)^2000; _; _"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn a_closed_pipe_hides_no_failure() {
    let folder = Folder::new();
    folder.write("good.txt", ">> 1\n1").write("bad.txt", ">> 1\n2");
    for (args, status) in [
        (&["--check", "good.txt", "good.txt"][..], 0),
        (&["--check", "good.txt", "bad.txt"], 1),
        (&["--json", "-e", "1/0"], 1),
        (&["--keep-going", "-e", "1/0; 1"], 1),
    ] {
        let (_, unread) = std::io::pipe().unwrap();
        assert_eq!(folder.command(args).stdout(unread).output().unwrap().status.code(), Some(status), "{args:?}");
    }
}

#[test]
fn a_guessed_character_gets_a_remark() {
    let folder = Folder::new();
    let script = ["y²\n# caf".as_bytes(), b"\xe9\n"].concat();
    let remark = "is not all UTF-8: the byte 0xe9 in line 2 was read as Windows-1252's é\n";
    for (args, name) in [(["old.adj"], "old.adj"), (["-"], "standard input")] {
        let outcome = folder.write("old.adj", &script).feed(&args, &script);
        assert_eq!((outcome.out.as_str(), outcome.err), ("y^2\n", format!("# {name} {remark}")));
    }
    assert_holds(&folder.run(&["-e", "load \"old.adj\""]).ok(), remark);
}

#[test]
fn the_input_goes_with_the_statements_own_object() {
    let all = Folder::new().write("a.adj", "1").run(&["--json", "--echo", "-e", "load \"a.adj\""]).objects();
    assert_eq!(json!([all[0]["input"], all[1]["input"]]), json!([null, "load \"a.adj\""]));
}

#[test]
fn standard_input_is_answered_as_it_arrives() {
    let folder = Folder::new();
    let mut child = folder.command(&["--json"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut lines) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (sent, answer) in [("f = y\n(f +\n", "\"line\":1"), ("1)^2\n", "\"line\":2")] {
        input.write_all(sent.as_bytes()).unwrap();
        assert_holds(&lines.next().unwrap().unwrap(), answer);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn check_replays_a_transcript_and_shows_what_differs() {
    let folder = Folder::new();
    let script = "# A comment\nf = (y +\n\n  1)^2  # another\ntime factor f; 1/0\n\nsave \"kept.adj\"\nhelp gcd";
    let transcript = folder.write("script.adj", script).run(&["--echo", "--keep-going", "script.adj"]).out;
    assert!(transcript.starts_with(">> # A comment\n>> f = (y +\n.. \n..   1)^2  # another\nf = y^2 + 2*y + 1\n"));
    let slower = transcript.replace("# time: 0", "# time: 99").replace('\n', "\r\n");
    assert_eq!(folder.write("good.txt", slower).run(&["--check", "good.txt"]).ok(), "good.txt: ok, 5 statements\n");
    let bad = folder
        .write("bad.txt", transcript.replace("\n(y + 1)^2", "\n(y + 2)^2"))
        .run(&["--check", "bad.txt", "good.txt"]);
    assert_eq!(bad.status, 1);
    assert_holds(
        &bad.out,
        "bad.txt:6: the output differs (- recorded, + now)\n>> time factor f\n- (y + 2)^2\n+ (y + 1)^2\n",
    );
    assert_holds(&folder.run(&["--check", "script.adj"]).err, "not a transcript");
}

#[test]
fn a_demo_without_a_terminal_plays_through() {
    let folder = Folder::new();
    folder.write("demo.adj", "# First\n# we add.\n1 + 1\n2 + 2\n# Done.");
    assert_eq!(folder.run(&["--demo", "demo.adj"]).ok(), "First we add.\n>> 1 + 1\n2\n>> 2 + 2\n4\nDone.\n");
    assert_eq!(folder.feed(&["--demo", "demo.adj"], "\nq\n").ok(), "First we add.\n>> 1 + 1\n2\n>> 2 + 2\n");
}

#[test]
fn every_lesson_is_built_in() {
    let listed = adjoin(&["--lessons"]).ok();
    for entry in crate::run::in_repository("sessions").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let Some(stem) = path.file_stem().unwrap().to_str().unwrap().strip_prefix("lesson-") else { continue };
        let (number, name) = stem.split_once('-').unwrap();
        assert_holds(&listed, &format!("{number}  {name}"));
        assert_eq!(adjoin(&["--lesson", number]).ok(), adjoin(&["--demo", path.to_str().unwrap()]).ok());
    }
    assert_holds(&adjoin(&["--lesson", "worked-example", "--echo"]).ok(), "(y - x1) * (y - x1 - x2) * (y + x1*x2)");
    let unknown = adjoin(&["--lesson", "99"]);
    assert_eq!(unknown.status, 2);
    assert_holds(&unknown.err, "finite-fields");
}

#[test]
fn shells_can_complete_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert_holds(&adjoin(&["--completions", shell]).ok(), "keep-going");
    }
}
