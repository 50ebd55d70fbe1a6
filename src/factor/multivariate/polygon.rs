//! Irreducibility from exponents alone (Ostrowski; Gao and Lauder).
//!
//! The Newton polygon of a product, in any two variables, is the Minkowski sum of those of its factors. The edges
//! of a summand are parts of the polygon's edges, and they close up. If no proper choice of parts closes up, one
//! factor's polygon is a point, and that factor divides a content.

use num_integer::Integer;

use super::Polynomial;
use crate::arith::sort;
use crate::work;

type Vector = [i64; 2];

/// `length` steps between neighbouring lattice points.
#[derive(Clone, Copy)]
struct Edge {
    step: Vector,
    length: i64,
}

/// Two variables in which the Newton polygon is not a sum. Tries only where an image would be far larger than `f`.
pub fn indecomposable(f: &Polynomial) -> Option<[usize; 2]> {
    let degrees = f.degrees();
    let variables: Vec<usize> = degrees.variables().collect();
    let area = |pair: &[usize; 2]| u64::from(degrees.exponent(pair[0])) * u64::from(degrees.exponent(pair[1]));
    let pairs = variables.iter().enumerate().flat_map(|(i, y)| variables[..i].iter().map(move |x| [*x, *y]));
    pairs.filter(|pair| area(pair) > 200 + 4 * f.terms().len() as u64).take(16).find(|pair| {
        let points = f.terms().iter().map(|term| pair.map(|v| term.monomial.exponent(v).into()));
        has_no_summand(edges(points.collect()), area(pair).min(1 << 24))
    })
}

fn cross(a: Vector, b: Vector) -> i128 {
    i128::from(a[0]) * i128::from(b[1]) - i128::from(a[1]) * i128::from(b[0])
}

/// Of the convex hull, by Andrew's monotone chains.
fn edges(mut points: Vec<Vector>) -> Vec<Edge> {
    let between = |a: Vector, b: Vector| [b[0] - a[0], b[1] - a[1]];
    points.sort_unstable();
    points.dedup();
    let mut edges = Vec::new();
    for _ in 0..2 {
        let mut chain: Vec<Vector> = Vec::new();
        for point in &points {
            while matches!(chain[..], [.., a, b] if cross(between(a, b), between(b, *point)) <= 0) {
                chain.pop();
            }
            chain.push(*point);
        }
        edges.extend(chain.windows(2).map(|ends| {
            let [x, y] = between(ends[0], ends[1]);
            let length = x.gcd(&y);
            Edge { step: [x / length, y / length], length }
        }));
        points.reverse();
    }
    edges
}

/// Tries each choice of parts of all but two long edges, whose parts then follow. False past `budget` choices.
fn has_no_summand(mut edges: Vec<Edge>, budget: u64) -> bool {
    sort::by_key(&mut edges, |edge| edge.length);
    let Some(a) = edges.pop() else { return false };
    let Some(b) = edges.iter().rposition(|edge| cross(a.step, edge.step) != 0).map(|i| edges.remove(i)) else {
        return a.length == 1;
    };
    let determinant = cross(a.step, b.step);
    let fits = |edge: Edge, scaled: i128| {
        scaled % determinant == 0 && (0..=edge.length.into()).contains(&(scaled / determinant))
    };
    let (mut parts, mut sum) = (vec![0; edges.len()], [0; 2]);
    // Taking nothing and taking everything always close up; they are the first choice and the last.
    for _ in 0..budget {
        work::poll();
        for (part, edge) in parts.iter_mut().zip(&edges) {
            let change = if *part == edge.length { -edge.length } else { 1 };
            (*part, sum) = (*part + change, [0, 1].map(|i| sum[i] + change * edge.step[i]));
            if change == 1 {
                break;
            }
        }
        if parts.iter().zip(&edges).all(|(part, edge)| *part == edge.length) {
            return true;
        }
        if fits(a, cross(b.step, sum)) && fits(b, cross(sum, a.step)) {
            return false;
        }
    }
    false
}
