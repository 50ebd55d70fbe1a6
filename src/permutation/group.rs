//! A group as a chain of stabilizers (Sims), built one generator at a time (Knuth).

use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rustc_hash::FxHashSet;

use super::{Permutation, choose};
use crate::arith::Random;
use crate::work;

/// An element that takes the base point of its level to `point`.
#[derive(Clone, Debug)]
pub(super) struct Step {
    pub point: usize,
    pub there: Permutation,
    back: Permutation,
}

/// The subgroup that fixes the base points of the levels before, and the orbit of its own base point.
#[derive(Clone, Debug)]
pub(super) struct Level {
    pub base: usize,
    generators: Vec<Permutation>,
    pub orbit: Vec<Step>,
    /// Where each point is in `orbit`.
    positions: Vec<Option<u16>>,
}

impl Level {
    fn new(degree: usize, base: usize) -> Level {
        let mut level = Level { base, generators: Vec::new(), orbit: Vec::new(), positions: vec![None; degree] };
        level.reach(Permutation::identity(degree));
        level
    }

    fn step(&self, point: usize) -> Option<&Step> {
        Some(&self.orbit[usize::from(self.positions[point]?)])
    }

    fn reach(&mut self, there: Permutation) {
        let point = there.image(self.base);
        self.positions[point] = Some(self.orbit.len() as u16);
        self.orbit.push(Step { point, back: there.inverse(), there });
    }
}

/// What is left of `element` after dividing by the steps of `levels` for as long as that is possible.
fn sift(levels: &[Arc<Level>], mut element: Permutation) -> Permutation {
    for level in levels {
        match level.step(element.image(level.base)) {
            Some(step) if step.point != level.base => element = element.then(&step.back),
            Some(_) => {}
            None => break,
        }
    }
    element
}

