//! A zero-dimensional ideal as an intersection of primary ones.

use serde_json::{Value as Json, json};

use super::{Ideal, List, Object, Value};
use crate::field::Field;
use crate::ideal::{self, Component};
use crate::render::{Text, count, notation};
use crate::session::ambient::Ambient;
use crate::work;

/// It is written as the list of its primes, which are its items.
#[derive(Clone)]
pub struct Decomposition {
    whole: Ideal,
    components: Vec<Component>,
    /// The generators of each prime, written out.
    primes: Vec<Vec<String>>,
}

impl Decomposition {
    pub fn new(whole: Ideal, components: Vec<Component>) -> Decomposition {
        let is_large = components.iter().any(|component| component.degree >= 16);
        let primes = work::map_if(is_large, &components, |component| whole.texts(component.prime.generators()));
        Decomposition { whole, components, primes }
    }

    pub fn primaries(&self) -> List {
        self.components.iter().map(|component| self.whole.sibling(component.primary.clone())).collect()
    }

    fn texts(&self, ideal: &ideal::Ideal) -> Vec<String> {
        self.whole.texts(ideal.generators())
    }
}

impl Object for Decomposition {
    fn kind(&self) -> &'static str {
        "decomposition"
    }

    fn text(&self, env: &Ambient) -> Text {
        let line = |(i, (component, prime)): (usize, (&Component, &Vec<String>))| {
            let comma = if i + 1 < self.components.len() { "," } else { "" };
            let prime = self.whole.formula(prime, env).replace('\n', "\n  ");
            format!("  {prime}{comma}  # degree {}, multiplicity {}\n", component.degree, component.multiplicity)
        };
        let lines: String = self.components.iter().zip(&self.primes).enumerate().map(line).collect();
        Text::new().formula(if lines.is_empty() { "[]".to_owned() } else { format!("[\n{lines}]") })
    }

    fn notes(&self, _: &Ambient) -> Vec<String> {
        let fat = self.components.iter().zip(1..).filter(|(component, _)| component.multiplicity > 1);
        let primary = |(component, number): (&Component, usize)| {
            format!("prime {number} has the primary component `<{}>`", self.texts(&component.primary).join(", "))
        };
        let verdict = match self.components[..] {
            [] => Some("the unit ideal has no components"),
            [Component { multiplicity: 1, .. }] => Some("the ideal is maximal"),
            _ => None,
        };
        verdict.map(str::to_owned).into_iter().chain(fat.map(primary)).collect()
    }

    fn keys(&self, _: &Ambient) -> Json {
        let entry = |(component, prime): (&Component, &Vec<String>)| {
            let Component { degree, multiplicity, primary, .. } = component;
            let primary = if *multiplicity == 1 { prime.clone() } else { self.texts(primary) };
            json!({ "prime": prime, "primary": primary, "degree": degree, "multiplicity": multiplicity })
        };
        json!({ "components": self.components.iter().zip(&self.primes).map(entry).collect::<Json>() })
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("decomposition in `{}`, {}", self.whole.ring.text(env), count(self.components.len(), "component"))
    }

    fn proof(&self, env: &Ambient) -> Option<Text> {
        let sizes: Vec<_> = self.components.iter().map(|c| format!("{}*{}", c.degree, c.multiplicity)).collect();
        let total: usize = self.components.iter().map(|c| c.degree * c.multiplicity).sum();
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
        Some(self.components.iter().zip(&self.primes).map(reason).fold(text, Text::append))
    }

    fn field(&self) -> Option<&Field> {
        self.whole.field()
    }

    fn multiplicities(&self) -> Option<Vec<usize>> {
        Some(self.components.iter().map(|component| component.multiplicity).collect())
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.components.iter().map(|component| self.whole.sibling(component.prime.clone()).into()).collect())
    }
}
