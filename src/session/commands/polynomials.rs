//! Elementary operations on polynomials.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Command, Group, OVER, miswritten};
use crate::factor;
use crate::field::{Element, Field};
use crate::poly::{Sparse, Term};
use crate::render::enumerate;
use crate::session::eval::{Context, Replacement};
use crate::session::values::{Polynomial, PolynomialRing, Value, reasons, tower_over};
use crate::syntax::{Call, Error, Expr, Name, Node, Relation, Result};
use crate::tower::functions;

pub const GROUP: Group = Group {
    title: "Polynomials",
    commands: &[
        Command {
            usage: &["gcd(f, g, ...) [over K]"],
            summary: "The monic greatest common divisor",
            example: &["field K = Q[a]/<a^2 - 2>", "gcd(y^2 - 2, y^2 - 2*a*y + 2)"],
            arguments: 2..=usize::MAX,
            clauses: OVER,
            ..Command::new("gcd", gcd)
        },
        Command {
            usage: &["quo(f, g)"],
            summary: "The quotient of a division with remainder",
            details: &[
                "In several variables the terms are taken in lexicographic order, with the variables in alphabetical order.",
            ],
            example: &["quo(y^3 + 1, 2*y - 1)"],
            arguments: 2..=2,
            ..Command::new("quo", |cx, call| divide(cx, call).map(|[quotient, _]| quotient.into()))
        },
        Command {
            usage: &["rem(f, g)"],
            summary: "The remainder of that division",
            example: &["rem(y^3 + 1, 2*y - 1)"],
            arguments: 2..=2,
            ..Command::new("rem", |cx, call| divide(cx, call).map(|[_, remainder]| remainder.into()))
        },
        Command {
            usage: &["diff f", "diff(f, y)"],
            summary: "The derivative",
            details: &["The second argument may be a parameter. A generator is then a function of it."],
            example: &["diff y^3 + y", "diff(x^2*y^3, y)"],
            arguments: 1..=2,
            ..Command::new("diff", diff)
        },
        Command {
            usage: &["subst(f, y, r)", "subst(f, x = r, y = s, ...)"],
            summary: "Replace indeterminates by values",
            details: &[
                "All are replaced at once. A named polynomial can also be applied: `f(r)`, `f(r, s)` with its variables in alphabetical order, or `f(y = r)`.",
                "A parameter is given a value in the same way. If a denominator vanishes there, the error names it.",
                "In an ideal, a matrix or a list, the values are put into each polynomial. An ideal loses the variables that are replaced by numbers.",
            ],
            example: &[
                "f = x^2 + y",
                "subst(f, x, y + 1)",
                "subst(f, x = y, y = x)",
                "f(2, 3)",
                "subst(<x^2 + y^2 - 1, x - z>, z = 1/2)",
            ],
            arguments: 2..=usize::MAX,
            ..Command::new("subst", subst)
        },
        Command {
            usage: &["degree f", "degree(f, y)", "degree L [over K]", "degree I"],
            summary: "The degree of a polynomial, a field or an ideal",
            details: &[
                "Without a variable it is the total degree. The degree of 0 is -1. The degree of a field is over its ground field, which is Q or GF(p) with the parameters if there are any, unless `over` names a field below it. That of a zero-dimensional ideal is its number of solutions, with multiplicities; that of another counts its components of largest dimension.",
            ],
            example: &[
                "degree x^2*y^3 + x",
                "degree(x^2*y^3 + x, x)",
                "degree GF(8)",
                "degree Q(root(2, 6)) over Q(sqrt(2))",
            ],
            clauses: OVER,
            arguments: 1..=2,
            ..Command::new("degree", degree)
        },
        Command {
            usage: &["coeff(f, n)", "coeff(f, y, n)", "coeff(f, monomial)"],
            summary: "The coefficient of a power",
            details: &["In several variables the coefficient is a polynomial in those not named."],
            example: &["coeff((y + 2)^3, 1)", "coeff((x + y)^3, y, 2)", "coeff((x + y)^3, x^2*y)"],
            arguments: 2..=3,
            ..Command::new("coeff", coeff)
        },
        Command {
            usage: &["expand F"],
            summary: "Multiply a factorization out",
            details: &["Polynomials are always held expanded, so this changes only a factorization."],
            example: &["F = factor y^2 - 1", "expand F"],
            ..Command::new("expand", |cx, call| Ok(cx.polynomial(&call.args[0])?.into()))
        },
    ],
};

