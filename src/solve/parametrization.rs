//! Points as fractions in the roots of one polynomial: Rouillier's rational univariate representation.

use num_bigint::BigInt;
use num_traits::One;

use super::substitution::Substitution;
use crate::arith::{Integers, Ring};
use crate::field::{Element, Field};
use crate::poly::{Sparse, dense};
use crate::work;

/// One point for each root t of a squarefree polynomial f, whose coordinates are the numerators at t over f'(t).
pub struct Parametrization {
    /// At each point, the sum of the coordinates times these is t. So the points are distinct.
    pub weights: Vec<BigInt>,
    pub f: Vec<BigInt>,
    pub numerators: Vec<Vec<BigInt>>,
}

/// An integer polynomial as one over Q.
pub fn over_q(f: &[BigInt]) -> Vec<Element> {
    dense::map(&Field::rationals(), f, |c| Field::rationals().integer(c))
}

/// A multiple with integer coefficients of a polynomial over Q.
pub fn over_z(f: &[Element]) -> Vec<BigInt> {
    Field::rationals().join(f).numerators().to_vec()
}

impl Parametrization {
    /// The roots of a squarefree polynomial.
    pub fn of_roots(f: Vec<BigInt>) -> Parametrization {
        let numerator = dense::mul(&Integers, &dense::variable(&Integers), &dense::derivative(&Integers, &f));
        Parametrization { weights: vec![BigInt::one()], f, numerators: vec![numerator] }
    }

    pub fn count(&self) -> usize {
        dense::degree(&self.f)
    }

    pub fn denominator(&self) -> Vec<BigInt> {
        dense::derivative(&Integers, &self.f)
    }

    /// Whether this coordinate is t itself.
    pub fn is_parameter(&self, variable: usize) -> bool {
        self.weights.iter().enumerate().all(|(i, weight)| *weight == BigInt::from(u8::from(i == variable)))
    }

    /// Whether these are distinct points, as many as f has degree, at which all the `equations` hold.
    pub fn solves(&self, equations: &[Sparse<BigInt>]) -> bool {
        let (ring, denominator) = (&Integers, self.denominator());
        if Field::rationals().gcd(&over_q(&self.f), &over_q(&denominator)).len() > 1 {
            return false;
        }
        work::phase("proving the solutions");
        let terms = self.numerators.iter().zip(&self.weights).map(|(g, weight)| dense::scale(ring, g, weight));
        let gap =
            terms.fold(dense::mul(ring, &dense::variable(ring), &denominator), |t, term| dense::sub(ring, &t, &term));
        let substitution = Substitution::new(self);
        substitution.vanishes(&gap)
            && !work::map_if(self.count() > 16, equations, |equation| substitution.satisfies(equation)).contains(&false)
    }
}
