//! Seeded random numbers.
//!
//! The maps behind `--seed`, primitive elements and the moduli of finite fields all show in transcripts. The stream is
//! xoshiro256++, whose values `rand` keeps from release to release. It makes no such promise for ranges, so the mapping to
//! one (Canon's method) is fixed here.

use std::ops::RangeInclusive;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

#[derive(Clone, Debug)]
pub struct Random(Xoshiro256PlusPlus);

pub fn seeded(seed: u64) -> Random {
    Random(Xoshiro256PlusPlus::seed_from_u64(seed))
}

impl Random {
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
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
