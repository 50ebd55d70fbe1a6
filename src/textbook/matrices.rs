//! Determinants, characteristic polynomials and inverses of square matrices, given by their rows.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::Polynomial;
use crate::arith::crt::Crt;
use crate::arith::{Fractions, Residues, Ring, integer, primes};
use crate::field::{Element, Field};
use crate::linalg::{self, Echelon, Insertion, Matrix};
use crate::poly::{Sparse, dense};
use crate::work;

/// Up to this size, entries in several variables are expanded by minors, whose 2^n products do not swell.
const LARGEST_BY_MINORS: usize = 12;

/// A product that the caller may refuse as too large.
pub type Multiply<'a, E> = &'a dyn Fn(&Polynomial, &Polynomial) -> Result<Polynomial, E>;

/// Monic.
pub fn charpoly(field: &Field, rows: &[Vec<Element>]) -> Vec<Element> {
    if field.has_parameters() && rows.len() <= LARGEST_BY_MINORS {
        // Minors need no division, and so no gcd of rational functions.
        let entry =
            |i: usize, j: usize| Sparse::from_dense(field, 0, &[field.neg(&rows[i][j]), field.small((i == j).into())]);
        let rows: Vec<Vec<_>> = (0..rows.len()).map(|i| (0..rows.len()).map(|j| entry(i, j)).collect()).collect();
        let Ok(polynomial) = by_minors::<std::convert::Infallible>(field, &rows, &|f, g| Ok(f.mul(field, g)));
        return polynomial.to_dense(field);
    }
    if field.is_modular() || !rows.iter().flatten().all(Element::is_scalar) {
        return linalg::charpoly(field, &Matrix::from_rows(rows));
    }
    rational_charpoly(field, rows)
}

/// The matrix is made integral, and done modulo primes up to Hadamard's bound.
fn rational_charpoly(field: &Field, rows: &[Vec<Element>]) -> Vec<Element> {
    let scale = Element::common_denominator(rows.iter().flatten());
    let whole = |entry: &Element| entry.numerators_over(&scale).pop().unwrap_or_default();
    let rows: Vec<Vec<BigInt>> = rows.iter().map(|row| row.iter().map(whole).collect()).collect();
    // Each coefficient is a sum of principal minors, so the product of 1 + |row| bounds them all.
    let row_bits =
        |row: &Vec<BigInt>| (row.iter().map(|c| BigInt::from(c.magnitude().clone())).sum::<BigInt>() + 1u8).bits();
    let bits: u64 = rows.iter().map(row_bits).sum();
    let mut crt = Crt::new(rows.len() + 1);
    for zp in primes::word_primes() {
        work::progress("computing a characteristic polynomial", crt.modulus.bits() as usize, Some(bits as usize + 64));
        let image: Vec<Vec<u64>> = rows.iter().map(|row| zp.integers(row)).collect();
        crt.push(&zp, &linalg::charpoly(&zp, &Matrix::from_rows(&image)));
        if crt.modulus.bits() > bits + 2 {
            break;
        }
    }
    let coefficient = |(k, residue): (usize, &BigInt)| {
        let numerators = vec![integer::balanced(residue, &crt.modulus)];
        field.element(Fractions { numerators, denominator: scale.pow((rows.len() - k) as u32) })
    };
    crt.residues.iter().enumerate().map(coefficient).collect()
}

pub fn product(field: &Field, left: &[Vec<Element>], right: &[Vec<Element>]) -> Vec<Vec<Element>> {
    let right = Matrix::from_rows(right);
    left.iter().map(|row| right.apply(field, row)).collect()
}

/// Monic: the first dependency among the powers.
pub fn minpoly(field: &Field, rows: &[Vec<Element>]) -> Vec<Element> {
    let characteristic = charpoly(field, rows);
    if field.gcd(&characteristic, &dense::derivative(field, &characteristic)).len() == 1 {
        return characteristic;
    }
    let (mut powers, mut power) = (Echelon::new(field), identity(field, rows.len()));
    loop {
        if let Insertion::Dependent(combination) = powers.insert(power.concat()) {
            return combination.iter().map(|c| field.neg(c)).chain([field.one()]).collect();
        }
        power = product(field, &power, rows);
    }
}

pub fn rank(field: &Field, rows: Vec<Vec<Element>>) -> usize {
    let mut independent = Echelon::new(field);
    rows.into_iter().map(|row| independent.insert(row)).filter(|found| matches!(found, Insertion::Independent)).count()
}

fn identity(field: &Field, size: usize) -> Vec<Vec<Element>> {
    (0..size).map(|i| (0..size).map(|j| if i == j { field.one() } else { field.zero() }).collect()).collect()
}

/// `None` for a singular matrix.
pub fn inverse(field: &Field, rows: &[Vec<Element>]) -> Option<Vec<Vec<Element>>> {
    let solver = Matrix::from_rows(rows).solver(field)?;
    Some(identity(field, rows.len()).iter().map(|unit| solver.solve(field, unit)).collect())
}

pub fn determinant<E>(field: &Field, rows: &[Vec<Polynomial>], multiply: Multiply<E>) -> Result<Polynomial, E> {
    let degrees = rows.iter().flatten().map(Sparse::degrees).reduce(|all, next| all.lcm(&next));
    if rows.len() <= LARGEST_BY_MINORS && degrees.is_some_and(|degrees| degrees.variables().count() > 1) {
        by_minors(field, rows, multiply)
    } else {
        by_elimination(field, rows.to_vec(), multiply)
    }
}

/// Row by row, keeping the minor on each set of columns.
pub(super) fn by_minors<E>(field: &Field, rows: &[Vec<Polynomial>], multiply: Multiply<E>) -> Result<Polynomial, E> {
    let mut minors = FxHashMap::from_iter([(0u32, Sparse::constant(field, field.one()))]);
    for row in rows {
        let mut larger: FxHashMap<u32, Polynomial> = FxHashMap::default();
        for (columns, minor) in minors {
            for (j, entry) in row.iter().enumerate().filter(|(j, entry)| columns >> j & 1 == 0 && !entry.is_zero()) {
                work::poll();
                let (term, sum) = (multiply(entry, &minor)?, larger.entry(columns | 1 << j).or_default());
                *sum = if (columns >> j).count_ones() % 2 == 0 { sum.add(field, &term) } else { sum.sub(field, &term) };
            }
        }
        minors = larger;
    }
    Ok(minors.into_values().next().unwrap_or_default())
}

/// Bareiss's elimination, in which every division is exact.
pub(super) fn by_elimination<E>(
    field: &Field,
    mut rows: Vec<Vec<Polynomial>>,
    multiply: Multiply<E>,
) -> Result<Polynomial, E> {
    let (mut previous, mut is_negated) = (Sparse::constant(field, field.one()), false);
    while !rows.is_empty() {
        let Some(position) = rows.iter().position(|row| !row[0].is_zero()) else { return Ok(Sparse::zero()) };
        is_negated ^= position % 2 == 1;
        let mut pivot = rows.remove(position);
        for row in &mut rows {
            let first = row.remove(0);
            for (entry, above) in row.iter_mut().zip(&pivot[1..]) {
                work::poll();
                let cross = multiply(entry, &pivot[0])?.sub(field, &multiply(&first, above)?);
                *entry = cross.exact_quo(field, &previous).expect("each entry is a minor");
            }
        }
        previous = pivot.swap_remove(0);
    }
    Ok(if is_negated { previous.neg(field) } else { previous })
}
