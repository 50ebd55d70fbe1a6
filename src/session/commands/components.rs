//! The components of a variety.

use super::ideals::{ORDER, ordered};
use super::polynomials::{divisors_in, in_one_ring};
use super::{Command, Group};
use crate::ideal;
use crate::session::eval::Context;
use crate::session::values::{
    Decomposed, Decomposition, Ideal, Polynomial, PolynomialRing, TriangularSet, Triangulation, Truth, Value, reasons,
};
use crate::syntax::{Call, Error, Result};
use crate::textbook;

pub const GROUP: Group = Group {
    title: "Ideals",
    commands: &[
        Command {
            usage: &["radical I [order O]"],
            summary: "The radical of an ideal",
            details: &["`f in radical I` tells whether `f` vanishes wherever `I` does, and needs no decomposition."],
            example: &["radical <x^2, y^3 - y^2 - x>", "x + y in radical <x^2*z, x*y, y^3, x^2*(z - 1)>"],
            arguments: 1..=usize::MAX,
            clauses: ORDER,
            proof: "It holds the ideal, each of its generators is nilpotent modulo the ideal, and its own quotient has no nilpotent element. So it is the radical.",
            ..Command::new("radical", |cx, call| {
                let ideal = ordered(cx, call)?;
                Ok(ideal.sibling(ideal.within_dimension(call.name, &cx.env, ideal::Ideal::any_radical)?).into())
            })
        },
        Command {
            usage: &["decompose I [order O]"],
            summary: "The associated primes and primary components of an ideal",
            details: &[
                "Each prime is given by its reduced basis, with its dimension and degree. The degree of its primary component is larger by the multiplicity. No component can be left out. An embedded one lies inside another, and its primary ideal and multiplicity are one choice among many.",
                "`D[i]` is the i-th prime. In dimension zero it is maximal, and can be declared as a field.",
            ],
            example: &[
                "D = decompose <x^2 - 2, y^2 - 2> order lex",
                "ideal P = D[1]",
                "decompose <x^2, x*y>",
                "field K = Q[x,y]/P",
            ],
            arguments: 1..=usize::MAX,
            clauses: ORDER,
            ..Command::new("decompose", |cx, call| {
                let ideal = ordered(cx, call)?;
                Ok(decomposition(cx, call, ideal, Decomposed::Ideal)?.into())
            })
        },
        Command {
            usage: &["primaries D"],
            summary: "The primary components of a decomposition, as a list",
            details: &["An ideal is decomposed first."],
            example: &["ideal I = <x^3 - x^2, y^2 - x>", "D = decompose I", "intersect(primaries D) == I"],
            ..Command::new("primaries", primaries)
        },
        Command {
            usage: &["minprimes I [order O]"],
            summary: "The minimal primes, which are the irreducible components of the variety",
            details: &["They decompose the radical, and cost less than `decompose` does."],
            example: &["minprimes <x*z, y*z>", "minprimes <x^2 - y^2*z^2, x*y - z>"],
            arguments: 1..=usize::MAX,
            clauses: ORDER,
            ..Command::new("minprimes", |cx, call| {
                let ideal = ordered(cx, call)?;
                Ok(decomposition(cx, call, ideal, Decomposed::Radical)?.into())
            })
        },
        Command {
            usage: &["triangular I"],
            summary: "An irreducible triangular set for each minimal prime",
            details: &[
                "Each polynomial of a set brings in a larger variable, the first of the ring being the largest. The other variables are free. The set describes its component wherever its initials, the leading coefficients in those variables, do not vanish.",
            ],
            example: &["T = triangular <x*z, y*z>", "T[2]", "triangular <x^2 - y*z, x*y - z^2> in Q[x,y,z]"],
            arguments: 1..=usize::MAX,
            ..Command::new("triangular", |cx, call| {
                let ideal = cx.ideal_of(&call.args)?.with_order(Default::default());
                let primes = ideal.within_dimension(call.name, &cx.env, ideal::Ideal::minimal_primes)?;
                Ok(Triangulation::new(ideal, primes).into())
            })
        },
        Command {
            usage: &["prem(f, g, x)", "prem(f, T)"],
            summary: "The pseudo-remainder by a polynomial or a triangular set",
            details: &[
                "It is the remainder in `x` of `f` times `c^(m - n + 1)`, where `c` is the leading coefficient of `g` and `m` and `n` are the degrees. By a set it divides by each polynomial in its largest variable, from the last to the first. For a set from `triangular`, it is 0 exactly when `f` vanishes on that component. The variables of a plain list rank alphabetically, the first being the largest.",
            ],
            example: &["prem(x^2 + y, y*x - 1, x)", "T = triangular <x*z, y*z>", "[prem(x + y, C) for C in T]"],
            arguments: 2..=3,
            proof: "A product of powers of the initials, times the polynomial, is a combination of the divisors plus this remainder.",
            ..Command::new("prem", prem)
        },
    ],
};

