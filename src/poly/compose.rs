//! Modular composition: evaluating polynomials at a fixed element of R[t]/<m> (Brent and Kung).

use super::{Dense, Extension, dense};
use crate::arith::Ring;
use crate::work;

/// The first powers of an element h, so that a(h) is a few matrix-vector products joined by Horner's rule.
pub struct Composer<R: Ring> {
    /// `columns[j][i]` is coefficient j of h^i.
    columns: Vec<Vec<R::Elem>>,
    /// The first power that is not in the table.
    giant: Dense<R>,
}

impl<R: Ring> Composer<R> {
    /// The most table entries worth their memory.
    const MAX_ENTRIES: usize = 1 << 23;

    /// Sized for `uses` evaluations of polynomials as long as the ring's elements.
    pub fn new(ring: &Extension<R>, h: &Dense<R>, uses: usize) -> Self {
        Composer::with_powers(ring, h, (ring.rank() * uses).isqrt().min(ring.rank()))
    }

    /// With a table of about `count` powers.
    pub fn with_powers(ring: &Extension<R>, h: &Dense<R>, count: usize) -> Self {
        let n = ring.rank();
        let count = count.min(Self::MAX_ENTRIES / n).max(1);
        let mut powers = vec![ring.one(), h.clone()];
        while powers.len() <= count {
            let (known, last) = (powers.len(), &powers[powers.len() - 1]);
            let factors = &powers[1..known.min(count + 2 - known)];
            let next = work::map_if(n >= 128, factors, |power| ring.mul(power, last));
            powers.extend(next);
        }
        let entry = |power: &Dense<R>, j: usize| power.get(j).cloned().unwrap_or_else(|| ring.base().zero());
        let columns = (0..n).map(|j| powers[..count].iter().map(|power| entry(power, j)).collect()).collect();
        Composer { columns, giant: powers.swap_remove(count) }
    }

    /// a(h).
    pub fn apply(&self, ring: &Extension<R>, a: &[R::Elem]) -> Dense<R> {
        let base = ring.base();
        a.chunks(self.columns[0].len()).rev().fold(Vec::new(), |value, block| {
            work::poll();
            let block = dense::map(base, &self.columns, |column| base.dot(column, block));
            if value.is_empty() { block } else { ring.add(&ring.mul(&value, &self.giant), &block) }
        })
    }
}
