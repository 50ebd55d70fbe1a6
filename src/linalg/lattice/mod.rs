//! Lattice reduction (Lenstra, Lenstra and Lovász), and the two lattices that factoring needs.
//!
//! Large problems are fed in a few bits at a time (van Hoeij and Novocin), so that each reduction fits double
//! precision. Floating point only chooses the row operations, which are applied exactly; whatever is concluded from a
//! basis goes through [`certificate`]; and [`exact`] takes over if precision runs out.

mod certificate;
mod congruence;
mod exact;
mod float;
mod knapsack;

pub use congruence::CongruenceLattice;
pub use knapsack::Knapsack;

/// The bits fed in before each reduction.
const STAGE_BITS: u64 = 24;
