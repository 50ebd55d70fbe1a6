//! Times the `adjoin` binary on the published examples and on seeded families, beside the fastest installed peer.
//!
//! `cargo bench` runs everything; `cargo bench -- WORD…` runs the cases whose family or name holds one of the words.
//! The output is the Markdown of `docs/performance.md`.

#![expect(clippy::disallowed_methods)]

mod case;
mod generate;
mod ideals;
mod measure;
mod multivariate;
mod peers;
mod published;
mod solving;
mod univariate;
mod varieties;

use std::process::ExitCode;

use case::{Case, Family};

fn families() -> Vec<Family> {
    let mut families = Vec::new();
    families.extend(univariate::families());
    families.extend(ideals::families());
    families.extend(multivariate::families());
    families.extend(solving::families());
    families.extend(varieties::families());
    families.push(multivariate::long_texts());
    families
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [first, program, rest @ ..] = arguments.as_slice()
        && first == measure::LAUNCH
    {
        eprint!("{}", measure::launch(program, rest).map_or_else(|error| error.to_string(), |found| found.to_string()));
        return ExitCode::SUCCESS;
    }
    if !arguments.iter().any(|argument| argument == "--bench") {
        // `cargo test --all-targets` runs this too, on an unoptimized binary.
        return ExitCode::SUCCESS;
    }
    let words: Vec<&String> = arguments.iter().filter(|argument| !argument.starts_with('-')).collect();
    let mut status = ExitCode::SUCCESS;
    for Family { title, cases } in families() {
        let is_chosen =
            |case: &&Case| words.is_empty() || words.iter().any(|w| title.contains(*w) || case.name.contains(*w));
        let mut chosen = cases.iter().filter(is_chosen).peekable();
        if chosen.peek().is_some() {
            println!("\n### {title}\n\n| Case | 1 thread | 2 threads | Memory | Peer | Peer's time | Ratio |");
            println!("|---|--:|--:|--:|---|--:|--:|");
        }
        for case in chosen {
            match row(case) {
                Ok(row) => println!("| {} | {row} |", case.name),
                Err(error) => {
                    eprintln!("{}: {error}", case.name);
                    status = ExitCode::FAILURE;
                }
            }
        }
    }
    status
}

fn row(case: &Case) -> Result<String, measure::Error> {
    let (one, two) = (measure::adjoin(case, 1)?, measure::adjoin(case, 2)?);
    let peer = match peers::fastest(case)? {
        Some(peers::PeerTime { name, seconds }) => {
            let over = if seconds >= peers::LIMIT { "> " } else { "" };
            let ratio = seconds / two.seconds;
            format!("{name} | {over}{} | {over}{ratio:.*}", duration(seconds), usize::from(ratio < 10.0))
        }
        None => " | | ".to_owned(),
    };
    Ok(format!("{} | {} | {} MB | {peer}", duration(one.seconds), duration(two.seconds), two.peak_bytes >> 20))
}

fn duration(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.0} ms", seconds * 1000.0) } else { format!("{seconds:.1} s") }
}
