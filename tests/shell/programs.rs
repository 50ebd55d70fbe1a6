//! Functions, ranges, comprehensions, loops, conditions and `print`.

use serde_json::json;

use crate::run::{Folder, adjoin, assert_holds, assert_refusals, assert_values, objects, refusal, remarks, text};

#[test]
fn functions_are_evaluated_at_each_call() {
    assert_values(&[
        ("p(n) = y^n - y - 1; p(5)", "y^5 - y - 1"),
        ("p(n) = y^n - y - 1; field K = GF(2); p(5)", "y^5 + y + 1"),
        ("p(n) = y^n - 2; factor p(2) over Q(sqrt(2))", "(y - sqrt(2)) * (y + sqrt(2))"),
        ("T(n) = if n < 2 then y^n else 2*y*T(n-1) - T(n-2) end; T(5)", "16*y^5 - 20*y^3 + 5*y"),
        ("h(n) = if n == 1 then n else n*h(n-1) end; field K = GF(2); h(5)", "120"),
        ("even(n) = n == 0 or odd(n-1); odd(n) = n != 0 and even(n-1); [even(10), odd(10)]", "[true, false]"),
        ("twice(f, r) = f(f(r)); g = y^2 + 1; p(r) = r + 1; [twice(g, 2), twice(p, y)]", "[26, y + 2]"),
        ("c = 1; p() = c; c = 2; p()", "2"),
        ("n = 7; p(n) = n + 1; [p(1), n]", "[2, 7]"),
        ("p(m) = n + m; [p(1) for n in 1..2]", "[n + 1, n + 1]"),
        ("F(d) = Q[a]/<a^2 - d>; degree F(3)", "2"),
        ("s = 5; p(n) = if n > 0 then s = n^2; field K = GF(3); s end; [p(4), s, 4]", "[16, 5, 4]"),
        ("p(n) = if n == 0 then 0 else 1 + p(n - 1) end; p(900)", "900"),
        ("set nesting 20000; p(n) = if n == 0 then 0 else 1 + p(n - 1) end; p(15000)", "15000"),
    ]);
}

#[test]
fn lists_are_built_from_anything_with_items() {
    assert_values(&[
        ("[length(factor y^n - 1) for n in 1..12]", "[1, 2, 2, 3, 2, 4, 2, 4, 3, 4, 2, 6]"),
        ("[p for p in 2..130 if isprime(p) and length(roots y^3 - 2 over GF(p)) == 3]", "[31, 43, 109, 127]"),
        ("[[m, n] for m in 1..3 for n in m..3 if m + n != 4]", "[[1, 1], [1, 2], [2, 3], [3, 3]]"),
        ("[f(2) for f in factor y^3 - 1]", "[1, 7]"),
        ("[degree P for P in decompose <x^3 - x^2 - 2*x + 2, y>]", "[1, 2]"),
        ("[lm g for g in groebner <x^2 - y, x*y - 1> order lex]", "[y^3, x]"),
        ("[-2..2, 3..1, [1..3], [n mod 3 for n in -1..1]]", "[[-2, -1, 0, 1, 2], [], [1, 2, 3], [2, 0, 1]]"),
        ("field K = GF(3); [1..4, [k*y for k in [2, 4]], sum 1..4]", "[[1, 2, 3, 4], [2*y, y], 10]"),
        ("field K = GF(4); [a for a in 1..2]", "[1, 2]"),
        ("[n(n + 1)^2/2 for n in 1..3]", "[2, 9, 24]"),
        ("[1] + [y, 2] + []", "[1, y, 2]"),
        ("[sum [], product [], product 1..5, sum [y^k for k in 0..2]]", "[0, 1, 120, y^2 + y + 1]"),
        ("product [<x, y>, <x>] == <x^2, x*y>", "true"),
        ("[3 in 1..5, 7 in 1..5]", "[true, false]"),
    ]);
}

#[test]
fn conditions_are_exact_and_stop_early() {
    assert_values(&[
        ("[1 < 2, 2 <= 2, 1/3 > 0.333, 2 >= 3, 1 ≤ 2]", "[true, true, true, false, true]"),
        ("total = 3; [total < 4, total<3, total > 2, total >= total]", "[true, false, true, true]"),
        ("total = 3; least = 1; total < 4 and least > 0", "true"),
        ("[true or 1/0 == 1, false and 1/0 == 1, not true or true, not 1 < 2]", "[true, false, true, false]"),
        ("true or true and false", "true"),
        ("field K = GF(3); [2 < 4, degree(y^5) > 4]", "[true, true]"),
        ("x*y in <x> and not y in <x>", "true"),
        ("<x>==<x>", "true"),
        ("1 + if 2 > 1 then y else x end", "y + 1"),
    ]);
    assert_refusals(&[
        ("y < 2", "indeterminate"),
        ("field K = Q[a]/<a^2 - 2>; a > 0", "no order"),
        ("[if n > 1 then n end for n in 1..2]", "no value"),
        ("7 mod 4 + 1", "ambiguous"),
        ("1 < 2 < 3", "`and`"),
        ("if 1 then 2 end", "`true` or `false`"),
    ]);
}

