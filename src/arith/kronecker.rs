//! Lists of integers laid end to end as signed limbs: products of polynomials by one long transform (Kronecker
//! substitution), and sums with small weights.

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
        from_complement(sum)
    })
}

fn from_complement(limbs: &mut [u64]) -> BigInt {
    let is_negative = (limbs[limbs.len() - 1] as i64) < 0;
    if is_negative {
        limbs.iter_mut().for_each(|limb| *limb = !*limb);
        limbs::add_carry(limbs, 1);
    }
    BigInt::from_biguint(if is_negative { Sign::Minus } else { Sign::Plus }, limbs::to_number(limbs))
}

/// The dot product of `numbers` with each row of `weights`, whose absolute values must add up to less than 2^62.
pub fn small_combinations(weights: &[Vec<i64>], numbers: &[BigInt]) -> Vec<BigInt> {
    let width = Shape::of(numbers).width();
    let words = spread(numbers, width, width);
    let planes: Vec<i64> =
        (0..width).flat_map(|limb| words[limb..].iter().step_by(width)).map(|word| *word as i64).collect();
    let combination = |row: &Vec<i64>| {
        limbs::with_zeros(width + 1, |sum| {
            let mut carry = 0i128;
            for (limb, plane) in sum.iter_mut().zip(planes.chunks(numbers.len())) {
                carry += row.iter().zip(plane).map(|(x, y)| i128::from(*x) * i128::from(*y)).sum::<i128>();
                (*limb, carry) = (carry as u64, carry >> 64);
            }
            sum[width] = carry as u64;
            from_complement(sum)
        })
    };
    work::poll();
    weights.iter().map(combination).collect()
}
