//! The real solutions of systems, and the roots of polynomials.

use crate::case::{Case, Expected, Family};
use crate::generate::{Generator, monomials, names};
use crate::published::{cyclic, eco, katsura, noon, reimer};

pub fn families() -> Vec<Family> {
    let systems = [
        real("katsura-7", &katsura(7), 44),
        real("katsura-8", &katsura(8), 84),
        real("cyclic-6", &cyclic(6), 24),
        real("eco-9", &eco(9), 16),
        real("noon-5", &noon(5), 11),
        real("reimer-5", &reimer(5), 24),
        dense("6 quadrics", 6, 2),
        dense("2 curves of degree 12", 2, 12),
    ];
    let lower: String = (0..1000).map(|k| format!(" + {}*x^{k}", k * k % 19 - 9)).collect();
    let roots = [
        roots("degree 1000, all roots", format!("x^1000{lower}"), 1000),
        roots("degree 5, 10000 digits", "x^5 - x - 1 digits 10000".to_owned(), 5),
    ];
    vec![Family { title: "Solving", cases: systems.into_iter().chain(roots).collect() }]
}

fn case(name: &str, equations: &[String], expected: Expected) -> Case {
    Case {
        name: format!("{name}, real"),
        setup: format!("ideal I = <{}>", equations.join(", ")),
        statement: "solve I real".to_owned(),
        expected,
        peer: None,
    }
}

fn real(name: &str, equations: &[String], solutions: usize) -> Case {
    case(name, equations, Expected::Length("points", solutions))
}

fn dense(name: &str, unknowns: usize, degree: usize) -> Case {
    let (mut generator, monomials) = (Generator::new(1), monomials(&names(unknowns), degree));
    let equations: Vec<_> = (0..unknowns).map(|_| generator.combination(&monomials, 9)).collect();
    case(name, &equations, Expected::Some("points"))
}

fn roots(name: &str, argument: String, count: usize) -> Case {
    let (statement, expected) = (format!("solve {argument}"), Expected::Length("points", count));
    Case { name: name.to_owned(), setup: String::new(), statement, expected, peer: None }
}
