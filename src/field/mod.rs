//! Finite-dimensional quotients k[x]/I of a polynomial ring over a ground field k, and those that are fields.
//! The ground field is Q, GF(p), or the rational functions in some parameters over one of those.
//!
//! Everything exact happens on the standard monomials of the ideal's Gröbner basis, which is computed before an
//! [`Algebra`] is built and never again. Everything expensive happens modulo primes, and is then checked exactly.

mod algebra;
mod cache;
mod charpoly;
mod convert;
mod element;
mod finite;
mod forms;
mod functions;
mod gcd;
mod image;
mod multiply;
mod point;
mod power_basis;
mod radical;
mod ratio;
mod ring;
mod standard;
mod triangular;

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_traits::Zero;

pub use algebra::Algebra;
pub use element::Element;
pub use finite::{FiniteJob, Model, Tabulated};
pub use image::{Image, Univariate};
pub use point::{AdicPoint, Point};
pub use radical::{Number, Radical};
pub use ratio::{Engine, Parameters, Ratio};

pub use triangular::Stage;

/// An [`Algebra`] known to be a field, with names for its generators. Cheap to clone.
///
/// A tower lists the generators of its base first, and its basis begins with the basis of its base. So an
/// [`Element`] of a field is, unchanged, the same element of every field above it.
#[derive(Clone)]
pub struct Field(Arc<Inner>);

struct Inner {
    algebra: Algebra,
    names: Vec<String>,
    parent: Option<Field>,
    radical: Option<Radical>,
    parameters: Vec<String>,
    /// The rational functions in the parameters, if this field is more than those.
    functions: Option<Field>,
    constants: OnceLock<Option<Field>>,
}

impl Field {
    pub fn rationals() -> Field {
        Field::ground_of(BigInt::zero())
    }

    /// Q for 0, else GF(p) for a p already proved prime.
    pub fn ground_of(characteristic: BigInt) -> Field {
        Field(Arc::new(Inner {
            algebra: Algebra::ground(characteristic),
            names: Vec::new(),
            parent: None,
            radical: None,
            parameters: Vec::new(),
            functions: None,
            constants: OnceLock::new(),
        }))
    }

    /// For a quotient over `parent` already proved to be a field, and the names of its new generators.
    pub fn proved(parent: &Field, new_names: &[String], algebra: Algebra) -> Field {
        Field(Arc::new(parent.above(new_names, algebra)))
    }

    fn above(&self, new_names: &[String], algebra: Algebra) -> Inner {
        Inner {
            algebra,
            names: [self.names(), new_names].concat(),
            parent: Some(self.clone()),
            radical: None,
            parameters: self.parameters().to_vec(),
            functions: self.has_parameters().then(|| self.ground().clone()),
            constants: OnceLock::new(),
        }
    }

    /// The rational functions over this field in more parameters. Its generators and its basis stay as they are.
    pub fn with_parameters(&self, new_names: &[String], engine: &'static dyn Engine) -> Field {
        let parameters = [self.parameters(), new_names].concat();
        let ground = Parameters { count: parameters.len(), prime: self.prime_field().clone(), engine };
        let functions = (self.variables() > 0).then(|| self.ground().with_parameters(new_names, engine));
        Field(Arc::new(Inner { parameters, functions, ..self.above(&[], self.over(Some(ground))) }))
    }

    pub fn parameters(&self) -> &[String] {
        &self.0.parameters
    }

    /// The names of the generators, and after them of the parameters.
    pub fn letter_names(&self) -> impl Iterator<Item = &String> + Clone {
        self.names().iter().chain(self.parameters())
    }

    /// The largest field of the tower that has no parameters.
    pub fn without_parameters(&self) -> &Field {
        self.tower().find(|field| !field.has_parameters()).unwrap_or(self)
    }

