//! Cyclotomic polynomials.

use num_bigint::BigInt;

use crate::arith::primes::prime_divisors;
use crate::arith::{Integers, Ring};
use crate::poly::dense;
use crate::work;

/// Euler's φ, which is the degree of the cyclotomic polynomial.
pub fn totient(n: u64) -> u64 {
    prime_divisors(n).iter().fold(n, |count, p| count / p * (p - 1))
}

/// Φ_m is the product of the (1 - x^(m/s))^μ(s) over the squarefree divisors s of m, as a power series.
pub fn cyclotomic(order: u64) -> Vec<BigInt> {
    if order == 1 {
        return vec![Integers.small(-1), Integers.one()];
    }
    let primes = prime_divisors(order);
    let degree = totient(order) as usize;
    let mut series = dense::padded(&Integers, &[Integers.one()], degree + 1);
    for subset in 0..1u32 << primes.len() {
        work::poll();
        let chosen = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        let step = chosen.fold(order, |step, (_, p)| step / p) as usize;
        if subset.count_ones() % 2 == 0 {
            (step..=degree).rev().for_each(|i| series[i] = &series[i] - &series[i - step]);
        } else {
            (step..=degree).for_each(|i| series[i] = &series[i] + &series[i - step]);
        }
    }
    series
}
