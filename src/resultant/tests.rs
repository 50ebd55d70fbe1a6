use proptest::prelude::*;

use super::*;
use crate::arith::seeded;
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
