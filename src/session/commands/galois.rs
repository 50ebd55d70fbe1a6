//! Galois groups, their subgroups, and the subfields that correspond to them.

use std::sync::Arc;

use super::roots::coefficients_of;
use super::{Command, Group, OVER};
use crate::field::Field;
use crate::galois::{self, Extension, Galois, TooLarge, Unproved};
use crate::permutation::{self, MAX_DEGREE, Permutation};
use crate::poly::{OrderKind, dense};
use crate::render::{Text, count, notation};
use crate::session::eval::Context;
use crate::session::settings::over_limit;
use crate::session::values::group::{GaloisGroup, Subject, Whole};
use crate::session::values::subfields::{self, Subfields};
use crate::session::values::{Polynomial, PolynomialRing, Subgroups, Truth, Value, tower_over};
use crate::syntax::{Call, Error, Expr, Node, Result};
use crate::tower::Embedding;

/// The largest group whose subgroups are listed, and the longest list of subgroups or subfields.
const LARGEST_GROUP: usize = 2000;
const LONGEST_LIST: usize = 30_000;
/// A fixed field's generator is written out in the roots if it has no more terms than this.
const MOST_TERMS: usize = 24;

pub const GROUP: Group = Group {
    title: "Galois theory",
    commands: &[
        Command {
            usage: &["galois f [over K]", "galois L [over K]", "galois(G, \"(1 2)\", ...)"],
            summary: "The Galois group, as permutations of numbered roots",
            details: &[
                "`f` is any nonzero polynomial, and its distinct roots are numbered; `approx G` shows which is which. The group of a field is that of the minimal polynomials of its generators, over Q or GF(p) unless you say otherwise. `why G` gives the proof. A group that cannot be proved is an error, which gives bounds on its order.",
                "Permutations after the first argument choose the subgroup that they generate. That is also how a group is printed. Its items are its elements.",
            ],
            example: &["G = galois x^4 - 2", "approx G digits 5", "order(G)", "galois(G, \"(1 2)\")"],
            arguments: 1..=usize::MAX,
            clauses: OVER,
            ..Command::new("galois", galois)
        },
        Command {
            usage: &["subgroups G"],
            summary: "All the subgroups of a group",
            details: &[
                "They ascend in order, and conjugate ones are all listed. `plot subgroups G` draws their lattice.",
            ],
            example: &["G = galois x^3 - 2", "subgroups G", "plot subgroups G"],
            proof: "Every subgroup comes from a smaller one by adding an element whose order is a power of a prime. Starting from the trivial one, all such steps were taken.",
            ..Command::new("subgroups", subgroups)
        },
        Command {
            usage: &["fixed H"],
            summary: "The field that a subgroup fixes",
            details: &[
                "A remark gives its generator: in the numbered roots `r1`, `r2` and so on, or in the field if the group is that of a normal field. No splitting field is built.",
            ],
            example: &[
                "G = galois x^4 - 2",
                "fixed galois(G, \"(1 3 2 4)\")",
                "[degree(fixed(H)) for H in subgroups G]",
            ],
            proof: "The subgroup fixes the generator, and its conjugates under the cosets are distinct modulo a prime, so no other element does. Their polynomial was read from p-adic values, at a precision that bounds on its coefficients make exact.",
            ..Command::new("fixed", fixed)
        },
        Command {
            usage: &["subfields [L] [over K]"],
            summary: "All the subfields of a field",
            details: &[
                "They ascend in degree, and conjugate ones are all listed. Each is given by the minimal polynomial of a generator, or in radicals if `L` is, and a remark says which element of `L` the generator is. `plot subfields L` draws their lattice.",
            ],
            example: &["field L = Q[a]/<a^6 - 2>", "subfields L", "plot subfields Q(sqrt(2), sqrt(3))"],
            arguments: 0..=1,
            clauses: OVER,
            proof: "A subfield is determined by which factors, over the field itself, of the minimal polynomial of a primitive element make up its minimal polynomial over the subfield. All the sets of factors that can do so were found by comparing roots modulo a prime, unless a cycle type showed that there are none. A finite field has one subfield for each divisor of its degree.",
            ..Command::new("subfields", subfields)
        },
        Command {
            usage: &["isnormal H", "isnormal L [over K]"],
            summary: "Whether a subgroup or a field is normal",
            details: &[
                "A subgroup is tested in the whole Galois group, and a field over Q or GF(p) unless you say otherwise.",
            ],
            example: &["G = galois x^3 - 2", "[order(H) for H in subgroups G if isnormal(H)]", "isnormal Q(cbrt(2))"],
            clauses: OVER,
            proof: "A subgroup is normal if conjugating its generators by those of the group stays inside it. A field is normal if the minimal polynomial of each generator splits in it, which factoring decides.",
            ..Command::new("isnormal", is_normal)
        },
        Command {
            usage: &["frobenius [E] [over K]"],
            summary: "The Frobenius map of a finite field",
            details: &[
                "It raises to the power p, or to the number of elements of `K`. Like any map it has powers `s^n`, an `order` and a `matrix`.",
            ],
            example: &["field E = GF(3^4)", "s = frobenius E", "s(a) == a^3", "order(s^2)", "s^-1"],
            arguments: 0..=1,
            clauses: OVER,
            ..Command::new("frobenius", frobenius)
        },
        Command {
            usage: &["permutation s [over K]", "permutation(\"(1 2 3)(4 5)\")"],
            summary: "An automorphism as a permutation, or a permutation by its cycles",
            details: &[
                "The roots are numbered as in `galois L`; if `L` is not normal, only those in `L` count. As with maps, `s*t` is `s` after `t`, and there are powers and an `order`.",
            ],
            example: &[
                "field L = splitting x^3 - 2",
                "[permutation(s) for s in automorphisms L]",
                "permutation(\"(1 2 3)\")^2 in galois(L)",
            ],
            clauses: OVER,
            ..Command::new("permutation", as_permutation)
        },
    ],
};

