//! A primitive element, with the field rewritten on it.

use serde_json::{Value as Json, json};

use super::{Object, Polynomial, Value};
use crate::field::{Element, Field};
use crate::render::Text;
use crate::session::ambient::Ambient;
use crate::syntax::{Error, Result};
use crate::tower::{functions, relative};

/// It stands for the element. Its items are the element, its minimal polynomial, and each generator's expression.
pub struct Primitive {
    element: Polynomial,
    minpoly: Polynomial,
    generators: Vec<Polynomial>,
}

impl Primitive {
    pub fn of(field: &Field, env: &Ambient) -> Result<Primitive> {
        let relative::Primitive { element, minpoly, generators } = Primitive::find(field, env)?;
        let in_lambda = |f: &Vec<Element>| Polynomial::dense(field.ground(), "lambda", f);
        Ok(Primitive {
            element: Polynomial::element(field, element),
            minpoly: in_lambda(&minpoly),
            generators: generators.iter().map(in_lambda).collect(),
        })
    }

    pub fn find(field: &Field, env: &Ambient) -> Result<relative::Primitive> {
        if !field.has_parameters() {
            return Ok(relative::primitive(field));
        }
        functions::primitive(field).ok_or_else(|| {
            let (name, ground, p) = (env.name_of(field), env.name_of(field.ground()), field.characteristic());
            Error::new(format!("{name} has no primitive element over {ground}"))
                .hint(format!("it is inseparable, and its degree is above {p} over the field that the powers `r^{p}` of its elements generate"))
        })
    }

    fn expressions(&self) -> impl Iterator<Item = (&String, &str)> {
        self.element.field().names().iter().zip(self.generators.iter().map(Polynomial::as_str))
    }
}

impl Object for Primitive {
    fn kind(&self) -> &'static str {
        "primitive"
    }

    fn text(&self, env: &Ambient) -> Text {
        let text = self.element.text(env).note(format!("as `lambda`, it has `{} = 0`", self.minpoly.as_str()));
        self.expressions().fold(text, |text, (name, expression)| text.note(format!("`{name} = {expression}`")))
    }

    fn keys(&self, _: &Ambient) -> Json {
        let generators = self.expressions().map(|(name, value)| json!({ "generator": name, "value": value }));
        json!({ "element": self.element.as_str(), "minpoly": self.minpoly.as_str(), "generators": generators.collect::<Json>() })
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("primitive element of `{}`", env.name_of(self.element.field()))
    }

    fn field(&self) -> Option<&Field> {
        Some(self.element.field())
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some([&self.element, &self.minpoly].into_iter().chain(&self.generators).cloned().map(Value::from).collect())
    }

    fn polynomial(&self) -> Option<Polynomial> {
        Some(self.element.clone())
    }
}
