//! `approx` and `plot`: algebraic numbers as points of the complex plane.

use std::sync::Arc;

use num_traits::{Signed, ToPrimitive};
use serde_json::{Value as Json, json};

use super::files::write_picture;
use super::multiplication::{Map, Subject, subject};
use super::{Command, Group};
use crate::complex::{self, Complex};
use crate::factor::univariate;
use crate::field::{Element, Field, Number};
use crate::poly::dense;
use crate::radicals;
use crate::render::decimal::{self, decimal};
use crate::render::plot::{Plot, Point};
use crate::render::{Text, count, notation};
use crate::session::eval::Context;
use crate::session::values::{Drawing, Message, Value};
use crate::syntax::{Call, Error, Expr, Result, Takes};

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
            usage: &["plot r [mod f] [\"file.svg\"] [overwrite]"],
            summary: "Draw the eigenvalues of multiplication by an element",
            details: &[
                "Each eigenvalue has the colour of the irreducible factor of `f` that it belongs to. Those that are exactly equal are marked: they make `r` unlucky for factoring `f`. A repeated factor is drawn once. Without `mod`, `f` is chosen as for `matrix`.",
                "With a file the picture is written as SVG. It replaces an earlier plot, and any other file only if you add `overwrite`.",
            ],
            example: &["field K = Q[i]/<i^2 + 1>", "plot y + i mod y^2 + 1", "plot y + 2*i mod y^2 + 1 \"lucky.svg\""],
            arguments: 1..=2,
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

fn components(Map { space, element, .. }: &Map, call: &Call) -> Result<Vec<Component>> {
    let base = &space.ring.field;
    if base.is_finite() {
        let error = Error::new("a field of positive characteristic has no embedding in the complex numbers");
        return Err(error.hint(format!("`{}` works over Q and its extensions", call.name)));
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

fn cannot(call: &Call, value: &Value) -> Error {
    Error::new(format!("`{}` does not work on {}", call.name, value.a_kind())).at(call.args[0].span)
}

fn approx(cx: &mut Context, call: &Call) -> Result<Value> {
    let digits = digits_asked(cx, call)?;
    let map = match subject(cx, call)? {
        Subject::Number(map) => map,
        Subject::Other(value) => {
            return value.approximation(&cx.env, digits).unwrap_or_else(|| Err(cannot(call, &value))).map(Value::from);
        }
    };
    cx.env.settings.allow_size(2.0 * digits as f64 * map.space.algebra.degree() as f64)?;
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
    let entry = |value: &Complex| json!({ "re": decimal(&value.re, "e"), "im": decimal(&value.im, "e") });
    let keys = json!({ "digits": digits, "values": values.iter().map(entry).collect::<Json>() });
    Ok(Message::new("approximation", text).with_keys(keys).into())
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
    let file = call.args.get(1).map(|file| svg_file(cx, file)).transpose()?;
    let Drawing { picture, contents, keys } = match subject(cx, call)? {
        Subject::Number(map) => eigenvalue_drawing(&map, call)?,
        Subject::Other(value) => value.drawing(&cx.env).unwrap_or_else(|| Err(cannot(call, &value)))?,
    };
    let text = match file {
        None => Text::new().picture(picture),
        Some(file) => {
            let overwrite = call.clause("overwrite").is_some();
            write_picture(file, &picture.svg(), overwrite).map_err(|error| error.at(call.args[1].span))?;
            Text::new().note(format!("drew {contents}, in {file}"))
        }
    };
    Ok(Message::new("plot", text).with_keys(keys).into())
}

fn eigenvalue_drawing(map: &Map, call: &Call) -> Result<Drawing> {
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
    let parts = roots.iter().flat_map(|(root, _)| [&root.re, &root.im]).filter(|part| !part.is_zero());
    if parts.map(|part| part.exponent).max().is_some_and(|largest| largest.abs() > 250) {
        return Err(Error::new("these eigenvalues are too large or too small to draw").hint("`approx` lists them"));
    }
    let point = |(root, series): &(Complex, &Vec<usize>)| Point {
        re: root.re.float(),
        im: root.im.float(),
        series: series.to_vec(),
    };
    Ok(roots.iter().map(point).collect())
}
