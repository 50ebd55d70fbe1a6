//! A field over a field of its tower. Its Galois group is that of the minimal polynomials of its generators, and its
//! automorphisms permute those of their roots that it holds.

use std::sync::OnceLock;

use super::TooLarge;
use super::conjugates::ComplexRoots;
use super::subfields::{self, Lattice, Subfield};
use crate::arith::{Ring, sort};
use crate::field::{Element, Field};
use crate::permutation::{Group, Permutation};
use crate::poly::dense;
use crate::tower::{self, Embedding, relative};
use crate::work;

pub struct Extension {
    pub top: Field,
    pub base: Field,
    /// The distinct minimal polynomials that are not linear, each with the first generator that has it.
    factors: Vec<(Vec<Element>, Element)>,
    roots: OnceLock<Vec<Element>>,
    lattice: OnceLock<Result<Lattice, TooLarge>>,
}

impl Extension {
    pub fn new(top: &Field, base: &Field) -> Extension {
        let mut factors: Vec<(Vec<Element>, Element)> = Vec::new();
        for generator in top.generators().split_off(base.variables()) {
            let f = top.modulus_over(base).map_or_else(|| relative::minpoly(base, top, &generator), Vec::from);
            if f.len() > 2 && factors.iter().all(|(known, _)| *known != f) {
                factors.push((f, generator));
            }
        }
        Extension { top: top.clone(), base: base.clone(), factors, roots: OnceLock::new(), lattice: OnceLock::new() }
    }

    pub fn degree(&self) -> usize {
        self.top.degree() / self.base.degree()
    }

    pub fn factors(&self) -> Vec<Vec<Element>> {
        self.factors.iter().map(|(f, _)| f.clone()).collect()
    }

    /// The roots that lie in the field, in the order of their numbers.
    pub fn roots(&self) -> &[Element] {
        work::once(&self.roots, || {
            let top = &self.top;
            if top.is_finite() {
                let size = top.characteristic().magnitude().pow(self.base.degree() as u32);
                let conjugates = |(f, first): &(Vec<Element>, Element)| {
                    std::iter::successors(Some(first.clone()), |root| Some(top.pow_big(root, &size)))
                        .take(dense::degree(f))
                };
                return self.factors.iter().flat_map(conjugates).collect();
            }
            let likely = top.generators();
            let roots = self.factors.iter().flat_map(|(f, _)| tower::roots(top, f, &likely));
            let roots: Vec<_> = roots.map(|root| root.value).collect();
            let numbers = ComplexRoots::new(&self.base, &self.factors()).numbers(top, &roots);
            let mut numbered: Vec<_> = numbers.into_iter().zip(roots).collect();
            sort::by_key(&mut numbered, |(number, _)| *number);
            numbered.into_iter().map(|(_, root)| root).collect()
        })
        .as_slice()
    }

    /// Whether it holds all the roots, and so is Galois.
    pub fn is_normal(&self) -> bool {
        self.top.is_finite() || self.roots().len() == self.factors.iter().map(|(f, _)| dense::degree(f)).sum::<usize>()
    }

    /// What an automorphism does to the roots; `None` if it does not fix the base.
    pub fn permutation(&self, map: &Embedding) -> Option<Permutation> {
        (map.images[..self.base.variables()] == self.base.generators()).then_some(())?;
        let number = |image: Element| self.roots().iter().position(|root| *root == image);
        self.roots().iter().map(|root| number(map.apply(root))).collect()
    }

    /// For a subgroup of the Galois group of a normal extension of degree 2 or more.
    pub fn fixed(&self, subgroup: &Group) -> Result<Subfield, TooLarge> {
        if self.top.is_finite() {
            return Ok(subfields::finite(&self.top, &self.base, self.degree() / subgroup.size()));
        }
        let lattice =
            work::once(&self.lattice, || Lattice::new(&self.top, &self.base)).as_ref().map_err(|_| TooLarge)?;
        // An automorphism is known by where it takes the generators, and they are among the roots.
        let generators = self.top.generators();
        let images = |element: &Permutation| {
            let image = |generator: &Element| match self.roots().iter().position(|root| root == generator) {
                Some(number) => self.roots()[element.image(number)].clone(),
                None => generator.clone(),
            };
            generators.iter().map(image).collect::<Vec<_>>()
        };
        let chosen: Vec<_> = subgroup.generators().iter().map(images).collect();
        lattice.fixed_by(|map| chosen.contains(&map.images))
    }
}
