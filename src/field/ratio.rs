//! Vectors of rational functions in the parameters, as polynomials over one denominator.

use std::borrow::Cow;

use super::{Algebra, Element, Field};
use crate::arith::{Fractions, Ring, sort};
use crate::poly::{Sparse, Term};
use crate::work;

type Polynomial = Sparse<Element>;

/// The algorithms that parameters need from the layers above, where polynomials in several variables are factored.
pub trait Engine: Send + Sync {
    /// The monic gcd of two polynomials over Q or GF(p).
    fn polynomial_gcd(&self, prime: &Field, f: &Polynomial, g: &Polynomial) -> Polynomial;
    /// Each of `numerators` over a unit.
    fn quotients(&self, algebra: &Algebra, numerators: &[Element], unit: &Element) -> Vec<Element>;
    /// Of two nonzero polynomials.
    fn gcd(&self, field: &Field, f: &[Element], g: &[Element]) -> Vec<Element>;
    fn charpoly(&self, algebra: &Algebra, r: &Element) -> Vec<Element>;
    fn minpoly(&self, algebra: &Algebra, r: &Element) -> Vec<Element>;
}

/// Polynomials over Q or GF(p), whose variables are the parameters. In an [`Element`] the denominator is monic and
/// prime to the numerators together, and the last numerator is not zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ratio {
    pub numerators: Vec<Polynomial>,
    pub denominator: Polynomial,
}

impl Ratio {
    pub fn polynomials(&self) -> impl Iterator<Item = &Polynomial> {
        self.numerators.iter().chain([&self.denominator])
    }

    /// Simpler ones have smaller keys.
    pub(super) fn key(&self) -> impl Ord {
        let terms: usize = self.polynomials().map(|f| f.terms().len()).sum();
        (self.denominator.degree(), terms, &self.denominator, self.numerators.iter().rev().collect::<Vec<_>>())
    }
}

/// Vectors over one denominator.
pub struct Cleared<'a> {
    pub numerators: Vec<Cow<'a, [Polynomial]>>,
    pub denominator: Polynomial,
}

/// A ground field of rational functions.
#[derive(Clone)]
pub struct Parameters {
    pub count: usize,
    /// Q or GF(p).
    pub prime: Field,
    pub engine: &'static dyn Engine,
}

impl Parameters {
    pub fn one(&self) -> Polynomial {
        Sparse::constant(&self.prime, self.prime.one())
    }

