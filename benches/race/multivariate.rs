//! Factoring in several variables.

use crate::case::{Case, Expected, Family, Peer, System};
use crate::generate::{Generator, monomials, names};

/// A field, and the monomials that its coefficients are made of.
struct Coefficients {
    field: &'static str,
    basis: &'static [&'static str],
}

const RATIONALS: Coefficients = Coefficients { field: "Q", basis: &["1"] };

fn case(name: String, field: &str, f: &str, factors: usize) -> Case {
    Case {
        name,
        setup: format!("field K = {field}\nf = {f}"),
        statement: "factor f".to_owned(),
        expected: Expected::Length("factors", factors),
        peer: Some(Peer { system: System::Singular, value: "f", call: "factorize(f)" }),
    }
}

pub fn families() -> Vec<Family> {
    let over = |field, basis| Coefficients { field, basis };
    let cases = vec![
        planted(&RATIONALS, 2, 40, 800, 2),
        planted(&RATIONALS, 6, 9, 40, 3),
        planted(&RATIONALS, 9, 8, 300, 2),
        planted(&RATIONALS, 3, 3, 8, 16),
        planted(&over("Q[a]/<a^2+1>", &["1", "a"]), 4, 8, 25, 3),
        planted(&over("Q[a]/<a^8-a-1>", &["1", "a", "a^3"]), 3, 6, 12, 3),
        planted(&over("GF(2)", &["1"]), 5, 10, 80, 3),
        planted(&over("GF(7)[a]/<a^2+1>", &["1", "a"]), 4, 9, 40, 3),
        planted(&over("GF(32003)", &["1"]), 7, 10, 200, 2),
        case("Q, dense, 4 variables, d = 24".to_owned(), "Q", "((1+w+x+y+z)^12 + x) * ((1+w+x+y+z)^12 + y*z)", 2),
    ];
    vec![Family { title: "Several variables", cases }]
}

/// A product of `count` random polynomials, each with about `terms` terms.
fn planted(coefficients: &Coefficients, variables: usize, degree: usize, terms: usize, count: usize) -> Case {
    let (monomials, mut generator) = (monomials(&names(variables), degree), Generator::new(variables * degree));
    let basis: Vec<String> = coefficients.basis.iter().map(|b| (*b).to_owned()).collect();
    let factor = |_| {
        let support = generator.some(&monomials, terms);
        let terms: String = support.iter().map(|m| format!(" + {}*{m}", generator.combination(&basis, 9))).collect();
        format!("(1{terms})")
    };
    let f = (0..count).map(factor).collect::<Vec<_>>().join(" * ");
    let name = format!("{}, {variables} variables, {count} factors of degree {degree}", coefficients.field);
    case(name, coefficients.field, &f, count)
}
