//! The kinds of value. Each is one implementation of [`Object`]; LaTeX follows from its text.

mod absolute;
pub mod approximation;
mod basis;
mod buchberger;
mod curves;
mod decomposition;
mod embedding;
mod explanation;
mod factorization;
mod field;
mod function;
pub mod group;
mod ideal;
mod list;
mod matrix;
mod message;
mod permutation;
mod point;
mod polynomial;
mod primitive;
pub mod reasons;
mod ring;
mod roots;
mod solutions;
pub mod subfields;
mod subgroups;
mod triangular;

use std::any::Any;
use std::ops::Deref;
use std::sync::Arc;

use num_bigint::BigUint;
use serde_json::Value as Json;

pub use absolute::AbsoluteFactorization;
pub use basis::GroebnerBasis;
pub use buchberger::BuchbergerExplanation;
pub use curves::curves_of;
pub use decomposition::{Decomposed, Decomposition};
pub use explanation::Explanation;
pub use factorization::Factorization;
pub use function::Function;
pub use ideal::Ideal;
pub use list::{LARGEST as LONGEST_LIST, List};
pub use matrix::Matrix;
pub use message::{Message, Truth};
pub use polynomial::Polynomial;
pub use primitive::Primitive;
pub use ring::{PolynomialRing, common_field, tower_over};
pub use roots::Roots;
pub use solutions::Solutions;
pub use subgroups::Subgroups;
pub use triangular::{TriangularSet, Triangulation};

use super::ambient::Ambient;
use crate::field::Field;
use crate::render::{Picture, Text};
use crate::syntax::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

pub struct Drawing {
    pub picture: Arc<dyn Picture>,
    /// What it shows, to follow "drew".
    pub contents: String,
    /// The further JSON keys.
    pub keys: Json,
}

pub trait Object: Any + Send + Sync {
    /// The `kind` in JSON, and the noun in messages.
    fn kind(&self) -> &'static str;

    /// The value in input syntax. Anything more goes in notes, so that it can be typed back in.
    fn text(&self, env: &Ambient) -> Text;

    /// Remarks to print under the value.
    fn notes(&self, _env: &Ambient) -> Vec<String> {
        Vec::new()
    }

    /// A JSON object with the further keys of this kind.
    fn keys(&self, _env: &Ambient) -> Json {
        Json::Null
    }

    /// What `show` prints.
    fn details(&self, env: &Ambient) -> Text {
        self.text(env)
    }

    /// A few words for `vars`.
    fn summary(&self, _env: &Ambient) -> String {
        self.kind().to_owned()
    }

    /// What `why` prints.
    fn proof(&self, _env: &Ambient) -> Option<Text> {
        None
    }

    /// The field that the value lives over.
    fn field(&self) -> Option<&Field> {
        None
    }

    /// What `V[i]` picks from. Values with items are equal when their items are.
    fn items(&self) -> Option<Vec<Value>> {
        None
    }

    /// The item at this position, from 0. A value whose items are costly gives one without making them all.
    fn item(&self, position: usize) -> Option<Value> {
        self.items()?.get(position).cloned()
    }

    /// How many items there are.
    fn length(&self) -> Option<usize> {
        self.items().map(|items| items.len())
    }

    /// How often each item counts.
    fn multiplicities(&self) -> Option<Vec<usize>> {
        None
    }

    /// The matrix that `matrix V` gives, for a value that is a linear map by itself.
    fn matrix(&self, _env: &Ambient) -> Option<Result<Matrix>> {
        None
    }

    /// The polynomial that this value stands for in arithmetic.
    fn polynomial(&self) -> Option<Polynomial> {
        None
    }

    /// The ideal that this value stands for as an argument.
    fn ideal(&self) -> Option<Ideal> {
        None
    }

    /// What `order` gives.
    fn order(&self) -> Option<Result<BigUint>> {
        None
    }

    /// What `approx` prints, for a value that is not simply a number.
    fn approximation(&self, _env: &Ambient, _digits: usize) -> Option<Result<Message>> {
        None
    }

    /// What `plot` draws, for a value that is not simply a number.
    fn drawing(&self, _env: &Ambient) -> Option<Result<Drawing>> {
        None
    }

    /// `self == other`, where that means more than equal items. Both sides are asked.
    fn equals(&self, _env: &Ambient, _other: &Value) -> Option<Result<bool>> {
        None
    }

    /// `self + other` and so on, for a value that is not a polynomial.
    fn operate(&self, _env: &Ambient, _operator: Operator, _other: &Value) -> Option<Result<Value>> {
        None
    }
}

/// A shared, immutable value of any kind.
#[derive(Clone)]
pub struct Value {
    object: Arc<dyn Object>,
    /// The proof behind a value that is too plain to hold one, such as a gcd or `true`.
    reason: Option<Arc<Reason>>,
}

type Reason = dyn Fn(&Ambient) -> Text + Send + Sync;

impl<T: Object> From<T> for Value {
    fn from(object: T) -> Value {
        Value { object: Arc::new(object), reason: None }
    }
}

impl Deref for Value {
    type Target = dyn Object;

    fn deref(&self) -> &dyn Object {
        &*self.object
    }
}

impl Value {
    /// With the text that `why` prints, which is written only when it is asked for.
    pub fn because(self, reason: impl Fn(&Ambient) -> Text + Send + Sync + 'static) -> Value {
        Value { reason: Some(Arc::new(reason)), ..self }
    }

    pub fn has_reason(&self) -> bool {
        self.reason.is_some()
    }

    pub fn why(&self, env: &Ambient) -> Option<Text> {
        self.reason.as_ref().map(|reason| reason(env)).or_else(|| self.proof(env))
    }

    pub fn downcast<T: Object>(&self) -> Option<&T> {
        (&*self.object as &dyn Any).downcast_ref()
    }

    /// Its items, if they are all polynomials.
    pub fn polynomials(&self) -> Option<Vec<Polynomial>> {
        self.items()?.iter().map(|item| item.polynomial()).collect()
    }

    /// The error for finding this value where `wanted` should be, as in "a matrix".
    pub fn instead_of(&self, wanted: &str) -> Error {
        let error = Error::new(format!("expected {wanted}, found {}", self.a_kind()));
        let Some(function) = self.downcast::<Function>() else { return error };
        error.hint(format!("give it its arguments, as in `{}`", function.header()))
    }

    /// `a matrix`, `an ideal`
    pub fn a_kind(&self) -> String {
        match self.kind() {
            "groebner" => "a Groebner basis".to_owned(),
            kind @ ("roots" | "solutions" | "subfields" | "subgroups") => format!("a list of {kind}"),
            "group" if self.length().is_none() => "a group too large to list".to_owned(),
            "primitive" => "a primitive element".to_owned(),
            "absolute" => "an absolute factorization".to_owned(),
            "boolean" => "a truth value".to_owned(),
            _ if self.downcast::<Message>().is_some() => "a message".to_owned(),
            kind if kind.starts_with(['a', 'e', 'i', 'o', 'u']) => format!("an {kind}"),
            kind => format!("a {kind}"),
        }
    }
}