    /// Any element as a ratio.
    pub fn view<'a>(&self, a: &'a Element) -> Cow<'a, Ratio> {
        a.ratio().map(Cow::Borrowed).unwrap_or_else(|| {
            let numbers = self.prime.split(a.fractions()).into_iter();
            let numerators = numbers.map(|c| Sparse::constant(&self.prime, c)).collect();
            Cow::Owned(Ratio { numerators, denominator: self.one() })
        })
    }

    fn gcd(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        if f.is_constant() || g.is_constant() { self.one() } else { self.engine.polynomial_gcd(&self.prime, f, g) }
    }

    fn quotient(&self, f: &Polynomial, monic: &Polynomial) -> Polynomial {
        if monic.is_constant() { f.clone() } else { f.exact_quo(&self.prime, monic).expect("the divisor divides") }
    }

    /// The element with these coordinates.
    pub fn element(&self, Ratio { numerators, denominator }: Ratio) -> Element {
        let mut nonzero: Vec<_> = numerators.iter().filter(|f| !f.is_zero()).collect();
        if denominator.is_constant() || nonzero.is_empty() {
            return self.coprime_element(Ratio { numerators, denominator });
        }
        sort::by_key(&mut nonzero, |f| f.terms().len());
        let common = nonzero.into_iter().fold(denominator.clone(), |common, f| self.gcd(&common, f));
        if common.is_constant() {
            return self.coprime_element(Ratio { numerators, denominator });
        }
        self.coprime_element(Ratio {
            numerators: numerators.iter().map(|f| self.quotient(f, &common)).collect(),
            denominator: self.quotient(&denominator, &common),
        })
    }

    /// [`Parameters::element`] for a ratio in which nothing cancels.
    pub fn coprime_element(&self, mut ratio: Ratio) -> Element {
        let prime = &self.prime;
        ratio.numerators.truncate(ratio.numerators.iter().rposition(|f| !f.is_zero()).map_or(0, |last| last + 1));
        if ratio.numerators.is_empty() {
            return prime.zero();
        }
        let lead = &ratio.denominator.terms()[0].coefficient;
        if !lead.is_one() {
            let inverse = prime.inv(lead).expect("a denominator is not zero");
            ratio.numerators.iter_mut().chain([&mut ratio.denominator]).for_each(|f| *f = f.scale(prime, &inverse));
        }
        if !ratio.polynomials().all(Sparse::is_constant) {
            return Element::of_functions(ratio);
        }
        let number = |f: &Polynomial| f.terms().first().map_or(prime.zero(), |term| term.coefficient.clone());
        prime.join(&ratio.numerators.iter().map(number).collect::<Vec<_>>())
    }

    /// Over the least common denominator.
    pub fn cleared<'a>(&self, elements: &[&'a Element]) -> Cleared<'a> {
        let (prime, ratios) = (&self.prime, elements.iter().map(|a| self.view(a)).collect::<Vec<_>>());
        let mut distinct: Vec<&Polynomial> = ratios.iter().map(|ratio| &ratio.denominator).collect();
        sort::by(&mut distinct, |f, g| (g.degree(), g).cmp(&(f.degree(), f)));
        distinct.dedup();
        let multiple = |all: Polynomial, next: &&Polynomial| match all.is_constant() {
            true => (*next).clone(),
            false if next.is_constant() || all.exact_quo(prime, next).is_some() => all,
            false => all.mul(prime, &self.quotient(next, &self.gcd(&all, next))),
        };
        let denominator = distinct.iter().fold(self.one(), multiple);
        let raised = |ratio: Cow<'a, Ratio>| match ratio {
            _ if ratio.denominator != denominator && !ratio.numerators.is_empty() => {
                let cofactor = self.quotient(&denominator, &ratio.denominator);
                Cow::Owned(ratio.numerators.iter().map(|f| f.mul(prime, &cofactor)).collect())
            }
            Cow::Borrowed(ratio) => Cow::Borrowed(&ratio.numerators[..]),
            Cow::Owned(ratio) => Cow::Owned(ratio.numerators),
        };
        Cleared { numerators: ratios.into_iter().map(raised).collect(), denominator }
    }

    /// Each list of terms added up.
    pub fn totals(&self, sums: Vec<Vec<Term<Element>>>) -> Vec<Polynomial> {
        sums.into_iter().map(|terms| Sparse::from_terms(&self.prime, terms)).collect()
    }

    pub(super) fn sum(&self, a: &Element, b: &Element, subtract: bool) -> Element {
        work::poll();
        let is_polynomial = |a: &Element| a.ratio().is_none_or(|ratio| ratio.denominator.is_constant());
        let (Cleared { numerators: sides, denominator }, zero) = (self.cleared(&[a, b]), Sparse::zero());
        let coordinate = |i: usize| {
            let [f, g] = [0, 1].map(|side| sides[side].get(i).unwrap_or(&zero));
            if subtract { f.sub(&self.prime, g) } else { f.add(&self.prime, g) }
        };
        let ratio = Ratio { numerators: (0..a.length().max(b.length())).map(coordinate).collect(), denominator };
        if is_polynomial(a) || is_polynomial(b) { self.coprime_element(ratio) } else { self.element(ratio) }
    }

    /// `a` times an element of the ground field.
    pub(super) fn scaled(&self, a: &Element, scalar: &Element) -> Element {
        let (prime, vector, factor) = (&self.prime, self.view(a), self.view(scalar));
        let [above] = &factor.numerators[..] else { return prime.zero() };
        // Cancelling across, before multiplying, keeps the gcds small.
        let common = self.gcd(above, &vector.denominator);
        let rest =
            self.element(Ratio { numerators: vector.numerators.clone(), denominator: factor.denominator.clone() });
        let (rest, above) = (self.view(&rest), self.quotient(above, &common));
        self.coprime_element(Ratio {
            numerators: rest.numerators.iter().map(|f| f.mul(prime, &above)).collect(),
            denominator: rest.denominator.mul(prime, &self.quotient(&vector.denominator, &common)),
        })
    }

    /// Of a nonzero element of the ground field.
    pub(super) fn inverse(&self, ratio: &Ratio) -> Element {
        let (numerators, denominator) = (vec![ratio.denominator.clone()], ratio.numerators[0].clone());
        self.coprime_element(Ratio { numerators, denominator })
    }

    /// The coordinates of `a`, so many at a time.
    pub(super) fn pieces(&self, a: &Element, size: usize) -> Vec<Element> {
        let Some(ratio) = a.ratio() else {
            let piece =
                |numerators: &[_]| Fractions { numerators: numerators.to_vec(), denominator: a.denominator().clone() };
            return a.numerators().chunks(size).map(|chunk| self.prime.element(piece(chunk))).collect();
        };
        if ratio.numerators.len() <= size {
            return vec![a.clone()];
        }
        let piece =
            |numerators: &[_]| Ratio { numerators: numerators.to_vec(), denominator: ratio.denominator.clone() };
        ratio.numerators.chunks(size).map(|chunk| self.element(piece(chunk))).collect()
    }

    /// The inverse of [`Parameters::pieces`].
    pub(super) fn joined(&self, pieces: &[Element], size: usize) -> Element {
        let Cleared { numerators: pieces, denominator } = self.cleared(&pieces.iter().collect::<Vec<_>>());
        let mut numerators = Vec::new();
        for (i, piece) in pieces.iter().enumerate() {
            numerators.resize(i * size, Sparse::zero());
            numerators.extend_from_slice(piece);
        }
        self.coprime_element(Ratio { numerators, denominator })
    }
}
