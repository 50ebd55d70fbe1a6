//! Galois groups, fixed fields and subfields, each with a proof.
//!
//! Cycle types prove the symmetric and alternating groups. For any other group, factoring over the field of one root
//! gives its orbits on pairs, and the permutations that keep those are an upper bound. Stauduhar's descent on p-adic
//! roots goes down from there, through maximal subgroups that are computed as they are needed.

mod base;
mod census;
mod conjugates;
mod descent;
mod extension;
mod fixed;
mod floats;
mod giant;
mod invariant;
mod layers;
mod local;
mod module;
mod numbering;
mod pairs;
mod principal;
mod proof;
mod resolvent;
mod rotations;
mod sets;
mod small;
mod stage;
mod stem;
mod subfields;

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use num_integer::Integer;

pub use census::Witness;
pub use extension::Extension;
pub use giant::discriminant;
pub use proof::{Exclusion, Fact, TooLarge, Unproved};
pub use small::radicand;
pub use subfields::{Subfield, subfields};

use base::Base;
use census::Census;
use conjugates::ComplexRoots;
use descent::Descent;
use local::{Local, Preference};
use numbering::Equation;
use pairs::{Closure, Factors};
use stage::Obstacle;

use crate::factor::univariate;
use crate::field::{Element, Field};
use crate::permutation::{Group, Permutation, factorial};
use crate::poly::dense;
use crate::work;

/// How many primes are named with their cycle types, and how many are compared for cheap p-adic arithmetic.
const FIRST_PRIMES: usize = 12;
const COMPARED_PRIMES: usize = 8;

/// The Galois group of a polynomial, on its distinct roots.
///
/// The roots are numbered by their irreducible factors, and within one as complex numbers are listed. Over a finite
/// field each root of a factor is the Frobenius image of the one before.
pub struct Galois {
    pub field: Field,
    /// Monic, in the order that `factor` gives them.
    pub factors: Vec<Vec<Element>>,
    pub group: Group,
    pub facts: Vec<Fact>,
    roots: OnceLock<Result<AdicRoots, Unproved>>,
}

/// The roots in the form that the descent left them in.
struct AdicRoots {
    local: Local,
    factors: Factors,
    /// The number of each.
    numbers: Permutation,
}

impl Galois {
    /// For a nonzero polynomial with at most [`crate::permutation::MAX_DEGREE`] roots.
    pub fn of_polynomial(field: &Field, f: &[Element]) -> Result<Galois, Unproved> {
        Galois::of_factors(field, univariate::factors(field, f).into_iter().map(|factor| factor.polynomial).collect())
    }

    /// For distinct monic irreducible polynomials.
    pub fn of_factors(field: &Field, factors: Vec<Vec<Element>>) -> Result<Galois, Unproved> {
        let galois = |group: Group, facts: Vec<Fact>, roots: OnceLock<_>| {
            Ok(Galois { field: field.clone(), factors: factors.clone(), group, facts, roots })
        };
        if field.is_finite() {
            return galois(frobenius_group(&factors), vec![Fact::Finite], OnceLock::new());
        }
        let base = Arc::new(Base::new(field));
        let linear = factors.iter().take_while(|f| f.len() == 2).count();
        let mut census = Census::new(&base, factors[linear..].to_vec());
        if matches!(&factors[linear..], [f] if dense::degree(f) >= 4)
            && let Some((group, facts)) = giant::recognize(field, &mut census)
        {
            let degree = linear + group.degree();
            return galois(group.placed(&Vec::from_iter(linear..degree), degree), facts, OnceLock::new());
        }
        if linear > 0 {
            census = Census::new(&base, factors.clone());
        }
        census.extend_to(FIRST_PRIMES);
        let mut facts = vec![Fact::CycleTypes(census.witnesses.clone())];
        let (group, roots) = descend(&base, &census, &mut facts)?;
        galois(group.conjugate(&roots.numbers).canonical(), facts, Ok(roots).into())
    }

    pub fn complex_roots(&self) -> ComplexRoots {
        ComplexRoots::new(&self.field, &self.factors)
    }

    /// They were not needed if cycle types proved the group.
    fn adic_roots(&self) -> Result<&AdicRoots, TooLarge> {
        let compute = || {
            let base = Arc::new(Base::new(&self.field));
            Ok(descend(&base, &Census::new(&base, self.factors.clone()), &mut Vec::new())?.1)
        };
        work::once(&self.roots, compute).as_ref().map_err(|_| TooLarge)
    }
}

fn frobenius_group(factors: &[Vec<Element>]) -> Group {
    let (mut cycles, mut count) = (Vec::new(), 0);
    for f in factors {
        cycles.push((count..count + dense::degree(f)).collect());
        count += dense::degree(f);
    }
    Group::new(count, &[Permutation::from_cycles(count, &cycles)])
}

/// The group on p-adic roots, by the general method.
fn descend(base: &Arc<Base>, census: &Census, facts: &mut Vec<Fact>) -> Result<(Group, AdicRoots), Unproved> {
    let factors = Factors::new(base, &census.polynomials);
    let orbitals = pairs::orbitals(base, &factors, facts);
    let constants: Vec<_> = orbitals.iter().flat_map(|orbital| orbital.constants().to_vec()).collect();
    let lower = lower_bound(census, facts);
    let mut upper: BigUint = census.polynomials.iter().map(|f| factorial(dense::degree(f))).product();
    // A doubly transitive group of some size has to be guessed, as cycle types did not prove it symmetric.
    let needs_guess = orbitals.is_empty() && matches!(&census.polynomials[..], [f] if dense::degree(f) > 8);
    let preferences = [Preference::SmallOrder(COMPARED_PRIMES), Preference::LongCycles];
    for preference in preferences.into_iter().skip(needs_guess.into()) {
        let Ok(local) = Local::new(base, &factors.polynomials, &constants, preference) else { break };
        let closure = Closure::new(&local, &orbitals);
        let start = Group::new(local.roots.len(), &closure.generators);
        let mut descent = Descent::new(&local, &factors, start.clone(), preference == Preference::LongCycles);
        let outcome = descent.run();
        upper = upper.gcd(&descent.group.order());
        match outcome {
            Err(Obstacle::ShortCycles) => continue,
            Err(Obstacle::TooLarge) => break,
            Ok(()) => {}
        }
        let Descent { group, steps, facts: later, .. } = descent;
        facts.extend([Fact::Closure(start.order())].into_iter().chain(later));
        let numbers = match closure.used.is_empty() && steps.is_empty() {
            true => Permutation::identity(group.degree()),
            false => {
                let mut complex = ComplexRoots::new(&base.field, &census.polynomials);
                numbering::match_roots(&mut complex, &factors.scale, &local.owners, &closure, &steps)
            }
        };
        return Ok((group, AdicRoots { local, factors, numbers }));
    }
    Err(Unproved { lower, upper })
}

/// The order is a multiple of that of each element, and of the length of each orbit of pairs.
fn lower_bound(census: &Census, facts: &[Fact]) -> BigUint {
    let orbits = facts.iter().flat_map(|fact| match fact {
        Fact::Splits { adjoined, degrees, .. } => {
            degrees.iter().map(|degree| degree * dense::degree(&census.polynomials[*adjoined])).collect()
        }
        _ => Vec::new(),
    });
    let lengths = census.types().flat_map(|cycle_type| cycle_type.lengths());
    orbits.chain(lengths).fold(1u8.into(), |bound: BigUint, divisor| bound.lcm(&divisor.into()))
}

#[cfg(test)]
mod tests;
