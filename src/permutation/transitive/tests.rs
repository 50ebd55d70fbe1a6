//! The program that writes the table: `cargo test --lib write_the_table -- --ignored`.
//!
//! It draws random subgroups of the groups found so far, until it has as many with distinct fingerprints as there are
//! transitive groups. That also proves that fingerprints tell them all apart.

use std::collections::BTreeMap;

use super::{Fingerprint, LARGEST_DEGREE, label, transitive_groups};
use crate::arith::{Random, seeded};
use crate::permutation::{Group, Permutation, choose};

/// For each degree, Butler and McKay's numbers of its groups, in the order of their fingerprints.
#[rustfmt::skip]
const NUMBERS: [&[usize]; LARGEST_DEGREE] = [
    &[1],
    &[1],
    &[1, 2],
    &[1, 2, 3, 4, 5],
    &[1, 2, 3, 4, 5],
    &[1, 2, 3, 4, 5, 6, 8, 7, 9, 10, 11, 12, 13, 14, 15, 16],
    &[1, 2, 3, 4, 5, 6, 7],
    &[1, 5, 2, 4, 3, 7, 10, 11, 9, 8, 6, 12, 13, 14, 15, 17, 19, 21, 16, 20, 22, 18, 24, 23, 25, 27, 31, 30, 26, 28,
      29, 33, 32, 34, 35, 36, 37, 38, 40, 41, 39, 42, 43, 44, 46, 45, 47, 48, 49, 50],
    &[1, 2, 4, 3, 5, 6, 7, 8, 9, 13, 12, 10, 11, 16, 15, 14, 17, 18, 19, 20, 22, 21, 23, 25, 24, 26, 27, 28, 29, 30,
      31, 32, 33, 34],
    &[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 12, 11, 14, 16, 15, 21, 17, 19, 20, 18, 22, 23, 25, 24, 26, 27, 28, 29, 32,
      30, 31, 33, 34, 35, 36, 38, 37, 39, 40, 41, 42, 43, 44, 45],
    &[1, 2, 3, 4, 5, 6, 7, 8],
];

/// All the permutations that keep consecutive blocks of this size together.
fn wreath_product(degree: usize, size: usize) -> Group {
    let swap = |first: usize, width: usize| {
        let pairs: Vec<_> = (first..first + width).map(|point| vec![point, point + width]).collect();
        Permutation::from_cycles(degree, &pairs)
    };
    let (within, between) = ((0..size - 1).map(|point| swap(point, 1)), (0..degree - size).step_by(size));
    Group::new(degree, &within.chain(between.map(|first| swap(first, size))).collect::<Vec<_>>())
}

fn random_subgroup(group: &Group, random: &mut Random) -> Group {
    let count = random.within(1..=4);
    let generators: Vec<_> = (0..count).map(|_| group.random(random).pow(random.within(1..=6) as usize)).collect();
    Group::new(group.degree(), &generators)
}

fn all_of_degree(degree: usize) -> Vec<Group> {
    let sizes = (1..=degree).filter(|size| degree.is_multiple_of(*size));
    let mut pending: Vec<_> = sizes.map(|size| wreath_product(degree, size)).collect();
    let (mut found, mut random) = (BTreeMap::new(), seeded(0));
    while found.len() < NUMBERS[degree - 1].len() {
        for group in pending.drain(..) {
            found.entry(Fingerprint::of(&group)).or_insert(group);
        }
        let known: Vec<&Group> = found.values().collect();
        let parent = choose(&known, &mut random);
        let subgroup = random_subgroup(parent, &mut random);
        pending.extend((subgroup.is_transitive() && subgroup != **parent).then_some(subgroup));
    }
    found.into_values().collect()
}

fn table() -> String {
    let rows = (1..=LARGEST_DEGREE).flat_map(|degree| {
        let mut numbered: Vec<_> = NUMBERS[degree - 1].iter().zip(all_of_degree(degree)).collect();
        numbered.sort_by_key(|(number, _)| **number);
        numbered.into_iter().map(move |(number, group)| {
            let generators: Vec<_> = group.canonical().generators().iter().map(Permutation::to_string).collect();
            let generators = if generators.is_empty() { "()".to_owned() } else { generators.join(",") };
            format!("{degree}T{number} {} {generators}\n", group.order())
        })
    });
    rows.collect()
}

#[test]
#[ignore = "it writes into the source tree"]
fn write_the_table() {
    let table = table();
    assert_eq!(table.lines().count(), 174);
    std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/src/permutation/transitive/table.txt"), &table).unwrap();
}

#[test]
fn a_group_keeps_its_label_when_its_points_are_renamed() {
    let mut random = seeded(1);
    assert_eq!(transitive_groups().count(), 174);
    for (own, group) in transitive_groups().filter(|(_, group)| group.degree() > 2) {
        let renamed = group.conjugate(&Group::symmetric(group.degree()).random(&mut random));
        assert_eq!(label(&renamed), Some(own));
    }
}
