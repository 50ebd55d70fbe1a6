//! Factors, squarefree parts and gcds in any number of variables.
//!
//! Over the rational functions on a field of numbers, the parameters are taken as variables. Over any other field
//! the opposite is done: all the variables but one are taken as parameters. Gauss's lemma justifies both.

use super::{Polynomial, Reason, adjoin, split};
use crate::arith::{Ring, sort};
use crate::factor::multivariate::{monic, multiplies_back, simplest_first};
use crate::factor::{self, Factor, FactorError, Factorization, Options, Part, Proof, Route, Squarefree};
use crate::field::{Element, Field};
use crate::poly::{Sparse, dense};

pub fn factor(field: &Field, f: &Polynomial) -> Result<Factorization, FactorError> {
    let unit = f.terms().first().ok_or(FactorError::Zero)?.coefficient.clone();
    field.note_use();
    let (mut factors, route) = match field.constants() {
        Some(constants) => (by_gauss(field, constants, f)?, Route::Multivariate),
        None => (by_norms(field, f), Route::Charpoly),
    };
    assert!(route == Route::Multivariate || multiplies_back(field, &factors, f), "the factors multiply back");
    factors.iter_mut().filter(|factor| factor.polynomial.degree() == 1).for_each(|factor| factor.proof = Proof::Linear);
    let is_univariate = f.variables().len() == 1;
    sort::by(&mut factors, |a, b| match is_univariate {
        true => {
            let [a, b] = [a, b].map(|factor| dense::reversed(&factor.polynomial.to_dense(field)));
            (a.len(), a).cmp(&(b.len(), b))
        }
        false => simplest_first(&a.polynomial, &b.polynomial),
    });
    Ok(Factorization { unit, factors, routes: vec![if f.degree() <= 1 { Route::Trivial } else { route }] })
}

/// A polynomial in the parameters and the variables, as a monic one in the variables.
fn absorbed(field: &Field, f: &Polynomial) -> Polynomial {
    monic(field, &field.absorbed(f, 0))
}

/// Over the rational functions on `constants`. The engine for several variables multiplies the factors back.
pub fn by_gauss(field: &Field, constants: &Field, f: &Polynomial) -> Result<Vec<Factor>, FactorError> {
    let found = factor::factor(constants, &field.released(f, 0), &Options::default())?;
    let over_functions = |Factor { polynomial, multiplicity, proof }| Factor {
        polynomial: absorbed(field, &polynomial),
        multiplicity,
        proof: Reason::Gauss { parameters: field.parameters().to_vec(), proof: Box::new(proof) }.into(),
    };
    Ok(found.factors.into_iter().map(over_functions).filter(|factor| !factor.polynomial.is_constant()).collect())
}

/// Polynomials in `x` whose coefficients are rational functions of the other variables.
struct OneVariable<'a> {
    field: &'a Field,
    larger: Field,
    /// The others, and then x.
    variables: Vec<usize>,
}

impl<'a> OneVariable<'a> {
    fn new(field: &'a Field, polynomials: &[&Polynomial]) -> Self {
        let mut variables: Vec<usize> = polynomials.iter().flat_map(|f| f.variables()).collect();
        variables.sort_unstable();
        variables.dedup();
        let cost = |x: &usize| {
            let lead = polynomials[0].collected(*x).swap_remove(0).1;
            (polynomials.iter().any(|f| f.degree_in(*x) == 0), !lead.is_constant(), polynomials[0].degree_in(*x))
        };
        sort::by_key(&mut variables, |x| std::cmp::Reverse(cost(x)));
        let others = vec![String::new(); variables.len() - 1];
        OneVariable { field, larger: if others.is_empty() { field.clone() } else { adjoin(field, &others) }, variables }
    }

    fn x(&self) -> usize {
        self.variables[self.variables.len() - 1]
    }

    fn import(&self, f: &Polynomial) -> Vec<Element> {
        let f = f.renamed(self.field, |old| self.variables.iter().position(|v| *v == old).unwrap_or_default());
        self.larger.absorbed(&f, self.field.parameter_count()).to_dense(&self.larger)
    }

