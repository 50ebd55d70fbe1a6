//! Proving a number prime, by the Jacobi sum test (Adleman, Pomerance and Rumely; Cohen and Lenstra).
//!
//! For primes q with q - 1 dividing t, and each prime power dividing q - 1, a Jacobi sum must satisfy an analogue of
//! Fermat's congruence. Together these force every divisor of n to be a power of n modulo s, a product of the q.
//! Once s² > n, that leaves t candidates to try.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use super::{neighbours, prime_root};
use crate::arith::primes::{self, prime_divisors, prime_part};
use crate::arith::{Ring, Zmod, Zp};
use crate::poly::Extension;
use crate::work;

/// Values of t with many divisors one below a prime.
const EXPONENTS: [u64; 12] =
    [360, 720, 2520, 5040, 15_120, 55_440, 110_880, 720_720, 4_324_320, 73_513_440, 1_396_755_360, 160_626_866_400];

/// `None` when it is probably prime but too large to prove.
pub fn is_prime(n: &BigUint) -> Option<bool> {
    let is_probable = primes::is_probable_prime(n);
    if !is_probable || n.bits() <= primes::EXACT_BITS {
        return Some(is_probable);
    }
    if neighbours::prove_prime(n) {
        return Some(true);
    }
    // The test is sound only for a number that is not a perfect power.
    if prime_root(n).is_some() { Some(false) } else { jacobi_sum_test(n) }
}

/// The `primes` q have q - 1 dividing t, and s is a product of their powers with s² > n.
struct Plan {
    t: u64,
    s: BigUint,
    primes: Vec<u64>,
}

fn plan(n: &BigUint, t: u64) -> Option<Plan> {
    let small = (1..=t.isqrt()).filter(|d| t.is_multiple_of(*d));
    let mut candidates: Vec<u64> =
        small.flat_map(|d| [d + 1, t / d + 1]).filter(|q| *q < 1 << 26 && primes::is_prime_word(*q)).collect();
    candidates.sort();
    candidates.dedup();
    let mut plan = Plan { t, s: 2u32.into(), primes: Vec::new() };
    for q in candidates {
        plan.s *= prime_part(t, q) * q;
        plan.primes.push(q);
        if &plan.s * &plan.s > *n {
            return Some(plan);
        }
    }
    None
}

fn residue(n: &BigUint, m: u64) -> u64 {
    (n % m).to_u64().unwrap_or(0)
}

fn jacobi_sum_test(n: &BigUint) -> Option<bool> {
    let Plan { t, s, primes: planned } = EXPONENTS.iter().find_map(|t| plan(n, *t))?;
    if planned.iter().chain(&prime_divisors(t)).any(|q| residue(n, *q) == 0) {
        return Some(false);
    }
    for p in prime_divisors(t) {
        work::phase("proving the characteristic prime");
        let relevant: Vec<u64> = planned.iter().copied().filter(|q| q % p == 1).collect();
        let outcomes = work::map_if(n.bits() > 100, &relevant, |q| check(n, p, *q));
        // The conclusion also needs every divisor of n to be a p-adic power of it, which one good q shows.
        let is_settled =
            p > 2 && Zp::new(p * p).pow(&residue(n, p * p), p - 1) != 1 || outcomes.contains(&Outcome::Primitive);
        let further = primes::from(3).map(|zp| zp.p()).filter(|q| q % p == 1 && prime_part(q - 1, p) <= p.max(16));
        let decisive = || further.map(|q| check(n, p, q)).find(|outcome| *outcome != Outcome::Passed);
        if outcomes.contains(&Outcome::Composite) || (!is_settled && decisive() == Some(Outcome::Composite)) {
            return Some(false);
        }
    }
    let step = n % &s;
    let mut powers = std::iter::successors(Some(step.clone()), |r| Some(r * &step % &s)).take(t as usize);
    Some(powers.all(|r| {
        work::poll();
        r.is_one() || !(n % r).is_zero()
    }))
}

/// Of one congruence.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Composite,
    Passed,
    /// It holds with a primitive root of unity, which also settles the p-adic condition.
    Primitive,
}

/// Z[ζ]/n for a root of unity ζ of prime-power order.
struct Cyclotomic {
    ring: Extension<Zmod>,
    order: u64,
}

impl Cyclotomic {
    fn new(n: &BigUint, p: u64, order: u64) -> Cyclotomic {
        let modulus = (0..=order - order / p).map(|i| u8::from(i % (order / p) == 0).into()).collect();
        Cyclotomic { ring: Extension::new(&Zmod::new(n.clone()), modulus), order }
    }

