//! The order in which numbers, and points with several coordinates, are listed.

use std::cmp::Ordering;

use super::Complex;
use crate::arith::sort;

/// No order is settled on fewer digits.
const FEWEST_DIGITS: usize = 30;

/// The positions of distinct points: the real ones first, then from left to right by each coordinate in turn, and of
/// two conjugates the upper one first.
///
/// `rounded` gives the points to a number of digits, and is asked for more until all of them differ. Parts that still
/// agree are taken to be equal only once they do so to twice the length of the numbers, of `height` bits, that
/// define them.
pub fn listing_order(height: u64, mut rounded: impl FnMut(usize) -> Vec<Vec<Complex>>) -> Vec<usize> {
    let (mut digits, patience) = (FEWEST_DIGITS, FEWEST_DIGITS + height as usize * 2 / 3);
    loop {
        let points = rounded(digits);
        let mut order: Vec<usize> = (0..points.len()).collect();
        sort::by(&mut order, |&a, &b| compare(&points[a], &points[b]));
        let neighbours = || order.windows(2).map(|pair| (&points[pair[0]], &points[pair[1]]));
        if neighbours().any(|(a, b)| a == b) {
            digits *= 2;
        } else if digits < patience && neighbours().any(|(a, b)| may_be_misplaced(a, b)) {
            digits = patience;
        } else {
            return order;
        }
    }
}

fn compare(a: &[Complex], b: &[Complex]) -> Ordering {
    let is_complex = |point: &[Complex]| point.iter().any(|z| !z.im.is_zero());
    let places = a.iter().zip(b).map(|(x, y)| x.re.compare(&y.re).then_with(|| x.im.compare_sizes(&y.im)));
    let sides = a.iter().zip(b).map(|(x, y)| y.im.compare(&x.im));
    places.chain(sides).fold(is_complex(a).cmp(&is_complex(b)), Ordering::then)
}

/// Whether a part that decides between the points comes after one that only seems to be the same in both.
fn may_be_misplaced(a: &[Complex], b: &[Complex]) -> bool {
    let mut has_doubtful_tie = false;
    for (x, y) in a.iter().zip(b) {
        for (part, is_tie) in [(&x.re, x.re == y.re), (&x.im, x.im.compare_sizes(&y.im).is_eq())] {
            if !is_tie {
                return has_doubtful_tie;
            }
            has_doubtful_tie |= !part.is_zero();
        }
    }
    false
}
