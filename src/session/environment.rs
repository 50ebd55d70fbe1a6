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
    /// The variables of the loops that are running, or of the function that is. They hide all other names.
    pub locals: Vec<(Name, Value)>,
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
            locals: Vec::new(),
            indeterminates: Default::default(),
            factored: Default::default(),
            log: Default::default(),
            first_seed: settings.seed,
            saved: Default::default(),
        }
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        if name == "_" { self.last.as_ref() } else { self.local(name).or_else(|| self.values.get(name)) }
    }

    pub fn local(&self, name: &str) -> Option<&Value> {
        self.locals.iter().rev().find(|(local, _)| local == name).map(|(_, value)| value)
    }

    pub fn assign_local(&mut self, name: &Name, value: Value) {
        match self.locals.iter_mut().rev().find(|(local, _)| local == name) {
            Some((_, slot)) => *slot = value,
            None => self.locals.push((name.clone(), value)),
        }
    }

    pub fn assign(&mut self, name: &Name, value: Value) {
        if self.values.get(name).is_some_and(|old| old.downcast::<Field>().is_some()) {
            self.forget_field(name);
        }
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
        let generators = self.current.letter_names().map(|name| name.as_str());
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
