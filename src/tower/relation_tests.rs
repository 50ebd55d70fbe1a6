//! Tests of what relates one field to another.

use proptest::prelude::*;

use super::*;
use crate::arith::{Ring, seeded};
use crate::field::{Element, Field};
use crate::poly::dense;
use crate::testing::{self, cases, field, polynomial, small_fields};

fn split(base: &Field, f: &[Element]) -> (Field, Vec<Element>) {
    splitting_field(base, f, (1..).map(|i| format!("r{i}")), 200).unwrap()
}

fn from_roots(field: &Field, roots: &[Element]) -> Vec<Element> {
    dense::product(field, &roots.iter().map(|root| vec![field.neg(root), field.one()]).collect::<Vec<_>>())
}

proptest! {
    #![proptest_config(cases(3))]

    #[test]
    fn the_roots_multiply_back(seed: u64) {
        let random = &mut seeded(seed);
        for base in small_fields().iter().filter(|base| base.degree() <= 3) {
            let [cubic, linear] = [3, 1].map(|degree| testing::monic(base, degree, random));
            let f = dense::product(base, &[&cubic, &linear, &linear]);
            let (field, known) = split(base, &f);
            let found = roots(&field, &f, &[]);
            prop_assert_eq!(&found, &roots(&field, &f, &known));
            let all: Vec<_> = found.iter().flat_map(|root| vec![root.value.clone(); root.multiplicity]).collect();
            prop_assert_eq!(from_roots(&field, &all), f);
        }
    }

    #[test]
    fn automorphisms_respect_sums_and_products(seed: u64) {
        let random = &mut seeded(seed);
        for field in small_fields() {
            let (maps, [a, b]) = (automorphisms(&field), [0; 2].map(|_| testing::element(&field, random)));
            prop_assert!(field.degree().is_multiple_of(maps.len()));
            for map in &maps {
                prop_assert_eq!(map.apply(&field.mul(&a, &b)), field.mul(&map.apply(&a), &map.apply(&b)));
                prop_assert_eq!(map.apply(&field.add(&a, &b)), field.add(&map.apply(&a), &map.apply(&b)));
                prop_assert!(maps.contains(&map.after(&maps[maps.len() - 1])));
            }
        }
    }
}

#[test]
fn splitting_fields_have_the_order_of_the_galois_group() {
    let rationals = Field::rationals();
    for (text, degree) in
        [("y^2-1", 1), ("y^3-3*y+1", 3), ("2*y^3+y+2", 6), ("y^4-2", 8), ("y^4+y+1", 24), ("y^5-2", 20)]
    {
        let (field, _) = split(&rationals, &polynomial(&rationals, text));
        assert_eq!((field.degree(), automorphisms(&field).len()), (degree, degree), "{text}");
    }
    let names = (1..).map(|i| format!("r{i}"));
    assert_eq!(
        splitting_field(&rationals, &polynomial(&rationals, "y^9-y-1"), names, 100),
        Err(DeclareError::TooLarge)
    );
}

#[test]
fn a_primitive_element_gives_an_isomorphic_field() {
    for field in small_fields() {
        let relative::Primitive { element, minpoly, generators } = relative::primitive(&field);
        assert_eq!(
            (dense::degree(&minpoly), dense::evaluate(&field, &minpoly, &element)),
            (field.degree(), field.zero())
        );
        for (variable, expression) in generators.iter().enumerate() {
            assert_eq!(dense::evaluate(&field, expression, &element), field.generator(variable));
        }
        let simple = field.ground().with_root("t", &minpoly);
        let there_and_back = isomorphism(&simple, &field).unwrap().after(&isomorphism(&field, &simple).unwrap());
        assert!(automorphisms(&field).contains(&there_and_back));
    }
}

#[test]
fn fields_that_split_alike_need_not_be_isomorphic() {
    assert_eq!(isomorphism(&field(0, "a", "a^8-3"), &field(0, "b", "b^8-48")), None);
    assert_eq!(isomorphism(&field(0, "a", "a^2-2"), &field(0, "b", "b^2-3")), None);
}

#[test]
fn norms_and_traces_are_transitive() {
    let random = &mut seeded(2);
    for (base, equations) in
        [(field(0, "a", "a^3-2"), "u^2-a*v-1, v^2+u*v-a"), (field(31, "a", "a^2+5"), "u^3+a, v-u^2")]
    {
        let top = testing::try_extension(&base, "uv", equations).unwrap();
        for r in [testing::element(&top, random), base.generator(0)] {
            assert!(dense::evaluate(&top, &relative::minpoly(&base, &top, &r), &r).is_zero());
            assert_eq!(base.trace(&relative::trace(&base, &top, &r)), top.trace(&r));
            let charpoly = relative::charpoly(&base, &top, true, &top.neg(&r));
            assert_eq!(charpoly, relative::charpoly(&base, &top, false, &top.neg(&r)));
            assert_eq!(base.norm(&charpoly[0]), top.norm(&r));
        }
    }
}
