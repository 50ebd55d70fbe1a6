//! Gröbner bases over Q, in stages that keep the proof near the size of the answer.
//!
//! The proof is that of [`super::modular`], for homogenized generators. Their basis can be far larger than the one that
//! is asked for, because of solutions at infinity. Those show as a *fall*: an element that the homogenizing variable
//! divides. If the end is not near at the first fall, the basis is lifted and proved only up to that degree, which the
//! same argument allows. The fallen elements then lie in the ideal, so they join the generators in their lower degree,
//! and a new stage begins.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::bundle::{Bundle, Primes};
use super::certificate::Origin;
use super::f4::{self, Input, Trace};
use super::layers::Layers;
use super::reducer::Claim;
use super::sums::{Rationals, Words};
use super::{Rule, certificate, dehomogenized, homogenized, route, staircase};
use crate::arith::{Integers, Ring, integer};
use crate::poly::{Monomial, Order, Sparse};
use crate::work;

const PHASE: &str = "lifting a Gröbner basis";

pub struct Stages<'a> {
    order: &'a Order,
    /// Nonzero. Each stage adds to them.
    pub generators: Vec<Sparse<BigInt>>,
    primes: Primes,
    /// That of F4 in the stages so far.
    effort: u64,
    /// The primes lie close together, so a large number can look small modulo a few. After a failure, no guess is
    /// made before there are more bundles than this.
    patience: usize,
}

/// A stage as one prime sees it.
pub struct Course {
    homogeneous: Vec<Sparse<BigInt>>,
    pub coefficients: Vec<Vec<BigInt>>,
    pub trace: Trace,
}

/// The reduced Gröbner basis of nonzero generators, ascending.
pub fn reduced_basis(order: &Order, generators: &[Sparse<BigInt>]) -> Vec<Rule<BigInt>> {
    let mut stages = Stages::new(order, generators);
    loop {
        let course = stages.learn();
        if let Some(basis) = stages.prove(&course) {
            return basis;
        }
    }
}

/// The integers over their gcd.
pub fn primitive(mut row: Vec<BigInt>) -> Vec<BigInt> {
    let content = integer::content(&BigInt::zero(), &row);
    if !content.is_one() {
        row.iter_mut().for_each(|n| *n /= &content);
    }
    row
}

pub fn images<R: Ring>(ring: &R, rows: &[Vec<BigInt>]) -> Vec<Vec<R::Elem>> {
    rows.iter().map(|row| row.iter().map(|c| ring.integer(c)).collect()).collect()
}

impl<'a> Stages<'a> {
    pub fn new(order: &'a Order, generators: &[Sparse<BigInt>]) -> Self {
        Stages { order, generators: generators.to_vec(), primes: Primes::new(), effort: 0, patience: 0 }
    }

    pub fn learn(&mut self) -> Course {
        let homogeneous = homogenized(&Integers, self.order.variables(), &self.generators);
        let (Input { supports, coefficients }, zp) = (Input::new(self.order, &homogeneous), self.primes.next_prime());
        let learned = f4::learn(&Words(zp), self.order, &supports, images(&zp, &coefficients), Some(self.effort));
        Course { homogeneous, coefficients, trace: learned.expect("pivots are units").0 }
    }

