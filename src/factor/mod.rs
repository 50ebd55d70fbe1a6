//! Factoring polynomials over Q, GF(p) and their extensions.

mod charpoly;
mod degrees;
pub mod finite;
mod hensel;
mod multivariate;
mod number;
mod result;
pub mod univariate;

pub use charpoly::{Explanation, Round, Split, Verdict, explain};
pub use degrees::{Degrees, local_primes};
pub use multivariate::{AbsoluteFactor, AbsoluteProof, NewField, absolute};
pub use result::{
    Factor, FactorError, Factorization, Irreducible, Method, Options, Part, Pattern, Proof, Route, Squarefree,
};

use crate::field::{Element, Field};
use crate::poly::Sparse;

/// The one variable of all the polynomials, or any variable if they are constants.
fn only_variable(polynomials: &[&Sparse<Element>]) -> Option<usize> {
    let mut variables = polynomials.iter().flat_map(|f| f.variables());
    let first = variables.next().unwrap_or(0);
    variables.all(|variable| variable == first).then_some(first)
}

pub fn factor(field: &Field, f: &Sparse<Element>, options: &Options) -> Result<Factorization, FactorError> {
    let Some(variable) = only_variable(&[f]) else {
        return match options.method {
            Method::Auto if options.using.is_empty() => multivariate::factor(field, f),
            Method::Auto => Err(FactorError::OneVariableOnly(Method::Charpoly)),
            method => Err(FactorError::OneVariableOnly(method)),
        };
    };
    Ok(univariate::factor(field, &f.to_dense(field), options)?.in_variable(field, variable))
}

pub fn squarefree(field: &Field, f: &Sparse<Element>) -> Result<Squarefree, FactorError> {
    let Some(variable) = only_variable(&[f]) else {
        return multivariate::squarefree(field, f);
    };
    let Squarefree { unit, parts } = univariate::squarefree(field, &f.to_dense(field))?;
    let sparse = |part: Part<Vec<Element>>| Part {
        polynomial: Sparse::from_dense(field, variable, &part.polynomial),
        multiplicity: part.multiplicity,
    };
    Ok(Squarefree { unit, parts: parts.into_iter().map(sparse).collect() })
}

/// The monic greatest common divisor.
pub fn gcd(field: &Field, f: &Sparse<Element>, g: &Sparse<Element>) -> Sparse<Element> {
    let Some(variable) = only_variable(&[f, g]) else {
        return multivariate::gcd(field, f, g);
    };
    Sparse::from_dense(field, variable, &field.gcd(&f.to_dense(field), &g.to_dense(field)))
}

impl Factorization<Vec<Element>> {
    pub fn in_variable(self, field: &Field, variable: usize) -> Factorization {
        let sparse = |Factor { polynomial, multiplicity, proof }: Factor<Vec<Element>>| Factor {
            polynomial: Sparse::from_dense(field, variable, &polynomial),
            multiplicity,
            proof,
        };
        Factorization { unit: self.unit, factors: self.factors.into_iter().map(sparse).collect(), routes: self.routes }
    }
}

#[cfg(test)]
mod tests;
