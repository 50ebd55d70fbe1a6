//! Cutting the pairs of terms of a product into windows of its monomials, each small enough for the cache.

use std::ops::Range;

use super::keys::Key;
use crate::arith::seeded;

/// About this many pairs stay in the cache.
const WINDOW: u64 = 1 << 14;
const SAMPLES: usize = 8;

pub struct Cuts<K> {
    pub left: Vec<K>,
    pub right: Vec<K>,
    /// The least key of each window but the last.
    floors: Vec<K>,
}

impl<K: Key> Cuts<K> {
    /// For two descending lists. A window has at least about so many pairs for each of their keys.
    pub fn new(left: Vec<K>, right: Vec<K>, pairs_per_key: u64) -> Self {
        let (a, b, mut random) = (left.len() as u64, right.len() as u64, seeded(0));
        let count = (a * b / WINDOW.max(pairs_per_key * (a + b))) as usize;
        let mut sample = || left[random.below(a) as usize].times(&right[random.below(b) as usize]);
        let mut samples: Vec<K> = (0..count * SAMPLES).map(|_| sample()).collect();
        samples.sort_unstable_by(|a, b| b.cmp(a));
        Cuts { floors: samples.into_iter().skip(SAMPLES).step_by(SAMPLES).collect(), left, right }
    }

    pub fn count(&self) -> usize {
        self.floors.len() + 1
    }

    /// For each left key, the right keys that put the product in this window.
    pub fn ranges(&self, window: usize) -> impl Iterator<Item = Range<usize>> {
        self.reach(window).zip(self.reach(window + 1)).map(|(start, end)| start..end)
    }

    /// For each left key, how many right keys put the product in the first `windows` windows.
    fn reach(&self, windows: usize) -> impl Iterator<Item = usize> {
        let floor = windows.checked_sub(1).and_then(|last| self.floors.get(last));
        let mut reach = if windows == 0 { 0 } else { self.right.len() };
        self.left.iter().map(move |key| {
            while reach > 0 && floor.is_some_and(|floor| key.times(&self.right[reach - 1]) < *floor) {
                reach -= 1;
            }
            reach
        })
    }
}
