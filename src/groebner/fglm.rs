//! The annihilator of an element e of a finite-dimensional quotient, by Faugère, Gianni, Lazard and Mora's walk.
//! For e = 1 it is the ideal itself, in a new order.
//!
//! Monomials m are taken in ascending order. Either m·e is independent of the earlier ones, and m is standard, or
//! the dependence is an element of the reduced basis. Over Q the walk is made modulo primes. What is independent
//! there is independent over Q, so it only remains to check each dependence exactly.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::forms::Forms;
use super::lift::lift;
use super::monomials::Id;
use super::reducer::Claim;
use super::sums::{Rationals, Scalar, Sums, Words};
use super::vector::Vector;
use super::{Quotient, Rule, f4};
use crate::arith::integer::{self, ProductSum};
use crate::arith::{Fractions, Integers, Ring, Zp};
use crate::linalg::{Echelon, Insertion};
use crate::poly::{Monomial, Order, Sparse};
use crate::work;

const PHASE: &str = "changing the order";

#[derive(Clone, PartialEq)]
struct Visit {
    monomial: Monomial,
    /// A variable, and the position of the standard monomial that it multiplies. The monomial 1 has none.
    step: Option<(usize, usize)>,
}

#[derive(Default, PartialEq)]
struct Walk {
    standard: Vec<Visit>,
    /// Each with the number of standard monomials below it.
    leads: Vec<(Visit, usize)>,
}

impl Visit {
    fn vector<S: Sums>(
        &self,
        forms: &mut Forms<S>,
        element: &Sparse<Scalar<S>>,
        standard: &[Vector<Scalar<S>>],
    ) -> Vector<Scalar<S>> {
        match self.step {
            Some((variable, from)) => forms.shift(variable, &standard[from]),
            None => forms.normal_form(element),
        }
    }
}

impl Walk {
    /// From the coefficients of each lead and then of the standard monomials, ascending.
    fn rules<R: Ring>(&self, ring: &R, rows: impl Iterator<Item = Vec<R::Elem>>) -> Vec<Rule<R::Elem>> {
        let rule = |((lead, below), row): (&(Visit, usize), _)| {
            let visits = [lead].into_iter().chain(&self.standard[..*below]);
            f4::rule(ring, &visits.map(|visit| visit.monomial.clone()).collect::<Vec<_>>(), row)
        };
        self.leads.iter().zip(rows).map(rule).collect()
    }

    fn rational_rules(&self, rows: &[Fractions]) -> Vec<Rule<BigInt>> {
        self.rules(&Integers, rows.iter().map(|row| row.numerators.clone()))
    }
}

fn walk<S: Sums>(
    sums: &S,
    quotient: &Quotient<Scalar<S>>,
    element: &Sparse<Scalar<S>>,
    order: &Order,
) -> (Walk, Vec<Vec<Scalar<S>>>) {
    let ring = sums.ring();
    let mut forms = Forms::new(sums, quotient.variables, quotient.rules);
    let (mut echelon, mut positions) = (Echelon::new(ring), FxHashMap::<Id, usize>::default());
    let (mut walk, mut vectors, mut rows) = (Walk::default(), Vec::new(), Vec::new());
    // Descending.
    let mut waiting = vec![Visit { monomial: Monomial::one(), step: None }];
    while let Some(visit) = waiting.pop() {
        if walk.leads.iter().any(|(lead, _)| lead.monomial.divides(&visit.monomial)) {
            continue;
        }
        let vector = visit.vector(&mut forms, element, &vectors);
        let mut dense = vec![ring.zero(); quotient.dimension];
        for (monomial, value) in vector.support.iter().zip(&vector.numerators) {
            let next = positions.len();
            dense[*positions.entry(*monomial).or_insert(next)] = value.clone();
        }
        if let Insertion::Dependent(combination) = echelon.insert(dense) {
            rows.push([ring.one()].into_iter().chain(combination.iter().map(|c| ring.neg(c))).collect());
            walk.leads.push((visit, vectors.len()));
            continue;
        }
        // Multiplying only by variables up to the first one present reaches each monomial once.
        for variable in 0..visit.monomial.variables().next().map_or(order.variables(), |first| first + 1) {
            let monomial = visit.monomial.mul(&Monomial::power(variable, 1));
            let place = waiting.partition_point(|other| order.compare(&other.monomial, &monomial).is_gt());
            waiting.insert(place, Visit { monomial, step: Some((variable, vectors.len())) });
        }
        walk.standard.push(visit);
        vectors.push(vector);
    }
    (walk, rows)
}

