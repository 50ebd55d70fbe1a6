//! Prime ideals of degree 1 of a number field, as smooth points of its equations modulo p, and their p-adic lifts.

use num_bigint::BigInt;

use super::{Algebra, Element};
use crate::arith::{Integers, Residues, Ring, Zmod, Zp};
use crate::linalg::{Echelon, Insertion, Matrix};
use crate::poly::{Monomial, Sparse};
use crate::work;

impl Algebra {
    /// The first `count` standard monomials, and at least 1 itself, with the generators at `point`.
    pub fn basis_values<R: Ring>(&self, ring: &R, point: &[R::Elem], count: usize) -> Vec<R::Elem> {
        let mut values = vec![ring.one()];
        for step in &self.steps()[..count.saturating_sub(1)] {
            work::poll();
            values.push(ring.mul(&values[step.from], &point[step.variable]));
        }
        values
    }
}

/// A homomorphism to Z/m, defined on the elements whose denominator is a unit there.
#[derive(Clone)]
pub struct Point<R: Ring> {
    pub ring: R,
    generators: Vec<R::Elem>,
    /// The values of the standard monomials.
    pub basis: Vec<R::Elem>,
}

impl<R: Residues> Point<R> {
    pub fn new(algebra: &Algebra, ring: &R, generators: Vec<R::Elem>) -> Self {
        let basis = algebra.basis_values(ring, &generators, algebra.degree());
        Point { ring: ring.clone(), generators, basis }
    }

    pub fn value(&self, a: &Element) -> Option<R::Elem> {
        Some(self.ring.dot(&a.residues(&self.ring)?, &self.basis))
    }

    /// The values of all the coefficients of `f`, with one inversion.
    pub fn values(&self, f: &[Element]) -> Option<Vec<R::Elem>> {
        let (ring, denominator) = (&self.ring, Element::common_denominator(f));
        let scale = ring.inv(&ring.integer(&denominator))?;
        let basis: Vec<BigInt> = self.basis.iter().map(|value| ring.lift(&ring.mul(value, &scale))).collect();
        Some(f.iter().map(|c| ring.integer(&Integers.dot(&c.numerators_over(&denominator), &basis))).collect())
    }

    /// For a polynomial whose monomials are standard or leading.
    fn evaluate(&self, algebra: &Algebra, f: &Sparse<BigInt>) -> R::Elem {
        let (ring, stairs) = (&self.ring, &algebra.0.stairs);
        let value = |monomial: &Monomial| match stairs.position(monomial) {
            Some(position) => ring.lift(&self.basis[position]),
            None => {
                let variable = monomial.exponents().len() - 1;
                let below = stairs.number(&monomial.with_exponent(variable, monomial.exponent(variable) - 1));
                ring.lift(&ring.mul(&self.basis[below], &self.generators[variable]))
            }
        };
        ring.integer(&f.terms().iter().map(|term| &term.coefficient * value(&term.monomial)).sum())
    }

    fn gradient(&self, algebra: &Algebra, f: &Sparse<BigInt>) -> Vec<R::Elem> {
        (0..algebra.variables()).map(|variable| self.evaluate(algebra, &f.derivative(&Integers, variable))).collect()
    }
}

/// A smooth point, lifted by Newton's method as far as has been asked.
pub struct AdicPoint {
    algebra: Algebra,
    p: u64,
    /// As many as there are generators, with independent gradients.
    equations: Vec<Sparse<BigInt>>,
    precision: usize,
    point: Point<Zmod>,
}

impl AdicPoint {
    pub fn new(algebra: &Algebra, point: &Point<Zp>) -> AdicPoint {
        let (zp, mut gradients) = (point.ring, Echelon::new(&point.ring));
        let is_new =
            |f: &Sparse<BigInt>| matches!(gradients.insert(point.gradient(algebra, f)), Insertion::Independent);
        let equations = algebra.groebner_basis().into_iter().filter(is_new).take(algebra.variables()).collect();
        let point = Point::new(algebra, &Zmod::new(zp.p()), point.generators.iter().map(|x| zp.lift(x)).collect());
        AdicPoint { algebra: algebra.clone(), p: zp.p(), equations, precision: 1, point }
    }

    /// The point modulo p^`precision`.
    pub fn at(&mut self, precision: usize) -> Point<Zmod> {
        let ring = Zmod::prime_power(self.p, precision);
        if precision <= self.precision {
            let (generators, basis) = (ring.integers(&self.point.generators), ring.integers(&self.point.basis));
            return Point { generators, basis, ring };
        }
        let (half, algebra) = (self.at(precision.div_ceil(2)), &self.algebra);
        let gradients: Vec<_> = self.equations.iter().map(|f| half.gradient(algebra, f)).collect();
        let jacobian = Matrix::from_columns(gradients);
        let (rough, shift) = (Point::new(algebra, &ring, half.generators.clone()), half.ring.modulus());
        let errors: Vec<BigInt> = self.equations.iter().map(|f| rough.evaluate(algebra, f) / &shift).collect();
        let steps = jacobian.solver(&half.ring).expect("the point is smooth").solve(&half.ring, &errors);
        let generators =
            half.generators.iter().zip(steps).map(|(x, step)| ring.integer(&(x - step * &shift))).collect();
        (self.point, self.precision) = (Point::new(algebra, &ring, generators), precision);
        self.point.clone()
    }
}
