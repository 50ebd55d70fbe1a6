//! Single permutations.

use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;
use smallvec::SmallVec;

use crate::arith::integer;

/// The most points that a permutation can have.
pub const MAX_DEGREE: usize = u16::MAX as usize;

/// The images of the points in turn.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Permutation(SmallVec<[u16; 16]>);

impl FromIterator<usize> for Permutation {
    fn from_iter<I: IntoIterator<Item = usize>>(images: I) -> Permutation {
        Permutation(images.into_iter().map(|image| image as u16).collect())
    }
}

impl Permutation {
    pub fn identity(degree: usize) -> Permutation {
        (0..degree).collect()
    }

    /// From disjoint cycles.
    pub fn from_cycles(degree: usize, cycles: &[Vec<usize>]) -> Permutation {
        let mut permutation = Permutation::identity(degree);
        for cycle in cycles {
            for (point, next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                permutation.0[*point] = *next as u16;
            }
        }
        permutation
    }

    /// Reads disjoint cycles as they are displayed, with spaces or commas. The degree is the largest point named.
    pub fn parse(text: &str) -> Result<Permutation, String> {
        let (mut cycles, mut rest) = (Vec::new(), text.trim());
        while !rest.is_empty() {
            let cycle = rest.strip_prefix('(').and_then(|opened| opened.split_once(')'));
            let (inside, after) = cycle.ok_or_else(|| format!("`{rest}` is not a cycle in parentheses"))?;
            let point = |word: &str| match word.parse::<usize>() {
                Ok(number @ 1..=MAX_DEGREE) => Ok(number - 1),
                _ => Err(format!("`{word}` is not a number from 1 to {MAX_DEGREE}")),
            };
            let words = inside.split([' ', ',']).filter(|word| !word.is_empty());
            cycles.push(words.map(point).collect::<Result<Vec<_>, _>>()?);
            rest = after.trim_start();
        }
        let mut points = cycles.concat();
        points.sort_unstable();
        match points.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(format!("{} occurs twice, but the cycles must be disjoint", pair[0] + 1)),
            None => Ok(Permutation::from_cycles(points.last().map_or(0, |last| last + 1), &cycles)),
        }
    }

    pub fn degree(&self) -> usize {
        self.0.len()
    }

    /// The same on another number of points; `None` if it moves one beyond them.
    pub fn resized(&self, degree: usize) -> Option<Permutation> {
        let fits = self.moved().all(|point| point < degree);
        fits.then(|| self.images().chain(self.degree()..).take(degree).collect())
    }

    pub fn image(&self, point: usize) -> usize {
        self.0[point].into()
    }

    pub fn images(&self) -> impl Iterator<Item = usize> + Clone {
        self.0.iter().map(|image| usize::from(*image))
    }

    pub fn moved(&self) -> impl Iterator<Item = usize> {
        (0..self.degree()).filter(|point| self.image(*point) != *point)
    }

    pub fn is_identity(&self) -> bool {
        self.moved().next().is_none()
    }

    pub fn then(&self, next: &Permutation) -> Permutation {
        let (mut images, next) = (SmallVec::from_slice(&self.0), next.0.as_slice());
        images.iter_mut().for_each(|image: &mut u16| *image = next[usize::from(*image)]);
        Permutation(images)
    }

    pub fn inverse(&self) -> Permutation {
        let mut inverse = self.clone();
        self.images().enumerate().for_each(|(point, image)| inverse.0[image] = point as u16);
        inverse
    }

    pub fn pow(&self, exponent: usize) -> Permutation {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(Permutation::identity(self.degree()), |power, bit| {
            let square = power.then(&power);
            if exponent >> bit & 1 == 1 { square.then(self) } else { square }
        })
    }

    /// What this becomes when `renaming` renames the points.
    pub fn conjugate(&self, renaming: &Permutation) -> Permutation {
        renaming.inverse().then(self).then(renaming)
    }

    pub fn commutator(&self, other: &Permutation) -> Permutation {
        self.inverse().then(&self.conjugate(other))
    }

    /// Calls `visit` with the least point and the length of each cycle, fixed points included.
    pub fn for_each_cycle(&self, mut visit: impl FnMut(usize, usize)) {
        const SEEN: u16 = u16::MAX;
        let mut copy: SmallVec<[u16; 16]> = SmallVec::from_slice(&self.0);
        let images = copy.as_mut_slice();
        for start in 0..images.len() {
            let (mut point, mut length) = (start, 0);
            while images[point] != SEEN {
                (point, length) = (std::mem::replace(&mut images[point], SEEN).into(), length + 1);
            }
            if length > 0 {
                visit(start, length);
            }
        }
    }

    /// Fixed points included.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut cycles = Vec::new();
        self.for_each_cycle(|start, length| {
            cycles.push(std::iter::successors(Some(start), |point| Some(self.image(*point))).take(length).collect());
        });
        cycles
    }

    pub fn order(&self) -> BigUint {
        self.cycles().iter().fold(BigUint::from(1u8), |order, cycle| order.lcm(&cycle.len().into()))
    }

    /// The order, or `usize::MAX` if that is less.
    pub fn period(&self) -> usize {
        let mut period = 1;
        self.for_each_cycle(|_, length| period = integer::saturating_lcm(period, length));
        period
    }

    pub fn is_even(&self) -> bool {
        let mut is_even = true;
        self.for_each_cycle(|_, length| is_even ^= length % 2 == 0);
        is_even
    }
}

/// As disjoint cycles, with the points numbered from 1.
impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_identity() {
            return f.write_str("()");
        }
        self.cycles().iter().filter(|cycle| cycle.len() > 1).try_for_each(|cycle| {
            let numbers: Vec<_> = cycle.iter().map(|point| (point + 1).to_string()).collect();
            write!(f, "({})", numbers.join(" "))
        })
    }
}
