//! Recovering divisors one variable at a time from their images in two variables (Zippel; Chen and Monagan).
//!
//! Suppose the divisors are known in x and some earlier variables, with the rest at a base point. To free the next
//! variable y, the earlier ones run through some points. Each time, a solver finds the divisors in x and y, up to a
//! scalar that their known value at the base point fixes: so leading coefficients need no care. A generic base point
//! hides no monomial in the earlier variables, so the known divisors tell how many points are needed.

use super::dense_steps::DenseSteps;
use super::plane::{Plane, Slice};
use super::point::Sampler;
use super::sparse_steps::SparseSteps;
use crate::arith::{FiniteField, Ring};
use crate::poly::{Dense, Monomial, Sparse, dense};
use crate::work;

/// One problem in x and y.
pub struct Image<'a, F: Ring> {
    pub inputs: Vec<Slice<F::Elem>>,
    pub base: &'a F::Elem,
    /// The divisors at y = `base`.
    pub divisors: Vec<Dense<F>>,
    pub sampler: Sampler<'a, F>,
}

/// Finds the divisors of one image, each up to a scalar.
type Solver<'a, F> = dyn Fn(&mut Image<F>) -> Option<Vec<Plane<F>>> + Sync + 'a;

pub struct Interpolation<'a, F: Ring> {
    pub field: &'a F,
    pub inputs: &'a [Sparse<F::Elem>],
    pub x: usize,
    pub others: &'a [usize],
    /// The value of each variable.
    pub base: &'a [F::Elem],
    pub phase: &'static str,
    pub solve: &'a Solver<'a, F>,
}

impl<F: FiniteField> Interpolation<'_, F> {
    /// The divisors whose values at the base point are `start`.
    pub fn run(&self, start: &[Dense<F>], sampler: &mut Sampler<F>) -> Option<Vec<Sparse<F::Elem>>> {
        let degrees = self.inputs.iter().fold(Monomial::one(), |all, f| all.lcm(&f.degrees()));
        let mut known: Vec<_> = start.iter().map(|g| Sparse::from_dense(self.field, self.x, g)).collect();
        let (mut dense, mut sparse) = (DenseSteps::new(self, &degrees), None);
        for done in 0..self.others.len() {
            work::progress(self.phase, done, Some(self.others.len()));
            if let Some(steps) = &dense
                && let Some(staircase) = steps.staircase(&known, done)
            {
                known = steps.step(&known, done, &staircase, sampler)?;
                continue;
            }
            dense = None;
            let mut steps = sparse.take().or_else(|| SparseSteps::new(self, &degrees, &known, done, sampler))?;
            known = steps.step(&known, done, sampler)?;
            sparse = Some(steps);
        }
        Some(known)
    }

    /// Whether each input is worth a thread.
    pub fn is_large(&self) -> bool {
        self.inputs.iter().all(|f| f.terms().len() > 2000)
    }

    /// The divisors in each of so many images.
    pub fn solve_all<'i>(
        &self,
        count: usize,
        image: &(dyn Fn(usize) -> Image<'i, F> + Sync),
    ) -> Option<Vec<Vec<Plane<F>>>>
    where
        F: 'i,
    {
        // A wrong start shows in the first image.
        let (start, solve) = (work::Instant::now(), |k| self.solve_and_scale(image(k)));
        let first = solve(0)?;
        let is_slow = start.elapsed().as_micros() * count as u128 > 500;
        [Some(first)].into_iter().chain(work::map_range(is_slow, 1..count, &solve)).collect()
    }

    fn solve_and_scale(&self, mut image: Image<F>) -> Option<Vec<Plane<F>>> {
        let (field, found) = (self.field, (self.solve)(&mut image)?);
        let scaled = |(g, known): (&Plane<F>, &Dense<F>)| {
            let lead = known.last().filter(|lead| g.len() == known.len() && !field.is_zero(lead))?;
            let scale = field.mul(lead, &field.inv(&dense::evaluate(field, g.last()?, image.base))?);
            Some(g.iter().map(|row| dense::scale(field, row, &scale)).collect())
        };
        found.iter().zip(&image.divisors).map(scaled).collect()
    }
}
