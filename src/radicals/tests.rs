use num_bigint::BigInt;
use num_rational::BigRational;

use super::*;
use crate::complex::Plane;

fn root(radicals: &Radicals, name: &str, radicand: Number, index: u32) -> Number {
    let is_negative = sign(&radicand) == Some(std::cmp::Ordering::Less);
    radicals.number(name, Radical::Root { radicand, index, is_negative }, 100).unwrap()
}

#[test]
fn the_discs_of_generators_satisfy_their_equations_and_shrink() {
    let (radicals, rationals) = (Radicals::default(), Field::rationals());
    for radicand in [BigInt::from(-3), BigInt::from(10).pow(400) + 1] {
        let inner = root(
            &radicals,
            &format!("r({radicand})"),
            Number { value: rationals.integer(&radicand), field: rationals.clone() },
            3,
        );
        let tiny =
            Number { value: inner.field.inv(&inner.field.add(&inner.value, &inner.field.one())).unwrap(), ..inner };
        let outer = root(&radicals, "s", tiny, 2);
        let tangent = radicals.number("t", Radical::Tangent(BigRational::new(2.into(), 5.into())), 100).unwrap();
        let field = radicals.compositum(&outer.field, &tangent.field, 100).unwrap().target;
        let plane = Plane { precision: 4000 };
        let point = embedding(&field, plane);
        assert!(point.iter().all(|ball| ball.radius.bits() < 3000));
        for equation in field.groebner_basis() {
            assert!(equation.evaluate(&plane, &point, |c| plane.integer(c)).may_vanish());
        }
    }
}

#[test]
fn powers_come_out_from_under_a_root() {
    let ratio = |above: i64, below: i64| BigRational::new(above.into(), below.into());
    for (radicand, index, outside, inside) in [
        (ratio(-72, 1), 2, ratio(6, 1), ratio(-2, 1)),
        (ratio(3, 8), 2, ratio(1, 4), ratio(6, 1)),
        (ratio(1, 4), 3, ratio(1, 2), ratio(2, 1)),
        (ratio(64, 3), 5, ratio(2, 1), ratio(2, 3)),
        (ratio(5 * 1_000_003 * 1_000_003, 1), 2, ratio(1_000_003, 1), ratio(5, 1)),
    ] {
        let simplified = without_powers(&radicand, index);
        assert_eq!((simplified.outside, simplified.inside), (outside, inside));
    }
}
