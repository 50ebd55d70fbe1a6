use std::collections::BTreeMap;

use proptest::prelude::*;
use rand::RngExt;

use super::*;
use crate::arith::{Integers, Random, Ring, primes, seeded};
use crate::poly::dense;
use crate::testing::{all_fields, cases, element, field, monic, number_fields, polynomial};

type Polynomial = Vec<Element>;

fn by(method: Method, k: &Field, f: &[Element]) -> BTreeMap<Polynomial, usize> {
    let result = univariate::factor(k, f, &Options { method, ..Options::default() }).unwrap();
    let powers: Vec<_> = result.factors.iter().map(|g| dense::pow(k, &g.polynomial, g.multiplicity)).collect();
    assert_eq!(dense::scale(k, &dense::product(k, &powers), &result.unit), f);
    result.factors.into_iter().map(|g| (g.polynomial, g.multiplicity)).collect()
}

fn methods(k: &Field) -> &'static [Method] {
    if k.is_finite() { &[Method::Auto, Method::Charpoly] } else { &Method::ALL }
}

fn assert_degrees(k: &Field, f: &[Element], methods: &[Method], expected: &[usize]) {
    for method in methods {
        let mut degrees: Vec<usize> = by(*method, k, f).keys().map(|g| dense::degree(g)).collect();
        degrees.sort();
        assert_eq!(degrees, expected, "{method:?} over {k:?}");
    }
}

/// Irreducible by a test that shares nothing with the routes: it has no root, or over Q by Eisenstein's criterion
/// at a prime that is unramified in every sample field.
fn planted(k: &Field, degree: usize, random: &mut Random) -> Polynomial {
    loop {
        let mut g = monic(k, degree, random);
        if degree == 1 {
            return g;
        }
        if !k.is_finite() {
            let prime = k.small(1009);
            g[0] = k.add(&k.one(), &k.mul(&prime, &g[0]));
            g[..degree].iter_mut().for_each(|c| *c = k.mul(c, &prime));
            return g;
        }
        let ring = k.extended(&g);
        let y = ring.generator(k.variables());
        let frobenius = ring.pow_big(&y, &k.characteristic().magnitude().pow(k.degree() as u32));
        if k.gcd(&g, &k.split(ring.sub(&frobenius, &y).fractions())).len() == 1 {
            return g;
        }
    }
}

proptest! {
    #![proptest_config(cases(4))]

    #[test]
    fn every_method_finds_the_planted_factors(seed: u64) {
        let random = &mut seeded(seed);
        for k in all_fields() {
            let mut expected = BTreeMap::new();
            let mut f = vec![k.one()];
            for _ in 0..3 {
                let highest = if k.degree() > 12 { 2 } else { 3 };
                let (g, multiplicity) = (planted(&k, random.random_range(1..=highest), random), random.random_range(1..=3));
                f = dense::mul(&k, &f, &dense::pow(&k, &g, multiplicity));
                *expected.entry(g).or_insert(0) += multiplicity;
            }
            let unit = std::iter::repeat_with(|| element(&k, random)).find(|unit| !unit.is_zero()).unwrap();
            for method in methods(&k) {
                prop_assert_eq!(&by(*method, &k, &dense::scale(&k, &f, &unit)), &expected, "{:?} over {:?}", method, k);
            }
        }
    }

    /// Minimal polynomials split over their own field in ways that degree patterns cannot settle.
    #[test]
    fn every_method_agrees_on_polynomials_with_small_galois_groups(seed: u64) {
        let random = &mut seeded(seed);
        for k in number_fields().iter().filter(|k| k.degree() <= 8) {
            for f in [k.minpoly(&element(k, random)), polynomial(k, "y^8-y^4+1"), polynomial(k, "y^4-10*y^2+1")] {
                let reference = by(Method::Charpoly, k, &f);
                for method in Method::ALL {
                    prop_assert_eq!(&by(method, k, &f), &reference, "{:?} over {:?}", method, k);
                }
            }
        }
    }
}

