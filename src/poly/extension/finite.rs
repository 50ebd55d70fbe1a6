//! An extension as a finite field, whose Frobenius maps are substitutions.

use std::sync::Arc;

use num_bigint::BigUint;

use super::Extension;
use crate::arith::{FiniteField, Random};
use crate::poly::{Composer, Dense, dense};
use crate::work;

impl<R: FiniteField> FiniteField for Extension<R> {
    fn characteristic(&self) -> BigUint {
        self.base().characteristic()
    }

    fn degree(&self) -> usize {
        self.base().degree() * self.rank()
    }

    fn random(&self, random: &mut Random) -> Dense<R> {
        dense::trimmed(self.base(), (0..self.rank()).map(|_| self.base().random(random)).collect())
    }

    fn frobenius(&self, elements: &[Dense<R>], times: usize) -> Vec<Dense<R>> {
        if times.is_multiple_of(self.degree()) {
            return elements.to_vec();
        }
        let composer = self.frobenius_composer(times % self.degree());
        elements.iter().map(|a| composer.apply(self, &self.base().frobenius(a, times))).collect()
    }
}

impl<R: FiniteField> Extension<R> {
    fn frobenius_composer(&self, times: usize) -> Arc<Composer<R>> {
        if let Some(known) = work::lock(&self.0.frobenius).get(&times) {
            return known.clone();
        }
        let image = if times == 1 {
            self.generator_power(&self.characteristic())
        } else {
            let last = if times.is_multiple_of(2) { times / 2 } else { 1 };
            self.frobenius(&self.frobenius(&[self.generator()], times - last), last).swap_remove(0)
        };
        let composer = Arc::new(Composer::new(self, &image, 4 * self.rank()));
        work::lock(&self.0.frobenius).insert(times, composer.clone());
        composer
    }
}
