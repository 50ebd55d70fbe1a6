//! Why a polynomial is irreducible: the reason of a first course where one applies, and else the engine's.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::arith::{Integers, Ring, integer, primes};
use crate::factor::Proof;
use crate::field::Field;
use crate::poly::dense;
use crate::render::{enumerate_quoted, notation};
use crate::session::values::Polynomial;
use crate::syntax::Name;

/// Eisenstein's criterion is tried at the primes below this, and at a divisor that is itself a word-size prime.
const SMALL_PRIMES: u64 = 1000;
/// It is tried after a shift up to this degree.
const LARGEST_SHIFTED: usize = 120;
/// Candidates for a root are listed or counted up to this many.
const MOST_CANDIDATES: usize = 12;

/// A clause to follow "irreducible because", for a monic `f` that `proof` shows to be so. `variables` are those that
/// the proof numbers.
pub fn irreducible(f: &Polynomial, proof: &Proof, variables: &[Name]) -> String {
    let is_rational = f.field().without_parameters().is_embedded() && f.field().degree() == 1;
    elementary(f).unwrap_or_else(|| proof.clause(&|variable| variables[variable].to_string(), is_rational))
}

fn elementary(f: &Polynomial) -> Option<String> {
    let ([variable], field, degree) = (f.variables(), f.field(), f.terms().degree()) else { return None };
    if degree < 2 || field.has_parameters() || field.degree() > 1 && !field.is_finite() {
        return None;
    }
    if field.is_finite() {
        let size = field.characteristic().pow(field.degree() as u32).to_usize()?;
        return (degree <= 3 && size <= 10 * MOST_CANDIDATES)
            .then(|| format!("it has degree {degree} and none of the {size} elements of the field is a root"));
    }
    let whole = field.join(&f.terms().to_dense(field)).numerators().to_vec();
    let shifts = if whole.len() <= LARGEST_SHIFTED + 1 { &[1, -1, 2, -2][..] } else { &[] };
    eisenstein(&whole, variable, 0)
        .or_else(|| without_rational_root(&whole))
        .or_else(|| shifts.iter().find_map(|&shift| eisenstein(&whole, variable, shift)))
}

/// For a primitive polynomial, with its variable shifted.
fn eisenstein(whole: &[BigInt], variable: &str, shift: i64) -> Option<String> {
    let step = |sum: Vec<BigInt>, c: &BigInt| {
        let product = dense::mul(&Integers, &sum, &[shift.into(), 1.into()]);
        dense::add(&Integers, &product, std::slice::from_ref(c))
    };
    let f = if shift == 0 { whole.to_vec() } else { whole.iter().rev().fold(Vec::new(), step) };
    let common = integer::content(&BigInt::zero(), &f[..f.len() - 1]);
    let itself = common.to_i64().map(|n| n as u64).filter(|&n| primes::is_prime_word(n));
    let mut candidates = primes::from(2).map(|zp| zp.p()).take_while(|&p| p < SMALL_PRIMES).chain(itself);
    let p = candidates.find(|&p| (&common % p).is_zero() && !(&f[0] / p % p).is_zero())?;
    let rationals = Field::rationals();
    let text = notation::dense(&rationals, variable, &dense::map(&rationals, &f, |c| rationals.integer(c)));
    let subject = match shift {
        0 if Integers.is_one(&f[f.len() - 1]) => String::new(),
        0 => format!(" to its multiple `{text}`"),
        _ => format!(
            " to `{text}`, which comes from putting `{variable} {} {}` for `{variable}`",
            if shift > 0 { '+' } else { '-' },
            shift.abs()
        ),
    };
    Some(format!(
        "Eisenstein's criterion applies{subject}: {p} divides every coefficient but the leading one, and `{p}^2` does not divide the constant term"
    ))
}

/// A factor of a quadratic or a cubic would give a rational root, and there are few candidates for one.
fn without_rational_root(whole: &[BigInt]) -> Option<String> {
    match whole {
        [c, b, a] => {
            let discriminant = integer::ratio(&(b * b - 4u8 * a * c), &(a * a));
            Some(format!(
                "it is quadratic and its discriminant `{discriminant}` is not the square of a rational number"
            ))
        }
        [constant, _, _, lead] => {
            let divisors = |n: &BigInt| {
                let n = n.abs().to_u64().filter(|&n| n < SMALL_PRIMES.pow(2))?;
                Some((1..=n).filter(|d| n.is_multiple_of(*d)).map(BigInt::from).collect::<Vec<_>>())
            };
            let (above, below) = (divisors(constant)?, divisors(lead)?);
            let mut candidates: Vec<_> =
                above.iter().flat_map(|p| below.iter().map(|q| integer::ratio(p, q))).collect();
            candidates.sort();
            candidates.dedup();
            let listed = enumerate_quoted(&candidates, "or");
            (candidates.len() <= MOST_CANDIDATES).then(|| {
                format!("it is a cubic with no root: up to its sign a rational root could only be {listed}, and each of those fails")
            })
        }
        _ => None,
    }
}
