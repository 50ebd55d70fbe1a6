//! An answer that could mislead comes with a remark that names the cause.

use crate::run::{assert_holds, assert_refusals, objects, remarks, text};

#[test]
fn every_command_says_when_it_worked_over_another_field() {
    let session = "g = x^2 - 2; h = x^2 - 3; ideal I = <g, y>; field K = Q[a]/<a^2 - 2>\n";
    for statement in [
        "irreducible g",
        "assert irreducible g",
        "factor g",
        "length factor g",
        "length roots g",
        "sqfree g",
        "gcd(g, h)",
        "xgcd(g, h)",
        "lc g",
        "resultant(g, h)",
        "discriminant g",
        "dim I",
        "length decompose I",
        "x in I",
        "degree splitting g",
        "explain factor g",
        "det [[g, h], [h, g]]",
    ] {
        assert_holds(&remarks(&format!("{session}{statement}")), "over Q");
    }
    for statement in ["irreducible g over K", "irreducible x^2 - 2", "g(a)", "degree g", "norm a", "1 + 1"] {
        assert_eq!(remarks(&format!("{session}{statement}")), "", "{statement}");
    }
}

#[test]
fn a_generator_is_no_unknown() {
    let session = "field K = Q[x]/<x^2 - 2>; f = x^2 - 8\n";
    for command in ["roots", "factor", "irreducible", "sqfree", "diff", "degree", "lt", "groebner", "splitting"] {
        for argument in ["x^2 - 8", "f"] {
            assert_holds(&remarks(&format!("{session}{command} {argument}")), "x is a generator of K");
        }
    }
    assert_eq!(remarks(&format!("{session}roots y^2 - x^2")), "");
    assert_refusals(&[(&format!("{session}roots x^2 - 2"), "another letter")]);
}

#[test]
fn an_unknown_function_is_a_product() {
    for script in ["mobius_function(x^4 - 2)", "Phi(12)", "Phi(12); Phi(12)", "f(2)", "factor y + g1(y)"] {
        assert_holds(&remarks(script), "no command or function");
    }
    for script in ["y(y + 1)", "x(y + 1)", "alpha(alpha + 1)", "2(y + 1)"] {
        assert_eq!(remarks(script), "", "{script}");
    }
}

#[test]
fn other_silent_choices_are_named() {
    for (script, remark) in [
        ("reduce(x^2*y + x*y^2 + y^2, [x*y - 1, y^2 - 1])", "Gröbner basis"),
        ("L = [x*y - 1, y^2 - 1]; reduce x^2*y mod L", "divide"),
        ("factor y^2 - 2; approx y^3 - 5", "solve"),
        ("field E = GF(9); primitive E", "multiplicative"),
        ("[[1, 2], [3, 4]] + [[1, 0], [0, 1]]", "as matrices"),
        ("[rem(n, 2) for n in 1..3]", "unit"),
        ("p(n) = n^2; field K = GF(5); p(3)", "characteristic 0"),
    ] {
        assert_holds(&remarks(script), remark);
    }
    assert_refusals(&[("approx y^3 - 5", "solve")]);
}

#[test]
fn try_also_catches_what_cannot_be_read() {
    let all = objects("try frobnicate y\n1 + 1");
    assert_eq!((all[0]["kind"].as_str(), text(&all[1])), (Some("refusal"), "2"));
}

#[test]
fn latex_tells_names_from_words_and_suits_katex() {
    let all = objects(
        "latex in1*y + Q1; ideal I = <x^2 - y> order lex; latex I; latex cbrt(2)^2 + sqrt(1 + sqrt(2)) + zeta(3)",
    );
    assert_eq!(text(&all[0]), r"$Q_{1} + \mathrm{in}_{1}\,y$");
    assert!(!text(&all[2]).contains("mbox"));
    assert_eq!(text(&all[3]), r"$(\sqrt[3]{2})^{2} + \sqrt{1 + \sqrt{2}} + \zeta_{3}$");
}
