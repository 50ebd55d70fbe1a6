//! An element r seen from a subfield F: its minimal and characteristic polynomials there, and primitive elements.
//!
//! Giving r a variable t of its own keeps the Gröbner basis one. The minimal polynomial is then what the ideal holds
//! of F[t], and a primitive element's expressions are the rest of a basis in which t is smallest.

use num_bigint::BigInt;

use crate::arith::{Integers, Ring, primes};
use crate::field::{Algebra, Element, Field};
use crate::groebner::{self, Quotient, Rule};
use crate::ideal::unflatten;
use crate::linalg::{self, Matrix};
use crate::poly::{Monomial, Order, OrderKind, Sparse, dense};
use crate::work;

/// The reduced basis, over `subfield`, of the relations among the first variables of `order`. These are the
/// generators of `subfield`, then r, then the other generators of `algebra`.
fn relations(subfield: &Field, algebra: &Algebra, r: &Element, order: &Order) -> Vec<Rule<Element>> {
    let t = subfield.variables();
    let position = |variable: usize| variable + usize::from(variable >= t);
    let moved = |rule: &Rule<BigInt>| Rule {
        lead: rule.lead.renamed(position),
        polynomial: rule.polynomial.renamed(&Integers, position),
    };
    let mut rules: Vec<_> = Rule::all(algebra.order(), &algebra.groebner_basis()).iter().map(moved).collect();
    let definition = algebra.flatten(&Sparse::from_dense(algebra, 0, &[algebra.neg(r), algebra.one()]));
    let polynomial = definition.renamed(&Integers, |v| if v == algebra.variables() { t } else { position(v) });
    rules.push(Rule { lead: Monomial::power(t, 1), polynomial });
    let quotient = Quotient { rules: &rules, variables: algebra.variables() + 1, dimension: algebra.degree() };
    let one = Sparse::constant(&Integers, 1.into());
    unflatten(subfield, &groebner::annihilator(algebra.characteristic(), &quotient, &one, order))
}

/// For an algebra over `subfield`.
pub fn minpoly(subfield: &Field, algebra: &Algebra, r: &Element) -> Vec<Element> {
    if subfield.degree() == 1 {
        return algebra.minpoly(r);
    }
    if subfield.has_parameters() {
        return super::functions::minpoly(subfield, algebra, r);
    }
    relations(subfield, algebra, r, &subfield.order().extended(OrderKind::Lex, 1))[0].polynomial.to_dense(subfield)
}

/// For an algebra over `subfield`, which may be known to be a field.
pub fn charpoly(subfield: &Field, algebra: &Algebra, is_field: bool, r: &Element) -> Vec<Element> {
    let (n, minimal) = (algebra.degree() / subfield.degree(), minpoly(subfield, algebra, r));
    if is_field || dense::degree(&minimal) == n {
        return dense::pow(subfield, &minimal, n / dense::degree(&minimal));
    }
    let matrix = Matrix::from_rows(&rows(subfield, algebra, r).collect::<Vec<_>>());
    linalg::charpoly(subfield, &matrix)
}

/// For an algebra over `subfield`.
pub fn trace(subfield: &Field, algebra: &Algebra, r: &Element) -> Element {
    rows(subfield, algebra, r).enumerate().fold(subfield.zero(), |sum, (i, row)| subfield.add(&sum, &row[i]))
}

/// The matrix of multiplication by `r`, on the standard monomials that are free of the subfield's generators.
fn rows(subfield: &Field, algebra: &Algebra, r: &Element) -> impl Iterator<Item = Vec<Element>> {
    let n = algebra.degree() / subfield.degree();
    (0..n).map(move |i| {
        let product = algebra.mul(r, &algebra.basis_element(i * subfield.degree()));
        dense::padded(subfield, &subfield.cut(&product), n)
    })
}

/// An element that generates a field over its ground field, where its polynomials have their coefficients.
pub struct Primitive {
    pub element: Element,
    pub minpoly: Vec<Element>,
    /// Each generator as a polynomial in the element.
    pub generators: Vec<Vec<Element>>,
}

/// A generator if one will do, else a small combination. The field has no parameters.
pub fn primitive(field: &Field) -> Primitive {
    work::phase("looking for a primitive element");
    let generators = (0..field.variables()).rev().map(|variable| field.generator(variable));
    let mut candidates = generators.chain(field.primitive_candidates()).zip(primes::word_primes());
    let (element, _) = candidates
        .find(|(r, zp)| match field.is_finite() {
            true => dense::degree(&field.minpoly(r)) == field.degree(),
            false => field.charpoly_modulo(r, zp).is_some_and(|f| dense::is_squarefree(zp, &f)),
        })
        .expect("the candidates never end");
    let ground = field.ground();
    let order = Order::new(OrderKind::Lex, 1).extended(OrderKind::Lex, field.variables());
    let rules = relations(ground, field, &element, &order);
    Primitive::from_relations(ground, element, &rules)
}

impl Primitive {
    /// The `rules` ascend: the minimal polynomial, then x - g(t) from the last generator to the first.
    pub(super) fn from_relations(ground: &Field, element: Element, rules: &[Rule<Element>]) -> Primitive {
        let expression = |(variable, rule): (usize, &Rule<Element>)| {
            Sparse::variable(ground, variable + 1).sub(ground, &rule.polynomial).to_dense(ground)
        };
        let generators = rules[1..].iter().rev().enumerate().map(expression).collect();
        Primitive { element, minpoly: rules[0].polynomial.to_dense(ground), generators }
    }
}
