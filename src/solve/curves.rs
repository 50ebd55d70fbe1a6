//! Real plane curves, traced in a window that shows their shape and where they meet. Only the marked points are proved.

use num_bigint::BigInt;

use super::contour::{self, Interval, Path};
use super::{ComplexSolutions, Embedding, Wanted};
use crate::arith::Integers;
use crate::complex::{self, Complex, Plane};
use crate::factor::{self, Options};
use crate::field::{Element, Field};
use crate::ideal::{Ideal, Polynomial};
use crate::poly::Sparse;
use crate::work;

pub const MAX_DEGREE: u64 = 200;
/// The turning points of a curve are looked for if there can be no more than this many.
const MAX_LANDMARKS: u64 = 64;
/// The window's width over its height.
pub const ASPECT: f64 = 4.0 / 3.0;
/// Beyond this ratio of width to height, or the reverse, the axes get different scales.
const SQUAT: f64 = 5.0;
const DIGITS: usize = 15;

#[derive(Clone, Debug)]
pub struct Sketch {
    pub window: [Interval; 2],
    pub curves: Vec<Curve>,
    pub points: Vec<[f64; 2]>,
}

#[derive(Clone, Debug, Default)]
pub struct Curve {
    pub paths: Vec<Path>,
    /// Singular points, which may be isolated.
    pub dots: Vec<[f64; 2]>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum SketchError {
    /// Of the polynomial at this position.
    NotReal(usize),
    HighDegree,
    OutOfRange,
}

/// Draws each of the nonzero `polynomials`, in two variables, and marks the real `points`.
pub fn sketch(
    field: &Field,
    embedding: &Embedding,
    polynomials: &[Polynomial],
    points: &[Vec<Complex>],
) -> Result<Sketch, SketchError> {
    if polynomials.iter().any(|f| f.degree() > MAX_DEGREE) {
        return Err(SketchError::HighDegree);
    }
    let surveyor = Surveyor { field, embedding };
    let points: Vec<_> =
        points.iter().map(|point| floats(point)).collect::<Option<_>>().ok_or(SketchError::OutOfRange)?;
    let (mut landmarks, mut outlines) = (Vec::new(), Vec::new());
    for (position, f) in polynomials.iter().enumerate() {
        // A repeated factor would not change sign, and crossing ones would be drawn as near misses.
        let factors = factor::factor(field, f, &Options::default()).expect("the polynomial is not zero").factors;
        let real: Vec<_> = factors.iter().filter_map(|factor| surveyor.rounded(&factor.polynomial)).collect();
        if real.len() < factors.len() && surveyor.rounded(f).is_none() {
            return Err(SketchError::NotReal(position));
        }
        let mut dots: Vec<_> = factors.iter().flat_map(|factor| surveyor.singular_points(&factor.polynomial)).collect();
        if real.len() < factors.len() {
            // Conjugate factors are real only where they cross.
            let radical = factors.iter().map(|factor| factor.polynomial.clone()).reduce(|a, b| a.mul(field, &b));
            dots.extend(radical.iter().flat_map(|radical| surveyor.singular_points(radical)));
        }
        landmarks.extend(factors.iter().flat_map(|factor| surveyor.landmarks(&factor.polynomial)));
        landmarks.extend(&dots);
        outlines.push((real, dots));
    }
    work::phase("tracing the curves");
    let traced = |window: [Interval; 2]| -> Vec<Curve> {
        let curve = |(factors, dots): &(Vec<Sparse<BigInt>>, Vec<_>)| Curve {
            paths: factors.iter().flat_map(|factor| contour::trace(factor, window)).collect(),
            dots: dots.clone(),
        };
        outlines.iter().map(curve).collect()
    };
    let mut window = window(&points, &landmarks);
    let mut curves = traced(window);
    // With no point to look at, it is worth showing where the branches go.
    if points.is_empty() && curves.iter().flat_map(|curve| &curve.paths).any(|path| path.first() != path.last()) {
        window = window.map(|interval| interval.with_width(1.7 * interval.width()));
        curves = traced(window);
    }
    Ok(Sketch { window, curves, points })
}

/// `None` for a point too far out to draw.
fn floats(point: &[Complex]) -> Option<[f64; 2]> {
    let point = [0, 1].map(|axis| point[axis].re.float());
    point.iter().all(|x| x.abs() < 1e100).then_some(point)
}

struct Surveyor<'a> {
    field: &'a Field,
    embedding: &'a Embedding,
}

