//! The orbits of the group on pairs of roots. They are the irreducible factors over the field of one root.

use std::ops::Range;

use num_bigint::BigInt;

use super::base::{Base, root_size, scaled_roots};
use super::conjugates::absolute_minpoly;
use super::local::Local;
use super::numbering::Equation;
use super::proof::Fact;
use super::stem;
use crate::arith::Ring;
use crate::factor::univariate;
use crate::field::Element;
use crate::permutation::{Graph, Permutation};
use crate::poly::dense;
use crate::work;

/// Distinct irreducible polynomials over the base, with their roots scaled to be algebraic integers.
pub struct Factors {
    pub polynomials: Vec<Vec<Element>>,
    pub scale: BigInt,
    /// The size of the scaled roots.
    pub size: f64,
}

impl Factors {
    /// From monic polynomials.
    pub fn new(base: &Base, polynomials: &[Vec<Element>]) -> Factors {
        let absolute: Vec<_> = polynomials.iter().map(|f| absolute_minpoly(&base.field, f)).collect();
        let scale = Element::common_denominator(absolute.iter().flatten());
        let scaled = |f: &Vec<Element>| scaled_roots(&base.field, f, &scale);
        let size = absolute.iter().map(|f| root_size(&scaled(f))).fold(0.0, f64::max);
        Factors { polynomials: polynomials.iter().map(scaled).collect(), scale, size }
    }

    /// The numbers of the roots of one of them.
    pub fn range(&self, factor: usize) -> Range<usize> {
        let start = self.polynomials[..factor].iter().map(|f| dense::degree(f)).sum();
        start..start + dense::degree(&self.polynomials[factor])
    }
}

/// The pairs (a, b) with g(a, b) = 0, where a and b are roots of two given factors. Pairs are numbered row by row.
pub struct Orbital {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
    /// The coefficients of g, one power of b after another, each padded to as many as there are rows.
    coefficients: Vec<Element>,
}

impl Orbital {
    /// `g` is over the field of a root of the first factor, in its usual basis.
    pub fn new(base: &Base, rows: Range<usize>, columns: Range<usize>, g: &[Element]) -> Orbital {
        let in_powers = |c: &Element| dense::padded(&base.field, &base.field.split(c.fractions()), rows.len());
        Orbital { coefficients: g.iter().flat_map(in_powers).collect(), rows, columns }
    }

    pub fn pair(&self, number: usize) -> (usize, usize) {
        (self.rows.start + number / self.columns.len(), self.columns.start + number % self.columns.len())
    }

    /// Those among the first `count` pairs that are in the orbit.
    fn members(&self, local: &Local, count: usize) -> Vec<(usize, usize)> {
        let residue = |c: &Element| local.residue(c).expect("the prime was chosen for the constants");
        let constants: Vec<_> = self.coefficients.iter().map(residue).collect();
        let residuals = self.residuals(&local.field, &local.roots, &constants, &(0..count).collect::<Vec<_>>());
        (0..count).filter(|number| residuals[*number].is_empty()).map(|number| self.pair(number)).collect()
    }
}

impl Equation for Orbital {
    fn constants(&self) -> &[Element] {
        &self.coefficients
    }

    fn candidates(&self) -> usize {
        self.rows.len() * self.columns.len()
    }

    fn solutions(&self) -> usize {
        self.coefficients.len() - self.rows.len()
    }

    fn residuals<R: Ring>(&self, ring: &R, roots: &[R::Elem], constants: &[R::Elem], pairs: &[usize]) -> Vec<R::Elem> {
        let row = |pairs: &[usize]| {
            work::poll();
            let a = &roots[self.pair(pairs[0]).0];
            let powers = ring.powers(a, self.rows.len());
            let g: Vec<_> = constants.chunks(self.rows.len()).map(|c| ring.dot(c, &powers)).collect();
            pairs.iter().map(|pair| dense::evaluate(ring, &g, &roots[self.pair(*pair).1])).collect::<Vec<_>>()
        };
        pairs.chunk_by(|a, b| self.pair(*a).0 == self.pair(*b).0).flat_map(row).collect()
    }
}

/// All the orbits but one for each two factors, which is what the others leave; small ones first.
pub fn orbitals(base: &Base, factors: &Factors, facts: &mut Vec<Fact>) -> Vec<Orbital> {
    let (polynomials, mut orbitals) = (&factors.polynomials, Vec::new());
    for (adjoined, f) in polynomials.iter().enumerate().filter(|(_, f)| f.len() > 2) {
        let stem = base.field.with_root("", f);
        let root = stem.generator(stem.variables() - 1);
        for (factor, g) in polynomials.iter().enumerate().skip(adjoined) {
            work::phase("factoring over the field of a root");
            let linear = vec![stem.neg(&root), stem.one()];
            let factored = |g: &[Element]| univariate::factors(&stem, g).into_iter().map(|g| g.polynomial).collect();
            let mut pieces: Vec<_> = match (factor == adjoined, base.field.variables()) {
                (true, 0) => stem::factors(&stem, &root, f).into_iter().filter(|g| *g != linear).collect(),
                (true, _) => factored(&dense::quo(&stem, g, &linear)),
                (false, _) => factored(g),
            };
            let own = (factor == adjoined).then_some(1);
            let degrees = own.into_iter().chain(pieces.iter().map(|g| dense::degree(g))).collect();
            facts.push(Fact::Splits { adjoined, factor, degrees });
            pieces.pop();
            orbitals
                .extend(pieces.iter().map(|g| Orbital::new(base, factors.range(adjoined), factors.range(factor), g)));
        }
    }
    orbitals
}

/// The permutations that keep every orbit of pairs.
pub struct Closure<'a> {
    pub generators: Vec<Permutation>,
    /// Painted with the orbits that are `used`, each in the colour of its position plus the number of roots.
    pub graph: Graph,
    /// The group keeps the others because it keeps these.
    pub used: Vec<&'a Orbital>,
}

impl<'a> Closure<'a> {
    pub fn new(local: &Local, orbitals: &'a [Orbital]) -> Closure<'a> {
        let (n, mut graph, mut used) = (local.roots.len(), Graph::of_classes(&local.owners), Vec::new());
        let mut symmetries: Option<(Vec<Permutation>, Graph)> = None;
        let of_graph = |graph: &Graph| {
            let generators = graph.automorphisms();
            let orbits = Graph::of_orbits(n, &generators);
            (generators, orbits)
        };
        for orbital in orbitals {
            // An orbit is kept if its first row is, as the Galois group itself takes that row to the others.
            let is_kept = symmetries.as_ref().is_some_and(|(_, orbits)| {
                let row = orbital.members(local, orbital.columns.len());
                let (a, b) = row[0];
                orbital.columns.clone().filter(|c| orbits.colour(a, *c) == orbits.colour(a, b)).count() == row.len()
            });
            if !is_kept {
                let members = orbital.members(local, orbital.candidates());
                members.into_iter().for_each(|(a, b)| graph.paint(a, b, n + used.len()));
                used.push(orbital);
                symmetries = Some(of_graph(&graph));
            }
        }
        let generators = symmetries.map_or_else(|| graph.automorphisms(), |(generators, _)| generators);
        Closure { generators, graph, used }
    }
}
