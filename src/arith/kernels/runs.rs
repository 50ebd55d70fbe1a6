//! Adding a multiple of a sparse list whose entries lie side by side, four at a time.

/// The entries at four neighbouring positions, some of which may be zero.
pub struct Run {
    pub start: usize,
    pub values: [i32; 4],
}

/// The caller sees to it that no sum overflows.
pub fn add_multiple(sums: &mut [i64], scale: i32, runs: &[Run]) {
    super::vectorized(
        #[inline(always)]
        || {
            for Run { start, values } in runs {
                let sums: &mut [i64; 4] = sums[*start..].first_chunk_mut().expect("there is room for each run");
                let products = values.map(|value| i64::from(value) * i64::from(scale));
                *sums = [0, 1, 2, 3].map(|i| sums[i].wrapping_add(products[i]));
            }
        },
    )
}
