//! Polynomials in one variable, as coefficient lists from the constant term up, with no trailing zero.

use crate::arith::Ring;
use crate::work;

pub type Dense<R> = Vec<<R as Ring>::Elem>;

pub fn trimmed<R: Ring>(ring: &R, mut a: Dense<R>) -> Dense<R> {
    while a.last().is_some_and(|c| ring.is_zero(c)) {
        a.pop();
    }
    a
}

/// Counts the zero polynomial as a constant.
pub fn degree<E>(a: &[E]) -> usize {
    a.len().saturating_sub(1)
}

/// With exactly `length` coefficients, so a longer list is cut short.
pub fn padded<R: Ring>(ring: &R, a: &[R::Elem], length: usize) -> Vec<R::Elem> {
    a.iter().cloned().chain(std::iter::repeat(ring.zero())).take(length).collect()
}

/// The polynomial x.
pub fn variable<R: Ring>(ring: &R) -> Dense<R> {
    vec![ring.zero(), ring.one()]
}

/// Maps each coefficient into `ring`.
pub fn map<R: Ring, E>(ring: &R, a: &[E], image: impl FnMut(&E) -> R::Elem) -> Dense<R> {
    trimmed(ring, a.iter().map(image).collect())
}

pub fn add<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Dense<R> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let sums = long.iter().zip(short).map(|(x, y)| ring.add(x, y));
    trimmed(ring, sums.chain(long[short.len()..].iter().cloned()).collect())
}

pub fn sub<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Dense<R> {
    let shared = a.len().min(b.len());
    let differences = a.iter().zip(b).map(|(x, y)| ring.sub(x, y));
    let rest = a[shared..].iter().cloned().chain(b[shared..].iter().map(|y| ring.neg(y)));
    trimmed(ring, differences.chain(rest).collect())
}

pub fn scale<R: Ring>(ring: &R, a: &[R::Elem], factor: &R::Elem) -> Dense<R> {
    if ring.is_one(factor) { a.to_vec() } else { map(ring, a, |c| ring.mul(c, factor)) }
}

pub fn mul<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Dense<R> {
    if a.is_empty() || b.is_empty() { Vec::new() } else { trimmed(ring, ring.convolve(a, b)) }
}

/// The product modulo x^`length`, with exactly that many coefficients.
pub fn mul_low<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], length: usize) -> Vec<R::Elem> {
    let (a, b) = (&a[..a.len().min(length)], &b[..b.len().min(length)]);
    let mut product = match a.is_empty() || b.is_empty() {
        true => Vec::new(),
        false => ring.convolve_low(a, b, length.min(a.len() + b.len() - 1)),
    };
    product.resize(length, ring.zero());
    product
}

pub fn pow<R: Ring>(ring: &R, a: &[R::Elem], exponent: usize) -> Dense<R> {
    match exponent {
        0 => vec![ring.one()],
        1 => a.to_vec(),
        _ => {
            let root = pow(ring, a, exponent / 2);
            let square = mul(ring, &root, &root);
            if exponent % 2 == 1 { mul(ring, &square, a) } else { square }
        }
    }
}

/// Multiplies in a balanced tree.
pub fn product<R: Ring, P: AsRef<[R::Elem]>>(ring: &R, factors: &[P]) -> Dense<R> {
    match factors {
        [] => vec![ring.one()],
        [only] => only.as_ref().to_vec(),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            mul(ring, &product(ring, left), &product(ring, right))
        }
    }
}

pub fn derivative<R: Ring>(ring: &R, a: &[R::Elem]) -> Dense<R> {
    trimmed(ring, a.iter().enumerate().skip(1).map(|(i, c)| ring.mul(c, &ring.small(i as i64))).collect())
}

pub fn evaluate<R: Ring>(ring: &R, a: &[R::Elem], point: &R::Elem) -> R::Elem {
    a.iter().rev().fold(ring.zero(), |value, c| {
        work::poll();
        ring.add(&ring.mul(&value, point), c)
    })
}

/// a(x + `shift`).
pub fn translated<R: Ring>(ring: &R, a: &[R::Elem], shift: &R::Elem) -> Dense<R> {
    let linear = [shift.clone(), ring.one()];
    a.iter().rev().fold(Vec::new(), |sum, c| add(ring, &mul(ring, &sum, &linear), std::slice::from_ref(c)))
}

