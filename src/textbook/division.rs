//! Division by a list of polynomials, S-polynomials, and Bézout's identity.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::Polynomial;
use crate::arith::Ring;
use crate::field::{Element, Field};
use crate::poly::{Monomial, Order, Sparse, Term, dense};
use crate::work;

pub struct Division {
    pub quotients: Vec<Polynomial>,
    pub remainder: Polynomial,
}

/// A monomial that sorts by a given order.
#[derive(PartialEq, Eq)]
struct Ranked<'a>(Monomial, &'a Order);

impl Ord for Ranked<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.1.compare(&self.0, &other.0)
    }
}

impl PartialOrd for Ranked<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The leading term goes to the first divisor whose leading term divides it, and else to the remainder (Cox, Little
/// and O'Shea). No divisor may be 0. It gives up at a coefficient that is not `allowed`.
pub fn divide(
    field: &Field,
    order: &Order,
    f: &Polynomial,
    divisors: &[Polynomial],
    allowed: &mut dyn FnMut(&Element) -> bool,
) -> Option<Division> {
    let leads: Vec<_> = divisors.iter().map(|g| g.leading(order).expect("no divisor is 0")).collect();
    let inverses: Vec<_> = leads.iter().map(|lead| field.inv(&lead.coefficient)).collect::<Option<_>>()?;
    let ranked = |term: &Term<Element>| (Ranked(term.monomial.clone(), order), term.coefficient.clone());
    let mut rest = BTreeMap::new();
    rest.extend(f.terms().iter().map(ranked));
    let (mut quotients, mut remainder) = (vec![Vec::new(); divisors.len()], Vec::new());
    while let Some((Ranked(monomial, _), coefficient)) = rest.pop_last() {
        work::poll();
        if coefficient.is_zero() {
            continue;
        }
        allowed(&coefficient).then_some(())?;
        work::allow_degree(monomial.degree());
        let Some((i, shift)) = leads.iter().enumerate().find_map(|(i, lead)| Some((i, monomial.div(&lead.monomial)?)))
        else {
            remainder.push(Term { monomial, coefficient });
            continue;
        };
        let scale = field.mul(&coefficient, &inverses[i]);
        for term in divisors[i].terms().iter().filter(|term| term.monomial != leads[i].monomial) {
            let slot = rest.entry(Ranked(term.monomial.mul(&shift), order)).or_insert_with(|| field.zero());
            *slot = field.sub(slot, &field.mul(&scale, &term.coefficient));
        }
        quotients[i].push(Term { monomial: shift, coefficient: scale });
    }
    let quotients = quotients.into_iter().map(|terms| Sparse::from_terms(field, terms)).collect();
    Some(Division { quotients, remainder: Sparse::from_terms(field, remainder) })
}

/// For nonzero polynomials: m/lt(f)·f - m/lt(g)·g, where m is the lcm of their leading monomials.
pub fn s_polynomial(field: &Field, order: &Order, f: &Polynomial, g: &Polynomial) -> Polynomial {
    let [first, second] = [f, g].map(|h| h.leading(order).expect("neither is 0"));
    let common = first.monomial.lcm(&second.monomial);
    let raised = |h: &Polynomial, lead: &Term<Element>| {
        let shift = common.div(&lead.monomial).expect("it divides the lcm");
        work::allow_degree(shift.degree() + h.degree());
        h.mul(field, &Sparse::term(field, shift, field.inv(&lead.coefficient).expect("it is not 0")))
    };
    raised(f, first).sub(field, &raised(g, second))
}

/// The remainder in `variable` of c^(deg f - deg g + 1)·f by a nonzero g, whose leading coefficient is c.
pub fn pseudo_remainder(field: &Field, mut f: Polynomial, g: &Polynomial, variable: usize) -> Polynomial {
    let (degree, initial) = g.collected(variable).swap_remove(0);
    for power in (degree..=f.degree_in(variable)).rev() {
        work::poll();
        let top = f.terms().iter().filter(|term| term.monomial.exponent(variable) == power);
        let lowered = |term: &Term<Element>| Term {
            monomial: term.monomial.with_exponent(variable, power - degree),
            ..term.clone()
        };
        f = f.mul(field, &initial).sub(field, &Sparse::from_terms(field, top.map(lowered)).mul(field, g));
        work::allow_degree(f.degree());
    }
    f
}

/// The monic gcd d, and the u and v of least degree with u·f + v·g = d.
pub fn bezout(field: &Field, f: &[Element], g: &[Element]) -> [Vec<Element>; 3] {
    let d = field.gcd(f, g);
    if d.is_empty() {
        return Default::default();
    }
    let quo = |a: &[Element], b: &[Element]| dense::exact_quo(field, a, b).expect("Bézout's identity holds");
    if g.is_empty() {
        return [d.clone(), quo(&d, f), Vec::new()];
    }
    let (f_rest, g_rest) = (quo(f, &d), field.monic(&quo(g, &d)));
    let u = match g_rest.len() {
        1 => Vec::new(),
        _ => inverse_modulo(field, &dense::rem(field, &f_rest, &g_rest), &g_rest).expect("the rests are coprime"),
    };
    let v = quo(&dense::sub(field, &d, &dense::mul(field, &u, f)), g);
    [d, u, v]
}

/// In characteristic 0 the numbers of Euclid's algorithm swell, so the quotient ring inverts it modulo primes.
fn inverse_modulo(field: &Field, f: &[Element], modulus: &[Element]) -> Option<Vec<Element>> {
    if field.is_finite() {
        return dense::inverse_mod(field, f, modulus);
    }
    Some(field.cut(&field.extended(modulus).inv(&field.join(f))?))
}
