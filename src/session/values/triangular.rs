//! The irreducible triangular sets of a variety.

use serde_json::{Value as Json, json};

use super::{Ideal, Object, PolynomialRing, Value, reasons};
use crate::field::Field;
use crate::ideal::{Associated, Chain};
use crate::render::{Text, count, notation};
use crate::session::ambient::Ambient;

/// It is written as the list of its polynomials, and remembers how their variables are ranked.
#[derive(Clone)]
pub struct TriangularSet {
    pub ring: PolynomialRing,
    chain: Chain,
}

impl TriangularSet {
    fn written(&self, f: &crate::ideal::Polynomial) -> String {
        notation::terms(&self.ring.field, &self.ring.variables, f.terms())
    }

    fn texts(&self) -> Vec<String> {
        self.chain.polynomials.iter().map(|f| self.written(f)).collect()
    }

    fn formula(&self) -> String {
        notation::bracketed('[', &self.texts(), ']')
    }

    /// The variables that lead no polynomial.
    fn free(&self) -> Vec<&str> {
        let leading: Vec<_> = self.chain.initials().map(|(variable, _)| variable).collect();
        let free = (0..self.ring.variables.len()).filter(|variable| !leading.contains(variable));
        free.map(|variable| self.ring.variables[variable].as_str()).collect()
    }

    /// Those that are not constants, each once.
    fn initials(&self) -> Vec<String> {
        let mut texts = Vec::new();
        for (_, initial) in self.chain.initials().filter(|(_, initial)| !initial.is_constant()) {
            texts.extend(Some(self.written(&initial)).filter(|text| !texts.contains(text)));
        }
        texts
    }

    /// `free x, y; where x != 0`
    fn description(&self) -> String {
        let free = self.free();
        let free = if free.is_empty() { "no free variable".to_owned() } else { format!("free {}", free.join(", ")) };
        let conditions: Vec<_> = self.initials().iter().map(|initial| format!("{initial} != 0")).collect();
        if conditions.is_empty() { free } else { format!("{free}; where {}", conditions.join(", ")) }
    }
}

impl Object for TriangularSet {
    fn kind(&self) -> &'static str {
        "list"
    }

    fn text(&self, _: &Ambient) -> Text {
        Text::new().formula(self.formula())
    }

    fn notes(&self, _: &Ambient) -> Vec<String> {
        vec![self.description()]
    }

    fn keys(&self, _: &Ambient) -> Json {
        json!({ "items": self.texts() })
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("triangular set in `{}`, {}", self.ring.text(env), count(self.chain.polynomials.len(), "polynomial"))
    }

    fn field(&self) -> Option<&Field> {
        Some(&self.ring.field)
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.chain.polynomials.iter().map(|f| self.ring.export(f.clone()).into()).collect())
    }
}

/// One set for each minimal prime.
pub struct Triangulation {
    whole: Ideal,
    primes: Vec<Associated>,
    sets: Vec<TriangularSet>,
}

impl Triangulation {
    pub fn new(whole: Ideal, primes: Vec<Associated>) -> Triangulation {
        let chains = crate::work::parallel_map(&primes, |part| part.component.prime.chain());
        let sets = chains.into_iter().map(|chain| TriangularSet { ring: whole.ring.clone(), chain }).collect();
        Triangulation { whole, primes, sets }
    }
}

impl Object for Triangulation {
    fn kind(&self) -> &'static str {
        "triangulation"
    }

    fn text(&self, _: &Ambient) -> Text {
        let items = self.sets.iter().map(|set| (set.formula(), set.description()));
        Text::new().formula(notation::annotated(items))
    }

    fn notes(&self, _: &Ambient) -> Vec<String> {
        self.sets.is_empty().then(|| "the unit ideal has no components".to_owned()).into_iter().collect()
    }

    fn keys(&self, _: &Ambient) -> Json {
        let entry =
            |set: &TriangularSet| json!({ "polynomials": set.texts(), "free": set.free(), "initials": set.initials() });
        json!({ "sets": self.sets.iter().map(entry).collect::<Json>() })
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("{} in `{}`", count(self.sets.len(), "triangular set"), self.whole.ring.text(env))
    }

    fn proof(&self, _: &Ambient) -> Option<Text> {
        Some(reasons::variety::chains(&self.whole, &self.primes))
    }

    fn field(&self) -> Option<&Field> {
        self.whole.field()
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.sets.iter().cloned().map(Value::from).collect())
    }
}
