//! Remainders modulo a fixed monic polynomial, by transforms of it and of its reciprocal (Barrett).

use super::dense;
use crate::arith::kernels::ntt::{Plan, Spectrum};
use crate::arith::{Ring, Transforms};

/// For a modulus of degree n > 1, and dividends with fewer than 2n coefficients. Each remainder has exactly n.
pub struct Reducer {
    degree: usize,
    plan: Plan,
    /// The quotient of x^(2n - 2) by the modulus.
    reciprocal: Spectrum,
    /// The remainder of x^n.
    tail: Spectrum,
}

impl Reducer {
    pub fn new<R: Ring>(ring: &R, transforms: &dyn Transforms<R::Elem>, modulus: &[R::Elem]) -> Reducer {
        let degree = dense::degree(modulus);
        let plan = transforms.plan(2 * degree - 1, 2 * degree);
        let reciprocal = dense::reversed(&dense::inverse_series(ring, &dense::reversed(modulus), degree - 1));
        let tail: Vec<_> = modulus[..degree].iter().map(|c| ring.neg(c)).collect();
        Reducer {
            degree,
            plan,
            reciprocal: transforms.forward(&plan, &reciprocal),
            tail: transforms.forward(&plan, &tail),
        }
    }

    /// The transform of the quotient, from the dividend's coefficients of degree n and above.
    fn quotient<E>(&self, transforms: &dyn Transforms<E>, high: &[E]) -> Spectrum {
        let mut product = transforms.forward(&self.plan, high);
        product.multiply(&self.reciprocal);
        transforms.forward(&self.plan, &transforms.backward(product, self.degree - 2..self.degree - 2 + high.len()))
    }

    /// Of a dividend with more than n coefficients.
    pub fn remainder<R: Ring>(&self, ring: &R, transforms: &dyn Transforms<R::Elem>, a: &[R::Elem]) -> Vec<R::Elem> {
        let mut change = self.quotient(transforms, &a[self.degree..]);
        change.multiply(&self.tail);
        transforms.backward(change, 0..self.degree).iter().zip(a).map(|(x, y)| ring.add(x, y)).collect()
    }

    /// Of the product of two remainders, which has more than n coefficients.
    pub fn product<E>(&self, transforms: &dyn Transforms<E>, a: &[E], b: &[E]) -> Vec<E> {
        crate::work::poll();
        let mut product = transforms.product(&self.plan, a, b);
        let high = transforms.backward(product.clone(), self.degree..a.len() + b.len() - 1);
        product.add_product(&self.quotient(transforms, &high), &self.tail);
        transforms.backward(product, 0..self.degree)
    }
}
