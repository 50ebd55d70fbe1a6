//! Deciding which choices of local factors are true ones, from a bound on traces down to Q.
//!
//! Let F be f with its denominators cleared. For a true factor g, the coefficients of F·g'/g are algebraic integers of
//! bounded size, so their products with a fixed algebraic integer have small whole traces. Such a trace is a sum with one
//! term for each local factor of g, and a choice whose sum is not small is no factor. That takes only as much precision as
//! the bound has, where a lattice takes n times as much.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::lifting::{Choice, Component, Level, Lifting};
use crate::arith::{Fractions, Residues, Ring, seeded};
use crate::factor::number::frame::Frame;
use crate::factor::number::sizes::{Integral, Sizes};
use crate::factor::number::{Polynomial, bounds, pieces};
use crate::factor::{Degrees, Proof};
use crate::field::{Element, Field};
use crate::poly::dense;
use crate::work;

/// The most choices of one degree that are tried.
const CHOICES: usize = 1 << 19;

/// The bits by which the modulus exceeds the bound.
const SPARE: u32 = 46;

/// How many of the highest coefficients of F·g'/g are used.
const COEFFICIENTS: usize = 4;

pub enum Verdict {
    Irreducible(Proof),
    /// Proper factors whose product is the polynomial.
    Splits(Vec<Polynomial>),
}

/// `None` when there are too many choices, or those that pass turn out not to be factors. A tower gives its `frame`.
pub fn decide(lifting: &mut Lifting, degrees: &Degrees, sizes: &Sizes, frame: Option<&Frame>) -> Option<Verdict> {
    let (field, f) = (lifting.field, lifting.f);
    let probe = Probe::new(field, f, sizes, frame.is_some());
    let mut level = lifting.lift(probe.log_bound + f64::from(SPARE));
    let Sifted { passed, is_complete } = sift(&level, &probe, degrees);
    if passed.is_empty() {
        let proof = Proof::Traces { prime: lifting.p(), ideals: level.components.len() };
        return is_complete.then_some(Verdict::Irreducible(proof));
    }
    let Integral { multiplier, sizes } = &probe.integral;
    let Some(frame) = frame else {
        // Nothing bounds the denominators here, so this is only a longer search.
        let limit = 8.0 * level.bits();
        while level.bits() < limit {
            level = lifting.lift(2.0 * level.bits());
            let candidates = passed.iter().map_while(|choice| level.reconstruct(field, choice)).collect();
            if let Some(found) = pieces(field, f, candidates) {
                return Some(Verdict::Splits(found));
            }
        }
        return None;
    };
    // Mignotte's bound, which is rarely needed in full.
    let limit = sizes.iter().copied().fold(0.0, f64::max) + 2.0 * f.len() as f64 + frame.log_stretch + 30.0;
    let mut bits = level.bits().max(limit.min(probe.log_bound.max(frame.log_stretch) + 30.0));
    loop {
        if bits > level.bits() {
            level = lifting.lift(bits);
        }
        let lower = |choice: &Choice| {
            let product = level.product(choice);
            frame.small_vectors(&level.image, &product[..product.len() - 1], multiplier)
        };
        let vectors: Vec<_> = passed.iter().map_while(lower).collect();
        if vectors.len() == passed.len() || level.bits() > limit {
            return pieces(field, f, frame.polynomials(&vectors, multiplier)).map(Verdict::Splits);
        }
        bits = (2.0 * level.bits()).min(limit + 1.0);
    }
}

/// The map that takes a monic factor g to the trace of `weight` times Σ j·(coefficient d - 1 - j of F·g'/g).
struct Probe {
    integral: Integral,
    weight: Element,
    /// On its value at a true factor.
    log_bound: f64,
}

impl Probe {
    fn new(field: &Field, f: &[Element], sizes: &Sizes, is_tower: bool) -> Probe {
        // False choices pass if the weight lies in a subfield, or if sparse equations make its traces vanish. Outside towers
        // neither is likely, and each generator that it holds costs a minimal polynomial and a long denominator.
        let weight = if is_tower {
            let mut random = seeded(0);
            field.element(Fractions::whole((0..field.degree()).map(|_| random.within(1..=99).into()).collect()))
        } else {
            let occurs =
                |v: &usize| f.iter().flat_map(Element::support).any(|(i, _)| field.basis()[i].exponent(*v) > 0);
            let last = field.variables() - 1;
            field.add(&field.generator((0..last).find(occurs).unwrap_or(last)), &field.one())
        };
        let Integral { multiplier, sizes: weight_size } = sizes.integral(std::slice::from_ref(&weight));
        let weight = field.mul(&weight, &field.integer(&multiplier));

        let integral = sizes.integral(f);
        let highest =
            bounds::cofactor_sums(&integral.sizes).into_iter().rev().take(COEFFICIENTS + 1).fold(0.0, f64::max);
        let terms = (field.degree() * COEFFICIENTS * COEFFICIENTS) as f64;
        Probe { integral, weight, log_bound: highest + weight_size[0].max(0.0) + 0.01 + terms.log2() }
    }

