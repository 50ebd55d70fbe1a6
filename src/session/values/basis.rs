//! Gröbner bases as values.

use std::sync::OnceLock;

use serde_json::Value as Json;

use super::Ideal;
use super::{Object, Operator, Value, reasons};
use crate::field::Field;
use crate::render::{Text, count};
use crate::session::ambient::Ambient;
use crate::syntax::Result;
use crate::work;

/// An ideal, shown by its reduced basis.
pub struct GroebnerBasis {
    ideal: Ideal,
    texts: OnceLock<Vec<String>>,
}

impl GroebnerBasis {
    pub fn of(ideal: Ideal) -> GroebnerBasis {
        ideal.engine().allowed_basis(ideal.order);
        GroebnerBasis { ideal, texts: OnceLock::new() }
    }

    fn texts(&self) -> &[String] {
        work::once(&self.texts, || self.ideal.texts(self.ideal.basis())).as_slice()
    }
}

impl Object for GroebnerBasis {
    fn kind(&self) -> &'static str {
        "groebner"
    }

    fn text(&self, env: &Ambient) -> Text {
        Text::new().formula(self.ideal.formula(self.texts(), env))
    }

    fn keys(&self, _: &Ambient) -> Json {
        self.ideal.keys_with("basis", self.texts())
    }

    fn proof(&self, env: &Ambient) -> Option<Text> {
        Some(reasons::basis(&self.ideal, env))
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("Groebner basis in `{}`, {}", self.ideal.ring.text(env), count(self.ideal.basis().len(), "polynomial"))
    }

    fn field(&self) -> Option<&Field> {
        self.ideal.field()
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.ideal.values(self.ideal.basis()))
    }

    fn ideal(&self) -> Option<Ideal> {
        Some(self.ideal.clone())
    }

    fn equals(&self, env: &Ambient, other: &Value) -> Option<Result<bool>> {
        self.ideal.equals(env, other)
    }

    fn operate(&self, env: &Ambient, operator: Operator, other: &Value) -> Option<Result<Value>> {
        self.ideal.operate(env, operator, other)
    }
}
