//! A polynomial as a unit times powers of monic factors.

use serde_json::{Value as Json, json};

use super::{Object, Polynomial, Value, reasons};
use crate::factor::{self, Proof, Route, Squarefree};
use crate::field::Field;
use crate::render::{Text, count, notation};
use crate::session::ambient::Ambient;

#[derive(Clone)]
pub struct Factorization {
    product: Polynomial,
    unit: Polynomial,
    factors: Vec<Factor>,
    origin: Origin,
}

#[derive(Clone)]
enum Origin {
    Factored(Vec<Route>),
    Squarefree,
    Typed,
}

#[derive(Clone)]
struct Factor {
    polynomial: Polynomial,
    multiplicity: usize,
    /// That it is irreducible, where that is claimed.
    proof: Option<Proof>,
}

impl Factorization {
    pub fn complete(product: &Polynomial, found: factor::Factorization) -> Factorization {
        let factor = |factor::Factor { polynomial, multiplicity, proof }| Factor {
            polynomial: product.ring().export(polynomial),
            multiplicity,
            proof: Some(proof),
        };
        let unit = Polynomial::element(product.field(), found.unit);
        Factorization {
            product: product.clone(),
            unit,
            factors: found.factors.into_iter().map(factor).collect(),
            origin: Origin::Factored(found.routes),
        }
    }

    pub fn squarefree(product: &Polynomial, found: Squarefree) -> Factorization {
        let part = |factor::Part { polynomial, multiplicity }| Factor {
            polynomial: product.ring().export(polynomial),
            multiplicity,
            proof: None,
        };
        let unit = Polynomial::element(product.field(), found.unit);
        Factorization {
            product: product.clone(),
            unit,
            factors: found.parts.into_iter().map(part).collect(),
            origin: Origin::Squarefree,
        }
    }

    /// The product of some powers, about which nothing is claimed.
    pub fn typed(product: Polynomial, unit: Polynomial, powers: Vec<(Polynomial, usize)>) -> Factorization {
        let factor = |(polynomial, multiplicity)| Factor { polynomial, multiplicity, proof: None };
        Factorization { product, unit, factors: powers.into_iter().map(factor).collect(), origin: Origin::Typed }
    }

    pub fn is_irreducible(&self) -> bool {
        matches!(self.factors[..], [Factor { multiplicity: 1, proof: Some(_), .. }])
    }

    pub fn unit(&self) -> &Polynomial {
        &self.unit
    }

    /// Each factor with its multiplicity.
    pub fn powers(&self) -> impl ExactSizeIterator<Item = (&Polynomial, usize)> {
        self.factors.iter().map(|factor| (&factor.polynomial, factor.multiplicity))
    }

    pub fn argument(&self, env: &Ambient) -> Text {
        let field = env.name_of(self.product.field());
        let text = Text::new()
            .prose(format!("Over `{field}`, this was multiplied back exactly and gives the polynomial:"))
            .formula(self.formula())
            .blank();
        let routes = match &self.origin {
            Origin::Factored(routes) => routes,
            Origin::Squarefree => return text.prose("The parts come from greatest common divisors with derivatives, so they are squarefree and coprime. They need not be irreducible."),
            Origin::Typed => return text.prose("These factors were typed in or loaded, and are not known to be irreducible. `why factor F` factors the product again, with a proof."),
        };
        let route = |text: Text, route: &Route| text.prose(format!("Route {}: {}.", route.name(), route.summary()));
        let proofs = self.factors.iter().filter_map(|factor| Some((&factor.polynomial, factor.proof.as_ref()?)));
        proofs.fold(routes.iter().fold(text, route), |text, (factor, proof)| {
            let reason = reasons::irreducible(factor, proof, self.product.variables());
            text.blank().formula(factor.as_str()).prose(format!("is irreducible because {reason}."))
        })
    }

    pub fn formula(&self) -> String {
        notation::product(
            self.unit.as_str(),
            self.factors.iter().map(|factor| (factor.polynomial.as_str(), factor.multiplicity)),
        )
    }
}

impl Object for Factorization {
    fn kind(&self) -> &'static str {
        "factorization"
    }

    fn text(&self, _: &Ambient) -> Text {
        Text::new().formula(self.formula())
    }

    fn notes(&self, _: &Ambient) -> Vec<String> {
        self.is_irreducible().then(|| "irreducible".to_owned()).into_iter().collect()
    }

    fn keys(&self, _: &Ambient) -> Json {
        let entry =
            |factor: &Factor| json!({ "factor": factor.polynomial.as_str(), "multiplicity": factor.multiplicity });
        let mut keys =
            json!({ "unit": self.unit.as_str(), "factors": self.factors.iter().map(entry).collect::<Json>() });
        if let Origin::Factored(routes) = &self.origin
            && let Some(hardest) = routes.last()
        {
            keys["route"] = hardest.name().into();
            keys["routes"] = routes.iter().map(|route| route.name()).collect();
        }
        keys
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("factorization over `{}`, {}", env.name_of(self.product.field()), count(self.factors.len(), "factor"))
    }

    fn proof(&self, env: &Ambient) -> Option<Text> {
        Some(self.argument(env))
    }

    fn field(&self) -> Option<&Field> {
        Some(self.product.field())
    }

    fn multiplicities(&self) -> Option<Vec<usize>> {
        Some(self.factors.iter().map(|factor| factor.multiplicity).collect())
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.factors.iter().map(|factor| factor.polynomial.clone().into()).collect())
    }

    fn polynomial(&self) -> Option<Polynomial> {
        Some(self.product.clone())
    }
}
