//! The degrees that a factor can have, given how the polynomial splits modulo some primes.

use crate::arith::{Zp, primes};

/// Primes large enough to be rarely bad, and small enough for short Frobenius powers and vector arithmetic.
pub fn local_primes() -> impl Iterator<Item = Zp> + Clone {
    primes::from(1 << 20)
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Degrees {
    /// Indexed by degree, from 0 to that of the polynomial.
    possible: Vec<bool>,
}

impl Degrees {
    pub fn all(degree: usize) -> Degrees {
        Degrees { possible: vec![true; degree + 1] }
    }

    /// The degrees up to `degree` that are `allowed`.
    pub fn such_that(degree: usize, allowed: impl Fn(usize) -> bool) -> Degrees {
        Degrees { possible: (0..=degree).map(allowed).collect() }
    }

    /// Keeps the degrees that are sums of some of `pattern`, and says whether any other went.
    pub fn restrict(&mut self, pattern: &[usize]) -> bool {
        let mut sums = vec![false; self.possible.len()];
        sums[0] = true;
        for part in pattern {
            (*part..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - part]);
        }
        let before = self.proper().count();
        self.possible.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
        self.proper().count() < before
    }

    pub fn allows(&self, degree: usize) -> bool {
        self.possible[degree]
    }

    /// Ascending.
    pub fn proper(&self) -> impl Iterator<Item = usize> {
        (1..self.possible.len() - 1).filter(|degree| self.possible[*degree])
    }

    pub fn is_irreducible(&self) -> bool {
        self.proper().next().is_none()
    }
}
