//! Immutable values that can be shared between threads and sessions. Each displays in input syntax.

use std::fmt;

use crate::{field, session};

/// Q, GF(p) or a finite extension of one, proved to be a field. Clones share what has been computed about it.
///
/// Two fields are equal when their generators, monomial order and ideal are the same.
#[derive(Clone, PartialEq, Eq)]
pub struct Field(pub(super) field::Field);

impl Field {
    /// The dimension over Q or GF(p), or over the rational functions in the parameters if there are any.
    pub fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The names of the generators, those of the lowest field of a tower first.
    pub fn generators(&self) -> impl Iterator<Item = &str> {
        self.0.names().iter().map(String::as_str)
    }
}

/// An expanded polynomial over a [`Field`], or an element of it. Cheap to clone.
///
/// Two polynomials are equal when their fields, variables and coefficients are.
#[derive(Clone)]
pub struct Polynomial(pub(super) session::Polynomial);

impl Polynomial {
    /// The field that it is over.
    pub fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The indeterminates that occur, in alphabetical order.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.0.variables().iter().map(|name| name.as_str())
    }

    /// The total degree, or `None` for 0.
    pub fn degree(&self) -> Option<u64> {
        (!self.0.terms().is_zero()).then(|| self.0.terms().degree())
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Polynomial) -> bool {
        self.0.ring() == other.0.ring() && self.0.terms() == other.0.terms()
    }
}

impl Eq for Polynomial {}

/// A unit times powers of monic irreducible polynomials. It has been proved.
///
/// ```
/// let mut session = adjoin::Session::new();
/// let field = session.field("GF(5)")?;
/// let f = session.polynomial(&field, "2*y^10 + 2")?;
/// let product = session.factor(&f)?;
/// assert_eq!(product.unit().to_string(), "2");
/// let factors: Vec<_> = product.factors().map(|(g, multiplicity)| (g.to_string(), multiplicity)).collect();
/// assert_eq!(factors, [("y + 2".to_owned(), 5), ("y + 3".to_owned(), 5)]);
/// # Ok::<(), adjoin::Error>(())
/// ```
#[derive(Clone)]
pub struct Factorization(pub(super) session::Factorization);

impl Factorization {
    /// The constant in front.
    pub fn unit(&self) -> Polynomial {
        Polynomial(self.0.unit().clone())
    }

    /// Each factor with its multiplicity, in a fixed order.
    pub fn factors(&self) -> impl ExactSizeIterator<Item = (Polynomial, usize)> {
        self.0.powers().map(|(factor, multiplicity)| (Polynomial(factor.clone()), multiplicity))
    }
}

macro_rules! displayed_as {
    ($handle:ident, $text:expr) => {
        impl fmt::Display for $handle {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                fmt::Display::fmt(&$text(&self.0), out)
            }
        }

        impl fmt::Debug for $handle {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                write!(out, "{}({self})", stringify!($handle))
            }
        }
    };
}

displayed_as!(Field, session::definition_of);
displayed_as!(Polynomial, session::Polynomial::as_str);
displayed_as!(Factorization, session::Factorization::formula);
