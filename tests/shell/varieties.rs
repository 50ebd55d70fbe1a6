//! The components of varieties of any dimension.

use crate::run::{assert_holds, assert_refusals, assert_values, objects, value};

#[test]
fn components_carry_their_measures() {
    let answer = objects("decompose <x^2*(y^2 - z^3), x*y*(y^2 - z^3)>").remove(0);
    let measures =
        |c: &serde_json::Value| format!("{} {} {} {}", c["prime"], c["dimension"], c["degree"], c["embedded"]);
    let found: Vec<_> = answer["components"].as_array().unwrap().iter().map(measures).collect();
    assert_eq!(found, [r#"["x"] 2 1 false"#, r#"["z^3 - y^2"] 2 3 false"#, r#"["y","x"] 1 1 true"#]);
    assert_holds(&value("why decompose <x^2, x*y>"), "It is embedded");
    assert_holds(&value("why isprime <x^2, y>"), "x is not in the ideal, but a power of it is");
}

#[test]
fn the_field_decides_what_is_prime() {
    assert_values(&[
        ("[isprime(<x^2 + y^2>), isprime(<1>), isprime(<0> in Q[x]), isprime(7)]", "[true, false, true, true]"),
        ("field K = GF(2); [isprime(<x^2 + y^2>), isprime(7), isprime(2 + 2)]", "[false, true, false]"),
        ("field K = Q[i]/<i^2 + 1>; length minprimes <x^2 + y^2, z*x - 1>", "2"),
        ("field K = GF(2)(t); radical <x^2 + t, y^2 + t*z^2> == <x^2 + t, y + x*z>", "true"),
        ("field K = Q(t); length primaries <(x^2 - t*y^2)*z, z^2>", "2"),
    ]);
}

#[test]
fn radicals_and_triangular_sets_decide_what_vanishes() {
    assert_values(&[
        (
            "I = <x^2*y, x^3*(y - 1)> in Q[x,y,z]; [x in radical I, y in radical I, <x*z, x> in radical I]",
            "[true, false, true]",
        ),
        ("x in radical <x^2, y>", "true"),
        ("T = triangular <x*z, y*z>; [prem(x + y, C) for C in T]", "[x + y, 0]"),
        ("T = triangular <y - x^2> in Q[y,x]; prem(y^2 + z, T[1])", "x^4 + z"),
        ("prem(x^2 + y, y*x - 1, x)", "y^3 + 1"),
    ]);
    assert_refusals(&[
        ("prem(x, [x - y, x^2])", "not triangular"),
        ("prem(x, 0, x)", "division by zero"),
        ("prem(x, Q)", "expected a polynomial or a triangular set"),
        ("set dimension 1; minprimes <x^2 + y*z - 1, y^2 + z^2 + x*y - 2>", "dimension limit"),
    ]);
}
