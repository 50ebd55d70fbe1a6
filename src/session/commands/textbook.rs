//! The operations of a first course, in which the order of the terms is the point.

use num_traits::ToPrimitive;

use super::ideals::{ORDER, order_asked};
use super::polynomials::{divisors_in, in_one_ring};
use super::radicals::positive;
use super::{Command, Group, OVER};
use crate::arith::{Ring, sort};
use crate::field::Element;
use crate::poly::{Monomial, Order, OrderKind, Sparse, Term, dense};
use crate::render::enumerate;
use crate::session::ambient::generator_index;
use crate::session::eval::{Context, term_bytes};
use crate::session::settings::over_limit;
use crate::session::values::{GroebnerBasis, Ideal, List, Object, Polynomial, PolynomialRing, Value};
use crate::syntax::{Call, Error, Expr, Node, Operand, Result};
use crate::{factor, number_theory, textbook};

const WHICH_ORDER: &str = "The order is `lex` unless you give `grlex` or `grevlex`. The variables are in alphabetical order, the first being the largest.";

pub const GROUP: Group = Group {
    title: "The textbook's operations",
    commands: &[
        Command {
            usage: &["lt f [order O]", "lt I [order O]"],
            summary: "The leading term, or the ideal of leading terms",
            details: &[WHICH_ORDER, "An ideal or a basis brings its own variables and order."],
            example: &["f = 4*x*y^2*z + 7*x^2*z^2 - 5*x^3", "lt f", "lt f order grlex", "lt f order grevlex"],
            clauses: ORDER,
            ..Command::new("lt", |cx, call| leading(cx, call, |term, _| term))
        },
        Command {
            usage: &["lm f [order O]"],
            summary: "The leading monomial",
            example: &["lm 3*x*y + 2*y^3 order grlex"],
            clauses: ORDER,
            ..Command::new("lm", |cx, call| leading(cx, call, |term, one| Term { coefficient: one, ..term }))
        },
        Command {
            usage: &["lc f [order O]"],
            summary: "The leading coefficient",
            example: &["lc 3*x*y + 2*y^3"],
            clauses: ORDER,
            ..Command::new("lc", |cx, call| leading(cx, call, |term, _| Term { monomial: Monomial::one(), ..term }))
        },
        Command {
            usage: &["multidegree f [order O]"],
            summary: "The exponents of the leading term",
            example: &["multidegree 4*x*y^2*z + 7*x^2*z^2 order grevlex"],
            clauses: ORDER,
            ..Command::new("multidegree", multidegree)
        },
        Command {
            usage: &["terms f [order O]"],
            summary: "The list of the terms, from the leading one down",
            example: &["terms 4*x*y^2*z + 7*x^2*z^2 - 5*x^3 order grlex"],
            clauses: ORDER,
            ..Command::new("terms", terms)
        },
        Command {
            usage: &["divide(f, [g, ...]) [order O]"],
            summary: "The quotients and the remainder of a division by several polynomials",
            details: &[
                "Each leading term goes to the first divisor that fits, so the result depends on the order of the list. It is `[[q1, q2], r]`. An ideal or a basis in place of the list brings its own variables and order.",
                WHICH_ORDER,
            ],
            example: &["f = x^2*y + x*y^2 + y^2", "divide(f, [x*y - 1, y^2 - 1])", "divide(f, [y^2 - 1, x*y - 1])"],
            arguments: 2..=2,
            clauses: ORDER,
            ..Command::new("divide", divide)
        },
        Command {
            usage: &["spoly(f, g) [order O]"],
            summary: "The S-polynomial",
            details: &[WHICH_ORDER],
            example: &["spoly(x^3 - 2*x*y, x^2*y - 2*y^2 + x) order grlex"],
            arguments: 2..=2,
            clauses: ORDER,
            ..Command::new("spoly", spoly)
        },
        Command {
            usage: &["lcm(f, g, ...) [over K]"],
            summary: "The monic least common multiple",
            example: &["lcm(x^2 - y^2, x^2 + 2*x*y + y^2)"],
            arguments: 2..=usize::MAX,
            clauses: OVER,
            proof: "It is the product divided by the greatest common divisor, and that division was exact.",
            ..Command::new("lcm", lcm)
        },
        Command {
            usage: &["xgcd(f, g) [over K]"],
            summary: "The gcd d and the cofactors of Bezout's identity, as [d, u, v]",
            details: &[
                "They satisfy `u*f + v*g == d` and have the least degrees. The polynomials are in one variable.",
            ],
            example: &["xgcd(y^3 - 2, y^2 + 1)"],
            arguments: 2..=2,
            clauses: OVER,
            proof: "`d` divides both polynomials exactly. The identity `u*f + v*g == d` holds exactly too, so every common divisor divides `d`.",
            ..Command::new("xgcd", xgcd)
        },
        Command {
            usage: &["cyclotomic n", "cyclotomic(n, y)"],
            summary: "The n-th cyclotomic polynomial, in x or a given variable",
            example: &["cyclotomic 12", "factor cyclotomic(7, y) over GF(2)"],
            arguments: 1..=2,
            ..Command::new("cyclotomic", cyclotomic)
        },
    ],
};

