use super::*;
use crate::arith::{Ring, seeded};
use crate::permutation::{Action, label, subgroups, transitive_groups};
use crate::testing::{field, polynomial};
use crate::tower;

fn galois(field: &Field, f: &str) -> Galois {
    Galois::of_polynomial(field, &polynomial(field, f)).unwrap()
}

/// The twin is the splitting field. Its automorphisms must be the very permutations of the numbered roots.
#[test]
fn the_group_is_that_of_the_splitting_field_root_by_root() {
    let (rationals, gaussian, cubic) = (Field::rationals(), field(0, "i", "i^2+1"), field(0, "a", "3*a^3-2"));
    for (base, f) in [
        (&rationals, "y^4-2"),
        (&rationals, "3*y^5-2"),
        (&rationals, "y^4+8*y+12"),
        (&rationals, "y^6-5*y^3+6"),
        (&rationals, "y^8-3*y^4+1"),
        (&rationals, "y^7-7*y^5+14*y^3-7*y-3"),
        (&rationals, "y^6-11*y^4+36*y^2-36"),
        (&gaussian, "y^5-i-2"),
        (&gaussian, "y^6+i*y^3+2"),
        (&cubic, "y^6-a*y^3+a^2"),
    ] {
        let found = galois(base, f);
        let names = (1..).map(|number| format!("r{number}"));
        let (top, roots) = tower::splitting_field(base, &polynomial(base, f), names, 1000).unwrap();
        assert_eq!(found.group.size() * base.degree(), top.degree(), "{f}");
        let numbers = Permutation::from_iter(found.complex_roots().numbers(&top, &roots));
        let fixes_base = |map: &tower::Embedding| (0..base.variables()).all(|i| map.images[i] == top.generator(i));
        for map in tower::automorphisms(&top).into_iter().filter(fixes_base) {
            let images = roots.iter().map(|root| roots.binary_search(&map.apply(root)).unwrap());
            assert!(found.group.contains(&Permutation::from_iter(images).conjugate(&numbers)), "{f}");
        }
    }
}

/// The fixed field of a subgroup has the group of its cosets, so a few polynomials lead to many groups.
#[test]
fn a_fixed_field_has_the_action_on_cosets_as_its_group() {
    let rationals = Field::rationals();
    for f in ["y^5-y-1", "y^5+20*y+16", "y^8-3", "y^6+y^3+3"] {
        let (whole, mut seen) = (galois(&rationals, f), Vec::new());
        for subgroup in subgroups(&whole.group, 1000).unwrap().into_iter().map(|subgroup| subgroup.group) {
            let cosets = whole.group.cosets(&subgroup);
            let is_in_core = |g: &Permutation| cosets.iter().all(|c| subgroup.contains(&g.conjugate(&c.inverse())));
            let shape =
                (cosets.len(), whole.group.size() / subgroup.elements_where(is_in_core).len(), subgroup.orbits().len());
            if (2..=12).contains(&shape.0) && !seen.contains(&shape) {
                let own = Galois::of_polynomial(&rationals, &whole.fixed(&subgroup).unwrap().minpoly).unwrap();
                assert_eq!((own.factors.len(), own.group.degree(), own.group.size()), (1, shape.0, shape.1), "{f}");
                seen.push(shape);
            }
        }
    }
}

#[test]
fn doubly_transitive_groups_are_found_by_a_guess_and_then_proved() {
    let rationals = Field::rationals();
    assert_eq!(galois(&rationals, "y^13-2").group.size(), 13 * 12);
    assert_eq!(galois(&rationals, "y^14+y^7+2").group.size(), 7 * 7 * 6);
    assert_eq!(galois(&field(0, "s", "s^2+11"), "y^11-s-1").group.size(), 55);
    // The sextic's group acts on the ten ways to halve its roots.
    let sextic = galois(&rationals, "y^6-y-1");
    let halves =
        ["(1 2 3)", "(1 2)", "(1 4)(2 5)(3 6)"].map(|text| Permutation::parse(text).unwrap().resized(6).unwrap());
    let resolvent = sextic.fixed(&Group::new(6, &halves)).unwrap().minpoly;
    let own = Galois::of_polynomial(&rationals, &resolvent).unwrap();
    assert_eq!(label(&own.group).unwrap().to_string(), "10T32");
}

#[test]
fn large_groups_are_proved_without_listing_them() {
    let rationals = Field::rationals();
    assert_eq!(galois(&rationals, "y^40-y-1").group, Group::symmetric(40));
    assert_eq!(galois(&rationals, "y^16-y^2-1").group.order(), (40_320u32 << 8).into());
    let product = dense::mul(&rationals, &polynomial(&rationals, "y^7-y-1"), &polynomial(&rationals, "y^8-y-1"));
    let both = Galois::of_polynomial(&rationals, &product).unwrap();
    assert_eq!(Action::on_points(&both.group, &[0, 1, 2, 3, 4, 5, 6]).kernel().size(), 40_320);
}

/// The proof that a group is no smaller rests on this list being complete.
#[test]
fn complements_are_all_the_maximal_subgroups_of_a_solvable_group() {
    let mut random = seeded(0);
    for (label, group) in
        transitive_groups().filter(|(_, group)| (2..=200).contains(&group.size()) && group.is_solvable())
    {
        let all = subgroups(&group, 10_000).unwrap();
        let maximal = all.iter().filter(|subgroup| all.iter().filter(|other| other.contains(subgroup)).count() == 2);
        let layers = layers::chief_factors(&group, &group.derived_series(), &mut random).unwrap();
        let classes = layers.iter().flat_map(|layer| layer.complements(&group, &mut random).unwrap());
        let conjugates = classes.map(|subgroup| if group.normalizes(&subgroup) { 1 } else { group.index(&subgroup) });
        assert_eq!(conjugates.sum::<usize>(), maximal.count(), "{label}");
    }
}

#[test]
fn subfields_have_the_generators_and_polynomials_that_they_claim() {
    for (top, degrees, normal) in [
        (field(0, "a", "a^12-2"), "1 2 3 4 6 12", 2),
        (field(0, "a", "4*a^6+27"), "1 2 3 3 3 6", 3),
        (field(0, "a", "a^7-a-1"), "1 7", 1),
        (field(0, "ai", "a^4-2, i^2+1"), "1 2 2 2 4 4 4 4 4 8", 6),
        (field(0, "ab", "2*a^3-3, b^2-a-1"), "1 3 6", 1),
        (field(0, "ab", "a^2+b^2-5, a*b-1"), "1 2 2 2 4", 5),
        (field(2, "a", "a^6+a+1"), "1 2 3 6", 4),
    ] {
        let all = subfields(&top, top.ground(), 100).unwrap();
        assert_eq!(all.iter().map(|subfield| subfield.degree().to_string()).collect::<Vec<_>>().join(" "), degrees);
        assert_eq!(all.iter().filter(|subfield| subfield.is_normal).count(), normal);
        for (inner, outer) in all.iter().flat_map(|inner| all.iter().map(move |outer| (inner, outer))) {
            assert_eq!(top.minpoly(&inner.generator), inner.minpoly);
            let joint =
                (1..6).map(|c| top.minpoly(&top.add(&outer.generator, &top.mul(&top.small(c), &inner.generator))));
            assert_eq!(joint.map(|f| dense::degree(&f)).max() <= Some(outer.degree()), outer.contains(inner));
        }
    }
}
