//! How the conjugates of a primitive element θ of a number field L are related.
//!
//! The minimal polynomial of θ splits over L into the orbits of the Galois group on pairs of conjugates. A subfield is
//! a block: the set of conjugates that some of those orbits connect with θ. So this is the lattice of principal
//! subfields of van Hoeij, Klüners and Novocin, read off modulo a prime.

use std::sync::{Arc, Mutex};

use rustc_hash::{FxHashMap, FxHashSet};

use super::base::Base;
use super::local::{Local, Preference};
use super::proof::TooLarge;
use super::stem;
use crate::arith::{Ring, Zp};
use crate::field::Element;
use crate::poly::{Dense, dense};
use crate::tower::{self, Embedding};
use crate::work;

/// How many primes are compared for cheap arithmetic.
const COMPARED_PRIMES: usize = 8;

/// An irreducible factor of the minimal polynomial of θ over L.
pub struct Orbit {
    polynomial: Vec<Element>,
    /// For a linear one.
    pub automorphism: Option<Embedding>,
}

/// The factor with the root θ is first, and one of the largest degree last.
pub fn orbits(top: &Base) -> Vec<Orbit> {
    let field = &top.field;
    let linear = |root: &Element| vec![field.neg(root), field.one()];
    // In a tower, automorphisms are found one generator at a time, which is cheaper than factoring.
    let known = if field.variables() > 1 { tower::automorphisms(field) } else { vec![Embedding::identity(field)] };
    let known =
        known.into_iter().map(|map| Orbit { polynomial: linear(&map.apply(&top.theta)), automorphism: Some(map) });
    let mut orbits: Vec<_> = known.collect();
    if orbits.len() < field.degree() {
        work::phase("factoring over the field itself");
        let factors = stem::factors(field, &top.theta, &top.minpoly).into_iter();
        let new: Vec<_> = factors.filter(|g| orbits.iter().all(|orbit| orbit.polynomial != *g)).collect();
        orbits.extend(new.into_iter().map(|polynomial| {
            let images = |root: Element| top.generators.iter().map(|g| dense::evaluate(field, g, &root)).collect();
            let map = || Embedding { images: images(field.neg(&polynomial[0])), ..Embedding::identity(field) };
            Orbit { automorphism: (polynomial.len() == 2).then(map), polynomial }
        }));
    }
    orbits
}

/// The conjugates are numbered as p-adic roots, and number 0 stands for θ itself.
pub struct Pairs {
    pub top: Base,
    pub orbits: Vec<Orbit>,
    pub local: Local,
    /// The basis of L at each conjugate, modulo p.
    pub residues: Vec<Vec<Dense<Zp>>>,
    /// The orbit of each pair.
    pub colours: Vec<Vec<usize>>,
    /// For each conjugate and each orbit, the conjugates that it forms such a pair with.
    neighbours: Vec<Vec<Vec<usize>>>,
    /// The sums over an orbit of a basis element, and of the powers of θ.
    traces: Mutex<FxHashMap<(usize, usize), Element>>,
    power_sums: Mutex<FxHashMap<usize, Vec<Element>>>,
}

impl Pairs {
    pub fn new(top: Base, orbits: Vec<Orbit>) -> Result<Pairs, TooLarge> {
        let (field, n) = (&top.field, top.degree());
        let polynomials = orbits.iter().map(|orbit| &orbit.polynomial).chain(&top.generators);
        let (constants, rationals): (Vec<_>, _) = (polynomials.flatten().cloned().collect(), Base::new(field.ground()));
        let preference = Preference::SmallOrder(COMPARED_PRIMES);
        let local = Local::new(&Arc::new(rationals), std::slice::from_ref(&top.minpoly), &constants, preference)?;
        let ring = &local.field;
        let coordinates = |a: &Element| -> Vec<_> {
            let residues = a.residues(ring.base()).expect("the prime was chosen for the constants");
            residues.into_iter().map(|c| ring.constant(c)).collect()
        };
        let generators: Vec<_> = top.generators.iter().map(|g| coordinates(&field.ground().join(g))).collect();
        let at_root = |root: &Dense<Zp>| {
            let point: Vec<_> = generators.iter().map(|g| dense::evaluate(ring, g, root)).collect();
            field.basis_values(ring, &point, n)
        };
        let residues: Vec<_> = local.roots.iter().map(at_root).collect();
        let last = orbits.len() - 1;
        let factors: Vec<Vec<_>> =
            orbits[..last].iter().map(|o| o.polynomial.iter().map(coordinates).collect()).collect();
        let mut colours = vec![vec![last; n]; n];
        for cycle in local.frobenius.cycles() {
            work::poll();
            for (colour, factor) in factors.iter().enumerate() {
                let g: Vec<_> = factor.iter().map(|c| ring.dot(c, &residues[cycle[0]])).collect();
                let is_root = |root: &Dense<Zp>| match &g[..] {
                    [constant, _] => ring.add(constant, root).is_empty(),
                    _ => dense::evaluate(ring, &g, root).is_empty(),
                };
                let open = (0..n).filter(|b| colours[cycle[0]][*b] == last && is_root(&local.roots[*b]));
                for mut b in open.take(dense::degree(&g)).collect::<Vec<_>>() {
                    // Frobenius keeps the orbits.
                    for a in &cycle {
                        (colours[*a][b], b) = (colour, local.frobenius.image(b));
                    }
                }
            }
        }
        let by_colour = |row: &Vec<usize>| {
            let mut lists = vec![Vec::new(); orbits.len()];
            row.iter().enumerate().for_each(|(b, colour)| lists[*colour].push(b));
            lists
        };
        let neighbours = colours.iter().map(by_colour).collect();
        Ok(Pairs {
            top,
            orbits,
            local,
            residues,
            colours,
            neighbours,
            traces: Mutex::default(),
            power_sums: Mutex::default(),
        })
    }

