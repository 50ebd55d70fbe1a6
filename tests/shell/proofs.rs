//! What `why` says.

use crate::run::{assert_holds, assert_refusals, objects, text, value};

#[test]
fn the_reason_of_a_first_course_comes_first() {
    for (script, reason) in [
        ("factor x^5 - 4*x + 2", "Eisenstein's criterion applies: 2 divides"),
        ("factor 2*x^4 + 9*x + 3", "its multiple 2*x^4 + 9*x + 3: 3 divides"),
        ("irreducible x^4 + 1", "putting x + 1 for x"),
        ("factor x^3 - x - 1", "cubic with no root"),
        ("factor x^2 + x + 4", "discriminant -15"),
        ("factor x^3 + x + 1 over GF(5)", "none of the 5 elements"),
        ("factor x^7 - x - 1", "modulo"),
        ("roots (x - 1)*(x^2 - 2)", "linear factors"),
        ("gcd(y^2 - 1, y^3 - 1)", "(-y) * (y^2 - 1) + (1) * (y^3 - 1) == y - 1"),
        ("gcd(x^2 - y^2, x^3 - y^3)", "x^2 - y^2 == (x - y) * (x + y)"),
        ("Q[a,b]/<a^2 - 2, b^2 - 3>", "a^2 - 2\nis irreducible over Q(b)"),
        ("Q[u,v]/<u^2 + v^2 - 3, u*v - u - 2>", "maximal"),
        ("GF(2^127 - 1)", "Jacobi"),
        ("Q(sqrt(2), cbrt(3))", "its root is `cbrt(3)`"),
        ("splitting x^3 - 2", "3 distinct roots"),
        ("groebner <x^2 - y, x*y - 1>", "[y^2, x*y, x^2]"),
        ("x^3 in <x^2 - y, x*y - 1>", "x^3 leaves 1"),
        ("decompose <x^2 - 1, y^2>", "maximal"),
        ("sqrt(2) < 3/2", "interval"),
        ("minpoly sqrt(2) + 1", "linearly independent"),
    ] {
        let all = objects(&format!("V = {script}; why V"));
        assert_eq!(all[1]["kind"], "proof", "{script}: {all:?}");
        assert_holds(&text(&all[1]).replace('`', ""), &reason.replace('`', ""));
    }
    assert_refusals(&[("why y + 1", "no proof")]);
}

#[test]
fn primes_lie_above_others_only_in_extensions() {
    for f in ["x^7 - x - 1", "x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576", "x^4*y + x*y^3 + x^2 + y + 5"] {
        assert!(!value(&format!("why factor {f}")).contains("above"), "{f}");
    }
    assert_holds(&value("field K = Q[a]/<a^3 - 2>; why factor x^6 + a*x + 1"), "prime");
}

#[test]
fn a_proof_is_found_without_naming_the_result() {
    assert_eq!(value("irreducible x^4 - 2; why"), value("why irreducible x^4 - 2"));
    assert_eq!(value("L = [gcd(y^2, y^3)]; why L[1]"), value("why gcd(y^2, y^3)"));
}
