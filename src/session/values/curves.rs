//! Pictures of equations: curves in two variables, and the roots of a polynomial in one.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::approximation::{BRIEF_DIGITS, chosen_values, decimal_keys};
use super::solutions::refusal;
use super::{Drawing, Ideal};
use crate::complex::Complex;
use crate::ideal::{Polynomial, QuotientError};
use crate::render::curves::Curves;
use crate::render::plot::{Plot, Point, can_draw};
use crate::render::{count, enumerate, shorten};
use crate::session::ambient::Ambient;
use crate::solve::curves::{MAX_DEGREE, SketchError, sketch};
use crate::solve::{self, ComplexSolutions, Embedding, Wanted};
use crate::syntax::{Error, Result};

/// The curve of each generator, and the real points on all of them if those are finitely many.
pub fn curves_of(ideal: &Ideal, env: &Ambient) -> Result<Drawing> {
    let ideal = &ideal.over_numbers("plot", env)?;
    if ideal.ring.field.is_finite() {
        return Err(
            Error::new("a curve over a finite field has no real points to draw").hint("`solve` lists its points")
        );
    }
    axes(ideal)?;
    let embedding = solve::embedding(&ideal.ring.field);
    let meeting = (ideal.generators().len() > 1).then(|| {
        ComplexSolutions::new(ideal.engine(), embedding.clone(), Wanted::Real, env.settings.dimension as usize)
    });
    let points = match meeting {
        None | Some(Err(QuotientError::Infinite(_))) => None,
        Some(solutions) => Some(solutions.map_err(|why| refusal(ideal, why, env))?.rounded(BRIEF_DIGITS)),
    };
    curve_drawing(ideal, &embedding, points.as_deref())
}

fn axes(ideal: &Ideal) -> Result<[String; 2]> {
    let names: Vec<_> = ideal.ring.variables.iter().map(ToString::to_string).collect();
    names.try_into().map_err(|names: Vec<_>| {
        let error = Error::new(format!("`plot` draws curves in two variables, not in {}", names.len()));
        error.hint(match names.len() {
            0 | 1 => "name both, as in `plot <x - 1> in Q[x,y]`; `plot solve f` draws the roots of f",
            _ => "`eliminate` projects to two of them",
        })
    })
}

fn out_of_range() -> Error {
    Error::new("these solutions are too large or too small to draw").hint("`solve` lists them")
}

fn equations(ideal: &Ideal) -> (Vec<Polynomial>, Vec<String>) {
    let polynomials: Vec<_> = ideal.generators().iter().filter(|f| !f.is_zero()).cloned().collect();
    let texts = ideal.texts(&polynomials).into_iter().map(|f| f + " = 0").collect();
    (polynomials, texts)
}

/// `points` are the real solutions, unless there are infinitely many complex ones.
pub(super) fn curve_drawing(ideal: &Ideal, embedding: &Embedding, points: Option<&[Vec<Complex>]>) -> Result<Drawing> {
    let (field, axes, (polynomials, equations)) = (&ideal.ring.field, axes(ideal)?, equations(ideal));
    if polynomials.is_empty() {
        return Err(Error::new("these equations always hold, so there is no curve to draw"));
    }
    let sketch = sketch(field, embedding, &polynomials, points.unwrap_or_default()).map_err(|why| match why {
        SketchError::NotReal(position) => Error::new(format!(
            "`{}` is no real curve, as its coefficients are not real",
            shorten(&equations[position], 60)
        )),
        SketchError::HighDegree => Error::new(format!("`plot` draws curves up to degree {MAX_DEGREE}")),
        SketchError::OutOfRange => out_of_range(),
    })?;
    let mut contents = count(equations.len(), "curve");
    match points.map(<[_]>::len) {
        Some(0) => contents += " and no real intersection",
        Some(found) => contents += &format!(" and {}", count(found, "real intersection")),
        None => {}
    }
    let mut title = contents.clone();
    if polynomials.iter().flat_map(|f| f.terms()).any(|term| !term.coefficient.is_scalar())
        && let values @ [_, ..] = &chosen_values(field, embedding)[..]
    {
        title += &format!(", with {}", enumerate(values, "and").replace('`', ""));
    }
    let point = |point: &Vec<Complex>| point.iter().map(decimal_keys).collect::<Json>();
    let points: Json = points.unwrap_or_default().iter().map(point).collect();
    let keys = json!({ "variables": axes, "curves": ideal.texts(&polynomials), "points": points });
    Ok(Drawing { picture: Arc::new(Curves { title, axes, equations, sketch }), contents, keys })
}

/// The solutions in one unknown, as points of the complex plane.
pub(super) fn root_drawing(ideal: &Ideal, roots: &[Complex]) -> Result<Drawing> {
    if roots.is_empty() {
        return Err(Error::new("there is no solution to draw"));
    }
    let points = roots.iter().map(|root| Point::at(root, vec![0])).collect();
    let title = format!("{} in the complex plane", count(roots.len(), "solution"));
    let plot = Plot { title, series: vec![equations(ideal).1.join(", ")], points };
    let keys = json!({ "points": roots.iter().map(|root| json!([decimal_keys(root)])).collect::<Json>() });
    let is_drawable = can_draw(roots.iter());
    is_drawable
        .then(|| Drawing { picture: Arc::new(plot), contents: count(roots.len(), "point"), keys })
        .ok_or_else(out_of_range)
}
