//! One solution of a system, exactly.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::approximation::{self, BRIEF_DIGITS, chosen_values};
use super::solutions::Listing;
use super::{Message, Object, Polynomial, PolynomialRing, Value};
use crate::field::{Element, Field, Number};
use crate::render::{Text, decimal, enumerate, notation};
use crate::session::ambient::Ambient;
use crate::session::radicals::Branch;
use crate::solve::ExactPoint;
use crate::syntax::{Name, Result};

/// It is written as the list of its coordinates.
pub struct Point {
    /// Of the system.
    ring: PolynomialRing,
    field: Field,
    coordinates: Vec<Polynomial>,
    /// Absent over a finite field.
    place: Option<Place>,
}

/// Where a complex point stands among the solutions.
struct Place {
    listing: Listing,
    position: usize,
    /// The unknowns whose values generate its field.
    generators: Vec<usize>,
}

/// `a3`, `b3` and so on for the third solution. Conjugate points have one equation but are different numbers, and the
/// names keep their fields apart.
fn generator_names(ring: &PolynomialRing, position: usize) -> Vec<String> {
    let is_taken = |name: &String| ring.field.names().contains(name) || ring.position(name).is_some();
    let stems =
        (1..).flat_map(|length| "abcdefghjkmnpqrstuvw".chars().map(move |letter| letter.to_string().repeat(length)));
    stems
        .map(|stem| format!("{stem}{}", position + 1))
        .filter(|name| !is_taken(name))
        .take(ring.variables.len())
        .collect()
}

impl Point {
    pub(super) fn complex(ring: &PolynomialRing, listing: &Listing, position: usize) -> Point {
        let square_root = |radicand: Number| {
            let base = radicand.field.clone();
            let root = listing.env.root(radicand, 2, Branch::Principal).ok()?;
            let map = listing.env.compositum(&base, &root.field).ok()?;
            Some(Number { value: map.apply(&root.value), field: map.target })
        };
        let ExactPoint { field, coordinates, generators } =
            listing.solutions.exact(position, &generator_names(ring, position), &square_root);
        Point::new(ring, &field, &coordinates, Some(Place { listing: listing.clone(), position, generators }))
    }

    pub(super) fn finite(ring: &PolynomialRing, coordinates: &[Element]) -> Point {
        Point::new(ring, &ring.field, coordinates, None)
    }

    fn new(ring: &PolynomialRing, field: &Field, coordinates: &[Element], place: Option<Place>) -> Point {
        let coordinates = coordinates.iter().map(|x| Polynomial::element(field, x.clone())).collect();
        Point { ring: ring.clone(), field: field.clone(), coordinates, place }
    }

    fn texts(&self) -> Vec<String> {
        self.coordinates.iter().map(|x| x.as_str().to_owned()).collect()
    }
}

impl Object for Point {
    fn kind(&self) -> &'static str {
        "point"
    }

    fn text(&self, _: &Ambient) -> Text {
        Text::new().formula(notation::bracketed('[', &self.texts(), ']'))
    }

    fn notes(&self, env: &Ambient) -> Vec<String> {
        let Some(Place { listing, position, generators }) = &self.place else { return Vec::new() };
        if self.coordinates.iter().all(|x| x.rational().is_some()) {
            return Vec::new();
        }
        let mut values = chosen_values(&self.ring.field, &listing.embedding);
        let row = listing.solutions.rounded_at(*position, BRIEF_DIGITS);
        let names = &self.field.names()[self.ring.field.variables()..];
        values
            .extend(names.iter().zip(generators).map(|(name, v)| format!("`{name} = {}`", decimal::complex(&row[*v]))));
        let field = if generators.is_empty() { env.name_of(&self.field) } else { env.definition_of(&self.field) };
        let choice = (!values.is_empty()).then(|| format!("with {}", enumerate(values, "and")));
        [format!("in `{field}`")].into_iter().chain(choice).collect()
    }

    fn keys(&self, env: &Ambient) -> Json {
        let variables: Vec<_> = self.ring.variables.iter().map(Name::as_str).collect();
        json!({ "variables": variables, "items": self.texts(), "field": env.definition_of(&self.field) })
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("point over `{}`", env.name_of(&self.field))
    }

    fn field(&self) -> Option<&Field> {
        Some(&self.ring.field)
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.coordinates.iter().cloned().map(Value::from).collect())
    }

    /// A root of one polynomial is a number.
    fn polynomial(&self) -> Option<Polynomial> {
        self.coordinates.first().filter(|_| self.coordinates.len() == 1).cloned()
    }

    fn approximation(&self, env: &Ambient, digits: usize) -> Option<Result<Message>> {
        let Place { listing, position, .. } = self.place.as_ref()?;
        let allowed = env.settings.allow_decimals(listing.solutions.count, digits);
        Some(allowed.map(|()| approximation::listed(&listing.solutions.rounded_at(*position, digits), digits)))
    }

    /// Points of one set of solutions are compared without a field that holds both.
    fn equals(&self, _: &Ambient, other: &Value) -> Option<Result<bool>> {
        let (own, other) = (self.place.as_ref()?, other.downcast::<Point>()?.place.as_ref()?);
        Arc::ptr_eq(&own.listing.solutions, &other.listing.solutions).then_some(Ok(own.position == other.position))
    }
}
