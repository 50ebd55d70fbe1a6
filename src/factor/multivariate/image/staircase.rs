//! Dense interpolation on a set of monomials that holds the divisors of each (Werner; van der Hoeven and Schost).
//!
//! A monomial stands for the point whose coordinates its exponents choose on the axes. Newton's interpolation in one
//! variable is triangular, so it can be done along one axis after another, and needs no point outside the set.

use std::collections::BTreeSet;

use super::fibres::Digits;
use super::grid::Grid;
use crate::arith::{FiniteField, Ring};
use crate::work;

pub struct Staircase {
    digits: Digits,
    /// Ascending.
    pub points: Vec<u64>,
    /// For each place of a digit, the positions of the points on each line in that direction.
    lines: Vec<Vec<Vec<usize>>>,
}

impl Staircase {
    /// The least that holds these monomials in so many variables. `None` if it has more than `most` points.
    pub fn holding(digits: Digits, variables: usize, mut pending: Vec<u64>, most: usize) -> Option<Staircase> {
        let mut found = BTreeSet::new();
        while let Some(key) = pending.pop() {
            if found.insert(key) {
                (found.len() <= most).then_some(())?;
                let places = (0..variables).filter(|place| digits.get(key, *place) > 0);
                pending.extend(places.map(|place| key - digits.unit(place)));
            }
        }
        let points: Vec<u64> = found.into_iter().collect();
        let lines = |place: usize| {
            let line = |start: &u64| {
                (0..).map_while(|i| points.binary_search(&(start + i * digits.unit(place))).ok()).collect()
            };
            points.iter().filter(|key| digits.get(**key, place) == 0).map(line).collect()
        };
        Some(Staircase { digits, lines: (0..variables).map(lines).collect(), points })
    }

    /// How many values the axis of this place needs.
    pub fn extent(&self, place: usize) -> usize {
        self.lines[place][0].len()
    }

    pub fn exponent(&self, point: usize, place: usize) -> u32 {
        self.digits.get(self.points[point], place)
    }

    /// Turns the values of some polynomials at each point into their coefficients of its monomial.
    pub fn interpolate<F: FiniteField>(&self, field: &F, axes: &[Grid<F>], rows: &mut [Vec<F::Elem>]) {
        for (lines, axis) in self.lines.iter().zip(axes) {
            for line in lines {
                (0..line.len()).rev().for_each(|k| rows[line[k]] = combination(field, axis.difference(k), line, rows));
            }
        }
        for (lines, axis) in self.lines.iter().zip(axes) {
            for line in lines {
                (0..line.len()).for_each(|j| rows[line[j]] = combination(field, axis.coefficient(j), &line[j..], rows));
            }
        }
    }
}

fn combination<R: Ring>(ring: &R, weights: &[R::Elem], chosen: &[usize], rows: &[Vec<R::Elem>]) -> Vec<R::Elem> {
    work::poll();
    let mut sum = vec![ring.zero(); rows[0].len()];
    weights.iter().zip(chosen).for_each(|(weight, row)| ring.add_scaled(&mut sum, weight, &rows[*row]));
    sum
}
