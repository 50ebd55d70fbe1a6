//! Cycle types, and what a group must hold to have some given ones.

use std::ops::ControlFlow;

use num_integer::gcd;
use rustc_hash::FxHashSet;

use super::{Group, Permutation};
use crate::arith::{integer, primes};

/// The lengths of an element's cycles in each orbit of a group.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CycleType(pub Vec<Vec<usize>>);

impl CycleType {
    pub fn lengths(&self) -> impl Iterator<Item = usize> + Clone {
        self.0.iter().flatten().copied()
    }

    pub fn is_even(&self) -> bool {
        self.lengths().filter(|length| length % 2 == 0).count() % 2 == 0
    }

    /// The order of the element, or `usize::MAX` if that is less.
    pub fn period(&self) -> usize {
        self.lengths().fold(1, integer::saturating_lcm)
    }

    /// The primes q for which a power of the element is a single q-cycle in the given orbit.
    pub fn prime_cycles(&self, orbit: usize) -> impl Iterator<Item = usize> {
        let is_alone = |q: &usize| self.lengths().filter(|length| length % q == 0).count() == 1;
        self.0[orbit].iter().copied().filter(|length| primes::is_prime_word(*length as u64)).filter(is_alone)
    }

    /// The logarithm of the order of the element's centralizer among all permutations of the orbits.
    pub fn log_centralizer(&self) -> f64 {
        let equal_lengths = self.0.iter().flat_map(|lengths| lengths.chunk_by(|a, b| a == b));
        equal_lengths.flat_map(|equal| (1..=equal.len()).map(|count| ((count * equal[0]) as f64).ln())).sum()
    }

    /// The digest of a power of the element.
    fn digest(&self, exponent: usize) -> u64 {
        let cycles = self.0.iter().enumerate().flat_map(|(orbit, lengths)| lengths.iter().map(move |n| (orbit, *n)));
        cycles.fold(0, |sum, (orbit, length)| {
            let pieces = gcd(length, exponent);
            sum.wrapping_add(weight(orbit, length / pieces).wrapping_mul(pieces as u64))
        })
    }
}

/// What one cycle adds to a digest.
fn weight(orbit: usize, length: usize) -> u64 {
    let mixed = ((orbit as u64) << 32 | length as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9)
}

/// Some cycle types with those of their powers, held as digests. Should two types share a digest, a group may pass
/// for having a type that it lacks, which costs time. A type that it is said to lack, it does lack.
pub struct CycleTypes {
    /// The orbit of each point.
    orbits: Vec<usize>,
    digests: FxHashSet<u64>,
}

impl CycleTypes {
    pub fn new<'a>(group: &Group, types: impl IntoIterator<Item = &'a CycleType>) -> CycleTypes {
        let mut orbits = vec![0; group.degree()];
        for (number, orbit) in group.orbits().iter().enumerate() {
            orbit.iter().for_each(|point| orbits[*point] = number);
        }
        let mut digests = FxHashSet::default();
        for cycle_type in types {
            if digests.insert(cycle_type.digest(1)) {
                let period = cycle_type.period();
                let divisors = (2..=period.min(1 << 12)).filter(|exponent| period % exponent == 0);
                digests.extend(divisors.map(|exponent| cycle_type.digest(exponent)));
            }
        }
        CycleTypes { orbits, digests }
    }

    pub(super) fn digest(&self, element: &Permutation) -> u64 {
        let mut sum = 0u64;
        element.for_each_cycle(|point, length| sum = sum.wrapping_add(weight(self.orbits[point], length)));
        sum
    }

    pub fn has(&self, element: &Permutation) -> bool {
        self.digests.contains(&self.digest(element))
    }

    /// The digests that no element of `group` has.
    pub(super) fn missing_from(&self, group: &Group) -> FxHashSet<u64> {
        let mut missing = self.digests.clone();
        group.visit(&mut |element| {
            missing.remove(&self.digest(element));
            if missing.is_empty() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        missing
    }

    /// For a group that is small enough to list.
    pub fn all_occur_in(&self, group: &Group) -> bool {
        self.missing_from(group).is_empty()
    }
}
