//! Faugère's F4: all the S-polynomials of the lowest degree are reduced at once, as the rows of one matrix.
//!
//! A run can leave a trace (Traverso): its matrices, without the rows that came to zero. Modulo another prime only
//! their linear algebra is repeated. For homogeneous generators the result is the reduced basis.

use super::Rule;
use super::matrix::{Matrix, Remainder, Row};
use super::monomials::{Id, Monomials};
use super::pairs::Pairs;
use super::sums::{Scalar, Sums};
use crate::arith::{Ring, sort};
use crate::poly::{Monomial, Order, Sparse, Term};
use crate::work;

/// Nonzero generators, each with its terms descending.
pub struct Input<E> {
    pub supports: Vec<Vec<Monomial>>,
    pub coefficients: Vec<Vec<E>>,
}

impl<E: Clone> Input<E> {
    pub fn new(order: &Order, generators: &[Sparse<E>]) -> Self {
        let sorted = |f: &Sparse<E>| {
            let mut terms = f.terms().to_vec();
            sort::by(&mut terms, |a, b| order.compare(&b.monomial, &a.monomial));
            terms.into_iter().map(|term| (term.monomial, term.coefficient)).unzip()
        };
        let (supports, coefficients) = generators.iter().map(sorted).unzip();
        Input { supports, coefficients }
    }
}

/// The polynomial with these descending monomials.
pub fn rule<R: Ring>(ring: &R, support: &[Monomial], coefficients: Vec<R::Elem>) -> Rule<R::Elem> {
    let terms = support.iter().cloned().zip(coefficients).map(|(monomial, coefficient)| Term { monomial, coefficient });
    Rule { lead: support[0].clone(), polynomial: Sparse::from_terms(ring, terms) }
}

struct Step {
    matrix: Matrix,
    /// The columns of each new polynomial.
    results: Vec<Vec<u32>>,
}

/// How a basis was found.
pub struct Trace {
    steps: Vec<Step>,
    /// The monomials of each element of the basis.
    pub supports: Vec<Vec<Monomial>>,
}

impl Trace {
    /// For homogeneous generators with the same monomials. The coefficients lie on [`Trace::supports`], and belong
    /// to elements of the ideal. `None` when the elimination takes another course.
    pub fn replay<S: Sums>(&self, sums: &S, mut polynomials: Vec<Vec<Scalar<S>>>) -> Option<Vec<Vec<Scalar<S>>>> {
        let inputs = polynomials.len();
        for Step { matrix, results } in &self.steps {
            let found = matrix.eliminate(sums, &polynomials).filter(|found| found.len() == results.len())?;
            for (rest, columns) in found.into_iter().zip(results) {
                polynomials.push(spread(sums.ring(), rest, columns)?);
            }
        }
        Some(polynomials.split_off(inputs))
    }
}

/// The coefficients at `columns`, if they begin at the first and there are no others.
fn spread<R: Ring>(ring: &R, rest: Remainder<R::Elem>, columns: &[u32]) -> Option<Vec<R::Elem>> {
    let same_lead = rest.columns[0] == columns[0];
    let mut entries = rest.columns.into_iter().zip(rest.coefficients).peekable();
    let at = |column: &u32| entries.next_if(|(c, _)| c == column).map_or_else(|| ring.zero(), |(_, value)| value);
    let coefficients = columns.iter().map(at).collect();
    (same_lead && entries.next().is_none()).then_some(coefficients)
}

struct State<'a> {
    order: &'a Order,
    monomials: Monomials,
    /// Of the generators, then of the basis.
    supports: Vec<Vec<Id>>,
    inputs: usize,
    /// The generators that have not been rows yet.
    unused: Vec<usize>,
    pairs: Pairs,
    /// By monomial: its column in the draft, plus one. All zero between drafts.
    places: Vec<u32>,
}

/// A matrix being gathered, whose columns are numbered as they are met.
#[derive(Default)]
struct Draft {
    columns: Vec<Id>,
    reducers: Vec<Option<Row>>,
    rows: Vec<Row>,
}

