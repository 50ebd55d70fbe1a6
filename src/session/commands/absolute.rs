//! `factor f absolute`.

use crate::factor::{self, NewField, Options};
use crate::session::eval::Context;
use crate::session::values::{AbsoluteFactorization, Polynomial, Value};
use crate::syntax::Result;

pub fn factor(cx: &Context, f: &Polynomial, options: &Options) -> Result<Value> {
    let found = factor::factor(f.field(), f.terms(), options)?;
    let is_taken =
        |name: &String| cx.env.is_known(name) || f.field().names().contains(name) || f.ring().position(name).is_some();
    // Each new field gets a generator of its own, so that the factors cannot be mistaken for each other's.
    let letters = ["a", "b", "c", "d"].map(String::from).into_iter().chain((1..).map(|i| format!("a{i}")));
    let mut names = letters.filter(|name| !is_taken(name)).peekable();
    let mut finer = Vec::new();
    for g in &found.factors {
        let room = NewField {
            generator: names.peek().map_or("a", String::as_str),
            max_degree: cx.env.settings.dimension as usize,
        };
        let factor = factor::absolute(f.field(), g, room)?;
        names.next_if(|_| factor.field != *f.field());
        finer.push(factor);
    }
    Ok(AbsoluteFactorization::new(f, found, finer).into())
}
