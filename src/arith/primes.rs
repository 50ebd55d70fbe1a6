//! Primes: sequences to compute modulo, and primality.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::{Ring, Zmod, Zp};

/// These Miller-Rabin bases decide every number below 3·10^23 (Sorenson and Webster).
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Up to this many bits, [`is_probable_prime`] is a proof.
pub const EXACT_BITS: u64 = 78;

/// The primes below 2^bits, descending.
pub fn below(bits: u32) -> impl Iterator<Item = Zp> + Clone {
    (2..1u64 << bits).rev().filter(|n| is_prime_word(*n)).map(Zp::new)
}

/// The primes from `start` on, ascending.
pub fn from(start: u64) -> impl Iterator<Item = Zp> + Clone {
    (start..1 << 63).filter(|n| is_prime_word(*n)).map(Zp::new)
}

/// The primes of every multi-modular computation.
pub fn word_primes() -> impl Iterator<Item = Zp> + Clone {
    below(62)
}

/// For n < 2^63.
pub fn is_prime_word(n: u64) -> bool {
    if let Some(base) = BASES.iter().find(|base| n.is_multiple_of(**base)) {
        return n == *base;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let (zp, twos) = (Zp::new(n), (n - 1).trailing_zeros());
    let bases = if n < 3_215_031_751 { &BASES[..4] } else { &BASES };
    bases.iter().all(|base| is_strong_probable_prime(&zp, zp.pow(base, (n - 1) >> twos), twos.into()))
}

/// Whether `power`, a base raised to the odd part of n - 1, behaves as it must modulo a prime.
fn is_strong_probable_prime<R: Ring>(ring: &R, power: R::Elem, twos: u64) -> bool {
    let minus_one = ring.small(-1);
    ring.is_one(&power)
        || std::iter::successors(Some(power), |x| Some(ring.mul(x, x))).take(twos as usize).any(|x| x == minus_one)
}

/// Past [`EXACT_BITS`], `false` is certain, and `true` is not yet a proof.
pub fn is_probable_prime(n: &BigUint) -> bool {
    if let Some(word) = n.to_i64() {
        return is_prime_word(word as u64);
    }
    if n.is_even() || BASES.iter().any(|base| (n % base).is_zero()) {
        return false;
    }
    let (ring, even) = (Zmod::new(n.clone()), n - BigUint::one());
    let twos = even.trailing_zeros().unwrap_or(0);
    let odd = even >> twos;
    BASES.iter().all(|base| is_strong_probable_prime(&ring, ring.pow_big(&BigInt::from(*base), &odd), twos))
}

/// The distinct prime divisors of a small number, ascending.
pub fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut divisors = Vec::new();
    for candidate in 2.. {
        if candidate * candidate > n {
            break;
        }
        if n.is_multiple_of(candidate) {
            divisors.push(candidate);
            while n.is_multiple_of(candidate) {
                n /= candidate;
            }
        }
    }
    divisors.extend((n > 1).then_some(n));
    divisors
}

/// The largest power of `p` that divides `n`, which is not 0.
pub fn prime_part(n: u64, p: u64) -> u64 {
    if n.is_multiple_of(p) { p * prime_part(n / p, p) } else { 1 }
}
