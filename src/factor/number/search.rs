//! Looking for factors with small coordinates on the standard monomials, from one prime ideal of degree 1.

use num_bigint::BigInt;
use num_traits::One;

use super::local::{Lifted, Local};
use super::{Polynomial, pieces};
use crate::arith::{Fractions, Ring};
use crate::factor::Degrees;
use crate::field::{Element, Field};
use crate::work;

/// The most subsets of local factors to try at one precision.
const SUBSETS: usize = 50_000;

/// The most bits for a coordinate. Larger factors are left to the complete method.
const LIMIT: f64 = 36.0;

pub fn small_factors(field: &Field, f: &[Element], degrees: &Degrees, mut local: Local) -> Option<Vec<Polynomial>> {
    // A weak reduction wastes about n / 16 bits.
    let mut bits = 8.0 + field.degree() as f64 / 16.0;
    loop {
        let lifted = local.lift(bits)?;
        let found = pieces(field, f, Search::new(field, &lifted, degrees).run());
        bits = 1.6 * lifted.bits();
        if found.is_some() || bits > LIMIT {
            return found;
        }
    }
}

struct Search<'a> {
    field: &'a Field,
    lifted: &'a Lifted<'a>,
    degrees: &'a Degrees,
    /// For each local factor, some lattice coordinates of its trace, as fractions of 2^64. They add up to nearly
    /// nothing over a true factor with small whole coordinates.
    fingerprints: Vec<Vec<u64>>,
    is_used: Vec<bool>,
    budget: usize,
    found: Vec<Polynomial>,
}

impl<'a> Search<'a> {
    fn new(field: &'a Field, lifted: &'a Lifted, degrees: &'a Degrees) -> Self {
        let count = lifted.factors.len();
        let fingerprint = |i| lifted.lattice.leading_words(&lifted.trace(&[i]), field.degree().min(16));
        let fingerprints = (0..count).map(fingerprint).collect();
        let (is_used, found) = (vec![false; count], Vec::new());
        Search { field, lifted, degrees, fingerprints, is_used, budget: SUBSETS, found }
    }

    fn run(mut self) -> Vec<Polynomial> {
        let mut size = 1;
        while self.budget > 0 && size <= self.is_used.iter().filter(|is_used| !**is_used).count() {
            self.extend(&mut Vec::new(), size);
            size += 1;
        }
        self.found
    }

    fn extend(&mut self, subset: &mut Vec<usize>, size: usize) {
        if subset.len() == size {
            return self.try_subset(subset);
        }
        for next in subset.last().map_or(0, |last| last + 1)..=self.is_used.len() - (size - subset.len()) {
            if self.budget > 0 && !self.is_used[next] && subset.first().is_none_or(|first| !self.is_used[*first]) {
                subset.push(next);
                self.extend(subset, size);
                subset.pop();
            }
        }
    }

    fn try_subset(&mut self, subset: &[usize]) {
        work::poll();
        self.budget -= 1;
        let is_near_zero = |j: usize| {
            let sum = subset.iter().fold(0u64, |sum, i| sum.wrapping_add(self.fingerprints[*i][j]));
            (sum as i64).unsigned_abs() < 1 << 62
        };
        // Few enough subsets can also be tried with an unknown denominator.
        let is_promising =
            subset.len() == 1 || self.is_used.len() <= 6 || (0..self.fingerprints[0].len()).all(is_near_zero);
        if !is_promising || subset.len() == self.is_used.len() || !self.degrees.allows(self.lifted.degree(subset)) {
            return;
        }
        self.budget = self.budget.saturating_sub(100 * (subset.len() - 1));
        if let Some(factor) = self.recover(subset) {
            subset.iter().for_each(|i| self.is_used[*i] = true);
            self.found.push(factor);
        }
    }

    fn recover(&self, subset: &[usize]) -> Option<Polynomial> {
        let (ring, mut denominator) = (&self.lifted.point.ring, BigInt::one());
        let mut element = |residue: &BigInt| {
            let scaled = ring.mul(residue, &denominator);
            let numerators = self.lifted.lattice.short_vector(&scaled).or_else(|| {
                denominator *= self.lifted.lattice.denominator(&scaled)?;
                self.lifted.lattice.short_vector(&ring.mul(residue, &denominator))
            })?;
            Some(self.field.element(Fractions { numerators, denominator: denominator.clone() }))
        };
        element(&self.lifted.trace(subset))?;
        let product = self.lifted.product(subset);
        product[..product.len() - 1].iter().map(element).chain([Some(self.field.one())]).collect()
    }
}
