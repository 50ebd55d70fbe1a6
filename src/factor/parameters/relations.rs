//! The relations among elements of an algebra, which give minimal polynomials and changes of order.

use rustc_hash::FxHashMap;

use super::fibre::{Question, Shape};
use super::recover::recover;
use crate::arith::Ring;
use crate::field::{Algebra, Element};
use crate::groebner::Rule;
use crate::poly::{Monomial, Order, Sparse, Term};

/// The reduced Gröbner basis, over the ground field, of the polynomials that vanish at the `elements`. Monomials that
/// are independent at a point are independent, so it is enough to check each relation exactly.
pub fn relations(algebra: &Algebra, elements: &[Element], order: &Order) -> Vec<Rule<Element>> {
    let mut values = FxHashMap::from_iter([(Monomial::one(), algebra.one())]);
    let mut value = |monomial: &Monomial| {
        if let Some(variable) = monomial.variables().next().filter(|_| !values.contains_key(monomial)) {
            let below = monomial.with_exponent(variable, monomial.exponent(variable) - 1);
            values.insert(monomial.clone(), algebra.mul(&values[&below], &elements[variable]));
        }
        values[monomial].clone()
    };
    let all_hold = &mut |shape: &Shape, tails: &[Element]| {
        let standard: Vec<_> = shape.standard.iter().map(&mut value).collect();
        let holds =
            |(lead, tail): (&Monomial, &Element)| algebra.dot(&algebra.coordinates(tail), &standard) == value(lead);
        shape.leads.iter().zip(tails).all(holds)
    };
    let (shape, tails) = recover("finding relations", algebra, Question::Relations(elements, order), all_hold);
    let rule = |(lead, tail): (&Monomial, &Element)| {
        let coefficients = algebra.coordinates(&algebra.neg(tail));
        let terms = shape.standard.iter().zip(coefficients).chain([(lead, algebra.one())]);
        let terms = terms.map(|(monomial, coefficient)| Term { monomial: monomial.clone(), coefficient });
        Rule { lead: lead.clone(), polynomial: Sparse::from_terms(algebra, terms) }
    };
    shape.leads.iter().zip(&tails).map(rule).collect()
}
