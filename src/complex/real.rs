//! The real roots of a squarefree polynomial over Z.
//!
//! They are isolated exactly, by Descartes' rule of signs along a tree of continued fractions (Vincent; Akritas and
//! Strzeboński). Each interval is then narrowed by the secant, at a pace that doubles while its guesses hold (Abbott).
//! A guess is kept only if the signs at its ends are proved to differ.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::ball::{Ball, Plane};
use crate::arith::{Ring, integer};
use crate::work;

/// From this degree on the work is shared between threads.
const LARGE: usize = 40;

pub struct RealRoots {
    f: Vec<BigInt>,
    roots: Vec<Root>,
}

#[derive(Clone)]
enum Root {
    Exact(Fraction),
    Inside(Bracket),
}

/// Not in lowest terms. A denominator of 0 stands for infinity.
#[derive(Clone)]
struct Fraction {
    above: BigInt,
    below: BigInt,
}

/// An interval with one root, in units of 2^-`scale`, at whose ends the signs differ.
#[derive(Clone)]
struct Bracket {
    low: BigInt,
    high: BigInt,
    scale: u64,
    sign_at_low: Sign,
    /// The next guess is to gain this many bits.
    pace: u64,
}

impl RealRoots {
    pub fn isolate(f: &[BigInt]) -> RealRoots {
        let side = |direction: i32| {
            let signed = |(k, c): (usize, &BigInt)| if k % 2 == 1 { c * direction } else { c.clone() };
            let infinity = Fraction { above: direction.into(), below: BigInt::zero() };
            Branch { f: f.iter().enumerate().map(signed).collect(), start: Fraction::zero(), end: infinity }
        };
        let mut roots: Vec<_> = f[0].is_zero().then(|| Root::Exact(Fraction::zero())).into_iter().collect();
        let mut branches = vec![side(-1), side(1)];
        branches.iter_mut().for_each(|branch| _ = branch.drop_start());
        while !branches.is_empty() {
            work::progress("isolating real roots", roots.len(), None);
            let outcomes = work::map_if(f.len() > LARGE, &branches, |branch| branch.clone().explore(f));
            branches.clear();
            for (found, further) in outcomes {
                roots.extend(found);
                branches.extend(further);
            }
        }
        RealRoots { f: f.to_vec(), roots }
    }

    /// A disc of `plane`, a few units wide, around each root. Their order is always the same.
    pub fn discs(&mut self, plane: Plane) -> Vec<Ball> {
        work::phase("refining real roots");
        let is_large = self.f.len() as u64 * plane.precision > 1 << 13;
        self.roots = work::map_if(is_large, &self.roots, |root| root.clone().narrowed(&self.f, plane.precision));
        let disc = |root: &Root| match root {
            Root::Exact(Fraction { above, below }) => plane.integer(above).over(below),
            Root::Inside(Bracket { low, high, scale, .. }) => plane
                .import(&Ball { re: low.clone(), im: BigInt::zero(), radius: high - low }, Plane { precision: *scale }),
        };
        self.roots.iter().map(disc).collect()
    }
}

impl Fraction {
    fn zero() -> Fraction {
        Fraction { above: BigInt::zero(), below: BigInt::one() }
    }

    fn mediant(&self, other: &Fraction) -> Fraction {
        Fraction { above: &self.above + &other.above, below: &self.below + &other.below }
    }

    fn floor(&self, scale: u64) -> BigInt {
        (&self.above << scale).div_floor(&self.below)
    }
}

/// The roots between two fractions, as the positive roots of `f`. There x stands for the fraction whose two parts are
/// those of `start` plus x times those of `end`.
#[derive(Clone)]
struct Branch {
    f: Vec<BigInt>,
    start: Fraction,
    end: Fraction,
}

