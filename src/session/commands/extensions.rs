//! Splitting fields, primitive elements, and maps between fields.

use super::roots::equation;
use super::{Command, Group, OVER};
use crate::field::Element;
use crate::render::{count, notation};
use crate::session::ambient::generator_index;
use crate::session::eval::Context;
use crate::session::settings::over_limit;
use crate::session::values::{List, Primitive, Truth, Value, tower_over};
use crate::syntax::{Call, Error, Result};
use crate::tower::{self, Embedding};

/// Roots with more coordinates than this in all are not listed under their splitting field.
const MOST_LISTED: usize = 40;

pub const GROUP: Group = Group {
    title: "Fields",
    commands: &[
        Command {
            usage: &["field L = splitting f [over K]"],
            summary: "The smallest field in which a polynomial splits",
            details: &[
                "It is a tower over the field of `f`. Its generators are roots of `f`, named `a1`, `a2` and so on where those names are free. The other roots are remembered, so `roots f over L` factors nothing.",
            ],
            example: &["f = y^3 - 2", "field L = splitting f", "roots f over L"],
            clauses: OVER,
            ..Command::new("splitting", splitting)
        },
        Command {
            usage: &["primitive [K]"],
            summary: "One element that generates a field",
            details: &[
                "The result `P` stands for the element, which is also `P[1]`. `P[2]` is its minimal polynomial over the ground field, and `P[3]`, `P[4]` and so on give each generator as a polynomial in it.",
            ],
            example: &["field K = Q[a,b]/<a^2 - 2, b^2 - 3>", "P = primitive K", "subst(P[3], lambda, P)"],
            arguments: 0..=1,
            proof: "Its minimal polynomial has the degree of the field, so its powers span the field.",
            ..Command::new("primitive", primitive)
        },
        Command {
            usage: &["automorphisms [L] [over K]"],
            summary: "The automorphisms of a field",
            details: &[
                "Each is written as the list of the images of the generators, and the identity is first. `over K` keeps those that fix a field of the tower. A map `s` is applied as `s(r)`, to an element or a polynomial, and `s*t` is `s` after `t`.",
            ],
            example: &[
                "field K = Q[a,b]/<a^2 - 2, b^2 - 3>",
                "G = automorphisms K",
                "s = G[2]",
                "s(a + b)",
                "s*s == G[1]",
            ],
            arguments: 0..=1,
            clauses: OVER,
            proof: "An automorphism must send each generator to a root of that generator's equation, with the earlier images put in. All such roots were found by factoring, or ruled out by degree patterns modulo primes. Over a finite field the automorphisms are the powers of Frobenius.",
            ..Command::new("automorphisms", automorphisms)
        },
        Command {
            usage: &["isomorphism(K, L)"],
            summary: "A map from one field onto another, or false if there is none",
            details: &["It is written as the list of the images of the generators of `K`, and applied as `s(r)`."],
            example: &[
                "field K = Q[a,b]/<a^2 - 2, b^2 - 3>",
                "field L = Q[t]/<t^4 - 10*t^2 + 1>",
                "s = isomorphism(K, L)",
                "s(a*b)",
            ],
            arguments: 2..=2,
            proof: "A map must send each generator to a root of that generator's equation, and between fields of one degree any such map is onto. The roots were found by factoring, or ruled out by degree patterns modulo primes.",
            ..Command::new("isomorphism", isomorphism)
        },
    ],
};

fn primitive(cx: &mut Context, call: &Call) -> Result<Value> {
    let field = cx.field_or_current(call.args.first())?;
    if field.is_finite() {
        cx.note("it generates the field, but perhaps not the multiplicative group; `order` tells".to_owned());
    }
    Ok(Primitive::of(&field, &cx.env)?.into())
}

fn splitting(cx: &mut Context, call: &Call) -> Result<Value> {
    let (f, coefficients) = equation(cx, call)?;
    let is_free = |name: &String| {
        cx.env.get(name).is_none()
            && !cx.env.indeterminates.contains(name.as_str())
            && f.ring().position(name).is_none()
            && generator_index(f.field(), name).is_none()
    };
    let (names, limit) = ((1..).map(|number| format!("a{number}")).filter(is_free), cx.env.settings.dimension);
    let (field, roots) = tower::splitting_field(f.field(), &coefficients, names, limit as usize)
        .map_err(|_| over_limit("the splitting field is too large", "dimension", limit))?;
    let length = |root: &Element| if root.ratio().is_some() { root.size() } else { root.support().count().max(1) };
    if roots.iter().map(length).sum::<usize>() > MOST_LISTED {
        cx.note(format!("it holds {}, which `roots` lists at once", count(roots.len(), "distinct root")));
    } else if !roots.is_empty() {
        let texts: Vec<_> = roots.iter().map(|root| notation::element(&field, root)).collect();
        cx.note(format!("roots: `{}`", texts.join("`, `")));
    }
    cx.env.roots.push_back_mut((field.clone(), roots));
    Ok(field.into())
}

fn automorphisms(cx: &mut Context, call: &Call) -> Result<Value> {
    let mut field = cx.field_or_current(call.args.first())?;
    let mut fixed = field.ground().clone();
    if let Some(over) = call.clause_value("over") {
        fixed = cx.field(over)?;
        field = tower_over(&field, &fixed, &cx.env).map_err(|error| error.at(over.span))?;
    }
    let fixes = |map: &Embedding| (0..fixed.variables()).all(|i| map.images[i] == field.generator(i));
    let maps: Vec<_> = tower::automorphisms(&field).into_iter().filter(fixes).collect();
    let is_galois = maps.len() * fixed.degree() == field.degree();
    cx.note(format!(
        "{}, as the images of `[{}]`; the field is {}Galois over `{}`",
        count(maps.len(), "automorphism"),
        field.names().join(", "),
        if is_galois { "" } else { "not " },
        cx.env.name_of(&fixed)
    ));
    Ok(maps.into_iter().collect::<List>().into())
}

fn isomorphism(cx: &mut Context, call: &Call) -> Result<Value> {
    let (source, target) = (cx.field(&call.args[0])?, cx.field(&call.args[1])?);
    if source.characteristic() == target.characteristic() && source.parameters() != target.parameters() {
        return Err(Error::new("these fields differ in their parameters, and a map leaves the parameters as they are"));
    }
    if let Some(map) = tower::isomorphism(&source, &target) {
        return Ok(map.into());
    }
    let reason = if source.characteristic() != target.characteristic() {
        "their characteristics differ".to_owned()
    } else if source.degree() != target.degree() {
        format!("their degrees are {} and {}", source.degree(), target.degree())
    } else {
        "the equations of the first have no solution in the second".to_owned()
    };
    let over =
        if source.has_parameters() { format!(" over `{}`", notation::ground_field(&source)) } else { String::new() };
    cx.note(format!("the fields are not isomorphic{over}: {reason}"));
    Ok(Truth(false).into())
}
