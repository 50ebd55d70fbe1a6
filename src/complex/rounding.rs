//! From discs to digits.
//!
//! A disc that stays across 0, or across a tie between two roundings, may hold a root that lies exactly on that line.
//! Then the root is its own mirror image in the line. A gcd tells how many roots of f have a root as their image.
//! Once no more discs than that have an image that touches a disc, every such touch is a true equality.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::ball::{Ball, Plane};
use super::{Complex, Decimal};
use crate::arith::Ring;
use crate::field::{Element, Field};
use crate::poly::dense;
use crate::work;

/// A disc is suspected of holding a tie once it is this many bits narrower than the last digit.
const SUSPICION: u64 = 24;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Real,
    Imaginary,
}

/// Where `part` equals `level`.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Line {
    part: Part,
    level: BigRational,
}

/// What an interval says of the digits of a real number in it.
pub enum Rounding {
    Settled(Decimal),
    /// The interval holds 0 or a tie. If the number is exactly `level`, it is written as `then`.
    Across {
        level: BigRational,
        then: Decimal,
    },
    TooWide,
}

impl Rounding {
    pub fn of(centre: &BigInt, radius: &BigInt, plane: Plane, digits: usize) -> Rounding {
        if centre.abs() <= *radius {
            return Rounding::Across { level: BigRational::zero(), then: Decimal::default() };
        }
        let outwards = radius * centre.signum();
        let [inner, outer] =
            [centre - &outwards, centre + &outwards].map(|end| Decimal::nearest(&end, plane.precision, digits));
        if inner == outer {
            Rounding::Settled(inner)
        } else if (radius * &inner.mantissa).bits() + SUSPICION < centre.bits() {
            // So narrow an interval reaches two neighbouring roundings only.
            Rounding::Across { level: (inner.ratio() + outer.ratio()) / BigInt::from(2), then: outer }
        } else {
            Rounding::TooWide
        }
    }
}

/// Rounds the numbers that `discs` closes in on. They must be all the roots of `f`, which is squarefree over Q, each
/// once or more.
pub fn round(f: &[Element], digits: usize, mut discs: impl FnMut(Plane) -> Vec<Ball>) -> Vec<Complex> {
    let plane = Plane::for_digits(digits);
    let mut rounder = Rounder { f, digits, plane, roots: Vec::new(), mirrored: HashMap::new(), lying: HashMap::new() };
    loop {
        if let Some(rounded) = rounder.attempt(&discs(rounder.plane)) {
            return rounded;
        }
        rounder.plane = rounder.plane.finer();
    }
}

struct Rounder<'a> {
    f: &'a [Element],
    digits: usize,
    plane: Plane,
    /// Disjoint discs, one for each root.
    roots: Vec<Ball>,
    /// How many roots have a root as their image in each line.
    mirrored: HashMap<Line, usize>,
    /// Which of the present discs are proved to hold a root on each line.
    lying: HashMap<Line, Vec<usize>>,
}

impl Rounder<'_> {
    fn attempt(&mut self, discs: &[Ball]) -> Option<Vec<Complex>> {
        (self.roots, self.lying) = Default::default();
        for disc in discs {
            work::poll();
            if !self.roots.iter().any(|root| root.touches(disc)) {
                self.roots.push(disc.clone());
            }
        }
        let count = Some(self.roots.len()).filter(|&count| count == dense::degree(self.f))?;
        let complex = |root| Some(Complex { re: self.part(root, Part::Real)?, im: self.part(root, Part::Imaginary)? });
        let rounded: Vec<_> = (0..count).map(complex).collect::<Option<_>>()?;
        discs.iter().map(|disc| Some(rounded[disc.place_among(&self.roots)?].clone())).collect()
    }

    fn part(&mut self, root: usize, part: Part) -> Option<Decimal> {
        work::progress("rounding", root, Some(self.roots.len()));
        let Ball { re, im, radius } = &self.roots[root];
        match Rounding::of(if part == Part::Real { re } else { im }, radius, self.plane, self.digits) {
            Rounding::Settled(rounded) => Some(rounded),
            Rounding::Across { level, then } => self.lies_on(root, Line { part, level }).then_some(then),
            Rounding::TooWide => None,
        }
    }

    /// False when it does not, or that cannot be told yet.
    fn lies_on(&mut self, root: usize, line: Line) -> bool {
        let Rounder { f, plane, roots, mirrored, lying, .. } = self;
        let proved = lying.entry(line).or_insert_with_key(|line| {
            let expected = *mirrored.entry(line.clone()).or_insert_with(|| line.count_mirrored(f));
            let images: Vec<_> = roots.iter().map(|root| line.mirror(*plane, root)).collect();
            let touching = images.iter().filter(|image| roots.iter().any(|root| root.touches(image))).count();
            (0..roots.len()).filter(|&i| touching == expected && images[i].place_among(roots) == Some(i)).collect()
        });
        proved.contains(&root)
    }
}

impl Line {
    fn mirror(&self, plane: Plane, disc: &Ball) -> Ball {
        let twice = (self.level.numer() << (plane.precision + 1)) / self.level.denom();
        let radius = &disc.radius + 1;
        match self.part {
            Part::Real => Ball { re: twice - &disc.re, im: disc.im.clone(), radius },
            Part::Imaginary => Ball { re: disc.re.clone(), im: twice - &disc.im, radius },
        }
    }

    /// Along the line, f is u(s) + i v(s) for a real parameter s. Mirroring conjugates s, so the roots whose images
    /// are roots too are the common roots of u and v.
    fn count_mirrored(&self, f: &[Element]) -> usize {
        let q = &Field::rationals();
        if self.level.is_zero() {
            // On the real axis v is 0. On the other one u and v are the even and the odd part, up to signs.
            let half = |parity: usize| {
                let kept = |(k, c): (usize, &Element)| if k % 2 == parity { c.clone() } else { q.zero() };
                dense::trimmed(q, f.iter().enumerate().map(kept).collect())
            };
            return dense::degree(&if self.part == Part::Real { q.gcd(&half(0), &half(1)) } else { f.to_vec() });
        }
        let level = dense::trimmed(q, q.ratio(&self.level).into_iter().collect());
        let [x, y] = match self.part {
            Part::Real => [level, dense::variable(q)],
            Part::Imaginary => [dense::variable(q), level],
        };
        let (mut u, mut v) = (Vec::new(), Vec::new());
        for coefficient in f.iter().rev() {
            work::poll();
            let real = dense::sub(q, &dense::mul(q, &u, &x), &dense::mul(q, &v, &y));
            v = dense::add(q, &dense::mul(q, &u, &y), &dense::mul(q, &v, &x));
            u = dense::add(q, &real, std::slice::from_ref(coefficient));
        }
        dense::degree(&q.gcd(&u, &v))
    }
}
