//! Many elements of an extension in one flat list, on which the base ring's bulk operations can work.
//!
//! They are either spread, one after another at a fixed stride, or laid in planes, one for each power of t.

use super::Extension;
use crate::arith::Ring;
use crate::poly::{Dense, dense};
use crate::work;

impl<R: Ring> Extension<R> {
    /// The elements end to end, each padded to `stride` coefficients but the last.
    pub(super) fn spread(&self, elements: &[Dense<R>], stride: usize) -> Vec<R::Elem> {
        let mut flat = vec![self.base().zero(); (elements.len() - 1) * stride + width(elements)];
        for (slots, element) in flat.chunks_mut(stride).zip(elements) {
            slots[..element.len()].clone_from_slice(element);
        }
        flat
    }

    /// Cuts a flat list into coefficient lists of one length, and reduces each.
    pub(super) fn gather(&self, flat: Vec<R::Elem>, stride: usize) -> Vec<Dense<R>> {
        if self.base().is_vectorized() && self.rank() <= 16 && flat.len() >= 8 * stride {
            return self.reduce_together(&flat, stride);
        }
        if self.rank() >= 16 && flat.len() >= 2500 {
            return work::map_range(true, 0..flat.len() / stride, &|i| {
                self.reduce(flat[i * stride..][..stride].to_vec())
            });
        }
        let (count, mut flat) = (flat.len() / stride, flat.into_iter());
        (0..count).map(|_| self.reduce(flat.by_ref().take(stride).collect())).collect()
    }

    /// Reduces many short coefficient lists at once, a power at a time, so that the steps are long vector operations.
    fn reduce_together(&self, flat: &[R::Elem], stride: usize) -> Vec<Dense<R>> {
        let (base, n, count) = (self.base(), self.rank(), flat.len() / stride);
        let mut planes = self.planes(&mut flat.chunks(stride), [count, stride], true);
        for top in (n..stride).rev() {
            let (low, high) = planes.split_at_mut(top * count);
            for (plane, c) in low[(top - n) * count..].chunks_mut(count).zip(self.modulus()) {
                if !base.is_zero(c) {
                    base.add_scaled(plane, &base.neg(c), &high[..count]);
                }
            }
        }
        let element = |i: usize| {
            dense::trimmed(base, (0..n.min(stride)).map(|power| planes[power * count + i].clone()).collect())
        };
        (0..count).map(element).collect()
    }

    /// For each power of t in turn, its coefficients in `count` elements of at most `width` coefficients.
    pub(super) fn planes(
        &self,
        elements: &mut dyn Iterator<Item = &[R::Elem]>,
        [count, width]: [usize; 2],
        is_ascending: bool,
    ) -> Vec<R::Elem> {
        let mut planes = vec![self.base().zero(); count * width];
        for (i, element) in elements.take(count).enumerate() {
            for (power, c) in element.iter().enumerate() {
                planes[if is_ascending { power } else { width - 1 - power } * count + i] = c.clone();
            }
        }
        planes
    }

    /// A sum of `count` products before it is reduced, from the [`Extension::planes`] of the factors. The second are in
    /// descending order, so that each coefficient is one long dot product.
    pub(super) fn push_sum(
        &self,
        sums: &mut Vec<R::Elem>,
        ascending: &[R::Elem],
        descending: &[R::Elem],
        count: usize,
    ) {
        let (m, n) = (ascending.len() / count, descending.len() / count);
        let coefficient = |k: usize| {
            self.base()
                .dot(&ascending[k.saturating_sub(n - 1) * count..], &descending[(n - 1).saturating_sub(k) * count..])
        };
        work::poll();
        sums.extend((0..m + n - 1).map(coefficient));
    }
}

/// The most coefficients that one of them has, and at least 1.
pub(super) fn width<E>(elements: &[Vec<E>]) -> usize {
    elements.iter().map(Vec::len).max().unwrap_or(0).max(1)
}
