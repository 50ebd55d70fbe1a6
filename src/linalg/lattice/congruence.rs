//! The lattice of integer vectors t with Σ t_i·w_i = 0 modulo p^k, where w_0 = 1.
//!
//! When the w_i are the images of a number field's basis at a prime ideal P of degree 1, this is P^k, and a small
//! element is recovered from its one residue by rounding against a reduced basis (Lenstra; Belabas).

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::certificate::Certificate;
use super::float::{self, Row, Triangle};
use super::{STAGE_BITS, exact};
use crate::arith::{
    Divisor, Fractions, Integers, Residues, Ring, Zmod, Zp, integer, limbs, primes, small_combinations,
};
use crate::linalg::{Matrix, transposed};
use crate::work;

/// The lattice has vectors far shorter than its others, as when a power of p happens to divide the norm of a small
/// element. It is then dear to reduce and needs more precision, so another prime will serve better.
#[derive(Debug)]
pub struct Skewed;

pub struct CongruenceLattice {
    p: u64,
    precision: usize,
    modulus: BigInt,
    ring: Zmod,
    basis: Vec<Vec<BigInt>>,
    /// The coordinates of (p^k, 0, …, 0) on the basis, modulo p^k.
    dual: Vec<BigInt>,
    /// How many limbs of a coordinate's fractional part decide a vector.
    fraction_width: usize,
    /// Each of `dual` over p^k, to that many limbs more than p^k has.
    dual_fractions: Vec<OnceLock<Vec<u64>>>,
    is_skewed: bool,
}

impl CongruenceLattice {
    /// At precision 0.
    pub fn new(p: u64, dimension: usize) -> CongruenceLattice {
        CongruenceLattice {
            p,
            precision: 0,
            modulus: BigInt::one(),
            ring: Zmod::new(1),
            basis: whole(&float::identity(dimension, 1.0)),
            dual: Vec::new(),
            fraction_width: 0,
            dual_fractions: Vec::new(),
            is_skewed: false,
        }
    }

    pub fn precision(&self) -> usize {
        self.precision
    }

    /// Sets k to `precision`, given the w_i that far. Only in dimension 1 can it go down.
    pub fn refine(&mut self, weights: &[BigInt], precision: usize) -> Result<(), Skewed> {
        if let [only] = &mut self.basis[..] {
            self.modulus = Integers.pow(&self.p.into(), precision as u64);
            (only[0], self.precision) = (self.modulus.clone(), precision);
            self.set_dual(vec![BigInt::one()]);
        } else if self.precision < precision && !self.is_skewed {
            let divisor = self.ring.divisor();
            let mut values: Vec<_> =
                self.basis.iter().map(|row| divisor.div_rem(&Integers.dot(row, weights)).0).collect();
            while self.precision < precision && !self.is_skewed {
                self.advance(&mut values, weights, precision);
            }
            if !self.is_skewed {
                self.set_dual(self.solve_dual());
            }
        }
        if self.is_skewed { Err(Skewed) } else { Ok(()) }
    }

    fn set_dual(&mut self, dual: Vec<BigInt>) {
        self.ring = Zmod::new(self.modulus.clone());
        self.dual = dual.into_iter().map(|x| self.ring.reduced(x)).collect();
        self.dual_fractions = vec![OnceLock::new(); self.dual.len()];
        self.fraction_width = (self.basis_bits() + 32).div_ceil(64) as usize;
    }

    fn basis_bits(&self) -> u64 {
        self.basis.iter().flatten().map(BigInt::bits).max().unwrap_or(0)
    }

    /// Whether the rows differ in size by more than chance and a weak reduction explain.
    fn is_uneven(&self) -> bool {
        let sizes = self.basis.iter().map(|row| row.iter().map(BigInt::bits).max().unwrap_or(0));
        sizes.clone().max().unwrap_or(0) - sizes.min().unwrap_or(0) > 16 + self.basis.len() as u64 / 8
    }