/// The minimal polynomial of the sum of the square roots of the first primes.
fn swinnerton_dyer(count: usize) -> Polynomial {
    let adjoin = |k: Field, zp: crate::arith::Zp| k.with_root("s", &[k.small(-(zp.p() as i64)), k.zero(), k.one()]);
    let k = primes::from(2).take(count).fold(Field::rationals(), adjoin);
    k.minpoly(&(0..count).fold(k.zero(), |sum, variable| k.add(&sum, &k.generator(variable))))
}

#[test]
fn recombination_handles_many_local_factors() {
    let q = Field::rationals();
    assert_degrees(&q, &swinnerton_dyer(6), &[Method::Auto], &[64]);
    let f = dense::product(&q, &[swinnerton_dyer(5), swinnerton_dyer(4), polynomial(&q, "12*y^3-5*y+10")]);
    assert_degrees(&q, &f, &[Method::Auto], &[3, 16, 32]);
    assert_degrees(&field(0, "ab", "a^2-2, b^2-3"), &swinnerton_dyer(5), &Method::ALL, &[8; 4]);
    let k = field(0, "abcde", "a^2-2, b^2-3, c^2-5, d^2-7, e^2-11");
    assert_degrees(&k, &swinnerton_dyer(5), &[Method::Auto, Method::Descent], &[1; 32]);
}

#[test]
fn cyclotomic_polynomials_are_separated() {
    let (q, totient) = (Field::rationals(), |n: usize| (1..=n).filter(|i| num_integer::gcd(*i, n) == 1).count());
    let mut expected: Vec<usize> = (1..=360).filter(|d| 360 % d == 0).map(totient).collect();
    expected.sort();
    assert_degrees(&q, &polynomial(&q, "y^360-1"), &[Method::Auto], &expected);
    // The same up to scale, which hides the pattern.
    assert_degrees(&q, &polynomial(&q, "y^360-2^360"), &[Method::Auto], &expected);
    assert_degrees(&q, &polynomial(&q, "y^30+1"), &[Method::Auto], &[2, 4, 8, 16]);
}

#[test]
fn a_large_tower_steps_down_by_a_norm() {
    let k = field(0, "abcde", "a^3-2, b^2+3, c^2-a-1, d^2-7, e^4-5");
    let f = dense::mul(&k, &polynomial(&k, "y^2-7*e^2"), &polynomial(&k, "y^4-48*y^2+4"));
    let result = univariate::factor(&k, &f, &Options::default()).unwrap();
    assert!(result.routes.contains(&Route::Descent));
    let expected = ["y-d*e", "y+d*e", "y^4-48*y^2+4"].map(|g| polynomial(&k, g));
    assert_eq!(result.factors.into_iter().map(|g| g.polynomial).collect::<Vec<_>>(), expected);
}

#[test]
fn bad_primes_cost_only_time() {
    let in_use = primes::from(17).take(30).chain(local_primes().take(10)).chain(primes::word_primes().take(3));
    let bad = in_use.fold(Integers.one(), |product, zp| product * zp.p());
    for equation in [format!("a^2-{bad}"), format!("{bad}*a^3-1"), "a^2+1".to_owned()] {
        let k = field(0, "a", &equation);
        let factors =
            ["y-a", "y-a-P", "P*y-1", "y^2-1009*a^2"].map(|g| polynomial(&k, &g.replace('P', &bad.to_string())));
        assert_degrees(&k, &dense::product(&k, &factors), &Method::ALL, &[1, 1, 1, 2]);
    }
}

#[test]
fn every_irreducible_polynomial_of_a_tiny_field_is_found() {
    let (two, four) = (field(2, "", ""), field(2, "a", "a^2+a+1"));
    assert_degrees(&two, &polynomial(&two, "y^32-y"), methods(&two), &[1, 1, 5, 5, 5, 5, 5, 5]);
    assert_degrees(&four, &polynomial(&four, "y^16-y"), methods(&four), &[1, 1, 1, 1, 2, 2, 2, 2, 2, 2]);
}

