//! Modular composition: evaluating polynomials at a fixed element of R[t]/<m> (Brent and Kung).

use super::{Dense, Extension, dense};
use crate::arith::Ring;
use crate::arith::kernels::ntt::{Plan, Spectrum};
use crate::work;

/// The first powers of an element h, so that a(h) is a matrix product, and then a short polynomial in the next power.
pub struct Composer<R: Ring> {
    /// `columns[j][i]` is coefficient j of h^i.
    columns: Vec<Vec<R::Elem>>,
    /// The first power that is not in the table.
    giant: Dense<R>,
    giants: Option<Giants>,
}

/// The transforms of the giant step and of its powers. With them a block of coefficients costs one transform, where a
/// step of Horner's rule costs seven.
struct Giants {
    plan: Plan,
    powers: Vec<Spectrum>,
}

impl<R: Ring> Composer<R> {
    /// The most table entries, and bytes of transforms, that are worth their memory.
    const MAX_ENTRIES: usize = 1 << 23;
    const MAX_BYTES: usize = 1 << 26;

    /// Sized for `uses` evaluations of polynomials as long as the ring's elements.
    pub fn new(ring: &Extension<R>, h: &Dense<R>, uses: usize) -> Self {
        let n = ring.rank();
        let count = (n + n * uses / 6).isqrt();
        let blocks = n.div_ceil(count);
        let planned = ring.transforms_for(n).map(|transforms| (transforms, transforms.plan(2 * n - 1, blocks * n)));
        let pays = |plan: &Plan| {
            uses > 1 && blocks > 2 && count * n <= Self::MAX_ENTRIES && blocks * plan.bytes() <= Self::MAX_BYTES
        };
        let Some((transforms, plan)) = planned.filter(|(_, plan)| pays(plan)) else {
            return Composer::with_powers(ring, h, (n * uses).isqrt().min(n));
        };
        let composer = Composer::with_powers(ring, h, count);
        let giants = ring.powers_by_doubling(&composer.giant, blocks, ring.is_large());
        let powers = giants[1..].iter().map(|power| transforms.forward(&plan, &dense::padded(ring.base(), power, n)));
        Composer { giants: Some(Giants { plan, powers: powers.collect() }), ..composer }
    }

    /// With a table of about `count` powers.
    pub fn with_powers(ring: &Extension<R>, h: &Dense<R>, count: usize) -> Self {
        let n = ring.rank();
        let count = count.min(Self::MAX_ENTRIES / n).max(1);
        let mut powers = ring.powers_by_doubling(h, count + 1, ring.is_large());
        let entry = |power: &Dense<R>, j: usize| power.get(j).cloned().unwrap_or_else(|| ring.base().zero());
        let columns = (0..n).map(|j| powers[..count].iter().map(|power| entry(power, j)).collect()).collect();
        Composer { columns, giant: powers.swap_remove(count), giants: None }
    }

    /// a(h).
    pub fn apply(&self, ring: &Extension<R>, a: &[R::Elem]) -> Dense<R> {
        work::poll();
        let (base, n) = (ring.base(), ring.rank());
        let blocks: Vec<_> = a.chunks(self.columns[0].len()).collect();
        let mut values = if ring.is_large() && n * a.len() > 1 << 14 {
            let (left, right) = self.columns.split_at(n / 2);
            let mut halves = work::map_range(true, 0..2, &|i| base.dots(&blocks, [left, right][i]));
            let right = halves.swap_remove(1);
            halves[0].iter_mut().zip(right).for_each(|(left, mut right)| left.append(&mut right));
            halves.swap_remove(0)
        } else {
            base.dots(&blocks, &self.columns)
        };
        let giants = self.giants.as_ref().filter(|giants| (2..=giants.powers.len() + 1).contains(&values.len()));
        if let Some((Giants { plan, powers }, transforms)) = giants.zip(base.transforms()) {
            let mut sum = transforms.forward(plan, &values[1]);
            sum.multiply(&powers[0]);
            for (value, power) in values[2..].iter().zip(&powers[1..]) {
                sum.add_product(&transforms.forward(plan, value), power);
            }
            return ring.add(&ring.reduce(transforms.backward(sum, 0..2 * n - 1)), &values[0]);
        }
        let top = dense::trimmed(base, values.pop().unwrap_or_default());
        values.iter().rev().fold(top, |sum, value| ring.add(&ring.mul(&sum, &self.giant), value))
    }
}
