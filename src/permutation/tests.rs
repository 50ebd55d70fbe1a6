use std::collections::BTreeSet;

use super::*;
use crate::arith::seeded;

fn group(degree: usize, generators: &[&str]) -> Group {
    let read = |text: &&str| Permutation::parse(text).unwrap().resized(degree).unwrap();
    Group::new(degree, &generators.iter().map(read).collect::<Vec<_>>())
}

fn small_groups(most: usize) -> impl Iterator<Item = Group> {
    transitive_groups().map(|(_, group)| group).filter(move |group| group.size() <= most)
}

/// The plainly right twin of the stabilizer chain.
fn closure(group: &Group) -> Vec<Permutation> {
    let (mut all, mut pending) = (BTreeSet::new(), vec![Permutation::identity(group.degree())]);
    while let Some(element) = pending.pop() {
        if all.insert(element.clone()) {
            pending.extend(group.generators().iter().map(|generator| element.then(generator)));
        }
    }
    all.into_iter().collect()
}

#[test]
fn the_chain_holds_all_products_of_the_generators_and_nothing_else() {
    let mut random = seeded(0);
    for group in small_groups(1500).filter(|group| group.degree() > 2) {
        let all = closure(&group);
        assert_eq!(group.elements(), all);
        let other = Group::symmetric(group.degree()).random(&mut random);
        assert_eq!(group.contains(&other), all.contains(&other));
    }
}

#[test]
fn canonical_generators_depend_on_the_group_alone() {
    let mut random = seeded(0);
    for group in small_groups(usize::MAX) {
        let canonical = group.regenerated(&mut random).canonical();
        assert_eq!(canonical.generators(), group.generators());
    }
}

#[test]
fn an_action_splits_the_order_and_lifts_its_images() {
    let mut random = seeded(0);
    for group in small_groups(30_000).filter(|group| group.degree() > 1) {
        let action = Action::new(&group, &group.smallest_blocks());
        assert_eq!(action.image().order() * action.kernel().order(), group.order());
        let image = action.image().random(&mut random);
        assert!(group.contains(&action.lift(&image)));
        assert_eq!(action.apply(&action.lift(&image)), image);
    }
}

#[test]
fn backtracking_finds_what_a_look_at_every_permutation_finds() {
    for group in small_groups(400).filter(|group| (4..=7).contains(&group.degree())) {
        let (n, all) = (group.degree(), Group::symmetric(group.degree()));
        let graph = Graph::of_orbits(n, group.generators());
        let keeps = |g: &Permutation| {
            (0..n * n).all(|i| graph.colour(i / n, i % n) == graph.colour(g.image(i / n), g.image(i % n)))
        };
        assert_eq!(Group::new(n, &graph.automorphisms()).size(), all.elements_where(keeps).len());
        let family = Family::orbit(&group, &[0, 1, 3]);
        let keeps = |g: &Permutation| family.is_kept_by(&Group::new(n, std::slice::from_ref(g)));
        assert_eq!(family.stabilizer(&all).size(), all.elements_where(keeps).len());
    }
}

#[test]
fn symmetric_groups_have_their_known_numbers_of_subgroups() {
    for (degree, count, normal) in [(3, 6, 3), (4, 30, 4), (5, 156, 3)] {
        let all = subgroups(&Group::symmetric(degree), 1000).unwrap();
        assert_eq!((all.len(), all.iter().filter(|subgroup| subgroup.is_normal).count()), (count, normal));
    }
    assert!(subgroups(&Group::symmetric(5), 100).is_none());
}

#[test]
fn groups_have_their_usual_names() {
    let named = |degree, generators| name(&group(degree, generators));
    assert_eq!(named(3, &[]), "C1");
    assert_eq!(named(9, &["(1 2 3 4)", "(5 6)(7 8 9)"]), "C12 × C2");
    assert_eq!(named(8, &["(1 2 3 4)(5 6 7 8)", "(1 5 3 7)(2 8 4 6)"]), "Q8");
    assert_eq!(named(7, &["(1 2 3)", "(1 2)(4 5 6 7)"]), "Dic3");
    assert_eq!(named(13, &["(1 2 3 4 5 6)", "(1 2)", "(7 8 9 10 11 12 13)", "(7 8 9)"]), "A7 × S6");
    let expected = "4T2 C2 × C2; 4T3 D4; 5T3 F20; 6T7 S4; 6T12 A5; 6T13 S3 wr C2; 7T5 PSL(2,7); 8T8 SD16; 8T12 SL(2,3); \
        8T23 GL(2,3); 8T48 AGL(3,2); 9T32 PΓL(2,8); 10T30 PGL(2,9); 10T31 M10; 10T32 S6; 10T39 C2 wr S5; 11T6 M11";
    for (label, own) in expected.split("; ").map(|entry| entry.split_once(' ').unwrap()) {
        let (_, group) = transitive_groups().find(|(other, _)| other.to_string() == label).unwrap();
        assert_eq!(name(&group), own, "{label}");
    }
}

#[test]
fn cycles_are_read_as_they_are_written() {
    assert_eq!(Permutation::parse(" (4,5) (2 3 1)").unwrap().to_string(), "(1 2 3)(4 5)");
    for wrong in ["(1 2", "1 2", "(1 2)(2 3)", "(0 1)", "(a b)", "(1 70000)"] {
        assert!(Permutation::parse(wrong).is_err(), "{wrong}");
    }
}
