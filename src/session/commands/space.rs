//! What `r`, `r mod f` and `r mod I` denote: an element of a field or of a quotient ring.

use crate::arith::Ring;
use crate::field::{Algebra, Element, Field};
use crate::poly::dense;
use crate::render::{enumerate, enumerate_quoted};
use crate::session::eval::Context;
use crate::session::values::{Ideal, Polynomial, PolynomialRing, Value};
use crate::syntax::{Call, Error, Expr, Name, Result};
use crate::tower::relative;

/// A field, or a quotient ring over one.
pub struct Space {
    /// The field, and the variables that the algebra has beyond its generators.
    pub ring: PolynomialRing,
    pub algebra: Algebra,
    /// As in `K[y]/<f>`.
    pub name: String,
}

/// An element of a [`Space`], which stands for the map that multiplies by it.
pub struct Multiplier {
    pub space: Space,
    pub element: Element,
    /// As it was given.
    pub r: Polynomial,
}

impl Space {
    pub fn field(cx: &Context, field: &Field) -> Space {
        field.note_use();
        Space { ring: PolynomialRing::over(field), algebra: field.algebra().clone(), name: cx.env.name_of(field) }
    }

    /// `K[y]/<f>` over the field of `ring`, with the monic `f`.
    pub fn modulo(cx: &Context, ring: PolynomialRing, f: &Polynomial, label: &str) -> Result<(Space, Vec<Element>)> {
        let f = ring.export(ring.import(f, &cx.env)?);
        if f.variables().len() != 1 {
            return Err(Error::new("the modulus must be a polynomial in one variable, of degree at least 1"));
        }
        if let Some(other) = ring.variables.iter().find(|name| **name != f.variables()[0]) {
            return Err(Error::new(format!(
                "the modulus is in `{}`, but the element holds `{other}`",
                f.variables()[0]
            )));
        }
        let field = &ring.field;
        cx.env.settings.allow_dimension(field.degree() as f64 * f.terms().degree() as f64)?;
        let modulus = field.monic(&f.terms().to_dense(field));
        let (algebra, name) = (field.extended(&modulus), format!("{}/<{label}>", ring.text(&cx.env)));
        Ok((Space { ring, algebra, name }, modulus))
    }

    /// The quotient by a zero-dimensional ideal, which `expr` gave.
    pub fn quotient(cx: &Context, ideal: &Ideal, expr: &Expr, call: &Call) -> Result<Space> {
        let algebra = ideal.within_dimension(call.name, &cx.env, |ideal, order, limit| ideal.algebra(order, limit));
        let algebra = algebra.map_err(|error| error.at(expr.span))?.clone();
        let written = || format!("<{}>", ideal.texts(ideal.generators()).join(", "));
        let label = expr.name().filter(|name| *name != "_").map_or_else(written, Name::to_string);
        Ok(Space { ring: ideal.ring.clone(), algebra, name: format!("{}/{label}", ideal.ring.text(&cx.env)) })
    }

    pub fn minpoly(&self, base: &Field, r: &Element) -> Vec<Element> {
        relative::minpoly(base, &self.algebra, r)
    }

    pub fn charpoly(&self, base: &Field, r: &Element) -> Vec<Element> {
        if base.degree() == 1 {
            return self.algebra.charpoly(r);
        }
        relative::charpoly(base, &self.algebra, self.ring.variables.is_empty(), r)
    }

    pub fn norm(&self, base: &Field, r: &Element) -> Element {
        if base.degree() == 1 {
            return self.algebra.norm(r);
        }
        self.charpoly(base, &self.algebra.neg(r)).swap_remove(0)
    }

    pub fn trace(&self, base: &Field, r: &Element) -> Element {
        if base.degree() == 1 { self.algebra.trace(r) } else { relative::trace(base, &self.algebra, r) }
    }

    pub fn names(&self) -> Vec<&str> {
        self.ring.field.names().iter().map(String::as_str).chain(self.ring.variables.iter().map(Name::as_str)).collect()
    }

    pub fn ground(&self) -> &Field {
        self.ring.field.ground()
    }
}

/// What `r [mod f]` denotes.
pub enum Subject {
    Number(Multiplier),
    /// Such as a matrix, which the command may know what to do with.
    Other(Value),
}

pub fn subject(cx: &mut Context, call: &Call) -> Result<Subject> {
    if let Some(modulus) = call.clause_value("mod") {
        return given_map(cx, call, modulus).map(Subject::Number);
    }
    let value = cx.value(&call.args[0])?;
    match value.polynomial() {
        Some(r) => implied_map(cx, r, call).map(Subject::Number),
        None => Ok(Subject::Other(value)),
    }
}

