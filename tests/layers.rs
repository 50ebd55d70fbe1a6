//! Each module uses only the layers below it, and `unsafe` stays in the vector kernels.

use std::path::{Path, PathBuf};

/// From the bottom up.
#[rustfmt::skip]
const LAYERS: &[&str] = &[
    "work", "arith", "permutation", "poly", "number_theory", "linalg", "groebner", "field", "textbook", "resultant", "factor",
    "ideal", "tower", "complex", "radicals", "solve", "galois", "syntax", "render", "session", "api", "page", "jupyter", "repl",
    "cli", "python",
];

fn files(path: PathBuf) -> Vec<PathBuf> {
    match std::fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

/// The path below `src` and the code of every module, without its tests.
fn modules() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let read = |path: PathBuf| {
        let name = path.strip_prefix(&root).ok()?.to_str()?.strip_suffix(".rs")?.replace('\\', "/");
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text.lines().take_while(|line| *line != "mod tests {").filter(|line| !line.trim().starts_with("//"));
        (!name.ends_with("tests")).then(|| (name, code.collect::<Vec<_>>().join("\n")))
    };
    files(root.clone()).into_iter().filter_map(read).collect()
}

#[test]
fn layers_depend_one_way() {
    for (name, code) in modules().iter().filter(|(name, _)| !["lib", "main", "testing"].contains(&name.as_str())) {
        let layer = LAYERS.iter().position(|layer| name.split('/').next() == Some(layer));
        for above in &LAYERS[layer.unwrap_or_else(|| panic!("{name} is in no layer")) + 1..] {
            assert!(!code.contains(&format!("crate::{above}")), "{name} uses {above}");
        }
    }
}

#[test]
fn values_know_nothing_of_the_evaluator() {
    for (name, code) in modules().iter().filter(|(name, _)| name.starts_with("session/values")) {
        for above in ["session::eval", "session::commands", "session::environment"] {
            assert!(!code.contains(above), "{name} uses {above}");
        }
    }
}

#[test]
fn only_the_kernels_are_unsafe() {
    for (name, code) in modules() {
        assert!(name.starts_with("arith/kernels") || !code.contains("unsafe "), "{name}");
    }
}
