//! Numbers rounded to a count of significant decimal digits.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Signed, Zero};

use crate::arith::integer;

/// `mantissa` times 10^`exponent`. The mantissa has exactly the digits asked for, or is 0 for an exact 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    pub mantissa: BigInt,
    pub exponent: i64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Complex {
    pub re: Decimal,
    pub im: Decimal,
}

fn power_of_ten(exponent: i64) -> BigInt {
    BigInt::from(10).pow(exponent.max(0) as u64)
}

impl Decimal {
    /// The nearest to `n` / 2^`precision`, which is not 0. A tie goes away from 0.
    pub(super) fn nearest(n: &BigInt, precision: u64, digits: usize) -> Decimal {
        // This starts too low, so the first mantissa that fits is the finest.
        let mut exponent = ((integer::log2(n) - precision as f64) * LOG10_2 - 0.01).floor() as i64 + 1 - digits as i64;
        let bound = power_of_ten(digits as i64);
        loop {
            let doubled = ((n.abs() * power_of_ten(-exponent) * 2u8) >> precision) / power_of_ten(exponent);
            let size = (doubled + 1u8) >> 1u8;
            if size < bound {
                return Decimal { mantissa: size * n.signum(), exponent };
            }
            exponent += 1;
        }
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    /// For two numbers with as many digits.
    pub(super) fn compare(&self, other: &Decimal) -> Ordering {
        let sizes = self.compare_sizes(other);
        let values = if self.mantissa.is_negative() { sizes.reverse() } else { sizes };
        self.mantissa.sign().cmp(&other.mantissa.sign()).then(values)
    }

    /// Of the absolute values, for two numbers with as many digits.
    pub(super) fn compare_sizes(&self, other: &Decimal) -> Ordering {
        let [own, others] =
            [self, other].map(|number| (!number.is_zero(), number.exponent, number.mantissa.magnitude()));
        own.cmp(&others)
    }

    pub(super) fn ratio(&self) -> BigRational {
        integer::ratio(&(&self.mantissa * power_of_ten(self.exponent)), &power_of_ten(-self.exponent))
    }

    pub fn float(&self) -> f64 {
        format!("{}e{}", self.mantissa, self.exponent).parse().expect("this is the syntax of a float")
    }
}
