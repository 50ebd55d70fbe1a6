//! Factors, gcds and resultants in several variables.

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
    let differences = (1..=8).flat_map(|i| (1..i).map(move |j| format!("(x{i} - x{j})")));
    let vandermonde =
        case("Q, Vandermonde, 8 variables".to_owned(), "Q", &differences.collect::<Vec<_>>().join("*"), 28);
    let eliminations = vec![
        resultant("2 variables, d = 20", &dense(2, 20, 1), &dense(2, 20, 2), 300),
        resultant("3 variables, d = 8", &dense(3, 8, 1), &dense(3, 8, 2), 2000),
        resultant("generic, d = 6", &generic("a", 6), &generic("b", 6), 7000),
        question("discriminant, generic, d = 9", format!("f = {}", generic("a", 9)), "discriminant(f, x1)", 26059),
    ];
    // The second of each pair has about ten times the terms of the first.
    let growth = vec![
        planted(&RATIONALS, 8, 10, 100, 2),
        planted(&RATIONALS, 8, 10, 320, 2),
        gcd("sparse, 20,000 terms", [1, 2, 3].map(|seed| sparse(10, 8, 145, seed)), 100),
        gcd("sparse, 200,000 terms", [1, 2, 3].map(|seed| sparse(10, 8, 460, seed)), 300),
        gcd("dense, 3,000 terms", [1, 2, 3].map(|seed| dense(3, 12, seed)), 300),
        gcd("dense, 30,000 terms", [1, 2, 3].map(|seed| dense(3, 27, seed)), 3000),
    ];
    vec![
        Family { title: "Several variables", cases: cases.into_iter().chain([vandermonde]).collect() },
        Family { title: "Resultants", cases: eliminations },
        Family { title: "Several variables, at ten times the terms", cases: growth },
    ]
}

/// A statement whose answer is one polynomial.
fn question(name: &str, setup: String, statement: &str, terms: usize) -> Case {
    Case { name: name.to_owned(), setup, statement: statement.to_owned(), expected: Expected::Terms(terms), peer: None }
}

fn resultant(name: &str, f: &str, g: &str, terms: usize) -> Case {
    question(&format!("resultant, {name}"), format!("f = {f}\ng = {g}"), "resultant(f, g, x1)", terms)
}

fn gcd(name: &str, [common, first, second]: [String; 3], terms: usize) -> Case {
    question(&format!("gcd, {name}"), format!("f = {common}*{first}\ng = {common}*{second}"), "gcd(f, g)", terms)
}

pub fn long_texts() -> Family {
    let echo = |terms: usize| {
        let f = sparse(10, 20, terms, 1);
        question(&format!("{:.1} MB", f.len() as f64 / 1e6), format!("f = {f}"), "f", terms / 2)
    };
    Family { title: "Reading and printing", cases: [30_000, 300_000].map(echo).into() }
}

fn dense(variables: usize, degree: usize, seed: usize) -> String {
    Generator::new(seed).combination(&monomials(&names(variables), degree), 99)
}

fn sparse(variables: usize, degree: usize, terms: usize, seed: usize) -> String {
    let (mut generator, names) = (Generator::new(seed), names(variables));
    let monomial = |_| {
        let mut factors = generator.some(&names, degree);
        factors.sort();
        let power = |same: &[String]| format!("{}^{}", same[0], same.len());
        factors.chunk_by(|a, b| a == b).map(power).collect::<Vec<_>>().join("*")
    };
    let support: Vec<String> = (0..terms).map(monomial).collect();
    format!("(1 + {})", generator.combination(&support, 99))
}

/// In x1, with a variable for each coefficient.
fn generic(letter: &str, degree: usize) -> String {
    (0..=degree).map(|i| format!("{letter}{i}*x1^{i}")).collect::<Vec<_>>().join(" + ")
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
    let name =
        format!("{}, {variables} variables, {count} factors of degree {degree} with {terms} terms", coefficients.field);
    case(name, coefficients.field, &f, count)
}
