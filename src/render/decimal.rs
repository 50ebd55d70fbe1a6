//! Rounded numbers in input syntax. Every digit shown is significant, the zeros at the end too.

use num_traits::Signed;

use crate::complex::{Complex, Decimal};

/// `-1.50`, `0.00150` or `1.50*10^7`. The power of ten is introduced by `times_ten_to`.
pub fn decimal(number: &Decimal, times_ten_to: &str) -> String {
    let (sign, digits) =
        (if number.mantissa.is_negative() { "-" } else { "" }, number.mantissa.magnitude().to_string());
    let pointed = |whole: usize| match digits.split_at(whole) {
        (whole, "") => format!("{sign}{whole}"),
        (whole, fraction) => format!("{sign}{whole}.{fraction}"),
    };
    match digits.len() as i64 + number.exponent {
        whole @ 1.. if number.exponent <= 0 => pointed(whole as usize),
        whole @ -5..=0 => format!("{sign}0.{}{digits}", "0".repeat(-whole as usize)),
        whole => format!("{}{times_ten_to}{}", pointed(1), whole - 1),
    }
}

/// A part that is exactly 0 is left out.
pub fn complex(number: &Complex) -> String {
    let [re, im] = [&number.re, &number.im].map(|part| decimal(part, "*10^"));
    match im.strip_prefix('-') {
        _ if number.im.is_zero() => re,
        _ if number.re.is_zero() => format!("{im}*i"),
        Some(size) => format!("{re} - {size}*i"),
        None => format!("{re} + {im}*i"),
    }
}
