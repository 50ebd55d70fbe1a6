//! `load`, `save`, and the files that `plot` writes.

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
fn a_saved_script_leaves_out_the_conditions_that_load_and_save() {
    let folder = Folder::new();
    folder.write("part.adj", "n = n + 1\n");
    let script = "n = 1; if n > 0 then load \"part.adj\" end; if n > 1 then save \"early.adj\" end; save \"all.adj\"";
    folder.run(&["-e", script]).ok();
    assert!(folder.read("all.adj").ends_with(".\nn = 1\nn = n + 1\n"));
    assert_holds(&crate::run::refusal("if true then n = 1; load \"part.adj\" end"), "an `if` of its own");
}

#[test]
fn a_load_inside_a_saved_statement_runs_once_in_the_saved_script() {
    let statements = [
        "L = [load \"part.adj\"]",
        "if true then k = 0; time load \"part.adj\" end",
        "if true then k = 0; r = load \"part.adj\" end",
        "load \"outer.adj\"",
    ];
    for statement in statements {
        let folder = Folder::new();
        folder.write("part.adj", "n = n + 1\n").write("outer.adj", "L = [load \"part.adj\"]\n");
        folder.run(&["-e", &format!("n = 1; {statement}; assert n == 2; save \"all.adj\"")]).ok();
        let reloaded = folder.run(&["all.adj", "-e", "n"]).ok();
        assert!(reloaded.ends_with("\n2\n"), "{statement}: {reloaded}");
    }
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

#[test]
fn overwrite_respects_a_read_only_file() {
    let folder = Folder::new();
    let path = folder.write("kept.adj", "mine").path().join("kept.adj");
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    assert_holds(&folder.run(&["-e", "save \"kept.adj\" overwrite"]).err, "it is read-only");
    assert_eq!(folder.read("kept.adj"), "mine");
}

#[cfg(unix)]
#[test]
fn links_stay_links() {
    let folder = Folder::new();
    let at = |name: &str| folder.path().join(name);
    folder.write("first.adj", "old ".repeat(100)).write("sub/other", "");
    std::fs::hard_link(at("first.adj"), at("second.adj")).unwrap();
    for (link, target) in [("near.adj", "sub/far.adj"), ("sub/far.adj", "new.adj"), ("loop.adj", "loop.adj")] {
        std::os::unix::fs::symlink(target, at(link)).unwrap();
    }
    folder.run(&["-e", "f = y; save \"first.adj\" overwrite; save \"near.adj\" overwrite"]).ok();
    assert!(folder.read("second.adj").ends_with("\nf = y\n"));
    assert_eq!(folder.read("sub/new.adj"), folder.read("second.adj"));
    assert_holds(&folder.run(&["-e", "save \"loop.adj\" overwrite"]).err, "in a loop");
    assert!(["near.adj", "sub/far.adj", "loop.adj"].iter().all(|link| at(link).is_symlink()));
}

#[test]
fn plot_replaces_its_own_picture_until_that_is_edited() {
    let folder = Folder::new();
    let script = ["-e", "plot 1 \"a.svg\"; plot 2 \"a.svg\""];
    folder.run(&script).ok();
    folder.write("a.svg", folder.read("a.svg").replace('\n', "\r\n")).run(&script).ok();
    let drawn = folder.read("a.svg");
    // The first release wrote no checksum.
    let (opening, rest) = drawn.split_once(" data-adjoin-checksum=").unwrap();
    let plain = opening.to_owned() + &rest[rest.find('>').unwrap()..];
    folder.write("a.svg", &plain).run(&script).ok();
    for edited in [drawn.replace("eigenvalues of", "spectrum of"), plain.replace("</svg>", "<line/>\n</svg>")] {
        assert_holds(&folder.write("a.svg", &edited).run(&script).err, "add `overwrite`");
        assert_eq!(folder.read("a.svg"), edited);
    }
    folder.run(&["-e", "plot 2 \"a.svg\" overwrite"]).ok();
    assert_eq!(folder.read("a.svg"), drawn);
}

#[test]
fn a_loaded_file_can_raise_the_nesting_limit() {
    let script = format!("7\nset nesting 60000\n{}8{}", "(".repeat(50_000), ")".repeat(50_000));
    let all = Folder::new().write("deep.adj", script).run(&["--json", "-e", "load \"deep.adj\""]).objects();
    assert_eq!((all.len(), text(&all[0]), text(&all[2])), (4, "7", "8"));
}
