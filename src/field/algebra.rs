//! The quotient of k[x] by a zero-dimensional ideal, given by its reduced Gröbner basis.

use std::sync::{Arc, Mutex, OnceLock};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::cache::{CacheEntry, Tally};
use super::forms::Table;
use super::multiply::PowerBasis;
use super::standard::{Staircase, Step};
use super::{Element, Parameters, Univariate};
use crate::arith::{Fractions, Integers, Ring, Zp, sort};
use crate::groebner::Rule;
use crate::poly::{Monomial, Order, OrderKind, Sparse, Term, dense};
use crate::work::{self, lock};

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

    pub fn is_finite(&self) -> bool {
        self.is_modular() && !self.has_parameters()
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
            let rest = tail.support().map(|(i, n)| Term { monomial: self.basis()[i].clone(), coefficient: n.clone() });
            let lead = Term { monomial: lead.clone(), coefficient: tail.denominator().clone() };
            Sparse::from_terms(&Integers, rest.chain([lead]))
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

    /// Cuts an element of a larger algebra over this one into its coordinates over this one. For
    /// [`Algebra::extended`] they are its coefficients as a polynomial.
    pub fn split(&self, coordinates: &Fractions) -> Vec<Element> {
        let piece = |numerators: &[BigInt]| {
            work::poll();
            self.element(Fractions { numerators: numerators.to_vec(), denominator: coordinates.denominator.clone() })
        };
        dense::trimmed(self, coordinates.numerators.chunks(self.degree()).map(piece).collect())
    }

    /// [`Algebra::split`] for any element.
    pub fn cut(&self, a: &Element) -> Vec<Element> {
        self.functions().map_or_else(|| self.split(a.fractions()), |functions| functions.pieces(a, self.degree()))
    }

    /// In the ground field, up to the last that is not zero.
    pub fn coordinates(&self, a: &Element) -> Vec<Element> {
        let number =
            |n: &BigInt| self.element(Fractions { numerators: vec![n.clone()], denominator: a.denominator().clone() });
        self.functions().map_or_else(|| a.numerators().iter().map(number).collect(), |functions| functions.pieces(a, 1))
    }

    /// The inverse of [`Algebra::split`].
    pub fn join(&self, pieces: &[Element]) -> Element {
        if let Some(functions) = self.functions() {
            return functions.joined(pieces, self.degree());
        }
        let denominator = Element::common_denominator(pieces);
        let padded = |piece: &Element| dense::padded(&Integers, &piece.numerators_over(&denominator), self.degree());
        self.element(Fractions { numerators: pieces.iter().flat_map(padded).collect(), denominator })
    }

    /// A multiple of `f` with integer coefficients: in the letters, and after them the variables of `f`.
    pub fn flatten(&self, f: &Sparse<Element>) -> Sparse<BigInt> {
        let released = self.has_parameters().then(|| self.released(f, 0));
        let f = released.as_ref().unwrap_or(f);
        let denominator = Element::common_denominator(f.terms().iter().map(|term| &term.coefficient));
        let terms = f.terms().iter().flat_map(|term| {
            let outer = term.monomial.renamed(|variable| variable + self.variables());
            let numerators = term.coefficient.numerators_over(&denominator).into_iter().zip(self.basis());
            numerators.map(move |(coefficient, inner)| Term { monomial: inner.mul(&outer), coefficient })
        });
        Sparse::from_terms(&Integers, terms)
    }

    /// Reads `f / denominator` with its first variables as the letters: the inverse of [`Algebra::flatten`].
    /// The generators may have any exponents.
    pub fn unflatten(&self, f: &[Term<BigInt>], denominator: &BigInt) -> Sparse<Element> {
        if self.has_parameters() {
            return self.unflatten_functions(f, denominator);
        }
        let generators = self.variables();
        if generators == 0 {
            let term = |Term { monomial, coefficient }: &Term<BigInt>| {
                work::poll();
                let fraction = Fractions { numerators: vec![coefficient.clone()], denominator: denominator.clone() };
                Term { monomial: monomial.clone(), coefficient: self.element(fraction) }
            };
            return Sparse::from_terms(self, f.iter().map(term));
        }
        let mut sorted: Vec<_> =
            f.iter().map(|term| (term.monomial.exponents().get(generators..).unwrap_or(&[]), term)).collect();
        sort::by(&mut sorted, |(a, _), (b, _)| b.cmp(a));
        let inner = |(_, term): &(_, &Term<BigInt>)| Term {
            monomial: term.monomial.exponents().iter().copied().take(generators).collect(),
            coefficient: term.coefficient.clone(),
        };
        let reduced = sorted.chunk_by(|(a, _), (b, _)| a == b).map(|group| {
            work::poll();
            let coefficient = self.reduce(&group.iter().map(inner).collect::<Vec<_>>(), denominator);
            Term { monomial: group[0].0.iter().copied().collect(), coefficient }
        });
        Sparse::from_terms(self, reduced)
    }

    /// An element as a polynomial over `base`, a field below this algebra, in the generators that `base` lacks.
    pub fn over_base(&self, base: &Algebra, a: &Element) -> Sparse<Element> {
        if self.has_parameters() {
            return base.gathered(&self.polynomial(a));
        }
        let term = |(i, n): (usize, &BigInt)| Term { monomial: self.basis()[i].clone(), coefficient: n.clone() };
        base.unflatten(&a.support().map(term).collect::<Vec<_>>(), a.denominator())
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

    fn add_signed(&self, a: &Element, b: &Element, subtract: bool) -> Element {
        if let Some(functions) = self.functions().filter(|_| a.ratio().or(b.ratio()).is_some()) {
            return functions.sum(a, b, subtract);
        }
        let denominator = Element::common_denominator([a, b]);
        let mut numerators = a.numerators_over(&denominator);
        numerators.resize(numerators.len().max(b.numerators().len()), BigInt::zero());
        for (sum, term) in numerators.iter_mut().zip(b.numerators_over(&denominator)) {
            if subtract { *sum -= term } else { *sum += term }
        }
        self.element(Fractions { numerators, denominator })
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

impl Ring for Algebra {
    type Elem = Element;

    fn zero(&self) -> Element {
        self.element(Fractions::whole(Vec::new()))
    }

    fn one(&self) -> Element {
        Element::basis_element(0)
    }

    fn integer(&self, n: &BigInt) -> Element {
        self.element(Fractions::whole(vec![n.clone()]))
    }

    fn is_zero(&self, a: &Element) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Element) -> bool {
        a.is_one()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        self.add_signed(a, b, false)
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.add_signed(a, b, true)
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        if self.has_parameters() && !(a.is_scalar() && b.is_scalar()) {
            return self.function_product(a, b);
        }
        let (scalar, vector) = if a.is_scalar() { (a, b) } else { (b, a) };
        match scalar.numerators() {
            [] => self.zero(),
            [n] if n.is_one() && scalar.denominator().is_one() => vector.clone(),
            [n] => self.element(Fractions {
                numerators: vector.numerators().iter().map(|c| c * n).collect(),
                denominator: vector.denominator() * scalar.denominator(),
            }),
            _ => self.dot(std::slice::from_ref(a), std::slice::from_ref(b)),
        }
    }

    /// By the minimal polynomial, which also recognizes zero divisors. A [`super::Field`] has a faster way.
    fn inv(&self, a: &Element) -> Option<Element> {
        let minimal = self.minpoly(a);
        let scale = self.scalar_inverse(&self.neg(&minimal[0]))?;
        Some(self.mul(&dense::evaluate(self, &minimal[1..], a), &scale))
    }

    fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        self.sum_of_products(a, b)
    }

    fn convolve_low(&self, a: &[Element], b: &[Element], length: usize) -> Vec<Element> {
        self.polynomial_product(a, b, length)
    }
}

impl Algebra {
    /// For an element of the ground field.
    pub(super) fn scalar_inverse(&self, a: &Element) -> Option<Element> {
        if let Some((functions, ratio)) = self.functions().zip(a.ratio()) {
            return Some(functions.inverse(ratio));
        }
        let denominator = a.numerators().first()?.clone();
        Some(self.element(Fractions { numerators: vec![a.denominator().clone()], denominator }))
    }
}
