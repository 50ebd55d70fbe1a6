//! From answers at points to the exact answer: by interpolation, and in characteristic 0 by Chinese remaindering.

use std::sync::{Arc, Mutex};

use num_traits::ToPrimitive;

use super::fibre::{Family, Question, Reduced, Shape};
use super::interpolate::{Interpolator, Supports};
use crate::arith::crt::Crt;
use crate::arith::{FiniteField, Ring, integer, primes, seeded};
use crate::factor::finite::Points;
use crate::field::{Algebra, Element, Field, FiniteJob, Model, Parameters, Ratio};
use crate::poly::{Sparse, Term};
use crate::work::{self, lock};

/// An answer but for its numbers.
#[derive(Clone)]
struct Outline {
    shape: Shape,
    supports: Supports,
}

/// One interpolation. An outline that is known already saves most of the points.
struct Job<'a> {
    family: &'a Family<'a>,
    known: Option<&'a Outline>,
    seed: u64,
}

impl FiniteJob for Job<'_> {
    type Output = Option<(Outline, Vec<Element>)>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Self::Output {
        let (field, mut random, count) = (&model.field, seeded(self.seed), self.family.algebra.parameter_count());
        let reduced = Reduced::new(field, self.family)?;
        let anchor: Vec<_> = (0..count).map(|_| field.random(&mut random)).collect();
        let shape = self.known.map(|known| known.shape.clone()).or_else(|| Some(reduced.answer(&anchor)?.0))?;
        let values =
            |point: &[F::Elem]| reduced.answer(point).filter(|(own, _)| *own == shape).map(|(_, values)| values);
        let mut interpolator = Interpolator { field, values: &values, random };
        let (supports, coefficients) = match self.known {
            Some(Outline { supports, .. }) => {
                let solver = interpolator.solver(supports, count)?;
                (supports.clone(), interpolator.coefficients(&solver, &[])?)
            }
            None => interpolator.discover(&anchor, shape.lengths.iter().sum())?,
        };
        Some((Outline { shape, supports }, model.export_all(&coefficients)))
    }
}

/// An extension of GF(p) that grows with each attempt. The last few are kept, since a field costs more to make than
/// most questions do.
fn points(functions: &Parameters, attempt: u64) -> Arc<Points> {
    const KEPT: usize = 6;
    static MADE: Mutex<Vec<Arc<Points>>> = Mutex::new(Vec::new());
    let (prime, p) = (&functions.prime, functions.prime.characteristic());
    let least_bits = if *p == 2.into() { 40 } else { 8 + 2 * functions.count.min(3) as u64 };
    let degree = ((least_bits + 4 * attempt) as f64 / integer::log2(p)).ceil() as usize;
    let is_wanted = |made: &&Arc<Points>| made.field.characteristic() == p && made.field.degree() == degree;
    if let Some(made) = lock(&MADE).iter().find(is_wanted) {
        return made.clone();
    }
    let (new, mut made) = (Arc::new(Points::new(prime, degree)), lock(&MADE));
    made.truncate(KEPT - 1);
    made.insert(0, new.clone());
    new
}

/// The elements that an outline and its numbers spell.
fn elements(functions: &Parameters, outline: &Outline, numbers: Vec<Element>) -> Vec<Element> {
    let mut numbers = numbers.into_iter();
    let mut polynomials = outline.supports.iter().map(|support| {
        let terms = support.iter().cloned().zip(&mut numbers);
        Sparse::from_terms(&functions.prime, terms.map(|(monomial, coefficient)| Term { monomial, coefficient }))
    });
    let denominator = polynomials.next().expect("the denominator is first");
    let element = |length: &usize| {
        let numerators = polynomials.by_ref().take(*length).collect();
        functions.element(Ratio { numerators, denominator: denominator.clone() })
    };
    outline.shape.lengths.iter().map(element).collect()
}

/// The first answer to `question` that `is_proved`.
pub fn recover(
    phase: &'static str,
    algebra: &Algebra,
    question: Question,
    is_proved: &mut dyn FnMut(&Shape, &[Element]) -> bool,
) -> (Shape, Vec<Element>) {
    let (family, functions) = (&Family::new(algebra, question), algebra.functions().expect("there are parameters"));
    let mut accept = |outline: &Outline, numbers: Vec<Element>| {
        let answer = elements(functions, outline, numbers);
        is_proved(&outline.shape, &answer).then(|| (outline.shape.clone(), answer))
    };
    if algebra.is_modular() {
        let attempt = |seed: u64| {
            work::progress(phase, seed as usize, None);
            let (outline, numbers) = points(functions, seed).run(Job { family, known: None, seed })?;
            numbers.iter().all(Element::is_scalar).then(|| accept(&outline, numbers))?
        };
        return (0..).find_map(attempt).expect("the attempts never end");
    }
    let mut known: Option<(Outline, Crt)> = None;
    for (used, zp) in primes::word_primes().enumerate() {
        work::progress(phase, used, None);
        let job = Job { family, known: known.as_ref().map(|(outline, _)| outline), seed: used as u64 };
        // The fault may lie with the first prime, so all are dropped.
        let Some((outline, numbers)) = Field::ground_of(zp.p().into()).run_finite(job) else {
            known = None;
            continue;
        };
        let (outline, crt) = known.get_or_insert_with(|| (outline, Crt::new(numbers.len())));
        let word = |c: &Element| c.numerators().first().and_then(ToPrimitive::to_u64).unwrap_or(0);
        crt.push(&zp, &numbers.iter().map(word).collect::<Vec<_>>());
        let guess = crt.reconstruct().map(|guess| functions.prime.split(&guess));
        let padded = |numbers: Vec<Element>| {
            numbers.into_iter().chain(std::iter::repeat(algebra.zero())).take(crt.residues.len())
        };
        if let Some(answer) = guess.and_then(|numbers| accept(outline, padded(numbers).collect())) {
            return answer;
        }
    }
    unreachable!("the primes never end")
}
