//! Resultants and discriminants: by Euclid's algorithm over a finite field, modulo primes up to Hadamard's bound over
//! Q, and otherwise by the subresultant sequence of Collins and Brown.

use crate::arith::crt::Crt;
use crate::arith::{FiniteField, Fractions, Integers, Ring, Zp, integer, primes};
use crate::field::{Element, Field, FiniteJob, Model};
use crate::poly::{Sparse, dense};
use crate::work;

type Polynomial = Sparse<Element>;

const PHASE: &str = "computing a resultant";

/// Of nonzero polynomials over a field.
fn by_euclid<R: Ring>(ring: &R, mut a: Vec<R::Elem>, mut b: Vec<R::Elem>) -> R::Elem {
    let mut result = ring.one();
    while let [_, .., lead] = &b[..] {
        let rest = dense::rem(ring, &a, &b);
        if rest.is_empty() {
            return ring.zero();
        }
        result = ring.mul(&result, &ring.pow(lead, (a.len() - rest.len()) as u64));
        if dense::degree(&a) % 2 == 1 && dense::degree(&b) % 2 == 1 {
            result = ring.neg(&result);
        }
        a = std::mem::replace(&mut b, rest);
    }
    ring.mul(&result, &ring.pow(&b[0], dense::degree(&a) as u64))
}

struct Finite<'a>(&'a [Element], &'a [Element]);

impl FiniteJob for Finite<'_> {
    type Output = Element;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Element {
        model.export(&by_euclid(&model.field, model.import_all(self.0), model.import_all(self.1)))
    }
}

fn over_rationals(rationals: &Field, f: &[Element], g: &[Element]) -> Element {
    let (m, n, f, g) = (dense::degree(f), dense::degree(g), rationals.join(f), rationals.join(g));
    let length_bits = |h: &Element| Integers.dot(h.numerators(), h.numerators()).bits().div_ceil(2);
    let bound = n as u64 * length_bits(&f) + m as u64 * length_bits(&g) + 1;
    let image = |zp: &Zp| {
        let [a, b] = [&f, &g].map(|h| dense::map(zp, h.numerators(), |c| zp.integer(c)));
        (a.len() == m + 1 && b.len() == n + 1).then(|| (*zp, by_euclid(zp, a, b)))
    };
    let (mut crt, mut primes) = (Crt::new(1), primes::word_primes());
    while crt.modulus.bits() <= bound {
        work::progress(PHASE, crt.modulus.bits() as usize, Some(bound as usize));
        let batch: Vec<Zp> = primes.by_ref().take(((bound - crt.modulus.bits()) as usize / 61 + 1).min(64)).collect();
        work::map_if(m * n > 2000, &batch, image).into_iter().flatten().for_each(|(zp, value)| crt.push(&zp, &[value]));
    }
    let denominator = f.denominator().pow(n as u32) * g.denominator().pow(m as u32);
    rationals.element(Fractions { numerators: vec![integer::balanced(&crt.residues[0], &crt.modulus)], denominator })
}

/// The remainder of lead(b)^(deg a - deg b + 1)·a by b.
fn pseudo_remainder(field: &Field, mut a: Vec<Polynomial>, b: &[Polynomial]) -> Vec<Polynomial> {
    let (lead, rest) = b.split_last().expect("the divisor is not zero");
    while a.len() >= b.len() {
        let top = a.pop().unwrap_or_default();
        let offset = a.len() - rest.len();
        let positions: Vec<usize> = (0..a.len()).collect();
        a = work::map_if(top.terms().len() * lead.terms().len() > 500, &positions, |i| {
            let scaled = a[*i].mul(field, lead);
            if *i < offset { scaled } else { scaled.sub(field, &top.mul(field, &rest[i - offset])) }
        });
    }
    a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
    a
}

/// Of nonzero polynomials, by their coefficients.
fn by_subresultants(field: &Field, mut a: Vec<Polynomial>, mut b: Vec<Polynomial>) -> Polynomial {
    let both_odd = |a: &[Polynomial], b: &[Polynomial]| dense::degree(a) % 2 == 1 && dense::degree(b) % 2 == 1;
    let quo = |f: &Polynomial, g: &Polynomial| f.exact_quo(field, g).expect("subresultants divide exactly");
    // g^e / h^(e - 1)
    let next_scale = |g: &Polynomial, h: Polynomial, e: usize| match e {
        0 => h,
        _ => quo(&g.pow(field, e as u32), &h.pow(field, e as u32 - 1)),
    };
    let mut is_negated = a.len() < b.len() && both_odd(&a, &b);
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    let (one, steps) = (Sparse::constant(field, field.one()), dense::degree(&b));
    let (mut g, mut h) = (one.clone(), one);
    while b.len() > 1 {
        work::progress(PHASE, steps - dense::degree(&b), Some(steps));
        let gap = a.len() - b.len();
        is_negated ^= both_odd(&a, &b);
        let divisor = g.mul(field, &h.pow(field, gap as u32));
        let rest = pseudo_remainder(field, a, &b);
        let rest = work::map_if(divisor.terms().len() > 20, &rest, |c| quo(c, &divisor));
        g = b[b.len() - 1].clone();
        (h, a, b) = (next_scale(&g, h, gap), b, rest);
    }
    let result = b.first().map_or_else(Sparse::zero, |last| next_scale(last, h, dense::degree(&a)));
    if is_negated { result.neg(field) } else { result }
}

/// The determinant of Sylvester's matrix with respect to `variable`, and 0 if either polynomial is.
pub fn resultant(field: &Field, f: &Polynomial, g: &Polynomial, variable: usize) -> Polynomial {
    work::phase(PHASE);
    if f.is_zero() || g.is_zero() {
        return Sparse::zero();
    }
    if [f, g].iter().all(|h| h.variables().iter().all(|other| *other == variable)) {
        let (f, g) = (f.to_dense(field), g.to_dense(field));
        if field.is_finite() {
            return Sparse::constant(field, field.run_finite(Finite(&f, &g)));
        }
        if f.iter().chain(&g).all(Element::is_scalar) {
            return Sparse::constant(field, over_rationals(field.ground(), &f, &g));
        }
    }
    by_subresultants(field, f.coefficients_in(variable), g.coefficients_in(variable))
}

/// For a polynomial of positive degree in `variable`.
pub fn discriminant(field: &Field, f: &Polynomial, variable: usize) -> Polynomial {
    let (n, slope) = (f.degree_in(variable), f.derivative(field, variable));
    let lead = f.coefficients_in(variable).pop().unwrap_or_default();
    // In characteristic p the derivative can fall short of degree n - 1.
    let padding = lead.pow(field, n - 1 - slope.degree_in(variable));
    let multiple = resultant(field, f, &slope, variable).mul(field, &padding);
    let value = multiple.exact_quo(field, &lead).expect("the leading coefficient divides the resultant");
    if n % 4 >= 2 { value.neg(field) } else { value }
}

#[cfg(test)]
mod tests;
