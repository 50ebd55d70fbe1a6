//! A vector of rational functions over a finite field, from its values.
//!
//! The variables are freed one at a time, as in Zippel's algorithm. Once the monomials in the earlier variables are
//! known, a few values along a geometric sequence of points give their coefficients. Those are rational functions of
//! the next variable, which Euclid's algorithm recovers. Nothing here is proved, and any surprise ends the attempt.

use rustc_hash::FxHashSet;

use crate::arith::{FiniteField, Random};
use crate::linalg::{Echelon, Insertion};
use crate::poly::{Dense, Monomial, dense};
use crate::work;

/// How often a random choice may fail before the attempt is given up.
const PATIENCE: usize = 8;

/// The monomials of the denominator, and then of each numerator.
pub type Supports = Vec<Vec<Monomial>>;

/// The values of the functions at a point, unless it is a bad one.
type Values<'a, E> = &'a dyn Fn(&[E]) -> Option<Vec<E>>;

pub struct Interpolator<'a, F: FiniteField> {
    pub field: &'a F,
    pub values: Values<'a, F::Elem>,
    pub random: Random,
}

/// Some distinct elements, with the polynomials that are 1 at one of them and 0 at the others.
struct Nodes<F: FiniteField> {
    nodes: Vec<F::Elem>,
    vanishing: Dense<F>,
    lagrange: Vec<Dense<F>>,
}

impl<F: FiniteField> Nodes<F> {
    fn new(field: &F, nodes: Vec<F::Elem>) -> Option<Self> {
        let vanishing = vanishing(field, &nodes);
        let basis = |node: &F::Elem| {
            work::poll();
            let others = dense::quo(field, &vanishing, &[field.neg(node), field.one()]);
            Some(dense::scale(field, &others, &field.inv(&dense::evaluate(field, &others, node))?))
        };
        Some(Nodes { lagrange: nodes.iter().map(basis).collect::<Option<_>>()?, nodes, vanishing })
    }

    fn polynomial_through(&self, field: &F, values: impl Iterator<Item = F::Elem>) -> Dense<F> {
        let mut sum = vec![field.zero(); self.nodes.len()];
        for (value, basis) in values.zip(&self.lagrange).filter(|(value, _)| !field.is_zero(value)) {
            field.add_scaled(&mut sum, &value, basis);
        }
        dense::trimmed(field, sum)
    }

    /// The c with Σ c_k·node_k^(i + 1) = sums_i. The first sum that is not needed must agree.
    fn weights(&self, field: &F, sums: &[F::Elem]) -> Option<Vec<F::Elem>> {
        field.is_zero(&field.dot(&self.vanishing, sums)).then_some(())?;
        let weight = |(basis, node): (&Dense<F>, &F::Elem)| Some(field.mul(&field.dot(basis, sums), &field.inv(node)?));
        self.lagrange.iter().zip(&self.nodes).map(weight).collect()
    }
}

fn vanishing<F: FiniteField>(field: &F, nodes: &[F::Elem]) -> Dense<F> {
    dense::product(field, &nodes.iter().map(|node| vec![field.neg(node), field.one()]).collect::<Vec<_>>())
}

/// What finds the coefficients on known supports, from the values at the powers of one point.
pub struct Solver<F: FiniteField> {
    point: Vec<F::Elem>,
    denominator: Vec<F::Elem>,
    numerators: Vec<Nodes<F>>,
    /// Vanishes at every monomial of a numerator. It is not needed when the denominator has one term.
    vanishing: Dense<F>,
}