/// Over a finite field.
pub fn annihilator<S: Sums>(
    sums: &S,
    quotient: &Quotient<Scalar<S>>,
    element: &Sparse<Scalar<S>>,
    order: &Order,
) -> Vec<Rule<Scalar<S>>> {
    work::phase(PHASE);
    let (walk, rows) = walk(sums, quotient, element, order);
    walk.rules(sums.ring(), rows.into_iter())
}

/// An element of the quotient modulo a prime, or `None` for a bad prime.
pub type Images<'a> = dyn Fn(&Zp) -> Option<Sparse<u64>> + Sync + 'a;

/// Lifts the walk until a guess at its rows `is_proved`.
fn lifted(
    quotient: &Quotient<BigInt>,
    element: &Images,
    order: &Order,
    is_proved: &dyn Fn(&Walk, &[Fractions]) -> bool,
) -> Vec<Rule<BigInt>> {
    let image = |zp: &Zp| {
        let is_kept = |rule: &Rule<BigInt>| zp.integer(rule.leading_coefficient()) != 0;
        quotient.rules.iter().all(is_kept).then_some(())?;
        let rules: Vec<_> = quotient.rules.iter().map(|rule| rule.map(zp, |c| zp.integer(c))).collect();
        let quotient = Quotient { rules: &rules, variables: quotient.variables, dimension: quotient.dimension };
        Some(walk(&Words(*zp), &quotient, &element(zp)?, order))
    };
    lift(
        PHASE,
        image,
        |walk, zp| image(zp).filter(|(other, _)| other == walk).map(|(_, rows)| rows),
        |walk, guess| is_proved(walk, guess).then(|| walk.rational_rules(guess)),
    )
}

/// A guess at the annihilator of an element that is known only modulo primes. It is proved to be the reduced basis of
/// an ideal that holds the quotient's own. That it is the right one is for the caller to `accept`.
pub fn annihilator_of_images(
    quotient: &Quotient<BigInt>,
    element: &Images,
    order: &Order,
    accept: &dyn Fn(&[Rule<BigInt>]) -> bool,
) -> Vec<Rule<BigInt>> {
    let members: Vec<_> = quotient.rules.iter().map(|rule| rule.polynomial.clone()).collect();
    lifted(quotient, element, order, &|walk, guess| {
        let rules = walk.rational_rules(guess);
        Claim::new(quotient.variables, &rules, &members).holds(&Rationals, order) && accept(&rules)
    })
}

pub fn rational_annihilator(quotient: &Quotient<BigInt>, element: &Sparse<BigInt>, order: &Order) -> Vec<Rule<BigInt>> {
    lifted(quotient, &|zp| Some(element.map(zp, |c| zp.integer(c))), order, &|walk, guess| {
        let mut forms = Forms::new(&Rationals, quotient.variables, quotient.rules);
        let mut vectors = Vec::new();
        for visit in &walk.standard {
            work::progress("proving the Gröbner basis", vectors.len(), Some(walk.standard.len()));
            vectors.push(visit.vector(&mut forms, element, &vectors));
        }
        let leads = walk.leads.iter().map(|(lead, _)| lead.vector(&mut forms, element, &vectors));
        let claims: Vec<_> = leads.zip(guess).collect();
        let is_large = guess.iter().map(|row| row.denominator.bits()).sum::<u64>() > 1 << 13;
        let holds = work::map_if(is_large, &claims, |(lead, row)| is_dependence(row, lead, &vectors));
        holds.into_iter().all(|holds| holds)
    })
}

fn is_dependence(weights: &Fractions, lead: &Vector<BigInt>, standard: &[Vector<BigInt>]) -> bool {
    let terms: Vec<_> = weights.numerators.iter().zip([lead].into_iter().chain(standard)).collect();
    let common = terms.iter().fold(Integers.one(), |all, (_, vector)| integer::lcm(&all, &vector.denominator));
    let mut totals = FxHashMap::<Id, ProductSum>::default();
    for (weight, vector) in terms {
        work::poll();
        let weight = &common / &vector.denominator * weight;
        vector
            .support
            .iter()
            .zip(&vector.numerators)
            .for_each(|(id, n)| totals.entry(*id).or_default().add(&weight, n));
    }
    totals.values().all(|total| Integers.is_zero(&total.total()))
}
