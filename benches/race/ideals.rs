//! Gröbner bases, decompositions and splitting fields.

use crate::case::{Case, Expected, Family, Peer, System};
use crate::generate::{Generator, monomials, names};
use crate::solving::{eco, noon, reimer};

pub fn families() -> Vec<Family> {
    let p = "GF(1073741827)";
    let bases = [
        basis("katsura-7", "Q", &katsura(7), Some(74)),
        basis("katsura-8", "Q", &katsura(8), Some(143)),
        basis("cyclic-6", "Q", &cyclic(6), Some(45)),
        basis("cyclic-7", "Q", &cyclic(7), Some(209)),
        basis("eco-10", "Q", &eco(10), None),
        basis("noon-6", "Q", &noon(6), Some(187)),
        basis("reimer-5", "Q", &reimer(5), Some(38)),
        basis("7 quadrics", "Q", &dense(&[&[2][..]; 7]), Some(67)),
        basis("katsura-8", "GF(32003)", &katsura(8), Some(143)),
        basis("cyclic-7", "GF(32003)", &cyclic(7), Some(209)),
        basis("katsura-10", p, &katsura(10), Some(537)),
        basis("eco-11", p, &eco(11), None),
        basis("noon-7", p, &noon(7), Some(495)),
        basis("10 quadrics", p, &dense(&[&[2][..]; 10]), Some(426)),
    ];
    let quadric: &[usize] = &[2];
    let decompositions = [
        components("2 of degree 32", &[quadric, quadric, quadric, quadric, quadric, &[1, 1]], 2),
        components("8 of degree 8", &[quadric, quadric, quadric, &[1, 1], &[1, 1], &[1, 1]], 8),
    ];
    vec![
        Family { title: "Gröbner bases", cases: bases.into() },
        Family { title: "Decomposing at dimension 64", cases: decompositions.into() },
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

/// As many equations as unknowns, each a product of random polynomials of these degrees.
fn dense(degrees: &[&[usize]]) -> Vec<String> {
    let (names, mut generator) = (names(degrees.len()), Generator::new(degrees.len()));
    let product = |degrees: &&[usize]| {
        degrees.iter().map(|degree| generator.combination(&monomials(&names, *degree), 9)).collect::<Vec<_>>().join("*")
    };
    degrees.iter().map(product).collect()
}

fn components(name: &str, degrees: &[&[usize]], count: usize) -> Case {
    Case {
        name: name.to_owned(),
        setup: format!("ideal I = <{}>", dense(degrees).join(", ")),
        statement: "decompose I".to_owned(),
        expected: Expected::Length("components", count),
        peer: None,
    }
}

fn basis(name: &str, field: &str, generators: &[String], length: Option<usize>) -> Case {
    Case {
        name: format!("{name} over {field}"),
        setup: format!("field K = {field}\nideal I = <{}>", generators.join(", ")),
        statement: "groebner I".to_owned(),
        expected: length.map_or(Expected::Some("basis"), |length| Expected::Length("basis", length)),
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
