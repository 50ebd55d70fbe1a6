//! Lists of values.

use serde_json::{Value as Json, json};

use super::{Object, Value};
use crate::field::Field;
use crate::render::{Text, count, notation};
use crate::session::ambient::Ambient;
use crate::syntax::{Error, Result};

/// Lists share their items, so without bounds `L = [L, L]` would soon be too large to print.
const DEEPEST: usize = 32;
const LARGEST: usize = 10_000_000;

pub struct List {
    items: Vec<Value>,
    depth: usize,
    /// How many items there are at all depths.
    weight: usize,
}

impl<T: Into<Value>> FromIterator<T> for List {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> List {
        let items: Vec<Value> = items.into_iter().map(Into::into).collect();
        let inner = || items.iter().filter_map(Value::downcast::<List>);
        let depth = 1 + inner().map(|list| list.depth).max().unwrap_or(0);
        let weight = items.len() + inner().map(|list| list.weight).sum::<usize>();
        List { items, depth, weight }
    }
}

impl List {
    pub fn within_bounds(self) -> Result<List> {
        if self.depth > DEEPEST || self.weight > LARGEST {
            return Err(Error::new(format!("a list is limited to {DEEPEST} levels and {LARGEST} items")));
        }
        Ok(self)
    }

    fn texts(&self, env: &Ambient) -> Vec<String> {
        self.items.iter().map(|item| item.text(env).without_notes().plain()).collect()
    }
}

impl Object for List {
    fn kind(&self) -> &'static str {
        "list"
    }

    fn text(&self, env: &Ambient) -> Text {
        Text::new().formula(notation::bracketed('[', &self.texts(env), ']'))
    }

    fn keys(&self, env: &Ambient) -> Json {
        json!({ "items": self.texts(env) })
    }

    fn summary(&self, _: &Ambient) -> String {
        format!("list of {}", count(self.items.len(), "item"))
    }

    fn field(&self) -> Option<&Field> {
        self.items.first()?.field()
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.items.clone())
    }
}
