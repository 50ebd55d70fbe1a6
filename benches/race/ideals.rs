//! Gröbner bases, decompositions and splitting fields.

use crate::case::{Case, Expected, Family, Peer, System};
use crate::generate::{Generator, monomials, names};
use crate::published::{Example, cyclic, eco, examples, katsura, noon, reimer};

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
        Family { title: "Decomposing the published examples", cases: examples().map(published).collect() },
        Family { title: "Splitting fields", cases: vec![splitting("y^5-y-1", 5, 120), splitting("y^7-7*y+3", 7, 168)] },
    ]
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
fn published(example: Example) -> Case {
    let equations = example.field.split(['<', '>']).nth(1).expect("the field has an ideal");
    Case {
        name: example.name,
        setup: format!("ideal I = <{}, {}>", equations.trim(), example.polynomial),
        statement: "decompose I".to_owned(),
        expected: Expected::Length("components", example.factors),
        peer: None,
    }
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
