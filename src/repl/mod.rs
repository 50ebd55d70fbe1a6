//! The terminal: printing in colour, the prompt, and playing a script to a class.

mod console;
mod demo;
mod editor;
mod history;
mod keys;
mod paint;
mod prompt;

pub use self::console::{Console, Format, Unread};
pub use demo::play;
pub use prompt::Prompt;

pub const PROMPT: &str = ">> ";
pub const CONTINUATION: &str = ".. ";
