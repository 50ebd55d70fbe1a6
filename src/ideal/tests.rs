use proptest::prelude::*;
use rand::RngExt;

use super::*;
use crate::arith::Ring;
use crate::arith::{Random, seeded};
use crate::groebner::tests::{plain_basis, random_polynomial};
use crate::testing::{self, cases, field};

const GREVLEX: OrderKind = OrderKind::Grevlex;
const LIMIT: usize = 1000;

/// In x, y and z, as many as `variables`.
fn ideal(field: &Field, variables: usize, text: &str) -> Ideal {
    Ideal::new(field, variables, text.split(',').map(|f| testing::read(field, "xyz", f)).collect())
}

fn fields() -> Vec<Field> {
    let finite = [field(2, "", ""), field(3, "", ""), field(2, "a", "a^2+a+1"), field((1 << 89) - 1, "", "")];
    [field(0, "", ""), field(0, "a", "2*a^2+1"), field(0, "ab", "a^2-2, b^2-a")].into_iter().chain(finite).collect()
}

fn polynomial(field: &Field, degree: u32, random: &mut Random) -> Polynomial {
    random_polynomial(random, 2, degree, 4).map(field, |_| testing::element(field, random))
}

/// Zero-dimensional in two variables, often with several components and with multiple ones.
fn finite_ideal(field: &Field, random: &mut Random) -> Ideal {
    let mut equation = |variable: usize| {
        let mut factor = |degree| {
            let rest = polynomial(field, degree - 1, random);
            Sparse::term(field, Monomial::power(variable, degree), field.one()).add(field, &rest)
        };
        let (first, second) = (factor(1), factor(if field.degree() > 2 { 1 } else { 2 }));
        first.pow(field, random.random_range(0..3)).mul(field, &second)
    };
    let (f, g) = (equation(0), equation(1));
    // Without y in f, the ideal is a triangular set.
    let f = if random.random_bool(0.3) { f.coefficients_in(1).swap_remove(0) } else { f };
    Ideal::new(field, 2, vec![f, g])
}

fn shape(ideal: &Ideal) -> Vec<(usize, usize)> {
    ideal.decompose(GREVLEX, LIMIT).unwrap().iter().map(|c| (c.degree, c.multiplicity)).collect()
}

proptest! {
    #![proptest_config(cases(6))]

    #[test]
    fn bases_over_any_field_agree_with_buchberger(seed: u64) {
        let random = &mut seeded(seed);
        for field in fields() {
            let generators: Vec<_> = (0..2).map(|_| polynomial(&field, 2, random)).collect();
            let shared = Ideal::new(&field, 2, generators.clone());
            for kind in OrderKind::ALL {
                prop_assert_eq!(shared.basis(kind), plain_basis(&field, &Order::new(kind, 2), &generators));
            }
        }
    }

    #[test]
    fn operations_obey_their_laws(seed: u64) {
        let random = &mut seeded(seed);
        for field in fields().into_iter().filter(|field| field.degree() < 4) {
            let [i, j] = [2, 1].map(|degree| Ideal::new(&field, 2, (0..degree).map(|_| polynomial(&field, 2, random)).collect()));
            let (meet, quotient) = (i.intersection(&j), i.quotient(&j));
            prop_assert!(i.contains(meet.generators()) && j.contains(meet.generators()));
            prop_assert!(meet.contains(i.product(&j).generators()));
            prop_assert!(i.product(&j).contains(meet.product(&i.sum(&j)).generators()));
            prop_assert!(i.contains(quotient.product(&j).generators()) && quotient.contains(i.generators()));
            prop_assert!(i.product(&j).quotient(&j).contains(i.generators()));
        }
    }

    #[test]
    fn components_are_primary_and_intersect_to_the_ideal(seed: u64) {
        let random = &mut seeded(seed);
        for field in fields() {
            let whole = finite_ideal(&field, random);
            let components = whole.decompose(GREVLEX, LIMIT).unwrap();
            let meet = |part: fn(&Component) -> &Ideal| {
                components.iter().fold(whole.unit(), |all, component| all.intersection(part(component)))
            };
            prop_assert_eq!(meet(|c| &c.primary).basis(GREVLEX).to_vec(), whole.basis(GREVLEX));
            prop_assert_eq!(meet(|c| &c.prime).basis(GREVLEX).to_vec(), whole.radical(GREVLEX, LIMIT).unwrap().generators().to_vec());
            for Component { prime, primary, degree, multiplicity } in components {
                let names = ["x".to_owned(), "y".to_owned()];
                let quotient = crate::tower::Quotient { base: &field, names: &names, generators: prime.generators(), order: GREVLEX };
                prop_assert_eq!(crate::tower::declare(&quotient, LIMIT).unwrap().degree(), degree * field.degree());
                let powers: Vec<_> = prime.generators().iter().map(|g| g.pow(&field, multiplicity as u32)).collect();
                prop_assert!(prime.contains(primary.generators()) && primary.contains(&powers));
            }
        }
    }
}

