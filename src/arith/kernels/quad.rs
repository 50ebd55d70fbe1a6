//! Four 64-bit lanes, with the few operations that sums of products need.

#[cfg(target_feature = "simd128")]
mod simd128;

use super::rows::Eight;

/// Four words, each of which also serves as two residues.
pub trait Quad: Copy {
    fn load(words: [u64; 4]) -> Self;
    fn store(self) -> [u64; 4];
    fn add(self, other: Self) -> Self;
    /// Of the low halves.
    fn mul(self, other: Self) -> Self;
    /// Of the low halves and four numbers, all with their signs.
    fn mul_signed(self, other: &[i32; 4]) -> Self;
    /// Moves the high halves down.
    fn high(self) -> Self;
    /// Takes each half of `bound` from the same half of `self`, where that leaves it nonnegative.
    fn fold(self, bound: Self) -> Self;

    /// A hint, which may point anywhere.
    #[inline(always)]
    fn prefetch(_place: *const Eight) {}

    #[inline(always)]
    fn pairs(lanes: &Eight) -> Self {
        let pair = |i: usize| u64::from(lanes[2 * i]) | u64::from(lanes[2 * i + 1]) << 32;
        Self::load([pair(0), pair(1), pair(2), pair(3)])
    }

    #[inline(always)]
    fn lanes(self) -> Eight {
        let words = self.store();
        std::array::from_fn(|lane| (words[lane / 2] >> (32 * (lane % 2))) as u32)
    }

    #[inline(always)]
    fn splat(x: u32) -> Self {
        Self::pairs(&[x; 8])
    }

    /// For the even lanes and the odd ones, each prime times 2^32.
    #[inline(always)]
    fn bounds(primes: &Eight) -> [Self; 2] {
        let bound = |lane: usize| u64::from(primes[lane]) << 32;
        [Self::load([bound(0), bound(2), bound(4), bound(6)]), Self::load([bound(1), bound(3), bound(5), bound(7)])]
    }
}

#[derive(Clone, Copy)]
pub struct Portable([u64; 4]);

impl Portable {
    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Portable(std::array::from_fn(|i| operation(self.0[i], other.0[i])))
    }
}

impl Quad for Portable {
    #[inline(always)]
    fn load(words: [u64; 4]) -> Self {
        Portable(words)
    }

    #[inline(always)]
    fn store(self) -> [u64; 4] {
        self.0
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_add)
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.zip(other, |x, y| u64::from(x as u32) * u64::from(y as u32))
    }

    #[inline(always)]
    fn mul_signed(self, other: &[i32; 4]) -> Self {
        Portable(std::array::from_fn(|i| (i64::from(self.0[i] as i32) * i64::from(other[i])) as u64))
    }

    #[inline(always)]
    fn high(self) -> Self {
        Portable(self.0.map(|word| word >> 32))
    }

    #[inline(always)]
    fn fold(self, bound: Self) -> Self {
        let half = |x: u64, m: u64| u64::from((x as u32).min((x as u32).wrapping_sub(m as u32)));
        self.zip(bound, |x, m| half(x >> 32, m >> 32) << 32 | half(x, m))
    }
}

// SAFETY, for every block below: `Avx2` is named only where `has_vectors` holds, and it has the size of four words.
#[cfg(target_arch = "x86_64")]
pub mod avx2 {
    use std::arch::x86_64::*;

    use super::{Eight, Quad};

    #[derive(Clone, Copy)]
    pub struct Avx2(__m256i);

    impl Quad for Avx2 {
        #[inline(always)]
        fn load(words: [u64; 4]) -> Self {
            Avx2(unsafe { std::mem::transmute::<[u64; 4], __m256i>(words) })
        }

        #[inline(always)]
        fn store(self) -> [u64; 4] {
            unsafe { std::mem::transmute::<__m256i, [u64; 4]>(self.0) }
        }

        #[inline(always)]
        fn add(self, other: Self) -> Self {
            Avx2(unsafe { _mm256_add_epi64(self.0, other.0) })
        }

        #[inline(always)]
        fn mul(self, other: Self) -> Self {
            Avx2(unsafe { _mm256_mul_epu32(self.0, other.0) })
        }

        #[inline(always)]
        fn mul_signed(self, other: &[i32; 4]) -> Self {
            unsafe {
                let other = _mm256_cvtepi32_epi64(std::mem::transmute::<[i32; 4], __m128i>(*other));
                Avx2(_mm256_mul_epi32(self.0, other))
            }
        }

        #[inline(always)]
        fn high(self) -> Self {
            Avx2(unsafe { _mm256_srli_epi64::<32>(self.0) })
        }

        #[inline(always)]
        fn fold(self, bound: Self) -> Self {
            Avx2(unsafe { _mm256_min_epu32(self.0, _mm256_sub_epi32(self.0, bound.0)) })
        }

        #[inline(always)]
        fn prefetch(place: *const Eight) {
            unsafe { _mm_prefetch::<_MM_HINT_T0>(place.cast()) }
        }

        #[inline(always)]
        fn pairs(lanes: &Eight) -> Self {
            Avx2(unsafe { std::mem::transmute::<Eight, __m256i>(*lanes) })
        }

        #[inline(always)]
        fn lanes(self) -> Eight {
            unsafe { std::mem::transmute::<__m256i, Eight>(self.0) }
        }
    }
}

/// The best kind that needs no test of the processor.
#[cfg(target_feature = "simd128")]
pub type Baseline = simd128::Simd128;
#[cfg(not(target_feature = "simd128"))]
pub type Baseline = Portable;

/// Calls a kernel with the best kind of [`Quad`] at hand.
macro_rules! dispatch {
    ($kernel:ident($($argument:expr),*)) => {{
        #[cfg(target_arch = "x86_64")]
        if super::has_vectors() {
            return super::vectorized(
                #[inline(always)]
                || $kernel::<super::quad::avx2::Avx2>($($argument),*),
            );
        }
        $kernel::<super::quad::Baseline>($($argument),*)
    }};
}

pub(super) use dispatch;
