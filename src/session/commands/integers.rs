//! Arithmetic in Z, where `gcd` and `factor` would see only the units of a field.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Command, Group};
use crate::arith::integer;
use crate::number_theory;
use crate::session::eval::Context;
use crate::session::values::{List, Polynomial, Truth, Value};
use crate::syntax::{Call, Error, Result};

pub const GROUP: Group = Group {
    title: "Programs",
    commands: &[
        Command {
            usage: &["isprime n", "isprime I"],
            summary: "Whether a whole number or an ideal is prime",
            example: &[
                "isprime <y - x^2, z - x^3>",
                "isprime 2^127 - 1",
                "[p for p in 1..30 if isprime(p) and p mod 4 == 1]",
            ],
            proof: "A number that fails a Miller-Rabin test is composite. Below `2^78`, the tests to the first twelve prime bases decide every number (Sorenson and Webster). A larger prime is proved by the Jacobi sum test.",
            ..Command::new("isprime", isprime)
        },
        Command {
            usage: &["igcd(m, n, ...)"],
            summary: "The greatest common divisor of whole numbers",
            example: &["[n for n in 1..12 if igcd(n, 12) == 1]"],
            arguments: 2..=usize::MAX,
            ..Command::new("igcd", igcd)
        },
        Command {
            usage: &["ifactor n"],
            summary: "The prime factors of a whole number, as pairs [prime, exponent]",
            details: &[
                "A negative number starts with `[-1, 1]`. It is slow if two of the primes are above about `10^16`.",
            ],
            example: &["ifactor 360", "ifactor discriminant x^5 - x - 1"],
            proof: "The number was divided by each factor as often as possible, which left 1, and each factor was proved prime as `isprime` does it.",
            ..Command::new("ifactor", ifactor)
        },
    ],
};

fn isprime(cx: &mut Context, call: &Call) -> Result<Value> {
    let expr = &call.args[0];
    let value = cx.number_or_value(expr)?;
    if let Some(ideal) = value.ideal() {
        return super::components::is_prime(cx, ideal);
    }
    let number = value.polynomial().filter(|f| f.variables().is_empty()).ok_or_else(|| {
        let error = value.instead_of("a whole number or an ideal").at(expr.span);
        error.hint("`irreducible f` tests a polynomial, and `isprime <f, g>` an ideal")
    })?;
    let n = cx.integer_in(&number, expr)?;
    let verdict = if n.is_positive() { number_theory::is_prime(n.magnitude()) } else { Some(false) };
    Ok(Truth(verdict.ok_or_else(|| Error::new("this number is probably prime, but too large for a proof"))?).into())
}

fn igcd(cx: &mut Context, call: &Call) -> Result<Value> {
    let mut divisor = BigInt::zero();
    for argument in &call.args {
        divisor = integer::gcd(&divisor, &cx.integer(argument)?);
    }
    Ok(Polynomial::integer(divisor).into())
}

fn ifactor(cx: &mut Context, call: &Call) -> Result<Value> {
    let mut n = cx.integer(&call.args[0])?;
    if n.is_zero() {
        return Err(Error::new("0 has no factorization").at(call.args[0].span));
    }
    let primes = number_theory::prime_factors(n.magnitude())
        .ok_or_else(|| Error::new("a factor is probably prime, but too large for a proof"))?;
    let pair = |p: BigInt, exponent: u64| List::from_iter([Polynomial::integer(p), Polynomial::integer(exponent)]);
    let sign = n.is_negative().then(|| pair(BigInt::from(-1), 1));
    let powers =
        primes.into_iter().map(BigInt::from).map(|p| pair(p.clone(), number_theory::remove_factor(&mut n, &p)));
    Ok(sign.into_iter().chain(powers).collect::<List>().into())
}
