//! Natural numbers as flat lists of 64-bit limbs, from the lowest up: the arithmetic beneath long integers and residues.

use num_bigint::BigUint;
use num_traits::Zero;

use super::kernels::ntt::{self, Plan, Spectrum, Words};
use super::kernels::wide_product;
use crate::work;

/// Runs `job` on so many zero limbs, which are on the stack unless they are many.
#[inline(always)]
pub fn with_zeros<T>(length: usize, job: impl FnOnce(&mut [u64]) -> T) -> T {
    let (mut few, mut some, mut many);
    job(match length {
        ..=8 => {
            few = [0; 8];
            &mut few[..length]
        }
        9..=40 => {
            some = [0; 40];
            &mut some[..length]
        }
        _ => {
            many = vec![0; length];
            &mut many
        }
    })
}

pub fn to_number(limbs: &[u64]) -> BigUint {
    let through = |halves: &mut [u32]| {
        for (pair, limb) in halves.as_chunks_mut().0.iter_mut().zip(limbs) {
            *pair = [*limb as u32, (limb >> 32) as u32];
        }
        BigUint::from_slice(halves)
    };
    match trimmed(limbs).len() {
        0 => BigUint::zero(),
        1 => limbs[0].into(),
        length @ ..=16 => through(&mut [0; 32][..2 * length]),
        length => through(&mut vec![0; 2 * length]),
    }
}

/// How many limbs it has.
#[inline]
pub fn count(n: &BigUint) -> usize {
    n.iter_u64_digits().len()
}

#[inline]
pub fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|limb| *limb != 0).map_or(0, |top| top + 1)]
}

/// Fills the start of `limbs`.
#[inline]
pub fn copy(limbs: &mut [u64], n: &BigUint) {
    limbs.iter_mut().zip(n.iter_u64_digits()).for_each(|(slot, limb)| *slot = limb);
}

/// A sum of products of limbs, in three words.
#[derive(Clone, Copy, Default)]
pub struct Column {
    low: u128,
    high: u64,
}

impl Column {
    #[inline(always)]
    pub fn add_product(&mut self, x: u64, y: u64) {
        self.add(wide_product(x, y));
    }

    #[inline(always)]
    fn add(&mut self, term: u128) {
        let (low, carry) = self.low.overflowing_add(term);
        (self.low, self.high) = (low, self.high.wrapping_add(carry.into()));
    }

    /// The limb of this column once `carry` is added, which is replaced by what goes on to the next.
    #[inline(always)]
    pub fn settle(mut self, carry: &mut u128) -> u64 {
        self.add(*carry);
        *carry = u128::from(self.high) << 64 | self.low >> 64;
        self.low as u64
    }
}

