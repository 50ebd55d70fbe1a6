//! Reduced Gröbner bases: F4 over finite fields, and in characteristic 0 modulo many primes, with a proof.

mod bands;
mod blocks;
mod bundle;
mod certificate;
mod division;
mod f4;
#[cfg(test)]
mod fast_tests;
mod fglm;
mod forms;
mod hilbert;
mod images;
mod layers;
mod lift;
mod marks;
mod matrix;
pub mod modular;
mod monomials;
mod pairs;
mod rational;
mod reducer;
pub mod route;
pub mod staircase;
mod sums;
mod symbolic;
pub mod table;
#[cfg(test)]
pub mod tests;
mod vector;

use num_bigint::BigInt;
use num_traits::{One, Zero};

pub use division::Division;
pub use fglm::annihilator_of_images;
pub use images::Images;
pub use lift::lift;
pub use reducer::Reducer;
pub use sums::Dots;
use sums::{Rationals, Scalar, Sums, Words};

use crate::arith::{Integers, Residues, Ring, Zmod, Zp, primes};
use crate::poly::{Monomial, Order, Sparse};
use crate::work;

#[cfg(test)]
thread_local! {
    /// How many bases this thread has been asked for.
    pub static COMPUTED: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

/// A polynomial with its leading monomial marked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule<E> {
    pub lead: Monomial,
    pub polynomial: Sparse<E>,
}

impl<E: Clone> Rule<E> {
    /// Leaves out zeros.
    pub fn all(order: &Order, polynomials: &[Sparse<E>]) -> Vec<Rule<E>> {
        let rule = |f: &Sparse<E>| Some(Rule { lead: f.leading(order)?.monomial.clone(), polynomial: f.clone() });
        polynomials.iter().filter_map(rule).collect()
    }

    pub fn map<R: Ring>(&self, ring: &R, image: impl FnMut(&E) -> R::Elem) -> Rule<R::Elem> {
        Rule { lead: self.lead.clone(), polynomial: self.polynomial.map(ring, image) }
    }

    /// Whether work on each of them is worth sharing among threads.
    pub fn are_long(rules: &[Rule<E>]) -> bool {
        rules.iter().map(|rule| rule.polynomial.terms().len()).sum::<usize>() > 1 << 12
    }

    pub fn leading_coefficient(&self) -> &E {
        self.polynomial.coefficient(&self.lead).expect("the leading monomial occurs")
    }
}

/// The quotient by a zero-dimensional ideal, given by a minimal Gröbner basis for any order.
pub struct Quotient<'a, E> {
    pub rules: &'a [Rule<E>],
    pub variables: usize,
    pub dimension: usize,
}

/// A field over which Gröbner bases can be computed.
pub trait Domain: Sums {
    /// A Gröbner basis of nonzero generators, not yet reduced.
    fn complete(&self, order: &Order, generators: &[Sparse<Scalar<Self>>]) -> Vec<Rule<Scalar<Self>>>;

    /// The reduced Gröbner basis of nonzero generators, ascending.
    fn reduced_basis(&self, order: &Order, generators: &[Sparse<Scalar<Self>>]) -> Vec<Rule<Scalar<Self>>> {
        route::interreduce(self, order, self.complete(order, generators))
    }

    /// The reduced basis, ascending, of the polynomials whose product with `element` is zero in the quotient.
    /// Only the variables that `order` has are used.
    fn annihilator(
        &self,
        quotient: &Quotient<Scalar<Self>>,
        element: &Sparse<Scalar<Self>>,
        order: &Order,
    ) -> Vec<Rule<Scalar<Self>>>;
}

impl Domain for Rationals {
    fn complete(&self, order: &Order, generators: &[Sparse<BigInt>]) -> Vec<Rule<BigInt>> {
        rational::reduced_basis(order, generators)
    }

    fn reduced_basis(&self, order: &Order, generators: &[Sparse<BigInt>]) -> Vec<Rule<BigInt>> {
        self.complete(order, generators)
    }

    fn annihilator(&self, quotient: &Quotient<BigInt>, element: &Sparse<BigInt>, order: &Order) -> Vec<Rule<BigInt>> {
        fglm::rational_annihilator(quotient, element, order)
    }
}

/// The arithmetic of a prime field.
trait Prime: Sums<Ring: Residues> {}

impl Prime for Words {}

impl Prime for Dots<Zmod> {}

impl<S: Prime> Domain for S {
    fn complete(&self, order: &Order, generators: &[Sparse<Scalar<S>>]) -> Vec<Rule<Scalar<S>>> {
        route::complete(self, order, generators)
    }

    fn reduced_basis(&self, order: &Order, generators: &[Sparse<Scalar<S>>]) -> Vec<Rule<Scalar<S>>> {
        let rules = self.complete(order, generators);
        if order.is_graded() { route::minimal(order, rules).0 } else { route::interreduce(self, order, rules) }
    }