fn given_map(cx: &mut Context, call: &Call, modulus: &Expr) -> Result<Multiplier> {
    let expr = &call.args[0];
    let value = cx.value(modulus)?;
    if let Some(ideal) = value.ideal() {
        let r = cx.within(&ideal.ring, |cx| cx.polynomial(expr))?;
        let imported = ideal.ring.import(&r, &cx.env).map_err(|error| error.at(expr.span))?;
        let space = Space::quotient(cx, &ideal, modulus, call)?;
        return Ok(Multiplier { element: ideal.engine().class(&space.algebra, &imported), space, r });
    }
    let f = polynomial_modulus(&value, modulus)?;
    let r = cx.image_for(&f, expr)?;
    map_modulo(cx, r, &f, &label(modulus, &f))
}

/// The map of an `r` that has no `mod` after it.
pub fn implied_map(cx: &mut Context, r: Polynomial, call: &Call) -> Result<Multiplier> {
    if let Some(element) = r.constant() {
        return Ok(Multiplier { space: Space::field(cx, r.field()), element, r });
    }
    let (expr, is_numeric) = (&call.args[0], matches!(call.name, "approx" | "plot"));
    let (f, label) = implied_modulus(cx, &r, expr).map_err(|error| match error.at(expr.span) {
        error if is_numeric => {
            error.hint("`solve f` gives the roots of a polynomial, and `r mod f` the values of `r` at them")
        }
        error => error,
    })?;
    if call.name == "approx" {
        cx.warn(format!("these are values at the roots of `{label}`; `solve` gives the roots of a polynomial"));
    }
    map_modulo(cx, r, &f, &label)
}

fn map_modulo(cx: &Context, r: Polynomial, f: &Polynomial, label: &str) -> Result<Multiplier> {
    let ring = PolynomialRing::containing([&r, f], &cx.env)?;
    let (space, modulus) = Space::modulo(cx, ring, f, label)?;
    let field = &space.ring.field;
    let terms = space.ring.import(&r, &cx.env)?;
    let element = if terms.degree() < 2 * modulus.len() as u64 {
        field.join(&dense::rem(field, &terms.to_dense(field), &modulus))
    } else {
        // Long division would build the whole quotient, which may be enormous.
        terms.evaluate(&space.algebra, &[space.algebra.generator(field.variables())], Element::clone)
    };
    Ok(Multiplier { space, element, r })
}

pub fn polynomial_modulus(value: &Value, expr: &Expr) -> Result<Polynomial> {
    let refusal = || value.instead_of("a polynomial or an ideal").at(expr.span);
    value.polynomial().ok_or_else(refusal)
}

fn label(expr: &Expr, f: &Polynomial) -> String {
    expr.name().filter(|name| *name != "_").map_or_else(|| f.as_str().to_owned(), Name::to_string)
}

/// The polynomial in the variable of `r` that was factored last, else the only other one named.
fn implied_modulus(cx: &mut Context, r: &Polynomial, expr: &Expr) -> Result<(Polynomial, String)> {
    let [variable] = r.variables() else {
        return Err(Error::new(format!("this holds {}, so it needs a `mod`", enumerate(r.variables(), "and"))));
    };
    let named = cx.env.values().filter_map(|(name, value)| Some((name, value.downcast::<Polynomial>()?)));
    let named: Vec<_> = named.filter(|(_, f)| f.variables() == r.variables()).collect();
    let is_related = |f: &Polynomial| {
        let (a, b) = (f.field(), r.field());
        a.contains(b) || b.contains(a) || a.is_embedded() && b.is_embedded()
    };
    let (f, label, reason) = if let Some(f) = cx.env.factored.get(variable).filter(|f| is_related(f)) {
        let name = named.iter().find(|(_, other)| other.terms() == f.terms() && f.field().contains(other.field()));
        (f.clone(), name.map_or_else(|| f.as_str().to_owned(), |(name, _)| name.to_string()), "the last factored")
    } else {
        let others: Vec<_> = named.iter().filter(|(name, f)| Some(*name) != expr.name() && is_related(f)).collect();
        let hint = |name: &str| format!("add `mod {name}`");
        match others[..] {
            [(name, f)] => ((*f).clone(), name.to_string(), "the only other named"),
            [] => {
                return Err(Error::new(format!(
                    "this holds `{variable}`, and there is no polynomial in `{variable}` to work modulo"
                ))
                .hint(hint("f")));
            }
            _ => {
                let names = enumerate_quoted(others.iter().map(|(name, _)| name), "or");
                return Err(Error::new(format!("this holds `{variable}`, and the modulus could be {names}"))
                    .hint(hint(others[0].0)));
            }
        }
    };
    cx.note(format!("mod `{label}`, {reason} polynomial in `{variable}`"));
    Ok((f, label))
}