/// `field` as a tower over the field of the `over` clause or else its prime field, and that field.
fn over_base(cx: &mut Context, call: &Call, field: &Field) -> Result<(Field, Field)> {
    let base = base_asked(cx, call)?;
    over_given_base(cx, call, field, base)
}

fn base_asked(cx: &mut Context, call: &Call) -> Result<Option<Field>> {
    call.clause_value("over").map(|over| cx.field(over)).transpose()
}

/// As [`over_base`], where the `over` clause has already been evaluated.
fn over_given_base(cx: &Context, call: &Call, field: &Field, base: Option<Field>) -> Result<(Field, Field)> {
    cx.env.require_numbers(field, call.name)?;
    let Some((base, over)) = base.zip(call.clause_value("over")) else {
        return Ok((field.clone(), field.ground().clone()));
    };
    Ok((tower_over(field, &base, &cx.env).map_err(|error| error.at(over.span))?, base))
}

/// As [`over_base`], for the field that `call` names, else the current one.
fn named_over_base(cx: &mut Context, call: &Call) -> Result<(Field, Field)> {
    let field = cx.field_or_current(call.args.first())?;
    over_base(cx, call, &field)
}

fn unproved(Unproved { lower, upper }: Unproved) -> Error {
    Error::new(format!("this group is past what can be proved; its order is a multiple of {lower} and divides {upper}"))
        .hint("the groups of its factors, or of the polynomials of its subfields, may be within reach")
}

/// The group that the first argument of `galois` is, or is asked of.
fn first_group(cx: &mut Context, call: &Call) -> Result<GaloisGroup> {
    let expr = &call.args[0];
    let read = |cx: &mut Context| -> Result<Value> {
        let given = cx.value(expr)?;
        if let Some(f) = given.polynomial() {
            cx.note_generator(expr, &f);
        }
        Ok(given)
    };
    let base = base_asked(cx, call)?;
    let given = match &base {
        Some(base) => cx.within(&PolynomialRing::over(base), read)?,
        None => read(cx)?,
    };
    let whole = if let Some(group) = given.downcast::<GaloisGroup>().filter(|_| base.is_none()) {
        return Ok(group.clone());
    } else if let Some(field) = given.downcast::<Field>() {
        let (top, base) = over_given_base(cx, call, field, base)?;
        group_of_field(cx, &top, &base)?
    } else {
        let f = given.polynomial().ok_or_else(|| given.instead_of("a polynomial or a field").at(expr.span))?;
        let f = match &base {
            Some(base) => cx.moved_over(&f, base, expr)?,
            None => f,
        };
        group_of_polynomial(cx, call, f)?
    };
    let whole = Arc::new(whole);
    Ok(GaloisGroup::new(&whole, whole.galois.group.clone()))
}

