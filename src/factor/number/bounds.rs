//! Bounds on complex absolute values, all as base-2 logarithms.

use num_bigint::BigInt;

use crate::arith::{Integers, integer};
use crate::poly::dense;

/// The least concave function above the given sizes, whose first and last are finite.
fn newton_polygon(sizes: &[f64]) -> Vec<f64> {
    let slope = |i: usize, j: usize| (sizes[j] - sizes[i]) / (j - i) as f64;
    let mut corners: Vec<usize> = Vec::new();
    for k in (0..sizes.len()).filter(|k| sizes[*k].is_finite()) {
        while matches!(corners[..], [.., i, j] if slope(i, j) <= slope(j, k)) {
            corners.pop();
        }
        corners.push(k);
    }
    let edges = corners
        .windows(2)
        .flat_map(|edge| (edge[0]..edge[1]).map(|k| sizes[edge[0]] + slope(edge[0], edge[1]) * (k - edge[0]) as f64));
    edges.chain(sizes.last().copied()).collect()
}

/// Bounds each coefficient of a sum of F/(x - ρ) over any roots ρ of F, given bounds on the coefficients of F and
/// F(0) ≠ 0.
///
/// Coefficient k is Σ F_i ρ^(i-k-1) over i > k, and also minus that sum over i ≤ k. Depending on the size of ρ, one
/// of the two has every term below the Newton polygon at k + 1.
pub fn cofactor_sums(sizes: &[f64]) -> Vec<f64> {
    let terms = 2.0 * (dense::degree(sizes) as f64).log2();
    newton_polygon(sizes)[1..].iter().map(|height| height + terms + 0.01).collect()
}

/// Bounds the roots: Fujiwara's bound, whose factor 2 shrinks under Graeffe's root squaring.
pub fn roots(f: &[BigInt]) -> f64 {
    const SQUARINGS: i32 = 4;
    let squared = (0..SQUARINGS).fold(f.to_vec(), |f, _| {
        let mirrored: Vec<BigInt> =
            f.iter().enumerate().map(|(i, c)| if i % 2 == 1 { -c } else { c.clone() }).collect();
        dense::deflate(&dense::mul(&Integers, &f, &mirrored), 2)
    });
    let (n, lead) = (dense::degree(f), integer::log2(&squared[squared.len() - 1]));
    let ratios = (0..n).map(|i| (integer::log2(&squared[i]) - lead) / (n - i) as f64);
    (ratios.fold(-1e6, f64::max) + 1.01) / 2f64.powi(SQUARINGS)
}
