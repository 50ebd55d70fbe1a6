//! The parametrization modulo a prime, from the multiplication table there. Nothing here is trusted.
//!
//! For a random linear form L on the quotient, the sequence L(t^k) obeys the recurrence that the minimal polynomial of
//! t gives (Wiedemann), and the sequences L(x t^k) give the coordinates (Bostan, Salvy and Schost). The powers are
//! reached by baby steps on the elements and giant steps on L (Shoup).

use crate::arith::{Ring, Zp, seeded};
use crate::groebner::table::{Layout, Table};
use crate::poly::{Extension, Monomial, dense};
use crate::work;

/// Why a linear form t gives no parametrization.
pub enum Failure {
    /// Its minimal polynomial has a repeated root, or it has none: the table is not that of a radical ideal.
    Degenerate,
    /// It has the same value at two solutions.
    Collides,
}

/// Ever more general weights for `count` variables, beginning with the last variable alone.
pub fn candidate_weights(count: usize) -> impl Iterator<Item = Vec<i64>> {
    let mut random = seeded(1);
    let general = (0..).map(move |attempt: u32| {
        // Solutions are often each other's permutations and negatives, so the weights differ in size.
        let spacing = 1i64 << attempt.min(40);
        let mut weights = Vec::new();
        for i in 0..count as i64 {
            let weight = random.sign() * random.within(i * spacing + 1..=(i + 1) * spacing);
            weights.insert(random.within(0..=i) as usize, weight);
        }
        weights
    });
    std::iter::once((1..=count).map(|i| i64::from(i == count)).collect()).chain(general)
}

pub struct Quotient<'a> {
    pub zp: Zp,
    pub layout: &'a Layout,
    pub table: Table<'a>,
    pub unknowns: usize,
}

impl Quotient<'_> {
    /// The coefficients of the monic f and then of each numerator, all descending, which makes their denominators grow
    /// slowly. The `weights` are those of the standard variables.
    pub fn parametrization(&self, weights: &[i64]) -> Result<Vec<u64>, Failure> {
        let (zp, n) = (&self.zp, self.layout.standard.len());
        let sequences = self.sequences(weights);
        let f = recurrence(zp, &sequences[0]);
        if dense::degree(&f) > n || !dense::is_squarefree(zp, &f) {
            return Err(Failure::Degenerate);
        }
        if dense::degree(&f) < n {
            return Err(Failure::Collides);
        }
        let reversed = dense::reversed(&f);
        let numerator =
            |sequence: &[u64]| dense::trimmed(zp, dense::reversed(&dense::mul_low(zp, &reversed, &sequence[..n], n)));
        let ring = Extension::new(zp, f.clone());
        let inverse = ring.inv(&numerator(&sequences[0])).ok_or(Failure::Collides)?;
        let scale = ring.mul(&inverse, &dense::derivative(zp, &f));
        let mut row = reversed.clone();
        for sequence in &sequences[1..] {
            row.extend(dense::padded(zp, &ring.mul(&numerator(sequence), &scale), n).iter().rev());
        }
        Ok(row)
    }

    /// L(t^k) for k up to twice the dimension, then for each unknown x, L(x t^k) for k below the dimension.
    fn sequences(&self, weights: &[i64]) -> Vec<Vec<u64>> {
        let (zp, n) = (&self.zp, self.layout.standard.len());
        let (mut babies, mut power) = (Vec::new(), vec![1]);
        for _ in 0..n.isqrt() {
            // The standard monomials begin with 1 and the variables, the last variable first.
            let shifted: Vec<_> = (0..weights.len()).rev().map(|variable| self.table.shift(variable, &power)).collect();
            let mut next = vec![0; n];
            weights
                .iter()
                .rev()
                .zip(&shifted)
                .for_each(|(weight, row)| zp.add_scaled(&mut next, &zp.small(*weight), row));
            babies.push([vec![std::mem::replace(&mut power, next)], shifted].concat());
        }
        let mut giant = vec![power];
        for step in self.layout.steps() {
            giant.push(self.table.shift(step.variable, &giant[step.from]));
        }

        // L is the same for every prime, so that even a wrong table gives the images of one guess, which is refuted.
        let mut random = seeded(weights.iter().fold(0, |seed: u64, weight| seed.rotate_left(7) ^ *weight as u64));
        let mut form: Vec<u64> = (0..n).map(|_| zp.reduce(random.word())).collect();
        let mut sequences = vec![Vec::new(); 1 + weights.len()];
        while sequences[0].len() <= 2 * n {
            for baby in &babies {
                let needed = if sequences[0].len() < n { baby.len() } else { 1 };
                sequences.iter_mut().zip(&baby[..needed]).for_each(|(sequence, row)| sequence.push(zp.dot(&form, row)));
            }
            form = giant.iter().map(|row| zp.dot(row, &form)).collect();
        }
        let of_unknown = |unknown: usize| {
            let (mut sum, form) = (vec![0; n], self.table.normal_form(&Monomial::power(unknown, 1)));
            form.iter().zip(&sequences).for_each(|(c, sequence)| zp.add_scaled(&mut sum, c, sequence));
            sum
        };
        std::iter::once(sequences[0].clone()).chain((0..self.unknowns).map(of_unknown)).collect()
    }
}

/// The monic polynomial of the shortest recurrence, by Berlekamp and Massey's algorithm.
fn recurrence(zp: &Zp, sequence: &[u64]) -> Vec<u64> {
    let backwards = dense::reversed(sequence);
    let (mut current, mut earlier) = (vec![1], vec![1]);
    let (mut length, mut age, mut earlier_inverse) = (0, 0, 1);
    for k in 0..sequence.len() {
        work::poll();
        age += 1;
        let error = zp.dot(&current, &backwards[sequence.len() - 1 - k..]);
        let Some(inverse) = zp.inv(&error) else { continue };
        let before = (2 * length <= k).then(|| current.clone());
        current.resize(current.len().max(earlier.len() + age), 0);
        zp.add_scaled(&mut current[age..], &zp.neg(&zp.mul(&error, &earlier_inverse)), &earlier);
        if let Some(before) = before {
            (earlier, earlier_inverse, length, age) = (before, inverse, k + 1 - length, 0);
        }
    }
    current.resize(length + 1, 0);
    dense::reversed(&current)
}
