//! A divisor of the degree of a splitting field, from degree patterns alone.
//!
//! A pattern is the cycle type of an element of the Galois group. Elements of different types generate different
//! cyclic groups, and one of each type of prime-power order lies in a single Sylow subgroup. So counting those types
//! bounds the order of each Sylow subgroup from below.

use std::collections::{BTreeMap, BTreeSet};

use crate::arith::integer::saturating_lcm;
use crate::arith::primes::{prime_divisors, prime_part};
use crate::factor::frobenius_patterns;
use crate::field::{Element, Field};
use crate::poly::dense;

/// How many patterns in a row may show nothing new.
const PATIENCE: usize = 16;

/// The lengths of the cycles that move something, ascending.
type CycleType = Vec<usize>;

/// By prime p: the types of the elements seen whose order is a power of p, other than the identity.
#[derive(Default)]
struct Census(BTreeMap<usize, BTreeSet<CycleType>>);

impl Census {
    /// Counts the powers of an element, and says whether any type was new.
    fn add(&mut self, pattern: &[usize]) -> bool {
        let mut is_new = false;
        for p in pattern.iter().flat_map(|length| prime_divisors(*length as u64)).collect::<BTreeSet<_>>() {
            let p = p as usize;
            let mut lengths = power(pattern, |length| prime_part(length as u64, p as u64) as usize);
            while !lengths.is_empty() {
                let next = power(&lengths, |length| length / p);
                is_new |= self.0.entry(p).or_default().insert(std::mem::replace(&mut lengths, next));
            }
        }
        is_new
    }

    fn divisor_of_order(&self) -> usize {
        let sylow_order = |(p, types): (&usize, &BTreeSet<CycleType>)| {
            // A cyclic group of order p^k has p^k - p^(k-1) generators.
            let orders = types.iter().map(|lengths| lengths[lengths.len() - 1]);
            let elements = 1 + orders.map(|order| order - order / p).sum::<usize>();
            p.saturating_pow((elements - 1).ilog(*p) + 1)
        };
        self.0.iter().map(sylow_order).fold(1, usize::saturating_mul)
    }
}

/// The type of a power that cuts each cycle into equal ones of the `shorter` length.
fn power(lengths: &[usize], shorter: impl Fn(usize) -> usize) -> CycleType {
    let pieces = lengths.iter().flat_map(|length| std::iter::repeat_n(shorter(*length), length / shorter(*length)));
    let mut moving: CycleType = pieces.filter(|length| *length > 1).collect();
    moving.sort_unstable();
    moving
}

/// Whether the splitting field of some monic irreducible polynomials is seen to have a degree over `field` that is
/// more than `most`.
pub fn is_past(field: &Field, polynomials: &[Vec<Element>], most: usize) -> bool {
    let degrees = || polynomials.iter().map(|f| dense::degree(f));
    if degrees().fold(1, saturating_lcm) > most {
        return true;
    }
    let largest_possible = degrees().flat_map(|degree| 1..=degree).fold(1, usize::saturating_mul);
    if field.is_finite() || largest_possible <= most {
        return false;
    }
    let (mut census, mut idle) = (Census::default(), 0);
    for pattern in frobenius_patterns(field, polynomials) {
        idle = if census.add(&pattern) { 0 } else { idle + 1 };
        if degrees().fold(census.divisor_of_order(), saturating_lcm) > most {
            return true;
        }
        if idle == PATIENCE {
            break;
        }
    }
    false
}
