//! Tests of the fast routes against the plain ones.

use num_bigint::BigInt;
use rand::RngExt;

use super::bundle::{Bundle, Primes};
use super::layers::Layers;
use super::rational::Stages;
use super::reducer::Claim;
use super::tests::{assert_right, orders, random_polynomial, read_all};
use super::*;
use crate::arith::{Random, kernels, seeded};
use crate::poly::OrderKind;

fn large(random: &mut Random, words: usize) -> BigInt {
    (0..words).fold(BigInt::from(random.sign()), |n, _| (n << 64) + random.word())
}

fn grevlex(variables: usize) -> Order {
    Order::new(OrderKind::Grevlex, variables)
}

#[test]
fn a_bundle_is_eight_prime_fields() {
    kernels::on_all_kernels(|| {
        let (bundle, mut random) = (Primes::new().next_bundle(), seeded(1));
        let residues = |n: &BigInt| bundle.fields.map(|zp| zp.integer(n) as u32);
        let (mut sums, mut total) = ([Default::default(); 2], BigInt::ZERO);
        for words in [0, 1, 2, 15, 16, 17, 40] {
            let [a, b] = [large(&mut random, words), BigInt::from(-1)];
            let [x, y] = [&a, &b].map(|n| bundle.integer(n));
            assert_eq!(bundle.plain(&bundle.sub(&bundle.mul(&x, &x), &y)), residues(&(&a * &a - &b)));
            assert!(bundle.is_one(&bundle.mul(&x, &bundle.inv(&x).unwrap())));
            bundle.add_row(&mut sums, &x, &[1; 9], &[y; 9]);
            total += 9 * a * b;
        }
        assert_eq!(bundle.take(&mut sums[0]), None);
        assert_eq!(bundle.plain(&bundle.take(&mut sums[1]).unwrap()), residues(&total));
        assert_eq!(bundle.inv(&bundle.word(bundle.moduli.primes[5])), None);
    });
}

#[test]
fn layers_find_every_part_of_the_denominator() {
    let mut random = seeded(2);
    for (length, words) in [(1, 0), (40, 1), (600, 5)] {
        // Each small prime is in one denominator only, where a combination can miss it.
        let denominators: Vec<BigInt> = primes::from(2).map(|zp| zp.p().into()).take(12.min(length)).collect();
        let denominator = |i: usize| denominators.get(i).cloned().unwrap_or_else(|| 1.into());
        let numerators: Vec<BigInt> = (0..length).map(|i| large(&mut random, words) * denominator(i) + 1).collect();
        let (mut layers, mut bundles, mut primes) = (Layers::new(length), Vec::<Bundle>::new(), Primes::new());
        while bundles.is_empty() || layers.proved_size(&bundles).is_none() {
            let bundle = primes.next_bundle();
            let inverse = |i: usize| bundle.inv(&bundle.integer(&denominator(i))).unwrap();
            layers
                .push(&bundle, (0..length).map(|i| bundle.mul(&bundle.integer(&numerators[i]), &inverse(i))).collect());
            bundles.push(bundle);
        }
        let common: BigInt = denominators.iter().product();
        let expected: Vec<BigInt> = (0..length).map(|i| &numerators[i] * &common / denominator(i)).collect();
        assert!(expected.iter().all(|n| n.bits() <= layers.proved_size(&bundles).unwrap().bits));
        assert_eq!(layers.numerators(&bundles), expected);
    }
}

#[test]
fn shed_layers_do_not_hide_a_later_disagreement() {
    let (mut layers, mut bundles, mut primes) = (Layers::new(2), Vec::new(), Primes::new());
    for round in 0..4 {
        let bundle = primes.next_bundle();
        layers.push(&bundle, vec![bundle.word(5), bundle.word(if round < 3 { 7 } else { 8 })]);
        bundles.push(bundle);
        assert_eq!(layers.shed(&bundles), round < 3);
        assert_eq!(layers.proved_size(&bundles).is_some(), round < 3);
    }
}

#[test]
fn sixteen_rows_at_once_agree_with_one_at_a_time() {
    kernels::on_all_kernels(|| {
        let mut random = seeded(3);
        for (p, count) in [(2, 5), (3, 4), (32003, 5), ((1 << 31) - 1, 4), ((1 << 31) - 1, 6)] {
            let zp = Zp::new(p);
            let generator = |_| random_polynomial(&mut random, 5, 2, 30).map(&zp, |c| zp.mul(&zp.integer(c), &(p - 1)));
            let generators: Vec<_> = (0..count).map(generator).collect();
            let basis = f4::basis(&Words(zp), &grevlex(5), &generators);
            assert_eq!(basis, f4::basis(&Dots(zp), &grevlex(5), &generators));
            assert!(Claim::new(5, &basis, &generators).holds(&Dots(zp), &grevlex(5)));
            assert_eq!(Reducer::new(&Dots(zp), &grevlex(5), 5, &basis).reduced_rules(), basis);
        }
    });
}

