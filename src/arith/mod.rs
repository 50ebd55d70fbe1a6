//! Numbers: integers, residues, primes, Chinese remaindering and the vector kernels beneath them.

pub mod binary;
pub mod crt;
mod divisor;
mod euclid;
pub mod integer;
pub mod kernels;
mod kronecker;
pub mod primes;
mod ring;
mod word;
pub mod zech;
mod zmod;

use rand::SeedableRng;

pub use integer::{Fractions, Integers};
pub use ring::{FiniteField, Residues, Ring};
pub use word::Zp;
pub use zmod::Zmod;

/// A generator whose stream is fixed across platforms and releases, as explained steps must be.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

pub fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

#[cfg(test)]
mod tests;
