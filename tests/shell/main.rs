//! The shell, tested as its users meet it: through the binary.

#![expect(clippy::disallowed_methods)]
#![cfg(feature = "cli")]

mod check;
mod command_line;
mod files;
mod fuzz;
mod galois;
mod ideals;
mod kept_values;
mod language;
mod limits;
mod long_sums;
mod manual;
mod numbers;
mod other_systems;
mod parameters;
mod programs;
mod proofs;
mod radicals;
mod remarks;
mod round_trip;
mod run;
mod seeded;
mod sessions;
#[cfg(unix)]
mod signals;
mod solving;
#[cfg(unix)]
mod terminal;
mod textbook;
mod typed_forms;
mod varieties;
mod words;
