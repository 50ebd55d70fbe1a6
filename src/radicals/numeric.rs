//! The complex values of radicals, as discs that are sure to hold them.

use std::cmp::Ordering;
use std::f64::consts::PI;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use crate::arith::{Integers, Ring, integer};
use crate::complex::{self, Ball, Complex, Plane};
use crate::field::{Element, Field, Number, Radical};
use crate::poly::{Sparse, dense};
use crate::work;

const COARSEST: Plane = Plane { precision: 128 };

/// A radicand is known to this many bits before floats estimate its root.
const KNOWN_BITS: u64 = 48;
/// That estimate is right to more bits than this, and roots of an index below 2^32 are further apart.
const TRUSTED_BITS: u64 = 36;

/// Evaluates at one precision. `None` means that it is too low.
struct Evaluator {
    plane: Plane,
    /// By their names, since nested radicals share generators.
    generators: FxHashMap<String, Ball>,
}

/// The first answer that `attempt` gives as the precision doubles.
fn refining<T>(start: Plane, mut attempt: impl FnMut(&mut Evaluator) -> Option<T>) -> T {
    let mut plane = start;
    loop {
        work::poll();
        if let Some(answer) = attempt(&mut Evaluator { plane, generators: FxHashMap::default() }) {
            return answer;
        }
        plane = plane.finer();
    }
}

impl Evaluator {
    fn point(&mut self, field: &Field) -> Option<Vec<Ball>> {
        let (Some(parent), Some(radical)) = (field.parent(), field.radical()) else { return Some(Vec::new()) };
        let (mut point, name) = (self.point(parent)?, &field.names()[parent.variables()]);
        if !self.generators.contains_key(name) {
            let ball = self.radical(radical)?;
            self.generators.insert(name.clone(), ball);
        }
        point.push(self.generators[name].clone());
        Some(point)
    }

    fn element(&mut self, field: &Field, a: &Element) -> Option<Ball> {
        let (plane, point) = (self.plane, self.point(field)?);
        let numerator = Sparse::from_terms(&Integers, field.numerator_terms(a));
        Some(numerator.evaluate(&plane, &point, |c| plane.integer(c)).over(a.denominator()))
    }

    fn number(&mut self, number: &Number) -> Option<Ball> {
        self.element(&number.field, &number.value)
    }

    fn radical(&mut self, radical: &Radical) -> Option<Ball> {
        match radical {
            Radical::Root { radicand, index, is_negative } => {
                let radicand = self.number(radicand)?;
                principal_root(self.plane, &radicand, *index, *is_negative)
            }
            Radical::Unity(order) => self.turn(&BigRational::new(2.into(), (*order).into())),
            Radical::Cosine(angle) => self.turn(angle).map(|z| Ball { im: BigInt::zero(), ..z }),
            Radical::Tangent(angle) => {
                let Ball { re, im, radius } = self.turn(angle)?;
                let least = Some(&re - &radius).filter(BigInt::is_positive)?;
                let shift = self.plane.precision;
                // Neither part is above 1 + radius.
                let spread = ((&radius * (im.abs() + &re)) << shift) / (&least * &re) + 2;
                Some(Ball { re: (im << shift) / re, im: BigInt::zero(), radius: spread })
            }
            Radical::Number(number) => self.number(number),
        }
    }

    /// e^(iπ·angle), for a positive angle whose terms fit in 32 bits.
    fn turn(&self, angle: &BigRational) -> Option<Ball> {
        let [above, below] = [angle.numer(), angle.denom()].map(|n| n.to_u32().expect("the degree was checked"));
        Some(self.plane.pow(&principal_root(self.plane, &self.plane.small(-1), below, true)?, above.into()))
    }
}

/// Floats pick the branch and Newton's method sharpens it. The proof is that for each z in the disc, some root of
/// x^n - z lies within |w^n - z| / |w|^(n-1) of any w, and that no other root is so near to the estimate.
fn principal_root(plane: Plane, z: &Ball, index: u32, is_negative: bool) -> Option<Ball> {
    let is_near_cut = !is_negative && z.re.is_negative() && z.im.abs() <= z.radius;
    if is_near_cut || z.radius.bits() + KNOWN_BITS >= z.re.bits().max(z.im.bits()) {
        return None;
    }
    let estimate = estimated_root(plane, z, index, is_negative)?;
    let (mut w, mut last_step) = (estimate.clone(), None);
    loop {
        let lower_power = plane.pow(&w, u64::from(index) - 1);
        let error = plane.sub(&plane.mul(&lower_power, &w), z);
        let step = plane.estimate_ratio(&error, &lower_power.times(&index.into()))?;
        if last_step.as_ref().is_some_and(|last| 2 * step.upper() >= *last) {
            let slope = Some(lower_power.lower()).filter(BigInt::is_positive)?;
            let root = Ball { radius: (error.upper() << plane.precision) / slope + 1, ..w };
            let distance = plane.sub(&root, &estimate).upper();
            return (distance.bits() + TRUSTED_BITS < estimate.lower().bits()).then_some(root);
        }
        (w, last_step) = (plane.sub(&w, &step), Some(step.upper()));
    }
}