#[test]
fn a_loop_is_one_statement() {
    assert_values(&[
        ("s = 0\nfor n in 1..4 do\n  # a remark\n\n  s = s +\n    y^n\nend\ns", "y^4 + y^3 + y^2 + y"),
        (
            "L = []\nfor d in [2, 3, -1, -2] do\n field K = Q[a]/<a^2 - d>\n L = L + [length(factor y^4 + 1)]\nend\nL",
            "[2, 1, 2, 2]",
        ),
        ("for n in 2..3 do f = y^n; c = f(2) end; c", "8"),
        ("s = 1; try for k in [1, 0] do s = s + 1/k end; s", "1"),
        ("s = 1; for k in [1, 0, 2] do try s = s + 1/k end; s", "5/2"),
        ("7; for k in 1..3 do k end; _ + k", "k + 7"),
        ("c = 0; for m in 1..3 do for n in 1..m do if n < m then c = c + 1 else c = c + 10 end end end; c", "33"),
        ("c = 0; for p in [2, 3, 5] do field K = GF(p); c = c + p end; c", "10"),
    ]);
    assert_holds(&remarks("for n in 1..3 do factor y^n - 1 end"), "only what print prints");
}

#[test]
fn a_loop_reuses_the_cache_of_its_field() {
    let all = objects("field K = Q[a,b]/<a^2 - 2, b^3 - a>; for n in 1..5 do factor y^2 - a - n end; cache K");
    let basis = &all[2]["fields"][0]["entries"][0];
    assert!(basis["computed"] == 1 && basis["reused"].as_u64() >= Some(5), "{basis}");
}

#[test]
fn print_is_the_same_everywhere() {
    let script = "for n in 1..2 do\n  print \"n =\", n, factor y^n - 1\n  print -n\nend";
    let printed = "n = 1 (y - 1)\n-1\nn = 2 (y - 1) * (y + 1)\n-2\n";
    assert_eq!(adjoin(&["-e", script]).ok(), printed);
    let all = objects(script);
    assert_eq!((all.len(), &all[0]["kind"], text(&all[0])), (1, &json!("print"), printed.trim_end()));
    let transcript = adjoin(&["--echo", "-e", script]).ok();
    Folder::new().feed(&["--check", "--strict"], &transcript).ok();
    assert_eq!(Folder::new().feed(&[], script).ok(), printed);
    let all = objects("p(n) = if n > 0 then print n; n^2 end; p(3); for k in [1, 0] do print 1/k end");
    assert_eq!(all[1..].iter().map(text).take(3).collect::<Vec<_>>(), ["3", "9", "1"]);
}

#[test]
fn programs_are_saved() {
    let folder = Folder::new();
    folder.feed(&[], "p(n) = n^2\ns = 0\nfor k in 1..3 do\n  s = s + p(k)\nend\nsave \"s.adj\"").ok();
    assert!(folder.run(&["s.adj", "-e", "s + p(10)"]).ok().ends_with("114\n"));
}

#[test]
fn an_error_names_its_step_and_its_place() {
    let error = objects("p(n) = 1/(n - 3)\nfor m in 1..2 do\n  for k in [2, 3] do p(m*k) end\nend").pop().unwrap();
    assert_holds(text(&error), "in `p(3)`, when `k = 3`, when `m = 1`");
    assert_eq!((&error["line"], &error["column"]), (&json!(1), &json!(10)));
    assert_refusals(&[
        ("g(n) = g(n + 1); g(0)", "nesting limit"),
        (&format!("g(n) = {}g(n + 1){}; g(0)", "1 + 2*(".repeat(300), ")".repeat(300)), "nesting limit"),
        ("[k for k in 1..10^12]", "limited"),
        ("for k in 1..10^12 do 1 end", "limited"),
        ("1..10^7", "size limit"),
        ("L = [1]; for k in 1..40 do L = [L, L] end", "limited"),
        ("n = 2; for k in 1..100 do n = n*n end", "digits limit"),
        ("p(n) = n; p(1, 2)", "takes 1 argument"),
        ("f(x) = x^2 - 1; factor f", "`f(x)`"),
        ("p(n) = facter(y^n - 1); p(2)", "did you mean `factor`"),
        ("p(n, n) = 1", "twice"),
        ("for k in 5 do 1 end", "1..n"),
        ("for k in 1..2 do quit end", "inside a loop"),
        ("for k in 1..2 do p(n) = 1 end", "inside a loop"),
        ("for k in 1..2 do try p(n) = 1 end", "inside a loop"),
        ("if true then time p(n) = 1 end", "inside a loop or a condition"),
        ("for k in 1..2 do\n print k", "no `end`"),
    ]);
    assert_holds(&refusal("set timeout 0.2; for m in 1..10^6 do for n in 1..10^6 do 1 end end"), "timed out");
}

