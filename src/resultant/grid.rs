//! The resultant of polynomials over Z, from its values on a grid modulo primes (Collins).
//!
//! The grid is as large as the bounds on the degrees ask, and the primes pass Goldstein and Graham's bound on the
//! coefficients. The value at each point is the determinant for the full degrees, so no point or prime is unlucky.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{PHASE, by_euclid};
use crate::arith::crt::Crt;
use crate::arith::{Integers, Ring, Zp, integer, primes};
use crate::poly::{Monomial, Sparse, Term, dense};
use crate::work;

/// Below this degree, an inversion costs more than the products that it saves.
const LEAST_DIVIDED_DEGREE: usize = 32;

/// A variable other than the one that is eliminated.
pub struct Axis {
    pub variable: usize,
    /// One more than the degree of the inputs, and than the bound on that of the resultant.
    length: usize,
    pub points: usize,
}

pub struct Grid {
    /// The coefficients of the first polynomial, then those of the second.
    coefficients: Vec<Sparse<BigInt>>,
    degrees: [usize; 2],
    pub axes: Vec<Axis>,
}

impl Grid {
    /// For nonzero polynomials. `None` when there would be more than `most` points.
    pub fn new(f: &Sparse<BigInt>, g: &Sparse<BigInt>, x: usize, most: usize) -> Option<Grid> {
        let (first, second) = (f.degrees(), g.degrees());
        let (m, n) = (u128::from(first.exponent(x)), u128::from(second.exponent(x)));
        let total = n * u128::from(f.degree()) + m * u128::from(g.degree()) - m * n;
        let axis = |variable: usize| {
            let (a, b) = (first.exponent(variable), second.exponent(variable));
            let points = (total.min(n * u128::from(a) + m * u128::from(b)) + 1).try_into().ok()?;
            Some(Axis { variable, length: usize::try_from(a.max(b)).ok()?.checked_add(1)?, points })
        };
        let axes: Vec<Axis> = first.lcm(&second).variables().filter(|v| *v != x).map(axis).collect::<Option<_>>()?;
        axes.iter()
            .try_fold(1usize, |all, axis| all.checked_mul(axis.points.max(axis.length)).filter(|all| *all <= most))?;
        let coefficients = [f.coefficients_in(x), g.coefficients_in(x)].concat();
        Some(Grid { coefficients, degrees: [m as usize, n as usize], axes })
    }

    /// Right modulo the `characteristic`, unless that is 0.
    pub fn resultant(&self, characteristic: &BigInt) -> Sparse<BigInt> {
        let has_points = |zp: &Zp| self.axes.iter().all(|axis| axis.points as u64 <= zp.p());
        let values: Vec<BigInt> = match Zp::fitting(characteristic.magnitude()).filter(has_points) {
            Some(zp) => self.modulo(&zp).into_iter().map(BigInt::from).collect(),
            None => self.over_integers(),
        };
        let term = |(mut index, coefficient): (usize, BigInt)| {
            let mut monomial = Monomial::one();
            for axis in self.axes.iter().rev() {
                monomial = monomial.with_exponent(axis.variable, (index % axis.points) as u32);
                index /= axis.points;
            }
            Term { monomial, coefficient }
        };
        Sparse::from_terms(
            &Integers,
            values.into_iter().enumerate().rev().filter(|(_, c)| !Integers.is_zero(c)).map(term),
        )
    }

    fn volume(&self) -> usize {
        self.axes.iter().map(|axis| axis.points).product()
    }

    fn is_large(&self) -> bool {
        self.volume().saturating_mul(self.coefficients.len().saturating_pow(2)) > 8000
    }

    fn over_integers(&self) -> Vec<BigInt> {
        let ([m, n], sum) = (self.degrees, |f: &Sparse<BigInt>| f.terms().iter().map(|t| t.coefficient.abs()).sum());
        let sums: Vec<BigInt> = self.coefficients.iter().map(sum).collect();
        let length_bits = |row: &[BigInt]| Integers.dot(row, row).bits().div_ceil(2);
        let bound = n as u64 * length_bits(&sums[..=m]) + m as u64 * length_bits(&sums[m + 1..]) + 1;
        let (mut crt, mut primes) = (Crt::new(self.volume()), primes::word_primes());
        while crt.modulus.bits() <= bound {
            work::progress(PHASE, crt.modulus.bits() as usize, Some(bound as usize));
            let count = ((bound - crt.modulus.bits()) as usize / 61 + 1).min(if self.axes.is_empty() { 64 } else { 4 });
            let batch: Vec<Zp> = primes.by_ref().take(count).collect();
            let images = work::map_if(self.is_large(), &batch, |zp| self.modulo(zp));
            batch.iter().zip(images).for_each(|(zp, image)| crt.push(zp, &image));
        }
        crt.residues.iter().map(|residue| integer::balanced(residue, &crt.modulus)).collect()
    }

