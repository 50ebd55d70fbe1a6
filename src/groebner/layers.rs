//! A long list of fractions, known modulo more and more bundles of primes.
//!
//! Only a few random combinations of the entries are ever reconstructed. They show the common denominator D and the
//! size of the numerators. Each numerator is then the integer that the first primes give for it, by the explicit
//! Chinese remainder theorem, and that formula can be tested modulo the other primes with no large numbers at all.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::One;

use super::bundle::Bundle;
use crate::arith::crt::Crt;
use crate::arith::integer::ProductSum;
use crate::arith::kernels::rows::Eight;
use crate::arith::{Ring, Zp, seeded};
use crate::work;

/// Each misses a prime q of the denominator once in q times.
const COMBINATIONS: usize = 4;
/// So many entries share the constants for a prime.
const CHUNK: usize = 256;
/// Layers are shed once there are so many, with so many entries in all.
const SHED_LAYERS: usize = if cfg!(test) { 1 } else { 8 };
const SHED_ENTRIES: usize = if cfg!(test) { 1 } else { 1 << 17 };

pub struct Layers {
    /// For each bundle, the entries modulo it.
    layers: Vec<Vec<Eight>>,
    /// The layers that the guess has passed and that are no longer held.
    shed: Range<usize>,
    /// Whether a guess has failed since then, which cannot be mended.
    is_lost: bool,
    /// Each combination starts one place further in.
    weights: Vec<u32>,
    /// Entries that a guess has failed on. They count as combinations from then on.
    offenders: Vec<usize>,
    combinations: Crt,
    guess: Option<Guess>,
}

pub struct Size {
    /// Common to all the fractions.
    pub denominator: BigInt,
    /// Neither it nor any numerator has more.
    pub bits: u64,
}

struct Guess {
    denominator: BigInt,
    /// The first primes, and their product M, which is over four times the denominator and each expected numerator.
    primes: Vec<u32>,
    modulus: BigInt,
}

impl Layers {
    pub fn new(length: usize) -> Layers {
        let mut random = seeded(0);
        let bytes = std::iter::repeat_with(|| random.word().to_le_bytes()).flatten();
        let weights = bytes.take(length + COMBINATIONS).map(|byte| 1 + u32::from(byte)).collect();
        let (layers, offenders, combinations) = (Vec::new(), Vec::new(), Crt::new(COMBINATIONS));
        Layers { layers, shed: 0..0, is_lost: false, weights, offenders, combinations, guess: None }
    }

    pub fn push(&mut self, bundle: &Bundle, layer: Vec<Eight>) {
        if layer.is_empty() {
            return;
        }
        let combined = (0..COMBINATIONS).map(|start| bundle.combination(&self.weights[start..], &layer));
        let values: Vec<_> = combined.chain(self.offenders.iter().map(|i| bundle.plain(&layer[*i]))).collect();
        push_residues(&mut self.combinations, bundle, &values);
        self.layers.push(layer);
    }

    /// The likely size, once the `bundles` of the layers are enough to tell.
    pub fn likely_size(&mut self, bundles: &[Bundle]) -> Option<Size> {
        if self.layers.is_empty() {
            return Some(Size { denominator: BigInt::one(), bits: 1 });
        }
        if self.guess.is_none() {
            let fractions = self.combinations.reconstruct()?;
            let bits = fractions.numerators.iter().map(BigInt::bits).fold(fractions.denominator.bits(), u64::max);
            let mut guess = Guess { denominator: fractions.denominator, primes: Vec::new(), modulus: BigInt::one() };
            // One prime is left over, so that a guess is always tested.
            let mut primes = bundles.iter().flat_map(|bundle| bundle.moduli.primes).take(8 * bundles.len() - 1);
            while guess.modulus.bits() < bits + 3 {
                guess.primes.push(primes.next()?);
                guess.modulus *= guess.primes[guess.primes.len() - 1];
            }
            self.guess = Some(guess);
        }
        self.guess.as_ref().map(|guess| Size { denominator: guess.denominator.clone(), bits: guess.modulus.bits() })
    }

