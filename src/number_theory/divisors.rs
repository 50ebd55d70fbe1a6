//! The prime factors of integers.

use std::collections::BTreeSet;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{cyclotomic, is_prime};
use crate::arith::{Integers, integer};
use crate::poly::dense;
use crate::work;

/// Divides `n`, which is not 0, by `p` as often as possible, and tells how often.
pub fn remove_factor(n: &mut BigInt, p: &BigInt) -> u64 {
    work::poll();
    if !(&*n % p).is_zero() {
        return 0;
    }
    // Removing the square first takes steps that follow the logarithm of the exponent.
    *n /= p;
    let squares = remove_factor(n, &(p * p));
    let (quotient, remainder) = n.div_rem(p);
    if remainder.is_zero() {
        *n = quotient;
    }
    1 + 2 * squares + u64::from(remainder.is_zero())
}

/// The distinct prime factors of a positive number, each proved prime. `None` if one is too large for that.
pub fn prime_factors(n: &BigUint) -> Option<BTreeSet<BigUint>> {
    let (mut primes, mut waiting) = (BTreeSet::new(), vec![n.clone()]);
    while let Some(n) = waiting.pop() {
        if n.is_one() {
            continue;
        }
        if is_prime(&n)? {
            primes.insert(n);
            continue;
        }
        let divisor = proper_divisor(&n);
        waiting.extend([&n / &divisor, divisor]);
    }
    Some(primes)
}

/// Of a composite number.
fn proper_divisor(n: &BigUint) -> BigUint {
    work::phase("factoring an integer");
    let divisor = match n.to_u128() {
        Some(short) => machine_factor::factorize_128(short).factors[0].into(),
        None => (1..).find_map(|offset| pollard_rho(&n.clone().into(), offset)).expect("the walks never end"),
    };
    assert!(divisor > BigUint::one() && divisor < *n && n.is_multiple_of(&divisor), "it is a proper divisor");
    divisor
}

/// The walk x -> x^2 + `offset`, with Brent's search for its cycle. `None` if it closes modulo all the primes at once.
fn pollard_rho(n: &BigInt, offset: u64) -> Option<BigUint> {
    const LONGEST_BATCH: u64 = 128;
    let (mut x, mut anchor, mut product) = (BigInt::from(2), BigInt::from(2), BigInt::one());
    for step in 1u64.. {
        x = (&x * &x + offset) % n;
        product = product * (&x - &anchor) % n;
        // Small primes show early, and would hide each other in one batch.
        if step < LONGEST_BATCH.pow(2) || step.is_multiple_of(LONGEST_BATCH) {
            work::poll();
            let divisor = integer::gcd(&product, n);
            if !divisor.is_one() {
                return (divisor != *n).then(|| divisor.into_parts().1);
            }
        }
        if step.is_power_of_two() {
            anchor.clone_from(&x);
        }
    }
    None
}

/// The prime factors of p^n - 1, which is first split into the values of cyclotomic polynomials.
pub fn unit_group_primes(p: &BigInt, n: u64) -> Option<BTreeSet<BigUint>> {
    let pieces = (1..=n).filter(|d| n.is_multiple_of(*d)).map(|d| dense::evaluate(&Integers, &cyclotomic(d), p));
    pieces.map(|piece| prime_factors(piece.abs().magnitude())).try_fold(BTreeSet::new(), |all, own| Some(&all | &own?))
}
