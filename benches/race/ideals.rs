//! Gröbner bases, decompositions and splitting fields.

use crate::case::{Case, Expected, Family, Peer, System};

pub fn families() -> Vec<Family> {
    let bases = [
        basis("katsura-7", "Q", &katsura(7), 74),
        basis("cyclic-6", "Q", &cyclic(6), 45),
        basis("katsura-8", "GF(32003)", &katsura(8), 143),
        basis("cyclic-7", "GF(32003)", &cyclic(7), 209),
    ];
    vec![
        Family { title: "Gröbner bases", cases: bases.into() },
        Family { title: "Decomposing the published examples", cases: published() },
        Family { title: "Splitting fields", cases: vec![splitting("y^5-y-1", 5, 120), splitting("y^7-7*y+3", 7, 168)] },
    ]
}

/// In `x0` to `xn`.
pub fn katsura(n: isize) -> Vec<String> {
    let sum = |m: isize| {
        let products = (m - n..=n).map(|i| format!("x{}*x{}", i.abs(), (m - i).abs()));
        format!("{} - x{m}", products.collect::<Vec<_>>().join(" + "))
    };
    let linear: String = (1..=n).map(|i| format!(" + 2*x{i}")).collect();
    [format!("x0{linear} - 1")].into_iter().chain((0..n).map(sum)).collect()
}

pub fn cyclic(n: usize) -> Vec<String> {
    let product = |start: usize, length: usize| {
        (start..start + length).map(|i| format!("x{}", i % n)).collect::<Vec<_>>().join("*")
    };
    let sum = |length: usize| (0..n).map(|start| product(start, length)).collect::<Vec<_>>().join(" + ");
    (1..n).map(sum).chain([format!("{} - 1", product(0, n))]).collect()
}

fn basis(name: &str, field: &str, generators: &[String], length: usize) -> Case {
    Case {
        name: format!("{name} over {field}"),
        setup: format!("field K = {field}\nideal I = <{}>", generators.join(", ")),
        statement: "groebner I".to_owned(),
        expected: Expected::Length("basis", length),
        peer: Some(Peer { system: System::Singular, value: "I", call: "std(I)" }),
    }
}

/// The field's ideal together with the polynomial, which has one component for each factor.
fn published() -> Vec<Case> {
    let examples = include_str!("../../sessions/timed-examples.adj").split("# Example ").skip(1);
    let example = |(text, components): (&str, usize)| {
        let number = text.lines().next()?;
        let (equations, rest) = text.split_once('<')?.1.split_once('>')?;
        Some(Case {
            name: format!("example {number}"),
            setup: format!("ideal I = <{}, {}>", equations.trim(), rest.split_once("factor ")?.1.trim()),
            statement: "decompose I".to_owned(),
            expected: Expected::Length("components", components),
            peer: None,
        })
    };
    examples.zip([3, 3, 3, 2, 2, 2, 3, 2, 3, 2]).map(|pair| example(pair).expect("a field, then `factor`")).collect()
}

fn splitting(f: &str, roots: usize, degree: usize) -> Case {
    Case {
        name: format!("{f}, degree {degree}"),
        setup: format!("f = {f}"),
        statement: format!("field L = splitting f\nassert degree L == {degree}\nroots f over L"),
        expected: Expected::Length("roots", roots),
        peer: None,
    }
}
