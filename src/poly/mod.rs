//! Polynomials over any ring: dense in one variable, sparse in several.

pub mod binary;
mod compose;
pub mod dense;
mod extension;
mod monomial;
mod order;
pub mod packed;
mod reducer;
mod sparse;

pub use compose::Composer;
pub use dense::Dense;
pub use extension::Extension;
pub use monomial::Monomial;
pub use order::{Order, OrderKind};
pub use sparse::{Sparse, Term};