impl Surveyor<'_> {
    /// Very nearly a multiple of `f`, with integer coefficients; `None` if no multiple is real.
    fn rounded(&self, f: &Polynomial) -> Option<Sparse<BigInt>> {
        let field = self.field;
        let coefficients: Vec<_> = f.terms().iter().map(|term| term.coefficient.clone()).collect();
        let coefficients = field.monic(&coefficients);
        let plane = Plane { precision: 256 + 3 * coefficients.iter().map(Element::bits).max()? };
        let (generators, scale) = ((self.embedding)(plane), Element::common_denominator(&coefficients));
        let value = |c: &Element| {
            let numerator = field.flatten(&Sparse::constant(field, c.clone()));
            let disc = complex::evaluate(plane, &numerator, &generators).times(&(&scale / c.denominator()));
            (disc.im.magnitude() <= disc.radius.magnitude()).then_some(disc.re)
        };
        let values = coefficients.iter().map(value).collect::<Option<Vec<_>>>()?;
        // Rational coefficients come out exact, and short again without their common zeros.
        let zeros = values.iter().filter_map(BigInt::trailing_zeros).min()?;
        let mut values = values.into_iter().map(|value| value >> zeros);
        Some(f.map(&Integers, |_| values.next().unwrap_or_default()))
    }

    /// The real solutions, if they are finitely many.
    fn solutions(&self, equations: Vec<Polynomial>) -> Vec<[f64; 2]> {
        let ideal = Ideal::new(self.field, 2, equations);
        let solutions = ComplexSolutions::new(&ideal, self.embedding.clone(), Wanted::Real, usize::MAX);
        solutions.iter().flat_map(|found| found.rounded(DIGITS)).filter_map(|point| floats(&point)).collect()
    }

    fn is_simple(&self, f: &Polynomial) -> bool {
        let is_rational = f.terms().iter().all(|term| term.coefficient.is_scalar());
        f.degree().pow(2) * if is_rational { 1 } else { self.field.degree() as u64 } <= MAX_LANDMARKS
    }

    fn singular_points(&self, f: &Polynomial) -> Vec<[f64; 2]> {
        let [across, up] = [0, 1].map(|variable| f.derivative(self.field, variable));
        if self.is_simple(f) { self.solutions(vec![f.clone(), across, up]) } else { Vec::new() }
    }

    /// Where an irreducible curve turns. Failing that, where it meets the axes, or else the diagonals.
    fn landmarks(&self, f: &Polynomial) -> Vec<[f64; 2]> {
        let field = self.field;
        let meeting = |others: [Polynomial; 2]| -> Vec<[f64; 2]> {
            others.into_iter().flat_map(|other| self.solutions(vec![f.clone(), other])).collect()
        };
        let [x, y] = [0, 1].map(|variable| Sparse::variable(field, variable));
        let mut found = if self.is_simple(f) { meeting([0, 1].map(|v| f.derivative(field, v))) } else { Vec::new() };
        if found.len() < 4 {
            found.extend(meeting([x.clone(), y.clone()]));
        }
        if found.len() < 3 {
            found.extend(meeting([x.sub(field, &y), x.add(field, &y)]));
        }
        found
    }
}

impl Interval {
    pub fn width(self) -> f64 {
        self.high - self.low
    }

    pub fn middle(self) -> f64 {
        (self.low + self.high) / 2.0
    }

    fn with_width(self, width: f64) -> Interval {
        Interval { low: self.middle() - width / 2.0, high: self.middle() + width / 2.0 }
    }

    /// 0 where floats could not draw a picture that narrow.
    fn usable_width(self) -> f64 {
        Some(self.width()).filter(|width| *width > 1e-100 + 1e-9 * self.middle().abs()).unwrap_or(0.0)
    }

    fn distance(self, x: f64) -> f64 {
        (self.low - x).max(x - self.high).max(0.0)
    }
}

/// Around the origin, if there are no points.
fn hull(points: &[[f64; 2]]) -> [Interval; 2] {
    [0, 1].map(|axis| {
        let extreme = |pick: fn(f64, f64) -> f64| points.iter().map(|point| point[axis]).reduce(pick).unwrap_or(0.0);
        Interval { low: extreme(f64::min), high: extreme(f64::max) }
    })
}

fn extent([across, up]: [Interval; 2]) -> f64 {
    across.usable_width().max(up.usable_width())
}

/// Holds the points, and the landmarks and the origin unless those would squeeze the points together.
fn window(points: &[[f64; 2]], landmarks: &[[f64; 2]]) -> [Interval; 2] {
    let is_within = |frame: [Interval; 2], reach: f64, point: &[f64; 2]| {
        (0..2).all(|axis| frame[axis].distance(point[axis]) <= reach * extent(frame))
    };
    let mut shown = [points, landmarks].concat();
    // Points that are very close are better seen as one, in the whole picture.
    if (12.0..1e4).contains(&(extent(hull(&shown)) / extent(hull(points)))) {
        shown.retain(|point| is_within(hull(points), 3.0, point));
    }
    if is_within(hull(&shown), 0.5, &[0.0; 2]) || extent(hull(&shown)) == 0.0 {
        shown.push([0.0; 2]);
    }
    let frame = hull(&shown);
    let [across, up] = frame.map(|interval| 1.45 * interval.usable_width());
    let height = if extent(frame) == 0.0 { 4.0 } else { up.max(across / ASPECT) };
    let is_squat = across > 0.0 && up > 0.0 && !(1.0 / SQUAT..SQUAT).contains(&(across / ASPECT / up));
    let widths = if is_squat { [across, up] } else { [height * ASPECT, height] };
    [0, 1].map(|axis| frame[axis].with_width(widths[axis].max(1e-9 * frame[axis].middle().abs())))
}
