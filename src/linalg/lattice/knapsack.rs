//! Van Hoeij's knapsack: which subsets of some items have small sums in every column of data.
//!
//! The lattice always holds the 0-1 vector of every such subset, followed by its sums. Those vectors are short, so
//! a last basis vector whose Gram-Schmidt length is provably greater can be dropped. Items on which all the
//! remaining vectors agree can then never be separated.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

use super::certificate::Certificate;
use super::float::{self, Row, Triangle};
use super::{STAGE_BITS, exact};
use crate::arith::integer;
use crate::work;

pub struct Knapsack {
    items: usize,
    /// What an item counts for in the first `items` entries of a row; the rest are sums.
    weight: f64,
    rows: Vec<Row>,
    /// Skips floating point, so that tests reach the fallback.
    is_exact: bool,
}

impl Knapsack {
    /// Extra bits that keep two roundings as good as one.
    const GUARD: u64 = 8;

    pub fn new(items: usize) -> Knapsack {
        let weight = 2.0 * (items as f64).sqrt().ceil();
        Knapsack { items, weight, rows: float::identity(items, weight), is_exact: false }
    }

    /// The fewest spare bits that make a column worth feeding.
    pub fn useful_bits(&self) -> f64 {
        self.bound().log2() + 12.0
    }

    /// On the length of a solution: each sum is at most 1, plus half a unit of rounding for each item.
    fn bound(&self) -> f64 {
        let (items, columns) = (self.items as f64, (self.rows[0].len() - self.items) as f64);
        (self.weight.powi(2) * items + columns * (0.51 * items + 1.0).powi(2)).sqrt()
    }

    /// Requires the sum of a subset's `values` to lie within 2^`log_bound` of a multiple of `modulus`.
    /// Says whether that was news.
    pub fn feed(&mut self, values: &[BigInt], modulus: &BigInt, log_bound: f64) -> bool {
        let bits = (integer::log2(modulus) - log_bound - 0.01).floor().max(0.0) as u64;
        let fixed: Vec<BigInt> = values.iter().map(|value| (value << (bits + Self::GUARD)) / modulus).collect();
        let rounded = |precision: u64| -> Vec<BigInt> {
            fixed.iter().map(|x| ((x >> (bits + Self::GUARD - precision - 1)) + 1) >> 1).collect()
        };
        let full = rounded(bits);
        let (mut done, mut known) = (0, rounded(0));
        while done < bits && !self.satisfies(&full, bits) {
            let step = STAGE_BITS.min(bits - done);
            let next = rounded(done + step);
            let digit = |(next, known): (&BigInt, &BigInt)| (next - (known << step)).to_f64().unwrap_or(0.0);
            let digits: Row = next.iter().zip(&known).map(digit).collect();
            if done == 0 {
                // The new column starts out modulo 1.
                self.rows.iter_mut().for_each(|row| row.push(0.0));
                let mut first = vec![0.0; self.rows[0].len() - 1];
                first.push(1.0);
                self.rows.insert(0, first);
            }
            self.deepen(step, &digits);
            (done, known) = (done + step, next);
        }
        done > 0
    }

    /// Whether every row already has a small sum.
    fn satisfies(&self, values: &[BigInt], bits: u64) -> bool {
        let modulus = BigInt::from(1) << bits;
        self.rows.iter().rev().all(|row| {
            let counts = row[..self.items].iter().map(|x| (x / self.weight) as i64);
            let sum: BigInt = counts.clone().zip(values).filter(|(c, _)| *c != 0).map(|(c, value)| value * c).sum();
            let slack: i64 = counts.map(i64::abs).sum();
            ((sum + 2 * slack) & (&modulus - 1)) <= BigInt::from(4 * slack)
        })
    }

    /// Appends `step` more bits to the last column, and reduces.
    fn deepen(&mut self, step: u64, digits: &[f64]) {
        let sum = |row: &Row| {
            let terms = row.iter().zip(digits).map(|(x, digit)| i128::from((x / self.weight) as i64) * *digit as i128);
            ((row[row.len() - 1] as i128) << step) + terms.sum::<i128>()
        };
        let sums: Vec<i128> = self.rows.iter().map(sum).collect();
        let last = self.rows[0].len() - 1;
        let mut rows = self.rows.clone();
        rows.iter_mut().zip(&sums).for_each(|(row, sum)| row[last] = *sum as f64);
        let fits = !self.is_exact && sums.iter().all(|sum| sum.abs() < 1 << 52);
        if let Some(rows) = fits.then(|| self.reduce_quickly(rows)).flatten() {
            self.rows = rows;
            return;
        }
        let whole = |(row, sum): (&Row, i128)| {
            row[..last].iter().filter_map(|x| BigInt::from_f64(*x)).chain([sum.into()]).collect()
        };
        let mut rows: Vec<Vec<BigInt>> = self.rows.iter().zip(sums).map(whole).collect();
        let (d, limit) = (exact::reduce(&mut rows), BigInt::from(self.bound().powi(2) as u64 + 1));
        let kept = (1..d.len()).rev().find(|i| d[*i] <= &d[i - 1] * &limit).unwrap_or(1);
        let entry =
            |x: &BigInt| x.to_i64().filter(|x| x.abs() < 1 << 52).expect("what survives a reduction is short") as f64;
        self.rows = rows[..kept].iter().map(|row| row.iter().map(entry).collect()).collect();
    }

    fn reduce_quickly(&self, mut rows: Vec<Row>) -> Option<Vec<Row>> {
        work::progress("recombining factors", self.items.saturating_sub(rows.len()), Some(self.items));
        let mut triangle = Triangle::new(&rows);
        triangle.reduce(&mut rows).ok()?;
        let bound = self.bound();
        if triangle.height(rows.len() - 1) > 1.01 * bound {
            let heights =
                Certificate::new(&rows, &triangle).or_else(|| Certificate::new(&rows, &Triangle::new(&rows)))?.heights;
            rows.truncate(heights.iter().rposition(|height| *height <= bound).unwrap_or(0) + 1);
        }
        Some(rows)
    }

    /// The groups of items that no solution separates.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes: Vec<Vec<usize>> = Vec::new();
        for item in 0..self.items {
            match classes.iter_mut().find(|class| self.rows.iter().all(|row| row[class[0]] == row[item])) {
                Some(class) => class.push(item),
                None => classes.push(vec![item]),
            }
        }
        classes
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{FiniteField, Ring, Zmod, seeded};

    #[test]
    fn both_reductions_find_planted_subsets() {
        let (ring, mut random) = (Zmod::prime_power(7, 60), seeded(3));
        let planted: Vec<Vec<usize>> = (0..3).map(|class| (class..18).step_by(3).collect()).collect();
        let mut values: Vec<BigInt> = (0..18).map(|_| ring.random(&mut random)).collect();
        for class in &planted {
            values[class[0]] = class[1..].iter().fold(ring.small(900), |rest, i| ring.sub(&rest, &values[*i]));
        }
        for is_exact in [false, true] {
            let mut knapsack = Knapsack { is_exact, ..Knapsack::new(18) };
            assert!(knapsack.feed(&values, &BigInt::from(7).pow(60), 12.0));
            assert_eq!(knapsack.classes(), planted);
            assert!(!knapsack.feed(&values, &BigInt::from(7).pow(60), 12.0));
        }
    }
}
