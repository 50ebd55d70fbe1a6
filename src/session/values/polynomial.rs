//! Polynomials in named indeterminates, and so also the elements of a field.

use std::sync::{Arc, LazyLock, OnceLock};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::ring::unrelated;
use super::{Object, PolynomialRing};
use crate::arith::Ring;
use crate::field::{Element, Field, Number};
use crate::poly::{Sparse, Term};
use crate::render::{Text, count, enumerate, notation};
use crate::session::ambient::Ambient;
use crate::syntax::{Error, Name, Result, natural_order};
use crate::work;

/// In normal form: its variables are those that occur, in their natural order. Cheap to clone.
#[derive(Clone)]
pub struct Polynomial(Arc<Inner>);

struct Inner {
    ring: PolynomialRing,
    terms: Sparse<Element>,
    text: OnceLock<String>,
}

impl Polynomial {
    /// Variable i of `terms` is `names[i]`.
    pub fn new(field: &Field, names: &[Name], terms: Sparse<Element>) -> Polynomial {
        let mut used = terms.variables();
        used.sort_by(|&a, &b| natural_order(&names[a], &names[b]));
        let mut places = vec![0; names.len()];
        used.iter().enumerate().for_each(|(place, &old)| places[old] = place);
        let terms =
            if used.iter().copied().eq(0..used.len()) { terms } else { terms.renamed(field, |old| places[old]) };
        let ring =
            PolynomialRing { field: field.clone(), variables: used.iter().map(|&old| names[old].clone()).collect() };
        Polynomial(Arc::new(Inner { ring, terms, text: OnceLock::new() }))
    }

    /// From its coefficients, the constant term first.
    pub fn dense(field: &Field, variable: &str, coefficients: &[Element]) -> Polynomial {
        Polynomial::new(field, &[variable.into()], Sparse::from_dense(field, 0, coefficients))
    }

    pub fn element(field: &Field, element: Element) -> Polynomial {
        let (ring, terms) = (PolynomialRing::over(field), Sparse::constant(field, element));
        Polynomial(Arc::new(Inner { ring, terms, text: OnceLock::new() }))
    }

    /// A count, such as a degree. It lives in Q, and mixes with every field.
    pub fn integer(n: impl Into<BigInt>) -> Polynomial {
        static RATIONALS: LazyLock<Field> = LazyLock::new(Field::rationals);
        Polynomial::element(&RATIONALS, RATIONALS.integer(&n.into()))
    }

    pub fn ring(&self) -> &PolynomialRing {
        &self.0.ring
    }

    pub fn field(&self) -> &Field {
        &self.ring().field
    }

    pub fn variables(&self) -> &[Name] {
        &self.ring().variables
    }

    pub fn terms(&self) -> &Sparse<Element> {
        &self.0.terms
    }

    /// In input syntax; made when it is first needed.
    pub fn as_str(&self) -> &str {
        work::once::<String>(&self.0.text, || notation::terms(self.field(), self.variables(), self.terms().terms()))
    }

    pub fn constant(&self) -> Option<Element> {
        self.variables()
            .is_empty()
            .then(|| self.terms().terms().first().map_or(self.field().zero(), |term| term.coefficient.clone()))
    }

    pub fn rational(&self) -> Option<BigRational> {
        self.constant().filter(|c| c.is_scalar() && !self.field().is_modular()).map(|c| c.coordinate(0))
    }

    /// The whole number that it is, if it is one and lives in Q.
    pub fn as_integer(&self) -> Option<&BigInt> {
        static ZERO: BigInt = BigInt::ZERO;
        if self.field().parent().is_some() || self.field().is_modular() || !self.variables().is_empty() {
            return None;
        }
        let Some(Term { coefficient, .. }) = self.terms().terms().first() else { return Some(&ZERO) };
        coefficient.numerators().first().filter(|_| coefficient.denominator().is_one())
    }

    pub fn is_integer(&self) -> bool {
        self.as_integer().is_some()
    }

    /// The one complex number that it is, if it is a constant that is rational or made of radicals.
    pub fn number(&self) -> Option<Number> {
        let base = self.field().radical_base();
        let value = self.constant().filter(|_| !base.is_modular() && self.fits(base))?;
        Some(Number { field: base.clone(), value })
    }

    pub fn as_variable(&self) -> Option<Name> {
        (*self.terms() == Sparse::variable(self.field(), 0)).then(|| self.variables()[0].clone())
    }

