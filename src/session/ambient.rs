//! What a value needs to know of its session: the settings, and how fields are called there.

use rpds::VectorSync;

use super::settings::Settings;
use crate::field::{Element, Field};
use crate::radicals::Radicals;
use crate::render::notation;
use crate::syntax::Name;

#[derive(Clone)]
pub struct Ambient {
    pub settings: Settings,
    pub current: Field,
    /// The named fields, oldest first.
    fields: VectorSync<(Name, Field)>,
    /// The quotient that each field was declared as, often far shorter than its Gröbner basis.
    pub declarations: VectorSync<(Field, String)>,
    /// The roots that each splitting field was built for.
    pub roots: VectorSync<(Field, Vec<Element>)>,
    pub radicals: Radicals,
}

impl Ambient {
    pub fn new(settings: Settings) -> Ambient {
        Ambient {
            settings,
            current: Field::rationals(),
            fields: Default::default(),
            declarations: Default::default(),
            roots: Default::default(),
            radicals: Radicals::default(),
        }
    }

    pub fn name_field(&mut self, name: &Name, field: &Field) {
        self.fields.push_back_mut((name.clone(), field.clone()));
    }

    pub fn forget_field(&mut self, name: &str) {
        self.fields = self.fields.iter().filter(|(other, _)| other != name).cloned().collect();
    }

    pub fn fields(&self) -> impl Iterator<Item = &(Name, Field)> {
        self.fields.iter()
    }

    pub fn field_names(&self) -> impl Iterator<Item = &str> {
        self.fields().map(|(name, _)| name.as_str()).chain(["Q"])
    }

    /// How to refer to `field` in input: `Q`, `GF(p)`, its name, or else its definition.
    pub fn name_of(&self, field: &Field) -> String {
        match self.fields.iter().rev().find(|(_, named)| named == field) {
            Some((name, _)) if field.parent().is_some() => name.to_string(),
            _ if field.parent().is_some() && field.radical().is_none() => format!("({})", self.definition_of(field)),
            _ => self.definition_of(field),
        }
    }

    /// The right-hand side of a `field` statement that declares `field`.
    pub fn definition_of(&self, field: &Field) -> String {
        let Some(parent) = field.parent() else { return notation::prime_field(field) };
        if field.radical().is_some() {
            return format!("Q({})", field.names().join(", "));
        }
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
