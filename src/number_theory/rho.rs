//! Pollard's rho method, with Brent's search for the cycle. A prime p shows after about √p steps.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use crate::arith::integer;
use crate::work;

/// The most steps that share one gcd.
const LONGEST_BATCH: u64 = 512;

/// Arithmetic modulo the number n. A product may be off by a fixed unit, which changes no gcd.
trait Modulus {
    type Residue: Clone + From<u64>;

    /// x² + `offset`, or x² - `offset`.
    fn step(&self, x: &Self::Residue, offset: u64) -> Self::Residue;
    /// `product` times x - y.
    fn gathered(&self, product: &Self::Residue, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;
    fn gcd(&self, x: &Self::Residue) -> BigUint;
}

impl Modulus for BigInt {
    type Residue = BigInt;

    fn step(&self, x: &BigInt, offset: u64) -> BigInt {
        (x * x + offset) % self
    }

    fn gathered(&self, product: &BigInt, x: &BigInt, y: &BigInt) -> BigInt {
        product * (x - y) % self
    }

    fn gcd(&self, x: &BigInt) -> BigUint {
        integer::gcd(x, self).into_parts().1
    }
}

/// An odd number of two words, with Montgomery's products.
struct TwoWords {
    n: u128,
    /// Modulo 2^128.
    inverse: u128,
}

impl TwoWords {
    fn new(n: u128) -> TwoWords {
        // An odd number is its own inverse to 3 bits, and each of Newton's steps doubles those.
        let inverse = (0..6).fold(n, |x, _| x.wrapping_mul(2u128.wrapping_sub(n.wrapping_mul(x))));
        TwoWords { n, inverse }
    }

    fn sub(&self, a: u128, b: u128) -> u128 {
        let (difference, is_negative) = a.overflowing_sub(b);
        std::hint::select_unpredictable(is_negative, difference.wrapping_add(self.n), difference)
    }

    /// The product over 2^128.
    fn mul(&self, a: u128, b: u128) -> u128 {
        let (low, high) = a.carrying_mul(b, 0);
        let (_, multiple) = low.wrapping_mul(self.inverse).carrying_mul(self.n, 0);
        self.sub(high, multiple)
    }
}

impl Modulus for TwoWords {
    type Residue = u128;

    fn step(&self, x: &u128, offset: u64) -> u128 {
        self.sub(self.mul(*x, *x), offset.into())
    }

    fn gathered(&self, product: &u128, x: &u128, y: &u128) -> u128 {
        self.mul(*product, self.sub(*x, *y))
    }

    fn gcd(&self, x: &u128) -> BigUint {
        self.n.gcd(x).into()
    }
}

/// A proper divisor of an odd composite number past 64 bits.
pub fn divisor(n: &BigUint) -> BigUint {
    let common_divisor = |offset: u64| match n.to_u128() {
        Some(short) => walk(&TwoWords::new(short), offset),
        None => walk(&BigInt::from(n.clone()), offset),
    };
    (1..).map(common_divisor).find(|divisor| divisor != n).expect("the walks never end")
}

/// Walks until it closes a cycle modulo some divisor above 1, which may be n itself.
fn walk<M: Modulus>(modulus: &M, offset: u64) -> BigUint {
    let [mut x, mut anchor, mut product] = [2, 2, 1].map(M::Residue::from);
    let (mut steps, mut next_gcd) = (0u64, 1);
    loop {
        (x, steps) = (modulus.step(&x, offset), steps + 1);
        product = modulus.gathered(&product, &x, &anchor);
        if steps == next_gcd {
            work::poll();
            let divisor = modulus.gcd(&product);
            if !divisor.is_one() {
                return divisor;
            }
            // Small primes show early, and would hide each other in one long batch.
            next_gcd += (steps / 16).clamp(1, LONGEST_BATCH);
        }
        if steps.is_power_of_two() {
            anchor.clone_from(&x);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_factor_is_found_at_every_width() {
        // The first product fills both words.
        let (p, one) = (BigUint::from(1_048_573u32), BigUint::one());
        for large in [(&one << 108) - 59u32, (&one << 61) - 1u32, (&one << 127) - 1u32] {
            assert_eq!(divisor(&(&p * large)), p);
        }
    }

    #[test]
    fn a_long_walk_can_be_cancelled() {
        let (n, monitor) = (((1u128 << 61) - 1) * ((1 << 64) - 59), work::Monitor::default());
        monitor.cancel();
        assert!(monitor.run(|| divisor(&n.into())).is_err());
    }
}
