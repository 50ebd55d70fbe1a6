//! One stage of the descent: the search for a maximal subgroup that holds the Galois group, or the proof that none does.
//!
//! The group is known on some settled blocks, so only subgroups that lose part of the kernel of that action are tested.

use num_bigint::BigUint;

use super::census::Census;
use super::layers::chief_factors;
use super::proof::{Exclusion, Fact, TooLarge};
use super::resolvent::{self, MOST_INDEX, Root, Scene};
use super::sets::{self, Factor};
use crate::arith::{Random, seeded};
use crate::permutation::{
    Action, CycleTypes, Graph, Group, Guesses, classical_on_blocks, maximal_overgroups, subgroups_with_types,
};

/// Up to this order, a subgroup's cycle types are compared, and a group is searched without a guess first.
const QUICKLY_LISTED: usize = 50_000;
/// Up to this order, a group is searched at all.
const MOST_LISTED: usize = 1_100_000;
/// Up to this index, a guess is tested on its cosets rather than on sets of roots.
const SMALL_INDEX: usize = 400;
/// How many guesses are tested.
const MOST_GUESSES: usize = 200;
/// How many primes are asked: at first, before a guess, and before giving up.
const FEW_PRIMES: usize = 24;
const MORE_PRIMES: usize = 160;
const MOST_PRIMES: usize = 1500;

/// Why the descent cannot go on.
pub enum Obstacle {
    TooLarge,
    /// A guess is needed, for which this prime is no good.
    ShortCycles,
}

impl From<TooLarge> for Obstacle {
    fn from(_: TooLarge) -> Obstacle {
        Obstacle::TooLarge
    }
}

/// The equation that shows a subgroup to hold the Galois group.
pub enum Evidence {
    Root(Root),
    /// With the group on the blocks before the step.
    Factor(Factor, Group),
}

/// A smaller group that holds the Galois group, or `None` as a proof that there is none.
type Outcome = Result<Option<(Group, Evidence)>, Obstacle>;

pub struct Stage<'a> {
    scene: Scene<'a>,
    census: Census<'a>,
    may_guess: bool,
    /// Whether the Galois group is known to hold the last term of the kernel's derived series.
    has_perfect_kernel: bool,
    random: Random,
    /// Why the group at hand has no smaller one.
    pub facts: Vec<Fact>,
}

