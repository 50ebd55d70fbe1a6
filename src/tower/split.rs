//! Roots, and the tower that a polynomial splits in.

use super::embed::horner;
use super::{DeclareError, Embedding, group_order};
use crate::arith::{Ring, sort};
use crate::factor::{local_primes, univariate};
use crate::field::{Element, Field};
use crate::poly::dense;
use crate::work;

/// How many ways of putting roots into one formula are tried.
const MAX_SUBSTITUTIONS: usize = 400;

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
    let modulo_prime = || {
        let image = field.image(&local_primes().next()?)?;
        Some((image.import_polynomial(f)?, image))
    };
    let image = if field.is_over_rationals() && !likely.is_empty() { modulo_prime() } else { None };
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
    sort::by(&mut roots, Ord::cmp);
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
            sort::by(&mut roots, Ord::cmp);
            // An inseparable factor gives its root more than once.
            roots.dedup();
            return Ok((field, roots));
        };
        let room = max_degree / field.degree();
        let is_too_large = if field.has_parameters() {
            dense::degree(&waiting[next]) > room
        } else {
            group_order::is_past(&field, &waiting, room)
        };
        if is_too_large {
            return Err(DeclareError::TooLarge);
        }
        field = field.with_root(&names.next().expect("there are names enough"), &waiting[next]);
        let root = field.generator(field.variables() - 1);
        divide_out(&field, &mut waiting[next], &root);
        roots.push(root);
        while let Some(root) = conjugate_root(base, &field, &roots, &mut waiting) {
            roots.push(root);
        }
    }
}

/// Finds one more root without factoring, and divides it out of the factor that has it. A root that factoring gave is
/// a formula in the generators, and the same formula in conjugates of theirs is a root too (Renault and Yokoyama).
/// Known roots are tried as those conjugates, modulo a prime first.
fn conjugate_root(base: &Field, field: &Field, roots: &[Element], waiting: &mut [Vec<Element>]) -> Option<Element> {
    let identity = Embedding::identity(field);
    let is_formula = |root: &&Element| root.length() > base.degree() && !identity.images.contains(root);
    let formulas: Vec<_> = roots.iter().filter(is_formula).collect();
    if !field.is_over_rationals() || formulas.is_empty() || waiting.iter().all(|g| g.len() <= 2) {
        return None;
    }
    let image = local_primes().take(2).find_map(|zp| field.image(&zp))?;
    let import = |elements: &[Element]| elements.iter().map(|a| image.import(a)).collect::<Option<Vec<_>>>();
    let (known, generators) = (import(roots)?, import(&identity.images)?);
    let factors = waiting.iter().map(|g| import(g)).collect::<Option<Vec<_>>>()?;
    formulas.into_iter().find_map(|formula| {
        let terms: Vec<_> = formula.support().map(|(i, n)| (&field.basis()[i], n)).collect();
        let scale = image.ring.inv(&image.ring.integer(formula.denominator()))?;
        let occurs = |variable: &usize| terms.iter().any(|(monomial, _)| monomial.exponent(*variable) > 0);
        let used: Vec<usize> = (base.variables()..field.variables()).filter(occurs).collect();
        arrangements(roots.len(), used.len()).into_iter().find_map(|choice| {
            let mut point = generators.clone();
            used.iter().zip(&choice).for_each(|(variable, i)| point[*variable] = known[*i].clone());
            let value = image.ring.mul(&horner(&image.ring, &terms, &point), &scale);
            let owner =
                factors.iter().position(|g| g.len() > 2 && dense::evaluate(&image.ring, g, &value).is_empty())?;
            let mut substitution = identity.clone();
            used.iter().zip(&choice).for_each(|(variable, i)| substitution.images[*variable] = roots[*i].clone());
            let root = substitution.apply(formula);
            divide_out(field, &mut waiting[owner], &root).then_some(root)
        })
    })
}

/// The first few lists of `length` distinct numbers below `count`.
fn arrangements(count: usize, length: usize) -> Vec<Vec<usize>> {
    (0..length).fold(vec![Vec::new()], |shorter, _| {
        let longer = shorter.iter().flat_map(|list| {
            (0..count).filter(|i| !list.contains(i)).map(|i| list.iter().copied().chain([i]).collect())
        });
        longer.take(MAX_SUBSTITUTIONS).collect()
    })
}
