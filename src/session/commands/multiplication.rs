//! Multiplication by an element, as a linear map over the ground field.

use super::{Command, Group, matrices};
use crate::arith::Ring;
use crate::field::{Algebra, Element, Field};
use crate::poly::{Monomial, Sparse, dense};
use crate::render::{enumerate, enumerate_quoted, notation};
use crate::session::eval::Context;
use crate::session::values::{Ideal, List, Matrix, Polynomial, PolynomialRing, Value, common_field};
use crate::syntax::{Call, Error, Expr, Name, Result, Takes};
use crate::tower::relative;

const MOD: &[(&str, Takes)] = &[("mod", Takes::Value)];
const MOD_OVER: &[(&str, Takes)] = &[("mod", Takes::Value), ("over", Takes::Value)];
const WHICH_BASE: &str = "The map is linear over Q or GF(p), with the parameters if there are any, unless `over` names another field of the tower. `I` is any zero-dimensional ideal.";
const WHICH_MODULUS: &str = "If `r` holds an indeterminate and there is no `mod`, the modulus is the polynomial in it that was factored last, else the only other one that has a name.";

/// Bytes for an entry of a printed matrix, at the least.
const ENTRY_BYTES: f64 = 100.0;

pub const GROUP: Group = Group {
    title: "Multiplication maps",
    commands: &[
        Command {
            usage: &["basis [K] [mod f]", "basis mod I"],
            summary: "The standard monomials of a field or a quotient ring",
            details: &[
                "They ascend, with the powers of the variable of `f` outermost, and are a basis over the ground field.",
            ],
            example: &["field K = Q[i]/<i^2 + 1>", "basis", "basis mod y^2 - i"],
            arguments: 0..=1,
            clauses: MOD,
            ..Command::new("basis", basis)
        },
        Command {
            usage: &["matrix r [mod f]", "matrix r mod I"],
            summary: "The matrix of multiplication by an element",
            details: &[
                "It acts on the field `K` of `r`, on `K[y]/<f>`, or on the quotient by a zero-dimensional ideal `I`. Row `i` holds the coordinates of `r*B[i]`, where `B` is what `basis` gives.",
                WHICH_MODULUS,
            ],
            example: &["field K = Q[i]/<i^2 + 1>", "matrix 3 + 4*i", "matrix y + i mod y^2 - i"],
            clauses: MOD,
            ..Command::new("matrix", matrix)
        },
        Command {
            usage: &["charpoly r [mod f] [over K]", "charpoly r mod I [over K]", "charpoly(r, x)", "charpoly M"],
            summary: "Its characteristic polynomial, in lambda or a given variable",
            details: &[WHICH_MODULUS, WHICH_BASE],
            example: &["field K = Q[a,b]/<a^2 - 2, b^2 - 3>", "charpoly a", "charpoly y + a mod y^2 - b"],
            clauses: MOD_OVER,
            arguments: 1..=2,
            proof: "Over Q it was found modulo primes and then proved: the element satisfies its squarefree part exactly, and the multiplicities agree modulo a prime that keeps those roots apart. Over a finite field, and for a matrix of given entries, it was computed directly.",
            ..Command::new("charpoly", |cx, call| polynomial_of(cx, call, Space::charpoly, matrices::charpoly))
        },
        Command {
            usage: &["minpoly r [mod f] [over K]", "minpoly r mod I [over K]", "minpoly(r, x)", "minpoly M"],
            summary: "Its minimal polynomial, in lambda or a given variable",
            details: &[WHICH_MODULUS, WHICH_BASE],
            example: &[
                "field K = Q[a,b]/<a^2 - 2, b^2 - 3>",
                "minpoly a",
                "minpoly a + b",
                "field L = K[c]/<c^2 - a>",
                "minpoly c + 1 over K",
            ],
            clauses: MOD_OVER,
            arguments: 1..=2,
            proof: "The element satisfies this polynomial exactly, and its lower powers are linearly independent, so it satisfies none of lower degree. In a field, that makes the polynomial irreducible.",
            ..Command::new("minpoly", |cx, call| polynomial_of(cx, call, Space::minpoly, matrices::minpoly))
        },
        Command {
            usage: &["norm r [mod f] [over K]", "norm r mod I [over K]"],
            summary: "Its determinant",
            details: &[WHICH_BASE],
            example: &["field K = Q[i]/<i^2 + 1>", "norm 3 + 4*i"],
            clauses: MOD_OVER,
            ..Command::new("norm", |cx, call| number_of(cx, call, Space::norm, matrices::determinant))
        },
        Command {
            usage: &["trace r [mod f] [over K]", "trace r mod I [over K]", "trace M"],
            summary: "Its trace",
            details: &[WHICH_BASE],
            example: &["field K = Q[i]/<i^2 + 1>", "trace 3 + 4*i"],
            clauses: MOD_OVER,
            ..Command::new("trace", |cx, call| number_of(cx, call, Space::trace, matrices::trace))
        },
    ],
};

