//! The points of a parametrization as discs, and as digits.
//!
//! Precision alone never settles a part that is exactly 0 or a tie. Whether a coordinate is a given rational number is
//! decided by a gcd with f. One part alone of a coordinate that is not real needs that coordinate's own polynomial.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::parametrization::{Parametrization, over_q, over_z};
use crate::arith::{Integers, Ring};
use crate::complex::{self, Ball, Complex, Decimal, Plane, RealRoots, Roots, Rounding};
use crate::field::{Element, Field};
use crate::poly::dense;
use crate::work;

/// The discs that are handed out are at most this many bits wide, in the units of their plane.
const WIDEST: u64 = 16;

enum Isolated {
    Real(RealRoots),
    All(Roots),
}

impl Isolated {
    fn discs(&mut self, plane: Plane) -> Vec<Ball> {
        match self {
            Isolated::Real(roots) => roots.discs(plane),
            Isolated::All(roots) => roots.discs(plane),
        }
    }
}

/// A variable, and a number that it may equal.
type Level = (usize, BigRational);

pub struct Points {
    parametrization: Parametrization,
    roots: Isolated,
    /// For each root, whether it is real, as its point then is.
    is_real: Vec<bool>,
    /// The finest discs so far, by point and variable, and the plane in which they are narrow.
    discs: Vec<Vec<Ball>>,
    plane: Plane,
    /// How many bits finer the roots have had to be.
    loss: u64,
    /// The factor of f whose roots are not at each level; `None` when none is.
    elsewhere: HashMap<Level, Option<Vec<BigInt>>>,
    eliminants: HashMap<usize, Vec<Element>>,
}

/// The squarefree polynomial whose roots are the values of a variable.
pub type Eliminate<'a> = &'a dyn Fn(usize) -> Vec<Element>;

/// Why a coordinate has no digits yet.
enum Doubt {
    Precision,
    /// One of its parts may be exactly 0 or a tie.
    Part,
}

impl Points {
    pub fn real(parametrization: Parametrization) -> Points {
        let mut roots = RealRoots::isolate(&parametrization.f);
        let is_real = vec![true; roots.discs(Plane { precision: 0 }).len()];
        Points::new(parametrization, Isolated::Real(roots), is_real)
    }

    pub fn all(parametrization: Parametrization) -> Points {
        let (mut roots, mut plane) = (Roots::isolate(&over_q(&parametrization.f)), Plane { precision: 64 });
        loop {
            let discs = roots.discs(plane);
            // The conjugate of a root is a root. If it can be no other one, the root is real.
            let is_real = |disc: &Ball| match disc.im.abs() > disc.radius {
                true => Some(false),
                false => Ball { im: -&disc.im, ..disc.clone() }.place_among(&discs).map(|_| true),
            };
            if let Some(is_real) = discs.iter().map(is_real).collect() {
                return Points::new(parametrization, Isolated::All(roots), is_real);
            }
            plane = plane.finer();
        }
    }

    fn new(parametrization: Parametrization, roots: Isolated, is_real: Vec<bool>) -> Points {
        let (discs, elsewhere, eliminants) = Default::default();
        Points { parametrization, roots, is_real, discs, plane: Plane { precision: 0 }, loss: 0, elsewhere, eliminants }
    }

    pub fn count(&self) -> usize {
        self.is_real.len()
    }

    /// By point and variable.
    pub fn discs(&mut self, plane: Plane) -> Vec<Vec<Ball>> {
        while self.plane.precision < plane.precision {
            // Some bits to spare save the next request, which is often for slightly more.
            let plane = Plane { precision: plane.precision.next_multiple_of(64) };
            let working = Plane { precision: plane.precision + self.loss };
            let (roots, denominator) = (self.roots.discs(working), self.parametrization.denominator());
            work::phase("finding the coordinates");
            let point = |root: &Ball| coordinates(&self.parametrization, &denominator, working, root);
            let Some(points) = work::map_if(roots.len() > 8, &roots, point).into_iter().collect::<Option<Vec<_>>>()
            else {
                self.loss += working.precision;
                continue;
            };
            let width = points.iter().flatten().map(|disc| disc.radius.bits()).max().unwrap_or(0);
            if width > self.loss + WIDEST {
                self.loss = width.max(self.loss + self.loss / 2);
                continue;
            }
            (self.discs, self.plane) = (imported(plane, &points, working), plane);
        }
        imported(plane, &self.discs, self.plane)
    }

