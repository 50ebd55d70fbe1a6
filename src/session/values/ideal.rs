//! Ideals as values.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use serde_json::{Value as Json, json};

use super::{Object, Operator, Polynomial, PolynomialRing, Value, common_field};
use crate::field::{Element, Field};
use crate::ideal::{self, QuotientError};
use crate::poly::{OrderKind, Sparse};
use crate::render::{Text, count, notation};
use crate::session::ambient::{Ambient, generator_index};
use crate::session::settings::over_limit;
use crate::syntax::{Error, Name, Result};
use crate::work;

/// What a term costs, at the least.
const TERM_BYTES: f64 = 100.0;

/// An ideal with names for its variables, and the order it is seen in. Clones share their bases.
#[derive(Clone)]
pub struct Ideal {
    pub ring: PolynomialRing,
    pub order: OrderKind,
    shared: ideal::Ideal,
}

impl Ideal {
    pub fn new(ring: PolynomialRing, generators: Vec<Sparse<Element>>, order: OrderKind) -> Ideal {
        Ideal { shared: ideal::Ideal::new(&ring.field, ring.variables.len(), generators), ring, order }
    }

    /// Another ideal of the same ring, in the same order.
    pub fn sibling(&self, shared: ideal::Ideal) -> Ideal {
        Ideal { shared, ..self.clone() }
    }

    pub fn with_order(&self, order: OrderKind) -> Ideal {
        Ideal { order, ..self.clone() }
    }

    pub fn generators(&self) -> &[Sparse<Element>] {
        self.shared.generators()
    }

    /// Reduced, monic and ascending.
    pub fn basis(&self) -> &[Sparse<Element>] {
        self.shared.basis(self.order)
    }

    pub fn engine(&self) -> &ideal::Ideal {
        &self.shared
    }

    /// The same generators in a ring that also holds `others`, whose new variables come last.
    pub fn extended_to(&self, others: &[Polynomial], env: &Ambient) -> Result<Ideal> {
        let mut ring = self.ring.clone();
        for f in others.iter().filter(|f| !f.is_integer()) {
            if f.moved_to(&ring.field, env).is_err() {
                ring.field = common_field(&ring.field, f.field(), env)?;
            }
            let new: Vec<_> = f.variables().iter().filter(|name| ring.position(name).is_none()).cloned().collect();
            ring.variables.extend(new);
        }
        if ring.field != self.ring.field
            && let Some(name) = self.ring.variables.iter().find(|name| generator_index(&ring.field, name).is_some())
        {
            let letter = env.describe_letter(&ring.field, name);
            return Err(Error::new(format!("`{name}` is a variable of the ideal, but {letter}")));
        }
        ring.variables.retain(|name| generator_index(&ring.field, name).is_none());
        if !ring.field.contains(&self.ring.field) {
            let own: Vec<_> = self.generators().iter().map(|f| self.ring.export(f.clone())).collect();
            let generators = ring.import_all(&own, env)?;
            return Ok(Ideal::new(ring, generators, self.order));
        }
        Ok(Ideal { shared: self.shared.extended(&ring.field, ring.variables.len()), ring, order: self.order })
    }

    /// The same generators over a field of numbers, for a `command` that needs one.
    pub fn over_numbers(&self, command: &str, env: &Ambient) -> Result<Ideal> {
        let (field, below) = (&self.ring.field, self.ring.field.without_parameters());
        let mut terms = self.generators().iter().flat_map(Sparse::terms);
        if field.has_parameters()
            && below.degree() == field.degree()
            && terms.all(|term| below.holds(&term.coefficient))
        {
            return Ok(Ideal::new(
                PolynomialRing { field: below.clone(), ..self.ring.clone() },
                self.generators().to_vec(),
                self.order,
            ));
        }
        env.require_numbers(field, command).map(|()| self.clone())
    }

    /// The remainder of `f` by the basis.
    pub fn reduce(&self, f: &Polynomial, env: &Ambient) -> Result<Polynomial> {
        let extended = self.extended_to(std::slice::from_ref(f), env)?;
        let rest = extended.shared.normal_forms(self.order, &[extended.ring.import(f, env)?]).remove(0);
        Ok(extended.ring.export(rest))
    }

    /// Both ideals in one ring, whose first variables are this one's.
    pub fn beside(&self, other: &Ideal, env: &Ambient) -> Result<(Ideal, ideal::Ideal)> {
        if self.ring == other.ring {
            return Ok((self.clone(), other.shared.clone()));
        }
        let field = &other.ring.field;
        let variables = (0..other.ring.variables.len()).map(|variable| Sparse::variable(field, variable));
        let all: Vec<_> = other.generators().iter().cloned().chain(variables).map(|f| other.ring.export(f)).collect();
        // The larger field wins even if the generators do not need it.
        let generators = (0..field.letters()).map(|i| Polynomial::element(field, field.letter(i)));
        let own = self.extended_to(&generators.chain(all.iter().cloned()).collect::<Vec<_>>(), env)?;
        let generators = own.ring.import_all(&all[..other.generators().len()], env)?;
        let other = ideal::Ideal::new(&own.ring.field, own.ring.variables.len(), generators);
        Ok((own, other))
    }

    /// Whether every generator of `other` lies in this ideal.
    pub fn includes(&self, other: &Ideal, env: &Ambient) -> Result<bool> {
        self.beside(other, env).map(|(own, other)| own.shared.contains(other.generators()))
    }

    /// The ideal of `f`, in this ring or a larger one.
    fn principal(&self, f: &Polynomial, env: &Ambient) -> Result<Ideal> {
        let ring = self.extended_to(std::slice::from_ref(f), env)?.ring;
        let generators = vec![ring.import(f, env)?];
        Ok(Ideal::new(ring, generators, self.order))
    }

