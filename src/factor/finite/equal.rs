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
        match group.count() {
            1 => factors.push(group.product),
            _ => pending.extend(refine(field, &group, &mut random)),
        }
    }
    factors
}

/// [`split_group`] for a polynomial that is irreducible over the subfield of this degree. One factor gives the others as
/// its conjugates.
pub fn split_conjugates<F: FiniteField>(field: &F, mut group: Group<F::Elem>, subfield: usize) -> Vec<Dense<F>> {
    let (count, mut random) = (group.count(), seeded(0));
    while group.count() > 1 {
        group = refine(field, &group, &mut random).into_iter().min_by_key(Group::count).expect("it has a part");
    }
    let mut factors = vec![group.product];
    (1..count).for_each(|i| factors.push(field.frobenius(&factors[i - 1], subfield)));
    factors
}

/// The parts that one trace tells apart.
fn refine<F: FiniteField>(field: &F, group: &Group<F::Elem>, random: &mut Random) -> Vec<Group<F::Elem>> {
    let (f, ring) = (&group.product, Extension::new(field, group.product.clone()));
    let (trace, seed) = (random_trace(&ring, group, random), random.word());
    let products = match distinct_values(&ring, group, &trace) {
        Some(values) => by_values(field, f, &trace, &separate(field, &values, &dense::variable(field), seed)),
        None => separate(field, f, &trace, seed),
    };
    let part = |product: Dense<F>| {
        let frobenius = if group.degree == 1 { Vec::new() } else { dense::rem(field, &group.frobenius, &product) };
        Group { product, degree: group.degree, frobenius }
    };
    products.into_iter().map(part).collect()
}

/// The polynomial whose roots are the values of `constant`, if they are distinct and cheaper to separate there (Shoup).
/// Its degree is the number of factors, and its coefficients lie in GF(p).
fn distinct_values<F: FiniteField>(
    ring: &Extension<F>,
    group: &Group<F::Elem>,
    constant: &Dense<F>,
) -> Option<Dense<F>> {
    let (field, count, p) = (ring.base(), group.count(), ring.base().characteristic());
    let is_cheaper = group.degree * field.degree() > 1 && 2 * count as u64 <= p.bits();
    // Below, p must divide no number up to the degree. Past this bound, the values are also likely to differ.
    (is_cheaper && p > (ring.rank() * count).into()).then_some(())?;
    // The trace of an element counts each of its values once for each root of a factor.
    let traces = dense::power_sums(field, ring.modulus(), ring.rank());
    let share = field.inv(&field.small(group.degree as i64))?;
    let power_sum = |power: &Dense<F>| field.mul(&field.dot(power, &traces), &share);
    let sums: Vec<_> = ring.powers(constant, count + 1).iter().map(power_sum).collect();
    Some(dense::from_power_sums(field, &sums)).filter(|values| dense::is_squarefree(field, values))
}

/// The factors of `f`, given the `linear` polynomial that vanishes at the value of `constant` on each.
fn by_values<F: FiniteField>(field: &F, f: &[F::Elem], constant: &[F::Elem], linear: &[Dense<F>]) -> Vec<Dense<F>> {
    if linear.len() == 1 {
        return vec![f.to_vec()];
    }
    let (ring, (first, second)) = (Extension::new(field, f.to_vec()), linear.split_at(linear.len() / 2));
    let constant = ring.reduce(constant.to_vec());
    let vanishing = first.iter().fold(ring.one(), |all, h| ring.mul(&all, &dense::add(field, &constant, &h[..1])));
    let part = dense::gcd(field, &vanishing, f);
    let rest = dense::quo(field, f, &part);
    [by_values(field, &part, &constant, first), by_values(field, &rest, &constant, second)].concat()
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
