use num_bigint::BigInt;
use proptest::prelude::*;

use super::*;
use crate::arith::{Fractions, Ring, primes, seeded};
use crate::poly::dense;
use crate::testing::{all_fields, cases, element, field, monic, polynomial};

/// Berkowitz's division-free characteristic polynomial, on the exact matrix.
fn plain_charpoly(algebra: &Algebra, r: &Element) -> Vec<Element> {
    let entries = |row: &Element| (0..algebra.degree()).map(|j| algebra.ratio(&row.coordinate(j)).unwrap()).collect();
    let matrix: Vec<Vec<Element>> = algebra.matrix(r).iter().map(entries).collect();
    let mut descending = vec![algebra.one()];
    for k in 0..matrix.len() {
        let mut column: Vec<Element> = matrix[..k].iter().map(|row| row[k].clone()).collect();
        let mut toeplitz = vec![algebra.one(), algebra.neg(&matrix[k][k])];
        for _ in 0..k {
            toeplitz.push(algebra.neg(&algebra.dot(&matrix[k], &column)));
            column = matrix[..k].iter().map(|row| algebra.dot(row, &column)).collect();
        }
        descending = dense::mul_low(algebra, &descending, &toeplitz, k + 2);
    }
    dense::reversed(&descending)
}

proptest! {
    #![proptest_config(cases(6))]

    #[test]
    fn field_axioms(seed: u64) {
        let random = &mut seeded(seed);
        for k in all_fields() {
            let [a, b, c] = [(); 3].map(|()| element(&k, random));
            prop_assert_eq!(k.mul(&k.mul(&a, &b), &c), k.mul(&a, &k.mul(&c, &b)));
            prop_assert_eq!(k.mul(&a, &k.add(&b, &c)), k.add(&k.mul(&a, &b), &k.mul(&a, &c)));
            prop_assert_eq!(k.add(&k.sub(&a, &b), &b), a.clone());
            prop_assert_eq!(k.inv(&a).map(|inverse| k.mul(&a, &inverse)), (!a.is_zero()).then(|| k.one()));
            prop_assert_eq!(k.norm(&k.mul(&a, &b)), k.mul(&k.norm(&a), &k.norm(&b)));
        }
    }

    #[test]
    fn shortcuts_to_lowest_terms_agree_with_a_gcd_for_each_element(seed: u64) {
        let random = &mut seeded(seed);
        let mut smooth = || -> BigInt {
            let powers = [2, 3, 1_000_003, (1i64 << 61) - 1].map(|p| BigInt::from(p).pow(random.below(5) as u32));
            powers.iter().product::<BigInt>() * random.within(-3..=3)
        };
        for k in all_fields().iter().filter(|k| k.is_over_rationals()) {
            let denominator = (smooth() | BigInt::from(4)) * BigInt::from(1_000_003 * 6).pow(7);
            let rows: Vec<Vec<BigInt>> = (0..35).map(|_| (0..k.degree().min(4)).map(|_| smooth()).collect()).collect();
            let plain = |numerators, denominator| k.element(Fractions { numerators, denominator });
            let elements: Vec<_> = rows.iter().map(|row| plain(row.clone(), denominator.clone())).collect();
            prop_assert_eq!(&k.elements(rows.clone(), &denominator), &elements);
            let whole: Vec<_> = rows.into_iter().map(|row| plain(row, 1.into())).collect();
            prop_assert_eq!(k.divide_all(&whole, &k.integer(&denominator)), Some(elements.clone()));
            for a in elements {
                let (top, bottom) = (smooth(), smooth() | BigInt::from(2));
                let expected = plain(a.numerators().iter().map(|n| n * &top).collect(), a.denominator() * &bottom);
                prop_assert_eq!(k.mul(&a, &plain(vec![top], bottom)), expected);
            }
        }
    }

    #[test]
    fn the_modular_charpoly_matches_a_plain_one(seed: u64) {
        let random = &mut seeded(seed);
        for k in all_fields().iter().filter(|k| k.degree() <= 8) {
            let linear = monic(k, 1, random);
            // The second algebra has nilpotents.
            for f in [monic(k, 2, random), dense::mul(k, &linear, &linear)] {
                let algebra = k.extended(&f);
                for r in [k.join(&monic(k, 1, random)), element(k, random)] {
                    let (charpoly, minpoly) = (algebra.charpoly(&r), algebra.minpoly(&r));
                    prop_assert_eq!(&charpoly, &plain_charpoly(&algebra, &r));
                    prop_assert_eq!(algebra.trace(&r), k.neg(&charpoly[algebra.degree() - 1]));
                    prop_assert!(k.exact_quo(&charpoly, &minpoly).is_some());
                    prop_assert!(dense::evaluate(&algebra, &minpoly, &r).is_zero());
                }
            }
        }
    }

    #[test]
    fn a_planted_gcd_is_found(seed: u64) {
        let random = &mut seeded(seed);
        for k in all_fields() {
            let (common, f) = (monic(&k, 3, random), monic(&k, 2, random));
            let g = dense::add(&k, &dense::mul(&k, &f, &monic(&k, 1, random)), &[k.one()]);
            prop_assert_eq!(k.gcd(&dense::mul(&k, &f, &common), &dense::mul(&k, &g, &common)), common);
        }
    }
}

#[test]
fn the_very_primes_in_use_may_be_bad() {
    let bad = primes::word_primes().take(4).map(|zp| zp.p().to_string()).collect::<Vec<_>>().join("*");
    // They ramify in the first field, divide a denominator in the second, and leave the third alone.
    for equation in [format!("a^2-{bad}"), format!("{bad}*a^2-1"), "a^2-2".to_owned()] {
        let k = field(0, "a", &equation);
        let read = |text: &str| polynomial(&k, &text.replace('P', &bad));
        let [f, g] = [read("y+1"), read("y+1+P")].map(|h| dense::mul(&k, &h, &read("P*y+a")));
        assert_eq!(k.gcd(&f, &g), k.monic(&read("P*y+a")));
        let r = &read("P*a+P")[0];
        assert!(k.mul(r, &k.inv(r).unwrap()).is_one());
        // Modulo those primes r is 0, which is also what its first images suggest.
        assert_eq!(k.charpoly(r), plain_charpoly(&k, r));
        assert_eq!(k.minpoly(r), k.charpoly(r));
    }
}

#[test]
fn an_element_is_the_same_in_a_field_above() {
    let below = field(0, "ab", "a^2+1, b^2+a");
    let above = below.with_root("c", &polynomial(&below, "y^3-b-2"));
    let [a, b] = [0, 1].map(|variable| below.generator(variable));
    assert_eq!((above.generator(0), above.mul(&a, &b)), (a.clone(), below.mul(&a, &b)));
    assert!(above.contains(&below) && above.contains(&Field::rationals()) && !below.contains(&above));
}
