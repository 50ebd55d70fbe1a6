//! Simpler generators for an ideal, or for its radical.

use std::borrow::Cow;

use super::{Ideal, Polynomial};
use crate::factor;
use crate::field::Field;
use crate::groebner::Rule;
use crate::poly::{Order, OrderKind, Sparse};
use crate::work;

/// A generator is far above the others when its degree is this much more than twice theirs.
const GAP: u64 = 8;

/// Past this dimension, linear algebra in the quotient costs more than looking for repeated factors.
const LARGE: u64 = 100;

/// Whether `f` is a multiple of one of the `divisors`. A division by one polynomial fails early, and cannot go astray
/// as a division by several can.
pub fn is_multiple(field: &Field, f: &Polynomial, divisors: &[Polynomial]) -> bool {
    let degree = f.degree();
    // A long quotient, as that of x^n - 1 by x - 1, is not worth following.
    divisors.iter().any(|g| g.degree() + GAP <= degree && f.short_quo(field, g, 2 * f.terms().len()).is_some())
}

/// The generators, with those far above the others reduced by them where that is quick. F4 would give such a generator a row
/// for every monomial that a reduction might reach, though most of them cancel.
pub fn pruned<'a>(field: &Field, order: &Order, generators: &'a [Polynomial]) -> Cow<'a, [Polynomial]> {
    let mut degrees: Vec<u64> = generators.iter().filter(|f| !f.is_zero()).map(Sparse::degree).collect();
    degrees.sort_unstable();
    let Some(gap) = degrees.windows(2).rfind(|pair| pair[1] >= 2 * pair[0] + GAP) else { return generators.into() };
    let (low, mut high): (Vec<_>, Vec<_>) = generators.iter().cloned().partition(|f| f.degree() <= gap[0]);
    high.retain(|f| !is_multiple(field, f, &low));
    // The basis of the low ones may be dear. It is not asked for if the generators could be a basis as they stand.
    let [low_rules, high_rules] = [&low, &high].map(|some| Rule::all(order, some));
    if high_rules.iter().any(|rule| low_rules.iter().any(|other| other.lead.divides(&rule.lead))) {
        let below = Ideal::new(field, order.variables(), low.clone());
        if below.extent().is_none_or(|extent| extent.dimension == 0) {
            high = work::attempt(|| below.remainders(OrderKind::Grevlex, &high)).unwrap_or(high);
        } else {
            let shortened =
                |f: Polynomial| below.quick_remainder(&f).filter(|rest| rest.degree() < f.degree()).unwrap_or(f);
            high = high.into_iter().map(shortened).collect();
        }
    }
    [low, high].concat().into()
}

impl Ideal {
    /// A larger ideal with the same radical, if a generator or an element of the basis has a repeated factor,
    /// and the quotient may be large enough to repay the search.
    pub(super) fn thinned(&self) -> Option<Ideal> {
        let field = self.field();
        let without_repeats = |f: &Polynomial| {
            let parts = factor::squarefree(field, f).ok()?.parts;
            let is_repeated = parts.iter().any(|part| part.multiplicity > 1);
            is_repeated
                .then(|| Sparse::product(field, &parts.into_iter().map(|part| part.polynomial).collect::<Vec<_>>()))
        };
        let thin = |polynomials: &[Polynomial]| {
            let thinner: Vec<_> = polynomials.iter().map(without_repeats).collect();
            thinner.iter().any(Option::is_some).then(|| {
                let kept = thinner.into_iter().zip(polynomials).map(|(thin, f)| thin.unwrap_or_else(|| f.clone()));
                Ideal::new(field, self.variables(), kept.collect())
            })
        };
        let bezout =
            self.generators().iter().map(|f| f.degree().max(1)).fold(field.degree() as u64, u64::saturating_mul);
        if bezout <= LARGE {
            return None;
        }
        thin(self.generators()).or_else(|| {
            let extent = self.extent().filter(|extent| extent.dimension == 0)?;
            (extent.degree * field.degree() > LARGE.into()).then(|| thin(self.basis(self.any_order())))?
        })
    }
}