    fn sum_of_powers(&self, exponents: impl Iterator<Item = u64>) -> Vec<BigInt> {
        let mut counts = vec![0i64; self.order as usize];
        exponents.for_each(|e| counts[(e % self.order) as usize] += 1);
        self.ring.reduce(counts.into_iter().map(|count| self.ring.base().small(count)).collect())
    }

    /// The product over `units` x of `a`, with ζ^x renamed ζ, to the power `exponent(x)`.
    fn act(&self, a: &[BigInt], units: &[u64], exponent: impl Fn(u64) -> u64) -> Vec<BigInt> {
        units.iter().fold(self.ring.one(), |product, x| {
            let conjugate = (0..self.order).map(|i| a.get((i * x % self.order) as usize).cloned().unwrap_or_default());
            self.ring.mul(&product, &self.ring.pow(&self.ring.reduce(conjugate.collect()), exponent(*x)))
        })
    }
}

/// For x from 1 to q - 2, the logarithm of 1 - g^x to a primitive root g.
fn logarithms(q: u64) -> Vec<u64> {
    let (zp, divisors) = (Zp::new(q), prime_divisors(q - 1));
    let root = (2..q).find(|g| divisors.iter().all(|d| zp.pow(g, (q - 1) / d) != 1)).unwrap_or(1);
    let powers = || std::iter::successors(Some(1), |power| Some(zp.mul(power, &root))).take(q as usize - 1);
    let mut logarithm = vec![0; q as usize];
    powers().zip(0..).for_each(|(power, x)| logarithm[power as usize] = x);
    powers().skip(1).map(|power| logarithm[zp.sub(&1, &power) as usize]).collect()
}

/// The congruence for the character modulo q whose order is the p-part of q - 1.
fn check(n: &BigUint, p: u64, q: u64) -> Outcome {
    let order = prime_part(q - 1, p);
    let (field, logarithms, r) = (Cyclotomic::new(n, p, order), logarithms(q), residue(n, order));
    let ring = &field.ring;
    let jacobi =
        |a: u64, scale: u64| field.sum_of_powers(logarithms.iter().zip(1..).map(|(log, x)| scale * (a * x + log)));
    let square = |a: Vec<BigInt>| ring.mul(&a, &a);
    let stickelberger = |sum: Vec<BigInt>, units: Vec<u64>| {
        (field.act(&sum, &units, |x| x), field.act(&sum, &units, |x| r * x / order))
    };
    let (base, rest) = match (p, order) {
        (2, 2) => (ring.small(-(q as i64)), ring.one()),
        (2, 4) => (ring.mul(&square(jacobi(1, 1)), &ring.small(q as i64)), ring.pow(&jacobi(1, 1), r - 1)),
        (2, _) => {
            let (base, rest) = stickelberger(
                ring.mul(&jacobi(1, 1), &jacobi(2, 1)),
                (1..order).filter(|x| matches!(x % 8, 1 | 3)).collect(),
            );
            (base, if r % 8 < 4 { rest } else { ring.mul(&rest, &square(jacobi(3, order / 8))) })
        }
        _ => stickelberger(jacobi(1, 1), (1..order).filter(|x| x % p != 0).collect()),
    };
    let value = ring.mul(&ring.pow_big(&base, &(n / order)), &rest);
    let Some(exponent) = (0..order).find(|e| field.sum_of_powers([*e].into_iter()) == value) else {
        return Outcome::Composite;
    };
    let is_decisive = match (p, order) {
        (2, 2) => residue(n, 4) == 1,
        (2, _) => ring.pow_big(&ring.small(q as i64), &(n >> 1)) == ring.small(-1),
        _ => true,
    };
    if exponent % p != 0 && is_decisive { Outcome::Primitive } else { Outcome::Passed }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn jacobi_sums_agree_with_miller_rabin_on_ordinary_numbers() {
        for (bits, count) in [(80, 900), (130, 500), (200, 300)] {
            let numbers = (0..count).map(|i: u32| (BigUint::one() << bits) + 2 * i + 1u32);
            for (i, n) in numbers.enumerate() {
                let expected = primes::is_probable_prime(&n);
                if expected || i < 8 {
                    assert_eq!(jacobi_sum_test(&n), Some(expected), "{n}");
                }
            }
        }
    }

    #[test]
    fn a_strong_pseudoprime_to_every_base_in_use_is_caught() {
        let n = BigUint::from(3_317_044_064_679_887_385_961_981u128);
        assert!(primes::is_probable_prime(&n));
        assert_eq!(is_prime(&n), Some(false));
    }
}
