//! Norms down to a field of rational functions, and characteristic polynomials.

use super::{Polynomial, adjoin};
use crate::arith::Ring;
use crate::field::{Algebra, Element, Field};
use crate::linalg::{self, Matrix};
use crate::poly::{Monomial, Sparse, Term, dense};
use crate::resultant::resultant;

/// The rational functions over the largest field of numbers in the tower. Norms need go no further down.
pub fn floor(field: &Field) -> Field {
    let constants = field.tower().filter(|below| below.has_parameters()).find_map(Field::constants);
    adjoin(constants.unwrap_or(field.prime_field()), field.parameters())
}

/// The equations over `base`, each with its own generator, in an order in which no later one holds that generator.
fn top_down(algebra: &Algebra, base: &Field) -> Option<Vec<(usize, Polynomial)>> {
    let own = |f: &Polynomial| {
        let variable = f.leading(algebra.order())?.monomial.variables().next()?.checked_sub(base.variables())?;
        Some((variable, base.gathered(f)))
    };
    let mut waiting: Vec<_> = algebra.equations().iter().filter_map(own).collect();
    (waiting.len() == algebra.variables() - base.variables()).then_some(())?;
    let mut ordered = Vec::new();
    while !waiting.is_empty() {
        let holders = |variable: usize| waiting.iter().filter(|(_, f)| f.degree_in(variable) > 0).count();
        let top = waiting.iter().rposition(|(variable, _)| holders(*variable) == 1)?;
        ordered.push(waiting.remove(top));
    }
    Some(ordered)
}

/// Of a monic polynomial, down to the rational functions on a field of numbers. If the equations over that `base` are
/// triangular, resultants eliminate their generators.
pub fn norm(algebra: &Algebra, base: &Field, f: &[Element]) -> Option<Vec<Element>> {
    let (equations, constants, count) = (top_down(algebra, base)?, base.constants()?, base.parameter_count());
    let terms = (0..).zip(f).flat_map(|(power, c)| {
        let power = Monomial::power(equations.len(), power);
        let terms = algebra.over_base(base, c).into_terms().into_iter();
        terms.map(move |term| Term { monomial: term.monomial.mul(&power), ..term })
    });
    let eliminate = |g: Polynomial, (variable, equation): &(usize, Polynomial)| {
        resultant(constants, &base.released(equation, 0), &g, count + variable)
    };
    let multiple = equations.iter().fold(base.released(&Sparse::from_terms(base, terms), 0), eliminate);
    Some(base.monic(&base.absorbed(&multiple, 0).to_dense(base)))
}

pub fn charpoly(algebra: &Algebra, r: &Element) -> Vec<Element> {
    let functions = algebra.functions().expect("there are parameters");
    let ground = &adjoin(&functions.prime, &vec![String::new(); functions.count]);
    if let Some(polynomial) = norm(algebra, ground, &[algebra.neg(r), algebra.one()]) {
        return polynomial;
    }
    let (minimal, size) = (algebra.minpoly(r), algebra.degree());
    if dense::degree(&minimal) == size {
        return minimal;
    }
    let rows: Vec<_> = algebra.matrix(r).iter().map(|row| dense::padded(ground, &ground.cut(row), size)).collect();
    linalg::charpoly(ground, &Matrix::from_rows(&rows))
}
