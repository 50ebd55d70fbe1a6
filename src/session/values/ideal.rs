//! Ideals and their Gröbner bases.

use std::sync::{Arc, OnceLock};

use serde_json::{Value as Json, json};

use super::{Object, PolynomialRing, Value};
use crate::field::{Element, Field};
use crate::groebner;
use crate::poly::{OrderKind, Sparse};
use crate::render::{Text, count, notation};
use crate::session::environment::Environment;
use crate::syntax::Name;
use crate::work;

/// An ideal with names for its variables, and the order it is seen in. Clones share their bases.
#[derive(Clone)]
pub struct Ideal {
    pub ring: PolynomialRing,
    pub order: OrderKind,
    generators: Arc<[Sparse<Element>]>,
    bases: Arc<[OnceLock<Vec<Sparse<Element>>>; 3]>,
}

impl Ideal {
    pub fn new(ring: PolynomialRing, generators: Vec<Sparse<Element>>, order: OrderKind) -> Ideal {
        Ideal { ring, order, generators: generators.into(), bases: Arc::default() }
    }

    pub fn with_order(&self, order: OrderKind) -> Ideal {
        Ideal { order, ..self.clone() }
    }

    pub fn generators(&self) -> &[Sparse<Element>] {
        &self.generators
    }

    /// Reduced, monic and ascending.
    pub fn basis(&self) -> &[Sparse<Element>] {
        work::once::<Vec<_>>(&self.bases[self.order as usize], || {
            let field = &self.ring.field;
            let order = field.order().extended(self.order, self.ring.variables.len());
            let mut equations = field.groebner_basis();
            equations.extend(self.generators.iter().map(|generator| field.flatten(generator)));
            let basis = groebner::reduced_basis(field.characteristic(), &order, &equations);
            let monic = basis.iter().filter_map(|g| Some(field.unflatten(g.terms(), &g.leading(&order)?.coefficient)));
            monic.filter(|g| !g.is_zero()).collect()
        })
    }

    /// Each polynomial with its terms descending in the ideal's order.
    pub fn texts(&self, polynomials: &[Sparse<Element>]) -> Vec<String> {
        polynomials.iter().map(|f| self.ring.show(f, self.order)).collect()
    }

    /// `<f, g> in K[x,y] order lex`
    pub fn formula(&self, generators: &[String], env: &Environment) -> String {
        format!(
            "{} in {}{}",
            notation::bracketed('<', generators, '>'),
            self.ring.text(env),
            notation::order_suffix(self.order)
        )
    }

    /// The JSON keys that say where the polynomials under `key` live.
    fn keys_with(&self, key: &str, polynomials: &[String]) -> Json {
        let variables: Vec<_> = self.ring.variables.iter().map(Name::as_str).collect();
        json!({ key: polynomials, "variables": variables, "order": self.order.name() })
    }

    fn values(&self, polynomials: &[Sparse<Element>]) -> Vec<Value> {
        polynomials.iter().map(|f| self.ring.export(f.clone()).into()).collect()
    }
}

impl Object for Ideal {
    fn kind(&self) -> &'static str {
        "ideal"
    }

    fn text(&self, env: &Environment) -> Text {
        Text::new().formula(self.formula(&self.texts(self.generators()), env))
    }

    fn keys(&self, _: &Environment) -> Json {
        self.keys_with("generators", &self.texts(self.generators()))
    }

    fn summary(&self, env: &Environment) -> String {
        format!("ideal of `{}`, {}", self.ring.text(env), count(self.generators().len(), "generator"))
    }

    fn field(&self) -> Option<&Field> {
        Some(&self.ring.field)
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.values(self.generators()))
    }

    fn ideal(&self) -> Option<Ideal> {
        Some(self.clone())
    }
}

/// An ideal, shown by its reduced basis.
pub struct GroebnerBasis {
    ideal: Ideal,
    texts: OnceLock<Vec<String>>,
}

impl GroebnerBasis {
    pub fn of(ideal: Ideal) -> GroebnerBasis {
        ideal.basis();
        GroebnerBasis { ideal, texts: OnceLock::new() }
    }

    fn texts(&self) -> &[String] {
        work::once(&self.texts, || self.ideal.texts(self.ideal.basis())).as_slice()
    }
}

impl Object for GroebnerBasis {
    fn kind(&self) -> &'static str {
        "groebner"
    }

    fn text(&self, env: &Environment) -> Text {
        Text::new().formula(self.ideal.formula(self.texts(), env))
    }

    fn keys(&self, _: &Environment) -> Json {
        self.ideal.keys_with("basis", self.texts())
    }

    fn summary(&self, env: &Environment) -> String {
        format!("Groebner basis in `{}`, {}", self.ideal.ring.text(env), count(self.ideal.basis().len(), "polynomial"))
    }

    fn field(&self) -> Option<&Field> {
        self.ideal.field()
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.ideal.values(self.ideal.basis()))
    }

    fn ideal(&self) -> Option<Ideal> {
        Some(self.ideal.clone())
    }
}
