//! The rules of the language, and the statements' answers.

use serde_json::json;

use crate::run::{assert_holds, objects, refusal, text, value};

const WORKED: &str = "field K = Q[x1,x2]/<x1^2+1, x2^2+x1>
f = y^3 + (x1*x2 - 2*x1 - x2)*y^2 + (x1*x2 + 2*x2 - 2)*y + x1 - x1*x2
r = x1 + 2*x2 + y
";

#[test]
fn the_worked_example_has_its_published_values() {
    let all = objects(&format!(
        "{WORKED}matrix r
        charpoly r == (λ^4+10λ^2-12λ+18)(λ^4+8λ^2-72λ+97)(λ^4+8λ^2-32λ+32)
        factor f
        explain factor f using -3/2*x1 - 1/2*x2 + y, -2*x1 - 2*x2 + y"
    ));
    let row = |entries: &str| json!(entries.split(' ').collect::<Vec<_>>());
    assert_eq!(all[0]["degree"], 4);
    assert_eq!(all[3]["basis"], row("1 x2 x1 x1*x2 y x2*y x1*y x1*x2*y y^2 x2*y^2 x1*y^2 x1*x2*y^2"));
    assert_eq!(all[3]["rows"][0], row("0 2 1 0 1 0 0 0 0 0 0 0"));
    assert_eq!(all[3]["rows"][11], row("0 1 1 0 -2 0 -1 2 3 -3 -1 0"));
    assert_eq!(text(&all[4]), "true");
    assert_eq!(text(&all[5]), "(y - x1) * (y - x1 - x2) * (y + x1*x2)");
    assert_eq!(
        (&all[5]["unit"], &all[5]["factors"][0]),
        (&json!("1"), &json!({"factor": "y - x1", "multiplicity": 1}))
    );
    let rounds = &all[6]["rounds"];
    assert_eq!(rounds[0]["factors"][0]["factor"], "lambda^4 + 1/2*lambda^2 + 1/2*lambda + 1/8");
    assert_eq!(rounds[0]["factors"][0]["multiplicity"], 2);
    assert_eq!(rounds[1]["polynomial"], "y^2 - (2*x1 + x2)*y + x1*x2 - 1");
    assert_eq!(all[6]["factors"], all[5]["factors"]);
}

#[test]
fn the_modulus_is_given_or_last_factored_or_the_only_other() {
    let size = |script: &str| objects(&format!("{WORKED}{script}")).pop().unwrap()["rows"].as_array().unwrap().len();
    assert_eq!(size("matrix x1"), 4);
    assert_eq!(size("matrix r"), 12);
    assert_eq!(size("g = y^2 - 3; factor g; factor t^5 - 1; matrix r"), 8);
    assert_eq!(size("factor f; matrix r mod 2*y^4 - x1"), 16);
    assert_holds(&refusal(&format!("{WORKED}g = y^2 - 3; matrix r")), "`f` or `g`");
    assert_holds(&refusal("charpoly y"), "mod");
    assert_holds(&refusal("matrix x mod y^2 - 2"), "holds `x`");
    assert_eq!(
        objects(&format!("{WORKED}trace r"))[3]["notes"][0],
        "mod `f`, the only other named polynomial in `y`".replace('`', "")
    );
}

#[test]
fn values_remember_their_field_and_move_up() {
    let tower = "f = y^4 + 1; field K = Q[i]/<i^2+1>; g = y^4 + 1; field L = K[s]/<s^2-2>\n";
    let factors = |script: &str| value(&format!("{tower}length {script}"));
    assert_eq!(
        ["factor f", "factor f + 0", "factor g", "factor f + 0*g", "factor f over L"].map(factors),
        ["1", "1", "2", "2", "4"]
    );
    assert_eq!(factors("factor g over Q"), "1");
    assert_eq!(value(&format!("{tower}g(s*i)")), "5");
    assert_holds(&refusal(&format!("{tower}h = y - s; factor h over K")), "do not all lie in K");
    assert_holds(&refusal("f = y + 1; field K = GF(5); g = y; gcd(f, g)"), "unrelated");
    assert_holds(&refusal("m = a^2 - 2; field K = Q[a]/<m>; factor m over K"), "`m(y)`");
    assert_eq!(value("field K = GF(9); u = a; field L = GF(9); u - a"), "0");
}

#[test]
fn a_failed_statement_changes_nothing() {
    let all = objects("f = y + 1\nf = xy + 1/0\nfield K = Q[a]/<a^2-1>\n_\nx + xy\nvars");
    assert_eq!(text(&all[3]), "y + 1");
    assert_holds(text(&all[4]), "x*y");
    assert_eq!(all[5]["names"], json!([{"name": "f", "kind": "polynomial"}]));
}