#[test]
fn no_part_of_a_faulty_loop_runs() {
    let all = objects("s = 1\nfor k in 1..3 do\n  s = k @ 2\n  s = 5\nend\ns");
    assert_eq!((all.len(), text(&all[2])), (3, "1"));
}

#[test]
fn the_programs_of_other_systems_are_shown_ours() {
    for script in [
        "for n in range(2,10): factor y^n-1",
        "for(n=1,10, print(n))",
        "forprime(p=2,10, print(p))",
        "for n := 1 to 10 do print n",
        "for n in [1..10] do print n; end for;",
        "for n in [1..3] do print n; od;",
        "for (int i=1; i<=5; i++) { i; }",
        "while n < 3 do n end",
    ] {
        assert_holds(&refusal(script), "`for n in 1..10 do");
    }
    assert_refusals(&[
        ("def p(n): return n", "`p(n) = "),
        ("if 1 > 0: print 1", "then"),
        ("sum(k for k in 1..3)", "[n^2 for n in"),
        ("[k for k in range(3)]", "1..10"),
        ("vector(5, k, k^2)", "1..10"),
    ]);
}

#[test]
fn whole_numbers_and_lists_have_their_own_commands() {
    assert_values(&[
        ("[n for n in 1..12 if igcd(n, 12) == 1]", "[1, 5, 7, 11]"),
        ("[igcd(-12, 18, 0), igcd(0, 0)]", "[6, 0]"),
        ("[ifactor(-360), ifactor(1)]", "[[[-1, 1], [2, 3], [3, 2], [5, 1]], []]"),
        ("ifactor discriminant x^5 - x - 1", "[[19, 1], [151, 1]]"),
        ("sort [3/2, sqrt(2), -1, cbrt(3)]", "[-1, sqrt(2), cbrt(3), 3/2]"),
        ("[min(sqrt(2), 7/5), max [3, 10, 2]]", "[7/5, 10]"),
        ("multiplicities factor x^5 - x - 1 over GF(19)", "[2, 1]"),
        ("multiplicities roots x^3 - x^2", "[2, 1]"),
        ("field F = GF(16); length [e for e in F if e != 0 and order(e) == 15]", "8"),
        ("approx [1/4, sqrt(-2)] digits 3", "[0.250, 1.41*i]"),
    ]);
    assert_refusals(&[
        ("ifactor 0", "no factorization"),
        ("max []", "empty"),
        ("sort [1, sqrt(-1)]", "not real"),
        ("[e for e in GF(2^40)]", "listed only up to"),
        ("for n in 1..3 do if n == 2 then break end end", "no `break`"),
        ("product [1, 2] - 1", "product([1, 2])"),
    ]);
}

#[test]
fn a_command_that_takes_more_than_was_meant_says_so() {
    let notes = |line: &str| crate::run::remarks(&format!("f = x^2 + 1; g = x^3; A = [[1, 2], [3, 4]]; {line}"));
    for line in ["degree f + degree g", "det A * det A", "trace A + 1", "lt f + lt g", "[k for k in 0..degree f - 1]"] {
        assert!(notes(line).contains("brackets end the argument"), "{line}");
    }
    for line in ["degree(f) + degree(g)", "degree (f + 1)", "factor f - 1", "degree f*g", "degree x^2 + 1"] {
        assert!(!notes(line).contains("brackets"), "{line}");
    }
}

#[test]
fn a_nesting_limit_holds_for_the_rest_of_its_statement() {
    let depth = "p(n) = if n == 0 then 0 else 1 + p(n - 1) end";
    assert_values(&[(&format!("{depth}; if true then set nesting 100000; p(20000) end"), "20000")]);
}

#[test]
fn an_argument_is_evaluated_once() {
    for statement in [
        "isprime(p(7)/2)",
        "field K = Q[a]/<a^2 - 2>; isprime(p(7)*a^2)",
        "coeff(y^7, p(7))",
        "galois p(7)",
        "galois(x^3 - p(7)) over Q",
        "galois GF(49) over GF(p(7))",
    ] {
        let all = objects(&format!("p(n) = if true then print n; n end; {statement}"));
        let printed: Vec<_> = all.iter().filter(|object| object["kind"] == "print").map(text).collect();
        assert_eq!(printed, ["7"], "{statement}");
    }
    assert_values(&[
        ("field K = GF(7); [isprime(14/7), isprime(degree(y^11)), coeff(3*y^9, 18/2)]", "[true, true, 3]"),
        // Only a number that the field has reduced is read a second time, over Q.
        ("field K = GF(7); [isprime(product([2, 3]) + 1), coeff(3*y^9, sum([4, 5]))]", "[true, 3]"),
        ("field K = Q[a]/<a^2 - 2>; [isprime(a^2), isprime(norm(3 + a))]", "[true, true]"),
    ]);
    assert_refusals(&[("isprime y", "`irreducible f`"), ("isprime(7/2)", "expected a whole number")]);
    assert_eq!(refusal("isprime(1/0)"), "division by zero");
}