impl Branch {
    /// Gives the roots of `whole` that this step isolates, and the branches that may hold others.
    fn explore(mut self, whole: &[BigInt]) -> (Vec<Root>, Vec<Branch>) {
        match variations(&self.f) {
            0 => return Default::default(),
            1 => return (vec![self.only_root(whole)], Vec::new()),
            _ => {}
        }
        if let Ok(bits) = u64::try_from(-bound_on_positive_roots(self.f.iter().rev())) {
            self.stretch(bits);
            self.advance();
            let exact = self.drop_start();
            if exact.is_some() || variations(&self.f) < 2 {
                return (exact.into_iter().collect(), vec![self]);
            }
        }
        let (mut far, before) = (self.clone(), variations(&self.f));
        far.advance();
        let exact = far.drop_start();
        // By Budan's theorem the lost variations bound the roots below 1, and have their parity.
        let lost = before - variations(&far.f) - usize::from(exact.is_some());
        let mut roots: Vec<_> = exact.into_iter().collect();
        let mut near = self.turned();
        match lost {
            0 => {}
            1 => roots.push(Branch { start: far.start.clone(), ..near }.only_root(whole)),
            _ => {
                near.advance();
                near.drop_start();
                return (roots, vec![near, far]);
            }
        }
        (roots, vec![far])
    }

    /// Replaces x by 2^`bits` x.
    fn stretch(&mut self, bits: u64) {
        self.f.iter_mut().zip(0..).for_each(|(c, k)| *c <<= k * bits);
        self.end.above <<= bits;
        self.end.below <<= bits;
    }

    /// Replaces x by x + 1.
    fn advance(&mut self) {
        for first in 0..self.f.len() {
            work::poll();
            for k in (first + 1..self.f.len()).rev() {
                let (low, high) = self.f.split_at_mut(k);
                low[k - 1] += &high[0];
            }
        }
        self.start = self.start.mediant(&self.end);
    }

    /// Replaces x by 1/x.
    fn turned(mut self) -> Branch {
        self.f.reverse();
        Branch { f: self.f, start: self.end, end: self.start }
    }

    /// Takes out the start, if that is a root.
    fn drop_start(&mut self) -> Option<Root> {
        self.f[0].is_zero().then(|| {
            self.f.remove(0);
            Root::Exact(self.start.clone())
        })
    }

    /// For a branch with one root. Its ends may be roots too, so the bracket lies strictly between them.
    fn only_root(&self, whole: &[BigInt]) -> Root {
        let finite = |end: &Fraction| match end.below.is_zero() {
            true => Fraction { above: end.above.signum() << bound_on_roots(whole), below: BigInt::one() },
            false => end.clone(),
        };
        let ends = [finite(&self.start), finite(&self.end)];
        let mut scale = ends[0].below.bits() + ends[1].below.bits() + 16;
        loop {
            let [a, b] = [ends[0].floor(scale), ends[1].floor(scale)];
            let (low, high) = if a < b { (a + 1, b - 1) } else { (b + 1, a - 1) };
            let [sign_at_low, sign_at_high] = [&low, &high].map(|x| value(whole, x, scale, 0).units.sign());
            if sign_at_low != Sign::NoSign && sign_at_high == -sign_at_low {
                return Root::Inside(Bracket { low, high, scale, sign_at_low, pace: 2 });
            }
            scale *= 2;
        }
    }
}

fn variations(f: &[BigInt]) -> usize {
    let mut signs: Vec<_> = f.iter().filter(|c| !c.is_zero()).map(BigInt::sign).collect();
    signs.dedup();
    signs.len().saturating_sub(1)
}

/// No root is as large as 2 to this power (Fujiwara).
fn bound_on_roots(f: &[BigInt]) -> u64 {
    let lead = f[f.len() - 1].bits();
    let ratios = f.iter().rev().zip(0..).skip(1).map(|(c, k)| (c.bits() + 1).saturating_sub(lead).div_ceil(k));
    ratios.max().unwrap_or(0) + 2
}

