//! The cycle types of Frobenius elements, which are the degrees of the factors modulo a prime (Dedekind).

use super::base::{Base, Place};
use crate::arith::{Zp, primes};
use crate::factor::finite;
use crate::field::Element;
use crate::permutation::CycleType;
use crate::poly::dense;
use crate::work;

/// The group has an element of this cycle type, as a prime ideal above this prime shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub prime: u64,
    pub cycle_type: CycleType,
}

/// Some monic polynomials at a place where each keeps its roots apart.
pub struct Reduction {
    pub place: Place,
    pub polynomials: Vec<Vec<u64>>,
    pub cycle_type: CycleType,
}

impl Reduction {
    pub fn new(base: &Base, polynomials: &[Vec<Element>], zp: &Zp) -> Option<Reduction> {
        let place = base.place(zp)?;
        let point = base.point(&place)?;
        let reduced = |f: &Vec<Element>| {
            let residues: Vec<u64> = f.iter().map(|c| point.value(c)).collect::<Option<_>>()?;
            dense::is_squarefree(zp, &residues).then_some(residues)
        };
        let polynomials: Vec<_> = polynomials.iter().map(reduced).collect::<Option<_>>()?;
        let cycle_type = CycleType(polynomials.iter().map(|f| finite::degree_pattern(zp, f)).collect());
        Some(Reduction { place, polynomials, cycle_type })
    }
}

/// The cycle types at the smallest primes, on the roots of some irreducible polynomials.
pub struct Census<'a> {
    base: &'a Base,
    pub polynomials: Vec<Vec<Element>>,
    /// The first prime for each type.
    pub witnesses: Vec<Witness>,
    /// How many primes have been asked.
    pub count: usize,
    last: u64,
}

impl<'a> Census<'a> {
    pub fn new(base: &'a Base, polynomials: Vec<Vec<Element>>) -> Census<'a> {
        Census { base, polynomials, witnesses: Vec::new(), count: 0, last: 1 }
    }

    /// Goes on until this many primes have been asked.
    pub fn extend_to(&mut self, count: usize) {
        let mut primes = primes::from(self.last + 1);
        while self.count < count {
            work::progress("reading cycle types", self.count, Some(count));
            let zp = primes.next().expect("the primes never end");
            self.last = zp.p();
            if let Some(Reduction { cycle_type, .. }) = Reduction::new(self.base, &self.polynomials, &zp) {
                self.count += 1;
                if self.types().all(|known| *known != cycle_type) {
                    self.witnesses.push(Witness { prime: zp.p(), cycle_type });
                }
            }
        }
    }

    pub fn types(&self) -> impl Iterator<Item = &CycleType> {
        self.witnesses.iter().map(|witness| &witness.cycle_type)
    }

    /// An element with a power that is one cycle of prime length in `orbit`, and that length. Jordan's theorem is
    /// that a primitive group on `size` points with such a cycle holds all the even permutations.
    pub fn jordan_cycle(&self, orbit: usize, size: usize) -> Option<(Witness, usize)> {
        self.witnesses.iter().find_map(|witness| {
            let length = witness.cycle_type.prime_cycles(orbit).find(|q| *q <= 3 || q + 3 <= size)?;
            Some((witness.clone(), length))
        })
    }
}