impl<F: FiniteField> Interpolator<'_, F> {
    fn random_vector(&mut self, length: usize) -> Vec<F::Elem> {
        (0..length).map(|_| self.field.random(&mut self.random)).collect()
    }

    /// For supports in the first `variables`.
    pub fn solver(&mut self, supports: &Supports, variables: usize) -> Option<Solver<F>> {
        let field = self.field;
        let union: FxHashSet<&Monomial> = supports[1..].iter().flatten().collect();
        (0..PATIENCE).find_map(|_| {
            let point = self.random_vector(variables);
            let power = |m: &Monomial, v: usize| field.pow(&point[v], m.exponent(v).into());
            let value = |m: &Monomial| m.variables().fold(field.one(), |all, v| field.mul(&all, &power(m, v)));
            let denominator: Vec<_> = supports[0].iter().map(value).collect();
            let all: Vec<_> = union.iter().filter(|_| denominator.len() > 1).map(|m| value(m)).collect();
            let are_distinct = |nodes: &[F::Elem]| nodes.iter().collect::<FxHashSet<_>>().len() == nodes.len();
            (are_distinct(&denominator) && are_distinct(&all) && !point.iter().any(|c| field.is_zero(c)))
                .then_some(())?;
            let numerators = supports[1..].iter().map(|support| Nodes::new(field, support.iter().map(value).collect()));
            let numerators = numerators.collect::<Option<_>>()?;
            Some(Solver { point, denominator, numerators, vanishing: vanishing(field, &all) })
        })
    }

    /// The coefficients on all the supports in turn, with the later variables at `rest`. The last coefficient of the
    /// denominator is 1.
    pub fn coefficients(&mut self, solver: &Solver<F>, rest: &[F::Elem]) -> Option<Vec<F::Elem>> {
        let field = self.field;
        let advance = |powers: &mut [F::Elem], bases: &[F::Elem]| {
            powers.iter_mut().zip(bases).for_each(|(power, base)| *power = field.mul(power, base));
        };
        let longest = solver.numerators.iter().map(|nodes| nodes.nodes.len()).max().unwrap_or(0);
        let count = (longest + 1).max(dense::degree(&solver.vanishing) + solver.denominator.len());
        let (mut point, mut powers) = ([&solver.point, rest].concat(), solver.denominator.clone());
        let (mut values, mut monomials) = (Vec::new(), Vec::new());
        for _ in 0..count {
            work::poll();
            values.push((self.values)(&point)?);
            monomials.push(powers.clone());
            advance(&mut point, &solver.point);
            advance(&mut powers, &solver.denominator);
        }
        let mut coefficients = self.denominator(solver, &values, &monomials)?;
        let scales: Vec<_> = monomials.iter().map(|powers| field.dot(&coefficients, powers)).collect();
        for (i, nodes) in solver.numerators.iter().enumerate() {
            let needed = values.iter().zip(&scales).take(nodes.nodes.len() + 1);
            let sums: Vec<_> = needed.map(|(values, scale)| field.mul(&values[i], scale)).collect();
            coefficients.extend(nodes.weights(field, &sums)?);
        }
        Some(coefficients)
    }

    /// The values of a numerator satisfy the recurrence of the solver's vanishing polynomial. For a random combination
    /// of the functions, those are linear equations in the coefficients of the denominator.
    fn denominator(
        &mut self,
        solver: &Solver<F>,
        values: &[Vec<F::Elem>],
        monomials: &[Vec<F::Elem>],
    ) -> Option<Vec<F::Elem>> {
        let (field, terms) = (self.field, solver.denominator.len());
        if terms == 1 {
            return Some(vec![field.one()]);
        }
        let weights = self.random_vector(solver.numerators.len());
        let combined: Vec<_> = values.iter().map(|values| field.dot(&weights, values)).collect();
        let mut echelon = Echelon::new(field);
        for term in 0..terms {
            let products: Vec<_> =
                combined.iter().zip(monomials).map(|(y, powers)| field.mul(y, &powers[term])).collect();
            let column = (0..terms).map(|shift| field.dot(&solver.vanishing, &products[shift..])).collect();
            if let Insertion::Dependent(others) = echelon.insert(column) {
                return (term + 1 == terms).then(|| others.iter().map(|c| field.neg(c)).chain([field.one()]).collect());
            }
        }
        None
    }

    /// The supports and the coefficients of `length` functions, for which the `anchor` is a point like any other.
    pub fn discover(&mut self, anchor: &[F::Elem], length: usize) -> Option<(Supports, Vec<F::Elem>)> {
        let (mut supports, mut coefficients) = (vec![vec![Monomial::one()]; length + 1], Vec::new());
        for variable in 0..anchor.len() {
            let mut polynomials = self.free(&supports, variable, &anchor[variable + 1..])?.into_iter();
            coefficients.clear();
            for support in &mut supports {
                for (monomial, polynomial) in std::mem::take(support).into_iter().zip(&mut polynomials) {
                    for (power, c) in (0..).zip(polynomial).filter(|(_, c)| !self.field.is_zero(c)) {
                        support.push(monomial.with_exponent(variable, power));
                        coefficients.push(c);
                    }
                }
            }
        }
        let scale = self.field.inv(&coefficients[supports[0].len() - 1])?;
        Some((supports, coefficients.iter().map(|c| self.field.mul(c, &scale)).collect()))
    }

    /// The coefficients on the supports, as polynomials in one more variable.
    fn free(&mut self, supports: &Supports, variable: usize, rest: &[F::Elem]) -> Option<Vec<Dense<F>>> {
        let (field, solver) = (self.field, self.solver(supports, variable)?);
        let weights = self.random_vector(supports.iter().map(Vec::len).sum());
        let (mut points, mut samples, mut failures) = (Vec::new(), Vec::<Vec<F::Elem>>::new(), 0);
        let mut next_try = 2;
        while failures <= PATIENCE + points.len() / 4 {
            let z = field.random(&mut self.random);
            let rest = [std::slice::from_ref(&z), rest].concat();
            let sample = match variable {
                _ if points.contains(&z) => None,
                0 => (self.values)(&rest).map(|values| [vec![field.one()], values].concat()),
                _ => self.coefficients(&solver, &rest),
            };
            let Some(sample) = sample else {
                failures += 1;
                continue;
            };
            points.push(z);
            samples.push(sample);
            if points.len() < next_try {
                continue;
            }
            next_try += 1 + next_try / 6;
            let nodes = Nodes::new(field, points.clone())?;
            let combined = nodes.polynomial_through(field, samples.iter().map(|sample| field.dot(&weights, sample)));
            if let Some(denominator) = likely_denominator(field, &nodes.vanishing, combined) {
                let scales: Vec<_> = points.iter().map(|z| dense::evaluate(field, &denominator, z)).collect();
                let polynomial = |i: usize| {
                    work::poll();
                    nodes.polynomial_through(
                        field,
                        samples.iter().zip(&scales).map(|(sample, scale)| field.mul(&sample[i], scale)),
                    )
                };
                return Some((0..weights.len()).map(polynomial).collect());
            }
        }
        None
    }
}

/// Of a fraction that is congruent to `f`, and smaller than chance would make it. A quotient of high degree in
/// Euclid's algorithm shows one (Monagan).
fn likely_denominator<F: FiniteField>(field: &F, modulus: &[F::Elem], f: Dense<F>) -> Option<Dense<F>> {
    if f.is_empty() {
        return Some(vec![field.one()]);
    }
    let spare = if field.order().bits() > 30 { 1 } else { 2 };
    let (mut remainders, mut cofactors) = ([modulus.to_vec(), f], [Vec::new(), vec![field.one()]]);
    while !remainders[1].is_empty() {
        work::poll();
        if remainders[0].len() - remainders[1].len() > spare {
            return Some(cofactors[1].clone());
        }
        let division = dense::divide(field, &remainders[0], &remainders[1]);
        remainders[0] = division.remainder;
        cofactors[0] = dense::sub(field, &cofactors[0], &dense::mul(field, &division.quotient, &cofactors[1]));
        remainders.swap(0, 1);
        cofactors.swap(0, 1);
    }
    None
}
