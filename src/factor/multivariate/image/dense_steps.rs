//! The steps of an [`Interpolation`] for dense inputs, as long as the divisors are dense too.
//!
//! The earlier variables run through the points of a [`Staircase`]. A sparse step costs the terms of the input for each
//! image. This one costs them for each value of one variable, and the early steps see only a few of them.

use super::fibres::{Digits, Images, Packed};
use super::grid::Grid;
use super::interpolate::{Image, Interpolation};
use super::plane::{Plane, Slice};
use super::point::{Powers, Sampler};
use super::staircase::Staircase;
use crate::arith::FiniteField;
use crate::poly::{Dense, Monomial, Sparse, Term};
use crate::work;

/// An input is dense if it has one in so many of the terms that its degrees allow.
const ROOM_PER_TERM: f64 = 8.0;
/// A dense step may take this many times the images of a sparse one.
const SPARE_IMAGES: usize = 2;

fn is_dense<E: Clone>(f: &Sparse<E>) -> bool {
    let (degrees, total) = (f.degrees(), f.degree() as f64);
    let by_degrees: f64 = degrees.exponents().iter().map(|e| f64::from(*e) + 1.0).product();
    let by_total: f64 = (1..=degrees.variables().count()).map(|i| total / i as f64 + 1.0).product();
    by_degrees.min(by_total) <= ROOM_PER_TERM * f.terms().len() as f64
}

/// The most terms that share a power of `x`.
fn longest_coefficient<E: Clone>(g: &Sparse<E>, x: usize) -> usize {
    let mut counts = vec![0; g.degree_in(x) as usize + 1];
    g.terms().iter().for_each(|term| counts[term.monomial.exponent(x) as usize] += 1);
    counts.into_iter().max().unwrap_or(0)
}

pub struct DenseSteps<'a, F: FiniteField> {
    task: &'a Interpolation<'a, F>,
    degrees: &'a Monomial,
    digits: Digits,
    /// For each input and each step, the input with the later variables at the base point.
    restrictions: Vec<Vec<Packed<F::Elem>>>,
}

/// A coefficient of one of the divisors, in x and the variable that a step frees.
struct Cell {
    divisor: usize,
    x: usize,
    y: usize,
}

impl<'a, F: FiniteField> DenseSteps<'a, F> {
    /// `None` unless the inputs are dense, in three variables or more.
    pub fn new(task: &'a Interpolation<'a, F>, degrees: &'a Monomial) -> Option<Self> {
        let Interpolation { field, inputs, x, others, base, .. } = *task;
        let digits = Digits::new(degrees).filter(|_| others.len() > 1 && inputs.iter().all(is_dense))?;
        let restrictions = |index: usize| {
            let mut chain = vec![Packed::new(digits, &inputs[index], &[&[x], others].concat())];
            for v in others[1..].iter().rev() {
                chain.push(chain[chain.len() - 1].fixed(field, &Powers::new(field, &base[*v], degrees.exponent(*v))));
            }
            chain.reverse();
            chain
        };
        let restrictions = work::map_range(task.is_large(), 0..inputs.len(), &restrictions);
        Some(DenseSteps { task, degrees, digits, restrictions })
    }

    /// The points for a step, unless the divisors are too sparse for it.
    pub fn staircase(&self, known: &[Sparse<F::Elem>], done: usize) -> Option<Staircase> {
        let highest_first: Vec<usize> = self.task.others[..done].iter().rev().copied().collect();
        let keys = known.iter().flat_map(Sparse::terms).map(|term| self.digits.pack(&term.monomial, &highest_first));
        let sparse_images = 1 + known.iter().map(|g| longest_coefficient(g, self.task.x)).max()?;
        Staircase::holding(self.digits, done, keys.collect(), SPARE_IMAGES * sparse_images)
    }