    /// The size of fractions that agree with the entries modulo every prime. `None` when more primes are needed.
    pub fn proved_size(&mut self, bundles: &[Bundle]) -> Option<Size> {
        while !self.is_lost {
            let size = self.likely_size(bundles)?;
            let offenders =
                self.formula(bundles).map(|formula| self.by_chunks(bundles, &|chunk| formula.offender(chunk)));
            let offender = offenders.map(|offenders| offenders.into_iter().flatten().next());
            if offender == Some(None) || self.layers.is_empty() {
                return Some(size);
            }
            (self.guess, self.is_lost) = (None, !self.shed.is_empty());
            let offender = offender.flatten().filter(|_| !self.is_lost)?;
            let mut alone = Crt::new(1);
            for (bundle, layer) in bundles.iter().zip(&self.layers) {
                push_residues(&mut alone, bundle, &[bundle.plain(&layer[offender])]);
            }
            self.combinations.residues.append(&mut alone.residues);
            self.offenders.push(offender);
        }
        None
    }

    /// Frees the layers that only confirm a guess. False if the guess has turned out wrong after that was done.
    pub fn shed(&mut self, bundles: &[Bundle]) -> bool {
        let is_large = self.layers.len() * (self.weights.len() - COMBINATIONS) >= SHED_ENTRIES;
        let needed = |layers: &Layers| Some(layers.guess.as_ref()?.primes.len().div_ceil(8));
        if is_large
            && self.likely_size(bundles).is_some()
            && needed(self).is_some_and(|needed| self.layers.len() >= needed.max(self.shed.end) + SHED_LAYERS)
            && self.proved_size(bundles).is_some()
            && let Some(needed) = needed(self)
        {
            self.shed = needed..self.layers.len();
            self.layers[needed..].fill_with(Vec::new);
        }
        !self.is_lost
    }

    /// The numerators of the fractions that [`Layers::proved_size`] has found.
    pub fn numerators(&self, bundles: &[Bundle]) -> Vec<BigInt> {
        let formula = self.formula(bundles).expect("the guess has been tested");
        self.by_chunks(bundles, &|chunk| formula.numerators(chunk)).into_iter().flatten().collect()
    }

    fn by_chunks<T: Send>(&self, bundles: &[Bundle], job: &(dyn Fn(Range<usize>) -> T + Sync)) -> Vec<T> {
        let length = self.weights.len() - COMBINATIONS;
        let starts: Vec<usize> = (0..length).step_by(CHUNK).collect();
        work::map_if(length * bundles.len() > 1 << 12, &starts, |start| job(*start..length.min(start + CHUNK)))
    }

    /// `None` when a prime divides the denominator.
    fn formula<'a>(&'a self, bundles: &'a [Bundle]) -> Option<Formula<'a>> {
        let guess = self.guess.as_ref()?;
        let denominator = |bundle: &Bundle| Some(bundle.plain(&bundle.integer(&guess.denominator)));
        let denominators: Vec<Eight> =
            bundles.iter().map(|bundle| denominator(bundle).filter(|d| !d.contains(&0))).collect::<Option<_>>()?;
        let scale = |(index, bundle): (usize, &Bundle)| {
            let cofactors = cofactors(bundle, &guess.primes);
            let own = std::array::from_fn(|lane| match 8 * index + lane {
                prime if prime < guess.primes.len() => cofactors[prime][lane],
                _ => 1,
            });
            bundle.mul(&bundle.inv(&own).expect("the primes are distinct"), &denominators[index])
        };
        let scales = bundles.iter().enumerate().take(guess.primes.len().div_ceil(8)).map(scale).collect();
        let reciprocals = guess.primes.iter().map(|p| 1.0 / f64::from(*p)).collect();
        Some(Formula { guess, bundles, layers: &self.layers, denominators, scales, reciprocals })
    }
}

/// Adds plain residues, two primes at a time.
fn push_residues(crt: &mut Crt, bundle: &Bundle, values: &[Eight]) {
    for (pair, [first, second]) in bundle.fields.as_chunks().0.iter().enumerate() {
        let inverse = second.inv(&second.reduce(first.p())).expect("the primes are distinct");
        let joined = |value: &Eight| {
            let (low, other) = (u64::from(value[2 * pair]), u64::from(value[2 * pair + 1]));
            low + first.p() * second.mul(&second.sub(&other, &second.reduce(low)), &inverse)
        };
        crt.push(&Zp::new(first.p() * second.p()), &values.iter().map(joined).collect::<Vec<_>>());
    }
}