/// `None` for zero, or when the leading coefficient is not a unit.
pub fn monic<R: Ring>(ring: &R, a: &[R::Elem]) -> Option<Dense<R>> {
    let (lead, rest) = a.split_last()?;
    if ring.is_one(lead) {
        return Some(a.to_vec());
    }
    let inverse = if rest.is_empty() { ring.inv(lead).map(|_| ring.one())? } else { ring.inv(lead)? };
    Some(rest.iter().map(|c| ring.mul(c, &inverse)).chain([ring.one()]).collect())
}

/// The largest k such that `a` is a polynomial in x^k, and 0 for a constant.
pub fn deflation<R: Ring>(ring: &R, a: &[R::Elem]) -> usize {
    a.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)).fold(0, |k, (i, _)| num_integer::gcd(k, i))
}

/// Replaces x^k by x.
pub fn deflate<E: Clone>(a: &[E], k: usize) -> Vec<E> {
    a.iter().step_by(k).cloned().collect()
}

/// Replaces x by x^k.
pub fn inflate<R: Ring>(ring: &R, a: &[R::Elem], k: usize) -> Dense<R> {
    let mut inflated = vec![ring.zero(); degree(a) * k + 1];
    inflated.iter_mut().step_by(k).zip(a).for_each(|(slot, c)| *slot = c.clone());
    trimmed(ring, inflated)
}

pub fn reversed<E: Clone>(a: &[E]) -> Vec<E> {
    a.iter().rev().cloned().collect()
}

/// The first `length` terms of 1/a, for a power series with constant term 1.
pub fn inverse_series<R: Ring>(ring: &R, a: &[R::Elem], length: usize) -> Vec<R::Elem> {
    if length < ring.newton_threshold().min(32) {
        let mut reverse = vec![ring.one(); length];
        for i in (0..length.saturating_sub(1)).rev() {
            reverse[i] = ring.neg(&ring.dot(&reverse[i + 1..], &a[1..]));
        }
        reverse.reverse();
        return reverse;
    }
    let half = length.div_ceil(2);
    let mut inverse = inverse_series(ring, a, half);
    let error = mul_low(ring, a, &inverse, length);
    let correction = mul_low(ring, &inverse, &error[half..], length - half);
    inverse.extend(correction.iter().map(|c| ring.neg(c)));
    inverse
}

/// The sums of the k-th powers of the roots of a monic polynomial, for k below `count`.
pub fn power_sums<R: Ring>(ring: &R, a: &[R::Elem], count: usize) -> Vec<R::Elem> {
    let slope = padded(ring, &derivative(ring, a), degree(a));
    mul_low(ring, &reversed(&slope), &inverse_series(ring, &reversed(a), count), count)
}

