//! Questions about whole numbers that need more than arithmetic.

mod cyclotomic;
mod divisors;
mod jacobi;
mod neighbours;
mod primality;
mod rho;
mod unity;

pub use cyclotomic::{cyclotomic, totient};
pub use divisors::{prime_factors, prime_root, remove_factor, unit_group_primes};
pub use primality::is_prime;
