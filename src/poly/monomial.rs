//! Power products of numbered variables.

use smallvec::SmallVec;

use crate::work;

/// Up to this many variables a monomial needs no allocation.
const INLINE: usize = 12;

/// Exponents with no trailing zero, so a monomial means the same in any ring that has its variables.
/// `Ord` is the lexicographic order with variable 0 largest.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(SmallVec<[u32; INLINE]>);

/// One copy of memory, where the derived clone would push each exponent.
impl Clone for Monomial {
    #[inline]
    fn clone(&self) -> Monomial {
        Monomial(SmallVec::from_slice(&self.0))
    }
}

impl FromIterator<u32> for Monomial {
    fn from_iter<I: IntoIterator<Item = u32>>(exponents: I) -> Monomial {
        Monomial::trimmed(exponents.into_iter().collect())
    }
}

impl Monomial {
    #[inline]
    fn trimmed(mut exponents: SmallVec<[u32; INLINE]>) -> Monomial {
        exponents.truncate(exponents.iter().rposition(|e| *e > 0).map_or(0, |last| last + 1));
        Monomial(exponents)
    }

    pub fn new(exponents: &[u32]) -> Monomial {
        Monomial::trimmed(SmallVec::from_slice(exponents))
    }

    pub fn one() -> Monomial {
        Monomial::default()
    }

    pub fn power(variable: usize, exponent: u32) -> Monomial {
        std::iter::repeat_n(0, variable).chain([exponent]).collect()
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    /// Up to the last variable that occurs.
    pub fn exponents(&self) -> &[u32] {
        &self.0
    }

    #[inline]
    pub fn exponent(&self, variable: usize) -> u32 {
        self.0.get(variable).copied().unwrap_or(0)
    }

    /// The variables that occur.
    pub fn variables(&self) -> impl DoubleEndedIterator<Item = usize> + '_ {
        (0..self.0.len()).filter(|i| self.0[*i] > 0)
    }

    pub fn degree(&self) -> u64 {
        self.0.iter().map(|e| u64::from(*e)).sum()
    }

    pub fn with_exponent(&self, variable: usize, exponent: u32) -> Monomial {
        let mut exponents = SmallVec::from_slice(&self.0);
        if exponents.len() <= variable {
            exponents.resize(variable + 1, 0);
        }
        exponents[variable] = exponent;
        Monomial::trimmed(exponents)
    }

    /// Moves variable i to `position(i)`; variables that meet are multiplied.
    pub fn renamed(&self, position: impl Fn(usize) -> usize) -> Monomial {
        let mut exponents = SmallVec::new();
        for variable in self.variables() {
            let target = position(variable);
            exponents.resize(exponents.len().max(target + 1), 0);
            exponents[target] += self.0[variable];
        }
        Monomial(exponents)
    }

    fn zip(&self, other: &Monomial, combine: impl Fn(u32, u32) -> u32) -> Monomial {
        let mut exponents = SmallVec::from_slice(if self.0.len() < other.0.len() { &other.0 } else { &self.0 });
        exponents.iter_mut().enumerate().for_each(|(i, e)| *e = combine(self.exponent(i), other.exponent(i)));
        Monomial::trimmed(exponents)
    }

    pub fn mul(&self, other: &Monomial) -> Monomial {
        self.zip(other, |a, b| a.checked_add(b).unwrap_or_else(|| work::refuse_degree(self.degree() + other.degree())))
    }

    pub fn lcm(&self, other: &Monomial) -> Monomial {
        self.zip(other, Ord::max)
    }

    pub fn lcm_of<'a>(monomials: impl Iterator<Item = &'a Monomial>) -> Monomial {
        let mut degrees = SmallVec::<[u32; INLINE]>::new();
        for exponents in monomials.map(Monomial::exponents) {
            if degrees.len() < exponents.len() {
                degrees.resize(exponents.len(), 0);
            }
            degrees.iter_mut().zip(exponents).for_each(|(degree, e)| *degree = (*degree).max(*e));
        }
        Monomial(degrees)
    }

    pub fn gcd(&self, other: &Monomial) -> Monomial {
        self.zip(other, Ord::min)
    }

    pub fn divides(&self, other: &Monomial) -> bool {
        self.0.len() <= other.0.len() && self.0.iter().zip(&other.0).all(|(a, b)| a <= b)
    }

    /// `self / divisor`, if that is a monomial.
    pub fn div(&self, divisor: &Monomial) -> Option<Monomial> {
        divisor.divides(self).then(|| self.zip(divisor, |a, b| a - b))
    }
}
