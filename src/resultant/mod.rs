//! Resultants and discriminants: by evaluation and interpolation where the result is dense, by minors where the
//! coefficients are sparse in many variables, and otherwise by the subresultant sequence of Collins and Brown.

mod grid;
mod minors;

use grid::Grid;

use crate::arith::{FiniteField, Ring};
use crate::field::{Element, Field, FiniteJob, Model};
use crate::poly::{Sparse, dense};
use crate::work;

type Polynomial = Sparse<Element>;

const PHASE: &str = "computing a resultant";
const MAX_POINTS: usize = 1 << 22;
/// With a lower degree in one polynomial, the subresultant sequence has too few steps to swell.
const LEAST_DEGREE: u32 = 3;

/// Of nonzero polynomials over a field.
fn by_euclid<R: Ring>(ring: &R, mut a: Vec<R::Elem>, mut b: Vec<R::Elem>) -> R::Elem {
    let mut result = ring.one();
    while let [_, .., lead] = &b[..] {
        let rest = dense::rem(ring, &a, &b);
        if rest.is_empty() {
            return ring.zero();
        }
        result = ring.mul(&result, &ring.pow(lead, (a.len() - rest.len()) as u64));
        if dense::degree(&a) % 2 == 1 && dense::degree(&b) % 2 == 1 {
            result = ring.neg(&result);
        }
        a = std::mem::replace(&mut b, rest);
    }
    ring.mul(&result, &ring.pow(&b[0], dense::degree(&a) as u64))
}

struct Finite<'a>(&'a [Element], &'a [Element]);

impl FiniteJob for Finite<'_> {
    type Output = Element;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Element {
        model.export(&by_euclid(&model.field, model.import_all(self.0), model.import_all(self.1)))
    }
}

/// `None` unless the grid has no more points than the resultant could have terms. One generator of the field may
/// serve as another variable.
fn by_grid(field: &Field, f: &Polynomial, g: &Polynomial, variable: usize) -> Option<Polynomial> {
    if field.has_parameters() {
        return None;
    }
    let (m, n, generators) = (f.degree_in(variable), g.degree_in(variable), field.variables());
    let grid = Grid::new(&field.flatten(f), &field.flatten(g), variable + generators, MAX_POINTS)?;
    let (inner, outer) = grid.axes.split_at(grid.axes.partition_point(|axis| axis.variable < generators));
    // How many ways there are to multiply `count` terms of h.
    let products = |h: &Polynomial, count: u32| -> f64 {
        (1..=count).map(|i| (h.terms().len() as f64 + f64::from(i - 1)) / f64::from(i)).product()
    };
    let is_dense = outer.iter().map(|axis| axis.points as f64).product::<f64>() <= products(f, n) * products(g, m);
    let pays = grid.axes.is_empty() || (is_dense && inner.len() <= 1 && m.min(n) >= LEAST_DEGREE);
    if !pays {
        return None;
    }
    let denominator = |h: &Polynomial| Element::common_denominator(h.terms().iter().map(|term| &term.coefficient));
    let scale = denominator(f).pow(n) * denominator(g).pow(m);
    Some(field.unflatten(grid.resultant(field.characteristic()).terms(), &scale))
}

/// The remainder of lead(b)^(deg a - deg b + 1)·a by b.
fn pseudo_remainder(field: &Field, mut a: Vec<Polynomial>, b: &[Polynomial]) -> Vec<Polynomial> {
    let (lead, rest) = b.split_last().expect("the divisor is not zero");
    while a.len() >= b.len() {
        let top = a.pop().unwrap_or_default();
        let offset = a.len() - rest.len();
        let positions: Vec<usize> = (0..a.len()).collect();
        a = work::map_if(top.terms().len() * lead.terms().len() > 500, &positions, |i| {
            let scaled = a[*i].mul(field, lead);
            if *i < offset { scaled } else { scaled.sub(field, &top.mul(field, &rest[i - offset])) }
        });
    }
    a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
    a
}

fn both_odd(a: &[Polynomial], b: &[Polynomial]) -> bool {
    dense::degree(a) % 2 == 1 && dense::degree(b) % 2 == 1
}

