//! Fields with parameters, as users meet them.

use crate::run::{assert_holds, assert_refusals, assert_values, remarks, value};

fn over(field: &str, cases: &[(&str, &str)], check: fn(&[(&str, &str)])) {
    cases.iter().for_each(|(script, expected)| check(&[(&format!("field K = {field}; {script}"), expected)]));
}

#[test]
fn fields_are_declared_in_every_way() {
    assert_values(&[
        ("field K = GF(5)(t)(u)", "GF(5)(t,u)"),
        ("field K = GF(9)(t)", "GF(3)(t)[a]/<a^2 + 1>"),
        ("field K = Q(sqrt(2), t)", "Q(sqrt(2))(t)"),
        ("field K = Q(t)[a]/<a^2 - t>; field L = K(u); degree L", "2"),
        ("field K = Q(t); f = x - t; field L = Q(t,u); f*(x + u)", "x^2 - (t - u)*x - t*u"),
        ("f = x^2 - t^2; factor f over Q(t)", "(x - t) * (x + t)"),
        ("groebner <t*x - 1, x*y - t> in Q(t)[x,y]", "<y - t^2, x - 1/t> in Q(t)[x,y]"),
        ("field K = GF(9); groebner <t*x - a> in K(t)[x] order lex", "<x + 2*a/t> in K(t)[x] order lex"),
        // `Q(t)` is a product wherever no field is called for, and that does not spoil the field.
        ("Q(t)", "Q*t"),
        ("Q(t); field K = Q(t); 1/t + 1", "(t + 1)/t"),
    ]);
    assert_refusals(&[
        ("field K = Q(t, t)", "listed twice"),
        ("field K = Q(t)[t]/<t>", "already a parameter"),
        ("field K = Q(t)[a,b]/<a*b - t>", "free variable"),
        ("field K = Q(t)[a,b]/<a^2 - t, b^2 - t>", "`a - b` and `a + b` are nonzero"),
        ("field K = GF(3)(t)[a]/<a^3 - t^3>", "not a field"),
        ("field K = Q(t); f = t; field L = Q(u); f + u", "do not mix"),
    ]);
    assert_holds(&remarks("field K = Q[a]/<a^2 - 2>; field L = Q(a)"), "a new parameter");
}

#[test]
fn the_algebraic_commands_work() {
    let cases = [
        ("1/(a + 1)", "(a - 1)/(t - 1)"),
        ("[norm a + 1, trace a + t, minpoly 1/a]", "[-t + 1, 2*t, lambda^2 - 1/t]"),
        ("roots y^4 - t^2", "[-a, a]"),
        ("factor (y - a/t)*(y^2 - t - 1) method charpoly", "(y - a/t) * (y^2 - t - 1)"),
        ("gcd(x^2 - t*y^2, x^2 + 2*a*x*y + t*y^2)", "x + a*y"),
        ("sqfree (x^2 - t)*(x - a)", "(x + a) * (x - a)^2"),
        ("resultant(x^2 - a, x/t - 1)", "-(a - t^2)/t^2"),
        ("det [[a, 1/t], [t, a]]", "t - 1"),
        ("degree splitting y^3 - t", "12"),
        ("automorphisms K", "[[a], [-a]]"),
        ("field L = K[b]/<b^2 - a - 1>; minpoly b + 1 over K", "lambda^2 - 2*lambda - a"),
        ("length decompose <x^2 - t, y^2 - x^2>", "4"),
        ("diff(a*x + 1/t, t)", "a/(2*t)*x - 1/t^2"),
        ("[numerator(x/t + 1/(a + 1)), denominator(x/t + 1/(a + 1))]", "[(t - 1)*x + t*a - t, t^2 - t]"),
        ("latex (t + 1)/(2*t)*x - a/t^2", r"$\frac{t + 1}{2 t} x - \frac{a}{t^{2}}$"),
    ];
    over("Q(t)[a]/<a^2 - t>", &cases, assert_values);
    let system = "G = groebner <x*y - t*z, y*z - u*x, x + y + z - 1>; [degree G, G == groebner <G[1], G[2], G[3], G[4]> order lex]";
    over("Q(t,u)", &[(system, "[3, true]")], assert_values);
    over("Q(t)", &[("resultant(x^2/t - 1, x^3/2 - t)", "-(t - 4)/(4*t)")], assert_values);
}

#[test]
fn a_field_may_lack_a_primitive_element() {
    let field = "GF(2)(s,t)[a,b]/<a^2 - s, b^2 - t>";
    over(field, &[("primitive K", "no primitive element"), ("diff(a, s)", "inseparable")], assert_refusals);
    over(field, &[("factor y^2 + s*t", "(y + a*b)^2"), ("degree splitting y^4 + s*y^2 + b", "16")], assert_values);
    assert_eq!(value("field K = GF(2)(t)[a,b]/<a^2 - t, b^2 - a>; primitive K").lines().next(), Some("b"));
}

#[test]
fn parameters_are_given_values() {
    let values = [
        ("subst(x/t + u, t, 2)", "1/2*x + u"),
        ("subst(x/t + u, t = u, u = t)", "1/u*x + t"),
        ("approx subst(1/t + u, t = 2, u = 1)", "1.50000000000000"),
        ("subst(x^2 - t, t, sqrt(2))", "x^2 - sqrt(2)"),
        ("f = x - t^2; f(t = y)", "x - y^2"),
        ("subst(a*x + t, t = 4, a = -2)", "-2*x + 4"),
        ("subst(a*x + u, u = 1)", "a*x + 1"),
    ];
    over("Q(t,u)[a]/<a^2 - t>", &values, assert_values);
    let refusals = [
        ("subst(x/(4*t^2 - 1), t, 1/2)", "the denominator `2*t - 1` vanishes"),
        ("subst(a*x, t, 4)", "break the equation `a^2 - t = 0`"),
        ("subst(1/t, t, x)", "not a polynomial"),
    ];
    over("Q(t,u)[a]/<a^2 - t>", &refusals, assert_refusals);
}

#[test]
fn what_needs_numbers_says_so() {
    let commands = [
        "approx t",
        "plot y mod y^2 - t",
        "plot x^2 + y^2 - t",
        "solve x^2 - t",
        "galois x^3 - t",
        "subfields K",
        "factor x^2 - t absolute",
    ];
    over("Q(t)", &commands.map(|command| (command, "needs numbers, and `t` is a parameter")), assert_refusals);
    let others = [
        ("t < 1", "no order"),
        ("coeff(t*x, t, 1)", "`t` is a parameter"),
        ("minpoly t over Q", "infinite degree"),
        ("(t + 1)^(10^9)", "limit"),
        ("order(t)", "no order"),
    ];
    over("Q(t)", &others, assert_refusals);
    over(
        "GF(3)(t)",
        &[("[r for r in K]", "expected a list"), ("frobenius K", "parameter"), ("1/(3*t)", "division by zero")],
        assert_refusals,
    );
}
