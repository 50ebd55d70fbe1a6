//! Factoring polynomials over Q, GF(p), their fields of rational functions, and the extensions of those.

mod binomial;
mod charpoly;
mod degrees;
pub mod finite;
mod hensel;
mod multivariate;
mod number;
pub mod parameters;
mod products;
mod proof;
mod result;
mod squarefree;
pub mod univariate;

pub use charpoly::{Explanation, Round, Split, Verdict, explain};
pub use degrees::{Degrees, local_primes};
pub use multivariate::{AbsoluteFactor, AbsoluteProof, NewField, absolute};
pub use number::{factor_from_rationals, frobenius_patterns};
pub use proof::{Pattern, Proof};
pub use result::{Factor, FactorError, Factorization, Irreducible, Method, Options, Part, Route, Squarefree};

use crate::field::{Element, Field};
use crate::poly::Sparse;

/// The one variable of all the polynomials, or any variable if they are constants.
fn only_variable(polynomials: &[&Sparse<Element>]) -> Option<usize> {
    let mut variables = polynomials.iter().flat_map(|f| f.variables());
    let first = variables.next().unwrap_or(0);
    variables.all(|variable| variable == first).then_some(first)
}

/// A polynomial in one variable x, with a high power of x in it lowered until it just exceeds every other multiplicity.
struct Lowered {
    coefficients: Vec<Element>,
    /// The multiplicity of x in `coefficients`, and how much higher it is in the polynomial.
    kept: usize,
    removed: usize,
}

impl Lowered {
    fn new(field: &Field, f: &Sparse<Element>, x: usize) -> Lowered {
        let zeros = f.terms().last().map_or(0, |term| term.monomial.exponent(x));
        let kept = zeros.min(f.degree_in(x) - zeros + 1);
        let coefficients = match zeros - kept {
            0 => f.to_dense(field),
            removed => f.map_monomials(field, |m| m.with_exponent(x, m.exponent(x) - removed)).to_dense(field),
        };
        Lowered { coefficients, kept: kept as usize, removed: (zeros - kept) as usize }
    }

    fn restored(&self, multiplicity: usize) -> usize {
        if multiplicity == self.kept { multiplicity + self.removed } else { multiplicity }
    }
}

pub fn factor(field: &Field, f: &Sparse<Element>, options: &Options) -> Result<Factorization, FactorError> {
    let Some(variable) = only_variable(&[f]) else {
        return match options.method {
            Method::Auto if options.using.is_empty() && field.has_parameters() => parameters::factor(field, f),
            Method::Auto if options.using.is_empty() => multivariate::factor(field, f),
            Method::Auto => Err(FactorError::OneVariableOnly(Method::Charpoly)),
            method => Err(FactorError::OneVariableOnly(method)),
        };
    };
    let lowered = Lowered::new(field, f, variable);
    let mut found = univariate::factor(field, &lowered.coefficients, options)?.in_variable(field, variable);
    found.factors.iter_mut().for_each(|factor| factor.multiplicity = lowered.restored(factor.multiplicity));
    Ok(found)
}

/// The outcome of factoring a nonzero polynomial on the way to another result. One that is too large leaves the
/// computation, as a limit does.
pub fn within_limits<T>(outcome: Result<T, FactorError>) -> T {
    outcome.unwrap_or_else(|error| match error {
        FactorError::TooWide { degrees, limit } => crate::work::leave(crate::work::Exceeded::Image { degrees, limit }),
        other => panic!("{other}"),
    })
}

pub fn squarefree(field: &Field, f: &Sparse<Element>) -> Result<Squarefree, FactorError> {
    let Some(variable) = only_variable(&[f]) else {
        return if field.has_parameters() {
            parameters::squarefree(field, f)
        } else {
            multivariate::squarefree(field, f)
        };
    };
    let lowered = Lowered::new(field, f, variable);
    let Squarefree { unit, parts } = univariate::squarefree(field, &lowered.coefficients)?;
    let sparse = |part: Part<Vec<Element>>| Part {
        polynomial: Sparse::from_dense(field, variable, &part.polynomial),
        multiplicity: lowered.restored(part.multiplicity),
    };
    Ok(Squarefree { unit, parts: parts.into_iter().map(sparse).collect() })
}

/// The monic greatest common divisor.
pub fn gcd(field: &Field, f: &Sparse<Element>, g: &Sparse<Element>) -> Sparse<Element> {
    if field.has_parameters() {
        return parameters::gcd(field, f, g);
    }
    // The route for several variables begins by removing common powers from the exponents.
    let is_dense = |h: &Sparse<Element>| h.degree() < 1000 + 2 * h.terms().len() as u64;
    let Some(variable) = only_variable(&[f, g]).filter(|_| is_dense(f) && is_dense(g)) else {
        return multivariate::gcd(field, f, g);
    };
    Sparse::from_dense(field, variable, &field.gcd(&f.to_dense(field), &g.to_dense(field)))
}

impl Factorization<Vec<Element>> {
    pub fn in_variable(self, field: &Field, variable: usize) -> Factorization {
        let sparse = |factor: Factor<Vec<Element>>| factor.map(|f| Sparse::from_dense(field, variable, &f));
        Factorization { unit: self.unit, factors: self.factors.into_iter().map(sparse).collect(), routes: self.routes }
    }
}

#[cfg(test)]
mod tests;
