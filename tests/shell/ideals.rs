//! The statements about ideals and fields: their JSON, their refusals, and their edge cases.

use serde_json::json;

use crate::run::{adjoin, assert_holds, assert_refusals, assert_values, objects, refusal, value};

#[test]
fn results_carry_their_keys() {
    let key = |script: &str, key: &str| objects(script).pop().unwrap()[key].clone();
    assert_eq!(
        key("decompose <x^2*(x^2 + 1)>", "components"),
        json!([
            { "prime": ["x"], "primary": ["x^2"], "degree": 1, "multiplicity": 2, "dimension": 0, "embedded": false },
            { "prime": ["x^2 + 1"], "primary": ["x^2 + 1"], "degree": 2, "multiplicity": 1, "dimension": 0, "embedded": false },
        ])
    );
    assert_eq!(key("roots (y - 3)^2*(y^2 + 1)", "roots"), json!([{ "root": "3", "multiplicity": 2 }]));
    assert_eq!(key("primitive Q[a,b]/<a^2 - 2, b^2 - a>", "minpoly"), "lambda^4 - 2");
    assert_eq!(key("isomorphism(Q[a]/<a^3 - 2>, Q[b]/<b^3 - 16>)", "images"), json!(["1/2*b"]));
    assert_eq!(key("field L = splitting y^5 - y - 1", "degree"), 120);
}

#[test]
fn results_parse_back() {
    let prelude = "field K = Q[a]/<a^2 - 2>; ideal I = <x^4 - 4, y^2*(y - x)> order lex";
    for statement in [
        "decompose I",
        "primaries decompose I",
        "radical I",
        "eliminate(I, x)",
        "eliminate(I, x, y)",
        "roots y^4 - 4",
        "splitting y^3 - a",
        "primitive K",
        "automorphisms K",
    ] {
        let printed = value(&format!("{prelude}\n{statement}"));
        assert_eq!(value(&format!("{prelude}\nV = {statement}\nW = {printed}\nV == W")), "true", "{statement}");
    }
}

#[test]
fn zero_and_unit_ideals_and_mixed_rings() {
    for (script, expected) in [
        ("dim <0> in Q[x,y]", "2"),
        ("dim <x, x + 1>", "-1"),
        ("degree <x, x + 1>", "0"),
        ("degree <x^100000 - 2, y^100000 - 3>", "10000000000"),
        ("decompose <x, x + 1>", "[]"),
        ("quotient(<x*y>, <0>)", "<1> in Q[x,y]"),
        ("intersect(<x>, <y>)", "<x*y> in Q[x,y]"),
        ("ideal I = <x^2 - 2>; field K = Q[a]/<a^2 - 2>; length decompose I + <y>", "2"),
        ("field K = Q[a]/<a^2 - 2>; norm x + a mod <x^2 - a, y^2 - a*x> over K", "-4*a + 6"),
        ("field L = splitting y^7 - 7*y + 3; length roots y^7 - 7*y + 3", "7"),
    ] {
        assert_eq!(value(script), expected, "{script}");
    }
}

#[test]
fn refusals_name_their_cause() {
    for (script, cause) in [
        ("basis mod <x*y>", "has dimension 1"),
        ("matrix x mod <0> in Q[x,y]", "has dimension 2"),
        ("basis mod <x, x + 1>", "unit ideal"),
        ("decompose <x^100000 - 2, y^100000 - 3>", "too large"),
        ("field K = Q[x,y]/<x^2 - 2, y^2 - 2>", "decompose"),
        ("set dimension 50; splitting y^5 - y - 1", "too large"),
        ("eliminate(<x - y>, z)", "not a variable"),
        ("ideal I = <x>; I^-1", "cannot raise"),
        ("roots 0", "zero"),
        ("resultant(x + y, x - y)", "x or y"),
        ("discriminant 5", "degree at least 1"),
        ("field K = Q[a]/<a^2 - 2>; automorphisms K over GF(2)", "not a field below"),
    ] {
        assert_holds(&refusal(script), cause);
    }
}

#[test]
fn long_computations_can_be_stopped() {
    let powers = |k: usize| (1..=9).map(|i| format!("{i}*x{i}^{k}")).collect::<Vec<_>>().join(" + ") + " - 1";
    let system = (1..=9).map(powers).collect::<Vec<_>>().join(", ");
    for statement in [
        format!("groebner <{system}>"),
        "decompose <x^40 - x*y - 1, y^41 - x^2*y - 2>".to_owned(),
        "splitting y^7 - y - 1".to_owned(),
        "resultant((x + y + z + 1)^30 + 1, (x - y + 2*z)^30 + y, x)".to_owned(),
    ] {
        let outcome = adjoin(&["--timeout", "0.2", "-e", "set dimension 6000", "-e", &statement]);
        assert_holds(&outcome.err, "timed out");
    }
}

#[test]
fn values_are_put_into_ideals_matrices_and_lists() {
    assert_values(&[
        ("subst(<x^2 + y^2 - 1, x - z>, z, 2)", "<x^2 + y^2 - 1, x - 2> in Q[x,y]"),
        ("subst((<x - y^2> in Q[y,w,x] order lex), y = z + 1)", "<-z^2 - 2*z + x - 1> in Q[z,w,x] order lex"),
        ("I = <x^2 - y>; field K = Q[a]/<a^2 - 2>; subst(I, y = a)", "<x^2 - a> in K[x]"),
        ("subst(<x - y>, y = sqrt(2))", "<x - sqrt(2)> in Q(sqrt(2))[x]"),
        ("field K = GF(5); subst(<x - y>, y = 7)", "<x + 3> in GF(5)[x]"),
        ("field K = Q(t); subst(groebner(<t*x - 1, y - x>), t = 2)", "<y - 1/2, x - 1/2> in Q[x,y]"),
        ("subst([x + y, x*y], x = y, y = 2)", "[y + 2, 2*y]"),
        ("det subst([[x, 1], [y, x]], x, 3)", "-y + 9"),
        ("subst(x^2, x, [[1, 1], [0, 1]]) == [[1, 2], [0, 1]]", "true"),
    ]);
    assert_refusals(&[
        ("field K = Q(t); subst(groebner(<t*x - 1>), t = 0)", "the denominator `t` vanishes"),
        ("subst(<x - y>, 2)", "name the variable"),
        ("subst(<x - y>, x = 1, x = 2)", "two values"),
    ]);
}
