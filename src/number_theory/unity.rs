//! Z[ζ]/n for an odd n and a root of unity ζ of prime-power order, on flat limbs.
//!
//! A product is taken modulo ζ^order = 1 and then modulo the cyclotomic polynomial, which needs only subtractions. So each
//! coefficient is reduced modulo n once.

use num_bigint::BigUint;

use crate::arith::{Montgomery, limbs};
use crate::work;

pub struct RootsOfUnity {
    residues: Montgomery,
    order: usize,
    degree: usize,
    /// A multiple of n that is above every sum of products.
    offset: Vec<u64>,
}

/// The coefficients of the first powers of ζ, end to end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Residue(Vec<u64>);

impl RootsOfUnity {
    /// The `order` is a power of the prime `p`.
    pub fn new(n: &BigUint, p: usize, order: usize) -> RootsOfUnity {
        let offset = (n * n * order).to_u64_digits();
        RootsOfUnity { residues: Montgomery::new(n), order, degree: order - order / p, offset }
    }

    /// The power of ζ past the degree whose coefficient is taken from that of a lower `power`.
    fn folded_onto(&self, power: usize) -> usize {
        self.degree + power % (self.order - self.degree)
    }

    /// The sum of `count(i)`·ζ^i over the i below the order.
    pub fn sum(&self, count: &dyn Fn(usize) -> i64) -> Residue {
        let coefficient = |i: usize| self.residues.store(&(count(i) - count(self.folded_onto(i))).into());
        Residue((0..self.degree).flat_map(coefficient).collect())
    }

    pub fn integer(&self, n: i64) -> Residue {
        self.sum(&|i| if i == 0 { n } else { 0 })
    }

    /// The e for which `a` is ζ^e.
    pub fn logarithm(&self, a: &Residue) -> Option<usize> {
        (0..self.order).find(|e| self.sum(&|i| i64::from(i == *e)) == *a)
    }

    pub fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        self.reduced(|sums| {
            for i in 0..self.degree {
                (0..self.degree).for_each(|j| self.add_term(sums, a, i, b, j));
            }
        })
    }

    pub fn square(&self, a: &Residue) -> Residue {
        self.reduced(|sums| {
            for i in 1..self.degree {
                (0..i).for_each(|j| self.add_term(sums, a, i, a, j));
            }
            // No sum reaches its top bit, so they can be doubled as one number.
            sums.iter_mut().fold(0, |carry, limb| std::mem::replace(limb, *limb << 1 | carry) >> 63);
            (0..self.degree).for_each(|i| self.add_term(sums, a, i, a, i));
        })
    }

    /// Adds the product of term `i` of `a` and term `j` of `b` to the sum for its power of ζ.
    #[inline(always)]
    fn add_term(&self, sums: &mut [u64], a: &Residue, i: usize, b: &Residue, j: usize) {
        let (width, stride) = (self.residues.width(), self.residues.sum_width());
        let power = if i + j < self.order { i + j } else { i + j - self.order };
        let sum = &mut sums[power * stride..][..stride];
        limbs::add_flat_product(sum, &a.0[i * width..][..width], &b.0[j * width..][..width]);
    }

    /// The element with the sums that `fill` leaves, one for each power of ζ.
    #[inline(always)]
    fn reduced(&self, fill: impl FnOnce(&mut [u64])) -> Residue {
        work::poll();
        let stride = self.residues.sum_width();
        limbs::with_zeros(self.order * stride, |sums| {
            fill(sums);
            let (low, high) = sums.split_at_mut(self.degree * stride);
            let mut coefficients = Vec::with_capacity(self.degree * self.residues.width());
            for (power, sum) in low.chunks_mut(stride).enumerate() {
                limbs::add(sum, &self.offset);
                limbs::subtract(sum, &high[(self.folded_onto(power) - self.degree) * stride..]);
                coefficients.extend_from_slice(self.residues.reduce(sum));
            }
            Residue(coefficients)
        })
    }

    /// By sliding windows.
    pub fn pow(&self, a: &Residue, exponent: &BigUint) -> Residue {
        let (window, square) = (u64::from(exponent.bits().max(4).ilog2() / 2), self.square(a));
        let mut odd_powers = vec![a.clone()];
        for i in 1..1 << (window - 1) {
            odd_powers.push(self.mul(&odd_powers[i - 1], &square));
        }
        let (mut power, mut end) = (self.integer(1), exponent.bits());
        while end > 0 {
            let lowest_one = || (end.saturating_sub(window)..end).find(|bit| exponent.bit(*bit));
            let start = exponent.bit(end - 1).then(lowest_one).flatten().unwrap_or(end - 1);
            let digit = (start..end).rev().fold(0, |digit, bit| 2 * digit + usize::from(exponent.bit(bit)));
            power = (start..end).fold(power, |power, _| self.square(&power));
            if digit > 0 {
                power = self.mul(&power, &odd_powers[digit / 2]);
            }
            end = start;
        }
        power
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::arith::{Ring, Zmod, seeded};
    use crate::poly::{Extension, dense};

    #[test]
    fn powers_agree_with_those_modulo_the_cyclotomic_polynomial() {
        let mut random = seeded(2);
        for (p, order) in [(2, 2), (2, 4), (2, 16), (3, 3), (3, 27), (5, 5), (13, 13)] {
            for n in [(BigUint::from(1u8) << 128) - 1u8, BigUint::from(3u8).pow(250)] {
                let (fast, base) = (RootsOfUnity::new(&n, p, order), Zmod::new(n.clone()));
                let residues = |f: &[BigInt]| dense::map(&base, f, |c| base.integer(c));
                let plain = Extension::new(&base, residues(&super::super::cyclotomic(order as u64)));
                let counts: Vec<i64> = (0..order).map(|_| random.within(-99..=99)).collect();
                let a = plain.reduce(counts.iter().map(|count| base.small(*count)).collect());
                for exponent in [0u8.into(), 1u8.into(), 6u8.into(), &n / 7u8] {
                    let expected = dense::padded(&base, &plain.pow_big(&a, &exponent), fast.degree);
                    let expected = Residue(expected.iter().flat_map(|c| fast.residues.store(c)).collect());
                    assert_eq!(fast.pow(&fast.sum(&|i| counts[i]), &exponent), expected, "{order} {exponent}");
                }
            }
        }
    }
}
