//! An algebra with its parameters at a point of a finite field, and the questions that are answered there.

use crate::arith::{FiniteField, Ring};
use crate::field::{Algebra, Element};
use crate::linalg::{Echelon, Insertion, Matrix};
use crate::poly::{Monomial, Order, Sparse, Term, dense};
use crate::work;

#[derive(Clone, Copy)]
pub enum Question<'a> {
    Quotients {
        numerators: &'a [Element],
        unit: &'a Element,
    },
    /// The monic gcd of two nonzero polynomials.
    Gcd(&'a [Element], &'a [Element]),
    /// The reduced Gröbner basis of the relations among some elements. Each coefficient of a tail is one answer.
    Relations(&'a [Element], &'a Order),
}

impl Question<'_> {
    fn inputs(&self) -> Vec<&Element> {
        match *self {
            Question::Quotients { numerators, unit } => [unit].into_iter().chain(numerators).collect(),
            Question::Gcd(f, g) => f.iter().chain(g).collect(),
            Question::Relations(elements, _) => elements.iter().collect(),
        }
    }
}

/// What all the answers at good points have in common.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Shape {
    /// The number of coordinates of each element in the answer.
    pub lengths: Vec<usize>,
    /// For relations: the standard monomials, and the leading monomial of each relation, both ascending.
    pub standard: Vec<Monomial>,
    pub leads: Vec<Monomial>,
}

/// The exact data that every fibre is made from.
pub struct Family<'a> {
    pub algebra: &'a Algebra,
    question: Question<'a>,
    /// The matrix of each generator that is a standard monomial.
    shifts: Vec<Vec<Element>>,
}

impl<'a> Family<'a> {
    pub fn new(algebra: &'a Algebra, question: Question<'a>) -> Self {
        let matrix = |variable: usize| {
            let size = if algebra.steps().iter().any(|step| step.variable == variable) { algebra.degree() } else { 0 };
            (0..size).map(|i| algebra.shift(variable, &algebra.basis_element(i))).collect()
        };
        Family { algebra, question, shifts: (0..algebra.variables()).map(matrix).collect() }
    }
}

/// The polynomials of a ratio modulo p, with the denominator last.
type Image<E> = Vec<Vec<Term<E>>>;

/// A [`Family`] modulo a prime.
pub struct Reduced<'a, F: FiniteField> {
    field: &'a F,
    family: &'a Family<'a>,
    shifts: Vec<Vec<Image<F::Elem>>>,
    inputs: Vec<Image<F::Elem>>,
    degrees: Monomial,
}

impl<'a, F: FiniteField> Reduced<'a, F> {
    /// `None` when the prime divides a denominator.
    pub fn new(field: &'a F, family: &'a Family<'a>) -> Option<Self> {
        let (functions, mut degrees) = (family.algebra.functions()?, Monomial::one());
        let term = |Term { monomial, coefficient: c }: &Term<Element>| {
            let numerator = field.integer(&c.numerators()[0]);
            let scale = if num_traits::One::is_one(c.denominator()) {
                field.one()
            } else {
                field.inv(&field.integer(c.denominator()))?
            };
            Some(Term { monomial: monomial.clone(), coefficient: field.mul(&numerator, &scale) })
        };
        let mut image = |a: &Element| -> Option<Image<F::Elem>> {
            let polynomial = |f: &Sparse<Element>| {
                degrees = degrees.lcm(&f.degrees());
                f.terms().iter().map(term).collect()
            };
            functions.view(a).polynomials().map(polynomial).collect()
        };
        let shifts = family.shifts.iter().map(|rows| rows.iter().map(&mut image).collect()).collect::<Option<_>>()?;
        let inputs = family.question.inputs().into_iter().map(image).collect::<Option<_>>()?;
        Some(Reduced { field, family, shifts, inputs, degrees })
    }