/// Adds an element that fixes the base points above `depth`, and says whether it was new.
fn insert(levels: &mut Vec<Arc<Level>>, depth: usize, element: &Permutation) -> bool {
    if sift(&levels[depth..], element.clone()).is_identity() {
        return false;
    }
    if depth == levels.len() {
        levels.extend(element.moved().next().map(|base| Arc::new(Level::new(element.degree(), base))));
    }
    Arc::make_mut(&mut levels[depth]).generators.push(element.clone());
    let mut pending: Vec<_> = levels[depth].orbit.iter().map(|step| step.there.then(element)).collect();
    while let Some(product) = pending.pop() {
        work::poll();
        let level = &levels[depth];
        if let Some(step) = level.step(product.image(level.base)) {
            let schreier = product.then(&step.back);
            insert(levels, depth + 1, &schreier);
        } else {
            pending.extend(level.generators.iter().map(|generator| product.then(generator)));
            Arc::make_mut(&mut levels[depth]).reach(product);
        }
    }
    true
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Giant {
    Symmetric,
    Alternating,
}

#[derive(Clone, Debug)]
pub struct Group {
    degree: usize,
    generators: Vec<Permutation>,
    /// Set for a group that was declared one, on the points that it moves. Its chain is large, so it is built only on demand.
    pub(super) giant: Option<Giant>,
    levels: OnceLock<Vec<Arc<Level>>>,
}

pub fn factorial(n: usize) -> BigUint {
    (1..=n).map(BigUint::from).product()
}

impl Group {
    pub fn new(degree: usize, generators: &[Permutation]) -> Group {
        Group::with_base(degree, [], generators)
    }

    /// With a chain that stabilizes the points of `base` first, in that order.
    pub fn with_base(degree: usize, base: impl IntoIterator<Item = usize>, generators: &[Permutation]) -> Group {
        let levels: Vec<_> = base.into_iter().map(|point| Arc::new(Level::new(degree, point))).collect();
        let mut group = Group { degree, generators: Vec::new(), giant: None, levels: levels.into() };
        generators.iter().for_each(|generator| _ = group.insert(generator));
        group
    }

    /// For a degree of at least 3.
    pub fn symmetric(degree: usize) -> Group {
        let generators = [degree, 2].map(|length| Permutation::from_cycles(degree, &[(0..length).collect()])).to_vec();
        Group { degree, generators, giant: Some(Giant::Symmetric), levels: OnceLock::new() }
    }

    /// For a degree of at least 4.
    pub fn alternating(degree: usize) -> Group {
        let cycles = [1 - degree % 2..degree, 0..3];
        let generators = cycles.map(|points| Permutation::from_cycles(degree, &[points.collect()])).to_vec();
        Group { degree, generators, giant: Some(Giant::Alternating), levels: OnceLock::new() }
    }

    /// The same group on some of `degree` points.
    pub fn placed(&self, points: &[usize], degree: usize) -> Group {
        let place = |generator: &Permutation| {
            let renamed = |cycle: &Vec<usize>| cycle.iter().map(|point| points[*point]).collect();
            Permutation::from_cycles(degree, &generator.cycles().iter().map(renamed).collect::<Vec<_>>())
        };
        Group {
            degree,
            generators: self.generators.iter().map(place).collect(),
            giant: self.giant,
            levels: OnceLock::new(),
        }
    }

    /// The points that it moves.
    pub fn support(&self) -> Vec<usize> {
        (0..self.degree)
            .filter(|point| self.generators.iter().any(|generator| generator.image(*point) != *point))
            .collect()
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn generators(&self) -> &[Permutation] {
        &self.generators
    }

    pub(super) fn levels(&self) -> &[Arc<Level>] {
        work::once(&self.levels, || Group::new(self.degree, &self.generators).levels().to_vec()).as_slice()
    }

    /// Adds a generator, and says whether the group grew.
    pub fn insert(&mut self, element: &Permutation) -> bool {
        self.levels();
        let is_new = self.levels.get_mut().is_some_and(|levels| insert(levels, 0, element));
        if is_new {
            self.generators.push(element.clone());
            self.giant = None;
        }
        is_new
    }

    /// The group that this one generates with some more elements.
    pub fn joined<'a>(&self, elements: impl IntoIterator<Item = &'a Permutation>) -> Group {
        let mut group = self.clone();
        elements.into_iter().for_each(|element| _ = group.insert(element));
        group
    }

    pub fn order(&self) -> BigUint {
        match self.giant {
            Some(Giant::Symmetric) => factorial(self.support().len()),
            Some(Giant::Alternating) => factorial(self.support().len()) / 2u8,
            None => self.levels().iter().map(|level| BigUint::from(level.orbit.len())).product(),
        }
    }

    /// The order, or `usize::MAX` if that is less.
    pub fn size(&self) -> usize {
        self.order().to_usize().unwrap_or(usize::MAX)
    }

    /// The index of a subgroup, or `usize::MAX` if that is less.
    pub fn index(&self, subgroup: &Group) -> usize {
        (self.order() / subgroup.order()).to_usize().unwrap_or(usize::MAX)
    }

    pub fn is_trivial(&self) -> bool {
        self.generators.is_empty()
    }

    pub fn contains(&self, element: &Permutation) -> bool {
        match self.giant {
            Some(giant) => {
                let is_inside = |point: usize| self.generators.iter().any(|generator| generator.image(point) != point);
                element.moved().all(is_inside) && (giant == Giant::Symmetric || element.is_even())
            }
            None => sift(self.levels(), element.clone()).is_identity(),
        }
    }

    pub fn contains_all(&self, other: &Group) -> bool {
        other.generators.iter().all(|generator| self.contains(generator))
    }

    /// The subgroup that fixes the first `count` points of the base.
    pub fn stabilizer(&self, count: usize) -> Group {
        let levels = self.levels()[count..].to_vec();
        let generators = levels.first().map_or(Vec::new(), |level| level.generators.clone());
        Group { degree: self.degree, generators, giant: None, levels: levels.into() }
    }

    /// An element that agrees with `target` on the first `count` points of the base, given that one does.
    pub(super) fn agreeing_with(&self, target: &Permutation, count: usize) -> Permutation {
        sift(&self.levels()[..count], target.clone()).inverse().then(target)
    }

    /// A uniformly distributed element.
    pub fn random(&self, random: &mut Random) -> Permutation {
        self.levels().iter().fold(Permutation::identity(self.degree), |product, level| {
            choose(&level.orbit, random).there.then(&product)
        })
    }

    /// Visits each element once, until told to stop.
    pub fn visit(&self, visitor: &mut dyn FnMut(&Permutation) -> ControlFlow<()>) {
        fn below(
            levels: &[&Arc<Level>],
            above: &Permutation,
            visitor: &mut dyn FnMut(&Permutation) -> ControlFlow<()>,
        ) -> ControlFlow<()> {
            let Some((level, rest)) = levels.split_first() else { return visitor(above) };
            work::poll();
            level.orbit.iter().try_for_each(|step| below(rest, &step.there.then(above), visitor))
        }
        let levels: Vec<_> = self.levels().iter().filter(|level| level.orbit.len() > 1).collect();
        _ = below(&levels, &Permutation::identity(self.degree), visitor);
    }

    pub fn elements_where(&self, mut keep: impl FnMut(&Permutation) -> bool) -> Vec<Permutation> {
        let mut elements = Vec::new();
        self.visit(&mut |element| {
            elements.extend(keep(element).then(|| element.clone()));
            ControlFlow::Continue(())
        });
        elements
    }

    /// Ascending, so the identity is first.
    pub fn elements(&self) -> Vec<Permutation> {
        let mut elements = self.elements_where(|_| true);
        elements.sort_unstable();
        elements
    }

    /// The element of the coset of `element` that takes the base to the least points.
    pub fn least_in_coset(&self, element: &Permutation) -> Permutation {
        self.levels().iter().fold(element.clone(), |element, level| {
            let step = level.orbit.iter().min_by_key(|step| element.image(step.point));
            step.map_or(element.clone(), |step| step.there.then(&element))
        })
    }

    /// One element from each coset of a subgroup, starting with the identity.
    pub fn cosets(&self, subgroup: &Group) -> Vec<Permutation> {
        let mut cosets = vec![Permutation::identity(self.degree)];
        let mut seen = FxHashSet::from_iter([subgroup.least_in_coset(&cosets[0])]);
        for done in 0.. {
            work::poll();
            let Some(coset) = cosets.get(done).cloned() else { break };
            let neighbours = self.generators.iter().map(|generator| coset.then(generator));
            cosets.extend(neighbours.filter(|next| seen.insert(subgroup.least_in_coset(next))));
        }
        cosets
    }

    /// What the group becomes when `renaming` renames the points.
    pub fn conjugate(&self, renaming: &Permutation) -> Group {
        let generators: Vec<_> = self.generators.iter().map(|generator| generator.conjugate(renaming)).collect();
        Group::new(self.degree, &generators)
    }
}

impl PartialEq for Group {
    fn eq(&self, other: &Group) -> bool {
        self.degree == other.degree && self.contains_all(other) && other.contains_all(self)
    }
}
