//! Orbits, blocks, normal subgroups and generators.

use std::cmp::Reverse;

use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::FxHashSet;

use super::group::{Giant, factorial};
use super::{Group, Permutation};
use crate::arith::{Random, sort};
use crate::work;

/// Groups up to this order get generators that are chosen among all their elements.
const MOST_COMPARED: usize = 2000;

/// Disjoint classes of points that can be merged.
#[derive(Clone)]
pub struct Partition(Vec<usize>);

impl Partition {
    pub fn discrete(degree: usize) -> Partition {
        Partition((0..degree).collect())
    }

    /// The least point of a class.
    pub fn leader(&mut self, mut point: usize) -> usize {
        while self.0[point] != point {
            self.0[point] = self.0[self.0[point]];
            point = self.0[point];
        }
        point
    }

    /// Says whether the classes were distinct.
    pub fn merge(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.leader(a), self.leader(b));
        self.0[a.max(b)] = a.min(b);
        a != b
    }

    /// Each ascending, in the order of their least points.
    pub fn classes(mut self) -> Vec<Vec<usize>> {
        let mut classes = vec![Vec::new(); self.0.len()];
        (0..self.0.len()).for_each(|point| classes[self.leader(point)].push(point));
        classes.retain(|class| !class.is_empty());
        classes
    }
}

impl Group {
    pub fn orbits(&self) -> Vec<Vec<usize>> {
        let mut orbits = Partition::discrete(self.degree());
        for generator in self.generators() {
            generator.images().enumerate().for_each(|(point, image)| _ = orbits.merge(point, image));
        }
        orbits.classes()
    }

    pub fn is_transitive(&self) -> bool {
        self.orbits().len() == 1
    }

    /// The finest partition that the group permutes and that has `a` and `b` in one class (Atkinson).
    pub(super) fn blocks_joining(&self, a: usize, b: usize) -> Vec<Vec<usize>> {
        let (mut blocks, mut pending) = (Partition::discrete(self.degree()), vec![(a, b)]);
        while let Some((a, b)) = pending.pop() {
            if blocks.merge(a, b) {
                pending.extend(self.generators().iter().map(|generator| (generator.image(a), generator.image(b))));
            }
        }
        blocks.classes()
    }

    /// For a transitive group on two points or more, a system of the smallest blocks that are not single points.
    pub fn smallest_blocks(&self) -> Vec<Vec<usize>> {
        let systems = (1..self.degree()).map(|point| self.blocks_joining(0, point));
        systems.min_by_key(|blocks| blocks[0].len()).unwrap_or_default()
    }

    /// The largest sets of at least 5 points whose even permutations all lie in the group, fixing the other points.
    pub fn alternating_sets(&self) -> Vec<Vec<usize>> {
        let n = self.degree();
        let mut sets = Partition::discrete(n);
        for a in 0..n {
            if sets.leader(a) != a {
                continue;
            }
            let has = |b: usize, c: usize| {
                work::poll();
                self.contains(&Permutation::from_cycles(n, &[vec![a, b, c]]))
            };
            // A point of such a set forms a 3-cycle with any two others.
            if let Some(b) = (a + 1..n).find(|b| (b + 1..n).any(|c| has(*b, c))) {
                (b..n).filter(|c| *c == b || has(b, *c)).for_each(|c| _ = sets.merge(a, c));
            }
        }
        sets.classes().into_iter().filter(|set| set.len() >= 5).collect()
    }

    /// The least subgroup that holds `start` and `elements` and that this group normalizes, as it must `start`.
    pub fn normal_closure(&self, start: &Group, elements: impl IntoIterator<Item = Permutation>) -> Group {
        let (mut closure, mut pending) = (start.clone(), Vec::from_iter(elements));
        while let Some(element) = pending.pop() {
            if closure.insert(&element) {
                pending.extend(self.generators().iter().map(|generator| element.conjugate(generator)));
            }
        }
        closure
    }

    fn commutators(&self) -> impl Iterator<Item = Permutation> {
        let generators = self.generators();
        generators.iter().enumerate().flat_map(|(i, a)| generators[..i].iter().map(|b| a.commutator(b)))
    }

    pub fn is_abelian(&self) -> bool {
        self.commutators().all(|commutator| commutator.is_identity())
    }

    pub fn derived(&self) -> Group {
        self.normal_closure(&Group::new(self.degree(), &[]), self.commutators())
    }