    /// At each local factor of a component, over the modulus and as a fraction of 2^64.
    fn values(&self, level: &Level, component: &Component) -> Vec<u64> {
        let Component { ring, polynomial, factors, .. } = component;
        let (base, length) = (ring.base(), dense::degree(polynomial).min(COEFFICIENTS + 1));
        let weight = ring.reduce(level.image.import(&self.weight).expect("the image was formed from these generators"));
        let weight = ring.mul(&weight, &ring.integer(&self.integral.multiplier));
        // What the power sum of each order is multiplied by.
        let top = dense::reversed(&polynomial[polynomial.len() - length..]);
        let orders: Vec<_> = (0..length).map(|j| ring.small(j as i64)).collect();
        let weights: Vec<_> = (0..length).map(|j| ring.mul(&ring.dot(&top, &orders[j..]), &weight)).collect();
        let traces = dense::power_sums(base, ring.modulus(), ring.rank());
        let value = |h: &Vec<Vec<BigInt>>| {
            let trace = base.dot(&ring.dot(&dense::power_sums(ring, h, length), &weights), &traces);
            ((trace << 64u32) / base.modulus()).to_u64().expect("a residue is below the modulus")
        };
        factors.iter().map(value).collect()
    }
}

/// Some local factors of one component, and the sum of the probe's values at them.
#[derive(Clone)]
struct Subset {
    members: Vec<usize>,
    sum: u64,
}

struct Sifted {
    /// They share no local factor.
    passed: Vec<Choice>,
    /// Whether no degree had too many choices to try.
    is_complete: bool,
}

/// Tries the degrees in turn, up to half of what the choices found so far leave.
fn sift(level: &Level, probe: &Probe, degrees: &Degrees) -> Sifted {
    let values: Vec<_> = level.components.iter().map(|component| probe.values(level, component)).collect();
    let mut free: Vec<Vec<usize>> = values.iter().map(|values| (0..values.len()).collect()).collect();
    let (mut passed, mut left) = (Vec::<Choice>::new(), dense::degree(&level.components[0].polynomial));
    let mut proper = degrees.proper().peekable();
    while let Some(&degree) = proper.peek().filter(|degree| 2 * **degree <= left) {
        let lists = (0..values.len()).map(|i| subsets(&level.components[i], &values[i], &free[i], degree));
        let count =
            |lists: &Vec<Vec<Subset>>| lists.iter().fold(1, |count: usize, list| count.saturating_mul(list.len()));
        let Some(lists) = lists.collect::<Option<Vec<_>>>().filter(|lists| count(lists) <= CHOICES) else {
            return Sifted { passed, is_complete: false };
        };
        match small_sum(&lists, 0) {
            Some(choice) => {
                free.iter_mut().zip(&choice).for_each(|(free, members)| free.retain(|i| !members.contains(i)));
                passed.push(choice);
                left -= degree;
            }
            None => drop(proper.next()),
        }
    }
    // A last factor as small as the others is cheaper to recover than to divide for.
    if 4 * left < dense::degree(&level.components[0].polynomial) {
        passed.push(free);
    }
    Sifted { passed, is_complete: true }
}

/// Those of one degree among the `free` factors, unless there are too many.
fn subsets(component: &Component, values: &[u64], free: &[usize], degree: usize) -> Option<Vec<Subset>> {
    let mut by_degree = vec![Vec::new(); degree + 1];
    by_degree[0].push(Subset { members: Vec::new(), sum: 0 });
    for &i in free {
        let size = dense::degree(&component.factors[i]);
        for total in (size..=degree).rev() {
            work::poll();
            let longer = |subset: &Subset| Subset {
                members: [&subset.members[..], &[i]].concat(),
                sum: subset.sum.wrapping_add(values[i]),
            };
            let new: Vec<_> = by_degree[total - size].iter().map(longer).collect();
            by_degree[total].extend(new);
            (by_degree[total].len() <= CHOICES / 64).then_some(())?;
        }
    }
    by_degree.pop()
}

/// One subset from each list, whose sums bring `start` within the bound. The tolerance is twice the bound, which covers
/// the rounding of each value.
fn small_sum(lists: &[Vec<Subset>], start: u64) -> Option<Choice> {
    let Some((last, others)) = lists.split_last() else {
        return ((start as i64).unsigned_abs() <= 2 << (64 - SPARE)).then(Vec::new);
    };
    last.iter().find_map(|subset| {
        let mut choice = small_sum(others, start.wrapping_add(subset.sum))?;
        choice.push(subset.members.clone());
        Some(choice)
    })
}
