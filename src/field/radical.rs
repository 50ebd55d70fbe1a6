//! Generators that stand for one complex number each. This is only their description: `radicals` computes with it.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::{Element, Field};

/// An element of Q or of a field of radicals, and so one complex number.
#[derive(Clone, Debug)]
pub struct Number {
    pub field: Field,
    pub value: Element,
}

#[derive(Clone, Debug)]
pub enum Radical {
    /// The principal root of a nonzero number. No precision can tell whether that lies on the branch cut, so
    /// `is_negative` records it.
    Root {
        radicand: Number,
        index: u32,
        is_negative: bool,
    },
    /// e^(2πi/n)
    Unity(u32),
    /// Of this multiple of π, which lies between 0 and 1/2.
    Cosine(BigRational),
    Tangent(BigRational),
    /// A number of a larger field.
    Number(Number),
}

impl Radical {
    /// The d of the square root of a whole number d.
    pub fn square(&self) -> Option<&BigInt> {
        match self {
            Radical::Root { radicand: Number { value, .. }, index: 2, .. } if value.is_scalar() => {
                value.numerators().first().filter(|_| value.denominator().is_one())
            }
            _ => None,
        }
    }
}
