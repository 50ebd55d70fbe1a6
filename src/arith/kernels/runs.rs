//! Adding a multiple of a sparse list whose entries lie side by side, four at a time.

use super::quad::{Quad, dispatch};

/// The entries at four neighbouring positions, some of which may be zero.
pub struct Run {
    pub start: usize,
    pub values: [i32; 4],
}

/// The caller sees to it that no sum overflows.
pub fn add_multiple(sums: &mut [i64], scale: i32, runs: &[Run]) {
    #[inline(always)]
    fn kernel<Q: Quad>(sums: &mut [i64], scale: i32, runs: &[Run]) {
        let scale = Q::splat(scale.cast_unsigned());
        for Run { start, values } in runs {
            let sums: &mut [i64; 4] = sums[*start..].first_chunk_mut().expect("there is room for each run");
            let [a, b, c, d] = *sums;
            let [a, b, c, d] = Q::load([a as u64, b as u64, c as u64, d as u64]).add(scale.mul_signed(values)).store();
            *sums = [a as i64, b as i64, c as i64, d as i64];
        }
    }
    dispatch!(kernel(sums, scale, runs))
}
