//! The fields between a field L and a field K of its tower, each with a small generator.
//!
//! A generator is made of traces of the first few basis elements of L, and its minimal polynomial is a product over
//! blocks of p-adic conjugates.

use num_bigint::BigInt;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::base::{Base, root_size, scaled_roots};
use super::census::Census;
use super::fixed::separating;
use super::giant::forbids_blocks;
use super::invariant::sum;
use super::local::Lens;
use super::principal::{self, Pairs};
use super::proof::TooLarge;
use super::small::Reduced;
use crate::arith::{Fractions, Ring, Zmod, integer, primes, sort};
use crate::field::{Element, Field};
use crate::poly::{Dense, dense};
use crate::tower::{Embedding, relative};
use crate::work;

/// How many primes are asked whether there can be any subfields.
const PRIMES: usize = 6;

#[derive(Clone, Debug)]
pub struct Subfield {
    /// In L.
    pub generator: Element,
    /// Simpler elements that generate it together.
    pub parts: Vec<Element>,
    /// Of the generator, over K.
    pub minpoly: Vec<Element>,
    /// Whether it is Galois over K.
    pub is_normal: bool,
    /// The conjugates of L over it, ascending.
    block: Vec<usize>,
}

impl Subfield {
    /// Over K.
    pub fn degree(&self) -> usize {
        dense::degree(&self.minpoly)
    }

    /// For two of one list.
    pub fn contains(&self, other: &Subfield) -> bool {
        self.block.iter().all(|conjugate| other.block.binary_search(conjugate).is_ok())
    }

    fn bottom(base: &Field, block: Vec<usize>) -> Subfield {
        let minpoly = vec![base.small(-1), base.one()];
        Subfield { generator: base.one(), parts: Vec::new(), minpoly, is_normal: true, block }
    }

    /// On its last generator if that will do.
    fn top(top: &Field, base: &Field, is_normal: bool) -> Subfield {
        let with = |generator: Element| {
            let minpoly = match top.modulus_over(base) {
                Some(equation) => equation.to_vec(),
                None => relative::minpoly(base, top, &generator),
            };
            let parts = top.generators().split_off(base.variables());
            Subfield { generator, parts, minpoly, is_normal, block: vec![0] }
        };
        let simple = with(top.generator(top.variables() - 1));
        if simple.degree() * base.degree() == top.degree() { simple } else { with(relative::primitive(top).element) }
    }
}

/// All of them by ascending degree, normal ones first; an error if there are more than `most`.
pub fn subfields(top: &Field, base: &Field, most: usize) -> Result<Vec<Subfield>, TooLarge> {
    let n = top.degree() / base.degree();
    if top.is_finite() {
        let degrees = (1..=n).filter(|degree| n.is_multiple_of(*degree));
        return Ok(degrees.map(|degree| finite(top, base, degree)).collect());
    }
    let (bottom, whole) = (Subfield::bottom(base, (0..n).collect()), |is_normal| Subfield::top(top, base, is_normal));
    if n <= 2 {
        return Ok([bottom].into_iter().chain((n == 2).then(|| whole(true))).collect());
    }
    let primitive = Base::new(top);
    if base.degree() == 1 && is_plainly_primitive(&primitive) {
        return Ok(vec![bottom, whole(false)]);
    }
    let orbits = principal::orbits(&primitive);
    if orbits.len() == 2 {
        return Ok(vec![bottom, whole(false)]);
    }
    let lattice = Lattice::on(Pairs::new(primitive, orbits)?, base);
    let blocks = lattice.pairs.all_blocks(&lattice.over_base, most).ok_or(TooLarge)?;
    let mut all = lattice.describe(&blocks)?;
    all.sort_by_cached_key(|field| {
        (field.degree(), !field.is_normal, field.generator.support().count(), field.generator.clone())
    });
    Ok(all)
}

/// Whether a cycle type shows that the field has no subfields over Q, and is not normal.
fn is_plainly_primitive(top: &Base) -> bool {
    let (rationals, n) = (Base::new(top.field.ground()), top.degree());
    let mut census = Census::new(&rationals, vec![top.minpoly.clone()]);
    (1..=PRIMES).any(|count| {
        census.extend_to(count);
        let mut uneven =
            census.witnesses.iter().filter(|w| w.cycle_type.period() * w.cycle_type.lengths().count() != n);
        uneven.any(|witness| primes::is_prime_word(n as u64) || forbids_blocks(witness, n))
    })
}

