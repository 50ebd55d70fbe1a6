//! Problems from the literature: Sun and Wang's timed examples, and the standard polynomial systems.

use crate::generate::names;

/// One of Sun and Wang's.
pub struct Example {
    pub name: String,
    /// The statement that declares the field.
    pub field: &'static str,
    pub polynomial: &'static str,
    pub factors: usize,
}

pub fn examples() -> impl Iterator<Item = Example> {
    let scripts = include_str!("../../sessions/timed-examples.adj").split("# Example ").skip(1);
    scripts.zip([3, 3, 3, 2, 2, 2, 3, 2, 3, 2]).map(|(script, factors)| {
        let (number, statements) = script.split_once('\n').expect("a number, on a line of its own");
        let (field, polynomial) = statements.split_once("\nfactor ").expect("a field, then `factor`");
        Example { name: format!("example {number}"), field, polynomial: polynomial.trim(), factors }
    })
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

fn sum(terms: impl Iterator<Item = String>) -> String {
    terms.collect::<Vec<_>>().join(" + ")
}

/// Morgan's model of an economy.
pub fn eco(n: usize) -> Vec<String> {
    let equation = |k: usize| {
        let products = (1..n - k).map(|i| format!("x{i}*x{}", i + k));
        format!("({})*x{n} - {k}", sum(products.chain([format!("x{k}")])))
    };
    (1..n).map(equation).chain([sum(names(n - 1).into_iter()) + " + 1"]).collect()
}

/// Noonburg's neural network.
pub fn noon(n: usize) -> Vec<String> {
    let squares = |i: usize| sum((1..=n).filter(|j| *j != i).map(|j| format!("x{j}^2")));
    (1..=n).map(|i| format!("10*x{i}*({}) - 11*x{i} + 10", squares(i))).collect()
}

pub fn reimer(n: usize) -> Vec<String> {
    (2..=n + 1).map(|k| sum((1..=n).map(|i| format!("(-1)^{}*2*x{i}^{k}", i + 1))) + " - 1").collect()
}
