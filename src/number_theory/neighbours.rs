//! Proving n prime from the small prime factors of n - 1 or n + 1 (Pocklington; Morrison). This is far quicker than the
//! general test, and covers many of the primes that people choose.
//!
//! Modulo a prime r that does not divide 2D, the elements of norm 1 in (Z/r)[t]/<t² - D> form a group of order r - 1 or
//! r + 1. If that order is a multiple of some F > √n + 1 for every prime r that divides n, then n is prime.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::arith::{Ring, Zmod, primes};
use crate::poly::Extension;

const LARGEST_FACTOR: u64 = 1 << 12;
const TRIES: i64 = 60;

/// For an odd n past 64 bits. `false` says nothing about it.
pub fn prove_prime(n: &BigUint) -> bool {
    let residues = Zmod::new(n.clone());
    let is_nonsquare = |d: &i64| residues.pow_big(&residues.small(*d), &(n >> 1)) == residues.small(-1);
    let by = |order: BigUint, discriminant: &dyn Fn() -> Option<i64>| {
        let Some((factors, d)) = enough_factors(n, &order).and_then(|factors| Some((factors, discriminant()?))) else {
            return false;
        };
        let ring = Extension::new(&residues, vec![residues.small(-d), residues.zero(), residues.one()]);
        factors.iter().all(|q| (2..TRIES).any(|a| has_full_power(&ring, a, &order, *q)))
    };
    by(n - 1u32, &|| Some(1)) || by(n + 1u32, &|| (2..TRIES).find(is_nonsquare))
}

/// Some small primes whose powers in `order` multiply to more than √n + 1.
fn enough_factors(n: &BigUint, order: &BigUint) -> Option<Vec<u64>> {
    let (mut rest, mut factors, needed) = (order.clone(), Vec::new(), n.sqrt() + 2u32);
    for q in primes::from(2).map(|zp| zp.p()).take_while(|q| *q < LARGEST_FACTOR).filter(|q| (order % q).is_zero()) {
        while (&rest % q).is_zero() {
            rest /= q;
        }
        factors.push(q);
        if order / &rest >= needed {
            return Some(factors);
        }
    }
    None
}

/// Whether, modulo every prime factor of n, the order of (a + t) / (a - t) holds as high a power of q as `order` does.
fn has_full_power(ring: &Extension<Zmod>, a: i64, order: &BigUint, q: u64) -> bool {
    let base = ring.base();
    let Some(inverse) = ring.inv(&vec![base.small(a), base.small(-1)]) else { return false };
    let power = ring.pow_big(&ring.mul(&vec![base.small(a), One::one()], &inverse), &(order / q));
    // At norm 1, an element is 1 modulo a prime only if its first coefficient is.
    let is_nowhere_one = power.first().is_some_and(|c| base.inv(&base.sub(c, &base.one())).is_some());
    is_nowhere_one && ring.is_one(&ring.pow(&power, q))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_smooth_neighbour_proves_primes_and_nothing_else() {
        let power = |base: u32, exponent| BigUint::from(base).pow(exponent);
        for n in [power(2, 127) - 1u32, power(2, 216) * power(3, 137) - 1u32, power(2, 189) * 3u32 + 1u32] {
            assert!(prove_prime(&n), "{n}");
        }
        // The first two are strong pseudoprimes to the base 2, and the last is prime with no smooth neighbour.
        for n in [power(2, 101) - 1u32, power(2, 128) + 1u32, power(2, 255) - 19u32] {
            assert!(!prove_prime(&n), "{n}");
        }
    }
}
