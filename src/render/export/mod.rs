//! A field and a value as a script for another system.
//!
//! Those systems want a field given by one generator. The script defines that field, names each of our generators as
//! a polynomial in the new one, and then writes the value as adjoin does. So it stays as short as the value is.

mod gp;
mod gp_sums;
mod singular;
mod sympy;
mod words;

use num_bigint::BigInt;

pub use self::singular::EXTENSION_BITS as SINGULAR_EXTENSION_BITS;
use self::words::Words;
use super::notation;
use crate::field::{Element, Field};
use crate::poly::OrderKind;
use crate::syntax::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    Gp,
    Singular,
    Sympy,
}

impl System {
    pub const ALL: [System; 3] = [System::Gp, System::Singular, System::Sympy];

    pub fn name(self) -> &'static str {
        match self {
            System::Gp => "gp",
            System::Singular => "singular",
            System::Sympy => "sympy",
        }
    }
}

/// A value whose polynomials are in input syntax.
pub enum Shape {
    Polynomial(String),
    /// The unit, and the factors with their multiplicities.
    Product(String, Vec<(String, usize)>),
    Ideal(Vec<String>),
    Matrix(Vec<Vec<String>>),
    List(Vec<Shape>),
}

pub struct Export<'a> {
    pub field: &'a Field,
    /// An element that generates the field, and its minimal polynomial.
    pub primitive: (&'a Element, &'a [Element]),
    /// Each generator as a polynomial in that element.
    pub generators: &'a [Vec<Element>],
    /// The radicals that the first generators stand for.
    pub radicals: &'a [String],
    pub variables: &'a [Name],
    pub order: OrderKind,
    /// The largest total degree in the value.
    pub degree: u64,
    /// With the name to give it; `None` exports the field alone.
    pub value: Option<(&'a str, Shape)>,
}

/// An [`Export`] in the words of one system.
struct Script<'a> {
    words: Words,
    characteristic: &'a BigInt,
    /// The one generator and its minimal polynomial, unless the field has degree 1.
    extension: Option<(String, String)>,
    parameters: Vec<String>,
    /// Our other generators, and their values.
    generators: Vec<(String, String)>,
    /// Never empty, as a ring of Singular and a polynomial of SymPy need a variable.
    variables: Vec<String>,
    order: OrderKind,
    degree: u64,
    field_degree: usize,
    field_name: String,
    value: Option<(String, &'a Shape)>,
}

impl Export<'_> {
    pub fn script(&self, system: System) -> String {
        let (field, ground) = (self.field, self.field.ground());
        let (element, minimal) = self.primitive;
        let own = (0..field.variables()).find(|&i| field.degree() > 1 && field.generator(i) == *element);
        let ours = self.variables.iter().map(Name::as_str).chain(field.letter_names().map(String::as_str));
        let mut words = Words::new(system, ours, self.value.as_ref().map(|(name, _)| *name));
        let t = own.map_or_else(|| words.invent("t"), |i| field.names()[i].clone());
        let dummy = self.variables.is_empty().then(|| words.invent("y"));
        let variables = self.variables.iter().map(Name::as_str).chain(dummy.as_deref());
        let variables: Vec<_> = variables.map(|name| words.formula(name)).collect();
        let in_t = |f: &[Element]| words.formula(&notation::dense(ground, &t, f));
        let others = field.names().iter().zip(self.generators).filter(|(name, _)| **name != t);
        let mut remarks = words.renamings();
        if own.is_none() && field.degree() > 1 {
            remarks.insert(0, format!("{} = {}", words.formula(&t), notation::element(field, element)));
        }
        let radicals = field.names().iter().zip(self.radicals);
        remarks.splice(0..0, radicals.map(|(name, radical)| format!("{} = {radical}", words.formula(name))));
        let script = Script {
            characteristic: field.characteristic(),
            parameters: field.parameters().iter().map(|name| words.formula(name)).collect(),
            extension: (field.degree() > 1).then(|| (words.formula(&t), in_t(minimal))),
            generators: others.map(|(name, value)| (words.formula(name), in_t(value))).collect(),
            variables,
            order: self.order,
            degree: self.degree,
            field_degree: field.degree(),
            value: self.value.as_ref().map(|(_, shape)| (words.value_name().to_owned(), shape)),
            field_name: words.invent(if system == System::Singular { "R" } else { "K" }),
            words,
        };
        let (comment, lines) = match system {
            System::Gp => ("\\\\", gp::lines(&script)),
            System::Singular => ("//", singular::lines(&script)),
            System::Sympy => ("#", sympy::lines(&script)),
        };
        let remarks = remarks.iter().map(|remark| format!("{comment} in adjoin, {remark}"));
        remarks.chain(lines).collect::<Vec<_>>().join("\n")
    }
}

fn commas<T>(items: &[T], write: impl Fn(&T) -> String) -> String {
    items.iter().map(write).collect::<Vec<_>>().join(", ")
}
