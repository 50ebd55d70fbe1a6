//! Eight whole numbers held in doubles, and their exact arithmetic modulo a number below 2^49.
//!
//! A residue is any representative that is small enough. Sizes are given in multiples of the modulus p.

#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct Block(pub [f64; 8]);

/// Adding this rounds a number below 2^51 to a whole one, which then stands in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

#[inline(always)]
pub fn to_integer(whole: f64) -> i64 {
    (whole + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}

#[inline(always)]
pub fn to_double(small: i64) -> f64 {
    f64::from_bits(ROUNDER.to_bits().wrapping_add(small as u64)) - ROUNDER
}

pub trait Lanes: Copy {
    fn load(block: &Block) -> Self;
    fn store(self) -> Block;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    /// For a product of c·p², with c below 4, the result is at most (1/2 + 3c/16)·p.
    fn mul_mod(self, other: Self, p: Self, reciprocal: Self) -> Self;
    /// From at most 8p to p/2.
    fn reduce(self, p: Self, reciprocal: Self) -> Self;
    fn transpose(rows: [Self; 8]) -> [Self; 8];

    #[inline(always)]
    fn splat(x: f64) -> Self {
        Self::load(&Block([x; 8]))
    }
}

#[derive(Clone, Copy)]
pub struct Modulus<L> {
    p: L,
    reciprocal: L,
}

impl<L: Lanes> Modulus<L> {
    #[inline(always)]
    pub fn new(p: u64) -> Self {
        let p = to_double(p as i64);
        Modulus { p: L::splat(p), reciprocal: L::splat(1.0 / p) }
    }

    #[inline(always)]
    pub fn mul(&self, x: L, y: L) -> L {
        x.mul_mod(y, self.p, self.reciprocal)
    }

    #[inline(always)]
    pub fn reduce(&self, x: L) -> L {
        x.reduce(self.p, self.reciprocal)
    }
}

/// Evaluates an expression with `$lanes` standing for the best type of [`Lanes`] that the processor has.
macro_rules! on_lanes {
    ($lanes:ident => $job:expr) => {
        match crate::arith::kernels::width() {
            // SAFETY, in both arms: the processor has just been seen to have the features.
            #[cfg(target_arch = "x86_64")]
            crate::arith::kernels::Width::Avx512 => {
                type $lanes = crate::arith::kernels::ntt::doubles::x86::Avx512;
                unsafe {
                    crate::arith::kernels::ntt::doubles::x86::with_avx512(
                        #[inline(always)]
                        || $job,
                    )
                }
            }
            #[cfg(target_arch = "x86_64")]
            crate::arith::kernels::Width::Avx2 => {
                type $lanes = crate::arith::kernels::ntt::doubles::x86::Avx2;
                unsafe {
                    crate::arith::kernels::ntt::doubles::x86::with_avx2(
                        #[inline(always)]
                        || $job,
                    )
                }
            }
            crate::arith::kernels::Width::Portable => {
                type $lanes = crate::arith::kernels::ntt::doubles::Block;
                $job
            }
        }
    };
}
pub(super) use on_lanes;

impl Block {
    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        Block(std::array::from_fn(|i| operation(self.0[i], other.0[i])))
    }
}

impl Lanes for Block {
    #[inline(always)]
    fn load(block: &Block) -> Self {
        *block
    }

    #[inline(always)]
    fn store(self) -> Block {
        self
    }

    #[inline]
    fn add(self, other: Self) -> Self {
        self.zip(other, |x, y| x + y)
    }

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.zip(other, |x, y| x - y)
    }

    fn mul_mod(self, other: Self, p: Self, reciprocal: Self) -> Self {
        let (p, reciprocal) = (p.0[0], reciprocal.0[0]);
        self.zip(other, |x, y| {
            let product = x * y;
            let quotient = product * reciprocal + ROUNDER - ROUNDER;
            if cfg!(target_arch = "aarch64") {
                return quotient.mul_add(-p, product) + x.mul_add(y, -product);
            }
            // Without a fused multiplication, the low bits come from integers.
            let multiple = to_integer(quotient).wrapping_mul(to_integer(p));
            (x as i64).wrapping_mul(y as i64).wrapping_sub(multiple) as f64
        })
    }

    #[inline]
    fn reduce(self, p: Self, reciprocal: Self) -> Self {
        self.zip(p, |x, p| x - (x * reciprocal.0[0] + ROUNDER - ROUNDER) * p)
    }

    fn transpose(rows: [Self; 8]) -> [Self; 8] {
        std::array::from_fn(|i| Block(rows.map(|row| row.0[i])))
    }
}

