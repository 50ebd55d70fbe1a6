//! Sparse linear algebra on eight residues at once, each modulo an odd prime below 2^31.
//!
//! Products are added up in 64 bits, and kept below p·2^32 by one subtraction. That is just what Montgomery's
//! reduction needs, so each sum is reduced once.

use super::quad::{Quad, dispatch};

pub type Eight = [u32; 8];

/// Rows are short and seldom in the cache, so values are asked for this far ahead.
const AHEAD: usize = 24;

/// Sixteen residues modulo one prime, which fill a line of the cache.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Line(pub [Eight; 2]);

/// Eight sums of products: those of the even lanes, then those of the odd ones.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Wide([[u64; 4]; 2]);

/// The multiple of an earlier line that a later one takes.
#[derive(Clone, Copy)]
pub struct Entry {
    pub source: u32,
    pub weight: u32,
}

#[derive(Clone, Copy)]
pub struct Moduli {
    pub primes: Eight,
    /// -1/p modulo 2^32.
    minus_inverses: Eight,
}

impl Line {
    pub const LANES: usize = 16;

    #[inline]
    pub fn lane(&self, lane: usize) -> u64 {
        self.0.as_flattened()[lane].into()
    }

    #[inline]
    pub fn set(&mut self, lane: usize, value: u64) {
        self.0.as_flattened_mut()[lane] = value as u32;
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.as_flattened().iter().fold(0, |all, residue| all | residue) == 0
    }
}

impl Wide {
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.as_flattened().iter().fold(0, |all, sum| all | sum) == 0
    }
}

impl Moduli {
    pub fn new(primes: Eight) -> Moduli {
        let newton = |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        Moduli { primes, minus_inverses: primes.map(|p| newton(p).wrapping_neg()) }
    }
}

/// The sums over 2^32.
pub fn reduce(sums: &Wide, moduli: &Moduli) -> Eight {
    #[inline(always)]
    fn kernel<Q: Quad>(Wide([even, odd]): &Wide, moduli: &Moduli) -> Eight {
        reduced(Q::load(*even), Q::load(*odd), moduli)
    }
    dispatch!(kernel(sums, moduli))
}

/// The products over 2^32. Only one factor has to be reduced.
pub fn mul(a: &Eight, b: &Eight, moduli: &Moduli) -> Eight {
    #[inline(always)]
    fn kernel<Q: Quad>(a: &Eight, b: &Eight, moduli: &Moduli) -> Eight {
        let (a, b) = (Q::pairs(a), Q::pairs(b));
        reduced(a.mul(b), a.high().mul(b.high()), moduli)
    }
    dispatch!(kernel(a, b, moduli))
}

#[inline(always)]
fn reduced<Q: Quad>(even: Q, odd: Q, moduli: &Moduli) -> Eight {
    let (primes, minus_inverses) = (Q::pairs(&moduli.primes), Q::pairs(&moduli.minus_inverses));
    let odd = cleared(odd, primes.high(), minus_inverses.high());
    cleared(even, primes, minus_inverses).high().add(odd).fold(primes).lanes()
}

/// Adds `scale` times each value to the sum at its column.
pub fn scatter(sums: &mut [Wide], scale: &Eight, columns: &[u32], values: &[Eight], moduli: &Moduli) {
    #[inline(always)]
    fn kernel<Q: Quad>(sums: &mut [Wide], scale: &Eight, columns: &[u32], values: &[Eight], moduli: &Moduli) {
        let (bounds, even_scale, odd_scale) = (Q::bounds(&moduli.primes), Q::pairs(scale), Q::pairs(scale).high());
        for (column, value) in columns.iter().zip(values) {
            Q::prefetch(std::ptr::from_ref(value).wrapping_add(AHEAD));
            let (Wide([even, odd]), value) = (&mut sums[*column as usize], Q::pairs(value));
            *even = Q::load(*even).add(value.mul(even_scale)).fold(bounds[0]).store();
            *odd = Q::load(*odd).add(value.high().mul(odd_scale)).fold(bounds[1]).store();
        }
    }
    dispatch!(kernel(sums, scale, columns, values, moduli))
}

