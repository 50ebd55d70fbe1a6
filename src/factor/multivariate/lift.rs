//! Factoring a polynomial that is primitive and separable in x, from an image.
//!
//! Every factor then has positive degree in x, so an image of the same degree has at least as many factors as the
//! polynomial. If as many lift and multiply back, they are irreducible. Over a number field nearly every integer
//! point gives such an image (Hilbert), and over a large finite field nearly every line does (Bertini).

use num_bigint::BigInt;

use super::gcd::points_for;
use super::image::{FiniteFactors, LiftedFactors, Powers};
use super::modular::{Attempt, denominator, lies_over};
use super::split::{Factors, Splitter};
use super::{Polynomial, Reason, multiplies_back};
use crate::arith::integer::ProductSum;
use crate::arith::{Fractions, Integers, Ring, integer, seeded};
use crate::factor::{Factor, FactorError, Options, univariate};
use crate::field::{Element, Field};
use crate::poly::{Sparse, Term, dense};
use crate::work;

/// Refuses a dense image of these degrees that would not fit in memory.
fn allow(degrees: [u64; 2]) -> Result<(), FactorError> {
    let limit = 1 << 25;
    if degrees[0].saturating_mul(degrees[1]) > limit { Err(FactorError::TooWide { degrees, limit }) } else { Ok(()) }
}

impl Splitter<'_> {
    pub fn lift(&mut self, f: &Polynomial, x: usize) -> Factors {
        let degrees = f.degrees();
        let highest = degrees.exponents().iter().copied().max().unwrap_or(0);
        allow([degrees.exponent(x).into(), highest.into()])?;
        let (denominator, mut number) = (&denominator(&[f]), 0);
        loop {
            work::progress("choosing an image", number as usize, None);
            let attempt = Attempt { number, points: points_for(&degrees), denominator };
            let found = if self.cx.field.is_finite() {
                // A general line is dense in the total degree. If that is high, the other causes of failure go first.
                let is_careful = number >= if f.degree() <= 1000 { 1 } else { 10 } && degrees.variables().count() > 2;
                allow([if is_careful { f.degree() } else { 0 }; 2])?;
                self.lift_from_line(f, x, attempt, is_careful)
            } else {
                self.lift_from_point(f, x, attempt)
            };
            match found {
                Some(factors) => return Ok(factors),
                None => number += 1,
            }
        }
    }

    /// The factors, if they multiply back.
    fn verify(&mut self, f: &Polynomial, factors: Vec<Factor>) -> Option<Vec<Factor>> {
        multiplies_back(&self.cx.field, &factors, f).then_some(())?;
        self.unverified.take_if(|input| std::ptr::eq(*input, f));
        Some(factors)
    }

    fn lift_from_point(&mut self, f: &Polynomial, x: usize, attempt: Attempt) -> Option<Vec<Factor>> {
        let (cx, field, degrees) = (self.cx, &self.cx.field, f.degrees());
        let others = degrees.variables().count() - 1;
        // Small values keep the image cheap. With several, they must also hide no monomial of a factor.
        let bits = if others == 1 { 2 } else { 6 + others.ilog2() } + 2 * attempt.number;
        let mut random = seeded(cx.seed());
        let mut draw = |_| random.within(2..=1 + (1 << bits.min(61))) * random.sign();
        let base: Vec<i64> = (0..degrees.exponents().len()).map(&mut draw).collect();
        let local = univariate::factor(field, &restrict(field, f, x, &base)?, &Options::default()).ok()?;
        let factor = |(polynomial, local): (Polynomial, &Factor<Vec<Element>>)| {
            let point = polynomial.variables().into_iter().filter(|v| *v != x).map(|v| (v, base[v])).collect();
            let (degree, proof) = (dense::degree(&local.polynomial), Box::new(local.proof.clone()));
            Factor { polynomial, multiplicity: 1, proof: Reason::Point { x, point, degree, proof }.into() }
        };
        let factors = if let [only] = &local.factors[..] {
            vec![factor((super::monic(field, f), only))]
        } else {
            let start: Vec<_> = local.factors.iter().map(|factor| factor.polynomial.clone()).collect();
            let denominator = &integer::lcm(attempt.denominator, &Element::common_denominator(start.iter().flatten()));
            let job = LiftedFactors { f, x, base: &base, start: &start, seed: cx.seed() };
            cx.recover_from_primes(Attempt { denominator, ..attempt }, &[f], job, |guess| {
                self.verify(f, guess.into_iter().zip(&local.factors).map(factor).collect())
            })?
        };
        self.routes.extend(&local.routes);
        Some(factors)
    }

    fn lift_from_line(&mut self, f: &Polynomial, x: usize, attempt: Attempt, is_careful: bool) -> Option<Vec<Factor>> {
        let extension = self.cx.large_field(attempt);
        let (field, large) = (&self.cx.field, &extension.field);
        let mut found = extension.run(FiniteFactors { f, x, is_careful, seed: self.cx.seed() })?;
        let (local_factors, line_factors) = (found.local_factors, found.factors.len());
        let mut factors = Vec::new();
        while let Some(g) = found.factors.pop() {
            let orbit = conjugates(field, large, g);
            found.factors.retain(|other| !orbit.contains(other));
            let (extension, conjugates) = (large.degree() / field.degree(), orbit.len());
            let proof = Reason::Line { x, local_factors, line_factors, extension, conjugates }.into();
            factors.push(Factor { polynomial: Sparse::product(large, &orbit), multiplicity: 1, proof });
        }
        if line_factors == 1 { Some(factors) } else { self.verify(f, factors) }
    }
}

