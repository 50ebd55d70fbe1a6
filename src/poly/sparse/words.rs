//! Products and exact quotients of polynomials whose monomials and coefficients each fit a word.
//!
//! Sums of products are kept as integers of two words, in an array where the monomials lie close together and
//! otherwise in a hash table. Nothing here depends on the ring, so it is compiled once.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::cuts::Cuts;
use crate::arith::{Ring, Zp};
use crate::work;

/// A packed monomial with its coefficient. Lists of them descend.
pub type Word = (u64, i64);
pub type Sum = (u64, i128);

/// An array is used while it has no more slots than this for each product.
const SLOTS_PER_PRODUCT: u64 = 4;
/// The same for each term of a dividend, and in all.
const SLOTS_PER_TERM: u64 = 32;
const MAX_SLOTS: u64 = 1 << 22;
/// So few copies of a polynomial are merged.
const FEW: usize = 6;

fn length(f: &[Word]) -> i128 {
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

pub enum Quotient {
    Exact(Vec<Word>),
    /// There is a remainder, or a term that is not allowed.
    Refused,
    Overflow,
}

/// What is left of a dividend.
enum Rest<'a> {
    /// By key. The last slot is the largest that is left.
    Array(Vec<i128>),
    /// The keys in the table are those of `own`, and those in the heap.
    Table { sums: FxHashMap<u64, i128>, own: &'a [Word], heap: BinaryHeap<u64> },
}

impl<'a> Rest<'a> {
    fn new(f: &'a [Word]) -> Rest<'a> {
        if f[0].0 >= MAX_SLOTS.min(SLOTS_PER_TERM * f.len() as u64) {
            let sums = f.iter().map(|(key, c)| (*key, i128::from(*c))).collect();
            return Rest::Table { sums, own: f, heap: BinaryHeap::new() };
        }
        let mut slots = vec![0; f[0].0 as usize + 1];
        f.iter().for_each(|(key, c)| slots[*key as usize] = i128::from(*c));
        Rest::Array(slots)
    }

    #[inline]
    fn pop(&mut self) -> Option<Sum> {
        match self {
            Rest::Array(slots) => slots.pop().map(|sum| (slots.len() as u64, sum)),
            Rest::Table { sums, own, heap } => {
                let is_own = own.first().map(|(key, _)| key) > heap.peek();
                sums.remove_entry(&if is_own { own.split_off_first()?.0 } else { heap.pop()? })
            }
        }
    }

    fn subtract(&mut self, (i, x): Word, row: &[Word]) {
        let products = row.iter().map(|(j, y)| (i + j, i128::from(x) * i128::from(*y)));
        match self {
            Rest::Array(slots) => products.for_each(|(key, product)| slots[key as usize] -= product),
            Rest::Table { sums, heap, .. } => products.for_each(|(key, product)| match sums.entry(key) {
                Entry::Occupied(mut sum) => *sum.get_mut() -= product,
                Entry::Vacant(slot) => {
                    slot.insert(-product);
                    heap.push(key);
                }
            }),
        }
    }
}

/// Of nonzero polynomials over Z, or modulo a `characteristic` of which the first coefficient of `g` is a unit. The
/// key of each `allowed` term of the quotient must add to those of `g` as monomials multiply.
pub fn quotient(f: &[Word], g: &[Word], characteristic: u64, allowed: &mut dyn FnMut(u64) -> bool) -> Quotient {
    let ((lead_key, lead), largest) = (g[0], (1 << 126) / length(g));
    let field = (characteristic > 0).then(|| Zp::new(characteristic));
    let inverse = field.and_then(|zp| Some((zp, zp.inv(&zp.small(lead))?)));
    let (mut rest, mut terms) = (Rest::new(f), Vec::new());
    while let Some((key, sum)) = rest.pop() {
        let coefficient = match inverse {
            _ if sum == 0 => continue,
            Some((zp, inverse)) => zp.mul(&(narrowed(sum, zp.p()).unwrap_or(0) as u64), &inverse).into(),
            None if sum % i128::from(lead) == 0 => sum / i128::from(lead),
            None => return Quotient::Refused,
        };
        if coefficient == 0 {
            continue;
        }
        work::poll();
        let Some(key) = key.checked_sub(lead_key).filter(|key| allowed(*key)) else { return Quotient::Refused };
        let Some(word) = i64::try_from(coefficient).ok().filter(|_| coefficient.abs() <= largest) else {
            return Quotient::Overflow;
        };
        rest.subtract((key, word), &g[1..]);
        terms.push((key, word));
    }
    Quotient::Exact(terms)
}
