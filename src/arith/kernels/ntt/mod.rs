//! Exact convolutions of words, by number-theoretic transforms modulo up to four primes of 49 bits.

mod digits;
mod doubles;
mod roots;
mod tree;

use std::ops::Range;
use std::sync::Mutex;

pub use digits::Digits;
use doubles::{Block, Lanes, Modulus, on_lanes, to_double};
use roots::{PRIMES, Prime};
use tree::{TILE, Tree};

use super::Width;
use crate::work;

/// How an input word is read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Words {
    /// As the least representative modulo this number, which is below [`SMALL`].
    Residues(u64),
    Unsigned,
    Signed,
}

/// Below this, the arithmetic of a modulus fits the lanes.
pub const SMALL: u64 = 1 << 48;

/// The shape that the factors of one product share.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plan {
    words: Words,
    primes: usize,
    /// The blocks for each prime: a power of two.
    size: usize,
    /// How many of them hold values.
    used: usize,
}

/// A list of words, transformed.
#[derive(Clone)]
pub struct Spectrum {
    plan: Plan,
    blocks: Vec<Block>,
}

/// About how many times longer a transform takes on this processor than with vectors.
pub fn slowness() -> usize {
    if super::width() == Width::Portable { 8 } else { 1 }
}

/// About the nanoseconds that a product takes, with this many entries of `bits` bits.
pub fn cost(length: usize, bits: f64) -> f64 {
    300.0 + length.max(64) as f64 * (1.0 + 2.6 * (slowness() * primes_for(bits)) as f64)
}

/// Their product is more than four times any entry.
fn primes_for(bits: f64) -> usize {
    ((bits + 2.0) / 48.99) as usize + 1
}

impl Plan {
    /// For products with `length` entries, whose absolute values stay below 2^`bits`.
    pub fn new(length: usize, words: Words, bits: f64) -> Plan {
        let tiles = length.div_ceil(8 * TILE).max(1);
        let (size, step) = (tiles.next_power_of_two(), tiles.next_power_of_two().div_ceil(16));
        // Truncation has a cost of its own, which a nearly full transform does not repay.
        let used = if 8 * tiles > 7 * size { size } else { tiles.next_multiple_of(step) };
        Plan { words, primes: primes_for(bits), size: size * TILE, used: used * TILE }
    }

    /// Of one [`Spectrum`].
    pub fn bytes(&self) -> usize {
        self.primes * self.size * size_of::<Block>()
    }

    pub fn transform(&self, words: &[u64]) -> Spectrum {
        let mut spectrum = Spectrum { plan: *self, blocks: vec![Block::default(); self.primes * self.size] };
        spectrum.for_each_prime(&|index, blocks| {
            on_lanes!(L => load::<L>(PRIMES[index], self.words, words, blocks));
            Tree::new(Prime::numbered(index), self.size / TILE).forward(blocks, 0, self.used);
        });
        spectrum
    }

    /// The transform of the product of two lists, which may be the very same one.
    pub fn product(&self, a: &[u64], b: &[u64]) -> Spectrum {
        Spectrum::of_product(a, b, |words| self.transform(words))
    }

    /// Where the values for one prime are.
    fn span(&self, index: usize) -> Range<usize> {
        index * self.size..index * self.size + self.used
    }
}

impl Spectrum {
    /// Of the product of two lists. A square is transformed only once.
    pub fn of_product<E>(a: &[E], b: &[E], transform: impl Fn(&[E]) -> Spectrum) -> Spectrum {
        let mut first = transform(a);
        let second = if std::ptr::eq(a, b) { first.clone() } else { transform(b) };
        first.multiply(&second);
        first
    }

    pub fn multiply(&mut self, other: &Spectrum) {
        debug_assert_eq!(self.plan, other.plan);
        for (index, p) in PRIMES[..self.plan.primes].iter().enumerate() {
            let span = self.plan.span(index);
            on_lanes!(L => {
                let m = Modulus::<L>::new(*p);
                for (x, y) in self.blocks[span.clone()].iter_mut().zip(&other.blocks[span]) {
                    *x = m.mul(m.reduce(L::load(x)), L::load(y)).store();
                }
            });
        }
    }

    /// Adds a product to a product.
    pub fn add_product(&mut self, a: &Spectrum, b: &Spectrum) {
        debug_assert!(self.plan == a.plan && self.plan == b.plan);
        for (index, p) in PRIMES[..self.plan.primes].iter().enumerate() {
            let span = self.plan.span(index);
            on_lanes!(L => {
                let m = Modulus::<L>::new(*p);
                let pairs = a.blocks[span.clone()].iter().zip(&b.blocks[span.clone()]);
                for (sum, (x, y)) in self.blocks[span].iter_mut().zip(pairs) {
                    *sum = m.reduce(L::load(sum).add(m.mul(m.reduce(L::load(x)), L::load(y)))).store();
                }
            });
        }
    }

    /// The `wanted` entries of a product.
    pub fn digits(mut self, wanted: Range<usize>) -> Digits {
        let Plan { size, used, .. } = self.plan;
        self.for_each_prime(&|index, blocks| {
            blocks[used..].fill(Block::default());
            Tree::new(Prime::numbered(index), size / TILE).inverse(blocks, 0, used);
        });
        Digits::new(self.blocks, size, wanted)
    }

    fn for_each_prime(&mut self, job: &(dyn Fn(usize, &mut [Block]) + Sync)) {
        let planes = self.blocks.chunks_mut(self.plan.size).enumerate();
        if self.plan.used < 1 << 12 {
            return planes.for_each(|(index, blocks)| job(index, blocks));
        }
        let planes: Vec<_> = planes.map(|(index, blocks)| (index, Mutex::new(blocks))).collect();
        work::parallel_map(&planes, |(index, blocks)| job(*index, &mut work::lock(blocks)));
    }
}

#[inline(always)]
fn load<L: Lanes>(p: u64, kind: Words, words: &[u64], blocks: &mut [Block]) {
    let (whole, rest) = words.as_chunks::<8>();
    let mut last = [0; 8];
    last[..rest.len()].copy_from_slice(rest);
    let m = Modulus::<L>::new(if let Words::Residues(modulus) = kind { modulus } else { p });
    let (radix, sign) = (L::splat((1u64 << 32) as f64), if kind == Words::Signed { 1 << 31 } else { 0 });
    for (index, block) in blocks[..words.len().div_ceil(8)].iter_mut().enumerate() {
        let words = whole.get(index).unwrap_or(&last);
        let (mut low, mut high) = (Block::default(), Block::default());
        *block = if matches!(kind, Words::Residues(_)) {
            for (slot, word) in low.0.iter_mut().zip(words) {
                *slot = to_double(*word as i64);
            }
            m.reduce(L::load(&low)).store()
        } else {
            for (i, word) in words.iter().enumerate() {
                low.0[i] = to_double(i64::from(*word as u32));
                high.0[i] = to_double(((word >> 32) as i64 ^ sign) - sign);
            }
            m.mul(L::load(&high), radix).add(L::load(&low)).store()
        };
    }
}
