//! Lists of values.

use rpds::VectorSync;
use serde_json::{Value as Json, json};

use super::{Message, Object, Value, approximation};
use crate::field::Field;
use crate::radicals;
use crate::render::{Text, count, notation};
use crate::session::ambient::Ambient;
use crate::syntax::{Error, Result};

/// Lists share their items, so without bounds `L = [L, L]` would soon be too large to print.
const DEEPEST: usize = 32;
pub const LARGEST: usize = 10_000_000;

/// Joining a short list to a long one costs only the short one.
#[derive(Clone, Default)]
pub struct List {
    items: VectorSync<Value>,
    /// That of the deepest list among the items.
    inner_depth: usize,
    /// How many items there are at all depths.
    weight: usize,
}

impl<T: Into<Value>> FromIterator<T> for List {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> List {
        let mut list = List::default();
        items.into_iter().for_each(|item| list.push(item.into()));
        list
    }
}

impl List {
    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn push(&mut self, item: Value) {
        if let Some(inner) = item.downcast::<List>() {
            self.inner_depth = self.inner_depth.max(inner.inner_depth + 1);
            self.weight += inner.weight;
        }
        self.weight += 1;
        self.items.push_back_mut(item);
    }

    pub fn joined(&self, more: Vec<Value>) -> Result<List> {
        let mut list = self.clone();
        more.into_iter().for_each(|item| list.push(item));
        list.within_bounds()
    }

    pub fn check_bounds(&self) -> Result<()> {
        if self.inner_depth >= DEEPEST || self.weight > LARGEST {
            return Err(Error::new(format!("a list is limited to {DEEPEST} levels and {LARGEST} items")));
        }
        Ok(())
    }

    pub fn within_bounds(self) -> Result<List> {
        self.check_bounds().map(|()| self)
    }

    fn texts(&self, env: &Ambient) -> Vec<String> {
        self.items.iter().inspect(|_| crate::work::poll()).map(|item| item.text(env).without_notes().plain()).collect()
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

    fn approximation(&self, env: &Ambient, digits: usize) -> Option<Result<Message>> {
        let numbers: Vec<_> = self.items.iter().map(|item| item.polynomial()?.number()).collect::<Option<_>>()?;
        Some(env.settings.allow_decimals(numbers.len(), digits).map(|()| {
            let values: Vec<_> = numbers.iter().map(|number| radicals::approximation(number, digits)).collect();
            approximation::listed(&values, digits)
        }))
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.items.iter().cloned().collect())
    }

    fn item(&self, position: usize) -> Option<Value> {
        self.items.get(position).cloned()
    }

    fn length(&self) -> Option<usize> {
        Some(self.items.len())
    }
}
