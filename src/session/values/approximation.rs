//! Complex values as decimals, in text and in JSON.

use serde_json::{Value as Json, json};

use super::Message;
use crate::complex::{self, Complex, Plane};
use crate::field::Field;
use crate::render::decimal::{self, decimal};
use crate::render::{Text, notation};
use crate::solve::Embedding;
use crate::syntax::Error;

/// Of the values that say which embedding is meant, and of what is drawn.
pub(super) const BRIEF_DIGITS: usize = 15;

pub fn decimal_keys(value: &Complex) -> Json {
    json!({ "re": decimal(&value.re, "e"), "im": decimal(&value.im, "e") })
}

/// `a = 1.41421356237310` for each generator that could have had another value.
pub(super) fn chosen_values(field: &Field, embedding: &Embedding) -> Vec<String> {
    let value = |variable: usize| {
        let disc = |plane: Plane| embedding(plane).swap_remove(variable);
        let value = complex::one_value(BRIEF_DIGITS, false, &disc, &|| field.minpoly(&field.generator(variable)));
        format!("`{} = {}`", field.names()[variable], decimal::complex(&value))
    };
    (field.radical_base().variables()..field.variables()).map(value).collect()
}

/// The answer of `approx`, where `text` shows the `values`.
pub fn message(text: Text, values: &[Complex], digits: usize) -> Message {
    let keys = json!({ "digits": digits, "values": values.iter().map(decimal_keys).collect::<Json>() });
    Message::new("approximation", text).with_keys(keys)
}

/// The same with the values shown as a list.
pub(super) fn listed(values: &[Complex], digits: usize) -> Message {
    let items: Vec<_> = values.iter().map(decimal::complex).collect();
    message(Text::new().formula(notation::bracketed('[', &items, ']')), values, digits)
}

pub fn no_embedding() -> Error {
    Error::new("a field of positive characteristic has no embedding in the complex numbers")
}
