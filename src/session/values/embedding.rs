//! Maps between fields as values. One is written as the list of the images of the generators.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;
use serde_json::{Value as Json, json};

use super::{Matrix, Object, Operator, Polynomial, Value};
use crate::field::{Element, Field};
use crate::poly::dense;
use crate::render::{Text, notation};
use crate::session::ambient::Ambient;
use crate::syntax::{Error, Result};
use crate::tower::Embedding;

fn images(map: &Embedding) -> Vec<String> {
    map.images.iter().map(|image| notation::element(&map.target, image)).collect()
}

impl Embedding {
    /// The map itself, or the refusal of one between two fields.
    pub fn as_automorphism(&self, env: &Ambient) -> Result<&Embedding> {
        let (source, target) = (env.name_of(&self.source), env.name_of(&self.target));
        let refusal = || Error::new(format!("this map goes from {source} to {target}, and not from a field to itself"));
        (self.source == self.target).then_some(self).ok_or_else(refusal)
    }

    fn power(&self, exponent: &BigInt, env: &Ambient) -> Result<Embedding> {
        match exponent.to_i8().filter(|_| self.source != self.target) {
            Some(1) => Ok(self.clone()),
            Some(-1) => self.inverse().ok_or_else(|| Error::new("this map is not onto, so it has no inverse")),
            _ => Ok(self.as_automorphism(env)?.pow(exponent)),
        }
    }
}

impl Object for Embedding {
    fn kind(&self) -> &'static str {
        "map"
    }

    fn text(&self, _: &Ambient) -> Text {
        Text::new().formula(notation::bracketed('[', &images(self), ']'))
    }

    fn notes(&self, env: &Ambient) -> Vec<String> {
        let generators = format!("[{}]", self.source.names().join(", "));
        vec![format!("the images of `{generators}` under a {}", self.summary(env))]
    }

    fn keys(&self, _: &Ambient) -> Json {
        json!({ "generators": self.source.names(), "images": images(self) })
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("map from `{}` to `{}`", env.name_of(&self.source), env.name_of(&self.target))
    }

    fn field(&self) -> Option<&Field> {
        Some(&self.target)
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.images.iter().map(|image| Polynomial::element(&self.target, image.clone()).into()).collect())
    }

    fn order(&self) -> Option<Result<BigUint>> {
        let refusal = || Error::new("only a map from a field to itself has an order");
        Some((self.source == self.target).then(|| self.period().into()).ok_or_else(refusal))
    }

    fn matrix(&self, env: &Ambient) -> Option<Result<Matrix>> {
        let (ground, images) = (self.source.ground(), self.basis_images());
        if let Err(error) = env.require_algebraic(&self.target, ground) {
            return Some(Err(error));
        }
        let caption = format!("the {}, over `{}`", self.summary(env), env.name_of(ground));
        let row = |image: &Element| dense::padded(ground, &ground.cut(image), self.target.degree());
        Some(env.settings.allow_size(32.0 * (images.len() * self.target.degree()) as f64).map(|()| {
            match self.source == self.target {
                true => Matrix::of_images(ground, &self.source, self.source.names(), &images, Some(caption)),
                false => Matrix::from_constants(ground, images.iter().map(row).collect()),
            }
        }))
    }

    fn equals(&self, _: &Ambient, other: &Value) -> Option<Result<bool>> {
        Some(Ok(self == other.downcast::<Embedding>()?))
    }

    fn operate(&self, env: &Ambient, operator: Operator, other: &Value) -> Option<Result<Value>> {
        if operator == Operator::Power {
            return Some(self.power(other.polynomial()?.rational()?.numer(), env).map(Value::from));
        }
        let first = other.downcast::<Embedding>().filter(|_| operator == Operator::Multiply)?;
        if !self.source.contains(&first.target) {
            let (end, start) = (env.name_of(&first.target), env.name_of(&self.source));
            return Some(Err(Error::new(format!("the right map ends in {end}, but the left one starts from {start}"))));
        }
        Some(Ok(self.after(first).into()))
    }
}
