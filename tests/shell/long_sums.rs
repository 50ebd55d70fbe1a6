//! The middle of a long sum is read by a route of its own, which must agree with the grammar.

use crate::run::{assert_holds, objects, refusal, value};

const TERMS: [&str; 9] =
    ["3*x^2*y", "x1", "17", "2/7*y^3", "x*y*x", "a^2*x**3", "123456789012345678901234567890*a", "y^0", "0*z"];

/// With `odd` among the terms. Brackets around each term keep it from that route.
fn sum(odd: &str, is_bracketed: bool) -> String {
    let signs = [" + ", "-", " - ", "+", " +\n  "].into_iter().cycle();
    let terms = TERMS.repeat(6).into_iter().chain([odd]).chain(TERMS.repeat(6));
    let term = |(sign, term)| if is_bracketed { format!("{sign}({term})") } else { format!("{sign}{term}") };
    signs.zip(terms).map(term).fold("x".to_owned(), |all, term| all + &term)
}

#[test]
fn a_run_of_plain_terms_means_what_its_terms_do() {
    let settings =
        ["", "field K = GF(13)", "field K = Q[a]/<a^2 - 2>", "a = x + 1", "x1 = 4; field K = GF(11)", "a = sqrt(2)"];
    let odd = [
        "x",
        "2x y",
        "x_1",
        "x^2^3",
        "1.5*x",
        "x²",
        "alpha*x",
        "a^99",
        "x/2",
        "x*3",
        "(x + 1)^2",
        "2*e5",
        "degree(x^3)",
    ];
    let script = |is_bracketed| {
        let statements = odd.map(|odd| sum(odd, is_bracketed)).join("\n");
        settings.map(|setting| objects(&format!("{setting}\n{statements}")))
    };
    for (plain, bracketed) in script(false).iter().flatten().zip(script(true).iter().flatten()) {
        assert_ne!(plain["kind"], "error", "{plain}");
        assert_eq!(plain["text"], bracketed["text"]);
    }
}

#[test]
fn the_names_of_a_run_may_be_any_values() {
    let (ones, letters) = (["1"; 99].join(" + "), ["2*n"; 99].join(" + "));
    assert_eq!(value(&format!("field K = GF(7); degree(x^({ones}))")), "99");
    assert_eq!(value(&format!("p(n) = {letters}; p(5)")), "990");
    assert_eq!(value(&format!("n = [[1, 2], [3, 4]]; det({letters})")), "-78408");
}

#[test]
fn a_run_keeps_to_the_limits_and_reports_faults_where_they_are() {
    assert_holds(&refusal(&sum("1/0*x", false)), "division by zero");
    assert_holds(&refusal(&format!("field K = GF(13)\n{}", sum("1/26*x", false))), "this is 0 in");
    assert_holds(&refusal(&sum("x^999999999*y^999999999", false)), "limit");
    assert_holds(&refusal(&format!("set digits 50\n{}", sum(&"7".repeat(60), false))), "limit");
    assert_holds(&refusal(&sum("1e+5", false)), "ambiguous");
    let start = ["x"; 99].join(" + ");
    assert_eq!(objects(&format!("{start} + 1/0*x + {start}"))[0]["column"], start.len() + 4);
}
