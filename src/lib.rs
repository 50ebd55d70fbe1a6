//! Exact algebra for polynomials over Q, GF(p) and their finite extensions: the engine of the `adjoin` shell.
//!
//! A [`Session`] evaluates the shell's language. It also gives typed handles: a [`Field`], a [`Polynomial`] over it,
//! and its [`Factorization`].
//!
//! ```
//! let mut session = adjoin::Session::new();
//! let field = session.field("Q[x1,x2]/<x1^2 + 1, x2^2 + x1>")?;
//! let f = session.polynomial(&field, "y^4 + 1")?;
//! let product = session.factor(&f)?;
//! assert!(product.factors().all(|(factor, _)| factor.degree() == Some(1)));
//! assert_eq!(session.polynomial(&field, &product.to_string())?, f);
//! # Ok::<(), adjoin::Error>(())
//! ```
//!
//! The default features, `cli` and `jupyter`, serve the program only: turn them off in a library. Cancelling unwinds
//! the stack, so it does not work with `panic = "abort"`.

#![warn(missing_docs, unnameable_types)]
// The session has parts that only the program uses. A build with it still finds all that is unused.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod api;
mod arith;
#[cfg(feature = "cli")]
#[expect(clippy::disallowed_methods)]
mod cli;
mod complex;
mod factor;
mod field;
mod galois;
mod groebner;
mod ideal;
#[cfg(feature = "jupyter")]
#[expect(clippy::disallowed_methods)]
mod jupyter;
mod linalg;
mod number_theory;
#[cfg(target_family = "wasm")]
mod page;
mod permutation;
mod poly;
#[cfg(feature = "jupyter")]
mod python;
mod radicals;
mod render;
#[cfg(feature = "cli")]
mod repl;
mod resultant;
mod session;
mod solve;
mod syntax;
mod textbook;
mod tower;
mod work;

pub use api::{Canceller, Error, ErrorKind, Factorization, Field, Output, Polynomial, Session};
// The binary, the page and the Python package are crates of their own, so they need these doors. They are no part of
// the interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as __main;
#[cfg(target_family = "wasm")]
#[doc(hidden)]
pub use page::{answer as __answer, connect as __connect};
#[cfg(feature = "jupyter")]
#[doc(hidden)]
pub use python::{Session as __PythonSession, main as __python_main};

#[cfg(test)]
mod testing;