    /// The coefficients, with the exponent on the last axis changing fastest.
    fn modulo(&self, zp: &Zp) -> Vec<u64> {
        let width = self.coefficients.len();
        let mut table = vec![0; self.axes.iter().map(|axis| axis.length).product::<usize>() * width];
        for (column, f) in self.coefficients.iter().enumerate() {
            for Term { monomial, coefficient } in f.terms() {
                let row =
                    self.axes.iter().fold(0, |row, axis| row * axis.length + monomial.exponent(axis.variable) as usize);
                table[row * width + column] = zp.integer(coefficient);
            }
        }
        self.axes.iter().fold(self.values(zp, table, 0), |values, axis| interpolated(zp, &values, axis.points))
    }

    /// At the points of the axes from `depth` on, where the table has the earlier variables fixed.
    fn values(&self, zp: &Zp, mut table: Vec<u64>, depth: usize) -> Vec<u64> {
        let Some(axis) = self.axes.get(depth) else {
            let (a, b) = table.split_at_mut(self.degrees[0] + 1);
            return vec![determinant(zp, a, b)];
        };
        let at = |point: &u64| {
            let mut slices = table.chunks(table.len() / axis.length).rev();
            let mut value = slices.next().unwrap_or_default().to_vec();
            for slice in slices {
                value.iter_mut().zip(slice).for_each(|(sum, c)| *sum = zp.add(&zp.mul(sum, point), c));
            }
            self.values(zp, value, depth + 1)
        };
        work::map_if(depth == 0 && self.is_large(), &(0..axis.points as u64).collect::<Vec<_>>(), at).concat()
    }
}

/// Turns the values at 0, 1, 2, … along the first axis into coefficients along a new last one, by Lagrange's formula.
fn interpolated(zp: &Zp, values: &[u64], points: usize) -> Vec<u64> {
    let (mut coefficients, mut factorials) = (vec![0; values.len()], vec![1]);
    (1..points).for_each(|i| factorials.push(zp.mul(&factorials[i - 1], &(i as u64))));
    let master = dense::product(zp, &(0..points as u64).map(|point| [zp.neg(&point), 1]).collect::<Vec<_>>());
    for (i, slice) in values.chunks(values.len() / points).enumerate() {
        work::poll();
        let mut row = master[1..].to_vec();
        (1..points).rev().for_each(|k| row[k - 1] = zp.add(&row[k - 1], &zp.mul(&row[k], &(i as u64))));
        let gaps = zp.mul(&factorials[i], &factorials[points - 1 - i]);
        let weight = zp.inv(&if (points - 1 - i) % 2 == 1 { zp.neg(&gaps) } else { gaps }).expect("the points differ");
        for (line, value) in coefficients.chunks_mut(points).zip(slice) {
            zp.add_scaled(line, &zp.mul(value, &weight), &row);
        }
    }
    coefficients
}

/// Of Sylvester's matrix for lists that may end in zeros, by Euclid's algorithm with one inversion.
fn determinant<'a>(zp: &Zp, mut a: &'a mut [u64], mut b: &'a mut [u64]) -> u64 {
    if a.len().min(b.len()) > LEAST_DIVIDED_DEGREE && a.last() != Some(&0) && b.last() != Some(&0) {
        return by_euclid(zp, a.to_vec(), b.to_vec());
    }
    let (mut numerator, mut denominator, mut is_negated) = (1, 1, false);
    loop {
        work::poll();
        if a.len() < b.len() {
            is_negated ^= a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
            std::mem::swap(&mut a, &mut b);
        }
        let (m, n) = (a.len() - 1, b.len() - 1);
        if n == 0 {
            numerator = zp.mul(&numerator, &zp.pow(&b[0], m as u64));
            let value = zp.mul(&numerator, &zp.inv(&denominator).expect("no factor is zero"));
            return if is_negated { zp.neg(&value) } else { value };
        }
        if b[n] == 0 {
            (numerator, b) = (zp.mul(&numerator, &a[m]), &mut b[..n]);
            continue;
        }
        let (kept, taken) = (u128::from(b[n]), u128::from(zp.neg(&a[m])));
        let (low, high) = a[..m].split_at_mut(m - n);
        low.iter_mut().for_each(|c| *c = zp.mul(c, &b[n]));
        high.iter_mut().zip(&*b).for_each(|(c, d)| *c = zp.reduce_wide(kept * u128::from(*c) + taken * u128::from(*d)));
        (denominator, a) = (zp.mul(&denominator, &zp.pow(&b[n], n as u64 - 1)), &mut a[..m]);
        is_negated ^= n % 2 == 1;
    }
}
