//! The multiplicative order of an element.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::arith::Ring;
use crate::field::{Element, Field};
use crate::number_theory::{cyclotomic, totient, unit_group_primes};
use crate::poly::dense;

/// n / φ(n) stays below this for every n under 10^10.
const TOTIENT_RATIO: u64 = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoOrder {
    /// It is 0, or a number that is no root of unity.
    Infinite,
    /// The order of the group has a factor that is too large to be proved prime.
    Unproved,
}

pub fn order(field: &Field, a: &Element) -> Result<BigUint, NoOrder> {
    if a.is_zero() {
        return Err(NoOrder::Infinite);
    }
    let minimal = field.minpoly(a);
    let degree = dense::degree(&minimal) as u64;
    if !minimal.iter().all(Element::is_scalar) {
        return Err(NoOrder::Infinite);
    }
    if !field.is_modular() {
        let is_minimal =
            |n: &u64| totient(*n) == degree && dense::map(field, &cyclotomic(*n), |c| field.integer(c)) == minimal;
        return (1..=TOTIENT_RATIO * degree).find(is_minimal).map(BigUint::from).ok_or(NoOrder::Infinite);
    }
    // The element lies in the subfield of this degree, whose group is smaller.
    let mut order = field.characteristic().magnitude().pow(degree as u32) - BigUint::one();
    for p in unit_group_primes(field.characteristic(), degree).ok_or(NoOrder::Unproved)? {
        while (&order % &p).is_zero() && field.pow_big(a, &(&order / &p)).is_one() {
            order /= &p;
        }
    }
    Ok(order)
}
