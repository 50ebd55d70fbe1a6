//! Finite groups of permutations of the points 0, 1, …, n - 1.
//!
//! Products are read from left to right: `a.then(b)` applies `a` first. A coset of a subgroup H is the set of all
//! `h.then(g)`. Random elements only ever speed a search up; every answer is exact.

mod action;
mod classical;
mod cycle_type;
mod draw;
mod element;
mod family;
mod graph;
mod group;
mod guess;
mod names;
mod overgroups;
mod structure;
mod subgroups;
mod transitive;

pub use action::Action;
pub use cycle_type::{CycleType, CycleTypes};
pub use draw::{choose, shuffle};
pub use element::{MAX_DEGREE, Permutation};
pub use family::{Family, subsets};
pub use graph::Graph;
pub use group::{Group, factorial};
pub use guess::{Guesses, classical_on_blocks};
pub use names::name;
pub use overgroups::{maximal_overgroups, subgroups_with_types};
pub use structure::Partition;
pub use subgroups::{Subgroup, subgroups};
pub use transitive::label;
#[cfg(test)]
pub use transitive::transitive_groups;

#[cfg(test)]
mod tests;
