//! Where images are taken, and how polynomials come back from them.
//!
//! A number field is reduced modulo word-size primes, and results return by Chinese remaindering. A finite field
//! serves itself, or is extended until it has enough points. Later attempts use other primes or larger fields.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::Polynomial;
use crate::arith::crt::Crt;
use crate::arith::{Ring, Zp, integer, primes};
use crate::factor::finite::Points;
use crate::field::{Element, Field, FiniteJob};
use crate::poly::{Monomial, Sparse, Term, dense};
use crate::work;

/// A field, with what one command remembers while it computes over it.
pub struct Context {
    pub field: Field,
    /// By their degree over the field.
    extensions: RefCell<BTreeMap<usize, Rc<Points>>>,
    seeds: Cell<u64>,
}

/// One try at an image.
#[derive(Clone, Copy)]
pub struct Attempt<'a> {
    /// How many have failed.
    pub number: u32,
    /// The fewest elements that give a finite field a fair chance.
    pub points: u64,
    /// Of everything that the job imports.
    pub denominator: &'a BigInt,
}

impl Context {
    pub fn new(field: &Field) -> Context {
        Context { field: field.clone(), extensions: RefCell::default(), seeds: Cell::new(0) }
    }

    /// Over the lowest field of the tower that holds the coefficients.
    pub fn lowest(field: &Field, polynomials: &[&Polynomial]) -> Context {
        Context::new(
            field.tower().filter(|below| polynomials.iter().all(|f| lies_over(f, below))).last().unwrap_or(field),
        )
    }

    /// A new one each time, and the same in every run.
    pub fn seed(&self) -> u64 {
        self.seeds.replace(self.seeds.get() + 1)
    }

    /// This finite field, or an extension of it, with enough points for the attempt.
    pub fn large_field(&self, attempt: Attempt) -> Rc<Points> {
        let bits = integer::log2(self.field.characteristic()) * self.field.degree() as f64;
        let wanted = (attempt.points as f64).log2() + 2.0 * f64::from(attempt.number);
        // Once the field is extended, a few more bits cost nothing and save attempts.
        let spare = if *self.field.characteristic() == 2.into() { 12.0 } else { 3.0 };
        let degree =
            if bits >= wanted { 1 } else { (wanted / bits).ceil().max((wanted + spare) / bits + 0.5) as usize };
        let extend = || Rc::new(Points::new(&self.field, degree));
        self.extensions.borrow_mut().entry(degree).or_insert_with(extend).clone()
    }

    fn primes(&self, attempt: Attempt) -> impl Iterator<Item = Zp> {
        let fresh = primes::word_primes().skip(attempt.number.pow(2) as usize);
        fresh.filter(move |zp| zp.integer(attempt.denominator) != 0)
    }

    /// Runs `job` on one image of the field.
    pub fn sample<T>(&self, attempt: Attempt, job: impl FiniteJob<Output = Option<T>>) -> Option<T> {
        if self.field.is_finite() {
            return self.large_field(attempt).run(job);
        }
        self.field.run_modulo(&self.primes(attempt).next()?, job)?
    }

    /// The monic polynomials whose images `job` finds, once `prove` accepts them. Gives up at any failure.
    pub fn recover<T>(
        &self,
        attempt: Attempt,
        inputs: &[&Polynomial],
        job: impl FiniteJob<Output = Option<Vec<Polynomial>>> + Copy + Sync,
        mut prove: impl FnMut(Vec<Polynomial>) -> Option<T>,
    ) -> Option<T> {
        let field = &self.field;
        if field.is_finite() {
            return prove(self.sample(attempt, job).filter(|found| found.iter().all(|g| lies_over(g, field)))?);
        }
        self.recover_from_primes(attempt, inputs, job, prove)
    }

    /// [`Context::recover`] over a number field.
    ///
    /// An unlucky point or prime can spoil every guess without ever failing. So this also gives up when it has used
    /// far more primes than the size of the `inputs` calls for, and each attempt allows twice as many.
    pub fn recover_from_primes<T>(
        &self,
        attempt: Attempt,
        inputs: &[&Polynomial],
        job: impl FiniteJob<Output = Option<Vec<Polynomial>>> + Copy + Sync,
        mut prove: impl FnMut(Vec<Polynomial>) -> Option<T>,
    ) -> Option<T> {
        let field = &self.field;
        let (mut primes, mut known, mut used) = (self.primes(attempt), Vec::<Remainders>::new(), 0);
        let bits = inputs.iter().flat_map(|f| f.terms()).map(|term| term.coefficient.bits()).max().unwrap_or(0);
        let most = (32 + field.degree() as u64 * (bits + field.height()) / 8) << attempt.number.min(24);
        while used as u64 <= most {
            let batch: Vec<Zp> = primes.by_ref().take(if used < 2 { 1 } else { 2 + 2 * (used / 12) }).collect();
            used += batch.len();
            for (zp, images) in batch.iter().zip(work::parallel_map(&batch, |zp| field.run_modulo(zp, job))) {
                let images = images??;
                known.resize_with(images.len(), Remainders::new);
                known.iter_mut().zip(&images).try_for_each(|(known, image)| known.push(field, zp, image))?;
            }
            let guess = known.iter().map(|known| known.reconstruct(field)).collect::<Option<_>>();
            if let Some(result) = guess.and_then(&mut prove) {
                return Some(result);
            }
        }
        None
    }
}

/// Whether the coefficients, which belong to a field above `below`, lie in `below`.
pub fn lies_over(f: &Polynomial, below: &Field) -> bool {
    f.terms().iter().all(|term| term.coefficient.numerators().len() <= below.degree())
}

pub fn denominator(polynomials: &[&Polynomial]) -> BigInt {
    Element::common_denominator(polynomials.iter().flat_map(|f| f.terms()).map(|term| &term.coefficient))
}

/// A monic polynomial modulo a growing product of primes.
struct Remainders {
    /// The leading one first.
    monomials: Vec<Monomial>,
    positions: FxHashMap<Monomial, usize>,
    coordinates: Crt,
}

impl Remainders {
    fn new() -> Remainders {
        Remainders { monomials: Vec::new(), positions: FxHashMap::default(), coordinates: Crt::new(0) }
    }

    /// `None` when the leading monomials differ, so that some prime was bad.
    fn push(&mut self, field: &Field, zp: &Zp, image: &Polynomial) -> Option<()> {
        let (lead, n) = (&image.terms().first()?.monomial, field.degree());
        self.monomials.first().is_none_or(|known| known == lead).then_some(())?;
        let mut values = vec![0; (self.monomials.len() + image.terms().len()) * n];
        for Term { monomial, coefficient } in image.terms() {
            let position = *self.positions.entry(monomial.clone()).or_insert_with(|| {
                self.monomials.push(monomial.clone());
                self.monomials.len() - 1
            });
            values[position * n..].iter_mut().zip(coefficient.numerators()).for_each(|(v, c)| *v = zp.integer(c));
        }
        self.coordinates.residues.resize(self.monomials.len() * n, BigInt::ZERO);
        self.coordinates.push(zp, &values);
        Some(())
    }

    fn reconstruct(&self, field: &Field) -> Option<Polynomial> {
        let coefficients = dense::padded(field, &field.split(&self.coordinates.reconstruct()?), self.monomials.len());
        let terms = self.monomials.iter().cloned().zip(coefficients);
        Some(Sparse::from_terms(field, terms.map(|(monomial, coefficient)| Term { monomial, coefficient })))
    }
}
