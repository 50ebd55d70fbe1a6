//! The solutions of a system: complex ones as decimals, or the points of a finite field.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::approximation::{BRIEF_DIGITS, chosen_values, decimal_keys};
use super::curves::{curve_drawing, root_drawing};
use super::point::Point;
use super::{Drawing, Ideal, Message, Object, Value, reasons};
use crate::complex::Complex;
use crate::field::Field;
use crate::ideal::QuotientError;
use crate::render::decimal;
use crate::render::{Text, count, enumerate, enumerate_quoted, notation};
use crate::session::ambient::Ambient;
use crate::session::settings::over_limit;
use crate::solve::{self, ComplexSolutions, Embedding, FiniteSolutions, Wanted};
use crate::syntax::{Error, Name, Result};

pub struct Solutions {
    ideal: Ideal,
    found: Found,
}

enum Found {
    Complex(Listing),
    Finite(FiniteSolutions),
}

#[derive(Clone)]
pub(super) struct Listing {
    pub solutions: Arc<ComplexSolutions>,
    pub embedding: Embedding,
    /// It spells the radicals of exact points.
    pub env: Ambient,
    wanted: Wanted,
    digits: usize,
    rows: Arc<Vec<Vec<Complex>>>,
}

impl Solutions {
    /// Over a finite field, `wanted` and `digits` mean nothing.
    pub fn of(ideal: Ideal, wanted: Wanted, digits: usize, env: &Ambient) -> Result<Solutions> {
        let (engine, limit) = (ideal.engine(), env.settings.dimension as usize);
        let refusal = |why| refusal(&ideal, why, env);
        if ideal.ring.field.is_finite() {
            return Ok(Solutions {
                found: Found::Finite(FiniteSolutions::new(engine, limit).map_err(refusal)?),
                ideal,
            });
        }
        let embedding = solve::embedding(&ideal.ring.field);
        let solutions = Arc::new(ComplexSolutions::new(engine, embedding.clone(), wanted, limit).map_err(refusal)?);
        let rows = Arc::new(rounded(&solutions, &ideal, digits, env)?);
        Ok(Solutions {
            found: Found::Complex(Listing { solutions, embedding, env: env.clone(), wanted, digits, rows }),
            ideal,
        })
    }

    /// What gives them again. Neither the digits nor the exact points say all that they do.
    pub fn command(&self, env: &Ambient) -> String {
        let system = self.ideal.formula(&self.ideal.texts(self.ideal.generators()), env);
        match &self.found {
            Found::Finite(_) => format!("solve({system})"),
            Found::Complex(Listing { wanted: Wanted::All, digits, .. }) => format!("solve({system}) digits {digits}"),
            Found::Complex(Listing { digits, .. }) => format!("solve({system}) real digits {digits}"),
        }
    }

    fn names(&self) -> Vec<String> {
        self.ideal.ring.variables.iter().map(Name::to_string).collect()
    }

    /// Over the closure: the distinct solutions, and the same with their multiplicities.
    fn totals(&self) -> [usize; 2] {
        match &self.found {
            Found::Complex(Listing { solutions, .. }) => [solutions.count, solutions.length],
            Found::Finite(solutions) => [solutions.count, solutions.length],
        }
    }

    fn listed(&self) -> usize {
        match &self.found {
            Found::Complex(listing) => listing.rows.len(),
            Found::Finite(solutions) => solutions.points.len(),
        }
    }

    fn table(&self, cells: Vec<Vec<String>>) -> Text {
        if cells.is_empty() { Text::new().formula("[]") } else { Text::new().grid(self.names(), cells) }
    }

    fn cells(&self) -> Vec<Vec<String>> {
        match &self.found {
            Found::Complex(listing) => decimals(&listing.rows),
            Found::Finite(solutions) => {
                let element = |x| notation::element(&self.ideal.ring.field, x);
                solutions.points.iter().map(|point| point.iter().map(element).collect()).collect()
            }
        }
    }

    /// `4 solutions, 2 of them real`
    fn tally(&self, env: &Ambient) -> String {
        let ([total, _], listed) = (self.totals(), self.listed());
        let some = |number, noun: &str| if number == 0 { format!("no {noun}") } else { count(number, noun) };
        match &self.found {
            _ if total == 0 => "no solution: the equations contradict each other".to_owned(),
            Found::Finite(_) => {
                let (points, field) = (some(listed, "solution"), env.name_of(&self.ideal.ring.field));
                let rest = if listed == total { "no other".to_owned() } else { format!("{} more", total - listed) };
                format!("{points} in `{field}`, and {rest} in its extensions")
            }
            Found::Complex(Listing { wanted: Wanted::Real, .. }) if listed < total => {
                let rest = if total - listed == 1 { "is" } else { "are" };
                format!("{}, and {} that {rest} not real", some(listed, "real solution"), total - listed)
            }
            Found::Complex(listing) => {
                let real = match listing.real_rows().len() {
                    0 if total == 1 => "not real".to_owned(),
                    0 => "none of them real".to_owned(),
                    1 if total == 1 => "real".to_owned(),
                    real if real == total => "all real".to_owned(),
                    real => format!("{real} of them real"),
                };
                format!("{}, {real}", count(total, "solution"))
            }
        }
    }
}

impl Listing {
    fn real_rows(&self) -> &[Vec<Complex>] {
        &self.rows[..self.rows.partition_point(|row| row.iter().all(|z| z.im.is_zero()))]
    }
}

