//! Permutations as values.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;
use serde_json::{Value as Json, json};

use super::{Object, Operator, Value};
use crate::permutation::Permutation;
use crate::render::Text;
use crate::session::ambient::Ambient;
use crate::syntax::Result;

/// The images of 1, 2, 3, ….
pub fn images(permutation: &Permutation) -> Json {
    permutation.images().map(|image| image + 1).collect()
}

/// Both on the points of either.
fn on_same_points(a: &Permutation, b: &Permutation) -> Option<[Permutation; 2]> {
    let degree = a.degree().max(b.degree());
    Some([a.resized(degree)?, b.resized(degree)?])
}

fn power(permutation: &Permutation, exponent: &BigInt) -> Permutation {
    let mut images = vec![0; permutation.degree()];
    for cycle in permutation.cycles() {
        let steps = exponent.mod_floor(&cycle.len().into()).to_usize().unwrap_or(0);
        cycle.iter().zip(cycle.iter().cycle().skip(steps)).for_each(|(point, image)| images[*point] = *image);
    }
    images.into_iter().collect()
}

impl Object for Permutation {
    fn kind(&self) -> &'static str {
        "permutation"
    }

    fn text(&self, _: &Ambient) -> Text {
        Text::new().formula(format!("permutation(\"{self}\")"))
    }

    fn keys(&self, _: &Ambient) -> Json {
        json!({ "images": images(self) })
    }

    fn order(&self) -> Option<Result<BigUint>> {
        Some(Ok(Permutation::order(self)))
    }

    fn equals(&self, _: &Ambient, other: &Value) -> Option<Result<bool>> {
        on_same_points(self, other.downcast()?).map(|[a, b]| Ok(a == b))
    }

    /// As with maps, `s*t` is s after t.
    fn operate(&self, _: &Ambient, operator: Operator, other: &Value) -> Option<Result<Value>> {
        let result = match operator {
            Operator::Multiply => on_same_points(self, other.downcast()?).map(|[last, first]| first.then(&last))?,
            Operator::Power => power(self, other.polynomial()?.rational()?.numer()),
            _ => return None,
        };
        Some(Ok(result.into()))
    }
}
