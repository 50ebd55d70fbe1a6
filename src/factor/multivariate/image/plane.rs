//! Polynomials in the main variable x and one other, y.

use super::point::Powers;
use crate::arith::Ring;
use crate::poly::{Dense, dense};
use crate::work;

/// The coefficient of each power of x, as a polynomial in y. The last is not zero.
pub type Plane<R> = Vec<Dense<R>>;

/// The same with the zeros left out.
pub struct Slice<E> {
    /// By ascending power of x, and never empty.
    pub rows: Vec<Row<E>>,
}

pub struct Row<E> {
    pub x: usize,
    /// Ascending, and never empty.
    pub exponents: Vec<u32>,
    pub values: Vec<E>,
}

impl<E: Clone> Row<E> {
    /// With zeros in its gaps, if those are few.
    fn filled<R: Ring<Elem = E>>(self, ring: &R) -> Self {
        let (count, length) = (self.values.len(), self.exponents[self.exponents.len() - 1] as usize + 1);
        if count == length || length > 2 * count {
            return self;
        }
        let values = dense::padded(ring, &self.to_dense(ring), length);
        Row { x: self.x, exponents: (0..length as u32).collect(), values }
    }

    pub fn to_dense<R: Ring<Elem = E>>(&self, ring: &R) -> Dense<R> {
        let mut row = vec![ring.zero(); self.exponents[self.exponents.len() - 1] as usize + 1];
        self.exponents.iter().zip(&self.values).for_each(|(e, value)| row[*e as usize] = value.clone());
        dense::trimmed(ring, row)
    }
}

impl<E: Clone> Slice<E> {
    /// From ascending exponents of x and y, and a value for each.
    pub fn new<R: Ring<Elem = E>>(ring: &R, cells: &[[u32; 2]], values: &mut dyn Iterator<Item = &E>) -> Self {
        let row = |cells: &[[u32; 2]]| Row {
            x: cells[0][0] as usize,
            exponents: cells.iter().map(|[_, y]| *y).collect(),
            values: values.take(cells.len()).cloned().collect(),
        };
        Slice { rows: cells.chunk_by(|a, b| a[0] == b[0]).map(row).map(|row| row.filled(ring)).collect() }
    }

    pub fn lead(&self) -> &Row<E> {
        &self.rows[self.rows.len() - 1]
    }

    pub fn height(&self) -> u32 {
        self.rows.iter().filter_map(|row| row.exponents.last().copied()).max().unwrap_or(0)
    }

    /// `None` when the degree in x has dropped.
    pub fn to_plane<R: Ring<Elem = E>>(&self, ring: &R) -> Option<Plane<R>> {
        let mut plane = vec![Vec::new(); self.lead().x + 1];
        self.rows.iter().for_each(|row| plane[row.x] = row.to_dense(ring));
        (!plane[self.lead().x].is_empty()).then_some(plane)
    }

    /// The polynomial in x at one value of y.
    pub fn at<R: Ring<Elem = E>>(&self, ring: &R, y: &Powers<E>) -> Dense<R> {
        let (mut image, mut powers) = (vec![ring.zero(); self.lead().x + 1], Vec::new());
        self.rows.iter().for_each(|row| image[row.x] = y.dot(ring, &row.exponents, &row.values, &mut powers));
        dense::trimmed(ring, image)
    }
}

/// The degree in y.
pub fn height<E>(f: &[Vec<E>]) -> usize {
    f.iter().map(|row| dense::degree(row)).max().unwrap_or(0)
}

/// Exchanges x and y.
pub fn transposed<R: Ring>(ring: &R, f: &[Dense<R>]) -> Plane<R> {
    let column = |k: usize| dense::map(ring, f, |row| row.get(k).cloned().unwrap_or_else(|| ring.zero()));
    work::poll();
    (0..f.iter().map(Vec::len).max().unwrap_or(0)).map(column).collect()
}

/// `f` times y + `c`.
pub fn times_linear<R: Ring>(ring: &R, f: &[R::Elem], c: &R::Elem) -> Dense<R> {
    work::poll();
    let mut product: Vec<_> = [ring.zero()].into_iter().chain(f.iter().cloned()).collect();
    ring.add_scaled(&mut product, c, f);
    product
}

/// With y + `c` in place of y.
pub fn shifted<R: Ring>(ring: &R, f: &[Dense<R>], c: &R::Elem) -> Plane<R> {
    const BLOCK: usize = 128;
    // Short pieces are combinations of the first powers of y + c, and long rows are joined from them by halves.
    let mut powers = vec![vec![ring.one()]];
    for k in 0..height(f).min(BLOCK) {
        powers.push(times_linear(ring, &powers[k], c));
    }
    let table: Vec<Vec<_>> = (0..powers.len()).map(|j| powers[j..].iter().map(|p| p[j].clone()).collect()).collect();
    let mut strides = powers.split_off(powers.len() - 1);
    while BLOCK << strides.len() <= height(f) {
        strides.push(dense::pow(ring, &strides[strides.len() - 1], 2));
    }
    let piece = |a: &[R::Elem]| dense::trimmed(ring, (0..a.len()).map(|j| ring.dot(&a[j..], &table[j])).collect());
    let row = |row: &Dense<R>| {
        work::poll();
        let mut pieces: Vec<_> = row.chunks(BLOCK).map(piece).collect();
        for stride in &strides {
            let join = |pair: &[Dense<R>]| match pair {
                [low, high] => dense::add(ring, low, &dense::mul(ring, high, stride)),
                _ => pair[0].clone(),
            };
            if pieces.len() > 1 {
                pieces = pieces.chunks(2).map(join).collect();
            }
        }
        pieces.pop().unwrap_or_default()
    };
    f.iter().map(row).collect()
}

/// `f` over the gcd of its rows.
pub fn primitive<R: Ring>(ring: &R, f: Plane<R>) -> Option<Plane<R>> {
    let mut content = dense::monic(ring, f.iter().filter(|row| !row.is_empty()).min_by_key(|row| row.len())?)?;
    while content.len() > 1 {
        let quotients = f.iter().map(|row| dense::exact_quo(ring, row, &content).ok_or(row));
        match quotients.collect() {
            Ok(primitive) => return Some(primitive),
            Err(row) => content = dense::try_gcd(ring, row, &content)?,
        }
    }
    Some(f)
}
