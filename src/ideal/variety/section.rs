//! A quick proof that an unmixed ideal is prime, from finite sections.
//!
//! By Bézout's theorem, a component meets a linear space of the opposite dimension in at most as many isolated points
//! as its degree. So if a section has as many distinct points as the whole degree, every component is reduced and has
//! its full share, which is a sum of degrees of the section's primes. A few sections leave no proper sum possible.

use num_traits::ToPrimitive;

use super::{GREVLEX, Ideal};
use crate::arith::{Ring, seeded};
use crate::factor::Degrees;
use crate::poly::{Monomial, Sparse};

/// Below this degree the rational functions are as quick, and above the other the sections are slow.
const DEGREES: std::ops::RangeInclusive<usize> = 6..=200;

impl Ideal {
    /// Whether all its associated primes are known to have one dimension. If the leading monomials leave as many
    /// variables out as the dimension, the quotient is a free module over those.
    pub(super) fn is_unmixed(&self) -> bool {
        let leading = self.leads().iter().fold(Monomial::one(), |all, lead| all.lcm(lead));
        self.is_complete_intersection() || leading.variables().count() + self.dimension() == self.variables()
    }

    /// For an unmixed ideal. `false` proves nothing.
    pub(super) fn sections_prove_prime(&self, free: &[usize], max_degree: usize) -> bool {
        let field = self.field();
        let degree =
            self.extent().and_then(|extent| extent.degree.to_usize()).filter(|degree| DEGREES.contains(degree));
        let Some(degree) = degree.filter(|_| !field.has_parameters()) else { return false };
        let (mut possible, mut random) = (Degrees::all(degree), seeded(0));
        // Over Q a section of a prime is nearly always prime. Over a finite field it seldom is.
        let (tries, bound) = if field.is_finite() { (8, 1 << 20) } else { (2, 9) };
        let mut number = || Sparse::constant(field, field.small(random.within(1..=bound) * random.sign()));
        for _ in 0..tries {
            let hyperplane = |variable: &usize| {
                let (start, others) = (Sparse::variable(field, *variable).add(field, &number()), 0..self.variables());
                others
                    .filter(|v| !free.contains(v))
                    .fold(start, |sum, v| sum.add(field, &Sparse::variable(field, v).mul(field, &number())))
            };
            let section = self.generated_by(self.generators().iter().cloned().chain(free.iter().map(hyperplane)));
            let Ok(points) = section.decompose(GREVLEX, max_degree) else { continue };
            let pattern: Vec<_> = points.iter().map(|point| point.degree).collect();
            if pattern.iter().sum::<usize>() == degree && possible.restrict(&pattern) && possible.is_irreducible() {
                return true;
            }
        }
        false
    }
}
