//! A map between fields: applying, composing and inverting it.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::functions;
use crate::arith::{Fractions, Ring, Zp, crt, primes};
use crate::field::{Element, Field};
use crate::linalg::Matrix;
use crate::poly::{Monomial, dense};

/// A homomorphism of fields, by the images of the generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Embedding {
    pub source: Field,
    pub target: Field,
    pub images: Vec<Element>,
}

impl Embedding {
    pub fn identity(field: &Field) -> Embedding {
        Embedding { source: field.clone(), target: field.clone(), images: field.generators() }
    }

    pub fn apply(&self, a: &Element) -> Element {
        if self.source.has_parameters() {
            return functions::image(&self.source, &self.target, &self.images, a);
        }
        let (basis, target) = (self.source.basis(), &self.target);
        let terms: Vec<_> = a.support().map(|(i, n)| (&basis[i], n)).collect();
        let scale = target.element(Fractions { numerators: vec![1.into()], denominator: a.denominator().clone() });
        target.mul(&horner(target, &terms, &self.images), &scale)
    }

    /// This map after `first`.
    pub fn after(&self, first: &Embedding) -> Embedding {
        let images = first.images.iter().map(|image| self.apply(image)).collect();
        Embedding { source: first.source.clone(), target: self.target.clone(), images }
    }

    /// The p-th power, in a finite field.
    pub fn frobenius(field: &Field) -> Embedding {
        Embedding::identity(field).raised(field.characteristic().magnitude())
    }

    /// This map, and then a power of Frobenius: the `exponent` is a power of the characteristic.
    pub fn raised(&self, exponent: &BigUint) -> Embedding {
        let images = self.images.iter().map(|image| self.target.pow_big(image, exponent)).collect();
        Embedding { source: self.source.clone(), target: self.target.clone(), images }
    }

    /// For a map of a field to itself, whose order divides the degree.
    pub fn pow(&self, exponent: &BigInt) -> Embedding {
        let exponent = exponent.mod_floor(&self.source.degree().into());
        (0..exponent.bits()).rev().fold(Embedding::identity(&self.source), |power, bit| {
            let square = power.after(&power);
            if exponent.bit(bit) { square.after(self) } else { square }
        })
    }

    /// For a map of a field to itself.
    pub fn period(&self) -> usize {
        let (identity, mut period) = (Embedding::identity(&self.source), self.source.degree());
        for q in primes::prime_divisors(period as u64).into_iter().map(|q| q as usize) {
            while period.is_multiple_of(q) && self.pow(&(period / q).into()) == identity {
                period /= q;
            }
        }
        period
    }

    /// Of the standard monomials of the source.
    pub fn basis_images(&self) -> Vec<Element> {
        self.source.basis_values(&self.target, &self.images, self.source.degree())
    }

    /// `None` unless the map is onto.
    pub fn inverse(&self) -> Option<Embedding> {
        if self.source.degree() != self.target.degree() || self.source.parameters() != self.target.parameters() {
            return None;
        }
        let images = self.preimages(&self.target.generators());
        Some(Embedding { source: self.target.clone(), target: self.source.clone(), images })
    }

    /// Under a map that is onto.
    pub(super) fn preimages(&self, elements: &[Element]) -> Vec<Element> {
        let (ground, n, rows) = (self.source.ground(), self.target.degree(), self.basis_images());
        if !ground.is_over_rationals() {
            let coordinates = |a: &Element| dense::padded(ground, &ground.cut(a), n);
            let solver = Matrix::from_rows(&rows.iter().map(coordinates).collect::<Vec<_>>()).solver(ground);
            let solver = solver.expect("a map of fields is one to one");
            return elements.iter().map(|a| ground.join(&solver.solve(ground, &coordinates(a)))).collect();
        }
        let modular = |zp: &Zp| {
            let coordinates = |a: &Element| Some(dense::padded(zp, &a.residues(zp)?, n));
            let solver = Matrix::from_rows(&rows.iter().map(coordinates).collect::<Option<Vec<_>>>()?).solver(zp)?;
            let solutions = elements.iter().map(|a| Some(solver.solve(zp, &coordinates(a)?)));
            Some(solutions.collect::<Option<Vec<_>>>()?.concat())
        };
        crt::recover("inverting the map", modular, |guess| {
            let denominator = self.target.integer(&guess.denominator);
            let maps_back = |(numerators, a): (&[BigInt], &Element)| {
                let weights: Vec<_> = numerators.iter().map(|n| ground.integer(n)).collect();
                self.target.dot(&weights, &rows) == self.target.mul(a, &denominator)
            };
            let is_right = guess.numerators.chunks(n).zip(elements).all(maps_back);
            is_right.then(|| dense::padded(&self.source, &self.source.split(&guess), elements.len()))
        })
    }
}

/// The value at `point` of some terms, whose later variables are ignored.
pub(super) fn horner<R: Ring>(field: &R, terms: &[(&Monomial, &BigInt)], point: &[R::Elem]) -> R::Elem {
    let Some((last, rest)) = point.split_last().filter(|_| !terms.is_empty()) else {
        return field.integer(&terms.iter().map(|(_, n)| *n).sum());
    };
    let top = terms.iter().map(|(monomial, _)| monomial.exponent(rest.len())).max().unwrap_or(0);
    let mut slices = vec![Vec::new(); top as usize + 1];
    terms.iter().for_each(|term| slices[term.0.exponent(rest.len()) as usize].push(*term));
    dense::evaluate(field, &slices.iter().map(|slice| horner(field, slice, rest)).collect::<Vec<_>>(), last)
}
