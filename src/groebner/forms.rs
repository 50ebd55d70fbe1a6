//! Exact normal forms from a table, and Buchberger's criterion.
//!
//! The normal form of a monomial x·m is x times that of m, reduced again. So only monomials next to the standard
//! ones are tabled, and each step starts from numbers in lowest terms, which plain division does not. The order is
//! never consulted: the leading monomials are enough.

use super::Rule;
use super::monomials::{Id, Monomials};
use super::pairs::Pairs;
use super::sums::{Scalar, Sums};
use crate::arith::{Ring, sort};
use crate::poly::{Monomial, Sparse, Term};
use crate::work;

/// A polynomial over a denominator. Normal forms are in lowest terms with an ascending support, so they compare.
#[derive(Clone, PartialEq)]
pub struct Vector<E> {
    pub support: Vec<Id>,
    pub numerators: Vec<E>,
    pub denominator: E,
}

/// What the leading monomial of `rule` equals.
pub fn tail<S: Sums>(sums: &S, monomials: &mut Monomials, rule: &Rule<Scalar<S>>) -> Vector<Scalar<S>> {
    let rest = rule.polynomial.terms().iter().filter(|term| term.monomial != rule.lead);
    let (support, numerators) =
        rest.map(|term| (monomials.intern(&term.monomial), sums.ring().neg(&term.coefficient))).unzip();
    let (numerators, denominator) = sums.lowest_terms(numerators, rule.leading_coefficient().clone());
    Vector { support, numerators, denominator }
}

enum Form<E> {
    Unseen,
    Standard,
    Reducible,
    Known(Box<Vector<E>>),
}

pub struct Forms<'a, S: Sums> {
    sums: &'a S,
    monomials: Monomials,
    variables: Vec<Id>,
    leads: Vec<Id>,
    /// What each leading monomial equals, not yet reduced.
    tails: Vec<Vector<Scalar<S>>>,
    table: Vec<Form<Scalar<S>>>,
    /// By monomial: its place in the sum being formed, plus one.
    places: Vec<u32>,
}

impl<'a, S: Sums> Forms<'a, S> {
    /// No leading monomial may divide another.
    pub fn new(sums: &'a S, variables: usize, rules: &[Rule<Scalar<S>>]) -> Self {
        let mut monomials = Monomials::new(variables);
        let variables = (0..variables).map(|v| monomials.intern(&Monomial::power(v, 1))).collect();
        let leads = rules.iter().map(|rule| monomials.intern(&rule.lead)).collect();
        let tails = rules.iter().map(|rule| tail(sums, &mut monomials, rule)).collect();
        Forms { sums, monomials, variables, leads, tails, table: Vec::new(), places: Vec::new() }
    }

    pub fn normal_form(&mut self, f: &Sparse<Scalar<S>>) -> Vector<Scalar<S>> {
        let (support, numerators): (Vec<_>, Vec<_>) =
            f.terms().iter().map(|term| (self.monomials.intern(&term.monomial), term.coefficient.clone())).unzip();
        self.prepare(support.clone());
        self.combine(&support, &numerators, &self.sums.ring().one())
    }

    /// The normal form of `vector` times a variable.
    pub fn shift(&mut self, variable: usize, vector: &Vector<Scalar<S>>) -> Vector<Scalar<S>> {
        let support: Vec<Id> =
            vector.support.iter().map(|m| self.monomials.mul(*m, self.variables[variable])).collect();
        self.prepare(support.clone());
        self.combine(&support, &vector.numerators, &vector.denominator)
    }

    /// The normal form; over Q, a multiple of it.
    pub fn remainder(&mut self, f: &Sparse<Scalar<S>>) -> Sparse<Scalar<S>> {
        let form = self.normal_form(f);
        self.numerator(form)
    }

    fn numerator(&self, vector: Vector<Scalar<S>>) -> Sparse<Scalar<S>> {
        let term = |(id, coefficient): (&Id, _)| Term { monomial: self.monomials.monomial(*id), coefficient };
        Sparse::from_terms(self.sums.ring(), vector.support.iter().zip(vector.numerators).map(term))
    }

    /// The rules with their tails reduced.
    pub fn reduced_rules(&mut self) -> Vec<Rule<Scalar<S>>> {
        let (ring, leads) = (self.sums.ring(), self.leads.clone());
        let reduced = |id: Id| {
            let (lead, form) = (self.monomials.monomial(id), self.form(id));
            let head = Sparse::term(ring, lead.clone(), form.denominator.clone());
            Rule { lead, polynomial: head.sub(ring, &self.numerator(form)) }
        };
        leads.into_iter().map(reduced).collect()
    }

    /// Whether all the `members` reduce to zero.
    pub fn holds(&mut self, members: &[Sparse<Scalar<S>>]) -> bool {
        members.iter().all(|f| self.normal_form(f).support.is_empty())
    }

    /// Whether the rules are a Gröbner basis of an ideal that holds `members`.
    pub fn is_basis_holding(&mut self, members: &[Sparse<Scalar<S>>]) -> bool {
        if !self.holds(members) {
            return false;
        }
        let mut pairs = Pairs::default();
        self.leads.iter().for_each(|lead| pairs.insert(&mut self.monomials, *lead));
        sort::by_key(&mut pairs.waiting, |pair| (self.monomials.degree(pair.lcm), pair.lcm));
        let groups: Vec<_> = pairs.waiting.chunk_by(|a, b| a.lcm == b.lcm).collect();
        groups.iter().enumerate().all(|(done, group)| {
            work::progress("proving the Gröbner basis", done, Some(groups.len()));
            let mut members: Vec<usize> = group.iter().flat_map(|pair| pair.members).collect();
            members.sort_unstable();
            members.dedup();
            let first = self.rewrite(group[0].lcm, members[0]);
            members[1..].iter().all(|member| self.rewrite(group[0].lcm, *member) == first)
        })
    }

