//! Euclid's algorithm on large integers, many quotients at a time: from the leading word (Lehmer), or in long numbers from
//! the leading half, recursively (Schönhage, with Möller's condition for stopping). The latter takes nearly linear time.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::{Integers, Ring, limbs};
use crate::work;

/// The shortest leading part, in bits, that is worth a recursion.
const LEAP: u64 = 5000;

/// Two successive remainders r0 >= r1 of (a, b), and the t0, t1 with r = t·b modulo a.
pub struct Euclid {
    r0: Vec<u64>,
    r1: Vec<u64>,
    /// None, or [t0, t1], or those and then the multiples of a. They are magnitudes, since the signs alternate.
    cofactors: Vec<[Vec<u64>; 2]>,
    t1_is_negative: bool,
}

fn to_integer(limbs: &[u64]) -> BigInt {
    limbs::to_number(limbs).into()
}

/// The product of some quotient steps, as magnitudes below 2^32.
struct Steps {
    matrix: [u64; 4],
    is_odd: bool,
}

fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
}

/// The 64 bits from position `shift` up.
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
    pub fn new(a: &BigUint, b: &BigUint) -> Euclid {
        Euclid { r0: a.to_u64_digits(), r1: b.to_u64_digits(), cofactors: Vec::new(), t1_is_negative: false }
    }

    pub fn with_cofactors(self) -> Euclid {
        Euclid { cofactors: vec![[vec![], vec![1]]], ..self }
    }

    /// Runs until the remainder is zero or the next quotient has at least `gap` bits.
    pub fn run(&mut self, gap: u64) {
        self.run_above(0, gap);
    }

    /// With a `floor`, each step taken leaves both r1 and r0 - r1 at 2^`floor` or more.
    fn run_above(&mut self, floor: u64, gap: u64) {
        let half = bits(&self.r0) / 2;
        while !self.r1.is_empty() && bits(&self.r0) - bits(&self.r1) < gap {
            let size = bits(&self.r0);
            if floor > 0 && size < floor + 63 {
                return;
            }
            work::poll();
            let leading = if floor == 0 { size / 2 } else { half.min(2 * (size - floor)) };
            if leading >= LEAP && self.leap(leading, gap) {
                continue;
            }
            match self.leading_steps(1 << (gap - 1).min(31)) {
                Some(steps) => self.apply(&steps),
                None if self.divide(floor) => (),
                None => return,
            }
        }
    }

    /// Takes the steps that the `leading` bits decide, and says whether there were any. While the remainders of those
    /// bits keep more than half their length, the cofactors are too small for the other bits to matter.
    fn leap(&mut self, leading: u64, gap: u64) -> bool {
        let shift = bits(&self.r0) - leading;
        let mut top = Euclid::new(&(limbs::to_number(&self.r0) >> shift), &(limbs::to_number(&self.r1) >> shift));
        top.cofactors = vec![[vec![], vec![1]], [vec![1], vec![]]];
        top.run_above(leading / 2 + 2, gap);
        let ([t0, t1], [s0, s1]) = (&top.cofactors[0], &top.cofactors[1]);
        if t0.is_empty() {
            return false;
        }
        let rows = [[to_integer(s0), to_integer(t0)], [to_integer(s1), to_integer(t1)]];
        let apply = |pair: [BigInt; 2]| [0, 1].map(|i| Integers.dot(&rows[i], &pair).magnitude().to_u64_digits());
        [self.r0, self.r1] = apply([to_integer(&self.r0), -to_integer(&self.r1)]);
        self.cofactors.iter_mut().for_each(|pair| *pair = apply([to_integer(&pair[0]), to_integer(&pair[1])]));
        self.t1_is_negative ^= top.t1_is_negative;
        true
    }

    /// r0, which is the gcd once the remainder r1 is zero.
    pub fn divisor(&self) -> BigInt {
        to_integer(&self.r0)
    }

    pub fn remainder(&self) -> BigInt {
        to_integer(&self.r1)
    }

    pub fn divisor_cofactor(&self) -> BigInt {
        let magnitude = to_integer(&self.cofactors[0][0]);
        if self.t1_is_negative { magnitude } else { -magnitude }
    }

    pub fn remainder_cofactor(&self) -> BigInt {
        let magnitude = to_integer(&self.cofactors[0][1]);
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
            if next_d >> 32 != 0 || (shift > 0 && (rest <= next_d || y - rest <= next_d + d)) {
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
        self.cofactors.iter_mut().for_each(|[t0, t1]| transform(t0, t1, [a, b, c, d]));
        self.t1_is_negative ^= steps.is_odd;
    }

    /// Takes one step, unless that goes below the `floor`.
    fn divide(&mut self, floor: u64) -> bool {
        let divisor = to_integer(&self.r1);
        let (quotient, rest) = to_integer(&self.r0).div_rem(&divisor);
        if floor > 0 && rest.bits().min((divisor - &rest).bits()) <= floor {
            return false;
        }
        self.r0 = std::mem::replace(&mut self.r1, rest.magnitude().to_u64_digits());
        for [t0, t1] in &mut self.cofactors {
            let next = to_integer(t0) + Integers.mul(&quotient, &to_integer(t1));
            *t0 = std::mem::replace(t1, next.magnitude().to_u64_digits());
        }
        self.t1_is_negative ^= true;
        true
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
