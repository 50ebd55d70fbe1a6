//! Small finite fields of odd characteristic, by tables of logarithms.
//!
//! A nonzero element is a power of one generator g, so a product is a sum of exponents. A sum is a product too:
//! g^a + g^b = g^a·(1 + g^(b - a)), and a table holds the logarithm of each 1 + g^k (Zech's logarithms).

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::{FiniteField, Random, Ring, Zp};

/// Elements are exponents below the number of units, and that number stands for zero.
#[derive(Clone)]
pub struct ZechField {
    base: Zp,
    degree: usize,
    units: u32,
    /// The logarithm of 1 + g^k.
    successors: Arc<[u32]>,
    /// Between exponents and coefficient lists read as numbers in base p.
    numbers: Arc<[u32]>,
    logarithms: Arc<[u32]>,
}

impl ZechField {
    /// Beyond this the tables take longer to build than most computations, and leave the cache.
    pub const MAX_ORDER: u64 = 1 << 18;

    /// GF(p)[t] modulo a monic irreducible polynomial, given an element that generates its units.
    pub fn new(base: &Zp, modulus: &[u64], generator: &[u64]) -> ZechField {
        let (p, degree) = (base.p(), modulus.len() - 1);
        let units = p.pow(degree as u32) as u32 - 1;
        let (mut power, mut product) = (vec![0; degree], vec![0; degree + generator.len() - 1]);
        let (mut numbers, mut logarithms) = (vec![0; units as usize + 1], vec![units; units as usize + 1]);
        power[0] = 1;
        for exponent in 0..units {
            let number = to_number(p, &power);
            (numbers[exponent as usize], logarithms[number]) = (number as u32, exponent);
            product.fill(0);
            for (i, c) in generator.iter().enumerate() {
                product[i..].iter_mut().zip(&power).for_each(|(sum, x)| *sum += c * x);
            }
            for i in (0..generator.len() - 1).rev() {
                let top = p - base.reduce(product[i + degree]);
                product[i..].iter_mut().zip(modulus).for_each(|(sum, x)| *sum += top * x);
            }
            power.iter_mut().zip(&product).for_each(|(slot, sum)| *slot = base.reduce(*sum));
        }
        let plus_one =
            |number: u32| if base.reduce(number.into()) == p - 1 { number + 1 - p as u32 } else { number + 1 };
        let successors = numbers.iter().map(|number| logarithms[plus_one(*number) as usize]).collect();
        ZechField { base: *base, degree, units, successors, numbers: numbers.into(), logarithms: logarithms.into() }
    }

    /// From the coefficients of the powers of t.
    pub fn pack(&self, coefficients: &[u64]) -> u32 {
        self.logarithms[to_number(self.base.p(), coefficients)]
    }

    pub fn unpack(&self, a: u32) -> Vec<u64> {
        let (p, number) = (self.base.p(), u64::from(self.numbers[a as usize]));
        std::iter::successors(Some(number), |rest| Some(rest / p))
            .take_while(|rest| *rest > 0)
            .map(|rest| rest % p)
            .collect()
    }

    #[inline]
    fn fold(&self, exponent: u32) -> u32 {
        exponent.min(exponent.wrapping_sub(self.units))
    }
}

fn to_number(p: u64, digits: &[u64]) -> usize {
    digits.iter().rev().fold(0, |number, digit| number * p + digit) as usize
}

impl Ring for ZechField {
    type Elem = u32;

    fn zero(&self) -> u32 {
        self.units
    }

    fn one(&self) -> u32 {
        0
    }

    fn integer(&self, n: &BigInt) -> u32 {
        self.pack(&[self.base.integer(n)])
    }

    fn small(&self, n: i64) -> u32 {
        self.pack(&[self.base.small(n)])
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == self.units
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let (low, high) = (*a.min(b), *a.max(b));
        if high == self.units { low } else { self.mul(&low, &self.successors[(high - low) as usize]) }
    }

    #[inline]
    fn sub(&self, a: &u32, b: &u32) -> u32 {
        self.add(a, &self.mul(b, &(self.units / 2)))
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        if *a.max(b) == self.units { self.units } else { self.fold(a + b) }
    }

    fn inv(&self, a: &u32) -> Option<u32> {
        (*a != self.units).then(|| self.fold(self.units - a))
    }

    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        // Separate sums keep several look-ups in flight.
        let mut sums = [self.units; 4];
        for (a, b) in a.chunks(4).zip(b.chunks(4)) {
            sums.iter_mut().zip(a.iter().zip(b)).for_each(|(sum, (x, y))| *sum = self.add(sum, &self.mul(x, y)));
        }
        self.add(&self.add(&sums[0], &sums[1]), &self.add(&sums[2], &sums[3]))
    }
}

impl FiniteField for ZechField {
    fn characteristic(&self) -> BigUint {
        self.base.p().into()
    }

    fn degree(&self) -> usize {
        self.degree
    }

    fn random(&self, random: &mut Random) -> u32 {
        random.below(u64::from(self.units) + 1) as u32
    }
}
