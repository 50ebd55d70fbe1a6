//! Division by a fixed number, on flat limbs and by a stored reciprocal (Barrett).

use std::sync::OnceLock;

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::limbs::{self, Factor};
use crate::work;

pub struct Divisor {
    limbs: Vec<u64>,
    /// With w limbs in the divisor, the w + 2 limbs of (2^(64·(2w + 1)) - 1) / divisor.
    reciprocal: Vec<u64>,
    /// Both of them, once a long quotient has been met.
    transformed: OnceLock<[Factor; 2]>,
}

impl Divisor {
    /// For a positive number.
    pub fn new(divisor: &BigUint) -> Divisor {
        let width = limbs::count(divisor);
        let mut reciprocal = (((BigUint::one() << (64 * (2 * width + 1))) - 1u32) / divisor).to_u64_digits();
        reciprocal.resize(width + 2, 0);
        Divisor { limbs: divisor.to_u64_digits(), reciprocal, transformed: OnceLock::new() }
    }

    /// In limbs.
    #[inline]
    pub fn width(&self) -> usize {
        self.limbs.len()
    }

    /// Uses `n` as room to work in.
    pub fn remainder(&self, n: &mut [u64]) -> BigUint {
        match (self.width(), n.len()) {
            (1, _) => {
                let horner = |high: u128, low: &u64| (high << 64 | u128::from(*low)) % u128::from(self.limbs[0]);
                return (limbs::trimmed(n).iter().rev().fold(0, horner) as u64).into();
            }
            (2, 5) => self.reduce_narrow::<2>(n),
            (3, 7) => self.reduce_narrow::<3>(n),
            (4, 9) => self.reduce_narrow::<4>(n),
            _ => self.divide(n, None),
        }
        limbs::to_number(&n[..self.width().min(n.len())])
    }

    /// The quotient, rounded towards zero, and the remainder.
    pub fn div_rem(&self, n: &BigInt) -> (BigInt, BigInt) {
        let length = limbs::count(n.magnitude());
        limbs::with_zeros(length + (length + 1).saturating_sub(self.width()), |room| {
            let (rest, quotient) = room.split_at_mut(length);
            limbs::copy(rest, n.magnitude());
            self.divide(rest, Some(quotient));
            let signed = |limbs: &[u64]| BigInt::from_biguint(n.sign(), limbs::to_number(limbs));
            (signed(quotient), signed(rest))
        })
    }

    /// With all lengths known, the compiler unrolls every loop.
    fn reduce_narrow<const WIDTH: usize>(&self, n: &mut [u64]) {
        let (divisor, window, mut quotient) = (&self.limbs[..WIDTH], &mut n[..2 * WIDTH + 1], [0; 6]);
        let quotient = &mut quotient[..WIDTH + 2];
        subtract_estimate(window, divisor, &self.reciprocal[..WIDTH + 2], quotient);
        limbs::correct(window, divisor);
    }

    /// Leaves the remainder in `n`.
    fn divide(&self, n: &mut [u64], mut quotient: Option<&mut [u64]>) {
        let (width, mut end) = (self.width(), limbs::trimmed(n).len());
        while end >= width {
            let start = end.saturating_sub(2 * width + 1);
            limbs::with_zeros(end - start + 1 - width, |part| {
                self.divide_window(&mut n[start..end], part);
                quotient.iter_mut().for_each(|quotient| limbs::add(&mut quotient[start..], part));
            });
            if start == 0 {
                break;
            }
            work::poll();
            end = start + width;
        }
    }

    /// For at most 2w + 1 limbs.
    fn divide_window(&self, window: &mut [u64], quotient: &mut [u64]) {
        if limbs::is_long(2 * quotient.len() / 3, 2 * self.width() / 3) {
            self.subtract_long_estimate(window, quotient);
        } else {
            subtract_estimate(window, &self.limbs, &self.reciprocal, quotient);
        }
        limbs::add_carry(quotient, limbs::correct(window, &self.limbs).into());
        window[self.width()..].fill(0);
    }

    fn subtract_long_estimate(&self, window: &mut [u64], quotient: &mut [u64]) {
        let width = self.width();
        let transform = || [&self.limbs, &self.reciprocal].map(|limbs| Factor::new(limbs, width + 2));
        let [divisor, reciprocal] = work::once(&self.transformed, transform);
        quotient.copy_from_slice(&reciprocal.times(&window[width - 1..])[width + 2..][..quotient.len()]);
        limbs::subtract(window, &divisor.times(quotient));
    }
}

/// Finds a quotient that is at most 4 too small, and leaves the remainder in one limb more than the divisor has.
#[inline(always)]
fn subtract_estimate(window: &mut [u64], divisor: &[u64], reciprocal: &[u64], quotient: &mut [u64]) {
    let width = divisor.len();
    limbs::middle_product(&window[width - 1..], reciprocal, width + 2, quotient);
    let (mut carry, mut borrow) = (0, false);
    for (k, slot) in window.iter_mut().take(width + 1).enumerate() {
        (*slot, borrow) = slot.borrowing_sub(limbs::column(quotient, divisor, k).settle(&mut carry), borrow);
    }
}
