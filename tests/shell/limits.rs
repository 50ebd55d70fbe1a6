//! What is too large is refused before it is tried; what is merely long is read.

use crate::run::{Folder, assert_holds, objects, refusal, value};

#[test]
fn hopeless_inputs_are_refused_by_a_named_limit() {
    let names = |count: usize| (0..count).map(|i| format!("x{i}"));
    let squares: Vec<_> = names(37).map(|name| name + "^2 - 2").collect();
    let cases = [
        ("2^2^2^2^2^2^2".to_owned(), "digits"),
        ("field K = Q[a]/<a^2-2>; (1 + a)^(10^30)".to_owned(), "digits"),
        ("field K = Q[a]/<a^2-2>; a^(10^30)".to_owned(), "digits"),
        ("7".repeat(1_000_001), "digits"),
        ("(x+y+z+1)^100000".to_owned(), "size"),
        ("f = y^100000; f(x+y+z+1)".to_owned(), "size"),
        (names(40).map(|name| format!("({name} + 1)")).collect(), "size"),
        ("set size 10^7; rem(y^9000000, y - 2)".to_owned(), "size"),
        ("factor y^4000000000+y+1".to_owned(), "degree"),
        ("y^(2^100)".to_owned(), "degree"),
        ("f = y^9000000; f*f".to_owned(), "degree"),
        ("field K = GF(2^100000000000)".to_owned(), "dimension"),
        ("field K = Q[a,b,c]/<a^10000-2, b^10000-3, c^1000-5>".to_owned(), "dimension"),
        (format!("field K = Q[{}]/<{}>", names(37).collect::<Vec<_>>().join(","), squares.join(",")), "dimension"),
        ("matrix y mod y^1000000 - 2".to_owned(), "dimension"),
        (names(2000).collect::<Vec<_>>().join("+"), "variables"),
        ("(".repeat(200_000) + "y" + &")".repeat(200_000), "nesting"),
        ("[".repeat(200_000), "nesting"),
        ("2^".repeat(200_000) + "2", "nesting"),
        ("degree ".repeat(200_000) + "y", "nesting"),
        ("try ".repeat(200_000) + "y", "nesting"),
        ("L = [1]; L".to_owned() + &"[1]".repeat(200_000), "nesting"),
    ];
    for (script, limit) in cases {
        assert_holds(&refusal(&script), &format!("`set {limit} N`"));
    }
}

#[test]
fn results_cannot_escape_the_limits() {
    let cases = [
        ("groebner <x*z - y^10000000, x^500> order lex", "degree"),
        ("groebner <x*z - 2*y^10000000, x^500> order lex", "degree"),
        ("groebner <x*z^99999 - y^100000, x^200> in GF(7)[x,y,z] order lex", "degree"),
        ("groebner <x - y^4000, y - z^4000> order lex", "degree"),
        ("set degree 2000000000; groebner <x*z - y^2000000000, x^500> order lex", "degree"),
        ("set degree 2000000000; reduce x^2000000000 mod <x - y^2000000000> order lex", "degree"),
        ("reduce x^9000000 mod <x - y^999> order lex", "degree"),
        ("eliminate(<x - y^4000, y - z^4000>, y)", "degree"),
        ("intersect(<x^6000000>, <y^6000000>)", "degree"),
        ("set degree 10; eliminate(<x - y^4, y - z^4>, y)", "degree"),
        ("set digits 10000; reduce x^9000000 mod <x - 3>", "digits"),
        ("field K = Q[x,y,z]/<x^100000 - y, y^100000 - x, z^10 - 5> order lex", "dimension"),
        ("field K = Q[x,y]/<x^80 - y - 1, y^80 - x - 2> order lex", "dimension"),
        ("field K = Q[x,y]/<x - y^9000000, y^9000 - 2> order lex", "dimension"),
        ("splitting y^7 - y - 1", "dimension"),
        ("splitting y^100 - y - 1", "dimension"),
        ("splitting (y^5 - y - 1)*(y^5 - y - 3)", "dimension"),
        ("field K = Q[i]/<i^2 + 1>; splitting y^8 - y - i", "dimension"),
        ("set dimension 5; splitting (y^2 + 1)*(y^3 + y + 1) over GF(7)", "dimension"),
    ];
    for (script, limit) in cases {
        assert_holds(&refusal(script), &format!("`set {limit} N`"));
    }
}

#[test]
fn a_result_within_the_limits_is_given_whatever_lies_on_the_way() {
    assert_eq!(value("set degree 10; reduce z mod <x - y^4, y - z^4> order lex"), "z");
    assert_eq!(value("set degree 4; <x^3*y - 1, x*y^3 - 1> == <x^2 - y^2, x*y^3 - 1>"), "true");
    assert_eq!(value("G = groebner <x^100000 - y, y^100000 - x, y^2 - 1> order lex; G[1] + G[2]"), "x + y - 2");
    for (f, degree) in [("y^4 - 2", 8), ("y^4 + 8*y + 12", 12), ("y^5 - 2", 20), ("y^6 + 3", 6), ("y^8 - 2", 16)] {
        assert_eq!(value(&format!("set dimension {degree}; field L = splitting {f}; degree L")), degree.to_string());
        assert_holds(&refusal(&format!("set dimension {}; splitting {f}", degree - 1)), "dimension");
    }
}

