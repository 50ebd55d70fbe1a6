//! A factorization over the algebraic closure: the one over the field, with one factor of each of its factors.

use serde_json::{Value as Json, json};

use super::{Factorization, Object, Polynomial, Value};
use crate::factor::{self, AbsoluteFactor, AbsoluteProof};
use crate::field::Field;
use crate::render::{Text, count};
use crate::session::ambient::Ambient;

pub struct AbsoluteFactorization {
    over_field: Factorization,
    unit: Polynomial,
    orbits: Vec<Orbit>,
}

/// The conjugate factors of a polynomial that is irreducible over the field.
struct Orbit {
    product: Polynomial,
    multiplicity: usize,
    /// Over the smallest field that it needs.
    factor: Polynomial,
    proof: AbsoluteProof,
}

impl Orbit {
    fn size(&self) -> usize {
        self.factor.field().degree() / self.product.field().degree()
    }

    fn describe(&self, env: &Ambient) -> String {
        let product = self.product.as_str();
        match self.size() {
            1 => format!("`{product}` is absolutely irreducible"),
            size => format!(
                "`{product}` splits into `{}` and {}, over `{}`",
                self.factor.as_str(),
                if size == 2 { "its conjugate".to_owned() } else { format!("its {} other conjugates", size - 1) },
                env.definition_of(self.factor.field())
            ),
        }
    }
}

impl AbsoluteFactorization {
    /// `finer` holds a factor of each of the factors in `found`.
    pub fn new(f: &Polynomial, found: factor::Factorization, finer: Vec<AbsoluteFactor>) -> AbsoluteFactorization {
        let orbit = |(coarse, fine): (&factor::Factor, AbsoluteFactor)| Orbit {
            product: f.ring().export(coarse.polynomial.clone()),
            multiplicity: coarse.multiplicity,
            factor: Polynomial::new(&fine.field, f.variables(), fine.polynomial),
            proof: fine.proof,
        };
        AbsoluteFactorization {
            unit: Polynomial::element(f.field(), found.unit.clone()),
            orbits: found.factors.iter().zip(finer).map(orbit).collect(),
            over_field: Factorization::complete(f, found),
        }
    }

    fn nonlinear(&self) -> impl Iterator<Item = &Orbit> {
        self.orbits.iter().filter(|orbit| orbit.product.terms().degree() > 1)
    }
}

impl Object for AbsoluteFactorization {
    fn kind(&self) -> &'static str {
        "absolute"
    }

    fn text(&self, env: &Ambient) -> Text {
        self.nonlinear().fold(self.over_field.text(env), |text, orbit| text.note(orbit.describe(env)))
    }

    fn keys(&self, env: &Ambient) -> Json {
        let entry = |orbit: &Orbit| {
            json!({
                "factor": orbit.factor.as_str(),
                "multiplicity": orbit.multiplicity,
                "field": env.definition_of(orbit.factor.field()),
                "conjugates": orbit.size(),
                "product": orbit.product.as_str(),
            })
        };
        json!({ "unit": self.unit.as_str(), "factors": self.orbits.iter().map(entry).collect::<Json>() })
    }

    fn summary(&self, _: &Ambient) -> String {
        format!(
            "factorization over the algebraic closure, {}",
            count(self.orbits.iter().map(Orbit::size).sum(), "factor")
        )
    }

    fn proof(&self, env: &Ambient) -> Option<Text> {
        let explain = |text: Text, orbit: &Orbit| {
            let text = text.blank().formula(orbit.factor.as_str());
            let text = text.prose(format!("is irreducible over the algebraic closure because {}.", orbit.proof));
            if orbit.size() == 1 {
                return text;
            }
            text.prose(format!(
                "It divides `{}` exactly, and its coefficients generate `{}`, so its {} conjugates make up that factor.",
                orbit.product.as_str(),
                env.definition_of(orbit.factor.field()),
                orbit.size()
            ))
        };
        Some(self.nonlinear().fold(self.over_field.proof(env)?, explain))
    }

    fn field(&self) -> Option<&Field> {
        self.over_field.field()
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.orbits.iter().map(|orbit| orbit.factor.clone().into()).collect())
    }

    fn polynomial(&self) -> Option<Polynomial> {
        self.over_field.polynomial()
    }
}
