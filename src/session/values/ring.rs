//! Where polynomials meet: a field and a list of named variables.

use super::Polynomial;
use crate::arith::Ring;
use crate::field::{Element, Field};
use crate::poly::{Sparse, Term};
use crate::render::{enumerate, notation};
use crate::session::ambient::{Ambient, generator_index};
use crate::syntax::{Error, Name, Result, natural_order};

/// Variable i of the engine's polynomials is `variables[i]`; the first is the largest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolynomialRing {
    pub field: Field,
    pub variables: Vec<Name>,
}

/// The larger of two fields of one tower, or the field that two sets of radicals generate. Radicals may be written
/// differently there, so elements go to it by [`PolynomialRing::import`].
pub fn common_field(a: &Field, b: &Field, env: &Ambient) -> Result<Field> {
    if let Some((large, _)) = [(a, b), (b, a)].into_iter().find(|(large, small)| large.contains(small)) {
        return Ok(large.clone());
    }
    let (radicals, other) = if b.radical().is_some() { (b, a) } else { (a, b) };
    if radicals.radical().is_none() || other.radical_base().radical().is_none() {
        return Err(unrelated(a, b, env));
    }
    match env.compositum(other.radical_base(), radicals)?.target {
        both if other.radical().is_some() => Ok(both),
        both if both == *other.radical_base() => Ok(other.clone()),
        _ => Err(unrelated(a, b, env)),
    }
}

/// `field` as a tower that starts with `base`, if it is one or is made of radicals that generate `base`.
pub fn tower_over(field: &Field, base: &Field, env: &Ambient) -> Result<Field> {
    let both = if field.is_embedded() && base.is_embedded() { &common_field(base, field, env)? } else { field };
    if !both.contains(base) || both.degree() != field.degree() {
        return Err(Error::new(format!("{} is not a field below {}", env.name_of(base), env.name_of(field))));
    }
    env.require_algebraic(both, base).map(|()| both.clone())
}

pub(super) fn unrelated(a: &Field, b: &Field, env: &Ambient) -> Error {
    if let Some((radicals, other)) = [(a, b), (b, a)].into_iter().find(|(field, _)| field.radical().is_some()) {
        let minimal = radicals.minpoly(&radicals.generator(radicals.variables() - 1));
        return env.unmixable(other, &notation::dense(radicals.ground(), "s", &minimal));
    }
    let error =
        Error::new(format!("values over the unrelated fields {} and {} do not mix", env.name_of(a), env.name_of(b)));
    error.hint(if a.characteristic() == b.characteristic() {
        "declare one field over the other, as in `field L = K[b]/<b^2 - 3>`"
    } else {
        "a value keeps the field that was current when it was named; `over GF(p)` reduces one from Q, as in `g = expand factor f over GF(5)`"
    })
}

impl PolynomialRing {
    /// With no variables yet.
    pub fn over(field: &Field) -> PolynomialRing {
        PolynomialRing { field: field.clone(), variables: Vec::new() }
    }

    /// With the variables in their natural order. One that is named like a generator is that generator.
    pub fn with_sorted(field: Field, variables: impl IntoIterator<Item = Name>) -> PolynomialRing {
        let mut variables: Vec<_> =
            variables.into_iter().filter(|name| generator_index(&field, name).is_none()).collect();
        variables.sort_by(|a, b| natural_order(a, b));
        variables.dedup();
        PolynomialRing { field, variables }
    }

    /// The smallest ring that holds all of `polynomials`.
    pub fn containing<'a>(
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
        env: &Ambient,
    ) -> Result<PolynomialRing> {
        let all: Vec<_> = polynomials.into_iter().collect();
        let mut fields = all.iter().filter(|f| !f.is_integer()).map(|f| f.field());
        let first = fields.next().or(all.first().map(|f| f.field())).unwrap_or(&env.current).clone();
        let field = fields.try_fold(first, |field, next| common_field(&field, next, env))?;
        Ok(PolynomialRing::with_sorted(field, all.iter().flat_map(|f| f.variables()).cloned()))
    }

    pub fn position(&self, name: &str) -> Option<usize> {
        self.variables.iter().position(|variable| variable == name)
    }

    /// `f` in this ring's numbering, moved up or down its tower if need be.
    pub fn import(&self, f: &Polynomial, env: &Ambient) -> Result<Sparse<Element>> {
        let field = &self.field;
        if let Some(integer) = f.constant().filter(|_| f.is_integer() && field.is_modular()) {
            return Ok(Sparse::constant(field, field.element(integer.fractions().clone())));
        }
        let f = &f.in_radicals_of(field, env)?;
        f.check_lies_over(field, env)?;
        let places: Vec<_> = f.variables().iter().map(|name| self.position(name)).collect();
        if places.iter().enumerate().all(|(i, place)| *place == Some(i)) {
            return Ok(f.terms().clone());
        }
        let mut generators = Vec::new();
        for (i, name) in f.variables().iter().enumerate().filter(|(i, _)| places[*i].is_none()) {
            generators.push((i, field.letter(generator_index(field, name).ok_or_else(|| self.lacks(name, env))?)));
        }
        let term = |Term { monomial, coefficient }: &Term<Element>| {
            let (mut monomial, mut coefficient) = (monomial.clone(), coefficient.clone());
            for (i, generator) in &generators {
                coefficient = field.mul(&coefficient, &field.pow(generator, monomial.exponent(*i).into()));
                monomial = monomial.with_exponent(*i, 0);
            }
            Term { monomial: monomial.renamed(|i| places[i].unwrap_or_default()), coefficient }
        };
        Ok(Sparse::from_terms(field, f.terms().terms().iter().map(term)))
    }

    fn lacks(&self, name: &str, env: &Ambient) -> Error {
        let error = Error::new(format!("`{name}` is not a variable of {}", self.text(env)));
        let known = self.field.letter_names().map(String::as_str).chain(self.variables.iter().map(Name::as_str));
        error.hint(format!(
            "list it between the square brackets, or use only {}",
            enumerate(known.chain(["numbers"]), "and")
        ))
    }

    pub fn import_all(&self, polynomials: &[Polynomial], env: &Ambient) -> Result<Vec<Sparse<Element>>> {
        polynomials.iter().map(|f| self.import(f, env)).collect()
    }

    pub fn export(&self, f: Sparse<Element>) -> Polynomial {
        Polynomial::new(&self.field, &self.variables, f)
    }

    /// `K[x,y]`
    pub fn text(&self, env: &Ambient) -> String {
        format!("{}[{}]", env.name_of(&self.field), self.variables.join(","))
    }

    /// `f` with its terms descending in `order`.
    pub fn show(&self, f: &Sparse<Element>, order: crate::poly::OrderKind) -> String {
        notation::polynomial(&self.field, &self.variables, f, order)
    }
}
