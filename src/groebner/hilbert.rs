//! How many elements a degree can still bring, after which its other rows need not be reduced (Traverso).
//!
//! Among all lists of m ≤ n + 1 forms of given degrees in n + 1 variables, a regular sequence has the smallest quotient
//! in every degree. Until a degree falls, F4 follows the homogenized generators, so it cannot leave fewer standard
//! monomials than that.

use super::monomials::{Id, Monomials};
use crate::poly::{Monomial, Order};

/// Past this degree the standard monomials are not worth listing.
const MAX_DEGREE: u64 = 256;

pub struct Hilbert {
    generators: Vec<u64>,
    variables: Vec<Id>,
    degree: u64,
    /// The monomials of that degree that were standard when last seen, each with the position of its last variable.
    layer: Vec<(Id, usize)>,
    /// The number of standard monomials of lower degree.
    below: u64,
}

impl Hilbert {
    /// From the monomials of each generator. `None` where the bound does not apply.
    pub fn new(order: &Order, monomials: &mut Monomials, supports: &[Vec<Id>]) -> Option<Hilbert> {
        let occurs = |v: &usize| supports.iter().flatten().any(|id| monomials.exponents(*id)[*v] > 0);
        let occurring: Vec<usize> = (0..order.variables()).filter(occurs).collect();
        (order.is_graded() && supports.len() <= occurring.len()).then(|| Hilbert {
            generators: supports.iter().map(|support| monomials.degree(support[0])).collect(),
            variables: occurring.iter().map(|v| monomials.intern(&Monomial::power(*v, 1))).collect(),
            degree: 0,
            layer: vec![(monomials.intern(&Monomial::one()), 0)],
            below: 0,
        })
    }

    /// The most new leading monomials of this degree, given all those of lower degree. `None`, for good, once a degree
    /// has more than `most` standard monomials.
    pub fn room(&mut self, monomials: &mut Monomials, leads: &[Id], degree: u64, most: usize) -> Option<usize> {
        loop {
            self.layer.retain(|(monomial, _)| !leads.iter().any(|lead| monomials.divides(*lead, *monomial)));
            (degree <= MAX_DEGREE && self.layer.len() <= most).then_some(())?;
            if self.degree == degree {
                return Some((self.below + self.layer.len() as u64 - self.least(degree as usize)) as usize);
            }
            let mut next = Vec::new();
            for (monomial, last) in &self.layer {
                next.extend((*last..self.variables.len()).map(|v| (monomials.mul(*monomial, self.variables[v]), v)));
            }
            (self.below, self.degree) = (self.below + self.layer.len() as u64, self.degree + 1);
            self.layer = next;
        }
    }

    /// The Hilbert function of a regular sequence. It is no more than a count that fits, so wrapping does no harm.
    fn least(&self, degree: usize) -> u64 {
        let mut series = vec![1u64; degree + 1];
        for _ in &self.variables {
            (1..=degree).for_each(|d| series[d] = series[d].wrapping_add(series[d - 1]));
        }
        for step in self.generators.iter().filter_map(|step| usize::try_from(*step).ok()) {
            (step..=degree).rev().for_each(|d| series[d] = series[d].wrapping_sub(series[d - step]));
        }
        series[degree]
    }
}
