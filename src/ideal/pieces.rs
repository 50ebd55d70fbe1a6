//! The quotient of an algebra A over Q by d(r), for a divisor d of the minimal polynomial of r.
//!
//! It is found modulo primes, as the annihilator of the cofactor of d. Over Q that element has far longer numbers than
//! the quotient does, and it is never computed. The guess is proved to be a quotient of A, so the characteristic
//! polynomial of r on it is made of factors of the minimal polynomial. One prime that keeps those apart shows which.

use num_bigint::BigInt;

use crate::arith::{Ring, Zp, primes};
use crate::field::{Algebra, Element, Field, Image};
use crate::groebner::{self, Quotient, Rule};
use crate::poly::{Extension, Sparse, Term, dense};

pub struct Pieces<'a> {
    algebra: &'a Algebra,
    r: &'a Element,
    minimal: &'a [Element],
    /// The product of its distinct factors.
    pub radical: Vec<Element>,
    rules: Vec<Rule<BigInt>>,
}

fn residues(f: &[Element], zp: &Zp) -> Option<Vec<u64>> {
    Field::rationals().join(f).residues(zp)
}

impl<'a> Pieces<'a> {
    /// In a lower dimension, exact arithmetic is quicker.
    const LEAST_DIMENSION: usize = if cfg!(test) { 6 } else { 16 };

    pub fn suit(algebra: &Algebra) -> bool {
        !algebra.is_finite() && algebra.degree() >= Self::LEAST_DIMENSION
    }

    pub fn new(algebra: &'a Algebra, r: &'a Element, minimal: &'a [Element], radical: Vec<Element>) -> Self {
        Pieces { algebra, r, minimal, radical, rules: Rule::all(algebra.order(), &algebra.groebner_basis()) }
    }

    /// For a monic `divisor` that is not constant. It must be coprime to its cofactor, unless r generates the algebra.
    pub fn quotient(&self, divisor: &[Element]) -> Algebra {
        let (algebra, order) = (self.algebra, self.algebra.order());
        if divisor.len() == self.minimal.len() {
            return algebra.clone();
        }
        let cofactor = dense::quo(&Field::rationals(), self.minimal, divisor);
        let quotient = Quotient { rules: &self.rules, variables: algebra.variables(), dimension: algebra.degree() };
        let of_rules = |rules: &[Rule<BigInt>]| {
            let basis: Vec<_> = rules.iter().map(|rule| rule.polynomial.clone()).collect();
            Algebra::new(BigInt::ZERO, order.clone(), &basis)
        };
        let is_right = |rules: &[Rule<BigInt>]| !rules[0].lead.is_one() && self.is_part_of(divisor, &of_rules(rules));
        of_rules(&groebner::annihilator_of_images(&quotient, &|zp| self.value(&cofactor, zp), order, &is_right))
    }

    /// f(r) modulo a prime.
    fn value(&self, f: &[Element], zp: &Zp) -> Option<Sparse<u64>> {
        let matrix = Image::new(self.algebra, zp)?.matrix(self.r)?;
        let mut value = vec![0; self.algebra.degree()];
        for coefficient in residues(f, zp)?.iter().rev() {
            value = matrix.apply(zp, &value);
            value[0] = zp.add(&value[0], coefficient);
        }
        let terms = self.algebra.basis().iter().cloned().zip(value);
        Some(Sparse::from_terms(zp, terms.map(|(monomial, coefficient)| Term { monomial, coefficient })))
    }

    /// Whether `piece`, which is some quotient of the algebra, is that by the divisor.
    fn is_part_of(&self, divisor: &[Element], piece: &Algebra) -> bool {
        let (algebra, r) = (self.algebra, self.algebra.transfer(self.r, piece, |variable| variable));
        let verdict = |zp: Zp| {
            dense::is_squarefree(&zp, &residues(&self.radical, &zp)?).then_some(())?;
            let mut expected = residues(divisor, &zp)?;
            if dense::degree(self.minimal) < algebra.degree() {
                let whole = algebra.charpoly_modulo(self.r, &zp)?;
                let power =
                    Extension::new(&zp, whole.clone()).pow(&dense::rem(&zp, &expected, &whole), whole.len() as u64);
                expected = dense::gcd(&zp, &whole, &power);
            }
            Some(piece.charpoly_modulo(&r, &zp)? == expected)
        };
        primes::word_primes().find_map(verdict).expect("most primes are good")
    }
}
