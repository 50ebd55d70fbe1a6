//! Coordinates in which every algebraic integer of a field is a vector of whole numbers of known size.
//!
//! Let θ generate the field, with primitive minimal polynomial T. For an algebraic integer c, T'(θ)·c is t(θ), where
//! t is the sum of σ(c)·T/(x - σθ) over the embeddings σ. So t has whole coefficients, bounded in terms of the σ(c).

use std::cell::OnceCell;

use num_bigint::BigInt;
use num_traits::One;

use super::bounds;
use crate::arith::{Fractions, Ring, Zmod, integer};
use crate::field::{Element, Field, Point};
use crate::poly::dense;

pub struct Frame {
    field: Field,
    /// θ^0, …, θ^(n-1).
    powers: OnceCell<Vec<Element>>,
    primitive: Element,
    /// T'.
    slope: Vec<BigInt>,
    /// log2 of a bound on the length of t when every |σ(c)| is at most 1.
    pub log_stretch: f64,
    generators: OnceCell<Vec<Generator>>,
}

struct Generator {
    log_size: f64,
    /// Times the generator, it is an algebraic integer.
    denominator: BigInt,
}

/// A monic polynomial times a number that makes its coefficients algebraic integers.
pub struct Integral {
    pub multiplier: BigInt,
    /// log2 of a bound on each coefficient, under every embedding.
    pub sizes: Vec<f64>,
}

fn primitive_minpoly(field: &Field, a: &Element) -> Vec<BigInt> {
    field.ground().join(&field.minpoly(a)).numerators().to_vec()
}

impl Frame {
    pub fn new(field: &Field) -> Frame {
        let n = field.degree();
        let mut candidates = field.primitive_candidates().map(|a| (primitive_minpoly(field, &a), a));
        let (minimal, primitive) =
            candidates.find(|(minimal, _)| minimal.len() == n + 1).expect("the candidates never end");
        let sizes: Vec<f64> = minimal.iter().map(integer::log2).collect();
        let log_stretch = bounds::cofactor_sums(&sizes).into_iter().fold(0.0, f64::max) + (n as f64).log2() / 2.0;
        let slope = dense::derivative(&crate::arith::Integers, &minimal);
        Frame {
            field: field.clone(),
            powers: OnceCell::new(),
            primitive,
            slope,
            log_stretch,
            generators: OnceCell::new(),
        }
    }

    pub fn integral(&self, f: &[Element]) -> Integral {
        let field = &self.field;
        let generator = |variable: usize| {
            let minimal = primitive_minpoly(field, &field.generator(variable));
            Generator { log_size: bounds::roots(&minimal), denominator: minimal[minimal.len() - 1].clone() }
        };
        let generators = || self.generators.get_or_init(|| (0..field.variables()).map(generator).collect());
        let monomials = f.iter().flat_map(|c| c.support().map(|(i, _)| &field.basis()[i]));
        let highest = monomials.fold(crate::poly::Monomial::one(), |all, monomial| all.lcm(monomial));
        let scales = highest.variables().map(|v| generators()[v].denominator.pow(highest.exponent(v)));
        let multiplier = scales.product::<BigInt>() * Element::common_denominator(f);
        let size = |c: &Element| {
            let term = |(i, n): (usize, &BigInt)| {
                let monomial = &field.basis()[i];
                integer::log2(n)
                    + monomial
                        .variables()
                        .map(|v| f64::from(monomial.exponent(v)) * generators()[v].log_size)
                        .sum::<f64>()
            };
            let largest = c.support().map(term).fold(f64::NEG_INFINITY, f64::max);
            largest + (c.support().count() as f64).log2() + integer::log2(&multiplier) - integer::log2(c.denominator())
        };
        Integral { sizes: f.iter().map(size).collect(), multiplier }
    }

    /// The values of θ^0, …, θ^(n-1).
    pub fn weights(&self, point: &Point<Zmod>) -> Vec<BigInt> {
        let theta = point.value(&self.primitive).expect("θ has no denominator");
        std::iter::successors(Some(BigInt::one()), |power| Some(point.ring.mul(power, &theta)))
            .take(self.field.degree())
            .collect()
    }

    /// The value of T'(θ).
    pub fn scale(&self, ring: &Zmod, weights: &[BigInt]) -> BigInt {
        ring.integer(&crate::arith::Integers.dot(&self.slope, weights))
    }

    /// The elements c / `multiplier` for the given vectors t.
    pub fn elements(&self, vectors: &[Vec<BigInt>], multiplier: &BigInt) -> Vec<Element> {
        let field = &self.field;
        let powers = self.powers.get_or_init(|| {
            std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &self.primitive)))
                .take(field.degree())
                .collect()
        });
        let is_standard = powers.iter().enumerate().all(|(i, power)| *power == field.basis_element(i));
        let at_theta = |t: &Vec<BigInt>| match is_standard {
            true => field.element(Fractions::whole(t.clone())),
            false => field.dot(&t.iter().map(|c| field.integer(c)).collect::<Vec<_>>(), powers),
        };
        let divisor = field.mul(&at_theta(&self.slope), &field.integer(multiplier));
        field.divide_all(&vectors.iter().map(at_theta).collect::<Vec<_>>(), &divisor).expect("T is separable")
    }
}
