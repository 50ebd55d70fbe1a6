//! The linear algebra of F4. A row is a multiple of a known polynomial, so it only lists where that polynomial's
//! coefficients go, and the same matrix serves every prime.

use super::sums::{Scalar, Sums};
use crate::arith::{Ring, sort};
use crate::work;

pub struct Row {
    pub polynomial: usize,
    /// Ascending, as the monomials descend.
    pub columns: Vec<u32>,
}

pub struct Matrix {
    /// For each column, a monic row that begins there.
    pub reducers: Vec<Option<Row>>,
    pub rows: Vec<Row>,
    /// No more than this many rows are independent modulo the reducers.
    pub room: usize,
    /// Whether the rows may be combined at will, which leaves [`Remainder::row`] without meaning.
    pub may_mix: bool,
}

/// What is left of one of [`Matrix::rows`].
pub struct Remainder<E> {
    pub row: usize,
    pub columns: Vec<u32>,
    pub coefficients: Vec<E>,
}

/// A sparse row, borrowed.
type Entries<'a, E> = (&'a [u32], &'a [E]);

impl<E> Remainder<E> {
    fn entries(&self) -> Entries<'_, E> {
        (&self.columns, &self.coefficients)
    }
}

/// A dense row that is empty between uses.
struct Accumulator<'a, S: Sums> {
    sums: &'a S,
    slots: Vec<S::Sum>,
}

impl<'a, S: Sums> Accumulator<'a, S> {
    fn new(sums: &'a S, width: usize) -> Self {
        Accumulator { sums, slots: vec![S::Sum::default(); width] }
    }

    #[inline]
    fn add(&mut self, scale: &Scalar<S>, (columns, coefficients): Entries<Scalar<S>>) {
        self.sums.add_row(&mut self.slots, scale, columns, coefficients);
    }

    /// Clears every column of a nonempty row that has a `pivot`.
    fn reduce<'p>(
        &mut self,
        row: usize,
        entries: Entries<Scalar<S>>,
        pivot: impl Fn(usize) -> Option<Entries<'p, Scalar<S>>>,
    ) -> Remainder<Scalar<S>>
    where
        Scalar<S>: 'p,
    {
        work::poll();
        let ring = self.sums.ring();
        self.add(&ring.one(), entries);
        let mut rest = Remainder { row, columns: Vec::new(), coefficients: Vec::new() };
        for column in entries.0[0] as usize..self.slots.len() {
            let Some(value) = self.sums.take(&mut self.slots[column]) else { continue };
            if let Some((columns, coefficients)) = pivot(column) {
                self.add(&ring.neg(&value), (&columns[1..], &coefficients[1..]));
            } else {
                rest.columns.push(column as u32);
                rest.coefficients.push(value);
            }
        }
        rest
    }
}

impl Matrix {
    /// The most products that its elimination can take, but for those among the new rows.
    pub fn effort(&self) -> u64 {
        let size: usize = self.reducers.iter().flatten().map(|row| row.columns.len()).sum();
        (size + self.reducers.len()) as u64 * self.rows.len() as u64
    }

    /// The reduced echelon form of the rows modulo the reducers, by ascending first column. `None` when a pivot is
    /// not a unit, as can happen in a number field modulo a prime.
    pub fn eliminate<S: Sums>(&self, sums: &S, polynomials: &[Vec<Scalar<S>>]) -> Option<Vec<Remainder<Scalar<S>>>> {
        let (ring, width) = (sums.ring(), self.reducers.len());
        let mut accumulator = Accumulator::new(sums, width);
        let mut found: Vec<Remainder<Scalar<S>>> = Vec::new();
        let mut pivots: Vec<Option<usize>> = vec![None; width];
        let (indices, is_large): (Vec<usize>, _) = ((0..self.rows.len()).collect(), self.effort() > 1 << 21);
        let batches = indices.chunks(if self.room < indices.len() { 16 * work::threads() } else { usize::MAX });
        for rest in batches.flat_map(|batch| self.remainders(sums, polynomials, batch, is_large)) {
            let mut rest = accumulator.reduce(rest.row, rest.entries(), |c| Some(found[pivots[c]?].entries()));
            let Some(lead) = rest.coefficients.first() else { continue };
            let inverse = ring.inv(lead)?;
            rest.coefficients.iter_mut().for_each(|c| *c = ring.mul(c, &inverse));
            pivots[rest.columns[0] as usize] = Some(found.len());
            found.push(rest);
            if found.len() == self.room {
                break;
            }
        }
        for (lead, index) in pivots.iter().enumerate().rev().filter_map(|(lead, index)| Some((lead, (*index)?))) {
            let later = |c: usize| Some(found[pivots[c].filter(|_| c != lead)?].entries());
            found[index] = accumulator.reduce(found[index].row, found[index].entries(), later);
        }
        sort::by_key(&mut found, |rest| rest.columns[0]);
        Some(found)
    }

    /// Those of the rows at `indices` that the reducers leave nonzero.
    fn remainders<S: Sums>(
        &self,
        sums: &S,
        polynomials: &[Vec<Scalar<S>>],
        indices: &[usize],
        is_large: bool,
    ) -> Vec<Remainder<Scalar<S>>> {
        let chunks: Vec<&[usize]> = indices.chunks(if is_large { 8 } else { usize::MAX }).collect();
        let reduced = work::map_if(is_large, &chunks, |chunk| {
            let mut accumulator = Accumulator::new(sums, self.reducers.len());
            let reducer =
                |c: usize| self.reducers[c].as_ref().map(|row| (&row.columns[..], &polynomials[row.polynomial][..]));
            let reduce = |i: &usize| {
                accumulator.reduce(*i, (&self.rows[*i].columns, &polynomials[self.rows[*i].polynomial]), reducer)
            };
            chunk.iter().map(reduce).collect::<Vec<_>>()
        });
        reduced.into_iter().flatten().filter(|rest| !rest.columns.is_empty()).collect()
    }
}