// SAFETY, for every block below: each type is named only where the processor has its instructions, and has the size of
// a `Block`.
#[cfg(target_arch = "x86_64")]
pub mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Block, Lanes, ROUNDER};

    #[target_feature(enable = "avx2,fma")]
    pub fn with_avx2<T>(job: impl FnOnce() -> T) -> T {
        job()
    }

    #[target_feature(enable = "avx512f,avx512dq")]
    pub fn with_avx512<T>(job: impl FnOnce() -> T) -> T {
        job()
    }

    #[derive(Clone, Copy)]
    pub struct Avx512(__m512d);

    impl Lanes for Avx512 {
        #[inline(always)]
        fn load(block: &Block) -> Self {
            Avx512(unsafe { transmute::<Block, __m512d>(*block) })
        }

        #[inline(always)]
        fn store(self) -> Block {
            unsafe { transmute::<__m512d, Block>(self.0) }
        }

        #[inline(always)]
        fn add(self, other: Self) -> Self {
            Avx512(unsafe { _mm512_add_pd(self.0, other.0) })
        }

        #[inline(always)]
        fn sub(self, other: Self) -> Self {
            Avx512(unsafe { _mm512_sub_pd(self.0, other.0) })
        }

        #[inline(always)]
        fn mul_mod(self, other: Self, p: Self, reciprocal: Self) -> Self {
            unsafe {
                let product = _mm512_mul_pd(self.0, other.0);
                Avx512(product).reduce(p, reciprocal).add(Avx512(_mm512_fmsub_pd(self.0, other.0, product)))
            }
        }

        #[inline(always)]
        fn reduce(self, p: Self, reciprocal: Self) -> Self {
            unsafe {
                let rounder = _mm512_set1_pd(ROUNDER);
                let quotient = _mm512_sub_pd(_mm512_fmadd_pd(self.0, reciprocal.0, rounder), rounder);
                Avx512(_mm512_fnmadd_pd(quotient, p.0, self.0))
            }
        }

        #[inline(always)]
        fn transpose(rows: [Self; 8]) -> [Self; 8] {
            let (mut pairs, mut quads, mut columns) = (rows, rows, rows);
            unsafe {
                for i in [0, 2, 4, 6] {
                    pairs[i].0 = _mm512_unpacklo_pd(rows[i].0, rows[i + 1].0);
                    pairs[i + 1].0 = _mm512_unpackhi_pd(rows[i].0, rows[i + 1].0);
                }
                for i in [0, 1, 4, 5] {
                    quads[i].0 = _mm512_shuffle_f64x2::<0x88>(pairs[i].0, pairs[i + 2].0);
                    quads[i + 2].0 = _mm512_shuffle_f64x2::<0xdd>(pairs[i].0, pairs[i + 2].0);
                }
                for i in 0..4 {
                    columns[i].0 = _mm512_shuffle_f64x2::<0x88>(quads[i].0, quads[i + 4].0);
                    columns[i + 4].0 = _mm512_shuffle_f64x2::<0xdd>(quads[i].0, quads[i + 4].0);
                }
            }
            columns
        }
    }

    #[derive(Clone, Copy)]
    pub struct Avx2([__m256d; 2]);

    #[inline(always)]
    fn reduce_half(x: __m256d, p: Avx2, reciprocal: Avx2) -> __m256d {
        unsafe {
            let rounder = _mm256_set1_pd(ROUNDER);
            _mm256_fnmadd_pd(_mm256_sub_pd(_mm256_fmadd_pd(x, reciprocal.0[0], rounder), rounder), p.0[0], x)
        }
    }

    #[inline(always)]
    fn mul_half(x: __m256d, y: __m256d, p: Avx2, reciprocal: Avx2) -> __m256d {
        unsafe {
            let product = _mm256_mul_pd(x, y);
            _mm256_add_pd(reduce_half(product, p, reciprocal), _mm256_fmsub_pd(x, y, product))
        }
    }

    impl Lanes for Avx2 {
        #[inline(always)]
        fn load(block: &Block) -> Self {
            Avx2(unsafe { transmute::<Block, [__m256d; 2]>(*block) })
        }

        #[inline(always)]
        fn store(self) -> Block {
            unsafe { transmute::<[__m256d; 2], Block>(self.0) }
        }

        #[inline(always)]
        fn add(self, other: Self) -> Self {
            Avx2(unsafe { [_mm256_add_pd(self.0[0], other.0[0]), _mm256_add_pd(self.0[1], other.0[1])] })
        }

        #[inline(always)]
        fn sub(self, other: Self) -> Self {
            Avx2(unsafe { [_mm256_sub_pd(self.0[0], other.0[0]), _mm256_sub_pd(self.0[1], other.0[1])] })
        }

        #[inline(always)]
        fn mul_mod(self, other: Self, p: Self, reciprocal: Self) -> Self {
            Avx2([mul_half(self.0[0], other.0[0], p, reciprocal), mul_half(self.0[1], other.0[1], p, reciprocal)])
        }

        #[inline(always)]
        fn reduce(self, p: Self, reciprocal: Self) -> Self {
            Avx2([reduce_half(self.0[0], p, reciprocal), reduce_half(self.0[1], p, reciprocal)])
        }

        #[inline(always)]
        fn transpose(rows: [Self; 8]) -> [Self; 8] {
            let mut columns = rows;
            for (down, across) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                for i in 0..2 {
                    let (top, left) = (4 * down, 4 * across + i);
                    let (a, b) = (rows[top].0[across], rows[top + 1].0[across]);
                    let (c, d) = (rows[top + 2].0[across], rows[top + 3].0[across]);
                    unsafe {
                        let (upper, lower) = match i {
                            0 => (_mm256_unpacklo_pd(a, b), _mm256_unpacklo_pd(c, d)),
                            _ => (_mm256_unpackhi_pd(a, b), _mm256_unpackhi_pd(c, d)),
                        };
                        columns[left].0[down] = _mm256_permute2f128_pd::<0x20>(upper, lower);
                        columns[left + 2].0[down] = _mm256_permute2f128_pd::<0x31>(upper, lower);
                    }
                }
            }
            columns
        }
    }
}
