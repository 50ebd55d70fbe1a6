//! The field that a subgroup fixes, from p-adic roots and without the splitting field.

use rustc_hash::FxHashSet;

use super::invariant::{Exponents, Invariant, Transform, orbit};
use super::resolvent::MOST_TRANSFORMS;
use super::small::Reduced;
use super::{Galois, TooLarge};
use crate::arith::{Ring, seeded, sort};
use crate::factor::finite;
use crate::field::{Element, Field};
use crate::permutation::{Group, Permutation};
use crate::poly::{Monomial, Sparse, Term};

/// The most terms of one sum, the most monomials of one degree that are looked at, and the highest such degree.
const MOST_TERMS: usize = 5000;
const MOST_MONOMIALS: usize = 1500;
const MOST_DEGREE: usize = 10;

/// A generator of a fixed field.
pub struct Fixed {
    /// Over the base.
    pub minpoly: Vec<Element>,
    /// The generator as a polynomial in the roots, if it is a short one.
    pub formula: Option<Sparse<Element>>,
}

/// The monomials in `n` variables of each degree in turn, or the first of them.
fn monomials(n: usize) -> impl Iterator<Item = Vec<Exponents>> {
    let times_each = move |monomial: &Exponents| {
        let (monomial, last) = (monomial.clone(), monomial.iter().rposition(|exponent| *exponent > 0).unwrap_or(0));
        (last..n).map(move |point| monomial.iter().enumerate().map(|(i, e)| e + u8::from(i == point)).collect())
    };
    let next = move |all: &Vec<Exponents>| Some(all.iter().flat_map(times_each).take(MOST_MONOMIALS).collect());
    std::iter::successors(Some(vec![Exponents::from_elem(0, n)]), next).skip(1).take(MOST_DEGREE)
}

/// A sum of invariants with whole weights.
type Combination = Vec<(i64, Invariant)>;

fn value<R: Ring>(ring: &R, combination: &Combination, roots: &[R::Elem], coset: &Permutation) -> R::Elem {
    let terms =
        combination.iter().map(|(c, invariant)| ring.mul(&ring.small(*c), &invariant.value(ring, roots, coset)));
    terms.fold(ring.zero(), |sum, term| ring.add(&sum, &term))
}

/// Builds up an element from `candidates`, each given by its conjugates, until all its conjugates differ. The result
/// is the weight of each candidate that it uses.
pub(super) fn separating<R: Ring, T>(
    ring: &R,
    count: usize,
    candidates: impl Iterator<Item = (T, Vec<R::Elem>)>,
) -> Option<Vec<(i64, T)>> {
    let (mut chosen, mut sum, mut distinct) = (Vec::new(), vec![ring.zero(); count], 1);
    for (candidate, values) in candidates {
        let joint = FxHashSet::from_iter(sum.iter().zip(&values)).len();
        if joint == distinct {
            continue;
        }
        distinct = joint;
        if FxHashSet::from_iter(&values).len() == joint {
            (chosen, sum) = (Vec::new(), vec![ring.zero(); count]);
        }
        let with_weight = |weight: i64| {
            let mut larger = sum.clone();
            ring.add_scaled(&mut larger, &ring.small(weight), &values);
            (FxHashSet::from_iter(&larger).len() == joint).then_some((weight, larger))
        };
        let (weight, larger) = (1..).flat_map(|weight| [weight, -weight]).find_map(with_weight)?;
        sum = larger;
        chosen.push((weight, candidate));
        if distinct == count {
            return Some(chosen);
        }
    }
    None
}

impl Galois {
    /// For a proper subgroup, whose index is small enough to be the degree of a field.
    pub fn fixed(&self, subgroup: &Group) -> Result<Fixed, TooLarge> {
        let (field, index) = (&self.field, self.group.index(subgroup));
        if field.is_finite() {
            return Ok(Fixed { minpoly: finite::defining_polynomial(field, index), formula: None });
        }
        let roots = self.adic_roots()?;
        let (local, back, n) = (&roots.local, roots.numbers.inverse(), subgroup.degree());
        // With these, variable i takes the p-adic value of a conjugate of root number i.
        let cosets: Vec<_> = self.group.cosets(subgroup).iter().map(|coset| coset.then(&back)).collect();
        for transform in Transform::all(n, &mut seeded(0)).take(MOST_TRANSFORMS) {
            let residues = transform.apply(&local.field, &local.roots);
            let mut seen = FxHashSet::default();
            let all_different = (0..n).map(|point| point.min(u8::MAX.into()) as u8).collect();
            let orbits = monomials(n).chain([vec![all_different]]).flat_map(|monomials| {
                let new_orbit = |monomial: Exponents| {
                    let terms = (!seen.contains(&monomial)).then(|| orbit(subgroup, monomial, MOST_TERMS))??;
                    seen.extend(terms.iter().cloned());
                    Some(terms)
                };
                let mut orbits: Vec<_> = monomials.into_iter().filter_map(new_orbit).collect();
                sort::by_key(&mut orbits, Vec::len);
                orbits
            });
            let sums = orbits.map(Invariant::Sum).map(|sum| {
                let values = cosets.iter().map(|coset| sum.value(&local.field, &residues, coset)).collect();
                (sum, values)
            });
            let Some(combination) = separating(&local.field, index, sums) else { continue };
            let size = transform.size(roots.factors.size);
            let sizes = combination.iter().map(|(c, sum)| sum.size(size) + (c.abs() as f64).log2());
            let lens =
                local.lens_for_polynomial(index, sizes.fold(0.0, f64::max) + (combination.len() as f64).log2())?;
            let (ring, values) = (&lens.roots.ring, transform.apply(&lens.roots.ring, &lens.roots.values));
            let conjugates: Vec<_> = cosets.iter().map(|coset| value(ring, &combination, &values, coset)).collect();
            let minpoly = lens.polynomial(&conjugates).expect("the Galois group permutes the cosets");
            let formula =
                transform.is_identity().then(|| formula(field, &combination, &field.integer(&roots.factors.scale)));
            return Ok(Fixed { minpoly, formula }.reduced(field));
        }
        Err(TooLarge)
    }
}

/// In the roots before they were multiplied by `scale`.
fn formula(field: &Field, combination: &Combination, scale: &Element) -> Sparse<Element> {
    let terms = combination.iter().flat_map(|(weight, sum)| {
        sum.terms().iter().map(|exponents| {
            let monomial: Monomial = exponents.iter().map(|exponent| u32::from(*exponent)).collect();
            let degree = exponents.iter().map(|exponent| u64::from(*exponent)).sum();
            Term { monomial, coefficient: field.mul(&field.small(*weight), &field.pow(scale, degree)) }
        })
    });
    Sparse::from_terms(field, terms)
}

impl Fixed {
    fn reduced(self, field: &Field) -> Fixed {
        if !self.minpoly.iter().all(Element::is_scalar) {
            return self;
        }
        let reduced = Reduced::new(&self.minpoly);
        let [at_zero, at_one] = [field.zero(), field.one()].map(|x| reduced.apply(field, &x));
        let moved = |f: Sparse<Element>| {
            f.scale(field, &field.sub(&at_one, &at_zero)).add(field, &Sparse::constant(field, at_zero.clone()))
        };
        Fixed { minpoly: reduced.minpoly_over(field), formula: self.formula.map(moved) }
    }
}
