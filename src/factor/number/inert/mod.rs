//! Factoring modulo a prime that stays prime in the field, or nearly so.
//!
//! Modulo p^k the field is then a product of one to three unramified rings. A factor is known completely from its
//! image in each, so its coordinates come back as soon as p^k exceeds their size, and no lattice is involved.

mod lifting;
mod search;
mod traces;

use std::sync::Arc;

pub use lifting::Lifting;
pub use search::search;
pub use traces::{Verdict, decide};

use crate::arith::Zp;
use crate::factor::{finite, local_primes};
use crate::field::{Element, Field, Univariate};
use crate::work;

/// The field modulo a prime, and the irreducible factors of its modulus there.
#[derive(Clone)]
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

    /// `f` at the first of them that is good for it.
    pub fn lifting<'a>(&mut self, field: &'a Field, f: &'a [Element]) -> Option<Lifting<'a>> {
        (0..).map_while(|index| self.get(field, index).cloned()).find_map(|prime| Lifting::new(field, f, prime))
    }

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
