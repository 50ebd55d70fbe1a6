//! Recovering divisors one variable at a time from their images in two variables (Zippel; Chen and Monagan).
//!
//! Suppose the divisors are known in x and some earlier variables, with the rest at a base point. To free the next
//! variable y, the earlier ones run through the powers of a random point. Each time, a solver finds the divisors in
//! x and y, up to a scalar that their known value at the base point fixes: so leading coefficients need no care.
//! A generic base point hides no monomial in the earlier variables, so the new coefficients solve Vandermonde
//! systems no larger than the known divisors. One more image checks that.

use std::sync::Mutex;

use rustc_hash::FxHashSet;

use super::plane::{self, Plane, Slice};
use super::point::{Point, Sampler};
use super::slices::{Change, Values, power_sums};
use crate::arith::{FiniteField, Ring};
use crate::poly::{Dense, Monomial, Sparse, Term, dense};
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

/// What one step hands to the next.
struct Progress<'a, E> {
    degrees: Monomial,
    inputs: Vec<Mutex<Values<'a, E>>>,
    /// Whose powers the earlier variables run through.
    point: Vec<E>,
    is_large: bool,
}

/// The terms of a divisor that share a power of x, with the distinct values of their monomials.
struct Group<'a, E> {
    terms: Vec<&'a Term<E>>,
    nodes: Vec<E>,
}

impl<F: FiniteField> Interpolation<'_, F> {
    /// The divisors whose values at the base point are `start`.
    pub fn run(&self, start: &[Dense<F>], sampler: &mut Sampler<F>) -> Option<Vec<Sparse<F::Elem>>> {
        let degrees = self.inputs.iter().fold(Monomial::one(), |all, f| all.lcm(&f.degrees()));
        let start = start.iter().map(|g| Sparse::from_dense(self.field, self.x, g)).collect();
        let fixed = Point::new(self.field, self.others.get(1..).unwrap_or_default(), self.base, &degrees);
        let is_large = self.inputs.iter().all(|f| f.terms().len() > 2000);
        let indices: Vec<usize> = (0..self.inputs.len()).collect();
        let inputs =
            work::map_if(is_large, &indices, |i| Mutex::new(Values::new(self.field, &self.inputs[*i], &fixed)));
        let mut progress = Progress { degrees, inputs, point: self.base.to_vec(), is_large };
        (0..self.others.len()).try_fold(start, |known: Vec<_>, done| {
            work::progress(self.phase, done, Some(self.others.len()));
            self.step(&known, done, &mut progress, sampler)
        })
    }

    fn step(
        &self,
        known: &[Sparse<F::Elem>],
        done: usize,
        Progress { degrees, inputs, point, is_large }: &mut Progress<F::Elem>,
        sampler: &mut Sampler<F>,
    ) -> Option<Vec<Sparse<F::Elem>>> {
        let (field, y, moved) = (self.field, self.others[done], self.others[..done].last().copied());
        // The point told the monomials in the earlier variables apart, so only its new coordinate can be at fault.
        let groups = (0..32).find_map(|_| {
            moved.iter().for_each(|variable| point[*variable] = sampler.draw());
            let moving = Point::new(field, &self.others[..done], point, degrees);
            known.iter().map(|g| self.groups(g, &moving)).collect::<Option<Vec<_>>>()
        })?;
        let count = groups.iter().flatten().map(|group| group.nodes.len()).max()? + usize::from(done > 0);
        let freed = Change::new(field, y, &field.inv(&self.base[y])?, degrees);
        let moved = moved.map(|variable| Change::new(field, variable, &point[variable], degrees));
        let inputs = work::map_if(*is_large, inputs, |values| {
            let mut values = work::lock(values);
            moved.iter().for_each(|moved| values.advance(field, moved, &freed));
            values.slices(field, [self.x, y], count)
        });
        let sums = |group: &Group<F::Elem>| {
            power_sums(field, group.terms.iter().map(|term| term.coefficient.clone()).collect(), &group.nodes, count)
        };
        let divisors: Vec<Vec<_>> = groups.iter().map(|groups| groups.iter().map(sums).collect()).collect();
        let solve = |k: &usize| {
            self.solve_and_scale(Image {
                inputs: inputs.iter().map(|slices| slices.get(field, *k)).collect(),
                base: &self.base[y],
                divisors: divisors.iter().map(|rows| rows.iter().map(|row| row[*k].clone()).collect()).collect(),
                sampler: sampler.fork(*k),
            })
        };
        // A wrong start shows in the first image.
        let start = work::Instant::now();
        let mut images = vec![solve(&0)?];
        let is_slow = start.elapsed().as_micros() * count as u128 > 500;
        for image in work::map_if(is_slow, &(1..count).collect::<Vec<_>>(), solve) {
            images.push(image?);
        }
        let divisor = |(i, groups): (usize, &Vec<Group<F::Elem>>)| {
            let row =
                |e: &usize| groups[*e].solve(field, y, &images.iter().map(|image| &image[i][*e]).collect::<Vec<_>>());
            let rows = work::map_if(count > 64, &(0..groups.len()).collect::<Vec<_>>(), row);
            Some(Sparse::from_terms(field, rows.into_iter().collect::<Option<Vec<_>>>()?.into_iter().flatten()))
        };
        groups.iter().enumerate().map(divisor).collect()
    }

    /// One group for each power of x; `None` when two monomials of a group have the same value.
    fn groups<'g>(&self, g: &'g Sparse<F::Elem>, moving: &Point<F::Elem>) -> Option<Vec<Group<'g, F::Elem>>> {
        let empty = |_| Group { terms: Vec::new(), nodes: Vec::new() };
        let (mut groups, one): (Vec<_>, _) = ((0..=g.degree_in(self.x)).map(empty).collect(), self.field.one());
        for term in g.terms() {
            let group = &mut groups[term.monomial.exponent(self.x) as usize];
            group.terms.push(term);
            group.nodes.push(moving.times(self.field, &term.monomial, &one));
        }
        let is_distinct =
            |group: &Group<F::Elem>| group.nodes.iter().collect::<FxHashSet<_>>().len() == group.nodes.len();
        groups.iter().all(is_distinct).then_some(groups)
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
