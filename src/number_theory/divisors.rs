//! The prime factors of integers.

use std::collections::BTreeSet;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::{cyclotomic, is_prime, rho};
use crate::arith::{Integers, primes};
use crate::poly::dense;
use crate::work;

/// `machine_factor` cannot be interrupted, so it gets only numbers that take it a few milliseconds.
const MACHINE_BITS: u64 = 80;
/// The primes below this are tried by division.
const TRIAL_LIMIT: u64 = 1 << 10;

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

/// A root above 1 and the least prime k such that `n` is its k-th power, if `n` is a perfect power.
pub fn prime_root(n: &BigUint) -> Option<(BigUint, u32)> {
    let mut exponents = primes::from(2).map(|zp| zp.p()).take_while(|k| *k < n.bits()).map(|k| k as u32);
    exponents.find_map(|k| {
        work::poll();
        let root = n.nth_root(k);
        (root.pow(k) == *n).then_some((root, k))
    })
}

/// The distinct prime factors of a positive number, each proved prime. `None` if one is too large for that.
pub fn prime_factors(n: &BigUint) -> Option<BTreeSet<BigUint>> {
    let (mut primes, mut waiting) = (BTreeSet::<BigUint>::new(), vec![n.clone()]);
    while let Some(n) = waiting.pop() {
        let mut rest = BigInt::from(n);
        for p in &primes {
            remove_factor(&mut rest, &p.clone().into());
        }
        let (_, rest) = rest.into_parts();
        if rest.is_one() {
            continue;
        }
        if is_prime(&rest)? {
            primes.insert(rest);
        } else {
            // The divisor is taken first, so that its primes leave the cofactor with all their powers.
            let divisor = proper_divisor(&rest);
            assert!(
                divisor > BigUint::one() && divisor < rest && rest.is_multiple_of(&divisor),
                "it is a proper divisor"
            );
            waiting.extend([rest / &divisor, divisor]);
        }
    }
    Some(primes)
}

/// Of a composite number.
fn proper_divisor(n: &BigUint) -> BigUint {
    work::phase("factoring an integer");
    if let Some(short) = n.to_u128().filter(|_| n.bits() <= MACHINE_BITS) {
        return machine_factor::factorize_128(short).factors[0].into();
    }
    let mut small_primes = primes::from(2).map(|zp| zp.p()).take_while(|p| *p < TRIAL_LIMIT);
    if let Some(p) = small_primes.find(|p| (n % p).is_zero()) {
        return p.into();
    }
    prime_root(n).map_or_else(|| rho::divisor(n), |(root, _)| root)
}

/// The prime factors of p^n - 1, which is first split into the values of cyclotomic polynomials.
pub fn unit_group_primes(p: &BigInt, n: u64) -> Option<BTreeSet<BigUint>> {
    let pieces = (1..=n).filter(|d| n.is_multiple_of(*d)).map(|d| dense::evaluate(&Integers, &cyclotomic(d), p));
    let mut primes = BTreeSet::new();
    for piece in pieces {
        primes.append(&mut prime_factors(piece.magnitude())?);
    }
    Some(primes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_of_large_primes_come_apart() {
        let mersenne = |exponent: u32| (BigUint::one() << exponent) - 1u32;
        let [small, medium, large] = [19, 61, 89].map(mersenne);
        for (primes, exponents) in [
            (vec![&medium], vec![2]),
            (vec![&large], vec![6]),
            (vec![&small, &large], vec![1, 1]),
            (vec![&small, &medium], vec![5, 3]),
        ] {
            let n: BigUint = primes.iter().zip(exponents).map(|(p, exponent)| p.pow(exponent)).product();
            assert_eq!(prime_factors(&n), Some(primes.into_iter().cloned().collect()), "{n}");
        }
    }

    #[test]
    fn only_perfect_powers_have_a_prime_root() {
        let root = |n: u32| prime_root(&n.into()).map(|(root, k)| (root.to_u32().unwrap(), k));
        assert_eq!([0, 1, 2, 12].map(root), [None; 4]);
        assert_eq!([4, 8, 64, 243].map(root), [(2, 2), (2, 3), (8, 2), (3, 5)].map(Some));
    }
}