#[test]
fn long_polynomials_over_finite_fields() {
    for p in [2, 3, 31, 2_305_843_009_213_693_951] {
        let (zp, random) = (crate::arith::Zp::new(p), &mut seeded(p));
        let mut irreducible = |degree: usize| loop {
            let f: Vec<u64> = (0..degree).map(|_| random.random_range(0..p)).chain([1]).collect();
            if finite::is_irreducible(&zp, &f) {
                break f;
            }
        };
        let mut factors = [1, 7, 20, 20, 21, 33, 50].map(&mut irreducible).to_vec();
        let mut found = finite::factor_squarefree(&zp, &dense::product(&zp, &factors));
        factors.sort();
        found.sort();
        assert_eq!(found, factors);
    }
}

#[test]
fn the_worked_example_takes_two_rounds_with_an_unlucky_map() {
    let k = field(0, "ab", "a^2+1, b^2+a");
    let f = polynomial(&k, "y^3+a*b*y^2-2*a*y^2-b*y^2+a*b*y+2*b*y-2*y+a-a*b");
    let using = vec![k.monic(&polynomial(&k, "2*y-3*a-b")), polynomial(&k, "y-2*a-2*b")];
    let rounds = explain(&k, &f, &Options { using, ..Options::default() }).unwrap().rounds;
    let verdicts = |round: &Round| round.splits.iter().map(|split| split.verdict).collect::<Vec<_>>();
    assert_eq!(
        rounds.iter().map(verdicts).collect::<Vec<_>>(),
        [[Verdict::Repeat, Verdict::Simple], [Verdict::Simple; 2]]
    );
    assert_eq!(rounds[1].polynomial, polynomial(&k, "y^2-2*a*y-b*y+a*b-1"));
    let [first, second] = ["y^4+2*y^2+16*y+17", "y^4+2*y^2+4*y+2"].map(|q| polynomial(&k, q));
    assert_eq!(rounds[1].charpoly, dense::mul(&k, &first, &second));
}

#[test]
fn constants_have_no_factors_and_zero_is_refused() {
    let q = Field::rationals();
    assert!(by(Method::Auto, &q, &[q.small(6)]).is_empty());
    assert_eq!(univariate::factor(&q, &[], &Options::default()), Err(FactorError::Zero));
}

fn proofs(k: &Field, f: &[Element]) -> Vec<Proof> {
    univariate::factors(k, f).into_iter().map(|factor| factor.proof).collect()
}

#[test]
fn traces_prove_what_splits_modulo_every_prime() {
    for k in [field(0, "a", "a^16-a-1"), field(0, "abcd", "a^2+b*c-d+1, b^2-a*d+2*c, c^2+a*b-3*d-1, 2*d^2+a*c-b+5")] {
        let hidden = |text| dense::translated(&k, &polynomial(&k, text), &polynomial(&k, "3*a+1")[0]);
        // The roots are a shift of ±√a ± √2.
        assert!(matches!(proofs(&k, &hidden("y^4-2*a*y^2-4*y^2+a^2-4*a+4"))[..], [Proof::Traces { .. }]));
        assert!(matches!(&proofs(&k, &hidden("y^4+1"))[..], [Proof::Shifted(_)]));
        if k.stages().is_none() {
            // Here so many patterns are taken that one shows the roots of the quadratic to be no squares.
            assert_eq!(proofs(&k, &polynomial(&k, "y^4-2*a*y^2-4*y^2+a^2-4*a+4")), [Proof::Capelli { power: 2 }]);
        }
        // With a² for a, the same polynomial has two factors.
        assert_degrees(&k, &hidden("y^4-2*a^2*y^2-4*y^2+a^4-4*a^2+4"), &[Method::Auto, Method::Inert], &[2, 2]);
    }
}