/// The subfield of a finite field that has this degree over `base`. The traces of a basis span it, and its own proper
/// subfields do not.
pub fn finite(top: &Field, base: &Field, degree: usize) -> Subfield {
    let n = top.degree() / base.degree();
    let block = (0..n).step_by(degree).collect();
    if degree == 1 || degree == n {
        return if degree == 1 { Subfield::bottom(base, block) } else { Subfield::top(top, base, true) };
    }
    let size = top.characteristic().magnitude().pow((degree * base.degree()) as u32);
    let frobenius = Embedding::identity(top).raised(&size);
    let mut traces = (1..top.degree()).map(|position| {
        let conjugates = std::iter::successors(Some(top.basis_element(position)), |a| Some(frobenius.apply(a)));
        let generator = conjugates.take(n / degree).fold(top.zero(), |sum, conjugate| top.add(&sum, &conjugate));
        (relative::minpoly(base, top, &generator), generator)
    });
    let (minpoly, generator) = traces.find(|(f, _)| dense::degree(f) == degree).expect("some trace generates it");
    Subfield { parts: vec![generator.clone()], generator, minpoly, is_normal: true, block }
}

/// The subfields of a number field, to be described one by one.
pub struct Lattice {
    pairs: Pairs,
    base: Field,
    /// The conjugates that agree with L on K.
    over_base: Vec<usize>,
    /// Each generator of L, times its scale, is an algebraic integer of this size.
    scales: Vec<BigInt>,
    sizes: Vec<f64>,
}

/// A subfield before its generator is computed.
struct Plan {
    /// Its conjugates over K, with itself first.
    blocks: Vec<Vec<usize>>,
    /// The weights and the positions in the basis of L whose traces make up the generator.
    traces: Vec<(BigInt, usize)>,
    /// Of the generator.
    size: f64,
}

impl Lattice {
    /// For a field of degree 2 or more.
    pub fn new(top: &Field, base: &Field) -> Result<Lattice, TooLarge> {
        let primitive = Base::new(top);
        let orbits = principal::orbits(&primitive);
        Ok(Lattice::on(Pairs::new(primitive, orbits)?, base))
    }

    fn on(pairs: Pairs, base: &Field) -> Lattice {
        let (top, residues) = (&pairs.top.field, &pairs.residues);
        let (mut scales, mut sizes) = (Vec::new(), Vec::new());
        for variable in 0..top.variables() {
            let generator = top.generator(variable);
            let f = if generator == pairs.top.theta { pairs.top.minpoly.clone() } else { top.minpoly(&generator) };
            scales.push(Element::common_denominator(&f));
            sizes.push(root_size(&scaled_roots(top, &f, &scales[variable])));
        }
        let over_base = (0..top.degree()).filter(|a| residues[*a][..base.degree()] == residues[0][..base.degree()]);
        Lattice { over_base: over_base.collect(), base: base.clone(), pairs, scales, sizes }
    }

    /// The field that some automorphisms over K fix.
    pub fn fixed_by(&self, is_chosen: impl Fn(&Embedding) -> bool) -> Result<Subfield, TooLarge> {
        let maps = self.pairs.orbits.iter().map(|orbit| orbit.automorphism.as_ref());
        let orbits = maps.enumerate().filter(|(_, map)| map.is_some_and(&is_chosen)).map(|(orbit, _)| orbit);
        Ok(self.describe(&[orbits.collect()])?.remove(0))
    }

    fn plan(&self, orbits: &[usize]) -> Result<Plan, TooLarge> {
        work::poll();
        let (pairs, mut blocks) = (&self.pairs, Vec::<Vec<usize>>::new());
        for conjugate in &self.over_base {
            if blocks.iter().all(|block| block.binary_search(conjugate).is_err()) {
                blocks.push(pairs.block(*conjugate, orbits));
            }
        }
        if blocks.len() == 1 || blocks[0].len() == 1 {
            return Ok(Plan { blocks, traces: Vec::new(), size: 0.0 });
        }
        let (basis, ring) = (pairs.top.field.basis(), &pairs.local.field);
        let mut positions: Vec<_> = (1..basis.len()).collect();
        sort::by_key(&mut positions, |position| basis[*position].degree());
        let candidates = positions.into_iter().map(|position| {
            let powers = self.scales.iter().zip(basis[position].exponents());
            let scale: BigInt = powers.map(|(scale, k)| scale.pow(*k)).product();
            let trace = |block: &Vec<usize>| {
                let total = block.iter().fold(ring.zero(), |sum, a| ring.add(&sum, &pairs.residues[*a][position]));
                ring.mul(&total, &ring.integer(&scale))
            };
            let values = blocks.iter().map(trace).collect();
            ((scale, position), values)
        });
        let chosen = separating(ring, blocks.len(), candidates).ok_or(TooLarge)?;
        let size = |(weight, (_, position)): &(i64, (BigInt, usize))| {
            let powers = self.sizes.iter().zip(basis[*position].exponents());
            powers.map(|(size, k)| size * f64::from(*k)).sum::<f64>() + (weight.abs() as f64).log2()
        };
        let size = chosen.iter().map(size).fold(0.0, f64::max) + ((chosen.len() * blocks[0].len()) as f64).log2();
        let traces = chosen.into_iter().map(|(weight, (scale, position))| (scale * weight, position)).collect();
        Ok(Plan { blocks, traces, size })
    }