    /// Takes as many steps as one small transformation of the basis can hold. `values` holds Σ t_i·w_i / p^k for each row.
    fn advance(&mut self, values: &mut Vec<BigInt>, weights: &[BigInt], goal: usize) {
        let (n, p_bits) = (self.basis.len(), (self.p as f64).log2());
        let stage = ((STAGE_BITS as f64 / p_bits) as usize).max(1);
        let mut left = (goal - self.precision).min(stage * n);
        let window = Zmod::prime_power(self.p, left);
        let mut digits_of = Digits { rest: window.integers(values), read: vec![0.0; n] };
        let (approximate, _) = self.approximate();
        let (mut transform, mut gained, mut is_stable) = (float::identity(n, 1.0), BigInt::one(), true);
        while left > 0 && is_stable && transform.iter().all(|row| float::magnitude(row) < f64::from(1 << 18)) {
            work::progress("reducing a prime ideal", self.precision, Some(goal));
            let digits = stage.min(left);
            let step = Zp::new(self.p.pow(digits as u32));
            let next_digits = digits_of.next(&transform, &step);
            restrict(&mut transform, &next_digits, &step);
            is_stable = Triangle::new(&float::product(&transform, &approximate)).reduce(&mut transform).is_ok();
            gained *= step.p();
            (self.precision, left) = (self.precision + digits, left - digits);
        }
        if !is_stable && self.is_uneven() {
            self.is_skewed = true;
            return;
        }
        let transform: Vec<Vec<i64>> = transform.iter().map(|row| row.iter().map(|x| *x as i64).collect()).collect();
        let fits = transform.iter().flatten().all(|x| x.unsigned_abs() < (1 << 62) / n as u64);
        let combined = |numbers: &Vec<BigInt>| match fits {
            true => small_combinations(&transform, numbers),
            false => transform.iter().map(|row| row.iter().zip(numbers).map(|(x, y)| y * x).sum()).collect(),
        };
        let columns = work::map_if(n >= 48, &transposed(&self.basis), combined);
        self.basis = transposed(&columns);
        let divisor = Divisor::new(gained.magnitude());
        *values = combined(values).iter().map(|value| divisor.div_rem(value).0).collect();
        self.modulus *= gained;
        if !is_stable {
            exact::reduce(&mut self.basis);
            *values = self.basis.iter().map(|row| Integers.dot(row, weights) / &self.modulus).collect();
        }
    }

    /// The basis over a power of two, and its exponent.
    fn approximate(&self) -> (Vec<Row>, i64) {
        let shift = self.basis_bits() as i64;
        (self.basis.iter().map(|row| row.iter().map(|x| integer::scaled(x, shift)).collect()).collect(), shift)
    }

    /// Dixon's lifting, with balanced digits so that it ends.
    fn solve_dual(&self) -> Vec<BigInt> {
        let (n, zp) =
            (self.basis.len(), primes::word_primes().find(|zp| zp.p() != self.p).expect("there are many primes"));
        let images: Vec<Vec<u64>> = self.basis.iter().map(|row| zp.integers(row)).collect();
        let solver = Matrix::from_rows(&images).solver(&zp).expect("the determinant is a power of p");
        let (basis, mut rest) = (Matrix::from_rows(&self.basis), vec![BigInt::zero(); n]);
        let mut all_digits = Vec::new();
        rest[0] = self.modulus.clone();
        while rest.iter().any(|x| !x.is_zero()) {
            let digits = solver.solve(&zp, &zp.integers(&rest));
            let digits: Vec<BigInt> = digits.into_iter().map(|digit| zp.balanced(digit).into()).collect();
            for (x, taken) in rest.iter_mut().zip(basis.apply(&Integers, &digits)) {
                *x -= taken;
                *x /= zp.p();
            }
            all_digits.push(digits);
        }
        let horner = |sum: BigInt, digit: &BigInt| sum * zp.p() + digit;
        (0..n).map(|j| all_digits.iter().rev().map(|digits| &digits[j]).fold(BigInt::zero(), horner)).collect()
    }

