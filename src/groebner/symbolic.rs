//! The part of F4 that needs only monomials: choosing pairs, and gathering the rows that reduce them.

use std::sync::Mutex;

use super::hilbert::Hilbert;
use super::matrix::{Matrix, Row};
use super::monomials::{Id, Monomials};
use super::pairs::Pairs;
use crate::arith::sort;
use crate::poly::{Monomial, Order};
use crate::work;

/// A smaller matrix is not worth counting standard monomials for.
const LEAST_BOUNDED_ROWS: usize = if cfg!(test) { 1 } else { 32 };
/// Reducers are sought on all cores for so many columns at a time, if they are likely to have enough entries. More
/// columns would each meet the same new monomials.
const WAVE: usize = if cfg!(test) { 16 } else { 1024 };
const LEAST_SHARED_ENTRIES: usize = if cfg!(test) { 16 } else { 1 << 16 };

pub struct Symbolic {
    pub monomials: Monomials,
    /// Of the generators, then of the basis.
    pub supports: Vec<Vec<Id>>,
    pub inputs: usize,
    /// The generators that have not been rows yet.
    unused: Vec<usize>,
    pub pairs: Pairs,
    hilbert: Option<Hilbert>,
    /// By monomial: its column in the draft, plus one. All zero between drafts.
    places: Vec<u32>,
    /// By monomial: the element that reduced it in an earlier matrix.
    reduced_by: Vec<Option<u32>>,
}

/// A matrix with the monomial of each column.
pub struct Labelled {
    pub matrix: Matrix,
    pub columns: Vec<Id>,
}

/// A matrix being gathered, whose columns are numbered as they are met.
#[derive(Default)]
struct Draft {
    columns: Vec<Id>,
    reducers: Vec<Option<Row>>,
    rows: Vec<Row>,
}

/// A row whose monomials are in the draft already, but for those at the `gaps`.
struct Sketch {
    row: Row,
    gaps: Vec<usize>,
}

impl Symbolic {
    pub fn new(order: &Order, supports: &[Vec<Monomial>]) -> Symbolic {
        let (mut monomials, inputs) = (Monomials::ordered(order, order.variables() + 1), supports.len());
        let supports: Vec<Vec<Id>> =
            supports.iter().map(|support| support.iter().map(|m| monomials.intern(m)).collect()).collect();
        let hilbert = Hilbert::new(order, &mut monomials, &supports);
        let (unused, pairs, places) = ((0..inputs).collect(), Pairs::default(), Vec::new());
        Symbolic { monomials, supports, inputs, unused, pairs, hilbert, places, reduced_by: Vec::new() }
    }

    /// The lowest degree that waits.
    pub fn next_degree(&self) -> Option<u64> {
        let inputs = self.unused.iter().map(|input| self.supports[*input][0]);
        self.pairs.waiting.iter().map(|pair| pair.lcm).chain(inputs).map(|lead| self.monomials.degree(lead)).min()
    }

    /// Adds an element of the basis that was found in this degree.
    pub fn insert(&mut self, support: Vec<Id>, degree: u64) {
        let lead = support[0];
        if self.monomials.degree(lead) < degree || self.monomials.exponents(lead).last() != Some(&0) {
            self.hilbert = None;
        }
        self.pairs.insert(&mut self.monomials, lead);
        self.supports.push(support);
    }

