//! Which factors of f(x, 0) belong together, by linear algebra instead of a search (Belabas, van Hoeij, Klüners and
//! Steel; Lecerf).
//!
//! If g divides f, then f·g'/g, with the derivative in x, is a polynomial no higher in y than f. It is also the sum
//! of the series f·h'/h over the lifted factors h of g. So the 0-1 vector of each true factor solves a linear
//! system, and the dimension of the solutions bounds the number of factors. At precision 2·deg_x·deg_y there are no
//! other solutions, in any characteristic; a few terms past deg_y are nearly always enough.

use super::grid::Grid;
use super::hensel::{self, Series};
use super::plane::{self, Plane};
use crate::arith::{FiniteField, Ring};
use crate::poly::{Dense, dense};
use crate::work;

/// A basis of the solutions so far, in reduced echelon form.
struct Solutions<E>(Vec<Vec<E>>);

impl<E: Clone> Solutions<E> {
    fn all<R: Ring<Elem = E>>(ring: &R, unknowns: usize) -> Self {
        Solutions((0..unknowns).map(|i| (0..unknowns).map(|j| ring.small((i == j).into())).collect()).collect())
    }

    fn restrict<R: Ring<Elem = E>>(&mut self, ring: &R, equation: &[E]) -> Option<()> {
        work::poll();
        let values: Vec<_> = self.0.iter().map(|vector| ring.dot(vector, equation)).collect();
        if let Some(pivot) = values.iter().rposition(|value| !ring.is_zero(value)) {
            let (dropped, scale) = (self.0.remove(pivot), ring.neg(&ring.inv(&values[pivot])?));
            for (vector, value) in self.0.iter_mut().zip(&values[..pivot]) {
                ring.add_scaled(vector, &ring.mul(value, &scale), &dropped);
            }
        }
        Some(())
    }

    /// The sets, if the basis is the indicators of a partition. The solutions always include the vector of ones.
    fn partition<R: Ring<Elem = E>>(&self, ring: &R) -> Option<Vec<Vec<usize>>> {
        let support = |vector: &Vec<E>| (0..vector.len()).filter(|i| !ring.is_zero(&vector[*i])).collect();
        let sets: Vec<Vec<usize>> = self.0.iter().map(support).collect();
        (sets.iter().map(Vec::len).sum::<usize>() == self.0.first()?.len()).then_some(sets)
    }
}

/// The irreducible factors of a primitive `f`, given the distinct monic irreducible factors of f(x, 0).
pub fn factors<F: FiniteField>(field: &F, grid: &Grid<F>, f: &Plane<F>, local: &[Dense<F>]) -> Option<Vec<Plane<F>>> {
    let (height, mut solutions) = (plane::height(f), Solutions::all(field, local.len()));
    // Each point of the grid gives an equation for every term past the height.
    let (mut precision, mut patience, mut refuted) = (height + 4 + (local.len() / 2).min(height / 2), 3, 0);
    while solutions.0.len() > 1 {
        work::progress("recombining factors", local.len() - solutions.0.len(), None);
        let lifted = hensel::lift(field, grid, plane::transposed(field, f), local, precision)?;
        let mut idle = 0;
        for index in 0..dense::degree(f) {
            let (before, series) = (solutions.0.len(), logarithmic_derivatives(field, grid, &lifted, index, precision));
            for k in height + 1..precision {
                solutions.restrict(field, &series.iter().map(|terms| terms[k].clone()).collect::<Vec<_>>())?;
            }
            let dimension = solutions.0.len();
            if dimension == 1 {
                break;
            }
            let is_settled = dimension == before || index + 1 == dense::degree(f);
            if let Some(sets) = solutions.partition(field).filter(|_| is_settled && dimension != refuted) {
                let product =
                    |set: &Vec<usize>| dense::product(field, &set.iter().map(|i| &local[*i]).collect::<Vec<_>>());
                if let Some(found) = hensel::split(field, grid, f, &sets.iter().map(product).collect::<Vec<_>>()) {
                    return Some(found);
                }
                refuted = dimension;
            }
            idle = if dimension == before { idle + 1 } else { 0 };
            if idle == patience {
                break;
            }
        }
        (precision, patience) = (precision + precision / 2, 2 * patience);
    }
    Some(vec![f.clone()])
}

/// For each lifted factor h, the series f·h'/h at one point of the grid.
fn logarithmic_derivatives<F: FiniteField>(
    field: &F,
    grid: &Grid<F>,
    lifted: &[Series<F>],
    index: usize,
    precision: usize,
) -> Vec<Vec<F::Elem>> {
    let times = |a: &[F::Elem], b: &[F::Elem]| dense::mul_low(field, a, b, precision);
    let values: Vec<_> = lifted.iter().map(|h| dense::map(field, h, |term| grid.value(term, index))).collect();
    let (mut results, mut before, mut after) = (Vec::new(), vec![field.one()], vec![field.one()]);
    for (h, value) in lifted.iter().zip(&values) {
        results.push(times(&before, &dense::map(field, h, |term| grid.value(&dense::derivative(field, term), index))));
        before = times(&before, value);
    }
    for (result, value) in results.iter_mut().zip(&values).rev() {
        *result = times(result, &after);
        after = times(&after, value);
    }
    results
}
