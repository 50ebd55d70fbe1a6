//! Products of integer polynomials by one long transform of their 32-bit digits (Kronecker substitution).

use num_bigint::{BigInt, BigUint, Sign};

use super::kernels::ntt;
use super::{Integers, Ring};

/// The first `count` coefficients; `None` when schoolbook multiplication is faster.
pub fn convolve(a: &[BigInt], b: &[BigInt], count: usize) -> Option<Vec<BigInt>> {
    let width = |side: &[BigInt]| side.iter().map(|c| c.iter_u32_digits().len()).max().unwrap_or(0).max(1);
    let stride = width(a) + width(b) - 1;
    let length = (a.len() + b.len() - 1) * stride;
    let limbs = |side: &[BigInt]| side.iter().map(|c| c.iter_u64_digits().len()).sum::<usize>() as f64;
    let terms = |side: &[BigInt]| side.iter().filter(|c| c.sign() != Sign::NoSign).count() as f64;
    // Both estimates are in nanoseconds.
    let schoolbook = 0.8 * limbs(a) * limbs(b) + 6.0 * terms(a) * terms(b) + a.len() as f64 * b.len() as f64;
    let share = (count as f64 / (a.len() + b.len() - 1) as f64).max(0.5);
    if share * schoolbook < 2000.0 + 25.0 * length.next_power_of_two() as f64 {
        return None;
    }
    if length > ntt::MAX_LENGTH {
        return (a.len().max(b.len()) > 1).then(|| convolve_in_halves(&Integers, a, b, count));
    }
    let first = spread(a, stride, width(a));
    let second = (!std::ptr::eq(a, b)).then(|| spread(b, stride, width(b)));
    let digits = ntt::convolve(&first, second.as_ref().unwrap_or(&first), ntt::Words::Signed, 88.0, count * stride);
    Some((0..count).map(|i| gather(&digits, i * stride, stride)).collect())
}

/// Splits the longer operand, for products past the longest transform.
pub fn convolve_in_halves<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], length: usize) -> Vec<R::Elem> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let (low, high) = long.split_at(long.len() / 2);
    let mut product = ring.convolve(low, short);
    product.resize(a.len() + b.len() - 1, ring.zero());
    for (slot, term) in product[low.len()..].iter_mut().zip(ring.convolve(high, short)) {
        *slot = ring.add(slot, &term);
    }
    product.truncate(length);
    product
}

fn spread(coefficients: &[BigInt], stride: usize, width: usize) -> Vec<u64> {
    let mut words = vec![0; (coefficients.len() - 1) * stride + width];
    for (slots, c) in words.chunks_mut(stride).zip(coefficients) {
        let is_negative = c.sign() == Sign::Minus;
        for (slot, digit) in slots.iter_mut().zip(c.iter_u32_digits()) {
            *slot = if is_negative { (1 << 33) - u64::from(digit) } else { digit.into() };
        }
    }
    words
}

fn gather(digits: &[Vec<u32>], start: usize, stride: usize) -> BigInt {
    let [p, q, r] = [0, 1, 2].map(|i| i64::from(ntt::PRIMES[i]));
    let mut halves = smallvec::SmallVec::<[u32; 128]>::with_capacity(stride + 3);
    let mut carry = 0i128;
    let [low, middle, high] = [0, 1, 2].map(|plane| &digits[plane][start..start + stride]);
    for ((low, middle), high) in low.iter().zip(middle).zip(high) {
        let high = i64::from(*high) - if i64::from(*high) > r / 2 { r } else { 0 };
        carry += i128::from(*low) + i128::from(p) * i128::from(i64::from(*middle) + q * high);
        halves.push(carry as u32);
        carry >>= 32;
    }
    halves.extend([carry as u32, (carry >> 32) as u32, (carry >> 64) as u32]);
    if carry >= 0 {
        return BigUint::from_slice(&halves).into();
    }
    halves.iter_mut().for_each(|half| *half = !*half);
    -BigInt::from(BigUint::from_slice(&halves) + 1u32)
}
