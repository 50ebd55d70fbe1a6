//! Powers of the Frobenius map on F[x]/<f>, by modular composition (von zur Gathen and Shoup; Kaltofen and Shoup).

use crate::arith::{FiniteField, Ring};
use crate::poly::{Composer, Dense, Extension};

/// The map that raises to the p so many `times` over. It does that to the coefficients, and then substitutes the image
/// of x.
pub struct Frobenius<F: FiniteField> {
    pub times: usize,
    pub image: Dense<F>,
}

impl<F: FiniteField> Frobenius<F> {
    fn prime(ring: &Extension<F>) -> Self {
        Frobenius { times: 1, image: ring.generator_power(&ring.base().characteristic()) }
    }

    /// By doubling, the image of x under the power `count` of this map; or given a `term`, the sum of its images under
    /// the lower powers.
    fn repeat(&self, ring: &Extension<F>, count: usize, term: Option<&Dense<F>>) -> Dense<F> {
        let uses = 1 + usize::from(term.is_some());
        let apply =
            |composer: &Composer<F>, times, a: &[F::Elem]| composer.apply(ring, &ring.base().frobenius(a, times));
        let once = Composer::new(ring, &self.image, uses * count.count_ones() as usize);
        let (mut image, mut sum) = (self.image.clone(), term.cloned());
        for bit in (0..count.ilog2()).rev() {
            let done = count >> (bit + 1);
            let fresh = (done > 1).then(|| Composer::new(ring, &image, uses));
            let (doubling, times) = (fresh.as_ref().unwrap_or(&once), done * self.times);
            let is_wanted = bit > 0 || term.is_none();
            sum = sum.map(|sum| ring.add(&sum, &apply(doubling, times, &sum)));
            if is_wanted {
                image = apply(doubling, times, &image);
            }
            if count >> bit & 1 == 1 {
                sum = sum.zip(term).map(|(sum, term)| ring.add(term, &apply(&once, self.times, &sum)));
                if is_wanted {
                    image = apply(&once, self.times, &image);
                }
            }
        }
        sum.unwrap_or(image)
    }

    /// The sum of the images of `a` under the first `count` powers of this map, from the identity on.
    pub fn trace(&self, ring: &Extension<F>, a: &Dense<F>, count: usize) -> Dense<F> {
        if count == 1 { a.clone() } else { self.repeat(ring, count, Some(a)) }
    }
}

/// Whether so many p-th powers in a row are cheaper taken plainly than by doubling. Both costs are in products.
fn prefers_powering<F: FiniteField>(ring: &Extension<F>, count: usize) -> bool {
    let by_doubling = (count.ilog2() + count.count_ones() / 2) as usize * (2 + 3 * ring.rank().isqrt());
    (count as u64 - 1) * ((ring.base().characteristic().pow(2) - 1u32).bits()) / 2 <= by_doubling as u64
}

/// x^q, for q the order of the field.
pub fn field_frobenius<F: FiniteField>(ring: &Extension<F>) -> Dense<F> {
    let field = ring.base();
    if prefers_powering(ring, field.degree()) {
        return ring.generator_power(&field.order());
    }
    Frobenius::prime(ring).repeat(ring, field.degree(), None)
}

/// a + a^p + … + a^(q/p), for q the order of the field.
pub fn prime_trace<F: FiniteField>(ring: &Extension<F>, a: &Dense<F>) -> Dense<F> {
    let (p, k) = (ring.base().characteristic(), ring.base().degree());
    if prefers_powering(ring, k) {
        return (1..k).fold(a.clone(), |sum, _| ring.add(a, &ring.pow_big(&sum, &p)));
    }
    Frobenius::prime(ring).trace(ring, a, k)
}
