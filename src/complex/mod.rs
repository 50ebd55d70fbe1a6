//! The complex values of algebraic numbers, with every digit proved.
//!
//! Numbers are held in discs that are sure to contain them. The roots of each generator's minimal polynomial are
//! isolated and matched up into embeddings, an element is evaluated there, and the precision doubles until every
//! part rounds in one way only. Precision alone never settles a part that is exactly 0 or exactly a tie, so those
//! are decided by algebra.

mod ball;
mod decimal;
mod embeddings;
mod roots;
mod rounding;
mod single;

pub use ball::{Ball, Plane};
pub use decimal::{Complex, Decimal};
pub use embeddings::values;
pub use single::one_value;

use crate::field::Element;

/// The roots of a polynomial that is irreducible over Q, to `digits` significant digits in each part. The real ones
/// come first.
pub fn roots(f: &[Element], digits: usize) -> Vec<Complex> {
    let mut roots = roots::Roots::isolate(f);
    let mut rounded = rounding::round(f, digits, |plane| roots.discs(plane));
    rounded.sort_by_cached_key(Complex::rank);
    rounded
}

#[cfg(test)]
mod tests;