fn group_of_field(cx: &Context, top: &Field, base: &Field) -> Result<Whole> {
    let extension = Extension::new(top, base);
    allow_roots(cx, extension.factors().iter().map(|f| dense::degree(f)).sum())?;
    let galois = Galois::of_factors(base, extension.factors()).map_err(unproved)?;
    Ok(Whole { galois, subject: Subject::Field(Box::new(extension)) })
}

fn group_of_polynomial(cx: &Context, call: &Call, f: Polynomial) -> Result<Whole> {
    let coefficients = coefficients_of(&f, call)?;
    let only_adds_parameters = f.field().without_parameters().degree() == f.field().degree();
    let f = if only_adds_parameters { f.lowered() } else { f };
    cx.env.require_numbers(f.field(), call.name).map_err(|error| {
        error.hint("`automorphisms splitting f` lists the group over the parameters, and `subst` gives them values")
    })?;
    allow_roots(cx, dense::degree(&coefficients))?;
    let galois = Galois::of_polynomial(f.field(), &coefficients).map_err(unproved)?;
    let variable = f.variables().first().cloned().unwrap_or_else(|| "x".into());
    Ok(Whole { galois, subject: Subject::Polynomial(variable) })
}

/// Tables hold each pair of roots, and blocks are numbered beside the roots.
fn allow_roots(cx: &Context, count: usize) -> Result<()> {
    let most = MAX_DEGREE / 2;
    if count > most {
        return Err(Error::new(format!("a group permutes at most {most} roots")));
    }
    cx.env.settings.allow_size(16.0 * (count * count) as f64)
}

/// Cycles in quotation marks, or a value that is a permutation.
fn read_permutation(cx: &mut Context, expr: &Expr) -> Result<Permutation> {
    let hint = "write disjoint cycles in quotation marks, as in `\"(1 2 3)(4 5)\"`";
    match &expr.node {
        Node::Quoted(text) => Permutation::parse(text).map_err(|why| Error::new(why).at(expr.span).hint(hint)),
        _ => cx.expect(expr, "a permutation", |value| value.downcast().cloned()).map_err(|error| error.hint(hint)),
    }
}

fn galois(cx: &mut Context, call: &Call) -> Result<Value> {
    let parent = first_group(cx, call)?;
    let member = |expr: &Expr| {
        let given = read_permutation(cx, expr)?;
        parent.member(&given).ok_or_else(|| {
            let roots = count(parent.group.degree(), "root");
            Error::new(format!("{given} is not in the group, which is {}, on {roots}", parent.description()))
                .at(expr.span)
        })
    };
    let generators = call.args[1..].iter().map(member).collect::<Result<Vec<_>>>()?;
    if generators.is_empty() || generators == parent.group.generators() {
        return Ok(parent.into());
    }
    Ok(GaloisGroup::new(&parent.whole, permutation::Group::new(parent.group.degree(), &generators).canonical()).into())
}

fn group(cx: &mut Context, expr: &Expr) -> Result<GaloisGroup> {
    let group = cx.value(expr)?;
    group.downcast().cloned().ok_or_else(|| {
        let error = group.instead_of("a group").at(expr.span);
        error.hint("`galois f` gives a group, and `subgroups G` a list of them")
    })
}

fn subgroups(cx: &mut Context, call: &Call) -> Result<Value> {
    let parent = group(cx, &call.args[0])?;
    let hint = "choose one by its generators, as in `galois(G, \"(1 2)\")`";
    if parent.group.size() > LARGEST_GROUP {
        let order = parent.group.order();
        return Err(Error::new(format!(
            "subgroups are listed up to order {LARGEST_GROUP}, and this group has order {order}"
        ))
        .hint(hint));
    }
    let all = permutation::subgroups(&parent.group, LONGEST_LIST);
    let all = all.ok_or_else(|| Error::new(format!("this group has more than {LONGEST_LIST} subgroups")).hint(hint))?;
    Ok(Subgroups::new(&parent, all).into())
}

