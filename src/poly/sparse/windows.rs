//! What is left of a sparse dividend, formed for one window of keys at a time. The table of a window stays in the cache,
//! and only the few sums that do not cancel are put in order.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::words::{Sum, Word};
use crate::work;

/// A window holds at least this many terms of the dividend.
const WINDOW: usize = if cfg!(test) { 4 } else { 256 };

pub struct Windows<'a> {
    /// The terms of the dividend below the window.
    own: &'a [Word],
    /// Terms of the quotient, each with the terms of the divisor that take it below the window.
    pending: Vec<(Word, &'a [Word])>,
    floor: u64,
    sums: FxHashMap<u64, i128>,
    /// The keys of the sums.
    heap: BinaryHeap<u64>,
    /// Empty between uses.
    scratch: FxHashMap<u64, i128>,
}

/// Takes from `row` the terms whose product with `term` is not below the `floor`, and gives those products.
fn products_above<'a>(floor: u64, (i, x): Word, row: &mut &'a [Word]) -> impl Iterator<Item = Sum> + use<'a> {
    let (above, below) = row.split_at(row.iter().take_while(|(j, _)| i + j >= floor).count());
    *row = below;
    above.iter().map(move |(j, y)| (i + j, i128::from(x) * i128::from(*y)))
}

impl<'a> Windows<'a> {
    pub fn new(f: &'a [Word]) -> Self {
        let (pending, sums, heap, scratch) = Default::default();
        Windows { own: f, pending, floor: u64::MAX, sums, heap, scratch }
    }

    pub fn pop(&mut self) -> Option<Sum> {
        while self.heap.is_empty() && self.floor > 0 {
            self.open_next();
        }
        self.sums.remove_entry(&self.heap.pop()?)
    }

    fn open_next(&mut self) {
        let (inside, below) = self.own.split_at(self.own.len().min(WINDOW.max(self.pending.len())));
        (self.own, self.floor) = (below, below.first().map_or(0, |(key, _)| key + 1));
        self.scratch.extend(inside.iter().map(|(key, c)| (*key, i128::from(*c))));
        self.pending.retain_mut(|(term, row)| {
            work::poll();
            for (key, product) in products_above(self.floor, *term, row) {
                // Nearly every key is there already, and this is quicker than asking for its entry.
                match self.scratch.get_mut(&key) {
                    Some(sum) => *sum -= product,
                    None => _ = self.scratch.insert(key, -product),
                }
            }
            !row.is_empty()
        });
        self.sums.extend(self.scratch.drain().filter(|(_, sum)| *sum != 0));
        self.heap.extend(self.sums.keys());
    }

    pub fn subtract(&mut self, term: Word, mut row: &'a [Word]) {
        for (key, product) in products_above(self.floor, term, &mut row) {
            match self.sums.entry(key) {
                Entry::Occupied(mut sum) => *sum.get_mut() -= product,
                Entry::Vacant(slot) => {
                    slot.insert(-product);
                    self.heap.push(key);
                }
            }
        }
        self.pending.push((term, row));
    }
}
