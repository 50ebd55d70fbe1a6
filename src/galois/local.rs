//! The roots of some polynomials in an unramified extension of the p-adic numbers.

use std::sync::{Arc, Mutex};

use num_bigint::BigInt;

use super::base::{Base, Place, Recognizer};
use super::census::Reduction;
use super::proof::TooLarge;
use crate::arith::{FiniteField, Residues, Ring, Zmod, Zp, primes};
use crate::factor::finite;
use crate::field::{Element, Point};
use crate::linalg::Matrix;
use crate::permutation::{CycleType, Permutation};
use crate::poly::{Dense, Extension, dense};
use crate::work;

/// Primes of this many bits seldom make two values coincide.
const PRIME_BITS: u32 = 30;
/// The largest degree of the extension.
const MOST_DEGREE: usize = 200;

/// The integers of the unramified extension, modulo a power of p.
pub type Adic = Extension<Zmod>;

/// What to look for in a prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// A Frobenius element of small order, for cheap arithmetic; among this many primes.
    SmallOrder(usize),
    /// One that commutes with few permutations, and so lies in few conjugates of a subgroup.
    LongCycles,
}

impl Preference {
    fn cost(self, cycle_type: &CycleType) -> f64 {
        let period = (cycle_type.period() as f64).ln();
        if self == Preference::LongCycles { cycle_type.log_centralizer() + period } else { period }
    }

    /// Whether to stop after `count` primes.
    fn is_content(self, best: &CycleType, count: usize) -> bool {
        match self {
            Preference::SmallOrder(most) => best.period() == 1 || count >= most.max(2 * best.period().min(MOST_DEGREE)),
            Preference::LongCycles => {
                count >= 30 || best.lengths().filter(|length| *length > 1).count() == 1 && best.lengths().count() <= 2
            }
        }
    }
}

/// The roots at one prime ideal of the base, lifted as far as has been asked.
pub struct Local {
    pub base: Arc<Base>,
    place: Place,
    point: Point<Zp>,
    /// Monic, with coefficients that are integers of the base.
    polynomials: Vec<Vec<Element>>,
    pub field: Extension<Zp>,
    /// Modulo p, those of each polynomial in turn.
    pub roots: Vec<Dense<Zp>>,
    /// The polynomial of each root.
    pub owners: Vec<usize>,
    pub frobenius: Permutation,
    lifted: Mutex<Arc<Lifted>>,
}

/// One root of each cycle of Frobenius modulo p^`precision`, and last the Frobenius image of the ring's generator.
struct Lifted {
    precision: usize,
    seeds: Vec<Seed>,
}

struct Seed {
    /// The number of its polynomial. One past the last stands for the ring's modulus.
    owner: usize,
    /// How many conjugates it has among the roots.
    length: usize,
    root: Dense<Zmod>,
    /// Of the derivative there, to half the precision or more.
    inverse: Dense<Zmod>,
}

impl Local {
    /// At a prime where the polynomials have no root in common, and the `constants` have a value.
    pub fn new(
        base: &Arc<Base>,
        polynomials: &[Vec<Element>],
        constants: &[Element],
        preference: Preference,
    ) -> Result<Local, TooLarge> {
        work::phase("finding p-adic roots");
        let denominator = Element::common_denominator(constants);
        let suitable = primes::below(PRIME_BITS).filter(|zp| zp.integer(&denominator) != 0);
        let reductions = suitable.filter_map(|zp| Reduction::new(base, polynomials, &zp)).filter(|reduction| {
            let zp = &reduction.place.zp;
            polynomials.len() == 1 || dense::is_squarefree(zp, &dense::product(zp, &reduction.polynomials))
        });
        let mut best: Option<Reduction> = None;
        for (count, next) in reductions.enumerate() {
            best.take_if(|best| preference.cost(&next.cycle_type) < preference.cost(&best.cycle_type));
            if preference.is_content(&best.get_or_insert(next).cycle_type, count + 1) {
                break;
            }
        }
        let best = best.filter(|best| best.cycle_type.period() <= MOST_DEGREE).ok_or(TooLarge)?;
        Ok(Local::at_reduction(base, polynomials, &best))
    }

