use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use rand::RngExt;

use super::ball::{Ball, Plane};
use super::{Complex, RealRoots, Roots, roots, round, values};
use crate::arith::{Ring, seeded};
use crate::field::{Element, Field};
use crate::poly::dense;
use crate::testing::{element, field, number_fields, polynomial, read};

fn shown(values: &[Complex]) -> Vec<String> {
    let part = |part: &super::Decimal| {
        if part.is_zero() { "0".into() } else { format!("{}e{}", part.mantissa, part.exponent) }
    };
    values.iter().map(|value| format!("{} {}", part(&value.re), part(&value.im))).collect()
}

fn roots_of(text: &str, digits: usize) -> Vec<String> {
    shown(&roots(&polynomial(&Field::rationals(), text), digits))
}

#[test]
fn parts_that_are_exactly_zero_are_told_from_tiny_ones() {
    assert_eq!(roots_of("y^4-2", 5), ["-11892e-4 0", "11892e-4 0", "0 11892e-4", "0 -11892e-4"]);
    assert_eq!(roots_of("y", 5), ["0 0"]);
    // The roots are 10^-100 ± i and 1 ± 10^-100 i.
    let [small, large] = [100, 200].map(|power| BigInt::from(10).pow(power));
    let one_more = &large + 1;
    assert_eq!(roots_of(&format!("{large}*y^2-{}*y+{one_more}", small * 2), 2), ["10e-101 10e-1", "10e-101 -10e-1"]);
    assert_eq!(roots_of(&format!("{large}*y^2-{}*y+{one_more}", &large * 2), 2), ["10e-1 10e-101", "10e-1 -10e-101"]);
}

#[test]
fn ties_go_away_from_zero_and_near_ties_do_not() {
    let k = field(0, "is", "i^2+1,s^2-2");
    let (i, s) = (k.generator(0), k.generator(1));
    let ratio = |above: BigInt, below: BigInt| k.ratio(&BigRational::new(above, below)).unwrap();
    let distinct = |r: Element, digits| {
        let mut all = shown(&values(&k, &r, digits));
        all.sort();
        all.dedup();
        all
    };
    let (tie, hair) = (ratio(15.into(), 100.into()), ratio(1.into(), BigInt::from(10).pow(90)));
    assert_eq!(distinct(k.neg(&tie), 1), ["-2e-1 0"]);
    assert_eq!(distinct(ratio(995.into(), 100.into()), 2), ["10e0 0"]);
    assert_eq!(distinct(k.add(&tie, &k.mul(&i, &s)), 1), ["2e-1 -1e0", "2e-1 1e0"]);
    assert_eq!(distinct(k.add(&s, &k.mul(&i, &tie)), 1), ["-1e0 -2e-1", "-1e0 2e-1", "1e0 -2e-1", "1e0 2e-1"]);
    // These two are each other's mirror images in the tie, and neither lies on it.
    assert_eq!(distinct(k.add(&tie, &k.mul(&hair, &s)), 1), ["1e-1 0", "2e-1 0"]);
}

#[test]
fn clustered_roots_are_separated() {
    // Mignotte's polynomial has two real roots within 10^-100 of 10^-10.
    let close = roots_of("y^20-200000000000000000000*y^2+40000000000*y-2", 103);
    assert_eq!(close.iter().filter(|root| root.ends_with(" 0")).count(), 4);
    assert_eq!(close[1], format!("{}293e-113 0", "9".repeat(100)));
    assert_eq!(close[2], format!("1{}71e-112 0", "0".repeat(100)));

    // (y - 1)^12 = 2/10^1200
    let q = Field::rationals();
    let tiny = q.ratio(&BigRational::new(2.into(), BigInt::from(10).pow(1200))).unwrap();
    let cluster = shown(&roots(&dense::sub(&q, &dense::pow(&q, &polynomial(&q, "y-1"), 12), &[tiny]), 3));
    assert_eq!(cluster.iter().filter(|root| *root == "100e-2 0").count(), 2);
    assert!(cluster.contains(&"100e-2 106e-102".to_owned()));
}

