//! The steps of an [`Interpolation`] whose cost follows the number of terms.
//!
//! The earlier variables run through the powers of a random point, so the new coefficients solve Vandermonde systems no
//! larger than the known divisors. One more image checks them.

use std::sync::Mutex;

use rustc_hash::FxHashSet;

use super::interpolate::{Image, Interpolation};
use super::plane;
use super::point::{Point, Sampler};
use super::slices::{Change, Values, power_sums};
use crate::arith::{FiniteField, Ring};
use crate::poly::{Dense, Monomial, Sparse, Term};
use crate::work;

/// How often a point is drawn before the field counts as too small.
const DRAWS: usize = 32;

pub struct SparseSteps<'a, F: FiniteField> {
    task: &'a Interpolation<'a, F>,
    degrees: &'a Monomial,
    inputs: Vec<Mutex<Values<'a, F::Elem>>>,
    /// Whose powers the earlier variables run through.
    point: Vec<F::Elem>,
}

/// The terms of a divisor that share a power of x, with the distinct values of their monomials.
struct Group<'a, E> {
    terms: Vec<&'a Term<E>>,
    nodes: Vec<E>,
}

impl<'a, F: FiniteField> SparseSteps<'a, F> {
    /// Ready to go on from divisors that are `known` in x and `done` other variables.
    pub fn new(
        task: &'a Interpolation<'a, F>,
        degrees: &'a Monomial,
        known: &[Sparse<F::Elem>],
        done: usize,
        sampler: &mut Sampler<F>,
    ) -> Option<Self> {
        let Interpolation { field, inputs, others, base, .. } = *task;
        let mut steps = SparseSteps { task, degrees, inputs: Vec::new(), point: base.to_vec() };
        steps.separate(known, done, &others[..done], sampler)?;
        // A step begins by moving one more variable, and by freeing the next.
        let fixed = Point::new(field, &others[done.max(1)..], base, degrees);
        let moving = Point::new(field, &others[..done.saturating_sub(1)], &steps.point, degrees);
        let values = |i: usize| Mutex::new(Values::new(field, &inputs[i], &fixed, &moving));
        steps.inputs = work::map_range(task.is_large(), 0..inputs.len(), &values);
        Some(steps)
    }

    pub fn step(
        &mut self,
        known: &[Sparse<F::Elem>],
        done: usize,
        sampler: &mut Sampler<F>,
    ) -> Option<Vec<Sparse<F::Elem>>> {
        let Interpolation { field, x, others, base, .. } = *self.task;
        let (y, moved) = (others[done], others[..done].last().copied());
        // The point told the monomials in the earlier variables apart, so only its new coordinate can be at fault.
        let groups = self.separate(known, done, moved.as_slice(), sampler)?;
        let count = groups.iter().flatten().map(|group| group.nodes.len()).max()? + usize::from(done > 0);
        let freed = Change::new(field, y, &field.inv(&base[y])?, self.degrees);
        let moved = moved.map(|variable| Change::new(field, variable, &self.point[variable], self.degrees));
        let inputs = work::map_if(self.task.is_large(), &self.inputs, |values| {
            let mut values = work::lock(values);
            moved.iter().for_each(|moved| values.advance(field, moved, &freed));
            values.slices(field, [x, y], count)
        });
        let sums = |group: &Group<F::Elem>| {
            power_sums(field, group.terms.iter().map(|term| term.coefficient.clone()).collect(), &group.nodes, count)
        };
        let divisors: Vec<Vec<_>> = groups.iter().map(|groups| groups.iter().map(sums).collect()).collect();
        let images = self.task.solve_all(count, &|k| Image {
            inputs: inputs.iter().map(|slices| slices.get(field, k)).collect(),
            base: &base[y],
            divisors: divisors.iter().map(|rows| rows.iter().map(|row| row[k].clone()).collect()).collect(),
            sampler: sampler.fork(k),
        })?;
        let divisor = |(i, groups): (usize, &Vec<Group<F::Elem>>)| {
            let row =
                |e: usize| groups[e].solve(field, y, &images.iter().map(|image| &image[i][e]).collect::<Vec<_>>());
            let rows = work::map_range(count > 64, 0..groups.len(), &row);
            Some(Sparse::from_terms(field, rows.into_iter().collect::<Option<Vec<_>>>()?.into_iter().flatten()))
        };
        groups.iter().enumerate().map(divisor).collect()
    }

    /// The groups of each divisor, after drawing some coordinates of the point until it tells their monomials apart.
    fn separate<'g>(
        &mut self,
        known: &'g [Sparse<F::Elem>],
        done: usize,
        drawn: &[usize],
        sampler: &mut Sampler<F>,
    ) -> Option<Vec<Vec<Group<'g, F::Elem>>>> {
        (0..DRAWS).find_map(|_| {
            drawn.iter().for_each(|variable| self.point[*variable] = sampler.draw());
            let moving = Point::new(self.task.field, &self.task.others[..done], &self.point, self.degrees);
            known.iter().map(|g| self.groups(g, &moving)).collect()
        })
    }

    /// One group for each power of x; `None` when two monomials of a group have the same value.
    fn groups<'g>(&self, g: &'g Sparse<F::Elem>, moving: &Point<F::Elem>) -> Option<Vec<Group<'g, F::Elem>>> {
        let empty = |_| Group { terms: Vec::new(), nodes: Vec::new() };
        let (mut groups, one): (Vec<_>, _) =
            ((0..=g.degree_in(self.task.x)).map(empty).collect(), self.task.field.one());
        for term in g.terms() {
            let group = &mut groups[term.monomial.exponent(self.task.x) as usize];
            group.terms.push(term);
            group.nodes.push(moving.times(self.task.field, &term.monomial, &one));
        }
        let is_distinct =
            |group: &Group<F::Elem>| group.nodes.iter().collect::<FxHashSet<_>>().len() == group.nodes.len();
        groups.iter().all(is_distinct).then_some(groups)
    }
}

impl<E: Clone> Group<'_, E> {
    /// The terms with these monomials times powers of `y` whose k-th image is `images[k]`, if there are such.
    fn solve<R: Ring<Elem = E>>(&self, ring: &R, y: usize, images: &[&Dense<R>]) -> Option<Vec<Term<E>>> {
        let size = self.nodes.len();
        let images: Vec<_> = images.iter().take(size + 1).map(|image| (*image).clone()).collect();
        let sequences = plane::transposed(ring, &images);
        let master =
            self.nodes.iter().fold(vec![ring.one()], |all, node| plane::times_linear(ring, &all, &ring.neg(node)));
        if images.len() > size && !sequences.iter().all(|sequence| ring.is_zero(&ring.dot(&master, sequence))) {
            return None;
        }
        let (mut terms, mut quotient) = (Vec::new(), vec![ring.zero(); size]);
        for (term, node) in self.terms.iter().zip(&self.nodes) {
            work::poll();
            // The master polynomial over z - node, and the node times its value there.
            let (mut carry, mut value) = (ring.zero(), ring.zero());
            for (slot, c) in quotient.iter_mut().zip(&master[1..]).rev() {
                *slot = ring.add(&carry, c);
                (carry, value) = (ring.mul(slot, node), ring.mul(&ring.add(&value, slot), node));
            }
            let scale = ring.inv(&value)?;
            for (exponent, sequence) in sequences.iter().enumerate() {
                let sum = ring.dot(&quotient, sequence);
                if !ring.is_zero(&sum) {
                    let monomial = term.monomial.with_exponent(y, exponent as u32);
                    terms.push(Term { monomial, coefficient: ring.mul(&sum, &scale) });
                }
            }
        }
        Some(terms)
    }
}
