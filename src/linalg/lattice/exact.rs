//! LLL in integers only (de Weger): slow, and never short of precision.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::arith::{Integers, Ring};

/// Reduces independent rows. Returns d, where d[i + 1] / d[i] is the squared length of Gram-Schmidt vector i.
pub fn reduce(rows: &mut [Vec<BigInt>]) -> Vec<BigInt> {
    let mut d = vec![BigInt::one()];
    // The Gram-Schmidt coefficients, each times the d of its column.
    let mut scaled: Vec<Vec<BigInt>> = Vec::new();
    let mut k = 0;
    while k < rows.len() {
        crate::work::poll();
        scaled.truncate(k);
        d.truncate(k + 1);
        let mut mine: Vec<BigInt> = Vec::new();
        for j in 0..=k {
            let other = if j == k { &mine } else { &scaled[j] };
            let start = Integers.dot(&rows[k], &rows[j]);
            let entry = (0..j).fold(start, |u, i| (&d[i + 1] * u - &mine[i] * &other[i]) / &d[i]);
            mine.push(entry);
        }
        d.extend(mine.pop());
        for j in (0..k).rev() {
            let multiple = -(&mine[j] * 2u32 + &d[j + 1]).div_floor(&(&d[j + 1] * 2u32));
            let (earlier, later) = rows.split_at_mut(k);
            Integers.add_scaled(&mut later[0], &multiple, &earlier[j]);
            Integers.add_scaled(&mut mine, &multiple, &scaled[j]);
            mine[j] += multiple * &d[j + 1];
        }
        if k > 0 && (&d[k + 1] * &d[k - 1] + mine[k - 1].pow(2)) * 4u32 < d[k].pow(2) * 3u32 {
            rows.swap(k - 1, k);
            k -= 1;
        } else {
            scaled.push(mine);
            k += 1;
        }
    }
    d
}
