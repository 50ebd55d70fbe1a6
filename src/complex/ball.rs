//! Ball arithmetic in fixed point: each result is a disc that holds every value that its operands allow.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::arith::Ring;
use crate::work;

/// A closed disc, in the units of its [`Plane`].
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ball {
    pub re: BigInt,
    pub im: BigInt,
    pub radius: BigInt,
}

/// The complex plane, in units of 2^-`precision`.
#[derive(Clone, Copy, Debug)]
pub struct Plane {
    pub precision: u64,
}

impl Ball {
    pub fn point(re: BigInt, im: BigInt) -> Ball {
        Ball { re, im, radius: BigInt::zero() }
    }

    /// No member is larger than this.
    pub fn upper(&self) -> BigInt {
        self.re.abs() + self.im.abs() + &self.radius
    }

    /// The same bound, right to some sixty bits. [`Ball::upper`] can be too large by √2, and so costs half a bit each time
    /// that it multiplies a radius.
    fn tight_upper(&self) -> BigInt {
        let shift = self.re.bits().max(self.im.bits()).saturating_sub(64);
        let [re, im] = [&self.re, &self.im].map(|part| (part.abs() >> shift) + 1u8);
        (((&re * &re + &im * &im).sqrt() + 1u8) << shift) + &self.radius
    }

    /// No member is smaller than this.
    pub fn lower(&self) -> BigInt {
        self.re.abs().max(self.im.abs()) - &self.radius
    }

    /// False only if 0 is surely outside.
    pub fn may_vanish(&self) -> bool {
        self.re.magnitude().max(self.im.magnitude()) <= self.radius.magnitude()
    }

    /// False only if the discs are surely disjoint.
    pub fn touches(&self, other: &Ball) -> bool {
        let reach = &self.radius + &other.radius;
        (&self.re - &other.re).abs() <= reach && (&self.im - &other.im).abs() <= reach
    }

    /// The position of the only one of `discs` that this one touches.
    pub fn place_among(&self, discs: &[Ball]) -> Option<usize> {
        work::poll();
        let mut touched = (0..discs.len()).filter(|&i| self.touches(&discs[i]));
        touched.next().filter(|_| touched.next().is_none())
    }

    /// For a positive `divisor`.
    pub fn over(&self, divisor: &BigInt) -> Ball {
        Ball { re: &self.re / divisor, im: &self.im / divisor, radius: &self.radius / divisor + 3 }
    }

    pub fn times(&self, factor: &BigInt) -> Ball {
        Ball { re: &self.re * factor, im: &self.im * factor, radius: &self.radius * factor.abs() }
    }
}

impl Plane {
    /// Fine enough to round most numbers.
    pub fn for_digits(digits: usize) -> Plane {
        Plane { precision: 64 + digits as u64 * 10 / 3 }
    }

    pub fn finer(self) -> Plane {
        Plane { precision: 2 * self.precision }
    }

    /// A disc of the plane `from`, in this one.
    pub fn import(self, ball: &Ball, from: Plane) -> Ball {
        match self.precision.checked_sub(from.precision) {
            Some(gain) => Ball { re: &ball.re << gain, im: &ball.im << gain, radius: &ball.radius << gain },
            None => {
                let loss = from.precision - self.precision;
                Ball { re: &ball.re >> loss, im: &ball.im >> loss, radius: (&ball.radius >> loss) + 3 }
            }
        }
    }

    /// The quotient of the centres, roughly; `None` for a division by 0.
    pub fn estimate_ratio(self, a: &Ball, b: &Ball) -> Option<Ball> {
        let norm = Some(&b.re * &b.re + &b.im * &b.im).filter(|norm| !norm.is_zero())?;
        let [re, im] = [&a.re * &b.re + &a.im * &b.im, &a.im * &b.re - &a.re * &b.im];
        Some(Ball::point((re << self.precision) / &norm, (im << self.precision) / &norm))
    }

    /// `None` when `b` may be 0.
    pub fn divide(self, a: &Ball, b: &Ball) -> Option<Ball> {
        let least = Some(b.lower()).filter(BigInt::is_positive)?;
        let quotient = self.estimate_ratio(a, b)?;
        let spread = (&a.radius << self.precision) + (quotient.upper() + 2) * &b.radius;
        Some(Ball { radius: spread / least + 3, ..quotient })
    }

    /// f(`at`) and f'(`at`). Long gaps between the terms are crossed by squaring.
    pub fn value_and_slope(self, f: &[BigInt], at: &Ball) -> [Ball; 2] {
        let terms = || f.iter().enumerate().filter(|(_, c)| !c.is_zero());
        if terms().count() * (f.len().ilog2() as usize + 2) > f.len() {
            return self.taylor(f, at, 2).try_into().expect("two were asked for");
        }
        let (mut value, mut slope) = (self.integer(&f[0]), self.zero());
        for (k, c) in terms().filter(|(k, _)| *k > 0) {
            let power = self.pow(at, k as u64 - 1);
            value = self.add(&value, &self.mul(&power, at).times(c));
            slope = self.add(&slope, &power.times(&(c * k)));
        }
        [value, slope]
    }

    /// The first `count` coefficients of f(`at` + x).
    pub fn taylor(self, f: &[BigInt], at: &Ball, count: usize) -> Vec<Ball> {
        let size = at.tight_upper();
        let mut shifted = vec![Ball::default(); count];
        for coefficient in f.iter().rev() {
            work::poll();
            for k in (1..count).rev() {
                shifted[k] = self.add(&self.product(&shifted[k], at, &size), &shifted[k - 1]);
            }
            shifted[0] = self.product(&shifted[0], at, &size);
            shifted[0].re += coefficient << self.precision;
        }
        shifted
    }

    /// `a` times `b`, of which no member is larger than `size`.
    fn product(self, a: &Ball, b: &Ball, size: &BigInt) -> Ball {
        let mut spread = &a.radius * size;
        if !b.radius.is_zero() {
            spread += &b.radius * a.upper();
        }
        // Three units cover the truncation of both parts and of the radius.
        Ball {
            re: (&a.re * &b.re - &a.im * &b.im) >> self.precision,
            im: (&a.re * &b.im + &a.im * &b.re) >> self.precision,
            radius: (spread >> self.precision) + 3,
        }
    }
}

impl Ring for Plane {
    type Elem = Ball;

    fn zero(&self) -> Ball {
        Ball::default()
    }

    fn one(&self) -> Ball {
        self.integer(&BigInt::one())
    }

    fn integer(&self, n: &BigInt) -> Ball {
        Ball::point(n << self.precision, BigInt::zero())
    }

    fn is_zero(&self, a: &Ball) -> bool {
        a.upper().is_zero()
    }

    fn add(&self, a: &Ball, b: &Ball) -> Ball {
        Ball { re: &a.re + &b.re, im: &a.im + &b.im, radius: &a.radius + &b.radius }
    }

    fn sub(&self, a: &Ball, b: &Ball) -> Ball {
        Ball { re: &a.re - &b.re, im: &a.im - &b.im, radius: &a.radius + &b.radius }
    }

    fn mul(&self, a: &Ball, b: &Ball) -> Ball {
        self.product(a, b, &b.upper())
    }

    /// No disc is known to be a unit: nothing here needs to divide with a proof.
    fn inv(&self, _: &Ball) -> Option<Ball> {
        None
    }
}
