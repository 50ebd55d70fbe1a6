//! Radicals in a session: how each is simplified and spelled, and how their fields meet.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::ambient::Ambient;
use super::settings::over_limit;
use crate::arith::Ring;
use crate::field::{Element, Field, Number, Radical};
use crate::poly::dense;
use crate::radicals::{self, TooLarge};
use crate::render::notation;
use crate::syntax::{Error, Result};
use crate::tower::Embedding;

/// Which root of a negative number is meant, if the index is odd.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Branch {
    Principal,
    Real,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trigonometric {
    Cosine,
    Sine,
    Tangent,
}

fn rational(value: &BigRational) -> Number {
    let field = Field::rationals();
    Number { value: field.ratio(value).expect("a denominator is not 0"), field }
}

fn scaled(Number { field, value }: Number, factor: &BigRational) -> Number {
    Number { value: field.mul(&value, &rational(factor).value), field }
}

/// `2*pi/5`
fn angle_text(angle: &BigRational) -> String {
    let multiple = if angle.numer().is_one() { String::new() } else { format!("{}*", angle.numer()) };
    format!("{multiple}pi/{}", angle.denom())
}

impl Ambient {
    pub fn field_too_large(&self) -> Error {
        over_limit("the field of these radicals is too large", "dimension", self.settings.dimension)
    }

    fn radical(&self, name: &str, radical: Radical) -> Result<Number> {
        self.radicals.number(name, radical, self.settings.dimension as usize).map_err(|TooLarge| self.field_too_large())
    }

    /// The map from one field of radicals into the smallest tower over another that holds it.
    pub fn compositum(&self, base: &Field, other: &Field) -> Result<Embedding> {
        let limit = self.settings.dimension as usize;
        self.radicals.compositum(base, other, limit).map_err(|TooLarge| self.field_too_large())
    }

    pub fn root(&self, radicand: Number, index: u32, branch: Branch) -> Result<Number> {
        let mut radicand = radicals::lowered(&radicand.field, radicand.value);
        if radicand.value.is_zero() || index == 1 {
            return Ok(radicand);
        }
        let (mut outside, is_odd) = (BigRational::one(), index % 2 == 1);
        let mut is_negative = radicals::sign(&radicand) == Some(Ordering::Less);
        if is_negative && is_odd && branch == Branch::Real {
            (outside, is_negative) = (-outside, false);
            radicand = scaled(radicand, &outside);
        }
        if radicand.value.is_scalar() {
            let simplified = radicals::without_powers(&radicand.value.coordinate(0), index);
            (radicand, outside) = (rational(&simplified.inside), outside * simplified.outside);
        }
        if radicand.value.is_one() {
            return Ok(rational(&outside));
        }
        let text = notation::element(&radicand.field, &radicand.value);
        let name = match index {
            _ if is_negative && is_odd => format!("(({text})^(1/{index}))"),
            2 => format!("sqrt({text})"),
            3 => format!("cbrt({text})"),
            _ => format!("root({text}, {index})"),
        };
        Ok(scaled(self.radical(&name, Radical::Root { radicand, index, is_negative })?, &outside))
    }

    pub fn root_of_unity(&self, order: u32) -> Result<Number> {
        self.radical(&format!("zeta({order})"), Radical::Unity(order))
    }

    /// Of `angle` times π. The angle is first brought into the first quadrant.
    pub fn trigonometric(&self, function: Trigonometric, angle: &BigRational) -> Result<Number> {
        let (one, half) = (BigRational::one(), BigRational::new(1.into(), 2.into()));
        let half_turns = angle.floor();
        let is_opposite = half_turns.to_integer().bit(0);
        let within = angle - half_turns;
        let is_mirrored = within > half;
        let acute = if is_mirrored { &one - within } else { within };
        let (word, cosine_angle, is_negative) = match function {
            Trigonometric::Cosine => ("cos", Some(acute.clone()), is_opposite != is_mirrored),
            Trigonometric::Sine => ("sin", Some(&half - &acute), is_opposite),
            Trigonometric::Tangent => ("tan", None, is_mirrored),
        };
        let name = format!("{word}({})", angle_text(&acute));
        let size = match cosine_angle {
            Some(angle) if angle.is_zero() => rational(&one),
            Some(angle) => self.radical(&name, Radical::Cosine(angle))?,
            None if acute.is_zero() => rational(&acute),
            None if acute == half => return Err(Error::new("division by zero: the cosine of this angle is 0")),
            None => self.radical(&name, Radical::Tangent(acute))?,
        };
        Ok(if is_negative { scaled(size, &BigInt::from(-1).into()) } else { size })
    }

    /// The tower over `base` that `number` generates, and no more.
    pub fn generated(&self, base: &Field, number: Number) -> Result<Field> {
        let Number { field, value } = radicals::lowered(&number.field, number.value);
        let own = if dense::degree(&field.minpoly(&value)) == field.degree() {
            field
        } else {
            let generator = without_scale(&field, &value);
            let text = notation::element(&field, &generator);
            let name = if is_one_call(&text) { text } else { format!("({text})") };
            self.radical(&name, Radical::Number(Number { field, value: generator }))?.field
        };
        Ok(self.compositum(base, &own)?.target)
    }

    /// The refusal to mix a root of `equation`, a polynomial in `s`, with a field that singles no root out.
    pub fn unmixable(&self, field: &Field, equation: &str) -> Error {
        let name = self.name_of(field);
        let error = Error::new(if field.is_modular() {
            format!("a radical is a complex number, and does not mix with {name}, of positive characteristic")
        } else if field.has_parameters() && field.variables() == field.radical_base().variables() {
            format!("a radical is one complex number, and this root is none of the numbers in {name}")
        } else {
            format!("a radical is one complex number, and the equations of {name} single out no root")
        });
        let declaration = format!("field L = {name}[s]/<{equation}>");
        error.hint(format!(
            "adjoin a root with `{declaration}`, or look for one there with `roots {equation} over {name}`"
        ))
    }
}

/// A single term generates what its radicals do, whatever its coefficient.
fn without_scale(field: &Field, value: &Element) -> Element {
    match value.support().collect::<Vec<_>>()[..] {
        [(position, _)] => field.basis_element(position),
        _ => value.clone(),
    }
}

/// Whether `text` is like `sqrt(6)`, and so needs no brackets in a product.
fn is_one_call(text: &str) -> bool {
    let mut depth = 0;
    let closes_early = text[..text.len() - 1].chars().any(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ')' && depth == 0
    });
    text.starts_with(char::is_alphabetic) && text.ends_with(')') && !closes_early
}
