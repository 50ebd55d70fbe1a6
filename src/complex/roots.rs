//! Isolates the roots of a squarefree polynomial f of degree n.
//!
//! Aberth's iteration moves n points at once, from circles that the Newton polygon suggests (Bini). It proves
//! nothing. The proof is that the disc of radius n|f(z)/f'(z)| about any z holds a root, so n disjoint ones hold one
//! each. The iteration creeps towards a cluster, so points whose discs overlap start again from the cluster's centre.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed};

use super::ball::{Ball, Plane};
use super::floats::{self, Float, MANTISSA};
use crate::arith::{Ring, integer};
use crate::field::{Element, Field};
use crate::work;

/// From this degree on, double precision goes first, and the work is shared between threads.
const LARGE: usize = 16;
/// Roots are listed by their first thirty digits. These bits give those at once, unless the roots are ill-conditioned.
const FIRST_PRECISION: u64 = 224;

pub struct Roots {
    f: Vec<BigInt>,
    plane: Plane,
    /// Disjoint, and in an order that refining keeps.
    discs: Vec<Ball>,
}

impl Roots {
    /// For a polynomial over Q.
    pub fn isolate(f: &[Element]) -> Roots {
        let f = Field::rationals().join(f).numerators().to_vec();
        let n = f.len() - 1;
        // No root but 0 is much below 2^-depth.
        let depth = (1..=n).map(|k| f[k].bits().saturating_sub(f[0].bits()) / k as u64).max().unwrap_or(0);
        let plane = Plane { precision: FIRST_PRECISION + depth };
        let coefficients: Vec<_> = f.iter().map(|c| plane.integer(c)).collect();
        let mut search = Search { points: on_circles(plane, &Ball::default(), &coefficients), f: &f, plane };
        if n >= LARGE {
            floats::approach(&f, plane, &mut search.points);
        }
        let (discs, plane) = (search.isolate(), search.plane);
        Roots { f, plane, discs }
    }

    /// A disc of `plane` around each root. They shrink to points as the plane gets finer.
    pub fn discs(&mut self, plane: Plane) -> Vec<Ball> {
        while self.plane.precision < plane.precision {
            self.refine();
        }
        self.discs.iter().map(|disc| plane.import(disc, self.plane)).collect()
    }

    fn refine(&mut self) {
        let points = self.discs.iter().map(|disc| Ball::point(disc.re.clone(), disc.im.clone())).collect();
        let mut search = Search { f: &self.f, plane: self.plane, points };
        loop {
            search.sharpen();
            let found = search.isolate();
            let successor = |old| Some(found[search.plane.import(old, self.plane).place_among(&found)?].clone());
            if let Some(discs) = self.discs.iter().map(successor).collect() {
                (self.plane, self.discs) = (search.plane, discs);
                return;
            }
        }
    }
}

struct Search<'a> {
    f: &'a [BigInt],
    plane: Plane,
    points: Vec<Ball>,
}

