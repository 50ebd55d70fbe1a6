//! Everything that a session remembers. Copying it costs nothing, which is how a failed statement
//! leaves no trace.

use std::ops::{Deref, DerefMut};
use std::path::PathBuf;

use rpds::{HashTrieMapSync, HashTrieSetSync, RedBlackTreeMapSync, VectorSync};

use super::ambient::{Ambient, generator_index};
use super::settings::Settings;
use super::values::{Polynomial, Value};
use crate::field::Field;
use crate::syntax::Name;

#[derive(Clone)]
pub struct Environment {
    ambient: Ambient,
    /// `_`
    pub last: Option<Value>,
    values: RedBlackTreeMapSync<Name, Value>,
    pub indeterminates: HashTrieSetSync<Name>,
    /// For each indeterminate, the polynomial in it that was factored last.
    pub factored: HashTrieMapSync<Name, Polynomial>,
    /// The statements that rebuild this session, from the seed that it started with.
    pub log: VectorSync<String>,
    pub first_seed: u64,
    /// What `save` has written to each file.
    pub saved: HashTrieMapSync<PathBuf, String>,
}

impl Environment {
    pub fn new(settings: Settings) -> Environment {
        Environment {
            ambient: Ambient::new(settings),
            last: None,
            values: Default::default(),
            indeterminates: Default::default(),
            factored: Default::default(),
            log: Default::default(),
            first_seed: settings.seed,
            saved: Default::default(),
        }
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        if name == "_" { self.last.as_ref() } else { self.values.get(name) }
    }

    pub fn assign(&mut self, name: &Name, value: Value) {
        self.forget(name);
        if let Some(field) = value.downcast::<Field>() {
            self.name_field(name, field);
        }
        self.values.insert_mut(name.clone(), value);
    }

    /// Whether there was such a name.
    pub fn forget(&mut self, name: &str) -> bool {
        if self.values.get(name).is_some_and(|value| value.downcast::<Field>().is_some()) {
            self.forget_field(name);
        }
        self.values.remove_mut(name)
    }

    /// In alphabetical order.
    pub fn values(&self) -> impl Iterator<Item = (&Name, &Value)> {
        self.values.iter()
    }

    /// Values, indeterminates and the generators of the current field.
    pub fn known_names(&self) -> impl Iterator<Item = &str> {
        let generators = self.current.names().iter().map(|name| name.as_str());
        self.values.keys().chain(&self.indeterminates).map(Name::as_str).chain(generators)
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.get(name).is_some() || self.indeterminates.contains(name) || generator_index(&self.current, name).is_some()
    }
}

impl Deref for Environment {
    type Target = Ambient;

    fn deref(&self) -> &Ambient {
        &self.ambient
    }
}

impl DerefMut for Environment {
    fn deref_mut(&mut self) -> &mut Ambient {
        &mut self.ambient
    }
}
