//! Splitting a product of irreducible polynomials of one degree (Cantor and Zassenhaus).
//!
//! The trace of a random element down to GF(p) is a constant modulo each factor. Whether that constant is a square,
//! or in characteristic 2 whether it is zero, splits the factors about evenly.

use super::Group;
use super::frobenius::{Frobenius, field_frobenius, prime_trace};
use crate::arith::{FiniteField, Random, Ring, seeded};
use crate::poly::{Dense, Extension, dense};
use crate::work;

pub fn split_group<F: FiniteField>(field: &F, group: Group<F::Elem>) -> Vec<Dense<F>> {
    let (mut factors, mut pending, mut random) = (Vec::new(), vec![group], seeded(0));
    while let Some(group) = pending.pop() {
        if group.count() == 1 {
            factors.push(group.product);
            continue;
        }
        let ring = Extension::new(field, group.product.clone());
        for product in separate(field, &group.product, &random_trace(&ring, &group, &mut random), random.word()) {
            let frobenius = if group.degree == 1 { Vec::new() } else { dense::rem(field, &group.frobenius, &product) };
            pending.push(Group { product, degree: group.degree, frobenius });
        }
    }
    factors
}

fn random_trace<F: FiniteField>(ring: &Extension<F>, group: &Group<F::Elem>, random: &mut Random) -> Dense<F> {
    if group.degree == 1 && ring.base().degree() == 1 {
        // It separates all the roots, and its powers are the cheapest.
        return ring.generator();
    }
    let frobenius = Frobenius { times: ring.base().degree(), image: group.frobenius.clone() };
    prime_trace(ring, &frobenius.trace(ring, &ring.random(random), group.degree))
}

/// Splits `f` as far as the values of `constant` differ.
fn separate<F: FiniteField>(field: &F, f: &[F::Elem], constant: &[F::Elem], seed: u64) -> Vec<Dense<F>> {
    let constant = dense::rem(field, constant, f);
    if constant.len() <= 1 {
        return vec![f.to_vec()];
    }
    let (ring, half, mut random) = (Extension::new(field, f.to_vec()), field.characteristic() >> 1, seeded(seed));
    let part = loop {
        work::poll();
        let shifted = ring.add(&constant, &ring.small(random.within(0..=i64::MAX - 1)));
        let part = dense::gcd(field, &ring.sub(&ring.pow_big(&shifted, &half), &ring.one()), f);
        if (2..f.len()).contains(&part.len()) {
            break part;
        }
    };
    let (parts, seed) = ([dense::quo(field, f, &part), part], random.word());
    work::map_range(f.len() > 100, 0..2, &|i| separate(field, &parts[i], &constant, seed)).concat()
}

/// The distinct roots of a monic polynomial.
pub fn roots<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<F::Elem> {
    let product = if f.len() <= 2 {
        f.to_vec()
    } else {
        let ring = Extension::new(field, f.to_vec());
        dense::gcd(field, &ring.sub(&field_frobenius(&ring), &ring.generator()), f)
    };
    if product.len() == 1 {
        return Vec::new();
    }
    let factors = split_group(field, Group { product, degree: 1, frobenius: Vec::new() });
    factors.iter().map(|factor| field.neg(&factor[0])).collect()
}