impl Search<'_> {
    fn isolate(&mut self) -> Vec<Ball> {
        for round in 0.. {
            self.iterate(60 << round.min(20));
            let discs = work::map_if(self.points.len() >= LARGE, &self.points, |point| self.disc_about(point));
            let clusters = clusters(&discs);
            if clusters.len() == discs.len() {
                return discs;
            }
            self.sharpen();
            clusters.iter().filter(|cluster| cluster.len() > 1).for_each(|cluster| self.restart(cluster));
        }
        unreachable!("the rounds never end")
    }

    fn sharpen(&mut self) {
        let finer = self.plane.finer();
        self.points = self.points.iter().map(|point| finer.import(point, self.plane)).collect();
        self.plane = finer;
    }

    fn iterate(&mut self, sweeps: usize) {
        let n = self.points.len();
        let mut moving: Vec<_> = (0..n).collect();
        let mut floats: Vec<_> = self.points.iter().map(|point| Float::of(self.plane, point)).collect();
        for _ in 0..sweeps {
            work::progress("finding complex roots", n - moving.len(), Some(n));
            let mut steps = work::map_if(n >= LARGE, &moving, |&i| self.newton_step(&self.points[i])).into_iter();
            moving.retain(|&i| steps.next().flatten().and_then(|newton| self.step(i, &newton, &mut floats)).is_some());
            if moving.is_empty() {
                return;
            }
        }
    }

    /// `None` when this precision can take the point no further.
    fn newton_step(&self, point: &Ball) -> Option<Ball> {
        let [value, slope] = self.plane.value_and_slope(self.f, point);
        self.plane.estimate_ratio(&value, &slope).filter(|step| !value.may_vanish() && step.upper().bits() > 2)
    }

    /// Moves a point by newton / (1 - pull), where the pull is that of the other points. `floats` follows the points.
    fn step(&mut self, i: usize, newton: &Ball, floats: &mut [Float]) -> Option<()> {
        work::poll();
        let (plane, point, rough) = (self.plane, &self.points[i], Float::of(self.plane, newton));
        let mut pull = Float::default();
        for (other, float) in self.points.iter().zip(&*floats) {
            let gap = floats[i].minus(*float);
            if gap.size() > 1e-6 * float.size() && (1e-100..1e100).contains(&gap.size()) && rough.size() < 1e100 {
                pull = pull.plus(rough.over(gap));
            } else if other != point {
                pull = pull.plus(float_ratio(newton, &plane.sub(point, other)));
            }
        }
        let fixed = |part: f64| BigInt::from_f64(part * 2f64.powi(MANTISSA as i32)).unwrap_or_default();
        let damping = Ball::point((BigInt::from(1) << MANTISSA) - fixed(pull.re), -fixed(pull.im));
        self.points[i] = plane.sub(point, &Plane { precision: MANTISSA }.estimate_ratio(newton, &damping)?);
        floats[i] = Float::of(plane, &self.points[i]);
        Some(())
    }

    fn disc_about(&self, point: &Ball) -> Ball {
        let [value, slope] = self.plane.value_and_slope(self.f, point);
        let (value, slope) = (value.upper() * self.points.len(), slope.lower());
        let radius = match slope.is_positive() {
            true => (value << self.plane.precision) / slope + 1,
            // No root is larger than the sum of the coefficients.
            false => point.upper() + (self.f.iter().map(BigInt::abs).sum::<BigInt>() << self.plane.precision),
        };
        Ball { radius, ..point.clone() }
    }

    /// The centre of a cluster of m roots is close to a simple root of the derivative of order m - 1.
    fn restart(&mut self, cluster: &[usize]) {
        let (plane, m) = (self.plane, cluster.len());
        let mean = cluster.iter().fold(plane.zero(), |sum, &i| plane.add(&sum, &self.points[i])).over(&m.into());
        let mut centre = Ball::point(mean.re, mean.im);
        let spread = cluster.iter().map(|&i| plane.sub(&self.points[i], &centre).upper()).max().unwrap_or_default();
        let mut longest = 2 * spread + (BigInt::from(4) << (plane.precision / 2));
        loop {
            let taylor = plane.taylor(self.f, &centre, m + 1);
            let step = plane.estimate_ratio(&taylor[m - 1], &taylor[m].times(&m.into()));
            let Some(step) = step.filter(|step| step.upper() < longest) else {
                cluster.iter().zip(on_circles(plane, &centre, &taylor)).for_each(|(&i, point)| self.points[i] = point);
                return;
            };
            longest = step.upper() / 2;
            centre = plane.sub(&centre, &step);
        }
    }
}

/// The connected sets of discs.
fn clusters(discs: &[Ball]) -> Vec<Vec<usize>> {
    let mut clusters: Vec<Vec<usize>> = Vec::new();
    for (i, disc) in discs.iter().enumerate() {
        work::poll();
        let touched = clusters.extract_if(.., |cluster| cluster.iter().any(|&j| disc.touches(&discs[j])));
        let joined = touched.flatten().chain([i]).collect();
        clusters.push(joined);
    }
    clusters
}

/// Guesses at the roots of a polynomial in x - `centre`. Each edge of the upper hull of the points (k, log |c_k|)
/// stands for as many roots as it is wide, at the distance that its slope gives.
fn on_circles(plane: Plane, centre: &Ball, coefficients: &[Ball]) -> Vec<Ball> {
    let heights: Vec<_> = coefficients.iter().map(|c| integer::log2(&c.upper()).max(0.0)).collect();
    let (n, mut points) = (heights.len() - 1, Vec::new());
    while points.len() < n {
        let from = points.len();
        let slope = |to: &usize| (heights[*to] - heights[from]) / (to - from) as f64;
        let to = (from + 1..=n).max_by(|a, b| slope(a).total_cmp(&slope(b))).unwrap_or(n);
        let log_radius = (plane.precision as f64 - slope(&to)).max(8.0);
        let shift = (log_radius as u64).saturating_sub(MANTISSA);
        let scaled = |part: f64| BigInt::from((part * (log_radius - shift as f64).exp2()) as i64) << shift;
        for k in 0..to - from {
            // The offset keeps the points from being symmetric about an axis, which the iteration would preserve.
            let angle = TAU * (k as f64 / (to - from) as f64 + from as f64 / n as f64) + 0.7;
            points.push(plane.add(centre, &Ball::point(scaled(angle.cos()), scaled(angle.sin()))));
        }
    }
    points
}

/// The quotient of two centres, where `b` is not 0.
fn float_ratio(a: &Ball, b: &Ball) -> Float {
    let shift = b.re.bits().max(b.im.bits()) as i64;
    let [p, q, r, s] = [&a.re, &a.im, &b.re, &b.im].map(|part| integer::scaled(part, shift).clamp(-1e100, 1e100));
    Float { re: p, im: q }.over(Float { re: r, im: s })
}
