//! The affine and projective groups over a finite field, as permutations of its points.

use super::{Group, Permutation};
use crate::arith::primes;

/// The affine and projective groups of a line, and the affine group of a space, that have this many points.
pub fn classical_groups(degree: usize) -> Vec<Group> {
    let mut groups = Vec::new();
    if let Some(line) = Line::new(degree) {
        groups.push(Group::new(degree, &line.affine()));
        if line.p < degree {
            let shear = (0..degree).map(|x| line.add(x, x / line.p % line.p)).collect();
            groups.push(groups[0].joined([&shear]));
        }
    }
    if let Some(line) = Line::new(degree - 1) {
        let q = degree - 1;
        let logarithm = |x: usize| line.powers.iter().position(|power| *power == x);
        let reciprocal = (0..q).map(|x| logarithm(x).map_or(q, |k| line.powers[(q - 1 - k) % (q - 1)])).chain([0]);
        let affine = line.affine().into_iter().filter_map(|map| map.resized(degree));
        groups.push(Group::new(degree, &affine.chain([reciprocal.collect()]).collect::<Vec<_>>()));
    }
    groups
}

/// A finite field, whose elements are numbers read as vectors of digits to the base p.
struct Line {
    p: usize,
    /// Of a generator of the multiplicative group.
    powers: Vec<usize>,
}

impl Line {
    fn new(q: usize) -> Option<Line> {
        let [p] = primes::prime_divisors(q as u64)[..] else { return None };
        let mut line = Line { p: p as usize, powers: Vec::new() };
        // The generator shifts the digits up, and adds `tail` for each unit that falls off the top.
        (1..q).find(|tail| {
            let times = |x: &usize| (0..x * line.p / q).fold(x * line.p % q, |sum, _| line.add(sum, *tail));
            let later = std::iter::successors(Some(times(&1)), |x| Some(times(x))).take(q).take_while(|x| *x != 1);
            line.powers = [1].into_iter().chain(later).collect();
            line.powers.len() == q - 1
        })?;
        Some(line)
    }

    fn add(&self, a: usize, b: usize) -> usize {
        if a + b == 0 { 0 } else { (a + b) % self.p + self.p * self.add(a / self.p, b / self.p) }
    }

    /// Adding 1, multiplying by the generator, and raising to the power p.
    fn affine(&self) -> Vec<Permutation> {
        let units = self.powers.len();
        let on_logarithms = |scale: usize, shift: usize| {
            let mut images = vec![0; units + 1];
            (0..units).for_each(|k| images[self.powers[k]] = self.powers[(k * scale + shift) % units]);
            Permutation::from_iter(images)
        };
        vec![(0..=units).map(|x| self.add(x, 1)).collect(), on_logarithms(1, 1), on_logarithms(self.p, 0)]
    }
}