/// A field, or a quotient ring over one.
pub struct Space {
    /// The field, and the variables that the algebra has beyond its generators.
    pub ring: PolynomialRing,
    pub algebra: Algebra,
    /// As in `K[y]/<f>`.
    pub name: String,
}

/// An element of a [`Space`].
pub struct Map {
    pub space: Space,
    pub element: Element,
    pub r: Polynomial,
}

impl Space {
    fn field(cx: &Context, field: &Field) -> Space {
        field.note_use();
        Space { ring: PolynomialRing::over(field), algebra: field.algebra().clone(), name: cx.env.name_of(field) }
    }

    /// `K[y]/<f>` over the field of `ring`, with the monic `f`.
    fn modulo(cx: &Context, ring: PolynomialRing, f: &Polynomial, label: &str) -> Result<(Space, Vec<Element>)> {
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
    fn quotient(cx: &Context, ideal: &Ideal, expr: &Expr, call: &Call) -> Result<Space> {
        let algebra = ideal.finite(call.name, &cx.env, |ideal, order, limit| ideal.algebra(order, limit));
        let algebra = algebra.map_err(|error| error.at(expr.span))?.clone();
        let written = || format!("<{}>", ideal.texts(ideal.generators()).join(", "));
        let label = expr.name().filter(|name| *name != "_").map_or_else(written, Name::to_string);
        Ok(Space { ring: ideal.ring.clone(), algebra, name: format!("{}/{label}", ideal.ring.text(&cx.env)) })
    }

    fn minpoly(&self, base: &Field, r: &Element) -> Vec<Element> {
        relative::minpoly(base, &self.algebra, r)
    }

    fn charpoly(&self, base: &Field, r: &Element) -> Vec<Element> {
        if base.degree() == 1 {
            return self.algebra.charpoly(r);
        }
        relative::charpoly(base, &self.algebra, self.ring.variables.is_empty(), r)
    }

    fn norm(&self, base: &Field, r: &Element) -> Element {
        if base.degree() == 1 {
            return self.algebra.norm(r);
        }
        self.charpoly(base, &self.algebra.neg(r)).swap_remove(0)
    }

    fn trace(&self, base: &Field, r: &Element) -> Element {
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
    Number(Map),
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

fn given_map(cx: &mut Context, call: &Call, modulus: &Expr) -> Result<Map> {
    let expr = &call.args[0];
    let value = cx.value(modulus)?;
    if let Some(ideal) = value.ideal() {
        let r = cx.within(&ideal.ring, |cx| cx.polynomial(expr))?;
        let imported = ideal.ring.import(&r, &cx.env).map_err(|error| error.at(expr.span))?;
        let space = Space::quotient(cx, &ideal, modulus, call)?;
        return Ok(Map { element: ideal.engine().class(&space.algebra, &imported), space, r });
    }
    let f = polynomial_modulus(&value, modulus)?;
    let r = cx.image_for(&f, expr)?;
    map_modulo(cx, r, &f, &label(modulus, &f))
}

/// The map of an `r` that has no `mod` after it.
pub fn implied_map(cx: &mut Context, r: Polynomial, call: &Call) -> Result<Map> {
    if let Some(element) = r.constant() {
        return Ok(Map { space: Space::field(cx, r.field()), element, r });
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

fn map_modulo(cx: &Context, r: Polynomial, f: &Polynomial, label: &str) -> Result<Map> {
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
    Ok(Map { space, element, r })
}

fn polynomial_modulus(value: &Value, expr: &Expr) -> Result<Polynomial> {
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

fn basis(cx: &mut Context, call: &Call) -> Result<Value> {
    let field = call.args.first().map(|field| cx.field(field)).transpose()?;
    let space = match call.clause_value("mod") {
        Some(modulus) => {
            let value = cx.value(modulus)?;
            if let Some(ideal) = value.ideal() {
                if field.is_some_and(|field| field != ideal.ring.field) {
                    return Err(Error::new("the ideal is over another field").hint("write `basis mod I`"));
                }
                Space::quotient(cx, &ideal, modulus, call)?
            } else {
                let f = polynomial_modulus(&value, modulus)?;
                let f = field.map_or(Ok(f.clone()), |field| f.moved_to(&field, &cx.env))?;
                Space::modulo(cx, f.ring().clone(), &f, "")?.0
            }
        }
        None => Space::field(cx, field.as_ref().unwrap_or(cx.reading_field())),
    };
    let (field, ring) = (&space.ring.field, &space.ring);
    let monomial = |(position, monomial): (usize, &Monomial)| {
        let outer = monomial.exponents().iter().skip(field.variables()).copied().collect();
        ring.export(Sparse::term(field, outer, field.basis_element(position % field.degree())))
    };
    Ok(space.algebra.basis().iter().enumerate().map(monomial).collect::<List>().into())
}

fn matrix(cx: &mut Context, call: &Call) -> Result<Value> {
    let Map { space, element, r } = match subject(cx, call)? {
        Subject::Number(map) => map,
        Subject::Other(value) => return as_matrix(cx, call, &value).map(Value::from),
    };
    let size = space.algebra.degree();
    cx.env.settings.allow_size((size * size) as f64 * ENTRY_BYTES)?;
    let caption = format!(
        "multiplication by `{}` on `{}`, {size} x {size} over `{}`",
        r.as_str(),
        space.name,
        notation::ground_field(space.ground())
    );
    Ok(Matrix::new(space.ground(), &space.algebra, &space.names(), &element, Some(caption)).into())
}

fn as_matrix(cx: &Context, call: &Call, value: &Value) -> Result<Matrix> {
    if let Some(over) = call.clause("over") {
        return Err(
            Error::new("a matrix is over the field of its entries, so `over` does not go with it").at(over.span)
        );
    }
    let refusal = || Err(value.instead_of("a polynomial"));
    matrices::of(cx, value).unwrap_or_else(refusal).map_err(|error| error.at(call.args[0].span))
}

/// The field that `map` is taken to be linear over. A map on a field moves up to one that holds it.
fn base_of(cx: &mut Context, call: &Call, map: &mut Map) -> Result<Field> {
    let Some(over) = call.clause_value("over") else {
        // A minimal polynomial is the same in every field that holds the element.
        let is_evident =
            call.name == "minpoly" && map.space.ring.field.radical().is_some() && map.space.ring.variables.is_empty();
        if map.space.ring.field != cx.env.current && map.space.ring.field.degree() > 1 && !is_evident {
            cx.note(format!("acting on `{}`", map.space.name));
        }
        return Ok(map.space.ground().clone());
    };
    let base = cx.field(over)?;
    if map.space.ring.variables.is_empty() {
        let own = &map.space.ring.field;
        // Two fields of radicals meet in a tower over the first.
        let field =
            if base.is_embedded() { common_field(&base, own, &cx.env) } else { common_field(own, &base, &cx.env) };
        let field = field.map_err(|error| error.at(over.span))?;
        let moved = Polynomial::element(own, map.element.clone()).moved_to(&field, &cx.env)?;
        (map.element, map.space) = (moved.constant().expect("it is an element"), Space::field(cx, &field));
    }
    if !map.space.ring.field.contains(&base) {
        let error = Error::new(format!("{} is not a field below {}", cx.env.name_of(&base), map.space.name));
        return Err(error.at(over.span));
    }
    cx.env.require_algebraic(&map.space.ring.field, &base).map_err(|error| error.at(over.span))?;
    Ok(base)
}

fn polynomial_of(
    cx: &mut Context,
    call: &Call,
    of_element: fn(&Space, &Field, &Element) -> Vec<Element>,
    of_matrix: fn(&Context, &Matrix, &Name) -> Result<Polynomial>,
) -> Result<Value> {
    let subject = subject(cx, call)?;
    let variable = call.args.get(1).map_or(Ok("lambda".into()), |named| cx.variable(named, &[]))?;
    Ok(Value::from(match subject {
        Subject::Number(mut map) => {
            let base = base_of(cx, call, &mut map)?;
            Polynomial::dense(&base, &variable, &of_element(&map.space, &base, &map.element))
        }
        Subject::Other(value) => of_matrix(cx, &as_matrix(cx, call, &value)?, &variable)?,
    }))
}

fn number_of(
    cx: &mut Context,
    call: &Call,
    of_element: fn(&Space, &Field, &Element) -> Element,
    of_matrix: fn(&Context, &Matrix) -> Result<Polynomial>,
) -> Result<Value> {
    Ok(Value::from(match subject(cx, call)? {
        Subject::Number(mut map) => {
            let base = base_of(cx, call, &mut map)?;
            Polynomial::element(&base, of_element(&map.space, &base, &map.element))
        }
        Subject::Other(value) => of_matrix(cx, &as_matrix(cx, call, &value)?)?,
    }))
}