    /// The normal form of `monomial` when its first reduction is by this rule.
    fn rewrite(&mut self, monomial: Id, rule: usize) -> Vector<Scalar<S>> {
        let factor = self.monomials.div(monomial, self.leads[rule]);
        let factor = self.monomials.monomial(factor);
        let steps = factor.variables().flat_map(|v| std::iter::repeat_n(v, factor.exponent(v) as usize));
        steps.fold(self.form(self.leads[rule]), |vector, variable| self.shift(variable, &vector))
    }

    /// Of a monomial that is not standard.
    fn form(&mut self, monomial: Id) -> Vector<Scalar<S>> {
        self.prepare(vec![monomial]);
        self.known(monomial).expect("the monomial is reducible").clone()
    }

    fn known(&self, monomial: Id) -> Option<&Vector<Scalar<S>>> {
        if let Form::Known(vector) = &self.table[monomial as usize] { Some(vector) } else { None }
    }

    fn classify(&mut self, monomial: Id) -> &Form<Scalar<S>> {
        self.table.resize_with(self.monomials.count(), || Form::Unseen);
        let form = &mut self.table[monomial as usize];
        if matches!(form, Form::Unseen) {
            let is_reducible = self.leads.iter().any(|lead| self.monomials.divides(*lead, monomial));
            *form = if is_reducible { Form::Reducible } else { Form::Standard };
        }
        form
    }

    fn is_missing(&mut self, monomial: Id) -> bool {
        matches!(self.classify(monomial), Form::Reducible)
    }

    /// A variable, and the monomial over it, still reducible. Leading monomials have none.
    fn step(&mut self, monomial: Id) -> Option<(Id, Id)> {
        (0..self.variables.len()).rev().find_map(|v| {
            let variable = self.variables[v];
            let from = self.monomials.divides(variable, monomial).then(|| self.monomials.div(monomial, variable))?;
            (!matches!(self.classify(from), Form::Standard)).then_some((variable, from))
        })
    }

    /// Tables the monomials, with a stack in place of recursion, whose depth would be the degree.
    fn prepare(&mut self, mut pending: Vec<Id>) {
        while let Some(&monomial) = pending.last() {
            if !self.is_missing(monomial) {
                pending.pop();
                continue;
            }
            work::poll();
            let step = self.step(monomial);
            let rule = self.leads.iter().position(|lead| step.is_none() && *lead == monomial).unwrap_or(0);
            let support: Vec<Id> = match step {
                None => self.tails[rule].support.clone(),
                Some((variable, from)) => match &self.table[from as usize] {
                    Form::Known(vector) => vector.support.iter().map(|m| self.monomials.mul(*m, variable)).collect(),
                    _ => vec![from],
                },
            };
            let waiting = pending.len();
            pending.extend(support.iter().filter(|m| self.is_missing(**m)));
            if pending.len() == waiting {
                let mut places = std::mem::take(&mut self.places);
                let weights = step.and_then(|(_, from)| self.known(from)).unwrap_or(&self.tails[rule]);
                let form = self.sum(&mut places, &support, &weights.numerators, &weights.denominator);
                (self.table[monomial as usize], self.places) = (Form::Known(Box::new(form)), places);
            }
        }
    }

    fn combine(&mut self, support: &[Id], weights: &[Scalar<S>], denominator: &Scalar<S>) -> Vector<Scalar<S>> {
        let mut places = std::mem::take(&mut self.places);
        let vector = self.sum(&mut places, support, weights, denominator);
        self.places = places;
        vector
    }

    /// The combination of the normal forms of tabled or standard monomials.
    fn sum(
        &self,
        places: &mut Vec<u32>,
        support: &[Id],
        weights: &[Scalar<S>],
        denominator: &Scalar<S>,
    ) -> Vector<Scalar<S>> {
        let (sums, ring) = (self.sums, self.sums.ring());
        let forms = support.iter().filter_map(|monomial| self.known(*monomial));
        let common = forms.fold(ring.one(), |all, form| sums.common_multiple(all, &form.denominator));
        places.resize(self.monomials.count(), 0);
        let mut totals: Vec<(Id, S::Sum)> = Vec::new();
        let mut add = |monomial: Id, a: &Scalar<S>, b: &Scalar<S>| {
            let place = &mut places[monomial as usize];
            if *place == 0 {
                totals.push((monomial, S::Sum::default()));
                *place = totals.len() as u32;
            }
            sums.add(&mut totals[*place as usize - 1].1, a, b);
        };
        for (monomial, weight) in support.iter().zip(weights) {
            work::poll();
            let Some(form) = self.known(*monomial) else {
                add(*monomial, weight, &common);
                continue;
            };
            let scaled = sums.cofactor(&common, &form.denominator).map(|cofactor| ring.mul(weight, &cofactor));
            let weight = scaled.as_ref().unwrap_or(weight);
            form.support.iter().zip(&form.numerators).for_each(|(monomial, n)| add(*monomial, weight, n));
        }
        totals.iter().for_each(|(monomial, _)| places[*monomial as usize] = 0);
        totals.sort_unstable_by_key(|(monomial, _)| *monomial);
        let (support, numerators) = totals.iter_mut().filter_map(|(id, sum)| Some((*id, sums.take(sum)?))).unzip();
        let (numerators, denominator) = sums.lowest_terms(numerators, ring.mul(&common, denominator));
        Vector { support, numerators, denominator }
    }
}
