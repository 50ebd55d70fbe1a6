//! What a statement gave: text for people, and one JSON object for programs.

use serde_json::{Map, Value as Json, json};

use crate::render::{Locate, Text, describe};
use crate::syntax::{Error, Name};

/// Opens the note that `time` adds, which a replayed transcript does not compare.
pub const TIMING: &str = "time: ";

#[derive(Clone, Debug)]
pub struct Report {
    pub line: usize,
    pub seconds: f64,
    pub outcome: Result<Output, Error>,
}

#[derive(Clone, Debug, Default)]
pub struct Output {
    /// The `kind` of the JSON object.
    pub kind: &'static str,
    /// The name that was assigned to.
    pub name: Option<Name>,
    /// The value alone.
    pub text: Text,
    /// Remarks such as the field that the value lives in.
    pub notes: Vec<String>,
    /// The keys of this kind, if the session was asked for JSON.
    pub keys: Map<String, Json>,
    /// Not to be shortened, even on a terminal.
    pub whole: bool,
}

impl Output {
    /// The value with its name and notes, as the prompt shows it.
    pub fn display(&self) -> Text {
        let mut text = self.text.clone();
        if let Some(name) = &self.name {
            let declarer =
                if matches!(self.kind, "field" | "ideal") { format!("{} ", self.kind) } else { String::new() };
            text = text.prefixed(&format!("{declarer}{name} = "));
        }
        self.notes.iter().fold(text, Text::note)
    }
}

impl Report {
    pub fn json(&self) -> Map<String, Json> {
        let (kind, text) = match &self.outcome {
            Ok(output) => (output.kind, output.text.plain()),
            Err(error) => ("error", error.hint.iter().fold(error.to_string(), |text, hint| text + "; " + hint)),
        };
        let common = [
            ("kind", json!(kind)),
            ("line", json!(self.line)),
            ("seconds", json!(self.seconds)),
            ("text", text.into()),
        ];
        let mut object: Map<_, _> = common.into_iter().map(|(key, value)| (key.to_owned(), value)).collect();
        let mut put = |key: &str, value: Json| object.insert(key.to_owned(), value);
        match &self.outcome {
            Ok(output) => {
                if let Some(name) = &output.name {
                    put("name", name.as_str().into());
                }
                if !output.notes.is_empty() {
                    put("notes", output.notes.iter().map(|note| note.replace('`', "")).collect());
                }
                object.extend(output.keys.clone());
            }
            Err(error) => {
                let place = error.piece.as_ref().zip(error.span).map(|(piece, span)| piece.place(span));
                put("line", place.map_or(self.line, |place| place.line).into());
                put("column", place.map_or(1, |place| place.column).into());
                if let Some(path) = error.piece.as_ref().and_then(|piece| piece.source.path.as_ref()) {
                    put("file", path.to_string_lossy().into());
                }
            }
        }
        object
    }

    /// The lines that stand under the statement in a transcript.
    pub fn transcript(&self) -> String {
        match &self.outcome {
            Ok(output) => output.display().tagged(Default::default()).to_string(),
            Err(error) => describe(error, Locate::Never, None).to_string(),
        }
    }
}
