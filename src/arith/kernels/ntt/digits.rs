//! From the residues of a convolution modulo the primes to its entries (Garner).

use std::ops::Range;

use super::SMALL;
use super::doubles::{Block, Lanes, Modulus, on_lanes, to_integer};
use super::roots::{PRIMES, Prime};
use crate::arith::{Ring, Zp};

/// Some entries of a convolution in the mixed radix of the primes, each digit of least absolute value.
pub struct Digits {
    blocks: Vec<Block>,
    /// The blocks for each prime.
    size: usize,
    wanted: Range<usize>,
}

impl Digits {
    /// From inverse transforms that are still too large by their length.
    pub(super) fn new(mut blocks: Vec<Block>, size: usize, wanted: Range<usize>) -> Digits {
        let span = wanted.start / 8..wanted.end.div_ceil(8);
        for index in 0..blocks.len() / size {
            let (earlier, rest) = blocks.split_at_mut(index * size);
            let (p, inverses) = (PRIMES[index], Prime::numbered(index).inverses);
            let per_length = -((p / (8 * size as u64)) as f64);
            on_lanes!(L => {
                let m = Modulus::<L>::new(p);
                for position in span.clone() {
                    let mut digit = m.mul(L::load(&rest[position]), L::splat(per_length));
                    for (lower, inverse) in inverses[..index].iter().enumerate() {
                        digit = m.mul(digit.sub(L::load(&earlier[lower * size + position])), L::splat(*inverse));
                    }
                    rest[position] = m.reduce(digit).store();
                }
            });
        }
        Digits { blocks, size, wanted }
    }

    #[inline(always)]
    fn digit(&self, index: usize, position: usize) -> i64 {
        to_integer(self.blocks[index * self.size + position / 8].0[position % 8])
    }

    /// The wanted entries modulo a word.
    pub fn residues(&self, zp: &Zp) -> Vec<u64> {
        let (p, primes) = (zp.p(), self.blocks.len() / self.size);
        let mut radices = [1; PRIMES.len()];
        (1..primes)
            .for_each(|i| radices[i] = zp.balanced(zp.mul(&zp.small(radices[i - 1]), &zp.reduce(PRIMES[i - 1]))));
        if p >= SMALL {
            let entry = |position| {
                let terms = (0..primes).map(|i| i128::from(self.digit(i, position)) * i128::from(radices[i]));
                zp.reduce_wide((terms.sum::<i128>() + (i128::from(p) << 52)) as u128)
            };
            return self.wanted.clone().map(entry).collect();
        }
        let span = self.wanted.start / 8..self.wanted.end.div_ceil(8);
        let (mut residues, radices) = (vec![[0; 8]; span.len()], radices.map(|radix| radix as f64));
        on_lanes!(L => {
            let m = Modulus::<L>::new(p);
            for (words, position) in residues.iter_mut().zip(span) {
                let mut sum = L::load(&self.blocks[position]);
                for (index, radix) in radices[..primes].iter().enumerate().skip(1) {
                    sum = sum.add(m.mul(L::load(&self.blocks[index * self.size + position]), L::splat(*radix)));
                }
                let reduced = m.reduce(sum).store();
                for (lane, word) in words.iter_mut().enumerate() {
                    let residue = to_integer(reduced.0[lane]);
                    *word = (residue + (residue >> 63 & p as i64)) as u64;
                }
            }
        });
        let mut residues = residues.into_flattened();
        residues.drain(..self.wanted.start % 8);
        residues.truncate(self.wanted.len());
        residues
    }

    /// Fills `limbs` with the sum of the entries from `start` on, each 2^64 times the one before, in two's complement.
    /// The last two limbs take only the carry.
    pub fn carry_into(&self, start: usize, limbs: &mut [u64]) {
        match self.blocks.len() / self.size {
            1 => self.carry::<1>(start, limbs),
            2 => self.carry::<2>(start, limbs),
            3 => self.carry::<3>(start, limbs),
            _ => self.carry::<4>(start, limbs),
        }
    }

    fn carry<const COUNT: usize>(&self, start: usize, limbs: &mut [u64]) {
        let (body, top) = limbs.split_at_mut(limbs.len() - 2);
        let (first, mut carry) = (i128::from(PRIMES[0]), 0i128);
        for (limb, position) in body.iter_mut().zip(start..) {
            let mut upper = 0;
            for i in 1..COUNT {
                upper = upper * i128::from(PRIMES[COUNT - i]) + i128::from(self.digit(COUNT - i, position));
            }
            let sum = carry + i128::from(self.digit(0, position)) + first * i128::from(upper as u64);
            (*limb, carry) = (sum as u64, (sum >> 64) + first * (upper >> 64));
        }
        top.copy_from_slice(&[carry as u64, (carry >> 64) as u64]);
    }
}
