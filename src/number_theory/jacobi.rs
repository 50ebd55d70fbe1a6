//! The congruences of the Jacobi sum test, which hold modulo every prime n (Cohen and Lenstra).

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::unity::{Residue, RootsOfUnity};
use crate::arith::primes::{prime_divisors, prime_part};
use crate::arith::{Ring, Zmod, Zp};

/// Of one congruence.
#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Composite,
    Passed,
    /// It holds with a primitive root of unity, which also settles the p-adic condition.
    Primitive,
}

pub fn remainder(n: &BigUint, m: u64) -> u64 {
    (n % m).to_u64().unwrap_or(0)
}

/// By Euler's criterion.
fn is_nonsquare(n: &BigUint, q: u64) -> bool {
    let residues = Zmod::new(n.clone());
    residues.pow_big(&q.into(), &(n >> 1)) == residues.small(-1)
}

/// The characters modulo an odd prime q.
pub struct Characters {
    q: u64,
    /// For x from 1 to q - 2, the logarithm of 1 - g^x to a primitive root g.
    logarithms: Vec<u32>,
}

/// A sum of roots of unity, as the number of times that it holds each.
type Counts = Vec<i64>;

/// The congruence says that `base`^(n / order) · `rest` is a root of unity.
struct Congruence {
    base: Residue,
    rest: Residue,
}

impl Characters {
    pub fn new(q: u64) -> Characters {
        let (zp, divisors) = (Zp::new(q), prime_divisors(q - 1));
        let root = (2..q).find(|g| divisors.iter().all(|d| zp.pow(g, (q - 1) / d) != 1)).unwrap_or(1);
        let powers = || std::iter::successors(Some(1), |power| Some(zp.mul(power, &root))).take(q as usize - 1);
        let mut logarithm = vec![0; q as usize];
        powers().zip(0..).for_each(|(power, x)| logarithm[power as usize] = x);
        Characters { q, logarithms: powers().skip(1).map(|power| logarithm[zp.sub(&1, &power) as usize]).collect() }
    }

    /// J(χ^a, χ), where χ is the power `scale` of a character of this order.
    fn jacobi_sum(&self, order: u64, a: u64, scale: u64) -> Counts {
        let (mut counts, exponents) = (vec![0; order as usize], Zp::new(order));
        for (logarithm, x) in self.logarithms.iter().zip(1..) {
            counts[exponents.reduce(scale * (a * x + u64::from(*logarithm))) as usize] += 1;
        }
        counts
    }

    /// For the character whose order is the p-part of q - 1.
    pub fn check(&self, n: &BigUint, p: u64) -> Outcome {
        let order = prime_part(self.q - 1, p);
        let (ring, r) = (RootsOfUnity::new(n, p as usize, order as usize), remainder(n, order));
        let Congruence { base, rest } = self.congruence(&ring, p, order, r);
        let Some(exponent) = ring.logarithm(&ring.mul(&ring.pow(&base, &(n / order)), &rest)) else {
            return Outcome::Composite;
        };
        let is_decisive = || match (p, order) {
            (2, 2) => remainder(n, 4) == 1,
            (2, _) => is_nonsquare(n, self.q),
            _ => true,
        };
        if !exponent.is_multiple_of(p as usize) && is_decisive() { Outcome::Primitive } else { Outcome::Passed }
    }

    /// For an n that is `r` modulo the order.
    fn congruence(&self, ring: &RootsOfUnity, p: u64, order: u64, r: u64) -> Congruence {
        let (q, jacobi) = (self.q as i64, |a, scale| self.jacobi_sum(order, a, scale));
        let squared = |counts: Counts| ring.square(&ring.sum(&|i| counts[i]));
        match (p, order) {
            (2, 2) => Congruence { base: ring.integer(-q), rest: ring.integer(1) },
            (2, 4) => {
                let square = squared(jacobi(1, 1));
                let base = ring.mul(&square, &ring.integer(q));
                Congruence { base, rest: if r == 3 { square } else { ring.integer(1) } }
            }
            (2, _) => {
                let Congruence { base, rest } =
                    stickelberger(ring, &[jacobi(1, 1), jacobi(2, 1)], r, &|x| matches!(x % 8, 1 | 3));
                let rest = if r % 8 < 4 { rest } else { ring.mul(&rest, &squared(jacobi(3, order / 8))) };
                Congruence { base, rest }
            }
            _ => stickelberger(ring, &[jacobi(1, 1)], r, &|x| x % p != 0),
        }
    }
}

/// Two products over the chosen units x of the `sums` with ζ^x renamed ζ: to the power x, and to the power ⌊rx / order⌋.
///
/// Both exponents ascend with x, so each step up in one of them brings in the sums of all the later x.
fn stickelberger(ring: &RootsOfUnity, sums: &[Counts], r: u64, is_chosen: &dyn Fn(u64) -> bool) -> Congruence {
    let order = sums[0].len() as u64;
    let [mut later, mut base, mut rest] = [1; 3].map(|one| ring.integer(one));
    for x in (1..order).rev() {
        for counts in sums.iter().filter(|_| is_chosen(x)) {
            later = ring.mul(&later, &ring.sum(&|i| counts[i * x as usize % counts.len()]));
        }
        base = ring.mul(&base, &later);
        if r * x / order > r * (x - 1) / order {
            rest = ring.mul(&rest, &later);
        }
    }
    Congruence { base, rest }
}
