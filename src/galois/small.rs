//! Makes a generator smaller by moving and scaling it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::arith::{Fractions, Integers, Ring, integer, primes};
use crate::field::{Element, Field};
use crate::poly::dense;

/// Common factors are looked for among the primes below this.
const TRIAL_LIMIT: u64 = 500;

/// The change from x to (`scale`·x + `shift`) / `divisor`, and the minimal polynomial over Z of the result.
pub struct Reduced {
    scale: BigInt,
    shift: BigInt,
    divisor: BigInt,
    pub minpoly: Vec<BigInt>,
}

impl Reduced {
    /// For an algebraic integer of degree 2 or more over Q. A quadratic one becomes a square root.
    pub fn new(minpoly: &[Element]) -> Reduced {
        let minpoly = Field::rationals().join(minpoly).numerators().to_vec();
        let mut reduced = Reduced { scale: BigInt::one(), shift: BigInt::zero(), divisor: BigInt::one(), minpoly };
        reduced.divide();
        if let [constant, middle, _] = &mut reduced.minpoly[..]
            && middle.is_odd()
        {
            (*constant, *middle, reduced.scale) = (&*constant * 4, &*middle * 2, BigInt::from(2));
        }
        reduced.centre();
        reduced.divide();
        reduced
    }

    /// Takes away the whole part of the mean of the conjugates.
    fn centre(&mut self) {
        let degree = dense::degree(&self.minpoly);
        let step = &self.minpoly[degree - 1] / BigInt::from(degree);
        if !step.is_zero() {
            self.minpoly = dense::translated(&Integers, &self.minpoly, &-&step);
            self.shift += step * &self.divisor;
        }
    }

    /// Divides by what leaves an algebraic integer.
    fn divide(&mut self) {
        let degree = dense::degree(&self.minpoly);
        let content = integer::content(&BigInt::zero(), &self.minpoly[..degree]).abs();
        let small = primes::from(2).map(|zp| zp.p()).take_while(|p| *p < TRIAL_LIMIT && content >= (*p).into());
        for p in small.map(BigInt::from).filter(|p| content.is_multiple_of(p)) {
            let power = |k: usize| p.pow((degree - k) as u32);
            while self.minpoly.iter().enumerate().all(|(k, c)| c.is_multiple_of(&power(k))) {
                self.minpoly.iter_mut().enumerate().for_each(|(k, c)| *c /= power(k));
                self.divisor *= &p;
            }
        }
    }

    /// Changes the sign if that gives `x` a positive last coordinate.
    pub fn with_positive_lead(mut self, x: &Element) -> Reduced {
        if x.numerators().last().is_some_and(Signed::is_negative) {
            self.minpoly.iter_mut().rev().skip(1).step_by(2).for_each(|c| *c = -&*c);
            self.divisor = -self.divisor;
        }
        self
    }

    pub fn apply(&self, field: &Field, x: &Element) -> Element {
        let moved = field.add(&field.mul(x, &field.integer(&self.scale)), &field.integer(&self.shift));
        field.mul(
            &moved,
            &field.element(Fractions { numerators: vec![BigInt::one()], denominator: self.divisor.clone() }),
        )
    }

    pub fn minpoly_over(&self, field: &Field) -> Vec<Element> {
        self.minpoly.iter().map(|c| field.integer(c)).collect()
    }
}

/// For a monic quadratic over Q, a small integer whose square root generates the same field as its roots.
pub fn radicand(f: &[Element]) -> Option<BigInt> {
    let ([c, b, _], rationals) = (f, Field::rationals()) else { return None };
    let discriminant = rationals.sub(&rationals.mul(b, b), &rationals.mul(c, &rationals.small(4)));
    let whole = rationals.integer(&-(discriminant.numerators().first()? * discriminant.denominator()));
    Some(-&Reduced::new(&[whole, rationals.zero(), rationals.one()]).minpoly[0])
}
