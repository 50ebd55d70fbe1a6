//! Invariants for a group that rotates many blocks of prime size independently.
//!
//! Such a group has long orbits on monomials. Number the roots of each block modulo p, so that rotations add a constant.
//! The products of one root from each block whose numbers satisfy a linear equation have a sum that rotations only carry
//! to a parallel one. It is quick to evaluate, and its orbit is no longer than p times the order of the rest of the group.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::invariant::{Exponents, Invariant, MOST_TERMS, block_systems, moved, orbit};
use super::module::{Relations, Vector};
use crate::arith::{Random, Ring, Zp, primes, sort};
use crate::permutation::{Action, Group, Permutation};
use crate::work;

/// The sum of the products Π x(i, j_i)^exponent_i over the j with Σ weight_i·j_i = `total`. A block of exponent 0 takes
/// no part.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Term {
    factors: Vec<Factor>,
    total: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Factor {
    exponent: u8,
    /// The first that is not 0 is 1.
    weight: u64,
}

#[derive(Clone, Debug)]
pub struct Rotations {
    zp: Zp,
    /// Each in the order of a rotation.
    blocks: Vec<Vec<usize>>,
    /// Ascending.
    terms: Vec<Term>,
}

/// The normal subgroup of the elements that rotate each block, unless the blocks have a group that is not solvable.
fn rotations_in(group: &Group, blocks: &[Vec<usize>]) -> Option<Group> {
    let (kernel, p) = (Action::new(group, blocks).kernel(), blocks[0].len());
    let rotations = kernel.normal_closure(&kernel.derived(), kernel.generators().iter().map(|g| g.pow(p - 1)));
    (rotations.is_abelian() && rotations.generators().iter().all(|g| g.period() == p)).then_some(rotations)
}

/// The smallest blocks of a transitive group, if they have prime size and are rotated. Each is in the order of a rotation.
struct Wheels {
    blocks: Vec<Vec<usize>>,
    rotations: Group,
}

impl Wheels {
    fn of(group: &Group) -> Option<Wheels> {
        let [orbit] = &group.orbits()[..] else { return None };
        let blocks =
            block_systems(group, orbit).into_iter().nth(1).filter(|all| primes::is_prime_word(all[0].len() as u64))?;
        let rotations = rotations_in(group, &blocks)?;
        let numbered = |block: &Vec<usize>| {
            let turn = rotations.generators().iter().find(|g| g.image(block[0]) != block[0])?;
            Some(std::iter::successors(Some(block[0]), |point| Some(turn.image(*point))).take(block.len()).collect())
        };
        Some(Wheels { blocks: blocks.iter().map(numbered).collect::<Option<_>>()?, rotations })
    }
}

/// For a maximal subgroup that holds every rotation: an invariant in the sums Σ x_j·x_(j+s)² over one block, one for each
/// step s. Rotations keep those sums, so they no longer lengthen any orbit.
pub fn in_steps(group: &Group, subgroup: &Group, random: &mut Random) -> Option<Invariant> {
    let Wheels { blocks, rotations } = Wheels::of(group).filter(|wheels| wheels.blocks[0].len() > 2)?;
    subgroup.contains_all(&rotations).then_some(())?;
    let mut first = Exponents::from_elem(0, group.degree());
    (first[blocks[0][0]], first[blocks[0][1]]) = (1, 2);
    let all = orbit(group, first, MOST_TERMS)?;
    let sums: BTreeSet<_> = all.into_iter().map(|term| orbit(&rotations, term, MOST_TERMS)).collect::<Option<_>>()?;
    let sums = Vec::from_iter(sums);
    let on_sums = |group: &Group| {
        let place = |term: Exponents| sums.iter().position(|sum| sum.contains(&term));
        let acting = |g: &Permutation| sums.iter().filter_map(|sum| place(moved(&sum[0], g))).collect();
        Group::new(sums.len(), &group.generators().iter().map(acting).collect::<Vec<_>>())
    };
    let (whole, part) = (on_sums(group), on_sums(subgroup));
    (!part.contains_all(&whole)).then_some(())?;
    let outer = Box::new(Invariant::of_maximal(&whole, &part, random).ok()?);
    Some(Invariant::Nested { outer, inner: sums.into_iter().map(Invariant::Sum).collect() })
}

impl Rotations {
    /// For a maximal subgroup that lacks a rotation.
    pub fn invariant(group: &Group, subgroup: &Group, random: &mut Random) -> Option<Rotations> {
        let Wheels { blocks, rotations: all } = Wheels::of(group)?;
        let (own, zp, count) = (rotations_in(subgroup, &blocks)?, Zp::new(blocks[0].len() as u64), blocks.len());
        let mut invariant = Rotations { zp, blocks, terms: Vec::new() };
        let weights = invariant.telling_weights(&all, &own)?;
        let mut factors: Vec<_> =
            weights.iter().map(|&weight| Factor { exponent: u8::from(weight != 0), weight }).collect();
        // An orbit that holds all p parallel sums is kept by every rotation. Higher exponents leave fewer ways to get there.
        for _ in 0..(3 * count).min(200) {
            invariant.terms = invariant.orbit(subgroup, invariant.term(factors.clone(), 0))?;
            if invariant.terms.chunk_by(|a, b| a.factors == b.factors).all(|parallel| (parallel.len() as u64) < zp.p())
            {
                return Some(invariant);
            }
            factors[random.below(count as u64) as usize].exponent += 1;
        }
        None
    }

