//! F4's elimination modulo a prime below 2^31, on sixteen rows at once.
//!
//! The reducers are stored by column. The entries that sixteen rows have in a column are then one sum over the
//! earlier columns, which stays in vector registers until it is complete.
//!
//! When the number of new rows has a known bound, random combinations of the rows are reduced first. Reaching the bound
//! proves that they span the same space, and takes about as many combinations as there are new rows.

use super::bands::{Source, by_column, columns};
use super::matrix::{Matrix, Remainder, Row};
use crate::arith::kernels::rows::{Entry, Line, sweep};
use crate::arith::{Ring, Zp, seeded, sort};
use crate::work;

const LANES: usize = Line::LANES;

/// Whether the matrix has enough rows to repay storing its reducers by column.
pub fn suits(zp: &Zp, matrix: &Matrix) -> bool {
    zp.p() < 1 << 31 && matrix.rows.len() >= 4
}

/// Like [`Matrix::eliminate`].
pub fn eliminate<'a>(zp: &Zp, matrix: &'a Matrix, polynomials: &'a [Vec<u64>]) -> Vec<Remainder<u64>> {
    let (width, count, p) = (matrix.reducers.len(), matrix.rows.len(), zp.p() as u32);
    let (is_large, is_mixed) = (matrix.effort() > 1 << 21, matrix.may_mix && matrix.room < count / 2);
    // The sources of the reducers are their first columns, and those of the rows come after all the columns.
    let entries = |source: u32, row: &'a Row, skipped: usize| Source {
        number: source,
        columns: &row.columns[skipped..],
        coefficients: &polynomials[row.polynomial][skipped..],
    };
    let tails = matrix.reducers.iter().flatten().map(|row| entries(row.columns[0], row, 1));
    let whole_rows = (width as u32..).zip(&matrix.rows).map(|(source, row)| entries(source, row, 0));
    let reducers = by_column(width, &tails.collect::<Vec<_>>());
    let rows = is_mixed.then(|| by_column(width, &whole_rows.collect::<Vec<_>>()));
    let (reducers, rows) = (columns(&reducers), rows.as_deref().map(columns));
    let free: Vec<u32> = (0..width as u32).filter(|column| matrix.reducers[*column as usize].is_none()).collect();
    let reduced = |mut lines: Vec<Line>, start: usize| {
        sweep(&mut lines, &reducers, start, p);
        free.iter().map(|column| lines[*column as usize]).collect::<Vec<_>>()
    };
    let mut echelon = Echelon { zp, columns: vec![Vec::new(); free.len()], pivots: Vec::new(), is_large };
    if let Some(rows) = rows {
        let mixed = |seed: usize| {
            let (mut lines, mut random) = (vec![Line::default(); width + count], seeded(seed as u64));
            for line in &mut lines[width..] {
                (0..LANES).for_each(|lane| line.set(lane, random.below(zp.p())));
            }
            sweep(&mut lines, &rows, 0, p);
            reduced(lines, 0)
        };
        let (mut seeds, mut known) = (0.., None);
        while known.replace(echelon.pivots.len()) != Some(echelon.pivots.len()) && echelon.pivots.len() < matrix.room {
            let blocks = (matrix.room - echelon.pivots.len()).div_ceil(LANES).min(echelon.batch());
            echelon.extend(&seeds.by_ref().take(blocks).collect::<Vec<_>>(), &mixed);
        }
    }
    let block = |first: usize| {
        let (rows, mut lines) = (matrix.rows[first..].iter().take(LANES), vec![Line::default(); width]);
        for (lane, row) in rows.clone().enumerate() {
            let entries = row.columns.iter().zip(&polynomials[row.polynomial]);
            entries.for_each(|(column, value)| lines[*column as usize].set(lane, *value));
        }
        reduced(lines, rows.map(|row| row.columns[0] as usize).min().unwrap_or(0))
    };
    for firsts in (0..count).step_by(LANES).collect::<Vec<_>>().chunks(echelon.batch()) {
        if echelon.pivots.len() < matrix.room {
            echelon.extend(firsts, &block);
        }
    }
    let mut found = echelon.reduced();
    found.iter_mut().flat_map(|rest| &mut rest.columns).for_each(|column| *column = free[*column as usize]);
    sort::by_key(&mut found, |rest| rest.columns[0]);
    found
}

