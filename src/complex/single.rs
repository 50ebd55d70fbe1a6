//! The digits of one algebraic number, whose conjugates are looked at only when its own disc cannot settle them.

use num_bigint::BigInt;
use num_traits::Signed;

use super::ball::{Ball, Plane};
use super::roots::Roots;
use super::{Complex, Decimal, rounding};
use crate::field::Element;

/// Rounds the number that `disc` closes in on. `minimal` gives its minimal polynomial over Q.
pub fn one_value(
    digits: usize,
    is_real: bool,
    disc: &dyn Fn(Plane) -> Ball,
    minimal: &dyn Fn() -> Vec<Element>,
) -> Complex {
    let plane = Plane { precision: 256 + digits as u64 * 10 / 3 };
    let Ball { re, im, radius } = disc(plane);
    let part = |centre: &BigInt| {
        let round = |end: BigInt| Decimal::nearest(&end, plane.precision, digits);
        let [low, high] = (centre.abs() > radius).then(|| [centre - &radius, centre + &radius].map(round))?;
        (low == high).then_some(low)
    };
    if let (Some(re), Some(im)) = (part(&re), if is_real { Some(Decimal::default()) } else { part(&im) }) {
        return Complex { re, im };
    }
    let minimal = minimal();
    let mut roots = Roots::isolate(&minimal);
    let mut rounded = rounding::round(&minimal, digits, |plane| [roots.discs(plane), vec![disc(plane)]].concat());
    rounded.pop().expect("the last disc is the number's own")
}
