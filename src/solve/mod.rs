//! The solutions of a system of polynomial equations, when they are finitely many.
//!
//! Over Q they are written as fractions in the roots of one polynomial. That parametrization is guessed modulo primes
//! and substituted into the equations exactly, and a bound on the number of solutions shows that it misses none. The
//! roots are then isolated, and the coordinates found in ball arithmetic. A number field's generators count as further
//! unknowns, and only the solutions with their chosen values are kept.

mod complex;
mod contour;
pub mod curves;
mod exact;
mod finite;
mod guess;
mod parametrization;
mod points;
mod substitution;
mod system;
#[cfg(test)]
mod tests;

pub use complex::{ComplexSolutions, Embedding, Wanted, embedding};
pub use contour::Interval;
pub use exact::ExactPoint;
pub use finite::FiniteSolutions;
pub use system::Bound;
