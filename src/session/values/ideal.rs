//! Ideals and their Gröbner bases.

use std::sync::OnceLock;

use serde_json::{Value as Json, json};

use super::{Object, Polynomial, PolynomialRing, Value, common_field};
use crate::field::{Element, Field};
use crate::ideal;
use crate::poly::{OrderKind, Sparse};
use crate::render::{Text, count, notation};
use crate::session::environment::{Environment, generator_index};
use crate::session::eval::Context;
use crate::syntax::{Error, Expr, Name, Result};
use crate::work;

/// An ideal with names for its variables, and the order it is seen in. Clones share their bases.
#[derive(Clone)]
pub struct Ideal {
    pub ring: PolynomialRing,
    pub order: OrderKind,
    shared: ideal::Ideal,
}

impl Ideal {
    pub fn new(ring: PolynomialRing, generators: Vec<Sparse<Element>>, order: OrderKind) -> Ideal {
        Ideal { shared: ideal::Ideal::new(&ring.field, ring.variables.len(), order, generators), ring, order }
    }

    pub fn with_order(&self, order: OrderKind) -> Ideal {
        Ideal { order, ..self.clone() }
    }

    pub fn generators(&self) -> &[Sparse<Element>] {
        self.shared.generators()
    }

    /// Reduced, monic and ascending.
    pub fn basis(&self) -> Vec<Sparse<Element>> {
        self.shared.basis(self.order)
    }

    /// The engine's ideal, in this order.
    pub fn engine(&self) -> ideal::Ideal {
        if self.shared.order() == self.order {
            return self.shared.clone();
        }
        ideal::Ideal::new(&self.ring.field, self.ring.variables.len(), self.order, self.basis())
    }

    /// The same generators in a ring that also holds `others`, whose new variables come last.
    pub fn extended_to(&self, others: &[Polynomial], env: &Environment) -> Result<Ideal> {
        let mut ring = self.ring.clone();
        for f in others.iter().filter(|f| !f.is_integer()) {
            if f.moved_to(&ring.field, env).is_err() {
                ring.field = common_field(&ring.field, f.field(), env)?;
            }
            let new: Vec<_> = f.variables().iter().filter(|name| ring.position(name).is_none()).cloned().collect();
            ring.variables.extend(new);
        }
        if ring.field != self.ring.field
            && let Some(name) = self.ring.variables.iter().find(|name| generator_index(&ring.field, name).is_some())
        {
            let field = env.name_of(&ring.field);
            return Err(Error::new(format!("`{name}` is a variable of the ideal, but a generator of {field}")));
        }
        ring.variables.retain(|name| generator_index(&ring.field, name).is_none());
        Ok(if ring == self.ring { self.clone() } else { Ideal::new(ring, self.generators().to_vec(), self.order) })
    }

    /// The remainder of `f` by the basis.
    pub fn reduce(&self, f: &Polynomial, env: &Environment) -> Result<Polynomial> {
        let extended = self.extended_to(std::slice::from_ref(f), env)?;
        // Further variables count as coefficients, so only a larger field needs a new basis.
        let engine = if extended.ring.field == self.ring.field { self.engine() } else { extended.engine() };
        Ok(extended.ring.export(engine.normal_form(&extended.ring.import(f, env)?)))
    }

    /// Whether every generator of `other` lies in this ideal.
    fn includes(&self, other: &Ideal, env: &Environment) -> Result<bool> {
        let is_member =
            |f: &Sparse<Element>| self.reduce(&other.ring.export(f.clone()), env).map(|rest| rest.terms().is_zero());
        other.generators().iter().try_fold(true, |all, f| Ok(all && is_member(f)?))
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

    fn equals(&self, cx: &mut Context, other: &Value) -> Option<Result<bool>> {
        let other = other.ideal()?;
        Some(self.includes(&other, &cx.env).and_then(|holds| Ok(holds && other.includes(self, &cx.env)?)))
    }

    fn contains(&self, cx: &mut Context, element: &Expr) -> Option<Result<bool>> {
        Some(cx.within(&self.ring, |cx| cx.ideal(element)).and_then(|other| self.includes(&other, &cx.env)))
    }
}

/// An ideal, shown by its reduced basis.
pub struct GroebnerBasis {
    ideal: Ideal,
    basis: Vec<Sparse<Element>>,
    texts: OnceLock<Vec<String>>,
}

impl GroebnerBasis {
    pub fn of(ideal: Ideal) -> GroebnerBasis {
        GroebnerBasis { basis: ideal.basis(), ideal, texts: OnceLock::new() }
    }

    fn texts(&self) -> &[String] {
        work::once(&self.texts, || self.ideal.texts(&self.basis)).as_slice()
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
        format!("Groebner basis in `{}`, {}", self.ideal.ring.text(env), count(self.basis.len(), "polynomial"))
    }

    fn field(&self) -> Option<&Field> {
        self.ideal.field()
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.ideal.values(&self.basis))
    }

    fn ideal(&self) -> Option<Ideal> {
        Some(self.ideal.clone())
    }

    fn equals(&self, cx: &mut Context, other: &Value) -> Option<Result<bool>> {
        self.ideal.equals(cx, other)
    }

    fn contains(&self, cx: &mut Context, element: &Expr) -> Option<Result<bool>> {
        self.ideal.contains(cx, element)
    }
}
