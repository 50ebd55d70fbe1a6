//! Sums, products and powers. An expression is first surveyed for its names and operands, which
//! settles its field and variables; then it is expanded there in one pass.
//!
//! Its field is the largest among its values and generators. The field being read in counts too
//! if the expression has no such operand, or has a typed indeterminate and that field is larger.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::Context;
use super::expand::{Expansion, Symbol};
use super::names::Binding;
use crate::field::Field;
use crate::session::ambient::generator_index;
use crate::session::values::{List, Operator, Polynomial, PolynomialRing, Value, common_field};
use crate::syntax::{Cause, Error, Expr, Name, Node, Operand, Result, Span};

#[derive(Default)]
struct Survey<'e> {
    /// Each name with its first place, in the order met.
    names: Vec<(&'e Name, Span, Binding)>,
    positions: FxHashMap<&'e str, usize>,
    /// The values of calls and other operands that are not arithmetic.
    operands: FxHashMap<Span, Value>,
    /// The whole exponents that are not typed numbers.
    exponents: FxHashMap<Span, BigInt>,
    /// For each of the names, whether it stands more than once.
    is_repeated: Vec<bool>,
}

impl<'e> Survey<'e> {
    /// The survey of a part of the expression.
    fn part(&self, expr: &Expr) -> Survey<'e> {
        let mut part = Survey { exponents: self.exponents.clone(), ..Survey::default() };
        self.copy_leaves(expr, &mut part);
        part
    }

    fn copy_leaves(&self, expr: &Expr, part: &mut Survey<'e>) {
        match &expr.node {
            _ if let Some(value) = self.operands.get(&expr.span) => {
                drop(part.operands.insert(expr.span, value.clone()))
            }
            Node::Name(name) if !part.positions.contains_key(name.as_str()) => {
                let (name, _, binding) = &self.names[self.positions[name.as_str()]];
                part.positions.insert(name.as_str(), part.names.len());
                part.names.push((name, expr.span, binding.clone()));
            }
            Node::Sum(operands) | Node::Product(operands) => {
                operands.iter().for_each(|operand| self.copy_leaves(&operand.expr, part))
            }
            Node::Terms(run) => run.leaves().for_each(|leaf| self.copy_leaves(&leaf, part)),
            Node::Power(parts) => self.copy_leaves(&parts[0], part),
            _ => {}
        }
    }

    fn values(&self) -> impl Iterator<Item = (Span, &Value)> {
        let named = self.names.iter().filter_map(|(_, span, binding)| match binding {
            Binding::Value(value) => Some((*span, value)),
            _ => None,
        });
        named.chain(self.operands.iter().map(|(span, value)| (*span, value)))
    }

    /// The value of an operand, if it is not a polynomial.
    fn foreign(&self, leaf: &Expr) -> Option<&Value> {
        let value = match leaf.name().map(|name| &self.names[self.positions[name.as_str()]].2) {
            Some(Binding::Value(value)) => value,
            Some(_) => return None,
            None => self.operands.get(&leaf.span)?,
        };
        value.polynomial().is_none().then_some(value)
    }

    fn holds_foreign(&self, expr: &Expr) -> bool {
        match &expr.node {
            Node::Sum(operands) | Node::Product(operands) => {
                operands.iter().any(|operand| self.holds_foreign(&operand.expr))
            }
            Node::Power(parts) if !self.operands.contains_key(&expr.span) => self.holds_foreign(&parts[0]),
            Node::Terms(run) => run.leaves().any(|leaf| self.foreign(&leaf).is_some()),
            _ => self.foreign(expr).is_some(),
        }
    }
}

