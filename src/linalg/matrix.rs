//! Dense matrices over a ring. They act on row vectors.

use crate::arith::Ring;
use crate::work;

/// Stored by columns, so that applying it is a dot product for each entry.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix<E> {
    columns: Vec<Vec<E>>,
}

/// The columns of some rows, or the rows of some columns.
pub fn transposed<E: Clone>(lines: &[Vec<E>]) -> Vec<Vec<E>> {
    let length = lines.first().map_or(0, Vec::len);
    (0..length).map(|j| lines.iter().map(|line| line[j].clone()).collect()).collect()
}

impl<E: Clone> Matrix<E> {
    pub fn from_rows(rows: &[Vec<E>]) -> Self {
        Matrix { columns: transposed(rows) }
    }

    pub fn from_columns(columns: Vec<Vec<E>>) -> Self {
        Matrix { columns }
    }

    pub fn columns(&self) -> &[Vec<E>] {
        &self.columns
    }

    /// `vector` times the matrix. Missing entries of `vector` are zero.
    pub fn apply<R: Ring<Elem = E>>(&self, ring: &R, vector: &[E]) -> Vec<E> {
        work::poll();
        self.columns.iter().map(|column| ring.dot(vector, column)).collect()
    }

    /// Prepares to solve `x * self = b` for a square matrix, over a field or a local ring such as Z/p^k.
    pub fn solver<R: Ring<Elem = E>>(&self, ring: &R) -> Option<Solver<E>> {
        Solver::new(ring, &self.columns)
    }
}

/// An LU factorization of a list of linear equations, by Crout's method so that all the work is dot products.
pub struct Solver<E> {
    /// The equation that became pivot i.
    permutation: Vec<usize>,
    lower: Vec<Vec<E>>,
    /// Row i, right of the diagonal.
    upper: Vec<Vec<E>>,
    pivot_inverses: Vec<E>,
}

impl<E: Clone> Solver<E> {
    #[expect(clippy::needless_range_loop, reason = "j is a column, across all the lines")]
    fn new<R: Ring<Elem = E>>(ring: &R, lines: &[Vec<E>]) -> Option<Self> {
        let n = lines.len();
        let mut permutation: Vec<usize> = (0..n).collect();
        let (mut lower, mut upper) = (vec![Vec::new(); n], vec![Vec::new(); n]);
        let mut pivot_inverses = Vec::with_capacity(n);
        for j in 0..n {
            work::poll();
            let mut column = Vec::with_capacity(n);
            for (entry, lower) in permutation.iter().map(|i| &lines[*i][j]).zip(&lower) {
                column.push(ring.sub(entry, &ring.dot(lower, &column)));
            }
            let (pivot, inverse) = (j..n).find_map(|i| Some((i, ring.inv(&column[i])?)))?;
            permutation.swap(j, pivot);
            lower.swap(j, pivot);
            column.swap(j, pivot);
            for (i, entry) in column.into_iter().enumerate() {
                match i.cmp(&j) {
                    std::cmp::Ordering::Less => upper[i].push(entry),
                    std::cmp::Ordering::Equal => (),
                    std::cmp::Ordering::Greater => lower[i].push(ring.mul(&entry, &inverse)),
                }
            }
            pivot_inverses.push(inverse);
        }
        Some(Solver { permutation, lower, upper, pivot_inverses })
    }

    /// Missing entries of `target` are zero.
    pub fn solve<R: Ring<Elem = E>>(&self, ring: &R, target: &[E]) -> Vec<E> {
        work::poll();
        let (mut x, zero) = (Vec::with_capacity(self.lower.len()), ring.zero());
        for (source, lower) in self.permutation.iter().zip(&self.lower) {
            x.push(ring.sub(target.get(*source).unwrap_or(&zero), &ring.dot(lower, &x)));
        }
        for i in (0..x.len()).rev() {
            x[i] = ring.mul(&ring.sub(&x[i], &ring.dot(&self.upper[i], &x[i + 1..])), &self.pivot_inverses[i]);
        }
        x
    }
}