#[test]
fn a_certificate_sees_an_error_that_its_first_primes_do_not() {
    let (order, mut random) = (grevlex(3), seeded(4));
    let generators = [2, 2, 3].map(|degree| random_polynomial(&mut random, 3, degree, 30));
    let rules = rational::reduced_basis(&order, &generators);
    // With no effort allowed, the table is left for division.
    let origins = [None, Some(certificate::Origin { order: &order, effort: 0 })];
    let decide = |rules: &[Rule<BigInt>], members: &[Sparse<BigInt>]| {
        origins.map(|origin| certificate::decide(&Claim::new(3, rules, members), &[], origin))
    };
    assert_eq!(decide(&rules, &generators), [Some(true); 2]);
    for count in [0, 8, 24] {
        let mut primes = Primes::new();
        let error = Sparse::constant(&Integers, (0..count).map(|_| BigInt::from(primes.next_prime().p())).product());
        let mut wrong = rules.clone();
        let rule = wrong.last_mut().unwrap();
        rule.polynomial = rule.polynomial.add(&Integers, &error);
        assert_eq!(decide(&wrong, &generators), [Some(false); 2]);
        assert_eq!(decide(&rules, &[generators[0].add(&Integers, &error)]), [Some(false); 2]);
    }
}

#[test]
fn tails_are_reduced_as_exact_arithmetic_reduces_them() {
    let (order, mut random) = (grevlex(3), seeded(5));
    let reduced =
        rational::reduced_basis(&order, &[2, 2, 2].map(|degree| random_polynomial(&mut random, 3, degree, 30)));
    let mut rules = reduced.clone();
    for i in 1..rules.len() {
        let multiple = rules[i - 1].polynomial.scale(&Integers, &random.random_range(2..99).into());
        rules[i].polynomial = rules[i].polynomial.add(&Integers, &multiple);
    }
    assert_eq!(certificate::reduced_rules(3, &rules), Some(reduced));
}

#[test]
fn a_stage_that_stops_at_a_fall_keeps_the_ideal() {
    let generators = read_all("a^2-b^2+c^2-1, 2*a^3+2*b^3+2*c^3-1, a^4-b^4+c^4-3*a*b, a^5*b-c^6+a");
    let (mut stopped, order) = (0, grevlex(3));
    for system in [&generators[..3], &read_all("a*b*c-1, a*b*c-a-b^2, a^3*b+c^4+b^4-2*c")[..], &generators] {
        let mut stages = Stages::new(&order, system);
        while stages.learn().trace.stopped_at.is_some() {
            let (course, before) = (stages.learn(), stages.generators.len());
            assert_eq!(stages.prove(&course), None);
            assert!(stages.generators.len() > before);
            stopped += 1;
        }
        let basis = |generators| reduced_basis(&BigInt::ZERO, &order, generators, None);
        assert_eq!(basis(&stages.generators), basis(system));
        assert_right(&BigInt::ZERO, &order, system);
    }
    assert!(stopped > 0);
}

#[test]
fn inputs_built_on_the_primes_in_use_survive() {
    // The first prime gives the shape, and each eight after it are one bundle.
    for (skipped, count) in [(0, 1), (1, 1), (0, 2), (4, 1), (1, 8), (0, 18)] {
        let mut primes = Primes::new();
        let n: BigInt = (0..skipped + count).map(|_| BigInt::from(primes.next_prime().p())).collect::<Vec<_>>()
            [skipped..]
            .iter()
            .product();
        for system in tests::unlucky_systems(&n) {
            orders().iter().step_by(2).for_each(|order| assert_right(&BigInt::ZERO, order, &system));
        }
    }
}

#[test]
fn keys_order_monomials_as_the_order_does() {
    let mut random = seeded(6);
    for (variables, most) in [(3, 4), (3, 1 << 29), (20, 2), (20, 40), (50, 2)] {
        let blocks =
            Order::new(OrderKind::Grlex, 1).extended(OrderKind::Lex, 1).extended(OrderKind::Grevlex, variables - 2);
        for order in OrderKind::ALL.map(|kind| Order::new(kind, variables)).into_iter().chain([blocks]) {
            let mut draw = |_| (0..variables).map(|_| random.random_range(0..most)).collect();
            let all: Vec<Monomial> = (0..40).map(&mut draw).collect();
            let ranking = order.ranking(&all.iter().collect::<Vec<_>>());
            let mut table = monomials::Monomials::ordered(&order, variables);
            for pair in ranking.windows(2) {
                let (a, b) = (&all[pair[0]], &all[pair[1]]);
                let [i, j] = [a, b].map(|monomial| table.intern(monomial));
                assert!(order.compare(a, b).is_ge());
                assert_eq!(table.compare(i, j), order.compare(a, b));
                assert_eq!(table.mul(i, j), table.intern(&a.mul(b)));
            }
        }
    }
}
