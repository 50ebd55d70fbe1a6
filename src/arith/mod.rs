//! Numbers: integers, residues, primes, Chinese remaindering and the vector kernels beneath them.

pub mod binary;
pub mod crt;
mod divisor;
mod euclid;
pub mod integer;
pub mod kernels;
mod kronecker;
pub mod limbs;
mod montgomery;
pub mod primes;
mod random;
mod ring;
pub mod sort;
mod word;
pub mod zech;
mod zmod;

pub use divisor::Divisor;
pub use integer::{Fractions, Integers};
pub use kronecker::small_combinations;
pub use montgomery::Montgomery;
pub use random::{Random, seeded};
pub use ring::{FiniteField, Residues, Ring, Transforms};
pub use word::Zp;
pub use zmod::Zmod;

#[cfg(test)]
mod tests;
