//! Gröbner bases over a field with parameters.
//!
//! With the parameters as the lowest variables, a basis over Q or GF(p) is also one over the rational functions. Where
//! that would cost too much, F4 runs on the rational functions themselves. A zero-dimensional ideal changes its order
//! by interpolation.

use super::{Ideal, Polynomial};
use crate::arith::Integers;
use crate::factor::parameters::relations;
use crate::field::{Element, Field};
use crate::groebner::{self, Dots, Rule, route};
use crate::poly::{Monomial, Order, OrderKind};

/// The reduced basis of what is known to be a Gröbner basis.
pub fn reduced(field: &Field, order: &Order, basis: &[Polynomial]) -> Vec<Rule<Element>> {
    route::convert(&Dots(field.clone()), &Rule::all(order, basis), order).expect("the order is the same")
}

/// Whether the leading monomials are coprime, which makes a Gröbner basis.
fn is_evident(order: &Order, generators: &[Polynomial]) -> bool {
    let mut leads = generators.iter().filter_map(|f| f.leading(order)).map(|term| &term.monomial);
    leads.try_fold(Monomial::one(), |all, lead| all.gcd(lead).is_one().then(|| all.mul(lead))).is_some()
}

pub fn basis(field: &Field, order: &Order, generators: &[Polynomial]) -> Vec<Rule<Element>> {
    if is_evident(order, generators) {
        return reduced(field, order, generators);
    }
    // With several parameters as variables, the basis would also describe all their special values.
    if order.is_graded() && field.parameter_count() > 1 && field.degree() == 1 && order.variables() > 2 {
        let nonzero: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
        let rules = route::complete(&Dots(field.clone()), order, &nonzero);
        return route::convert(&Dots(field.clone()), &rules, order).expect("the order is the same");
    }
    let (count, letters) = (field.parameter_count(), field.letters());
    let blocks = field.order().blocks().iter().chain(order.blocks());
    let flat_order = blocks
        .fold(Order::new(OrderKind::Grevlex, count), |all, block| all.extended(block.kind, block.variables.len()));
    let flat = field.groebner_basis().into_iter().chain(generators.iter().map(|f| field.flatten(f)));
    let flat: Vec<_> = flat.map(|f| f.renamed(&Integers, |variable| field.parameters_first(variable))).collect();
    let flat = groebner::reduced_basis(field.characteristic(), &flat_order, &flat, None).expect("there is no limit");
    let in_letters = |variable: usize| match variable {
        _ if variable < count => variable + field.variables(),
        _ if variable < letters => variable - count,
        _ => variable,
    };
    // The equations of the field generate a maximal ideal, so a minimal basis has no other leading monomial with a
    // generator in it.
    let rules = Rule::all(&flat_order, &flat);
    let own = rules.iter().filter(|rule| (count..letters).all(|generator| rule.lead.exponent(generator) == 0));
    let own = own.map(|rule| field.unflatten(rule.polynomial.renamed(&Integers, in_letters).terms(), &1.into()));
    reduced(field, order, &own.collect::<Vec<_>>())
}

impl Ideal {
    /// [`Ideal::basis`] over a field with parameters.
    pub(super) fn basis_with_parameters(&self, kind: OrderKind) -> Vec<Rule<Element>> {
        /// Past this dimension, the matrices of a change of order cost too much.
        const MOST: usize = 1000;
        let (field, order) = (self.field(), self.order(kind));
        let may_be_finite = self.generators().len() >= self.variables() && kind != self.any_order();
        let algebra =
            (may_be_finite && !is_evident(&order, self.generators())).then(|| self.algebra(self.any_order(), MOST));
        let Some(Ok(algebra)) = algebra else { return basis(field, &order, self.generators()) };
        let rules = relations(algebra, &algebra.generators(), &field.order().extended(kind, self.variables()));
        let own = rules.iter().map(|rule| field.gathered(&rule.polynomial)).filter(|f| !f.is_zero());
        Rule::all(&order, &own.collect::<Vec<_>>())
    }
}