/// Column `k` of the product of `a` and `b` (Comba).
#[inline(always)]
pub fn column(a: &[u64], b: &[u64], k: usize) -> Column {
    let (start, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
    let mut sum = Column::default();
    if start < end {
        for (x, y) in a[start..end].iter().zip(b[k + 1 - end..=k - start].iter().rev()) {
            sum.add_product(*x, *y);
        }
    }
    sum
}

/// The limbs of a product from position `start` on, but for the carry from the columns before the last two below it.
/// As a number, that is at most 1 too small.
#[inline(always)]
pub fn middle_product(a: &[u64], b: &[u64], start: usize, limbs: &mut [u64]) {
    let mut carry = 0;
    for k in start.saturating_sub(2)..start + limbs.len() {
        let limb = column(a, b, k).settle(&mut carry);
        if k >= start {
            limbs[k - start] = limb;
        }
    }
}

/// Adds a product to `total`, which must have room for the sum.
#[inline]
pub fn add_product(total: &mut [u64], a: &BigUint, b: &BigUint) {
    let (short, long) = if count(a) < count(b) { (a, b) } else { (b, a) };
    match count(short) {
        0 => (),
        1 => add_rows(total, [short.iter_u64_digits().next().unwrap_or(0)], long.iter_u64_digits()),
        _ => add_long_product(total, short, long),
    }
}

fn add_long_product(total: &mut [u64], short: &BigUint, long: &BigUint) {
    if is_long(count(short), count(long)) {
        let (a, b) = (short.to_u64_digits(), long.to_u64_digits());
        let product = plan(a.len(), b.len()).product(&a, if std::ptr::eq(short, long) { &a } else { &b });
        return add(total, trimmed(&restored(product, a.len() + b.len())));
    }
    add_by_rows(total, short.iter_u64_digits(), || long.iter_u64_digits());
}

/// [`add_product`] for flat factors that are too short for a transform.
pub fn add_flat_product(total: &mut [u64], a: &[u64], b: &[u64]) {
    add_by_rows(total, a.iter().copied(), || b.iter().copied());
}

#[inline(always)]
fn add_by_rows<L: ExactSizeIterator<Item = u64>>(total: &mut [u64], mut scales: L, long: impl Fn() -> L) {
    let (rows, mut row) = (scales.len(), 0);
    let mut next = || scales.next().unwrap_or(0);
    while row < rows {
        let (total, height) = (&mut total[row..], (rows - row).min(4));
        match height {
            1 => add_rows(total, [next()], long()),
            2 => add_rows(total, [next(), next()], long()),
            3 => add_rows(total, [next(), next(), next()], long()),
            _ => add_rows(total, [next(), next(), next(), next()], long()),
        }
        row += height;
    }
}

/// Several rows of a schoolbook product in one pass, which shares the loads, stores and carries.
#[inline(always)]
pub fn add_rows<const HEIGHT: usize>(total: &mut [u64], scales: [u64; HEIGHT], n: impl ExactSizeIterator<Item = u64>) {
    let (mut window, mut carry) = ([0; HEIGHT], 0);
    let (body, rest) = total.split_at_mut(n.len());
    let (tail, top) = rest.split_at_mut(HEIGHT - 1);
    for (slot, limb) in body.iter_mut().zip(n) {
        *slot = slide(&mut window, limb, &scales, *slot).settle(&mut carry);
    }
    for slot in tail {
        *slot = slide(&mut window, 0, &scales, *slot).settle(&mut carry);
    }
    add_carry(top, carry);
}

/// Moves `limb` into the window, and gives `start` plus the window's products with the `scales`.
#[inline(always)]
fn slide<const HEIGHT: usize>(window: &mut [u64; HEIGHT], limb: u64, scales: &[u64; HEIGHT], start: u64) -> Column {
    let mut sum = Column { low: wide_product(scales[0], limb) + u128::from(start), high: 0 };
    for i in (1..HEIGHT).rev() {
        window[i] = window[i - 1];
        sum.add_product(scales[i], window[i]);
    }
    window[0] = limb;
    sum
}

#[inline(always)]
pub fn add_carry(total: &mut [u64], mut carry: u128) {
    for slot in total {
        if carry == 0 {
            break;
        }
        carry += u128::from(*slot);
        (*slot, carry) = (carry as u64, carry >> 64);
    }
}

/// `total` must be at least as long as `term`, and have room for the sum.
pub fn add(total: &mut [u64], term: &[u64]) {
    let ((low, high), mut carry) = (total.split_at_mut(term.len()), false);
    low.iter_mut().zip(term).for_each(|(slot, limb)| (*slot, carry) = slot.carrying_add(*limb, carry));
    add_carry(high, carry.into());
}

/// Over the shorter length. Returns the borrow.
#[inline(always)]
pub fn subtract(total: &mut [u64], term: &[u64]) -> bool {
    let mut borrow = false;
    total.iter_mut().zip(term).for_each(|(slot, limb)| (*slot, borrow) = slot.borrowing_sub(*limb, borrow));
    borrow
}

/// Takes `divisor` from a small multiple of it as often as it goes, and says how often that was. Only one limb past the
/// divisor's is read, and that one is not updated.
#[inline(always)]
pub fn correct(n: &mut [u64], divisor: &[u64]) -> u64 {
    let (low, high) = n.split_at_mut(divisor.len());
    let (mut top, mut count) = (high.first().copied().unwrap_or(0), 0);
    while top > 0 || low.iter().rev().ge(divisor.iter().rev()) {
        top -= u64::from(subtract(low, divisor));
        count += 1;
    }
    count
}

/// About the nanoseconds that a schoolbook product takes for each pair of limbs.
pub const PAIR_COST: f64 = 0.4;

/// Whether a transform is faster for factors with these numbers of limbs.
#[inline]
pub fn is_long(a: usize, b: usize) -> bool {
    a.min(b) > 24 && PAIR_COST * a as f64 * b as f64 > ntt::cost(a + b, 128.0)
}

fn plan(a: usize, b: usize) -> Plan {
    work::poll();
    Plan::new(a + b - 1, Words::Unsigned, 128.0 + (a.min(b) as f64).log2())
}

/// The product, whose factors have `length` limbs together.
fn restored(product: Spectrum, length: usize) -> Vec<u64> {
    let mut limbs = vec![0; length + 1];
    product.digits(0..length - 1).carry_into(0, &mut limbs);
    limbs
}

/// A long number that multiplies many others, and so is transformed once.
pub struct Factor {
    plan: Plan,
    spectrum: Spectrum,
    length: usize,
}

impl Factor {
    /// For cofactors of at most `longest` limbs.
    pub fn new(limbs: &[u64], longest: usize) -> Factor {
        let plan = plan(limbs.len(), longest);
        Factor { plan, spectrum: plan.transform(limbs), length: limbs.len() }
    }

    pub fn times(&self, limbs: &[u64]) -> Vec<u64> {
        let mut product = self.plan.transform(limbs);
        product.multiply(&self.spectrum);
        restored(product, self.length + limbs.len())
    }
}
