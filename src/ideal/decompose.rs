//! Primary decomposition of a zero-dimensional ideal, by Monico's method made complete.
//!
//! The quotient A is a product of local algebras. If the minimal polynomial m of an element r has coprime factors
//! q^e, the annihilators of the cofactors (m / q^e)(r) split A. If m = q^e the piece may still not be local, so it
//! is proved to be: an element s is multiplied by nilpotents q(r) for as long as it stays nonzero, until A/Ann(s)
//! has the dimension deg q and so is a field. That maximal ideal is the only one if its generators are nilpotent;
//! one that is not will split A. The elements r range over all of A, so the search ends over tiny fields too.

use num_bigint::BigInt;

use super::pieces::Pieces;
use super::{Ideal, Polynomial, QuotientError, coefficients};
use crate::arith::{Integers, Ring, primes, sort};
use crate::factor::{Factor, univariate};
use crate::field::{Algebra, Element, Field};
use crate::groebner::route::{OwnVariable, own_variable};
use crate::groebner::{self, Quotient, Rule};
use crate::poly::{OrderKind, Sparse, Term, dense};
use crate::work;

/// A primary ideal with its prime.
#[derive(Clone)]
pub struct Component {
    pub prime: Ideal,
    pub primary: Ideal,
    /// The dimension over K of the quotient by the prime.
    pub degree: usize,
    /// How many times larger the quotient by the primary ideal is.
    pub multiplicity: usize,
}

/// A local factor of an algebra.
struct Local {
    algebra: Algebra,
    residue_field: Algebra,
    /// Elements of ever smaller factors, whose product has the maximal ideal for its annihilator. Complete only if
    /// [`Socles::Wanted`].
    socle: Vec<(Algebra, Element)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Socles {
    Wanted,
    Unwanted,
}

/// `algebra` modulo the annihilator of a nonzero element.
fn acting_on(algebra: &Algebra, element: &Element) -> Algebra {
    if element.is_scalar() {
        return algebra.clone();
    }
    let (order, characteristic) = (algebra.order(), algebra.characteristic());
    let rules = Rule::all(order, &algebra.groebner_basis());
    let quotient = Quotient { rules: &rules, variables: algebra.variables(), dimension: algebra.degree() };
    let term = |(i, n): (usize, &BigInt)| Term { monomial: algebra.basis()[i].clone(), coefficient: n.clone() };
    let element = Sparse::from_terms(&Integers, element.support().map(term));
    let basis = groebner::annihilator(characteristic, &quotient, &element, order);
    Algebra::new(
        characteristic.clone(),
        order.clone(),
        &basis.into_iter().map(|rule| rule.polynomial).collect::<Vec<_>>(),
    )
}

/// An element with its minimal polynomial, factored.
struct Probe<'a> {
    algebra: &'a Algebra,
    ground: &'a Field,
    minimal: Vec<Element>,
    factors: Vec<Factor<Vec<Element>>>,
    powers: Vec<Element>,
}

impl<'a> Probe<'a> {
    fn new(ground: &'a Field, algebra: &'a Algebra, r: Element) -> Self {
        let minimal = algebra.minpoly(&r);
        Probe {
            algebra,
            ground,
            factors: univariate::factors(ground, &minimal),
            minimal,
            powers: vec![algebra.one(), r],
        }
    }

    /// Whether the algebra is k[r].
    fn generates(&self) -> bool {
        dense::degree(&self.minimal) == self.algebra.degree()
    }

    fn value(&mut self, f: &[Element]) -> Element {
        while self.powers.len() < f.len() {
            self.powers.push(self.algebra.mul(&self.powers[self.powers.len() - 1], &self.powers[1]));
        }
        self.algebra.dot(f, &self.powers)
    }

    /// The value of the minimal polynomial over a power of one of its factors.
    fn cofactor(&mut self, factor: &[Element], exponent: usize) -> Element {
        self.value(&dense::quo(self.ground, &self.minimal, &dense::pow(self.ground, factor, exponent)))
    }

