//! Linear algebra: matrices over any ring, and lattice reduction.

mod charpoly;
mod echelon;
pub mod lattice;
mod matrix;

pub use charpoly::{charpoly, charpoly_blocks};
pub use echelon::{Echelon, Insertion};
pub use matrix::{Matrix, Solver, transposed};
