//! Four words as two of WebAssembly's vectors. The page is optimized for size, where the portable code stays scalar.

// SAFETY, for every block below: both types are 32 bytes of plain integers.

use std::arch::wasm32::*;

use super::{Eight, Quad};

#[derive(Clone, Copy)]
pub struct Simd128([v128; 2]);

impl Quad for Simd128 {
    #[inline(always)]
    fn load(words: [u64; 4]) -> Self {
        Simd128(unsafe { std::mem::transmute::<[u64; 4], [v128; 2]>(words) })
    }

    #[inline(always)]
    fn store(self) -> [u64; 4] {
        unsafe { std::mem::transmute::<[v128; 2], [u64; 4]>(self.0) }
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Simd128([u64x2_add(self.0[0], other.0[0]), u64x2_add(self.0[1], other.0[1])])
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let a = u32x4_shuffle::<0, 2, 4, 6>(self.0[0], self.0[1]);
        let b = u32x4_shuffle::<0, 2, 4, 6>(other.0[0], other.0[1]);
        Simd128([u64x2_extmul_low_u32x4(a, b), u64x2_extmul_high_u32x4(a, b)])
    }

    #[inline(always)]
    fn mul_signed(self, other: &[i32; 4]) -> Self {
        let a = i32x4_shuffle::<0, 2, 4, 6>(self.0[0], self.0[1]);
        let b = i32x4(other[0], other[1], other[2], other[3]);
        Simd128([i64x2_extmul_low_i32x4(a, b), i64x2_extmul_high_i32x4(a, b)])
    }

    #[inline(always)]
    fn high(self) -> Self {
        Simd128([u64x2_shr(self.0[0], 32), u64x2_shr(self.0[1], 32)])
    }

    #[inline(always)]
    fn fold(self, bound: Self) -> Self {
        let [first, second] = self.0;
        Simd128([u32x4_min(first, u32x4_sub(first, bound.0[0])), u32x4_min(second, u32x4_sub(second, bound.0[1]))])
    }

    #[inline(always)]
    fn pairs(lanes: &Eight) -> Self {
        Simd128(unsafe { std::mem::transmute::<Eight, [v128; 2]>(*lanes) })
    }

    #[inline(always)]
    fn lanes(self) -> Eight {
        unsafe { std::mem::transmute::<[v128; 2], Eight>(self.0) }
    }
}
