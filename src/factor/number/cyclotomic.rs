//! The factors of x^n - 1 and x^n + 1 over Q, which need no search.

use num_bigint::BigInt;

use crate::arith::primes::prime_divisors;
use crate::arith::{Integers, Ring};
use crate::factor::{Irreducible, Proof};
use crate::field::{Element, Field};
use crate::poly::dense;
use crate::work;

/// `None` for any other monic polynomial.
pub fn factor(rationals: &Field, f: &[Element]) -> Option<Vec<Irreducible>> {
    let n = dense::degree(f) as u64;
    let sign = [-1, 1].into_iter().find(|sign| f[0] == rationals.small(*sign))?;
    (dense::deflation(rationals, f) as u64 == n).then_some(())?;
    let is_order =
        |m: &u64| if sign == 1 { (2 * n).is_multiple_of(*m) && !n.is_multiple_of(*m) } else { n.is_multiple_of(*m) };
    let irreducible = |order: u64| Irreducible {
        polynomial: dense::map(rationals, &polynomial(order), |c| rationals.integer(c)),
        proof: Proof::Cyclotomic { order },
    };
    let factors: Vec<Irreducible> = (1..=2 * n).filter(is_order).map(irreducible).collect();
    let all: Vec<&[Element]> = factors.iter().map(|factor| &factor.polynomial[..]).collect();
    (dense::product(rationals, &all) == f).then_some(factors)
}

/// Φ_m is the product of the (1 - x^(m/s))^μ(s) over the squarefree divisors s of m, as a power series.
fn polynomial(order: u64) -> Vec<BigInt> {
    if order == 1 {
        return vec![Integers.small(-1), Integers.one()];
    }
    let primes = prime_divisors(order);
    let degree = primes.iter().fold(order, |count, p| count / p * (p - 1)) as usize;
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