    /// The field C of numbers, if this one is the rational functions over C.
    pub fn constants(&self) -> Option<&Field> {
        let find = || match self.without_parameters() {
            below if below.degree() == self.degree() => Some(below.clone()),
            _ if self.algebra().0.tails.iter().any(|tail| tail.ratio().is_some()) => None,
            _ => Some(Field::proved(self.prime_field(), self.names(), self.over(None))),
        };
        crate::work::once(&self.0.constants, find).as_ref()
    }

    /// The extension by a root of a monic polynomial already proved irreducible.
    pub fn with_root(&self, name: &str, polynomial: &[Element]) -> Field {
        Field::proved(self, &[name.to_owned()], self.extended(polynomial))
    }

    /// Like [`Field::with_root`], for the root that `radical` singles out. This field must be Q or made of radicals,
    /// and `name` must spell that very number, since fields are told apart by their names.
    pub fn with_radical(&self, name: &str, polynomial: &[Element], radical: Radical) -> Field {
        Field(Arc::new(Inner { radical: Some(radical), ..self.above(&[name.to_owned()], self.extended(polynomial)) }))
    }

    /// The last generator, if this field is made of radicals.
    pub fn radical(&self) -> Option<&Radical> {
        self.0.radical.as_ref()
    }

    /// The largest field of the tower that is made of radicals, else Q or GF(p).
    pub fn radical_base(&self) -> &Field {
        self.tower().find(|field| field.radical().is_some()).unwrap_or(self.prime_field())
    }

    /// Whether it is Q or made of radicals, so that each element is one complex number.
    pub fn is_embedded(&self) -> bool {
        self.radical().is_some() || (self.parent().is_none() && !self.is_finite())
    }

    pub fn algebra(&self) -> &Algebra {
        &self.0.algebra
    }

    /// Of all the generators, those of the parents first.
    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    /// The field this one was declared over; `None` for Q and GF(p).
    pub fn parent(&self) -> Option<&Field> {
        self.0.parent.as_ref()
    }

    /// This field, its parent, and so on down to Q or GF(p).
    pub fn tower(&self) -> impl Iterator<Item = &Field> {
        std::iter::successors(Some(self), |field| field.parent())
    }

    /// Q or GF(p).
    pub fn prime_field(&self) -> &Field {
        self.tower().last().unwrap_or(self)
    }

    /// The lowest field of the tower that holds the elements.
    pub fn lowest_with(&self, elements: &[Element]) -> &Field {
        let length = elements.iter().map(Element::length).max().unwrap_or(0);
        self.tower().take_while(|field| length <= field.degree()).last().unwrap_or(self)
    }

    /// What the degree is over: the rational functions in the parameters, if there are any, and else the prime field.
    pub fn ground(&self) -> &Field {
        self.0.functions.as_ref().unwrap_or_else(|| if self.has_parameters() { self } else { self.prime_field() })
    }

    /// Whether `other` is this field or lies below it in its tower, perhaps over fewer of the parameters.
    pub fn contains(&self, other: &Field) -> bool {
        self.parameters().starts_with(other.parameters()) && self.tower().any(|field| field.has_equations_of(other))
    }

    /// Whether an element of a field above this one lies in it.
    pub fn holds(&self, a: &Element) -> bool {
        a.length() <= self.degree() && a.parameters() <= self.parameter_count()
    }

    fn has_equations_of(&self, other: &Field) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.names() == other.names() && self.algebra() == other.algebra())
    }
}

impl Deref for Field {
    type Target = Algebra;

    fn deref(&self) -> &Algebra {
        self.algebra()
    }
}

/// Two declarations give equal fields when their parameters, generators, order and ideal are the same.
impl PartialEq for Field {
    fn eq(&self, other: &Field) -> bool {
        self.parameters() == other.parameters() && self.has_equations_of(other)
    }
}

impl Eq for Field {}

impl std::fmt::Debug for Field {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Field({:?}, degree {}, characteristic {})", self.names(), self.degree(), self.characteristic())
    }
}

#[cfg(test)]
mod tests;