    /// Each part of `variable` at the `chosen` points, correctly rounded.
    pub fn rounded(&mut self, variable: usize, chosen: &[usize], digits: usize, eliminate: Eliminate) -> Vec<Complex> {
        let (mut plane, mut found) = (Plane::for_digits(digits), Vec::new());
        while found.len() < chosen.len() {
            let discs = self.discs(plane);
            for &point in &chosen[found.len()..] {
                work::progress("rounding", found.len(), Some(chosen.len()));
                match self.settle(point, variable, &discs[point][variable], plane, digits) {
                    Ok(value) => found.push(value),
                    Err(Doubt::Precision) => break,
                    Err(Doubt::Part) => {
                        let all = self.rounded_by_eliminant(variable, digits, eliminate);
                        return chosen.iter().map(|point| all[*point].clone()).collect();
                    }
                }
            }
            plane = plane.finer();
        }
        found
    }

    fn settle(
        &mut self,
        point: usize,
        variable: usize,
        disc: &Ball,
        plane: Plane,
        digits: usize,
    ) -> Result<Complex, Doubt> {
        let [re, im] = [&disc.re, &disc.im].map(|centre| Rounding::of(centre, &disc.radius, plane, digits));
        let (is_real, real) = (self.is_real[point], |re| Complex { re, im: Decimal::default() });
        let may_be_real = is_real || matches!(&im, Rounding::Across { level, .. } if level.is_zero());
        match (re, im) {
            (Rounding::Settled(re), _) if is_real => Ok(real(re)),
            (Rounding::Settled(re), Rounding::Settled(im)) => Ok(Complex { re, im }),
            (Rounding::Across { level, then }, _) if may_be_real => {
                self.is_at(point, (variable, level), plane).then(|| real(then)).ok_or(Doubt::Precision)
            }
            (Rounding::TooWide, _) | (_, Rounding::TooWide) => Err(Doubt::Precision),
            _ => Err(Doubt::Part),
        }
    }

    /// False when it is not, or that cannot be told yet.
    fn is_at(&mut self, point: usize, level: Level, plane: Plane) -> bool {
        let (q, parametrization) = (Field::rationals(), &self.parametrization);
        let elsewhere = self.elsewhere.entry(level).or_insert_with_key(|(variable, number)| {
            let own = dense::scale(&Integers, &parametrization.numerators[*variable], number.denom());
            let gap =
                dense::sub(&Integers, &own, &dense::scale(&Integers, &parametrization.denominator(), number.numer()));
            let f = over_q(&parametrization.f);
            let there = Some(q.gcd(&f, &over_q(&gap))).filter(|there| there.len() > 1)?;
            Some(over_z(&q.exact_quo(&f, &there).expect("a gcd divides")))
        });
        let working = Plane { precision: plane.precision + self.loss };
        let root = self.roots.discs(working).swap_remove(point);
        elsewhere.as_ref().is_some_and(|factor| !working.taylor(factor, &root, 1)[0].may_vanish())
    }

    /// At all the points, which must be all the complex ones.
    fn rounded_by_eliminant(&mut self, variable: usize, digits: usize, eliminate: Eliminate) -> Vec<Complex> {
        let Points { parametrization, eliminants, .. } = self;
        let eliminant = eliminants.entry(variable).or_insert_with(|| match parametrization.is_parameter(variable) {
            true => over_q(&parametrization.f),
            false => eliminate(variable),
        });
        complex::round(&eliminant.clone(), digits, |plane| {
            self.discs(plane).into_iter().map(|mut point| point.swap_remove(variable)).collect()
        })
    }
}

fn imported(plane: Plane, points: &[Vec<Ball>], from: Plane) -> Vec<Vec<Ball>> {
    points.iter().map(|point| point.iter().map(|disc| plane.import(disc, from)).collect()).collect()
}

/// `None` when the disc of the root is too wide to divide by f'.
fn coordinates(
    parametrization: &Parametrization,
    denominator: &[BigInt],
    plane: Plane,
    root: &Ball,
) -> Option<Vec<Ball>> {
    if parametrization.numerators.len() == 1 && parametrization.is_parameter(0) {
        return Some(vec![root.clone()]);
    }
    let powers = plane.powers(root, denominator.len());
    let value = |g: &[BigInt]| {
        let part = |part: fn(&Ball) -> &BigInt| Integers.dot_pairs(g.iter().zip(powers.iter().map(part)));
        // The bits of the largest term are enough for a bound on the radius.
        let spread = g.iter().zip(&powers).map(|(c, power)| c.bits() + power.radius.bits()).max().unwrap_or(0);
        Ball { re: part(|power| &power.re), im: part(|power| &power.im), radius: BigInt::from(g.len()) << spread }
    };
    let below = value(denominator);
    parametrization.numerators.iter().map(|g| plane.divide(&value(g), &below)).collect()
}