#[test]
fn elementary_commands_answer() {
    for (statement, expected) in [
        ("quo(y^3 + 1, 2*y - 1)", "1/2*y^2 + 1/4*y + 1/8"),
        ("f = y^5 + y; g = 3*y^2 + y + 1; quo(f, g)*g + rem(f, g) == f", "true"),
        ("rem(x^2*y + x, x*y - 1)", "2*x"),
        ("diff(x^2*y^3, y)", "3*x^2*y^2"),
        ("subst(x^2 + y, x = y, y = x)", "x + y^2"),
        ("f = y^9 + 2*y^4 - y; f(y + 1) == (y+1)^9 + 2*(y+1)^4 - y - 1", "true"),
        ("f = x^3*y + x*y^2; f(u + v, 2) == 2*(u+v)^3 + 4*(u+v)", "true"),
        ("coeff((x + y)^3, y, 2)", "3*x"),
        ("field K = GF(2); degree y^7 + degree y^3 == 7", "true"),
        ("field K = GF(2); degree(y^7) + degree(y^3)", "10"),
        ("sqfree 2*y^3 - 4*y^2 + 2*y", "2 * y * (y - 1)^2"),
        ("factor -6", "-6"),
        ("minpoly y^9000001 + 1 mod y^2 + 1", "lambda^2 - 2*lambda + 2"),
        ("field K = Q[i]/<i^2+1>; [norm 3 + 4*i, trace 3 + 4*i, i^(10^30 + 3)]", "[25, 6, -i]"),
        ("field K = GF(2^127 - 1); 1/2 + 1/2", "1"),
        ("ideal I = <x^2 - y, y^2 - 2> order lex; field K = Q[x,y]/I; reduce x^5 mod I", "2*x"),
        ("groebner <x^2 - y, x*y - 1> order lex", "<y^3 - 1, x - y^2> in Q[x,y] order lex"),
        ("<x, y> == <x + y, x - y>", "true"),
    ] {
        assert_eq!(value(statement), expected, "{statement}");
    }
    assert_holds(&refusal("factor 0"), "0 has no factorization");
}

#[test]
fn factoring_reuses_the_groebner_basis() {
    let all = objects(&format!("{WORKED}cache K; factor f method charpoly; charpoly r; cache K"));
    let [before, after] = [&all[3], &all[6]].map(|cache| &cache["fields"][0]["entries"][0]);
    assert_eq!((&before["computed"], &after["computed"]), (&json!(1), &json!(1)));
    assert!(after["reused"].as_u64() > before["reused"].as_u64());
    assert_holds(&value("cache GF(4)"), "field (GF(2)[a]/<a^2 + a + 1>)");
}

#[test]
fn why_and_json_name_the_route() {
    let all = objects(&format!("{WORKED}F = factor f*(y^2 - 3) method charpoly; why F"));
    assert_eq!(all[3]["route"], "charpoly");
    assert_holds(text(&all[4]), "Route charpoly");
    assert_eq!(text(&all[4]).matches("is irreducible because").count(), 4);
}

#[test]
fn an_explicit_finite_field_reduces_a_rational_polynomial() {
    assert_eq!(value("f = y^2 + 1; factor f over GF(5)"), "(y + 2) * (y + 3)");
    assert_eq!(value("f = y^2 + y/3 + 1; factor f over GF(4)"), "(y + a) * (y + a + 1)");
    assert_eq!(value("f = 5*y^2 + y + 6; g = expand factor f over GF(5); g"), "y + 1");
    assert_holds(&refusal("f = y/5 + 1; factor f over GF(5)"), "multiple of 5");
}

#[test]
fn a_remark_warns_where_habits_from_other_systems_mislead() {
    for (script, remark) in [
        ("f = y^2 + 1; field K = GF(5); f(2)", "characteristic 0"),
        ("field K = Q[a]/<a^3 - 2>; b = a; field L = K[w]/<w^2 + w + 1>; norm b", "acting on K"),
        ("gcd(12, 18)", "unit"),
        ("factor 2^32 + 1", "unit"),
        ("y^2 - 2*I", "not a constant"),
        ("xy - 1", "one indeterminate"),
    ] {
        assert_holds(&objects(script).pop().unwrap()["notes"].to_string(), remark);
    }
}

#[test]
fn habits_from_other_systems_get_a_pointer() {
    for (script, hint) in [
        ("poldisc(y^2 - 2)", "discriminant"),
        ("Tr(y + 1)", "trace"),
        ("y + 1_000", "1_000"),
        ("0x10", "0x10"),
        ("save notes", "quotation marks"),
        ("ideal I = <x, y>; groebner(I, lex)", "order"),
        ("D = decompose <x^2 - 2, y - 1>; field K = D[1]", "Q[x,y]/D[1]"),
        ("field L = Q[x]/<x^3 - 2>; factor x^3 - 2", "another letter"),
    ] {
        assert_holds(&refusal(script), hint);
    }
}
