//! The complex or real solutions of a system over Q or a number field.

use std::sync::{Arc, Mutex, OnceLock};

use super::exact::{ExactPoint, SquareRoot, Triangular};
use super::points::Points;
use super::system::{self, Bound, Solved};
use crate::complex::{self, Ball, Complex, Plane};
use crate::field::{Element, Field};
use crate::ideal::{Component, Ideal, Polynomial, QuotientError};
use crate::poly::OrderKind;
use crate::{radicals, work};

/// One complex value for each generator of a field, as discs that shrink with the plane.
pub type Embedding = Arc<dyn Fn(Plane) -> Vec<Ball> + Send + Sync>;

/// Radicals have their own values. Those of other generators are chosen when they are first needed.
pub fn embedding(field: &Field) -> Embedding {
    let (field, chosen) = (field.clone(), OnceLock::new());
    Arc::new(move |plane| {
        let base = field.radical_base();
        let of_radicals = |plane| radicals::embedding(base, plane);
        if field.is_embedded() {
            return of_radicals(plane);
        }
        work::once(&chosen, || complex::usual_embedding(&field, base, &of_radicals))(plane)
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    All,
    Real,
}

pub struct ComplexSolutions {
    ideal: Ideal,
    embedding: Embedding,
    /// The same system over Q. If its coefficients need the generators of the field, those are its first unknowns.
    rational: Ideal,
    /// `None` when there is no solution.
    points: Option<Mutex<Points>>,
    /// The points that are wanted, in order.
    listed: Vec<usize>,
    components: OnceLock<Vec<Component>>,
    /// Of the distinct complex solutions, wanted or not.
    pub count: usize,
    /// The same with their multiplicities.
    pub length: usize,
    pub bound: Bound,
}

fn coefficients(polynomials: &[Polynomial]) -> impl Iterator<Item = &Element> {
    polynomials.iter().flat_map(|f| f.terms()).map(|term| &term.coefficient)
}

fn over_rationals(ideal: &Ideal) -> Ideal {
    let (field, q) = (ideal.field(), Field::rationals());
    if field.variables() == 0 {
        return ideal.clone();
    }
    if coefficients(ideal.generators()).all(Element::is_scalar) {
        return Ideal::new(&q, ideal.variables(), ideal.generators().to_vec());
    }
    let equations = field.groebner_basis().into_iter().chain(ideal.generators().iter().map(|f| field.flatten(f)));
    let equations = equations.map(|f| q.unflatten(f.terms(), &1.into())).collect();
    Ideal::new(&q, field.variables() + ideal.variables(), equations)
}

impl ComplexSolutions {
    /// The error is never [`QuotientError::UnitIdeal`].
    pub fn new(ideal: &Ideal, embedding: Embedding, wanted: Wanted, max_degree: usize) -> Result<Self, QuotientError> {
        let mut solutions = ComplexSolutions {
            ideal: ideal.clone(),
            embedding,
            rational: over_rationals(ideal),
            points: None,
            listed: Vec::new(),
            components: OnceLock::new(),
            count: 0,
            length: 0,
            bound: Bound::Inconsistent,
        };
        let Solved { parametrization, bound, length, ideal: rational } =
            match system::solve(&solutions.rational, max_degree) {
                Err(QuotientError::UnitIdeal) => return Ok(solutions),
                other => other?,
            };
        if ideal.field().variables() == 0 {
            solutions.ideal = rational.clone();
        }
        solutions.rational = rational;
        // Every embedding has as many solutions.
        let embeddings = if solutions.needs_embedding() { ideal.field().degree() } else { 1 };
        solutions.count = parametrization.count() / embeddings;
        (solutions.length, solutions.bound) = (length / embeddings, bound);
        let mut points = match wanted {
            Wanted::Real if embeddings == 1 => Points::real(parametrization),
            _ => Points::all(parametrization),
        };
        solutions.listed =
            if embeddings == 1 { (0..points.count()).collect() } else { solutions.embedded(&mut points) };
        solutions.points = Some(Mutex::new(points));
        if wanted == Wanted::Real && embeddings > 1 {
            let mut verdicts = solutions.rounded(1).into_iter().map(|point| point.iter().all(|z| z.im.is_zero()));
            solutions.listed.retain(|_| verdicts.next().unwrap_or(false));
        }
        let height = coefficients(ideal.generators()).map(Element::bits).max().unwrap_or(0);
        let order = complex::listing_order(height, |digits| solutions.rounded(digits));
        solutions.listed = order.into_iter().map(|i| solutions.listed[i]).collect();
        Ok(solutions)
    }

    /// Whether the solutions depend on the values of the field's generators.
    pub fn needs_embedding(&self) -> bool {
        self.first_unknown() > 0
    }

    fn first_unknown(&self) -> usize {
        self.rational.variables() - self.ideal.variables()
    }

    /// The points at which the generators have their chosen values: once no more than that many may be, they are.
    fn embedded(&self, points: &mut Points) -> Vec<usize> {
        let mut plane = Plane { precision: 64 };
        loop {
            let (discs, values) = (points.discs(plane), (self.embedding)(plane));
            let may_agree = |i: &usize| values.iter().zip(&discs[*i]).all(|(value, disc)| value.touches(disc));
            let candidates: Vec<_> = (0..discs.len()).filter(may_agree).collect();
            if candidates.len() == self.count {
                return candidates;
            }
            plane = plane.finer();
        }
    }

    /// The wanted solutions, with each part correctly rounded. The real ones come first.
    pub fn rounded(&self, digits: usize) -> Vec<Vec<Complex>> {
        self.rounded_points(&self.listed, digits)
    }

    /// The one of them at `index`.
    pub fn rounded_at(&self, index: usize, digits: usize) -> Vec<Complex> {
        self.rounded_points(&[self.listed[index]], digits).remove(0)
    }

    fn rounded_points(&self, chosen: &[usize], digits: usize) -> Vec<Vec<Complex>> {
        let mut rows = vec![Vec::new(); chosen.len()];
        let Some(points) = &self.points else { return rows };
        for variable in self.first_unknown()..self.rational.variables() {
            let column = work::lock(points).rounded(variable, chosen, digits, &|variable| self.eliminant(variable));
            rows.iter_mut().zip(column).for_each(|(row, value)| row.push(value));
        }
        rows
    }

    fn eliminant(&self, variable: usize) -> Vec<Element> {
        let algebra = self.rational.algebra(OrderKind::Grevlex, usize::MAX).expect("the solutions are finitely many");
        system::squarefree_part(&algebra.minpoly(&algebra.generator(variable)))
    }

    /// A disc around each unknown of the wanted solution at `index`.
    fn discs(&self, index: usize, plane: Plane) -> Vec<Ball> {
        let points = self.points.as_ref().expect("there is such a solution");
        work::lock(points).discs(plane).swap_remove(self.listed[index]).split_off(self.first_unknown())
    }

    /// The wanted solution at `index`, in the field that its coordinates generate: by square roots if they will do,
    /// else with new generators that take the `names`.
    pub fn exact(&self, index: usize, names: &[String], square_root: SquareRoot) -> ExactPoint {
        let decompose =
            || self.ideal.decompose(OrderKind::Grevlex, usize::MAX).expect("the solutions are finitely many");
        let mut primes: Vec<_> = work::once(&self.components, decompose).iter().map(|c| &c.prime).collect();
        let (field, mut plane) = (self.ideal.field(), Plane { precision: 64 });
        // The point lies on exactly one prime.
        while primes.len() > 1 {
            let point = [(self.embedding)(plane), self.discs(index, plane)].concat();
            let may_vanish = |g: &Polynomial| complex::evaluate(plane, &field.flatten(g), &point).may_vanish();
            primes.retain(|prime| prime.generators().iter().all(may_vanish));
            plane = plane.finer();
        }
        let triangular = Triangular::of(primes[0]);
        let by_radicals = triangular.by_square_roots(square_root, &|plane| self.discs(index, plane));
        by_radicals.unwrap_or_else(|| triangular.generic_point(names))
    }
}
