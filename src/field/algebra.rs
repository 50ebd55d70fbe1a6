//! The quotient of k[x] by a zero-dimensional ideal, given by its reduced Gröbner basis.

use std::sync::{Arc, Mutex, OnceLock};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::cache::{CacheEntry, Tally};
use super::forms::Table;
use super::power_basis::PowerBasis;
use super::standard::{Staircase, Step};
use super::{Element, Parameters, Univariate};
use crate::arith::{Fractions, Integers, Ring, Zp};
use crate::groebner::Rule;
use crate::poly::{Monomial, Order, OrderKind, Sparse, Term, dense};
use crate::work::lock;

/// A nonzero commutative algebra of finite dimension over its ground field: Q, GF(p), or the rational functions
/// over one of those. Cheap to clone; clones share their caches.
#[derive(Clone)]
pub struct Algebra(pub(super) Arc<Inner>);

pub(super) struct Inner {
    pub characteristic: BigInt,
    pub parameters: Option<Parameters>,
    pub order: Order,
    pub stairs: Staircase,
    /// The normal form of each leading monomial: together, the Gröbner basis.
    pub tails: Vec<Arc<Element>>,
    pub relative: Option<Relative>,
    pub power_basis: OnceLock<Option<PowerBasis>>,
    pub table: Mutex<Table<Element>>,
    pub images: Mutex<FxHashMap<u64, Option<Arc<Univariate<Zp>>>>>,
    pub model: OnceLock<super::finite::AnyModel>,
    pub basis_tally: Tally,
    pub table_tally: Tally,
    pub image_tally: Tally,
}

/// What an algebra of the form `base[y]/<modulus>` remembers of it.
pub(super) struct Relative {
    pub base: Algebra,
    pub modulus: Vec<Element>,
}

impl Algebra {
    pub(super) fn ground(characteristic: BigInt) -> Algebra {
        Algebra::new(characteristic, Order::default(), &[])
    }

    /// From the reduced Gröbner basis of a proper zero-dimensional ideal, each element up to a scalar.
    /// Its dimension must be known to fit in memory.
    pub fn new(characteristic: BigInt, order: Order, groebner_basis: &[Sparse<BigInt>]) -> Algebra {
        let leads: Vec<_> = groebner_basis.iter().filter_map(|g| g.leading(&order)).collect();
        let stairs = Staircase::new(leads.iter().map(|lead| lead.monomial.clone()).collect(), &order);
        let tail = |(g, lead): (&Sparse<BigInt>, &Term<BigInt>)| {
            let mut numerators = vec![BigInt::zero(); stairs.basis.len()];
            for term in g.terms().iter().filter(|term| term.monomial != lead.monomial) {
                numerators[stairs.position(&term.monomial).expect("the basis is reduced")] = -&term.coefficient;
            }
            Arc::new(Element::new(Fractions { numerators, denominator: lead.coefficient.clone() }, &characteristic))
        };
        let tails = groebner_basis.iter().zip(leads).map(tail).collect();
        Algebra::assemble(characteristic, None, order, stairs, tails, None)
    }

    /// This algebra's polynomials in more variables, modulo the reduced basis of a proper zero-dimensional ideal.
    pub fn quotient(&self, kind: OrderKind, variables: usize, rules: &[Rule<Element>]) -> Algebra {
        let order = self.order().extended(kind, variables);
        let raised = |monomial: &Monomial| monomial.renamed(|variable| variable + self.variables());
        let leads = self.0.stairs.leads.iter().cloned().chain(rules.iter().map(|rule| raised(&rule.lead)));
        let stairs = Staircase::new(leads.collect(), &order);
        let tail = |rule: &Rule<Element>| {
            let mut pieces = vec![self.zero(); stairs.basis.len() / self.degree()];
            for term in rule.polynomial.terms().iter().filter(|term| term.monomial != rule.lead) {
                let position = stairs.position(&raised(&term.monomial)).expect("the basis is reduced");
                pieces[position / self.degree()] = self.neg(&term.coefficient);
            }
            Arc::new(self.join(&pieces))
        };
        let tails = self.0.tails.iter().cloned().chain(rules.iter().map(tail)).collect();
        Algebra::assemble(self.characteristic().clone(), self.0.parameters.clone(), order, stairs, tails, None)
    }

    /// The same equations over another ground field, which must hold their coefficients.
    pub(super) fn over(&self, parameters: Option<Parameters>) -> Algebra {
        let stairs = Staircase::new(self.0.stairs.leads.clone(), self.order());
        Algebra::assemble(
            self.characteristic().clone(),
            parameters,
            self.order().clone(),
            stairs,
            self.0.tails.clone(),
            None,
        )
    }

    fn assemble(
        characteristic: BigInt,
        parameters: Option<Parameters>,
        order: Order,
        stairs: Staircase,
        tails: Vec<Arc<Element>>,
        relative: Option<Relative>,
    ) -> Algebra {
        let basis_tally = Tally::default();
        basis_tally.computed();
        Algebra(Arc::new(Inner {
            characteristic,
            parameters,
            order,
            stairs,
            tails,
            relative,
            power_basis: OnceLock::new(),
            table: Mutex::default(),
            images: Mutex::default(),
            model: OnceLock::new(),
            basis_tally,
            table_tally: Tally::default(),
            image_tally: Tally::default(),
        }))
    }

