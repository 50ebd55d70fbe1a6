//! The lattice of integer vectors t with Σ t_i·w_i = 0 modulo p^k, where w_0 = 1.
//!
//! When the w_i are the images of a number field's basis at a prime ideal P of degree 1, this is P^k, and a small
//! element is recovered from its one residue by rounding against a reduced basis (Lenstra; Belabas).

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::certificate::Certificate;
use super::float::{self, Row, Triangle};
use super::{STAGE_BITS, exact};
use crate::arith::{Fractions, Integers, Ring, Zp, integer, primes};
use crate::linalg::Matrix;
use crate::work;

/// The lattice has vectors far shorter than its others, as when a power of p happens to divide the norm of a small
/// element. It is then dear to reduce and needs more precision, so another prime will serve better.
#[derive(Debug)]
pub struct Skewed;

pub struct CongruenceLattice {
    p: u64,
    precision: usize,
    modulus: BigInt,
    basis: Vec<Vec<BigInt>>,
    /// The coordinates of (p^k, 0, …, 0) on the basis.
    dual: Vec<BigInt>,
    is_skewed: bool,
}

impl CongruenceLattice {
    /// At precision 0.
    pub fn new(p: u64, dimension: usize) -> CongruenceLattice {
        let basis = whole(&float::identity(dimension, 1.0));
        CongruenceLattice { p, precision: 0, modulus: BigInt::one(), dual: basis[0].clone(), basis, is_skewed: false }
    }

    pub fn precision(&self) -> usize {
        self.precision
    }

    /// Sets k to `precision`, given the w_i that far. Only in dimension 1 can it go down.
    pub fn refine(&mut self, weights: &[BigInt], precision: usize) -> Result<(), Skewed> {
        if let [only] = &mut self.basis[..] {
            self.modulus = BigInt::from(self.p).pow(precision as u32);
            (only[0], self.precision) = (self.modulus.clone(), precision);
            return Ok(());
        }
        while self.precision < precision && !self.is_skewed {
            self.advance(weights, precision);
            if self.precision == precision && !self.is_skewed {
                self.dual = self.solve_dual();
            }
        }
        if self.is_skewed { Err(Skewed) } else { Ok(()) }
    }

    /// Whether the rows differ in size by more than chance and a weak reduction explain.
    fn is_uneven(&self) -> bool {
        let sizes = self.basis.iter().map(|row| row.iter().map(BigInt::bits).max().unwrap_or(0));
        sizes.clone().max().unwrap_or(0) - sizes.min().unwrap_or(0) > 16 + self.basis.len() as u64 / 8
    }

    /// Takes as many steps as one small transformation of the basis can hold.
    fn advance(&mut self, weights: &[BigInt], goal: usize) {
        let (n, p_bits) = (self.basis.len(), (self.p as f64).log2());
        let stage = ((STAGE_BITS as f64 / p_bits) as usize).max(1);
        let mut left = (goal - self.precision).min(stage * n);
        let window = BigInt::from(self.p).pow(left as u32);
        let residues: Vec<BigInt> =
            self.basis.iter().map(|row| Integers.dot(row, weights) / &self.modulus % &window).collect();
        let (approximate, _) = self.approximate();
        let (mut transform, mut gained, mut is_stable) = (float::identity(n, 1.0), BigInt::one(), true);
        while left > 0 && is_stable && transform.iter().all(|row| float::magnitude(row) < f64::from(1 << 18)) {
            work::progress("reducing a prime ideal", self.precision, Some(goal));
            let digits = stage.min(left);
            let step = Zp::new(self.p.pow(digits as u32));
            let digit = |row: &Vec<BigInt>| step.integer(&(Integers.dot(row, &residues) / &gained));
            let next_digits: Vec<u64> = whole(&transform).iter().map(digit).collect();
            restrict(&mut transform, &next_digits, &step);
            is_stable = Triangle::new(&float::product(&transform, &approximate)).reduce(&mut transform).is_ok();
            gained *= step.p();
            (self.precision, left) = (self.precision + digits, left - digits);
        }
        if !is_stable && self.is_uneven() {
            self.is_skewed = true;
            return;
        }
        let basis = Matrix::from_rows(&self.basis);
        self.basis = work::map_if(n >= 48, &whole(&transform), |row| basis.apply(&Integers, row));
        self.modulus *= gained;
        if !is_stable {
            exact::reduce(&mut self.basis);
        }
    }

    /// The basis over a power of two, and its exponent.
    fn approximate(&self) -> (Vec<Row>, i64) {
        let shift = self.basis.iter().flatten().map(BigInt::bits).max().unwrap_or(0) as i64;
        (self.basis.iter().map(|row| row.iter().map(|x| integer::scaled(x, shift)).collect()).collect(), shift)
    }

    /// Dixon's lifting, with balanced digits so that it ends.
    fn solve_dual(&self) -> Vec<BigInt> {
        let zp = primes::word_primes().find(|zp| zp.p() != self.p).expect("there are many primes");
        let images: Vec<Vec<u64>> = self.basis.iter().map(|row| row.iter().map(|x| zp.integer(x)).collect()).collect();
        let solver = Matrix::from_rows(&images).solver(&zp).expect("the determinant is a power of p");
        let (basis, mut rest) = (Matrix::from_rows(&self.basis), vec![BigInt::zero(); self.basis.len()]);
        let (mut dual, mut place) = (rest.clone(), BigInt::one());
        rest[0] = self.modulus.clone();
        while rest.iter().any(|x| !x.is_zero()) {
            let digits = solver.solve(&zp, &rest.iter().map(|x| zp.integer(x)).collect::<Vec<_>>());
            let digits: Vec<BigInt> = digits.into_iter().map(|digit| zp.balanced(digit).into()).collect();
            rest.iter_mut().zip(basis.apply(&Integers, &digits)).for_each(|(x, taken)| *x = (&*x - taken) / zp.p());
            dual.iter_mut().zip(digits).for_each(|(x, digit)| *x += &place * digit);
            place *= zp.p();
        }
        dual
    }

    /// p^k times coordinate `index`, on the basis, of any vector with this residue: defined modulo p^k, and small
    /// if the vector can be.
    pub fn coordinate(&self, residue: &BigInt, index: usize) -> BigInt {
        num_integer::Integer::mod_floor(&(residue * &self.dual[index]), &self.modulus)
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
        let spare = 1 + 20 / self.basis.len();
        let small = |index| {
            let coordinate = integer::balanced(&self.coordinate(residue, index), &self.modulus);
            (coordinate.magnitude() << (spare + 1) < *self.modulus.magnitude()).then_some(coordinate)
        };
        let coordinates: Vec<BigInt> = (0..self.basis.len()).map(small).collect::<Option<_>>()?;
        if coordinates.len() == 1 {
            return Some(coordinates);
        }
        // The leading bits are enough to round to the exact answer.
        let bits = self.basis.iter().flatten().map(BigInt::bits).max().unwrap_or(0) + 32;
        let fixed: Vec<BigInt> = coordinates.iter().map(|x| (x << bits) / &self.modulus).collect();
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
    use crate::arith::{FiniteField, Zmod, seeded};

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