/// `f` as a polynomial in `x`, with integers for the other variables, if it keeps its degree and is squarefree.
pub fn restrict(field: &Field, f: &Polynomial, x: usize, base: &[i64]) -> Option<Vec<Element>> {
    let (degrees, denominator) = (f.degrees(), denominator(&[f]));
    let value = |v: usize| BigInt::from(if v == x { 1 } else { base[v] });
    let powers: Vec<_> =
        (0..degrees.exponents().len()).map(|v| Powers::new(&Integers, &value(v), degrees.exponent(v))).collect();
    let mut rows = vec![Vec::<ProductSum>::new(); degrees.exponent(x) as usize + 1];
    // The products of the first few powers in a term, most of which it shares with the term before.
    let (mut products, mut previous) = (vec![BigInt::from(1)], &[][..]);
    for Term { monomial, coefficient } in f.terms() {
        work::poll();
        products.truncate(1 + monomial.exponents().iter().zip(previous).take_while(|(a, b)| a == b).count());
        previous = monomial.exponents();
        for v in products.len() - 1..previous.len() {
            products.push(powers[v].times(&Integers, previous[v], &products[v]));
        }
        let scaled = (*coefficient.denominator() != denominator).then(|| coefficient.numerators_over(&denominator));
        let (row, numerators) =
            (&mut rows[monomial.exponent(x) as usize], scaled.as_deref().unwrap_or(coefficient.numerators()));
        row.resize(row.len().max(numerators.len()), ProductSum::default());
        row.iter_mut().zip(numerators).for_each(|(sum, n)| sum.add(n, &products[previous.len()]));
    }
    let image = dense::map(field, &rows, |row| {
        field.element(Fractions {
            numerators: row.iter().map(ProductSum::total).collect(),
            denominator: denominator.clone(),
        })
    });
    (image.len() == rows.len() && field.gcd(&image, &dense::derivative(field, &image)).len() == 1).then_some(image)
}

/// The orbit of a polynomial over `large` under the Frobenius map of `field`.
fn conjugates(field: &Field, large: &Field, g: Polynomial) -> Vec<Polynomial> {
    let order = field.characteristic().magnitude().pow(field.degree() as u32);
    let mut orbit = vec![g];
    while !lies_over(&orbit[0], field) {
        let next = orbit[orbit.len() - 1].map(large, |c| large.pow_big(c, &order));
        if next == orbit[0] {
            break;
        }
        orbit.push(next);
    }
    orbit
}
