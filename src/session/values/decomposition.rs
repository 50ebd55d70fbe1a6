//! An ideal as an intersection of primary ones, or its radical as one of primes.

use serde_json::{Value as Json, json};

use super::{Ideal, List, Object, Value, reasons};
use crate::field::Field;
use crate::ideal::{self, Associated, Component};
use crate::render::{Text, count, notation};
use crate::session::ambient::Ambient;
use crate::work;

/// What is decomposed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Decomposed {
    Ideal,
    Radical,
}

/// It is written as the list of its primes, which are its items.
#[derive(Clone)]
pub struct Decomposition {
    whole: Ideal,
    subject: Decomposed,
    parts: Vec<Associated>,
    /// The generators of each prime, written out.
    primes: Vec<Vec<String>>,
}

impl Decomposition {
    pub fn new(whole: Ideal, subject: Decomposed, parts: Vec<Associated>) -> Decomposition {
        let is_large = parts.iter().any(|part| part.component.degree >= 16);
        let primes = work::map_if(is_large, &parts, |part| whole.texts(part.component.prime.generators()));
        Decomposition { whole, subject, parts, primes }
    }

    fn components(&self) -> impl Iterator<Item = &Component> {
        self.parts.iter().map(|part| &part.component)
    }

    pub fn primaries(&self) -> List {
        self.components().map(|component| self.whole.sibling(component.primary.clone())).collect()
    }

    fn texts(&self, ideal: &ideal::Ideal) -> Vec<String> {
        self.whole.texts(ideal.generators())
    }

    fn is_finite(&self) -> bool {
        self.parts.iter().all(|part| part.dimension == 0)
    }

    /// `dimension 1, degree 2, multiplicity 1`
    fn measures(&self, Associated { component, dimension, is_embedded }: &Associated) -> String {
        let measures = [
            (!self.is_finite()).then(|| format!("dimension {dimension}")),
            Some(format!("degree {}", component.degree)),
            (self.subject == Decomposed::Ideal).then(|| format!("multiplicity {}", component.multiplicity)),
            is_embedded.then(|| "embedded".to_owned()),
        ];
        measures.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    fn finite_proof(&self, env: &Ambient) -> Text {
        let sizes: Vec<_> = self.components().map(|c| format!("{}*{}", c.degree, c.multiplicity)).collect();
        let total: usize = self.components().map(|c| c.degree * c.multiplicity).sum();
        let text = Text::new().prose(format!(
            "The quotient was split by coprime factors of polynomials that vanish in it, so the primary components intersect to the ideal. Over `{}` their dimensions add up to that of the quotient: `{} = {total}`.",
            env.name_of(&self.whole.ring.field),
            if sizes.is_empty() { "0".to_owned() } else { sizes.join(" + ") }
        ));
        let reason = |(component, prime): (&Component, &Vec<String>)| {
            let nilpotent = ", and is the only prime of its component, modulo which its generators are nilpotent";
            Text::new().blank().formula(notation::bracketed('<', prime, '>')).prose(format!(
                "is maximal because its quotient is built by adjoining roots of polynomials proved irreducible{}.",
                if component.multiplicity > 1 { nilpotent } else { "" }
            ))
        };
        self.components().zip(&self.primes).map(reason).fold(text, Text::append)
    }
}

impl Object for Decomposition {
    fn kind(&self) -> &'static str {
        "decomposition"
    }

    fn text(&self, env: &Ambient) -> Text {
        let parts = self.primes.iter().zip(&self.parts);
        let items = parts.map(|(prime, part)| (self.whole.formula(prime, env), self.measures(part)));
        Text::new().formula(notation::annotated(items))
    }

    fn notes(&self, _: &Ambient) -> Vec<String> {
        let fat = self.components().zip(1..).filter(|(component, _)| component.multiplicity > 1);
        let primary = |(component, number): (&Component, usize)| {
            format!("prime {number} has the primary component `<{}>`", self.texts(&component.primary).join(", "))
        };
        let verdict = match &self.parts[..] {
            [] => Some("the unit ideal has no components"),
            [only] if self.subject == Decomposed::Ideal && only.component.multiplicity == 1 => {
                Some(if only.dimension == 0 { "the ideal is maximal" } else { "the ideal is prime" })
            }
            _ => None,
        };
        verdict.map(str::to_owned).into_iter().chain(fat.map(primary)).collect()
    }

    fn keys(&self, _: &Ambient) -> Json {
        let entry = |(part, prime): (&Associated, &Vec<String>)| {
            let Component { degree, multiplicity, primary, .. } = &part.component;
            let primary = if *multiplicity == 1 { prime.clone() } else { self.texts(primary) };
            json!({
                "prime": prime, "primary": primary, "degree": degree, "multiplicity": multiplicity,
                "dimension": part.dimension, "embedded": part.is_embedded,
            })
        };
        json!({ "components": self.parts.iter().zip(&self.primes).map(entry).collect::<Json>() })
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("decomposition in `{}`, {}", self.whole.ring.text(env), count(self.parts.len(), "component"))
    }

    fn proof(&self, env: &Ambient) -> Option<Text> {
        Some(match self.subject {
            Decomposed::Ideal if self.is_finite() => self.finite_proof(env),
            Decomposed::Ideal => reasons::variety::decomposition(&self.whole, &self.parts),
            Decomposed::Radical => reasons::variety::minimal_primes(&self.whole, &self.parts),
        })
    }

    fn field(&self) -> Option<&Field> {
        self.whole.field()
    }

    fn multiplicities(&self) -> Option<Vec<usize>> {
        Some(self.components().map(|component| component.multiplicity).collect())
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.components().map(|component| self.whole.sibling(component.prime.clone()).into()).collect())
    }
}