/// Each of these would take minutes or gigabytes if the work followed the exponents.
#[test]
fn high_powers_in_ideals_cost_little() {
    let linear = "f = a+b+c+d+e+g; h = a*b+c*d+e^2";
    let cases = [
        (format!("{linear}; f*a^300 in <f>"), "true"),
        (format!("{linear}; f*a^29 + 1 in <f>"), "false"),
        (format!("{linear}; a^300 in <f>"), "false"),
        (format!("{linear}; groebner(<f, f*a^40 + b>) == <f, b>"), "true"),
        (format!("{linear}; reduce f*a^290 + b mod <f>"), "b"),
        (format!("{linear}; length(groebner <f, f*a^40>)"), "1"),
        (format!("{linear}; groebner(<f, h, h*a^40>) == <f, h>"), "true"),
        ("f = (x+y+z+w+1)^5 + x*y; f*(x-y+2*z+w+3)^9 in <f>".to_owned(), "true"),
        ("reduce x^10001 mod <x - y^999> order lex".to_owned(), "y^9990999"),
        ("reduce x^10001 mod <x + y^999> order lex".to_owned(), "-y^9990999"),
        ("reduce x^9000001 mod <x^2 + x + 1> in Q[x,y]".to_owned(), "x"),
        ("G = groebner <x - y^1000, y - z^1000> order lex; G[2]".to_owned(), "x - z^1000000"),
        ("G = groebner <x^600 - 1, y^600 - 1, x*y - 1>; G[2]".to_owned(), "x^300 - y^300"),
        ("G = groebner <x^999999 - 1, x^2 + x + 1>; G[1]".to_owned(), "x^2 + x + 1"),
        ("radical(<x^400, y^400>) == <x, y>".to_owned(), "true"),
        ("radical(<(x-1)^40, y^40 - x + 1>) == <x - 1, y>".to_owned(), "true"),
        ("radical(<(x-1)^40, (y-x)^40>) == <x - 1, y - 1>".to_owned(), "true"),
        ("D = decompose <x^40, (y^2 - 2)^20>; D[1] == <x, y^2 - 2>".to_owned(), "true"),
    ];
    for (script, expected) in cases {
        assert_eq!(value(&script), expected, "{script}");
    }
}

#[test]
fn high_powers_in_one_variable_cost_little() {
    let cases = [
        ("factor (y-1)^3*y^9000000", "y^9000000 * (y - 1)^3"),
        ("factor (y+1)^500*(y+2)", "(y + 1)^500 * (y + 2)"),
        ("factor (y+1)^20000*(y+2) over GF(1000003)", "(y + 1)^20000 * (y + 2)"),
        ("factor (y+1)^20000*(y+2)^8*y^8 over GF(7)", "y^8 * (y + 1)^20000 * (y + 2)^8"),
        ("gcd(y^9000000*(y-1), y^5000000*(y^2-1))", "y^5000001 - y^5000000"),
        ("irreducible x^4096 - 3", "true"),
        ("irreducible x^10007 - 3", "true"),
        ("irreducible x^4096 - 9", "false"),
        ("irreducible x^256 + 4", "false"),
        ("irreducible x^256 + 9", "true"),
        ("irreducible x^4096 - 3 over GF(65537)", "true"),
        ("irreducible x^4096 - 3 over GF(1000003)", "false"),
        ("field K = Q[a]/<a^2-2>; irreducible x^4096 - 3", "true"),
        ("field K = Q[a]/<a^2-2>; irreducible x^4096 - a", "true"),
        ("field K = Q[a]/<a^2-2>; irreducible x^4096 - 2", "false"),
    ];
    for (script, expected) in cases {
        assert_eq!(value(script), expected, "{script}");
    }
}

#[test]
fn no_fixed_choice_traps_a_computation() {
    let factors = |script: &str| objects(script).pop().unwrap()["factors"].as_array().unwrap().len();
    // The lattices of the prime ideals above the first primes are skewed.
    assert_eq!(factors("field K = Q[a]/<a^20 - 1 + 17^100>; factor x^2 - (a^19+a+1)^2"), 2);
    let field = include_str!("no-candidate-generates.adj");
    assert_eq!(value(&format!("{field}g = 1/(x1+1); g*(x1+1)")), "1");
}

#[test]
fn limits_can_be_moved() {
    assert_holds(&refusal("set degree 10; y^11"), "degree limit of 10");
    assert_eq!(value("set degree 10; set degree 10^9; y^500000000"), "y^500000000");
    for (open, close) in [("(1 + ", ")"), ("degree(y^", ")"), ("rem(-", ", y)")] {
        let deep = format!("set nesting 30000\n{}1{}", open.repeat(9000), close.repeat(9000));
        assert!(["9001", "1"].contains(&value(&deep).as_str()));
    }
}

#[test]
fn a_binary_file_is_refused() {
    let folder = Folder::new();
    let outcome = folder.run(&[env!("CARGO_BIN_EXE_adjoin")]);
    assert_eq!((outcome.status, outcome.out.as_str()), (1, ""));
    assert_holds(&outcome.err, "binary file");
    assert_holds(&folder.feed(&[], b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").err, "binary file");
}

#[test]
fn a_long_sum_is_read() {
    let terms: Vec<_> = (1..=200_000).map(|i| format!("{i}*y^{i}")).collect();
    assert_eq!(value(&format!("f = {}\ncoeff(f, 123456) + degree(f)", terms.join(" +\n"))), "323456");
}

#[test]
fn too_wide_a_factorization_blames_no_setting() {
    let wide = "(x^100000 + y^100000 + 1)*(x*y + x + 2*y + 1)";
    for statement in [format!("factor {wide}"), format!("minprimes <{wide}>")] {
        let message = refusal(&statement);
        assert!(message.starts_with("too large to factor") && !message.contains("`set "), "{message}");
    }
}
