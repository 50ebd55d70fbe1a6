//! What a value needs to know of its session: the settings, and how fields are called there.

use rpds::VectorSync;

use super::settings::Settings;
use crate::field::{Element, Field};
use crate::radicals::Radicals;
use crate::render::notation;
use crate::syntax::{Error, Name, Result};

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
            _ if field.variables() > 0 && field.radical().is_none() && !self.is_over_named(field) => {
                format!("({})", self.definition_of(field))
            }
            _ => self.definition_of(field),
        }
    }

    /// `a generator of K`, for the letter of `field` that is called `name`.
    pub fn describe_letter(&self, field: &Field, name: &str) -> String {
        format!("a {} of {}", role(field, name), self.name_of(field))
    }

    /// Whether `field` only adds parameters to a named one, and so is written `K(t)`.
    fn is_over_named(&self, field: &Field) -> bool {
        self.fields().any(|(_, named)| field.parent() == Some(named) && named.variables() == field.variables())
    }

    /// The right-hand side of a `field` statement that declares `field`.
    pub fn definition_of(&self, field: &Field) -> String {
        self.definition_with(field, &[])
    }

    /// That of the rational functions over `field` in more `parameters`. Brackets multiply after a quotient, so the
    /// parameters go further down the tower, until they can follow a name.
    fn definition_with(&self, field: &Field, parameters: &[String]) -> String {
        let Some(parent) = field.parent().filter(|_| field.variables() > 0) else {
            return notation::ground_field(field.prime_field())
                + &notation::parameters(&[field.parameters(), parameters].concat());
        };
        let parameters = [&field.parameters()[parent.parameter_count()..], parameters].concat();
        let is_named = self.fields().any(|(_, named)| named == parent);
        let below = match is_named || parameters.is_empty() {
            true => self.name_of(parent) + &notation::parameters(&parameters),
            false => self.definition_with(parent, &parameters),
        };
        if field.variables() == parent.variables() {
            return below;
        }
        if field.radical().is_some() {
            return notation::adjoined("Q", field.names()) + &notation::parameters(&parameters);
        }
        let quotient = match self.declarations.iter().rev().find(|(declared, _)| declared == field) {
            Some((_, quotient)) => quotient.clone(),
            None => {
                notation::quotient(notation::new_names(field), &notation::equations(field), notation::new_order(field))
            }
        };
        if below.contains('<') && !below.starts_with('(') { format!("({below}){quotient}") } else { below + &quotient }
    }

    /// Refuses a field with parameters to a `command` that works with numbers.
    pub fn require_numbers(&self, field: &Field, command: &str) -> Result<()> {
        let Some(name) = field.parameters().first() else { return Ok(()) };
        let error =
            Error::new(format!("`{command}` needs numbers, and `{name}` is a parameter of {}", self.name_of(field)));
        Err(error.hint(format!("give each parameter a value first, as in `subst(f, {name} = 2)`")))
    }

    /// Refuses a `base` that `field` has no finite degree over.
    pub fn require_algebraic(&self, field: &Field, base: &Field) -> Result<()> {
        let Some(name) = field.parameters().get(base.parameter_count()) else { return Ok(()) };
        let (field, base) = (self.name_of(field), self.name_of(base));
        Err(Error::new(format!("{field} has infinite degree over {base}, which lacks the parameter `{name}`")))
    }
}

/// Which of the letters of `field` is called `name`: its generators, and then its parameters.
pub fn generator_index(field: &Field, name: &str) -> Option<usize> {
    field.letter_names().position(|generator| generator == name)
}

/// What a letter of `field` is called in messages.
pub fn role(field: &Field, name: &str) -> &'static str {
    if field.parameters().iter().any(|parameter| parameter == name) { "parameter" } else { "generator" }
}
