//! Eight primes below 2^31 as one ring, so that a pass over a sparse structure serves them all.

use num_bigint::{BigInt, Sign};

use super::sums::Sums;
use crate::arith::kernels::rows::{self, Eight, Moduli, Wide};
use crate::arith::{Ring, Zp, primes};

/// An integer is reduced this many digits at a time.
const DIGITS: usize = 32;

/// The primes below 2^31 that have not been used yet, descending.
#[derive(Clone)]
pub struct Primes {
    last: u64,
}

impl Primes {
    pub fn new() -> Primes {
        Primes { last: 1 << 31 }
    }

    /// Those that come after the bundles.
    pub fn after(bundles: &[Bundle]) -> Primes {
        bundles.last().map_or_else(Primes::new, |bundle| Primes { last: bundle.fields[7].p() })
    }

    pub fn next_prime(&mut self) -> Zp {
        self.last = (3..self.last).rfind(|n| primes::is_prime_word(*n)).expect("memory runs out before the primes do");
        Zp::new(self.last)
    }

    pub fn next_bundle(&mut self) -> Bundle {
        Bundle::new(std::array::from_fn(|_| self.next_prime()))
    }
}

/// Elements are in Montgomery's form: x is held as x·2^32. One is a unit only if none of its residues is zero.
#[derive(Clone)]
pub struct Bundle {
    pub fields: [Zp; 8],
    pub moduli: Moduli,
    one: Eight,
    /// The elements 2^32, 2^64, and so on.
    powers: Vec<Eight>,
}

impl Bundle {
    fn new(fields: [Zp; 8]) -> Bundle {
        let moduli = Moduli::new(fields.map(|zp| zp.p() as u32));
        let [one, radix] = [1 << 32, 1 << 64].map(|power: u128| fields.map(|zp| zp.reduce_wide(power) as u32));
        let powers =
            std::iter::successors(Some(radix), |power| Some(rows::mul(power, &radix, &moduli))).take(DIGITS).collect();
        Bundle { fields, moduli, one, powers }
    }

    pub fn word(&self, n: u32) -> Eight {
        self.mul(&[n; 8], &self.powers[0])
    }

    /// The residues themselves.
    pub fn plain(&self, a: &Eight) -> Eight {
        self.mul(a, &[1; 8])
    }

    /// The sum of the values times the weights, over 2^32. So elements give plain residues.
    pub fn combination(&self, weights: &[u32], values: &[Eight]) -> Eight {
        rows::combination(weights, values, &self.moduli)
    }
}

impl Ring for Bundle {
    type Elem = Eight;

    fn zero(&self) -> Eight {
        [0; 8]
    }

    fn one(&self) -> Eight {
        self.one
    }

    fn integer(&self, n: &BigInt) -> Eight {
        let (mut limbs, mut chunk, mut value) = (n.iter_u64_digits().rev(), [[0; 2]; DIGITS / 2], None);
        while limbs.len() > 0 {
            let length = (limbs.len() - 1) % chunk.len() + 1;
            for (digits, limb) in chunk[..length].iter_mut().rev().zip(limbs.by_ref()) {
                *digits = [limb as u32, (limb >> 32) as u32];
            }
            let low = self.combination(chunk[..length].as_flattened(), &self.powers);
            value = Some(value.map_or(low, |high| Ring::add(self, &self.mul(&high, &self.powers[DIGITS - 1]), &low)));
        }
        let value = value.unwrap_or_default();
        if n.sign() == Sign::Minus { self.neg(&value) } else { value }
    }

    #[inline]
    fn is_zero(&self, a: &Eight) -> bool {
        *a == [0; 8]
    }

    #[inline]
    fn add(&self, a: &Eight, b: &Eight) -> Eight {
        std::array::from_fn(|i| (a[i] + b[i]).min((a[i] + b[i]).wrapping_sub(self.moduli.primes[i])))
    }

    #[inline]
    fn sub(&self, a: &Eight, b: &Eight) -> Eight {
        let differences: Eight = std::array::from_fn(|i| a[i].wrapping_sub(b[i]));
        std::array::from_fn(|i| differences[i].min(differences[i].wrapping_add(self.moduli.primes[i])))
    }

    #[inline]
    fn mul(&self, a: &Eight, b: &Eight) -> Eight {
        rows::mul(a, b, &self.moduli)
    }

    fn inv(&self, a: &Eight) -> Option<Eight> {
        let mut inverses = self.plain(a);
        for (residue, zp) in inverses.iter_mut().zip(&self.fields) {
            *residue = zp.inv(&u64::from(*residue))? as u32;
        }
        Some(self.mul(&inverses, &self.powers[0]))
    }
}

impl Sums for Bundle {
    type Ring = Bundle;
    type Sum = Wide;

    fn ring(&self) -> &Bundle {
        self
    }

    fn add(&self, sum: &mut Wide, a: &Eight, b: &Eight) {
        self.add_row(std::slice::from_mut(sum), a, &[0], std::slice::from_ref(b));
    }

    #[inline]
    fn add_row(&self, sums: &mut [Wide], scale: &Eight, columns: &[u32], values: &[Eight]) {
        rows::scatter(sums, scale, columns, values, &self.moduli);
    }

    #[inline]
    fn take(&self, sum: &mut Wide) -> Option<Eight> {
        let value = (!sum.is_zero()).then(|| rows::reduce(sum, &self.moduli))?;
        *sum = Wide::default();
        (value != [0; 8]).then_some(value)
    }
}