fn estimated_root(plane: Plane, z: &Ball, index: u32, is_negative: bool) -> Option<Ball> {
    const MANTISSA: i64 = 52;
    let shift = z.re.bits().max(z.im.bits()) as i64;
    let [re, im] = [&z.re, &z.im].map(|part| integer::scaled(part, shift));
    // A tiny imaginary part is 0 as a float, and its sign decides the branch.
    let side = if z.im.is_negative() { -1.0 } else { 1.0 };
    let angle = if is_negative { PI } else { side * im.abs().atan2(re) } / f64::from(index);
    // The whole part of the exponent is divided exactly, so that no bits are lost on a huge number.
    let (exponent, n) = (shift - plane.precision as i64, i64::from(index));
    let size = ((re.hypot(im).log2() + exponent.rem_euclid(n) as f64) / n as f64 + MANTISSA as f64).exp2();
    let scale = u64::try_from(exponent.div_euclid(n) + plane.precision as i64 - MANTISSA).ok()?;
    let part = |float: f64| Some(BigInt::from_f64(float * size)? << scale);
    Some(Ball::point(part(angle.cos())?, part(angle.sin())?))
}

/// A disc of `plane` around each generator of a field of radicals. They shrink to points as the plane gets finer.
pub fn embedding(field: &Field, plane: Plane) -> Vec<Ball> {
    refining(Plane { precision: plane.precision + COARSEST.precision }, |at| {
        Some(at.point(field)?.iter().map(|ball| plane.import(ball, at.plane)).collect())
    })
}

/// The one among distinct irreducible polynomials over `base` that vanishes at the radical.
pub(super) fn vanishing_factor(base: &Field, mut factors: Vec<Vec<Element>>, radical: &Radical) -> Vec<Element> {
    refining(COARSEST, |at| {
        if factors.len() > 1 {
            let x = at.radical(radical)?;
            let mut may_vanish = |f: &Vec<Element>| {
                let coefficients = f.iter().map(|c| at.element(base, c)).collect::<Option<Vec<_>>>();
                coefficients.is_none_or(|f| dense::evaluate(&at.plane, &f, &x).may_vanish())
            };
            factors.retain(|f| may_vanish(f));
        }
        (factors.len() <= 1).then(|| factors.pop().expect("the radical satisfies its equation"))
    })
}

/// Whether the way in which the generators are written shows that they are all real.
fn is_plainly_real(Number { field, value }: &Number) -> bool {
    let occurs = |variable: usize| value.support().any(|(i, _)| field.basis()[i].exponent(variable) > 0);
    let mut used = field.tower().filter(|step| step.variables() > 0 && occurs(step.variables() - 1));
    used.all(|step| match step.radical() {
        Some(Radical::Root { radicand, is_negative, .. }) => !is_negative && is_plainly_real(radicand),
        Some(Radical::Number(number)) => is_plainly_real(number),
        Some(Radical::Cosine(_) | Radical::Tangent(_)) => true,
        Some(Radical::Unity(_)) | None => false,
    })
}

/// The conjugate of a number is a root of its minimal polynomial too. So the two are equal if they share a disc on
/// which the derivative stays away from 0, as the polynomial is one-to-one there.
pub fn is_real(number: &Number) -> bool {
    let mut minimal = None;
    is_plainly_real(number)
        || refining(COARSEST, |at| {
            let Ball { re, im, radius } = at.number(number)?;
            if im.abs() > radius {
                return Some(false);
            }
            let f = minimal.get_or_insert_with(|| Field::rationals().join(&number.field.minpoly(&number.value)));
            let both = Ball { re, im: BigInt::zero(), radius: radius + im.abs() };
            (!at.plane.taylor(f.numerators(), &both, 2)[1].may_vanish()).then_some(true)
        })
}

/// How the number compares with 0; `None` unless it is real.
pub fn sign(number: &Number) -> Option<Ordering> {
    if number.value.is_scalar() {
        return Some(number.value.numerators().first().map_or(Ordering::Equal, |n| n.cmp(&BigInt::zero())));
    }
    let decided = |ball: Ball| (ball.re.abs() > ball.radius).then(|| ball.re.cmp(&BigInt::zero()));
    is_real(number).then(|| refining(COARSEST, |at| decided(at.number(number)?)))
}

/// Each part is correctly rounded to `digits` significant digits.
pub fn approximation(number: &Number, digits: usize) -> Complex {
    let disc = |plane: Plane| {
        let finer = Plane { precision: plane.precision + COARSEST.precision };
        refining(finer, |at| Some(plane.import(&at.number(number)?, at.plane)))
    };
    complex::one_value(digits, is_real(number), &disc, &|| number.field.minpoly(&number.value))
}
