//! Sums, products and powers. An expression is first surveyed for its names and operands, which
//! settles its field and variables; then it is expanded there in one pass.
//!
//! Its field is the largest among its values and generators. The field being read in counts too
//! if the expression has no such operand, or has a typed indeterminate and that field is larger.

use rustc_hash::FxHashMap;

use super::Context;
use super::expand::{Expansion, Symbol};
use super::growth::Bounded;
use super::names::Binding;
use crate::field::Field;
use crate::poly::Sparse;
use crate::render::{count, enumerate};
use crate::session::ambient::generator_index;
use crate::session::values::{Operator, Polynomial, PolynomialRing, Value, common_field};
use crate::syntax::{Error, Expr, Name, Node, Operand, Relation, Result, Span};

#[derive(Default)]
struct Survey<'e> {
    /// Each name with its first place, in the order met.
    names: Vec<(&'e Name, Span, Binding)>,
    positions: FxHashMap<&'e str, usize>,
    /// The values of calls and other operands that are not arithmetic.
    operands: FxHashMap<Span, Value>,
}

impl Survey<'_> {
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
            Node::Power(parts) => self.holds_foreign(&parts[0]),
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
        let ring = self.ring_for(&survey)?;
        let import = |value: &Value| ring.import(&value.polynomial().expect("checked above"), &self.env);
        let generators = ring.field.variables();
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
        let bounded = Bounded { field: &ring.field, settings: self.env.settings };
        let terms = Expansion { cx: self, bounded, symbols, operands }.expand(expr)?;
        Ok(ring.export(terms).into())
    }

    /// Exponents are left out: they are integers, whatever the field.
    fn survey<'e>(&mut self, expr: &'e Expr, survey: &mut Survey<'e>) -> Result<()> {
        match &expr.node {
            Node::Integer(_) => {}
            Node::Name(name) if survey.positions.contains_key(name.as_str()) => {}
            Node::Name(name) => {
                survey.positions.insert(name, survey.names.len());
                let binding =
                    self.short_form(name)?.map_or_else(|| self.binding(name), |term| Ok(Binding::Value(term)));
                survey.names.push((name, expr.span, binding.map_err(|error| error.at(expr.span))?));
            }
            Node::Sum(operands) | Node::Product(operands) => {
                operands.iter().try_for_each(|operand| self.survey(&operand.expr, survey))?
            }
            Node::Power(parts) => self.survey(&parts[0], survey)?,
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
            Some(field) if typed.is_empty() || !reading.contains(&field) => field,
            None if typed.is_empty() && !values.is_empty() && reading.is_finite() => Field::rationals(),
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
            _ if !survey.holds_foreign(expr) => return self.value(expr),
            Node::Sum(terms) => (terms, [Operator::Add, Operator::Subtract]),
            Node::Product(factors) => (factors, [Operator::Multiply, Operator::Divide]),
            Node::Power(parts) => {
                let (base, exponent) =
                    (self.combine(&parts[0], survey)?, Polynomial::integer(self.integer(&parts[1])?));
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

    fn operate(&mut self, left: &Value, operator: Operator, right: &Value) -> Result<Value> {
        let commutes = matches!(operator, Operator::Add | Operator::Multiply);
        let result = left
            .operate(&self.env, operator, right)
            .or_else(|| commutes.then(|| right.operate(&self.env, operator, left))?);
        result.unwrap_or_else(|| {
            let (left, right) = (left.a_kind(), right.a_kind());
            Err(Error::new(match operator {
                Operator::Add => format!("cannot add {left} and {right}"),
                Operator::Subtract => format!("cannot subtract {right} from {left}"),
                Operator::Multiply => format!("cannot multiply {left} by {right}"),
                Operator::Divide => format!("cannot divide {left} by {right}"),
                Operator::Power => format!("cannot raise {left} to a power"),
            }))
        })
    }

    /// `f(r, s)`, with a value for each variable in order, or `f(y = r)`.
    pub fn substitute(&mut self, f: &Polynomial, args: &[Expr]) -> Result<Polynomial> {
        let mut pairs = Vec::new();
        for (index, arg) in args.iter().enumerate() {
            let (name, image) = match &arg.node {
                Node::Relation(Relation::Equation, sides) => (self.variable(&sides[0], f.variables())?, &sides[1]),
                _ if args.len() == f.variables().len() => (f.variables()[index].clone(), arg),
                _ => return Err(wrong_count(f, args.len())),
            };
            if pairs.iter().any(|(earlier, _)| *earlier == name) {
                return Err(Error::new(format!("`{name}` is given two values")).at(arg.span));
            }
            pairs.push((name, self.image_for(f, image)?));
        }
        if pairs.is_empty() { Err(wrong_count(f, 0)) } else { self.replace(f, &pairs) }
    }

    /// What is put into `f`, read over its field where that makes sense.
    pub fn image_for(&mut self, f: &Polynomial, image: &Expr) -> Result<Polynomial> {
        let value = self.value_beside(image, f)?;
        value.polynomial().ok_or_else(|| Error::new(format!("cannot substitute {}", value.a_kind())).at(image.span))
    }

    /// `f` with each named variable replaced, all at once.
    pub fn replace(&self, f: &Polynomial, pairs: &[(Name, Polynomial)]) -> Result<Polynomial> {
        let image = |(i, name): (usize, &Name)| match pairs.iter().find(|(replaced, _)| replaced == name) {
            Some((_, image)) => image.clone(),
            None => f.ring().export(Sparse::variable(f.field(), i)),
        };
        let images: Vec<_> = f.variables().iter().enumerate().map(image).collect();
        let coefficients = Polynomial::element(f.field(), crate::arith::Ring::one(f.field()));
        let ring = PolynomialRing::containing(images.iter().chain([&coefficients]), &self.env)?;
        common_field(f.field(), &ring.field, &self.env)?;
        let bounded = Bounded { field: &ring.field, settings: self.env.settings };
        Ok(ring.export(bounded.compose(f.terms(), &ring.import_all(&images, &self.env)?)?))
    }
}

fn wrong_count(f: &Polynomial, given: usize) -> Error {
    match f.variables() {
        [] => Error::new("this value is a constant, so it is unclear whether the bracket substitutes or multiplies")
            .hint("write `*` before the bracket to multiply, or name the variable, as in `f(y = 2)`"),
        names => Error::new(format!(
            "this polynomial in {} takes {}, not {given}",
            enumerate(names, "and"),
            count(names.len(), "value")
        ))
        .hint(format!("name a variable to replace it alone, as in `f({} = 2)`, or write `*` to multiply", names[0])),
    }
}
