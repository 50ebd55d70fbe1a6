//! Making a problem smaller through its exponents alone: monomial factors, deflation, and changes of variables.

use std::borrow::Cow;

use num_integer::Integer;

use super::Polynomial;
use crate::field::Field;
use crate::poly::{Monomial, Sparse, Term};
use crate::work;

/// The largest monomial that divides a nonzero polynomial, and the quotient.
pub fn strip<'a>(field: &Field, f: &'a Polynomial) -> (Monomial, Cow<'a, Polynomial>) {
    let mut monomials = f.terms().iter().rev().map(|term| &term.monomial);
    let mut common = monomials.next().cloned().unwrap_or_default();
    while let Some(next) = monomials.next().filter(|_| !common.is_one()) {
        if !common.divides(next) {
            common = common.gcd(next);
        }
    }
    if common.is_one() {
        return (common, Cow::Borrowed(f));
    }
    let quotient = f.map_monomials(field, |monomial| monomial.div(&common).unwrap_or_default());
    (common, Cow::Owned(quotient))
}

/// Replaces the k-th power of each variable by the variable, for the largest k that all the polynomials allow.
pub struct Deflation(Vec<u32>);

impl Deflation {
    /// `None` when every k is 1.
    pub fn new(polynomials: &[&Polynomial]) -> Option<Deflation> {
        let mut strides = Vec::new();
        for exponents in polynomials.iter().flat_map(|f| f.terms()).map(|term| term.monomial.exponents()) {
            strides.resize(strides.len().max(exponents.len()), 0);
            strides.iter_mut().zip(exponents).filter(|(k, _)| **k != 1).for_each(|(k, e)| *k = e.gcd(k));
        }
        strides.iter().any(|k| *k > 1).then_some(Deflation(strides))
    }

    pub fn apply(&self, field: &Field, f: &Polynomial) -> Polynomial {
        f.map_monomials(field, |m| m.exponents().iter().zip(&self.0).map(|(e, k)| e / k.max(&1)).collect())
    }

    pub fn undo(&self, field: &Field, f: &Polynomial) -> Polynomial {
        f.map_monomials(field, |m| m.exponents().iter().zip(&self.0).map(|(e, k)| e * k).collect())
    }
}

/// An invertible change to new variables that are Laurent monomials in the old ones, and in which the degrees are
/// lower. It keeps factors and gcds, up to monomials. A homogeneous polynomial loses a variable, and a binomial all
/// but one.
pub struct Compression {
    /// The old variables, whose numbers the new ones take over.
    pub variables: Vec<usize>,
    /// Row k gives the exponent of new variable k from the old exponents.
    forward: Vec<Vec<i128>>,
    /// Row k holds the exponents of the old variables in new variable k.
    pub monomials: Vec<Vec<i128>>,
}

impl Compression {
    const MAX_VARIABLES: usize = 48;

    /// For polynomials that no variable divides. `None` when there is little to gain.
    pub fn new(polynomials: &[&Polynomial]) -> Option<Compression> {
        let degrees: Vec<Monomial> = polynomials.iter().map(|f| f.degrees()).collect();
        let degrees = degrees.iter().fold(Monomial::one(), |all, degrees| all.lcm(degrees));
        let variables: Vec<usize> = degrees.variables().collect();
        let n = Some(variables.len()).filter(|n| (2..=Self::MAX_VARIABLES).contains(n))?;
        let identity: Vec<Vec<i128>> = (0..n).map(|i| (0..n).map(|j| (i == j).into()).collect()).collect();
        let mut change = Compression { variables, forward: identity.clone(), monomials: identity };
        change.reduce(change.gram(polynomials))?;
        let mut gain = 0.0;
        for (variable, row) in change.variables.iter().zip(&change.forward) {
            let width = |f: &&Polynomial| {
                let values = f.terms().iter().map(|term| change.exponent(row, &term.monomial));
                let (low, high) = values.fold((i128::MAX, i128::MIN), |(low, high), e| (low.min(e), high.max(e)));
                high - low
            };
            let width = i32::try_from(polynomials.iter().map(width).max()?).ok()?;
            gain += f64::from(degrees.exponent(*variable)).ln_1p() - f64::from(width).ln_1p();
        }
        (gain > 0.6).then_some(change)
    }