    fn times(&self, other: &ideal::Ideal, env: &Ambient) -> Result<Ideal> {
        let measure = |size: fn(&Sparse<Element>) -> f64| {
            [self.generators(), other.generators()].map(|all| all.iter().map(size).collect::<Vec<_>>())
        };
        let largest = |sizes: Vec<f64>| sizes.into_iter().fold(0.0, f64::max);
        env.settings.allow_degree(measure(|f| f.degree() as f64).map(largest).iter().sum())?;
        let bits = |f: &Sparse<Element>| f.terms().iter().map(|term| term.coefficient.bits()).max().unwrap_or(0) as f64;
        env.settings.allow_bits(measure(bits).map(largest).iter().sum())?;
        let terms = measure(|f| f.terms().len() as f64).map(|sizes| sizes.iter().sum::<f64>());
        env.settings.allow_size(terms[0] * terms[1] * TERM_BYTES)?;
        Ok(self.sibling(self.shared.product(other)))
    }

    fn power(&self, exponent: &BigInt, env: &Ambient) -> Result<Ideal> {
        let refusal = || Error::new(format!("cannot raise an ideal to the power {exponent}"));
        let exponent = exponent.to_u32().ok_or_else(refusal)?;
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(self.sibling(self.shared.unit()), |power, bit| {
            let square = power.times(&power.shared, env)?;
            if exponent >> bit & 1 == 1 { square.times(&self.shared, env) } else { Ok(square) }
        })
    }

    /// Runs a `command` that works in quotients of finite dimension, this ideal's or others on the way, and words its
    /// refusals. `job` is given the limit on that dimension.
    pub fn within_dimension<'a, T>(
        &'a self,
        command: &str,
        env: &Ambient,
        job: impl FnOnce(&'a ideal::Ideal, OrderKind, usize) -> std::result::Result<T, QuotientError>,
    ) -> Result<T> {
        job(&self.shared, self.order, env.settings.dimension as usize).map_err(|why| match why {
            QuotientError::UnitIdeal => Error::new("this is the unit ideal, so the quotient is the zero ring"),
            QuotientError::Infinite(dimension) => Error::new(format!(
                "`{command}` needs a zero-dimensional ideal, and this one has dimension {dimension} in {}",
                self.ring.text(env)
            ))
            .hint("add equations until there are finitely many solutions"),
            QuotientError::TooLarge => over_limit("the quotient is too large", "dimension", env.settings.dimension),
        })
    }

    /// Each polynomial with its terms descending in the ideal's order.
    pub fn texts(&self, polynomials: &[Sparse<Element>]) -> Vec<String> {
        let is_long = polynomials.iter().map(|f| f.terms().len()).sum::<usize>() > 1 << 11;
        work::map_if(is_long, polynomials, |f| self.ring.show(f, self.order))
    }

    /// `<f, g> in K[x,y] order lex`
    pub fn formula(&self, generators: &[String], env: &Ambient) -> String {
        format!(
            "{} in {}{}",
            notation::bracketed('<', generators, '>'),
            self.ring.text(env),
            notation::order_suffix(self.order)
        )
    }

    /// The JSON keys that say where the polynomials under `key` live.
    pub(super) fn keys_with(&self, key: &str, polynomials: &[String]) -> Json {
        let variables: Vec<_> = self.ring.variables.iter().map(Name::as_str).collect();
        json!({ key: polynomials, "variables": variables, "order": self.order.name() })
    }

    pub(super) fn values(&self, polynomials: &[Sparse<Element>]) -> Vec<Value> {
        polynomials.iter().map(|f| self.ring.export(f.clone()).into()).collect()
    }
}

impl Object for Ideal {
    fn kind(&self) -> &'static str {
        "ideal"
    }

    fn text(&self, env: &Ambient) -> Text {
        Text::new().formula(self.formula(&self.texts(self.generators()), env))
    }

    fn keys(&self, _: &Ambient) -> Json {
        self.keys_with("generators", &self.texts(self.generators()))
    }

    fn details(&self, env: &Ambient) -> Text {
        let held = |order: OrderKind| {
            format!("holds its {} basis, of {}", order.name(), count(self.shared.basis(order).len(), "polynomial"))
        };
        self.shared.cached_orders().map(held).fold(self.text(env), Text::note)
    }

    fn summary(&self, env: &Ambient) -> String {
        format!("ideal of `{}`, {}", self.ring.text(env), count(self.generators().len(), "generator"))
    }

    fn field(&self) -> Option<&Field> {
        Some(&self.ring.field)
    }

    fn items(&self) -> Option<Vec<Value>> {
        Some(self.values(self.generators()))
    }

    fn ideal(&self) -> Option<Ideal> {
        Some(self.clone())
    }

    fn equals(&self, env: &Ambient, other: &Value) -> Option<Result<bool>> {
        let other = other.ideal()?;
        Some(self.includes(&other, env).and_then(|holds| Ok(holds && other.includes(self, env)?)))
    }

    fn operate(&self, env: &Ambient, operator: Operator, other: &Value) -> Option<Result<Value>> {
        let f = other.polynomial();
        let result = match operator {
            Operator::Power => self.power(&f?.rational()?.to_integer(), env),
            Operator::Add | Operator::Multiply => {
                let other = other.ideal().map(Ok).or_else(|| Some(self.principal(&f?, env)))?;
                other.and_then(|other| self.beside(&other, env)).and_then(|(own, other)| match operator {
                    Operator::Add => Ok(own.sibling(own.shared.sum(&other))),
                    _ => own.times(&other, env),
                })
            }
            Operator::Subtract | Operator::Divide => return None,
        };
        Some(result.map(Value::from))
    }
}
