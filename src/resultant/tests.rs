use proptest::prelude::*;

use super::*;
use crate::arith::{Random, primes, seeded};
use crate::poly::{Monomial, Term};
use crate::testing::{self, cases};

proptest! {
    #![proptest_config(cases(3))]

    #[test]
    fn resultants_and_discriminants_are_products_over_the_roots(seed: u64) {
        let random = &mut seeded(seed);
        for field in testing::small_fields() {
            for (count, has_parameter) in [(1, false), (3, false), (4, false), (2, true), (3, true)] {
                let mut value = || {
                    let parameter = Sparse::variable(&field, 1).scale(&field, &testing::element(&field, random));
                    let constant = Sparse::constant(&field, testing::element(&field, random));
                    if has_parameter { constant.add(&field, &parameter) } else { constant }
                };
                let (y, zeros) = (Sparse::variable(&field, 0), (0..count).map(|_| value()).collect::<Vec<_>>());
                let product = |factors: Vec<Sparse<Element>>| Sparse::product(&field, &factors);
                let f = product(zeros.iter().map(|zero| y.sub(&field, zero)).collect());
                let g = y.pow(&field, 3).mul(&field, &value()).add(&field, &y).add(&field, &value());
                let values = zeros.iter().map(|zero| g.substituted(&field, 0, zero)).collect();
                prop_assert_eq!(resultant(&field, &f, &g, 0), product(values));
                let gaps = (0..count).flat_map(|i| (0..i).map(move |j| (i, j)));
                let squares = gaps.map(|(i, j)| zeros[i].sub(&field, &zeros[j]).pow(&field, 2)).collect();
                prop_assert_eq!(discriminant(&field, &f, 0), product(squares));
            }
        }
    }
}

/// Of this degree in variable 0, with a leading coefficient that vanishes at points of the grid and modulo its primes.
fn planted(field: &Field, degree: u32, parameters: usize, random: &mut Random) -> Polynomial {
    let mut term = |power: u32| {
        let monomial = [power].into_iter().chain((0..parameters).map(|_| random.below(2) as u32)).collect();
        Term { monomial, coefficient: testing::element(field, random) }
    };
    let lower = Sparse::from_terms(field, (0..4 * degree).map(|i| term(i / 4)));
    let prime = field.integer(&primes::word_primes().next().unwrap().p().into());
    let lead = Sparse::variable(field, 1).sub(field, &Sparse::constant(field, field.one())).scale(field, &prime);
    lower.add(field, &lead.mul(field, &Sparse::variable(field, 0).pow(field, degree)))
}

#[test]
fn the_grid_and_the_minors_agree_with_the_subresultants() {
    let random = &mut seeded(1);
    let fields = [(0, "", ""), (0, "a", "2*a^2+1"), (3, "", ""), (101, "a", "a^2-2"), ((1 << 89) - 1, "", "")];
    for field in fields.map(|(p, names, equations)| testing::field(p, names, equations)) {
        for (m, n, parameters) in [(3, 3, 1), (5, 3, 1), (4, 3, 2)] {
            let [f, g] = [m, n].map(|degree| planted(&field, degree, parameters, random));
            let (a, b) = (f.coefficients_in(0), g.coefficients_in(0));
            let expected = by_subresultants(&field, a.clone(), b.clone());
            assert_eq!(minors::resultant(&field, &a, &b), expected);
            assert_eq!(by_grid(&field, &f, &g, 0).as_ref(), Some(&expected));
            assert_eq!(by_grid(&field, &g, &f, 0), Some(if m * n % 2 == 1 { expected.neg(&field) } else { expected }));
        }
    }
}

#[test]
fn the_generic_discriminants_have_their_known_numbers_of_terms() {
    let field = Field::rationals();
    for (n, terms) in [(2, 2), (3, 5), (4, 16), (5, 59), (6, 246)] {
        let term = |i: u32| Term {
            monomial: Monomial::power(i as usize + 1, 1).with_exponent(0, i),
            coefficient: field.one(),
        };
        assert_eq!(discriminant(&field, &Sparse::from_terms(&field, (0..=n).map(term)), 0).terms().len(), terms);
    }
}
