//! Multiplying factors back, without forming any product twice.
//!
//! A route tests its guesses by multiplying them, and the final check would mostly repeat that work. So the products
//! are remembered until then. Each is an exact identity in its field, so one that is left over can do no harm.

use std::cell::RefCell;

use super::Irreducible;
use crate::field::{Element, Field};
use crate::poly::dense;
use crate::work;

type Polynomial = Vec<Element>;

struct Identity {
    field: Field,
    factors: Vec<Polynomial>,
    product: Polynomial,
}

thread_local! {
    static FORMED: RefCell<Vec<Identity>> = const { RefCell::new(Vec::new()) };
}

/// The product of some polynomials, which the next [`multiply_back`] may use.
pub fn remembered(field: &Field, factors: &[Polynomial]) -> Polynomial {
    let product = product(field, &factors.iter().map(Vec::as_slice).collect::<Vec<_>>());
    if factors.len() > 1 {
        let identity = Identity { field: field.clone(), factors: factors.to_vec(), product: product.clone() };
        FORMED.with_borrow_mut(|formed| formed.push(identity));
    }
    product
}

/// The product of all the factors.
pub fn multiply_back(field: &Field, factors: &[Irreducible]) -> Polynomial {
    work::phase("multiplying back");
    let formed = FORMED.take();
    let mut factors: Vec<&[Element]> = factors.iter().map(|factor| &factor.polynomial[..]).collect();
    // Later products are those of finer pieces.
    for identity in formed.iter().rev().filter(|identity| field.contains(&identity.field)) {
        let mut others = factors.clone();
        let take = |part: &Polynomial| others.iter().position(|factor| factor == part).map(|i| others.remove(i));
        if identity.factors.iter().map(take).all(|taken| taken.is_some()) {
            others.push(&identity.product);
            factors = others;
        }
    }
    product(field, &factors)
}

/// Drops the products that no check will follow.
pub fn forget() {
    FORMED.take();
}

fn product(field: &Field, factors: &[&[Element]]) -> Polynomial {
    let coordinates: usize = factors.iter().flat_map(|f| f.iter().map(Element::size)).sum();
    if factors.len() < 4 || coordinates < 200 {
        return dense::product(field, factors);
    }
    let halves = <[_; 2]>::from(factors.split_at(factors.len() / 2));
    let products = work::map_range(true, 0..2, &|i| product(field, halves[i]));
    dense::mul(field, &products[0], &products[1])
}
