//! Making a problem smaller through its exponents alone: monomial factors, deflation, and changes of variables.

use std::borrow::Cow;

use num_integer::Integer;

use super::Polynomial;
use crate::field::{Element, Field};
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
        let degrees = polynomials.iter().fold(Monomial::one(), |all, f| all.lcm(&f.degrees()));
        let stride = |(variable, degree): (usize, &u32)| {
            let exponents = polynomials.iter().flat_map(|f| f.terms()).map(|term| term.monomial.exponent(variable));
            let mut exponents = exponents.take(if *degree > 1 { usize::MAX } else { 0 });
            exponents.try_fold(*degree, |k, e| Some(e.gcd(&k)).filter(|k| *k > 1)).unwrap_or(1)
        };
        let strides: Vec<u32> = degrees.exponents().iter().enumerate().map(stride).collect();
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
            // Pairing far-apart terms in a cycle links them all, and favours no corner. Of very many, a sample does.
            let stride = (terms.len() / 3 + 1..).find(|stride| stride.gcd(&terms.len()) == 1).unwrap_or(1);
            for (a, b) in terms.iter().zip(terms.iter().cycle().skip(stride)).step_by(1 + terms.len() / 1000) {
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
        let update = |rows: &mut [Vec<i128>], target: usize, q: i128, source: usize| {
            let entries = rows[target].iter().zip(&rows[source]).map(|(a, b)| less(*a, q, *b).filter(is_small));
            rows[target] = entries.collect::<Option<_>>()?;
            Some(())
        };
        update(&mut self.forward, k, q, j)?;
        update(&mut self.monomials, j, q.checked_neg()?, k)?;
        update(gram, k, q, j)?;
        gram.iter_mut().try_for_each(|row| less(row[k], q, row[j]).map(|entry| row[k] = entry))
    }

    fn exponent(&self, row: &[i128], monomial: &Monomial) -> i128 {
        row.iter().zip(&self.variables).map(|(weight, v)| weight * i128::from(monomial.exponent(*v))).sum()
    }

    pub fn apply(&self, field: &Field, f: &Polynomial) -> Polynomial {
        let forward =
            |e: Vec<i128>| Some(self.forward.iter().map(|row| row.iter().zip(&e).map(|(a, b)| a * b).sum()).collect());
        remapped(field, &self.variables, f, forward).expect("`new` checks the degrees")
    }

    /// For a divisor of a transformed polynomial. The result is monic.
    pub fn undo(&self, field: &Field, f: &Polynomial) -> Polynomial {
        expanded(field, &self.variables, &self.monomials, f)
    }
}

/// Deflation in every direction at once: new variables whose monomials generate those of a polynomial, and far
/// fewer than the old variables do. A product of binomials becomes one of linear polynomials.
pub struct Sublattice {
    variables: Vec<usize>,
    /// The exponents of the new variables, in Hermite's normal form.
    monomials: Vec<Vec<i128>>,
    pub deflated: Polynomial,
}

impl Sublattice {
    /// Below this there is too little to gain.
    const MIN_INDEX: f64 = 8.0;

    pub fn new(field: &Field, f: &Polynomial) -> Option<Sublattice> {
        let variables = Some(f.variables()).filter(|variables| variables.len() <= Compression::MAX_VARIABLES)?;
        let (n, origin) = (variables.len(), exponents(&variables, &f.terms().first()?.monomial));
        let offset = |e: Vec<i128>| -> Vec<i128> { e.iter().zip(&origin).map(|(a, b)| a - b).collect() };
        let (mut rows, mut index) = (vec![vec![0; n]; n], 0.0);
        for term in f.terms() {
            work::poll();
            let mut vector = offset(exponents(&variables, &term.monomial));
            for (i, row) in rows.iter_mut().enumerate() {
                while vector[i] != 0 {
                    reduce_by(row, &vector, i)?;
                    std::mem::swap(row, &mut vector);
                }
            }
            for j in 0..n {
                let (above, rest) = rows.split_at_mut(j);
                above.iter_mut().try_for_each(|row| reduce_by(row, &rest[0], j).map(drop))?;
            }
            index = (0..n).map(|i| rows[i][i].abs() as f64).product();
            (index == 0.0 || index >= Self::MIN_INDEX).then_some(())?;
        }
        (index > 0.0).then_some(())?;
        let coordinates = |e: Vec<i128>| {
            let mut rest = offset(e);
            rows.iter().enumerate().map(|(i, row)| reduce_by(&mut rest, row, i)).collect()
        };
        Some(Sublattice { deflated: remapped(field, &variables, f, coordinates)?, variables, monomials: rows })
    }

    /// For a divisor of the deflated polynomial. The result is monic.
    pub fn undo(&self, field: &Field, f: &Polynomial) -> Polynomial {
        expanded(field, &self.variables, &self.monomials, f)
    }
}

/// Subtracts the multiple of `pivot` that leaves a remainder at `column`, and gives it. `None` for huge numbers.
fn reduce_by(row: &mut [i128], pivot: &[i128], column: usize) -> Option<i128> {
    let q = row[column].checked_div(pivot[column]).unwrap_or(0);
    row.iter_mut().zip(pivot).try_for_each(|(a, b)| less(*a, q, *b).filter(is_small).map(|entry| *a = entry))?;
    Some(q)
}

fn less(a: i128, q: i128, b: i128) -> Option<i128> {
    a.checked_sub(q.checked_mul(b)?)
}

/// Whether sums of its products with exponents cannot overflow.
fn is_small(a: &i128) -> bool {
    a.unsigned_abs() < 1 << 80
}

fn exponents(variables: &[usize], monomial: &Monomial) -> Vec<i128> {
    variables.iter().map(|v| monomial.exponent(*v).into()).collect()
}

/// Maps the exponents, and shifts them so that no variable divides the result. `None` when they do not fit.
fn remapped(
    field: &Field,
    variables: &[usize],
    f: &Polynomial,
    map: impl Fn(Vec<i128>) -> Option<Vec<i128>>,
) -> Option<Polynomial> {
    let images: Vec<_> =
        f.terms().iter().map(|term| map(exponents(variables, &term.monomial))).collect::<Option<_>>()?;
    let least: Vec<i128> = (0..variables.len()).filter_map(|k| images.iter().map(|image| image[k]).min()).collect();
    let term = |(term, image): (&Term<Element>, &Vec<i128>)| {
        work::poll();
        let shifted = image.iter().zip(&least).map(|(e, least)| i32::try_from(e - least).ok().map(i32::unsigned_abs));
        let monomial = shifted.collect::<Option<Monomial>>()?.renamed(|k| variables[k]);
        Some(Term { monomial, coefficient: term.coefficient.clone() })
    };
    Some(Sparse::from_terms(field, f.terms().iter().zip(&images).map(term).collect::<Option<Vec<_>>>()?))
}

/// Puts `monomials` for the variables of a divisor, and makes the result monic.
fn expanded(field: &Field, variables: &[usize], monomials: &[Vec<i128>], f: &Polynomial) -> Polynomial {
    let expand =
        |e: Vec<i128>| Some((0..e.len()).map(|i| monomials.iter().zip(&e).map(|(row, k)| row[i] * k).sum()).collect());
    super::monic(field, &remapped(field, variables, f, expand).expect("a divisor's degrees are no higher"))
}
