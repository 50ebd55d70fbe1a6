//! `approx` and `plot`: algebraic numbers as points of the complex plane.

use std::sync::Arc;

use num_traits::{Signed, ToPrimitive};
use serde_json::{Value as Json, json};

use super::files::write_picture;
use super::solutions::solve;
use super::space::{Multiplier, Subject, implied_map, subject};
use super::{Command, Group, miswritten};
use crate::complex;
use crate::factor::univariate;
use crate::field::{Element, Field, Number};
use crate::poly::{OrderKind, dense};
use crate::radicals;
use crate::render::decimal;
use crate::render::plot::{Plot, Point, can_draw};
use crate::render::{Text, count, notation};
use crate::session::eval::Context;
use crate::session::values::approximation::{self, no_embedding};
use crate::session::values::{Drawing, Ideal, Message, Value, curves_of};
use crate::syntax::{Call, Error, Expr, Node, Reach, Result, Takes};

const USUAL_DIGITS: usize = 15;

pub const GROUP: Group = Group {
    title: "Ways out",
    commands: &[
        Command {
            usage: &["approx r [mod f] [digits N]"],
            summary: "The value of a radical, or those of an element at each embedding",
            details: &[
                "Each part is correctly rounded to `N` significant digits, 15 unless you say otherwise, and a tie goes away from 0. A part is left out only if it is exactly 0. In the output `i` is the imaginary unit.",
                "The embeddings are in the same order for every element of a field. With `mod f` the values are those at the roots of each irreducible factor of `f` in turn.",
            ],
            example: &[
                "field K = Q[a]/<a^3 - 2>",
                "approx a",
                "approx a^2 + 1 digits 30",
                "approx y mod y^2 - a digits 5",
                "approx sqrt(2) + zeta(3)",
            ],
            clauses: &[("mod", Takes::Value), ("digits", Takes::Value)],
            saved: false,
            ..Command::new("approx", approx)
        },
        Command {
            usage: &["plot r [mod f] [\"file.svg\"] [overwrite]", "plot f = g, ... [\"file.svg\"] [overwrite]"],
            summary: "Draw the eigenvalues of multiplication by an element, or plane curves",
            details: &[
                "Each eigenvalue has the colour of the irreducible factor of `f` that it belongs to. Those that are exactly equal are marked: they make `r` unlucky for factoring `f`. A repeated factor is drawn once. Without `mod`, `f` is chosen as for `matrix`.",
                "Equations, a polynomial or an ideal in two variables are drawn as real curves, with the points where all of them meet, numbered as `solve` lists them. The result of `solve` is drawn in the same way, or in the complex plane if it has one unknown.",
                "With a file the picture is written as SVG. It replaces an earlier plot, and any other file only if you add `overwrite`.",
            ],
            example: &[
                "field K = Q[i]/<i^2 + 1>",
                "plot y + i mod y^2 + 1",
                "plot y + 2*i mod y^2 + 1 \"lucky.svg\"",
                "plot y^2 = x^3 - x, x^2 + y^2 = 3",
            ],
            arguments: 1..=usize::MAX,
            reach: Reach::Condition,
            clauses: &[("mod", Takes::Value), ("overwrite", Takes::Nothing)],
            saved: false,
            ..Command::new("plot", plot)
        },
    ],
};

/// One of the fields that a quotient ring is made of, and the image of r there.
struct Component {
    label: String,
    field: Field,
    r: Element,
}

fn components(Multiplier { space, element, .. }: &Multiplier, call: &Call) -> Result<Vec<Component>> {
    let base = &space.ring.field;
    if base.is_modular() {
        return Err(no_embedding().hint(format!("`{}` works over Q and its extensions", call.name)));
    }
    let (variable, f) = match (&space.ring.variables[..], space.algebra.modulus_over(base)) {
        ([], _) => return Ok(vec![Component { label: space.name.clone(), field: base.clone(), r: element.clone() }]),
        ([variable], Some(f)) => (variable, f),
        _ => return Err(Error::new(format!("`{}` works modulo a polynomial in one variable", call.name))),
    };
    let r = base.split(element.fractions());
    let components = univariate::factors(base, f).into_iter().map(|factor| {
        let (g, name) = (&factor.polynomial, notation::dense(base, variable, &factor.polynomial));
        let label =
            if factor.multiplicity > 1 { notation::product("1", [(&*name, factor.multiplicity)]) } else { name };
        Component { label, field: base.with_root(variable, g), r: base.join(&dense::rem(base, &r, g)) }
    });
    Ok(components.collect())
}

