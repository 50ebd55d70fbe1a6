//! Primary components from the primes, one dimension at a time.
//!
//! Let J be the intersection of the components found so far, and d the dimension of the module J/I. Its primes of that
//! dimension are associated to I, and its degree is the sum of their degrees times the lengths of the module there.
//! For such a prime P, adding ever higher powers of its generators to I gives ideals whose parts at P are primary, and
//! which meet J in ever less. Leading monomials tell how much of the length each has accounted for. When all of the
//! degree is accounted for, the new intersection leaves a module of lower dimension, and in the end none.

use num_bigint::BigUint;

use super::{GREVLEX, Ideal, QuotientError, primes};
use crate::groebner::staircase::{self, Extent};
use crate::poly::Monomial;
use crate::work;

pub struct Piece {
    pub prime: Ideal,
    pub primary: Ideal,
    pub is_embedded: bool,
}

/// For each element of the basis of `upper`, the extent of the leading monomials that it is the first to add to those
/// of `lower`.
fn layers(lower: &Ideal, upper: &Ideal) -> Vec<Option<Extent>> {
    let mut known = lower.leads();
    let layer = |lead: Monomial| {
        let quotients: Vec<_> = known.iter().filter_map(|own| own.div(&own.gcd(&lead))).collect();
        known.push(lead);
        staircase::extent(&quotients, lower.variables())
    };
    upper.leads().into_iter().map(layer).collect()
}

/// The dimension and the degree of the module `upper/lower`, unless it is zero.
fn gap(lower: &Ideal, upper: &Ideal) -> Option<Extent> {
    let layers: Vec<_> = layers(lower, upper).into_iter().flatten().collect();
    let dimension = layers.iter().map(|layer| layer.dimension).max()?;
    Some(Extent {
        dimension,
        degree: layers.into_iter().filter(|layer| layer.dimension == dimension).map(|layer| layer.degree).sum(),
    })
}

/// The primes of the module `upper/lower` that have its dimension.
fn primes_between(
    lower: &Ideal,
    upper: &Ideal,
    dimension: usize,
    max_degree: usize,
) -> Result<Vec<Ideal>, QuotientError> {
    let (mut lower, mut found) = (lower.presented(GREVLEX), Vec::<Ideal>::new());
    let is_large = |layer: &Option<Extent>| layer.as_ref().is_some_and(|layer| layer.dimension == dimension);
    while let Some(next) = layers(&lower, upper).iter().position(is_large) {
        let g = &upper.basis(GREVLEX)[next];
        for prime in primes::minimal(&lower.quotient(&lower.generated_by([g.clone()])), dimension, max_degree)? {
            if found.iter().all(|other| other.basis(GREVLEX) != prime.basis(GREVLEX)) {
                found.push(prime);
            }
        }
        lower = lower.with([g.clone()]).presented(GREVLEX);
    }
    Ok(found)
}

/// A prime, and the ideal plus powers of its generators.
#[derive(Clone)]
struct Thickening {
    prime: Ideal,
    exponent: u32,
    /// The first that accounted for `degree`.
    ideal: Ideal,
    degree: BigUint,
    has_stalled: bool,
}

impl Thickening {
    fn new(prime: &Ideal, is_embedded: bool) -> Thickening {
        let degree = prime.extent().filter(|_| !is_embedded).map_or(BigUint::ZERO, |extent| extent.degree);
        Thickening { prime: prime.clone(), exponent: 1, ideal: prime.clone(), degree, has_stalled: false }
    }

    /// With higher powers. For an embedded prime, `found` is the intersection of the components so far.
    fn thicker(&self, whole: &Ideal, found: Option<&Ideal>) -> Thickening {
        let (exponent, generators) = (self.exponent + self.exponent.div_ceil(2), self.prime.basis(GREVLEX));
        work::allow_degree(generators.iter().map(|g| g.degree() * u64::from(exponent)).max().unwrap_or(0));
        let powers: Vec<_> = generators.iter().map(|g| g.pow(whole.field(), exponent)).collect();
        let powers = whole.remainders(GREVLEX, &powers);
        let ideal = whole.with(powers.iter().cloned());
        let degree_of = |ideal: &Ideal| ideal.extent().expect("it lies in the prime").degree;
        let degree = degree_of(&ideal) - found.map_or(BigUint::ZERO, |found| degree_of(&found.with(powers)));
        match degree == self.degree {
            true => Thickening { exponent, has_stalled: degree != BigUint::ZERO, ..self.clone() },
            false => Thickening { prime: self.prime.clone(), exponent, ideal, degree, has_stalled: false },
        }
    }

    fn piece(&self, is_embedded: bool) -> Piece {
        let is_prime = !is_embedded && self.prime.extent().is_some_and(|extent| extent.degree == self.degree);
        let primary = if is_prime { self.prime.clone() } else { self.ideal.contraction(&self.prime.free_variables()) };
        Piece { prime: self.prime.clone(), primary, is_embedded }
    }
}

/// Components for `primes` of one dimension, which account for `degree`, or for as much of it as they can. At a minimal
/// prime, a length that has once stopped growing has stopped for good (Nakayama's lemma).
fn pieces(whole: &Ideal, found: Option<&Ideal>, primes: &[Ideal], degree: &BigUint) -> Vec<Piece> {
    let mut all: Vec<_> = primes.iter().map(|prime| Thickening::new(prime, found.is_some())).collect();
    while all.iter().map(|one| &one.degree).sum::<BigUint>() < *degree {
        work::phase("finding primary components");
        let have_stalled = all.iter().all(|one| one.has_stalled);
        if have_stalled && found.is_none() {
            break;
        }
        all = work::parallel_map(&all, |one| {
            if one.has_stalled && !have_stalled { one.clone() } else { one.thicker(whole, found) }
        });
    }
    work::parallel_map(&all, |one| one.piece(found.is_some()))
}

pub fn decomposition(whole: &Ideal, max_degree: usize) -> Result<Vec<Piece>, QuotientError> {
    let mut minimal = primes::minimal(whole, 0, max_degree)?;
    let (mut found, mut all) = (whole.unit(), Vec::new());
    while let Some(Extent { dimension, degree }) = gap(whole, &found) {
        let isolated: Vec<_> = minimal.extract_if(.., |prime| prime.dimension() == dimension).collect();
        let new = match isolated.is_empty() {
            true => pieces(whole, Some(&found), &primes_between(whole, &found, dimension, max_degree)?, &degree),
            false => pieces(whole, None, &isolated, &degree),
        };
        assert!(!new.is_empty(), "a module that is not zero has a prime");
        let mut primaries: Vec<_> = new.iter().map(|piece| piece.primary.clone()).collect();
        let accounted = || primaries.iter().filter_map(Ideal::extent).map(|extent| extent.degree).sum::<BigUint>();
        let is_last = whole.is_unmixed() || dimension == 0 && (isolated.is_empty() || accounted() == degree);
        primaries.extend((!all.is_empty()).then_some(found));
        all.extend(new);
        if is_last {
            break;
        }
        work::phase("intersecting the components");
        found = match primaries.split_last() {
            Some((last, rest @ [_, ..])) => whole.meet_all(rest).meet(&last.presented(GREVLEX)),
            _ => whole.meet_all(&primaries),
        };
    }
    Ok(all)
}
