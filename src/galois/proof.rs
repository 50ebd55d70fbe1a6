//! The steps of the argument for a group, for `why` to put into words.

use num_bigint::BigUint;

use super::census::Witness;
use crate::field::Element;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fact {
    /// The field is finite, so Frobenius generates the group.
    Finite,
    /// These cycle types occur.
    CycleTypes(Vec<Witness>),
    /// A transitive group of prime degree is primitive.
    PrimeDegree,
    /// This element fixes one point and permutes the rest in a cycle, or has a long cycle of prime length.
    NoBlocks(Witness),
    /// A power of this element is one cycle of a prime `length`, which brings the alternating group of `size` points.
    Jordan {
        witness: Witness,
        length: usize,
        size: usize,
    },
    Odd(Witness),
    Discriminant {
        is_square: bool,
    },
    /// The degrees into which the irreducible factors split once a root of one of them is adjoined.
    Splits {
        adjoined: usize,
        factor: usize,
        degrees: Vec<usize>,
    },
    /// The permutations that respect those splittings form a group of this order.
    Closure(BigUint),
    /// An orbit of pairs of roots is as large as the group at hand.
    Regular(usize),
    /// What follows is about the action on this many blocks of roots, of this size.
    Stage {
        count: usize,
        size: usize,
    },
    /// A resolvent of degree `index` has the simple root `value`, which leaves a group of this order.
    Resolvent {
        index: usize,
        value: Element,
        order: BigUint,
    },
    /// The resolvent of the sets of `size` roots, of degree `total`, has a factor of this `degree`.
    Sets {
        size: usize,
        total: usize,
        degree: usize,
        order: BigUint,
    },
    /// The group is in no conjugate of a maximal subgroup of this index.
    Excluded {
        index: usize,
        reason: Exclusion,
    },
    /// No proper subgroup that is left has the cycle types of the first `primes` primes.
    Searched {
        primes: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Exclusion {
    /// It has more orbits on pairs of roots.
    Pairs,
    /// It has no element of this type.
    CycleType(Witness),
    /// Its resolvent has no root in the field.
    Resolvent,
}

/// What is known of a group that could not be found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unproved {
    /// The order is a multiple of this.
    pub lower: BigUint,
    /// The order divides this.
    pub upper: BigUint,
}

/// A search that would take too long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;
