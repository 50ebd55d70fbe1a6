//! Sets of monomials as bits, to tell which ones a sum of long rows reaches without looking at each entry again.

use super::monomials::Id;

/// The nonzero words of a fixed set, with their positions.
pub struct Cover(Vec<(usize, u64)>);

impl Cover {
    /// It is shortest if the monomials ascend.
    pub fn new(support: &[Id]) -> Cover {
        let word = |ids: &[Id]| (ids[0] as usize / 64, ids.iter().fold(0, |bits, id| bits | 1 << (id % 64)));
        Cover(support.chunk_by(|a, b| a / 64 == b / 64).map(word).collect())
    }
}

#[derive(Default)]
pub struct Marks {
    words: Vec<u64>,
    /// The positions of the nonzero words.
    used: Vec<usize>,
}

impl Marks {
    #[inline]
    pub fn insert(&mut self, id: Id) {
        self.join(id as usize / 64, 1 << (id % 64));
    }

    pub fn extend(&mut self, cover: &Cover) {
        cover.0.iter().for_each(|(position, bits)| self.join(*position, *bits));
    }

    #[inline]
    fn join(&mut self, position: usize, bits: u64) {
        if self.words.len() <= position {
            self.words.resize(position + 1, 0);
        }
        if self.words[position] == 0 {
            self.used.push(position);
        }
        self.words[position] |= bits;
    }

    /// Empties the set, and gives its monomials ascending.
    pub fn take(&mut self) -> Vec<Id> {
        self.used.sort_unstable();
        let mut ids = Vec::with_capacity(self.used.iter().map(|i| self.words[*i].count_ones() as usize).sum());
        for position in self.used.drain(..) {
            let mut bits = std::mem::take(&mut self.words[position]);
            while bits != 0 {
                ids.push(64 * position as Id + bits.trailing_zeros());
                bits &= bits - 1;
            }
        }
        ids
    }
}