/// As [`subject`], but a solution speaks for itself, and `plot` reads a polynomial in two variables as a curve.
fn number_or_figure(cx: &mut Context, call: &Call) -> Result<Subject> {
    if call.clause("mod").is_some() {
        return subject(cx, call);
    }
    let value = cx.value(&call.args[0])?;
    match value.polynomial().filter(|_| value.kind() != "point") {
        Some(f) if call.name == "plot" && f.variables().len() == 2 => {
            Ok(Subject::Other(Ideal::new(f.ring().clone(), vec![f.terms().clone()], OrderKind::default()).into()))
        }
        Some(r) => implied_map(cx, r.lowered(), call).map(Subject::Number),
        None => Ok(Subject::Other(value)),
    }
}

fn cannot(call: &Call, value: &Value) -> Error {
    Error::new(format!("`{}` does not work on {}", call.name, value.a_kind())).at(call.args[0].span)
}

fn approx(cx: &mut Context, call: &Call) -> Result<Value> {
    let digits = match &call.args[0].node {
        // In `approx solve f digits 30` the clause has gone to `solve`.
        Node::Call(inner) if inner.name == "solve" && call.clause("digits").is_none() => digits_asked(cx, inner)?,
        _ => digits_asked(cx, call)?,
    };
    let map = match number_or_figure(cx, call)? {
        Subject::Number(map) => map,
        Subject::Other(value) => {
            return value.approximation(&cx.env, digits).unwrap_or_else(|| Err(cannot(call, &value))).map(Value::from);
        }
    };
    cx.env.require_numbers(&map.space.ring.field, call.name)?;
    cx.env.settings.allow_decimals(map.space.algebra.degree(), digits)?;
    let field = &map.space.ring.field;
    let values: Vec<_> = if field.radical().is_some() && map.space.ring.variables.is_empty() {
        vec![radicals::approximation(&Number { field: field.clone(), value: map.element }, digits)]
    } else {
        if field.radical_base().radical().is_some() {
            cx.warn("these are the values at every embedding, so at the conjugates of the radicals too".to_owned());
        }
        components(&map, call)?.iter().flat_map(|part| complex::values(&part.field, &part.r, digits)).collect()
    };
    let text = values.iter().map(decimal::complex).fold(Text::new(), Text::formula);
    Ok(approximation::message(text, &values, digits).into())
}

/// The `N` of `digits N`.
pub fn digits_asked(cx: &mut Context, call: &Call) -> Result<usize> {
    let Some(expr) = call.clause_value("digits") else { return Ok(USUAL_DIGITS) };
    let digits = cx.integer(expr)?;
    if !digits.is_positive() {
        return Err(Error::new("the number of digits must be at least 1").at(expr.span));
    }
    let digits = digits.to_f64().unwrap_or(f64::INFINITY);
    cx.env.settings.allow_digits(digits).map_err(|error| error.at(expr.span))?;
    Ok(digits as usize)
}

