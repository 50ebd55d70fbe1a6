//! Squarefree parts, by Yun's algorithm in one variable after another.
//!
//! In characteristic p, Yun's algorithm in x sees only the factors whose derivative in x is not zero, and only
//! their multiplicities modulo p. What it leaves has derivative zero. A polynomial whose derivatives are all zero is
//! a p-th power.

use num_traits::ToPrimitive;

use super::gcd::points_for;
use super::image::SquarefreeImage;
use super::modular::{Attempt, Context, denominator};
use super::{Polynomial, monic};
use crate::arith::Ring;
use crate::work;

/// Squarefree and not constant.
pub struct Piece {
    pub polynomial: Polynomial,
    pub multiplicity: usize,
    /// Every factor has a nonzero derivative in this variable.
    pub x: usize,
}

impl Context {
    /// The variable of least degree in which the derivative is not zero.
    pub fn main_variable(&self, f: &Polynomial) -> Option<usize> {
        let (degrees, p) = (f.degrees(), self.field.characteristic().to_u32().unwrap_or(0));
        let varies = |v: &usize| f.terms().iter().any(|term| !term.monomial.exponent(*v).is_multiple_of(p));
        degrees.variables().filter(varies).min_by_key(|v| degrees.exponent(*v))
    }

    /// If so, no factor that involves `x` is repeated or inseparable in it. One image is tried.
    pub fn has_squarefree_image(&self, f: &Polynomial, x: usize) -> bool {
        let attempt = Attempt { number: 0, points: points_for(&f.degrees()), denominator: &denominator(&[f]) };
        self.sample(attempt, SquarefreeImage { f, x, seed: self.seed() }).is_some()
    }

    /// Monic, pairwise coprime pieces, whose powers multiply to a nonzero `f` up to a unit.
    pub fn pieces(&self, f: &Polynomial) -> Vec<Piece> {
        let (mut pieces, mut rest, mut scale) = (Vec::new(), f.clone(), 1);
        let p = self.field.characteristic().to_u32().filter(|p| *p > 0);
        while !rest.is_constant() {
            work::phase("finding repeated factors");
            match (self.main_variable(&rest), p) {
                (Some(x), _) => {
                    let mut found = self.yun(&mut rest, x);
                    if let Some(p) = p {
                        found = found.into_iter().flat_map(|piece| self.raise(piece, &mut rest, p)).collect();
                    }
                    pieces.extend(
                        found.into_iter().map(|piece| Piece { multiplicity: piece.multiplicity * scale, ..piece }),
                    );
                }
                (None, Some(p)) => (rest, scale) = (self.root(&rest, p), scale * p as usize),
                (None, None) => unreachable!("only a small characteristic makes derivatives vanish"),
            }
        }
        pieces
    }

    /// Divides the pieces out of `f`.
    fn yun(&self, f: &mut Polynomial, x: usize) -> Vec<Piece> {
        let field = &self.field;
        let slope = f.derivative(field, x);
        let mut repeated = self.gcd(f, &slope);
        let (mut radical, mut slope) = (self.quotient(f, &repeated), self.quotient(&slope, &repeated));
        let mut pieces = Vec::new();
        for multiplicity in 1.. {
            if radical.is_constant() {
                break;
            }
            slope = slope.sub(field, &radical.derivative(field, x));
            let polynomial = if slope.is_zero() { monic(field, &radical) } else { self.gcd(&radical, &slope) };
            if !polynomial.is_constant() {
                (radical, slope) = (self.quotient(&radical, &polynomial), self.quotient(&slope, &polynomial));
                repeated = self.quotient(&repeated, &polynomial.pow(field, multiplicity as u32 - 1));
                pieces.push(Piece { polynomial, multiplicity, x });
            }
        }
        *f = repeated;
        pieces
    }

    /// Splits a piece by how many of its p-th powers are still in `rest`, and divides them out.
    fn raise(&self, mut piece: Piece, rest: &mut Polynomial, p: u32) -> Vec<Piece> {
        let mut pieces = Vec::new();
        while !piece.polynomial.is_constant() {
            let common = if rest.degree_in(piece.x) == 0 { self.one() } else { self.gcd(&piece.polynomial, rest) };
            let polynomial = self.quotient(&piece.polynomial, &common);
            pieces.extend((!polynomial.is_constant()).then_some(Piece { polynomial, ..piece }));
            *rest = self.quotient(rest, &common.pow(&self.field, p));
            piece = Piece { polynomial: common, multiplicity: piece.multiplicity + p as usize, ..piece };
        }
        pieces
    }

    /// Of a p-th power.
    fn root(&self, f: &Polynomial, p: u32) -> Polynomial {
        let field = &self.field;
        let exponent = field.characteristic().magnitude().pow(field.degree() as u32 - 1);
        let roots = f.map(field, |c| if c.is_scalar() { c.clone() } else { field.pow_big(c, &exponent) });
        roots.map_monomials(field, |monomial| monomial.exponents().iter().map(|e| e / p).collect())
    }
}