    /// Takes the pairs and generators of this degree. `None` when they are known to reduce to zero.
    pub fn matrix(&mut self, degree: u64) -> Option<Labelled> {
        let is_due = |lead: Id| self.monomials.degree(lead) == degree;
        let inputs: Vec<usize> = self.unused.extract_if(.., |input| is_due(self.supports[*input][0])).collect();
        let pairs = self.pairs.waiting.extract_if(.., |pair| is_due(pair.lcm));
        let mut halves: Vec<(Id, usize)> = pairs.flat_map(|pair| pair.members.map(|i| (pair.lcm, i))).collect();
        halves.sort_unstable();
        halves.dedup();
        let room = Some(self.room(degree, halves.len() / 2)).filter(|room| *room > 0)?;

        let mut draft = Draft::default();
        for (lcm, member) in halves {
            let row = self.row(&mut draft, self.inputs + member, lcm);
            match &mut draft.reducers[row.columns[0] as usize] {
                Some(_) => draft.rows.push(row),
                vacant => *vacant = Some(row),
            }
        }
        for input in inputs {
            let row = self.row(&mut draft, input, self.supports[input][0]);
            draft.rows.push(row);
        }
        Some(self.complete(draft, &[], room))
    }

    fn room(&mut self, degree: u64, rows: usize) -> usize {
        let Some(hilbert) = self.hilbert.as_mut().filter(|_| rows >= LEAST_BOUNDED_ROWS) else { return usize::MAX };
        let room = hilbert.room(&mut self.monomials, &self.pairs.leads, degree, 64 * rows);
        self.hilbert.take_if(|_| room.is_none());
        room.unwrap_or(usize::MAX)
    }

    /// The matrix whose echelon form holds the reduced elements for those of a finished basis that have a reducible
    /// tail.
    pub fn tails(&mut self) -> Labelled {
        let mut verdicts: Vec<Option<bool>> = vec![None; self.monomials.count()];
        let mut is_reducible = |id: &Id| *verdicts[*id as usize].get_or_insert_with(|| self.divisor(*id).is_some());
        let mut elements: Vec<usize> = self.pairs.minimal.iter().map(|member| self.inputs + member).collect();
        elements.retain(|element| self.supports[*element][1..].iter().any(&mut is_reducible));
        let mut draft = Draft::default();
        for element in elements {
            let row = self.row(&mut draft, element, self.supports[element][0]);
            draft.rows.push(row);
        }
        let mut is_lead = vec![false; draft.columns.len()];
        draft.rows.iter().for_each(|row| is_lead[row.columns[0] as usize] = true);
        self.complete(draft, &is_lead, usize::MAX)
    }

    /// The multiple of a polynomial that has this leading monomial.
    fn row(&mut self, draft: &mut Draft, polynomial: usize, lead: Id) -> Row {
        work::poll();
        let support = &self.supports[polynomial];
        let mut columns = self.monomials.moved(support, support[0], lead);
        self.place(draft, &mut columns);
        Row { polynomial, columns }
    }

    /// Replaces monomials by their columns, which are added to the draft if they are new.
    fn place(&mut self, draft: &mut Draft, entries: &mut [Id]) {
        self.places.resize(self.monomials.count(), 0);
        for entry in entries {
            let place = &mut self.places[*entry as usize];
            if *place == 0 {
                draft.columns.push(*entry);
                draft.reducers.push(None);
                *place = draft.columns.len() as u32;
            }
            *entry = *place - 1;
        }
    }

    /// All of [`Symbolic::row`] that changes nothing, and so can be done on any thread.
    fn sketch(&self, polynomial: usize, lead: Id) -> Sketch {
        work::poll();
        let (mut columns, mut gaps) = (self.monomials.known_multiples(&self.supports[polynomial], lead), Vec::new());
        for (index, entry) in columns.iter_mut().enumerate() {
            match self.places.get(*entry as usize) {
                None | Some(0) => gaps.push(index),
                Some(place) => *entry = place - 1,
            }
        }
        Sketch { row: Row { polynomial, columns }, gaps }
    }

    fn fill(&mut self, draft: &mut Draft, Sketch { mut row, gaps }: Sketch, lead: Id) -> Row {
        if !gaps.is_empty() {
            let support = &self.supports[row.polynomial];
            let unknown: Vec<Id> = gaps.iter().map(|gap| support[*gap]).collect();
            let mut columns = self.monomials.moved(&unknown, support[0], lead);
            self.place(draft, &mut columns);
            gaps.iter().zip(columns).for_each(|(gap, column)| row.columns[*gap] = column);
        }
        row
    }