/// The arguments of `call` in one ring, over the field of its `over` clause if it has one.
pub fn in_one_ring(cx: &mut Context, call: &Call, args: &[Expr]) -> Result<(PolynomialRing, Vec<Sparse<Element>>)> {
    let polynomials = args.iter().map(|arg| cx.polynomial_over(arg, call)).collect::<Result<Vec<_>>>()?;
    let ring = PolynomialRing::containing(&polynomials, &cx.env)?;
    let imported = ring.import_all(&polynomials, &cx.env)?;
    Ok((ring, imported))
}

/// One polynomial, or the items of a list of them.
pub fn divisors_in(value: &Value) -> Option<Vec<Polynomial>> {
    value.downcast::<Polynomial>().map(|only| vec![only.clone()]).or_else(|| value.polynomials())
}

/// The error for leaving out the variable, which is the `ordinal` argument, where there are several.
pub fn unnamed_variable(candidates: &[Name], ordinal: &str) -> Error {
    Error::new(format!("the variable could be {}", enumerate(candidates, "or")))
        .hint(format!("name it as the {ordinal} argument"))
}

/// The position in `f` of the variable that `named` gives, or else of its only one; `None` if it does not occur.
pub fn chosen_variable(cx: &mut Context, f: &Polynomial, named: Option<&Expr>) -> Result<Option<usize>> {
    match (named, f.variables()) {
        (Some(named), _) => Ok(f.ring().position(&cx.variable(named, f.variables())?)),
        (None, []) => Ok(None),
        (None, [_]) => Ok(Some(0)),
        (None, many) => Err(unnamed_variable(many, "second")),
    }
}

fn gcd(cx: &mut Context, call: &Call) -> Result<Value> {
    let (ring, polynomials) = in_one_ring(cx, call, &call.args)?;
    cx.note_units(&polynomials);
    let first = factor::gcd(&ring.field, &polynomials[0], &polynomials[1]);
    let divisor = ring.export(polynomials[2..].iter().fold(first, |all, f| factor::gcd(&ring.field, &all, f)));
    let reason = divisor.clone();
    Ok(Value::from(divisor).because(move |env| {
        reasons::gcd(&ring, &polynomials, &ring.import(&reason, env).expect("it came from this ring"))
    }))
}

fn divide(cx: &mut Context, call: &Call) -> Result<[Polynomial; 2]> {
    let (ring, operands) = in_one_ring(cx, call, &call.args)?;
    cx.note_units(&operands);
    let (field, f, g) = (&ring.field, &operands[0], &operands[1]);
    if g.is_zero() {
        return Err(Error::new("division by zero").at(call.args[1].span));
    }
    Ok(cx.bounded(field).divide(f, g)?.map(|part| ring.export(part)))
}

fn diff(cx: &mut Context, call: &Call) -> Result<Value> {
    let named = call.args.get(1).and_then(Expr::name);
    let is_parameter = |field: &Field| named.is_some_and(|name| field.parameters().iter().any(|own| own == name));
    let f = if is_parameter(cx.reading_field()) {
        cx.polynomial(&call.args[0])?
    } else {
        cx.polynomial_in_unknown(&call.args[0])?
    };
    if let Some(parameter) = f.field().parameters().iter().position(|own| named.is_some_and(|name| own == name)) {
        let refusal = || {
            Error::new(format!("{} is inseparable, so its generators have no derivatives", cx.env.name_of(f.field())))
        };
        return Ok(f.ring().export(functions::derivative(f.field(), f.terms(), parameter).ok_or_else(refusal)?).into());
    }
    let variable = chosen_variable(cx, &f, call.args.get(1))?;
    Ok(f.ring().export(variable.map_or(Sparse::zero(), |variable| f.terms().derivative(f.field(), variable))).into())
}

fn subst(cx: &mut Context, call: &Call) -> Result<Value> {
    let (expr, rest) = (&call.args[0], &call.args[1..]);
    let value = cx.value(expr)?;
    let replacements = match rest {
        [variable, image] if !matches!(variable.node, Node::Relation(Relation::Equation, _)) => {
            vec![Replacement { variable: Some(variable), image }]
        }
        _ => Replacement::all(rest),
    };
    if let Some(result) = cx.substitute_throughout(&value, &replacements) {
        return result;
    }
    let f = cx.polynomial_in(&value, expr)?;
    let is_evident = rest.len() == 1 && f.variables().len() == 1;
    if !is_evident && replacements.iter().any(|replacement| replacement.variable.is_none()) {
        return miswritten(cx, call);
    }
    cx.substitute(&f, &replacements)
}

