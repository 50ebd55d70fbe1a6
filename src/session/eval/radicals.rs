//! Reading radicals, the fields that they generate, and comparisons of real numbers.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::Context;
use crate::arith::Ring;
use crate::field::{Field, Number};
use crate::poly::Sparse;
use crate::radicals;
use crate::session::radicals::Branch;
use crate::session::values::{Polynomial, PolynomialRing};
use crate::syntax::{Error, Expr, Result};

impl Context<'_> {
    /// A radical is typed like any number, so it is an element of the field being read in if it lies there.
    pub fn read_here(&self, number: Number) -> Polynomial {
        let (own, field) = (Polynomial::from(number), self.reading_field());
        let is_shared = field.radical_base().radical().is_some() || own.rational().is_some();
        is_shared.then(|| own.moved_to(field, &self.env).ok()).flatten().unwrap_or(own)
    }

    /// Refuses a radical while a finite field is being read in. `equation` gives one in `s` that it satisfies.
    pub fn allow_radical(&self, equation: impl FnOnce() -> String) -> Result<()> {
        let field = self.reading_field();
        if field.is_modular() { Err(self.env.unmixable(field, &equation())) } else { Ok(()) }
    }

    pub fn root(&mut self, radicand: &Expr, index: &BigInt, branch: Branch) -> Result<Polynomial> {
        let r = self.expect(radicand, "a number", |value| value.polynomial())?;
        if let Some(name) = r.variables().first() {
            let error = Error::new(format!("only a number has a root here, and this holds the indeterminate `{name}`"));
            let hint = if name == "i" || name == "I" {
                "the imaginary unit is `sqrt(-1)`"
            } else {
                "`factor` shows whether a polynomial is a power"
            };
            return Err(error.at(radicand.span).hint(hint));
        }
        let equation = || {
            let constant = r.ring().export(r.terms().neg(r.field()));
            match constant.as_str().strip_prefix('-') {
                _ if r.field().is_modular() && !r.as_str().contains(' ') => format!("s^{index} - {}", r.as_str()),
                Some(rest) => format!("s^{index} - {rest}"),
                None => format!("s^{index} + {}", constant.as_str()),
            }
        };
        self.allow_radical(equation)?;
        let number = r.number().ok_or_else(|| self.env.unmixable(r.field(), &equation()))?;
        let index = index.to_u32().ok_or_else(|| self.env.field_too_large())?;
        Ok(self.read_here(self.env.root(number, index, branch)?))
    }

    /// The principal value.
    pub(super) fn fractional_power(&mut self, base: &Expr, exponent: &BigRational) -> Result<Polynomial> {
        let root = self.root(base, exponent.denom(), Branch::Principal)?;
        let (field, mut value) = (root.field(), root.constant().expect("a root is a number"));
        if exponent.is_negative() {
            value = field.inv(&value).ok_or_else(|| Error::new("division by zero"))?;
        }
        let bounded = self.bounded(field);
        Ok(root.ring().export(bounded.pow(&Sparse::constant(field, value), exponent.numer().magnitude())?))
    }

    /// `Q(sqrt(2), zeta(3))`, or the same over a field of radicals.
    pub(super) fn adjoined(&mut self, base: Field, numbers: &[&Expr]) -> Result<Field> {
        numbers.iter().try_fold(base, |field, expr| {
            let given = self.over_rationals(|cx| cx.expect(expr, "a number", |value| value.polynomial()))?;
            let number = given.number().ok_or_else(|| {
                let error = Error::new(format!("expected a number made of radicals, found `{}`", given.as_str()));
                error.at(expr.span).hint("write `Q(sqrt(2), sqrt(-1))`, or give equations, as in `Q[i]/<i^2 + 1>`")
            })?;
            if !field.is_embedded() {
                let minimal = Polynomial::dense(number.field.ground(), "s", &number.field.minpoly(&number.value));
                return Err(self.env.unmixable(&field, minimal.as_str()).at(expr.span));
            }
            self.env.generated(&field, number).map_err(|error| error.at(expr.span))
        })
    }

    pub(super) fn compare(&mut self, sides: &[Expr; 2]) -> Result<Ordering> {
        if let [Some(left), Some(right)] = sides.each_ref().map(|side| self.small_arithmetic(side)) {
            return Ok(left.cmp(&right));
        }
        let sides = [self.real_number(&sides[0])?, self.real_number(&sides[1])?];
        let ring = PolynomialRing::containing(&sides, &self.env)?;
        let [left, right] = [ring.import(&sides[0], &self.env)?, ring.import(&sides[1], &self.env)?];
        let difference = ring.export(left.sub(&ring.field, &right)).number().expect("both sides are numbers");
        Ok(radicals::sign(&difference).expect("both sides are real"))
    }

    fn real_number(&mut self, expr: &Expr) -> Result<Polynomial> {
        let read = |cx: &mut Self| cx.expect(expr, "a real number", |value| value.polynomial());
        // A finite field has no order, so a typed number cannot be meant as its element. Commands keep their field.
        let is_rational =
            self.reading_field().is_modular() && !self.holds_generator(expr) && !super::relations::has_call(expr);
        let given = if is_rational { self.over_rationals(read)? } else { read(self)? };
        self.checked_real(&given).map_err(|error| error.at(expr.span))
    }

    pub fn checked_real(&self, given: &Polynomial) -> Result<Polynomial> {
        let refusal = |why: String| Error::new(format!("only real numbers can be compared, and {why}"));
        match given.number() {
            Some(number) if radicals::is_real(&number) => Ok(number.into()),
            Some(_) => Err(refusal(format!("`{}` is not real", given.as_str()))),
            None if given.variables().is_empty() => {
                Err(refusal(format!("the elements of {} have no order", self.env.name_of(given.field()))))
            }
            None => Err(refusal(format!("`{}` is an indeterminate", given.variables()[0]))),
        }
    }
}
