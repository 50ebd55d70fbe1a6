//! Chinese remaindering, and the loop that recovers rational numbers from their images modulo word-size primes.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Fractions, Residues, Ring, Zp, primes};
use crate::work;

/// The spare bits that make a reconstructed fraction worth verifying.
pub const MARGIN: u64 = 28;

/// A vector known modulo a growing product of primes.
#[derive(Clone, Debug)]
pub struct Crt {
    pub modulus: BigInt,
    /// In `0..modulus`.
    pub residues: Vec<BigInt>,
}

impl Crt {
    pub fn new(length: usize) -> Crt {
        Crt { modulus: BigInt::one(), residues: vec![BigInt::zero(); length] }
    }

    /// Adds the image modulo a prime not seen before.
    pub fn push(&mut self, zp: &Zp, image: &[u64]) {
        let inverse = zp.inv(&zp.integer(&self.modulus)).expect("the primes are distinct");
        let (known, mut term) = (zp.integers(&self.residues), BigInt::zero());
        for ((residue, known), value) in self.residues.iter_mut().zip(known).zip(image) {
            let digit = zp.mul(&zp.sub(value, &known), &inverse);
            if digit != 0 {
                term.clone_from(&self.modulus);
                term *= digit;
                *residue += &term;
            }
        }
        self.modulus *= zp.p();
    }

    /// A guess at the vector over Q.
    pub fn reconstruct(&self) -> Option<Fractions> {
        Fractions::reconstruct(&self.residues, &self.modulus, MARGIN)
    }
}

/// Recovers a rational vector from its `image` modulo word-size primes, in parallel, stopping at the first
/// guess that `prove` accepts.
///
/// `image` gives `None` for a prime it knows to be bad. Shorter images win over longer ones, as an unlucky prime
/// can only raise the degree of a gcd.
pub fn recover<T>(
    phase: &'static str,
    image: impl Fn(&Zp) -> Option<Vec<u64>> + Sync,
    mut prove: impl FnMut(Fractions) -> Option<T>,
) -> T {
    let (mut primes, mut known, mut used) = (primes::word_primes(), None::<Crt>, 0);
    let mut is_slow = false;
    loop {
        work::progress(phase, used, None);
        // Growing batches keep failed reconstructions cheap. They ignore the thread count, so that caches fill alike.
        let size = if used < 2 { 1 } else { 2 + 2 * (used / 12) };
        let batch: Vec<Zp> = primes.by_ref().take(size).collect();
        let start = work::Instant::now();
        let images = work::map_if(is_slow, &batch, &image);
        is_slow |= start.elapsed().as_micros() > 200;
        used += size;
        let mut is_new = false;
        for (zp, values) in batch.iter().zip(images) {
            let Some(values) = values else { continue };
            known.take_if(|crt| crt.residues.len() > values.len());
            let crt = known.get_or_insert_with(|| Crt::new(values.len()));
            if crt.residues.len() == values.len() {
                crt.push(zp, &values);
                is_new = true;
            }
        }
        if is_new && let Some(result) = known.as_ref().and_then(Crt::reconstruct).and_then(&mut prove) {
            return result;
        }
    }
}
