//! A finite algebra as a product of local ones, by Monico's method made complete.
//!
//! If the minimal polynomial m of an element r of the algebra A has coprime factors q^e, the annihilators of the
//! cofactors (m / q^e)(r) split A. If m = q^e the piece may still not be local, so it is proved to be: an element s is
//! multiplied by nilpotents q(r) for as long as it stays nonzero, until A/Ann(s) has the dimension deg q and so is a
//! field. That maximal ideal is the only one if its generators are nilpotent; one that is not will split A. The elements
//! r range over all of A, so the search ends over tiny fields too.

use super::pieces::Pieces;
use crate::arith::{Integers, Ring};
use crate::factor::{Factor, univariate};
use crate::field::{Algebra, Element, Field};
use crate::groebner::{self, Quotient, Rule};
use crate::poly::{Sparse, dense};
use crate::work;

/// A local factor of an algebra.
pub struct Local {
    pub algebra: Algebra,
    pub residue_field: Algebra,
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
    let element = Sparse::from_terms(&Integers, algebra.numerator_terms(element));
    let rules = groebner::annihilator(characteristic, &quotient, &element, order);
    let basis: Vec<_> = rules.into_iter().map(|rule| rule.polynomial).collect();
    Algebra::new(characteristic.clone(), order.clone(), &basis)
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

/// For an algebra over `ground`, which is Q or GF(p).
pub fn local_factors(ground: &Field, algebra: &Algebra) -> Vec<Local> {
    locals(ground, algebra, Socles::Unwanted)
}

/// The algebra modulo its nilpotents, which annihilate the sum of one socle element from each local factor.
pub fn without_nilpotents(ground: &Field, algebra: &Algebra) -> Algebra {
    if Pieces::suit(algebra)
        && let Some(r) = algebra.primitive_candidates().next()
    {
        let probe = Probe::new(ground, algebra, r);
        if probe.generates() {
            let pieces = probe.pieces();
            return pieces.quotient(&pieces.radical);
        }
    }
    let socle = |local: &Local| {
        let factors = local.socle.iter().map(|(piece, factor)| piece.transfer(factor, algebra, |variable| variable));
        factors.fold(algebra.one(), |all, factor| algebra.mul(&all, &factor))
    };
    let locals = locals(ground, algebra, Socles::Wanted);
    acting_on(algebra, &locals.iter().fold(algebra.zero(), |sum, local| algebra.add(&sum, &socle(local))))
}
