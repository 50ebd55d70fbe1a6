//! Factoring, gcds and linear algebra over fields with parameters.
//!
//! Over rational functions alone the parameters become variables, and Gauss's lemma does the rest. Over an extension
//! of those, a norm is factored in that way. Quotients, gcds and relations in the extension are interpolated from
//! their values at points of finite fields, and then proved by exact arithmetic.

mod fibre;
mod interpolate;
mod norm;
mod reason;
mod recover;
mod relations;
mod several;
mod split;
#[cfg(test)]
mod tests;
mod tower;

use fibre::Question;
pub use reason::Reason;
pub use relations::relations;
pub use several::{factor, gcd, squarefree};
pub use split::{inseparable_proof, random_shift};
pub use tower::{Tower, maximal_ideals, zero_divisors};

use crate::arith::Ring;
use crate::field::{Algebra, Element, Engine, Field};
use crate::poly::{Order, OrderKind, Sparse, dense};

type Polynomial = Sparse<Element>;

/// The rational functions over `field` in new parameters.
pub fn adjoin(field: &Field, names: &[String]) -> Field {
    field.with_parameters(names, &Interpolation)
}

struct Interpolation;

impl Engine for Interpolation {
    fn polynomial_gcd(&self, prime: &Field, f: &Polynomial, g: &Polynomial) -> Polynomial {
        super::gcd(prime, f, g)
    }

    fn quotients(&self, algebra: &Algebra, numerators: &[Element], unit: &Element) -> Vec<Element> {
        if let [only] = numerators
            && only == unit
        {
            return vec![algebra.one()];
        }
        recover::recover("dividing", algebra, Question::Quotients { numerators, unit }, &mut |_, quotients| {
            quotients.iter().zip(numerators).all(|(q, n)| algebra.mul(q, unit) == *n)
        })
        .1
    }

    /// At a point where a leading coefficient stays a unit, a gcd can only gain degree. So a common divisor of the
    /// degree seen there is the greatest.
    fn gcd(&self, field: &Field, f: &[Element], g: &[Element]) -> Vec<Element> {
        if field.constants().is_some() {
            let [f, g] = [f, g].map(|h| Sparse::from_dense(field, 0, h));
            return gcd(field, &f, &g).to_dense(field);
        }
        let divides_both = &mut |_: &_, divisor: &[Element]| {
            divisor.len() == 1 || [f, g].iter().all(|h| dense::exact_quo(field, h, divisor).is_some())
        };
        recover::recover("computing a gcd", field, Question::Gcd(f, g), divides_both).1
    }

    fn charpoly(&self, algebra: &Algebra, r: &Element) -> Vec<Element> {
        norm::charpoly(algebra, r)
    }

    fn minpoly(&self, algebra: &Algebra, r: &Element) -> Vec<Element> {
        let only = relations(algebra, std::slice::from_ref(r), &Order::new(OrderKind::Lex, 1)).remove(0);
        only.polynomial.to_dense(algebra)
    }
}
