//! A computer-algebra shell for polynomials over algebraic extension fields.

mod arith;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod factor;
mod field;
mod groebner;
mod ideal;
mod linalg;
mod poly;
mod render;
#[cfg(feature = "cli")]
mod repl;
mod session;
mod syntax;
mod tower;
mod work;

#[cfg(test)]
mod testing;
