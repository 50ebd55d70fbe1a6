//! Exact normal forms by division, from the largest term down.
//!
//! Terms cancel before they are reduced, so the work follows the quotients, however large the normal forms of the
//! single monomials are. Each coefficient is a fraction of its own, in lowest terms.

use super::Rule;
use super::monomials::{Id, Monomials};
use super::pairs::Pairs;
use super::sums::{Scalar, Sums};
use super::vector::{Vector, tail};
use crate::arith::Ring;
use crate::poly::{Order, Sparse, Term};
use crate::work;

/// Powers of a binomial rule are taken only up to this degree, so that a smaller rule has its turn before they swell.
const MAX_LEAP_DEGREE: u64 = 1 << 26;

struct Fraction<E> {
    numerator: E,
    denominator: E,
}

/// One term of a multiple of a rule's tail, not yet multiplied out.
#[derive(Clone, Copy)]
struct Product {
    /// A position in [`Dividend::weights`].
    weight: usize,
    /// A rule, and a position in its tail. Without them the weight stands alone.
    term: Option<(u32, u32)>,
}

/// What is left to divide.
struct Dividend<E> {
    weights: Vec<Fraction<E>>,
    /// The monomials that have products, in a binary heap with the largest first.
    heap: Vec<Id>,
}

/// When a division ends early.
#[derive(Clone, Copy)]
struct Stop {
    at_first_remainder: bool,
    after_steps: usize,
}

impl Stop {
    const NEVER: Stop = Stop { at_first_remainder: false, after_steps: usize::MAX };
    const AT_FIRST_REMAINDER: Stop = Stop { at_first_remainder: true, ..Stop::NEVER };
}

pub struct Division<'a, S: Sums> {
    sums: &'a S,
    monomials: Monomials,
    /// The first that applies is used, so the small ones should come first.
    leads: Vec<Id>,
    tails: Vec<Vector<Scalar<S>>>,
    /// By monomial: what its coefficient is the sum of. Empty between divisions.
    products: Vec<Vec<Product>>,
}

type Remainder<S> = Vec<(Id, Fraction<Scalar<S>>)>;

impl<'a, S: Sums> Division<'a, S> {
    /// No leading monomial may divide another. A variable that `order` lacks must be a homogenizing one.
    pub fn new(sums: &'a S, order: &Order, variables: usize, rules: &[Rule<Scalar<S>>]) -> Self {
        let mut monomials = Monomials::ordered(order, variables);
        let leads = rules.iter().map(|rule| monomials.intern(&rule.lead)).collect();
        let tails = rules.iter().map(|rule| tail(sums, &mut monomials, rule)).collect();
        Division { sums, monomials, leads, tails, products: Vec::new() }
    }

    /// The normal form; over Q, a multiple of it.
    pub fn remainder(&mut self, f: &Sparse<Scalar<S>>) -> Sparse<Scalar<S>> {
        let dividend = self.dividend(f);
        let rest = self.divide(dividend, Stop::NEVER).expect("the division is not stopped");
        self.cleared(rest).0
    }

    /// [`Division::remainder`], unless it takes more than so many steps.
    pub fn quick_remainder(&mut self, f: &Sparse<Scalar<S>>, steps: usize) -> Option<Sparse<Scalar<S>>> {
        let dividend = self.dividend(f);
        self.divide(dividend, Stop { after_steps: steps, ..Stop::NEVER }).map(|rest| self.cleared(rest).0)
    }

    /// Whether `f` reduces to zero.
    pub fn holds(&mut self, f: &Sparse<Scalar<S>>) -> bool {
        self.quickly_holds(f, usize::MAX) == Some(true)
    }

    /// [`Division::holds`], unless it takes more than so many steps.
    pub fn quickly_holds(&mut self, f: &Sparse<Scalar<S>>, steps: usize) -> Option<bool> {
        let dividend = self.dividend(f);
        self.divide(dividend, Stop { after_steps: steps, ..Stop::AT_FIRST_REMAINDER }).map(|rest| rest.is_empty())
    }

