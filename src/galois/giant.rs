//! The symmetric and alternating groups, which cycle types and the discriminant prove in any degree.

use super::census::{Census, Witness};
use super::proof::Fact;
use crate::arith::{Ring, primes};
use crate::field::{Element, Field};
use crate::permutation::Group;
use crate::poly::{Sparse, dense};
use crate::{resultant, tower};

/// The primes asked for each root, and at most. The general method also ends at these groups, only later.
const PRIMES_PER_ROOT: usize = 3;
const MOST_PRIMES: usize = 80;

pub fn discriminant(field: &Field, f: &[Element]) -> Element {
    let constant = resultant::discriminant(field, &Sparse::from_dense(field, 0, f), 0);
    constant.to_dense(field).pop().unwrap_or_else(|| field.zero())
}

fn is_square(field: &Field, a: &Element) -> bool {
    if field.degree() == 1 {
        let product = &a.numerators()[0] * a.denominator();
        return product.sign() == num_bigint::Sign::Plus && product.sqrt().pow(2) == product;
    }
    !tower::roots(field, &[field.neg(a), field.zero(), field.one()], &[]).is_empty()
}

/// Whether no transitive group with such an element has blocks.
pub fn forbids_blocks(witness: &Witness, degree: usize) -> bool {
    let cycle_type = &witness.cycle_type;
    cycle_type.prime_cycles(0).any(|q| 2 * q > degree) || cycle_type.lengths().any(|length| length + 1 == degree)
}

/// For the census of one irreducible polynomial of degree 4 or more.
pub fn recognize(field: &Field, census: &mut Census) -> Option<(Group, Vec<Fact>)> {
    let n = dense::degree(&census.polynomials[0]);
    let most = MOST_PRIMES.min(PRIMES_PER_ROOT * n);
    let mut facts = (1..=most).find_map(|count| {
        census.extend_to(count);
        let primitive = match primes::is_prime_word(n as u64) {
            true => Fact::PrimeDegree,
            false => Fact::NoBlocks(census.witnesses.iter().find(|witness| forbids_blocks(witness, n))?.clone()),
        };
        let (witness, length) = census.jordan_cycle(0, n)?;
        Some(vec![primitive, Fact::Jordan { witness, length, size: n }])
    })?;
    // A few more primes cost less than a large discriminant.
    let odd = (1..=12).find_map(|count| {
        census.extend_to(count);
        census.witnesses.iter().find(|witness| !witness.cycle_type.is_even()).cloned()
    });
    let is_even = odd.is_none() && is_square(field, &discriminant(field, &census.polynomials[0]));
    facts.push(odd.map_or(Fact::Discriminant { is_square: is_even }, Fact::Odd));
    Some((if is_even { Group::alternating(n) } else { Group::symmetric(n) }, facts))
}
