//! Exact convolution by number-theoretic transforms modulo 30-bit primes.
//!
//! Butterflies are Harvey's, with values kept below 4p. A block's twiddle depends only on its index in its layer.
//! The last three layers work on 8 x 8 transposes, and the transform stays in that order.

use std::sync::OnceLock;

use super::lanes::{Block, Lanes, Portable};
use crate::arith::{Ring, Zp};
use crate::work;

pub const PRIMES: [u32; 5] = [998_244_353, 897_581_057, 880_803_841, 754_974_721, 645_922_817];
const MAX_LOG: usize = 23;
pub const MAX_LENGTH: usize = 1 << MAX_LOG;

/// How an input word is read.
#[derive(Clone, Copy, PartialEq)]
pub enum Words {
    Unsigned,
    /// As its low half minus 2^32 times its high half, except that a high half of 2 counts as 0.
    Signed,
}

/// At least `length` entries of the convolution, which must span less than 2^`bits`, as digits in the mixed radix
/// of [`PRIMES`]: one list for each prime needed.
pub fn convolve(a: &[u64], b: &[u64], words: Words, bits: f64, length: usize) -> Vec<Vec<u32>> {
    let mut capacity = 0.0;
    let needed = PRIMES.iter().take_while(|p| {
        let before = capacity;
        capacity += f64::from(**p).log2();
        before < bits + 0.01
    });
    let primes: Vec<usize> = (0..needed.count()).collect();
    let size = (a.len() + b.len() - 1).next_power_of_two().max(64);
    let mut planes = work::map_if(size >= 1 << 15, &primes, |prime| {
        let job = Job { a, b, words, size, prime: *prime };
        #[cfg(target_arch = "x86_64")]
        if super::has_vectors() {
            return super::vectorized(
                #[inline(always)]
                || job.run::<super::lanes::Avx2>(),
            );
        }
        job.run::<Portable>()
    });
    let blocks = length.div_ceil(8);
    planes.iter_mut().for_each(|plane| plane.truncate(blocks));
    to_mixed_radix(&mut planes);
    planes.into_iter().map(Vec::into_flattened).collect()
}

fn to_mixed_radix(planes: &mut [Vec<Block>]) {
    #[cfg(target_arch = "x86_64")]
    if super::has_vectors() {
        return super::vectorized(
            #[inline(always)]
            || garner::<super::lanes::Avx2>(planes),
        );
    }
    garner::<Portable>(planes)
}

#[inline(always)]
fn garner<L: Lanes>(planes: &mut [Vec<Block>]) {
    for i in 1..planes.len() {
        let (earlier, rest) = planes.split_at_mut(i);
        let (constants, m) = (constants(i), Modulus::<L>::new(i));
        for (digits, inverse) in earlier.iter().zip(constants.inverses) {
            let inverse = L::splat(inverse);
            for (block, digit) in rest[0].iter_mut().zip(digits) {
                *block = m.mul(L::load(block).add(m.twice).sub(L::load(digit)), inverse).fold(m.p).store();
            }
        }
    }
}

struct Constants {
    zp: Zp,
    /// 2^32 modulo p: the Montgomery form of 1.
    unit: u64,
    minus_inverse: u32,
    /// Of the other primes, in Montgomery form.
    inverses: [u32; PRIMES.len()],
    twiddles: [OnceLock<[Twiddles; 2]>; MAX_LOG + 1],
}

/// The twiddles of the layers that move whole blocks, and seven blocks for each transposed tile.
struct Twiddles {
    wide: Vec<u32>,
    tiles: Vec<[Block; 7]>,
}

fn constants(prime: usize) -> &'static Constants {
    static ALL: [OnceLock<Constants>; PRIMES.len()] = [const { OnceLock::new() }; PRIMES.len()];
    ALL[prime].get_or_init(|| {
        let p = PRIMES[prime];
        let zp = Zp::new(p.into());
        let unit = zp.reduce(1 << 32);
        let inverse = (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        let inverses = PRIMES.map(|q| zp.mul(&zp.inv(&zp.reduce(q.into())).unwrap_or(0), &unit) as u32);
        let twiddles = [const { OnceLock::new() }; MAX_LOG + 1];
        Constants { zp, unit, minus_inverse: inverse.wrapping_neg(), inverses, twiddles }
    })
}

impl Constants {
    /// Forward and inverse.
    fn twiddles(&self, size: usize) -> &[Twiddles; 2] {
        self.twiddles[size.ilog2() as usize].get_or_init(|| {
            let (zp, order) = (&self.zp, self.zp.p() - 1);
            let nonsquare = (2..).find(|g| zp.pow(g, order / 2) != 1).expect("half of all residues are nonsquares");
            let root = zp.pow(&nonsquare, order / size as u64);
            [root, zp.pow(&root, size as u64 - 1)].map(|root| {
                let mut all = vec![self.unit as u32];
                while all.len() < size / 2 {
                    let step = zp.pow(&root, (size / 4 / all.len()) as u64);
                    (0..all.len()).for_each(|i| all.push(zp.mul(&all[i].into(), &step) as u32));
                }
                let tile = |t: usize| {
                    [(1, 0), (2, 0), (2, 1), (4, 0), (4, 1), (4, 2), (4, 3)]
                        .map(|(stride, offset)| std::array::from_fn(|lane| all[(8 * t + lane) * stride + offset]))
                };
                Twiddles { tiles: (0..size / 64).map(tile).collect(), wide: all[..size / 16].to_vec() }
            })
        })
    }
}

struct Modulus<L> {
    p: L,
    twice: L,
    minus_inverse: L,
}