/// M/p for each of the primes p, whose product is M, and then -M.
fn cofactors(bundle: &Bundle, primes: &[u32]) -> Vec<Eight> {
    work::poll();
    let (mut cofactors, mut before, mut after) = (Vec::new(), bundle.one(), bundle.one());
    let primes: Vec<Eight> = primes.iter().map(|p| bundle.word(*p)).collect();
    for p in &primes {
        cofactors.push(before);
        before = bundle.mul(&before, p);
    }
    for (cofactor, p) in cofactors.iter_mut().zip(&primes).rev() {
        *cofactor = bundle.mul(cofactor, &after);
        after = bundle.mul(&after, p);
    }
    cofactors.push(bundle.neg(&before));
    cofactors
}

/// The numerator of an entry x is the sum of y·M/p, for y = D·x/(M/p) modulo p, less the nearest multiple of M.
struct Formula<'a> {
    guess: &'a Guess,
    bundles: &'a [Bundle],
    layers: &'a [Vec<Eight>],
    /// D, and D/(M/p) for the first primes, as plain residues.
    denominators: Vec<Eight>,
    scales: Vec<Eight>,
    reciprocals: Vec<f64>,
}

impl Formula<'_> {
    /// For each entry, the weights of the [`cofactors`].
    fn weights(&self, chunk: Range<usize>) -> Vec<u32> {
        let count = self.guess.primes.len();
        let mut weights = Vec::with_capacity(chunk.len() * (count + 1) + 8);
        for entry in chunk {
            let start = weights.len();
            for ((bundle, layer), scale) in self.bundles.iter().zip(self.layers).zip(&self.scales) {
                weights.extend(bundle.mul(&layer[entry], scale));
            }
            weights.truncate(start + count);
            let multiple: f64 = weights[start..].iter().zip(&self.reciprocals).map(|(y, r)| f64::from(*y) * r).sum();
            weights.push((multiple + 0.5) as u32);
        }
        weights
    }

    /// An entry whose numerator is wrong modulo a later prime.
    fn offender(&self, chunk: Range<usize>) -> Option<usize> {
        let (weights, count) = (self.weights(chunk.clone()), self.guess.primes.len());
        (count / 8..self.bundles.len()).rev().filter(|index| !self.layers[*index].is_empty()).find_map(|index| {
            let (bundle, cofactors) = (&self.bundles[index], cofactors(&self.bundles[index], &self.guess.primes));
            let expected = |entry: usize| bundle.mul(&self.layers[index][entry], &self.denominators[index]);
            let mut entries = chunk.clone().zip(weights.chunks(count + 1));
            Some(entries.find(|(entry, weights)| bundle.combination(weights, &cofactors) != expected(*entry))?.0)
        })
    }

    fn numerators(&self, chunk: Range<usize>) -> Vec<BigInt> {
        let Guess { primes, modulus, .. } = self.guess;
        let (mut sums, weights) = (vec![ProductSum::default(); chunk.len()], self.weights(chunk));
        let mut add = |cofactor: BigInt, weight: &dyn Fn(&[u32]) -> u64| {
            work::poll();
            for (sum, weights) in sums.iter_mut().zip(weights.chunks(primes.len() + 1)) {
                sum.add(&weight(weights).into(), &cofactor);
            }
        };
        for (i, pair) in (0..).step_by(2).zip(primes.chunks(2)) {
            match *pair {
                [p, q] => {
                    let (p, q) = (u64::from(p), u64::from(q));
                    add(modulus / (p * q), &|y| u64::from(y[i]) * q + u64::from(y[i + 1]) * p)
                }
                _ => add(modulus / pair[0], &|y| y[i].into()),
            }
        }
        add(-modulus, &|y| y[primes.len()].into());
        sums.iter().map(ProductSum::total).collect()
    }
}
