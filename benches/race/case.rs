//! What the benchmark runs.

use serde_json::Value;

pub struct Family {
    pub title: &'static str,
    pub cases: Vec<Case>,
}

pub struct Case {
    pub name: String,
    /// Statements that are timed too, and that define what the peer is given.
    pub setup: String,
    pub statement: String,
    pub expected: Expected,
    pub peer: Option<Peer>,
}

/// What the last statement's JSON must show, so that a wrong answer is never timed.
pub enum Expected {
    /// The list under this key has this length.
    Length(&'static str, usize),
    /// The list under this key is not empty.
    Some(&'static str),
    /// A polynomial with at least this many terms.
    Terms(usize),
}

impl Expected {
    pub fn holds(&self, answer: &Value) -> bool {
        let length = |key: &str| answer[key].as_array().map_or(0, Vec::len);
        match self {
            Expected::Length(key, count) => length(key) == *count,
            Expected::Some(key) => length(key) > 0,
            Expected::Terms(count) => {
                answer["kind"] == "polynomial" && answer["text"].to_string().split(' ').count() >= 2 * count - 1
            }
        }
    }
}

/// Another system, which is handed a value by `export` and timed on one call.
pub struct Peer {
    pub system: System,
    /// The name of the value.
    pub value: &'static str,
    pub call: &'static str,
}

#[derive(Clone, Copy)]
pub enum System {
    Gp,
    Singular,
}
