//! Counts of what an algebra has computed and reused.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// One kind of thing that a field holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CacheEntry {
    pub name: &'static str,
    /// How many are held: polynomials, monomials, table rows or images.
    pub held: usize,
    pub computed: u64,
    pub reused: u64,
}

#[derive(Default)]
pub struct Tally {
    computed: AtomicU64,
    reused: AtomicU64,
}

impl Tally {
    pub fn computed(&self) {
        self.computed.fetch_add(1, Relaxed);
    }

    pub fn reused(&self, times: usize) {
        self.reused.fetch_add(times as u64, Relaxed);
    }

    pub fn entry(&self, name: &'static str, held: usize) -> CacheEntry {
        CacheEntry { name, held, computed: self.computed.load(Relaxed), reused: self.reused.load(Relaxed) }
    }
}