fn order_in(call: &Call, ring: &PolynomialRing, usual: OrderKind) -> Result<Order> {
    Ok(Order::new(order_asked(call, usual)?, ring.variables.len()))
}

fn check_nonzero(f: &Sparse<Element>, expr: &Expr) -> Result<()> {
    if f.is_zero() { Err(Error::new("0 has no leading term").at(expr.span)) } else { Ok(()) }
}

/// `part` is given the leading term, and the 1 of its field.
fn leading(cx: &mut Context, call: &Call, part: fn(Term<Element>, Element) -> Term<Element>) -> Result<Value> {
    let (expr, value) = (&call.args[0], cx.value(&call.args[0])?);
    if let Some(ideal) = value.ideal().filter(|_| call.name != "lc") {
        return Ok(initial_ideal(&ideal.with_order(order_asked(call, ideal.order)?)).into());
    }
    let refusal = || value.instead_of("a polynomial").at(expr.span);
    let f = value.polynomial().ok_or_else(refusal)?;
    cx.note_worked_over(f.field());
    cx.note_generator(expr, &f);
    let term = leading_term(cx, call, &f)?;
    Ok(f.ring().export(Sparse::from_terms(f.field(), [part(term, f.field().one())])).into())
}

fn leading_term(cx: &mut Context, call: &Call, f: &Polynomial) -> Result<Term<Element>> {
    check_nonzero(f.terms(), &call.args[0])?;
    let term = f.terms().leading(&order_in(call, f.ring(), OrderKind::Lex)?).expect("it is not 0").clone();
    if call.clause("order").is_none() && f.variables().len() > 1 {
        let leader = f.ring().export(Sparse::from_terms(f.field(), [term.clone()]));
        let other = cx.env.values().find(|(_, value)| leads_otherwise(cx, value, f, &leader));
        if let Some(name) = other.map(|(name, _)| name.clone()) {
            cx.warn(format!(
                "this is for the order lex, which is not that of `{name}`; `lt {name}` takes the basis's own"
            ));
        }
    }
    Ok(term)
}

/// Whether `value` is a Gröbner basis that holds `f`, with another leading term than `leader`.
fn leads_otherwise(cx: &Context, value: &Value, f: &Polynomial, leader: &Polynomial) -> bool {
    let Some(ideal) = value.downcast::<GroebnerBasis>().and_then(Object::ideal) else { return false };
    let ring = &ideal.ring;
    if ring.field != *f.field() || f.variables().iter().any(|name| ring.position(name).is_none()) {
        return false;
    }
    let (Ok(f), Ok(leader)) = (ring.import(f, &cx.env), ring.import(leader, &cx.env)) else { return false };
    f.leading(&Order::new(ideal.order, ring.variables.len())) != leader.terms().first() && ideal.basis().contains(&f)
}

fn initial_ideal(ideal: &Ideal) -> Ideal {
    let (ideal, field) = (GroebnerBasis::of(ideal.clone()).ideal().expect("a basis has one"), &ideal.ring.field);
    let order = Order::new(ideal.order, ideal.ring.variables.len());
    let leaders = ideal.basis().iter().map(|f| Sparse::from_terms(field, f.leading(&order).cloned()));
    Ideal::new(ideal.ring.clone(), leaders.collect(), ideal.order)
}

fn multidegree(cx: &mut Context, call: &Call) -> Result<Value> {
    let f = cx.polynomial_in_unknown(&call.args[0])?;
    let Term { monomial, .. } = leading_term(cx, call, &f)?;
    Ok((0..f.variables().len()).map(|i| Polynomial::integer(monomial.exponent(i))).collect::<List>().into())
}

fn terms(cx: &mut Context, call: &Call) -> Result<Value> {
    let f = cx.polynomial_in_unknown(&call.args[0])?;
    let (order, mut terms) = (order_in(call, f.ring(), OrderKind::Lex)?, f.terms().terms().to_vec());
    cx.allow_items(terms.len(), 0)?;
    sort::by(&mut terms, |a, b| order.compare(&b.monomial, &a.monomial));
    Ok(terms.into_iter().map(|term| f.ring().export(Sparse::from_terms(f.field(), [term]))).collect::<List>().into())
}

fn spoly(cx: &mut Context, call: &Call) -> Result<Value> {
    let (ring, pair) = in_one_ring(cx, call, &call.args)?;
    pair.iter().zip(&call.args).try_for_each(|(f, expr)| check_nonzero(f, expr))?;
    let order = order_in(call, &ring, OrderKind::Lex)?;
    Ok(ring.export(textbook::s_polynomial(&ring.field, &order, &pair[0], &pair[1])).into())
}

