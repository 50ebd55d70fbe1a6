//! Radicals that a field holds, or lacks, for a reason that needs no factoring.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use crate::arith::{Ring, integer};
use crate::field::{Element, Field, Radical};
use crate::work;

/// The fraction of a full turn that a root of unity or a cosine belongs to.
fn turn(radical: &Radical) -> Option<BigRational> {
    match radical {
        Radical::Unity(order) => Some(BigRational::new(BigInt::one(), (*order).into())),
        Radical::Cosine(angle) => Some(angle / BigInt::from(2)),
        _ => None,
    }
}

/// A root of unity or a cosine whose angle is a multiple of a generator's, give or take half a turn.
pub fn by_multiple_angle(field: &Field, radical: &Radical) -> Option<Element> {
    let wanted = turn(radical)?;
    let opposite = &wanted + BigRational::new(1.into(), 2.into());
    field.tower().find_map(|step| {
        let (own, generator) = (step.radical()?, field.generator(step.variables() - 1));
        let angle = turn(own)?;
        let (order, unit) = (angle.denom(), integer::inverse(angle.numer(), angle.denom())?);
        let (steps, sign) =
            [(&wanted * order, 1), (&opposite * order, -1)].into_iter().find(|(steps, _)| steps.is_integer())?;
        let multiple = (steps.to_integer() * unit % order).to_u64()?;
        let value = match (own, radical) {
            (Radical::Unity(_), Radical::Unity(_)) => field.pow(&generator, multiple),
            (Radical::Unity(order), _) => {
                let sum =
                    field.add(&field.pow(&generator, multiple), &field.pow(&generator, u64::from(*order) - multiple));
                field.mul(&sum, &field.inv(&field.small(2))?)
            }
            (_, Radical::Unity(_)) => return None,
            _ => chebyshev(field, multiple, &generator),
        };
        Some(field.mul(&value, &field.small(sign)))
    })
}

/// cos(nθ) from cos θ, by cos((a + b)θ) = 2·cos(aθ)·cos(bθ) - cos((a - b)θ).
fn chebyshev(field: &Field, n: u64, cosine: &Element) -> Element {
    let sum_rule =
        |a: &Element, b: &Element, difference: &Element| field.sub(&field.mul(&field.add(a, a), b), difference);
    let (mut low, mut high) = (field.one(), cosine.clone());
    for bit in (0..u64::BITS - n.leading_zeros()).rev() {
        work::poll();
        let middle = sum_rule(&low, &high, cosine);
        (low, high) = match n >> bit & 1 {
            0 => (sum_rule(&low, &low, &field.one()), middle),
            _ => (middle, sum_rule(&high, &high, &field.one())),
        };
    }
    low
}

/// The factors of y^2 - d, if `radical` is the square root of a whole number d and every generator of the field is
/// one too. By Kummer's theory it splits exactly when d is a square times the square of a standard monomial.
pub fn square_root_factors(field: &Field, radical: &Radical) -> Option<Vec<Vec<Element>>> {
    let d = radical.square()?;
    let mut squares = field
        .tower()
        .filter(|step| step.parent().is_some())
        .map(|step| step.radical()?.square())
        .collect::<Option<Vec<_>>>()?;
    squares.reverse();
    let root = field.basis().iter().enumerate().find_map(|(position, monomial)| {
        work::poll();
        let square: BigInt = monomial.variables().map(|variable| squares[variable]).product();
        let product = Some(d * &square).filter(|product| *product > BigInt::ZERO)?;
        let root = Some(product.sqrt()).filter(|root| root * root == product)?;
        Some(field.mul(&field.ratio(&integer::ratio(&root, &square))?, &field.basis_element(position)))
    });
    Some(match root {
        Some(root) => vec![vec![field.neg(&root), field.one()], vec![root, field.one()]],
        None => vec![vec![field.integer(&-d), field.zero(), field.one()]],
    })
}