/// The inverse of [`power_sums`] by Newton's identities, where the integers up to the degree are units.
pub fn from_power_sums<R: Ring>(ring: &R, sums: &[R::Elem]) -> Dense<R> {
    let n = sums.len() - 1;
    let mut f = vec![ring.one(); n + 1];
    for k in 1..=n {
        work::poll();
        let inverse = ring.inv(&ring.small(-(k as i64))).expect("the characteristic exceeds the degree");
        f[n - k] = ring.mul(&ring.dot(&f[n - k + 1..], &sums[1..]), &inverse);
    }
    f
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Division<E> {
    pub quotient: Vec<E>,
    pub remainder: Vec<E>,
}

/// `None` when `b` is zero or its leading coefficient is not a unit.
fn try_divide<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Option<Division<R::Elem>> {
    let lead = b.last()?;
    let inverse = if ring.is_one(lead) { ring.one() } else { ring.inv(lead)? };
    work::poll();
    if a.len() < b.len() {
        return Some(Division { quotient: Vec::new(), remainder: a.to_vec() });
    }
    let steps = a.len() - degree(b);
    if steps <= 2 {
        return Some(divide_by_rows(ring, a.to_vec(), b, &inverse));
    }
    let reverse = reversed(&scale(ring, b, &inverse));
    let Division { quotient, remainder } = if steps.min(b.len()) >= ring.newton_threshold().saturating_mul(4) {
        divide_by_series(ring, a, &reversed(&reverse), &inverse_series(ring, &reverse, steps))
    } else {
        divide_by_dots(ring, a, &reverse)
    };
    Some(Division { quotient: scale(ring, &quotient, &inverse), remainder })
}

/// Divides by a polynomial whose leading coefficient is a unit.
pub fn divide<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Division<R::Elem> {
    try_divide(ring, a, b).expect("the divisor's leading coefficient is a unit")
}

pub fn quo<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Dense<R> {
    divide(ring, a, b).quotient
}

pub fn rem<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Dense<R> {
    divide(ring, a, b).remainder
}

/// The quotient, if there is no remainder.
pub fn exact_quo<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Option<Dense<R>> {
    try_divide(ring, a, b).filter(|division| division.remainder.is_empty()).map(|division| division.quotient)
}

fn divide_by_rows<R: Ring>(ring: &R, mut rest: Dense<R>, b: &[R::Elem], inverse: &R::Elem) -> Division<R::Elem> {
    work::poll();
    let n = degree(b);
    let mut quotient = vec![ring.zero(); rest.len() - n];
    for (i, q) in quotient.iter_mut().enumerate().rev() {
        *q = ring.mul(&rest[i + n], inverse);
        ring.add_scaled(&mut rest[i..], &ring.neg(q), &b[..n]);
    }
    rest.truncate(n);
    Division { quotient, remainder: trimmed(ring, rest) }
}

/// Schoolbook division of a long enough `a` by a monic polynomial, given by its reversed coefficients.
pub(super) fn divide_by_dots<R: Ring>(ring: &R, a: &[R::Elem], reverse: &[R::Elem]) -> Division<R::Elem> {
    let n = degree(reverse);
    let mut quotient = a[n..].to_vec();
    for i in (0..quotient.len() - 1).rev() {
        work::poll_seldom(i);
        quotient[i] = ring.sub(&quotient[i], &ring.dot(&quotient[i + 1..], &reverse[1..]));
    }
    let left_over = |i: usize| {
        work::poll_seldom(i);
        ring.sub(&a[i], &ring.dot(&quotient, &reverse[n - i..]))
    };
    let remainder = trimmed(ring, (0..n).map(left_over).collect());
    Division { quotient, remainder }
}

/// Newton division of a long enough `a` by a monic `b`, given enough terms of the inverse of its reverse.
fn divide_by_series<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], series: &[R::Elem]) -> Division<R::Elem> {
    let n = degree(b);
    let mut quotient = mul_low(ring, &reversed(&a[n..]), series, a.len() - n);
    quotient.reverse();
    let remainder = sub(ring, &a[..n], &mul_low(ring, &quotient, b, n));
    Division { quotient, remainder }
}

/// The monic gcd by Euclid's algorithm, or `None` if a leading coefficient turns out not to be a unit.
pub fn try_gcd<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Option<Dense<R>> {
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    while !b.is_empty() {
        // Nearly every quotient is short, and then the remainder can take the place of `a`.
        let division = match a.len().checked_sub(b.len()) {
            Some(0..4) => divide_by_rows(ring, a, &b, &ring.inv(b.last()?)?),
            _ => try_divide(ring, &a, &b)?,
        };
        a = std::mem::replace(&mut b, division.remainder);
    }
    if a.is_empty() { Some(a) } else { monic(ring, &a) }
}

/// The monic gcd over a finite field. Over Q and number fields use `Field::gcd`, which avoids the swell.
pub fn gcd<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Dense<R> {
    try_gcd(ring, a, b).expect("the coefficients form a field")
}

pub fn is_squarefree<R: Ring>(ring: &R, a: &[R::Elem]) -> bool {
    try_gcd(ring, a, &derivative(ring, a)).is_some_and(|gcd| gcd.len() == 1)
}

/// The inverse of `a` modulo `modulus`, if Euclid's algorithm finds one.
pub fn inverse_mod<R: Ring>(ring: &R, a: &[R::Elem], modulus: &[R::Elem]) -> Option<Dense<R>> {
    let (mut r0, mut r1) = (modulus.to_vec(), try_divide(ring, a, modulus)?.remainder);
    let (mut t0, mut t1) = (Vec::new(), vec![ring.one()]);
    while r1.len() > 1 {
        let Division { quotient, remainder } = try_divide(ring, &r0, &r1)?;
        t0.resize(t1.len() + quotient.len() - 1, ring.zero());
        for (i, q) in quotient.iter().enumerate() {
            ring.add_scaled(&mut t0[i..], &ring.neg(q), &t1);
        }
        (r0, r1) = (r1, remainder);
        std::mem::swap(&mut t0, &mut t1);
    }
    Some(scale(ring, &trimmed(ring, t1), &ring.inv(r1.first()?)?))
}
