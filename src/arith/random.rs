//! Seeded random numbers.
//!
//! The maps behind `--seed`, primitive elements and the moduli of finite fields all show in transcripts. So both the
//! stream (xoshiro256++ by Blackman and Vigna, seeded by SplitMix64) and its mapping to a range (Canon's method) are
//! fixed here, where no release of another crate can move them.

use std::ops::RangeInclusive;

#[derive(Clone, Debug)]
pub struct Random([u64; 4]);

pub fn seeded(seed: u64) -> Random {
    Random(std::array::from_fn(|i| {
        let counter = seed.wrapping_add(0x9e37_79b9_7f4a_7c15_u64.wrapping_mul(i as u64 + 1));
        let stir = |x: u64, shift: u32, factor: u64| (x ^ x >> shift).wrapping_mul(factor);
        let mixed = stir(stir(counter, 30, 0xbf58_476d_1ce4_e5b9), 27, 0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }))
}

impl Random {
    pub fn word(&mut self) -> u64 {
        let [a, b, c, d] = self.0;
        self.0 = [a ^ b ^ d, a ^ b ^ c, a ^ c ^ b << 17, (b ^ d).rotate_left(45)];
        a.wrapping_add(d).rotate_left(23).wrapping_add(a)
    }

    pub fn half_word(&mut self) -> u32 {
        (self.word() >> 32) as u32
    }

    pub fn sign(&mut self) -> i64 {
        if self.word() >> 63 == 1 { 1 } else { -1 }
    }

    /// The whole part of a positive `bound` times a random fraction.
    pub fn below(&mut self, bound: u64) -> u64 {
        let scaled = u128::from(self.word()) * u128::from(bound);
        // A second word of the fraction is drawn only when it could carry.
        let may_carry = scaled as u64 > bound.wrapping_neg();
        let correction = if may_carry { (u128::from(self.word()) * u128::from(bound)) >> 64 } else { 0 };
        ((scaled + correction) >> 64) as u64
    }

    /// For a range that is neither empty nor all of `i64`.
    pub fn within(&mut self, range: RangeInclusive<i64>) -> i64 {
        range.start().wrapping_add_unsigned(self.below(range.end().abs_diff(*range.start()) + 1))
    }
}

#[cfg(test)]
impl rand::TryRng for Random {
    type Error = std::convert::Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
        Ok(self.half_word())
    }

    fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
        Ok(self.word())
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
        bytes.fill_with(|| self.word() as u8);
        Ok(())
    }
}
