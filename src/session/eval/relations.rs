//! `==`, `!=` and `in`.

use super::Context;
use crate::field::Field;
use crate::session::commands;
use crate::session::values::{Object, PolynomialRing, Value};
use crate::syntax::{Error, Expr, Node, Relation, Result, Span};

impl Context<'_> {
    pub(super) fn relation(&mut self, relation: Relation, sides: &[Expr; 2]) -> Result<bool> {
        match relation {
            Relation::Equal | Relation::Unequal => {
                let [left, right] = self.sides(sides)?;
                Ok(self.equal(&left, &right)? == (relation == Relation::Equal))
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
                self.is_in(&sides[0], &set, sides[1].span)
            }
            Relation::Equation => Err(Error::new("an equation has no value here").hint("`==` compares two values")),
        }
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
        let is_rational = other.polynomial().is_some_and(|f| !f.field().is_finite() && !f.is_integer());
        if is_rational && self.reading_field().is_finite() {
            self.note(format!("worked out in characteristic 0, not in `{}`", self.env.name_of(self.reading_field())));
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

    fn holds_generator(&self, expr: &Expr) -> bool {
        has_leaf(expr, &|leaf| {
            leaf.name().is_some_and(|name| matches!(self.binding(name), Ok(super::names::Binding::Generator(_))))
        })
    }

    pub fn equal(&mut self, left: &Value, right: &Value) -> Result<bool> {
        if let Some(verdict) = left.equals(&self.env, right).or_else(|| right.equals(&self.env, left)) {
            return verdict;
        }
        if let (Some(left), Some(right)) = (left.polynomial(), right.polynomial()) {
            let ring = PolynomialRing::containing([&left, &right], &self.env)?;
            return Ok(ring.import(&left, &self.env)? == ring.import(&right, &self.env)?);
        }
        let Some((lefts, rights)) = left.items().zip(right.items()) else {
            return Err(Error::new(format!("cannot compare {} with {}", left.a_kind(), right.a_kind())));
        };
        lefts.iter().zip(&rights).try_fold(lefts.len() == rights.len(), |same, (a, b)| Ok(same && self.equal(a, b)?))
    }

    /// The element is read in the ring of the set.
    fn is_in(&mut self, element: &Expr, set: &Value, place: Span) -> Result<bool> {
        if let Some(ideal) = set.ideal() {
            let other = self.within(&ideal.ring, |cx| cx.ideal(element))?;
            return ideal.includes(&other, &self.env);
        }
        if let Some(field) = set.downcast::<Field>() {
            let moved = self.polynomial(element)?.moved_to(field, &self.env);
            return Ok(moved.is_ok_and(|moved| moved.constant().is_some()));
        }
        let refusal = || Error::new(format!("nothing can be `in` {}", set.a_kind())).at(place);
        let items = set.items().ok_or_else(refusal)?;
        let element = self.value_beside(element, &**set)?;
        items.iter().try_fold(false, |found, item| Ok(found || self.equal(&element, item)?))
    }
}

/// Whether a name, call or other operand that is not a number passes `test`.
fn has_leaf(expr: &Expr, test: &dyn Fn(&Expr) -> bool) -> bool {
    match &expr.node {
        Node::Integer(_) => false,
        Node::Sum(operands) | Node::Product(operands) => operands.iter().any(|operand| has_leaf(&operand.expr, test)),
        Node::Power(parts) => has_leaf(&parts[0], test),
        Node::List(items) | Node::Ideal(items) => items.iter().any(|item| has_leaf(item, test)),
        _ => test(expr),
    }
}
