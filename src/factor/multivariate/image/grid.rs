//! Evaluation and interpolation at fixed points, as dot products.

use std::collections::BTreeSet;

use super::point::Sampler;
use crate::arith::{FiniteField, Ring};
use crate::poly::{Dense, dense};
use crate::work;

/// Distinct points. Interpolation is in Newton's form, so that the same tables serve any first few of them.
pub struct Grid<F: Ring> {
    field: F,
    pub points: Vec<F::Elem>,
    powers: Vec<Vec<F::Elem>>,
    /// Row k gives the k-th divided difference from the first k + 1 values.
    differences: Vec<Vec<F::Elem>>,
    /// Row j holds coefficient j of the products of the first j, j + 1, … linear factors.
    basis: Vec<Vec<F::Elem>>,
}

impl<F: FiniteField> Grid<F> {
    /// `None` when the field seems to have too few elements.
    pub fn new(field: &F, size: usize, sampler: &mut Sampler<F>) -> Option<Self> {
        let mut seen = BTreeSet::new();
        let draws = (0..8 * size + 32).map(|_| sampler.draw());
        let points: Vec<_> = draws.filter(|a| seen.insert(a.clone())).take(size).collect();
        (points.len() == size).then_some(())?;
        let ladder = |a: &F::Elem| {
            work::poll();
            field.powers(a, size + 1)
        };
        let weight = |a: &F::Elem| {
            work::poll();
            let gaps = points.iter().filter(|b| *b != a).map(|b| field.sub(a, b));
            field.inv(&gaps.fold(field.one(), |all, gap| field.mul(&all, &gap)))
        };
        let mut differences = vec![points.iter().map(weight).collect::<Option<Vec<_>>>()?];
        for k in (1..size).rev() {
            work::poll();
            let weights = differences[size - 1 - k].iter().zip(&points[..k]);
            differences.push(weights.map(|(weight, a)| field.mul(weight, &field.sub(a, &points[k]))).collect());
        }
        differences.reverse();
        let (mut basis, mut product) = (vec![Vec::new(); size], vec![field.one()]);
        for a in &points {
            basis.iter_mut().zip(&product).for_each(|(row, c)| row.push(c.clone()));
            product = super::plane::times_linear(field, &product, &field.neg(a));
        }
        Some(Grid { field: field.clone(), powers: points.iter().map(ladder).collect(), points, differences, basis })
    }

    /// The value at point `index` of a polynomial whose degree is at most the number of points.
    pub fn value(&self, f: &[F::Elem], index: usize) -> F::Elem {
        self.field.dot(f, &self.powers[index])
    }

    /// The weights of the first k + 1 values in the k-th divided difference.
    pub fn difference(&self, k: usize) -> &[F::Elem] {
        &self.differences[k]
    }

    /// The weights of the divided differences, from the j-th on, in coefficient j.
    pub fn coefficient(&self, j: usize) -> &[F::Elem] {
        &self.basis[j]
    }

    /// The polynomial of least degree with these values at the first points.
    pub fn interpolate(&self, values: &[F::Elem]) -> Dense<F> {
        let field = &self.field;
        work::poll();
        let newton = dense::map(field, &self.differences[..values.len()], |row| field.dot(row, values));
        (0..newton.len()).map(|j| field.dot(&self.basis[j], &newton[j..])).collect()
    }
}
