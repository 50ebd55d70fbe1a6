//! Building fields, and the questions that relate one field to another.

mod declare;
mod embed;
pub mod functions;
mod group_order;
mod maps;
mod maximal;
mod order;
#[cfg(test)]
mod relation_tests;
pub mod relative;
mod split;

pub use declare::{DeclareError, Quotient, declare, galois_field};
pub use embed::Embedding;
pub use maps::{automorphisms, isomorphism};
pub use order::{NoOrder, order};
pub use split::{Root, roots, splitting_field};

#[cfg(test)]
mod tests;
