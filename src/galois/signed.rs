//! Invariants in the differences of roots that come in pairs.
//!
//! A group that swaps many pairs independently has long orbits on monomials in the roots. On monomials in the
//! differences those swaps only change signs, so an orbit is no longer than the group on the pairs is large.

use rustc_hash::FxHashMap;

use super::invariant::{Invariant, MOST_TERMS, Monomial, block_systems};
use super::module::{Relations, Vector};
use crate::arith::{Random, Zp};
use crate::permutation::{Action, Group, Permutation};
use crate::work;

/// A sum of monomials of one degree in the differences within `pairs`, with signs. Each list ascends.
#[derive(Clone, Debug)]
pub struct Signed {
    pub pairs: Vec<Vec<usize>>,
    pub added: Vec<Monomial>,
    pub subtracted: Vec<Monomial>,
}

impl Signed {
    pub fn degree(&self) -> f64 {
        self.added[0].iter().map(|exponent| f64::from(*exponent)).sum()
    }
}

/// For a maximal subgroup of a transitive group with blocks of two, if it lacks a swap within those blocks.
pub fn invariant(group: &Group, subgroup: &Group, random: &mut Random) -> Option<Invariant> {
    let [orbit] = &group.orbits()[..] else { return None };
    let pairs = block_systems(group, orbit).into_iter().find(|blocks| blocks[0].len() == 2)?;
    let mut monomial = telling_product(group, subgroup, &pairs)?;
    // A sum cancels if an element keeps the monomial and changes its sign. Further squares leave fewer that keep it.
    for _ in 0..pairs.len().min(100) {
        if let Some(signs) = signed_orbit(subgroup, &pairs, &monomial)? {
            let with_sign = |is_negative: bool| {
                let alike = signs.iter().filter(|(_, sign)| **sign == is_negative);
                let mut terms: Vec<_> = alike.map(|(term, _)| term.clone()).collect();
                terms.sort_unstable();
                terms
            };
            return Some(Invariant::Signed(Signed { added: with_sign(false), subtracted: with_sign(true), pairs }));
        }
        monomial[random.below(pairs.len() as u64) as usize] += 2;
    }
    None
}

/// A product of differences that every swap in the subgroup keeps, and some swap in the group negates.
fn telling_product(group: &Group, subgroup: &Group, pairs: &[Vec<usize>]) -> Option<Monomial> {
    let [all, own] = [group, subgroup].map(|group| Action::new(group, pairs).kernel());
    let swaps = |element: &Permutation, pair: &Vec<usize>| u64::from(element.image(pair[0]) != pair[0]);
    let signs: Vec<Vector> =
        pairs.iter().map(|pair| own.generators().iter().map(|element| swaps(element, pair)).collect()).collect();
    let is_negated = |product: &Vector| {
        let sign = |element| pairs.iter().zip(product).map(|(pair, used)| used * swaps(element, pair)).sum::<u64>();
        all.generators().iter().any(|element| sign(element) % 2 == 1)
    };
    let kept = Relations::among(&Zp::new(2), &signs).kernel;
    let shortest = kept.into_iter().filter(is_negated).min_by_key(|product| product.iter().sum::<u64>())?;
    Some(shortest.into_iter().map(|used| used as u8).collect())
}

/// Each image of `start`, and whether it is negated. `None` if they are too many, and `Some(None)` if they cancel.
fn signed_orbit(group: &Group, pairs: &[Vec<usize>], start: &Monomial) -> Option<Option<FxHashMap<Monomial, bool>>> {
    let mut pair_of = vec![0; group.degree()];
    pairs.iter().enumerate().for_each(|(number, pair)| pair.iter().for_each(|point| pair_of[*point] = number));
    let (mut signs, mut pending) = (FxHashMap::from_iter([(start.clone(), false)]), vec![start.clone()]);
    while let Some(monomial) = pending.pop() {
        work::poll();
        for generator in group.generators() {
            let (mut image, mut is_negated) = (Monomial::from_elem(0, pairs.len()), signs[&monomial]);
            for (pair, exponent) in pairs.iter().zip(&monomial) {
                let first = generator.image(pair[0]);
                image[pair_of[first]] = *exponent;
                is_negated ^= exponent % 2 == 1 && first != pairs[pair_of[first]][0];
            }
            match signs.insert(image.clone(), is_negated) {
                None => pending.push(image),
                Some(before) if before != is_negated => return Some(None),
                Some(_) => {}
            }
        }
        if signs.len() > MOST_TERMS {
            return None;
        }
    }
    Some(Some(signs))
}
