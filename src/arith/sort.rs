//! Stable sorts that are compiled once.
//!
//! The standard one adds ten kilobytes of code at each call, and again for each ring, which made up a tenth of the
//! build. It is still the one to use where sorting takes a noticeable part of the time.

use std::cmp::Ordering;

pub fn by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let sources = ranking(items.len(), &|i, j| compare(&items[i], &items[j]));
    permute(sources, &mut |i, j| items.swap(i, j));
}

pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    by(items, |a, b| key(a).cmp(&key(b)));
}

/// The positions of the items, in the order that they should take.
fn ranking(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..count).collect();
    positions.sort_by(|i, j| compare(*i, *j));
    positions
}

/// Brings the item at `sources[i]` to position i, one cycle at a time.
pub fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut position = start;
        while sources[position] != start {
            let source = std::mem::replace(&mut sources[position], position);
            swap(position, source);
            position = source;
        }
        sources[position] = position;
    }
}