    /// The group, its derived subgroup, and so on down to one that is its own.
    pub fn derived_series(&self) -> Vec<Group> {
        let next = |group: &Group| Some(group.derived()).filter(|derived| !derived.contains_all(group));
        std::iter::successors(Some(self.clone()), next).collect()
    }

    /// Of the groups in the derived series.
    pub fn derived_orders(&self) -> Vec<BigUint> {
        match self.giant.filter(|_| self.support().len() >= 5) {
            Some(Giant::Symmetric) => vec![self.order(), self.order() / 2u8],
            Some(Giant::Alternating) => vec![self.order()],
            None => self.derived_series().iter().map(Group::order).collect(),
        }
    }

    pub fn is_solvable(&self) -> bool {
        self.derived_orders().last().is_some_and(BigUint::is_one)
    }

    pub fn normalizes(&self, subgroup: &Group) -> bool {
        let keeps = |g: &Permutation| subgroup.generators().iter().all(|h| subgroup.contains(&h.conjugate(g)));
        self.generators().iter().all(keeps)
    }

    /// One of each class of `elements`, a set that this group permutes by conjugation.
    pub fn class_representatives(&self, elements: &[Permutation]) -> Vec<Permutation> {
        let (mut seen, mut representatives) = (FxHashSet::default(), Vec::new());
        let inverses: Vec<_> = self.generators().iter().map(Permutation::inverse).collect();
        for element in elements {
            if !seen.insert(element.clone()) {
                continue;
            }
            representatives.push(element.clone());
            let mut pending = vec![element.clone()];
            while let Some(member) = pending.pop() {
                work::poll();
                let conjugates = inverses.iter().zip(self.generators()).map(|(back, g)| back.then(&member).then(g));
                pending.extend(conjugates.filter(|conjugate| seen.insert(conjugate.clone())));
            }
        }
        representatives
    }

    /// The same group on random generators, of which few are needed.
    pub fn regenerated(&self, random: &mut Random) -> Group {
        let mut group = Group::new(self.degree(), &[]);
        while !group.contains_all(self) {
            group.insert(&self.random(random));
        }
        group
    }

    /// Whether it is the symmetric or the alternating group of the points that it moves, of which there are at least 4.
    pub(super) fn as_giant(&self) -> Option<Giant> {
        let count = self.support().len();
        let (order, full) = (self.order(), factorial(count));
        let giant = if order == full { Giant::Symmetric } else { Giant::Alternating };
        (count >= 4 && order * 2u8 >= full).then_some(giant)
    }

    /// The same group on a few generators that depend on nothing but its elements.
    pub fn canonical(&self) -> Group {
        let support = self.support();
        match self.as_giant() {
            Some(Giant::Symmetric) => Group::symmetric(support.len()).placed(&support, self.degree()),
            Some(Giant::Alternating) => Group::alternating(support.len()).placed(&support, self.degree()),
            None if self.size() <= MOST_COMPARED => self.on_simple_generators(),
            None => self.on_least_generators(),
        }
    }

    /// An element of the largest order, then each time one that adds the most while it moves few points.
    fn on_simple_generators(&self) -> Group {
        let mut elements = self.elements();
        let spelling = |element: &Permutation| element.cycles().into_iter().filter(|cycle| cycle.len() > 1).flatten();
        elements.sort_by_cached_key(|element| (element.moved().count(), Vec::from_iter(spelling(element))));
        let first = elements.iter().min_by_key(|element| Reverse(element.period()));
        let mut group = Group::new(self.degree(), &[]).joined(first);
        loop {
            let mut best = group.clone();
            for element in elements.iter().filter(|element| !group.contains(element)).take(24) {
                let larger = group.joined([element]);
                if larger.contains_all(self) {
                    return larger;
                }
                best = std::cmp::max_by_key(larger, best, Group::size);
            }
            if best.contains_all(self) {
                return best;
            }
            group = best;
        }
    }

    /// The least elements that the chain along 0, 1, 2, … needs, without those that the others generate.
    fn on_least_generators(&self) -> Group {
        let n = self.degree();
        let chain = Group::with_base(n, 0..n, self.generators());
        let mut group = Group::new(n, &[]);
        for (depth, level) in chain.levels().iter().enumerate().rev() {
            let (below, mut steps) = (chain.stabilizer(depth + 1), level.orbit.clone());
            sort::by_key(&mut steps, |step| step.point);
            steps.iter().for_each(|step| _ = group.insert(&below.least_in_coset(&step.there)));
        }
        let top_down: Vec<_> = group.generators().iter().rev().cloned().collect();
        Group::new(n, &top_down)
    }
}