/// The sum of the values, each times a weight that is the same in every lane and need not be reduced, over 2^32.
pub fn combination(weights: &[u32], values: &[Eight], moduli: &Moduli) -> Eight {
    #[inline(always)]
    fn kernel<Q: Quad>(weights: &[u32], values: &[Eight], moduli: &Moduli) -> Eight {
        let (bounds, length) = (Q::bounds(&moduli.primes), weights.len().min(values.len()));
        let (weights, last_weights) = weights[..length].as_chunks::<4>();
        let (values, last_values) = values[..length].as_chunks::<4>();
        let mut sums = [Q::splat(0); 2];
        // Four terms are added to each other first, so that only one addition waits for the sum so far.
        for (w, v) in weights.iter().zip(values) {
            let first = add(term(w[0], &v[0]), term(w[1], &v[1]), bounds);
            let second = add(term(w[2], &v[2]), term(w[3], &v[3]), bounds);
            sums = add(sums, add(first, second, bounds), bounds);
        }
        for (weight, value) in last_weights.iter().zip(last_values) {
            sums = add(sums, term(*weight, value), bounds);
        }
        reduced(sums[0], sums[1], moduli)
    }
    #[inline(always)]
    fn term<Q: Quad>(weight: u32, value: &Eight) -> [Q; 2] {
        let (weight, value) = (Q::splat(weight), Q::pairs(value));
        [value.mul(weight), value.high().mul(weight)]
    }
    #[inline(always)]
    fn add<Q: Quad>(a: [Q; 2], b: [Q; 2], bounds: [Q; 2]) -> [Q; 2] {
        [a[0].add(b[0]).fold(bounds[0]), a[1].add(b[1]).fold(bounds[1])]
    }
    dispatch!(kernel(weights, values, moduli))
}

/// Solves a triangular system modulo any prime below 2^31, for sixteen right sides: each line in turn loses the
/// multiples that its column lists. The lines before `start` are zero, and their entries come first in each column.
pub fn sweep(lines: &mut [Line], columns: &[&[Entry]], start: usize, p: u32) {
    if p == 2 {
        return sweep_bits(lines, columns, start);
    }
    dispatch!(sweep_odd(lines, columns, start, p))
}

fn sweep_bits(lines: &mut [Line], columns: &[&[Entry]], start: usize) {
    for (position, entries) in columns.iter().enumerate().skip(start) {
        let mut sum = lines[position];
        for entry in *entries {
            let source = lines[entry.source as usize].0.as_flattened();
            sum.0.as_flattened_mut().iter_mut().zip(source).for_each(|(bit, other)| *bit ^= other & entry.weight);
        }
        lines[position] = sum;
    }
}

#[inline(always)]
fn sweep_odd<Q: Quad>(lines: &mut [Line], columns: &[&[Entry]], start: usize, p: u32) {
    let moduli = Moduli::new([p; 8]);
    let (bound, prime, minus_inverse) = (Q::bounds(&[p; 8])[0], Q::splat(p), Q::pairs(&moduli.minus_inverses));
    // It undoes two of Montgomery's reductions, and negates.
    let correction = Q::splat(p - ((1u128 << 64) % u128::from(p)) as u32);
    for position in start..columns.len() {
        let entries = columns[position];
        if entries.last().is_none_or(|entry| (entry.source as usize) < start) {
            continue;
        }
        let mut sums = [Q::splat(0); 4];
        // Two products fit before the bound has to be restored.
        let (odd, pairs) = entries.as_rchunks::<2>();
        for [first, second] in pairs.iter().rev() {
            if (second.source as usize) < start {
                break;
            }
            let (first, second) = (multiples::<Q>(lines, first), multiples::<Q>(lines, second));
            for i in 0..4 {
                sums[i] = sums[i].add(first[i].add(second[i])).fold(bound);
            }
        }
        for entry in odd {
            let products = multiples::<Q>(lines, entry);
            for i in 0..4 {
                sums[i] = sums[i].add(products[i]).fold(bound);
            }
        }
        for sum in &mut sums {
            let scaled = cleared(*sum, prime, minus_inverse).high().mul(correction);
            *sum = cleared(scaled, prime, minus_inverse);
        }
        for (half, lanes) in lines[position].0.iter_mut().enumerate() {
            let change = sums[2 * half].high().add(sums[2 * half + 1]).fold(prime);
            *lanes = Q::pairs(lanes).add(change).fold(prime).lanes();
        }
    }
}

#[inline(always)]
fn multiples<Q: Quad>(lines: &[Line], entry: &Entry) -> [Q; 4] {
    let (Line([first, second]), weight) = (&lines[entry.source as usize], Q::splat(entry.weight));
    let (first, second) = (Q::pairs(first), Q::pairs(second));
    [first.mul(weight), first.high().mul(weight), second.mul(weight), second.high().mul(weight)]
}

/// Adds the multiple of p that makes the low half zero, and leaves the high half below 2p.
#[inline(always)]
fn cleared<Q: Quad>(sum: Q, prime: Q, minus_inverse: Q) -> Q {
    sum.add(sum.mul(minus_inverse).mul(prime))
}