    /// This algebra's polynomials in one more variable, modulo a monic one of positive degree. The old basis with
    /// that polynomial is already a Gröbner basis, so none is computed.
    pub fn extended(&self, modulus: &[Element]) -> Algebra {
        self.note_use();
        let d = dense::degree(modulus);
        let order = self.order().extended(OrderKind::default(), 1);
        let leads = self.0.stairs.leads.iter().cloned().chain([Monomial::power(self.variables(), d as u32)]);
        let tail = self.neg(&self.join(&modulus[..d]));
        let tails = self.0.tails.iter().cloned().chain([Arc::new(tail)]).collect();
        let relative = Relative { base: self.clone(), modulus: modulus.to_vec() };
        let stairs = Staircase::new(leads.collect(), &order);
        Algebra::assemble(
            self.characteristic().clone(),
            self.0.parameters.clone(),
            order,
            stairs,
            tails,
            Some(relative),
        )
    }

    /// 0 over Q.
    pub fn characteristic(&self) -> &BigInt {
        &self.0.characteristic
    }

    /// Whether the characteristic is positive.
    pub fn is_modular(&self) -> bool {
        !self.characteristic().is_zero()
    }

    /// Whether the ground field is GF(p).
    pub fn is_finite(&self) -> bool {
        self.is_modular() && !self.has_parameters()
    }

    /// Whether the ground field is Q, so that the algebra has images modulo primes.
    pub fn is_over_rationals(&self) -> bool {
        !self.is_modular() && !self.has_parameters()
    }

    /// The dimension over the ground field.
    pub fn degree(&self) -> usize {
        self.basis().len()
    }

    /// The standard monomials, ascending from 1.
    pub fn basis(&self) -> &[Monomial] {
        &self.0.stairs.basis
    }

    /// How each standard monomial after 1 comes from an earlier one.
    pub fn steps(&self) -> &[Step] {
        self.0.stairs.basis_steps()
    }

    pub fn order(&self) -> &Order {
        &self.0.order
    }

    /// The number of generators.
    pub fn variables(&self) -> usize {
        self.order().variables()
    }

    pub fn generator(&self, variable: usize) -> Element {
        self.monomial(&Monomial::power(variable, 1))
    }

    pub fn generators(&self) -> Vec<Element> {
        (0..self.variables()).map(|variable| self.generator(variable)).collect()
    }

    pub fn basis_element(&self, position: usize) -> Element {
        Element::basis_element(position)
    }

    /// The reduced Gröbner basis: primitive with positive leading coefficient over Z, or monic modulo p.
    /// With parameters each element is a multiple, in the generators and then the parameters.
    pub fn groebner_basis(&self) -> Vec<Sparse<BigInt>> {
        if self.has_parameters() {
            let in_letters = |variable: usize| variable.checked_sub(self.letters()).unwrap_or(variable);
            return self.equations().iter().map(|f| self.flatten(f).renamed(&Integers, in_letters)).collect();
        }
        let relation = |(lead, tail): (&Monomial, &Arc<Element>)| {
            let tail = self.neg(tail);

            let lead = Term { monomial: lead.clone(), coefficient: tail.denominator().clone() };
            Sparse::from_terms(&Integers, self.numerator_terms(&tail).into_iter().chain([lead]))
        };
        self.0.stairs.leads.iter().zip(&self.0.tails).map(relation).collect()
    }

    /// The size of the largest number in the Gröbner basis.
    pub fn height(&self) -> u64 {
        self.0.tails.iter().map(|tail| tail.bits()).max().unwrap_or(0)
    }

    /// The element with these coordinates. In characteristic p the denominator must be a unit.
    pub fn element(&self, coordinates: Fractions) -> Element {
        Element::new(coordinates, self.characteristic())
    }

    /// `None` when the denominator is zero here.
    pub fn ratio(&self, value: &BigRational) -> Option<Element> {
        let coordinates = Fractions { numerators: vec![value.numer().clone()], denominator: value.denom().clone() };
        (!self.integer(value.denom()).is_zero()).then(|| self.element(coordinates))
    }

    /// The polynomial, if this algebra came from `base` by [`Algebra::extended`].
    pub fn modulus_over(&self, base: &Algebra) -> Option<&[Element]> {
        self.0.relative.as_ref().filter(|relative| relative.base == *base).map(|relative| &relative.modulus[..])
    }

    /// Counts one more command that relies on the Gröbner basis.
    pub fn note_use(&self) {
        self.0.basis_tally.reused(1);
    }

    pub fn cache(&self) -> Vec<CacheEntry> {
        let Inner { basis_tally, table_tally, image_tally, .. } = &*self.0;
        let rows = lock(&self.0.table).rows();
        let images = lock(&self.0.images).len() + usize::from(self.0.model.get().is_some());
        vec![
            basis_tally.entry("Gröbner basis", self.0.tails.len()),
            basis_tally.entry("standard monomials", self.degree()),
            CacheEntry { computed: rows as u64, ..table_tally.entry("multiplication table", rows) },
            image_tally.entry("modular images", images),
        ]
    }
}

/// The equations are compared, and not the parameters that they are read over.
impl PartialEq for Algebra {
    fn eq(&self, other: &Algebra) -> bool {
        let (a, b) = (&*self.0, &*other.0);
        let agrees = |(lead, tail): (&Monomial, &Arc<Element>)| {
            b.stairs.leads.iter().position(|other| other == lead).is_some_and(|i| b.tails[i] == *tail)
        };
        a.characteristic == b.characteristic
            && a.order == b.order
            && a.stairs.basis == b.stairs.basis
            && a.stairs.leads.iter().zip(&a.tails).all(agrees)
    }
}
