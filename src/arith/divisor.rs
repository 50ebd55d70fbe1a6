//! Remainders by a fixed large number, in place on limbs (Knuth's algorithm D). num-bigint's division allocates
//! four times and shifts the divisor anew on every call, which is most of its cost at the sizes of Hensel lifting.

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::integer::from_limbs;

#[derive(Debug, PartialEq, Eq)]
pub struct Divisor {
    /// Shifted until the top bit is set.
    limbs: Vec<u64>,
    shift: u32,
}

impl Divisor {
    pub fn new(divisor: &BigUint) -> Divisor {
        let shift = (divisor.bits().next_multiple_of(64) - divisor.bits()) as u32;
        Divisor { limbs: (divisor << shift).to_u64_digits(), shift }
    }

    pub fn remainder(&self, n: &BigUint) -> BigUint {
        let (divisor, size) = (&self.limbs[..], self.limbs.len());
        let (mut rest, mut below): (SmallVec<[u64; 32]>, u64) = (SmallVec::new(), 0);
        rest.resize(n.iter_u64_digits().len().max(size) + 1, 0);
        for (slot, limb) in rest.iter_mut().zip(n.iter_u64_digits().chain([0])) {
            *slot = (join(limb, std::mem::replace(&mut below, limb)) << self.shift >> 64) as u64;
        }
        for start in (0..rest.len() - size).rev() {
            let (window, top) = rest[start..=start + size].split_at_mut(size);
            if size > 256 {
                crate::work::poll();
            }
            // The estimate is never too small, and at most 2 too large.
            let estimate = if top[0] >= divisor[size - 1] {
                u64::MAX
            } else {
                (join(top[0], window[size - 1]) / u128::from(divisor[size - 1])) as u64
            };
            let mut excess = i128::from(top[0]) - i128::from(subtract_multiple(window, estimate, divisor));
            while excess < 0 {
                excess += i128::from(add(window, divisor));
            }
            top[0] = 0;
        }
        for i in 0..size {
            rest[i] = (join(rest[i + 1], rest[i]) >> self.shift) as u64;
        }
        from_limbs(&rest[..size])
    }
}

fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// Returns the borrow.
fn subtract_multiple(target: &mut [u64], scale: u64, source: &[u64]) -> u64 {
    target.iter_mut().zip(source).fold(0, |borrow, (slot, limb)| {
        let product = u128::from(*limb) * u128::from(scale);
        let (partial, first) = slot.overflowing_sub(product as u64);
        let (difference, second) = partial.overflowing_sub(borrow);
        *slot = difference;
        (product >> 64) as u64 + u64::from(first) + u64::from(second)
    })
}

/// Returns the carry.
fn add(target: &mut [u64], source: &[u64]) -> bool {
    target.iter_mut().zip(source).fold(false, |carry, (slot, limb)| {
        let (sum, carry) = slot.carrying_add(*limb, carry);
        *slot = sum;
        carry
    })
}
