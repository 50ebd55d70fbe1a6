use num_bigint::BigInt;
use rand::RngExt;

use super::*;
use crate::arith::{Random, primes, seeded};
use crate::factor::{Method, Options, factor};
use crate::field::{Element, Field};
use crate::poly::{OrderKind, Term};
use crate::testing;

fn reduced_basis(characteristic: &BigInt, order: &Order, generators: &[Sparse<BigInt>]) -> Vec<Sparse<BigInt>> {
    super::reduced_basis(characteristic, order, generators, None).unwrap()
}

/// Polynomials in a, b and c.
pub fn read_all(text: &str) -> Vec<Sparse<BigInt>> {
    let field = Field::rationals();
    text.split(',').map(|text| field.flatten(&testing::read(&field, "abc", text))).collect()
}

pub fn random_polynomial(random: &mut Random, variables: usize, degree: u32, terms: usize) -> Sparse<BigInt> {
    let term = |_| {
        let factors = (0..random.random_range(0..=degree + 1).min(degree)).map(|_| random.random_range(0..variables));
        let monomial = factors.fold(Monomial::one(), |all, variable| all.mul(&Monomial::power(variable, 1)));
        Term { monomial, coefficient: random.random_range(-4..=4).into() }
    };
    Sparse::from_terms(&Integers, (0..terms).map(term))
}

/// Buchberger's algorithm with nothing clever, as the oracle.
pub fn plain_basis(field: &Field, order: &Order, generators: &[Sparse<Element>]) -> Vec<Sparse<Element>> {
    let lead = |f: &Sparse<Element>| f.leading(order).unwrap().clone();
    let times = |f: &Sparse<Element>, monomial, c| f.mul(field, &Sparse::term(field, monomial, c));
    let remainder = |mut f: Sparse<Element>, basis: &[Sparse<Element>]| loop {
        let step = |term: &Term<Element>| {
            basis.iter().find_map(|g| Some(times(g, term.monomial.div(&lead(g).monomial)?, term.coefficient.clone())))
        };
        let mut terms = f.terms().to_vec();
        terms.sort_by(|a, b| order.compare(&b.monomial, &a.monomial));
        match terms.iter().find_map(step) {
            Some(multiple) => f = f.sub(field, &multiple),
            None => return f,
        }
    };
    let (mut basis, mut waiting) = (Vec::<Sparse<Element>>::new(), generators.to_vec());
    while let Some(f) = waiting.pop() {
        let f = remainder(f, &basis);
        if f.is_zero() {
            continue;
        }
        let f = f.scale(field, &field.inv(&lead(&f).coefficient).unwrap());
        waiting.extend(basis.extract_if(.., |g| lead(&f).monomial.divides(&lead(g).monomial)));
        for g in basis.iter().filter(|g| !lead(&f).monomial.gcd(&lead(g).monomial).is_one()) {
            let lcm = lead(&f).monomial.lcm(&lead(g).monomial);
            let half = |h: &Sparse<Element>| times(h, lcm.div(&lead(h).monomial).unwrap(), field.one());
            waiting.push(half(&f).sub(field, &half(g)));
        }
        waiting.retain(|f| !f.is_zero());
        waiting.sort_by(|a, b| order.compare(&lead(b).monomial, &lead(a).monomial));
        basis.push(f);
    }
    basis.sort_by(|a, b| order.compare(&lead(a).monomial, &lead(b).monomial));
    (0..basis.len()).map(|i| remainder(basis[i].clone(), &basis[..i])).collect()
}

pub fn assert_right(characteristic: &BigInt, order: &Order, generators: &[Sparse<BigInt>]) {
    let field = Field::ground_of(characteristic.clone());
    let imported: Vec<_> = generators.iter().map(|f| f.map(&field, |c| field.integer(c))).collect();
    let expected: Vec<_> = plain_basis(&field, order, &imported).iter().map(|g| field.flatten(g)).collect();
    assert_eq!(reduced_basis(characteristic, order, generators), expected, "{generators:?} in {order:?}");
}

pub fn orders() -> Vec<Order> {
    let blocks = Order::new(OrderKind::Grevlex, 2).extended(OrderKind::Grevlex, 1);
    OrderKind::ALL.iter().map(|kind| Order::new(*kind, 3)).chain([blocks]).collect()
}

#[test]
fn random_ideals_agree_with_buchberger() {
    let mut random = seeded(5);
    for characteristic in [0u128, 2, 7, (1 << 63) - 25, (1 << 89) - 1] {
        for round in 0..32 {
            let generators: Vec<_> = (0..2 + round % 3).map(|_| random_polynomial(&mut random, 3, 2, 4)).collect();
            orders().iter().for_each(|order| assert_right(&characteristic.into(), order, &generators));
        }
    }
}

pub fn unlucky_systems(n: &BigInt) -> [Vec<Sparse<BigInt>>; 7] {
    let systems = [
        // Modulo the primes: a solution escapes to infinity, a rank drops, a term or a generator vanishes.
        format!("{n}*a^2+a*b-1, a*b+b^2-c, c^2+a*b-2"),
        format!("a*b+c, a*b+c+{n}*b^2, c^2+a*c-1"),
        format!("a^2+b*c+{n}*b, a*b+c^2-1, a*c+b^2+a+{n}*a"),
        format!("a*b-1, {n}*a^2-{n}*c, b*c-a+c^2"),
        format!("a+b+c, a+b+c+{n}, a*b"),
        format!("a-b-{n}*b^2, b^3-c*a, c^2-a*b-1"),
        format!("a^2+b^2+c^2-1, a^2+b^2+{n}*b^2+c^2+a, a*b+c^2+b"),
    ];
    systems.map(|system| read_all(&system))
}

