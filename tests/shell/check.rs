//! What `--check` lets pass, and the files that earlier releases wrote.

use crate::run::{Folder, adjoin, assert_holds, in_repository, text};

/// The exit status of `--check`, for a transcript that `--strict` rejects.
#[track_caller]
fn status(folder: &Folder, transcript: &str) -> i32 {
    assert_eq!(folder.feed(&["--check", "--strict"], transcript).status, 1, "{transcript}");
    let outcome = folder.feed(&["--check"], transcript);
    assert_holds(&outcome.out, if outcome.status == 0 { "note: no result changed" } else { ": the output differs" });
    outcome.status
}

fn with_library() -> Folder {
    let folder = Folder::new();
    folder.write("lib.adj", "F = factor y^2 - 1\nwhy F\n6*7\ntry 1 + 1\n3");
    folder
}

const LOADED: &str =
    ">> load \"lib.adj\"\nF = (y - 1) * (y + 1)\nAn old\nproof.\n42\n2\n3\n# loaded 5 statements from lib.adj";
const LEX: &str = ">> latex <x> order lex\n$\\langle x \\rangle \\subseteq \\mathbf{Q}[x]\\quad(\\mbox{lex})$";
const NO_FIELD: &str =
    ">> try field K = Q[a]/<a^2 - 1>\nrefused: not a field: a - 1 and a + 1 are nonzero, but their product is 0";

#[test]
fn what_is_no_result_is_only_noted() {
    let wrapped_hint = format!("{NO_FIELD}\nhint: {}\nin two lines", "word ".repeat(18));
    for transcript in [
        ">> why factor y^2 - 1\nAn old proof.",
        ">> time why factor y^2 - 1\nAn old proof.\n# time: 1 s",
        ">> latex why factor y^2 - 1\nAn old proof.",
        ">> W = why factor y^2 - 1\nAn old proof.\n>> latex W\nAn old proof.",
        LEX,
        &LEX.replace("\\subseteq ", "\\subseteq\n"),
        ">> cache\nold counts\n>> help gcd\nan old page",
        LOADED,
        &LOADED.replace("\n2\n", "\nrefused: not yet possible\nhint: wait\n"),
        ">> load \"lib.adj\"\nF = (y - 1) * (y + 1)\nerror: not yet possible\n  | why F\n  | ^^^",
        NO_FIELD,
        &wrapped_hint,
        ">> 1/0\nerror: division by zero\n  | 1/0\n  |   ^\nhint: an old hint",
        ">> field K = GF(9)\nfield K = GF(3)[a]/<a^2 + 1>",
        ">> set\n  degree 10000000 limit on the degree\n  seed 0 the seed",
        ">> 1 + 1\nerror: not yet possible\n  | 1 + 1\n  |   ^\nhint: wait",
        ">> try 1 + 1\nrefused: not yet possible",
    ] {
        assert_eq!(status(&with_library(), transcript), 0, "{transcript}");
    }
}

#[test]
fn a_changed_result_or_remark_fails() {
    for transcript in [
        ">> 1 + 1\n3",
        ">> 1 + 1",
        ">> 1 + 1\n2\n2",
        ">> 1 + 1\n2\n# a remark that has gone",
        ">> field K = GF(9)\nfield K = GF(3)[a]/<a^2 + 1>\n# degree 3 over GF(3)",
        ">> latex y^2\n$y^{3}$",
        &LEX.replace("{lex}", "{grlex}"),
        &format!("{LEX}\n$x$"),
        ">> why nothing\nAn old proof.",
        &LOADED.replace("42", "43"),
        &LOADED.replace("\n3\n", "\n"),
        &LOADED.replace("(y - 1) * ", ""),
        &format!("{NO_FIELD}\nhint: short\n42"),
        &NO_FIELD.replace("a - 1 and", "a - 2 and"),
        ">> set\n  degree 5 limit on the degree",
        ">> set\n  colour 5 a setting that has gone",
        ">> 1/0\n1",
        ">> try 1/0\n1",
        ">> assert 1 == 1\nerror: assertion failed\n  | assert 1 == 1\n  |        ^^^^^^",
        ">> try field K = GF(7)\nrefused: not a field: 7 is not a prime",
    ] {
        assert_eq!(status(&with_library(), transcript), 1, "{transcript}");
    }
}

#[test]
fn what_a_loop_prints_is_a_result_whatever_it_looks_like() {
    let script = "for n in 1..2 do\n  # a comment\n  print \"# step\", n\n\n  print \">> x\"\nend\nfor n in 1..2 do print n; 1/0 end";
    let (folder, transcript) = (Folder::new(), adjoin(&["--echo", "-e", script]).out);
    assert_holds(&transcript, ".. end\n# step 1\n>> x\n# step 2\n>> x\n>> for n");
    assert_eq!(folder.feed(&["--check", "--strict"], &transcript).ok(), "standard input: ok, 2 statements\n");
    assert_eq!(status(&folder, &transcript.replace("# step 2\n", "")), 1);
}

#[test]
fn the_transcripts_of_the_first_release_replay() {
    let paths = in_repository("tests/released/45abac5").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let transcripts: Vec<_> = paths.filter(|path| path.extension().unwrap() == "txt").collect();
    assert_eq!(transcripts.len(), 15);
    for path in transcripts {
        adjoin(&["--check", path.to_str().unwrap()]).ok();
    }
}

#[test]
fn a_session_saved_by_the_first_release_loads() {
    let script = std::fs::read_to_string(in_repository("tests/released/45abac5/saved.adj")).unwrap();
    let folder = Folder::new();
    let all =
        folder.write("saved.adj", &script).run(&["--json", "-e", "load \"saved.adj\"; save \"again.adj\""]).objects();
    assert!(all.iter().all(|object| object["kind"] != "error"), "{all:#?}");
    assert_holds(text(all.last().unwrap()), "saved");
    assert!(folder.read("again.adj").lines().skip(1).eq(script.lines().skip(1)));
}