    /// The answer at a point, with its coordinates in one list. `None` at a bad point.
    pub fn answer(&self, point: &[F::Elem]) -> Option<(Shape, Vec<F::Elem>)> {
        let (field, algebra) = (self.field, self.family.algebra);
        let powers = |(base, degree): (&F::Elem, &u32)| field.powers(base, *degree as usize + 1);
        let powers: Vec<_> = point.iter().zip(self.degrees.exponents()).map(powers).collect();
        let term = |Term { monomial, coefficient }: &Term<F::Elem>| {
            monomial
                .variables()
                .fold(coefficient.clone(), |all, v| field.mul(&all, &powers[v][monomial.exponent(v) as usize]))
        };
        let value = |f: &Vec<Term<F::Elem>>| f.iter().fold(field.zero(), |sum, next| field.add(&sum, &term(next)));
        let vector = |image: &Image<F::Elem>| {
            let mut vector: Vec<_> = image.iter().map(value).collect();
            let denominator = vector.pop()?;
            if !field.is_one(&denominator) {
                vector = dense::scale(field, &vector, &field.inv(&denominator)?);
            }
            vector.resize(algebra.degree(), field.zero());
            Some(vector)
        };
        let vectors = |images: &[Image<F::Elem>]| images.iter().map(vector).collect::<Option<Vec<_>>>();
        let shifts = self.shifts.iter().map(|rows| Some(Matrix::from_rows(&vectors(rows)?))).collect::<Option<_>>()?;
        let (fibre, mut inputs) = (Fibre { field, algebra, shifts }, vectors(&self.inputs)?);
        let (shape, vectors) = match self.family.question {
            Question::Quotients { .. } => (Shape::default(), fibre.quotients(&inputs[1..], &inputs[0])?),
            Question::Gcd(f, _) => {
                let g = inputs.split_off(f.len());
                (Shape::default(), fibre.gcd(inputs, g)?)
            }
            Question::Relations(_, order) => fibre.relations(&inputs, order),
        };
        Some((Shape { lengths: vectors.iter().map(Vec::len).collect(), ..shape }, vectors.concat()))
    }
}

type Vector<R> = Vec<<R as Ring>::Elem>;

struct Fibre<'a, F: FiniteField> {
    field: &'a F,
    algebra: &'a Algebra,
    shifts: Vec<Matrix<F::Elem>>,
}

impl<F: FiniteField> Fibre<'_, F> {
    fn matrix(&self, a: &Vector<F>) -> Matrix<F::Elem> {
        let mut rows = vec![a.clone()];
        for step in self.algebra.steps() {
            rows.push(self.shifts[step.variable].apply(self.field, &rows[step.from]));
        }
        Matrix::from_rows(&rows)
    }

    fn quotients(&self, numerators: &[Vector<F>], unit: &Vector<F>) -> Option<Vec<Vector<F>>> {
        let solver = self.matrix(unit).solver(self.field)?;
        Some(numerators.iter().map(|numerator| solver.solve(self.field, numerator)).collect())
    }

    /// Euclid's algorithm. It fails at a leading coefficient that is no unit, that of `g` included.
    fn gcd(&self, mut f: Vec<Vector<F>>, mut g: Vec<Vector<F>>) -> Option<Vec<Vector<F>>> {
        let field = self.field;
        while let Some(lead) = g.last() {
            let monic = self.quotients(&g, lead)?;
            while f.len() >= monic.len() {
                let top = self.matrix(&f.pop()?);
                let offset = f.len() + 1 - monic.len();
                for (own, other) in f[offset..].iter_mut().zip(&monic) {
                    own.iter_mut().zip(top.apply(field, other)).for_each(|(a, b)| *a = field.sub(a, &b));
                }
            }
            while f.pop_if(|c| c.iter().all(|a| field.is_zero(a))).is_some() {}
            g = std::mem::replace(&mut f, monic);
        }
        Some(f)
    }

    /// Monomials in the elements are taken in ascending order. Each is standard, or a combination of earlier ones.
    fn relations(&self, elements: &[Vector<F>], order: &Order) -> (Shape, Vec<Vector<F>>) {
        let field = self.field;
        let matrices: Vec<_> = elements.iter().map(|a| self.matrix(a)).collect();
        let (mut shape, mut tails, mut echelon) = (Shape::default(), Vec::new(), Echelon::new(field));
        // Descending.
        let mut waiting = vec![(Monomial::one(), dense::padded(field, &[field.one()], self.algebra.degree()))];
        while let Some((monomial, vector)) = waiting.pop() {
            work::poll();
            if shape.leads.iter().any(|lead| lead.divides(&monomial)) {
                continue;
            }
            if let Insertion::Dependent(combination) = echelon.insert(vector.clone()) {
                tails.push(combination);
                shape.leads.push(monomial);
                continue;
            }
            // Multiplying only by elements up to the first one present reaches each monomial once.
            let reach = monomial.variables().next().map_or(elements.len(), |first| first + 1);
            for (variable, matrix) in matrices[..reach].iter().enumerate() {
                let next = monomial.mul(&Monomial::power(variable, 1));
                let place = waiting.partition_point(|(other, _)| order.compare(other, &next).is_gt());
                waiting.insert(place, (next, matrix.apply(field, &vector)));
            }
            shape.standard.push(monomial);
        }
        (shape, tails)
    }
}
