//! Building fields, and the questions that relate one field to another.

mod declare;
mod maximal;
mod primality;

pub use declare::{DeclareError, Quotient, declare, galois_field};

#[cfg(test)]
mod tests;
