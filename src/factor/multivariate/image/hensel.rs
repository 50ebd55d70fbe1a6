//! Hensel lifting in two variables.
//!
//! A factorization of f(x, 0) into coprime parts lifts in one way to power series in y. The lift gains one power of
//! y at a time, and its products are taken at the points of a grid, so that it is all dot products and its cost is
//! cubic. A true factor is the primitive part of its monic series times the leading coefficient of f.

use super::grid::Grid;
use super::plane::{self, Plane};
use crate::arith::{FiniteField, Ring};
use crate::poly::{Dense, Extension, dense};

/// The coefficient of each power of y, as a polynomial in x.
pub type Series<F> = Vec<Dense<F>>;

/// Lifts monic `factors` of `f[0]` to `precision` terms. The first takes the leading coefficient; the others stay monic.
pub fn lift<F: FiniteField>(
    field: &F,
    grid: &Grid<F>,
    f: Series<F>,
    factors: &[Dense<F>],
    precision: usize,
) -> Option<Vec<Series<F>>> {
    if factors.len() == 1 {
        return Some(vec![f]);
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let [a, b] = lift_pair(field, grid, &f, dense::product(field, right), precision)?;
    let mut lifted = lift(field, grid, a, left, precision)?;
    lifted.extend(lift(field, grid, b, right, precision)?);
    Some(lifted)
}

fn lift_pair<F: FiniteField>(
    field: &F,
    grid: &Grid<F>,
    f: &[Dense<F>],
    b0: Dense<F>,
    precision: usize,
) -> Option<[Series<F>; 2]> {
    let a0 = dense::exact_quo(field, &f[0], &b0)?;
    let (ring, inverse) = (Extension::new(field, b0.clone()), dense::inverse_mod(field, &a0, &b0)?);
    let (mut a, mut b) = (vec![a0], vec![b0]);
    // At each point: terms 1, 2, … of a from the left, and those of b from the right.
    let mut forward = vec![Vec::with_capacity(precision); dense::degree(&f[0])];
    let mut backward = vec![vec![field.zero(); precision]; forward.len()];
    let (mut a_height, mut b_height) = (0, 0);
    for k in 1..precision {
        // A lift that has become a polynomial leaves few products, or none.
        let first = (k - b_height).max(1);
        let crossed = forward.iter().zip(&backward).filter(|_| first <= a_height);
        let crossed = crossed.map(|(a, b)| field.dot(&a[first - 1..a_height], &b[precision + first - k..]));
        let known = grid.interpolate(&crossed.collect::<Vec<_>>());
        let error = dense::sub(field, f.get(k).map_or(&[], |term| term), &known);
        b.push(ring.mul(&ring.reduce(error.clone()), &inverse));
        a.push(dense::quo(field, &dense::sub(field, &error, &dense::mul(field, &b[k], &a[0])), &b[0]));
        (a_height, b_height) = (if a[k].is_empty() { a_height } else { k }, if b[k].is_empty() { b_height } else { k });
        for (index, (forward, backward)) in forward.iter_mut().zip(&mut backward).enumerate() {
            forward.push(grid.value(&a[k], index));
            backward[precision - k] = grid.value(&b[k], index);
        }
    }
    Some([a, b])
}

/// The factors of a primitive `f`, up to scalars, that become the monic `factors` at y = 0, if they exist.
pub fn split<F: FiniteField>(field: &F, grid: &Grid<F>, f: &Plane<F>, factors: &[Dense<F>]) -> Option<Vec<Plane<F>>> {
    let (lead, height) = (f.last()?, plane::height(f));
    field.inv(lead.first()?)?;
    let lifted = lift(field, grid, plane::transposed(field, f), factors, height + 1)?;
    let (mut found, mut spare, mut leads) = (Vec::new(), height, vec![field.one()]);
    for series in &lifted {
        let mut rows = plane::transposed(field, series);
        if !found.is_empty() && lead.len() > 1 {
            rows.iter_mut().for_each(|row| *row = dense::trimmed(field, dense::mul_low(field, row, lead, height + 1)));
        }
        let factor = plane::primitive(field, rows)?;
        spare = spare.checked_sub(plane::height(&factor))?;
        leads = dense::mul(field, &leads, factor.last()?);
        found.push(factor);
    }
    // With these leading coefficients the product is f to the whole precision, and it has no term beyond.
    (dense::monic(field, &leads)? == dense::monic(field, lead)?).then_some(found)
}
