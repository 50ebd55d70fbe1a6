//! Putting values into a polynomial.

use super::Context;
use crate::poly::Sparse;
use crate::render::{count, enumerate};
use crate::session::ambient::generator_index;
use crate::session::values::{Matrix, Polynomial, PolynomialRing, Value, common_field};
use crate::syntax::{Error, Expr, Name, Node, Relation, Result};

impl Context<'_> {
    /// `f(r, s)`, with a value for each variable in order, or `f(y = r)`.
    pub fn substitute(&mut self, f: &Polynomial, args: &[Expr]) -> Result<Value> {
        let mut pairs = Vec::new();
        for (index, arg) in args.iter().enumerate() {
            let (name, image) = match &arg.node {
                Node::Relation(Relation::Equation, sides) => (self.replaceable(&sides[0], f)?, &sides[1]),
                _ if args.len() == f.variables().len() => (f.variables()[index].clone(), arg),
                _ => return Err(wrong_count(f, args.len())),
            };
            if pairs.iter().any(|(earlier, _)| *earlier == name) {
                return Err(Error::new(format!("`{name}` is given two values")).at(arg.span));
            }
            let value = self.value_beside(image, f)?;
            if let ([_], [_], Some(matrix)) = (args, f.variables(), Matrix::of(&value, &self.env)) {
                return self.at_matrix(f, &matrix?).map(Value::from);
            }
            pairs.push((name, substitutable(&value, image)?));
        }
        if pairs.is_empty() { Err(wrong_count(f, 0)) } else { self.replace(f, &pairs).map(Value::from) }
    }

    /// What is put into `f`, read over its field where that makes sense.
    pub fn image_for(&mut self, f: &Polynomial, image: &Expr) -> Result<Polynomial> {
        substitutable(&self.value_beside(image, f)?, image)
    }

    /// `f` with each named variable replaced, all at once.
    pub fn replace(&self, f: &Polynomial, pairs: &[(Name, Polynomial)]) -> Result<Polynomial> {
        if f.field().has_parameters() && pairs.iter().any(|(name, _)| generator_index(f.field(), name).is_some()) {
            return self.specialize(f, pairs);
        }
        let image = |(i, name): (usize, &Name)| match pairs.iter().find(|(replaced, _)| replaced == name) {
            Some((_, image)) => image.clone(),
            None => f.ring().export(Sparse::variable(f.field(), i)),
        };
        let images: Vec<_> = f.variables().iter().enumerate().map(image).collect();
        let coefficients = Polynomial::element(f.field(), crate::arith::Ring::one(f.field()));
        let ring = PolynomialRing::containing(images.iter().chain([&coefficients]), &self.env)?;
        common_field(f.field(), &ring.field, &self.env)?;
        let f = if f.field().radical().is_some() { &f.in_radicals_of(&ring.field, &self.env)? } else { f };
        let bounded = self.bounded(&ring.field);
        Ok(ring.export(bounded.compose(f.terms(), &ring.import_all(&images, &self.env)?)?))
    }
}

fn substitutable(value: &Value, expr: &Expr) -> Result<Polynomial> {
    value.polynomial().ok_or_else(|| Error::new(format!("cannot substitute {}", value.a_kind())).at(expr.span))
}

fn wrong_count(f: &Polynomial, given: usize) -> Error {
    match f.variables() {
        [] => Error::new("this value is a constant, so it is unclear whether the bracket substitutes or multiplies")
            .hint("write `*` before the bracket to multiply, or name the variable, as in `f(y = 2)`"),
        names => Error::new(format!(
            "this polynomial in {} takes {}, not {given}",
            enumerate(names, "and"),
            count(names.len(), "value")
        ))
        .hint(format!("name a variable to replace it alone, as in `f({} = 2)`, or write `*` to multiply", names[0])),
    }
}
