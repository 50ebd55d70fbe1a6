//! The equations that radicals satisfy.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{TooLarge, irreducible_factors};
use crate::arith::{Integers, Ring, primes};
use crate::field::{Element, Field, Number, Radical};
use crate::number_theory::{cyclotomic, remove_factor, totient};
use crate::poly::dense;
use crate::work;

/// Powers of the primes below this are taken out from under a root.
const SMALL_PRIMES: u64 = 1000;

/// Monic irreducible polynomials, one of which the radical satisfies: over the field of its radicand, or else over Q.
pub fn factors(radical: &Radical, max_degree: usize) -> Result<Vec<Vec<Element>>, TooLarge> {
    let rationals = Field::rationals();
    let over_q = |f: &[BigInt]| rationals.monic(&dense::map(&rationals, f, |c| rationals.integer(c)));
    let allow = |degree: u64| if degree > max_degree as u64 { Err(TooLarge) } else { Ok(()) };
    Ok(match radical {
        Radical::Root { radicand: Number { field, value }, index, .. } => {
            allow((*index).into())?;
            irreducible_factors(field, &dense::inflate(field, &[field.neg(value), field.one()], *index as usize))
        }
        Radical::Unity(order) => {
            allow(totient((*order).into()))?;
            vec![over_q(&cyclotomic((*order).into()))]
        }
        Radical::Cosine(angle) => {
            let order = denominator(&(angle / BigInt::from(2)))?;
            allow(totient(order) / 2)?;
            vec![over_q(&cosine_polynomial(order))]
        }
        Radical::Tangent(angle) => {
            let order = denominator(angle)?;
            allow(totient(order) / 2)?;
            irreducible_factors(&rationals, &over_q(&tangent_polynomial(order)))
        }
        Radical::Number(Number { field, value }) => vec![field.minpoly(value)],
    })
}

fn denominator(angle: &BigRational) -> Result<u64, TooLarge> {
    angle.denom().to_u32().map(u64::from).ok_or(TooLarge)
}

/// A multiple of the minimal polynomial of cos(2π/order), for an order above 2. The cyclotomic polynomial is
/// symmetric, and z^k + z^-k is twice the k-th Chebyshev polynomial at that cosine.
fn cosine_polynomial(order: u64) -> Vec<BigInt> {
    let symmetric = cyclotomic(order);
    let upper_half = &symmetric[symmetric.len() / 2..];
    let twice_x = [BigInt::zero(), BigInt::from(2)];
    let (mut previous, mut current) = (vec![BigInt::from(2)], twice_x.to_vec());
    let mut sum = dense::trimmed(&Integers, upper_half[..1].to_vec());
    for coefficient in &upper_half[1..] {
        work::poll();
        sum = dense::add(&Integers, &sum, &dense::scale(&Integers, &current, coefficient));
        let next = dense::sub(&Integers, &dense::mul(&Integers, &current, &twice_x), &previous);
        previous = std::mem::replace(&mut current, next);
    }
    sum
}

/// The imaginary part of (1 + it)^n, whose roots are the tangents of the multiples of π/n.
fn tangent_polynomial(n: u64) -> Vec<BigInt> {
    let mut binomial = BigInt::one();
    let coefficient = |k: u64| {
        work::poll();
        let signed = &binomial * [0, 1, 0, -1][k as usize % 4];
        binomial = &binomial * (n - k) / (k + 1);
        signed
    };
    dense::trimmed(&Integers, (0..=n).map(coefficient).collect())
}

/// A root written as `outside` times the root of `inside`.
pub struct Simplified {
    /// Positive.
    pub outside: BigRational,
    pub inside: BigRational,
}

/// Takes the powers that are easy to find out from under the root of a nonzero rational number. A square root or a
/// cube root loses its denominator too; a higher one would swell.
pub fn without_powers(radicand: &BigRational, index: u32) -> Simplified {
    let [(above, mut numerator), (mut below, mut denominator)] =
        [radicand.numer(), radicand.denom()].map(|part| split_power(part, index));
    if index <= 3 && !denominator.is_one() {
        let (extra, rest) = split_power(&denominator.pow(index - 1), index);
        (numerator, below) = (numerator * rest, below * &denominator / extra);
        denominator = BigInt::one();
    }
    Simplified { outside: BigRational::new(above, below), inside: BigRational::new_raw(numerator, denominator) }
}

/// A positive `base` and a `rest` with n = base^index * rest.
fn split_power(n: &BigInt, index: u32) -> (BigInt, BigInt) {
    let (mut base, mut kept, mut rest) = (BigInt::one(), n.signum(), n.abs());
    for p in primes::from(2).map(|zp| zp.p()).take_while(|&p| p < SMALL_PRIMES) {
        if rest.is_one() {
            break;
        }
        let exponent = remove_factor(&mut rest, &p.into()) as u32;
        base *= BigInt::from(p).pow(exponent / index);
        kept *= BigInt::from(p).pow(exponent % index);
    }
    let root = rest.nth_root(index);
    if root.pow(index) == rest { (base * root, kept) } else { (base, kept * rest) }
}