fn fixed(cx: &mut Context, call: &Call) -> Result<Value> {
    let GaloisGroup { whole, group: subgroup, .. } = group(cx, &call.args[0])?;
    let (base, limit) = (&whole.galois.field, cx.env.settings.dimension);
    let index = whole.galois.group.index(&subgroup);
    if index == 1 {
        return Ok(base.clone().into());
    }
    if index.saturating_mul(base.degree()) as u64 > limit {
        return Err(over_limit("the fixed field is too large", "dimension", limit));
    }
    let out_of_reach =
        |TooLarge| Error::new("no generator of this fixed field is within reach: the subgroup is too large");
    if let Some(extension) = whole.normal_extension() {
        let subfield = extension.fixed(&subgroup).map_err(out_of_reach)?;
        let field = subfields::declared(&subfield, &extension.top, base, &cx.env)?;
        let place = subfields::placement(&subfield, &field, &extension.top, base);
        cx.note(format!("in `{}`: {place}", cx.env.name_of(&extension.top)));
        return Ok(field.into());
    }
    let (fixed, variable) = (whole.galois.fixed(&subgroup).map_err(out_of_reach)?, subfields::free_variable(base));
    if let Some(formula) = fixed.formula.filter(|formula| formula.terms().len() <= MOST_TERMS) {
        let names: Vec<_> = (1..=subgroup.degree()).map(|number| format!("r{number}")).collect();
        cx.note(format!(
            "`{variable} = {}`, in the numbered roots",
            notation::polynomial(base, &names, &formula, OrderKind::Lex)
        ));
    }
    Ok(base.with_root(variable, &fixed.minpoly).into())
}

fn subfields(cx: &mut Context, call: &Call) -> Result<Value> {
    let (top, base) = named_over_base(cx, call)?;
    let all = galois::subfields(&top, &base, LONGEST_LIST).map_err(|TooLarge| {
        Error::new(format!(
            "the subfields are out of reach: there are over {LONGEST_LIST}, or no prime splits the field well"
        ))
    })?;
    Ok(Subfields::new(&top, &base, all, &cx.env)?.into())
}

fn is_normal(cx: &mut Context, call: &Call) -> Result<Value> {
    let value = cx.value(&call.args[0])?;
    if let Some(field) = value.downcast::<Field>() {
        let (top, base) = over_base(cx, call, field)?;
        return Ok(Truth(Extension::new(&top, &base).is_normal()).into());
    }
    match (value.downcast::<GaloisGroup>(), call.clause("over")) {
        (Some(subgroup), None) => Ok(Truth(subgroup.is_normal()).into()),
        (Some(_), Some(over)) => {
            Err(Error::new("a subgroup is tested in its own Galois group, without `over`").at(over.span))
        }
        (None, _) => Err(value.instead_of("a group or a field").at(call.args[0].span)),
    }
}

fn frobenius(cx: &mut Context, call: &Call) -> Result<Value> {
    let (field, base) = named_over_base(cx, call)?;
    if !field.is_finite() {
        let error = Error::new(format!(
            "only a finite field has a Frobenius map, and {} is not finite",
            cx.env.name_of(&field)
        ));
        return Err(error.hint("`automorphisms` lists the maps of any field"));
    }
    let map = Value::from(Embedding::frobenius(&field).pow(&base.degree().into()));
    Ok(map.because(|_| {
        Text::new().prose("In characteristic p, raising to a power of p respects sums as well as products.")
    }))
}

fn as_permutation(cx: &mut Context, call: &Call) -> Result<Value> {
    let expr = &call.args[0];
    if matches!(expr.node, Node::Quoted(_)) {
        return read_permutation(cx, expr).map(Value::from);
    }
    let value = cx.value(expr)?;
    if value.downcast::<Permutation>().is_some() {
        return Ok(value);
    }
    let map = cx.as_map(&value).unwrap_or_else(|| {
        let error = value.instead_of("an automorphism or cycles");
        Err(error.hint("write cycles in quotation marks, as in `permutation(\"(1 2 3)(4 5)\")`"))
    });
    let map = map.and_then(|map| map.as_automorphism(&cx.env).cloned()).map_err(|error| error.at(expr.span))?;
    let (top, base) = over_base(cx, call, &map.source)?;
    // Radicals may have been put in another order, to stand over the base.
    let there = match top == map.source {
        true => map,
        false => {
            let onto = cx.env.compositum(&top, &map.source)?;
            onto.after(&map).after(&onto.inverse().expect("the two are one field"))
        }
    };
    let extension = Extension::new(&top, &base);
    allow_roots(cx, extension.roots().len())?;
    let moves_base = || Error::new(format!("this map does not fix {}", cx.env.name_of(&base))).at(expr.span);
    Ok(extension.permutation(&there).ok_or_else(moves_base)?.into())
}
