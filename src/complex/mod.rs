//! The complex values of algebraic numbers, with every digit proved.
//!
//! Numbers are held in discs that are sure to contain them. The roots of each generator's minimal polynomial are
//! isolated and matched up into embeddings, an element is evaluated there, and the precision doubles until every
//! part rounds in one way only. Precision alone never settles a part that is exactly 0 or exactly a tie, so those
//! are decided by algebra.

mod ball;
mod decimal;
mod embeddings;
mod floats;
mod order;
mod real;
mod roots;
mod rounding;
mod single;

pub use ball::{Ball, Plane};
pub use decimal::{Complex, Decimal};
pub use embeddings::{evaluate, evaluate_element, usual_embedding, values};
pub use order::listing_order;
pub use real::RealRoots;
pub use roots::Roots;
pub use rounding::{Rounding, round};
pub use single::one_value;

use crate::field::Element;

/// The roots of a polynomial that is irreducible over Q, to `digits` significant digits in each part. The real ones
/// come first.
pub fn roots(f: &[Element], digits: usize) -> Vec<Complex> {
    let mut roots = Roots::isolate(f);
    let rounded = round(f, digits, |plane| roots.discs(plane));
    order_of_roots(f, &mut roots).into_iter().map(|i| rounded[i].clone()).collect()
}

fn order_of_roots(f: &[Element], roots: &mut Roots) -> Vec<usize> {
    let height = f.iter().map(Element::bits).max().unwrap_or(0);
    listing_order(height, |digits| round(f, digits, |plane| roots.discs(plane)).into_iter().map(|z| vec![z]).collect())
}

#[cfg(test)]
mod tests;
