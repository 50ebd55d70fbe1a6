//! Output. A result is written once, as a [`Text`], and shown as role-tagged runs or as LaTeX.
//!
//! Mathematics is always held in input syntax, so what is printed can be typed back in.

mod chart;
pub mod curves;
pub mod decimal;
mod excerpt;
pub mod export;
mod functions;
mod grid;
mod latex;
pub mod lattice;
mod layout;
pub mod notation;
#[cfg(any(feature = "jupyter", target_family = "wasm"))]
mod notebook;
#[cfg(target_family = "wasm")]
pub mod page;
mod picture;
pub mod plot;
mod radicals;
mod svg;
mod tagged;
mod text;
mod typeset;

pub use excerpt::{Locate, describe};
pub use layout::{Layout, READABLE};
pub use picture::Picture;
pub use tagged::{Role, Tagged};
pub use text::{Text, count, enumerate, enumerate_quoted, shorten};
pub use typeset::typeset;
