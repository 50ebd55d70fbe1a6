//! Maps between fields: applying one, and reading one from the list of the images of its generators.

use super::Context;

use crate::field::{Element, Field};
use crate::poly::Sparse;
use crate::render::count;
use crate::session::ambient::generator_index;
use crate::session::values::{List, Object, Operator, Polynomial, PolynomialRing, Value};
use crate::syntax::{Error, Expr, Result};
use crate::tower::Embedding;

impl Context<'_> {
    /// A map, or a list of elements read as one. Its source is the field of the images if their equations allow that,
    /// and else the one named field whose equations they satisfy.
    pub fn as_map(&self, value: &Value) -> Option<Result<Embedding>> {
        if let Some(map) = value.downcast::<Embedding>() {
            return Some(Ok(map.clone()));
        }
        let images = constants(value)?;
        let guess = || {
            let target = self.holder(&images)?;
            let own = self.map_between(&target, &target, &images);
            let mut sources: Vec<_> = self.env.fields().map(|(_, field)| field).collect();
            sources.dedup();
            let others: Vec<_> =
                sources.iter().filter_map(|source| self.map_between(source, &target, &images).ok()).collect();
            match (own, &others[..]) {
                (Err(_), [only]) => Ok(only.clone()),
                (own, _) => own.map_err(|error| error.hint("`map(K, L, [r, s])` names the two fields")),
            }
        };
        Some(guess())
    }

    /// The field being read in if it holds all the images, and else their own.
    pub fn holder(&self, images: &[Polynomial]) -> Result<Field> {
        let field = self.reading_field();
        if images.iter().all(|image| image.moved_to(field, &self.env).is_ok()) {
            return Ok(field.clone());
        }
        Ok(PolynomialRing::containing(images, &self.env)?.field)
    }

    /// Proves that the images satisfy the equations of the source.
    pub fn map_between(&self, source: &Field, target: &Field, images: &[Polynomial]) -> Result<Embedding> {
        let name = self.env.name_of(source);
        if source.characteristic() != target.characteristic() {
            return Err(Error::new(format!("{name} and {} differ in characteristic", self.env.name_of(target))));
        }
        if !target.parameters().starts_with(source.parameters()) {
            return Err(Error::new(format!(
                "a map leaves the parameters as they are, and {} lacks those of {name}",
                self.env.name_of(target)
            ))
            .hint("`subst` gives values to parameters"));
        }
        if images.len() != source.variables() {
            let (wanted, given) = (count(source.variables(), "generator"), count(images.len(), "image"));
            return Err(Error::new(format!("this is no map: {name} has {wanted}, and the list has {given}")));
        }
        let element = |image: &Polynomial| {
            let refusal =
                || Error::new(format!("`{}` is not an element of {}", image.as_str(), self.env.name_of(target)));
            image.moved_to(target, &self.env)?.constant().ok_or_else(refusal)
        };
        let images = images.iter().map(element).collect::<Result<Vec<_>>>()?;
        let holds = |equation: &Sparse<Element>| equation.evaluate(target, &images, Element::clone).is_zero();
        if !source.equations().iter().all(holds) {
            return Err(Error::new(format!("this is no map: the images do not satisfy the equations of {name}")));
        }
        Ok(Embedding { source: source.clone(), target: target.clone(), images })
    }

    /// `s*t` or `s^n`, where a map is given as a list.
    pub(super) fn operate_on_maps(&self, left: &Value, operator: Operator, right: &Value) -> Option<Result<Value>> {
        // Arithmetic on a list of plain numbers was hardly meant for a map.
        let map = |value: &Value| {
            value.field().filter(|field| field.variables() > 0).and(self.as_map(value)).map(|map| map.map(Value::from))
        };
        let right = if operator == Operator::Power { Ok(right.clone()) } else { map(right)? };
        match (map(left)?, right) {
            (Ok(left), Ok(right)) => left.operate(&self.env, operator, &right),
            (Err(error), _) | (_, Err(error)) => Some(Err(error)),
        }
    }

    /// Maps the coefficients of a polynomial over the source.
    pub(super) fn mapped(&mut self, map: &Embedding, args: &[Expr]) -> Result<Polynomial> {
        let [expr] = args else { return Err(Error::new("a map takes one element or polynomial")) };
        let given = self.within(&PolynomialRing::over(&map.source), |cx| cx.polynomial(expr))?;
        let f = given.moved_to(&map.source, &self.env).map_err(|error| error.at(expr.span))?;
        if let Some(name) = f.variables().iter().find(|name| generator_index(&map.target, name).is_some()) {
            let (source, target) = (self.env.name_of(&map.source), self.env.name_of(&map.target));
            return Err(
                Error::new(format!("`{name}` belongs to {target}, and the map starts from {source}")).at(expr.span)
            );
        }
        Ok(Polynomial::new(&map.target, f.variables(), f.terms().map(&map.target, |c| map.apply(c))))
    }
}

fn constants(list: &Value) -> Option<Vec<Polynomial>> {
    let constant = |item: &Value| item.downcast::<Polynomial>().filter(|f| f.variables().is_empty()).cloned();
    list.downcast::<List>()?.items()?.iter().map(constant).collect()
}
