//! `factor` and its relatives.

use num_traits::ToPrimitive;

use super::radicals::positive;
use super::{Command, Group, OVER, miswritten};
use crate::arith::Ring;
use crate::factor::{self, Method, Options};
use crate::field::{Element, Field};
use crate::poly::Sparse;
use crate::render::{Text, enumerate, enumerate_quoted};
use crate::session::eval::Context;
use crate::session::suggest::suggesting;
use crate::session::values::{
    BuchbergerExplanation, Explanation, Factorization, Message, Polynomial, PolynomialRing, Truth, Value,
};
use crate::syntax::{Call, Error, Node, Reach, Result, Takes, Word};

pub const GROUP: Group = Group {
    title: "Factoring",
    commands: &[
        Command {
            usage: &["factor f [over K] [using r, ...] [method M]", "factor f [over K] absolute"],
            summary: "Factor a polynomial into irreducibles",
            details: &[
                "The factors are monic, with the unit apart, and `F[i]` is the i-th. They are over the field that `f` lives in, unless `over` names another.",
                "The methods for one variable are `auto` (the default, whichever is fastest), `charpoly`, `inert`, `lattice` and `descent`. `using` gives the maps of `charpoly` in the order they are needed, and implies it. The result is the same whatever the method.",
                "`absolute` goes on over the algebraic closure. For each factor that splits there it gives one of the conjugate pieces, which is then `F[i]`, and the smallest field that the piece needs.",
            ],
            example: &[
                "f = 2*y^4 - 8",
                "factor f",
                "field K = Q[a]/<a^2 - 2>",
                "F = factor f over K",
                "F[1]",
                "factor x^4 - z^4 absolute",
            ],
            clauses: &[
                ("over", Takes::Value),
                ("using", Takes::Values),
                ("method", Takes::Word),
                ("absolute", Takes::Nothing),
            ],
            ..Command::new("factor", factor)
        },
        Command {
            usage: &["explain factor f [over K] [using r, ...]", "explain groebner I [order O]"],
            summary: "Factor by characteristic polynomials, or run Buchberger's algorithm, step by step",
            details: &[
                "Each round shows the basis, the map `r`, its matrix, the characteristic polynomial and its factors, and the gcd that each gives. When the maps after `using` run out, random ones follow, which depend on the seed alone.",
                "For a Groebner basis it shows each S-polynomial with its remainder, and then the reduction.",
            ],
            example: &[
                "field K = Q[i]/<i^2 + 1>",
                "explain factor y^2 + 1 using y, y + 2*i",
                "explain groebner <x^2 - y, x*y - 1>",
            ],
            ..Command::new("explain", explain)
        },
        Command {
            usage: &["why F"],
            summary: "The proof behind a result",
            details: &[
                "It covers factorizations, `irreducible`, roots, gcds, fields, Groebner bases, `f in I`, decompositions, minimal polynomials and more. Where the reason of a first course applies, such as Eisenstein's criterion, it gives that one. Alone, `why` is about the last result.",
            ],
            example: &[
                "F = factor y^5 - y^4 - 2*y + 2",
                "why F",
                "why gcd(y^2 - 1, y^3 - 1)",
                "why Q(sqrt(2), cbrt(2))",
            ],
            arguments: 0..=1,
            reach: Reach::Condition,
            ..Command::new("why", why)
        },
        Command {
            usage: &["sqfree f [over K]"],
            summary: "The squarefree decomposition",
            example: &["sqfree y^5 - y^4 - 2*y^3 + 2*y^2 + y - 1"],
            clauses: OVER,
            ..Command::new("sqfree", sqfree)
        },
        Command {
            usage: &["factored(c, [f, m], ...)"],
            summary: "A factorization, from its unit and its factors with their multiplicities",
            details: &[
                "This is how `save` writes one down. Nothing is factored, so the factors are not known to be irreducible.",
            ],
            example: &["F = factored(2, [y - 1, 2], [y^2 + 1, 1])", "expand F"],
            arguments: 1..=usize::MAX,
            ..Command::new("factored", typed_factorization)
        },
        Command {
            usage: &["irreducible f [over K]"],
            summary: "Whether a polynomial is irreducible",
            details: &["A constant is not."],
            example: &["irreducible y^4 + 1", "irreducible y^4 + 1 over GF(3)"],
            clauses: OVER,
            ..Command::new("irreducible", irreducible)
        },
    ],
};