    /// The oldest element whose leading monomial divides this one.
    fn divisor(&self, monomial: Id) -> Option<usize> {
        let earlier = self.reduced_by.get(monomial as usize).copied().flatten().map(|element| element as usize);
        let still_minimal = earlier.filter(|element| self.pairs.is_minimal[element - self.inputs]);
        still_minimal.or_else(|| Some(self.inputs + self.pairs.divisor(&self.monomials, monomial)?))
    }

    /// Gives a reducer to each of these columns that has one, and says how many entries that adds.
    fn find_reducers(&mut self, draft: &mut Draft, wanting: &[usize], is_shared: bool) -> usize {
        let sketch = |index: usize| {
            let monomial = draft.columns[wanting[index]];
            Some(self.sketch(self.divisor(monomial)?, monomial))
        };
        let mut sketches = is_shared.then(|| work::map_range(true, 0..wanting.len(), &sketch));
        self.reduced_by.resize(self.monomials.count(), None);
        let mut entries = 0;
        for (index, column) in wanting.iter().enumerate() {
            let monomial = draft.columns[*column];
            let reducer = match &mut sketches {
                Some(sketches) => sketches[index].take().map(|sketch| self.fill(draft, sketch, monomial)),
                None => self.divisor(monomial).map(|element| self.row(draft, element, monomial)),
            };
            entries += reducer.as_ref().map_or(0, |row| row.columns.len());
            self.reduced_by[monomial as usize] = reducer.as_ref().map(|row| row.polynomial as u32);
            draft.reducers[*column] = reducer;
        }
        entries
    }

    /// Finds a reducer for every column that has one and is not marked to be kept, and sorts the columns.
    fn complete(&mut self, mut draft: Draft, is_kept: &[bool], room: usize) -> Labelled {
        let (mut next, mut entries) = (0, 0);
        while next < draft.columns.len() {
            let wave = next..draft.columns.len().min(next + WAVE);
            // The columns so far tell how long the rows are.
            let is_shared = entries / next.max(1) * wave.len() >= LEAST_SHARED_ENTRIES && work::threads() > 1;
            next = wave.end;
            let is_wanting = |column: &usize| draft.reducers[*column].is_none() && is_kept.get(*column) != Some(&true);
            let wanting: Vec<usize> = wave.filter(is_wanting).collect();
            entries += self.find_reducers(&mut draft, &wanting, is_shared);
        }
        let Draft { columns, mut reducers, mut rows } = draft;
        columns.iter().for_each(|monomial| self.places[*monomial as usize] = 0);
        let mut sorted: Vec<usize> = (0..columns.len()).collect();
        sorted.sort_unstable_by(|a, b| self.monomials.compare(columns[*b], columns[*a]));
        let mut positions = vec![0; sorted.len()];
        sorted.iter().zip(0..).for_each(|(met, position)| positions[*met] = position);
        let mut all: Vec<&mut Row> = reducers.iter_mut().flatten().chain(&mut rows).collect();
        let is_large = entries >= 4 * LEAST_SHARED_ENTRIES;
        let batches: Vec<_> = all.chunks_mut(WAVE / 4).map(Mutex::new).collect();
        work::map_if(is_large, &batches, |batch| {
            for row in work::lock(batch).iter_mut() {
                row.columns.iter_mut().for_each(|column| *column = positions[*column as usize]);
            }
        });
        // Small rows first: they are the cheapest to reduce and to replay.
        sort::by_key(&mut rows, |row| std::cmp::Reverse(row.columns[0]));
        let reducers = sorted.iter().map(|met| reducers[*met].take()).collect();
        let matrix = Matrix { reducers, rows, room, may_mix: false };
        Labelled { matrix, columns: sorted.iter().map(|met| columns[*met]).collect() }
    }
}
