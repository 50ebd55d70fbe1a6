//! Proving a number prime, by the Jacobi sum test (Adleman, Pomerance and Rumely; Cohen and Lenstra).
//!
//! For primes q with q - 1 dividing t, and each prime power dividing q - 1, a Jacobi sum must satisfy an analogue of
//! Fermat's congruence. Together these force every divisor of n to be a power of n modulo s, a product of the q.
//! Once s² > n, that leaves t candidates to try.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::jacobi::{Characters, Outcome, remainder};
use super::{neighbours, prime_root};
use crate::arith::primes::{self, prime_divisors, prime_part};
use crate::arith::{Montgomery, Ring, Zp, limbs, sort};
use crate::work;

/// Values of t with many divisors one below a prime.
#[rustfmt::skip]
const EXPONENTS: [u64; 20] = [
    180, 360, 840, 1260, 2520, 5040, 10_080, 15_120, 27_720, 55_440, 110_880, 166_320, 332_640, 720_720, 1_441_440,
    4_324_320, 24_504_480, 73_513_440, 1_396_755_360, 160_626_866_400,
];
/// The cheapest plan is chosen from so many of those that are large enough.
const PLANS: usize = 4;
/// Each q is below this, since it needs a table of that length.
const LARGEST_TABLE: u64 = 1 << 26;
/// s has so many bits more than √n, so that few candidates are small enough to need a division.
const SPARE_BITS: u64 = 4;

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

/// The `primes` q have q - 1 dividing t, and s is a product of their powers with s² > n. It is odd, for [`Montgomery`].
struct Plan {
    t: u64,
    s: BigUint,
    primes: Vec<u64>,
    /// An estimate of the whole test's time.
    nanoseconds: f64,
}

impl Plan {
    /// With the primes that cost least for the bits that they bring. `None` if t has too few.
    fn new(n: &BigUint, t: u64) -> Option<Plan> {
        let product_cost = 10.0 + limbs::PAIR_COST * (limbs::count(n) as f64).powi(2);
        let degree = |q: u64, p: u64| (prime_part(q - 1, p) / p * (p - 1)) as f64;
        // Each bit of n takes a square and a share of a product, with their reductions. Each q also takes a table of logarithms.
        let cost = |q: u64| {
            let products = prime_divisors(q - 1).into_iter().map(|p| degree(q, p) * (0.8 * degree(q, p) + 1.8));
            products.sum::<f64>() * n.bits() as f64 * product_cost + 20.0 * q as f64
        };
        let power = |q: u64| prime_part(t, q) * q;
        let small = (1..=t.isqrt()).filter(|d| t.is_multiple_of(*d));
        let is_usable = |q: &u64| (3..LARGEST_TABLE).contains(q) && primes::is_prime_word(*q);
        let mut candidates: Vec<u64> = small.flat_map(|d| [d + 1, t / d + 1]).filter(is_usable).collect();
        sort::by_key(&mut candidates, |q| ((cost(*q) / (power(*q) as f64).log2()) as u64, *q));
        candidates.dedup();
        let mut plan = Plan { t, s: BigUint::one(), primes: Vec::new(), nanoseconds: t as f64 * product_cost };
        for q in candidates {
            plan.s *= power(q);
            plan.primes.push(q);
            plan.nanoseconds += cost(q);
            if plan.s.bits() > n.bits().div_ceil(2) + SPARE_BITS {
                return Some(plan);
            }
        }
        None
    }