/// The new rows, on the columns that have no reducer.
struct Echelon<'a> {
    zp: &'a Zp,
    /// The same rows by column.
    columns: Vec<Vec<Entry>>,
    /// Monic, with distinct first columns.
    pivots: Vec<Remainder<u64>>,
    is_large: bool,
}

impl Echelon<'_> {
    /// How many blocks to reduce at a time.
    fn batch(&self) -> usize {
        if self.is_large { 2 * work::threads() } else { 1 }
    }

    /// Takes in the `block` of sixteen rows that is numbered from each of the `firsts`.
    fn extend(&mut self, firsts: &[usize], block: &(dyn Fn(usize) -> Vec<Line> + Sync)) {
        let known = self.pivots.len();
        let blocks = work::map_if(self.is_large, firsts, |first| self.cleared(block(*first)));
        for (first, lines) in firsts.iter().zip(blocks).filter(|(_, lines)| !lines.iter().all(Line::is_zero)) {
            let lines = if self.pivots.len() > known { self.cleared(lines) } else { lines };
            self.insert(*first, &lines);
        }
    }

    /// Sixteen rows, reduced by the pivots.
    fn cleared(&self, mut lines: Vec<Line>) -> Vec<Line> {
        sweep(&mut lines, &self.columns.iter().map(Vec::as_slice).collect::<Vec<_>>(), 0, self.zp.p() as u32);
        self.pivots.iter().for_each(|pivot| lines[pivot.columns[0] as usize] = Line::default());
        lines
    }

    /// Takes in sixteen cleared rows, numbered from `first`.
    fn insert(&mut self, first: usize, lines: &[Line]) {
        let (zp, mut dense) = (self.zp, Vec::<(usize, Vec<u64>)>::new());
        let mut held = Line::default();
        for line in lines {
            held.0.as_flattened_mut().iter_mut().zip(line.0.as_flattened()).for_each(|(all, value)| *all |= value);
        }
        for lane in (0..LANES).filter(|lane| held.lane(*lane) != 0) {
            let mut row: Vec<u64> = lines.iter().map(|line| line.lane(lane)).collect();
            for (lead, pivot) in &dense {
                if row[*lead] != 0 {
                    let scale = zp.neg(&row[*lead]);
                    zp.add_scaled(&mut row[*lead..], &scale, pivot);
                }
            }
            let Some(lead) = row.iter().position(|value| *value != 0) else { continue };
            let mut monic = vec![0; row.len() - lead];
            zp.add_scaled(&mut monic, &zp.inv(&row[lead]).expect("the modulus is prime"), &row[lead..]);
            let entries = (lead as u32..).zip(monic.iter().copied()).filter(|(_, value)| *value != 0);
            let (columns, coefficients): (Vec<_>, Vec<_>) = entries.unzip();
            let tail = Source { number: columns[0], columns: &columns[1..], coefficients: &coefficients[1..] };
            tail.entries().for_each(|(column, entry)| self.columns[column].push(entry));
            self.pivots.push(Remainder { row: first + lane, columns, coefficients });
            dense.push((lead, monic));
        }
    }

    /// The pivots, each reduced by the others.
    fn reduced(&self) -> Vec<Remainder<u64>> {
        let blocks: Vec<_> = self.pivots.chunks(LANES).collect();
        let reduced = work::map_if(self.is_large, &blocks, |block| {
            let mut lines = vec![Line::default(); self.columns.len()];
            for (lane, pivot) in block.iter().enumerate() {
                let tail = pivot.columns.iter().zip(&pivot.coefficients).skip(1);
                tail.for_each(|(column, value)| lines[*column as usize].set(lane, *value));
            }
            let lines = self.cleared(lines);
            let row = |(lane, pivot): (usize, &Remainder<u64>)| {
                let tail = (0..).zip(lines.iter().map(|line| line.lane(lane))).filter(|(_, value)| *value != 0);
                let (columns, coefficients) = [(pivot.columns[0], 1)].into_iter().chain(tail).unzip();
                Remainder { row: pivot.row, columns, coefficients }
            };
            block.iter().enumerate().map(row).collect::<Vec<_>>()
        });
        reduced.into_iter().flatten().collect()
    }
}
