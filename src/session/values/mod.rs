//! The kinds of value. Each is one implementation of [`Object`]; LaTeX follows from its text.

mod absolute;
mod decomposition;
mod embedding;
mod explanation;
mod factorization;
mod field;
mod ideal;
mod list;
mod matrix;
mod message;
mod polynomial;
mod primitive;
mod ring;
mod roots;

use std::any::Any;
use std::ops::Deref;
use std::sync::Arc;

pub use absolute::AbsoluteFactorization;
pub use decomposition::Decomposition;
pub use explanation::Explanation;
pub use factorization::Factorization;
pub use ideal::{GroebnerBasis, Ideal};
pub use list::List;
pub use matrix::Matrix;
pub use message::{Message, Truth};
pub use polynomial::Polynomial;
pub use primitive::Primitive;
pub use ring::{PolynomialRing, common_field};
pub use roots::Roots;
use serde_json::Value as Json;

use super::environment::Environment;
use super::eval::Context;
use crate::field::Field;
use crate::render::Text;
use crate::syntax::{Expr, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

pub trait Object: Any + Send + Sync {
    /// The `kind` in JSON, and the noun in messages.
    fn kind(&self) -> &'static str;

    /// The value in input syntax. Anything more goes in notes, so that it can be typed back in.
    fn text(&self, env: &Environment) -> Text;

    /// Remarks to print under the value.
    fn notes(&self, _env: &Environment) -> Vec<String> {
        Vec::new()
    }

    /// A JSON object with the further keys of this kind.
    fn keys(&self, _env: &Environment) -> Json {
        Json::Null
    }

    /// What `show` prints.
    fn details(&self, env: &Environment) -> Text {
        self.text(env)
    }

    /// A few words for `vars`.
    fn summary(&self, _env: &Environment) -> String {
        self.kind().to_owned()
    }

    /// What `why` prints.
    fn proof(&self, _env: &Environment) -> Option<Text> {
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

    /// The polynomial that this value stands for in arithmetic.
    fn polynomial(&self) -> Option<Polynomial> {
        None
    }

    /// The ideal that this value stands for as an argument.
    fn ideal(&self) -> Option<Ideal> {
        None
    }

    /// `self == other`, where that means more than equal items. Both sides are asked.
    fn equals(&self, _cx: &mut Context, _other: &Value) -> Option<Result<bool>> {
        None
    }

    /// `element in self`. The element is unevaluated, so that it can be read in the value's ring.
    fn contains(&self, _cx: &mut Context, _element: &Expr) -> Option<Result<bool>> {
        None
    }

    /// `self + other` and so on, for a value that is not a polynomial.
    fn operate(&self, _cx: &mut Context, _operator: Operator, _other: &Value) -> Option<Result<Value>> {
        None
    }

    /// `self(args)`
    fn apply(&self, _cx: &mut Context, _args: &[Expr]) -> Option<Result<Value>> {
        None
    }
}

/// A shared, immutable value of any kind.
#[derive(Clone)]
pub struct Value(Arc<dyn Object>);

impl<T: Object> From<T> for Value {
    fn from(object: T) -> Value {
        Value(Arc::new(object))
    }
}

impl Deref for Value {
    type Target = dyn Object;

    fn deref(&self) -> &dyn Object {
        &*self.0
    }
}

impl Value {
    pub fn downcast<T: Object>(&self) -> Option<&T> {
        (&*self.0 as &dyn Any).downcast_ref()
    }

    /// `a matrix`, `an ideal`
    pub fn a_kind(&self) -> String {
        match self.kind() {
            "groebner" => "a Groebner basis".to_owned(),
            "roots" => "a list of roots".to_owned(),
            "primitive" => "a primitive element".to_owned(),
            "absolute" => "an absolute factorization".to_owned(),
            "boolean" => "a truth value".to_owned(),
            _ if self.downcast::<Message>().is_some() => "a message".to_owned(),
            kind if kind.starts_with(['a', 'e', 'i', 'o', 'u']) => format!("an {kind}"),
            kind => format!("a {kind}"),
        }
    }
}
