//! The help pages and the manual say what the program does.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::run::{Folder, adjoin, assert_current, assert_holds, commands, in_repository};

fn strings<'a>(command: &'a Value, key: &str) -> Vec<&'a str> {
    command[key].as_array().unwrap().iter().map(|line| line.as_str().unwrap()).collect()
}

fn section(command: &Value) -> String {
    let [name, summary] = ["name", "summary"].map(|key| command[key].as_str().unwrap());
    let (usage, example) = (strings(command, "usage"), strings(command, "example").join("\n"));
    assert!(!usage.is_empty() && !summary.is_empty() && example.contains(name), "the help on {name} is incomplete");
    assert_holds(&adjoin(&["-e", &format!("help {name}")]).ok(), usage[0]);
    let transcript = adjoin(&["--echo", "-e", &example]).ok();
    let usage: Vec<_> = usage.iter().map(|usage| format!("`{usage}`")).collect();
    let paragraphs: String = strings(command, "details").iter().map(|paragraph| format!("{paragraph}\n\n")).collect();
    // Timings vary, and the counts of a cache follow every change to the engine.
    let shown =
        if matches!(name, "time" | "cache") { format!(">> {}\n", example.replace('\n', "\n>> ")) } else { transcript };
    format!("\n### {name}\n\n{}\n\n{summary}.\n\n{paragraphs}```text\n{shown}```\n", usage.join("<br>\n"))
}

#[test]
fn the_reference_is_the_command_table_with_its_examples_run() {
    let commands = commands();
    let mut groups: Vec<_> = commands.iter().map(|command| command["group"].as_str().unwrap()).collect();
    let mut seen = std::collections::HashSet::new();
    groups.retain(|group| seen.insert(*group));
    let mut page = String::from("# Command reference\n\n");
    page += "This page is what `help` says, with the examples run. `UPDATE_DOCS=1 cargo test --test shell manual` rewrites it.\n";
    page += "[The language](guide/language.md) covers expressions.\n\n| Topic | Commands |\n|---|---|\n";
    let members = |group| commands.iter().filter(move |command| command["group"] == group);
    for &group in &groups {
        let links: Vec<_> =
            members(group).map(|command| format!("[{0}](#{0})", command["name"].as_str().unwrap())).collect();
        writeln!(page, "| {group} | {} |", links.join(", ")).unwrap();
    }
    for &group in &groups {
        write!(page, "\n## {group}\n{}", members(group).map(section).collect::<String>()).unwrap();
    }
    assert_current("docs/reference.md", &page);
}

#[test]
fn the_examples_in_the_help_topics_run() {
    for topic in ["tour", "syntax", "programs"] {
        let page = adjoin(&["-e", &format!("help {topic}")]).ok();
        let script: Vec<_> = page.lines().filter(|line| line.starts_with("  ")).collect();
        assert!(script.len() > 5);
        assert!(!adjoin(&["-e", &script.join("\n")]).ok().contains("false"));
    }
}

/// The Markdown files in a folder and in the folders below it.
fn pages_in(folder: &Path) -> Vec<PathBuf> {
    let mut pages = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            pages.extend(pages_in(&path));
        } else if path.extension().is_some_and(|extension| extension == "md") {
            pages.push(path);
        }
    }
    pages
}

fn readme_and_pages_in(folder: &str) -> Vec<PathBuf> {
    let mut pages = pages_in(&in_repository(folder));
    assert!(!pages.is_empty(), "{folder} has no pages");
    pages.push(in_repository("README.md"));
    pages
}

#[test]
fn the_transcripts_in_the_manual_replay() {
    for path in readme_and_pages_in("docs/guide") {
        let page = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let blocks = page.split("```").filter_map(|block| block.strip_prefix("text\n"));
        let transcript: String = blocks.filter(|block| block.starts_with(">> ")).collect();
        if !transcript.is_empty() {
            // The output of a failed test then names the page.
            println!("replaying {}", path.display());
            Folder::new().feed(&["--check", "--strict"], transcript).ok();
        }
    }
}

#[test]
fn the_links_in_the_manual_lead_to_files() {
    for path in readme_and_pages_in("docs") {
        let page = std::fs::read_to_string(&path).unwrap();
        // Code such as `P[1](r)` looks like a link, so blocks and spans of code are left out.
        let prose: String = page.split("```").step_by(2).flat_map(|text| text.split('`').step_by(2)).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for link in links.filter(|link| !link.is_empty() && !link.contains("://")) {
            let target = path.parent().unwrap().join(link);
            assert!(target.exists(), "{} links to {link}, which does not exist", path.display());
        }
    }
}

#[test]
fn the_latex_of_every_example_compiles() {
    let folder = Folder::new();
    let mut scripts: Vec<_> =
        commands().iter().map(|command| strings(command, "example").join("\n") + "\nlatex").collect();
    scripts.push(
        "field K = GF(7)[x_1,θ]/<x1^2 + 1, θ^3 - 2>; latex K; latex matrix y mod y^7 + θ; latex (my_t + α_2/3)^40"
            .into(),
    );
    scripts.push(
        "F = factor y^6 - 1; latex why F; latex vars; latex help; latex help syntax; latex set; latex latex F".into(),
    );
    let printed = scripts.iter().flat_map(|script| folder.run(&["--json", "--keep-going", "-e", script]).objects());
    let body: Vec<_> =
        printed.filter(|object| object["kind"] == "latex").map(|object| crate::run::text(&object).to_owned()).collect();
    assert!(body.len() > 30);
    assert_holds(&body.concat(), r"$2 y (y - \frac{1}{2}) (y + \frac{1}{2})$");
    folder.write(
        "all.tex",
        format!("\\documentclass{{article}}\\begin{{document}}\n{}\n\\end{{document}}\n", body.join("\n\n")),
    );
    match Command::new("pdflatex")
        .args(["-interaction=nonstopmode", "-halt-on-error", "all.tex"])
        .current_dir(folder.path())
        .output()
    {
        Ok(output) => assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout)),
        Err(_) => eprintln!("skipped compiling: pdflatex is not installed"),
    }
}
