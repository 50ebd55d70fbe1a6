//! Determinants, and the polynomials of a matrix that is given by its rows.

use super::{Command, Group};
use crate::arith::Ring;
use crate::poly::Sparse;
use crate::session::eval::{Context, check_square, diagonal};
use crate::session::values::{Matrix, Operator, Polynomial, Value};
use crate::syntax::{Call, Error, Name, Result};
use crate::textbook::matrices;

pub const GROUP: Group = Group {
    title: "Multiplication maps",
    commands: &[
        Command {
            usage: &["det M"],
            summary: "The determinant of a matrix",
            details: &[
                "A list of rows is a matrix, and its entries may be polynomials. `M*N`, `M + N`, `M - N`, `c*M`, `M^n`, `f(M)`, `charpoly M`, `minpoly M` and `trace M` work too, and `M*[a, b]` takes a list as a column.",
            ],
            example: &["det [[1, x, x^2], [1, y, y^2], [1, z, z^2]]", "M = [[1, 1], [1, 0]]", "M^10", "charpoly M"],
            ..Command::new("det", |cx, call| {
                let matrix = argument(cx, call)?;
                determinant(cx, &matrix).map(Value::from)
            })
        },
        Command {
            usage: &["rank M"],
            summary: "The rank of a matrix of numbers",
            example: &["rank [[1, sqrt(2)], [sqrt(2), 2]]"],
            ..Command::new("rank", rank)
        },
    ],
};

fn argument(cx: &mut Context, call: &Call) -> Result<Matrix> {
    let (value, span) = (cx.value(&call.args[0])?, call.args[0].span);
    let refusal = || {
        let error = value.instead_of("a matrix");
        Err(error.hint("write a list of rows, as in `[[1, 2], [3, 4]]`; `norm r` is the determinant of `matrix r`"))
    };
    of(cx, &value).unwrap_or_else(refusal).map_err(|error| error.at(span))
}

/// A matrix, a list of rows, or a value that is a linear map by itself.
pub fn of(cx: &Context, value: &Value) -> Option<Result<Matrix>> {
    value.matrix(&cx.env).or_else(|| Matrix::of(value, &cx.env))
}

pub fn determinant(cx: &Context, matrix: &Matrix) -> Result<Polynomial> {
    check_square(matrix)?;
    let field = &matrix.ring.field;
    if let Some((algebra, r)) = &matrix.multiplier {
        return Ok(Polynomial::element(field, algebra.norm(r)));
    }
    if let Some(rows) = matrix.constants().filter(|_| !field.has_parameters()) {
        let constant = matrices::charpoly(field, &rows).swap_remove(0);
        return Ok(Polynomial::element(field, if rows.len() % 2 == 1 { field.neg(&constant) } else { constant }));
    }
    let bounded = cx.bounded(field);
    Ok(matrix.ring.export(matrices::determinant(field, &matrix.rows, &|f, g| bounded.mul(f, g))?))
}

fn rank(cx: &mut Context, call: &Call) -> Result<Value> {
    let matrix = argument(cx, call)?;
    let rows =
        matrix.constants().ok_or_else(|| Error::new("`rank` needs a matrix of numbers").at(call.args[0].span))?;
    Ok(Polynomial::integer(matrices::rank(&matrix.ring.field, rows)).into())
}

pub fn trace(cx: &Context, matrix: &Matrix) -> Result<Polynomial> {
    check_square(matrix)?;
    let bounded = cx.bounded(&matrix.ring.field);
    Ok(matrix.ring.export(bounded.sum(matrix.rows.iter().enumerate().map(|(i, row)| row[i].clone()))))
}

pub fn charpoly(cx: &Context, matrix: &Matrix, variable: &Name) -> Result<Polynomial> {
    check_square(matrix)?;
    let field = &matrix.ring.field;
    if let Some((algebra, r)) = &matrix.multiplier {
        return Ok(Polynomial::dense(field, variable, &algebra.charpoly(r)));
    }
    if let Some(rows) = matrix.constants() {
        return Ok(Polynomial::dense(field, variable, &matrices::charpoly(field, &rows)));
    }
    if matrix.ring.position(variable).is_some() {
        let error = Error::new(format!("the entries hold `{variable}`, so it cannot be the variable too"));
        return Err(error.hint("name another one, as in `charpoly(M, t)`"));
    }
    let unknown = Polynomial::new(field, std::slice::from_ref(variable), Sparse::variable(field, 0));
    let scalar = diagonal(unknown.ring(), matrix.height(), unknown.terms());
    determinant(cx, &cx.matrix_sum(&scalar, Operator::Subtract, matrix)?)
}

pub fn minpoly(_: &Context, matrix: &Matrix, variable: &Name) -> Result<Polynomial> {
    check_square(matrix)?;
    let coefficients = match (&matrix.multiplier, matrix.constants()) {
        (Some((algebra, r)), _) => algebra.minpoly(r),
        (_, Some(rows)) => matrices::minpoly(&matrix.ring.field, &rows),
        _ => {
            return Err(
                Error::new("`minpoly` needs a matrix of numbers").hint("`charpoly` takes polynomial entries too")
            );
        }
    };
    Ok(Polynomial::dense(&matrix.ring.field, variable, &coefficients))
}
