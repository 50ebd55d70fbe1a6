//! A descent of very large index, by a factor of the resolvent R whose roots are the sums over all sets of k roots.
//!
//! A guess at the group gives a family of such sets, and so a guess P at a factor. R is never computed. The remainder
//! of R by P has bounded coefficients, so it vanishes if P is a product of linear factors of R modulo a high enough
//! power of any prime. That is checked at a prime where arithmetic is cheap.

use rustc_hash::FxHashSet;

use super::invariant::{Transform, View, sum};
use super::local::{Local, Preference, Roots};
use super::numbering::Equation;
use super::resolvent::{MOST_BITS, MOST_TRANSFORMS, Scene};
use crate::arith::{Random, Ring, Zmod};
use crate::field::Element;
use crate::permutation::{Family, Group, Permutation, subsets};
use crate::poly::{Dense, dense};
use crate::work;

/// The largest degree of R.
const MOST_SETS: usize = 15_000;

/// The sums over the sets of a family, and over no other set, are the roots of a polynomial over the base.
pub struct Factor {
    view: View,
    transform: Transform,
    pub sets: Vec<Vec<usize>>,
    pub family: Family,
    polynomial: Vec<Element>,
}

fn sums<'a, R: Ring>(ring: &R, values: &[R::Elem], sets: impl IntoIterator<Item = &'a Vec<usize>>) -> Vec<R::Elem> {
    sets.into_iter().map(|set| sum(ring, values, set.iter().copied())).collect()
}

/// The polynomial whose roots are the sums over some sets, which Frobenius permutes.
fn product<'a>(
    roots: &Roots,
    values: &[Dense<Zmod>],
    sets: impl IntoIterator<Item = &'a Vec<usize>>,
    frobenius: &Permutation,
) -> Vec<Dense<Zmod>> {
    let cyclic = Group::new(frobenius.degree(), std::slice::from_ref(frobenius));
    let cycle = |set: &Vec<usize>| {
        let members = Family::orbit(&cyclic, set).0;
        (members.first() == Some(set)).then(|| (sum(&roots.ring, values, set.iter().copied()), members.len()))
    };
    roots.polynomial(&sets.into_iter().filter_map(cycle).collect::<Vec<_>>())
}

impl Equation for Factor {
    fn constants(&self) -> &[Element] {
        &self.polynomial
    }

    fn candidates(&self) -> usize {
        self.sets.len()
    }

    fn solutions(&self) -> usize {
        self.family.0.len()
    }

    fn residuals<R: Ring>(&self, ring: &R, roots: &[R::Elem], constants: &[R::Elem], sets: &[usize]) -> Vec<R::Elem> {
        let values = self.transform.apply(ring, &self.view.values(ring, roots));
        let sums = sums(ring, &values, sets.iter().map(|set| &self.sets[*set]));
        sums.iter().map(|sum| dense::evaluate(ring, constants, sum)).collect()
    }
}

/// The smallest orbit of `guess` on the smallest sets where `group` does not keep them all.
pub fn telling_family(group: &Group, guess: &Group) -> Option<Family> {
    let n = group.degree();
    let count = |size: usize| (0..size).fold(1, |count, i| count * (n - i) / (i + 1));
    (3..=n / 2).take_while(|size| count(*size) <= MOST_SETS).find_map(|size| {
        let (mut seen, mut orbits) = (FxHashSet::default(), Vec::new());
        for set in subsets(n, size) {
            if !seen.contains(&set) {
                let orbit = Family::orbit(guess, &set);
                seen.extend(orbit.0.iter().cloned());
                orbits.push(orbit);
            }
        }
        orbits.into_iter().filter(|orbit| !orbit.is_kept_by(group)).min_by_key(|orbit| orbit.0.len())
    })
}

/// The proof that the Galois group keeps `family`, if there is one. The `polynomials` have the scene's values as roots.
pub fn factor(scene: &Scene, polynomials: &[Vec<Element>], family: Family, random: &mut Random) -> Option<Factor> {
    work::phase("testing a resolvent");
    let (local, n, k) = (scene.local, scene.view.blocks.len(), family.0.first()?.len());
    family.is_kept_by(&Group::new(n, std::slice::from_ref(&scene.frobenius))).then_some(())?;
    let (sets, residues) = (subsets(n, k), scene.view.values(&local.field, &local.roots));
    let transform = Transform::all(n, random).take(MOST_TRANSFORMS).find(|transform| {
        let values = transform.apply(&local.field, &residues);
        let own = FxHashSet::from_iter(sums(&local.field, &values, &family.0));
        let alike = sums(&local.field, &values, &sets).into_iter().filter(|sum| own.contains(sum));
        own.len() == family.0.len() && alike.count() == own.len()
    })?;
    let (size, degree) = (transform.size(scene.size) + (k as f64).log2(), family.0.len());
    let values = |roots: &Roots| transform.apply(&roots.ring, &scene.view.values(&roots.ring, &roots.values));
    // One power sum refutes most wrong guesses, at a low precision.
    let rough = local.lens(k as f64 * size + (degree as f64).log2()).ok()?;
    let ring = &rough.roots.ring;
    let powers: Vec<_> =
        sums(ring, &values(&rough.roots), &family.0).iter().map(|sum| ring.pow(sum, k as u64)).collect();
    rough.element(&sum(ring, &powers, 0..degree))?;
    let lens = local.lens_for_polynomial(degree, size).ok()?;
    let polynomial = lens.elements(&product(&lens.roots, &values(&lens.roots), &family.0, &scene.frobenius))?;
    let factor = Factor { view: scene.view.clone(), transform, sets, family, polynomial };
    factor.divides_resolvent(local, polynomials, size)?.then_some(factor)
}

impl Factor {
    /// `size` bounds the roots of R. With b bounding those of P, of degree m, no coefficient of x^j mod P passes
    /// 2^m (2b)^j, which bounds the remainder.
    fn divides_resolvent(&self, first: &Local, polynomials: &[Vec<Element>], size: f64) -> Option<bool> {
        let (base, degree) = (&first.base, self.family.0.len());
        let radical = |(k, c): (usize, &Element)| Some(base.size(c)? / k as f64 + 1.01);
        let own_size = self.polynomial.iter().rev().enumerate().skip(1).map(radical).collect::<Option<Vec<_>>>()?;
        let largest = own_size.into_iter().fold(size, |largest, own| largest.max(own + 1.0));
        let bits = base.degree() as f64 * (degree as f64 + self.sets.len() as f64 * (largest + 1.0));
        (bits <= MOST_BITS).then_some(())?;
        let local =
            Local::new(base, polynomials, &self.polynomial, Preference::SmallOrder(self.sets.len() / 8)).ok()?;
        let residues: Vec<_> = self.polynomial.iter().map(|c| local.residue(c)).collect::<Option<_>>()?;
        let all = sums(&local.field, &self.transform.apply(&local.field, &local.roots), &self.sets);
        let is_root = |sum: &Vec<u64>| dense::evaluate(&local.field, &residues, sum).is_empty();
        let chosen: Vec<_> = self.sets.iter().zip(&all).filter(|(_, sum)| is_root(sum)).map(|(set, _)| set).collect();
        (chosen.len() == degree).then_some(())?;
        let roots = local.beyond(bits);
        let product = product(&roots, &self.transform.apply(&roots.ring, &roots.values), chosen, &local.frobenius);
        Some(product == local.constants(&self.polynomial, roots.precision)?)
    }
}