fn plot(cx: &mut Context, call: &Call) -> Result<Value> {
    let (args, file) = before_file(&call.args);
    // In `plot solve f, g` the comma has ended `solve`, and in `plot solve I "a.svg"` the file has gone to it.
    let solving = match &args[0].node {
        Node::Call(inner) if inner.name == "solve" => Some((inner, before_file(&inner.args))),
        _ => None,
    };
    let place = file.or(solving.and_then(|(_, (_, file))| file));
    let file = place.map(|file| svg_file(cx, file).map(|name| (name, file.span))).transpose()?;
    let subject = match (solving, args) {
        (Some((inner, (equations, _))), [_]) => {
            cx.check_call(inner)?;
            Subject::Other(solve(cx, inner, equations)?)
        }
        (Some((inner, (equations, _))), [_, more @ ..]) => {
            cx.check_call(inner)?;
            let (first, more) = cx.ideal_of(equations)?.beside(&cx.ideal_of(more)?, &cx.env)?;
            Subject::Other(first.sibling(first.engine().sum(&more)).into())
        }
        (_, [only]) if !matches!(only.node, Node::Relation(..) | Node::List(_)) => number_or_figure(cx, call)?,
        _ if call.clause("mod").is_some() => return miswritten(cx, call),
        _ => Subject::Other(cx.ideal_of(args)?.into()),
    };
    let Drawing { picture, contents, keys } = match subject {
        Subject::Number(map) => {
            cx.env.require_numbers(&map.space.ring.field, call.name).and_then(|()| eigenvalue_drawing(&map, call))?
        }
        Subject::Other(value) => {
            let drawing = value.drawing(&cx.env).or_else(|| Some(curves_of(&value.ideal()?, &cx.env)));
            drawing.ok_or_else(|| cannot(call, &value))?.map_err(|error| error.at(args[0].span))?
        }
    };
    let text = match file {
        None => Text::new().picture(picture),
        Some((file, place)) => {
            let overwrite = call.clause("overwrite").is_some();
            write_picture(file, &picture.svg(), overwrite).map_err(|error| error.at(place))?;
            Text::new().note(format!("drew {contents}, in {file}"))
        }
    };
    Ok(Message::new("plot", text).with_keys(keys).into())
}

/// Splits off the name of a file, if that is the last of several arguments.
fn before_file(args: &[Expr]) -> (&[Expr], Option<&Expr>) {
    match args {
        [rest @ .., file @ Expr { node: Node::Quoted(_), .. }] if !rest.is_empty() => (rest, Some(file)),
        _ => (args, None),
    }
}

fn eigenvalue_drawing(map: &Multiplier, call: &Call) -> Result<Drawing> {
    let components = components(map, call)?;
    let plot = Plot {
        title: format!("eigenvalues of {} on {}", map.r.as_str(), map.space.name),
        points: eigenvalues(&components)?,
        series: components.into_iter().map(|component| component.label).collect(),
    };
    let point = |point: &Point| {
        let factors: Vec<_> = point.series.iter().map(|series| series + 1).collect();
        json!({ "re": point.re.to_string(), "im": point.im.to_string(), "factors": factors })
    };
    let keys = json!({ "factors": plot.series, "points": plot.points.iter().map(point).collect::<Json>() });
    let contents = format!("{}, with {}", count(plot.points.len(), "point"), count(plot.collisions(), "collision"));
    Ok(Drawing { picture: Arc::new(plot), contents, keys })
}

fn svg_file<'e>(cx: &Context, expr: &'e Expr) -> Result<&'e str> {
    let name = Some(cx.quoted(expr)?).filter(|name| name.to_lowercase().ends_with(".svg"));
    name.ok_or_else(|| Error::new("a plot is written as SVG").at(expr.span).hint("end the file's name in `.svg`"))
}

/// Minimal polynomials are irreducible, so two that differ share no root: collisions are found exactly.
fn eigenvalues(components: &[Component]) -> Result<Vec<Point>> {
    let mut orbits: Vec<(Vec<Element>, Vec<usize>)> = Vec::new();
    for (series, Component { field, r, .. }) in components.iter().enumerate() {
        let minimal = field.minpoly(r);
        let repeated = vec![series; field.degree() / dense::degree(&minimal)];
        match orbits.iter_mut().find(|(known, _)| *known == minimal) {
            Some((_, earlier)) => earlier.extend(repeated),
            None => orbits.push((minimal, repeated)),
        }
    }
    let roots = orbits
        .iter()
        .flat_map(|(f, series)| complex::roots(f, USUAL_DIGITS).into_iter().zip(std::iter::repeat(series)));
    let roots: Vec<_> = roots.collect();
    if !can_draw(roots.iter().map(|(root, _)| root)) {
        return Err(Error::new("these eigenvalues are too large or too small to draw").hint("`approx` lists them"));
    }
    Ok(roots.iter().map(|(root, series)| Point::at(root, series.to_vec())).collect())
}
