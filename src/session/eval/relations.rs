//! Comparisons, and `in`.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::Context;
use crate::field::Field;
use crate::render::Text;
use crate::session::commands;
use crate::session::values::group::GaloisGroup;
use crate::session::values::{Ideal, Object, Polynomial, PolynomialRing, Truth, Value, reasons};
use crate::syntax::{Call, Cause, Error, Expr, Node, Relation, Result, Span};

const EQUALITY: &str = "The values were written in one field that holds them all, where each has just one normal form, and those forms were compared. Two ideals are equal when the generators of each leave 0 by a Groebner basis of the other.";
const RADICAL: &str = "A power of `f` lies in an ideal exactly when the ideal and `1 - t*f`, for a new variable `t`, generate the unit ideal (Rabinowitsch). That was read off a proved Groebner basis.";
const ORDER: &str = "Both sides are real. Their difference was computed exactly, and unless it is 0, ball arithmetic enclosed it in an interval that lies on one side of 0.";

impl Context<'_> {
    pub(super) fn relation(&mut self, relation: Relation, sides: &[Expr; 2]) -> Result<Value> {
        let holds = match relation {
            Relation::Equal | Relation::Unequal => {
                let is_equal = match self.whole_sides(sides) {
                    Some((left, right)) => left == right,
                    None => self.sides(sides).and_then(|[left, right]| self.equal(&left, &right))?,
                };
                Ok(is_equal == (relation == Relation::Equal))
            }
            Relation::Less => self.compare(sides).map(Ordering::is_lt),
            Relation::AtMost => self.compare(sides).map(Ordering::is_le),
            Relation::Greater => self.compare(sides).map(Ordering::is_gt),
            Relation::AtLeast => self.compare(sides).map(Ordering::is_ge),
            Relation::In
                if let Node::Call(call) = &sides[1].node
                    && call.name == "radical"
                    && call.clauses.is_empty() =>
            {
                return self.is_in_radical(&sides[0], call);
            }
            Relation::In => {
                let set = self.value(&sides[1])?;
                if let Node::Call(call) = &sides[0].node
                    && set.downcast::<Field>().is_some()
                    && commands::find(call.name)
                        .is_some_and(|command| command.clauses.iter().any(|(word, _)| *word == "over"))
                {
                    let error = Error::new("it is ambiguous whether `in` chooses the field or tests membership");
                    return Err(
                        error.hint(format!("write `{} … over K`, or name the result and then test it", call.name))
                    );
                }
                if let Some(ideal) = set.ideal() {
                    return self.is_in_ideal(&sides[0], ideal);
                }
                self.is_in(&sides[0], &set, sides[1].span)
            }
            Relation::Equation => Err(Error::new("an equation has no value here").hint("`==` compares two values")),
        };
        let reason = match relation {
            Relation::Equal | Relation::Unequal | Relation::In => EQUALITY,
            _ => ORDER,
        };
        Ok(Value::from(Truth(holds?)).because(move |_| Text::new().prose(reason)))
    }

    /// The two integers that are compared, if it is plain that they are integers.
    fn whole_sides(&self, [left, right]: &[Expr; 2]) -> Option<(BigInt, BigInt)> {
        Some((self.whole_number(left)?, self.small_arithmetic(right)?))
    }

    /// A side that is typed out is read beside the other one: `degree f == 7` compares integers
    /// even when GF(5) is current.
    pub fn sides(&mut self, [left, right]: &[Expr; 2]) -> Result<[Value; 2]> {
        if self.is_typed_out(left) && !self.is_typed_out(right) {
            let right = self.value(right)?;
            return Ok([self.value_beside(left, &*right)?, right]);
        }
        let left = self.value(left)?;
        let right = if self.is_typed_out(right) { self.value_beside(right, &*left)? } else { self.value(right)? };
        Ok([left, right])
    }

    pub(super) fn value_beside(&mut self, expr: &Expr, other: &dyn Object) -> Result<Value> {
        if other.polynomial().is_some_and(|f| !f.field().is_modular() && !f.is_integer()) {
            self.note_characteristic_zero();
        }
        let is_foreign = |field: &&Field| !self.reading_field().contains(field) && !self.holds_generator(expr);
        match other.ideal().map(|ideal| ideal.ring).or(other.field().filter(is_foreign).map(PolynomialRing::over)) {
            Some(ring) => self.within(&ring, |cx| cx.value(expr)),
            None => self.value(expr),
        }
    }

    /// Whether `expr` is made of numbers, generators and indeterminates alone.
    fn is_typed_out(&self, expr: &Expr) -> bool {
        !has_leaf(expr, &|leaf| leaf.name().is_none_or(|name| self.env.get(name).is_some()))
    }

    pub(super) fn holds_generator(&self, expr: &Expr) -> bool {
        has_leaf(expr, &|leaf| {
            leaf.name().is_some_and(|name| matches!(self.binding(name), Ok(super::names::Binding::Generator(_))))
        })
    }

    pub fn equal(&mut self, left: &Value, right: &Value) -> Result<bool> {
        if let Some(verdict) = left.equals(&self.env, right).or_else(|| right.equals(&self.env, left)) {
            return verdict;
        }
        if let (Some(left), Some(right)) = (left.polynomial(), right.polynomial()) {
            if let Some((left, right)) = left.as_integer().zip(right.as_integer()) {
                return Ok(left == right);
            }
            let ring = PolynomialRing::containing([&left, &right], &self.env)?;
            return Ok(ring.import(&left, &self.env)? == ring.import(&right, &self.env)?);
        }
        let Some((lefts, rights)) = left.items().zip(right.items()) else {
            return Err(Error::new(format!("cannot compare {} with {}", left.a_kind(), right.a_kind())));
        };
        lefts.iter().zip(&rights).try_fold(lefts.len() == rights.len(), |same, (a, b)| Ok(same && self.equal(a, b)?))
    }

    /// The element is read in the ring of the ideal.
    fn is_in_ideal(&mut self, element: &Expr, ideal: Ideal) -> Result<Value> {
        self.note_worked_over(&ideal.ring.field);
        let other = self.within(&ideal.ring, |cx| cx.ideal(element))?;
        let holds = Truth(ideal.includes(&other, &self.env)?);
        Ok(Value::from(holds).because(move |env| reasons::membership(&other, &ideal, env)))
    }

    fn is_in_radical(&mut self, element: &Expr, call: &Call) -> Result<Value> {
        self.check_call(call)?;
        let ideal = self.ideal_of(&call.args)?;
        if ideal.engine().extent().is_none_or(|extent| extent.dimension == 0) {
            let radical = ideal.within_dimension(call.name, &self.env, crate::ideal::Ideal::any_radical)?;
            return self.is_in_ideal(element, ideal.sibling(radical));
        }
        let other = self.within(&ideal.ring, |cx| cx.ideal(element))?;
        let (ideal, other) = ideal.beside(&other, &self.env)?;
        let holds = Truth(other.generators().iter().all(|f| ideal.engine().radical_contains(f)));
        Ok(Value::from(holds).because(|_| Text::new().prose(RADICAL)))
    }

    fn is_in(&mut self, element: &Expr, set: &Value, place: Span) -> Result<bool> {
        if let Some(field) = set.downcast::<Field>() {
            let element = self.expect(element, "a polynomial", |value| value.polynomial())?;
            let has_radical = |f: &Polynomial| f.number().is_some_and(|number| !number.value.is_scalar());
            return match element.moved_to(field, &self.env) {
                // Either answer would be a guess.
                Err(error) if error.cause == Cause::Limit || has_radical(&element) && !field.is_embedded() => {
                    Err(error)
                }
                Err(error)
                    if field.radical().is_some() && element.constant().is_some() && element.number().is_none() =>
                {
                    Err(error)
                }
                moved => Ok(moved.is_ok_and(|moved| moved.constant().is_some())),
            };
        }
        if let Some(group) = set.downcast::<GaloisGroup>() {
            let permutation = self.expect(element, "a permutation", |value| value.downcast().cloned())?;
            return Ok(group.member(&permutation).is_some());
        }
        let refusal = || Error::new(format!("nothing can be `in` {}", set.a_kind())).at(place);
        let items = set.items().ok_or_else(refusal)?;
        let element = self.value_beside(element, &**set)?;
        items.iter().try_fold(false, |found, item| Ok(found || self.equal(&element, item)?))
    }
}

pub fn has_call(expr: &Expr) -> bool {
    has_leaf(expr, &|leaf| leaf.name().is_none())
}

/// Whether a name, call or other operand that is not a number passes `test`.
fn has_leaf(expr: &Expr, test: &dyn Fn(&Expr) -> bool) -> bool {
    match &expr.node {
        Node::Integer(_) => false,
        Node::Sum(operands) | Node::Product(operands) => operands.iter().any(|operand| has_leaf(&operand.expr, test)),
        Node::Terms(run) => run.leaves().any(|leaf| test(&leaf)),
        Node::Power(parts) => has_leaf(&parts[0], test),
        Node::List(items) | Node::Ideal(items) => items.iter().any(|item| has_leaf(item, test)),
        _ => test(expr),
    }
}