#[test]
fn traces_find_factors_with_long_denominators() {
    // The generator is a large element of Q(2^(1/6)), so the small ones have long coordinates.
    let small = field(0, "a", "a^6-2");
    let minimal = small.minpoly(&polynomial(&small, "987654321*a^5+123456789*a^2+55555*a")[0]);
    let k = Field::rationals().with_root("a", &minimal);
    assert_degrees(&k, &polynomial(&k, "y^6-2"), &[Method::Inert, Method::Lattice], &[1, 1, 2, 2]);
    let options = Options { method: Method::Inert, ..Options::default() };
    assert!(!univariate::factor(&k, &polynomial(&k, "y^3-2"), &options).unwrap().routes.contains(&Route::Charpoly));
}

#[test]
fn abelian_fields_are_split_by_frobenius_maps_and_no_others_are() {
    let q = Field::rationals();
    let scaled = q.monic(&polynomial(&q, "81*y^4+27*y^3+9*y^2+3*y+1"));
    let samples = [
        (swinnerton_dyer(4), true),
        (polynomial(&q, "y^12-y^6+1"), true),
        (scaled, true),
        (polynomial(&q, "y^6+108"), false),
        (polynomial(&q, "y^8+28*y^4+2500"), false),
    ];
    for (f, is_abelian) in samples {
        let k = q.with_root("a", &f);
        let found = univariate::factor(&k, &f, &Options::default()).unwrap();
        assert_eq!((found.factors.len(), found.routes.contains(&Route::Frobenius)), (k.degree(), is_abelian), "{k:?}");
    }
}

#[test]
fn a_power_is_put_back_by_the_smallest_factorizations() {
    let q = Field::rationals();
    for (g, power, expected) in [("y+4", 256, &[128, 128][..]), ("y^2+y+1", 243, &[486]), ("y^2-6*y+1", 96, &[96, 96])]
    {
        assert_degrees(&q, &dense::inflate(&q, &polynomial(&q, g), power), &[Method::Auto], expected);
    }
}

#[test]
fn finite_fields_factor_over_their_floors_first() {
    for k in [field(2, "a", "a^6+a+1"), field(31, "ab", "a^2+5, b^3+a"), field(2, "a", "a^66+a^3+1")] {
        let f = dense::product(&k, &(1..=6).map(|d| finite::defining_polynomial(k.ground(), d)).collect::<Vec<_>>());
        let mut expected = vec![1; 12];
        expected.extend([2, 2, 5]);
        assert_degrees(&k, &f, &[Method::Auto], &expected);
    }
}

#[test]
fn many_factors_of_one_degree_come_apart() {
    // At the smaller primes, the traces of two factors often agree.
    for k in [field(67, "", ""), field(1031, "a", "a^2+1"), field((1 << 127) - 1, "a", "a^2+1")] {
        for (degree, count) in [(1, 2), (2, 3), (3, 2), (3, 5), (1, 40)] {
            let g = finite::defining_polynomial(&k, degree);
            for start in (0..if count < 9 { 24 } else { 1 }).step_by(3) {
                let shifted = |i: i64| dense::translated(&k, &g, &k.small(start + i));
                let mut factors: Vec<_> = (0..count).map(shifted).collect();
                let found: Vec<_> = by(Method::Auto, &k, &dense::product(&k, &factors)).into_keys().collect();
                factors.sort();
                assert_eq!(found, factors);
            }
        }
    }
}

#[test]
fn large_finite_fields_find_planted_factors() {
    let fields = [field(u128::MAX - 158, "", ""), field(2, "a", "a^233+a^74+1"), field(3, "a", "a^97+a^12+2")];
    for (k, degrees) in fields.iter().zip([&[1, 1, 3, 14, 14][..], &[1, 1, 2, 2, 3], &[1, 1, 2]]) {
        let (random, mut factors) = (&mut seeded(5), Vec::new());
        for degree in degrees {
            let shift = k.add(&element(k, random), &k.small(factors.len() as i64));
            factors.push(dense::translated(k, &finite::defining_polynomial(k.ground(), *degree), &shift));
        }
        let found: Vec<_> = by(Method::Auto, k, &dense::product(k, &factors)).into_keys().collect();
        factors.sort();
        assert_eq!(found, factors);
    }
}
