//! Expressions that denote ideals: `<f, g> in K[x,y] order lex`, lists of generators and named ones.

use super::Context;
use crate::field::Element;
use crate::poly::{OrderKind, Sparse};
use crate::session::suggest::suggesting;
use crate::session::values::{Ideal, Polynomial, PolynomialRing, Value};
use crate::syntax::{Error, Expr, Node, Placed, Relation, Result, Span, Word};

pub fn order_named(word: &Word) -> Result<OrderKind> {
    let name = match word.name.to_lowercase().as_str() {
        "degrevlex" => "grevlex".to_owned(),
        "deglex" => "grlex".to_owned(),
        name => name.to_owned(),
    };
    OrderKind::ALL.into_iter().find(|order| order.name() == name).ok_or_else(|| {
        let error = Error::new(format!("there is no order `{}`", word.name)).at(word.span);
        suggesting(error, &name, OrderKind::ALL.map(OrderKind::name), "choose lex, grlex or grevlex")
    })
}

/// What an expression gives where an ideal is wanted.
enum Given {
    Ideal(Ideal),
    Generators(Vec<(Polynomial, Span)>),
}

impl Context<'_> {
    /// An ideal, a list of generators or a single one.
    pub fn ideal(&mut self, expr: &Expr) -> Result<Ideal> {
        let Node::Placed(placed) = &expr.node else { return self.ideal_of(std::slice::from_ref(expr)) };
        let Placed { value, ring, order } = &**placed;
        let order = order.as_ref().map(order_named).transpose()?;
        let Some(ring) = ring else {
            let ideal = self.ideal(value)?;
            return Ok(ideal.with_order(order.unwrap_or(ideal.order)));
        };
        let ring = self.ring(ring)?;
        let (generators, own_order) = self.generators_in(&ring, value)?;
        ring.variables.iter().for_each(|name| self.env.indeterminates.insert_mut(name.clone()));
        Ok(Ideal::new(ring, generators, order.or(own_order).unwrap_or_default()))
    }

    /// The ideal that the arguments of a command give: one ideal, or generators.
    pub fn ideal_of(&mut self, exprs: &[Expr]) -> Result<Ideal> {
        let generators = match self.given(exprs)? {
            Given::Ideal(ideal) => {
                self.note_worked_over(&ideal.ring.field);
                return Ok(ideal);
            }
            Given::Generators(generators) => generators,
        };
        let ring = PolynomialRing::containing(generators.iter().map(|(f, _)| f), &self.env)?;
        self.note_worked_over(&ring.field);
        let generators = self.imported(&ring, &generators)?;
        Ok(Ideal::new(ring, generators, OrderKind::default()))
    }

    /// Generators read in `ring`, and the order of the ideal that they come from, if any.
    pub(super) fn generators_in(
        &mut self,
        ring: &PolynomialRing,
        expr: &Expr,
    ) -> Result<(Vec<Sparse<Element>>, Option<OrderKind>)> {
        let (expr, order) = match &expr.node {
            Node::Placed(placed) if placed.ring.is_none() => {
                (&placed.value, placed.order.as_ref().map(order_named).transpose()?)
            }
            _ => (expr, None),
        };
        match self.within(ring, |cx| cx.given(std::slice::from_ref(expr)))? {
            Given::Generators(generators) => Ok((self.imported(ring, &generators)?, order)),
            Given::Ideal(ideal) => {
                let generators: Vec<_> =
                    ideal.generators().iter().map(|f| (ideal.ring.export(f.clone()), expr.span)).collect();
                Ok((self.imported(ring, &generators)?, order.or(Some(ideal.order))))
            }
        }
    }

    fn imported(&self, ring: &PolynomialRing, generators: &[(Polynomial, Span)]) -> Result<Vec<Sparse<Element>>> {
        generators.iter().map(|(f, span)| ring.import(f, &self.env).map_err(|error| error.at(*span))).collect()
    }

    fn given(&mut self, exprs: &[Expr]) -> Result<Given> {
        let entries = match exprs {
            [Expr { node: Node::Ideal(entries) | Node::List(entries), .. }] => entries,
            _ => exprs,
        };
        let mut generators = Vec::new();
        for entry in entries {
            let value = self.generator(entry)?;
            if let Some(f) = value.downcast::<Polynomial>() {
                self.note_generator(entry, f);
            }
            let polynomials = match (value.ideal(), value.polynomial()) {
                (Some(ideal), _) if entries.len() == 1 => return Ok(Given::Ideal(ideal)),
                (Some(ideal), _) => Some(ideal.generators().iter().map(|f| ideal.ring.export(f.clone())).collect()),
                (_, Some(f)) => Some(vec![f]),
                _ => value.polynomials(),
            };
            let refusal = || value.instead_of("an ideal or polynomials").at(entry.span);
            generators.extend(polynomials.ok_or_else(refusal)?.into_iter().map(|f: Polynomial| (f, entry.span)));
        }
        Ok(Given::Generators(generators))
    }

    /// An equation stands for the difference of its sides.
    fn generator(&mut self, entry: &Expr) -> Result<Value> {
        let Node::Relation(Relation::Equation | Relation::Equal, sides) = &entry.node else { return self.value(entry) };
        let sides = self.polynomials(&sides[..])?;
        let ring = PolynomialRing::containing(&sides, &self.env).map_err(|error| error.at(entry.span))?;
        let sides = ring.import_all(&sides, &self.env)?;
        Ok(ring.export(sides[0].sub(&ring.field, &sides[1])).into())
    }
}
