//! What other systems print can be pasted. tests/peers/exchange.py tries both ways with the real programs.

use crate::run::{assert_holds, objects, refusal, value};

const ROOT: &str = "field K = Q[a]/<a^3 - 2>\n";

#[test]
fn their_polynomials_are_read() {
    for (setup, pasted, meant) in [
        (ROOT, "%7 = Mod(1, a^3 - 2)*y^2 + Mod(-1/2*a^2 + 1, a^3 - 2)", "y^2 - a^2/2 + 1"),
        ("field K = GF(7)\n", "Mod(3, 7)*y + Mod(6, 7)", "3*y - 1"),
        ("field K = GF(7)[i]/<i^2 + 1>\n", "Mod(Mod(2, 7)*i, Mod(1, 7)*i^2 + Mod(1, 7))*y", "2*i*y"),
        ("field K = Q[a,b]/<a^2 - 2, b^2 - 3>; t = a + b\n", "Mod(t^2, t^4 - 10*t^2 + 1)", "5 + 2*a*b"),
        (ROOT, "Poly(a**2/2*x*y - 2/3, x, y, domain='QQ<a>')", "a^2*x*y/2 - 2/3"),
        ("field K = GF(7)\n", "Poly(y - 2, y, modulus=7)", "y + 5"),
        ("", "Poly(y**2 - sqrt(2), y, domain='QQ<sqrt(2)>')", "y^2 - sqrt(2)"),
        ("", "_[1]=3x2y-xy2+1/2z3-xz", "3*x^2*y - x*y^2 + z^3/2 - x*z"),
        ("x*y\n", "xy2-x2", "x*y^2 - x^2"),
        (ROOT, "y2+(a2+1)*y", "y^2 + (a^2 + 1)*y"),
        ("", "<x2-y, y3-1> in Q[x,y]", "<x^2 - y, y^3 - 1>"),
        ("", "<y2-1, x2y-1>", "<y^2 - 1, x^2*y - 1>"),
    ] {
        assert_eq!(value(&format!("{setup}{pasted}\n_ == {meant}")), "true", "{pasted}");
    }
}

#[test]
fn names_with_digits_stay_names() {
    for names in ["x2 + x3", "x + x2", "x1 + x2y", "eq2 + tmp3", "x^2 + x2y"] {
        assert_eq!(value(names), names);
    }
    assert_eq!(value("f2g = x2"), "x2");
    assert_holds(&refusal("x2 + y; x2y + 1"), "x2*y");
    assert_holds(&refusal("x + y; xy + 1"), "x*y");
    assert_holds(&objects("y3+2y2-1")[0]["notes"].to_string(), "short=0");
}

#[test]
fn a_residue_of_another_field_is_refused() {
    for (pasted, cause) in [
        ("Mod(3, 7)*y", "GF(7)"),
        ("Mod(t, t^2 + 1)", "Q[t]/<t^2 + 1>"),
        ("field K = Q[a]/<a^2 - 3>; Mod(a, a^2 - 2)", "not 0 in K"),
        ("Poly(y - 2, y, modulus=7)", "GF(7)"),
        ("Poly(a*y, y, domain='QQ<a>')", "`a` is not an element of Q"),
        ("Poly(sqrt(2)*I*y, y, domain='QQ<sqrt(2)*I>')", "`I` is not an element of Q"),
        ("Mod(3)", "a value and a modulus"),
    ] {
        assert_holds(&refusal(pasted), cause);
    }
}

#[test]
fn what_cannot_be_exported_is_refused() {
    assert_holds(&refusal("export maple y"), "gp, singular or sympy");
    assert_holds(&refusal("export gp [Q]"), "cannot be exported");
    assert_holds(&refusal("export gp factor x^2 + y^2 absolute"), "one at a time");
}

#[test]
fn exports_ask_for_room_only_where_they_need_it() {
    assert_holds(&value("export singular x^32768*y*z*w + 1"), "(dp, L(65542));");
    assert_holds(&value("export singular x^32768*y*z + 1"), "(x, y, z), dp;");
    assert_holds(&value("export gp quo(y^20000 - 1, y - 1)"), "sums_[1] += (y^49 + y^48 + ");
    assert!(!value("export gp (y + 1)^500").contains("sum"));
}

#[test]
fn sympy_is_told_the_field_under_names_that_are_free() {
    assert_holds(&value("field K = GF(49); export sympy matrix a"), "DomainMatrix([[");
    assert_holds(&value("export sympy K + over_K"), "v = over_K__(K + over_K_)");
}

#[test]
fn a_field_with_one_generator_is_exported_as_it_was_declared() {
    assert_holds(&value("field K = GF(2)[a]/<a^1279 + a^216 + 1>; export gp y + a"), "(a^1279 + a^216 + 1)");
}
