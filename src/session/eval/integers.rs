//! Whole numbers: ranges, `n mod m`, and a short way through the arithmetic that loops are made of.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Context;
use super::names::Binding;
use crate::arith::Fractions;
use crate::field::Field;
use crate::session::values::{LONGEST_LIST, List, Polynomial, Value};
use crate::syntax::{Cause, Error, Expr, Node, Operand, Result};
use crate::work;

/// Longer numbers take the general way, which checks them against the limits.
const SHORT_BITS: u64 = 4096;

/// About what a number takes as an item of a list.
const ITEM_BYTES: f64 = 400.0;

pub struct Range {
    first: BigInt,
    pub length: usize,
}

impl Range {
    pub fn values(self) -> impl Iterator<Item = Value> {
        (0..self.length).map(move |offset| Polynomial::integer(&self.first + offset).into())
    }
}

impl Context<'_> {
    /// The value of `expr`, if it is plainly a whole number that lives in Q.
    pub(super) fn whole_number(&self, expr: &Expr) -> Option<BigInt> {
        let number = self.small_arithmetic(expr)?;
        let field = self.reading_field();
        (field.is_embedded() && field.degree() == 1 || self.program.is_running() && has_name(expr)).then_some(number)
    }

    /// Sums, products and powers of short integers, typed or named. `None` for anything else.
    pub fn small_arithmetic(&self, expr: &Expr) -> Option<BigInt> {
        // A bit is less than a third of a digit.
        let longest = SHORT_BITS.min(3 * self.env.settings.digits);
        let operand = |operand: &Operand| self.small_arithmetic(&operand.expr);
        match &expr.node {
            Node::Integer(n) => Some(n.clone()),
            Node::Name(name) => match self.binding(name).ok()? {
                Binding::Value(value) => value.downcast::<Polynomial>()?.as_integer().cloned(),
                _ => None,
            },
            Node::Sum(terms) => terms.iter().try_fold(BigInt::zero(), |sum, term| {
                Some(if term.inverse { sum - operand(term)? } else { sum + operand(term)? })
            }),
            Node::Terms(run) => self.small_arithmetic(&run.written_out()),
            Node::Product(factors) => factors.iter().try_fold(BigInt::one(), |product, factor| {
                let next = operand(Some(factor).filter(|factor| !factor.inverse)?)?;
                (product.bits() + next.bits() <= longest).then(|| product * next)
            }),
            Node::Power(parts) => {
                let (base, exponent) = (self.small_arithmetic(&parts[0])?, self.small_arithmetic(&parts[1])?.to_u32()?);
                (base.bits().checked_mul(exponent.into())? <= longest).then(|| base.pow(exponent))
            }
            _ => None,
        }
    }

    /// What a function is given, or a loop runs over: there a typed whole number is an integer, whatever the field.
    pub fn counting_value(&mut self, expr: &Expr) -> Result<Value> {
        match &expr.node {
            _ if let Some(n) = self.small_arithmetic(expr) => Ok(Polynomial::integer(n).into()),
            Node::List(items) => {
                let items = items.iter().map(|item| self.counting_value(item)).collect::<Result<List>>()?;
                Ok(items.within_bounds().map_err(|error| error.at(expr.span))?.into())
            }
            _ if is_typed_integer(expr) => self.over_rationals(|cx| cx.value(expr)),
            _ => self.value(expr),
        }
    }

    pub(super) fn range(&mut self, [from, to]: &[Expr; 2]) -> Result<Range> {
        let (first, last) = (self.integer(from)?, self.integer(to)?);
        let length = (last - &first + 1u8).max(BigInt::zero());
        let Some(length) = length.to_usize().filter(|&length| length <= LONGEST_LIST) else {
            let error = Error::new(format!("a range is limited to {LONGEST_LIST} items"));
            return Err(error.at(from.span.to(to.span)).caused_by(Cause::Limit));
        };
        Ok(Range { first, length })
    }

    pub(super) fn listed(&self, range: Range) -> Result<Value> {
        self.allow_items(range.length, range.first.bits())?;
        Ok(range.values().inspect(|_| work::poll()).collect::<List>().into())
    }

    /// All of a finite field. The coordinates of the n-th element are the digits of n.
    pub(super) fn elements(&self, field: &Field) -> Result<Vec<Value>> {
        let p = field.characteristic().to_usize();
        let size = p.and_then(|p| p.checked_pow(field.degree().try_into().ok()?)).filter(|&size| size <= LONGEST_LIST);
        let (p, size) = p.zip(size).ok_or_else(|| {
            Error::new(format!("a field is listed only up to {LONGEST_LIST} elements")).caused_by(Cause::Limit)
        })?;
        self.allow_items(size, 256 * field.degree() as u64)?;
        let element = |n: usize| {
            let numerators = (0..field.degree() as u32).map(|place| BigInt::from(n / p.pow(place) % p)).collect();
            Polynomial::element(field, field.element(Fractions { numerators, denominator: BigInt::one() })).into()
        };
        Ok((0..size).inspect(|_| work::poll()).map(element).collect())
    }

    pub fn allow_items(&self, count: usize, bits: u64) -> Result<()> {
        self.env.settings.allow_size(count as f64 * (ITEM_BYTES + bits as f64 / 8.0))
    }

    pub(super) fn residue(&mut self, operands: &[Expr; 2]) -> Result<Value> {
        let mut whole = |operand: &Expr| {
            self.integer(operand).map_err(|error| {
                if matches!(&operand.node, Node::Call(_)) && error.hint.is_some() {
                    return error;
                }
                error.hint("`n mod m` is for whole numbers; `rem(f, g)` and `reduce f mod I` give remainders, and `over GF(p)` works modulo p")
            })
        };
        let (n, modulus) = (whole(&operands[0])?, whole(&operands[1])?);
        if !modulus.is_positive() {
            return Err(Error::new("the modulus must be at least 1").at(operands[1].span));
        }
        Ok(Polynomial::integer(n.mod_floor(&modulus)).into())
    }
}

/// Exponents do not count.
fn has_name(expr: &Expr) -> bool {
    match &expr.node {
        Node::Sum(operands) | Node::Product(operands) => operands.iter().any(|operand| has_name(&operand.expr)),
        Node::Terms(run) => !run.names.is_empty(),
        Node::Power(parts) => has_name(&parts[0]),
        node => matches!(node, Node::Name(_)),
    }
}

fn is_typed_integer(expr: &Expr) -> bool {
    match &expr.node {
        Node::Sum(terms) => terms.iter().all(|term| is_typed_integer(&term.expr)),
        Node::Product(factors) => factors.iter().all(|factor| !factor.inverse && is_typed_integer(&factor.expr)),
        Node::Terms(run) => is_typed_integer(&run.written_out()),
        Node::Power(parts) => is_typed_integer(&parts[0]) && matches!(parts[1].node, Node::Integer(_)),
        node => matches!(node, Node::Integer(_)),
    }
}
