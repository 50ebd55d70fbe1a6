//! Powers of the Frobenius map on F[x]/<f>, by modular composition (von zur Gathen and Shoup; Kaltofen and Shoup).

use crate::arith::{FiniteField, Ring};
use crate::poly::{Composer, Dense, Extension};

/// The p-th power map, which raises the coefficients to the p and then substitutes x^p.
pub struct PrimeFrobenius<F: FiniteField> {
    ring: Extension<F>,
    /// `None` where plain powering is cheaper.
    composer: Option<Composer<F>>,
}

impl<F: FiniteField> PrimeFrobenius<F> {
    /// For about `uses` applications.
    pub fn new(ring: &Extension<F>, uses: usize) -> Self {
        let p = ring.base().characteristic();
        let composer = (p.bits() > 2).then(|| Composer::new(ring, &ring.generator_power(&p), uses));
        PrimeFrobenius { ring: ring.clone(), composer }
    }

    pub fn apply(&self, a: &Dense<F>) -> Dense<F> {
        match &self.composer {
            Some(composer) => composer.apply(&self.ring, &self.ring.base().frobenius(a)),
            None => self.ring.pow_big(a, &self.ring.base().characteristic()),
        }
    }
}

/// x^q, for q the order of the field.
pub fn field_frobenius<F: FiniteField>(ring: &Extension<F>) -> Dense<F> {
    let field = ring.base();
    let (k, bits) = (field.degree(), field.characteristic().bits() as usize);
    // Both costs are in products: a composition is worth about 2 + 2·sqrt(n / k) of them.
    if k * bits <= bits + 4 + k * 2 * (1 + (ring.rank() / k).isqrt()) {
        return ring.generator_power(&field.order());
    }
    let frobenius = PrimeFrobenius::new(ring, k);
    (0..k).fold(ring.generator(), |power, _| frobenius.apply(&power))
}

/// a + a^q + … + a^(q^(d-1)), given x^q.
pub fn trace<F: FiniteField>(ring: &Extension<F>, a: &Dense<F>, frobenius: &Dense<F>, d: usize) -> Dense<F> {
    if d == 1 {
        return a.clone();
    }
    let once = Composer::new(ring, frobenius, if d <= 8 { d } else { 2 * d.ilog2() as usize });
    if d <= 8 {
        return (1..d).fold(a.clone(), |sum, _| ring.add(a, &once.apply(ring, &sum)));
    }
    let (mut sum, mut power) = (a.clone(), frobenius.clone());
    for bit in (0..d.ilog2()).rev() {
        let doubling = Composer::new(ring, &power, 2);
        sum = ring.add(&sum, &doubling.apply(ring, &sum));
        power = doubling.apply(ring, &power);
        if d >> bit & 1 == 1 {
            sum = ring.add(a, &once.apply(ring, &sum));
            power = once.apply(ring, &power);
        }
    }
    sum
}
