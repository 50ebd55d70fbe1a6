//! Traces a real plane curve by marching squares. The signs on the grid are exact, so no rounding noise is drawn.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, Zero};
use rustc_hash::FxHashMap;

use crate::arith::{integer, sort};
use crate::poly::Sparse;
use crate::work;

/// The grid has about this many cells each way.
const CELLS: f64 = 400.0;
/// A corner of a path is left out if that moves the path by less than this part of a cell.
const TOLERANCE: f64 = 0.08;

/// A stretch of an axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

pub type Path = Vec<[f64; 2]>;

/// The multiples of a short binary fraction, so that an axis of symmetry is likely to be a line of the grid.
struct Ruler {
    first: f64,
    count: usize,
    /// The step is `digits` times 2^`exponent`.
    digits: f64,
    exponent: i32,
}

impl Ruler {
    fn covering(Interval { low, high }: Interval) -> Ruler {
        let rough = (high - low) / CELLS;
        let exponent = rough.log2().floor() as i32 - 2;
        let digits = (rough / 2f64.powi(exponent)).round();
        let step = digits * 2f64.powi(exponent);
        let first = (low / step).floor();
        Ruler { first, count: ((high / step).ceil() - first) as usize + 1, digits, exponent }
    }

    /// In units of 2^`exponent`.
    fn marks(&self) -> Vec<BigInt> {
        (0..self.count).map(|i| BigInt::from_f64((self.first + i as f64) * self.digits).unwrap_or_default()).collect()
    }

    fn place(&self, cells: f64) -> f64 {
        (self.first + cells) * self.digits * 2f64.powi(self.exponent)
    }
}

/// The side of a cell that runs from a node of the grid along an axis.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Side {
    node: [usize; 2],
    axis: usize,
}

impl Side {
    fn ends(self) -> [[usize; 2]; 2] {
        let mut far = self.node;
        far[self.axis] += 1;
        [self.node, far]
    }
}

/// The sign of a polynomial at a node, and the logarithm of its size.
#[derive(Clone, Copy)]
struct Sample {
    is_negative: bool,
    size: f64,
}

/// Where `f`, in two variables, changes sign within the window.
pub fn trace(f: &Sparse<BigInt>, window: [Interval; 2]) -> Vec<Path> {
    let rulers = window.map(Ruler::covering);
    let samples = sample(f, &rulers);
    let at = |[i, j]: [usize; 2]| samples[i][j];
    let mut links: FxHashMap<Side, Vec<Side>> = FxHashMap::default();
    for (i, j) in (0..rulers[0].count - 1).flat_map(|i| (0..rulers[1].count - 1).map(move |j| (i, j))) {
        let sides =
            [([i, j], 0), ([i + 1, j], 1), ([i, j + 1], 0), ([i, j], 1)].map(|(node, axis)| Side { node, axis });
        let is_crossed = |side: &Side| at(side.ends()[0]).is_negative != at(side.ends()[1]).is_negative;
        let mut crossed: Vec<_> = sides.into_iter().filter(is_crossed).collect();
        // At a saddle the two corners with the smaller values are the ones that are cut off.
        if crossed.len() == 4 && at([i, j]).size + at([i + 1, j + 1]).size < at([i + 1, j]).size + at([i, j + 1]).size {
            crossed.rotate_left(1);
        }
        for &[a, b] in crossed.as_chunks().0 {
            links.entry(a).or_default().push(b);
            links.entry(b).or_default().push(a);
        }
    }
    let crossing = |side: Side| {
        let [near, far] = side.ends().map(at);
        let mut point = side.node.map(|index| index as f64);
        point[side.axis] += 1.0 / (1.0 + (far.size - near.size).exp2());
        point
    };
    let placed = |chain: Vec<Side>| {
        let path = simplified(&chain.into_iter().map(crossing).collect::<Path>());
        path.into_iter().map(|[x, y]| [rulers[0].place(x), rulers[1].place(y)]).collect()
    };
    chains(links).into_iter().map(placed).collect()
}

fn sample(f: &Sparse<BigInt>, [across, up]: &[Ruler; 2]) -> Vec<Vec<Sample>> {
    let shift = |exponents: [u32; 2]| {
        i64::from(exponents[0]) * i64::from(across.exponent) + i64::from(exponents[1]) * i64::from(up.exponent)
    };
    let terms = f.terms().iter().map(|term| ([0, 1].map(|v| term.monomial.exponent(v)), &term.coefficient));
    let least = terms.clone().map(|(exponents, _)| shift(exponents)).min().unwrap_or(0);
    let mut rows = vec![vec![BigInt::zero(); f.degree_in(0) as usize + 1]; f.degree_in(1) as usize + 1];
    terms.for_each(|([i, j], c)| rows[j as usize][i as usize] = c << (shift([i, j]) - least));
    let horner = |f: &[BigInt], at: &BigInt| f.iter().rev().fold(BigInt::zero(), |value, c| value * at + c);
    let heights = up.marks();
    work::parallel_map(&across.marks(), |x| {
        work::poll();
        let column: Vec<_> = rows.iter().map(|row| horner(row, x)).collect();
        let values = heights.iter().map(|y| horner(&column, y));
        values.map(|value| Sample { is_negative: value.is_negative(), size: integer::log2(&value) }).collect()
    })
}

/// Follows the links, first from the loose ends and then around the loops.
fn chains(mut links: FxHashMap<Side, Vec<Side>>) -> Vec<Vec<Side>> {
    let mut starts: Vec<_> = links.iter().map(|(side, others)| (others.len(), *side)).collect();
    sort::by(&mut starts, Ord::cmp);
    let follow = |(_, start): (usize, Side)| {
        let mut chain = vec![start];
        while let Some(next) = links.get_mut(&chain[chain.len() - 1]).and_then(Vec::pop) {
            links.entry(next).or_default().retain(|other| *other != chain[chain.len() - 1]);
            chain.push(next);
        }
        chain
    };
    starts.into_iter().map(follow).filter(|chain| chain.len() > 1).collect()
}

/// Douglas and Peucker's algorithm.
fn simplified(path: &[[f64; 2]]) -> Path {
    let (mut kept, mut ends) = (vec![0], vec![path.len() - 1]);
    while let Some(&end) = ends.last() {
        let start = kept[kept.len() - 1];
        let offset = |i: usize| [path[i][0] - path[start][0], path[i][1] - path[start][1]];
        let [u, v] = offset(end);
        let distance = |i: &usize| {
            let [x, y] = offset(*i);
            let along = ((x * u + y * v) / (u * u + v * v).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
            (x - along * u).hypot(y - along * v)
        };
        match (start + 1..end).max_by(|a, b| distance(a).total_cmp(&distance(b))).filter(|i| distance(i) > TOLERANCE) {
            Some(farthest) => ends.push(farthest),
            None => kept.extend(ends.pop()),
        }
    }
    kept.into_iter().map(|i| path[i]).collect()
}
