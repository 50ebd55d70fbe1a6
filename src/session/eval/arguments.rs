//! Evaluating an argument to the kind of value that a command needs, with errors that point at it.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Context;
use super::names::Binding;
use crate::field::Field;
use crate::session::ambient::role;
use crate::session::values::{Polynomial, PolynomialRing, Truth, Value};
use crate::syntax::{Call, Error, Expr, Name, Node, Result};

impl Context<'_> {
    /// Evaluates `expr` and converts it, or says that it is not `wanted`, as in "a matrix".
    pub fn expect<T>(&mut self, expr: &Expr, wanted: &str, convert: impl FnOnce(&Value) -> Option<T>) -> Result<T> {
        let value = self.value(expr)?;
        convert(&value).ok_or_else(|| value.instead_of(wanted).at(expr.span))
    }

    pub fn polynomial(&mut self, expr: &Expr) -> Result<Polynomial> {
        let value = self.value(expr)?;
        self.polynomial_in(&value, expr)
    }

    /// The same, for the `value` that `expr` has already given.
    pub fn polynomial_in(&mut self, value: &Value, expr: &Expr) -> Result<Polynomial> {
        let f = value.polynomial().ok_or_else(|| value.instead_of("a polynomial").at(expr.span))?;
        if f.number().is_none() {
            self.note_worked_over(f.field());
        }
        Ok(f)
    }

    /// For a command that expects an unknown in its argument.
    pub fn polynomial_in_unknown(&mut self, expr: &Expr) -> Result<Polynomial> {
        self.polynomial(expr).inspect(|f| self.note_generator(expr, f))
    }

    pub fn polynomials(&mut self, exprs: &[Expr]) -> Result<Vec<Polynomial>> {
        exprs.iter().map(|expr| self.polynomial(expr)).collect()
    }

    /// The only argument of `call`, or `_` if it has none.
    pub fn argument_or_last(&mut self, call: &Call) -> Result<Value> {
        match call.args.first() {
            Some(argument) => self.value(argument),
            None => self.env.last.clone().ok_or_else(|| Error::new("there is no result yet")),
        }
    }

    /// An argument of `call`, moved to the field of its `over` clause if it has one.
    pub fn polynomial_over(&mut self, expr: &Expr, call: &Call) -> Result<Polynomial> {
        let Some(over) = call.clause_value("over") else { return self.polynomial_in_unknown(expr) };
        let field = self.field(over)?;
        let given = self.within(&PolynomialRing::over(&field), |cx| cx.polynomial_in_unknown(expr))?;
        self.moved_over(&given, &field, expr)
    }

    /// The polynomial that `expr` has `given`, moved to the `field` of an `over` clause.
    pub fn moved_over(&self, given: &Polynomial, field: &Field, expr: &Expr) -> Result<Polynomial> {
        let given = given.reduced_for(field).map_err(|error| error.at(expr.span))?;
        let moved = given.moved_to(field, &self.env).map_err(|error| error.at(expr.span))?;
        if let ([name], []) = (given.variables(), moved.variables()) {
            let (role, applied) = (role(field, name), expr.name().map_or("f", Name::as_str));
            let error = Error::new(format!("`{name}` is the variable of this polynomial, but a {role} of the field"));
            return Err(error.at(expr.span).hint(format!("rename the variable, as in `{applied}(y)`")));
        }
        Ok(moved)
    }

    pub fn truth(&mut self, expr: &Expr) -> Result<bool> {
        self.expect(expr, "`true` or `false`", |value| Some(value.downcast::<Truth>()?.0))
    }

    /// Read over Q whatever the current field is.
    pub fn rational(&mut self, expr: &Expr) -> Result<BigRational> {
        if let Some(n) = self.small_arithmetic(expr) {
            return Ok(n.into());
        }
        let number = self.over_rationals(|cx| cx.polynomial(expr))?;
        self.rational_in(&number).map_err(|error| error.at(expr.span))
    }

    fn rational_in(&self, number: &Polynomial) -> Result<BigRational> {
        number.rational().ok_or_else(|| {
            if number.constant().is_none() || !number.field().is_modular() {
                return Error::new(format!("expected a number, found `{}`", number.as_str()));
            }
            Error::new(format!("expected a number, found an element of {}", self.env.name_of(number.field())))
                .hint("name the number while Q is current, so that it is not reduced")
        })
    }

    /// Read over Q whatever the current field is.
    pub fn integer(&mut self, expr: &Expr) -> Result<BigInt> {
        whole(self.rational(expr)?).map_err(|error| error.at(expr.span))
    }

    /// The same, for the `number` that `expr` has already given. If a finite field has reduced that, `expr` is read again.
    pub fn integer_in(&mut self, number: &Polynomial, expr: &Expr) -> Result<BigInt> {
        if number.rational().is_none() && number.field().is_modular() {
            return self.integer(expr);
        }
        self.rational_in(number).and_then(whole).map_err(|error| error.at(expr.span))
    }

    /// For an argument that may be a number or something else. Only arithmetic on numbers is read over Q.
    pub fn number_or_value(&mut self, expr: &Expr) -> Result<Value> {
        if self.is_arithmetic_on_numbers(expr) { self.over_rationals(|cx| cx.value(expr)) } else { self.value(expr) }
    }

    fn is_arithmetic_on_numbers(&self, expr: &Expr) -> bool {
        match &expr.node {
            Node::Integer(_) => true,
            Node::Name(name) => match self.binding(name) {
                Ok(Binding::Value(value)) => value.polynomial().is_some_and(|f| f.variables().is_empty()),
                _ => false,
            },
            Node::Sum(operands) | Node::Product(operands) => {
                operands.iter().all(|operand| self.is_arithmetic_on_numbers(&operand.expr))
            }
            Node::Terms(run) => run.leaves().all(|leaf| self.is_arithmetic_on_numbers(&leaf)),
            Node::Power(parts) => self.is_arithmetic_on_numbers(&parts[0]),
            _ => false,
        }
    }

    /// The name of an indeterminate. A variable of `of` is taken as such whatever else its name means.
    pub fn variable(&mut self, expr: &Expr, of: &[Name]) -> Result<Name> {
        match expr.name() {
            Some(name) if of.contains(name) => Ok(name.clone()),
            Some(name) if role(self.reading_field(), name) == "parameter" && self.env.local(name).is_none() => {
                let error = Error::new(format!("expected an indeterminate, but `{name}` is a parameter"));
                Err(error.at(expr.span).hint("it belongs to the coefficients; `subst` and `diff` take a parameter"))
            }
            _ => self.expect(expr, "an indeterminate", |value| value.polynomial()?.as_variable()),
        }
    }

    pub fn quoted<'e>(&self, expr: &'e Expr) -> Result<&'e str> {
        match &expr.node {
            Node::Quoted(text) => Ok(text),
            _ => Err(Error::new("expected the name of a file, in quotation marks").at(expr.span)),
        }
    }
}

fn whole(number: BigRational) -> Result<BigInt> {
    if !number.is_integer() {
        return Err(Error::new(format!("expected a whole number, found `{number}`")));
    }
    Ok(number.to_integer())
}
