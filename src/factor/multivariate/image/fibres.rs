//! Dense evaluation: variables take their values one after another, and each leaves fewer terms for the next.

use super::point::Powers;
use crate::arith::Ring;
use crate::poly::{Monomial, Sparse};
use crate::work;

/// Exponents as the digits of one word.
#[derive(Clone, Copy)]
pub struct Digits {
    bits: usize,
}

impl Digits {
    /// With room for one more than each of these degrees. `None` if so many do not fit a word.
    pub fn new(degrees: &Monomial) -> Option<Digits> {
        let bits = (u64::from(*degrees.exponents().iter().max()?) + 1).ilog2() as usize + 1;
        (bits * degrees.variables().count() < 64).then_some(Digits { bits })
    }

    /// The first of the `variables` gives the highest digit.
    pub fn pack(self, monomial: &Monomial, variables: &[usize]) -> u64 {
        variables.iter().fold(0, |key, v| key << self.bits | u64::from(monomial.exponent(*v)))
    }

    /// The key whose only digit is 1 in this place, counted from the lowest.
    pub fn unit(self, place: usize) -> u64 {
        1 << (self.bits * place)
    }

    pub fn get(self, key: u64, place: usize) -> u32 {
        ((key >> (self.bits * place)) & (self.unit(1) - 1)) as u32
    }

    /// Moves the lowest digit up past `count` others.
    fn raise(self, key: u64, count: usize) -> u64 {
        let (moved, rest) = (u64::from(self.get(key, 0)), key >> self.bits);
        let passed = rest & (self.unit(count) - 1);
        (rest - passed) << self.bits | moved << (self.bits * count) | passed
    }
}

/// The terms in runs that differ only in the last variable.
struct Fibres {
    exponents: Vec<u32>,
    lengths: Vec<usize>,
}

impl Fibres {
    /// From ascending keys. Also gives the key of each fibre.
    fn new(digits: Digits, keys: &[u64]) -> (Fibres, Vec<u64>) {
        let runs = keys.chunk_by(|a, b| a >> digits.bits == b >> digits.bits);
        let (lengths, outer) = runs.map(|run| (run.len(), run[0] >> digits.bits)).unzip();
        (Fibres { exponents: keys.iter().map(|key| digits.get(*key, 0)).collect(), lengths }, outer)
    }

    /// The value of each fibre of the terms with these coefficients.
    fn at<R: Ring>(&self, ring: &R, coefficients: &[R::Elem], value: &Powers<R::Elem>) -> Vec<R::Elem> {
        work::poll();
        let (mut end, mut gathered) = (0, Vec::new());
        let sum = |length: &usize| {
            end += length;
            let terms = end - length..end;
            value.dot(ring, &self.exponents[terms.clone()], &coefficients[terms], &mut gathered)
        };
        self.lengths.iter().map(sum).collect()
    }
}

/// A polynomial by ascending keys. Its coefficients may be zero.
pub struct Packed<E> {
    digits: Digits,
    keys: Vec<u64>,
    coefficients: Vec<E>,
}

/// The keys ascending, and where each came from.
fn ascending(keys: Vec<u64>) -> (Vec<u64>, Vec<usize>) {
    let mut numbered: Vec<(u64, usize)> = keys.into_iter().zip(0..).collect();
    numbered.sort_unstable_by_key(|(key, _)| *key);
    numbered.into_iter().unzip()
}

impl<E: Clone + Send + Sync> Packed<E> {
    /// The `variables` hold all that occur.
    pub fn new(digits: Digits, f: &Sparse<E>, variables: &[usize]) -> Self {
        let (keys, sources) = ascending(f.terms().iter().map(|term| digits.pack(&term.monomial, variables)).collect());
        Packed { digits, keys, coefficients: sources.iter().map(|i| f.terms()[*i].coefficient.clone()).collect() }
    }

    /// With a value for the last variable.
    pub fn fixed<R: Ring<Elem = E>>(&self, ring: &R, value: &Powers<E>) -> Self {
        let (fibres, keys) = Fibres::new(self.digits, &self.keys);
        Packed { digits: self.digits, keys, coefficients: fibres.at(ring, &self.coefficients, value) }
    }

    /// With the last variable moved ahead of `count` others.
    pub fn raised(&self, count: usize) -> Self {
        let (keys, sources) = ascending(self.keys.iter().map(|key| self.digits.raise(*key, count)).collect());
        Packed {
            digits: self.digits,
            keys,
            coefficients: sources.iter().map(|i| self.coefficients[*i].clone()).collect(),
        }
    }

    /// What is left at each of the ascending `points`, whose digits choose among the values on the `axes`. The first
    /// axis is that of the last variable, and of a point's highest digit.
    pub fn images<R: Ring<Elem = E>>(&self, ring: &R, axes: &[Vec<Powers<E>>], points: &[u64]) -> Images<E> {
        let (mut levels, mut keys) = (Vec::new(), self.keys.clone());
        for values in axes {
            let (fibres, outer) = Fibres::new(self.digits, &keys);
            levels.push(Level { fibres, values });
            keys = outer;
        }
        Images { keys, coefficients: descend(ring, self.digits, &levels, self.coefficients.clone(), points) }
    }
}

/// Polynomials on the same ascending keys.
pub struct Images<E> {
    pub keys: Vec<u64>,
    pub coefficients: Vec<Vec<E>>,
}

struct Level<'a, E> {
    fibres: Fibres,
    values: &'a [Powers<E>],
}

/// Points that begin with the same digits share the work for those.
fn descend<R: Ring>(
    ring: &R,
    digits: Digits,
    levels: &[Level<R::Elem>],
    coefficients: Vec<R::Elem>,
    points: &[u64],
) -> Vec<Vec<R::Elem>> {
    let Some((Level { fibres, values }, later)) = levels.split_first() else { return vec![coefficients] };
    let choice = |point: &u64| digits.get(*point, later.len()) as usize;
    let groups: Vec<&[u64]> = points.chunk_by(|a, b| choice(a) == choice(b)).collect();
    let group = |index: usize| {
        let value = &values[choice(&groups[index][0])];
        descend(ring, digits, later, fibres.at(ring, &coefficients, value), groups[index])
    };
    work::map_range(coefficients.len() * groups.len() > 100_000, 0..groups.len(), &group)
        .into_iter()
        .flatten()
        .collect()
}
