//! Maps between fields as values. One is written as the list of the images of the generators.

use serde_json::{Value as Json, json};

use super::{Object, Operator, Polynomial, Value};
use crate::field::Field;
use crate::render::{Text, notation};
use crate::session::ambient::Ambient;
use crate::syntax::{Error, Result};
use crate::tower::Embedding;

fn images(map: &Embedding) -> Vec<String> {
    map.images.iter().map(|image| notation::element(&map.target, image)).collect()
}

impl Object for Embedding {
    fn kind(&self) -> &'static str {
        "map"
    }

    fn text(&self, _: &Ambient) -> Text {
        Text::new().formula(notation::bracketed('[', &images(self), ']'))
    }

    fn notes(&self, env: &Ambient) -> Vec<String> {
        let generators = format!("[{}]", self.source.names().join(", "));
        vec![format!("the images of `{generators}` under a {}", self.summary(env))]
    }

    fn keys(&self, _: &Ambient) -> Json {
        json!({ "generators": self.source.names(), "images": images(self) })
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("map from `{}` to `{}`", env.name_of(&self.source), env.name_of(&self.target))
    }

    fn field(&self) -> Option<&Field> {
        Some(&self.target)
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.images.iter().map(|image| Polynomial::element(&self.target, image.clone()).into()).collect())
    }

    fn equals(&self, _: &Ambient, other: &Value) -> Option<Result<bool>> {
        Some(Ok(self == other.downcast::<Embedding>()?))
    }

    fn operate(&self, env: &Ambient, operator: Operator, other: &Value) -> Option<Result<Value>> {
        let first = other.downcast::<Embedding>().filter(|_| operator == Operator::Multiply)?;
        if !self.source.contains(&first.target) {
            let (end, start) = (env.name_of(&first.target), env.name_of(&self.source));
            return Some(Err(Error::new(format!("the right map ends in {end}, but the left one starts from {start}"))));
        }
        Some(Ok(self.after(first).into()))
    }
}
