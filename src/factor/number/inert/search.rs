//! Looking for factors with small coordinates by rational reconstruction, which needs no bounds and proves nothing.

use num_bigint::BigInt;

use super::lifting::{Component, Level, Lifting};
use crate::arith::{Fractions, Residues, Ring, crt};
use crate::factor::Degrees;
use crate::factor::number::{self, Polynomial, pieces};
use crate::field::Field;
use crate::poly::dense;
use crate::work;

/// The most ways of choosing local factors that are tried at one precision.
const COMBINATIONS: usize = 20_000;

/// Gives up when no factor is about as small as the polynomial, or sooner if there are very many local factors.
pub fn search(lifting: &mut Lifting, degrees: &Degrees) -> Option<Vec<Polynomial>> {
    let (field, f) = (lifting.field, lifting.f);
    let (limit, mut bits) = (2.0 * number::bits(f) as f64 + 100.0, 60.0);
    loop {
        let level = lifting.lift(bits);
        let found = pieces(field, f, level.candidates(field, degrees));
        let is_crowded = level.components.iter().any(|component| component.factors.len() > 12);
        if found.is_some() || level.bits() > limit || is_crowded {
            return found;
        }
        bits *= 2.0;
    }
}

/// Some local factors of one component.
#[derive(Clone)]
struct Subset {
    members: Vec<usize>,
    /// One linear form in the coordinates of the product's trace.
    fingerprint: BigInt,
}

impl Level {
    /// Likely factors, smallest first, that share no local factor.
    fn candidates(&self, field: &Field, degrees: &Degrees) -> Vec<Polynomial> {
        let (base, mut found, mut budget) = (self.image.ring.base(), Vec::new(), COMBINATIONS);
        let mut free: Vec<Vec<Subset>> = self.components.iter().map(|component| self.singles(component)).collect();
        let mut left: usize = self.components[0].factors.iter().map(|h| dense::degree(h)).sum();
        let mut proper = degrees.proper().peekable();
        while let Some(&degree) = proper.peek().filter(|degree| **degree <= left) {
            let choices: Vec<Vec<Subset>> =
                self.components.iter().zip(&free).map(|(c, free)| c.subsets(free, degree)).collect();
            let count = choices.iter().fold(1, |count: usize, subsets| count.saturating_mul(subsets.len()));
            let hit = (0..count.min(budget)).find_map(|mut index| {
                work::poll();
                budget -= 1;
                let mut pick = |subsets: &[Subset]| {
                    let digit = index % subsets.len();
                    index /= subsets.len();
                    digit
                };
                let choice: Vec<&Subset> = choices.iter().map(|subsets| &subsets[pick(subsets)]).collect();
                let fingerprint: BigInt = choice.iter().map(|subset| &subset.fingerprint).sum();
                Fractions::reconstruct(&[fingerprint], &base.modulus(), crt::MARGIN)?;
                let members = choice.iter().map(|subset| subset.members.clone()).collect();
                Some((self.reconstruct(field, &members)?, choice))
            });
            match hit {
                Some((factor, choice)) => {
                    for (free, subset) in free.iter_mut().zip(choice) {
                        free.retain(|single| !subset.members.contains(&single.members[0]));
                    }
                    found.push(factor);
                    left -= degree;
                }
                None if budget == 0 => break,
                None => drop(proper.next()),
            }
        }
        found
    }

    fn singles(&self, component: &Component) -> Vec<Subset> {
        let single = |(index, h): (usize, &Vec<Vec<BigInt>>)| {
            let trace = self.image.coordinates(&self.image.ring.mul(&h[h.len() - 2], &component.idempotent));
            Subset {
                members: vec![index],
                fingerprint: trace.iter().zip(0u32..).map(|(c, i)| c * (1 + i * i % 7)).sum(),
            }
        };
        component.factors.iter().enumerate().map(single).collect()
    }
}

impl Component {
    /// The unions of `singles` of this degree, or as many as could ever be tried.
    fn subsets(&self, singles: &[Subset], degree: usize) -> Vec<Subset> {
        if degree == 0 {
            return vec![Subset { members: Vec::new(), fingerprint: BigInt::ZERO }];
        }
        let size = |single: &Subset| dense::degree(&self.factors[single.members[0]]);
        let mut subsets = Vec::new();
        for (i, first) in singles.iter().enumerate() {
            work::poll();
            let mut reachable = Degrees::all(degree);
            reachable.restrict(&singles[i + 1..].iter().map(size).collect::<Vec<_>>());
            let Some(rest) = degree.checked_sub(size(first)).filter(|rest| reachable.allows(*rest)) else { continue };
            subsets.extend(self.subsets(&singles[i + 1..], rest).into_iter().map(|mut subset| {
                subset.members.push(first.members[0]);
                subset.fingerprint += &first.fingerprint;
                subset
            }));
            if subsets.len() >= COMBINATIONS {
                break;
            }
        }
        subsets
    }
}
