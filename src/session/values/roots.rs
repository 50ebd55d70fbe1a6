//! The roots of a polynomial in a field.

use serde_json::{Value as Json, json};

use super::{List, Message, Object, Polynomial, Value};
use crate::field::Field;
use crate::render::{Text, count, notation};
use crate::session::ambient::Ambient;
use crate::syntax::Result;
use crate::tower::Root;

/// It is written as the list of the distinct roots.
pub struct Roots {
    field: Field,
    values: Vec<Polynomial>,
    multiplicities: Vec<usize>,
}

impl Roots {
    pub fn new(field: &Field, roots: Vec<Root>) -> Roots {
        let parts = |root: Root| (Polynomial::element(field, root.value), root.multiplicity);
        let (values, multiplicities) = roots.into_iter().map(parts).unzip();
        Roots { field: field.clone(), values, multiplicities }
    }
}

impl Object for Roots {
    fn kind(&self) -> &'static str {
        "roots"
    }

    fn text(&self, _: &Ambient) -> Text {
        let texts: Vec<_> = self.values.iter().map(|value| value.as_str().to_owned()).collect();
        Text::new().formula(notation::bracketed('[', &texts, ']'))
    }

    fn notes(&self, env: &Ambient) -> Vec<String> {
        if self.values.is_empty() {
            return vec![format!("no root in `{}`", env.name_of(&self.field))];
        }
        if self.multiplicities.iter().all(|m| *m == 1) {
            return Vec::new();
        }
        let all: Vec<_> = self.multiplicities.iter().map(usize::to_string).collect();
        vec![format!("multiplicities: {}", all.join(", "))]
    }

    fn keys(&self, _: &Ambient) -> Json {
        let entry = |(value, m): (&Polynomial, &usize)| json!({ "root": value.as_str(), "multiplicity": m });
        json!({ "roots": self.values.iter().zip(&self.multiplicities).map(entry).collect::<Json>() })
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("{} in `{}`", count(self.values.len(), "root"), env.name_of(&self.field))
    }

    fn field(&self) -> Option<&Field> {
        Some(&self.field)
    }

    fn multiplicities(&self) -> Option<Vec<usize>> {
        Some(self.multiplicities.clone())
    }

    fn approximation(&self, env: &Ambient, digits: usize) -> Option<Result<Message>> {
        self.values.iter().cloned().collect::<List>().approximation(env, digits)
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.values.iter().cloned().map(Value::from).collect())
    }
}
