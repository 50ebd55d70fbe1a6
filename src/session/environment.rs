//! Everything that a session remembers. Copying it costs nothing, which is how a failed statement
//! leaves no trace.

use std::path::PathBuf;

use rpds::{HashTrieMapSync, HashTrieSetSync, RedBlackTreeMapSync, VectorSync};

use super::settings::Settings;
use super::values::{Polynomial, Value};
use crate::field::{Element, Field};
use crate::render::notation;
use crate::syntax::Name;

#[derive(Clone)]
pub struct Environment {
    pub settings: Settings,
    pub current: Field,
    /// `_`
    pub last: Option<Value>,
    values: RedBlackTreeMapSync<Name, Value>,
    /// The named fields, oldest first.
    fields: VectorSync<(Name, Field)>,
    /// The quotient that each field was declared as, often far shorter than its Gröbner basis.
    pub declarations: VectorSync<(Field, String)>,
    /// The roots that each splitting field was built for.
    pub roots: VectorSync<(Field, Vec<Element>)>,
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
            settings,
            current: Field::rationals(),
            last: None,
            values: Default::default(),
            fields: Default::default(),
            declarations: Default::default(),
            roots: Default::default(),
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
            self.fields.push_back_mut((name.clone(), field.clone()));
        }
        self.values.insert_mut(name.clone(), value);
    }

    /// Whether there was such a name.
    pub fn forget(&mut self, name: &str) -> bool {
        if self.values.get(name).is_some_and(|value| value.downcast::<Field>().is_some()) {
            self.fields = self.fields.iter().filter(|(other, _)| other != name).cloned().collect();
        }
        self.values.remove_mut(name)
    }

    /// In alphabetical order.
    pub fn values(&self) -> impl Iterator<Item = (&Name, &Value)> {
        self.values.iter()
    }

    pub fn fields(&self) -> impl Iterator<Item = &(Name, Field)> {
        self.fields.iter()
    }

    pub fn field_names(&self) -> impl Iterator<Item = &str> {
        self.fields().map(|(name, _)| name.as_str()).chain(["Q"])
    }

    /// Values, indeterminates and the generators of the current field.
    pub fn known_names(&self) -> impl Iterator<Item = &str> {
        let generators = self.current.names().iter().map(|name| name.as_str());
        self.values.keys().chain(&self.indeterminates).map(Name::as_str).chain(generators)
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.get(name).is_some() || self.indeterminates.contains(name) || generator_index(&self.current, name).is_some()
    }

    /// How to refer to `field` in input: `Q`, `GF(p)`, its name, or else its definition.
    pub fn name_of(&self, field: &Field) -> String {
        match self.fields.iter().rev().find(|(_, named)| named == field) {
            Some((name, _)) if field.parent().is_some() => name.to_string(),
            _ if field.parent().is_some() => format!("({})", self.definition_of(field)),
            _ => self.definition_of(field),
        }
    }

    /// The right-hand side of a `field` statement that declares `field`.
    pub fn definition_of(&self, field: &Field) -> String {
        let Some(parent) = field.parent() else { return notation::prime_field(field) };
        let quotient = match self.declarations.iter().rev().find(|(declared, _)| declared == field) {
            Some((_, quotient)) => quotient.clone(),
            None => {
                notation::quotient(notation::new_names(field), &notation::equations(field), notation::new_order(field))
            }
        };
        self.name_of(parent) + &quotient
    }
}

/// Which of the generators of `field` is called `name`.
pub fn generator_index(field: &Field, name: &str) -> Option<usize> {
    field.names().iter().position(|generator| generator == name)
}