#[test]
fn every_element_is_embedded_in_the_same_order() {
    let (plane, mut random) = (Plane { precision: 200 }, seeded(1));
    let disc = |value: &Complex| {
        let scale = BigInt::from(1) << plane.precision;
        let [re, im] = [&value.re, &value.im].map(|part| (part.ratio() * &scale).to_integer());
        Ball { radius: (re.abs() + im.abs()) / BigInt::from(10).pow(24) + 2, re, im }
    };
    for k in number_fields() {
        let (a, b) = (element(&k, &mut random), element(&k, &mut random));
        let [a, b, product] = [&a, &b, &k.mul(&a, &b)].map(|r| values(&k, r, 25));
        assert_eq!(product.len(), k.degree());
        for ((a, b), product) in a.iter().zip(&b).zip(&product) {
            assert!(plane.mul(&disc(a), &disc(b)).touches(&disc(product)), "{k:?}");
        }
    }
}

#[test]
fn real_roots_are_those_of_the_complex_roots_that_are_real() {
    let (q, mut random) = (Field::rationals(), seeded(2));
    for case in 0..150 {
        // Rational roots fall on the ends of the intervals, and a small last change makes clusters of the repeated ones.
        let mut factor =
            |length| (0..length).map(|_| q.small(random.random_range(-6..=6))).chain([q.small(1 + case % 4)]).collect();
        let factors: [Vec<Element>; 5] = [1, 1, 1, 2, case % 20].map(&mut factor);
        let mut f = dense::product(&q, &factors);
        if case % 3 == 0 {
            f = dense::scale(&q, &dense::mul(&q, &f, &factors[3]), &q.integer(&(BigInt::from(1) << case)));
            f[0] = q.add(&f[0], &q.one());
        }
        let f = q.exact_quo(&f, &q.gcd(&f, &dense::derivative(&q, &f))).unwrap();
        let mut all = Roots::isolate(&f);
        let rounded = round(&f, 5, |plane| all.discs(plane));
        let plane = Plane { precision: 700 };
        let all = all.discs(plane);
        let real = RealRoots::isolate(q.join(&f).numerators()).discs(plane);
        assert!(real.iter().all(|disc| disc.radius.bits() <= 3));
        let mut places: Vec<_> = real.iter().map(|disc| disc.place_among(&all).unwrap()).collect();
        places.sort_unstable();
        assert_eq!(places, (0..all.len()).filter(|&i| rounded[i].im.is_zero()).collect::<Vec<_>>(), "case {case}");
    }
}

#[test]
fn roots_that_agree_in_many_digits_are_still_in_order() {
    for exponent in [80, 81, 200, 301] {
        let near = |sign| format!("10^{exponent}*y^2-2*10^{exponent}*y+10^{exponent}{sign}2");
        let k = field(0, "y", &near('-'));
        let [low, high] = &values(&k, &k.generator(0), 200)[..] else { panic!() };
        assert!(low.re.ratio() < high.re.ratio());
    }
    // The real parts are 1 ± 10^-40 √2, and the smaller one comes with the larger imaginary part.
    let k = field(0, "is", "i^2+1, s^2-2");
    let large = k.integer(&BigInt::from(10).pow(40));
    let r = read(&k, "", "10^40+s+3*10^40*i-10^40*i*s").to_dense(&k).remove(0);
    let listed = roots(&k.minpoly(&k.mul(&r, &k.inv(&large).unwrap())), 50);
    assert!(listed[0].re == listed[1].re && listed[1].re.ratio() < listed[2].re.ratio());
}

#[test]
fn horners_rule_holds_the_value_and_keeps_its_precision() {
    // The point is just inside the unit circle, on a diagonal, where the sum of its parts is largest.
    let (part, scale, degree) = (BigInt::from(46_340), 16, 400);
    for precision in [40, 300] {
        let (plane, f) = (Plane { precision }, vec![BigInt::from(1); degree as usize + 1]);
        let at = Ball::point(&part << (precision - scale), &part << (precision - scale));
        let value = plane.taylor(&f, &at, 1).remove(0);
        let step = |(re, im): (BigInt, BigInt), k: u64| {
            (&part * (&re - &im) + (BigInt::from(1) << (scale * k)), &part * (re + im))
        };
        let (re, im) = (1..=degree).fold((BigInt::from(1), BigInt::ZERO), step);
        assert!(value.touches(&plane.import(&Ball::point(re, im), Plane { precision: scale * degree })));
        assert!(value.radius.bits() < 16, "{}", value.radius);
    }
}