impl State<'_> {
    /// The multiple of a polynomial that has this leading monomial.
    fn row(&mut self, draft: &mut Draft, polynomial: usize, lead: Id) -> Row {
        work::poll();
        let support = &self.supports[polynomial];
        let factor = self.monomials.div(lead, support[0]);
        let mut columns: Vec<u32> = support.iter().map(|monomial| self.monomials.mul(*monomial, factor)).collect();
        self.places.resize(self.monomials.count(), 0);
        for entry in &mut columns {
            let place = &mut self.places[*entry as usize];
            if *place == 0 {
                draft.columns.push(*entry);
                draft.reducers.push(None);
                *place = draft.columns.len() as u32;
            }
            *entry = *place - 1;
        }
        Row { polynomial, columns }
    }

    /// The rows of the lowest degree that waits.
    fn select(&mut self) -> Option<Draft> {
        let degree_of = |input: &usize| self.monomials.degree(self.supports[*input][0]);
        let degrees = self.pairs.waiting.iter().map(|pair| self.monomials.degree(pair.lcm));
        let degree = degrees.chain(self.unused.iter().map(degree_of)).min()?;
        work::allow_working_degree(degree);
        work::progress("computing a Gröbner basis", self.pairs.leads.len(), None);
        let inputs: Vec<usize> = self.unused.extract_if(.., |input| degree_of(input) == degree).collect();
        let pairs = self.pairs.waiting.extract_if(.., |pair| self.monomials.degree(pair.lcm) == degree);
        let mut halves: Vec<(Id, usize)> = pairs.flat_map(|pair| pair.members.map(|i| (pair.lcm, i))).collect();
        halves.sort_unstable();
        halves.dedup();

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
        Some(draft)
    }

    /// Finds a reducer for every column that has one, and sorts the columns, whose monomials are returned too.
    fn complete(&mut self, mut draft: Draft) -> (Matrix, Vec<Id>) {
        let mut next = 0;
        while let Some(&monomial) = draft.columns.get(next) {
            let divides = |i: &&usize| self.monomials.divides(self.pairs.leads[**i], monomial);
            if draft.reducers[next].is_none()
                && let Some(&member) = self.pairs.minimal.iter().find(divides)
            {
                draft.reducers[next] = Some(self.row(&mut draft, self.inputs + member, monomial));
            }
            next += 1;
        }
        let Draft { columns, mut reducers, mut rows } = draft;
        columns.iter().for_each(|monomial| self.places[*monomial as usize] = 0);
        let mut sorted: Vec<usize> = (0..columns.len()).collect();
        sorted.sort_unstable_by(|a, b| self.monomials.compare(self.order, columns[*b], columns[*a]));
        let mut positions = vec![0; sorted.len()];
        sorted.iter().zip(0..).for_each(|(met, position)| positions[*met] = position);
        for row in reducers.iter_mut().flatten().chain(&mut rows) {
            row.columns.iter_mut().for_each(|column| *column = positions[*column as usize]);
        }
        // Small rows first: they are the cheapest to replay.
        sort::by_key(&mut rows, |row| std::cmp::Reverse(row.columns[0]));
        let matrix = Matrix { reducers: sorted.iter().map(|met| reducers[*met].take()).collect(), rows };
        (matrix, sorted.iter().map(|met| columns[*met]).collect())
    }
}

/// Whether to keep the matrices.
#[derive(Clone, Copy, PartialEq)]
pub enum Tracing {
    On,
    /// On, and for homogenized generators: stop at the degree in which the new variable first divides an element.
    UntilFall,
    Off,
}

/// A minimal monic Gröbner basis, as coefficients on [`Trace::supports`]. Either the order compares degrees first,
/// or the generators are homogeneous with one more variable than it has. `None` when a pivot is not a unit.
pub fn run<S: Sums>(
    sums: &S,
    order: &Order,
    supports: &[Vec<Monomial>],
    mut polynomials: Vec<Vec<Scalar<S>>>,
    tracing: Tracing,
) -> Option<(Trace, Vec<Vec<Scalar<S>>>)> {
    let mut monomials = Monomials::new(order.variables() + 1);
    let supports = supports.iter().map(|support| support.iter().map(|m| monomials.intern(m)).collect()).collect();
    let inputs = polynomials.len();
    let mut state = State {
        order,
        monomials,
        supports,
        inputs,
        unused: (0..inputs).collect(),
        pairs: Pairs::default(),
        places: Vec::new(),
    };
    let mut steps = Vec::new();
    while let Some(draft) = state.select() {
        let (mut matrix, columns) = state.complete(draft);
        let (mut results, mut is_useful) = (Vec::new(), vec![false; matrix.rows.len()]);
        for rest in matrix.eliminate(sums, &polynomials)? {
            let support: Vec<Id> = rest.columns.iter().map(|column| columns[*column as usize]).collect();
            state.pairs.insert(&mut state.monomials, support[0]);
            state.supports.push(support);
            polynomials.push(rest.coefficients);
            results.push(rest.columns);
            is_useful[rest.row] = true;
        }
        if tracing != Tracing::Off && !results.is_empty() {
            matrix.rows =
                matrix.rows.into_iter().zip(is_useful).filter_map(|(row, keep)| keep.then_some(row)).collect();
            steps.push(Step { matrix, results });
        }
        let has_fallen = |lead: &Id| state.monomials.exponents(*lead)[order.variables()] > 0;
        if tracing == Tracing::UntilFall && state.pairs.leads.iter().any(has_fallen) {
            break;
        }
    }
    let element = |member: &usize| {
        let support = state.supports[inputs + member].iter().map(|id| state.monomials.monomial(*id)).collect();
        (support, std::mem::take(&mut polynomials[inputs + member]))
    };
    let (supports, basis) = state.pairs.minimal.iter().map(element).unzip();
    Some((Trace { steps, supports }, basis))
}