fn decomposition(cx: &Context, call: &Call, ideal: Ideal, subject: Decomposed) -> Result<Decomposition> {
    let parts = match subject {
        Decomposed::Ideal => ideal.within_dimension(call.name, &cx.env, ideal::Ideal::associated)?,
        Decomposed::Radical => ideal.within_dimension(call.name, &cx.env, ideal::Ideal::minimal_primes)?,
    };
    Ok(Decomposition::new(ideal, subject, parts))
}

fn primaries(cx: &mut Context, call: &Call) -> Result<Value> {
    let is_fit =
        |value: &Value| (value.downcast::<Decomposition>().is_some() || value.ideal().is_some()).then(|| value.clone());
    let value = cx.expect(&call.args[0], "the result of `decompose`", is_fit)?;
    let Some(ideal) = value.ideal() else {
        return Ok(value.downcast().map(Decomposition::primaries).unwrap_or_default().into());
    };
    Ok(decomposition(cx, call, ideal, Decomposed::Ideal)?.primaries().into())
}

pub fn is_prime(cx: &mut Context, ideal: Ideal) -> Result<Value> {
    cx.note_worked_over(&ideal.ring.field);
    let ideal = ideal.with_order(Default::default());
    let primes = ideal.within_dimension("isprime", &cx.env, ideal::Ideal::minimal_primes)?;
    let holds = matches!(&primes[..], [only] if ideal.engine().contains(only.component.prime.generators()));
    Ok(Value::from(Truth(holds)).because(move |_| reasons::variety::is_prime(&ideal, &primes)))
}

fn prem(cx: &mut Context, call: &Call) -> Result<Value> {
    let place = call.args[1].span;
    let (ring, operands, variable) = match call.args.get(2) {
        Some(named) => {
            let (ring, operands) = in_one_ring(cx, call, &call.args[..2])?;
            let variable = ring.position(&cx.variable(named, &ring.variables)?).unwrap_or(ring.variables.len());
            (ring, operands, Some(variable))
        }
        None => {
            let (ring, polynomials) = dividend_and_set(cx, call)?;
            let operands = ring.import_all(&polynomials, &cx.env)?;
            (ring, operands, None)
        }
    };
    let mut divisors: Vec<_> =
        operands[1..].iter().map(|g| (variable.or(g.variables().first().copied()).unwrap_or(0), g)).collect();
    divisors.sort_by_key(|(variable, _)| *variable);
    if divisors.iter().any(|(_, g)| g.is_zero()) {
        return Err(Error::new("division by zero").at(place));
    }
    if let Some(pair) =
        divisors.windows(2).find(|pair| pair[0].0 == pair[1].0 && !pair[0].1.is_constant() && !pair[1].1.is_constant())
    {
        let error = Error::new(format!(
            "this set is not triangular: `{}` leads two of its polynomials",
            ring.variables[pair[0].0]
        ));
        return Err(error.at(place).hint("`triangular I` makes triangular sets"));
    }
    let divide = |f, (variable, g): &(usize, &_)| textbook::pseudo_remainder(&ring.field, f, g, *variable);
    Ok(ring.export(divisors.iter().fold(operands[0].clone(), divide)).into())
}

/// The dividend and then the divisors, with a ring that ranks their variables.
fn dividend_and_set(cx: &mut Context, call: &Call) -> Result<(PolynomialRing, Vec<Polynomial>)> {
    let (f, set) = (cx.polynomial(&call.args[0])?, cx.value(&call.args[1])?);
    let refusal = || set.instead_of("a polynomial or a triangular set").at(call.args[1].span);
    let polynomials = [vec![f], divisors_in(&set).ok_or_else(refusal)?].concat();
    let ranked = set.downcast::<TriangularSet>().map(|set| set.ring.clone()).or(set.ideal().map(|ideal| ideal.ring));
    let ring = match ranked {
        Some(ring) => Ideal::new(ring, Vec::new(), Default::default()).extended_to(&polynomials, &cx.env)?.ring,
        None => PolynomialRing::containing(&polynomials, &cx.env)?,
    };
    Ok((ring, polynomials))
}
