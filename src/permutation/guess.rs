//! Guesses at a subgroup of a large group, from one of its elements and the cycle types that it seems to have.
//!
//! Nothing here is a proof, and no search is complete.

use super::classical::classical_groups;
use super::{CycleTypes, Group, Permutation, choose, shuffle};
use crate::arith::{Random, primes, seeded, sort};
use crate::work;

/// How many elements are tried in all.
const TRIES: usize = 400_000;
/// How many of them are spent on enlarging one subgroup.
const PATIENCE: usize = 3000;
/// How many are taken from each classical group.
const CLASSICAL_TRIES: usize = 2000;
/// No guess is larger than this.
const LARGEST: usize = 1_000_000;

/// Distinct subgroups of `group` that hold `known` but not `avoided`, and have all the `types`.
pub struct Guesses<'a> {
    group: &'a Group,
    avoided: &'a Group,
    known: Permutation,
    types: &'a CycleTypes,
    /// Elements of prime order that have one of the types.
    models: Vec<Permutation>,
    classical: Vec<Group>,
    random: Random,
    tries: usize,
    given: Vec<Group>,
}

impl<'a> Guesses<'a> {
    pub fn new(group: &'a Group, avoided: &'a Group, known: &Permutation, types: &'a CycleTypes) -> Guesses<'a> {
        let (mut random, mut models) = (seeded(0), Vec::<Permutation>::new());
        for _ in 0..300 {
            let element = group.random(&mut random);
            let period = element.period().min(1 << 30);
            for q in primes::prime_divisors(period as u64) {
                let power = element.pow(period / q as usize);
                let is_new = models.iter().all(|model| types.digest(model) != types.digest(&power));
                models.extend((is_new && types.has(&power)).then_some(power));
            }
        }
        let mut classical = classical_groups(group.degree());
        classical.retain(|classical| classical.size() <= LARGEST && types.all_occur_in(classical));
        Guesses { group, avoided, known: known.clone(), types, models, classical, random, tries: 0, given: Vec::new() }
    }

    /// A classical group, with its points so renamed that it holds the known element.
    fn classical(&mut self) -> Option<Group> {
        let classical = self.classical.get(self.tries / CLASSICAL_TRIES)?;
        let element = classical.random(&mut self.random);
        if self.types.digest(&element) != self.types.digest(&self.known) {
            return None;
        }
        let [from, to] = [&element, &self.known].map(|element| {
            let mut cycles = element.cycles();
            shuffle(&mut cycles, &mut self.random);
            sort::by_key(&mut cycles, Vec::len);
            for cycle in &mut cycles {
                let turn = self.random.below(cycle.len() as u64) as usize;
                cycle.rotate_left(turn);
            }
            Permutation::from_iter(cycles.concat())
        });
        let renamed = classical.conjugate(&from.inverse().then(&to));
        Some(match self.group.contains_all(&renamed) {
            true => renamed,
            false => even_part(&renamed),
        })
    }

    /// A random element that may lie in the subgroup along with `elements`, going by the types of a few products.
    fn companion(&mut self, elements: &[Permutation]) -> Option<Permutation> {
        let new = choose(&self.models, &mut self.random).conjugate(&self.group.random(&mut self.random));
        let mut word = new.clone();
        let is_plausible = (0..40).all(|step| {
            let old = &elements[step % elements.len()];
            word = word.then(old);
            if step > 1 && self.random.sign() > 0 {
                word = word.then(&new);
            }
            self.types.has(&word)
        });
        is_plausible.then_some(new)
    }

    /// Joins companions to the known element until no type is missing.
    fn grown(&mut self) -> Option<Group> {
        let known = [self.known.clone()];
        let first = self.companion(&known)?;
        let mut subgroup = Group::new(self.group.degree(), &[self.known.clone(), first]);
        let mut patience = PATIENCE;
        while subgroup.size() <= LARGEST && !subgroup.contains_all(self.avoided) {
            if self.types.all_occur_in(&subgroup) {
                return Some(subgroup);
            }
            loop {
                (patience, self.tries) = (patience.checked_sub(1)?, self.tries + 1);
                if self.companion(subgroup.generators()).is_some_and(|next| subgroup.insert(&next)) {
                    break;
                }
            }
        }
        None
    }
}

impl Iterator for Guesses<'_> {
    type Item = Group;

    fn next(&mut self) -> Option<Group> {
        while self.tries < TRIES && !self.known.is_identity() && !self.models.is_empty() {
            work::poll();
            let is_classical = self.tries < self.classical.len() * CLASSICAL_TRIES;
            let guess = if is_classical { self.classical() } else { self.grown() };
            self.tries += 1;
            let is_new = |guess: &Group| {
                self.group.contains_all(guess) && !guess.contains_all(self.avoided) && !self.given.contains(guess)
            };
            if let Some(guess) = guess.filter(is_new) {
                self.given.push(guess.clone());
                return Some(guess);
            }
        }
        None
    }
}

/// For a transitive group that holds the even permutations of each of some `blocks`: its subgroups that have only a
/// classical group on each block, and lose nothing else.
pub fn classical_on_blocks(group: &Group, blocks: &[Vec<usize>]) -> Vec<Group> {
    let n = group.degree();
    let mut places = vec![(0, 0); n];
    for (number, block) in blocks.iter().enumerate() {
        block.iter().enumerate().for_each(|(position, point)| places[*point] = (number, position));
    }
    let subgroup = |classical: Group| {
        let (odd, even) = (classical.generators().iter().find(|g| !g.is_even())?, even_part(&classical));
        // It moves the blocks as `g` does, each with the same parity.
        let like = |g: &Permutation| {
            let is_even =
                |block: &Vec<usize>| Permutation::from_iter(block.iter().map(|a| places[g.image(*a)].1)).is_even();
            let image = |(point, &(number, position)): (usize, &(usize, usize))| {
                blocks[places[g.image(point)].0][if is_even(&blocks[number]) { position } else { odd.image(position) }]
            };
            Permutation::from_iter(places.iter().enumerate().map(image))
        };
        let within = blocks.iter().flat_map(|block| even.placed(block, n).generators().to_vec());
        Some(Group::new(n, &within.chain(group.generators().iter().map(like)).collect::<Vec<_>>()))
    };
    classical_groups(blocks[0].len())
        .into_iter()
        .filter_map(subgroup)
        .filter(|found| !found.contains_all(group))
        .collect()
}

/// The subgroup of index 2 of a group that has odd elements.
fn even_part(group: &Group) -> Group {
    let (mut even, mut random) = (Group::new(group.degree(), &[]), seeded(0));
    while group.index(&even) > 2 || even.is_trivial() {
        let element = group.random(&mut random);
        even.insert(&if element.is_even() { element } else { element.pow(2) });
    }
    even
}