/// Of nonzero polynomials, by their coefficients. `b` has no more than `a`.
fn by_subresultants(field: &Field, mut a: Vec<Polynomial>, mut b: Vec<Polynomial>) -> Polynomial {
    let quo = |f: &Polynomial, g: &Polynomial| f.exact_quo(field, g).expect("subresultants divide exactly");
    // g^e / h^(e - 1)
    let next_scale = |g: &Polynomial, h: Polynomial, e: usize| match e {
        0 => h,
        _ => quo(&g.pow(field, e as u32), &h.pow(field, e as u32 - 1)),
    };
    let (one, steps) = (Sparse::constant(field, field.one()), dense::degree(&b));
    let (mut g, mut h, mut is_negated) = (one.clone(), one, false);
    while b.len() > 1 {
        work::progress(PHASE, steps - dense::degree(&b), Some(steps));
        let gap = a.len() - b.len();
        is_negated ^= both_odd(&a, &b);
        let divisor = g.mul(field, &h.pow(field, gap as u32));
        let rest = pseudo_remainder(field, a, &b);
        let rest = work::map_if(divisor.terms().len() > 20, &rest, |c| quo(c, &divisor));
        g = b[b.len() - 1].clone();
        (h, a, b) = (next_scale(&g, h, gap), b, rest);
    }
    let result = b.first().map_or_else(Sparse::zero, |last| next_scale(last, h, dense::degree(&a)));
    if is_negated { result.neg(field) } else { result }
}

/// Over the rational functions on `constants`. With the parameters as variables, no gcd is needed on the way.
fn over_functions(field: &Field, constants: &Field, given: [&Polynomial; 2], variable: usize) -> Polynomial {
    let whole = given.map(|f| field.released(f, 0));
    let multiple = field.absorbed(&resultant(constants, &whole[0], &whole[1], variable + field.parameter_count()), 0);
    let scale = |i: usize| {
        let cleared = field.inv(&field.absorbed(&whole[i], 0).terms()[0].coefficient).expect("it is not 0");
        field.pow(&field.mul(&given[i].terms()[0].coefficient, &cleared), given[1 - i].degree_in(variable).into())
    };
    multiple.scale(field, &field.mul(&scale(0), &scale(1)))
}

/// The determinant of Sylvester's matrix with respect to `variable`, and 0 if either polynomial is.
pub fn resultant(field: &Field, f: &Polynomial, g: &Polynomial, variable: usize) -> Polynomial {
    work::phase(PHASE);
    if f.is_zero() || g.is_zero() {
        return Sparse::zero();
    }
    if field.has_parameters()
        && let Some(constants) = field.constants()
    {
        return over_functions(field, constants, [f, g], variable);
    }
    let others = f.degrees().lcm(&g.degrees()).with_exponent(variable, 0).variables().count();
    if others == 0 && field.is_finite() {
        return Sparse::constant(field, field.run_finite(Finite(&f.to_dense(field), &g.to_dense(field))));
    }
    if let Some(result) = by_grid(field, f, g, variable) {
        return result;
    }
    let (a, b) = (f.coefficients_in(variable), g.coefficients_in(variable));
    let is_negated = a.len() < b.len() && both_odd(&a, &b);
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let suits_minors = others >= 3 && b.len() > LEAST_DEGREE as usize && a.len() <= minors::MAX_DEGREE + 1;
    let result = if suits_minors { minors::resultant(field, &a, &b) } else { by_subresultants(field, a, b) };
    if is_negated { result.neg(field) } else { result }
}

/// For a polynomial of positive degree in `variable`.
pub fn discriminant(field: &Field, f: &Polynomial, variable: usize) -> Polynomial {
    let (n, slope) = (f.degree_in(variable), f.derivative(field, variable));
    let lead = f.coefficients_in(variable).pop().unwrap_or_default();
    // In characteristic p the derivative can fall short of degree n - 1.
    let padding = lead.pow(field, n - 1 - slope.degree_in(variable));
    let multiple = resultant(field, f, &slope, variable).mul(field, &padding);
    let value = multiple.exact_quo(field, &lead).expect("the leading coefficient divides the resultant");
    if n % 4 >= 2 { value.neg(field) } else { value }
}

#[cfg(test)]
mod tests;