fn degree(cx: &mut Context, call: &Call) -> Result<Value> {
    if let Some(over) = call.clause_value("over") {
        if call.args.len() > 1 {
            return miswritten(cx, call);
        }
        let (field, base) = (cx.field(&call.args[0])?, cx.field(over)?);
        let tower = tower_over(&field, &base, &cx.env).map_err(|error| error.at(over.span))?;
        return Ok(Polynomial::integer(tower.degree() / base.degree()).into());
    }
    let value = cx.value(&call.args[0])?;
    if let Some(f) = value.polynomial() {
        cx.note_generator(&call.args[0], &f);
    }
    if let (Some(ideal), None) = (value.ideal(), call.args.get(1)) {
        return Ok(Polynomial::integer(ideal.engine().extent().map(|extent| extent.degree).unwrap_or_default()).into());
    }
    let degree = match (value.polynomial(), value.downcast::<Field>(), call.args.get(1)) {
        (Some(f), ..) if f.terms().is_zero() => -1,
        (Some(f), _, None) => f.terms().degree() as i64,
        (Some(f), _, named) => {
            chosen_variable(cx, &f, named)?.map_or(0, |variable| f.terms().degree_in(variable).into())
        }
        (_, Some(field), None) => field.degree() as i64,
        _ => return miswritten(cx, call),
    };
    Ok(Polynomial::integer(degree).into())
}

/// A power that `coeff` is asked for.
struct Power {
    /// Its position in the polynomial, if it occurs there.
    variable: Option<usize>,
    exponent: u32,
}

fn coeff(cx: &mut Context, call: &Call) -> Result<Value> {
    let f = cx.polynomial_in_unknown(&call.args[0])?;
    let powers = match &call.args[1..] {
        [exponent, variable] if matches!(exponent.node, Node::Integer(_)) => named_power(cx, &f, variable, exponent)?,
        [variable, exponent] => named_power(cx, &f, variable, exponent)?,
        _ => implied_powers(cx, &f, &call.args[1])?,
    };
    let is_wanted = |term: &&Term<Element>| {
        powers.iter().all(|power| power.variable.map_or(0, |v| term.monomial.exponent(v)) == power.exponent)
    };
    let stripped = |term: &Term<Element>| {
        let variables = powers.iter().filter_map(|power| power.variable);
        let monomial = variables.fold(term.monomial.clone(), |rest, v| rest.with_exponent(v, 0));
        Term { monomial, coefficient: term.coefficient.clone() }
    };
    let terms = f.terms().terms().iter().filter(is_wanted).map(stripped);
    Ok(f.ring().export(Sparse::from_terms(f.field(), terms)).into())
}

/// For `coeff(f, y, n)`.
fn named_power(cx: &mut Context, f: &Polynomial, variable: &Expr, exponent: &Expr) -> Result<Vec<Power>> {
    let variable = chosen_variable(cx, f, Some(variable))?;
    Ok(vec![Power { variable, exponent: as_exponent(&cx.integer(exponent)?, exponent)? }])
}

/// For `coeff(f, n)` and `coeff(f, x^2*y)`.
fn implied_powers(cx: &mut Context, f: &Polynomial, expr: &Expr) -> Result<Vec<Power>> {
    let value = cx.number_or_value(expr)?;
    let given = cx.polynomial_in(&value, expr)?;
    if given.variables().is_empty() {
        let variable = chosen_variable(cx, f, None)?;
        return Ok(vec![Power { variable, exponent: as_exponent(&cx.integer_in(&given, expr)?, expr)? }]);
    }
    match given.terms().terms() {
        [term] if term.coefficient.is_one() => {
            let power = |(name, &exponent): (&Name, &u32)| Power { variable: f.ring().position(name), exponent };
            Ok(given.variables().iter().zip(term.monomial.exponents()).map(power).collect())
        }
        _ => Err(Error::new("expected a number or a monomial").at(expr.span)),
    }
}

fn as_exponent(n: &BigInt, expr: &Expr) -> Result<u32> {
    n.to_u32().ok_or_else(|| Error::new("no polynomial has such a power").at(expr.span))
}
