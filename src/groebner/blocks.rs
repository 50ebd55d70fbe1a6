//! F4's elimination modulo a prime below 2^31, on sixteen rows at once.
//!
//! The reducers are stored by column. The entries that sixteen rows have in a column are then one sum over the
//! earlier columns, which stays in vector registers until it is complete.
//!
//! When the number of new rows has a known bound, random combinations of the rows are reduced first. Reaching the bound
//! proves that they span the same space, and takes about as many combinations as there are new rows.

use std::ops::Range;

use super::matrix::{Matrix, Remainder, Row};
use crate::arith::kernels::rows::{Entry, Line, sweep};
use crate::arith::{Ring, Zp, seeded, sort};
use crate::work;

const LANES: usize = Line::LANES;
const ENTRIES_PER_BAND: usize = if cfg!(test) { 64 } else { 1 << 16 };
const MAX_BANDS: usize = 6;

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

/// A row, as the number that its entries will carry.
struct Source<'a> {
    number: u32,
    columns: &'a [u32],
    coefficients: &'a [u64],
}

impl Source<'_> {
    /// The part that lies in these columns.
    fn within(&self, band: &Range<usize>) -> Source<'_> {
        let [start, end] = [band.start, band.end].map(|bound| self.columns.partition_point(|c| (*c as usize) < bound));
        Source { number: self.number, columns: &self.columns[start..end], coefficients: &self.coefficients[start..end] }
    }

    /// The `columns` are those from the `first` on.
    fn enter(&self, columns: &mut [Vec<Entry>], first: usize) {
        work::poll();
        for (position, coefficient) in self.columns.iter().zip(self.coefficients) {
            columns[*position as usize - first].push(Entry { source: self.number, weight: *coefficient as u32 });
        }
    }
}

/// The entries in each column. Many are sorted a band of columns at a time, which the cores share and the cache holds.
fn by_column(width: usize, rows: &[Source]) -> Vec<Vec<Entry>> {
    let entries: usize = rows.iter().map(|row| row.columns.len()).sum();
    let bands = (entries / ENTRIES_PER_BAND).clamp(1, MAX_BANDS);
    let band = |index: usize| {
        let band = width * index / bands..width * (index + 1) / bands;
        let parts: Vec<Source> = rows.iter().map(|row| row.within(&band)).collect();
        let mut counts = vec![0; band.len()];
        parts.iter().flat_map(|part| part.columns).for_each(|column| counts[*column as usize - band.start] += 1);
        let mut columns: Vec<Vec<Entry>> = counts.into_iter().map(Vec::with_capacity).collect();
        parts.iter().for_each(|part| part.enter(&mut columns, band.start));
        columns
    };
    work::map_range(bands > 1, 0..bands, &band).into_iter().flatten().collect()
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
        sweep(&mut lines, &self.columns, 0, self.zp.p() as u32);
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
            Source { number: columns[0], columns: &columns[1..], coefficients: &coefficients[1..] }
                .enter(&mut self.columns, 0);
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
