//! The images of a reduced grevlex basis modulo primes, for callers that prove their own results.
//!
//! They can be had without the basis over Q. F4 runs on the homogenized generators until it finds a multiple of the
//! homogenizing variable: a fall in degree. The basis up to that degree is lifted and proved as in [`super::modular`],
//! and the work starts again from its dehomogenized elements, which generate the same ideal. Once a run ends with no
//! fall, its standard monomials bound the dimension of the quotient over Q, since a rank can only drop modulo a prime.

use std::cell::Cell;

use num_bigint::BigInt;

use super::f4::{self, Input, Trace, Tracing};
use super::lift::{Rows, lift};
use super::monomials::Monomials;
use super::pairs::{Pair, Pairs};
use super::sums::{Rationals, Words};
use super::{Reducer, Rule, dehomogenized, homogenized};
use crate::arith::{Fractions, Integers, Ring, Zp, primes};
use crate::poly::{Monomial, Order, Sparse};

/// After this many new starts, one whole basis is likely to be cheaper.
const MAX_FALLS: usize = 16;

pub struct Images {
    /// The monomials of each element, descending.
    pub supports: Vec<Vec<Monomial>>,
    /// Of the basis over Q, or of the generators if there is a trace to replay.
    coefficients: Vec<Vec<BigInt>>,
    trace: Option<Trace>,
}

/// How a run of F4 ends.
enum Ending {
    Complete(Images),
    Fall { degree: u64, generators: Vec<Sparse<BigInt>> },
}

fn reduced(zp: &Zp, coefficients: &[Vec<BigInt>]) -> Rows {
    coefficients.iter().map(|f| f.iter().map(|c| zp.integer(c)).collect()).collect()
}

impl Images {
    pub fn of_basis(order: &Order, basis: &[Sparse<BigInt>]) -> Images {
        let Input { supports, coefficients } = Input::new(order, basis);
        Images { supports, coefficients, trace: None }
    }

    /// Learned modulo one prime, which may be unlucky: over Q there are no more standard monomials, but there may be
    /// fewer. The nonzero `generators` are replaced by better ones of the same ideal, unless this gives up.
    pub fn of_generators(order: &Order, generators: &mut Vec<Sparse<BigInt>>) -> Option<Images> {
        let (mut better, mut highest) = (generators.clone(), u64::MAX);
        for _ in 0..MAX_FALLS {
            match run(order, &better, highest)? {
                Ending::Complete(images) => {
                    *generators = better;
                    return Some(images);
                }
                Ending::Fall { degree, generators } => (highest, better) = (degree, generators),
            }
        }
        None
    }

    /// The coefficients of the monic basis; `None` for a bad prime.
    pub fn modulo(&self, zp: &Zp) -> Option<Rows> {
        let rows = reduced(zp, &self.coefficients);
        let monic = |row: Vec<u64>| zp.inv(&row[0]).map(|scale| row.iter().map(|c| zp.mul(c, &scale)).collect());
        match &self.trace {
            Some(trace) => trace.replay(&Words(*zp), rows),
            None => rows.into_iter().map(monic).collect(),
        }
    }
}

/// `None` for a fall above the degree `highest`. Falls that climb tend to go on, each at the cost of a whole basis.
fn run(order: &Order, generators: &[Sparse<BigInt>], highest: u64) -> Option<Ending> {
    let last = order.variables();
    let homogeneous = homogenized(&Integers, last, generators);
    let input = Input::new(order, &homogeneous);
    let fall =
        |trace: &Trace| trace.supports.iter().find(|support| support[0].exponent(last) > 0).map(|s| s[0].degree());
    let learn =
        |zp: &Zp| f4::run(&Words(*zp), order, &input.supports, reduced(zp, &input.coefficients), Tracing::UntilFall);
    let (zp, (trace, rows)) =
        primes::word_primes().find_map(|zp| Some((zp, learn(&zp)?))).expect("most primes are good");
    let Some(degree) = fall(&trace) else {
        let affine = |support: &Vec<Monomial>| support.iter().map(|m| m.with_exponent(last, 0)).collect();
        let supports = trace.supports.iter().map(affine).collect();
        return Some(Ending::Complete(Images { supports, coefficients: input.coefficients, trace: Some(trace) }));
    };
    if degree > highest {
        return None;
    }
    let first = Cell::new(Some((trace, rows)));
    let generators = lift(
        "lifting a Gröbner basis",
        |other| first.take().filter(|_| *other == zp).or_else(|| learn(other)),
        |trace, zp| trace.replay(&Words(*zp), reduced(zp, &input.coefficients)),
        |trace, guess, _| {
            let rule =
                |(support, row): (&Vec<Monomial>, &Fractions)| f4::rule(&Integers, support, row.numerators.clone());
            let rules: Vec<_> = trace.supports.iter().zip(guess).map(rule).collect();
            let degree = fall(trace).unwrap_or(u64::MAX);
            let lower = homogeneous.iter().filter(|f| f.degree() <= degree).cloned();
            let claims: Vec<_> = lower.chain(s_polynomials(last + 1, &rules, degree)).collect();
            let mut reducer = Reducer::new(&Rationals, order, last + 1, &rules);
            let better = dehomogenized(&Integers, last, &rules).into_iter().map(|rule| rule.polynomial);
            let higher = generators.iter().filter(|f| f.degree() > degree).cloned();
            claims.iter().all(|claim| reducer.remainder(claim).is_zero()).then(|| better.chain(higher).collect()).into()
        },
    );
    Some(Ending::Fall { degree, generators })
}

/// Those that show the rules to be a Gröbner basis up to this degree.
fn s_polynomials(variables: usize, rules: &[Rule<BigInt>], degree: u64) -> Vec<Sparse<BigInt>> {
    let (mut monomials, mut pairs) = (Monomials::new(variables), Pairs::default());
    for rule in rules {
        let lead = monomials.intern(&rule.lead);
        pairs.insert(&mut monomials, lead);
    }
    let s_polynomial = |&Pair { members: [i, j], lcm }: &Pair| {
        let multiple = |own: &Rule<BigInt>, other: &Rule<BigInt>| {
            let factor = monomials.monomial(lcm).div(&own.lead).expect("a member divides the lcm");
            own.polynomial.map_monomials(&Integers, |m| m.mul(&factor)).scale(&Integers, other.leading_coefficient())
        };
        multiple(&rules[i], &rules[j]).sub(&Integers, &multiple(&rules[j], &rules[i]))
    };
    pairs.waiting.iter().filter(|pair| monomials.degree(pair.lcm) <= degree).map(s_polynomial).collect()
}
