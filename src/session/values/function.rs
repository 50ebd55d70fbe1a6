//! Functions that the user defines.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::{Object, Value};
use crate::render::{Text, enumerate_quoted};
use crate::session::ambient::Ambient;
use crate::syntax::{Name, Piece, Result, Span};

/// It is kept as it was typed, because what its names mean is settled only when it is called.
pub struct Function {
    pub name: Name,
    pub parameters: Vec<Name>,
    /// The statement that defined it, and the definition within that.
    pub piece: Arc<Piece>,
    pub span: Span,
}

impl Function {
    pub fn definition(&self) -> &str {
        self.piece.source.slice(self.span)
    }

    /// The definition of the same function under another name.
    pub fn definition_as(&self, name: &str) -> String {
        let definition = self.definition();
        name.to_owned() + &definition[definition.find(['(', '（']).unwrap_or_default()..]
    }

    /// `p(n)`
    pub fn header(&self) -> String {
        format!("{}({})", self.name, self.parameters.join(", "))
    }
}

impl Object for Function {
    fn kind(&self) -> &'static str {
        "function"
    }

    fn text(&self, _: &Ambient) -> Text {
        Text::new().verbatim(self.definition())
    }

    fn keys(&self, _: &Ambient) -> Json {
        json!({ "parameters": self.parameters.iter().map(Name::as_str).collect::<Json>() })
    }

    fn summary(&self, _: &Ambient) -> String {
        match self.parameters[..] {
            [] => "function with no parameter".to_owned(),
            _ => format!("function of {}", enumerate_quoted(&self.parameters, "and")),
        }
    }

    fn equals(&self, _: &Ambient, other: &Value) -> Option<Result<bool>> {
        Some(Ok(self.definition() == other.downcast::<Function>()?.definition()))
    }
}
