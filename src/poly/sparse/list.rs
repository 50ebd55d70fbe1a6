//! The terms of a polynomial. Clones share them, and their degrees are found once.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use super::Term;
use crate::poly::Monomial;

/// Zero has no allocation.
pub struct List<E>(Option<Arc<Shared<E>>>);

struct Shared<E> {
    terms: Vec<Term<E>>,
    degrees: OnceLock<Box<Monomial>>,
}

impl<E> List<E> {
    /// So few terms are looked at again sooner than their degrees are stored.
    const SHORT: usize = 8;

    pub const EMPTY: Self = List(None);

    pub fn degrees(&self) -> Monomial {
        let find = || Monomial::lcm_of(self.iter().map(|term| &term.monomial));
        match &self.0 {
            Some(shared) if self.len() > Self::SHORT => Monomial::clone(shared.degrees.get_or_init(|| find().into())),
            _ => find(),
        }
    }
}

impl<E: Clone> List<E> {
    pub fn into_vec(self) -> Vec<Term<E>> {
        match self.0.map(Arc::try_unwrap) {
            None => Vec::new(),
            Some(Ok(own)) => own.terms,
            Some(Err(shared)) => shared.terms.clone(),
        }
    }
}

impl<E> From<Vec<Term<E>>> for List<E> {
    fn from(terms: Vec<Term<E>>) -> Self {
        List((!terms.is_empty()).then(|| Arc::new(Shared { terms, degrees: OnceLock::new() })))
    }
}

impl<E> Deref for List<E> {
    type Target = [Term<E>];

    #[inline]
    fn deref(&self) -> &[Term<E>] {
        self.0.as_ref().map_or(&[], |shared| &shared.terms)
    }
}

impl<E> Clone for List<E> {
    fn clone(&self) -> Self {
        List(self.0.clone())
    }
}

impl<E: std::fmt::Debug> std::fmt::Debug for List<E> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        (**self).fmt(out)
    }
}

impl<E: PartialEq> PartialEq for List<E> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<E: Eq> Eq for List<E> {}

impl<E: PartialOrd> PartialOrd for List<E> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (**self).partial_cmp(other)
    }
}

impl<E: Ord> Ord for List<E> {
    fn cmp(&self, other: &Self) -> Ordering {
        (**self).cmp(other)
    }
}

impl<E: Hash> Hash for List<E> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}
