//! The labels nTk of the transitive groups of degree up to 11.
//!
//! The numbering is that of Butler and McKay, "The transitive groups of degree up to eleven" (1983). The table is
//! written by the program in `transitive/tests.rs`.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::ControlFlow;

use super::{Group, Permutation};

/// On each line a label, the order, and generators that commas separate.
const TABLE: &str = include_str!("transitive/table.txt");
pub const LARGEST_DEGREE: usize = 11;
/// Past this order, the degree and the order say which group it is.
const MOST_LISTED: usize = 30_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    pub degree: usize,
    pub number: usize,
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}T{}", self.degree, self.number)
    }
}

/// What tells apart the transitive groups of one degree.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Fingerprint {
    order: usize,
    /// How many elements have each cycle type, which is written as a number with a digit for each length.
    types: BTreeMap<u64, usize>,
    /// The orders along the derived series.
    series: Vec<usize>,
    /// For each point, the size of the least block that it shares with the first; ascending.
    blocks: Vec<usize>,
}

impl Fingerprint {
    fn of(group: &Group) -> Fingerprint {
        let (order, mut types) = (group.size(), BTreeMap::new());
        if order > MOST_LISTED {
            return Fingerprint { order, types, series: Vec::new(), blocks: Vec::new() };
        }
        group.visit(&mut |element| {
            let mut digits = 0;
            element.for_each_cycle(|_, length| digits += 1 << (4 * length));
            *types.entry(digits).or_default() += 1;
            ControlFlow::Continue(())
        });
        let mut blocks: Vec<_> = (1..group.degree()).map(|point| group.blocks_joining(0, point)[0].len()).collect();
        blocks.sort_unstable();
        Fingerprint { order, types, series: group.derived_series().iter().map(Group::size).collect(), blocks }
    }
}

struct Row {
    label: Label,
    order: usize,
    generators: &'static str,
}

impl Row {
    fn group(&self) -> Group {
        let read = |text| Permutation::parse(text).ok()?.resized(self.label.degree);
        Group::new(self.label.degree, &self.generators.split(',').filter_map(read).collect::<Vec<_>>())
    }
}

fn rows() -> impl Iterator<Item = Row> {
    TABLE.lines().filter_map(|line| {
        let (label, rest) = line.split_once(' ')?;
        let ((degree, number), (order, generators)) = (label.split_once('T')?, rest.split_once(' ')?);
        let label = Label { degree: degree.parse().ok()?, number: number.parse().ok()? };
        Some(Row { label, order: order.parse().ok()?, generators })
    })
}

/// Every group of the table.
#[cfg(test)]
pub fn transitive_groups() -> impl Iterator<Item = (Label, Group)> {
    rows().map(|row| (row.label, row.group()))
}

/// `None` for a group that is not transitive, or of too large a degree.
pub fn label(group: &Group) -> Option<Label> {
    (group.degree() <= LARGEST_DEGREE && group.is_transitive()).then_some(())?;
    let order = group.size();
    let alike: Vec<_> = rows().filter(|row| row.label.degree == group.degree() && row.order == order).collect();
    if let [only] = &alike[..] {
        return Some(only.label);
    }
    let own = Fingerprint::of(group);
    alike.iter().find(|row| Fingerprint::of(&row.group()) == own).map(|row| row.label)
}

#[cfg(test)]
mod tests;
