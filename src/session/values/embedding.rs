//! Maps between fields as values. One is written as the list of the images of the generators.

use serde_json::{Value as Json, json};

use super::{Object, Operator, Polynomial, PolynomialRing, Value};
use crate::field::Field;
use crate::render::{Text, notation};
use crate::session::environment::{Environment, generator_index};
use crate::session::eval::Context;
use crate::syntax::{Error, Expr, Result};
use crate::tower::Embedding;

fn images(map: &Embedding) -> Vec<String> {
    map.images.iter().map(|image| notation::element(&map.target, image)).collect()
}

/// Maps the coefficients of a polynomial over the source.
fn image_of(map: &Embedding, cx: &mut Context, expr: &Expr) -> Result<Polynomial> {
    let given = cx.within(&PolynomialRing::over(&map.source), |cx| cx.polynomial(expr))?;
    let f = given.moved_to(&map.source, &cx.env).map_err(|error| error.at(expr.span))?;
    if let Some(name) = f.variables().iter().find(|name| generator_index(&map.target, name).is_some()) {
        let (source, target) = (cx.env.name_of(&map.source), cx.env.name_of(&map.target));
        return Err(Error::new(format!("`{name}` belongs to {target}, and the map starts from {source}")).at(expr.span));
    }
    Ok(Polynomial::new(&map.target, f.variables(), f.terms().map(&map.target, |c| map.apply(c))))
}

impl Object for Embedding {
    fn kind(&self) -> &'static str {
        "map"
    }

    fn text(&self, _: &Environment) -> Text {
        Text::new().formula(notation::bracketed('[', &images(self), ']'))
    }

    fn notes(&self, env: &Environment) -> Vec<String> {
        let generators = format!("[{}]", self.source.names().join(", "));
        vec![format!("the images of `{generators}` under a {}", self.summary(env))]
    }

    fn keys(&self, _: &Environment) -> Json {
        json!({ "generators": self.source.names(), "images": images(self) })
    }

    fn summary(&self, env: &Environment) -> String {
        format!("map from `{}` to `{}`", env.name_of(&self.source), env.name_of(&self.target))
    }

    fn field(&self) -> Option<&Field> {
        Some(&self.target)
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.images.iter().map(|image| Polynomial::element(&self.target, image.clone()).into()).collect())
    }

    fn equals(&self, _: &mut Context, other: &Value) -> Option<Result<bool>> {
        Some(Ok(self == other.downcast::<Embedding>()?))
    }

    fn operate(&self, cx: &mut Context, operator: Operator, other: &Value) -> Option<Result<Value>> {
        let first = other.downcast::<Embedding>().filter(|_| operator == Operator::Multiply)?;
        if !self.source.contains(&first.target) {
            let (end, start) = (cx.env.name_of(&first.target), cx.env.name_of(&self.source));
            return Some(Err(Error::new(format!("the right map ends in {end}, but the left one starts from {start}"))));
        }
        Some(Ok(self.after(first).into()))
    }

    fn apply(&self, cx: &mut Context, args: &[Expr]) -> Option<Result<Value>> {
        Some(match args {
            [only] => image_of(self, cx, only).map(Value::from),
            _ => Err(Error::new("a map takes one element or polynomial")),
        })
    }
}
