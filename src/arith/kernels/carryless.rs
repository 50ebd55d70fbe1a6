//! Products of polynomials over GF(2), packed 64 coefficients to a word.

/// Adds the schoolbook product into `product`, which has `a.len() + b.len()` words.
#[inline]
pub fn add_product(product: &mut [u64], a: &[u64], b: &[u64]) {
    #[cfg(target_arch = "x86_64")]
    if super::has_vectors() {
        return super::vectorized(
            #[inline(always)]
            || by_columns(product, a, b, native),
        );
    }
    by_columns(product, a, b, portable)
}

/// The sum of the products of the words.
#[inline]
pub fn dot(a: &[u64], b: &[u64]) -> u128 {
    #[cfg(target_arch = "x86_64")]
    if super::has_vectors() {
        return super::vectorized(
            #[inline(always)]
            || native(a.iter().zip(b)),
        );
    }
    portable(a.iter().zip(b))
}

type Column<'a> = std::iter::Zip<std::slice::Iter<'a, u64>, std::iter::Rev<std::slice::Iter<'a, u64>>>;

#[inline(always)]
fn by_columns<'a>(product: &mut [u64], a: &'a [u64], b: &'a [u64], sum: impl Fn(Column<'a>) -> u128) {
    for k in 0..(a.len() + b.len()).saturating_sub(1) {
        let start = (k + 1).saturating_sub(b.len());
        let column = sum(a[start..].iter().zip(b[..k + 1 - start].iter().rev()));
        product[k] ^= column as u64;
        product[k + 1] ^= (column >> 64) as u64;
    }
}

fn portable<'a>(pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u128 {
    let mut sum = 0;
    for (x, y) in pairs {
        let mut bits = *y;
        while bits != 0 {
            sum ^= u128::from(*x) << bits.trailing_zeros();
            bits &= bits - 1;
        }
    }
    sum
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn native<'a>(pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u128 {
    use std::arch::x86_64::*;
    // SAFETY: only called where `has_vectors` holds.
    unsafe {
        let mut sum = _mm_setzero_si128();
        for (x, y) in pairs {
            let product = _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(*x as i64), _mm_cvtsi64_si128(*y as i64));
            sum = _mm_xor_si128(sum, product);
        }
        std::mem::transmute::<__m128i, u128>(sum)
    }
}
