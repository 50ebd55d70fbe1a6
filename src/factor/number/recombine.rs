//! Van Hoeij's recombination, over Q and, as Belabas extended it, over a number field.
//!
//! Let F be f with its denominators cleared. The map h -> F·h'/h turns products of p-adic factors into sums, and a
//! true factor into a polynomial with small algebraic integers as coefficients. Each lattice coordinate of each
//! coefficient is therefore a column for the knapsack. Over Q the lattice is just p^k·Z.

use num_bigint::BigInt;

use super::frame::Frame;
use super::local::{Lifted, Local};
use super::sizes::Integral;
use super::{Polynomial, bounds, divide_out};
use crate::arith::{Residues, Ring, integer, sort};
use crate::factor::{Irreducible, Proof};
use crate::field::{Element, Field};
use crate::linalg::lattice::Knapsack;
use crate::poly::dense;
use crate::work;

/// The irreducible factors of a monic squarefree `f` with f(0) ≠ 0. `None` when the prime is unlucky.
pub fn factor(
    field: &Field,
    frame: &Frame,
    f: &[Element],
    integral: &Integral,
    mut local: Local,
) -> Option<Vec<Irreducible>> {
    let n = field.degree();
    let Integral { multiplier, sizes } = integral;
    let bounds: Vec<f64> = bounds::cofactor_sums(sizes).iter().map(|bound| bound + frame.log_stretch).collect();
    let mut bits = first_precision(&bounds, local.count, n);
    let mut state = State {
        field,
        frame,
        p: local.p,
        multiplier: multiplier.clone(),
        rest: f.to_vec(),
        open: (0..local.count).collect(),
        found: Vec::new(),
    };
    let mut sieve: Option<Sieve> = None;
    loop {
        let lifted = local.lift(bits)?;
        let different = lifted.point.value(&frame.different).expect("the equations have no denominator at the point");
        let level = Level { scale: lifted.point.ring.mul(&different, &state.multiplier), lifted };
        let classes = sieve.as_ref().map_or_else(|| state.open.iter().map(|i| vec![*i]).collect(), Sieve::classes);
        if state.settle(&level, classes) {
            return Some(state.found);
        }
        let sieve =
            sieve.get_or_insert_with(|| Sieve { knapsack: Knapsack::new(state.open.len()), items: state.open.clone() });
        if sieve.sift(&level, &bounds, |classes| state.settle(&level, classes)) {
            return Some(state.found);
        }
        bits = 2.0 * level.lifted.bits();
    }
}

/// The bits for each coordinate at which the best few coefficients should hold enough to solve the knapsack.
fn first_precision(bounds: &[f64], items: usize, n: usize) -> f64 {
    // The last coefficient only counts degrees.
    let mut sorted = bounds[..bounds.len() - 1].to_vec();
    sort::by(&mut sorted, f64::total_cmp);
    let overhead = 1.5 * (items as f64).log2() + 16.0 + n as f64 / 12.0;
    let needed = items as f64 * (8.0 + items as f64 / 24.0) / n as f64;
    let spare = |bits: f64| sorted.iter().take(12).map(|bound| (bits - bound - overhead).max(0.0)).sum::<f64>();
    (1..).map(|step| sorted[0] + overhead + 8.0 * f64::from(step)).find(|bits| spare(*bits) >= needed).unwrap_or(0.0)
}

/// What one precision offers.
struct Level<'a> {
    lifted: Lifted<'a>,
    /// Takes a coefficient of a monic factor to a whole vector in the frame.
    scale: BigInt,
}

struct State<'a> {
    field: &'a Field,
    frame: &'a Frame,
    p: u64,
    multiplier: BigInt,
    /// The product of the local factors in `open`.
    rest: Polynomial,
    open: Vec<usize>,
    found: Vec<Irreducible>,
}

impl State<'_> {
    /// Takes out each class that is a true factor; no factor separates a class, so it is irreducible.
    /// Says whether that finished the job.
    fn settle(&mut self, level: &Level, mut classes: Vec<Vec<usize>>) -> bool {
        classes.retain(|class| self.open.contains(&class[0]));
        sort::by_key(&mut classes, |class| level.lifted.degree(class));
        // The largest class needs the most precision, and is the cofactor when the others are all found.
        let (last, others) = classes.split_last().expect("some class is open");
        let mut guesses: Vec<_> =
            others.iter().filter_map(|class| Some((class, self.vectors(level, class)?))).collect();
        if !others.is_empty() && (guesses.len() < others.len() || 4 * level.lifted.degree(last) < self.rest.len()) {
            guesses.extend(self.vectors(level, last).map(|vectors| (last, vectors)));
        }
        let (guessed, vectors): (Vec<_>, Vec<_>) = guesses.into_iter().unzip();
        let candidates = self.frame.polynomials(&vectors, &self.multiplier);
        let divides = divide_out(self.field, &mut self.rest, &candidates);
        for ((polynomial, class), _) in candidates.into_iter().zip(guessed).zip(divides).filter(|(_, divides)| *divides)
        {
            self.accept(level, polynomial, class);
        }
        if let Some(class) = classes.iter().find(|class| **class == self.open) {
            self.accept(level, self.rest.clone(), class);
        }
        self.open.is_empty()
    }

    fn accept(&mut self, level: &Level, polynomial: Polynomial, class: &[usize]) {
        self.open.retain(|i| !class.contains(i));
        let proof = match class.len() {
            1 => Proof::inert(self.p, dense::degree(&polynomial)),
            combined => Proof::Knapsack { prime: self.p, local_factors: level.lifted.factors.len(), combined },
        };
        self.found.push(Irreducible { polynomial, proof });
    }

    /// The coefficients of a class's product in the frame, below the leading one, if they are all small.
    fn vectors(&self, level: &Level, class: &[usize]) -> Option<Vec<Vec<BigInt>>> {
        let Level { lifted, scale } = level;
        let ring = &lifted.point.ring;
        let vector = |c: &BigInt| lifted.lattice.short_vector(&ring.mul(&ring.integer(c), scale));
        vector(&lifted.trace(class))?;
        vector(&class.iter().fold(ring.one(), |constant, i| ring.mul(&constant, &lifted.factors[*i][0])))?;
        let product = lifted.product(class);
        product[..product.len() - 1].iter().map(vector).collect()
    }
}

