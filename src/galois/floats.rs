//! Discs in double precision, which settle most questions that ball arithmetic could, at a small part of its cost.

use num_bigint::BigInt;

use crate::arith::{Ring, integer};
use crate::complex::{Ball, Plane};

/// Well above the relative error of a few operations.
const ROUNDING: f64 = 1.0 / (1u64 << 48) as f64;
/// Above whatever a square loses by underflow.
const TINY: f64 = 1e-150;

/// The real part, the imaginary part and the radius, as bits so that discs can be compared. After an overflow the
/// radius is not finite, and such a disc holds every number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Disc([u64; 3]);

impl Disc {
    /// For a centre that was rounded in a computation with numbers up to `scale`.
    fn new(re: f64, im: f64, radius: f64, scale: f64) -> Disc {
        Disc([re, im, radius + ROUNDING * (radius + scale) + TINY].map(f64::to_bits))
    }

    fn parts(&self) -> [f64; 3] {
        self.0.map(f64::from_bits)
    }

    pub fn of(ball: &Ball, plane: Plane) -> Disc {
        let [re, im, radius] = [&ball.re, &ball.im, &ball.radius].map(|n| integer::scaled(n, plane.precision as i64));
        Disc::new(re, im, radius, re.abs() + im.abs())
    }

    pub fn may_vanish(&self) -> bool {
        let [re, im, radius] = self.parts();
        !radius.is_finite() || re.abs().max(im.abs()) <= radius
    }
}

#[derive(Clone)]
pub struct Floats;

impl Ring for Floats {
    type Elem = Disc;

    fn zero(&self) -> Disc {
        Disc([0; 3])
    }

    fn one(&self) -> Disc {
        Disc([1.0, 0.0, 0.0].map(f64::to_bits))
    }

    fn integer(&self, n: &BigInt) -> Disc {
        Disc::of(&Ball::point(n.clone(), BigInt::ZERO), Plane { precision: 0 })
    }

    fn is_zero(&self, a: &Disc) -> bool {
        *a == self.zero()
    }

    fn add(&self, a: &Disc, b: &Disc) -> Disc {
        let ([p, q, r], [s, t, u]) = (a.parts(), b.parts());
        Disc::new(p + s, q + t, r + u, (p + s).abs() + (q + t).abs())
    }

    fn sub(&self, a: &Disc, b: &Disc) -> Disc {
        let [re, im, radius] = b.parts();
        self.add(a, &Disc([-re, -im, radius].map(f64::to_bits)))
    }

    fn mul(&self, a: &Disc, b: &Disc) -> Disc {
        let ([p, q, r], [s, t, u]) = (a.parts(), b.parts());
        let (first, second) = ((p * p + q * q).sqrt() + TINY, (s * s + t * t).sqrt() + TINY);
        Disc::new(p * s - q * t, p * t + q * s, first * u + second * r + r * u, first * second)
    }

    fn inv(&self, _: &Disc) -> Option<Disc> {
        None
    }
}
