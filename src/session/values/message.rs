//! Answers that are not mathematics.

use serde_json::{Value as Json, json};

use super::{Object, Value};
use crate::render::Text;
use crate::session::ambient::Ambient;
use crate::syntax::Result;

/// The output of a command such as `help`. It does not replace `_`.
pub struct Message {
    kind: &'static str,
    text: Text,
    keys: Json,
}

impl Message {
    pub fn new(kind: &'static str, text: Text) -> Message {
        Message { kind, text, keys: Json::Null }
    }

    pub fn note(note: impl Into<String>) -> Message {
        Message::new("message", Text::new().note(note))
    }

    pub fn silence() -> Message {
        Message::new("message", Text::new())
    }

    pub fn is_silence(&self) -> bool {
        self.kind == "message" && self.text.is_empty()
    }

    pub fn with_keys(self, keys: Json) -> Message {
        Message { keys, ..self }
    }
}

impl Object for Message {
    fn kind(&self) -> &'static str {
        self.kind
    }

    fn text(&self, _: &Ambient) -> Text {
        self.text.clone()
    }

    fn keys(&self, _: &Ambient) -> Json {
        self.keys.clone()
    }
}

pub struct Truth(pub bool);

impl Object for Truth {
    fn kind(&self) -> &'static str {
        "boolean"
    }

    fn text(&self, _: &Ambient) -> Text {
        Text::new().formula(self.0.to_string())
    }

    fn keys(&self, _: &Ambient) -> Json {
        json!({ "value": self.0 })
    }

    fn equals(&self, _: &Ambient, other: &Value) -> Option<Result<bool>> {
        Some(Ok(self.0 == other.downcast::<Truth>()?.0))
    }
}
