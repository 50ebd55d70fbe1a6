//! Greatest common divisors.
//!
//! An image in one variable x bounds the degree of the gcd in x. A guess of that degree which divides both
//! polynomials exactly leaves cofactors whose gcd is free of x, and so is the gcd of their coefficients, in fewer
//! variables. Hence the result is the greatest common divisor, whatever the random choices were.

use super::exponents::{Compression, Deflation, strip};
use super::image::{CommonDegree, CommonDivisor};
use super::modular::{Attempt, Context, denominator};
use super::{Polynomial, monic};
use crate::arith::Ring;
use crate::poly::{Monomial, Sparse};
use crate::work;

/// Up to this degree a gcd in one variable is cheap.
const MODEST_DEGREE: u32 = 64;

impl Context {
    pub fn one(&self) -> Polynomial {
        Sparse::constant(&self.field, self.field.one())
    }

    /// `f / g`, where `g` is known to divide.
    pub fn quotient(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        if *g == self.one() { f.clone() } else { f.exact_quo(&self.field, g).expect("the divisor divides") }
    }

    /// Monic.
    pub fn gcd(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        let field = &self.field;
        if f.is_zero() || g.is_zero() {
            return monic(field, if f.is_zero() { g } else { f });
        }
        let ((a, f), (b, g)) = (strip(field, f), strip(field, g));
        self.stripped_gcd(&f, &g).mul(field, &Sparse::term(field, a.gcd(&b), field.one()))
    }

    /// Of polynomials that no variable divides.
    pub fn stripped_gcd(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        let field = &self.field;
        if f.is_constant() || g.is_constant() {
            return self.one();
        }
        let (first, second) = (f.degrees(), g.degrees());
        let (degrees, shared) = (first.lcm(&second), first.gcd(&second));
        let unshared: Vec<usize> = degrees.variables().filter(|v| shared.exponent(*v) == 0).collect();
        if !unshared.is_empty() {
            return self.content(&[f, g], &unshared);
        }
        if let Some(deflation) = Deflation::new(&[f, g]) {
            return deflation.undo(field, &self.stripped_gcd(&deflation.apply(field, f), &deflation.apply(field, g)));
        }
        let variables: Vec<usize> = degrees.variables().collect();
        if let [x] = variables[..] {
            return Sparse::from_dense(field, x, &field.gcd(&f.to_dense(field), &g.to_dense(field)));
        }
        let is_large = f.terms().len() > 500 || variables.iter().any(|v| degrees.exponent(*v) > MODEST_DEGREE);
        if let Some(change) = is_large.then(|| Compression::new(&[f, g])).flatten() {
            return change.undo(field, &self.stripped_gcd(&change.apply(field, f), &change.apply(field, g)));
        }
        // The higher the degree in x, the fewer terms share a power of it, and the fewer images they need.
        let cost = |v: &usize| match degrees.exponent(*v) {
            degree @ ..=MODEST_DEGREE => MODEST_DEGREE - degree,
            degree => degree,
        };
        let x = variables.into_iter().min_by_key(cost).unwrap_or(0);
        let denominator = &denominator(&[f, g]);
        let attempt = |number| self.try_gcd([f, g], x, Attempt { number, points: points_for(&shared), denominator });
        (0..).find_map(attempt).expect("the attempts never end")
    }

    fn try_gcd(&self, inputs: [&Polynomial; 2], x: usize, attempt: Attempt) -> Option<Polynomial> {
        let (field, [f, g]) = (&self.field, inputs);
        let problem = CommonDegree { inputs, x, seed: self.seed() };
        let degree = self.sample(attempt, problem)?;
        if degree == 0 {
            return Some(self.content(&inputs, &[x]));
        }
        for (small, large) in [(f, g), (g, f)] {
            if small.degree_in(x) as usize == degree && large.exact_quo(field, small).is_some() {
                return Some(monic(field, small));
            }
        }
        self.recover(attempt, &inputs, CommonDivisor { problem, degree }, |guess| {
            let divisor = guess.first().filter(|divisor| divisor.degree_in(x) as usize == degree)?;
            let (first, second) =
                work::join_if(f.terms().len() > 2000, || f.exact_quo(field, divisor), || g.exact_quo(field, divisor));
            Some(divisor.mul(field, &self.content(&[&first?, &second?], &[x])))
        })
    }
}

/// How many field elements an interpolation up to these degrees should have.
pub fn points_for(degrees: &Monomial) -> u64 {
    let highest = u64::from(degrees.exponents().iter().copied().max().unwrap_or(0));
    (4 * highest).max(if degrees.variables().count() > 2 { 500 } else { 30 })
}