    fn pieces(&self) -> Pieces<'_> {
        let distinct: Vec<_> = self.factors.iter().map(|factor| &factor.polynomial).collect();
        Pieces::new(self.algebra, &self.powers[1], &self.minimal, dense::product(self.ground, &distinct))
    }

    /// [`Probe::locals`] over Q, without their socles.
    fn modular_locals(&self) -> Vec<Local> {
        let pieces = self.pieces();
        let locals = work::parallel_map(&self.factors, |Factor { polynomial, multiplicity, .. }| {
            let algebra = pieces.quotient(&dense::pow(self.ground, polynomial, *multiplicity));
            if !self.generates() {
                return locals(self.ground, &algebra, Socles::Unwanted);
            }
            let residue_field = if *multiplicity == 1 { algebra.clone() } else { pieces.quotient(polynomial) };
            vec![Local { algebra, residue_field, socle: Vec::new() }]
        });
        locals.into_iter().flatten().collect()
    }

    /// For an element that generates the algebra or splits it.
    fn locals(mut self, socles: Socles) -> Vec<Local> {
        let (ground, whole, generates) = (self.ground, self.algebra, self.generates());
        if socles == Socles::Unwanted && Pieces::suit(whole) {
            return self.modular_locals();
        }
        let factors = std::mem::take(&mut self.factors);
        let cofactors = |Factor { polynomial, multiplicity, .. }: Factor<Vec<Element>>| {
            let socle = (generates && multiplicity > 1).then(|| self.cofactor(&polynomial, 1));
            (self.cofactor(&polynomial, multiplicity), socle)
        };
        let pieces: Vec<_> = factors.into_iter().map(cofactors).collect();
        let locals = work::map_if(whole.degree() >= 24, &pieces, |(cofactor, socle)| {
            let algebra = acting_on(whole, cofactor);
            if generates {
                let residue_field = socle.as_ref().map_or_else(|| algebra.clone(), |socle| acting_on(whole, socle));
                let socle = vec![(whole.clone(), socle.as_ref().unwrap_or(cofactor).clone())];
                return vec![Local { algebra, residue_field, socle }];
            }
            let mut locals = locals(ground, &algebra, socles);
            locals.iter_mut().for_each(|local| local.socle.push((whole.clone(), cofactor.clone())));
            locals
        });
        locals.into_iter().flatten().collect()
    }
}

fn locals(ground: &Field, algebra: &Algebra, socles: Socles) -> Vec<Local> {
    // The generators come early: once all have been tried, the residue algebra is reduced (Seidenberg).
    let generators = (0..algebra.variables()).rev().map(|variable| algebra.generator(variable));
    let mut candidates =
        algebra.primitive_candidates().take(2).chain(generators).chain(algebra.primitive_candidates().skip(2));
    let (mut socle, mut residue_field, mut next) = (algebra.one(), algebra.clone(), None);
    loop {
        work::phase("decomposing");
        let r = next.take().or_else(|| candidates.next()).expect("the candidates never end");
        let mut probe = Probe::new(ground, algebra, r);
        if probe.factors.len() > 1 || probe.generates() {
            return probe.locals(socles);
        }
        let Factor { polynomial: q, multiplicity, .. } = probe.factors[0].clone();
        if multiplicity > 1 {
            let nilpotent = probe.value(&q);
            let multiples = std::iter::successors(Some(socle.clone()), |s| Some(algebra.mul(s, &nilpotent)));
            if let Some(deeper) = multiples.skip(1).take_while(|s| !s.is_zero()).last() {
                (residue_field, socle) = (acting_on(algebra, &deeper), deeper);
            }
        }
        if dense::degree(&q) == residue_field.degree() {
            let length = (algebra.degree() / residue_field.degree()) as u64;
            let maximal = residue_field.groebner_basis().into_iter().map(|g| algebra.reduce(g.terms(), &1.into()));
            next = maximal.into_iter().find(|g| !algebra.pow(g, length).is_zero());
            if next.is_none() {
                return vec![Local { algebra: algebra.clone(), residue_field, socle: vec![(algebra.clone(), socle)] }];
            }
        }
    }
}

impl Ideal {
    /// The ideal whose quotient is `algebra`, a factor of this one's quotient in the order `kind`.
    fn with_quotient(&self, kind: OrderKind, algebra: &Algebra) -> Ideal {
        let rules = coefficients::unflatten(self.field(), &Rule::all(algebra.order(), &algebra.groebner_basis()));
        Ideal::from_basis(self.field(), self.variables(), kind, rules.into_iter().map(|rule| rule.polynomial).collect())
    }

    /// The same ideal, generated by its reduced basis.
    pub(super) fn presented(&self, kind: OrderKind) -> Ideal {
        Ideal::from_basis(self.field(), self.variables(), kind, self.basis(kind).to_vec())
    }

    /// By degree, then multiplicity, each generated by its reduced basis for `kind`. The unit ideal has none.
    pub fn decompose(&self, kind: OrderKind, max_degree: usize) -> Result<Vec<Component>, QuotientError> {
        let mut components = match self.by_factoring(kind, max_degree)? {
            Some(components) => components,
            None => self.by_elements(kind, max_degree)?,
        };
        sort::by(&mut components, |a, b| {
            (a.degree, a.multiplicity, a.prime.generators()).cmp(&(b.degree, b.multiplicity, b.prime.generators()))
        });
        Ok(components)
    }

