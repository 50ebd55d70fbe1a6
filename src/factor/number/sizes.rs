//! How large a field's elements can be under its complex embeddings, and what makes them algebraic integers.

use std::cell::OnceCell;

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::FxHashSet;

use super::bounds;
use crate::arith::{Integers, integer};
use crate::field::{Element, Field};
use crate::poly::Monomial;

/// Each generator costs a minimal polynomial, so it is measured only when needed.
pub struct Sizes {
    field: Field,
    generators: Vec<OnceCell<Generator>>,
}

pub struct Generator {
    pub log_size: f64,
    /// The leading coefficient of its primitive minimal polynomial.
    pub denominator: BigInt,
}

/// A list of elements times a number that makes them algebraic integers.
pub struct Integral {
    pub multiplier: BigInt,
    /// log2 of a bound on each, under every embedding.
    pub sizes: Vec<f64>,
}

pub fn primitive_minpoly(field: &Field, a: &Element) -> Vec<BigInt> {
    if field.variables() == 1 && *a == field.generator(0) {
        return field.groebner_basis()[0].to_dense(&Integers);
    }
    field.ground().join(&field.minpoly(a)).numerators().to_vec()
}

impl Sizes {
    pub fn new(field: &Field) -> Sizes {
        Sizes { field: field.clone(), generators: (0..field.variables()).map(|_| OnceCell::new()).collect() }
    }

    pub fn generator(&self, variable: usize) -> &Generator {
        self.generators[variable].get_or_init(|| {
            let minimal = primitive_minpoly(&self.field, &self.field.generator(variable));
            Generator { log_size: bounds::roots(&minimal), denominator: minimal[minimal.len() - 1].clone() }
        })
    }

    pub fn integral(&self, f: &[Element]) -> Integral {
        let basis = self.field.basis();
        let monomials = f.iter().flat_map(|c| c.support().map(|(i, _)| &basis[i]));
        let scale = |m: &Monomial| m.variables().map(|v| self.generator(v).denominator.pow(m.exponent(v))).product();
        let scales = monomials.collect::<FxHashSet<_>>().into_iter().map(scale);
        let multiplier =
            scales.fold(BigInt::one(), |all, scale| integer::lcm(&all, &scale)) * Element::common_denominator(f);
        let monomial_size =
            |m: &Monomial| m.variables().map(|v| f64::from(m.exponent(v)) * self.generator(v).log_size).sum::<f64>();
        let size = |c: &Element| {
            let terms = c.support().map(|(i, n)| integer::log2(n) + monomial_size(&basis[i]));
            let sum = terms.fold(f64::NEG_INFINITY, f64::max) + (c.support().count() as f64).log2();
            sum + integer::log2(&multiplier) - integer::log2(c.denominator())
        };
        Integral { sizes: f.iter().map(size).collect(), multiplier }
    }
}
