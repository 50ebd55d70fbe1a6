//! Norms down to the ground field, and characteristic polynomials.

use crate::arith::Ring;
use crate::field::{Algebra, Element, Stage};
use crate::linalg::{Matrix, charpoly_blocks};
use crate::poly::{Sparse, dense};
use crate::resultant::resultant;

/// Of a monic polynomial over a tower: the generators are eliminated by resultants, from the top down.
pub fn norm(algebra: &Algebra, stages: &[Stage], f: &[Element]) -> Vec<Element> {
    let prime = &algebra.functions().expect("there are parameters").prime;
    let over_prime = |g: &Sparse<_>| g.map(prime, |n| prime.integer(n));
    let multiple =
        stages.iter().rev().fold(over_prime(&algebra.flatten(&Sparse::from_dense(algebra, 0, f))), |g, stage| {
            resultant(prime, &over_prime(&stage.equation), &g, stage.variable)
        });
    let multiple = algebra.absorbed(&multiple.renamed(prime, |variable| variable - algebra.variables()), 0);
    dense::monic(algebra, &multiple.to_dense(algebra)).expect("a norm is not zero")
}

pub fn charpoly(algebra: &Algebra, r: &Element) -> Vec<Element> {
    if let Some(stages) = algebra.stages() {
        return norm(algebra, &stages, &[algebra.neg(r), algebra.one()]);
    }
    let (minimal, size) = (algebra.minpoly(r), algebra.degree());
    if dense::degree(&minimal) == size {
        return minimal;
    }
    let rows: Vec<_> =
        algebra.matrix(r).iter().map(|row| dense::padded(algebra, &algebra.coordinates(row), size)).collect();
    dense::product(algebra, &charpoly_blocks(algebra, &Matrix::from_rows(&rows)).collect::<Vec<_>>())
}
