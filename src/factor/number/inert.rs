//! Looking for factors modulo a prime that stays prime in the field, or nearly so.
//!
//! Modulo p^k the field is then a product of one to three unramified rings. A factor is known completely from its
//! image in each, so its coordinates on the standard monomials come back by rational reconstruction as soon as
//! p^k exceeds their size. No lattice and no bound is involved.

use std::sync::Arc;

use num_bigint::BigInt;

use super::{Polynomial, pieces};
use crate::arith::{Fractions, Residues, Ring, Zmod, Zp, crt};
use crate::factor::hensel::Lifter;
use crate::factor::{Degrees, finite, local_primes};
use crate::field::{Element, Field, Univariate};
use crate::poly::{Extension, dense};
use crate::work;

type Unramified = Extension<Zmod>;

/// The field modulo a prime, and the irreducible factors of its modulus there.
struct Prime {
    image: Arc<Univariate<Zp>>,
    components: Vec<Vec<u64>>,
}

/// The nearly inert primes found so far.
#[derive(Default)]
pub struct Primes {
    found: Vec<Prime>,
    tried: usize,
}

impl Primes {
    /// A generic field of degree 128 has three components or fewer at one prime in eight.
    const MAX_COMPONENTS: usize = 3;
    const MAX_TRIES: usize = 48;

    fn get(&mut self, field: &Field, index: usize) -> Option<&Prime> {
        let (mut primes, mut fewest) = (local_primes().skip(self.tried), usize::MAX);
        while self.found.len() <= index && self.tried < Self::MAX_TRIES {
            work::progress("looking for an inert prime", self.tried, None);
            let zp = primes.next()?;
            self.tried += 1;
            let Some(image) = field.image(&zp) else { continue };
            let groups = finite::distinct_degrees(&zp, image.ring.modulus());
            let count = groups.iter().map(finite::Group::count).sum();
            fewest = fewest.min(count);
            if count <= Self::MAX_COMPONENTS {
                let components = groups.into_iter().flat_map(|group| finite::split_group(&zp, group)).collect();
                self.found.push(Prime { image, components });
            } else if self.tried == 6 && fewest >= 8 {
                // The Galois group has no long cycles.
                self.tried = Self::MAX_TRIES;
            }
        }
        self.found.get(index)
    }
}

/// The most ways of choosing local factors that are tried at one precision.
const COMBINATIONS: usize = 20_000;

/// Gives up when no prime is nearly inert, or no factor is about as small as `f`.
pub fn search(field: &Field, f: &[Element], degrees: &Degrees, primes: &mut Primes) -> Option<Vec<Polynomial>> {
    let limit = 2 * f.iter().map(Element::bits).max().unwrap_or(0) + 100;
    for index in 0.. {
        let Some(mut lifting) = Lifting::new(field, f, primes.get(field, index)?) else { continue };
        for doublings in 0.. {
            let level = lifting.lift(3 << doublings);
            let found = pieces(field, f, level.candidates(field, degrees));
            if found.is_some() || level.image.ring.base().bits() > limit {
                return found;
            }
        }
    }
    None
}

struct Lifting<'a> {
    field: &'a Field,
    f: &'a [Element],
    prime: &'a Prime,
    modulus: Lifter<Zmod>,
    /// Of f, in each component.
    factors: Vec<Lifter<Unramified>>,
}

impl<'a> Lifting<'a> {
    /// `None` when the prime is bad for `f`.
    fn new(field: &'a Field, f: &'a [Element], prime: &'a Prime) -> Option<Self> {
        let (zp, image) = (prime.image.ring.base(), prime.image.import_polynomial(f)?);
        let lifter = |component: &Vec<u64>| {
            let residue_field = Extension::new(zp, component.clone());
            let f = dense::map(&residue_field, &image, |c| residue_field.reduce(c.clone()));
            let factors =
                dense::is_squarefree(&residue_field, &f).then(|| finite::factor_squarefree(&residue_field, &f))?;
            Some(Lifter::new(zp.p(), &residue_field, &factors, |c| c.iter().map(|x| zp.lift(x)).collect()))
        };
        let factors = work::map_if(field.degree() * f.len() > 150, &prime.components, lifter)
            .into_iter()
            .collect::<Option<_>>()?;
        Some(Lifting { field, f, prime, modulus: Lifter::new(zp.p(), zp, &prime.components, |c| zp.lift(c)), factors })
    }

    fn lift(&mut self, precision: usize) -> Level {
        const GOOD: &str = "what is a unit modulo p is one modulo p^k";
        let zp = self.prime.image.ring.base();
        let base = Zmod::prime_power(zp.p(), precision);
        let image = Univariate::new(self.field, &base, &self.prime.image.primitive).expect(GOOD);
        let f = image.import_polynomial(self.f).expect(GOOD);
        let moduli = self.modulus.lift(&base, image.ring.modulus(), precision);
        let component = |((modulus, small), lifter): ((Vec<BigInt>, &Vec<u64>), &mut Lifter<Unramified>)| {
            let cofactor = dense::quo(&base, image.ring.modulus(), &modulus);
            let ring = Extension::new(&base, modulus);
            let rough = dense::inverse_mod(zp, &dense::map(zp, &cofactor, |c| zp.integer(c)), small).expect(GOOD);
            let (target, rough) = (ring.reduce(cofactor.clone()), rough.iter().map(|c| zp.lift(c)).collect());
            let newton = |x: Vec<BigInt>, _| ring.mul(&x, &ring.sub(&ring.small(2), &ring.mul(&x, &target)));
            let idempotent = image.ring.mul(&(0..=precision.ilog2()).fold(rough, newton), &cofactor);
            let factors = lifter.lift(&ring, &dense::map(&ring, &f, |c| ring.reduce(c.clone())), precision);
            Component { ring, idempotent, factors }
        };
        let components = moduli.into_iter().zip(&self.prime.components).zip(&mut self.factors).map(component).collect();
        Level { image, components }
    }
}

struct Component {
    ring: Unramified,
    /// 1 here and 0 in the other components.
    idempotent: Vec<BigInt>,
    factors: Vec<Vec<Vec<BigInt>>>,
}

/// Everything modulo one power of p.
struct Level {
    image: Univariate<Zmod>,
    components: Vec<Component>,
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
                Some((self.recover(field, &choice)?, choice))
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

    fn recover(&self, field: &Field, choice: &[&Subset]) -> Option<Polynomial> {
        let ring = &self.image.ring;
        let g = self.components.iter().zip(choice).fold(Vec::new(), |sum, (component, subset)| {
            let factors: Vec<_> = subset.members.iter().map(|i| &component.factors[*i]).collect();
            dense::add(
                ring,
                &sum,
                &dense::scale(ring, &dense::product(&component.ring, &factors), &component.idempotent),
            )
        });
        let element =
            |c: &Vec<BigInt>| Fractions::reconstruct(&self.image.coordinates(c), &ring.base().modulus(), crt::MARGIN);
        g.iter().map(|c| Some(field.element(element(c)?))).collect()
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
