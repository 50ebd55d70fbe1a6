use super::*;
use crate::arith::Ring;
use crate::field::Field;
use crate::groebner::reduced_basis;
use crate::poly::{Order, OrderKind};
use crate::testing::{field, read, try_extension};

#[test]
fn zero_divisors_are_nonzero_with_product_zero() {
    let quotients = [
        (0, "a", "a^2-1"),
        (0, "a", "a^4-4*a^2+4"),
        (0, "ab", "a^2-2, b^2-8"),
        (0, "ab", "a^2-b, b^2"),
        (0, "ab", "a^2, a*b, b^2"),
        (0, "ab", "a^2+b^2-5, a*b-2"),
        (2, "ab", "a^2+a+1, b^2+b+1"),
        (2, "ab", "a^2+a, a*b, b^2+b"),
    ];
    for (p, names, equations) in quotients {
        let k = field(p, "", "");
        let Err(DeclareError::ZeroDivisors([a, b])) = try_extension(&k, names, equations) else {
            panic!("{equations} is not a field");
        };
        let basis = |extra| {
            let all: Vec<_> =
                equations.split(',').map(|f| read(&k, names, f)).chain(extra).map(|f| k.flatten(&f)).collect();
            reduced_basis(k.characteristic(), &Order::new(OrderKind::Grevlex, names.len()), &all, None)
        };
        assert_eq!(basis(Some(a.mul(&k, &b))), basis(None), "{equations}");
        assert!(basis(Some(a)) != basis(None) && basis(Some(b)) != basis(None), "{equations}");
    }
}

#[test]
fn other_quotients_are_refused_with_their_reason() {
    let q = Field::rationals();
    assert_eq!(try_extension(&q, "a", "a^2-2, a-1"), Err(DeclareError::UnitIdeal));
    assert_eq!(try_extension(&q, "ab", "a^2-2"), Err(DeclareError::FreeVariable(1)));
    assert_eq!(try_extension(&q, "abc", "a^100000-2, b^100000-3, c^10-5"), Err(DeclareError::TooLarge));
}

#[test]
fn galois_fields_have_the_order_asked_for() {
    let order = |base: u128, exponent| galois_field(&base.into(), exponent, "a", 1000);
    for (base, exponent, p, degree) in
        [(2, 100, 2, 100), (729, 2, 3, 12), (7, 1, 7, 1), ((1 << 89) - 1, 3, (1u128 << 89) - 1, 3)]
    {
        let k = order(base, exponent).unwrap();
        assert_eq!((k.characteristic(), k.degree()), (&p.into(), degree));
        let a = k.basis_element(degree.min(2) - 1);
        assert!(k.pow_big(&a, &(k.characteristic().magnitude().pow(degree as u32) - 1u32)).is_one());
    }
    assert!([0, 1, 6, 36].iter().all(|base| order(*base, 1) == Err(DeclareError::NotPrimePower)));
}
