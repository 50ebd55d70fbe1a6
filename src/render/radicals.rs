//! Elements of a field of radicals, as a textbook writes them: the rational part first, and `sqrt(6)` for
//! `sqrt(2)*sqrt(3)`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::notation::write_monomial;
use crate::arith::integer;
use crate::field::{Element, Field};

pub struct RadicalTerm {
    pub coefficient: BigRational,
    /// Empty for the rational part.
    pub product: String,
}

pub fn terms(field: &Field, element: &Element) -> Vec<RadicalTerm> {
    let term = |(position, numerator): (usize, &BigInt)| {
        let (mut monomial, mut scale, mut merged) = (field.basis()[position].clone(), BigInt::one(), BigInt::one());
        for (variable, d) in
            field.tower().filter_map(|step| Some((step.variables().checked_sub(1)?, step.radical()?.square()?)))
        {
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
