//! The cheapest way to a reduced basis: none if the generators are one already, else grevlex and a change of order.

use super::reducer::Claim;
use super::sums::{Scalar, Sums};
use super::{Division, Domain, Quotient, Reducer, Rule, dehomogenized, f4, homogenized, staircase};
use crate::arith::{Ring, sort};
use crate::poly::{Monomial, Order, OrderKind, Sparse};
use crate::work;

/// Past this dimension the dense matrices of a change of order cost more than a direct computation is likely to.
const MAX_WALK: usize = 4096;

type Basis<S> = Vec<Rule<Scalar<S>>>;

/// A minimal Gröbner basis for some order.
struct Start<E> {
    rules: Vec<Rule<E>>,
    /// Whether it is known to be the reduced basis for grevlex, ascending.
    is_grevlex: bool,
}

/// The reduced Gröbner basis, ascending. `None` when the quotient has a finite dimension over the `limit`, which
/// the leading monomials for any order show.
pub fn basis_within<D: Domain>(
    domain: &D,
    order: &Order,
    generators: &[Sparse<Scalar<D>>],
    limit: Option<usize>,
) -> Option<Basis<D>> {
    #[cfg(test)]
    super::COMPUTED.set(super::COMPUTED.get() + 1);
    let generators: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
    let Start { rules: any, is_grevlex } = match confirm(domain, order, &generators) {
        Some(rules) => Start { rules, is_grevlex: false },
        None => any_basis(domain, order.variables(), &generators),
    };
    if limit.is_some_and(|limit| dimension(&any, order).is_some_and(|dimension| dimension > limit)) {
        return None;
    }
    let grevlex = Order::new(OrderKind::Grevlex, order.variables());
    if is_grevlex && *order == grevlex {
        return Some(any);
    }
    let converted = convert(domain, &any, order).or_else(|| by_substitution(domain, order, &generators));
    Some(converted.unwrap_or_else(|| {
        // A grevlex basis homogenizes without adding solutions at infinity, so it is the best start.
        let start =
            if leads_agree(&grevlex, &any) { any.into_iter().map(|r| r.polynomial).collect() } else { generators };
        domain.reduced_basis(order, &start)
    }))
}

/// Of the quotient by a Gröbner basis in the variables of `order`, if it is finite.
fn dimension<E>(rules: &[Rule<E>], order: &Order) -> Option<usize> {
    let leads: Vec<Monomial> = rules.iter().map(|rule| rule.lead.clone()).collect();
    Some(staircase::count(&leads, order.variables())?.try_into().unwrap_or(usize::MAX))
}

fn leads_agree<E: Clone>(order: &Order, rules: &[Rule<E>]) -> bool {
    rules.iter().all(|rule| rule.polynomial.leading(order).is_some_and(|term| term.monomial == rule.lead))
}

/// From a minimal Gröbner basis for another order, when that needs no new S-polynomials.
pub fn convert<D: Domain>(domain: &D, rules: &[Rule<Scalar<D>>], order: &Order) -> Option<Basis<D>> {
    if leads_agree(order, rules) {
        return Some(interreduce(domain, order, rules.to_vec()));
    }
    let dimension = dimension(rules, order).filter(|n| *n <= MAX_WALK)?;
    let one = Sparse::constant(domain.ring(), domain.ring().one());
    Some(domain.annihilator(&Quotient { rules, variables: order.variables(), dimension }, &one, order))
}

/// Splits off the rules whose leading monomials are multiples of others. The rest ascend.
pub(super) fn minimal<E>(order: &Order, mut rules: Vec<Rule<E>>) -> (Vec<Rule<E>>, Vec<Sparse<E>>) {
    sort::by(&mut rules, |a, b| order.compare(&a.lead, &b.lead));
    let (mut kept, mut dropped) = (Vec::<Rule<E>>::new(), Vec::new());
    for rule in rules {
        if kept.iter().any(|other| other.lead.divides(&rule.lead)) {
            dropped.push(rule.polynomial)
        } else {
            kept.push(rule)
        }
    }
    (kept, dropped)
}

pub(super) fn interreduce<S: Sums>(sums: &S, order: &Order, rules: Basis<S>) -> Basis<S> {
    let (rules, variables) = (minimal(order, rules).0, order.variables());
    sums.reduce_tails(variables, &rules).unwrap_or_else(|| Reducer::new(sums, order, variables, &rules).reduced_rules())
}