fn factor(cx: &mut Context, call: &Call) -> Result<Value> {
    let (f, options) = problem(cx, call, Method::Auto)?;
    if call.clause("absolute").is_some() {
        cx.env.require_numbers(f.field(), "absolute")?;
        return super::absolute::factor(cx, &f, &options);
    }
    cx.note_units(std::slice::from_ref(f.terms()));
    Ok(factored(&f, &options)?.into())
}

fn factored(f: &Polynomial, options: &Options) -> Result<Factorization> {
    Ok(Factorization::complete(f, factor::factor(f.field(), f.terms(), options)?))
}

/// What a `factor` call asks for. The polynomial becomes the one that `matrix r` works modulo.
fn problem(cx: &mut Context, call: &Call, usual: Method) -> Result<(Polynomial, Options)> {
    let f = cx.polynomial_over(&call.args[0], call)?;
    if f.terms().is_zero() {
        let error = Error::new("0 has no factorization: this polynomial is zero").at(call.args[0].span);
        return Err(with_generator_hint(error, f.field()));
    }
    let maps = call.clause("using").map_or(&[][..], |clause| &clause.args);
    let usual = if maps.is_empty() { usual } else { Method::Charpoly };
    let method = call.clause_word("method").map_or(Ok(usual), method_named)?;
    if let Some(word) = call.clause_word("method").filter(|_| usual == Method::Charpoly && method != usual) {
        return Err(Error::new("`using` and `explain` go with the method `charpoly` only").at(word.span));
    }
    let mut using = Vec::new();
    if method == Method::Charpoly {
        f.univariate(if usual == Method::Charpoly && maps.is_empty() { "explain" } else { "method charpoly" })?;
        cx.env.settings.allow_dimension(f.field().degree() as f64 * f.terms().degree() as f64)?;
        for expr in maps {
            let map = cx.within(f.ring(), |cx| cx.polynomial(expr))?;
            using.push(
                f.ring().import(&map, &cx.env).map_err(|error| wrong_map(error, &f).at(expr.span))?.to_dense(f.field()),
            );
        }
    }
    if let [variable] = f.variables() {
        cx.env.factored.insert_mut(variable.clone(), f.clone());
    }
    Ok((f, Options { method, using, seed: cx.env.settings.seed }))
}

/// For a polynomial that came out constant, perhaps because a generator was taken for the unknown.
pub fn with_generator_hint(error: Error, field: &Field) -> Error {
    if field.is_embedded() || field.names().is_empty() {
        return error;
    }
    let names = enumerate_quoted(field.names(), "and");
    error.hint(format!("the field's equations hold for {names}; use another letter for the indeterminate"))
}

fn wrong_map(error: Error, f: &Polynomial) -> Error {
    let letters = f.variables().iter().map(|name| name.as_str()).chain(f.field().letter_names().map(String::as_str));
    error.hint(format!("a map is a polynomial in {}; `over K` factors over a larger field", enumerate(letters, "and")))
}

fn method_named(word: &Word) -> Result<Method> {
    Method::ALL.into_iter().find(|method| word.name.eq_ignore_ascii_case(method.name())).ok_or_else(|| {
        let (error, names) = (Error::new(format!("there is no method `{}`", word.name)), Method::ALL.map(Method::name));
        suggesting(error.at(word.span), &word.name, names, &format!("choose {}", enumerate(names, "or")))
    })
}

