//! Products for WebAssembly, which has no 128-bit product, and whose build for size vectorizes no loop.

use super::half_product;
use super::quad::{Baseline, Quad};

/// Whether the kernels here are the faster ones.
pub const ARE_WANTED: bool = cfg!(target_feature = "simd128");

/// The compiler would call a routine for two factors of 128 bits, also in place of the schoolbook's four products.
#[inline(always)]
pub fn wide_product(x: u64, y: u64) -> u128 {
    const HALF: u64 = u32::MAX as u64;
    let (low, first, second) = (x.wrapping_mul(y), half_product(x >> 32, y), half_product(x, y >> 32));
    // The low halves' own product adds less than 2^32 to this column, whose digit is known from `low`.
    let carry = ((first & HALF) + (second & HALF) + HALF - (low >> 32)) >> 32;
    let high = half_product(x >> 32, y >> 32) + (first >> 32) + (second >> 32) + carry;
    u128::from(high) << 64 | u128::from(low)
}

/// Fewer than 2^32 words, added up with no carries: the sum of their high halves tells what the plain sum has lost.
#[derive(Clone, Copy)]
struct Sum {
    wrapped: Baseline,
    high: Baseline,
}

impl Sum {
    #[inline(always)]
    fn zero() -> Sum {
        Sum { wrapped: Baseline::splat(0), high: Baseline::splat(0) }
    }

    #[inline(always)]
    fn add(&mut self, words: Baseline) {
        (self.wrapped, self.high) = (self.wrapped.add(words), self.high.add(words.high()));
    }

    #[inline(always)]
    fn total(self) -> u128 {
        super::unwrapped(across(self.wrapped), across(self.high))
    }
}

#[inline(always)]
fn across(words: Baseline) -> u64 {
    let [a, b, c, d] = words.store();
    a.wrapping_add(b).wrapping_add(c).wrapping_add(d)
}

/// Gives `step` the words of both lists, four at a time, with zeros after the end of the shorter.
#[inline(always)]
fn by_fours(a: &[u64], b: &[u64], mut step: impl FnMut(Baseline, Baseline)) {
    #[inline(always)]
    fn padded(rest: &[u64]) -> Baseline {
        let word = |i: usize| if i < rest.len() { rest[i] } else { 0 };
        Baseline::load([word(0), word(1), word(2), 0])
    }
    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks(), b[..length].as_chunks());
    for i in 0..length / 4 {
        step(Baseline::load(a[i]), Baseline::load(b[i]));
    }
    if !a_rest.is_empty() {
        step(padded(a_rest), padded(b_rest));
    }
}

pub fn dot_half(a: &[u64], b: &[u64]) -> u128 {
    let mut sum = Sum::zero();
    by_fours(
        a,
        b,
        #[inline(always)]
        |x, y| sum.add(x.mul(y)),
    );
    sum.total()
}

pub fn dot_wide(a: &[u64], b: &[u64]) -> (u128, u64) {
    let [mut low, mut middle, mut high] = [Sum::zero(); 3];
    by_fours(
        a,
        b,
        #[inline(always)]
        |x, y| {
            low.add(x.mul(y));
            middle.add(x.high().mul(y));
            middle.add(x.mul(y.high()));
            high.add(x.high().mul(y.high()));
        },
    );
    let low = low.total();
    let middle = middle.total() + (low >> 32);
    let high = high.total() + (middle >> 32);
    (high << 64 | u128::from(middle as u32) << 32 | u128::from(low as u32), (high >> 64) as u64)
}

#[cfg(test)]
mod tests {
    use crate::arith::{kernels, seeded};

    #[test]
    fn they_agree_with_the_native_kernels() {
        let mut random = seeded(1);
        for length in 0..40 {
            let drawn: Vec<u64> = (0..=length).map(|_| random.word()).collect();
            let largest = vec![u64::MAX; length];
            for (a, b) in [(&drawn[..], &drawn[1..]), (&largest, &drawn), (&largest, &largest)] {
                assert_eq!(super::dot_half(a, b), kernels::dot_half(a, b));
                assert_eq!(super::dot_wide(a, b), kernels::dot_wide(a, b));
                a.iter()
                    .zip(b)
                    .for_each(|(x, y)| assert_eq!(super::wide_product(*x, *y), kernels::wide_product(*x, *y)));
            }
        }
    }
}
