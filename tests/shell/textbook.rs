//! The operations of a first course, with examples from Cox, Little and O'Shea's "Ideals, Varieties, and Algorithms".

use serde_json::json;

use crate::run::{assert_holds, assert_refusals, assert_values, objects, remarks, text};

#[test]
fn terms_are_ordered_and_divided() {
    let f = "f = 4*x*y^2*z + 4*z^2 - 5*x^3 + 7*x^2*z^2; ";
    assert_values(&[
        (&format!("{f}[lt f, lt f order grlex, lt(f) order grevlex]"), "[-5*x^3, 7*x^2*z^2, 4*x*y^2*z]"),
        (&format!("{f}[lm f, lc f]"), "[x^3, -5]"),
        ("divide(x^2*y + x*y^2 + y^2, [x*y - 1, y^2 - 1])", "[[x + y, 1], x + y + 1]"),
        ("divide(x^2*y + x*y^2 + y^2, [y^2 - 1, x*y - 1])", "[[x + 1, x], 2*x + 1]"),
        ("divide(x + y^2, [y^2 + x]) order grlex", "[[1], 0]"),
        ("G = groebner <x^2 - y, x*y - 1> in Q[y,x] order lex; divide(y^2, G)[2] == reduce y^2 mod G", "true"),
        ("spoly(x^3*y^2 - x^2*y^3 + x, 3*x^4*y + y^2) order grlex", "-x^3*y^3 + x^2 - 1/3*y^3"),
    ]);
    assert_refusals(&[
        ("lt 0", "no leading term"),
        ("divide(x, [y, 0])", "zero"),
        ("set size 10^5; divide(x^9999, [x - 2])", "size"),
    ]);
}

#[test]
fn buchberger_is_told_pair_by_pair() {
    let told = objects("explain groebner <x^3 - 2*x*y, x^2*y - 2*y^2 + x> order grlex").remove(0);
    assert_holds(text(&told), "S(f1, f2) = -x^2");
    assert_eq!(told["pairs"][0], json!({"pair": [1, 2], "spoly": "-x^2", "remainder": "-x^2"}));
    assert_eq!(told["basis"], json!(["y^2 - 1/2*x", "x*y", "x^2"]));
    assert_values(&[("G = explain groebner <x, x + 1, 0>; G[1]", "1"), ("G = explain groebner <0>; length G", "0")]);
}

#[test]
fn quotients_multiples_and_orders_are_exact() {
    assert_values(&[
        ("(x^7 - 1)/(x - 1)", "x^6 + x^5 + x^4 + x^3 + x^2 + x + 1"),
        ("x/(x - y)*(x^2 - y^2)/2", "1/2*x^2 + 1/2*x*y"),
        ("lcm(x^2 - y^2, 3*(x + y)^2) == (x - y)*(x + y)^2", "true"),
        ("xgcd(y^3 - 2, y^2 + 1)", "[1, 1/5*y - 2/5, -1/5*y^2 + 2/5*y + 1/5]"),
        (
            "[xgcd(2*y, 0), xgcd(0, 2*y), xgcd(0, 0), xgcd(y^2, 2*y)]",
            "[[y, 1/2, 0], [y, 0, 1/2], [0, 0, 0], [y, 0, 1/2]]",
        ),
        (
            "[cyclotomic 1, cyclotomic(12), cyclotomic(6, y), cyclotomic 4 t]",
            "[x - 1, x^4 - x^2 + 1, y^2 - y + 1, t^2 + 1]",
        ),
        ("coeff(cyclotomic 105, 7)", "-2"),
        ("field E = GF(2)[a]/<a^4 + a^3 + a^2 + a + 1>; [order(a), order(a + 1), order 1]", "[5, 15, 1]"),
        ("field F = GF(7); [order(k) for k in 1..6]", "[1, 3, 6, 3, 6, 2]"),
        ("order(2) over GF(2^89 - 1)", "89"),
        ("field E = GF(2)[a]/<a^233 + a^74 + 1>; order(a) + 1 == 2^233", "true"),
        ("saturate(<x^3*y, x^2*y^2>, x) == <y>", "true"),
        ("saturate(<x^2, x*y>, <x, y>) == <x>", "true"),
        ("field K = Q[a]/<a^2 - 2>; field L = K[b]/<b^3 - a>; [degree L over K, minpoly(b, t) over K]", "[3, t^3 - a]"),
        ("[isprime(n) for n in [-3, 1, 2, 561, 2^89 - 1, 2^67 - 1]]", "[false, false, true, false, true, false]"),
    ]);
    assert_refusals(&[
        ("(x^2 + 1)/(x + 1)", "remainder"),
        ("1/x", "remainder"),
        ("xgcd(x, y)", "one variable"),
        ("order(2)", "none of its powers"),
        ("degree(Q(sqrt(2)), x) over Q", "not written this way"),
        ("cyclotomic 10^18", "degree limit"),
        ("degree Q(sqrt(2)) over Q(sqrt(3))", "not a field below"),
    ]);
}

