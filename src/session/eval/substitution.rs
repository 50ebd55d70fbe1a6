//! Putting values into a polynomial, or into each of those of an ideal, a matrix or a list.

use super::Context;
use crate::arith::Ring;
use crate::field::Field;
use crate::poly::Sparse;
use crate::render::{count, enumerate};
use crate::session::ambient::generator_index;
use crate::session::values::{Ideal, Matrix, Object, Polynomial, PolynomialRing, Value, common_field};
use crate::syntax::{Error, Expr, Name, Node, Relation, Result};

/// What is put in, and for which variable if that is said.
pub struct Replacement<'e> {
    pub variable: Option<&'e Expr>,
    pub image: &'e Expr,
}

impl<'e> Replacement<'e> {
    /// From arguments that are each `y = r` or just `r`.
    pub fn all(args: &'e [Expr]) -> Vec<Replacement<'e>> {
        let replacement = |arg: &'e Expr| match &arg.node {
            Node::Relation(Relation::Equation, sides) => Replacement { variable: Some(&sides[0]), image: &sides[1] },
            _ => Replacement { variable: None, image: arg },
        };
        args.iter().map(replacement).collect()
    }

    fn check_is_first(&self, name: &Name, earlier: &[(Name, Polynomial)]) -> Result<()> {
        if earlier.iter().any(|(other, _)| other == name) {
            let span = self.variable.unwrap_or(self.image).span.to(self.image.span);
            return Err(Error::new(format!("`{name}` is given two values")).at(span));
        }
        Ok(())
    }
}

impl Context<'_> {
    /// `f(r, s)`, with a value for each variable in order, or `f(y = r)`.
    pub fn substitute(&mut self, f: &Polynomial, replacements: &[Replacement]) -> Result<Value> {
        let mut pairs = Vec::new();
        for (position, replacement) in replacements.iter().enumerate() {
            let name = match replacement.variable {
                Some(variable) => self.replaceable(variable, f.ring())?,
                None if replacements.len() == f.variables().len() => f.variables()[position].clone(),
                None => return Err(wrong_count(f, replacements.len())),
            };
            replacement.check_is_first(&name, &pairs)?;
            let value = self.value_beside(replacement.image, f)?;
            if let ([_], [_], Some(matrix)) = (replacements, f.variables(), Matrix::of(&value, &self.env)) {
                return self.at_matrix(f, &matrix?).map(Value::from);
            }
            pairs.push((name, substitutable(&value, replacement.image)?));
        }
        if pairs.is_empty() { Err(wrong_count(f, 0)) } else { self.replace(f, &pairs).map(Value::from) }
    }

    /// The same in each polynomial of an ideal, a matrix or a list. `None` for any other value.
    pub fn substitute_throughout(&mut self, value: &Value, replacements: &[Replacement]) -> Option<Result<Value>> {
        if let Some(ideal) = value.ideal() {
            return Some(self.substitute_in_ideal(&ideal, &value.polynomials()?, replacements).map(Value::from));
        }
        if let Some(matrix) = Matrix::of(value, &self.env) {
            return Some(matrix.and_then(|matrix| self.substitute_in_matrix(&matrix, replacements)).map(Value::from));
        }
        let row = Matrix::row(value, &self.env)?.and_then(|row| self.substitute_in_matrix(&row, replacements));
        Some(row.map(|row| row.item(0).expect("it has a row")))
    }

    /// Each variable that is left keeps its rank, and a new one takes that of the variable that it replaces.
    fn substitute_in_ideal(
        &mut self,
        ideal: &Ideal,
        generators: &[Polynomial],
        replacements: &[Replacement],
    ) -> Result<Ideal> {
        let (ring, pairs) = (&ideal.ring, self.named_pairs(&ideal.ring, replacements)?);
        let variables = (0..ring.variables.len()).map(|variable| ring.export(Sparse::variable(&ring.field, variable)));
        let variables = variables.map(|variable| self.replace(&variable, &pairs)).collect::<Result<Vec<_>>>()?;
        let generators = generators.iter().map(|f| self.replace(f, &pairs)).collect::<Result<Vec<_>>>()?;
        let field = self.replace(&one_of(&ring.field), &pairs)?.field().clone();
        let empty = Ideal::new(PolynomialRing::over(&field), Vec::new(), ideal.order);
        let ring = empty.extended_to(&[variables, generators.clone()].concat(), &self.env)?.ring;
        let generators = ring.import_all(&generators, &self.env)?;
        Ok(Ideal::new(ring, generators, ideal.order))
    }

    fn substitute_in_matrix(&mut self, matrix: &Matrix, replacements: &[Replacement]) -> Result<Matrix> {
        let pairs = self.named_pairs(&matrix.ring, replacements)?;
        let row = |row: &Vec<_>| matrix.polynomials(row).iter().map(|entry| self.replace(entry, &pairs)).collect();
        let rows: Vec<Vec<_>> = matrix.rows.iter().map(row).collect::<Result<_>>()?;
        Matrix::from_polynomials(&rows, &self.env)
    }

    /// The letters of `ring` that are replaced, with their images. Each must be named.
    fn named_pairs(&mut self, ring: &PolynomialRing, replacements: &[Replacement]) -> Result<Vec<(Name, Polynomial)>> {
        let mut pairs = Vec::new();
        for replacement in replacements {
            let unnamed = || Error::new("name the variable to replace, as in `x = 2`").at(replacement.image.span);
            let name = self.replaceable(replacement.variable.ok_or_else(unnamed)?, ring)?;
            replacement.check_is_first(&name, &pairs)?;
            pairs.push((name, self.image_for(&one_of(&ring.field), replacement.image)?));
        }
        Ok(pairs)
    }

    /// What is put into `f`, read over its field where that makes sense.
    pub fn image_for(&mut self, f: &Polynomial, image: &Expr) -> Result<Polynomial> {
        substitutable(&self.value_beside(image, f)?, image)
    }

    /// `f` with each named variable replaced, all at once.
    fn replace(&self, f: &Polynomial, pairs: &[(Name, Polynomial)]) -> Result<Polynomial> {
        if f.field().has_parameters() && pairs.iter().any(|(name, _)| generator_index(f.field(), name).is_some()) {
            return self.specialize(f, pairs);
        }
        let image = |(i, name): (usize, &Name)| match pairs.iter().find(|(replaced, _)| replaced == name) {
            Some((_, image)) => image.clone(),
            None => f.ring().export(Sparse::variable(f.field(), i)),
        };
        let images: Vec<_> = f.variables().iter().enumerate().map(image).collect();
        let ring = PolynomialRing::containing(images.iter().chain([&one_of(f.field())]), &self.env)?;
        // The ring ignores a whole number's field, so it remains to be seen that the two mix.
        common_field(f.field(), &ring.field, &self.env)?;
        let f = if f.field().radical().is_some() { &f.in_radicals_of(&ring.field, &self.env)? } else { f };
        let bounded = self.bounded(&ring.field);
        Ok(ring.export(bounded.compose(f.terms(), &ring.import_all(&images, &self.env)?)?))
    }
}

/// It stands for its field among polynomials.
fn one_of(field: &Field) -> Polynomial {
    Polynomial::element(field, field.one())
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
