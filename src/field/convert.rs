//! Elements in other shapes: as coordinates over a field below, as polynomials in the generators, or in another algebra.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Algebra, Element};
use crate::arith::{Fractions, Integers, Ring, Zmod, integer, sort};
use crate::poly::{Sparse, Term, dense};
use crate::work;

impl Algebra {
    /// The terms in the generators of `a` times its denominator, for an element that holds no parameter.
    pub fn numerator_terms(&self, a: &Element) -> Vec<Term<BigInt>> {
        let term = |(i, n): (usize, &BigInt)| Term { monomial: self.basis()[i].clone(), coefficient: n.clone() };
        a.support().map(term).collect()
    }

    /// Cuts an element of a larger algebra over this one into its coordinates over this one. For
    /// [`Algebra::extended`] they are its coefficients as a polynomial.
    pub fn split(&self, coordinates: &Fractions) -> Vec<Element> {
        let pieces = coordinates.numerators.chunks(self.degree()).map(<[BigInt]>::to_vec);
        dense::trimmed(self, self.elements(pieces.collect(), &coordinates.denominator))
    }

    /// The elements with these numerators over one denominator.
    pub(super) fn elements(&self, rows: Vec<Vec<BigInt>>, denominator: &BigInt) -> Vec<Element> {
        const BLOCK: usize = 16;
        let fractions = |numerators| {
            work::poll();
            Fractions { numerators, denominator: denominator.clone() }
        };
        if denominator.bits() <= 128 || rows.len() < 4 || self.is_modular() {
            return rows.into_iter().map(|row| self.element(fractions(row))).collect();
        }
        // A long gcd costs many products. That of a product bounds what cancels in each of its factors, and is mostly short.
        let modulus = Zmod::new(denominator.abs());
        let bound = |block: &[Vec<BigInt>]| {
            let samples = block.iter().filter_map(|row| row.iter().rfind(|n| !n.is_zero()));
            let product = samples.fold(modulus.one(), |product, n| modulus.mul(&product, &modulus.integer(n)));
            integer::gcd(denominator, &product)
        };
        // The last row is often the leading 1 of a monic polynomial, in which all would cancel.
        let bounds: Vec<BigInt> = rows[..rows.len() - 1].chunks(BLOCK).map(bound).collect();
        let bounds = bounds.iter().flat_map(|bound| [bound; BLOCK]).take(rows.len() - 1).chain([denominator]);
        rows.into_iter().zip(bounds).map(|(row, bound)| Element::cancelling(fractions(row), bound)).collect()
    }

    /// [`Algebra::split`] for an element that may hold parameters.
    pub fn cut(&self, a: &Element) -> Vec<Element> {
        self.functions().map_or_else(|| self.split(a.fractions()), |functions| functions.pieces(a, self.degree()))
    }

    /// In the ground field, up to the last that is not zero.
    pub fn coordinates(&self, a: &Element) -> Vec<Element> {
        let number =
            |n: &BigInt| self.element(Fractions { numerators: vec![n.clone()], denominator: a.denominator().clone() });
        self.functions().map_or_else(|| a.numerators().iter().map(number).collect(), |functions| functions.pieces(a, 1))
    }

    /// The inverse of [`Algebra::split`].
    pub fn join(&self, pieces: &[Element]) -> Element {
        if let Some(functions) = self.functions() {
            return functions.joined(pieces, self.degree());
        }
        let denominator = Element::common_denominator(pieces);
        let padded = |piece: &Element| dense::padded(&Integers, &piece.numerators_over(&denominator), self.degree());
        self.element(Fractions { numerators: pieces.iter().flat_map(padded).collect(), denominator })
    }

    /// A multiple of `f` with integer coefficients: in the letters, and after them the variables of `f`.
    pub fn flatten(&self, f: &Sparse<Element>) -> Sparse<BigInt> {
        let released = self.has_parameters().then(|| self.released(f, 0));
        let f = released.as_ref().unwrap_or(f);
        let denominator = Element::common_denominator(f.terms().iter().map(|term| &term.coefficient));
        let terms = f.terms().iter().flat_map(|term| {
            let outer = term.monomial.renamed(|variable| variable + self.variables());
            let numerators = term.coefficient.numerators_over(&denominator).into_iter().zip(self.basis());
            numerators.map(move |(coefficient, inner)| Term { monomial: inner.mul(&outer), coefficient })
        });
        Sparse::from_terms(&Integers, terms)
    }

    /// Reads `f / denominator` with its first variables as the letters: the inverse of [`Algebra::flatten`].
    /// The generators may have any exponents.
    pub fn unflatten(&self, f: &[Term<BigInt>], denominator: &BigInt) -> Sparse<Element> {
        if self.has_parameters() {
            return self.unflatten_functions(f, denominator);
        }
        let generators = self.variables();
        if generators == 0 {
            let term = |Term { monomial, coefficient }: &Term<BigInt>| {
                work::poll();
                let fraction = Fractions { numerators: vec![coefficient.clone()], denominator: denominator.clone() };
                Term { monomial: monomial.clone(), coefficient: self.element(fraction) }
            };
            return Sparse::from_terms(self, f.iter().map(term));
        }
        let mut sorted: Vec<_> =
            f.iter().map(|term| (term.monomial.exponents().get(generators..).unwrap_or(&[]), term)).collect();
        sort::by(&mut sorted, |(a, _), (b, _)| b.cmp(a));
        let inner = |(_, term): &(_, &Term<BigInt>)| Term {
            monomial: term.monomial.exponents().iter().copied().take(generators).collect(),
            coefficient: term.coefficient.clone(),
        };
        let reduced = sorted.chunk_by(|(a, _), (b, _)| a == b).map(|group| {
            work::poll();
            let coefficient = self.reduce(&group.iter().map(inner).collect::<Vec<_>>(), denominator);
            Term { monomial: group[0].0.iter().copied().collect(), coefficient }
        });
        Sparse::from_terms(self, reduced)
    }

    /// An element as a polynomial over `base`, a field below this algebra, in the generators that `base` lacks.
    pub fn over_base(&self, base: &Algebra, a: &Element) -> Sparse<Element> {
        if self.has_parameters() {
            return base.gathered(&self.polynomial(a));
        }
        base.unflatten(&self.numerator_terms(a), a.denominator())
    }

    /// An element of this algebra in `other`, where generator i is called `position(i)`.
    pub fn transfer(&self, a: &Element, other: &Algebra, position: impl Fn(usize) -> usize) -> Element {
        if self.has_parameters() {
            return other.value(self.polynomial(a).renamed(self, position).terms());
        }
        let term =
            |(i, n): (usize, &BigInt)| Term { monomial: self.basis()[i].renamed(&position), coefficient: n.clone() };
        other.reduce(&a.support().map(term).collect::<Vec<_>>(), a.denominator())
    }
}