    /// Few weights, under which each of the `own` rotations adds up to 0, and one of `all` does not.
    fn telling_weights(&self, all: &Group, own: &Group) -> Option<Vector> {
        let turn = |g: &Permutation, block: &Vec<usize>| {
            block.iter().take_while(|point| **point != g.image(block[0])).count() as u64
        };
        let turns: Vec<Vector> =
            self.blocks.iter().map(|block| own.generators().iter().map(|g| turn(g, block)).collect()).collect();
        let is_telling = |weights: &Vector| {
            let total = |g| self.zp.dot(weights, &self.blocks.iter().map(|block| turn(g, block)).collect::<Vec<_>>());
            all.generators().iter().any(|g| total(g) != 0)
        };
        let kept = Relations::among(&self.zp, &turns).kernel.into_iter().filter(is_telling);
        kept.min_by_key(|weights| weights.iter().filter(|weight| **weight != 0).count())
    }

    fn term(&self, mut factors: Vec<Factor>, total: u64) -> Term {
        let scale = factors.iter().find_map(|factor| self.zp.inv(&factor.weight)).expect("some weight is not 0");
        factors.iter_mut().for_each(|factor| factor.weight = self.zp.mul(&factor.weight, &scale));
        Term { factors, total: self.zp.mul(&total, &scale) }
    }

    /// Ascending; `None` if it is too long.
    fn orbit(&self, group: &Group, start: Term) -> Option<Vec<Term>> {
        let zp = &self.zp;
        let numbered = self
            .blocks
            .iter()
            .enumerate()
            .flat_map(|(i, block)| block.iter().zip(0..).map(move |(point, j)| (*point, (i, j))));
        let places: FxHashMap<usize, (usize, u64)> = numbered.collect();
        // Root j of a block goes to root slope·j + offset of another.
        let moved = |term: &Term, g: &Permutation| {
            let (mut factors, mut total) = (term.factors.clone(), term.total);
            for (block, factor) in self.blocks.iter().zip(&term.factors) {
                let ((target, offset), (_, next)) = (places[&g.image(block[0])], places[&g.image(block[1])]);
                let weight = zp.mul(&factor.weight, &zp.inv(&zp.sub(&next, &offset)).expect("g is one to one"));
                (factors[target], total) = (Factor { weight, ..*factor }, zp.add(&total, &zp.mul(&weight, &offset)));
            }
            self.term(factors, total)
        };
        let (mut seen, mut terms, mut done) = (FxHashSet::from_iter([start.clone()]), vec![start], 0);
        while done < terms.len() {
            work::poll();
            let images: Vec<_> = group.generators().iter().map(|g| moved(&terms[done], g)).collect();
            terms.extend(images.into_iter().filter(|image| seen.insert(image.clone())));
            (terms.len() <= MOST_TERMS).then_some(())?;
            done += 1;
        }
        sort::by(&mut terms, Ord::cmp);
        Some(terms)
    }

    /// Of its values at numbers of this size.
    pub fn size(&self, size: f64) -> f64 {
        let used = self.terms[0].factors.iter().filter(|factor| factor.exponent > 0);
        let product: f64 = used.map(|factor| f64::from(factor.exponent) * size + (self.zp.p() as f64).log2()).sum();
        product + (self.terms.len() as f64).log2()
    }

    pub fn value<R: Ring>(&self, ring: &R, values: &[R::Elem]) -> R::Elem {
        let count = usize::from(self.terms[0].factors.iter().map(|factor| factor.exponent).max().unwrap_or(0)) + 1;
        let powers: Vec<_> = values.iter().map(|value| ring.powers(value, count)).collect();
        let mut start = vec![ring.zero(); self.blocks[0].len()];
        start[0] = ring.one();
        self.sum_from(ring, &self.terms, &powers, 0, &start)
    }

    /// For terms that agree before this `block`. Entry t of `before` is the sum of their products so far whose numbers add up
    /// to t.
    fn sum_from<R: Ring>(
        &self,
        ring: &R,
        terms: &[Term],
        powers: &[Vec<R::Elem>],
        block: usize,
        before: &[R::Elem],
    ) -> R::Elem {
        let Some(roots) = self.blocks.get(block) else {
            return super::invariant::sum(ring, before, terms.iter().map(|term| term.total as usize));
        };
        work::poll();
        terms.chunk_by(|a, b| a.factors[block] == b.factors[block]).fold(ring.zero(), |sum, alike| {
            let Factor { exponent, weight } = alike[0].factors[block];
            if exponent == 0 {
                return ring.add(&sum, &self.sum_from(ring, alike, powers, block + 1, before));
            }
            let own: Vec<_> = roots.iter().map(|root| powers[*root][usize::from(exponent)].clone()).collect();
            let with_total = |total: u64| {
                let earlier =
                    (0..self.zp.p()).map(|j| before[self.zp.sub(&total, &self.zp.mul(&weight, &j)) as usize].clone());
                ring.dot(&own, &earlier.collect::<Vec<_>>())
            };
            let after: Vec<_> = (0..self.zp.p()).map(with_total).collect();
            ring.add(&sum, &self.sum_from(ring, alike, powers, block + 1, &after))
        })
    }
}