    /// The rules with their tails reduced.
    pub fn reduced_rules(&mut self) -> Vec<Rule<Scalar<S>>> {
        let (ring, count) = (self.sums.ring(), self.tails.len());
        let reduced = |rule: usize| {
            let mut dividend = Dividend { weights: Vec::new(), heap: Vec::new() };
            self.rewrite(&mut dividend, self.leads[rule], rule, self.whole(ring.one()));
            let rest = self.divide(dividend, Stop::NEVER).expect("the division is not stopped");
            let ((tail, scale), lead) = (self.cleared(rest), self.monomials.monomial(self.leads[rule]));
            Rule { polynomial: Sparse::term(ring, lead.clone(), scale).sub(ring, &tail), lead }
        };
        (0..count).map(reduced).collect()
    }

    /// Whether the S-polynomials up to a degree reduce to zero, of the pairs whose two rules are chosen together.
    pub fn resolves_pairs(&mut self, degree: u64, is_chosen: &dyn Fn([usize; 2]) -> bool) -> bool {
        let (ring, pairs) = (self.sums.ring(), Pairs::of(&mut self.monomials, &self.leads, degree));
        pairs.iter().enumerate().filter(|(_, pair)| is_chosen(pair.members)).all(|(done, pair)| {
            work::progress("proving the Gröbner basis", done, Some(pairs.len()));
            let mut difference = Dividend { weights: Vec::new(), heap: Vec::new() };
            for (member, sign) in pair.members.into_iter().zip([1, -1]) {
                self.rewrite(&mut difference, pair.lcm, member, self.whole(ring.small(sign)));
            }
            self.divide(difference, Stop::AT_FIRST_REMAINDER).is_some_and(|rest| rest.is_empty())
        })
    }

    fn whole(&self, numerator: Scalar<S>) -> Fraction<Scalar<S>> {
        Fraction { numerator, denominator: self.sums.ring().one() }
    }

    fn dividend(&mut self, f: &Sparse<Scalar<S>>) -> Dividend<Scalar<S>> {
        let mut dividend = Dividend { weights: Vec::new(), heap: Vec::new() };
        for Term { monomial, coefficient } in f.terms() {
            let monomial = self.monomials.intern(monomial);
            self.add_term(&mut dividend, monomial, self.whole(coefficient.clone()));
        }
        dividend
    }

    /// `None` if the steps ran out.
    fn divide(&mut self, mut dividend: Dividend<Scalar<S>>, stop: Stop) -> Option<Remainder<S>> {
        let (mut rest, mut steps) = (Vec::new(), 0);
        while steps <= stop.after_steps && (rest.is_empty() || !stop.at_first_remainder) {
            work::poll();
            let Some(monomial) = self.pop(&mut dividend.heap) else { break };
            let Some(coefficient) = self.take_coefficient(&dividend, monomial) else { continue };
            let Some(rule) = self.leads.iter().position(|lead| self.monomials.divides(*lead, monomial)) else {
                rest.push((monomial, coefficient));
                continue;
            };
            steps += 1;
            match self.leap(monomial, rule, &coefficient) {
                Some((monomial, coefficient)) => self.add_term(&mut dividend, monomial, coefficient),
                None => self.rewrite(&mut dividend, monomial, rule, coefficient),
            }
        }
        dividend.heap.iter().for_each(|waiting| self.products[*waiting as usize].clear());
        (steps <= stop.after_steps).then_some(rest)
    }

    /// Adds what one step by the rule makes of `weight` times `monomial`.
    fn rewrite(&mut self, dividend: &mut Dividend<Scalar<S>>, monomial: Id, rule: usize, weight: Fraction<Scalar<S>>) {
        let factor = self.monomials.div(monomial, self.leads[rule]);
        let denominator = self.sums.ring().mul(&weight.denominator, &self.tails[rule].denominator);
        for position in 0..self.tails[rule].support.len() {
            let monomial = self.monomials.mul(self.tails[rule].support[position], factor);
            let product = Product { weight: dividend.weights.len(), term: Some((rule as u32, position as u32)) };
            self.add(&mut dividend.heap, monomial, product);
        }
        dividend.weights.push(Fraction { numerator: weight.numerator, denominator });
    }

