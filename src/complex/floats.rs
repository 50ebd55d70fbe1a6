//! Aberth's iteration in double precision, which brings most points close to a root at a small part of the cost.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, Zero};

use super::ball::{Ball, Plane};
use crate::arith::integer;
use crate::work;

const SWEEPS: usize = 100;
/// Coefficients further apart than this many bits do not fit one scale.
const RANGE: u64 = 900;
/// The bits of a float that are carried over to fixed point.
pub const MANTISSA: u64 = 52;

#[derive(Clone, Copy, Default)]
pub struct Float {
    pub re: f64,
    pub im: f64,
}

impl Float {
    const ONE: Float = Float { re: 1.0, im: 0.0 };

    /// The centre of a disc. It may overflow, or vanish.
    pub fn of(plane: Plane, ball: &Ball) -> Float {
        let [re, im] = [&ball.re, &ball.im].map(|part| integer::scaled(part, plane.precision as i64));
        Float { re, im }
    }

    fn point(self, plane: Plane) -> Option<Ball> {
        let size = Some(self.size()).filter(|size| size.is_normal())?;
        let gain = MANTISSA as i64 - size.log2() as i64;
        let shift = plane.precision as i64 - gain;
        let part = |part: f64| {
            let whole = BigInt::from_f64(part * 2f64.powi(gain as i32))?;
            Some(if shift < 0 { whole >> -shift } else { whole << shift })
        };
        Some(Ball::point(part(self.re)?, part(self.im)?))
    }

    pub fn size(self) -> f64 {
        self.re.abs() + self.im.abs()
    }

    pub fn plus(self, other: Float) -> Float {
        Float { re: self.re + other.re, im: self.im + other.im }
    }

    pub fn minus(self, other: Float) -> Float {
        Float { re: self.re - other.re, im: self.im - other.im }
    }

    fn times(self, other: Float) -> Float {
        Float { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }

    fn scaled(self, factor: f64) -> Float {
        Float { re: self.re * factor, im: self.im * factor }
    }

    pub fn over(self, other: Float) -> Float {
        let scale = other.size().recip();
        let Float { re, im } = other.scaled(scale);
        self.times(Float { re, im: -im }).scaled(scale / (re * re + im * im))
    }
}

/// Moves each of `points` towards a root of `f`, for as long as the value of `f` there is more than noise.
pub fn approach(f: &[BigInt], plane: Plane, points: &mut [Ball]) {
    let top = f.iter().map(BigInt::bits).max().unwrap_or(0);
    if f.iter().any(|c| !c.is_zero() && c.bits() + RANGE < top) {
        return;
    }
    let f: Vec<f64> = f.iter().map(|c| integer::scaled(c, top as i64)).collect();
    let mut floats: Vec<_> = points.iter().map(|point| Float::of(plane, point)).collect();
    let mut moving: Vec<_> = (0..points.len()).collect();
    for _ in 0..SWEEPS {
        moving.retain(|&i| {
            work::poll();
            aberth_step(&f, &floats, i).map(|moved| floats[i] = moved).is_some()
        });
    }
    for (point, float) in points.iter_mut().zip(floats) {
        if let Some(nearer) = float.point(plane) {
            *point = nearer;
        }
    }
}

fn aberth_step(f: &[f64], points: &[Float], i: usize) -> Option<Float> {
    let z = points[i];
    // Outside the unit circle the reversed polynomial is used, whose powers cannot overflow.
    let newton = if z.re.hypot(z.im) <= 1.0 {
        Float::ONE.over(logarithmic_slope(f.iter().rev(), z)?)
    } else {
        let inverse = Float::ONE.over(z);
        z.over(Float::ONE.scaled(points.len() as f64).minus(inverse.times(logarithmic_slope(f.iter(), inverse)?)))
    };
    let others = points[..i].iter().chain(&points[i + 1..]);
    let pull = others.fold(Float::default(), |sum, other| sum.plus(newton.over(z.minus(*other))));
    let step = newton.over(Float::ONE.minus(pull));
    (step.size().is_finite() && step.size() > f64::EPSILON * z.size()).then(|| z.minus(step))
}

/// f'(z)/f(z) from the descending coefficients; `None` when f(z) is lost in rounding.
fn logarithmic_slope<'a>(f: impl Iterator<Item = &'a f64>, z: Float) -> Option<Float> {
    let (mut value, mut slope, mut bulk, size) = (Float::default(), Float::default(), 0.0, z.re.hypot(z.im));
    for coefficient in f {
        slope = slope.times(z).plus(value);
        value = value.times(z).plus(Float::ONE.scaled(*coefficient));
        bulk = bulk * size + coefficient.abs();
    }
    (value.size() > 4.0 * f64::EPSILON * bulk).then(|| slope.over(value))
}