    /// The primitive multiple of a monic divisor of `whole`, whose leading coefficient clears its denominators.
    fn export(&self, divisor: &[Element], whole: &[Element]) -> Polynomial {
        let (field, larger) = (self.field, &self.larger);
        if self.variables.len() == 1 {
            return Sparse::from_dense(field, self.x(), divisor);
        }
        let multiple = Sparse::from_dense(larger, 0, &dense::scale(larger, divisor, &whole[whole.len() - 1]));
        let multiple = larger.released(&multiple, field.parameter_count()).renamed(field, |new| self.variables[new]);
        let content = self.content(&multiple);
        monic(field, &multiple.exact_quo(field, &content).expect("the content divides"))
    }

    fn content(&self, f: &Polynomial) -> Polynomial {
        let mut coefficients: Vec<_> = f.collected(self.x()).into_iter().map(|(_, c)| c).collect();
        sort::by_key(&mut coefficients, |c| (c.degree(), c.terms().len()));
        coefficients.iter().fold(Sparse::zero(), |content, c| gcd(self.field, &content, c))
    }
}

fn by_norms(field: &Field, f: &Polynomial) -> Vec<Factor> {
    if f.is_constant() {
        return Vec::new();
    }
    let view = OneVariable::new(field, &[f]);
    let (content, whole) = (view.content(f), view.import(f));
    let restored = |Factor { polynomial, multiplicity, proof }: Factor<Vec<Element>>| Factor {
        polynomial: view.export(&polynomial, &whole),
        multiplicity,
        proof: match view.variables.len() {
            1 => proof,
            _ if polynomial.len() == 2 => Reason::Primitive { x: view.x(), proof: Box::new(Proof::Linear) }.into(),
            _ => Reason::Primitive { x: view.x(), proof: Box::new(proof) }.into(),
        },
    };
    let factors = split::factors(&view.larger, &view.larger.monic(&whole));
    factors.into_iter().map(restored).chain(by_norms(field, &content)).collect()
}

/// Monic.
pub fn gcd(field: &Field, f: &Polynomial, g: &Polynomial) -> Polynomial {
    if [f, g].iter().any(|h| h.is_constant() && !h.is_zero()) {
        return Sparse::constant(field, field.one());
    }
    if f.is_zero() || g.is_zero() {
        return monic(field, if f.is_zero() { g } else { f });
    }
    if let Some(constants) = field.constants() {
        return absorbed(field, &factor::gcd(constants, &field.released(f, 0), &field.released(g, 0)));
    }
    let view = OneVariable::new(field, &[f, g]);
    let (content, whole) = (gcd(field, &view.content(f), &view.content(g)), view.import(f));
    view.export(&view.larger.gcd(&whole, &view.import(g)), &whole).mul(field, &content)
}

/// Derivatives do not show every repeated factor over an imperfect field, so there the polynomial is factored.
pub fn squarefree(field: &Field, f: &Polynomial) -> Result<Squarefree, FactorError> {
    let unit = f.terms().first().ok_or(FactorError::Zero)?.coefficient.clone();
    if let Some(constants) = field.constants() {
        let parts = factor::squarefree(constants, &field.released(f, 0))?.parts.into_iter();
        let parts = parts.map(|part| Part { polynomial: absorbed(field, &part.polynomial), ..part });
        return Ok(Squarefree { unit, parts: parts.filter(|part| !part.polynomial.is_constant()).collect() });
    }
    let repeated = f.variables().into_iter().fold(f.clone(), |all, x| gcd(field, &all, &f.derivative(field, x)));
    let pieces = if repeated.is_constant() {
        (!f.is_constant()).then(|| Part { polynomial: monic(field, f), multiplicity: 1 }).into_iter().collect()
    } else {
        let factors = factor(field, f)?.factors.into_iter();
        factors.map(|g| Part { polynomial: g.polynomial, multiplicity: g.multiplicity }).collect()
    };
    Ok(Squarefree::gathered(field, unit, pieces))
}
