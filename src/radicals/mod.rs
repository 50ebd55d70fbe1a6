//! Exact complex numbers written with radicals, roots of unity, and cosines and tangents of rational angles.
//!
//! A field of radicals is a tower with one chosen embedding in the complex numbers. To adjoin a number, a polynomial
//! that it satisfies is factored over the field, and the precision is raised until only one factor can vanish at it.
//! If that factor is linear, the number was there already. So equality is always decided by algebra.

mod equations;
mod known;
mod numeric;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

pub use equations::without_powers;
pub use numeric::{approximation, embedding, is_real, sign};

use crate::arith::Ring;
use crate::factor::univariate;
use crate::field::{Element, Field, Number, Radical};
use crate::poly::dense;
use crate::tower::Embedding;
use crate::work::{self, lock};

/// A field would pass the limit on its degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

/// The fields built so far, each with its caches. Clones share them.
#[derive(Clone, Default)]
pub struct Radicals {
    /// By the names of the generators of the base, and then that of the number adjoined.
    adjoined: Arc<Mutex<FxHashMap<Vec<String>, Number>>>,
}

impl Radicals {
    /// The number that `radical` describes and `name` spells, in the field that it and its own radicals generate.
    pub fn number(&self, name: &str, radical: Radical, max_degree: usize) -> Result<Number, TooLarge> {
        let base = match &radical {
            Radical::Root { radicand, .. } => radicand.field.clone(),
            _ => Field::rationals(),
        };
        self.adjoin(&base, name, &radical, max_degree, || equations::factors(&radical, max_degree))
    }

    /// The map from `other` into the smallest tower over `base` that holds it.
    pub fn compositum(&self, base: &Field, other: &Field, max_degree: usize) -> Result<Embedding, TooLarge> {
        let (Some(parent), Some(radical)) = (other.parent(), other.radical()) else {
            return Ok(Embedding { source: other.clone(), target: base.clone(), images: Vec::new() });
        };
        let mut below = self.compositum(base, parent, max_degree)?;
        let (field, name) = (&below.target, &other.names()[parent.variables()]);
        let factors = || {
            if num_integer::lcm(field.degree(), other.degree()) > max_degree {
                return Err(TooLarge);
            }
            let own = other.modulus_over(parent).expect("a radical has one equation");
            let equation: Vec<_> = own.iter().map(|c| below.apply(c)).collect();
            // The degree shows when the field is just the parent again, over which the equation is irreducible.
            Ok(if field.degree() == parent.degree() { vec![equation] } else { irreducible_factors(field, &equation) })
        };
        let Number { field, value } = self.adjoin(field, name, radical, max_degree, factors)?;
        below.images.push(value);
        Ok(Embedding { source: other.clone(), target: field, images: below.images })
    }

    /// `factors` gives distinct irreducible polynomials over `base`, one of which the number satisfies.
    fn adjoin(
        &self,
        base: &Field,
        name: &str,
        radical: &Radical,
        max_degree: usize,
        factors: impl FnOnce() -> Result<Vec<Vec<Element>>, TooLarge>,
    ) -> Result<Number, TooLarge> {
        if let Some(variable) = base.names().iter().position(|known| known == name) {
            return Ok(Number { field: base.clone(), value: base.generator(variable) });
        }
        let key: Vec<String> = base.names().iter().cloned().chain([name.to_owned()]).collect();
        if let Some(known) = lock(&self.adjoined).get(&key).filter(|known| known.field.degree() <= max_degree) {
            return Ok(known.clone());
        }
        work::phase("adjoining a radical");
        let minimal = match known::by_multiple_angle(base, radical) {
            Some(value) => vec![base.neg(&value), base.one()],
            None => {
                let candidates = known::square_root_factors(base, radical).map_or_else(factors, Ok)?;
                numeric::vanishing_factor(base, candidates, radical)
            }
        };
        let number = match dense::degree(&minimal) {
            1 => Number { field: base.clone(), value: base.neg(&minimal[0]) },
            degree if degree * base.degree() > max_degree => return Err(TooLarge),
            _ => {
                let field = base.with_radical(name, &minimal, radical.clone());
                Number { value: field.generator(base.variables()), field }
            }
        };
        lock(&self.adjoined).insert(key, number.clone());
        Ok(number)
    }
}

fn irreducible_factors(field: &Field, f: &[Element]) -> Vec<Vec<Element>> {
    univariate::factors(field, f).into_iter().map(|factor| factor.polynomial).collect()
}

/// The same number in the lowest field of its tower that holds it.
pub fn lowered(field: &Field, value: Element) -> Number {
    Number { field: field.lowest_with(std::slice::from_ref(&value)).clone(), value }
}