    fn at_reduction(base: &Arc<Base>, polynomials: &[Vec<Element>], reduction: &Reduction) -> Local {
        let (zp, degree) = (&reduction.place.zp, reduction.cycle_type.period());
        let factors: Vec<_> = reduction.polynomials.iter().map(|f| finite::factor_squarefree(zp, f)).collect();
        let modulus = factors.iter().flatten().find(|g| dense::degree(g) == degree).cloned();
        let field = Extension::new(zp, modulus.unwrap_or_else(|| finite::irreducible_of_degree(zp, degree)));
        let whole = |a: &[u64]| a.iter().map(|c| zp.lift(c)).collect();
        let seed = |owner: usize, length: usize, f: &[u64], root: &Dense<Zp>| {
            let slope = dense::map(&field, &dense::derivative(zp, f), |c| field.constant(*c));
            let inverse = field.inv(&dense::evaluate(&field, &slope, root)).expect("the root is simple");
            Seed { owner, length, root: whole(root), inverse: whole(&inverse) }
        };
        let frobenius = |a: &Dense<Zp>| field.frobenius(std::slice::from_ref(a), 1).pop();
        let (mut roots, mut owners, mut cycles, mut seeds) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (owner, f) in reduction.polynomials.iter().enumerate() {
            for g in &factors[owner] {
                let (root, length) = (one_root(&field, g), dense::degree(g));
                cycles.push((roots.len()..roots.len() + length).collect());
                seeds.push(seed(owner, length, f, &root));
                roots.extend(std::iter::successors(Some(root), frobenius).take(length));
                owners.resize(roots.len(), owner);
            }
        }
        seeds.extend(frobenius(&field.generator()).map(|image| seed(polynomials.len(), 0, field.modulus(), &image)));
        Local {
            base: base.clone(),
            place: reduction.place,
            point: base.point(&reduction.place).expect("the polynomials were reduced there"),
            polynomials: polynomials.to_vec(),
            frobenius: Permutation::from_cycles(roots.len(), &cycles),
            lifted: Mutex::new(Arc::new(Lifted { precision: 1, seeds })),
            field,
            roots,
            owners,
        }
    }

    /// An element of the base modulo p; `None` if p divides its denominator.
    pub fn residue(&self, a: &Element) -> Option<Dense<Zp>> {
        Some(self.field.constant(self.point.value(a)?))
    }

    fn ring(&self, precision: usize) -> Adic {
        let integers = Zmod::prime_power(self.place.zp.p(), precision);
        Extension::new(&integers, self.field.modulus().iter().map(|c| BigInt::from(*c)).collect())
    }

    /// Elements of the base modulo p^`precision`, if p divides no denominator.
    pub fn constants(&self, elements: &[Element], precision: usize) -> Option<Vec<Dense<Zmod>>> {
        let (ring, values) = (self.ring(precision), self.base.adic_point(&self.place, precision).values(elements)?);
        Some(values.into_iter().map(|value| ring.constant(value)).collect())
    }

    /// Newton's method, which also refines the inverses so that it never divides.
    fn lifted(&self, precision: usize) -> Arc<Lifted> {
        let known = work::lock(&self.lifted).clone();
        if known.precision >= precision {
            return known;
        }
        let (rough, ring, half) =
            (self.lifted(precision.div_ceil(2)), self.ring(precision), self.ring(precision.div_ceil(2)));
        let coefficients = |f: &Vec<Element>| self.constants(f, precision).expect("the polynomial was reduced here");
        let modulus = ring.modulus().iter().map(|c| ring.constant(c.clone())).collect();
        let polynomials: Vec<_> = self.polynomials.iter().map(coefficients).chain([modulus]).collect();
        let step = |seed: &Seed| {
            let f = &polynomials[seed.owner];
            let powers = ring.powers(&seed.root, f.len());
            let slope = reduced(&half, &ring.dot(&dense::derivative(&ring, f), &powers));
            let inverse = reduced(&half, &seed.inverse);
            let inverse = half.mul(&inverse, &half.sub(&half.small(2), &half.mul(&slope, &inverse)));
            Seed { root: ring.sub(&seed.root, &ring.mul(&ring.dot(f, &powers), &inverse)), inverse, ..*seed }
        };
        let is_large = precision * self.field.rank() * self.roots.len() > 400;
        let lifted = Arc::new(Lifted { precision, seeds: work::map_if(is_large, &rough.seeds, step) });
        *work::lock(&self.lifted) = lifted.clone();
        lifted
    }

