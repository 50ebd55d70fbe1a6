//! Euclid's algorithm on large integers, many quotients at a time (Lehmer).

use num_bigint::{BigInt, BigUint};

use super::integer::from_limbs;
use crate::work;

/// Two successive remainders r0 >= r1 of (a, b), and the t0, t1 with r = t·b modulo a.
pub struct Euclid {
    r0: Vec<u64>,
    r1: Vec<u64>,
    /// Magnitudes; the signs alternate. Empty when cofactors are not wanted.
    t0: Vec<u64>,
    t1: Vec<u64>,
    t1_is_negative: bool,
}

/// The product of some quotient steps, as magnitudes below 2^32.
struct Steps {
    matrix: [u64; 4],
    is_odd: bool,
}

fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
}

fn window(limbs: &[u64], shift: u64) -> u64 {
    let limb = |i: u64| u128::from(limbs.get(i as usize).copied().unwrap_or(0));
    ((limb(shift / 64 + 1) << 64 | limb(shift / 64)) >> (shift % 64)) as u64
}

fn trim(limbs: &mut Vec<u64>) {
    while limbs.last() == Some(&0) {
        limbs.pop();
    }
}

impl Euclid {
    /// Needs `a >= b`.
    pub fn new(a: &BigUint, b: &BigUint, with_cofactors: bool) -> Euclid {
        let t1 = if with_cofactors { vec![1] } else { vec![] };
        Euclid { r0: a.to_u64_digits(), r1: b.to_u64_digits(), t0: vec![], t1, t1_is_negative: false }
    }

    /// Runs until the remainder is zero or the next quotient has at least `gap` bits.
    pub fn run(&mut self, gap: u64) {
        while !self.r1.is_empty() && bits(&self.r0) - bits(&self.r1) < gap {
            work::poll();
            match self.leading_steps(1 << (gap - 1).min(31)) {
                Some(steps) => self.apply(&steps),
                None => self.divide(),
            }
        }
    }

    pub fn divisor(&self) -> BigInt {
        from_limbs(&self.r0).into()
    }

    pub fn remainder(&self) -> BigInt {
        from_limbs(&self.r1).into()
    }

    pub fn divisor_cofactor(&self) -> BigInt {
        let magnitude = BigInt::from(from_limbs(&self.t0));
        if self.t1_is_negative { magnitude } else { -magnitude }
    }

    pub fn remainder_cofactor(&self) -> BigInt {
        let magnitude = BigInt::from(from_limbs(&self.t1));
        if self.t1_is_negative { -magnitude } else { magnitude }
    }

    /// The quotients below `limit` that the leading words decide, by Jebelean's condition.
    fn leading_steps(&self, limit: u64) -> Option<Steps> {
        let shift = bits(&self.r0).saturating_sub(63);
        let (mut x, mut y) = (window(&self.r0, shift), window(&self.r1, shift));
        let ([mut a, mut b, mut c, mut d], mut count) = ([1, 0, 0, 1], 0);
        while y != 0 {
            let (quotient, rest) = (x / y, x % y);
            if quotient >= limit {
                break;
            }
            let (next_c, next_d) = (a + quotient * c, b + quotient * d);
            if next_d >> 32 != 0 || (shift > 0 && (rest < next_d || y - rest < next_d + d)) {
                break;
            }
            (x, y, a, b, c, d, count) = (y, rest, c, d, next_c, next_d, count + 1);
        }
        (count > 0).then_some(Steps { matrix: [a, b, c, d], is_odd: count % 2 == 1 })
    }

    fn apply(&mut self, steps: &Steps) {
        let [a, b, c, d] = steps.matrix.map(|entry| entry as i64);
        let signed = if steps.is_odd { [-a, b, c, -d] } else { [a, -b, -c, d] };
        transform(&mut self.r0, &mut self.r1, signed);
        if !self.t1.is_empty() {
            transform(&mut self.t0, &mut self.t1, [a, b, c, d]);
        }
        self.t1_is_negative ^= steps.is_odd;
    }

    fn divide(&mut self) {
        let (quotient, rest) = num_integer::Integer::div_rem(&from_limbs(&self.r0), &from_limbs(&self.r1));
        self.r0 = std::mem::replace(&mut self.r1, rest.to_u64_digits());
        if !self.t1.is_empty() {
            let next = from_limbs(&self.t0) + quotient * from_limbs(&self.t1);
            self.t0 = std::mem::replace(&mut self.t1, next.to_u64_digits());
        }
        self.t1_is_negative ^= true;
    }
}

/// Replaces (x, y) by (ax + by, cx + dy), both known to be nonnegative.
fn transform(x: &mut Vec<u64>, y: &mut Vec<u64>, matrix: [i64; 4]) {
    let [a, b, c, d] = matrix.map(i128::from);
    let length = x.len().max(y.len()) + 1;
    x.resize(length, 0);
    y.resize(length, 0);
    let (mut first, mut second) = (0i128, 0i128);
    for (x, y) in x.iter_mut().zip(y.iter_mut()) {
        let (u, v) = (i128::from(*x), i128::from(*y));
        first = (first >> 64) + a * u + b * v;
        second = (second >> 64) + c * u + d * v;
        (*x, *y) = (first as u64, second as u64);
    }
    trim(x);
    trim(y);
}