    /// The reduced basis. `None` when another stage must follow, because this one stopped at a fall or was misled
    /// by its primes. Only finitely many primes can mislead.
    pub fn prove(&mut self, course: &Course) -> Option<Vec<Rule<BigInt>>> {
        let (order, last, trace) = (self.order, self.order.variables(), &course.trace);
        let (rules, bundles) = self.lift(course)?;
        let (affine, degree) = (dehomogenized(&Integers, last, &rules), trace.stopped_at.unwrap_or(u64::MAX));
        // A variable that no leading monomial holds has no say in any reduction.
        let is_affine = rules.iter().all(|rule| rule.lead.exponent(last) == 0);
        let members: Vec<_> = course.homogeneous.iter().filter(|f| f.degree() <= degree).cloned().collect();
        let claim = match is_affine {
            true => Claim::new(last, &affine, &self.generators),
            false => Claim { degree, ..Claim::new(last + 1, &rules, &members) },
        };
        let trusted = if is_affine && self.reaches_bezout(&affine) { &bundles[..] } else { &[] };
        let origin = Some(Origin { order, effort: trace.effort });
        if !certificate::decide(&claim, trusted, origin).unwrap_or_else(|| claim.holds_exactly(&Rationals, order)) {
            self.patience = bundles.len().max(2 * self.patience);
            return None;
        }
        if trace.stopped_at.is_some() {
            let fallen = affine.into_iter().map(|rule| rule.polynomial).zip(&rules);
            self.generators.extend(fallen.filter(|(f, rule)| f.degree() < rule.lead.degree()).map(|(f, _)| f));
            self.effort = self.effort.saturating_add(trace.effort);
            return None;
        }
        Some(if is_affine { route::minimal(order, affine).0 } else { route::interreduce(&Rationals, order, affine) })
    }

    /// Whether there are as many generators as variables, and as many standard monomials as Bézout's theorem demands.
    /// If so, elements of the ideal with these leading monomials are a Gröbner basis modulo any prime.
    fn reaches_bezout(&self, rules: &[Rule<BigInt>]) -> bool {
        let variables = self.order.variables();
        let occurring = self.generators.iter().fold(Monomial::one(), |all, f| all.lcm(&f.degrees()));
        let absent = (0..variables).filter(|v| occurring.exponent(*v) == 0).map(|v| Monomial::power(v, 1));
        let leads: Vec<Monomial> = rules.iter().map(|rule| rule.lead.clone()).chain(absent).collect();
        occurring.variables().count() == self.generators.len()
            && staircase::count(&leads, variables) == Some(self.generators.iter().map(Sparse::degree).product())
    }

    /// A guess at the basis, with the bundles modulo which it is what the trace gives. `None` when most do not fit it.
    fn lift(&mut self, course: &Course) -> Option<(Vec<Rule<BigInt>>, Vec<Bundle>)> {
        let Course { coefficients, trace, .. } = course;
        // The elements of one degree tend to share their denominator.
        let degrees: Vec<_> = trace.supports.chunk_by(|a, b| a[0].degree() == b[0].degree()).collect();
        let mut groups: Vec<_> = degrees.iter().map(|rows| Layers::new(rows.iter().map(Vec::len).sum())).collect();
        let (mut bundles, mut misfits, is_large) = (Vec::new(), 0, trace.effort > 1 << 18);
        while bundles.len() <= self.patience
            || groups.iter_mut().any(|group| group.likely_size(&bundles).is_none())
            || groups.iter_mut().any(|group| group.proved_size(&bundles).is_none())
        {
            work::progress(PHASE, 8 * bundles.len(), None);
            (misfits <= bundles.len() + 1).then_some(())?;
            let size = (1 + bundles.len() / 12).next_multiple_of(1 + usize::from(is_large));
            let batch: Vec<Bundle> = (0..size).map(|_| self.primes.next_bundle()).collect();
            let replayed = work::map_if(is_large, &batch, |bundle| trace.replay(bundle, images(bundle, coefficients)));
            misfits += replayed.iter().filter(|rows| rows.is_none()).count();
            for (bundle, rows) in batch.into_iter().zip(replayed).filter_map(|(bundle, rows)| Some((bundle, rows?))) {
                let mut rows = rows.into_iter();
                for (group, supports) in groups.iter_mut().zip(&degrees) {
                    group.push(&bundle, rows.by_ref().take(supports.len()).collect::<Vec<_>>().concat());
                }
                bundles.push(bundle);
            }
        }
        let mut numerators = groups.into_iter().flat_map(|group| group.numerators(&bundles));
        let rows = trace.supports.iter().map(|support| numerators.by_ref().take(support.len()).collect()).collect();
        Some((f4::rules(&Integers, &trace.supports, rows, &primitive), bundles))
    }
}
