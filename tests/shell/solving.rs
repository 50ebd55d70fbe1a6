//! `solve`, and the pictures of its curves.

use serde_json::{Value, json};

use crate::run::{Folder, assert_current, assert_holds, last, refusal, value};

/// The real parts of the coordinates.
fn points(script: &str) -> Vec<String> {
    let answer = last(script);
    let parts = |point: &Value| {
        point.as_array().unwrap().iter().map(|z| z["re"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
    };
    answer["points"].as_array().unwrap_or_else(|| panic!("{script}\n{answer}")).iter().map(parts).collect()
}

#[test]
fn a_system_may_be_typed_in_many_ways() {
    for typed in [
        "solve x^2 + y^2 = 1, x = y digits 3",
        "solve(x^2 + y^2 == 1, x = y) digits 3",
        "solve(x^2 + y^2 = 1, x = y, [x, y]) real digits 3",
        "f = x^2 + y^2 - 1; g = x - y; solve [f, g] digits 3",
        "solve <x^2 + y^2 - 1, x - y> in Q[y,x] digits 3 real",
        "ideal I = <x^2 + y^2 - 1, (x - y)^3> order lex; solve groebner I digits 3",
        "approx solve(2*x^2 = 1, y = x) digits 3",
    ] {
        assert_eq!(points(typed), ["-0.707 -0.707", "0.707 0.707"], "{typed}");
    }
    assert_eq!(value("solve = 3; solve + 1"), "4");
}

#[test]
fn json_counts_all_the_solutions_and_lists_those_asked_for() {
    let answer = last("solve <x^3 - 2, y - 10^9*x> real digits 3");
    assert_eq!(
        (&answer["kind"], &answer["variables"], &answer["count"]),
        (&json!("solutions"), &json!(["x", "y"]), &json!(3))
    );
    assert_eq!(answer["points"], json!([[{ "re": "1.26", "im": "0" }, { "re": "1.26e9", "im": "0" }]]));

    let answer = last("solve (x^2 - 2)*(x^2 + 1)^2 over GF(7)");
    assert_eq!(
        (&answer["count"], &answer["points"]),
        (&json!(4), &json!([[{ "re": "3", "im": "0" }], [{ "re": "4", "im": "0" }]]))
    );
    let answer = last("solve x*y = 1, y = 0");
    assert_eq!((&answer["count"], &answer["points"]), (&json!(0), &json!([])));
}

#[test]
fn what_cannot_be_solved_is_refused_with_the_reason() {
    for (typed, reason) in [
        ("solve x*y = 1", "infinitely many"),
        ("solve <x^2 - 2> in Q[x,y]", "dimension 1"),
        ("solve x*y = 1 over GF(5)", "`x^5 = x` and `y^5 = y`"),
        ("solve x = x", "always hold"),
        ("x = 3; solve x^2 = 2", "no unknown"),
        ("solve(a*x^2 = 1, x)", "solve for `a` too"),
        ("solve(x^2 = 1, t)", "`t` is not an unknown"),
        ("solve x^2 = 2 over GF(7) real", "finite field"),
        ("solve x^2 = 2 digits 0", "at least 1"),
        ("set dimension 5; solve x^3 = y, y^2 = 2", "too many solutions"),
        ("S = solve x^2 = 2; S[3]", "no item 3"),
        ("plot solve(x = 1, y = 2, z = 3)", "two variables"),
        ("plot <x^2 + y^2 - 1> in GF(7)[x,y]", "finite field"),
        ("field K = Q[i]/<i^2 + 1>; plot x^2 + i*y", "not real"),
        ("plot x = 10^200, y = x", "too large"),
    ] {
        assert_holds(&refusal(typed), reason);
    }
}

#[test]
fn a_solution_is_an_exact_point_over_its_own_field() {
    let system = "S = solve (x^3 - 2)*(2*x - 1) = 0, y = x^2\n";
    assert_eq!(value(&format!("{system}S[1]")), "[1/2, 1/4]");
    assert_eq!(value(&format!("{system}minpoly S[3][2]")), "lambda^3 - 4");
    assert_eq!(value(&format!("{system}approx S[4] digits 3")), "[-0.630 - 1.09*i, -0.794 + 1.37*i]");
    assert_eq!(value(&format!("{system}S[3] == S[4]")), "false");
    // Conjugates have one equation, and must not be taken for one number.
    assert_holds(&refusal(&format!("{system}S[3][1] - S[4][1]")), "do not mix");
    let answer = last(&format!("{system}S[2]"));
    assert_eq!(answer["field"], "Q[a2]/<a2^3 - 4>");
    assert_holds(&answer["notes"].to_string(), "a2 = 1.58740105196820");
}

#[test]
fn quadratic_solutions_are_written_with_square_roots() {
    assert_eq!(value("S = solve x^2 = x + 1; S[1] == (1 - sqrt(5))/2 and S[2] == (1 + sqrt(5))/2"), "true");
    assert_eq!(value("S = solve x^2 = 8, y^2 = -3; S[2]"), "[-2*sqrt(2), -sqrt(-3)]");
    assert_eq!(value("S = solve y^2 - sqrt(2); S[1]"), "[-sqrt(sqrt(2))]");
}

#[test]
fn radicals_keep_their_own_values() {
    assert_eq!(points("solve y^2 - sqrt(2) digits 4"), ["-1.189", "1.189"]);
    assert_eq!(points("solve y^2 + sqrt(2) real"), [""; 0]);
    assert_eq!(points("solve (y - zeta(3))*(y - cbrt(2)) real digits 3"), ["1.26"]);
    assert_eq!(points("field L = Q(sqrt(2))[a]/<a^2 + sqrt(2)>; solve y = a^2 digits 3"), ["-1.41"]);
}

#[test]
fn a_field_given_by_equations_has_its_embedding_named() {
    let answer = last("field K = Q[a]/<a^2 - 2>\nsolve y^2 = a digits 4");
    assert_eq!((&answer["count"], &answer["points"][1][0]["re"]), (&json!(2), &json!("1.189")));
    assert_holds(&answer["notes"].to_string(), "a = 1.41421356237310");
}

#[test]
fn a_wide_table_is_written_a_solution_at_a_time() {
    let shown = value("solve x^2 = 2, y = -x digits 70");
    assert_holds(&shown, "1  x = -1.41421356");
    assert_holds(&shown, ",\n   y = 1.41421356");
    assert_holds(
        &value("latex solve(x^2 = 4) digits 2"),
        "\\begin{array}{r|r}\n & x \\\\ \\hline\n1 & - 2.0 \\\\\n2 & 2.0",
    );
}

#[test]
fn a_pipe_gets_every_row_and_digit() {
    let printed = |statement| Folder::new().run(&["-e", statement]).ok();
    assert_eq!(printed("solve x^70 = 2").lines().count(), 72);
    assert!(printed("solve x^3 = 2 real digits 3000").len() > 3000);
}

#[test]
fn curves_are_drawn_with_their_real_intersections() {
    for typed in [
        "S = solve(x^2 + y^2 = 4, y = x^2 - 1); plot S",
        "plot solve(x^2 + y^2 = 4, y = x^2 - 1)",
        "plot solve x^2 + y^2 = 4, y = x^2 - 1",
        "plot solve <x^2 + y^2 - 4, y - x^2 + 1>",
        "plot x^2 + y^2 = 4, y = x^2 - 1",
        "plot <x^2 + y^2 - 4, y - x^2 + 1>",
    ] {
        let folder = Folder::new();
        let said = folder.run(&["-e", &format!("{typed} \"meet.svg\"")]).ok();
        assert_holds(&said, "drew 2 curves and 2 real intersections, in meet.svg");
        let svg = folder.read("meet.svg");
        assert_eq!(svg.matches("<circle").count(), 2);
        assert_holds(&svg, "x² + y² − 4 = 0");
        assert_eq!(points(typed), ["-1.51748991355198 1.30277563773199", "1.51748991355198 1.30277563773199"]);
    }
    for typed in ["plot y^2 - x^3 + x", "plot <y^2 - x^3 + x>", "plot y^2 = x^3 - x"] {
        assert_eq!(last(typed)["curves"], json!(["-x^3 + y^2 + x"]));
    }
    assert_holds(&value("plot x^2 + y^2 + 1"), "no real point");
    assert_holds(&value("plot solve x^5 = 1"), "5 solutions in the complex plane");
}

#[test]
fn the_picture_in_the_manual_is_current() {
    let folder = Folder::new();
    folder.run(&["-e", "plot y^2 = x^3 - x, x^2 + y^2 = 3 \"curves.svg\""]).ok();
    assert_current("docs/curves.svg", &folder.read("curves.svg"));
}