#[test]
fn components_that_no_linear_form_separates_or_generates() {
    let (rationals, binary) = (field(0, "", ""), field(2, "", ""));
    assert_eq!(shape(&ideal(&binary, 3, "x^2-x, y^2-y, z^2-z")), [(1, 1); 8]);
    assert_eq!(shape(&ideal(&binary, 3, "x^2+x+1, y^2+y+1, z^4+z^2+1")), [(2, 2); 4]);
    assert_eq!(shape(&ideal(&rationals, 3, "x^2, y^2, z^2")), [(1, 8)]);
    assert_eq!(shape(&ideal(&rationals, 2, "x^4-4*x^2+4, x^2*y^2-2*x^2-2*y^2+4, y^4-4*y^2+4")), [(2, 3); 2]);
    assert_eq!(shape(&ideal(&rationals, 3, "x^2+y+z-1, x+y^2+z-1, x+y+z^2-1")), [(1, 2), (1, 2), (1, 2), (2, 1)]);
}

#[test]
fn other_dimensions_are_refused() {
    let rationals = field(0, "", "");
    let refusal = |text| ideal(&rationals, 2, text).decompose(GREVLEX, LIMIT).err();
    assert_eq!(refusal("x*y"), Some(QuotientError::Infinite(1)));
    assert_eq!(refusal("0"), Some(QuotientError::Infinite(2)));
    assert_eq!(refusal("x^100000-2, y^100000-3"), Some(QuotientError::TooLarge));
    assert_eq!(shape(&ideal(&rationals, 2, "x, x+1")), []);
}

#[test]
fn elimination_finds_the_twisted_cubic_and_huge_powers_reduce() {
    let rationals = field(0, "", "");
    let curve = ideal(&rationals, 3, "y-x^2, z-x^3");
    assert_eq!(curve.eliminate(&[0]).generators(), ideal(&rationals, 2, "x^3-y^2").generators());
    assert_eq!(curve.extent(), Some(Extent { dimension: 1, degree: 3u8.into() }));
    assert!(ideal(&rationals, 2, "x^2+x+1").contains(&[testing::read(&rationals, "xy", "x^9000001*y-x*y")]));
}

#[test]
fn each_basis_is_computed_once() {
    let (whole, before) = (ideal(&field(0, "", ""), 2, "x^2+y^2-1, x*y-1"), crate::groebner::COMPUTED.get());
    for kind in [GREVLEX, OrderKind::Lex, GREVLEX, OrderKind::Lex] {
        assert!(!whole.clone().basis(kind).is_empty());
    }
    assert_eq!(crate::groebner::COMPUTED.get(), before + 1);
    assert_eq!(whole.cached_orders().collect::<Vec<_>>(), [GREVLEX, OrderKind::Lex]);
}

#[test]
fn components_survive_primes_that_merge_them() {
    let rationals = field(0, "", "");
    let p: num_bigint::BigInt =
        crate::arith::primes::word_primes().take(2).map(|zp| num_bigint::BigInt::from(zp.p())).product();
    let read = |text: &str| testing::read(&rationals, "xy", text);
    let cubic = read("y^3-x-2");
    let shifted = cubic.add(&rationals, &read(&p.to_string()));
    for (power, expected) in [(1, [(6, 1), (6, 1)]), (2, [(6, 1), (6, 2)])] {
        let product = cubic.pow(&rationals, power).mul(&rationals, &shifted);
        let whole = Ideal::new(
            &rationals,
            2,
            vec![read("x^2-y-1").add(&rationals, &product), product.add(&rationals, &read("2*x^2-2*y-2"))],
        );
        assert_eq!(shape(&whole), expected);
        assert_eq!(whole.radical(GREVLEX, LIMIT).unwrap().extent().unwrap().degree, 12u8.into());
    }
}