impl<'a> Stage<'a> {
    pub fn new(scene: Scene<'a>, census: Census<'a>, may_guess: bool, has_perfect_kernel: bool) -> Stage<'a> {
        Stage { scene, census, may_guess, has_perfect_kernel, random: seeded(0), facts: Vec::new() }
    }

    /// For a `group` that holds the Galois group, and agrees with it on the `settled` blocks.
    pub fn smaller(&mut self, group: &Group, settled: &[Vec<usize>]) -> Outcome {
        self.facts.clear();
        let kernel = Action::new(group, settled).kernel();
        if kernel.is_trivial() {
            return Ok(None);
        }
        let pairs = Graph::of_orbits(group.degree(), group.generators());
        if group.size() == pairs.largest_class() {
            self.facts.push(Fact::Regular(group.size()));
            return Ok(None);
        }
        // In a high degree, a resolvent costs far more than the primes that may spare it.
        self.census.extend_to(FEW_PRIMES.max(group.degree().pow(2) / 6).min(MORE_PRIMES));
        let (group, series) = (group.regenerated(&mut self.random), kernel.derived_series());
        if let Some(found) = series.last().and_then(|perfect| self.within_blocks(&group, &pairs, perfect)) {
            return Ok(Some(found));
        }
        // A subgroup that cannot be tested is no obstacle yet: another may lead past it.
        let mut undecided = Ok(None);
        for layer in chief_factors(&group, &series, &mut self.random)? {
            let complements = layer.complements(&group, &mut self.random)?;
            match self.first_of(&group, &pairs, &complements) {
                Ok(None) => {}
                Ok(found) => return Ok(found),
                obstacle => undecided = obstacle,
            }
        }
        match series.last().filter(|perfect| !perfect.is_trivial() && !self.has_perfect_kernel) {
            Some(perfect) => self.without_perfect(&group, &pairs, perfect)?.map_or(undecided, |found| Ok(Some(found))),
            None => undecided,
        }
    }

    /// For a large group that is alternating on each block, though no cycle type shows that of the Galois group. These
    /// guesses come first, as all invariants are long until one succeeds. `None` proves nothing.
    fn within_blocks(&mut self, group: &Group, pairs: &Graph, perfect: &Group) -> Option<(Group, Evidence)> {
        (group.size() > MOST_LISTED && group.is_transitive() && !perfect.is_trivial()).then_some(())?;
        let blocks = Some(perfect.alternating_sets()).filter(|blocks| blocks.len() > 1)?;
        let is_full = self.holds_alternating(group, perfect, &blocks, MORE_PRIMES);
        let guesses = if is_full { Vec::new() } else { classical_on_blocks(group, &blocks) };
        let found = self.first_of(group, pairs, &guesses).ok().flatten();
        self.facts.clear();
        found
    }

    /// Tests some maximal subgroups, and all their conjugates.
    fn first_of(&mut self, group: &Group, pairs: &Graph, subgroups: &[Group]) -> Outcome {
        let mut undecided = Ok(None);
        for subgroup in subgroups {
            let reason = match self.plain_exclusion(group, pairs, subgroup) {
                Some(reason) => reason,
                None => match resolvent::root(&self.scene, group, subgroup, &mut self.random) {
                    Ok(Some(root)) => {
                        return Ok(Some((subgroup.conjugate(&root.cosets[root.coset]), Evidence::Root(root))));
                    }
                    Ok(None) => Exclusion::Resolvent,
                    Err(TooLarge) => {
                        undecided = Err(Obstacle::TooLarge);
                        continue;
                    }
                },
            };
            self.facts.push(Fact::Excluded { index: group.index(subgroup), reason });
        }
        undecided
    }

    /// A reason that needs no resolvent why no conjugate of `subgroup` holds the Galois group.
    fn plain_exclusion(&self, group: &Group, pairs: &Graph, subgroup: &Group) -> Option<Exclusion> {
        if Graph::of_orbits(group.degree(), subgroup.generators()) != *pairs {
            return Some(Exclusion::Pairs);
        }
        let witnesses = &self.census.witnesses;
        let lacks = |count: usize| !CycleTypes::new(group, self.census.types().take(count)).all_occur_in(subgroup);
        let witness = if subgroup.generators().iter().all(|generator| generator.is_even()) {
            witnesses.iter().find(|witness| !witness.cycle_type.is_even())
        } else {
            None
        };
        let listed = || {
            (subgroup.size() <= QUICKLY_LISTED && lacks(witnesses.len())).then_some(())?;
            witnesses.get((1..witnesses.len()).take_while(|count| !lacks(*count)).count())
        };
        witness.or_else(listed).cloned().map(Exclusion::CycleType)
    }

    /// Looks among the subgroups that do not hold `perfect`, the last term of the kernel's derived series.
    fn without_perfect(&mut self, group: &Group, pairs: &Graph, perfect: &Group) -> Outcome {
        let sets = perfect.alternating_sets();
        if self.holds_alternating(group, perfect, &sets, FEW_PRIMES) {
            return Ok(None);
        }
        let many = if group.size() > QUICKLY_LISTED { MORE_PRIMES } else { MORE_PRIMES / 2 };
        if self.holds_alternating(group, perfect, &sets, many) {
            return Ok(None);
        }
        if group.size() > QUICKLY_LISTED
            && let Some(found) = self.guess(group, pairs, perfect)?
        {
            return Ok(Some(found));
        }
        if group.size() > MOST_LISTED {
            let is_proved = self.holds_alternating(group, perfect, &sets, MOST_PRIMES);
            return if is_proved { Ok(None) } else { Err(Obstacle::TooLarge) };
        }
        let candidates = subgroups_with_types(group, perfect, &CycleTypes::new(group, self.census.types()));
        let outcome = self.first_of(group, pairs, &supplements(group, perfect, candidates)?);
        self.facts.push(Fact::Searched { primes: self.census.count });
        outcome
    }

    /// Whether `perfect` is the product of the alternating groups of the `sets`, and Jordan's theorem puts each in the
    /// Galois group. That is doubly transitive on each set, as it has the same orbits on pairs.
    fn holds_alternating(&mut self, group: &Group, perfect: &Group, sets: &[Vec<usize>], primes: usize) -> bool {
        self.census.extend_to(primes);
        let order: BigUint = sets.iter().map(|set| Group::alternating(set.len()).order()).product();
        let facts = group.orbits().into_iter().enumerate().filter_map(|(number, orbit)| {
            let size = sets.iter().find(|set| orbit.contains(&set[0]))?.len();
            Some(self.census.jordan_cycle(number, size).map(|(witness, length)| Fact::Jordan { witness, length, size }))
        });
        let facts: Option<Vec<_>> = facts.collect();
        let Some(facts) = facts.filter(|_| order == perfect.order()) else { return false };
        self.facts.extend(facts);
        true
    }

    /// Here `None` proves nothing.
    fn guess(&mut self, group: &Group, pairs: &Graph, perfect: &Group) -> Outcome {
        let types = CycleTypes::new(group, self.census.types());
        // If nearly every element has a type that was seen, the Galois group is probably all of the group.
        let strangers = (0..100).filter(|_| !types.has(&group.random(&mut self.random))).count();
        if strangers < 10 {
            return Ok(None);
        }
        if !self.may_guess {
            return Err(Obstacle::ShortCycles);
        }
        let (frobenius, known_facts) = (self.scene.frobenius.clone(), self.facts.len());
        for guess in Guesses::new(group, perfect, &frobenius, &types).take(MOST_GUESSES) {
            if Graph::of_orbits(group.degree(), guess.generators()) != *pairs {
                continue;
            }
            let family = (group.index(&guess) > SMALL_INDEX).then(|| sets::telling_family(group, &guess)).flatten();
            let found = match family {
                Some(family) => sets::factor(&self.scene, &self.census.polynomials, family, &mut self.random)
                    .map(|factor| (factor.family.stabilizer(group), Evidence::Factor(factor, group.clone()))),
                None => {
                    let Ok(subgroups) = supplements(group, perfect, vec![guess]) else { continue };
                    self.first_of(group, pairs, &subgroups).ok().flatten()
                }
            };
            if found.is_some() {
                return Ok(found);
            }
        }
        self.facts.truncate(known_facts);
        Ok(None)
    }
}

/// The maximal subgroups above the `candidates` that generate the group together with `perfect`. Any other subgroup
/// lies in a maximal one that holds `perfect`.
fn supplements(group: &Group, perfect: &Group, candidates: Vec<Group>) -> Result<Vec<Group>, TooLarge> {
    if candidates.iter().any(|candidate| group.index(candidate) > MOST_INDEX) {
        return Err(TooLarge);
    }
    let mut subgroups = maximal_overgroups(group, perfect, candidates);
    subgroups.retain(|subgroup| perfect.joined(subgroup.generators()).contains_all(group));
    Ok(subgroups)
}