/// The butterflies of a tile's three layers: two rows, and which twiddle.
const TILE: [(usize, usize, usize); 12] = [
    (0, 4, 0),
    (1, 5, 0),
    (2, 6, 0),
    (3, 7, 0),
    (0, 2, 1),
    (1, 3, 1),
    (4, 6, 2),
    (5, 7, 2),
    (0, 1, 3),
    (2, 3, 4),
    (4, 5, 5),
    (6, 7, 6),
];

impl<L: Lanes> Modulus<L> {
    #[inline(always)]
    fn new(prime: usize) -> Self {
        let p = PRIMES[prime];
        Modulus { p: L::splat(p), twice: L::splat(2 * p), minus_inverse: L::splat(constants(prime).minus_inverse) }
    }

    #[inline(always)]
    fn mul(&self, x: L, y: L) -> L {
        x.montgomery(y, self.p, self.minus_inverse)
    }

    #[inline(always)]
    fn butterfly<const FORWARD: bool>(&self, x: L, y: L, twiddle: L) -> (L, L) {
        if FORWARD {
            let (x, y) = (x.fold(self.twice), self.mul(y, twiddle));
            (x.add(y), x.add(self.twice).sub(y))
        } else {
            (x.add(y).fold(self.twice), self.mul(x.add(self.twice).sub(y), twiddle))
        }
    }

    #[inline(always)]
    fn layer<const FORWARD: bool>(&self, data: &mut [Block], half: usize, twiddles: &[u32]) {
        for (group, twiddle) in data.chunks_exact_mut(2 * half).zip(twiddles) {
            let (low, high) = group.split_at_mut(half);
            let twiddle = L::splat(*twiddle);
            for (x, y) in low.iter_mut().zip(high) {
                let (u, v) = self.butterfly::<FORWARD>(L::load(x), L::load(y), twiddle);
                (*x, *y) = (u.store(), v.store());
            }
        }
    }

    #[inline(always)]
    fn tiles<const FORWARD: bool>(&self, data: &mut [Block], twiddles: &[[Block; 7]]) {
        for (tile, twiddles) in data.as_chunks_mut::<8>().0.iter_mut().zip(twiddles) {
            let mut rows = [self.p; 8];
            for i in 0..8 {
                rows[i] = L::load(&tile[i]);
            }
            if FORWARD {
                rows = L::transpose(rows);
            }
            for step in 0..12 {
                let (i, j, twiddle) = TILE[if FORWARD { step } else { 11 - step }];
                (rows[i], rows[j]) = self.butterfly::<FORWARD>(rows[i], rows[j], L::load(&twiddles[twiddle]));
            }
            if !FORWARD {
                rows = L::transpose(rows);
            }
            for i in 0..8 {
                tile[i] = rows[i].store();
            }
        }
    }

    #[inline(always)]
    fn transform<const FORWARD: bool>(&self, data: &mut [Block], twiddles: &Twiddles) {
        let layers = data.len().ilog2();
        if !FORWARD {
            self.tiles::<FORWARD>(data, &twiddles.tiles);
        }
        for layer in 0..layers {
            self.layer::<FORWARD>(data, 1 << if FORWARD { layers - 1 - layer } else { layer }, &twiddles.wide);
        }
        if FORWARD {
            self.tiles::<FORWARD>(data, &twiddles.tiles);
        }
    }
}

struct Job<'a> {
    a: &'a [u64],
    b: &'a [u64],
    words: Words,
    size: usize,
    prime: usize,
}

impl Job<'_> {
    #[inline(always)]
    fn run<L: Lanes>(&self) -> Vec<Block> {
        let (constants, m) = (constants(self.prime), Modulus::<L>::new(self.prime));
        let zp = &constants.zp;
        let mut product = self.forward(&m, self.a);
        let other = if std::ptr::eq(self.a, self.b) { product.clone() } else { self.forward(&m, self.b) };
        // Undoes the transform's length and the two Montgomery products below.
        let per_size = zp.p() - (zp.p() - 1) / self.size as u64;
        let scale = L::splat(zp.mul(&per_size, &zp.mul(&constants.unit, &constants.unit)) as u32);
        for (x, y) in product.iter_mut().zip(&other) {
            *x = m.mul(L::load(x).fold(m.twice), m.mul(L::load(y), scale)).store();
        }
        m.transform::<false>(&mut product, &constants.twiddles(self.size)[1]);
        for x in &mut product {
            *x = L::load(x).fold(m.p).store();
        }
        product
    }

    #[inline(always)]
    fn forward<L: Lanes>(&self, m: &Modulus<L>, input: &[u64]) -> Vec<Block> {
        let constants = constants(self.prime);
        let square = constants.zp.mul(&constants.unit, &constants.unit);
        let (high_weight, high_mask) = match self.words {
            Words::Unsigned => (square, u32::MAX),
            Words::Signed => (constants.zp.neg(&square), 1),
        };
        let (low_weight, high_weight) = (L::splat(constants.unit as u32), L::splat(high_weight as u32));
        let mut data = vec![[0; 8]; self.size / 8];
        let (whole, rest) = input.as_chunks::<8>();
        let mut last = [0; 8];
        last[..rest.len()].copy_from_slice(rest);
        for (block, words) in data.iter_mut().zip(whole.iter().chain([&last])) {
            let (mut low, mut high) = ([0; 8], [0; 8]);
            for i in 0..8 {
                (low[i], high[i]) = (words[i] as u32, (words[i] >> 32) as u32 & high_mask);
            }
            *block = m.mul(L::load(&low), low_weight).add(m.mul(L::load(&high), high_weight)).store();
        }
        m.transform::<true>(&mut data, &constants.twiddles(self.size)[0]);
        data
    }
}
