//! Faugère's F4: all the S-polynomials of the lowest degree are reduced at once, as the rows of one matrix.
//!
//! A run can leave a trace (Traverso): its matrices, without the rows that came to zero. Modulo another prime only
//! their linear algebra is repeated. For homogeneous generators the result is the reduced basis.

use std::sync::Mutex;

use super::Rule;
use super::matrix::{Matrix, Remainder};
use super::monomials::Id;
use super::sums::{Scalar, Sums};
use super::symbolic::{Labelled, Symbolic};
use crate::arith::Ring;
use crate::poly::{Monomial, Order, Sparse, Term};
use crate::work;

/// After a fall, a run goes on for this many times the effort so far, and this much more, in the hope of ending.
const PERSISTENCE: u64 = 4;
const SMALL_EFFORT: u64 = if cfg!(test) { 0 } else { 1 << 20 };

/// Nonzero generators, each with its terms descending.
pub struct Input<E> {
    pub supports: Vec<Vec<Monomial>>,
    pub coefficients: Vec<Vec<E>>,
}

impl<E: Clone> Input<E> {
    pub fn new(order: &Order, generators: &[Sparse<E>]) -> Self {
        let sorted = |f: &Sparse<E>| {
            f.descending(order).into_iter().map(|term| (term.monomial.clone(), term.coefficient.clone())).unzip()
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

/// [`rule`] for each support, with coefficients that are first `adjusted`.
pub fn rules<R: Ring>(
    ring: &R,
    supports: &[Vec<Monomial>],
    rows: Vec<Vec<R::Elem>>,
    adjusted: &(dyn Fn(Vec<R::Elem>) -> Vec<R::Elem> + Sync),
) -> Vec<Rule<R::Elem>> {
    let is_large = supports.iter().map(Vec::len).sum::<usize>() > 1 << 12;
    let rows: Vec<_> = supports.iter().zip(rows.into_iter().map(Mutex::new)).collect();
    work::map_if(is_large, &rows, |(support, row)| rule(ring, support, adjusted(std::mem::take(&mut work::lock(row)))))
}

struct Step {
    matrix: Matrix,
    /// The columns of each new polynomial.
    results: Vec<Vec<u32>>,
}

impl Step {
    /// Keeps only the `useful` rows.
    fn new(mut matrix: Matrix, mut useful: Vec<usize>, results: Vec<Vec<u32>>) -> Step {
        useful.sort_unstable();
        let mut rows = 0..;
        matrix.rows.retain(|_| rows.next().is_some_and(|row| useful.binary_search(&row).is_ok()));
        Step { matrix, results }
    }
}

/// How a basis was found.
pub struct Trace {
    steps: Vec<Step>,
    /// The monomials of each element of the basis, by ascending degree.
    pub supports: Vec<Vec<Monomial>>,
    /// The degree up to which it is a basis, if that is not all.
    pub stopped_at: Option<u64>,
    /// See [`Matrix::effort`].
    pub effort: u64,
}

impl Trace {
    /// For homogeneous generators with the same monomials. The coefficients lie on [`Trace::supports`], and belong
    /// to elements of the ideal. `None` when the elimination takes another course.
    pub fn replay<S: Sums>(&self, sums: &S, mut polynomials: Vec<Vec<Scalar<S>>>) -> Option<Vec<Vec<Scalar<S>>>> {
        let inputs = polynomials.len();
        for Step { matrix, results } in &self.steps {
            let found = sums.eliminate(matrix, &polynomials).filter(|found| found.len() == results.len())?;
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

struct Run<'a, S: Sums> {
    sums: &'a S,
    symbolic: Symbolic,
    /// The coefficients on [`Symbolic::supports`].
    polynomials: Vec<Vec<Scalar<S>>>,
}

fn support(columns: &[Id], positions: &[u32]) -> Vec<Id> {
    positions.iter().map(|position| columns[*position as usize]).collect()
}

impl<S: Sums> Run<'_, S> {
    fn next_degree(&self) -> Option<u64> {
        let degree = self.symbolic.next_degree()?;
        work::allow_working_degree(degree);
        work::progress("computing a Gröbner basis", self.symbolic.pairs.leads.len(), None);
        Some(degree)
    }

    /// Adds what the matrix of this degree yields, and gives the row and the columns of each. `None` when a pivot is
    /// not a unit.
    fn step(&mut self, Labelled { matrix, columns }: &Labelled, degree: u64) -> Option<(Vec<usize>, Vec<Vec<u32>>)> {
        let found = self.sums.eliminate(matrix, &self.polynomials)?;
        let add = |rest: Remainder<Scalar<S>>| {
            self.symbolic.insert(support(columns, &rest.columns), degree);
            self.polynomials.push(rest.coefficients);
            (rest.row, rest.columns)
        };
        Some(found.into_iter().map(add).unzip())
    }

    /// The monomials and coefficients of the minimal basis, up to a degree.
    fn finish(mut self, degree: u64) -> (Vec<Vec<Monomial>>, Vec<Vec<Scalar<S>>>) {
        let Symbolic { monomials, supports, inputs, pairs, .. } = &self.symbolic;
        let elements = pairs.minimal.iter().map(|member| inputs + member);
        let element = |element: usize| {
            let support = supports[element].iter().map(|id| monomials.monomial(*id)).collect();
            (support, std::mem::take(&mut self.polynomials[element]))
        };
        elements.filter(|element| monomials.degree(supports[*element][0]) <= degree).map(element).unzip()
    }
}

/// The reduced basis over a field, in no particular sequence. Either the order compares degrees first, or the
/// generators are homogeneous with one more variable than it has.
pub fn basis<S: Sums>(sums: &S, order: &Order, generators: &[Sparse<Scalar<S>>]) -> Vec<Rule<Scalar<S>>> {
    let Input { supports, coefficients } = Input::new(order, generators);
    let mut run = Run { sums, symbolic: Symbolic::new(order, &supports), polynomials: coefficients };
    while let Some(degree) = run.next_degree() {
        if let Some(mut next) = run.symbolic.matrix(degree) {
            next.matrix.may_mix = true;
            run.step(&next, degree).expect("pivots are units");
        }
    }
    let Labelled { matrix, columns } = run.symbolic.tails();
    for rest in sums.eliminate(&matrix, &run.polynomials).expect("pivots are units") {
        let element = matrix.rows[rest.row].polynomial;
        run.symbolic.supports[element] = support(&columns, &rest.columns);
        run.polynomials[element] = rest.coefficients;
    }
    let (supports, rows) = run.finish(u64::MAX);
    rules(sums.ring(), &supports, rows, &|row| row)
}

/// The trace for homogenized generators, and the monic basis on its supports. `None` when a pivot is not a unit.
///
/// Given the `earlier` effort of runs for the same ideal, it may stop at the first degree in which the homogenizing
/// variable divides an element.
pub fn learn<S: Sums>(
    sums: &S,
    order: &Order,
    supports: &[Vec<Monomial>],
    polynomials: Vec<Vec<Scalar<S>>>,
    earlier: Option<u64>,
) -> Option<(Trace, Vec<Vec<Scalar<S>>>)> {
    struct Fall {
        degree: u64,
        steps: usize,
        effort: u64,
    }
    let mut run = Run { sums, symbolic: Symbolic::new(order, supports), polynomials };
    let mut trace = Trace { steps: Vec::new(), supports: Vec::new(), stopped_at: None, effort: 0 };
    let mut fall = None::<Fall>;
    while let Some(degree) = run.next_degree() {
        let Some(next) = run.symbolic.matrix(degree) else { continue };
        trace.effort = trace.effort.saturating_add(next.matrix.effort());
        if let (Some(fall), Some(earlier)) = (&fall, earlier)
            && trace.effort.saturating_sub(SMALL_EFFORT) / PERSISTENCE > earlier.saturating_add(fall.effort)
        {
            trace.steps.truncate(fall.steps);
            (trace.stopped_at, trace.effort) = (Some(fall.degree), fall.effort);
            break;
        }
        let (useful, results) = run.step(&next, degree)?;
        let Symbolic { monomials, supports, .. } = &run.symbolic;
        let is_multiple = |support: &Vec<Id>| support.iter().all(|id| monomials.exponents(*id)[order.variables()] > 0);
        let has_fallen = supports.iter().rev().take(results.len()).any(is_multiple);
        trace.steps.extend((!results.is_empty()).then(|| Step::new(next.matrix, useful, results)));
        fall = fall.or(has_fallen.then_some(Fall { degree, steps: trace.steps.len(), effort: trace.effort }));
    }
    let (supports, basis) = run.finish(trace.stopped_at.unwrap_or(u64::MAX));
    Some((Trace { supports, ..trace }, basis))
}
