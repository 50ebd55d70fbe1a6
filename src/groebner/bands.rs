//! The rows of a matrix, stored by column.

use std::ops::Range;

use crate::arith::kernels::rows::Entry;
use crate::work;

/// The fewest entries that a band of columns must have in all, and for each row.
const LEAST_BAND: usize = if cfg!(test) { 64 } else { 1 << 16 };
const LEAST_PIECE: usize = if cfg!(test) { 1 } else { 32 };
const MAX_BANDS: usize = 6;

/// A row, as the number that its entries will carry.
pub struct Source<'a> {
    pub number: u32,
    pub columns: &'a [u32],
    pub coefficients: &'a [u64],
}

impl Source<'_> {
    /// The part that lies in these columns.
    fn within(&self, band: &Range<usize>) -> Source<'_> {
        let [start, end] = [band.start, band.end].map(|bound| self.columns.partition_point(|c| (*c as usize) < bound));
        Source { number: self.number, columns: &self.columns[start..end], coefficients: &self.coefficients[start..end] }
    }

    pub fn entries(&self) -> impl Iterator<Item = (usize, Entry)> {
        let entry = |weight: &u64| Entry { source: self.number, weight: *weight as u32 };
        self.columns.iter().map(|column| *column as usize).zip(self.coefficients.iter().map(entry))
    }
}

/// The entries of some neighbouring columns, end to end.
pub struct Band {
    entries: Vec<Entry>,
    ends: Vec<usize>,
}

impl Band {
    /// The rows lie within the `columns`.
    fn new(columns: Range<usize>, rows: &[Source]) -> Band {
        let mut cursors = vec![0; columns.len()];
        for row in rows {
            row.columns.iter().for_each(|column| cursors[*column as usize - columns.start] += 1);
        }
        let total = cursors.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        let mut entries = vec![Entry { source: 0, weight: 0 }; total];
        for row in rows {
            work::poll();
            for (column, entry) in row.entries() {
                let cursor = &mut cursors[column - columns.start];
                entries[*cursor] = entry;
                *cursor += 1;
            }
        }
        Band { entries, ends: cursors }
    }
}

/// Sorts the entries by column. Long rows are cut into bands, which the cores share.
pub fn by_column(width: usize, rows: &[Source]) -> Vec<Band> {
    let entries: usize = rows.iter().map(|row| row.columns.len()).sum();
    let count = (entries / LEAST_BAND.max(LEAST_PIECE * rows.len())).min(MAX_BANDS);
    if count < 2 {
        return vec![Band::new(0..width, rows)];
    }
    work::map_range(true, 0..count, &|index| {
        let band = width * index / count..width * (index + 1) / count;
        Band::new(band.clone(), &rows.iter().map(|row| row.within(&band)).collect::<Vec<_>>())
    })
}

pub fn columns(bands: &[Band]) -> Vec<&[Entry]> {
    let mut columns = Vec::new();
    for Band { entries, ends } in bands {
        let starts = [&0].into_iter().chain(ends);
        columns.extend(starts.zip(ends).map(|(start, end)| &entries[*start..*end]));
    }
    columns
}
