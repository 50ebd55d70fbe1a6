//! Multiplication by an element, as a linear map over the ground field.

use super::space::{Multiplier, Space, Subject, polynomial_modulus, subject};
use super::{Command, Group, matrices};
use crate::field::{Element, Field};
use crate::poly::{Monomial, Sparse};
use crate::render::notation;
use crate::session::eval::Context;
use crate::session::values::{List, Matrix, Polynomial, Value, common_field};
use crate::syntax::{Call, Error, Name, Result, Takes};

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
    let Multiplier { space, element, r } = match subject(cx, call)? {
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
fn base_of(cx: &mut Context, call: &Call, map: &mut Multiplier) -> Result<Field> {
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
