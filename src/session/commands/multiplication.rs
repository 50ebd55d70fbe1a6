//! Multiplication by an element, as a linear map over Q or GF(p).

use super::{Command, Group};
use crate::field::{Algebra, Element, Field};
use crate::poly::{Monomial, Sparse, dense};
use crate::render::{enumerate, notation};
use crate::session::eval::Context;
use crate::session::values::{List, Matrix, Polynomial, PolynomialRing, Value};
use crate::syntax::{Call, Error, Expr, Name, Result, Takes};

const MOD: &[(&str, Takes)] = &[("mod", Takes::Value)];
const WHICH_MODULUS: &str = "If `r` holds an indeterminate and there is no `mod`, the modulus is the polynomial in it that was factored last, else the only other one that has a name.";

/// Bytes for an entry of a printed matrix, at the least.
const ENTRY_BYTES: f64 = 100.0;

pub const GROUP: Group = Group {
    title: "Multiplication maps",
    commands: &[
        Command {
            usage: &["basis [K] [mod f]"],
            summary: "The standard monomials of a field or a quotient ring",
            details: &[
                "They ascend, with the powers of the variable of `f` outermost, and are a basis over Q or GF(p).",
            ],
            example: &["field K = Q[i]/<i^2 + 1>", "basis", "basis mod y^2 - i"],
            arguments: 0..=1,
            clauses: MOD,
            ..Command::new("basis", basis)
        },
        Command {
            usage: &["matrix r [mod f]"],
            summary: "The matrix of multiplication by an element",
            details: &[
                "It acts on the field `K` of `r`, or on `K[y]/<f>`. Row `i` holds the coordinates of `r*B[i]`, where `B` is what `basis` gives.",
                WHICH_MODULUS,
            ],
            example: &["field K = Q[i]/<i^2 + 1>", "matrix 3 + 4*i", "matrix y + i mod y^2 - i"],
            clauses: MOD,
            ..Command::new("matrix", matrix)
        },
        Command {
            usage: &["charpoly r [mod f]"],
            summary: "Its characteristic polynomial, in lambda",
            details: &[WHICH_MODULUS],
            example: &["field K = Q[a,b]/<a^2 - 2, b^2 - 3>", "charpoly a", "charpoly y + a mod y^2 - b"],
            clauses: MOD,
            ..Command::new("charpoly", |cx, call| polynomial_of(cx, call, Algebra::charpoly))
        },
        Command {
            usage: &["minpoly r [mod f]"],
            summary: "Its minimal polynomial, in lambda",
            details: &[WHICH_MODULUS],
            example: &["field K = Q[a,b]/<a^2 - 2, b^2 - 3>", "minpoly a", "minpoly a + b"],
            clauses: MOD,
            ..Command::new("minpoly", |cx, call| polynomial_of(cx, call, Algebra::minpoly))
        },
        Command {
            usage: &["norm r [mod f]"],
            summary: "Its determinant",
            example: &["field K = Q[i]/<i^2 + 1>", "norm 3 + 4*i"],
            clauses: MOD,
            ..Command::new("norm", |cx, call| number_of(cx, call, Algebra::norm))
        },
        Command {
            usage: &["trace r [mod f]"],
            summary: "Its trace",
            example: &["field K = Q[i]/<i^2 + 1>", "trace 3 + 4*i"],
            clauses: MOD,
            ..Command::new("trace", |cx, call| number_of(cx, call, Algebra::trace))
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

    pub fn names(&self) -> Vec<&str> {
        self.ring.field.names().iter().map(String::as_str).chain(self.ring.variables.iter().map(Name::as_str)).collect()
    }

    pub fn ground(&self) -> &Field {
        self.ring.field.ground()
    }
}

/// The map that `r [mod f]` denotes.
pub fn map(cx: &mut Context, call: &Call) -> Result<Map> {
    let expr = &call.args[0];
    let (r, f, label) = match call.clause_value("mod") {
        Some(modulus) => {
            let f = cx.polynomial(modulus)?;
            (cx.image_for(&f, expr)?, f.clone(), label(modulus, &f))
        }
        None => {
            let r = cx.polynomial(expr)?;
            if let Some(element) = r.constant() {
                return Ok(Map { space: Space::field(cx, r.field()), element, r });
            }
            let (f, label) = implied_modulus(cx, &r, expr).map_err(|error| error.at(expr.span))?;
            (r, f, label)
        }
    };
    let ring = PolynomialRing::containing([&r, &f], &cx.env)?;
    let (space, modulus) = Space::modulo(cx, ring, &f, &label)?;
    let field = &space.ring.field;
    let element = field.join(&dense::rem(field, &space.ring.import(&r, &cx.env)?.to_dense(field), &modulus));
    Ok(Map { space, element, r })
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
    let is_related = |f: &Polynomial| f.field().contains(r.field()) || r.field().contains(f.field());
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
                let names = enumerate(others.iter().map(|(name, _)| format!("`{name}`")), "or");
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
            let f = cx.polynomial(modulus)?;
            let f = field.map_or(Ok(f.clone()), |field| f.moved_to(&field, &cx.env))?;
            Space::modulo(cx, f.ring().clone(), &f, "")?.0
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
    let Map { space, element, r } = map(cx, call)?;
    let size = space.algebra.degree();
    cx.env.settings.allow_size((size * size) as f64 * ENTRY_BYTES)?;
    let caption = format!(
        "multiplication by `{}` on `{}`, {size} x {size} over `{}`",
        r.as_str(),
        space.name,
        notation::prime_field(space.ground())
    );
    Ok(Matrix::new(space.ground(), &space.algebra, &space.names(), &element, Some(caption)).into())
}

fn polynomial_of(cx: &mut Context, call: &Call, compute: fn(&Algebra, &Element) -> Vec<Element>) -> Result<Value> {
    let Map { space, element, .. } = map(cx, call)?;
    Ok(Polynomial::dense(space.ground(), "lambda", &compute(&space.algebra, &element)).into())
}

fn number_of(cx: &mut Context, call: &Call, compute: fn(&Algebra, &Element) -> Element) -> Result<Value> {
    let Map { space, element, .. } = map(cx, call)?;
    Ok(Polynomial::element(space.ground(), compute(&space.algebra, &element)).into())
}
