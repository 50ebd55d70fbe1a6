use proptest::prelude::*;

use super::*;
use crate::arith::{Random, seeded};
use crate::factor::{self, Options, univariate};
use crate::linalg::{Matrix, charpoly_blocks};
use crate::testing::{self, cases, function_field, read};

/// Each has a parameter `s` that its equations do not hold.
fn fields() -> Vec<Field> {
    vec![
        function_field(0, "s", "", ""),
        function_field(0, "st", "a", "a^2+1"),
        function_field(0, "st", "a", "t*a^3-a-2*t^2"),
        function_field(0, "st", "ab", "a^2+b^2-t, a*b-1"),
        function_field(2, "st", "a", "a^2+t*a+1"),
        testing::try_extension(&function_field(0, "st", "ab", "a^2+b^2-3, a*b-2"), "c", "c^2-a*t").unwrap(),
        function_field(2, "stu", "ab", "a^2+t, b^2+u"),
        function_field(3, "st", "a", "a^3-t"),
        function_field(32003, "st", "a", "a^2-t^3-1"),
        function_field((1 << 89) - 1, "st", "a", "a^2-t"),
    ]
}

fn any_field() -> impl Strategy<Value = Field> {
    proptest::sample::select(fields())
}

/// Free of the parameter `s`, and sometimes with a denominator.
fn element(field: &Field, random: &mut Random) -> Element {
    let letters: Vec<_> = (0..field.letters())
        .filter(|i| *i != field.variables())
        .map(|i| field.letter(i))
        .chain([field.one()])
        .collect();
    let mut term =
        || field.mul(&field.small(random.within(-4..=4)), &letters[random.below(letters.len() as u64) as usize]);
    let (above, below) = (field.add(&term(), &term()), field.add(&term(), &field.one()));
    field.inv(&below).filter(|_| below.length() == 1).map_or(above.clone(), |inverse| field.mul(&above, &inverse))
}

fn monic(field: &Field, degree: usize, random: &mut Random) -> Vec<Element> {
    (0..degree).map(|_| element(field, random)).chain([field.one()]).collect()
}

/// Irreducible, since it has degree 1 in `s`. It may be inseparable.
fn irreducible(field: &Field, random: &mut Random) -> Vec<Element> {
    let stride = if field.characteristic() == &2.into() { random.within(1..=2) } else { 1 };
    let mut f = monic(field, random.within(1..=2) as usize, random);
    f[0] = field.add(&f[0], &field.letter(field.variables()));
    dense::inflate(field, &f, stride as usize)
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn the_arithmetic_is_that_of_a_field(field in any_field(), seed: u64) {
        let (field, random) = (&field, &mut seeded(seed));
        let [a, b, c] = [(); 3].map(|()| element(field, random));
        prop_assert_eq!(field.mul(&field.add(&a, &b), &c), field.dot(&[a.clone(), b.clone()], &[c.clone(), c.clone()]));
        prop_assert_eq!(field.mul(&field.mul(&a, &b), &c), field.mul(&a, &field.mul(&b, &c)));
        prop_assert_eq!(field.sub(&field.add(&a, &b), &b), a.clone());
        prop_assert_eq!(field.inv(&b).map(|inverse| field.mul(&field.mul(&a, &b), &inverse)), (!b.is_zero()).then_some(a));
    }

    #[test]
    fn gcds_are_those_of_euclid(field in any_field(), seed: u64) {
        let (field, random) = (&field, &mut seeded(seed));
        let common = monic(field, random.within(0..=2) as usize, random);
        let [f, g] = [1, 2].map(|degree| dense::mul(field, &common, &monic(field, degree, random)));
        prop_assert_eq!(field.gcd(&f, &g), dense::gcd(field, &f, &g));
    }

    #[test]
    fn polynomials_of_elements_are_those_of_their_matrices(field in any_field(), seed: u64) {
        let (field, ground) = (&field, field.ground());
        let r = element(field, &mut seeded(seed));
        let rows: Vec<_> = field.matrix(&r).iter().map(|row| dense::padded(ground, &ground.cut(row), field.degree())).collect();
        let blocks: Vec<_> = charpoly_blocks(ground, &Matrix::from_rows(&rows)).collect();
        prop_assert_eq!(&field.minpoly(&r), &blocks[0]);
        prop_assert_eq!(field.charpoly(&r), dense::product(ground, &blocks));
    }

    #[test]
    fn planted_factors_are_found(field in any_field(), seed: u64) {
        let (field, random) = (&field, &mut seeded(seed));
        let mut planted = vec![(irreducible(field, random), 1), (monic(field, 1, random), random.within(1..=3) as usize)];
        let f = dense::product(field, &planted.iter().map(|(g, power)| dense::pow(field, g, *power)).collect::<Vec<_>>());
        let mut found: Vec<_> = univariate::factors(field, &f).into_iter().map(|g| (g.polynomial, g.multiplicity)).collect();
        planted.sort();
        found.sort();
        prop_assert_eq!(found, planted);
    }

    #[test]
    fn planted_factors_in_two_variables_are_found(field in any_field(), seed: u64) {
        let (field, random) = (&field, &mut seeded(seed));
        // Each has degree 1 in x, with coprime coefficients.
        let mut planted = [("x*y+1", "y"), ("x+y^2", "1")]
            .map(|(f, g)| read(field, "xy", f).add(field, &read(field, "xy", g).scale(field, &element(field, random))));
        let f = Sparse::product(field, &planted);
        prop_assert_eq!(&gcd(field, &f, &planted[0].pow(field, 2)), &planted[0]);
        let mut found: Vec<_> = factor(field, &f).unwrap().factors.into_iter().map(|g| g.polynomial).collect();
        planted.sort();
        found.sort();
        prop_assert_eq!(found, planted);
    }
}

#[test]
fn inseparable_polynomials_split_as_far_as_the_field_has_roots() {
    let field = function_field(2, "stu", "ab", "a^2+t, b^2+u");
    for (f, shape) in [
        ("y^2+t*u", vec![(1, 2)]),
        ("y^4+t", vec![(2, 2)]),
        ("y^4+s*t", vec![(4, 1)]),
        ("y^4+y^2+t^2+t", vec![(1, 2), (1, 2)]),
        ("y^3+t*a", vec![(1, 1), (2, 1)]),
    ] {
        let f = testing::polynomial(&field, f);
        let explained = factor::explain(&field, &f, &Options::default()).unwrap().result.factors;
        for factors in [univariate::factors(&field, &f), explained] {
            assert_eq!(
                factors.iter().map(|g| (dense::degree(&g.polynomial), g.multiplicity)).collect::<Vec<_>>(),
                shape
            );
        }
    }
}

/// The first primes that interpolation uses divide a numerator and a denominator.
#[test]
fn unlucky_primes_cost_only_time() {
    let field = function_field(0, "t", "a", "a^2-t");
    let primes: Vec<_> = crate::arith::primes::word_primes().take(3).map(|zp| zp.p()).collect();
    let r =
        read(&field, "", &format!("{}*t*a+{}*{}*t^2+1", primes[0], primes[1], primes[2])).to_dense(&field).remove(0);
    let scaled = field.mul(&r, &field.inv(&field.integer(&primes[0].into())).unwrap());
    for r in [r, scaled] {
        assert!(field.mul(&r, &field.inv(&r).unwrap()).is_one());
    }
}
