//! What factoring takes and gives.

use std::collections::BTreeMap;

use super::Proof;
use crate::field::{Element, Field};
use crate::poly::Sparse;

/// How to factor a polynomial in one variable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    #[default]
    Auto,
    Charpoly,
    Inert,
    Lattice,
    Descent,
}

impl Method {
    pub const ALL: [Method; 5] = [Method::Auto, Method::Charpoly, Method::Inert, Method::Lattice, Method::Descent];

    pub fn name(self) -> &'static str {
        match self {
            Method::Auto => "auto",
            Method::Charpoly => "charpoly",
            Method::Inert => "inert",
            Method::Lattice => "lattice",
            Method::Descent => "descent",
        }
    }

    pub fn summary(self) -> &'static str {
        match self {
            Method::Auto => "whichever is fastest for the input",
            Method::Charpoly => "factor the characteristic polynomial of a linear map, then take gcds",
            Method::Inert => "factor modulo an inert or nearly inert prime, then lift",
            Method::Lattice => "lift modulo one prime ideal, then recombine by lattice reduction",
            Method::Descent => "factor over the subfields of the tower",
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub method: Method,
    /// The maps r for the first rounds of [`Method::Charpoly`], which they imply, as polynomials over the field.
    /// Random ones follow when they run out.
    pub using: Vec<Vec<Element>>,
    /// Chooses the random maps.
    pub seed: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FactorError {
    #[error("0 has no factorization")]
    Zero,
    #[error("`{}` factors polynomials in one variable only", .0.name())]
    OneVariableOnly(Method),
    #[error("`{}` factors over number fields only", .0.name())]
    NumberFieldsOnly(Method),
    #[error("too large to factor: degrees {} and {} need an image of more than {limit} terms", .degrees[0], .degrees[1])]
    TooWide { degrees: [u64; 2], limit: u64 },
    #[error("this needs a field of dimension {degree}, above the dimension limit of {limit}")]
    FieldTooLarge { degree: usize, limit: usize },
}

/// An algorithm that took part in a factorization.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Route {
    Trivial,
    Finite,
    Rational,
    Descent,
    Patterns,
    Frobenius,
    Inert,
    Lattice,
    Charpoly,
    Multivariate,
}

impl Route {
    pub fn name(self) -> &'static str {
        match self {
            Route::Trivial => "trivial",
            Route::Finite => "finite",
            Route::Rational => "rational",
            Route::Descent => "descent",
            Route::Patterns => "patterns",
            Route::Frobenius => "frobenius",
            Route::Inert => "inert",
            Route::Lattice => "lattice",
            Route::Charpoly => "charpoly",
            Route::Multivariate => "multivariate",
        }
    }

    pub fn summary(self) -> &'static str {
        match self {
            Route::Trivial => "nothing was left to split",
            Route::Finite => "distinct-degree and equal-degree splitting over the finite field",
            Route::Rational => "Hensel lifting and van Hoeij's recombination over Q",
            Route::Descent => Method::Descent.summary(),
            Route::Patterns => "degree patterns modulo prime ideals",
            Route::Frobenius => "lift the Frobenius maps of a few primes, then compose them",
            Route::Inert => Method::Inert.summary(),
            Route::Lattice => Method::Lattice.summary(),
            Route::Charpoly => Method::Charpoly.summary(),
            Route::Multivariate => "factor an image in fewer variables, then lift",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor<P = Sparse<Element>> {
    /// Monic: in several variables, its lexicographically first term has coefficient 1.
    pub polynomial: P,
    pub multiplicity: usize,
    pub proof: Proof,
}

impl<P> Factor<P> {
    /// With the polynomial in another form.
    pub fn map<Q>(self, form: impl FnOnce(P) -> Q) -> Factor<Q> {
        Factor { polynomial: form(self.polynomial), multiplicity: self.multiplicity, proof: self.proof }
    }
}

/// Has been multiplied back exactly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization<P = Sparse<Element>> {
    pub unit: Element,
    /// By degree, then simplest first.
    pub factors: Vec<Factor<P>>,
    /// Never empty, and in the order of [`Route`], so the last did the hardest part.
    pub routes: Vec<Route>,
}

/// The product of the factors that share a multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part<P = Sparse<Element>> {
    pub polynomial: P,
    pub multiplicity: usize,
}

/// A unit times powers of monic, squarefree, pairwise coprime parts, by ascending multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Squarefree<P = Sparse<Element>> {
    pub unit: Element,
    pub parts: Vec<Part<P>>,
}

impl Squarefree {
    /// From coprime squarefree pieces, of which several may share a multiplicity.
    pub(super) fn gathered(field: &Field, unit: Element, pieces: Vec<Part>) -> Squarefree {
        let mut groups: BTreeMap<usize, Vec<Sparse<Element>>> = BTreeMap::new();
        pieces.into_iter().for_each(|piece| groups.entry(piece.multiplicity).or_default().push(piece.polynomial));
        let part =
            |(multiplicity, group): (usize, Vec<_>)| Part { polynomial: Sparse::product(field, &group), multiplicity };
        Squarefree { unit, parts: groups.into_iter().map(part).collect() }
    }
}

/// An irreducible factor, before its multiplicity is known.
#[derive(Clone, Debug)]
pub struct Irreducible<P = Vec<Element>> {
    pub polynomial: P,
    pub proof: Proof,
}