#[test]
fn inputs_built_on_the_word_primes_survive() {
    let field = testing::field(0, "i", "i^2+1");
    for count in [1, 2, 5] {
        for skipped in [0, 1] {
            let n: BigInt = primes::word_primes().skip(skipped).take(count).map(|zp| BigInt::from(zp.p())).product();
            for system in unlucky_systems(&n) {
                orders().iter().for_each(|order| assert_right(&BigInt::ZERO, order, &system));
                let order = Order::new(OrderKind::Grevlex, 3);
                let imported: Vec<_> = system.iter().map(|f| f.map(&field, |c| field.integer(c))).collect();
                let rules = route::basis_within(&Dots(field.clone()), &order, &imported, None).unwrap();
                let basis: Vec<_> = rules.into_iter().map(|rule| rule.polynomial).collect();
                assert_eq!(basis, plain_basis(&field, &order, &imported));
            }
        }
    }
}

#[test]
fn coefficients_that_look_small_modulo_each_prime_are_found() {
    for system in ["2^64*a^2+a*b-1, a*b+2^124*b^2-c, c^2+a*b-2^62", "2^248*a^2+a*b-1, a*b+2^31*b^2-c, c^2+a*b-2^496"] {
        orders().iter().for_each(|order| assert_right(&BigInt::ZERO, order, &read_all(system)));
    }
}

#[test]
fn zero_and_unit_ideals() {
    let order = Order::new(OrderKind::Lex, 2);
    assert_eq!(reduced_basis(&0.into(), &order, &read_all("0, 0")), []);
    assert_eq!(reduced_basis(&5.into(), &order, &read_all("5*a")), []);
    assert_eq!(reduced_basis(&0.into(), &order, &read_all("a*b-1, 0, a^2")), read_all("1"));
    assert_eq!(reduced_basis(&0.into(), &Order::default(), &read_all("-6, 4")), read_all("1"));
}

#[test]
fn huge_coprime_generators_are_only_interreduced() {
    let basis =
        reduced_basis(&0.into(), &Order::new(OrderKind::Grevlex, 3), &read_all("a^100000-2, b^100000-c^11, c^10-5"));
    assert_eq!(basis, read_all("c^10-5, b^100000-5*c, a^100000-2"));
}

#[test]
fn dimension_and_degree_come_from_the_leading_monomials() {
    let extent = |text: &str| {
        let leads: Vec<_> = read_all(text).iter().map(|f| f.terms()[0].monomial.clone()).collect();
        staircase::extent(&leads, 3).map(|extent| (extent.dimension, u64::try_from(extent.degree).unwrap()))
    };
    assert_eq!(extent("a^100000, b^100000, c^10"), Some((0, 100_000_000_000)));
    assert_eq!(extent("a*b, b*c, a*c"), Some((1, 3)));
    assert_eq!(extent("a^2*c^3"), Some((2, 5)));
    assert_eq!(extent("a*c^2, b*c^2"), Some((2, 2)));
    assert_eq!(extent("a^2, a*b, b^2"), Some((1, 3)));
    assert_eq!(extent("1"), None);
}

#[test]
fn dense_complete_intersections_agree_with_buchberger() {
    let mut random = seeded(9);
    for degrees in [[2, 2, 2], [1, 2, 3], [3, 2, 2]] {
        let generators = degrees.map(|degree| random_polynomial(&mut random, 3, degree, 30));
        assert_right(&BigInt::ZERO, &Order::new(OrderKind::Grevlex, 3), &generators);
    }
}

#[test]
fn factoring_computes_no_basis() {
    let before = COMPUTED.get();
    let field = testing::field(0, "abc", "a^2+2*a*b-c+1, 2*b^2-a*c+b*c-3*a+2, c^2+a*b-2*b*c+b-5");
    assert_eq!(COMPUTED.get(), before + 1);
    let f = testing::read(&field, "y", "y^2+a*y-b").mul(&field, &testing::read(&field, "y", "y-a*c+1"));
    for method in [Method::Auto, Method::Charpoly] {
        let options = Options { method, ..Options::default() };
        assert_eq!(factor(&field, &f, &options).unwrap().factors.len(), 2);
    }
    assert_eq!(COMPUTED.get(), before + 1);
}

#[test]
fn division_agrees_with_the_table() {
    let mut random = seeded(3);
    for round in 0..24 {
        let generators: Vec<_> =
            (0..1 + round % 3).map(|_| random_polynomial(&mut random, 3, 2, 2 + round % 2)).collect();
        let f = random_polynomial(&mut random, 3, 7, 6);
        for order in orders() {
            let rules = Rule::all(&order, &reduced_basis(&BigInt::ZERO, &order, &generators));
            let mut division = Division::new(&Rationals, &order, 3, &rules);
            let expected = forms::Forms::new(&Rationals, 3, &rules).remainder(&f);
            assert_eq!(division.holds(&f), expected.is_zero());
            assert_eq!(division.remainder(&f), expected);
            assert_eq!(division.reduced_rules(), rules);
            assert!(generators.iter().all(|f| division.holds(f)) && division.resolves_pairs(u64::MAX, &|_| true));
        }
    }
}

#[test]
fn sparse_ideals_of_high_degree_agree_with_buchberger() {
    let systems = [
        "a^20-1, b^20-1, a*b+1",
        "a^17-b, a*b+c, c^3+1",
        "a^20-2, 3*b^20-1, a*b-c",
        "a*b-c, a*b+c, b^18-a",
        "2*a-b^17, 3*b^2-c, c^3-c-1",
        "a^16*b-c, a*c-2*b, b^2-1",
    ];
    for (system, characteristic) in systems.iter().flat_map(|system| [0, 2, 7].map(|p| (system, p))) {
        orders().iter().for_each(|order| assert_right(&characteristic.into(), order, &read_all(system)));
    }
}