    /// p^k times coordinate `index`, on the basis, of any vector with this residue: defined modulo p^k, and small
    /// if the vector can be.
    pub fn coordinate(&self, residue: &BigInt, index: usize) -> BigInt {
        self.ring.mul(residue, &self.dual[index])
    }

    /// [`CongruenceLattice::coordinate`] over p^k, as the limbs after the point and give or take 2 in the lowest. It costs
    /// about one n-th as much.
    fn fraction(&self, residue: &[u64], index: usize) -> Vec<u64> {
        let width = self.ring.divisor().width();
        let shifted = || &self.dual[index] << (64 * (width + self.fraction_width));
        let dual =
            work::once(&self.dual_fractions[index], || self.ring.divisor().div_rem(&shifted()).0.to_u64_digits().1);
        let mut fraction = vec![0; self.fraction_width];
        limbs::middle_product(residue, dual, width, &mut fraction);
        fraction
    }

    /// The first `count` coordinates over p^k, roughly, as fractions of 2^64.
    pub fn leading_words(&self, residue: &BigInt, count: usize) -> Vec<u64> {
        let residue = self.ring.integer(residue).to_u64_digits().1;
        (0..count).map(|index| self.fraction(&residue, index)[self.fraction_width - 1]).collect()
    }

    /// log2 of a bound on each [`CongruenceLattice::coordinate`] of a vector of length 1.
    pub fn log_coordinate_bounds(&self) -> Vec<f64> {
        let ((rows, shift), log_modulus) = (self.approximate(), integer::log2(&self.modulus));
        if let Some(certificate) = Certificate::new(&rows, &Triangle::new(&rows)) {
            return certificate
                .dual_lengths()
                .iter()
                .map(|length| length.log2() - shift as f64 + log_modulus)
                .collect();
        }
        // Cramer's rule and Hadamard's bound.
        let lengths: Vec<f64> = self.basis.iter().map(|row| integer::log2(&Integers.dot(row, row)) / 2.0).collect();
        lengths.iter().map(|own| lengths.iter().sum::<f64>() - own + 0.01).collect()
    }

    /// The vector with this residue that is much shorter than chance would have it, if there is one.
    pub fn short_vector(&self, residue: &BigInt) -> Option<Vec<BigInt>> {
        let (spare, residue) = (1 + 20 / self.basis.len(), self.ring.integer(residue));
        if self.basis.len() == 1 {
            let value = integer::balanced(&residue, &self.modulus);
            return (value.magnitude() << (spare + 1) < *self.modulus.magnitude()).then(|| vec![value]);
        }
        // The leading bits are enough to round to the exact answer.
        let (residue, bits) = (residue.to_u64_digits().1, 64 * self.fraction_width);
        let small = |index| {
            let fraction = self.fraction(&residue, index);
            let top = fraction[self.fraction_width - 1] as i64;
            let whole_part = || BigInt::from(u8::from(top < 0)) << bits;
            (top.unsigned_abs() < 1 << (63 - spare)).then(|| BigInt::from(limbs::to_number(&fraction)) - whole_part())
        };
        let fixed: Vec<BigInt> = (0..self.basis.len()).map(small).collect::<Option<_>>()?;
        let mut sums = vec![integer::ProductSum::default(); fixed.len()];
        for (weight, row) in fixed.iter().zip(&self.basis) {
            sums.iter_mut().zip(row).for_each(|(sum, x)| sum.add(weight, x));
        }
        Some(sums.iter().map(|sum| ((sum.total() >> (bits - 1)) + 1) >> 1).collect())
    }

