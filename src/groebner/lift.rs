//! Lifting rows of rational numbers whose shape is learned modulo one prime and then repeated modulo others.
//!
//! Only finitely many primes are unlucky. So whenever a shape looks wrong, because later primes keep contradicting
//! it or its proof fails, it is enough to begin again with primes not used before. The primes lie close
//! together, so a large number can look small modulo each of them: every new start waits longer before it guesses.

use crate::arith::crt::Crt;
use crate::arith::{Fractions, Ring, Zp, primes};
use crate::work::{self, Instant};

pub type Rows = Vec<Vec<u64>>;

/// Each row has its own denominator, and stops growing once it has been guessed.
struct Lifted {
    /// The first rows. Modulo every prime so far, the numerators are the denominator times the image.
    guessed: Vec<Fractions>,
    /// The other rows, last first.
    open: Vec<Crt>,
    /// A lower bound for log2 of the product of the primes.
    bits: u64,
}

impl Lifted {
    /// Says whether the guesses survive.
    fn push(&mut self, images: &[(Zp, Rows)]) -> bool {
        self.bits += images.iter().map(|(zp, _)| u64::from(zp.p().ilog2())).sum::<u64>();
        let (guessed, mut open) = (&self.guessed, self.open.iter_mut().rev());
        let entries: usize = images.iter().flat_map(|(_, rows)| rows).map(Vec::len).sum();
        let rows: Vec<_> = (0..guessed.len() + open.len())
            .map(|i| (i, std::sync::Mutex::new(if i < guessed.len() { None } else { open.next() })))
            .collect();
        let agreements = work::map_if(entries as u64 * self.bits > 1 << 23, &rows, |(i, crt)| {
            images.iter().all(|(zp, rows)| {
                work::poll();
                if let Some(crt) = work::lock(crt).as_mut() {
                    crt.push(zp, &rows[*i]);
                    return true;
                }
                let scale = zp.integer(&guessed[*i].denominator);
                guessed[*i].numerators.iter().zip(&rows[*i]).all(|(n, value)| zp.integer(n) == zp.mul(value, &scale))
            })
        });
        agreements.into_iter().all(|agrees| agrees)
    }

    /// Says whether every row has a guess. Later rows tend to be larger, so the first failure ends the attempt.
    fn guess(&mut self) -> bool {
        while let Some(row) = self.open.last().and_then(Crt::reconstruct) {
            self.guessed.push(row);
            self.open.pop();
        }
        self.open.is_empty()
    }
}

/// `learn` and `replay` give `None` for a prime that is bad, or does not fit the shape.
pub fn lift<Shape: Sync, T>(
    phase: &'static str,
    learn: impl Fn(&Zp) -> Option<(Shape, Rows)>,
    replay: impl Fn(&Shape, &Zp) -> Option<Rows> + Sync,
    mut prove: impl FnMut(&Shape, &[Fractions]) -> Option<T>,
) -> T {
    let (mut primes, mut patience) = (primes::word_primes(), 0);
    loop {
        work::phase(phase);
        let (first, (shape, rows)) = primes.find_map(|zp| Some((zp, learn(&zp)?))).expect("most primes are good");
        let open = rows.iter().rev().map(|row| Crt::new(row.len())).collect();
        let mut lifted = Lifted { guessed: Vec::new(), open, bits: 0 };
        let (mut images, mut used, mut misfits, mut is_slow) = (vec![(first, rows)], 1, 0, false);
        while misfits <= used && lifted.push(&images) {
            let size = if is_slow { 2 + 2 * (used / 16) } else { 1 + used / 8 };
            if lifted.bits > patience && lifted.guess() {
                match prove(&shape, &lifted.guessed) {
                    Some(result) => return result,
                    None => break,
                }
            }
            work::progress(phase, used, None);
            let (batch, start): (Vec<Zp>, _) = (primes.by_ref().take(size).collect(), Instant::now());
            let replayed = work::map_if(is_slow, &batch, |zp| Some((*zp, replay(&shape, zp)?)));
            is_slow |= start.elapsed().as_micros() > 300;
            images = replayed.into_iter().flatten().collect();
            (used, misfits) = (used + images.len(), misfits + size - images.len());
        }
        patience = lifted.bits.max(2 * patience);
    }
}
