//! Vector kernels. Each is written once, and compiled both portably and for the vector instructions of x86, among which
//! it chooses at run time.

pub mod carryless;
mod lanes;
pub mod ntt;
mod quad;
pub mod rows;
pub mod runs;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Width {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

#[cfg(test)]
thread_local! {
    static WIDEST: std::cell::Cell<Option<Width>> = const { std::cell::Cell::new(None) };
}

#[cfg(test)]
fn at_most<T>(width: Width, job: impl FnOnce() -> T) -> T {
    WIDEST.set(Some(width));
    let result = job();
    WIDEST.set(None);
    result
}

/// Runs `job` on the portable kernels.
#[cfg(test)]
pub fn portably<T>(job: impl FnOnce() -> T) -> T {
    at_most(Width::Portable, job)
}

/// Runs `job` on each set of kernels that this processor has.
#[cfg(test)]
pub fn on_all_kernels(job: impl Fn()) {
    portably(&job);
    #[cfg(target_arch = "x86_64")]
    at_most(Width::Avx2, &job);
    job()
}

#[inline]
fn width() -> Width {
    static DETECTED: std::sync::LazyLock<Width> = std::sync::LazyLock::new(detect);
    #[cfg(test)]
    if let Some(widest) = WIDEST.get() {
        return widest.min(*DETECTED);
    }
    *DETECTED
}

fn detect() -> Width {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") && is_x86_feature_detected!("pclmulqdq") {
        let is_wide = is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq");
        return if is_wide { Width::Avx512 } else { Width::Avx2 };
    }
    Width::Portable
}

#[cfg(target_arch = "x86_64")]
#[inline]
fn has_vectors() -> bool {
    width() != Width::Portable
}

/// Runs `job` compiled for the best instructions at hand. Only code inlined into it benefits, so mark the
/// closure and what it calls `#[inline(always)]`.
#[inline(always)]
pub fn vectorized<T>(job: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2,fma,pclmulqdq")]
        fn with_vectors<T>(job: impl FnOnce() -> T) -> T {
            job()
        }
        if has_vectors() {
            // SAFETY: the processor has just been seen to have these features.
            return unsafe { with_vectors(job) };
        }
    }
    job()
}

#[inline(always)]
fn half_product(x: u64, y: u64) -> u64 {
    u64::from(x as u32).wrapping_mul(u64::from(y as u32))
}

#[inline(always)]
pub fn wide_product(x: u64, y: u64) -> u128 {
    if lanes::ARE_WANTED { lanes::wide_product(x, y) } else { u128::from(x) * u128::from(y) }
}

/// A dot product of half words that is known to fit a word.
#[inline]
pub fn dot_small(a: &[u64], b: &[u64]) -> u64 {
    #[inline(always)]
    fn sum(a: &[u64], b: &[u64]) -> u64 {
        a.iter().zip(b).fold(0, |sum, (x, y)| sum.wrapping_add(half_product(*x, *y)))
    }
    if a.len().min(b.len()) < 12 {
        return sum(a, b);
    }
    if lanes::ARE_WANTED {
        return lanes::dot_half(a, b) as u64;
    }
    vectorized(
        #[inline(always)]
        || sum(a, b),
    )
}

/// A dot product of half words.
pub fn dot_half(a: &[u64], b: &[u64]) -> u128 {
    if lanes::ARE_WANTED {
        return lanes::dot_half(a, b);
    }
    let (wrapped, high) = vectorized(
        #[inline(always)]
        || {
            a.iter().zip(b).fold((0u64, 0u64), |(wrapped, high), (x, y)| {
                let product = half_product(*x, *y);
                (wrapped.wrapping_add(product), high.wrapping_add(product >> 32))
            })
        },
    );
    unwrapped(wrapped, high)
}

/// A sum of words, from its own low word and the sum of their high halves.
#[inline(always)]
fn unwrapped(wrapped: u64, high: u64) -> u128 {
    (u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32))
}

/// A dot product of any words: its low 128 bits, and the rest.
#[inline(always)]
pub fn dot_wide(a: &[u64], b: &[u64]) -> (u128, u64) {
    if lanes::ARE_WANTED && a.len().min(b.len()) >= 4 {
        return lanes::dot_wide(a, b);
    }
    let (mut sum, mut carries) = (0u128, 0u64);
    for (x, y) in a.iter().zip(b) {
        let (next, carry) = sum.overflowing_add(wide_product(*x, *y));
        (sum, carries) = (next, carries + u64::from(carry));
    }
    (sum, carries)
}

/// `target += scale * source` modulo p < 2^31, for any half words in `source`.
pub fn add_scaled_half(target: &mut [u64], scale: u64, source: &[u64], p: u64) {
    let ratio = (scale << 32) / p;
    vectorized(
        #[inline(always)]
        || {
            let fold = |x: u64| if (x as i64) < p as i64 { x } else { x.wrapping_sub(p) };
            for (t, s) in target.iter_mut().zip(source) {
                let quotient = half_product(ratio, *s) >> 32;
                *t = fold(t.wrapping_add(fold(half_product(scale, *s).wrapping_sub(half_product(quotient, p)))));
            }
        },
    )
}