    /// For an ideal <J, f>, where J is radical and f is monic in a variable that J lacks: f is factored over the
    /// field of each prime of J.
    fn by_factoring(&self, kind: OrderKind, max_degree: usize) -> Result<Option<Vec<Component>>, QuotientError> {
        let (field, variables) = (self.field(), self.variables());
        let Some(OwnVariable { variable, generator, degree }) = own_variable(variables, self.generators()) else {
            return Ok(None);
        };
        let lowered = |f: &Polynomial| f.renamed(field, |v| v - usize::from(v > variable));
        let raised = |f: &Polynomial| f.renamed(field, |v| v + usize::from(v >= variable));
        let mut others = self.generators().to_vec();
        let f = others.remove(generator);
        let rest = Ideal::new(field, variables - 1, others.iter().map(lowered).collect());
        let below = rest.decompose(OrderKind::Grevlex, max_degree / degree as usize)?;
        if below.iter().any(|component| component.multiplicity > 1) {
            return Ok(None);
        }
        let mut components = Vec::new();
        for Component { prime, degree, .. } in below {
            let algebra = prime.algebra(OrderKind::Grevlex, max_degree)?;
            let names = vec![String::new(); prime.variables()];
            let residues = if names.is_empty() { field.clone() } else { Field::proved(field, &names, algebra.clone()) };
            let f: Vec<_> = f.coefficients_in(variable).iter().map(|c| prime.class(algebra, &lowered(c))).collect();
            let joined = |g: &[Element]| {
                let term = |(power, c): (u32, &Element)| {
                    raised(&algebra.over_base(field, c)).map_monomials(field, |m| m.with_exponent(variable, power))
                };
                let g = Sparse::from_terms(field, (0..).zip(g).map(term).flat_map(Sparse::into_terms));
                Ideal::new(field, variables, prime.generators().iter().map(raised).chain([g]).collect()).presented(kind)
            };
            let component = |Factor { polynomial: g, multiplicity, .. }: &Factor<Vec<Element>>| {
                let prime = joined(g);
                let primary =
                    if *multiplicity == 1 { prime.clone() } else { joined(&dense::pow(&residues, g, *multiplicity)) };
                Component { prime, primary, degree: degree * dense::degree(g), multiplicity: *multiplicity }
            };
            components.extend(work::map_if(algebra.degree() >= 16, &univariate::factors(&residues, &f), component));
        }
        Ok(Some(components))
    }

    fn by_elements(&self, kind: OrderKind, max_degree: usize) -> Result<Vec<Component>, QuotientError> {
        let working = self.any_order();
        let algebra = match self.algebra(working, max_degree) {
            Err(QuotientError::UnitIdeal) => return Ok(Vec::new()),
            other => other?,
        };
        if algebra.degree() == self.field().degree() {
            let prime = self.presented(kind);
            return Ok(vec![Component { primary: prime.clone(), prime, degree: 1, multiplicity: 1 }]);
        }
        // An ideal with one prime is primary.
        if let Some(thinner) = self.thinned()
            && let [only] = &thinner.decompose(kind, max_degree)?[..]
        {
            let multiplicity = algebra.degree() / self.field().degree() / only.degree;
            return Ok(vec![Component { primary: self.presented(kind), multiplicity, ..only.clone() }]);
        }
        let component = |local: &Local| {
            let prime = self.with_quotient(working, &local.residue_field).presented(kind);
            let multiplicity = local.algebra.degree() / local.residue_field.degree();
            let primary = if multiplicity == 1 {
                prime.clone()
            } else {
                self.with_quotient(working, &local.algebra).presented(kind)
            };
            Component { prime, primary, degree: local.residue_field.degree() / self.field().degree(), multiplicity }
        };
        Ok(work::map_if(algebra.degree() >= 24, &locals(self.field().ground(), algebra, Socles::Unwanted), component))
    }

    /// The intersection of the primes, generated by its reduced basis for `kind`.
    pub fn radical(&self, kind: OrderKind, max_degree: usize) -> Result<Ideal, QuotientError> {
        if let Some(thinner) = self.thinned() {
            return thinner.radical(kind, max_degree);
        }
        let working = self.any_order();
        let algebra = match self.algebra(working, max_degree) {
            Err(QuotientError::UnitIdeal) => return Ok(self.unit()),
            other => other?,
        };
        // An algebra that is a product of fields modulo a prime is one over Q.
        if !algebra.is_finite() && primes::word_primes().take(1).any(|zp| algebra.image(&zp).is_some()) {
            return Ok(self.presented(kind));
        }
        let ground = self.field().ground();
        let mut probes = algebra.primitive_candidates().take(1).map(|r| Probe::new(ground, algebra, r));
        if let Some(probe) = Pieces::suit(algebra).then(|| probes.find(Probe::generates)).flatten() {
            let pieces = probe.pieces();
            return Ok(self.with_quotient(working, &pieces.quotient(&pieces.radical)).presented(kind));
        }
        let socle = locals(ground, algebra, Socles::Wanted).into_iter().fold(algebra.zero(), |sum, local| {
            let factors =
                local.socle.iter().map(|(piece, factor)| piece.transfer(factor, algebra, |variable| variable));
            algebra.add(&sum, &factors.fold(algebra.one(), |all, factor| algebra.mul(&all, &factor)))
        });
        Ok(self.with_quotient(working, &acting_on(algebra, &socle)).presented(kind))
    }
}
