//! Buchberger's algorithm, with a record of every pair. It is for showing, and `groebner` is for computing.

use super::{Polynomial, divide, s_polynomial};
use crate::arith::Ring;
use crate::field::{Element, Field};
use crate::poly::{Monomial, Order};
use crate::work;

/// Past these the record could not be read, and the plain algorithm soon takes very long.
const MOST_POLYNOMIALS: usize = 40;
const LONGEST_NUMBER_BITS: u64 = 4000;
const MOST_STEPS: usize = 200_000;

pub enum Outcome {
    /// The leading monomials are coprime, so the remainder is known to be 0.
    Coprime,
    Divided {
        s: Polynomial,
        remainder: Polynomial,
    },
}

pub struct Pair {
    pub first: usize,
    pub second: usize,
    pub outcome: Outcome,
}

pub struct Buchberger {
    /// The nonzero generators, and then each nonzero remainder.
    pub polynomials: Vec<Polynomial>,
    pub given: usize,
    /// A round takes the pairs that the round before it created.
    pub rounds: Vec<Vec<Pair>>,
    /// Each polynomial that is not needed, with one whose leading monomial divides its own.
    pub dropped: Vec<[usize; 2]>,
    /// The others, each with its monic remainder by the rest, ascending.
    pub reduced: Vec<(usize, Polynomial)>,
}

/// `None` if the work is too long to tell.
pub fn buchberger(field: &Field, order: &Order, generators: &[Polynomial]) -> Option<Buchberger> {
    let mut polynomials: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
    let lead = |f: &Polynomial| f.leading(order).expect("it is not 0").clone();
    let mut steps = 0;
    let mut allowed = |coefficient: &Element| {
        steps += 1;
        steps <= MOST_STEPS && coefficient.bits() <= LONGEST_NUMBER_BITS
    };
    let (given, mut paired, mut rounds) = (polynomials.len(), 1, Vec::new());
    while paired < polynomials.len() {
        let (present, mut pairs) = (polynomials.len(), Vec::new());
        for (first, second) in (paired..present).flat_map(|second| (0..second).map(move |first| (first, second))) {
            work::progress("dividing S-polynomials", polynomials.len(), None);
            (polynomials.len() <= MOST_POLYNOMIALS).then_some(())?;
            let (f, g) = (&polynomials[first], &polynomials[second]);
            let mut outcome = Outcome::Coprime;
            if !lead(f).monomial.gcd(&lead(g).monomial).is_one() {
                let s = s_polynomial(field, order, f, g);
                let remainder = divide(field, order, &s, &polynomials, &mut allowed)?.remainder;
                polynomials.extend((!remainder.is_zero()).then(|| remainder.clone()));
                outcome = Outcome::Divided { s, remainder };
            }
            pairs.push(Pair { first, second, outcome });
        }
        paired = present;
        rounds.push(pairs);
    }
    let leads: Vec<_> = polynomials.iter().map(|f| lead(f).monomial).collect();
    let (kept, dropped) = minimal(order, &leads);
    let reduce = |&i: &usize| {
        let others: Vec<_> = kept.iter().filter(|&&j| j != i).map(|&j| polynomials[j].clone()).collect();
        let rest = divide(field, order, &polynomials[i], &others, &mut allowed)?.remainder;
        Some((i, rest.scale(field, &field.inv(&lead(&rest).coefficient)?)))
    };
    let reduced = kept.iter().map(reduce).collect::<Option<_>>()?;
    Some(Buchberger { polynomials, given, rounds, dropped, reduced })
}

/// The positions of a minimal basis, by ascending leading monomial, and the others with their divisors.
fn minimal(order: &Order, leads: &[Monomial]) -> (Vec<usize>, Vec<[usize; 2]>) {
    let mut ascending: Vec<_> = (0..leads.len()).collect();
    ascending.sort_by(|&a, &b| order.compare(&leads[a], &leads[b]));
    let (mut kept, mut dropped) = (Vec::<usize>::new(), Vec::new());
    for i in ascending {
        match kept.iter().find(|&&j| leads[j].divides(&leads[i])) {
            Some(&divisor) => dropped.push([i, divisor]),
            None => kept.push(i),
        }
    }
    dropped.sort();
    (kept, dropped)
}