    /// Its variable and coefficients, for a `command` that needs at most one variable.
    pub fn univariate(&self, command: &str) -> Result<(Name, Vec<Element>)> {
        match self.variables() {
            [] | [_] => {
                Ok((self.variables().first().cloned().unwrap_or("y".into()), self.terms().to_dense(self.field())))
            }
            many => Err(Error::new(format!(
                "`{command}` needs a polynomial in one variable, not in {}",
                enumerate(many, "and")
            ))),
        }
    }

    /// The same polynomial over another field that holds its coefficients.
    pub fn moved_to(&self, field: &Field, env: &Ambient) -> Result<Polynomial> {
        let ring = PolynomialRing::with_sorted(field.clone(), self.variables().iter().cloned());
        Ok(ring.export(ring.import(self, env)?))
    }

    /// A polynomial over Q read modulo the characteristic of `field`; any other is left as it is.
    pub fn reduced_for(&self, field: &Field) -> Result<Polynomial> {
        if !field.is_modular() || *self.field() != Field::rationals() {
            return Ok(self.clone());
        }
        let (ground, p) = (field.prime_field(), field.characteristic());
        if self.terms().terms().iter().any(|term| ground.ratio(&term.coefficient.coordinate(0)).is_none()) {
            return Err(Error::new(format!("division by zero: a denominator of this polynomial is a multiple of {p}")));
        }
        Ok(Polynomial::new(
            ground,
            self.variables(),
            self.terms().map(ground, |c| ground.element(c.fractions().clone())),
        ))
    }

    fn fits(&self, below: &Field) -> bool {
        self.terms().terms().iter().all(|term| below.holds(&term.coefficient))
    }

    /// Over the largest field of its tower that has no parameters, if it lies there.
    pub fn lowered(&self) -> Polynomial {
        let below = self.field().without_parameters();
        if self.field().has_parameters() && self.fits(below) {
            Polynomial::new(below, self.variables(), self.terms().clone())
        } else {
            self.clone()
        }
    }

    fn not_over(&self, field: &Field, env: &Ambient) -> Error {
        Error::new(format!("the coefficients of `{}` do not all lie in {}", self.as_str(), env.name_of(field)))
    }

    /// Written in the radicals of `field`, if both are made of radicals; any other is left as it is.
    pub fn in_radicals_of(&self, field: &Field, env: &Ambient) -> Result<Polynomial> {
        let (own, theirs) = (self.field().radical_base(), field.radical_base());
        if own.radical().is_none() || theirs.radical().is_none() || theirs.contains(own) || !self.fits(own) {
            return Ok(self.clone());
        }
        let needed = own.tower().take_while(|below| self.fits(below)).last().unwrap_or(own);
        let map = env.compositum(theirs, needed)?;
        let moved = Polynomial::new(&map.target, self.variables(), self.terms().map(&map.target, |c| map.apply(c)));
        if moved.fits(theirs) { Ok(moved) } else { Err(self.not_over(field, env)) }
    }

    /// The coefficients must lie in a field that is below both its own field and `field`.
    pub(super) fn check_lies_over(&self, field: &Field, env: &Ambient) -> Result<()> {
        if field.has_parameters() && self.field().contains(field) {
            return if self.fits(field) { Ok(()) } else { Err(self.not_over(field, env)) };
        }
        let shared = self.field().tower().find(|below| field.contains(below));
        match shared {
            Some(shared) if shared == self.field() || self.fits(shared) => Ok(()),
            Some(shared) if shared == field => Err(self.not_over(field, env)),
            _ => Err(unrelated(self.field(), field, env)),
        }
    }
}

impl From<Number> for Polynomial {
    fn from(Number { field, value }: Number) -> Polynomial {
        Polynomial::element(&field, value)
    }
}

impl Object for Polynomial {
    fn kind(&self) -> &'static str {
        if self.variables().is_empty() { "element" } else { "polynomial" }
    }

    fn text(&self, _: &Ambient) -> Text {
        Text::new().formula(self.as_str())
    }

    fn summary(&self, env: &Ambient) -> String {
        let (field, terms) = (env.name_of(self.field()), self.terms());
        match self.variables() {
            [] => format!("element of `{field}`"),
            names => format!(
                "polynomial of degree {} in `{}` over `{field}`, {}",
                terms.degree(),
                names.join(", "),
                count(terms.terms().len(), "term")
            ),
        }
    }

    fn field(&self) -> Option<&Field> {
        Some(self.field())
    }

    fn polynomial(&self) -> Option<Polynomial> {
        Some(self.clone())
    }
}
