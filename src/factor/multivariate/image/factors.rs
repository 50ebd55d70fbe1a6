//! Images of the factors of a polynomial that is primitive and separable in x.

use super::super::Polynomial;
use super::grid::Grid;
use super::interpolate::{Image, Interpolation};
use super::plane::{self, Plane};
use super::point::{Point, Sampler};
use super::slices::Values;
use super::{export, hensel, import, recombine};
use crate::arith::{FiniteField, sort};
use crate::factor::finite;
use crate::field::{Element, FiniteJob, Model};
use crate::poly::{Dense, Monomial, Sparse, Term, dense};
use crate::work;

/// A polynomial with its variables in their roles.
struct Problem<'a, F: FiniteField> {
    field: &'a F,
    f: Sparse<F::Elem>,
    degrees: Monomial,
    x: usize,
    /// By ascending degree.
    others: Vec<usize>,
}

impl<'a, F: FiniteField> Problem<'a, F> {
    /// `None` when the image has lost a degree.
    fn new(model: &'a Model<F>, exact: &Polynomial, x: usize) -> Option<Self> {
        let (f, degrees) = (import(model, exact), exact.degrees());
        let mut others: Vec<usize> = degrees.variables().filter(|v| *v != x).collect();
        sort::by_key(&mut others, |v| degrees.exponent(*v));
        (f.degrees() == degrees).then_some(Problem { field: &model.field, f, degrees, x, others })
    }

    fn degree(&self) -> usize {
        self.degrees.exponent(self.x) as usize
    }

    fn at(&self, values: &[F::Elem]) -> Dense<F> {
        Point::new(self.field, &self.others, values, &self.degrees).restrict(self.field, &self.f, self.x)
    }

    /// A random point, and the monic image there if that keeps its degree and is squarefree.
    fn squarefree_image(&self, sampler: &mut Sampler<F>) -> Option<(Vec<F::Elem>, Dense<F>)> {
        let base = sampler.draw_many(self.degrees.exponents().len());
        let image = dense::monic(self.field, &self.at(&base))?;
        (dense::degree(&image) == self.degree() && dense::is_squarefree(self.field, &image)).then_some((base, image))
    }

    /// The factors that become `start` at `base`.
    fn lift(
        &self,
        grid: &Grid<F>,
        base: &[F::Elem],
        start: &[Dense<F>],
        sampler: &mut Sampler<F>,
    ) -> Option<Vec<Sparse<F::Elem>>> {
        let field = self.field;
        let solve = &|image: &mut Image<F>| {
            let f = plane::shifted(field, &image.inputs[0].to_plane(field)?, image.base);
            let factors: Vec<_> = image.divisors.iter().map(|g| dense::monic(field, g)).collect::<Option<_>>()?;
            let found = hensel::split(field, grid, &f, &factors)?;
            Some(found.iter().map(|g| plane::shifted(field, g, &field.neg(image.base))).collect())
        };
        let (inputs, phase) = (std::slice::from_ref(&self.f), "lifting factors");
        Interpolation { field, inputs, x: self.x, others: &self.others, base, phase, solve }.run(start, sampler)
    }

    /// On the line through `base` along the first of the other variables.
    fn on_axis(&self, base: &[F::Elem]) -> Option<Plane<F>> {
        let (field, y) = (self.field, self.others[0]);
        let fixed = Point::new(field, &self.others[1..], base, &self.degrees);
        let none = Point::new(field, &[], base, &self.degrees);
        let slice = Values::new(field, &self.f, &fixed, &none).slices(field, [self.x, y], 1).get(field, 0);
        Some(plane::shifted(field, &slice.to_plane(field)?, &base[y]))
    }

    /// On a random line through `base`. By Bertini's theorem, nearly every one keeps the factors irreducible.
    fn on_line(&self, base: &[F::Elem], sampler: &mut Sampler<F>) -> Option<Plane<F>> {
        let height = |term: &Term<F::Elem>| term.monomial.degree() - u64::from(term.monomial.exponent(self.x));
        let grid = Grid::new(self.field, self.f.terms().iter().map(height).max()? as usize + 1, sampler)?;
        let direction = sampler.draw_many(base.len());
        let images = work::map_if(self.f.terms().len() > 1000, &grid.points, |t| {
            let mut values = base.to_vec();
            self.field.add_scaled(&mut values, t, &direction);
            self.at(&values)
        });
        let rows = plane::transposed(self.field, &images);
        Some(rows.iter().map(|row| grid.interpolate(&dense::padded(self.field, row, images.len()))).collect())
    }

