use proptest::prelude::*;

use super::*;
use crate::arith::{Random, seeded};
use crate::field::Field;
use crate::testing::{self, cases, function_field, read};
use crate::textbook::pseudo_remainder;

const LIMIT: usize = 1000;

/// Each with a polynomial in x and y that is irreducible over it.
fn any_field() -> impl Strategy<Value = (Field, &'static str)> {
    proptest::sample::select(vec![
        (testing::field(0, "", ""), "x^2-2*y^2"),
        (testing::field(0, "", ""), "x^2-y^3"),
        (testing::field(2, "", ""), "x^2+x*y+y^2"),
        (testing::field(2, "", ""), "x^2+y^3"),
        (testing::field(3, "a", "a^2+1"), "x*y-a"),
        (testing::field(32003, "", ""), "x^2+y^2-1"),
        (testing::field(0, "a", "a^2+1"), "x^2-a"),
        (function_field(2, "t", "", ""), "x^2+t"),
    ])
}

/// A prime, and an ideal that is primary to it: powers of some coordinates and perhaps of a curve, after a change of
/// variables.
fn planted(field: &Field, curve: &str, random: &mut Random) -> [Ideal; 2] {
    let choices =
        [vec!["x"], vec!["z"], vec!["x", "z"], vec!["y", "z"], vec!["x", "y", "z"], vec![curve], vec![curve, "z"]];
    let chosen = &choices[random.below(choices.len() as u64) as usize];
    let change = format!("z+{}", ["0", "0", "1", "x", "y", "x*y"][random.below(6) as usize]);
    let generators: Vec<_> = chosen.iter().map(|f| read(field, "xyz", if *f == "z" { &change } else { f })).collect();
    let powers = generators.iter().map(|f| f.pow(field, random.within(1..=2) as u32)).collect();
    [generators, powers].map(|generators| Ideal::new(field, 3, generators))
}

fn bases<'a>(ideals: impl Iterator<Item = &'a Ideal>) -> Vec<Vec<Polynomial>> {
    let mut bases: Vec<_> = ideals.map(|ideal| ideal.basis(GREVLEX).to_vec()).collect();
    bases.sort();
    bases.dedup();
    bases
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn intersections_of_primary_ideals_come_apart((field, curve) in any_field(), seed: u64) {
        let random = &mut seeded(seed);
        let mut parts: Vec<_> = (0..random.within(1..=3)).map(|_| planted(&field, curve, random)).collect();
        let meet = |parts: &[[Ideal; 2]]| Ideal::new(&field, 3, Vec::new()).meet_all(&parts.iter().map(|part| part[1].clone()).collect::<Vec<_>>());
        let whole = meet(&parts);
        while let Some(redundant) = (0..parts.len()).find(|i| whole.includes(&meet(&[&parts[..*i], &parts[i + 1..]].concat()))) {
            parts.remove(redundant);
        }
        let is_minimal = |prime: &Ideal| parts.iter().all(|[other, _]| !prime.includes(other) || other.includes(prime));

        let found = whole.associated(GREVLEX, LIMIT).unwrap();
        let primes = bases(parts.iter().map(|[prime, _]| prime));
        prop_assert_eq!((found.len(), bases(found.iter().map(|part| &part.component.prime))), (primes.len(), primes));
        let primaries: Vec<_> = found.iter().map(|part| part.component.primary.clone()).collect();
        prop_assert_eq!(bases([whole.meet_all(&primaries)].iter()), bases([&whole].into_iter()));
        for Associated { component: Component { prime, primary, .. }, is_embedded, .. } in &found {
            prop_assert_eq!(*is_embedded, !is_minimal(prime));
            prop_assert!(prime.includes(primary) && prime.generators().iter().all(|f| primary.radical_contains(f)));
            let outside = ["x", "y", "z", "x+1", "y+z"].map(|f| read(&field, "xyz", f)).into_iter().filter(|f| !prime.radical_contains(f));
            prop_assert!(outside.into_iter().all(|f| primary.includes(&primary.quotient(&primary.generated_by([f])))));
        }

        let minimal: Vec<_> = whole.minimal_primes(GREVLEX, LIMIT).unwrap().into_iter().map(|part| part.component.prime).collect();
        prop_assert_eq!(bases(minimal.iter()), bases(parts.iter().map(|[prime, _]| prime).filter(|prime| is_minimal(prime))));
        prop_assert_eq!(bases(whole.any_radical(GREVLEX, LIMIT).iter()), bases([whole.meet_all(&minimal)].iter()));
        for prime in &minimal {
            let chain = prime.chain();
            let divisors: Vec<_> = chain.initials().zip(&chain.polynomials).collect();
            let rest = |f: Polynomial| divisors.iter().rev().fold(f, |f, ((x, _), g)| pseudo_remainder(&field, f, g, *x));
            prop_assert_eq!(divisors.len() + prime.dimension(), 3);
            prop_assert!(prime.generators().iter().all(|f| rest(f.clone()).is_zero()));
            prop_assert!(chain.initials().all(|(_, initial)| !rest(initial).is_zero()));
        }
    }
}

/// No element of a basis factors here. The components part only over the rational functions.
#[test]
fn components_that_no_factor_shows_are_found() {
    for (characteristic, equations, degrees) in [
        (0, "x^2-z, y^2-z*w^2", vec![3, 3]),
        (0, "x^2-z^3-w, y^2+2*y*w+w^2-z^3-w", vec![3, 3]),
        (2, "x^2+z, y^2+z*w^2", vec![3]),
        (3, "x^3-z, y^3-z*w^3-w^6", vec![6]),
        (0, "x^3+y*z*w-y+1, y^3+x*z^2+w^2-x", vec![9]),
        (7, "x^3+y*z*w-y+1, y^3+x*z^2+w^2-x", vec![9]),
    ] {
        let field = testing::field(characteristic, "", "");
        let ideal = Ideal::new(&field, 4, equations.split(',').map(|f| read(&field, "xyzw", f)).collect());
        let found = ideal.associated(GREVLEX, LIMIT).unwrap();
        let primaries: Vec<_> = found.iter().map(|part| part.component.primary.clone()).collect();
        assert!(ideal.includes(&ideal.meet_all(&primaries)), "{equations}");
        assert_eq!(found.iter().map(|part| part.component.degree).collect::<Vec<_>>(), degrees, "{equations}");
    }
}
