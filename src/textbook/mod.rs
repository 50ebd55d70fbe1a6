//! The algorithms of a first course, done as they are taught, since their steps and by-products are what is asked for.

mod buchberger;
mod division;
pub mod matrices;
#[cfg(test)]
mod tests;

pub use buchberger::{Buchberger, Outcome, Pair, buchberger};
pub use division::{Division, bezout, divide, pseudo_remainder, s_polynomial};

type Polynomial = crate::poly::Sparse<crate::field::Element>;
