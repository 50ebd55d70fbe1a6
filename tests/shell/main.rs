//! The shell, tested as its users meet it: through the binary.

#![cfg(feature = "cli")]

mod check;
mod command_line;
mod files;
mod fuzz;
mod ideals;
mod language;
mod limits;
mod manual;
mod numbers;
mod other_systems;
mod round_trip;
mod run;
mod seeded;
mod sessions;
#[cfg(unix)]
mod signals;
#[cfg(unix)]
mod terminal;
mod typed_forms;