    /// Undoes [`Problem::on_axis`] for a factor in two variables.
    fn off_axis(&self, g: &Plane<F>, base: &[F::Elem]) -> Sparse<F::Elem> {
        let y = self.others[0];
        let rows = plane::shifted(self.field, g, &self.field.neg(&base[y])).into_iter().zip(0..);
        let terms = rows.flat_map(|(row, i)| {
            let power = Monomial::power(self.x, i);
            row.into_iter()
                .zip(0..)
                .map(move |(coefficient, j)| Term { monomial: power.with_exponent(y, j), coefficient })
        });
        Sparse::from_terms(self.field, terms)
    }
}

/// Succeeds if a random image in x keeps its degree and is squarefree.
pub struct SquarefreeImage<'a> {
    pub f: &'a Polynomial,
    pub x: usize,
    pub seed: u64,
}

impl FiniteJob for SquarefreeImage<'_> {
    type Output = Option<()>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Option<()> {
        Problem::new(model, self.f, self.x)?.squarefree_image(&mut Sampler::new(&model.field, self.seed)).map(drop)
    }
}

/// A guess at the factors that become the given ones at an integer point.
#[derive(Clone, Copy)]
pub struct LiftedFactors<'a> {
    pub f: &'a Polynomial,
    pub x: usize,
    pub base: &'a [i64],
    pub start: &'a [Vec<Element>],
    pub seed: u64,
}

impl FiniteJob for LiftedFactors<'_> {
    type Output = Option<Vec<Polynomial>>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Self::Output {
        let (field, problem) = (&model.field, Problem::new(model, self.f, self.x)?);
        let mut sampler = Sampler::new(field, self.seed);
        let base: Vec<_> = self.base.iter().map(|value| field.small(*value)).collect();
        let start: Vec<_> = self.start.iter().map(|g| model.import_all(g)).collect();
        let grid = Grid::new(field, problem.degree(), &mut sampler)?;
        export(model, &problem.lift(&grid, &base, &start, &mut sampler)?)
    }
}

/// A guess at the irreducible factors over a finite field. There are provably no more than it has.
pub struct FiniteFactors<'a> {
    pub f: &'a Polynomial,
    pub x: usize,
    /// Whether to spend more on a line that is unlikely to split too far. Not for two variables.
    pub is_careful: bool,
    pub seed: u64,
}

pub struct LineFactors {
    pub factors: Vec<Polynomial>,
    /// The number of factors at the base point.
    pub local_factors: usize,
}

impl FiniteJob for FiniteFactors<'_> {
    type Output = Option<LineFactors>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Self::Output {
        let (field, problem) = (&model.field, Problem::new(model, self.f, self.x)?);
        let mut sampler = Sampler::new(field, self.seed);
        let (base, image) = (0..8).find_map(|_| problem.squarefree_image(&mut sampler))?;
        let local = finite::factor_squarefree(field, &image);
        let finish = |factors: &[Sparse<F::Elem>]| {
            Some(LineFactors { factors: export(model, factors)?, local_factors: local.len() })
        };
        if local.len() == 1 {
            return finish(std::slice::from_ref(&problem.f));
        }
        let is_plane = problem.others.len() == 1;
        let line = if self.is_careful { problem.on_line(&base, &mut sampler) } else { problem.on_axis(&base) };
        let grid = Grid::new(field, problem.degree(), &mut sampler)?;
        let found = recombine::factors(field, &grid, &plane::primitive(field, line?)?, &local)?;
        if found.len() == 1 {
            return finish(std::slice::from_ref(&problem.f));
        }
        if is_plane {
            return finish(&found.iter().map(|g| problem.off_axis(g, &base)).collect::<Vec<_>>());
        }
        let start: Vec<_> = found.iter().map(|g| plane::transposed(field, g).swap_remove(0)).collect();
        finish(&problem.lift(&grid, &base, &start, &mut sampler)?)
    }
}
