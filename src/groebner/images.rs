//! The images of a reduced grevlex basis modulo primes, for callers that prove their own results.
//!
//! They can be had without the basis over Q, once a [stage](super::rational) ends with no fall. Its standard monomials
//! then bound the dimension of the quotient over Q, since a rank can only drop modulo a prime.

use num_bigint::BigInt;

use super::f4::{Input, Trace};
use super::lift::Rows;
use super::rational::{Course, Stages, images};
use super::sums::Words;
use crate::arith::{Ring, Zp};
use crate::poly::{Monomial, Order, Sparse};

pub struct Images {
    /// The monomials of each element, descending.
    pub supports: Vec<Vec<Monomial>>,
    /// Of the basis over Q, or of the generators if there is a trace to replay.
    coefficients: Vec<Vec<BigInt>>,
    trace: Option<Trace>,
}

impl Images {
    pub fn of_basis(order: &Order, basis: &[Sparse<BigInt>]) -> Images {
        let Input { supports, coefficients } = Input::new(order, basis);
        Images { supports, coefficients, trace: None }
    }

    /// Learned modulo one prime, which may be unlucky: over Q there are no more standard monomials, but there may be
    /// fewer. The nonzero `generators` are replaced by better ones of the same ideal.
    pub fn of_generators(order: &Order, generators: &mut Vec<Sparse<BigInt>>) -> Images {
        let (mut stages, last) = (Stages::new(order, generators), order.variables());
        loop {
            let course = stages.learn();
            if course.trace.supports.iter().all(|support| support[0].exponent(last) == 0) {
                let Course { coefficients, trace, .. } = course;
                let affine = |support: &Vec<Monomial>| support.iter().map(|m| m.with_exponent(last, 0)).collect();
                *generators = stages.generators;
                let supports = trace.supports.iter().map(affine).collect();
                return Images { supports, coefficients, trace: Some(trace) };
            }
            if let Some(basis) = stages.prove(&course) {
                *generators = basis.into_iter().map(|rule| rule.polynomial).collect();
                return Images::of_basis(order, generators);
            }
        }
    }

    /// The coefficients of the monic basis; `None` for a bad prime.
    pub fn modulo(&self, zp: &Zp) -> Option<Rows> {
        let rows = images(zp, &self.coefficients);
        let monic = |row: Vec<u64>| zp.inv(&row[0]).map(|scale| row.iter().map(|c| zp.mul(c, &scale)).collect());
        match &self.trace {
            Some(trace) => trace.replay(&Words(*zp), rows),
            None => rows.into_iter().map(monic).collect(),
        }
    }
}