    fn at(&self, precision: usize) -> Roots {
        let (ring, lifted) = (self.ring(precision), self.lifted(precision));
        let (integers, image) = (ring.base(), reduced(&ring, &lifted.seeds[lifted.seeds.len() - 1].root));
        let padded = |power: &Dense<Zmod>| dense::padded(integers, power, ring.rank());
        let frobenius = Matrix::from_rows(&ring.powers(&image, ring.rank()).iter().map(padded).collect::<Vec<_>>());
        let mut values: Vec<Dense<Zmod>> = Vec::new();
        for (seed, step) in lifted.seeds.iter().flat_map(|seed| (0..seed.length).map(move |step| (seed, step))) {
            work::poll();
            let conjugate = |before: &Dense<Zmod>| dense::trimmed(integers, frobenius.apply(integers, before));
            values.push(values.last().filter(|_| step > 0).map_or_else(|| reduced(&ring, &seed.root), conjugate));
        }
        Roots { precision, values, ring }
    }

    /// The roots modulo a power of p that has more than this many bits.
    pub fn beyond(&self, bits: f64) -> Roots {
        self.at((bits / (self.place.zp.p() as f64).log2()) as usize + 1)
    }

    /// The roots, precise enough to recognize integers of the base up to this size.
    pub fn lens(&self, size: f64) -> Result<Lens, TooLarge> {
        let recognizer = Recognizer::new(&self.base, &self.place, size)?;
        Ok(Lens { roots: self.at(recognizer.precision), recognizer })
    }

    /// The same for the coefficients of a monic polynomial of this degree, whose roots have this size.
    pub fn lens_for_polynomial(&self, degree: usize, size: f64) -> Result<Lens, TooLarge> {
        self.lens(degree as f64 * (size + 1.0))
    }
}

fn reduced(ring: &Adic, a: &[BigInt]) -> Dense<Zmod> {
    dense::map(ring.base(), a, |c| ring.base().integer(c))
}

/// Of an irreducible polynomial that splits in `field`.
fn one_root(field: &Extension<Zp>, g: &[u64]) -> Dense<Zp> {
    if g == field.modulus() {
        return field.generator();
    }
    finite::roots(field, &dense::map(field, g, |c| field.constant(*c))).swap_remove(0)
}

/// All the roots modulo p^`precision`.
pub struct Roots {
    pub precision: usize,
    pub ring: Adic,
    pub values: Vec<Dense<Zmod>>,
}

impl Roots {
    /// The product of X - v over some values and their conjugates under Frobenius. Each is given once, with the length
    /// of its cycle, and traces give the power sums of that cycle.
    pub fn polynomial(&self, cycles: &[(Dense<Zmod>, usize)]) -> Vec<Dense<Zmod>> {
        let (ring, integers) = (&self.ring, self.ring.base());
        let traces = dense::power_sums(integers, ring.modulus(), ring.rank());
        let factor = |(value, length): &(Dense<Zmod>, usize)| {
            let share = integers.inv(&integers.small((ring.rank() / length) as i64)).expect("the prime is large");
            let sum = |power: &Dense<Zmod>| integers.mul(&integers.dot(power, &traces), &share);
            dense::from_power_sums(integers, &ring.powers(value, length + 1).iter().map(sum).collect::<Vec<_>>())
        };
        let product = dense::product(integers, &cycles.iter().map(factor).collect::<Vec<_>>());
        product.into_iter().map(|coefficient| ring.constant(coefficient)).collect()
    }
}

/// Roots that are precise enough to recognize the integers of the base up to some size, with the means to do so.
pub struct Lens {
    pub roots: Roots,
    recognizer: Recognizer,
}

impl Lens {
    /// See [`Recognizer::element`].
    pub fn element(&self, value: &[BigInt]) -> Option<Element> {
        match value {
            [] => self.recognizer.element(&BigInt::ZERO),
            [residue] => self.recognizer.element(residue),
            _ => None,
        }
    }

    pub fn elements(&self, values: &[Dense<Zmod>]) -> Option<Vec<Element>> {
        values.iter().map(|value| self.element(value)).collect()
    }

    /// The polynomial over the base that has these roots.
    pub fn polynomial(&self, values: &[Dense<Zmod>]) -> Option<Vec<Element>> {
        let ring = &self.roots.ring;
        let factors: Vec<_> = values.iter().map(|value| [ring.neg(value), ring.one()]).collect();
        self.elements(&dense::product(ring, &factors))
    }
}