/// The knapsack on some of the local factors.
struct Sieve {
    knapsack: Knapsack,
    items: Vec<usize>,
}

impl Sieve {
    fn classes(&self) -> Vec<Vec<usize>> {
        self.knapsack.classes().iter().map(|class| class.iter().map(|item| self.items[*item]).collect()).collect()
    }

    /// Feeds the knapsack the columns worth having at this level, until `settle` says that the job is done.
    fn sift(&mut self, level: &Level, bounds: &[f64], mut settle: impl FnMut(Vec<Vec<usize>>) -> bool) -> bool {
        let (d, modulus) = (bounds.len(), level.lifted.point.ring.modulus());
        let stretches = level.lifted.lattice.log_coordinate_bounds();
        let mut coefficients: Vec<usize> = (0..d - 1).collect();
        sort::by(&mut coefficients, |a, b| bounds[*a].total_cmp(&bounds[*b]));
        let (mut data, mut tried, mut idle) = (LogDerivatives::default(), self.items.len(), 0);
        for k in coefficients {
            idle += 1;
            // Later coordinates of a reduced basis have the smallest bounds.
            for (j, stretch) in stretches.iter().enumerate().rev() {
                let bound = bounds[k] + stretch;
                if integer::log2(&modulus) - bound < self.knapsack.useful_bits() {
                    continue;
                }
                let values = data.coefficient(level, &self.items, k);
                let column: Vec<BigInt> =
                    values.iter().map(|value| level.lifted.lattice.coordinate(value, j)).collect();
                if !self.knapsack.feed(&column, &modulus, bound) {
                    // What one coordinate of a coefficient cannot tell apart, the others rarely can.
                    break;
                }
                idle = 0;
                let classes = self.classes();
                if classes.len() <= self.knapsack.rank() && classes.len() < tried {
                    tried = classes.len();
                    if settle(classes) {
                        return true;
                    }
                }
            }
            // The classes look final, so only the precision to recover them is missing. The allowance grows with the
            // precision, so that every coefficient is read in the end.
            if tried == self.knapsack.rank() && tried < self.items.len() && idle > 4 + modulus.bits().isqrt() / 4 {
                break;
            }
        }
        false
    }
}

/// The first and last coefficients of F·h'/h for each local factor h, as far as they have been needed.
#[derive(Default)]
struct LogDerivatives {
    low: Vec<Vec<BigInt>>,
    high: Vec<Vec<BigInt>>,
}

impl LogDerivatives {
    fn coefficient(&mut self, level: &Level, items: &[usize], k: usize) -> Vec<BigInt> {
        let Level { lifted, scale } = level;
        let (ring, f) = (&lifted.point.ring, &lifted.polynomial);
        let from_top = f.len() - 2 - k;
        let (side, index) = if k < from_top { (&mut self.low, k) } else { (&mut self.high, from_top) };
        if side.first().is_none_or(|series| series.len() <= index) {
            let length = (2 * index + 3).min(f.len());
            let end = if k < from_top { f[..length].to_vec() } else { dense::reversed(&f[f.len() - length..]) };
            let end = dense::scale(ring, &end, scale);
            *side = work::map_if(ring.bits() as usize * items.len() > 4000, items, |item| {
                let h = &lifted.factors[*item];
                let ratio = if k < from_top {
                    let unit = ring.inv(&h[0]).expect("the survey chose a prime that does not divide f(0)");
                    let h = dense::scale(ring, &h[..h.len().min(length + 1)], &unit);
                    dense::mul_low(ring, &dense::derivative(ring, &h), &dense::inverse_series(ring, &h, length), length)
                } else {
                    dense::power_sums(ring, h, length)
                };
                dense::mul_low(ring, &end, &ratio, length)
            });
        }
        side.iter().map(|series| series[index].clone()).collect()
    }
}
