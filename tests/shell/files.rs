//! `load` and `save`.

use crate::run::{Folder, assert_holds, text};

#[test]
fn a_saved_script_rebuilds_the_session() {
    let folder = Folder::new();
    folder.write("lib/field.adj", "load \"base.adj\"\nfield K = Q[a]/<m(a)>").write("lib/base.adj", "m = y^3 - 2");
    let script = "load \"lib/field.adj\"; 1/0; set degree 500; factor m over K; g = _[2]; help; +a; save \"s.adj\"";
    let probe = "_; g; vars; set; explain factor g";
    let first = folder.run(&["--seed", "5", "--keep-going", "-e", script, "-e", probe]).out;
    std::fs::remove_dir_all(folder.path().join("lib")).unwrap();
    let second = folder.run(&["s.adj", "-e", probe]).ok();
    let answers = first.split_once("s.adj\n").unwrap().1;
    assert!(answers.starts_with("a\ny^2 + a*y + a^2\n") && second.ends_with(answers), "{first}\n{second}");
}

#[test]
fn save_never_silently_replaces_another_file() {
    let folder = Folder::new();
    let refused = folder.write("notes.txt", "mine").run(&["-e", "f = y; save \"notes.txt\""]);
    assert_holds(&refused.err, "already exists");
    assert_eq!((refused.status, folder.read("notes.txt").as_str()), (1, "mine"));
    folder.run(&["-e", "f = y; save \"notes.txt\" overwrite; g = y; save \"./notes.txt\""]).ok();
    assert!(folder.read("notes.txt").ends_with("f = y\ng = y\n"));
    assert_holds(&folder.run(&["-e", "save \"no/such.adj\""]).err, "no such folder");
    assert_holds(&folder.run(&["-e", "save \".\" overwrite"]).err, "ordinary file");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_failed_load_names_its_place_and_keeps_nothing() {
    let folder = Folder::new();
    folder.write("bad.adj", "f = y^2\n\ng = f/0");
    let all = folder.run(&["--json", "--keep-going", "-e", "f = 1; load \"bad.adj\"; f"]).objects();
    assert_eq!(
        serde_json::json!([all[2]["file"], all[2]["line"], all[2]["column"]]),
        serde_json::json!(["bad.adj", 3, 7])
    );
    assert_eq!(text(&all[3]), "1");
}

#[test]
fn load_cycles_are_an_error() {
    let folder = Folder::new();
    folder.write("a.adj", "load \"sub/b.adj\"").write("sub/b.adj", "load \"../a.adj\"").write("leaf.adj", "1");
    let outcome = folder.run(&["a.adj"]);
    assert_eq!(outcome.status, 1);
    assert_holds(&outcome.err, "load cycle: a.adj loads b.adj loads a.adj");
    folder.run(&["-e", "load \"leaf.adj\"; load \"leaf.adj\""]).ok();
}
