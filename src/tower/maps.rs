//! Finding the maps between fields. The generators of a tower are sent, one after another, to the roots of their
//! equations; a field that is not a tower is first rewritten on a primitive element.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::embed::horner;
use super::{Embedding, functions, relative, roots};
use crate::arith::Ring;
use crate::factor::{finite, local_primes};
use crate::field::{Element, Field, Stage};
use crate::poly::{Sparse, dense};
use crate::work;

/// How many primes are asked whether a map can exist.
const WITNESSES: usize = 12;

/// For the images of the generators under at most `limit` maps.
struct Search<'a> {
    target: &'a Field,
    limit: usize,
    /// The roots met so far. Conjugate equations tend to share them, which saves factoring.
    likely: Vec<Element>,
    solved: FxHashMap<Vec<Element>, Vec<Element>>,
    found: Vec<Vec<Element>>,
}

impl Search<'_> {
    fn roots(&mut self, equation: Vec<Element>) -> Vec<Element> {
        let solve = |equation: &Vec<Element>| {
            let values: Vec<_> =
                roots(self.target, equation, &self.likely).into_iter().map(|root| root.value).collect();
            self.likely.extend(values.iter().filter(|value| !self.likely.contains(value)).cloned().collect::<Vec<_>>());
            values
        };
        self.solved.entry(equation).or_insert_with_key(solve).clone()
    }

    /// Extends the `images` of the generators of earlier stages in every way.
    fn extend(&mut self, stages: &[Stage], images: &mut Vec<Element>) {
        let Some((stage, later)) = stages.split_first() else { return self.found.push(images.clone()) };
        work::progress("mapping the generators", self.found.len(), None);
        let value = |c: &Sparse<BigInt>| {
            let terms: Vec<_> = c.terms().iter().map(|term| (&term.monomial, &term.coefficient)).collect();
            horner(self.target, &terms, images)
        };
        let equation = stage.equation.coefficients_in(stage.variable).iter().map(value).collect();
        for root in self.roots(equation) {
            if self.found.len() < self.limit {
                images[stage.variable] = root;
                self.extend(later, images);
            }
        }
    }
}

/// At most `limit` of them.
fn embeddings(source: &Field, target: &Field, limit: usize) -> Vec<Embedding> {
    let likely = target.generators();
    let mut search = Search { target, limit, likely, solved: FxHashMap::default(), found: Vec::new() };
    if source.has_parameters() {
        search.found = functions::embeddings(source, target, limit);
    } else if let Some(stages) = source.stages() {
        search.extend(&stages, &mut vec![target.zero(); source.variables()]);
    } else {
        let primitive = relative::primitive(source);
        search.likely.extend((source == target).then_some(primitive.element));
        let images = |root: &Element| primitive.generators.iter().map(|g| dense::evaluate(target, g, root)).collect();
        search.found = search.roots(primitive.minpoly).iter().take(limit).map(images).collect();
    }
    let map = |images| Embedding { source: source.clone(), target: target.clone(), images };
    search.found.into_iter().map(map).collect()
}

/// The degrees of the prime ideals above each of a few primes, where the field's basis shows them.
fn patterns(field: &Field) -> impl Iterator<Item = Option<Vec<usize>>> {
    local_primes().take(WITNESSES).map(|zp| {
        let mut degrees = finite::degree_pattern(&zp, field.image(&zp)?.ring.modulus());
        degrees.sort_unstable();
        Some(degrees)
    })
}

/// Automorphisms permute the roots modulo a prime freely, and keep their degrees. So if the numbers of roots of each
/// degree have no common factor, as for almost every field, there is only the identity.
fn is_rigid(field: &Field) -> bool {
    let mut bound = field.degree();
    patterns(field).flatten().any(|degrees| {
        bound = degrees.chunk_by(|a, b| a == b).fold(bound, |all, equal| num_integer::gcd(all, equal.iter().sum()));
        bound == 1
    })
}

/// All of them. The identity is first; over GF(p) the powers of Frobenius follow in order.
pub fn automorphisms(field: &Field) -> Vec<Embedding> {
    let identity = Embedding::identity(field);
    if field.is_finite() {
        let frobenius = |map: &Embedding| Some(map.raised(field.characteristic().magnitude()));
        return std::iter::successors(Some(identity), frobenius).take(field.degree()).collect();
    }
    if field.is_over_rationals() && is_rigid(field) {
        return vec![identity];
    }
    let mut maps = embeddings(field, field, usize::MAX);
    maps.sort_by(|a, b| (*a != identity, &a.images).cmp(&(*b != identity, &b.images)));
    maps
}

pub fn isomorphism(source: &Field, target: &Field) -> Option<Embedding> {
    if source == target {
        return Some(Embedding::identity(source));
    }
    let split_alike = || patterns(source).zip(patterns(target)).all(|(a, b)| a.zip(b).is_none_or(|(a, b)| a == b));
    let is_possible = source.characteristic() == target.characteristic()
        && source.degree() == target.degree()
        && source.parameters() == target.parameters()
        && (!source.is_over_rationals() || split_alike());
    if !is_possible {
        return None;
    }
    // Images have short coordinates in the field whose equations are short.
    let is_backwards = source.is_over_rationals() && source.degree() > 1 && target.height() > 4 * source.height() + 32;
    if is_backwards { by_inverse(source, target) } else { embeddings(source, target, 1).pop() }
}

/// The isomorphism that [`embeddings`] would find first, by way of one in the other direction.
fn by_inverse(source: &Field, target: &Field) -> Option<Embedding> {
    let backwards = embeddings(target, source, 1).pop()?;
    let conjugates: Vec<Element> = automorphisms(source).into_iter().flat_map(|map| map.images).collect();
    let map =
        |images: &[Element]| Embedding { source: source.clone(), target: target.clone(), images: images.to_vec() };
    let maps = backwards.preimages(&conjugates).chunks(source.variables()).map(map).collect::<Vec<_>>();
    let deciding = match source.stages() {
        Some(stages) => stages.iter().map(|stage| source.generator(stage.variable)).collect(),
        None => vec![relative::primitive(source).element],
    };
    maps.into_iter().min_by_key(|map| deciding.iter().map(|a| map.apply(a)).collect::<Vec<_>>())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{field, polynomial};

    #[test]
    fn both_directions_give_the_same_isomorphism() {
        let sources = [field(0, "a", "a^6+108"), field(0, "ab", "a^2-2, b^2-a-3"), field(0, "ab", "a^2+b^2-5, a*b-1")];
        for source in sources {
            let last = source.basis_element(source.degree() - 1);
            let large = source.add(&source.mul(&last, &source.small(98765)), &polynomial(&source, "4321*a")[0]);
            let target = Field::rationals().with_root("c", &source.minpoly(&large));
            let map = by_inverse(&source, &target).unwrap();
            assert_eq!(map, embeddings(&source, &target, 1).remove(0));
            assert_eq!(map.inverse().unwrap().after(&map), Embedding::identity(&source));
        }
    }
}