    /// A guess at a small multiplier that gives this residue a short vector.
    pub fn denominator(&self, residue: &BigInt) -> Option<BigInt> {
        let bits = self.modulus.bits() / self.basis.len() as u64;
        let fixed = |index| (self.coordinate(residue, index) << (2 * bits + 16)) / &self.modulus;
        let leading: Vec<BigInt> = (0..self.basis.len().min(6)).map(fixed).collect();
        let guess = Fractions::reconstruct(&leading, &(BigInt::one() << (2 * bits + 16)), 8 + bits / 16)?;
        (2 * guess.denominator.bits() <= bits).then_some(guess.denominator)
    }
}

/// Some numbers, read a digit at a time from the lowest.
struct Digits {
    rest: Vec<BigInt>,
    /// What has been read of each, as a fraction of the next digit's place.
    read: Vec<f64>,
}

impl Digits {
    /// The next digit of each small combination of the numbers, whose lower digits must all be zero. What those carry up is
    /// then a small whole number, which floating point finds.
    fn next(&mut self, combinations: &[Row], base: &Zp) -> Vec<u64> {
        let digits = base.integers(&self.rest);
        let digit = |row: &Row| {
            let carry = base.small(float::dot(row, &self.read).round() as i64);
            base.add(&base.dot(&row.iter().map(|x| base.small(*x as i64)).collect::<Vec<_>>(), &digits), &carry)
        };
        let combined = combinations.iter().map(digit).collect();
        self.rest.iter_mut().for_each(|x| *x /= base.p());
        self.read.iter_mut().zip(digits).for_each(|(read, digit)| *read = (*read + digit as f64) / base.p() as f64);
        combined
    }
}

fn whole(rows: &[Row]) -> Vec<Vec<BigInt>> {
    rows.iter().map(|row| row.iter().map(|x| BigInt::from(*x as i64)).collect()).collect()
}

/// Passes to the sublattice on which the linear form with these values on the rows vanishes.
fn restrict(rows: &mut [Row], values: &[u64], step: &Zp) {
    let unit = |(index, value): (usize, &u64)| Some((index, step.inv(value)?));
    let (pivot, inverse) = values.iter().enumerate().find_map(unit).expect("w_0 = 1 makes the form onto");
    let pivot_row = rows[pivot].clone();
    for (index, (row, value)) in rows.iter_mut().zip(values).enumerate() {
        let multiple = if index == pivot { step.p() as i64 - 1 } else { -step.balanced(step.mul(value, &inverse)) };
        float::add_scaled(row, multiple as f64, &pivot_row);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{FiniteField, seeded};

    #[test]
    fn short_vectors_and_their_denominators_come_back() {
        for (p, n, precision) in [(5, 2, 200), (1_048_583, 12, 60), (101, 40, 500)] {
            let (ring, mut random) = (Zmod::prime_power(p, precision), seeded(p));
            let weights: Vec<BigInt> =
                (0..n).map(|i| if i == 0 { ring.one() } else { ring.random(&mut random) }).collect();
            let mut lattice = CongruenceLattice::new(p, n);
            lattice.refine(&weights, precision / 3).unwrap();
            lattice.refine(&weights, precision).unwrap();
            let vector: Vec<BigInt> = (0..n as i64).map(|i| BigInt::from(1000 - 77 * i * i)).collect();
            let residue = ring.integer(&Integers.dot(&vector, &weights));
            assert_eq!(lattice.short_vector(&residue), Some(vector.clone()));
            let length = integer::log2(&Integers.dot(&vector, &vector)) / 2.0;
            for (index, bound) in lattice.log_coordinate_bounds().into_iter().enumerate() {
                assert!(
                    integer::log2(&integer::balanced(&lattice.coordinate(&residue, index), &lattice.modulus))
                        <= bound + length
                );
            }
            let fraction = ring.mul(&residue, &ring.inv(&ring.small(10_007)).unwrap());
            assert_eq!(lattice.denominator(&fraction), Some(10_007.into()));
        }
    }
}
