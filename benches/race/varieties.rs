//! Fields with parameters, and decompositions in positive dimension.

use crate::case::{Case, Expected, Family, Peer, System};
use crate::generate::{Generator, monomials};
use crate::published::cyclic;

const LEHMER: &str = "x^5 + t^2*x^4 - (2*t^3 + 6*t^2 + 10*t + 10)*x^3 + (t^4 + 5*t^3 + 11*t^2 + 15*t + 5)*x^2 + (t^3 + 4*t^2 + 10*t + 10)*x + 1";

pub fn families() -> Vec<Family> {
    let letters = monomials(&["a", "t", "u"].map(String::from), 2);
    let planted = Generator::new(1).product(&[2, 3], |generator| generator.combination(&letters, 9));
    let carlitz = "x^8 + (t^3 + t)*x^2 + t^2 + 1";
    let factoring = vec![
        factor("Lehmer's quintic over its own field", &format!("Q(t)[a]/<{}>", LEHMER.replace('x', "a")), LEHMER, 5),
        factor("Carlitz torsion of degree 8", &format!("GF(3)(t)[a]/<{}>", carlitz.replace('x', "a")), carlitz, 8),
        factor("three square roots", "Q(t,u,v)[a,b,c]/<a^2 - t, b^2 - u, c^2 - v>", "charpoly(a + b + c, x)", 8),
        factor("planted, on a cubic surface", "Q(t,u)[a]/<a^3 - t*a - u^2 - 1>", &planted, 2),
        factor("inseparable", "GF(5)(t,u)[a]/<a^5 - t*u>", "(x^25 - t*u)*(x^5 - t)*(x^2 - a)^5", 3),
    ];
    let mut cone = cyclic(5);
    cone[4] += "*h^5";
    let components = vec![
        decomposition("cyclic-4", "Q", &cyclic(4), "decompose", 8),
        decomposition("cyclic-5, homogenized", "Q", &cone, "minprimes", 25),
        decomposition("adjacent minors of a 2 x 7 matrix", "Q", &adjacent(2, 7), "minprimes", 13),
        decomposition("adjacent minors of a 3 x 4 matrix", "GF(32003)", &adjacent(3, 4), "decompose", 9),
    ];
    vec![
        Family { title: "Factoring with parameters", cases: factoring },
        Family { title: "Varieties", cases: components },
    ]
}

fn factor(name: &str, field: &str, f: &str, factors: usize) -> Case {
    Case {
        name: name.to_owned(),
        setup: format!("field K = {field}\nf = {f}"),
        statement: "factor f over K".to_owned(),
        expected: Expected::Length("factors", factors),
        peer: None,
    }
}

/// The minors of neighbouring rows and columns.
fn adjacent(rows: usize, columns: usize) -> Vec<String> {
    let minor = |at: usize| format!("x{}*x{} - x{}*x{}", at, at + columns + 1, at + 1, at + columns);
    (0..(rows - 1) * columns).filter(|at| (at + 1) % columns > 0).map(minor).collect()
}

fn decomposition(name: &str, field: &str, generators: &[String], command: &str, components: usize) -> Case {
    let call = if command == "minprimes" { "minAssGTZ(I)" } else { "primdecGTZ(I)" };
    Case {
        name: format!("{command} of {name} over {field}"),
        setup: format!("field K = {field}\nideal I = <{}>", generators.join(", ")),
        statement: format!("{command} I"),
        expected: Expected::Length("components", components),
        peer: Some(Peer { system: System::Singular, value: "I", call }),
    }
}
