//! Saturation: what is left of an ideal away from the zeros of another.

use super::{Ideal, Polynomial};
use crate::arith::Ring;
use crate::poly::{OrderKind, Sparse};

impl Ideal {
    /// The polynomials that some power of `other` multiplies into this ideal. For one polynomial f, they are those
    /// that are free of t once 1 - t·f has been added.
    pub fn saturation(&self, other: &Ideal) -> Ideal {
        let (field, t) = (self.field(), self.variables());
        let by_one = |f: &Polynomial| {
            let inverse = Sparse::constant(field, field.one()).sub(field, &f.mul(field, &Sparse::variable(field, t)));
            Ideal::new(field, t + 1, self.generators().iter().cloned().chain([inverse]).collect()).eliminate(&[t])
        };
        let whole = other.generators().iter().map(by_one).reduce(|all, next| all.intersection(&next));
        let basis = whole.unwrap_or_else(|| self.unit()).basis(OrderKind::Grevlex).to_vec();
        Ideal::from_basis(field, t, OrderKind::Grevlex, basis)
    }
}
