//! Coordinates in which every algebraic integer of a field is a vector of whole numbers of known size.
//!
//! Let θ generate the field, with primitive minimal polynomial T. For an algebraic integer c, T'(θ)·c is t(θ), where
//! t is the sum of σ(c)·T/(x - σθ) over the embeddings σ. So t has whole coefficients, bounded in terms of the σ(c).
//!
//! In a tower the same holds on the standard monomials, with the product of the equations' derivatives for T'(θ).
//! That avoids a primitive element, whose minimal polynomial is large.

use num_bigint::BigInt;

use super::bounds;
use super::sizes::{Generator, Sizes, primitive_minpoly};
use crate::arith::{Fractions, Integers, Residues, Ring, Zmod, integer};
use crate::field::{Element, Field, Point, Stage, Univariate};
use crate::poly::{Monomial, dense};

pub struct Frame {
    field: Field,
    /// θ^0, …, θ^(n-1); absent when the standard monomials serve.
    powers: Option<Vec<Element>>,
    /// T'(θ).
    pub different: Element,
    /// log2 of a bound on the length of t when every |σ(c)| is at most 1.
    pub log_stretch: f64,
}

/// Bounds the coefficients of every sum of f/(x - ρ).
fn log_cofactors(f: &[BigInt]) -> f64 {
    bounds::cofactor_sums(&f.iter().map(integer::log2).collect::<Vec<_>>()).into_iter().fold(0.0, f64::max)
}

impl Frame {
    /// The bits by which a modulus must exceed a coordinate for it to count as small.
    pub const SPARE: u64 = 12;

    pub fn new(field: &Field, sizes: &Sizes) -> Frame {
        let log_stretch = (field.degree() as f64).log2() / 2.0;
        let mut frame = Frame { field: field.clone(), powers: None, different: field.one(), log_stretch };
        match field.stages() {
            Some(stages) => stages.iter().for_each(|stage| frame.add_stage(stage, sizes)),
            None => frame.use_primitive_element(),
        }
        frame
    }

    fn add_stage(&mut self, Stage { variable, equation }: &Stage, sizes: &Sizes) {
        let (field, degree) = (&self.field, equation.degree_in(*variable));
        if degree == 1 {
            return;
        }
        let slope = equation.derivative(&Integers, *variable);
        let (slope, log_size) = if equation.variables().len() == 1 {
            (field.reduce(slope.terms(), &Integers.one()), log_cofactors(&equation.to_dense(&Integers)))
        } else {
            // The monic equation divides the generator's minimal polynomial, whose roots therefore bound it.
            let Generator { log_size, denominator } = sizes.generator(*variable);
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
        self.powers = Some(field.powers(&theta, n));
        self.different = self.element(&dense::derivative(&Integers, &minimal));
        self.log_stretch += log_cofactors(&minimal);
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

    /// The vectors t of some elements times `multiplier`, from their images, if all are small. The frame must be standard.
    pub fn small_vectors(
        &self,
        image: &Univariate<Zmod>,
        elements: &[Vec<BigInt>],
        multiplier: &BigInt,
    ) -> Option<Vec<Vec<BigInt>>> {
        let (ring, modulus) = (&image.ring, image.ring.base().modulus());
        let scale = ring.mul(&image.import(&self.different)?, &ring.integer(multiplier));
        let small =
            |x: &BigInt| Some(integer::balanced(x, &modulus)).filter(|x| x.bits() + Self::SPARE < modulus.bits());
        elements.iter().map(|a| image.coordinates(&ring.mul(a, &scale)).iter().map(small).collect()).collect()
    }

    /// Monic polynomials, from a vector t for each lower coefficient c / `multiplier`.
    pub fn polynomials(&self, vectors: &[Vec<Vec<BigInt>>], multiplier: &BigInt) -> Vec<Vec<Element>> {
        if vectors.is_empty() {
            return Vec::new();
        }
        let divisor = self.field.mul(&self.different, &self.field.integer(multiplier));
        let numerators: Vec<Element> = vectors.iter().flatten().map(|t| self.element(t)).collect();
        let mut elements =
            self.field.divide_all(&numerators, &divisor).expect("the equations are separable").into_iter();
        vectors.iter().map(|lower| elements.by_ref().take(lower.len()).chain([self.field.one()]).collect()).collect()
    }
}
