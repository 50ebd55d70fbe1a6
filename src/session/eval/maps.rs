//! Applying a map between fields.

use super::Context;
use crate::session::ambient::generator_index;
use crate::session::values::{Polynomial, PolynomialRing};
use crate::syntax::{Error, Expr, Result};
use crate::tower::Embedding;

impl Context<'_> {
    /// Maps the coefficients of a polynomial over the source.
    pub(super) fn mapped(&mut self, map: &Embedding, args: &[Expr]) -> Result<Polynomial> {
        let [expr] = args else { return Err(Error::new("a map takes one element or polynomial")) };
        let given = self.within(&PolynomialRing::over(&map.source), |cx| cx.polynomial(expr))?;
        let f = given.moved_to(&map.source, &self.env).map_err(|error| error.at(expr.span))?;
        if let Some(name) = f.variables().iter().find(|name| generator_index(&map.target, name).is_some()) {
            let (source, target) = (self.env.name_of(&map.source), self.env.name_of(&map.target));
            return Err(
                Error::new(format!("`{name}` belongs to {target}, and the map starts from {source}")).at(expr.span)
            );
        }
        Ok(Polynomial::new(&map.target, f.variables(), f.terms().map(&map.target, |c| map.apply(c))))
    }
}