    fn annihilator(
        &self,
        quotient: &Quotient<Scalar<S>>,
        element: &Sparse<Scalar<S>>,
        order: &Order,
    ) -> Vec<Rule<Scalar<S>>> {
        fglm::annihilator(self, quotient, element, order)
    }
}

/// A question about polynomials with integer coefficients.
#[derive(Clone, Copy)]
enum Task<'a> {
    /// With the limit of [`route::basis_within`].
    Basis(&'a [Sparse<BigInt>], Option<usize>),
    Annihilator(&'a Quotient<'a, BigInt>, &'a Sparse<BigInt>),
}

impl Task<'_> {
    fn run(self, characteristic: &BigInt, order: &Order) -> Option<Vec<Rule<BigInt>>> {
        match (self, Zp::fitting(characteristic.magnitude())) {
            (_, Some(zp)) => self.modulo(&Words(zp), order),
            _ if !characteristic.is_zero() => self.modulo(&Dots(Zmod::new(characteristic.clone())), order),
            (Task::Basis(generators, _), _) if generators.iter().all(is_signed_binomial) => self.by_signs(order),
            (Task::Basis(generators, limit), _) => route::basis_within(&Rationals, order, generators, limit),
            (Task::Annihilator(quotient, element), _) => Some(Rationals.annihilator(quotient, element, order)),
        }
    }

    fn modulo<S: Prime>(self, field: &S, order: &Order) -> Option<Vec<Rule<BigInt>>> {
        let ring = field.ring();
        let image = |f: &Sparse<BigInt>| f.map(ring, |c| ring.integer(c));
        let rules = match self {
            Task::Basis(generators, limit) => {
                route::basis_within(field, order, &generators.iter().map(image).collect::<Vec<_>>(), limit)?
            }
            Task::Annihilator(&Quotient { rules, variables, dimension }, element) => {
                let rules: Vec<_> = rules.iter().map(|rule| rule.map(ring, |c| ring.integer(c))).collect();
                field.annihilator(&Quotient { rules: &rules, variables, dimension }, &image(element), order)
            }
        };
        Some(work::map_if(Rule::are_long(&rules), &rules, |rule| rule.map(&Integers, |c| ring.lift(c))))
    }

    /// On signed binomials Buchberger's algorithm meets no coefficients but ±1 and ±2. So it takes the same course
    /// over Q as modulo any odd prime, and one image is the basis, with no proof to follow.
    fn by_signs(self, order: &Order) -> Option<Vec<Rule<BigInt>>> {
        let zp = primes::word_primes().next().expect("there are primes");
        let signed = |rule: &Rule<BigInt>| rule.map(&Integers, |c| zp.balanced(zp.integer(c)).into());
        Some(self.modulo(&Words(zp), order)?.iter().map(signed).collect())
    }
}

/// Whether `f` has at most two terms, with coefficients ±1.
fn is_signed_binomial(f: &Sparse<BigInt>) -> bool {
    f.terms().len() <= 2 && f.terms().iter().all(|term| term.coefficient.magnitude().is_one())
}

/// The reduced Gröbner basis, ascending by leading monomial: primitive with a positive leading coefficient in
/// characteristic 0, else monic with coefficients in `0..p`. `None` when the quotient has a finite dimension over
/// the `limit`.
pub fn reduced_basis(
    characteristic: &BigInt,
    order: &Order,
    generators: &[Sparse<BigInt>],
    limit: Option<usize>,
) -> Option<Vec<Sparse<BigInt>>> {
    Some(Task::Basis(generators, limit).run(characteristic, order)?.into_iter().map(|rule| rule.polynomial).collect())
}

/// [`Domain::annihilator`] over Q or GF(p), each element up to a scalar.
pub fn annihilator(
    characteristic: &BigInt,
    quotient: &Quotient<BigInt>,
    element: &Sparse<BigInt>,
    order: &Order,
) -> Vec<Rule<BigInt>> {
    Task::Annihilator(quotient, element).run(characteristic, order).expect("only a basis has a limit")
}

fn homogenized<R: Ring>(ring: &R, variable: usize, generators: &[Sparse<R::Elem>]) -> Vec<Sparse<R::Elem>> {
    let padded = |f: &Sparse<R::Elem>| {
        let degree = f.degree();
        let top = u32::try_from(degree).unwrap_or_else(|_| work::refuse_degree(degree));
        f.map_monomials(ring, |m| m.with_exponent(variable, top - m.degree() as u32))
    };
    generators.iter().map(padded).collect()
}

fn dehomogenized<R: Ring>(ring: &R, variable: usize, rules: &[Rule<R::Elem>]) -> Vec<Rule<R::Elem>> {
    let affine = |monomial: &Monomial| monomial.with_exponent(variable, 0);
    let rule =
        |rule: &Rule<_>| Rule { lead: affine(&rule.lead), polynomial: rule.polynomial.map_monomials(ring, affine) };
    rules.iter().map(rule).collect()
}