/// A minimal basis, if the generators are a Gröbner basis.
fn confirm<S: Sums>(sums: &S, order: &Order, generators: &[Sparse<Scalar<S>>]) -> Option<Basis<S>> {
    let (rules, others) = minimal(order, Rule::all(order, generators));
    let claim = Claim::new(order.variables(), &rules, &others);
    work::attempt(|| claim.holds(sums, order))?.then_some(rules)
}

/// The reduced basis, if a few steps of division turn the generators into a Gröbner basis. That is so for a chain of
/// substitutions, on which F4 would take a step for each unit of an exponent.
fn by_substitution<S: Sums>(sums: &S, order: &Order, generators: &[Sparse<Scalar<S>>]) -> Option<Basis<S>> {
    const STEPS: usize = 64;
    let (rules, others) = minimal(order, Rule::all(order, generators));
    let mut division = Division::new(sums, order, order.variables(), &rules);
    let remainders = others.iter().map(|f| division.quick_remainder(f, STEPS));
    let mut reduced = work::attempt(|| remainders.collect::<Option<Vec<_>>>())?.filter(|all| !all.is_empty())?;
    reduced.extend(rules.into_iter().map(|rule| rule.polynomial));
    confirm(sums, order, &reduced).map(|rules| interreduce(sums, order, rules))
}

/// A variable that only one generator holds, and in which that generator has a constant leading coefficient.
pub struct OwnVariable {
    pub variable: usize,
    pub generator: usize,
    pub degree: u32,
}

pub fn own_variable<E: Clone>(variables: usize, generators: &[Sparse<E>]) -> Option<OwnVariable> {
    (0..variables).find_map(|variable| {
        let mut holders = generators.iter().enumerate().filter(|(_, f)| f.degree_in(variable) > 0);
        let (generator, f) = holders.next().filter(|_| holders.next().is_none())?;
        let degree = f.degree_in(variable);
        let is_allowed = |m: &Monomial| m.exponent(variable) < degree || m.degree() == u64::from(degree);
        f.terms().iter().all(|term| is_allowed(&term.monomial)).then_some(OwnVariable { variable, generator, degree })
    })
}

/// A minimal Gröbner basis for whichever order is cheapest. A generator with a variable of its own just joins the
/// basis of the others, with that variable largest.
fn any_basis<D: Domain>(domain: &D, variables: usize, generators: &[Sparse<Scalar<D>>]) -> Start<Scalar<D>> {
    if let Some(OwnVariable { variable, generator, degree }) = own_variable(variables, generators) {
        let mut others = generators.to_vec();
        let (lead, polynomial) = (Monomial::power(variable, degree), others.remove(generator));
        let mut rules = any_basis(domain, variables, &others).rules;
        rules.extend(rules.iter().all(|rule| !rule.lead.is_one()).then_some(Rule { lead, polynomial }));
        return Start { rules, is_grevlex: false };
    }
    let [grevlex, lex] = [OrderKind::Grevlex, OrderKind::Lex].map(|kind| Order::new(kind, variables));
    // A lex basis is a very bad start for F4.
    let looks_like_lex = || generators.len() > variables && minimal(&lex, Rule::all(&lex, generators)).1.is_empty();
    let confirmed = |order: &Order| {
        let rules = interreduce(domain, order, confirm(domain, order, generators)?);
        Some(Start { rules, is_grevlex: *order == grevlex })
    };
    confirmed(&grevlex)
        .or_else(|| looks_like_lex().then(|| confirmed(&lex)).flatten())
        .unwrap_or_else(|| Start { rules: domain.reduced_basis(&grevlex, generators), is_grevlex: true })
}

/// A Gröbner basis over a finite field. It is reduced if the order compares degrees first.
pub fn complete<S: Sums>(sums: &S, order: &Order, generators: &[Sparse<Scalar<S>>]) -> Basis<S> {
    if order.is_graded() {
        return f4::basis(sums, order, generators);
    }
    let (ring, last) = (sums.ring(), order.variables());
    dehomogenized(ring, last, &f4::basis(sums, order, &homogenized(ring, last, generators)))
}
