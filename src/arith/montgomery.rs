//! Residues modulo an odd number on flat limbs, for long chains of products (Montgomery).
//!
//! A residue x is stored as x·R, where R is a power of two with one limb more than the modulus. That spare limb lets a sum
//! of many products share one reduction.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

use super::{integer, limbs};

/// The most limbs that one pass clears.
const HEIGHT: usize = 4;

pub struct Montgomery {
    modulus: BigInt,
    limbs: Vec<u64>,
    /// The lowest limbs of -1 / modulus.
    inverse: [u64; HEIGHT],
}

impl Montgomery {
    /// For an odd number.
    pub fn new(modulus: &BigUint) -> Montgomery {
        let (limbs, modulus) = (modulus.to_u64_digits(), BigInt::from(modulus.clone()));
        let negated = integer::inverse(&-&modulus, &(BigInt::one() << (64 * HEIGHT))).expect("the modulus is odd");
        let mut inverse = [0; HEIGHT];
        limbs::copy(&mut inverse, negated.magnitude());
        Montgomery { modulus, limbs, inverse }
    }

    /// The limbs of a residue.
    pub fn width(&self) -> usize {
        self.limbs.len()
    }

    /// The limbs of a sum that is to be reduced.
    pub fn sum_width(&self) -> usize {
        2 * self.width() + 2
    }

    /// The limbs that stand for `n`.
    pub fn store(&self, n: &BigInt) -> Vec<u64> {
        let mut stored = vec![0; self.width()];
        limbs::copy(&mut stored, (n << (64 * (self.width() + 1))).mod_floor(&self.modulus).magnitude());
        stored
    }

    /// `sum` / R, as a residue. The sum must be below R times the modulus, and is used as room to work in.
    pub fn reduce<'a>(&self, sum: &'a mut [u64]) -> &'a [u64] {
        let (rows, mut row) = (self.width() + 1, 0);
        while row < rows {
            let (rest, height) = (&mut sum[row..], (rows - row).min(HEIGHT));
            match height {
                1 => self.clear::<1>(rest),
                2 => self.clear::<2>(rest),
                3 => self.clear::<3>(rest),
                _ => self.clear::<HEIGHT>(rest),
            }
            row += height;
        }
        limbs::correct(&mut sum[rows..], &self.limbs);
        &sum[rows..][..self.width()]
    }

    /// Adds the multiple of the modulus that makes the lowest limbs zero.
    #[inline(always)]
    fn clear<const COUNT: usize>(&self, sum: &mut [u64]) {
        let mut multiple = [0; COUNT];
        limbs::middle_product(&sum[..COUNT], &self.inverse[..COUNT], 0, &mut multiple);
        limbs::add_rows(sum, multiple, self.limbs.iter().copied());
    }

    /// Multiplies `a`, which need not be in the stored form, by a `factor` that is.
    pub fn scale(&self, a: &mut [u64], factor: &[u64]) {
        limbs::with_zeros(self.sum_width(), |sum| {
            limbs::add_flat_product(sum, a, factor);
            a.copy_from_slice(self.reduce(sum));
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{FiniteField, Zmod, seeded};

    #[test]
    fn sums_of_products_agree_with_plain_arithmetic() {
        let mut random = seeded(1);
        for bits in [3, 63, 64, 65, 128, 192, 250, 256, 320, 448, 1000, 1280] {
            let largest: BigInt = (BigInt::one() << bits) - 1;
            let drawn = Zmod::new(largest.clone()).random(&mut random) | BigInt::from(5);
            for modulus in [largest, drawn] {
                let (ring, form) = (Zmod::new(modulus.clone()), Montgomery::new(modulus.magnitude()));
                let mut numbers: Vec<BigInt> = (0..40).map(|_| ring.random(&mut random)).collect();
                numbers.extend([BigInt::ZERO, BigInt::from(-1)]);
                let (mut sum, mut expected) = (vec![0; form.sum_width()], BigInt::ZERO);
                for pair in numbers.windows(2) {
                    let (mut a, b) = (form.store(&pair[0]), form.store(&pair[1]));
                    limbs::add_flat_product(&mut sum, &a, &b);
                    expected += &pair[0] * &pair[1];
                    assert_eq!(form.reduce(&mut sum.clone()), form.store(&expected), "{modulus}");
                    form.scale(&mut a, &b);
                    assert_eq!(a, form.store(&(&pair[0] * &pair[1])), "{modulus}");
                }
            }
        }
    }
}