/// No positive root is larger than 2 to this power, for ascending coefficients whose signs vary. Each coefficient of
/// the wrong sign is outweighed by a share of a higher one, whose shares halve (Akritas, Strzeboński and Vigklas).
fn bound_on_positive_roots<'a>(f: impl DoubleEndedIterator<Item = &'a BigInt>) -> i64 {
    /// Covers the rounding of the logarithms.
    const SLACK: f64 = 1e-3;
    let descending: Vec<_> = f.rev().enumerate().filter(|(_, c)| !c.is_zero()).collect();
    let (mut shares, mut bound) = (Vec::new(), f64::MIN);
    for &(place, c) in &descending {
        if c.sign() == descending[0].1.sign() {
            shares.push((place, integer::log2(c) - 1.0));
            continue;
        }
        let size = integer::log2(c);
        let bounds = shares.iter_mut().map(|(higher, share)| ((size - *share) / (place - *higher) as f64, share));
        let (least, share) = bounds.min_by(|a, b| a.0.total_cmp(&b.0)).expect("the leading coefficient has a share");
        *share -= 1.0;
        bound = bound.max(least);
    }
    (bound + SLACK).ceil() as i64
}

/// A number in units of 2^-`precision`.
struct Value {
    units: BigInt,
    precision: u64,
}

/// f(`x` / 2^`scale`) with the right sign, and about `bits` right bits.
fn value(f: &[BigInt], x: &BigInt, scale: u64, bits: u64) -> Value {
    let degree = f.len() as u64 - 1;
    // Each step loses under one unit, which the later steps multiply by x.
    let growth = (integer::log2(x) - scale as f64).max(0.0) * degree as f64;
    let error = growth as u64 + u64::from(f.len().ilog2()) + 3;
    let mut precision = scale + bits + 32;
    loop {
        let mut units = BigInt::zero();
        for c in f.iter().rev() {
            work::poll();
            units = (units * x) >> scale;
            if !c.is_zero() {
                units += c << precision;
            }
        }
        if units.bits() > error + bits || precision >= scale * degree {
            return Value { units, precision };
        }
        precision *= 2;
    }
}

impl Root {
    fn narrowed(self, f: &[BigInt], precision: u64) -> Root {
        let Root::Inside(mut bracket) = self else { return self };
        loop {
            let missing = ((&bracket.high - &bracket.low).bits() + precision).saturating_sub(bracket.scale);
            if missing == 0 {
                return Root::Inside(bracket);
            }
            if let Some(exact) = bracket.narrow(f, missing) {
                return Root::Exact(exact);
            }
        }
    }
}

impl Bracket {
    /// Tries a short interval around the secant's zero, and keeps the part that has the root. It may hit the root.
    fn narrow(&mut self, f: &[BigInt], missing: u64) -> Option<Fraction> {
        let pace = self.pace.min(missing + 2);
        let [left, right] = [&self.low, &self.high].map(|x| value(f, x, self.scale, pace + 2));
        let (left, right) = (left.units.abs() << right.precision, right.units.abs() << left.precision);
        let excess = left.bits().max(right.bits()).saturating_sub(pace + 8);
        let (left, right) = (left >> excess, right >> excess);
        let finer = (pace + 4).saturating_sub((&self.high - &self.low).bits());
        (self.low, self.high, self.scale) = (&self.low << finer, &self.high << finer, self.scale + finer);

        let width = &self.high - &self.low;
        let (guess, margin) = (&self.low + &width * &left / (&left + right), &width >> (pace + 1));
        let mut probes = vec![&guess - &margin, &guess + &margin];
        if pace <= 2 {
            probes.push(&self.low + (&width >> 1));
        }
        for probe in probes {
            if probe <= self.low || probe >= self.high {
                continue;
            }
            match value(f, &probe, self.scale, 0).units.sign() {
                Sign::NoSign => return Some(Fraction { above: probe, below: BigInt::one() << self.scale }),
                sign if sign == self.sign_at_low => self.low = probe,
                _ => self.high = probe,
            }
        }
        let has_held = &self.high - &self.low <= margin * 2;
        self.pace = if has_held { self.pace.max(2 * pace) } else { (pace / 2).max(2) };
        None
    }
}
