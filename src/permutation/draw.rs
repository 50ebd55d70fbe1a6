//! Random choices from lists.

use crate::arith::Random;

/// For a list that is not empty.
pub fn choose<'a, T>(items: &'a [T], random: &mut Random) -> &'a T {
    &items[random.below(items.len() as u64) as usize]
}

pub fn shuffle<T>(items: &mut [T], random: &mut Random) {
    (1..items.len()).for_each(|i| items.swap(i, random.below(i as u64 + 1) as usize));
}
