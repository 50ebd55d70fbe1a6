use std::convert::Infallible;

use proptest::prelude::*;
use rand::RngExt;

use super::*;
use crate::arith::{Random, Ring, seeded};
use crate::field::Field;
use crate::ideal::Ideal;
use crate::poly::{Order, OrderKind, Sparse, Term, dense};
use crate::testing::{self, cases};

fn polynomial(field: &Field, random: &mut Random) -> Polynomial {
    let term = |_| Term {
        monomial: (0..2).map(|_| random.random_range(0..3)).collect(),
        coefficient: testing::element(field, random),
    };
    Sparse::from_terms(field, (0..3).map(term).collect::<Vec<_>>())
}

fn fields() -> Vec<Field> {
    testing::all_fields().into_iter().filter(|field| field.degree() <= 2).collect()
}

proptest! {
    #![proptest_config(cases(3))]

    #[test]
    fn divisions_add_up_and_bases_are_the_engines(seed: u64) {
        let random = &mut seeded(seed);
        for (field, kind) in fields().iter().zip(OrderKind::ALL.into_iter().cycle()) {
            let (order, f) = (Order::new(kind, 2), polynomial(field, random).pow(field, 3));
            let divisors: Vec<_> = (0..2).map(|_| polynomial(field, random)).filter(|g| !g.is_zero()).collect();
            let Division { quotients, remainder } = divide(field, &order, &f, &divisors, &mut |_| true).unwrap();
            let leads: Vec<_> = divisors.iter().map(|g| &g.leading(&order).unwrap().monomial).collect();
            prop_assert!(remainder.terms().iter().all(|term| leads.iter().all(|lead| !lead.divides(&term.monomial))));
            let sum = quotients.iter().zip(&divisors).fold(remainder, |sum, (q, g)| sum.add(field, &q.mul(field, g)));
            prop_assert_eq!(sum, f);
            let reduced: Vec<_> = buchberger(field, &order, &divisors).unwrap().reduced.into_iter().map(|(_, g)| g).collect();
            prop_assert_eq!(reduced, Ideal::new(field, 2, divisors).basis(kind).to_vec());
        }
    }

    #[test]
    fn bezouts_identity_holds_with_the_least_degrees(seed: u64) {
        let random = &mut seeded(seed);
        for field in &fields() {
            let [common, f, g] = [2, 4, 3].map(|degree| testing::monic(field, degree, random));
            let [f, g] = [f, g].map(|rest| dense::mul(field, &rest, &common));
            let [d, u, v] = bezout(field, &f, &g);
            prop_assert_eq!(dense::add(field, &dense::mul(field, &u, &f), &dense::mul(field, &v, &g)), d.clone());
            prop_assert!(u.len() + d.len() <= g.len() && d.len() >= common.len());
        }
    }

    #[test]
    fn the_routes_to_a_determinant_agree(seed: u64) {
        let random = &mut seeded(seed);
        for field in &fields() {
            let multiply = |f: &Polynomial, g: &Polynomial| Ok::<_, Infallible>(f.mul(field, g));
            let rows: Vec<Vec<_>> = (0..3).map(|_| (0..3).map(|_| polynomial(field, random)).collect()).collect();
            prop_assert_eq!(matrices::by_minors(field, &rows, &multiply), matrices::by_elimination(field, rows, &multiply));
            let numbers: Vec<Vec<_>> = (0..5).map(|_| (0..5).map(|_| testing::element(field, random)).collect()).collect();
            let entry = |i: usize, j: usize| {
                let slope = if i == j { field.one() } else { field.zero() };
                Sparse::from_dense(field, 0, &[field.neg(&numbers[i][j]), slope])
            };
            let shifted = (0..5).map(|i| (0..5).map(|j| entry(i, j)).collect()).collect();
            let Ok(expected) = matrices::by_elimination(field, shifted, &multiply);
            prop_assert_eq!(matrices::charpoly(field, &numbers), expected.to_dense(field));
        }
    }
}