    /// Many steps at once by a rule that says m = ±n, since then m^k = (±n)^k.
    fn leap(&mut self, monomial: Id, rule: usize, weight: &Fraction<Scalar<S>>) -> Option<(Id, Fraction<Scalar<S>>)> {
        let (ring, lead, tail) = (self.sums.ring(), self.leads[rule], &self.tails[rule]);
        let ([other], [sign]) = (&tail.support[..], &tail.numerators[..]) else { return None };
        let exponents = self.monomials.exponents(monomial).iter().zip(self.monomials.exponents(lead));
        let mut count = u64::from(exponents.filter_map(|(own, needed)| own.checked_div(*needed)).min()?);
        let growth = self.monomials.degree(*other).saturating_sub(self.monomials.degree(lead));
        count = count.min(MAX_LEAP_DEGREE.checked_div(growth).unwrap_or(count));
        if count < 2 || !ring.is_one(&tail.denominator) || !(ring.is_one(sign) || ring.is_one(&ring.neg(sign))) {
            return None;
        }
        work::allow_working_degree(self.monomials.degree(monomial) + count * growth);
        let [taken, given] = [lead, *other].map(|side| self.monomials.pow(side, count as u32));
        let factor = self.monomials.div(monomial, taken);
        let numerator = if count % 2 == 1 { ring.mul(&weight.numerator, sign) } else { weight.numerator.clone() };
        Some((self.monomials.mul(factor, given), Fraction { numerator, denominator: weight.denominator.clone() }))
    }

    fn add_term(&mut self, dividend: &mut Dividend<Scalar<S>>, monomial: Id, coefficient: Fraction<Scalar<S>>) {
        self.add(&mut dividend.heap, monomial, Product { weight: dividend.weights.len(), term: None });
        dividend.weights.push(coefficient);
    }

    fn add(&mut self, heap: &mut Vec<Id>, monomial: Id, product: Product) {
        self.products.resize_with(self.monomials.count(), Vec::new);
        if self.products[monomial as usize].is_empty() {
            work::allow_working_degree(self.monomials.degree(monomial));
            heap.push(monomial);
            self.monomials.sift_up(heap);
        }
        self.products[monomial as usize].push(product);
    }

    fn pop(&self, heap: &mut Vec<Id>) -> Option<Id> {
        let largest = (!heap.is_empty()).then(|| heap.swap_remove(0))?;
        self.monomials.sift_down(heap);
        Some(largest)
    }

    /// `None` if it is zero.
    fn take_coefficient(&mut self, dividend: &Dividend<Scalar<S>>, monomial: Id) -> Option<Fraction<Scalar<S>>> {
        let (sums, ring) = (self.sums, self.sums.ring());
        let products = std::mem::take(&mut self.products[monomial as usize]);
        let weights = products.iter().map(|product| &dividend.weights[product.weight]);
        let common = weights.clone().fold(ring.one(), |all, weight| sums.common_multiple(all, &weight.denominator));
        let (mut sum, one) = (S::Sum::default(), ring.one());
        for (product, weight) in products.iter().zip(weights) {
            let factor = product.term.map_or(&one, |(rule, i)| &self.tails[rule as usize].numerators[i as usize]);
            let scaled = sums.cofactor(&common, &weight.denominator).map(|cofactor| ring.mul(factor, &cofactor));
            sums.add(&mut sum, &weight.numerator, scaled.as_ref().unwrap_or(factor));
        }
        let (mut numerators, denominator) = sums.lowest_terms(vec![sums.take(&mut sum)?], common);
        Some(Fraction { numerator: numerators.pop()?, denominator })
    }

    /// The numerator and the least denominator.
    fn cleared(&self, rest: Remainder<S>) -> (Sparse<Scalar<S>>, Scalar<S>) {
        let (sums, ring) = (self.sums, self.sums.ring());
        let common = rest.iter().fold(ring.one(), |all, (_, c)| sums.common_multiple(all, &c.denominator));
        let term = |(id, c): (Id, Fraction<Scalar<S>>)| {
            let scaled = sums.cofactor(&common, &c.denominator).map(|cofactor| ring.mul(&c.numerator, &cofactor));
            Term { monomial: self.monomials.monomial(id), coefficient: scaled.unwrap_or(c.numerator) }
        };
        (Sparse::from_terms(ring, rest.into_iter().map(term)), common)
    }
}