    /// The quadratic form that measures how far a linear form spreads the exponents.
    fn gram(&self, polynomials: &[&Polynomial]) -> Vec<Vec<i128>> {
        let n = self.variables.len();
        let (mut gram, mut offset) = (vec![vec![0; n]; n], vec![0; n]);
        for terms in polynomials.iter().map(|f| f.terms()) {
            // Pairing far-apart terms in a cycle links them all, and favours no corner.
            let stride = (terms.len() / 3 + 1..).find(|stride| stride.gcd(&terms.len()) == 1).unwrap_or(1);
            for (a, b) in terms.iter().zip(terms.iter().cycle().skip(stride)) {
                work::poll();
                for (slot, v) in offset.iter_mut().zip(&self.variables) {
                    *slot = i64::from(a.monomial.exponent(*v)) - i64::from(b.monomial.exponent(*v));
                }
                for (row, x) in gram.iter_mut().zip(&offset).filter(|(_, x)| **x != 0) {
                    row.iter_mut().zip(&offset).for_each(|(sum, y)| *sum += i128::from(*x) * i128::from(*y));
                }
            }
        }
        gram
    }

    /// LLL reduction of the rows of `forward`, which may have length zero. Rounding errors can only cost quality.
    /// `None` when nothing changes but the order, or the numbers grow too large.
    fn reduce(&mut self, mut gram: Vec<Vec<i128>>) -> Option<()> {
        let n = gram.len();
        let (mut mu, mut norms) = (vec![vec![0.0; n]; n], vec![0.0; n]);
        let (mut k, mut has_changed) = (0, false);
        for _ in 0..200 * n * n {
            if k == n {
                break;
            }
            work::poll();
            for j in 0..=k {
                let product = gram[k][j] as f64 - (0..j).map(|i| mu[k][i] * mu[j][i] * norms[i]).sum::<f64>();
                if j == k {
                    norms[k] = product;
                } else {
                    mu[k][j] = if norms[j] > 0.0 { product / norms[j] } else { 0.0 };
                }
            }
            if let Some(j) = (0..k).rfind(|j| mu[k][*j].abs() > 0.51) {
                self.subtract(&mut gram, k, mu[k][j].round() as i128, j)?;
                has_changed = true;
            } else if k > 0 && gram[k - 1][k - 1] != 0 && norms[k] < (0.9 - mu[k][k - 1].powi(2)) * norms[k - 1] {
                gram.iter_mut().for_each(|row| row.swap(k - 1, k));
                [&mut gram, &mut self.forward, &mut self.monomials].into_iter().for_each(|rows| rows.swap(k - 1, k));
                k -= 1;
            } else {
                k += 1;
            }
        }
        has_changed.then_some(())
    }

    /// Takes `q` times row `j` from row `k`.
    fn subtract(&mut self, gram: &mut [Vec<i128>], k: usize, q: i128, j: usize) -> Option<()> {
        let less = |a: i128, q: i128, b: i128| a.checked_sub(q.checked_mul(b)?);
        let small = |a: &i128| a.unsigned_abs() < 1 << 62;
        for i in 0..gram.len() {
            self.forward[k][i] = less(self.forward[k][i], q, self.forward[j][i]).filter(small)?;
            self.monomials[j][i] = less(self.monomials[j][i], q.checked_neg()?, self.monomials[k][i]).filter(small)?;
            gram[k][i] = less(gram[k][i], q, gram[j][i])?;
        }
        gram.iter_mut().try_for_each(|row| less(row[k], q, row[j]).map(|entry| row[k] = entry))
    }

    fn exponent(&self, row: &[i128], monomial: &Monomial) -> i128 {
        row.iter().zip(&self.variables).map(|(weight, v)| weight * i128::from(monomial.exponent(*v))).sum()
    }

    /// Maps the exponents, and shifts them so that no variable divides the result.
    fn transform(&self, field: &Field, matrix: &[Vec<i128>], f: &Polynomial) -> Polynomial {
        let least =
            |row: &Vec<i128>| f.terms().iter().map(|term| self.exponent(row, &term.monomial)).min().unwrap_or(0);
        let shifts: Vec<i128> = matrix.iter().map(least).collect();
        let term = |term: &Term<_>| {
            let exponents =
                matrix.iter().zip(&shifts).map(|(row, shift)| (self.exponent(row, &term.monomial) - shift) as u32);
            Term { monomial: exponents.collect::<Monomial>().renamed(|k| self.variables[k]), ..term.clone() }
        };
        Sparse::from_terms(field, f.terms().iter().map(term))
    }

    pub fn apply(&self, field: &Field, f: &Polynomial) -> Polynomial {
        self.transform(field, &self.forward, f)
    }

    /// For a divisor of a transformed polynomial. The result is monic.
    pub fn undo(&self, field: &Field, f: &Polynomial) -> Polynomial {
        let column = |i: usize| self.monomials.iter().map(|row| row[i]).collect();
        super::monic(field, &self.transform(field, &(0..self.variables.len()).map(column).collect::<Vec<_>>(), f))
    }
}