    /// Whether the congruences hold, and with them the p-adic conditions.
    fn has_congruences(&self, n: &BigUint) -> bool {
        work::phase("proving a number prime");
        let check_all = |q: &u64| {
            let characters = Characters::new(*q);
            prime_divisors(q - 1).into_iter().map(|p| (p, characters.check(n, p))).collect::<Vec<_>>()
        };
        let outcomes = work::map_if(n.bits() > 100, &self.primes, check_all).concat();
        // The conclusion also needs every divisor of n to be a p-adic power of it, which one good q shows.
        let is_settled = |p: u64| {
            let is_plain = p > 2 && Zp::new(p * p).pow(&remainder(n, p * p), p - 1) != 1;
            let further = primes::from(3).map(|zp| zp.p()).filter(|q| q % p == 1 && prime_part(q - 1, p) <= p.max(16));
            let decisive = || further.map(|q| Characters::new(q).check(n, p)).find(|found| *found != Outcome::Passed);
            is_plain || outcomes.contains(&(p, Outcome::Primitive)) || decisive() == Some(Outcome::Primitive)
        };
        outcomes.iter().all(|(_, outcome)| *outcome != Outcome::Composite)
            && prime_divisors(self.t).into_iter().all(is_settled)
    }

    /// Whether a power of n modulo s is a proper divisor that is at most √n.
    fn finds_divisor(&self, n: &BigUint) -> bool {
        const RUNS: u64 = 16;
        let (residues, root) = (Montgomery::new(&self.s), n.sqrt().to_u64_digits());
        let (step, run) = (residues.store(&n.clone().into()), self.t.div_ceil(RUNS));
        let is_divisor = |r: &[u64]| {
            let is_small = r.len().cmp(&root.len()).then_with(|| r.iter().rev().cmp(root.iter().rev())).is_le();
            is_small && r != [1] && (n % limbs::to_number(r)).is_zero()
        };
        let search = |index: usize| {
            let mut power = vec![0; residues.width()];
            limbs::copy(&mut power, &n.modpow(&(index as u64 * run).into(), &self.s));
            (0..run).any(|_| {
                work::poll();
                residues.scale(&mut power, &step);
                is_divisor(limbs::trimmed(&power))
            })
        };
        work::map_range(self.t > 10_000, 0..self.t.div_ceil(run) as usize, &search).contains(&true)
    }
}

/// For an odd number that is not a perfect power.
fn jacobi_sum_test(n: &BigUint) -> Option<bool> {
    let plans = EXPONENTS.iter().filter_map(|t| Plan::new(n, *t)).take(PLANS);
    let plan = plans.min_by(|a, b| a.nanoseconds.total_cmp(&b.nanoseconds))?;
    let is_coprime = plan.primes.iter().chain(&prime_divisors(plan.t)).all(|q| remainder(n, *q) != 0);
    Some(is_coprime && plan.has_congruences(n) && !plan.finds_divisor(n))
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
    fn the_primes_of_well_known_curves_are_proved() {
        let power = |exponent: u32| BigUint::one() << exponent;
        let nist = power(384) - power(128) - power(96) + power(32) - 1u32;
        for n in [power(255) - 19u32, power(256) - power(32) - 977u32, nist, power(448) - power(224) - 1u32] {
            assert_eq!(jacobi_sum_test(&n), Some(true), "{n}");
            let plan = EXPONENTS.iter().find_map(|t| Plan::new(&n, *t)).unwrap();
            assert!(!plan.has_congruences(&(&n * 1_000_003u32)), "{n}");
        }
    }

    #[test]
    fn the_last_step_finds_a_divisor_that_is_a_power_of_the_number() {
        // The cofactor is 1 modulo s, so the number itself is its divisor there.
        let plan = Plan::new(&(BigUint::one() << 200), 5040).unwrap();
        assert!(plan.finds_divisor(&((&plan.s * 2u32 + 1u32) * 1_000_003u32)));
        assert!(!plan.finds_divisor(&((BigUint::one() << 127) - 1u32)));
    }

    #[test]
    fn a_strong_pseudoprime_to_every_base_in_use_is_caught() {
        let n = BigUint::from(3_317_044_064_679_887_385_961_981u128);
        assert!(primes::is_probable_prime(&n));
        assert_eq!(is_prime(&n), Some(false));
    }
}
