//! The resultant as the determinant of Bézout's matrix, expanded by minors.
//!
//! Nothing is divided, and each product has an entry of the matrix for one factor. So when the coefficients are sparse
//! in many variables, no polynomial on the way is much larger than the result.

use std::collections::BTreeMap;

use super::{PHASE, Polynomial};
use crate::arith::Ring;
use crate::field::Field;
use crate::poly::Sparse;
use crate::work;

/// There is a minor for each set of columns.
pub const MAX_DEGREE: usize = 12;

/// From the coefficients, of which `b` has at least two and no more than `a`.
pub fn resultant(field: &Field, a: &[Polynomial], b: &[Polynomial]) -> Polynomial {
    let (size, rows) = (a.len() - 1, bezout(field, a, b));
    // The minors of the rows so far, by their columns.
    let mut minors = BTreeMap::from([(0u32, Sparse::constant(field, field.one()))]);
    for (done, row) in rows.iter().enumerate() {
        work::progress(PHASE, done, Some(size));
        let signed = [row.clone(), row.iter().map(|entry| entry.neg(field)).collect()];
        let minor = |columns: &u32| {
            let pair = |j: usize| {
                let entry = &signed[(columns >> (j + 1)).count_ones() as usize % 2][j];
                Some([entry, minors.get(&(columns ^ 1 << j))?]).filter(|_| !entry.is_zero())
            };
            (*columns, Sparse::dot(field, &(0..size).filter_map(pair).collect::<Vec<_>>()))
        };
        let sets: Vec<u32> = (0..1u32 << size).filter(|columns| columns.count_ones() as usize == done + 1).collect();
        let is_large = minors.values().map(|minor| minor.terms().len()).sum::<usize>() > 500;
        minors = work::map_if(is_large, &sets, minor).into_iter().filter(|(_, minor)| !minor.is_zero()).collect();
    }
    minors.into_values().next().unwrap_or_default()
}

/// The rows of Sylvester's matrix that hold `b`, once those that hold `a` have cleared their high columns.
fn bezout(field: &Field, a: &[Polynomial], b: &[Polynomial]) -> Vec<Vec<Polynomial>> {
    let (m, n, zero) = (a.len() - 1, b.len() - 1, Sparse::zero());
    let shifted = |shift: usize, j: usize| j.checked_sub(shift).and_then(|j| b.get(j)).unwrap_or(&zero);
    let mut rows: Vec<Vec<_>> = (0..m - n).map(|shift| (0..m).map(|j| shifted(shift, j).clone()).collect()).collect();
    for k in 0..n {
        let entry = |j: usize| {
            let cross = a[m - k].mul(field, shifted(m - n, j)).sub(field, &b[n - k].mul(field, &a[j]));
            if k > 0 && j > 0 { cross.add(field, &rows[rows.len() - 1][j - 1]) } else { cross }
        };
        let row = (0..m).map(entry).collect();
        rows.push(row);
    }
    rows
}
