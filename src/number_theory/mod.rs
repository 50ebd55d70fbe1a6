//! Questions about whole numbers that need more than arithmetic.

mod primality;

pub use primality::is_prime;
