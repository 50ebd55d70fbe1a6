//! Roots, and the tower that a polynomial splits in.

use super::DeclareError;
use crate::arith::Ring;
use crate::factor::univariate;
use crate::field::{Element, Field};
use crate::poly::dense;
use crate::work;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Root {
    pub value: Element,
    pub multiplicity: usize,
}

/// Divides `f` by y - `value`, if that leaves no remainder.
fn divide_out(field: &Field, f: &mut Vec<Element>, value: &Element) -> bool {
    let quotient = dense::exact_quo(field, f, &[field.neg(value), field.one()]);
    quotient.map(|quotient| *f = quotient).is_some()
}

/// The roots in `field` of a nonzero polynomial, simplest first. The `likely` ones are divided out before anything
/// is factored.
pub fn roots(field: &Field, f: &[Element], likely: &[Element]) -> Vec<Root> {
    let (mut rest, mut roots) = (f.to_vec(), Vec::new());
    // A wrong guess is refuted modulo a prime, where its powers stay small.
    let image = (!field.is_finite() && !likely.is_empty())
        .then(|| field.image(&crate::factor::local_primes().next()?))
        .flatten()
        .and_then(|image| Some((image.import_polynomial(f)?, image)));
    let is_plausible = |value: &&Element| {
        image.as_ref().is_none_or(|(f, image)| {
            image.import(value).is_none_or(|value| dense::evaluate(&image.ring, f, &value).is_empty())
        })
    };
    for value in likely.iter().filter(is_plausible) {
        let multiplicity = (0..).take_while(|_| divide_out(field, &mut rest, value)).count();
        roots.extend((multiplicity > 0).then(|| Root { value: value.clone(), multiplicity }));
    }
    let linear = univariate::factors(field, &rest).into_iter().filter(|factor| factor.polynomial.len() == 2);
    roots.extend(
        linear.map(|factor| Root { value: field.neg(&factor.polynomial[0]), multiplicity: factor.multiplicity }),
    );
    roots.sort();
    roots
}

/// The smallest tower over `base` in which a nonzero polynomial splits, and its distinct roots there, simplest
/// first. Each generator is one of the roots, and takes the next of the `names`.
pub fn splitting_field(
    base: &Field,
    f: &[Element],
    mut names: impl Iterator<Item = String>,
    max_degree: usize,
) -> Result<(Field, Vec<Element>), DeclareError> {
    let (mut field, mut roots, mut waiting) = (base.clone(), Vec::new(), vec![f.to_vec()]);
    loop {
        work::progress("splitting", roots.len(), Some(dense::degree(f)));
        let factors = |g: Vec<Element>| match g.len() {
            2 => vec![field.monic(&g)],
            _ => univariate::factors(&field, &g).into_iter().map(|factor| factor.polynomial).collect(),
        };
        waiting = waiting.into_iter().flat_map(factors).collect();
        roots.extend(waiting.extract_if(.., |g| g.len() == 2).map(|g| field.neg(&g[0])));
        let Some(next) = (0..waiting.len()).min_by_key(|i| waiting[*i].len()) else {
            roots.sort();
            return Ok((field, roots));
        };
        if field.degree() * dense::degree(&waiting[next]) > max_degree {
            return Err(DeclareError::TooLarge);
        }
        field = field.with_root(&names.next().expect("there are names enough"), &waiting[next]);
        let root = field.generator(field.variables() - 1);
        divide_out(&field, &mut waiting[next], &root);
        roots.push(root);
    }
}