    pub fn step(
        &self,
        known: &[Sparse<F::Elem>],
        done: usize,
        staircase: &Staircase,
        sampler: &mut Sampler<F>,
    ) -> Option<Vec<Sparse<F::Elem>>> {
        let Interpolation { field, x, others, base, .. } = *self.task;
        let (moving, y, points) = (&others[..done], others[done], &staircase.points);
        let grids =
            (0..done).map(|place| Grid::new(field, staircase.extent(place), sampler)).collect::<Option<Vec<_>>>()?;
        let axis = |(grid, v): (&Grid<F>, &usize)| {
            grid.points.iter().map(|value| Powers::new(field, value, self.degrees.exponent(*v))).collect()
        };
        let axes: Vec<Vec<_>> = grids.iter().zip(moving).rev().map(axis).collect();

        let input = |index: usize| self.restrictions[index][done].raised(done).images(field, &axes, points);
        let inputs = work::map_range(self.task.is_large() && done > 1, 0..self.restrictions.len(), &input);
        let cells =
            |input: &Images<F::Elem>| input.keys.iter().map(|key| [1, 0].map(|i| self.digits.get(*key, i))).collect();
        let cells: Vec<Vec<[u32; 2]>> = inputs.iter().map(cells).collect();
        let variables = [&[x], moving].concat();
        let divisors: Vec<_> =
            known.iter().map(|g| Packed::new(self.digits, g, &variables).images(field, &axes, points)).collect();
        let slice = |i: usize, k: usize| Slice::new(field, &cells[i], &mut inputs[i].coefficients[k].iter());
        let found = self.task.solve_all(points.len(), &|k| Image {
            inputs: (0..inputs.len()).map(|i| slice(i, k)).collect(),
            base: &base[y],
            divisors: divisors.iter().map(|images| self.in_x(images, k)).collect(),
            sampler: sampler.fork(k),
        })?;

        let cells = occupied(&found);
        let entry = |planes: &[Plane<F>], cell: &Cell| planes[cell.divisor][cell.x].get(cell.y).cloned();
        let row = |planes: &Vec<Plane<F>>| {
            cells.iter().map(|cell| entry(planes, cell).unwrap_or_else(|| field.zero())).collect()
        };
        let mut rows: Vec<Vec<F::Elem>> = found.iter().map(row).collect();
        staircase.interpolate(field, &grids, &mut rows);
        let mut terms = vec![Vec::new(); known.len()];
        for (point, row) in rows.into_iter().enumerate() {
            let with = |monomial: Monomial, place: usize| {
                monomial.with_exponent(moving[place], staircase.exponent(point, place))
            };
            let earlier = (0..done).fold(Monomial::one(), with);
            for (cell, coefficient) in cells.iter().zip(row).filter(|(_, value)| !field.is_zero(value)) {
                let monomial = earlier.with_exponent(x, cell.x as u32).with_exponent(y, cell.y as u32);
                terms[cell.divisor].push(Term { monomial, coefficient });
            }
        }
        let divisors: Vec<_> = terms.into_iter().map(|terms| Sparse::from_terms(field, terms)).collect();
        // The next step packs their exponents.
        divisors.iter().all(|g| !g.is_zero() && g.degrees().divides(self.degrees)).then_some(divisors)
    }

    /// Image `k` of a divisor, up to the degree that the divisor has.
    fn in_x(&self, images: &Images<F::Elem>, k: usize) -> Dense<F> {
        let mut image = vec![self.task.field.zero(); images.keys.last().map_or(0, |degree| *degree as usize + 1)];
        images.keys.iter().zip(&images.coefficients[k]).for_each(|(power, c)| image[*power as usize] = c.clone());
        image
    }
}

/// The cells that some image has. All the images of a divisor have the same degree in x.
fn occupied<E>(images: &[Vec<Vec<Vec<E>>>]) -> Vec<Cell> {
    let mut cells = Vec::new();
    for (divisor, plane) in images[0].iter().enumerate() {
        for x in 0..plane.len() {
            let length = images.iter().map(|planes| planes[divisor][x].len()).max().unwrap_or(0);
            cells.extend((0..length).map(|y| Cell { divisor, x, y }));
        }
    }
    cells
}