    /// The subfields whose blocks some lists of orbits generate.
    fn describe(&self, blocks: &[Vec<usize>]) -> Result<Vec<Subfield>, TooLarge> {
        work::phase("finding generators");
        let plans = blocks.iter().map(|orbits| self.plan(orbits)).collect::<Result<Vec<_>, _>>()?;
        let (local, top) = (&self.pairs.local, &self.pairs.top);
        let proper = plans.iter().filter(|plan| !plan.traces.is_empty());
        let lens = local.lens(proper.map(|plan| plan.blocks.len() as f64 * (plan.size + 1.0)).fold(0.0, f64::max))?;
        let (ring, precision) = (&lens.roots.ring, lens.roots.precision);
        let generators: Vec<_> = top.generators.iter().filter_map(|g| local.constants(g, precision)).collect();
        let count = plans.iter().flat_map(|plan| &plan.traces).map(|(_, position)| position + 1).max().unwrap_or(0);
        let at_root = |root: &Dense<Zmod>| {
            let point: Vec<_> = generators.iter().map(|g| dense::evaluate(ring, g, root)).collect();
            top.field.basis_values(ring, &point, count)
        };
        let values: Vec<_> = lens.roots.values.iter().map(at_root).collect();
        Ok(work::map_if(plans.len() > 16, &plans, |plan| self.subfield(plan, &lens, &values)))
    }

    /// `values` holds the basis of L at each conjugate, as far as it is needed.
    fn subfield(&self, plan: &Plan, lens: &Lens, values: &[Vec<Dense<Zmod>>]) -> Subfield {
        let (top, base, block) = (&self.pairs.top.field, &self.base, plan.blocks[0].clone());
        let is_normal = self.is_normal(&plan.blocks);
        if plan.traces.is_empty() {
            return if plan.blocks.len() == 1 {
                Subfield::bottom(base, block)
            } else {
                Subfield::top(top, base, is_normal)
            };
        }
        let terms =
            plan.traces.iter().map(|(weight, position)| (top.integer(weight), self.pairs.trace(&block, *position)));
        let (weights, traces): (Vec<_>, Vec<_>) = terms.unzip();
        let generator = top.dot(&weights, &traces);
        let finish = |generator: Element, minpoly| {
            let parts = match traces.len() {
                1 => vec![generator.clone()],
                _ => traces.iter().map(|trace| beyond(top, base, trace)).collect(),
            };
            Subfield { generator, parts, minpoly, is_normal, block }
        };
        if base.degree() > 1 {
            let generator = beyond(top, base, &generator);
            return finish(generator.clone(), relative::minpoly(base, top, &generator));
        }
        let ring = &lens.roots.ring;
        let conjugate = |block: &Vec<usize>| {
            let trace =
                |position: usize| block.iter().fold(ring.zero(), |sum, a| ring.add(&sum, &values[*a][position]));
            let terms = plan.traces.iter().map(|(weight, position)| ring.mul(&ring.integer(weight), &trace(*position)));
            sum(ring, &terms.collect::<Vec<_>>(), 0..plan.traces.len())
        };
        let conjugates: Vec<_> = plan.blocks.iter().map(conjugate).collect();
        let reduced = Reduced::new(&lens.polynomial(&conjugates).expect("the Galois group permutes the blocks"));
        let reduced = reduced.with_positive_lead(&generator);
        finish(reduced.apply(top, &generator), reduced.minpoly_over(base))
    }

    /// The stabilizer of the first block fixes every other just when no orbit leads from it to two of them.
    fn is_normal(&self, blocks: &[Vec<usize>]) -> bool {
        let mut targets = FxHashMap::default();
        blocks.iter().enumerate().all(|(number, block)| {
            let colours = blocks[0].iter().flat_map(|a| block.iter().map(|b| self.pairs.colours[*a][*b]));
            colours.into_iter().all(|colour| *targets.entry(colour).or_insert(number) == number)
        })
    }
}

/// `a` without its part in `base`, and scaled to whole coordinates with no common factor.
fn beyond(top: &Field, base: &Field, a: &Element) -> Element {
    let mut numerators = a.numerators().to_vec();
    numerators[..base.degree()].fill(BigInt::zero());
    let content = integer::content(&BigInt::zero(), &numerators);
    let is_negative = numerators.iter().rfind(|n| !n.is_zero()).is_some_and(|lead| *lead < BigInt::zero());
    top.element(Fractions { numerators, denominator: if is_negative { -content } else { content } })
}
