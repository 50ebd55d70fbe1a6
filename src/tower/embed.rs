//! Maps between fields. The generators of a tower are sent, one after another, to the roots of their equations; a
//! field that is not a tower is first rewritten on a primitive element.

use num_bigint::BigInt;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::{functions, relative, roots};
use crate::arith::{Fractions, Ring, Zp, crt, primes};
use crate::factor::{finite, local_primes};
use crate::field::{Element, Field, Stage};
use crate::linalg::Matrix;
use crate::poly::{Monomial, Sparse, dense};
use crate::work;

/// How many primes are asked whether a map can exist.
const WITNESSES: usize = 12;

/// A homomorphism of fields, by the images of the generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Embedding {
    pub source: Field,
    pub target: Field,
    pub images: Vec<Element>,
}

impl Embedding {
    pub fn identity(field: &Field) -> Embedding {
        let images = (0..field.variables()).map(|variable| field.generator(variable)).collect();
        Embedding { source: field.clone(), target: field.clone(), images }
    }

    pub fn apply(&self, a: &Element) -> Element {
        if self.source.has_parameters() {
            return functions::image(&self.source, &self.target, &self.images, a);
        }
        let (basis, target) = (self.source.basis(), &self.target);
        let terms: Vec<_> = a.support().map(|(i, n)| (&basis[i], n)).collect();
        let scale = target.element(Fractions { numerators: vec![1.into()], denominator: a.denominator().clone() });
        target.mul(&horner(target, &terms, &self.images), &scale)
    }

    /// This map after `first`.
    pub fn after(&self, first: &Embedding) -> Embedding {
        let images = first.images.iter().map(|image| self.apply(image)).collect();
        Embedding { source: first.source.clone(), target: self.target.clone(), images }
    }

    /// The p-th power, in a finite field.
    pub fn frobenius(field: &Field) -> Embedding {
        let mut map = Embedding::identity(field);
        map.images.iter_mut().for_each(|image| *image = field.pow_big(image, field.characteristic().magnitude()));
        map
    }

    /// For a map of a field to itself, whose order divides the degree.
    pub fn pow(&self, exponent: &BigInt) -> Embedding {
        let exponent = exponent.mod_floor(&self.source.degree().into());
        (0..exponent.bits()).rev().fold(Embedding::identity(&self.source), |power, bit| {
            let square = power.after(&power);
            if exponent.bit(bit) { square.after(self) } else { square }
        })
    }

    /// For a map of a field to itself.
    pub fn period(&self) -> usize {
        let (identity, mut period) = (Embedding::identity(&self.source), self.source.degree());
        for q in primes::prime_divisors(period as u64).into_iter().map(|q| q as usize) {
            while period.is_multiple_of(q) && self.pow(&(period / q).into()) == identity {
                period /= q;
            }
        }
        period
    }

    /// Of the standard monomials of the source.
    pub fn basis_images(&self) -> Vec<Element> {
        basis_values(self.source.basis(), &self.target, &self.images)
    }

    /// `None` unless the map is onto.
    pub fn inverse(&self) -> Option<Embedding> {
        (self.source.degree() == self.target.degree() && self.source.parameters() == self.target.parameters())
            .then_some(())?;
        let images = self.preimages(&Embedding::identity(&self.target).images);
        Some(Embedding { source: self.target.clone(), target: self.source.clone(), images })
    }

    /// Under a map that is onto.
    fn preimages(&self, elements: &[Element]) -> Vec<Element> {
        let (ground, n, rows) = (self.source.ground(), self.target.degree(), self.basis_images());
        if ground.is_finite() || ground.has_parameters() {
            let coordinates = |a: &Element| dense::padded(ground, &ground.cut(a), n);
            let solver = Matrix::from_rows(&rows.iter().map(coordinates).collect::<Vec<_>>()).solver(ground);
            let solver = solver.expect("a map of fields is one to one");
            return elements.iter().map(|a| ground.join(&solver.solve(ground, &coordinates(a)))).collect();
        }
        let modular = |zp: &Zp| {
            let coordinates = |a: &Element| Some(dense::padded(zp, &a.residues(zp)?, n));
            let solver = Matrix::from_rows(&rows.iter().map(coordinates).collect::<Option<Vec<_>>>()?).solver(zp)?;
            Some(
                elements.iter().map(|a| Some(solver.solve(zp, &coordinates(a)?))).collect::<Option<Vec<_>>>()?.concat(),
            )
        };
        crt::recover("inverting the map", modular, |guess| {
            let denominator = self.target.integer(&guess.denominator);
            let maps_back = |(numerators, a): (&[BigInt], &Element)| {
                let weights: Vec<_> = numerators.iter().map(|n| ground.integer(n)).collect();
                self.target.dot(&weights, &rows) == self.target.mul(a, &denominator)
            };
            let is_right = guess.numerators.chunks(n).zip(elements).all(maps_back);
            is_right.then(|| dense::padded(&self.source, &self.source.split(&guess), elements.len()))
        })
    }
}

/// The values of the first standard monomials of a field at a point.
pub fn basis_values<R: Ring>(basis: &[Monomial], ring: &R, point: &[R::Elem]) -> Vec<R::Elem> {
    let mut values: Vec<R::Elem> = Vec::new();
    let positions: FxHashMap<_, usize> = basis.iter().zip(0..).collect();
    for monomial in basis {
        values.push(monomial.variables().next().map_or(ring.one(), |variable| {
            let below = monomial.with_exponent(variable, monomial.exponent(variable) - 1);
            ring.mul(&values[positions[&below]], &point[variable])
        }));
    }
    values
}

/// The value at `point` of some terms, whose later variables are ignored.
pub(super) fn horner<R: Ring>(field: &R, terms: &[(&Monomial, &BigInt)], point: &[R::Elem]) -> R::Elem {
    let Some((last, rest)) = point.split_last().filter(|_| !terms.is_empty()) else {
        return field.integer(&terms.iter().map(|(_, n)| *n).sum());
    };
    let top = terms.iter().map(|(monomial, _)| monomial.exponent(rest.len())).max().unwrap_or(0);
    let mut slices = vec![Vec::new(); top as usize + 1];
    terms.iter().for_each(|term| slices[term.0.exponent(rest.len()) as usize].push(*term));
    dense::evaluate(field, &slices.iter().map(|slice| horner(field, slice, rest)).collect::<Vec<_>>(), last)
}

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
    let likely = Embedding::identity(target).images;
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
    search
        .found
        .into_iter()
        .map(|images| Embedding { source: source.clone(), target: target.clone(), images })
        .collect()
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
        let frobenius = |map: &Embedding| {
            let images = map.images.iter().map(|a| field.pow_big(a, field.characteristic().magnitude())).collect();
            Some(Embedding { images, ..map.clone() })
        };
        return std::iter::successors(Some(identity), frobenius).take(field.degree()).collect();
    }
    if !field.has_parameters() && is_rigid(field) {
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
        && (source.is_finite() || source.has_parameters() || split_alike());
    is_possible.then_some(())?;
    // Images have short coordinates in the field whose equations are short.
    let is_backwards = !source.is_finite()
        && !source.has_parameters()
        && source.degree() > 1
        && target.height() > 4 * source.height() + 32;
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
