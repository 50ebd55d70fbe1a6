//! Coordinates in which every algebraic integer of a field is a vector of whole numbers of known size.
//!
//! Let θ generate the field, with primitive minimal polynomial T. For an algebraic integer c, T'(θ)·c is t(θ), where
//! t is the sum of σ(c)·T/(x - σθ) over the embeddings σ. So t has whole coefficients, bounded in terms of the σ(c).
//!
//! In a tower the same holds on the standard monomials, with the product of the equations' derivatives for T'(θ).
//! That avoids a primitive element, whose minimal polynomial is large.

use std::cell::OnceCell;

use num_bigint::BigInt;

use super::bounds;
use crate::arith::{Fractions, Integers, Ring, Zmod, integer};
use crate::field::{Element, Field, Point, Stage};
use crate::poly::{Monomial, dense};

pub struct Frame {
    field: Field,
    /// θ^0, …, θ^(n-1); absent when the standard monomials serve.
    powers: Option<Vec<Element>>,
    /// T'(θ).
    pub different: Element,
    /// log2 of a bound on the length of t when every |σ(c)| is at most 1.
    pub log_stretch: f64,
    generators: Vec<OnceCell<Generator>>,
}

struct Generator {
    log_size: f64,
    /// The leading coefficient of its primitive minimal polynomial.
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

/// Bounds the coefficients of every sum of f/(x - ρ).
fn log_cofactors(f: &[BigInt]) -> f64 {
    bounds::cofactor_sums(&f.iter().map(integer::log2).collect::<Vec<_>>()).into_iter().fold(0.0, f64::max)
}

impl Frame {
    pub fn new(field: &Field) -> Frame {
        let generators = (0..field.variables()).map(|_| OnceCell::new()).collect();
        let log_stretch = (field.degree() as f64).log2() / 2.0;
        let mut frame = Frame { field: field.clone(), powers: None, different: field.one(), log_stretch, generators };
        match field.stages() {
            Some(stages) => stages.iter().for_each(|stage| frame.add_stage(stage)),
            None => frame.use_primitive_element(),
        }
        frame
    }

    fn add_stage(&mut self, Stage { variable, equation }: &Stage) {
        let (field, degree) = (&self.field, equation.degree_in(*variable));
        if degree == 1 {
            return;
        }
        let slope = equation.derivative(&Integers, *variable);
        let (slope, log_size) = if equation.variables().len() == 1 {
            (field.reduce(slope.terms(), &Integers.one()), log_cofactors(&equation.to_dense(&Integers)))
        } else {
            // The monic equation divides the generator's minimal polynomial, whose roots therefore bound it.
            let Generator { log_size, denominator } = self.generator(*variable);
            let lead = equation.coefficient(&Monomial::power(*variable, degree)).expect("a pure power leads");
            let log_binomials =
                f64::from(degree - 1) * (log_size.max(0.0) + (-log_size.abs()).exp2().ln_1p() / 2f64.ln());
            let slope = field.mul(&field.reduce(slope.terms(), lead), &field.integer(denominator));
            (slope, integer::log2(denominator) + log_binomials + f64::from(degree).log2() + 0.01)
        };
        self.different = field.mul(&self.different, &slope);
        self.log_stretch += log_size;
    }

    fn use_primitive_element(&mut self) {
        let (field, n) = (&self.field, self.field.degree());
        let mut candidates = field.primitive_candidates().map(|a| (primitive_minpoly(field, &a), a));
        let (minimal, theta) =
            candidates.find(|(minimal, _)| minimal.len() == n + 1).expect("the candidates never end");
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &theta)));
        self.powers = Some(powers.take(n).collect());
        self.different = self.element(&dense::derivative(&Integers, &minimal));
        self.log_stretch += log_cofactors(&minimal);
    }

    fn generator(&self, variable: usize) -> &Generator {
        self.generators[variable].get_or_init(|| {
            let minimal = primitive_minpoly(&self.field, &self.field.generator(variable));
            Generator { log_size: bounds::roots(&minimal), denominator: minimal[minimal.len() - 1].clone() }
        })
    }

    pub fn integral(&self, f: &[Element]) -> Integral {
        let basis = self.field.basis();
        let monomials = f.iter().flat_map(|c| c.support().map(|(i, _)| &basis[i]));
        let highest = monomials.fold(Monomial::one(), |all, monomial| all.lcm(monomial));
        let scales = highest.variables().map(|v| self.generator(v).denominator.pow(highest.exponent(v)));
        let multiplier = scales.product::<BigInt>() * Element::common_denominator(f);
        let monomial_size =
            |m: &Monomial| m.variables().map(|v| f64::from(m.exponent(v)) * self.generator(v).log_size).sum::<f64>();
        let size = |c: &Element| {
            let terms = c.support().map(|(i, n)| integer::log2(n) + monomial_size(&basis[i]));
            let sum = terms.fold(f64::NEG_INFINITY, f64::max) + (c.support().count() as f64).log2();
            sum + integer::log2(&multiplier) - integer::log2(c.denominator())
        };
        Integral { sizes: f.iter().map(size).collect(), multiplier }
    }

    pub fn is_standard(&self) -> bool {
        self.powers.is_none()
    }

    /// The values of the basis.
    pub fn weights(&self, point: &Point<Zmod>) -> Vec<BigInt> {
        let Some(powers) = &self.powers else { return point.basis.clone() };
        let theta = point.value(&powers[1]).expect("θ has no denominator");
        std::iter::successors(Some(Integers.one()), |power| Some(point.ring.mul(power, &theta)))
            .take(powers.len())
            .collect()
    }

    fn element(&self, t: &[BigInt]) -> Element {
        let field = &self.field;
        match &self.powers {
            None => field.element(Fractions::whole(t.to_vec())),
            Some(powers) => field.dot(&t.iter().map(|c| field.integer(c)).collect::<Vec<_>>(), powers),
        }
    }

    /// The elements c / `multiplier` for the given vectors t.
    pub fn elements(&self, vectors: &[Vec<BigInt>], multiplier: &BigInt) -> Vec<Element> {
        let divisor = self.field.mul(&self.different, &self.field.integer(multiplier));
        let numerators: Vec<Element> = vectors.iter().map(|t| self.element(t)).collect();
        self.field.divide_all(&numerators, &divisor).expect("the equations are separable")
    }
}
