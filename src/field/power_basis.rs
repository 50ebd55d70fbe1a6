//! Algebras whose basis is 1, t, t², …, where a product is one of polynomials in t.

use num_bigint::BigInt;
use num_traits::One;

use super::{Algebra, Element};
use crate::arith::{Integers, Residues, Ring, Zmod, Zp};
use crate::poly::{Extension, Monomial, dense};
use crate::work;

/// An algebra whose basis is 1, t, t², … needs no table unless its modulus has denominators.
pub(super) struct PowerBasis {
    /// The normal form of the first power of t past the basis.
    pub tail: Element,
    arithmetic: Arithmetic,
}

enum Arithmetic {
    Integral(Extension<Integers>),
    Word(Extension<Zp>),
    Large(Extension<Zmod>),
    Table,
}

/// The two kinds of product, on numerators.
#[derive(Clone, Copy)]
pub(super) enum Product {
    Dot,
    /// This many coefficients.
    Convolution(usize),
}

impl Product {
    fn of<R: Ring>(self, ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
        match (self, a, b) {
            (_, [a], [b]) => vec![ring.mul(a, b)],
            (Product::Dot, ..) => vec![ring.dot(a, b)],
            (Product::Convolution(length), ..) => ring.convolve_low(a, b, length),
        }
    }

    fn modular<R: Residues>(self, ring: &Extension<R>, a: &[Vec<BigInt>], b: &[Vec<BigInt>]) -> Vec<Vec<BigInt>> {
        let base = ring.base();
        let import = |side: &[Vec<BigInt>]| -> Vec<_> {
            side.iter().map(|c| dense::map(base, c, |n| base.integer(n))).collect()
        };
        self.of(ring, &import(a), &import(b)).iter().map(|c| c.iter().map(|n| base.lift(n)).collect()).collect()
    }
}

impl PowerBasis {
    fn of(algebra: &Algebra) -> Option<PowerBasis> {
        if algebra.has_parameters() {
            return None;
        }
        let (n, leads) = (algebra.degree(), &algebra.0.stairs.leads);
        let tail = match algebra.basis()[n - 1].variables().collect::<Vec<_>>()[..] {
            [] => algebra.zero(),
            [variable] => {
                let next = Monomial::power(variable, n as u32);
                (*algebra.0.tails[leads.iter().position(|lead| *lead == next)?]).clone()
            }
            _ => return None,
        };
        let mut modulus = dense::padded(&Integers, algebra.neg(&tail).numerators(), n);
        modulus.push(BigInt::one());
        let arithmetic = if let Some(zp) = Zp::fitting(algebra.characteristic().magnitude()) {
            Arithmetic::Word(Extension::new(&zp, dense::map(&zp, &modulus, |c| zp.integer(c))))
        } else if algebra.is_finite() {
            Arithmetic::Large(Extension::new(&Zmod::new(algebra.characteristic().clone()), modulus))
        } else if tail.denominator().is_one() {
            Arithmetic::Integral(Extension::new(&Integers, modulus))
        } else {
            Arithmetic::Table
        };
        Some(PowerBasis { tail, arithmetic })
    }
}

impl Algebra {
    pub(super) fn power_basis(&self) -> Option<&PowerBasis> {
        work::once(&self.0.power_basis, || PowerBasis::of(self)).as_ref()
    }

    pub(super) fn needs_no_table(&self) -> bool {
        self.power_basis().is_some_and(|basis| !matches!(basis.arithmetic, Arithmetic::Table))
    }

    /// The products that need no table.
    pub(super) fn direct(&self, product: Product, a: &[Vec<BigInt>], b: &[Vec<BigInt>]) -> Option<Vec<Vec<BigInt>>> {
        match &self.power_basis()?.arithmetic {
            Arithmetic::Integral(ring) => Some(product.of(ring, a, b)),
            Arithmetic::Word(ring) => Some(product.modular(ring, a, b)),
            Arithmetic::Large(ring) => Some(product.modular(ring, a, b)),
            Arithmetic::Table => None,
        }
    }
}
