//! Products of polynomials whose monomials and coefficients each fit a word.
//!
//! Sums of products are kept as integers of two words, in an array where the monomials lie close together and
//! otherwise in a hash table. Dense polynomials with half words for coefficients go on vector lanes. Nothing here
//! depends on the ring, so it is compiled once.

use rustc_hash::FxHashMap;

use super::cuts::Cuts;
use crate::arith::kernels::runs::{self, Run};
use crate::work;

/// A packed monomial with its coefficient. Lists of them descend.
pub type Word = (u64, i64);
pub type Sum = (u64, i128);

/// An array is used while it has no more slots than this for each product.
const SLOTS_PER_PRODUCT: u64 = 4;
pub const MAX_SLOTS: u64 = 1 << 22;
/// So few copies of a polynomial are merged.
const FEW: usize = 6;

/// The terms four at a time, if they are half words and mostly have neighbours. The keys must fit an array.
pub fn runs(f: &[Word]) -> Option<Vec<Run>> {
    let mut runs = Vec::<Run>::new();
    for (key, value) in f.iter().rev() {
        let (position, value) = (*key as usize, i32::try_from(*value).ok()?);
        match runs.last_mut().filter(|run| position < run.start + 4) {
            Some(run) => run.values[position - run.start] = value,
            None => runs.push(Run { start: position, values: [value, 0, 0, 0] }),
        }
    }
    (3 * runs.len() <= 2 * f.len()).then_some(runs)
}

pub fn length(f: &[Word]) -> i128 {
    f.iter().map(|(_, c)| i128::from(*c).abs()).sum()
}

/// The sum of the products, without zeros. `None` if a coefficient could overflow.
pub fn dot(pairs: &[[&[Word]; 2]]) -> Option<Vec<Sum>> {
    let (mut sums, mut bound) = (Vec::new(), 0i128);
    for [a, b] in pairs.iter().filter(|[a, b]| !a.is_empty() && !b.is_empty()) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        bound = bound.checked_add(length(short).checked_mul(long.iter().map(|(_, c)| i128::from(*c).abs()).max()?)?)?;
        if short.len() <= FEW {
            for (i, x) in *short {
                work::poll();
                sums.extend(long.iter().map(|(j, y)| (i + j, i128::from(*x) * i128::from(*y))));
            }
        } else if let Some(product) = (bound <= i64::MAX.into()).then(|| by_runs(short, long)).flatten() {
            sums.extend(product);
        } else {
            by_windows(short, long).into_iter().for_each(|mut window| sums.append(&mut window));
        }
    }
    // The sort finds the runs and merges them.
    sums.sort_by_key(|(key, _)| !key);
    sums.dedup_by(|next, kept| {
        kept.1 += if next.0 == kept.0 { next.1 } else { 0 };
        next.0 == kept.0
    });
    sums.retain(|(_, sum)| *sum != 0);
    Some(sums)
}

/// For sums that fit a word.
fn by_runs(short: &[Word], long: &[Word]) -> Option<Vec<Sum>> {
    let top = short[0].0 + long[0].0;
    (top < MAX_SLOTS.min(short.len() as u64 * long.len() as u64)).then_some(())?;
    let (runs, mut slots) = (runs(long)?, vec![0; top as usize + 4]);
    for (key, value) in short {
        work::poll();
        runs::add_multiple(&mut slots[*key as usize..], i32::try_from(*value).ok()?, &runs);
    }
    let nonzero = slots.into_iter().enumerate().rev().filter(|(_, sum)| *sum != 0);
    Some(nonzero.map(|(key, sum)| (key as u64, sum.into())).collect())
}

fn by_windows(short: &[Word], long: &[Word]) -> Vec<Vec<Sum>> {
    let keys = |f: &[Word]| f.iter().map(|(key, _)| *key).collect();
    let is_dense = short[0].0 + long[0].0 < short.len() as u64 * long.len() as u64;
    let cuts = Cuts::new(keys(short), keys(long), if is_dense { 64 } else { 8 });
    let indices: Vec<usize> = (0..cuts.count()).collect();
    work::map_if(short.len() as u64 * long.len() as u64 > 1 << 16, &indices, |index| {
        let rows = short.iter().zip(cuts.ranges(*index)).map(|(term, range)| (*term, &long[range]));
        window(&rows.filter(|(_, row)| !row.is_empty()).collect::<Vec<_>>()).unwrap_or_default()
    })
}

/// The sum of each term times its row. `None` if there are no rows.
fn window(rows: &[(Word, &[Word])]) -> Option<Vec<Sum>> {
    let high = rows.iter().map(|((key, _), row)| key + row[0].0).max()?;
    let low = rows.iter().map(|((key, _), row)| key + row[row.len() - 1].0).min()?;
    let products: usize = rows.iter().map(|(_, row)| row.len()).sum();
    if high - low < SLOTS_PER_PRODUCT * products as u64 {
        let mut slots = vec![0i128; (high - low) as usize + 1];
        for ((i, x), row) in rows {
            row.iter().for_each(|(j, y)| slots[(high - i - j) as usize] += i128::from(*x) * i128::from(*y));
        }
        return Some((low..=high).rev().zip(slots).filter(|(_, sum)| *sum != 0).collect());
    }
    let mut table = FxHashMap::<u64, i128>::with_capacity_and_hasher(products / 2, Default::default());
    for ((i, x), row) in rows {
        row.iter().for_each(|(j, y)| *table.entry(i + j).or_default() += i128::from(*x) * i128::from(*y));
    }
    let mut sums: Vec<Sum> = table.into_iter().filter(|(_, sum)| *sum != 0).collect();
    sums.sort_unstable_by_key(|(key, _)| !key);
    Some(sums)
}

/// A sum as a word, modulo the characteristic unless that is 0.
pub fn narrowed(sum: i128, characteristic: u64) -> Option<i64> {
    match i64::try_from(sum) {
        Ok(word) => Some(word.checked_rem_euclid(characteristic as i64).unwrap_or(word)),
        Err(_) => sum.checked_rem_euclid(characteristic.into()).map(|rest| rest as i64),
    }
}
