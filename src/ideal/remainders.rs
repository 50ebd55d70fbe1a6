//! Normal forms and membership.

use super::generators::is_multiple;
use super::{Ideal, Polynomial, allow};
use crate::arith::Ring;
use crate::field::Field;
use crate::groebner::{Division, Dots, Reducer, Rule, staircase};
use crate::poly::{Monomial, Order, OrderKind, Sparse};
use crate::work;

/// Monomials past this degree are reduced by repeated squaring.
const SQUARING_DEGREE: u64 = 256;

/// The most steps that are spent in the hope of an early remainder, where squaring might be faster.
const LONGEST_WALK: usize = 4096;

impl Ideal {
    /// The remainder of each polynomial by the basis for this order.
    pub fn normal_forms(&self, kind: OrderKind, polynomials: &[Polynomial]) -> Vec<Polynomial> {
        let remainders = self.remainders(kind, polynomials);
        allow(&remainders);
        remainders
    }

    pub fn contains(&self, polynomials: &[Polynomial]) -> bool {
        let (field, kind) = (self.field(), self.any_order());
        let (sums, order) = (Dots(field.clone()), self.order(kind));
        let mut reducer = None;
        polynomials.iter().filter(|f| !is_multiple(field, f, self.generators())).all(|f| {
            let reducer = reducer.get_or_insert_with(|| self.reducer(&sums, &order, kind));
            // A division can end at the first term of the remainder, which seldom lies more than the degree away.
            let steps = if f.degree() <= SQUARING_DEGREE { usize::MAX } else { few_steps(f) + LONGEST_WALK };
            let verdict =
                if let Reducer::Division(division) = reducer { division.quickly_holds(f, steps) } else { None };
            verdict.unwrap_or_else(|| remainder(field, reducer, f).is_zero())
        })
    }

    /// [`Ideal::normal_forms`] on the way to another result.
    pub(super) fn remainders(&self, kind: OrderKind, polynomials: &[Polynomial]) -> Vec<Polynomial> {
        let (sums, order) = (Dots(self.field().clone()), self.order(kind));
        let mut reducer = self.reducer(&sums, &order, kind);
        polynomials.iter().map(|f| remainder(self.field(), &mut reducer, f)).collect()
    }

    /// A remainder, if the division takes about as many steps as `f` has terms.
    pub(super) fn quick_remainder(&self, f: &Polynomial) -> Option<Polynomial> {
        let kind = self.any_order();
        let (sums, order) = (Dots(self.field().clone()), self.order(kind));
        Division::new(&sums, &order, self.variables(), &self.rules(kind)).quick_remainder(f, few_steps(f))
    }

    /// In positive dimension the normal forms of single monomials grow without bound, so no table is kept.
    fn reducer<'a>(&self, sums: &'a Dots<Field>, order: &'a Order, kind: OrderKind) -> Reducer<'a, Dots<Field>> {
        let rules = self.rules(kind);
        let leads: Vec<Monomial> = rules.iter().map(|Rule { lead, .. }| lead.clone()).collect();
        match staircase::free_variable(&leads, self.variables()) {
            Some(_) => Reducer::Division(Division::new(sums, order, self.variables(), &rules)),
            None => Reducer::new(sums, order, self.variables(), &rules),
        }
    }
}

fn few_steps(f: &Polynomial) -> usize {
    4 * f.terms().len() + 256
}

fn remainder(field: &Field, reducer: &mut Reducer<Dots<Field>>, f: &Polynomial) -> Polynomial {
    work::phase("reducing");
    // Squaring takes the monomials one at a time, and so would miss that they cancel.
    if f.degree() > SQUARING_DEGREE
        && let Reducer::Division(division) = reducer
        && let Some(rest) = division.quick_remainder(f, few_steps(f))
    {
        return rest;
    }
    let (high, mut terms): (Vec<_>, Vec<_>) =
        f.terms().iter().cloned().partition(|term| term.monomial.degree() > SQUARING_DEGREE);
    for term in high {
        terms.extend(by_squaring(field, reducer, &term.monomial).scale(field, &term.coefficient).into_terms());
    }
    reducer.remainder(&Sparse::from_terms(field, terms))
}

/// The normal form of a monomial.
fn by_squaring(field: &Field, reducer: &mut Reducer<Dots<Field>>, monomial: &Monomial) -> Polynomial {
    let part = |exponent: fn(&u32) -> u32| monomial.exponents().iter().map(exponent).collect::<Monomial>();
    if monomial.is_one() {
        return reducer.remainder(&Sparse::constant(field, field.one()));
    }
    let root = by_squaring(field, reducer, &part(|e| e / 2));
    if !field.is_finite() {
        work::allow_bits(2 * root.terms().iter().map(|term| term.coefficient.bits()).max().unwrap_or(0));
    }
    let odd = part(|e| e % 2);
    reducer.remainder(&root.mul(field, &root).map_monomials(field, |m| m.mul(&odd)))
}