fn rounded(solutions: &ComplexSolutions, ideal: &Ideal, digits: usize, env: &Ambient) -> Result<Vec<Vec<Complex>>> {
    env.settings.allow_decimals(solutions.count * ideal.ring.variables.len(), digits)?;
    Ok(solutions.rounded(digits))
}

fn decimals(rows: &[Vec<Complex>]) -> Vec<Vec<String>> {
    rows.iter().map(|row| row.iter().map(decimal::complex).collect()).collect()
}

fn point_keys(rows: &[Vec<Complex>]) -> Json {
    rows.iter().map(|row| row.iter().map(decimal_keys).collect::<Json>()).collect()
}

pub(super) fn refusal(ideal: &Ideal, why: QuotientError, env: &Ambient) -> Error {
    let QuotientError::Infinite(dimension) = why else {
        return over_limit("there are too many solutions", "dimension", env.settings.dimension);
    };
    let (field, variables) = (&ideal.ring.field, &ideal.ring.variables);
    let shape = match dimension {
        1 => "a curve".to_owned(),
        2 => "a surface".to_owned(),
        _ => "a set".to_owned(),
    };
    let place = if field.is_finite() { " over the algebraic closure" } else { "" };
    let error = Error::new(match ideal.generators().iter().all(|f| f.is_zero()) {
        true => "there are infinitely many solutions: the equations always hold".to_owned(),
        false => format!("there are infinitely many solutions{place}: they form {shape}, of dimension {dimension}"),
    });
    let unknowns = enumerate_quoted(variables, "and");
    error.hint(match variables.len() {
        _ if field.is_finite() => {
            let order = field.characteristic().pow(field.degree() as u32);
            let equations = variables.iter().map(|name| format!("`{name}^{order} = {name}`"));
            format!("for those in {}, add {}", env.name_of(field), enumerate(equations, "and"))
        }
        2 if dimension == 1 => format!("the unknowns are {unknowns}: add an equation, or `plot` the curve"),
        _ => format!("add equations in {unknowns}"),
    })
}

impl Object for Solutions {
    fn kind(&self) -> &'static str {
        "solutions"
    }

    fn text(&self, _: &Ambient) -> Text {
        self.table(self.cells())
    }

    fn notes(&self, env: &Ambient) -> Vec<String> {
        let (field, [total, length]) = (&self.ideal.ring.field, self.totals());
        let mut notes = vec![self.tally(env)];
        if length > total {
            notes[0] += &format!("; {length} in all with multiplicities");
        }
        if let Found::Complex(Listing { solutions, embedding, .. }) = &self.found
            && solutions.needs_embedding()
            && total > 0
        {
            let values = chosen_values(field, embedding);
            let others = format!(
                "one of {} choices for `{}`",
                field.degree() / field.radical_base().degree(),
                env.name_of(field)
            );
            notes.extend((!values.is_empty()).then(|| format!("with {}, {others}", enumerate(values, "and"))));
        }
        notes
    }

    fn keys(&self, _: &Ambient) -> Json {
        let mut keys = json!({ "variables": self.names(), "count": self.totals()[0] });
        match &self.found {
            Found::Complex(listing) => {
                (keys["points"], keys["digits"]) = (point_keys(&listing.rows), listing.digits.into())
            }
            Found::Finite(_) => {
                let point =
                    |point: Vec<String>| point.into_iter().map(|x| json!({ "re": x, "im": "0" })).collect::<Json>();
                keys["points"] = self.cells().into_iter().map(point).collect();
            }
        }
        keys
    }

    fn summary(&self, env: &Ambient) -> String {
        self.tally(env)
    }

    fn proof(&self, env: &Ambient) -> Option<Text> {
        Some(match &self.found {
            Found::Complex(listing) => reasons::solutions::complex(&self.ideal, &listing.solutions, listing.wanted),
            Found::Finite(solutions) => reasons::solutions::finite(solutions, &env.name_of(&self.ideal.ring.field)),
        })
    }

    fn field(&self) -> Option<&Field> {
        Some(&self.ideal.ring.field)
    }

    fn items(&self) -> Option<Vec<Value>> {
        (0..self.listed()).map(|position| self.item(position)).collect()
    }

    fn item(&self, position: usize) -> Option<Value> {
        let ring = &self.ideal.ring;
        (position < self.listed()).then(|| match &self.found {
            Found::Complex(listing) => Point::complex(ring, listing, position).into(),
            Found::Finite(solutions) => Point::finite(ring, &solutions.points[position]).into(),
        })
    }

    fn length(&self) -> Option<usize> {
        Some(self.listed())
    }

    fn approximation(&self, env: &Ambient, digits: usize) -> Option<Result<Message>> {
        let Found::Complex(listing) = &self.found else { return None };
        Some(rounded(&listing.solutions, &self.ideal, digits, env).map(|rows| {
            let keys = json!({ "digits": digits, "variables": self.names(), "points": point_keys(&rows) });
            Message::new("approximation", self.table(decimals(&rows))).with_keys(keys)
        }))
    }

    fn drawing(&self, _: &Ambient) -> Option<Result<Drawing>> {
        let Found::Complex(listing) = &self.found else { return None };
        let mut rows = listing.solutions.rounded(BRIEF_DIGITS);
        if self.ideal.ring.variables.len() == 1 {
            return Some(root_drawing(&self.ideal, &rows.concat()));
        }
        rows.truncate(listing.real_rows().len());
        Some(curve_drawing(&self.ideal, &listing.embedding, Some(&rows)))
    }
}
