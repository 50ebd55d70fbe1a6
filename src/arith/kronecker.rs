//! Products of integer polynomials by one long transform of their limbs (Kronecker substitution).

use num_bigint::{BigInt, Sign};

use super::kernels::ntt::{self, Digits, Plan, Words};
use super::limbs;
use crate::work;

/// What decides the cost of one factor.
struct Shape {
    /// Of the largest coefficient.
    bits: u64,
    terms: f64,
    limbs: f64,
}

impl Shape {
    fn of(coefficients: &[BigInt]) -> Shape {
        let mut shape = Shape { bits: 0, terms: 0.0, limbs: 0.0 };
        for bits in coefficients.iter().map(BigInt::bits).filter(|bits| *bits > 0) {
            shape.bits = shape.bits.max(bits);
            shape.terms += 1.0;
            shape.limbs += bits.div_ceil(64) as f64;
        }
        shape
    }

    /// In signed limbs, which need room for a carry.
    fn width(&self) -> usize {
        (self.bits + 2).div_ceil(64) as usize
    }
}

/// The first `count` coefficients; `None` when schoolbook multiplication is faster.
pub fn convolve(a: &[BigInt], b: &[BigInt], count: usize) -> Option<Vec<BigInt>> {
    let shorter = a.len().min(b.len());
    let (first, second) = (shorter > 1).then(|| (Shape::of(a), Shape::of(b)))?;
    let stride = first.width() + second.width() - 1;
    let terms = shorter * first.width().min(second.width());
    let bits = (first.bits.min(63) + second.bits.min(63)) as f64 + (terms as f64).log2();
    let length = (a.len() + b.len() - 1).checked_mul(stride)?;
    let by_limbs = limbs::PAIR_COST * first.limbs * second.limbs;
    let schoolbook = by_limbs + 6.0 * first.terms * second.terms + a.len() as f64 * b.len() as f64;
    let share = (count as f64 / (a.len() + b.len() - 1) as f64).max(0.5);
    if share * schoolbook < ntt::cost(length, bits) {
        return None;
    }
    let words = spread(a, stride, first.width());
    let others = (!std::ptr::eq(a, b)).then(|| spread(b, stride, second.width()));
    let product = Plan::new(length, Words::Signed, bits).product(&words, others.as_ref().unwrap_or(&words));
    let digits = product.digits(0..count * stride);
    Some(work::map_range(length >= 1 << 15, 0..count, &|i| gather(&digits, i * stride, stride)))
}

fn spread(coefficients: &[BigInt], stride: usize, width: usize) -> Vec<u64> {
    let mut words = vec![0; (coefficients.len() - 1) * stride + width];
    for (slots, c) in words.chunks_mut(stride).zip(coefficients) {
        let slots = &mut slots[..width.min(limbs::count(c.magnitude()) + 1)];
        limbs::copy(slots, c.magnitude());
        let (sign, mut carry) = (if c.sign() == Sign::Minus { -1 } else { 1 }, 0);
        for slot in slots {
            let value = sign * i128::from(*slot) + carry;
            (*slot, carry) = (value as u64, (value - i128::from(value as i64)) >> 64);
        }
    }
    words
}

fn gather(digits: &Digits, start: usize, stride: usize) -> BigInt {
    limbs::with_zeros(stride + 2, |sum| {
        digits.carry_into(start, sum);
        let is_negative = (sum[stride + 1] as i64) < 0;
        if is_negative {
            sum.iter_mut().for_each(|limb| *limb = !*limb);
            limbs::add_carry(sum, 1);
        }
        BigInt::from_biguint(if is_negative { Sign::Minus } else { Sign::Plus }, limbs::to_number(sum))
    })
}
