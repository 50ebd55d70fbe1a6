//! LLL in double precision, on the triangular factor of the basis, with Givens rotations after each swap.

use crate::arith::kernels::vectorized;
use crate::work;

pub type Row = Vec<f64>;

/// Double precision was not enough. The rows still span the same lattice.
#[derive(Debug)]
pub struct Unstable;

#[inline(always)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    // Separate sums let the compiler use vectors without reordering anything.
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (x, y) in a_blocks.iter().zip(b_blocks) {
        for lane in 0..8 {
            sums[lane] += x[lane] * y[lane];
        }
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(x, y)| x * y).sum();
    ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7])) + rest
}

#[inline(always)]
pub fn add_scaled(target: &mut [f64], scale: f64, source: &[f64]) {
    for (t, s) in target.iter_mut().zip(source) {
        *t += scale * s;
    }
}

pub fn magnitude(row: &[f64]) -> f64 {
    row.iter().fold(0.0, |largest, x| if x.abs() > largest { x.abs() } else { largest })
}

pub fn identity(n: usize, scale: f64) -> Vec<Row> {
    (0..n).map(|i| (0..n).map(|j| if i == j { scale } else { 0.0 }).collect()).collect()
}

/// The matrix product.
pub fn product(left: &[Row], right: &[Row]) -> Vec<Row> {
    let mut result = vec![vec![0.0; right[0].len()]; left.len()];
    vectorized(
        #[inline(always)]
        || {
            for (sum, weights) in result.iter_mut().zip(left) {
                work::poll();
                for (weight, row) in weights.iter().zip(right).filter(|(weight, _)| **weight != 0.0) {
                    add_scaled(sum, *weight, row);
                }
            }
        },
    );
    result
}

/// The basis in the coordinates of its own Gram-Schmidt frame: lower triangular.
pub struct Triangle {
    pub rows: Vec<Row>,
}

impl Triangle {
    /// The Lovász constant. A weak reduction is cheaper by more than the extra precision it asks for.
    const DELTA: f64 = 0.75;
    const EXACT: f64 = (1u64 << 52) as f64;

    pub fn new(basis: &[Row]) -> Triangle {
        let mut frame = basis.to_vec();
        let mut rows = vec![vec![0.0; basis.len().next_multiple_of(4)]; basis.len()];
        vectorized(
            #[inline(always)]
            || {
                for j in 0..frame.len() {
                    work::poll();
                    let (done, later) = frame.split_at_mut(j + 1);
                    let (axis, norm) = (&done[j], dot(&done[j], &done[j]).sqrt());
                    rows[j][j] = norm;
                    for (vector, row) in later.iter_mut().zip(&mut rows[j + 1..]) {
                        row[j] = dot(vector, axis) / norm;
                        add_scaled(vector, -row[j] / norm, axis);
                    }
                }
            },
        );
        Triangle { rows }
    }

    /// The length of Gram-Schmidt vector `i`.
    pub fn height(&self, i: usize) -> f64 {
        self.rows[i][i].abs()
    }

    /// Reduces the basis, and does the same exact operations to `integers`, one row for each basis vector.
    pub fn reduce(&mut self, integers: &mut [Row]) -> Result<(), Unstable> {
        let n = self.rows.len();
        let mut sizes: Vec<f64> = integers.iter().map(|row| magnitude(row)).collect();
        vectorized(
            #[inline(always)]
            || {
                let (mut k, mut swaps) = (1, 0);
                while k < n {
                    self.size_reduce(k, k - 1, integers, &mut sizes)?;
                    let (above, left, diagonal) = (self.rows[k - 1][k - 1], self.rows[k][k - 1], self.rows[k][k]);
                    if Self::DELTA * above * above > left * left + diagonal * diagonal {
                        self.swap(k);
                        integers.swap(k - 1, k);
                        sizes.swap(k - 1, k);
                        k = (k - 1).max(1);
                        swaps += 1;
                        if swaps > 1000 * n * n {
                            return Err(Unstable);
                        }
                    } else {
                        work::poll();
                        for j in (0..k - 1).rev() {
                            self.size_reduce(k, j, integers, &mut sizes)?;
                        }
                        k += 1;
                    }
                }
                Ok(())
            },
        )
    }

    #[inline(always)]
    fn size_reduce(&mut self, k: usize, j: usize, integers: &mut [Row], sizes: &mut [f64]) -> Result<(), Unstable> {
        let (entry, pivot) = (self.rows[k][j], self.rows[j][j]);
        if entry.abs() <= 0.55 * pivot.abs() {
            return Ok(());
        }
        let multiple = (entry / pivot).round_ties_even();
        // `sizes` only bounds the rows, and is refreshed when the bound no longer shows the step exact.
        let fits = |sizes: &[f64]| sizes[k] + multiple.abs() * sizes[j] < Self::EXACT;
        if !fits(sizes) {
            (sizes[k], sizes[j]) = (magnitude(&integers[k]), magnitude(&integers[j]));
            if !fits(sizes) {
                return Err(Unstable);
            }
        }
        sizes[k] += multiple.abs() * sizes[j];
        let (earlier, later) = self.rows.split_at_mut(k);
        add_scaled_blocks(&mut later[0], -multiple, &earlier[j][..(j + 1).next_multiple_of(4)]);
        let (earlier, later) = integers.split_at_mut(k);
        add_scaled(&mut later[0], -multiple, &earlier[j]);
        Ok(())
    }

    #[inline(always)]
    fn swap(&mut self, k: usize) {
        self.rows.swap(k - 1, k);
        let (x, y) = (self.rows[k - 1][k - 1], self.rows[k - 1][k]);
        let norm = (x * x + y * y).sqrt();
        let (cosine, sine) = (x / norm, y / norm);
        for row in &mut self.rows[k - 1..] {
            let pair = &mut row[k - 1..=k];
            (pair[0], pair[1]) = (cosine * pair[0] + sine * pair[1], cosine * pair[1] - sine * pair[0]);
        }
        self.rows[k - 1][k] = 0.0;
    }
}

#[inline(always)]
fn add_scaled_blocks(target: &mut [f64], scale: f64, source: &[f64]) {
    for (t, s) in target.as_chunks_mut::<4>().0.iter_mut().zip(source.as_chunks::<4>().0) {
        *t = [t[0] + scale * s[0], t[1] + scale * s[1], t[2] + scale * s[2], t[3] + scale * s[3]];
    }
}
