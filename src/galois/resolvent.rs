//! Stauduhar's test: the group lies in a conjugate of a subgroup just when the conjugate's invariant has its value in
//! the base field, provided that no other conjugate has the same value.
//!
//! A value that looks like the integer c of the base is proved to be c by the norm of the difference: a power of p
//! divides it that is larger than it can be.

use rustc_hash::FxHashSet;

use super::invariant::{Invariant, Transform, View};
use super::local::Local;
use super::numbering::Equation;
use super::proof::TooLarge;
use crate::arith::{Random, Ring};
use crate::field::Element;
use crate::permutation::{Group, Permutation};
use crate::work;

/// The largest index of a subgroup that is tested.
pub const MOST_INDEX: usize = 20_000;
/// The most bits of precision that a proof may take.
pub const MOST_BITS: f64 = 1e6;
/// How many transformations of the roots are tried before the prime is blamed.
pub const MOST_TRANSFORMS: usize = 40;

/// The roots, as some blocks of them show them.
pub struct Scene<'a> {
    pub local: &'a Local,
    pub view: &'a View,
    /// Of the values of the blocks.
    pub size: f64,
    /// On the blocks.
    pub frobenius: Permutation,
}

/// An invariant has a value in the base at one of some cosets, and at no other.
pub struct Root {
    view: View,
    transform: Transform,
    invariant: Invariant,
    pub cosets: Vec<Permutation>,
    pub coset: usize,
    pub value: Element,
}

impl Equation for Root {
    fn constants(&self) -> &[Element] {
        std::slice::from_ref(&self.value)
    }

    fn candidates(&self) -> usize {
        self.cosets.len()
    }

    fn solutions(&self) -> usize {
        1
    }

    fn residuals<R: Ring>(&self, ring: &R, roots: &[R::Elem], constants: &[R::Elem], cosets: &[usize]) -> Vec<R::Elem> {
        let values = self.transform.apply(ring, &self.view.values(ring, roots));
        let value = |coset: &usize| self.invariant.value(ring, &values, &self.cosets[*coset]);
        cosets.iter().map(|coset| ring.sub(&value(coset), &constants[0])).collect()
    }
}

/// For a maximal subgroup of a group that holds the Galois group. `None` proves that no conjugate does.
pub fn root(scene: &Scene, group: &Group, subgroup: &Group, random: &mut Random) -> Result<Option<Root>, TooLarge> {
    if group.index(subgroup) > MOST_INDEX {
        return Err(TooLarge);
    }
    work::phase("testing a resolvent");
    let (local, cosets) = (scene.local, group.cosets(subgroup));
    let (mut fixed, others) = under_frobenius(subgroup, &cosets, &scene.frobenius);
    if fixed.is_empty() {
        return Ok(None);
    }
    let leaders = [&fixed[..], &others].concat();
    let invariant = Invariant::of_maximal(group, subgroup, random)?;
    for transform in Transform::all(group.degree(), random).take(MOST_TRANSFORMS) {
        let size = invariant.size(transform.size(scene.size));
        let lens = local.lens(size)?;
        let ring = &lens.roots.ring;
        let values = transform.apply(ring, &scene.view.values(ring, &lens.roots.values));
        let value = |coset: &usize| invariant.rational_value(ring, &values, &cosets[*coset], &scene.frobenius);
        let recognized = |coset: &usize| Some((*coset, lens.element(&value(coset))?));
        let found: Vec<_> = fixed.iter().filter_map(recognized).collect();
        if found.is_empty() {
            return Ok(None);
        }
        fixed = found.iter().map(|(coset, _)| *coset).collect();
        let is_alone = |value: &Element| found.iter().filter(|(_, other)| other == value).count() == 1;
        for (coset, value) in found.iter().filter(|(_, value)| is_alone(value)).cloned() {
            let (view, transform, invariant) = (scene.view.clone(), transform.clone(), invariant.clone());
            let root = Root { view, transform, invariant, cosets: cosets.clone(), coset, value };
            if root.is_simple(local, &leaders) && root.is_exact(scene, size)? {
                return Ok(Some(root));
            }
        }
    }
    Err(TooLarge)
}

/// The cosets that Frobenius fixes, which alone can belong to conjugates that hold it; and one of each longer cycle.
fn under_frobenius(subgroup: &Group, cosets: &[Permutation], frobenius: &Permutation) -> (Vec<usize>, Vec<usize>) {
    let (mut seen, mut fixed, mut others) = (FxHashSet::default(), Vec::new(), Vec::new());
    for (number, coset) in cosets.iter().enumerate() {
        let cycle = std::iter::successors(Some(coset.clone()), |coset| Some(coset.then(frobenius)));
        match cycle.take_while(|coset| seen.insert(subgroup.least_in_coset(coset))).count() {
            0 => {}
            1 => fixed.push(number),
            _ => others.push(number),
        }
    }
    (fixed, others)
}

impl Root {
    /// Frobenius fixes the value, so one coset of each of its cycles stands for all.
    fn is_simple(&self, local: &Local, leaders: &[usize]) -> bool {
        local.residue(&self.value).is_some_and(|residue| {
            let residuals = self.residuals(&local.field, &local.roots, &[residue], leaders);
            residuals.iter().filter(|residual| residual.is_empty()).count() == 1
        })
    }

    /// `size` bounds the values of the invariant.
    fn is_exact(&self, scene: &Scene, size: f64) -> Result<bool, TooLarge> {
        let local = scene.local;
        let Some(own_size) = local.base.size(&self.value) else { return Ok(false) };
        let bits = (self.cosets.len() * local.base.degree()) as f64 * (size.max(own_size) + 1.01);
        if bits > MOST_BITS {
            return Err(TooLarge);
        }
        let roots = local.beyond(bits);
        let values = self.transform.apply(&roots.ring, &self.view.values(&roots.ring, &roots.values));
        let value = self.invariant.rational_value(&roots.ring, &values, &self.cosets[self.coset], &scene.frobenius);
        Ok(local.constants(self.constants(), roots.precision) == Some(vec![value]))
    }
}
