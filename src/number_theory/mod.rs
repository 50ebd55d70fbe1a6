//! Questions about whole numbers that need more than arithmetic.

mod cyclotomic;
mod divisors;
mod neighbours;
mod primality;

pub use cyclotomic::{cyclotomic, totient};
pub use divisors::{prime_factors, remove_factor, unit_group_primes};
pub use primality::is_prime;
