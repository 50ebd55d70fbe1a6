//! New ideals from old. Two operands must belong to the same ring.

use super::{Ideal, Polynomial, coefficients};
use crate::arith::Ring;
use crate::poly::{Monomial, OrderKind, Sparse};
use crate::work;

const GREVLEX: OrderKind = OrderKind::Grevlex;

impl Ideal {
    /// In the same ring, without zeros or repeats.
    pub(super) fn generated_by(&self, generators: impl IntoIterator<Item = Polynomial>) -> Ideal {
        let mut seen = rustc_hash::FxHashSet::default();
        let generators = generators.into_iter().filter(|f| !f.is_zero() && seen.insert(f.clone())).collect();
        Ideal::new(self.field(), self.variables(), generators)
    }

    /// As a result for the user, which must keep to the degree limit.
    fn allowed(self) -> Ideal {
        super::allow(self.generators());
        self
    }

    pub fn unit(&self) -> Ideal {
        self.generated_by([Sparse::constant(self.field(), self.field().one())])
    }

    pub fn sum(&self, other: &Ideal) -> Ideal {
        self.generated_by(self.generators().iter().chain(other.generators()).cloned())
    }

    pub fn product(&self, other: &Ideal) -> Ideal {
        let pairs = self.generators().iter().flat_map(|f| other.generators().iter().map(move |g| (f, g)));
        self.generated_by(pairs.inspect(|_| work::poll()).map(|(f, g)| f.mul(self.field(), g)))
    }

    /// The polynomials of the ideal that are free of the `dropped` variables, as an ideal in the others.
    pub fn eliminate(&self, dropped: &[usize]) -> Ideal {
        self.free_of(dropped).allowed()
    }

    fn free_of(&self, dropped: &[usize]) -> Ideal {
        let field = self.field();
        let (kept, dropped): (Vec<usize>, Vec<usize>) = (0..self.variables()).partition(|v| !dropped.contains(v));
        let position = |variable| kept.iter().chain(&dropped).position(|v| *v == variable).unwrap_or_default();
        let generators: Vec<_> = self.generators().iter().map(|f| f.renamed(field, position)).collect();
        Ideal::from_basis(
            field,
            kept.len(),
            GREVLEX,
            coefficients::eliminate(field, kept.len(), dropped.len(), &generators),
        )
    }

    /// As a result for the user. On the way to another result, [`Ideal::meet`] may pass the degree limit.
    pub fn intersection(&self, other: &Ideal) -> Ideal {
        self.meet(other).allowed()
    }

    /// What is free of t in t·I + (1 - t)·J.
    pub(super) fn meet(&self, other: &Ideal) -> Ideal {
        let (field, t) = (self.field(), self.variables());
        let times_t = |f: &Polynomial| f.map_monomials(field, |m| m.mul(&Monomial::power(t, 1)));
        let others = other.generators().iter().map(|g| g.sub(field, &times_t(g)));
        Ideal::new(field, t + 1, self.generators().iter().map(times_t).chain(others).collect()).free_of(&[t])
    }

    /// The polynomials whose products with `other` lie in this ideal.
    pub fn quotient(&self, other: &Ideal) -> Ideal {
        let field = self.field();
        let by_one = |g: &Polynomial| {
            let multiples = self.meet(&self.generated_by([g.clone()]));
            self.generated_by(multiples.generators().iter().map(|f| f.exact_quo(field, g).expect("f is in <g>")))
        };
        let outside = other.generators().iter().filter(|g| !self.contains(std::slice::from_ref(g)));
        let quotient = outside.map(by_one).reduce(|all, next| all.meet(&next)).unwrap_or_else(|| self.unit());
        quotient.presented(GREVLEX).allowed()
    }

    /// The polynomials that some power of `other` multiplies into this ideal.
    pub fn saturation(&self, other: &Ideal) -> Ideal {
        let by_one = |f: &Polynomial| self.with_inverse(f).eliminate(&[self.variables()]);
        let whole = other.generators().iter().map(by_one).reduce(|all, next| all.intersection(&next));
        whole.unwrap_or_else(|| self.unit()).presented(GREVLEX)
    }

    /// With one more variable t, and the equation 1 - t·f.
    pub(super) fn with_inverse(&self, f: &Polynomial) -> Ideal {
        let (field, t) = (self.field(), self.variables());
        let equation = Sparse::constant(field, field.one()).sub(field, &f.mul(field, &Sparse::variable(field, t)));
        Ideal::new(field, t + 1, self.generators().iter().cloned().chain([equation]).collect())
    }
}