    /// The conjugates that some orbits connect with `start`, ascending.
    pub fn block(&self, start: usize, orbits: &[usize]) -> Vec<usize> {
        let (mut is_inside, mut pending) = (vec![false; self.colours.len()], vec![start]);
        while let Some(a) = pending.pop() {
            if !std::mem::replace(&mut is_inside[a], true) {
                pending.extend(orbits.iter().flat_map(|orbit| &self.neighbours[a][*orbit]).filter(|b| !is_inside[**b]));
            }
        }
        (0..is_inside.len()).filter(|a| is_inside[*a]).collect()
    }

    /// Orbits that generate each block within `whole`, which is one itself; `None` if there are more than `most`.
    pub fn all_blocks(&self, whole: &[usize], most: usize) -> Option<Vec<Vec<usize>>> {
        let mut principal = FxHashSet::default();
        let mut useful: Vec<_> = whole.iter().map(|b| self.colours[0][*b]).collect();
        useful.retain(|orbit| principal.insert(self.block(0, &[*orbit])));
        let (mut found, mut seen, mut done) = (vec![Vec::new()], FxHashSet::from_iter([vec![0]]), 0);
        while done < found.len() {
            work::progress("listing subfields", found.len(), None);
            let larger = useful.iter().map(|orbit| [&found[done][..], &[*orbit]].concat());
            let new: Vec<_> = larger.filter(|orbits| seen.insert(self.block(0, orbits))).collect();
            found.extend(new);
            done += 1;
            if found.len() > most {
                return None;
            }
        }
        Some(found)
    }

    /// The trace of a basis element of L down to the subfield of a block.
    pub fn trace(&self, block: &[usize], position: usize) -> Element {
        let field = &self.top.field;
        let leaders = block.iter().filter(|b| self.neighbours[0][self.colours[0][**b]][0] == **b);
        let parts: Vec<_> = leaders.map(|b| self.sum_over(self.colours[0][*b], position)).collect();
        field.dot(&vec![field.one(); parts.len()], &parts)
    }

    fn sum_over(&self, orbit: usize, position: usize) -> Element {
        if let Some(known) = work::lock(&self.traces).get(&(orbit, position)) {
            return known.clone();
        }
        let (field, rationals) = (&self.top.field, self.top.field.ground());
        let sum = match &self.orbits[orbit].automorphism {
            Some(map) => map.apply(&field.basis_element(position)),
            None => {
                let powers = self.top.generators.iter().zip(field.basis()[position].exponents());
                let in_theta = powers.fold(vec![field.one()], |product, (g, k)| {
                    let longer = dense::mul(rationals, &product, &dense::pow(rationals, g, *k as usize));
                    dense::rem(rationals, &longer, &self.top.minpoly)
                });
                let mut cache = work::lock(&self.power_sums);
                let sums = cache.entry(orbit).or_default();
                if sums.len() < in_theta.len() {
                    *sums = dense::power_sums(field, &self.orbits[orbit].polynomial, in_theta.len());
                }
                field.dot(&in_theta, sums)
            }
        };
        work::lock(&self.traces).insert((orbit, position), sum.clone());
        sum
    }
}
