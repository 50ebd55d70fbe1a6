//! Everything that happens over one large finite field.
//!
//! The image of a number field is a product of such fields, so any inversion here may fail. A failure of any kind
//! is a `None`, and the caller tries again elsewhere.

mod common;
mod dense_steps;
mod factors;
mod fibres;
mod grid;
mod hensel;
mod interpolate;
mod plane;
mod point;
mod recombine;
mod slices;
mod sparse_steps;
mod staircase;

pub use common::{CommonDegree, CommonDivisor};
pub use factors::{FiniteFactors, LiftedFactors, SquarefreeImage};
pub use point::Powers;

use super::Polynomial;
use crate::arith::FiniteField;
use crate::field::Model;
use crate::poly::Sparse;

fn import<F: FiniteField>(model: &Model<F>, f: &Polynomial) -> Sparse<F::Elem> {
    f.map(&model.field, |c| model.import(c))
}

/// Makes each polynomial monic, and takes it out of the model.
fn export<F: FiniteField>(model: &Model<F>, polynomials: &[Sparse<F::Elem>]) -> Option<Vec<Polynomial>> {
    let monic = |f: &Sparse<F::Elem>| {
        let inverse = model.field.inv(&f.terms().first()?.coefficient)?;
        Some(f.map_nonzero(|c| model.export(&model.field.mul(c, &inverse))))
    };
    polynomials.iter().map(monic).collect()
}
