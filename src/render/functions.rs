//! Elements that hold parameters, as a sum over a denominator with whole coefficients.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::notation::write_monomial;
use crate::arith::integer;
use crate::field::{Element, Field, Ratio};
use crate::poly::{Monomial, Sparse};

/// A number times a product of letters, which may be empty.
pub(super) struct Summand {
    pub coefficient: BigRational,
    pub product: String,
}

pub(super) struct Fraction {
    pub above: Vec<Summand>,
    /// Empty for a polynomial.
    pub below: Vec<Summand>,
}

pub(super) fn fraction(field: &Field, ratio: &Ratio) -> Fraction {
    let is_polynomial = ratio.denominator.is_constant();
    let numbers = ratio.polynomials().flat_map(Sparse::terms).map(|term| &term.coefficient);
    let scale = if is_polynomial { BigInt::one() } else { Element::common_denominator(numbers) };
    let summands = |(f, generators): (&Sparse<Element>, &Monomial)| -> Vec<Summand> {
        let summand = |term: &crate::poly::Term<Element>| {
            let (mut product, c) = (String::new(), &term.coefficient);
            write_monomial(&mut product, field.parameters(), &term.monomial);
            write_monomial(&mut product, field.names(), generators);
            Summand { coefficient: integer::ratio(&(&c.numerators()[0] * &scale), c.denominator()), product }
        };
        f.terms().iter().map(summand).collect()
    };
    Fraction {
        above: ratio.numerators.iter().zip(field.basis()).rev().flat_map(summands).collect(),
        below: if is_polynomial { Vec::new() } else { summands((&ratio.denominator, &Monomial::one())) },
    }
}
