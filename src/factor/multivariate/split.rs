//! Breaking a polynomial up by every cheap means, before what is left is lifted.

use std::collections::BTreeSet;

use num_integer::Integer;

use super::exponents::{Compression, Deflation, Sublattice, strip};
use super::modular::Context;
use super::{Polynomial, Reason, monic, polygon};
use crate::factor::{Factor, FactorError, Options, Proof, Route, univariate};
use crate::poly::Sparse;

pub type Factors = Result<Vec<Factor>, FactorError>;

pub struct Splitter<'a> {
    pub cx: &'a Context,
    pub routes: BTreeSet<Route>,
    /// The input, until its factors have been multiplied back.
    pub unverified: Option<&'a Polynomial>,
}

impl Splitter<'_> {
    /// The monic irreducible factors of a polynomial that no variable divides.
    ///
    /// The factors of a deflated polynomial may split further when inflated, and `may_deflate` is then false.
    pub fn split(&mut self, f: &Polynomial, may_deflate: bool) -> Factors {
        let (cx, field, variables) = (self.cx, &self.cx.field, f.variables());
        match variables[..] {
            [] => return Ok(Vec::new()),
            [x] => return self.univariate(f, x),
            _ if f.degree() == 1 => return Ok(vec![self.whole(f, Proof::Linear)]),
            _ => (),
        }
        if let Some([content, rest]) = variables.iter().find_map(|x| cx.split_content(f, *x)) {
            let mut factors = self.split(&content, may_deflate)?;
            factors.extend(self.split(&rest, may_deflate)?);
            return Ok(factors);
        }
        if let Some(reason) = self.by_two_powers(f).or_else(|| polygon::indecomposable(f).map(Reason::Polygon)) {
            return Ok(vec![self.whole(f, reason.into())]);
        }
        if let Some(change) = Compression::new(&[f]) {
            let undo = |factor: Factor| Factor {
                polynomial: change.undo(field, &factor.polynomial),
                proof: Reason::changed(&change, &factor).into(),
                ..factor
            };
            return Ok(self.split(&change.apply(field, f), may_deflate)?.into_iter().map(undo).collect());
        }
        if let Some(deflation) = may_deflate.then(|| Deflation::new(&[f])).flatten() {
            let factors = self.split(&deflation.apply(field, f), true)?;
            return self
                .split_each(factors.iter().map(|g| (deflation.undo(field, &g.polynomial), g.multiplicity)), false);
        }
        if let Some(lattice) = may_deflate.then(|| Sublattice::new(field, f)).flatten() {
            let factors = self.split(&lattice.deflated, true)?;
            return self
                .split_each(factors.iter().map(|g| (lattice.undo(field, &g.polynomial), g.multiplicity)), false);
        }
        if let Some(x) = cx.main_variable(f).filter(|x| cx.has_squarefree_image(f, *x)) {
            return self.lift(f, x);
        }
        match &cx.pieces(f)[..] {
            [only] if only.multiplicity == 1 => self.lift(f, only.x),
            pieces => {
                self.split_each(pieces.iter().map(|piece| (piece.polynomial.clone(), piece.multiplicity)), may_deflate)
            }
        }
    }

    /// For coprime polynomials with their multiplicities.
    pub fn split_each(&mut self, powers: impl Iterator<Item = (Polynomial, usize)>, may_deflate: bool) -> Factors {
        let mut factors = Vec::new();
        for (f, multiplicity) in powers.collect::<Vec<_>>() {
            let raise = |factor: Factor| Factor { multiplicity: factor.multiplicity * multiplicity, ..factor };
            factors.extend(self.split(&f, may_deflate)?.into_iter().map(raise));
        }
        Ok(factors)
    }

    pub fn whole(&self, f: &Polynomial, proof: Proof) -> Factor {
        Factor { polynomial: monic(&self.cx.field, f), multiplicity: 1, proof }
    }

    fn univariate(&mut self, f: &Polynomial, x: usize) -> Factors {
        let field = &self.cx.field;
        let found = univariate::factor(field, &f.to_dense(field), &Options::default())?.in_variable(field, x);
        self.routes.extend(found.routes);
        Ok(found.factors)
    }

    /// Capelli's theorem: with A and B coprime, A·x^k + B is irreducible unless B/A is, up to a constant, a power
    /// whose exponent divides k. `f` is primitive in every variable.
    fn by_two_powers(&self, f: &Polynomial) -> Option<Reason> {
        let degrees = f.degrees();
        let has_two_powers =
            |x: &usize| f.terms().iter().all(|term| term.monomial.exponent(*x) % degrees.exponent(*x) == 0);
        let x = degrees.variables().filter(has_two_powers).min_by_key(|x| degrees.exponent(*x))?;
        let mut common = degrees.exponent(x) as usize;
        let coefficients: Vec<(u32, Sparse<_>)> = if common > 1 { f.collected(x) } else { Vec::new() };
        for (_, coefficient) in &coefficients {
            let (monomial, rest) = strip(&self.cx.field, coefficient);
            common = monomial.exponents().iter().fold(common, |common, e| common.gcd(&(*e as usize)));
            if common > 1 {
                common = self.cx.pieces(&rest).iter().fold(common, |common, piece| common.gcd(&piece.multiplicity));
            }
        }
        (common == 1).then_some(Reason::TwoPowers { x, degree: degrees.exponent(x) })
    }
}
