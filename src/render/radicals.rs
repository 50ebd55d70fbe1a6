//! Elements of a field of radicals, as a textbook writes them: the rational part first, and `sqrt(6)` for
//! `sqrt(2)*sqrt(3)`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::notation::write_monomial;
use crate::arith::integer;
use crate::field::{Element, Field, Radical};

pub struct RadicalTerm {
    pub coefficient: BigRational,
    /// Empty for the rational part.
    pub product: String,
}

/// The d of a generator that is the square root of a whole number d.
fn square(field: &Field) -> Option<&BigInt> {
    match field.radical()? {
        Radical::Root { radicand, index: 2, .. } if radicand.value.is_scalar() => {
            radicand.value.numerators().first().filter(|_| radicand.value.denominator().is_one())
        }
        _ => None,
    }
}

pub fn terms(field: &Field, element: &Element) -> Vec<RadicalTerm> {
    let term = |(position, numerator): (usize, &BigInt)| {
        let (mut monomial, mut scale, mut merged) = (field.basis()[position].clone(), BigInt::one(), BigInt::one());
        for (variable, d) in field.tower().filter_map(|step| Some((step.variables().checked_sub(1)?, square(step)?))) {
            if monomial.exponent(variable) == 1 {
                let common = integer::gcd(&merged, d);
                scale *= if merged.is_negative() && d.is_negative() { -&common } else { common.clone() };
                merged = merged / &common * (d / &common);
                monomial = monomial.with_exponent(variable, 0);
            }
        }
        let mut product = if merged.is_one() { String::new() } else { format!("sqrt({merged})") };
        write_monomial(&mut product, field.names(), &monomial);
        RadicalTerm { coefficient: integer::ratio(&(numerator * scale), element.denominator()), product }
    };
    element.support().map(term).collect()
}
