//! Rigorous bounds on a basis from floating-point arithmetic.
//!
//! For any unit lower triangular X, the rows of X·B have the Gram-Schmidt vectors of B. With X from an approximate
//! orthogonalization they are nearly orthogonal, which can be checked with all rounding errors bounded: X·B = D·N
//! for a diagonal D and an N whose singular values are at least some s.

use super::float::{self, Row, Triangle};
use crate::arith::kernels::vectorized;

pub struct Certificate {
    transform: Vec<Row>,
    /// The diagonal of s·D: lower bounds on the lengths of the Gram-Schmidt vectors.
    pub heights: Vec<f64>,
}

impl Certificate {
    /// The entries of `basis` may be off by a rounding or two. `None` when it is too badly conditioned.
    pub fn new(basis: &[Row], triangle: &Triangle) -> Option<Certificate> {
        let (n, width) = (basis.len(), basis[0].len());
        let rounding = 4.0 * (n + width) as f64 * f64::EPSILON;
        vectorized(
            #[inline(always)]
            || {
                let mut transform = float::identity(n, 1.0);
                for i in 1..n {
                    let (earlier, later) = transform.split_at_mut(i);
                    for (j, row) in earlier.iter().enumerate() {
                        float::add_scaled(&mut later[0], -triangle.rows[i][j] / triangle.rows[j][j], &row[..=j]);
                    }
                }
                let rows = float::product(&transform, basis);
                let lengths: Vec<f64> = basis.iter().map(|row| float::dot(row, row).sqrt()).collect();
                let norms: Vec<f64> = rows.iter().map(|row| float::dot(row, row).sqrt()).collect();
                let (mut skew, mut error) = (0.0, 0.0);
                for i in 0..n {
                    crate::work::poll();
                    let spread: f64 = transform[i].iter().zip(&lengths).map(|(x, length)| x.abs() * length).sum();
                    error += (rounding * spread / norms[i]).powi(2);
                    for j in 0..i {
                        skew += 2.0 * (float::dot(&rows[i], &rows[j]).abs() / (norms[i] * norms[j]) + rounding).powi(2);
                    }
                }
                // The constant covers the rounding of these sums themselves.
                let least = (1.0 - skew.sqrt()).sqrt() - error.sqrt() - 1e-6;
                (least > 0.5)
                    .then(|| Certificate { transform, heights: norms.iter().map(|norm| norm * least).collect() })
            },
        )
    }

    /// Of a square basis: an upper bound on the length of each column of its inverse.
    pub fn dual_lengths(&self) -> Vec<f64> {
        let squares =
            |j: usize| self.transform.iter().zip(&self.heights).map(|(row, h)| (row[j] / h).powi(2)).sum::<f64>();
        (0..self.heights.len()).map(|j| squares(j).sqrt()).collect()
    }
}
