//! Eight 32-bit lanes, with the few operations that the transform needs.

pub type Block = [u32; 8];

pub trait Lanes: Copy {
    fn load(block: &Block) -> Self;
    fn store(self) -> Block;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    /// `self * other / 2^32` modulo p, in `0..2p` when the product is below `p * 2^32`.
    fn montgomery(self, other: Self, p: Self, minus_inverse: Self) -> Self;
    fn transpose(rows: [Self; 8]) -> [Self; 8];

    #[inline(always)]
    fn splat(x: u32) -> Self {
        Self::load(&[x; 8])
    }

    /// From `0..2m` to `0..m`.
    #[inline(always)]
    fn fold(self, m: Self) -> Self {
        self.min(self.sub(m))
    }
}

#[derive(Clone, Copy)]
pub struct Portable(Block);

impl Portable {
    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(u32, u32) -> u32) -> Self {
        Portable(std::array::from_fn(|i| operation(self.0[i], other.0[i])))
    }
}

impl Lanes for Portable {
    #[inline(always)]
    fn load(block: &Block) -> Self {
        Portable(*block)
    }

    #[inline(always)]
    fn store(self) -> Block {
        self.0
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.zip(other, u32::wrapping_add)
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.zip(other, u32::wrapping_sub)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.zip(other, Ord::min)
    }

    #[inline(always)]
    fn montgomery(self, other: Self, p: Self, minus_inverse: Self) -> Self {
        self.zip(other, |x, y| {
            let product = u64::from(x) * u64::from(y);
            let multiple = u64::from((product as u32).wrapping_mul(minus_inverse.0[0])) * u64::from(p.0[0]);
            ((product + multiple) >> 32) as u32
        })
    }

    #[inline(always)]
    fn transpose(rows: [Self; 8]) -> [Self; 8] {
        std::array::from_fn(|i| Portable(rows.map(|row| row.0[i])))
    }
}

#[cfg(target_arch = "x86_64")]
pub use avx2::Avx2;

// SAFETY, for every block below: `Avx2` is named only where `has_vectors` holds, and it has the size of a `Block`.
#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use super::{Block, Lanes};

    #[derive(Clone, Copy)]
    pub struct Avx2(__m256i);

    impl Lanes for Avx2 {
        #[inline(always)]
        fn load(block: &Block) -> Self {
            Avx2(unsafe { std::mem::transmute::<Block, __m256i>(*block) })
        }

        #[inline(always)]
        fn store(self) -> Block {
            unsafe { std::mem::transmute::<__m256i, Block>(self.0) }
        }

        #[inline(always)]
        fn add(self, other: Self) -> Self {
            Avx2(unsafe { _mm256_add_epi32(self.0, other.0) })
        }

        #[inline(always)]
        fn sub(self, other: Self) -> Self {
            Avx2(unsafe { _mm256_sub_epi32(self.0, other.0) })
        }

        #[inline(always)]
        fn min(self, other: Self) -> Self {
            Avx2(unsafe { _mm256_min_epu32(self.0, other.0) })
        }

        #[inline(always)]
        fn montgomery(self, other: Self, p: Self, minus_inverse: Self) -> Self {
            unsafe {
                let even = _mm256_mul_epu32(self.0, other.0);
                let odd = _mm256_mul_epu32(_mm256_srli_epi64::<32>(self.0), _mm256_srli_epi64::<32>(other.0));
                let even = _mm256_add_epi64(even, _mm256_mul_epu32(_mm256_mul_epu32(even, minus_inverse.0), p.0));
                let odd = _mm256_add_epi64(odd, _mm256_mul_epu32(_mm256_mul_epu32(odd, minus_inverse.0), p.0));
                Avx2(_mm256_or_si256(_mm256_srli_epi64::<32>(even), odd))
            }
        }

        #[inline(always)]
        fn transpose(rows: [Self; 8]) -> [Self; 8] {
            let (mut pairs, mut quads, mut columns) = (rows, rows, rows);
            unsafe {
                for i in [0, 2, 4, 6] {
                    pairs[i].0 = _mm256_unpacklo_epi32(rows[i].0, rows[i + 1].0);
                    pairs[i + 1].0 = _mm256_unpackhi_epi32(rows[i].0, rows[i + 1].0);
                }
                for (to, from) in [(0, 0), (2, 1), (4, 4), (6, 5)] {
                    quads[to].0 = _mm256_unpacklo_epi64(pairs[from].0, pairs[from + 2].0);
                    quads[to + 1].0 = _mm256_unpackhi_epi64(pairs[from].0, pairs[from + 2].0);
                }
                for i in 0..4 {
                    columns[i].0 = _mm256_permute2x128_si256::<0x20>(quads[i].0, quads[i + 4].0);
                    columns[i + 4].0 = _mm256_permute2x128_si256::<0x31>(quads[i].0, quads[i + 4].0);
                }
            }
            columns
        }
    }
}