fn explain(cx: &mut Context, call: &Call) -> Result<Value> {
    let inner = match &call.args[0].node {
        Node::Call(inner) if inner.name == "factor" => inner,
        Node::Call(inner) if inner.name == "groebner" => {
            cx.check_call(inner)?;
            return Ok(BuchbergerExplanation::of(super::ideals::ordered(cx, inner)?)?.into());
        }
        _ => return miswritten(cx, call),
    };
    cx.check_call(inner)?;
    if inner.clause("absolute").is_some() {
        let error = Error::new("`explain` does not go with `absolute`").at(call.args[0].span);
        return Err(error.hint("`why` gives the proof behind `factor f absolute`"));
    }
    let (f, options) = problem(cx, inner, Method::Charpoly)?;
    let (variable, coefficients) = f.univariate("explain")?;
    Ok(Explanation::new(&f, variable, factor::explain(f.field(), &coefficients, &options)?).into())
}

fn why(cx: &mut Context, call: &Call) -> Result<Value> {
    let value = cx.argument_or_last(call)?;
    let missing = || {
        Error::new(format!("{} carries no proof", value.a_kind()))
            .hint("`why` takes the result of a command, such as `factor f`, `gcd(f, g)` or `groebner I`")
    };
    Ok(Message::new("proof", value.why(&cx.env).ok_or_else(missing)?).into())
}

fn sqfree(cx: &mut Context, call: &Call) -> Result<Value> {
    let f = cx.polynomial_over(&call.args[0], call)?;
    Ok(Factorization::squarefree(&f, factor::squarefree(f.field(), f.terms())?).into())
}

fn irreducible(cx: &mut Context, call: &Call) -> Result<Value> {
    let f = cx.polynomial_over(&call.args[0], call)?;
    cx.note_units(std::slice::from_ref(f.terms()));
    if f.terms().is_constant() {
        return Ok(Value::from(Truth(false))
            .because(|_| Text::new().prose("A constant is 0 or a unit, and neither is irreducible.")));
    }
    let product = factored(&f, &Options::default())?;
    Ok(Value::from(Truth(product.is_irreducible())).because(move |env| product.argument(env)))
}

fn typed_factorization(cx: &mut Context, call: &Call) -> Result<Value> {
    let constant = |value: &Value| value.polynomial().filter(|unit| unit.constant().is_some_and(|c| !c.is_zero()));
    let (mut bases, mut powers) = (vec![cx.expect(&call.args[0], "a nonzero constant", constant)?], vec![1]);
    for pair in &call.args[1..] {
        let Node::List(parts) = &pair.node else { return miswritten(cx, call) };
        let [base, power] = &parts[..] else { return miswritten(cx, call) };
        let nonconstant = |value: &Value| value.polynomial().filter(|f| !f.variables().is_empty());
        bases.push(cx.expect(base, "a polynomial that is not constant", nonconstant)?);
        powers.push(positive(cx, power)?.to_usize().unwrap_or(usize::MAX));
    }
    let ring = PolynomialRing::containing(&bases, &cx.env)?;
    let (mut bases, field) = (ring.import_all(&bases, &cx.env)?, &ring.field);
    // A number may vanish in the common field, and a variable may be a generator there.
    let is_degenerate = |&i: &usize| if i == 0 { bases[i].is_zero() } else { bases[i].is_constant() };
    if let Some(position) = (0..bases.len()).find(is_degenerate) {
        let what = if position == 0 { "unit is 0" } else { "factor is a constant" };
        return Err(Error::new(format!("this {what} in {}", cx.env.name_of(field))).at(call.args[position].span));
    }
    let bounded = cx.bounded(field);
    let raised = bases.iter().zip(&powers).map(|(f, &power)| bounded.pow(f, &power.into()));
    let product = bounded.product(raised.collect::<Result<_>>()?)?;
    let unit = Polynomial::element(field, product.terms()[0].coefficient.clone());
    let monic =
        |f: Sparse<Element>| ring.export(f.scale(field, &field.inv(&f.terms()[0].coefficient).expect("it is not 0")));
    let factors = bases.drain(1..).map(monic).zip(powers.drain(1..)).collect();
    Ok(Factorization::typed(ring.export(product), unit, factors).into())
}