fn divide(cx: &mut Context, call: &Call) -> Result<Value> {
    let (f, list) = (cx.polynomial(&call.args[0])?, cx.value(&call.args[1])?);
    let divisors = divisors_in(&list).ok_or_else(|| list.instead_of("a list of polynomials").at(call.args[1].span))?;
    let (ring, usual) = match list.ideal() {
        Some(ideal) => (ideal.extended_to(std::slice::from_ref(&f), &cx.env)?.ring, ideal.order),
        None => (PolynomialRing::containing(divisors.iter().chain([&f]), &cx.env)?, OrderKind::Lex),
    };
    let (f, divisors) = (ring.import(&f, &cx.env)?, ring.import_all(&divisors, &cx.env)?);
    if divisors.iter().any(Sparse::is_zero) {
        return Err(Error::new("division by zero").at(call.args[1].span));
    }
    let (limit, mut bytes) = (cx.env.settings.size, 0.0);
    let mut allowed = |c: &Element| {
        bytes += term_bytes(c.size() as f64, c.bits() as f64);
        bytes <= limit as f64
    };
    let textbook::Division { quotients, remainder } =
        textbook::divide(&ring.field, &order_in(call, &ring, usual)?, &f, &divisors, &mut allowed)
            .ok_or_else(|| over_limit("the quotients are too large", "size", limit))?;
    let quotients: List = quotients.into_iter().map(|q| ring.export(q)).collect();
    Ok([Value::from(quotients), ring.export(remainder).into()].into_iter().collect::<List>().into())
}

fn lcm(cx: &mut Context, call: &Call) -> Result<Value> {
    let (ring, polynomials) = in_one_ring(cx, call, &call.args)?;
    cx.note_units(&polynomials);
    let (field, bounded) = (&ring.field, cx.bounded(&ring.field));
    if polynomials.iter().any(Sparse::is_zero) {
        return Ok(ring.export(Sparse::zero()).into());
    }
    let multiple = polynomials.iter().try_fold(Sparse::constant(field, field.one()), |all, f| {
        bounded.mul(&all, &f.exact_quo(field, &factor::gcd(field, &all, f)).expect("a gcd divides"))
    })?;
    let scale = field.inv(&multiple.terms()[0].coefficient).expect("it is not 0");
    Ok(ring.export(multiple.scale(field, &scale)).into())
}

fn xgcd(cx: &mut Context, call: &Call) -> Result<Value> {
    let (ring, pair) = in_one_ring(cx, call, &call.args)?;
    cx.note_units(&pair);
    if ring.variables.len() > 1 {
        let error = Error::new(format!(
            "`xgcd` needs polynomials in one variable, not in {}",
            enumerate(&ring.variables, "and")
        ));
        return Err(
            error.hint("in several variables the gcd need not be a combination of the two; `gcd(f, g)` gives it")
        );
    }
    let field = &ring.field;
    let parts = textbook::bezout(field, &pair[0].to_dense(field), &pair[1].to_dense(field));
    Ok(parts.iter().map(|part| ring.export(Sparse::from_dense(field, 0, part))).collect::<List>().into())
}

fn cyclotomic(cx: &mut Context, call: &Call) -> Result<Value> {
    let (order, named) = match (&call.args[0].node, call.args.get(1)) {
        // `cyclotomic 12 y` reads as a product.
        (Node::Product(factors), None)
            if let [order, Operand { inverse: false, expr }] = &factors[..]
                && expr.name().is_some_and(|name| cx.env.get(name).is_none()) =>
        {
            (&order.expr, Some(expr))
        }
        (_, named) => (&call.args[0], named),
    };
    let order = positive(cx, order)?;
    let variable = named.map_or(Ok("x".into()), |named| cx.variable(named, &[]))?;
    let field = cx.reading_field();
    if generator_index(field, &variable).is_some() {
        let error = Error::new(format!("`{variable}` is {}", cx.env.describe_letter(field, &variable)));
        return Err(error.hint(format!("name another variable, as in `cyclotomic({order}, y)`")));
    }
    // The degree is above n/8 for every n that a degree limit could allow, so a hopeless n is not factored.
    let order = order.to_u64().filter(|order| order / 8 <= cx.env.settings.degree);
    let order = order.ok_or_else(|| over_limit("the degree would be too large", "degree", cx.env.settings.degree))?;
    cx.env.settings.allow_degree(number_theory::totient(order) as f64)?;
    let coefficients = dense::map(field, &number_theory::cyclotomic(order), |c| field.integer(c));
    Ok(Polynomial::dense(field, &variable, &coefficients).into())
}