#[test]
fn a_list_of_rows_is_a_matrix() {
    let m = "M = [[1, 1], [1, 0]]; ";
    for identity in [
        "M^10 == [[89, 55], [55, 34]]",
        "M^-3*M^3 == M^0",
        "M + M == 2*M",
        "M^2 - M - 1 == 0*M",
        "1 - M/2 == [[1/2, -1/2], [-1/2, 1]]",
        "p = charpoly M; p(M) == [[0, 0], [0, 0]]",
        "M*[x, y] == [x + y, x]",
        "[[1, 2, 3]]*[[x], [y], [z]] == [[x + 2*y + 3*z]]",
        "M + [[5, 6]] == [[1, 1], [1, 0], [5, 6]]",
        "det [[1, x, x^2], [1, y, y^2], [1, z, z^2]] == (y - x)*(z - x)*(z - y)",
        "charpoly([[p, q], [r, s]], t) == t^2 - (p + s)*t + p*s - q*r",
        "det([[1/(i + j - 1) for j in 1..5] for i in 1..5]) == 1/266716800000",
        "minpoly([[2, 0, 0], [0, 2, 0], [0, 0, 3]]) == (lambda - 2)*(lambda - 3)",
        "field K = Q[a,b]/<a^2 + 1, b^2 + a>; matrix(a)*matrix(b) == matrix(a*b)",
        "field K = Q[a,b]/<a^2 + 1, b^2 + a>; N = matrix(a) + matrix(b); [charpoly N, det N, trace N] == [charpoly a + b, norm a + b, 0]",
        "field K = GF(4); det([[a, 1], [1, a]]) == a",
    ] {
        assert_values(&[(&format!("{m}{identity}"), "true")]);
    }
    assert_holds(text(&objects("latex [[1, x]]*2")[0]), "2 & 2 x");
    assert_refusals(&[
        ("det [[1, 2]]", "square"),
        ("det [[1, 2], [3]]", "row 2"),
        ("[[1, 2]]*[[1, 2]]", "1 x 2"),
        ("[[1, 1], [1, 1]]^-1", "no inverse"),
        ("[[1, 1], [1, 0]]^(10^12)", "digits"),
    ]);
}

#[test]
fn a_printed_map_can_be_typed_back_in() {
    let session = "field L = splitting y^4 - 2; G = automorphisms L; ";
    let printed = objects(&format!("{session}G[5]")).pop().unwrap();
    let typed = format!("{session}t = {}; ", text(&printed));
    assert_values(&[
        (
            &format!("{typed}[t == G[5], t(a1 + 2*a2) == G[5](a1 + 2*a2), t*G[3] == G[5]*G[3], map(t) == G[5]]"),
            "[true, true, true, true]",
        ),
        ("field K = Q[a]/<a^2 - 2>; [-a](y + a)", "y - a"),
        ("field K = Q[a]/<a^2 - 2>; field L = Q[b]/<b^2 - 8>; h = [b/2]; h(a)", "1/2*b"),
        ("s = map(Q(cbrt(2)), Q(cbrt(2), zeta(3)), [cbrt(2)*zeta(3)]); s(cbrt(4))", "-cbrt(2)^2 - cbrt(2)^2*zeta(3)"),
    ]);
    assert_refusals(&[
        ("field K = Q[a]/<a^2 - 2>; map([a + 1])", "do not satisfy"),
        ("field K = Q[a]/<a^2 - 2>; s = [a, a]; s(a)", "1 generator"),
    ]);
}

#[test]
fn terms_are_listed_and_ideals_have_leading_terms() {
    let basis = "G = groebner <x^3 - 2*x*y, x^2*y - 2*y^2 + x> order grlex; ";
    assert_values(&[
        ("terms 4*x*y^2*z + 4*z^2 - 5*x^3 + 7*x^2*z^2 order grevlex", "[4*x*y^2*z, 7*x^2*z^2, -5*x^3, 4*z^2]"),
        ("multidegree 4*x*y^2*z - 5*x^3", "[3, 0, 0]"),
        (&format!("{basis}lt(G) == <x^2, x*y, y^2>"), "true"),
        ("lt(<y - x^2, z - x^3> in Q[y,z,x] order lex) == <y, z>", "true"),
        ("[rank [[1, sqrt(2)], [sqrt(2), 2]], rank [[1, 2, 3], [0, 0, 1]], rank [[0]]]", "[1, 2, 0]"),
    ]);
    assert_holds(&remarks(&format!("{basis}[lt g for g in G]")), "not that of G");
    assert!(!remarks(&format!("{basis}lt x + y^2")).contains("of G"));
    assert_refusals(&[
        ("groebner <x^2 + y, x*y + 1> over GF(2)", "in GF(2)[x,y]"),
        ("groebner <y - x^2, z - x^3> order lex y > z > x", "in Q[y,z,x]"),
        ("groebner <y - x^2, z - x^3> order lex(y, z, x)", "in Q[y,z,x]"),
        ("J = <x^2, y^2>; basis J", "basis mod J"),
        ("order(x) mod (x^4 + x + 1)", "over GF(p)"),
    ]);
}