impl Context<'_> {
    pub(super) fn arithmetic(&mut self, expr: &Expr) -> Result<Value> {
        let mut survey = Survey::default();
        self.survey(expr, &mut survey)?;
        if survey.values().any(|(_, value)| value.polynomial().is_none()) {
            return self.combine(expr, &survey);
        }
        for ((name, span, binding), _) in survey.names.iter().zip(&survey.is_repeated).filter(|(_, again)| !**again) {
            self.note_not_called(name, *span, binding);
        }
        self.polynomial_arithmetic(expr, &survey)
    }

    fn polynomial_arithmetic(&mut self, expr: &Expr, survey: &Survey) -> Result<Value> {
        let ring = self.ring_for(survey)?;
        let import = |value: &Value| ring.import(&value.polynomial().expect("checked above"), &self.env);
        let generators = ring.field.letters();
        let mut symbols = FxHashMap::default();
        for (name, span, binding) in &survey.names {
            let symbol = match binding {
                Binding::Value(value) => Symbol::Value(import(value).map_err(|error| error.at(*span))?),
                Binding::Generator(index) => Symbol::Letter(*index),
                Binding::Indeterminate => {
                    let variable = ring.position(name).map(|position| generators + position);
                    Symbol::Letter(
                        variable.or(generator_index(&ring.field, name)).expect("the ring was made for these names"),
                    )
                }
            };
            symbols.insert(name.as_str(), symbol);
        }
        let operands =
            survey.operands.iter().map(|(span, value)| Ok((*span, import(value)?))).collect::<Result<_>>()?;
        let bounded = self.bounded(&ring.field);
        let terms =
            Expansion { env: &self.env, bounded, symbols, operands, exponents: &survey.exponents }.expand(expr)?;
        Ok(ring.export(terms).into())
    }

    /// Exponents are read over Q, whatever the field.
    fn survey<'e>(&mut self, expr: &'e Expr, survey: &mut Survey<'e>) -> Result<()> {
        match &expr.node {
            Node::Integer(_) => {}
            Node::Name(name) => self.survey_name(name, expr.span, false, survey)?,
            Node::Terms(run) => {
                run.names.iter().try_for_each(|word| self.survey_name(&word.name, word.span, true, survey))?
            }
            Node::Sum(operands) | Node::Product(operands) => {
                operands.iter().try_for_each(|operand| self.survey(&operand.expr, survey))?
            }
            Node::Power(parts) if matches!(parts[1].node, Node::Integer(_)) => self.survey(&parts[0], survey)?,
            Node::Power(parts) => {
                let [base, exponent] = &**parts;
                let number = self.rational(exponent).map_err(|error| match error.hint {
                    None => error.hint("an exponent is a whole number or a fraction"),
                    Some(_) => error,
                })?;
                if number.is_integer() {
                    survey.exponents.insert(exponent.span, number.to_integer());
                    return self.survey(base, survey);
                }
                let power = self.fractional_power(base, &number).map_err(|error| error.at(expr.span))?;
                survey.operands.insert(expr.span, power.into());
            }
            node => {
                let value = self.value(expr)?;
                if let Node::Call(call) = node
                    && value.kind() == "factorization"
                {
                    let error = Error::new("arithmetic would multiply this factorization out again").at(expr.span);
                    return Err(
                        error.hint(format!("put a space after `{}`, or the whole argument in its brackets", call.name))
                    );
                }
                survey.operands.insert(expr.span, value);
            }
        }
        Ok(())
    }

    fn survey_name<'e>(
        &mut self,
        name: &'e Name,
        span: Span,
        is_repeated: bool,
        survey: &mut Survey<'e>,
    ) -> Result<()> {
        if let Some(&position) = survey.positions.get(name.as_str()) {
            survey.is_repeated[position] = true;
            return Ok(());
        }
        survey.positions.insert(name, survey.names.len());
        survey.is_repeated.push(is_repeated);
        let binding = self.short_form(name)?.map_or_else(|| self.binding(name), |term| Ok(Binding::Value(term)));
        survey.names.push((name, span, binding.map_err(|error| error.at(span))?));
        Ok(())
    }

    fn ring_for(&mut self, survey: &Survey) -> Result<PolynomialRing> {
        let reading = self.reading_field().clone();
        let mut values: Vec<_> =
            survey.values().filter_map(|(span, value)| Some((span, value.polynomial()?))).collect();
        values.sort_by_key(|(span, _)| span.start());
        let has_generator = survey.names.iter().any(|(.., binding)| matches!(binding, Binding::Generator(_)));
        let mut field = has_generator.then(|| reading.clone());
        for (span, value) in values.iter().filter(|(_, value)| !value.is_integer()) {
            field = Some(
                common_field(field.as_ref().unwrap_or(value.field()), value.field(), &self.env)
                    .map_err(|error| error.at(*span))?,
            );
        }
        let typed: Vec<_> =
            survey.names.iter().filter(|(.., binding)| matches!(binding, Binding::Indeterminate)).collect();
        let field = match field {
            Some(field) if !typed.is_empty() && field.radical().is_some() && reading.radical().is_some() => {
                common_field(&reading, &field, &self.env)?
            }
            Some(field) if typed.is_empty() || !reading.contains(&field) => field,
            None if typed.is_empty() && !values.is_empty() && (reading.is_modular() || self.program.is_running()) => {
                Field::rationals()
            }
            _ => reading,
        };
        self.env.settings.allow_variables(typed.len())?;
        for (name, span, _) in typed.iter().filter(|(name, ..)| generator_index(&field, name).is_none()) {
            self.introduce(name, |other| survey.positions.contains_key(other)).map_err(|error| error.at(*span))?;
        }
        let held = values.iter().flat_map(|(_, value)| value.variables());
        let ring = PolynomialRing::with_sorted(field, typed.iter().map(|(name, ..)| *name).chain(held).cloned());
        self.env.settings.allow_variables(ring.variables.len())?;
        Ok(ring)
    }

    /// Arithmetic in which some operand, such as an ideal, says for itself what the operators mean.
    fn combine(&mut self, expr: &Expr, survey: &Survey) -> Result<Value> {
        let (operands, operators): (&[Operand], _) = match &expr.node {
            // What has been worked out once is not worked out again: it may print, or be costly.
            _ if let Some(value) = survey.operands.get(&expr.span) => return Ok(value.clone()),
            _ if !survey.holds_foreign(expr) => return self.polynomial_arithmetic(expr, &survey.part(expr)),
            Node::Terms(run) => return self.combine(&run.written_out(), survey),
            Node::Sum(terms) => (terms, [Operator::Add, Operator::Subtract]),
            Node::Product(factors) => (factors, [Operator::Multiply, Operator::Divide]),
            Node::Power(parts) => {
                let known = survey.exponents.get(&parts[1].span).cloned();
                let exponent = Polynomial::integer(known.map_or_else(|| self.integer(&parts[1]), Ok)?);
                let base = self.combine(&parts[0], survey)?;
                return self.operate(&base, Operator::Power, &exponent.into());
            }
            _ => return Ok(survey.foreign(expr).expect("this leaf is foreign").clone()),
        };
        let mut result = self.combine(&operands[0].expr, survey)?;
        if operands[0].inverse {
            result = self.operate(&Polynomial::integer(-1).into(), Operator::Multiply, &result)?;
        }
        for operand in &operands[1..] {
            let next = self.combine(&operand.expr, survey)?;
            let span = operands[0].expr.span.to(operand.expr.span);
            result = self
                .operate(&result, operators[usize::from(operand.inverse)], &next)
                .map_err(|error| error.at(span))?;
        }
        Ok(result)
    }

    /// For operands that are not both polynomials.
    pub fn operate(&mut self, left: &Value, operator: Operator, right: &Value) -> Result<Value> {
        if let Some(result) = self.operate_on_lists(left, operator, right) {
            return result;
        }
        let commutes = matches!(operator, Operator::Add | Operator::Multiply);
        let result = left
            .operate(&self.env, operator, right)
            .or_else(|| commutes.then(|| right.operate(&self.env, operator, left))?);
        result.unwrap_or_else(|| {
            let (left, right) = (left.a_kind(), right.a_kind());
            let message = match operator {
                Operator::Add => format!("cannot add {left} and {right}"),
                Operator::Subtract => format!("cannot subtract {right} from {left}"),
                Operator::Multiply => format!("cannot multiply {left} by {right}"),
                Operator::Divide => format!("cannot divide {left} by {right}"),
                Operator::Power => format!("cannot raise {left} to a power"),
            };
            Err(Error::new(message).caused_by(Cause::Operands))
        })
    }

    /// A list is a matrix if it holds rows, and may be a map as it is printed. Otherwise `+` joins it to another.
    fn operate_on_lists(&mut self, left: &Value, operator: Operator, right: &Value) -> Option<Result<Value>> {
        if let Some(result) = self.operate_on_matrices(left, operator, right) {
            return Some(result);
        }
        let is_list = |value: &Value| matches!(value.kind(), "list" | "roots");
        match operator {
            Operator::Add if is_list(left) && is_list(right) => {
                let first = left.downcast::<List>().cloned().or_else(|| Some(left.items()?.into_iter().collect()))?;
                let joined = first.joined(right.items()?);
                Some(joined.and_then(|list| self.allow_items(list.len(), 0).map(|()| list.into())))
            }
            Operator::Multiply | Operator::Power if is_list(left) || is_list(right) => {
                self.operate_on_maps(left, operator, right)
            }
            _ => None,
        }
    }
}
