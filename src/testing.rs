//! Sample fields and seeded random values for the engine's tests.

use num_bigint::BigInt;
use proptest::test_runner::{Config, RngSeed};
use rand::RngExt;

use crate::arith::{Fractions, Random, Ring};
use crate::factor::parameters::adjoin;
use crate::field::{Element, Field};
use crate::poly::{Monomial, OrderKind, Sparse, Term};
use crate::tower::{DeclareError, Quotient, declare};

/// The same cases on every run.
pub fn cases(count: u32) -> Config {
    Config {
        cases: count,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    }
}

/// Reads a sum of terms such as `3*a^2*y-7`, whose one-letter names are the field's letters and then `names`.
pub fn read(field: &Field, names: &str, text: &str) -> Sparse<Element> {
    let names = field.names().concat() + &field.parameters().concat() + names;
    let term = |text: &str| {
        let (mut monomial, mut coefficient) =
            (Monomial::one(), BigInt::from(if text.starts_with('-') { -1 } else { 1 }));
        for factor in text.trim_start_matches('-').split('*') {
            let (base, exponent) = factor.split_once('^').map_or((factor, 1), |(base, e)| (base, e.parse().unwrap()));
            match names.find(base) {
                Some(variable) => monomial = monomial.mul(&Monomial::power(variable, exponent)),
                None => coefficient *= base.parse::<BigInt>().unwrap().pow(exponent),
            }
        }
        Term { monomial, coefficient }
    };
    let terms: Vec<_> =
        text.replace(' ', "").replace('-', "+-").split('+').filter(|t| !t.is_empty()).map(term).collect();
    field.unflatten(&terms, &1.into())
}

/// A polynomial in y.
pub fn polynomial(field: &Field, text: &str) -> Vec<Element> {
    read(field, "y", text).to_dense(field)
}

pub fn try_extension(base: &Field, names: &str, equations: &str) -> Result<Field, DeclareError> {
    let generators: Vec<_> = equations.split(',').map(|equation| read(base, names, equation)).collect();
    let names: Vec<String> = names.chars().map(String::from).collect();
    declare(&Quotient { base, names: &names, generators: &generators, order: OrderKind::Grevlex }, 10_000)
}

pub fn field(characteristic: u128, names: &str, equations: &str) -> Field {
    let ground = Field::ground_of(characteristic.into());
    if names.is_empty() { ground } else { try_extension(&ground, names, equations).unwrap() }
}

pub fn function_field(characteristic: u128, parameters: &str, names: &str, equations: &str) -> Field {
    let ground = adjoin(&field(characteristic, "", ""), &parameters.chars().map(String::from).collect::<Vec<_>>());
    if names.is_empty() { ground } else { try_extension(&ground, names, equations).unwrap() }
}

pub fn number_fields() -> Vec<Field> {
    let cubic = field(0, "a", "a^3-2");
    vec![
        field(0, "", ""),
        field(0, "a", "3*a-2"),
        field(0, "a", "a^2+1"),
        field(0, "a", "6*a^3+5*a-10"),
        // No prime is inert in the next three, and the first has a large index.
        field(0, "a", "a^8-40*a^6+352*a^4-960*a^2+576"),
        field(0, "abcd", "a^2-2, b^2-3, c^2+1, d^2-5"),
        field(0, "a", "a^12-a^6+1"),
        field(0, "a", "a^11-a-1"),
        field(0, "ab", "a^2+1, b^2+a"),
        field(0, "ab", "2*a^2-1, 3*b^3-a*b-1"),
        try_extension(&cubic, "w", "w^2+a*w+a^2").unwrap(),
        field(0, "abc", "a^2+2*a*b-c+1, 2*b^2-a*c+b*c-3*a+2, c^2+a*b-2*b*c+b-5"),
    ]
}

pub fn finite_fields() -> Vec<Field> {
    let mersenne = (1 << 127) - 1;
    vec![
        field(2, "", ""),
        field(3, "", ""),
        field(2_147_483_659, "", ""),
        field(9_223_372_036_854_775_783, "", ""),
        field(mersenne, "", ""),
        field(2, "a", "a^2+a+1"),
        field(2, "ab", "a^2+a+1, b^3+a"),
        field(2, "a", "a^65+a^18+1"),
        field(3, "a", "a^2+1"),
        field(31, "ab", "a^2+5, b^3+a"),
        field(mersenne, "a", "a^2+1"),
    ]
}

pub fn all_fields() -> Vec<Field> {
    [number_fields(), finite_fields()].concat()
}

pub fn small_fields() -> Vec<Field> {
    all_fields().into_iter().filter(|field| field.degree() <= 8).collect()
}

/// With a few small coordinates, and over Q sometimes a denominator.
pub fn element(field: &Field, random: &mut Random) -> Element {
    let density = (4.0 / field.degree() as f64).min(0.9);
    let numerators =
        (0..field.degree()).map(|_| if random.random_bool(density) { random.random_range(-9..=9) } else { 0 });
    let numerators = numerators.map(BigInt::from).collect();
    let denominator = if field.is_finite() || random.random_bool(0.7) { 1 } else { random.random_range(2..20) };
    field.element(Fractions { numerators, denominator: denominator.into() })
}

pub fn monic(field: &Field, degree: usize, random: &mut Random) -> Vec<Element> {
    (0..degree).map(|_| element(field, random)).chain([field.one()]).collect()
}
