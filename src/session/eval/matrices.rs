//! Arithmetic on matrices.

use num_bigint::BigInt;
use num_traits::Signed;

use super::Context;
use super::growth::term_bytes;
use crate::arith::Ring;
use crate::field::Element;
use crate::poly::Sparse;
use crate::session::values::{List, Matrix, Object, Operator, Polynomial, PolynomialRing, Value};
use crate::syntax::{Error, Result};
use crate::textbook::matrices;

type Entry = Sparse<Element>;

pub fn check_square(matrix: &Matrix) -> Result<()> {
    if matrix.height() != matrix.width() {
        return Err(Error::new(format!("this needs a square matrix, not a {} one", matrix.shape())));
    }
    Ok(())
}

/// `scalar` times the identity.
pub fn diagonal(ring: &PolynomialRing, size: usize, scalar: &Entry) -> Matrix {
    let row = |i| (0..size).map(|j| if i == j { scalar.clone() } else { Sparse::zero() }).collect();
    Matrix::from_rows(ring.clone(), (0..size).map(row).collect())
}

/// Two lists of one shape with several rows are added as matrices. Any others are joined, as a table grows by a row.
fn are_summands(left: &Value, right: &Value) -> bool {
    let width = |list: &Value| list.item(0)?.downcast::<List>()?.length();
    left.length() == right.length() && left.length() > Some(1) && width(left).is_some() && width(left) == width(right)
}

impl Context<'_> {
    pub(super) fn operate_on_matrices(
        &mut self,
        left: &Value,
        operator: Operator,
        right: &Value,
    ) -> Option<Result<Value>> {
        let are_lists = [left, right].iter().all(|value| value.downcast::<List>().is_some());
        let is_sum_of_lists = are_lists && operator == Operator::Add;
        if is_sum_of_lists && !are_summands(left, right) {
            return None;
        }
        let (first, second) = (Matrix::of(left, &self.env), Matrix::of(right, &self.env));
        if is_sum_of_lists {
            // Rows of unequal lengths, or of other values, make a table and no matrix.
            [&first, &second].iter().all(|matrix| matches!(matrix, Some(Ok(_)))).then_some(())?;
            self.warn(
                "these lists of rows were added as matrices; `[row for L in [A, B] for row in L]` joins two".to_owned(),
            );
        }
        let result = match (first, operator, second) {
            (Some(Err(error)), ..) | (.., Some(Err(error))) => Err(error),
            (Some(Ok(a)), Operator::Multiply, Some(Ok(b))) => self.matrix_product(&a, &b),
            (Some(Ok(a)), Operator::Add | Operator::Subtract, Some(Ok(b))) => self.matrix_sum(&a, operator, &b),
            (Some(Ok(a)), Operator::Power, None) => self.matrix_power(&a, right.polynomial()?.as_integer()?),
            (Some(Ok(a)), Operator::Multiply, None) if let Some(vector) = Matrix::row(right, &self.env) => {
                let image = vector.and_then(|vector| self.matrix_product(&a, &vector.transposed()));
                return Some(image.map(|column| column.transposed().item(0).expect("it has a row")));
            }
            (None, Operator::Multiply, Some(Ok(b))) if let Some(vector) = Matrix::row(left, &self.env) => {
                let image = vector.and_then(|vector| self.matrix_product(&vector, &b));
                return Some(image.map(|row| row.item(0).expect("it has a row")));
            }
            (Some(Ok(a)), _, None) => self.with_scalar(&a, operator, &right.polynomial()?),
            (None, Operator::Add | Operator::Multiply, Some(Ok(b))) => {
                self.with_scalar(&b, operator, &left.polynomial()?)
            }
            (None, Operator::Subtract, Some(Ok(b))) => {
                let (scalar, negated) =
                    (left.polynomial()?, self.with_scalar(&b, Operator::Multiply, &Polynomial::integer(-1)));
                negated.and_then(|negated| self.with_scalar(&negated, Operator::Add, &scalar))
            }
            _ => return None,
        };
        Some(result.map(Value::from))
    }

    /// The smallest ring that holds the entries of all the `matrices`, and the `scalars`.
    fn ring_of(&self, matrices: &[&Matrix], scalars: &[Polynomial]) -> Result<PolynomialRing> {
        let entries = matrices.iter().flat_map(|matrix| matrix.rows.iter().flat_map(|row| matrix.polynomials(row)));
        match matrices {
            [first, rest @ ..] if scalars.is_empty() && rest.iter().all(|other| other.ring == first.ring) => {
                Ok(first.ring.clone())
            }
            _ => PolynomialRing::containing(&entries.chain(scalars.iter().cloned()).collect::<Vec<_>>(), &self.env),
        }
    }

    /// Both in one ring, with the labels that they agree on.
    fn alike(&self, a: &Matrix, b: &Matrix) -> Result<[Matrix; 2]> {
        let ring = self.ring_of(&[a, b], &[])?;
        let labels = if a.labels == b.labels { &a.labels[..] } else { &[] };
        Ok([a.moved_to(&ring, &self.env)?.labelled(labels), b.moved_to(&ring, &self.env)?])
    }

    pub fn matrix_sum(&self, a: &Matrix, operator: Operator, b: &Matrix) -> Result<Matrix> {
        if a.shape() != b.shape() {
            return Err(Error::new(format!("the matrices differ in shape: {} and {}", a.shape(), b.shape())));
        }
        let [a, b] = self.alike(a, b)?;
        let field = &a.ring.field;
        let entry =
            |(x, y): (&Entry, &Entry)| if operator == Operator::Add { x.add(field, y) } else { x.sub(field, y) };
        let rows = a.rows.iter().zip(b.rows.iter()).map(|(p, q)| p.iter().zip(q).map(entry).collect()).collect();
        Ok(Matrix::from_rows(a.ring.clone(), rows).labelled(&a.labels))
    }

    fn matrix_product(&self, a: &Matrix, b: &Matrix) -> Result<Matrix> {
        if a.width() != b.height() {
            return Err(Error::new(format!("a {} matrix cannot be multiplied by a {} one", a.shape(), b.shape())));
        }
        let [a, b] = self.alike(a, b)?;
        let (field, settings) = (&a.ring.field, self.env.settings);
        let entries = (a.height() * b.width()) as f64;
        if let Some((left, right)) = a.constants().zip(b.constants()) {
            let largest = |rows: &[Vec<Element>]| rows.iter().flatten().map(Element::bits).max().unwrap_or(0) as f64;
            let bits = largest(&left) + largest(&right);
            settings.allow_bits(bits)?;
            settings.allow_size(entries * term_bytes(1.0, bits))?;
            return Ok(Matrix::from_constants(field, matrices::product(field, &left, &right)).labelled(&a.labels));
        }
        let (bounded, columns) = (self.bounded(field), b.transposed());
        let mut bytes = 0.0;
        let mut entry = |row: &[Entry], column: &[Entry]| {
            let sum = bounded.sum(row.iter().zip(column).map(|(x, y)| bounded.mul(x, y)).collect::<Result<Vec<_>>>()?);
            bytes += sum.terms().iter().map(|term| term_bytes(1.0, term.coefficient.bits() as f64)).sum::<f64>();
            settings.allow_size(bytes).map(|()| sum)
        };
        let rows = a.rows.iter().map(|row| columns.rows.iter().map(|column| entry(row, column)).collect());
        Ok(Matrix::from_rows(a.ring.clone(), rows.collect::<Result<_>>()?).labelled(&a.labels))
    }

    fn matrix_power(&self, matrix: &Matrix, exponent: &BigInt) -> Result<Matrix> {
        check_square(matrix)?;
        let (field, mut base) = (&matrix.ring.field, matrix.clone());
        if exponent.is_negative() {
            let rows = matrix.constants().ok_or_else(|| Error::new("only a matrix of numbers is inverted"))?;
            let inverse = matrices::inverse(field, &rows)
                .ok_or_else(|| Error::new("this matrix has no inverse: its determinant is 0"))?;
            base = Matrix::from_constants(field, inverse).labelled(&matrix.labels);
        }
        let identity =
            diagonal(&base.ring, base.height(), &Sparse::constant(field, field.one())).labelled(&base.labels);
        (0..exponent.bits()).rev().try_fold(identity, |power, bit| {
            let square = self.matrix_product(&power, &power)?;
            if exponent.magnitude().bit(bit) { self.matrix_product(&square, &base) } else { Ok(square) }
        })
    }

    /// A scalar that is added stands for its multiple of the identity.
    fn with_scalar(&self, matrix: &Matrix, operator: Operator, scalar: &Polynomial) -> Result<Matrix> {
        let ring = self.ring_of(&[matrix], std::slice::from_ref(scalar))?;
        let (matrix, mut scalar) = (matrix.moved_to(&ring, &self.env)?, ring.import(scalar, &self.env)?);
        let bounded = self.bounded(&ring.field);
        if matches!(operator, Operator::Add | Operator::Subtract) {
            check_square(&matrix)?;
            return self.matrix_sum(
                &matrix,
                operator,
                &diagonal(&ring, matrix.height(), &scalar).labelled(&matrix.labels),
            );
        }
        if operator == Operator::Divide {
            let divisor =
                ring.export(scalar).constant().ok_or_else(|| Error::new("a matrix is divided only by a number"))?;
            scalar =
                Sparse::constant(&ring.field, ring.field.inv(&divisor).ok_or_else(|| Error::new("division by zero"))?);
        }
        let rows = matrix.rows.iter().map(|row| row.iter().map(|entry| bounded.mul(entry, &scalar)).collect());
        Ok(Matrix::from_rows(ring.clone(), rows.collect::<Result<_>>()?).labelled(&matrix.labels))
    }

    /// The value of a polynomial in one variable, by Horner's rule.
    pub(super) fn at_matrix(&self, f: &Polynomial, matrix: &Matrix) -> Result<Matrix> {
        check_square(matrix)?;
        let mut value = diagonal(&matrix.ring, matrix.height(), &Sparse::zero()).labelled(&matrix.labels);
        let terms = f.terms().terms();
        for (position, term) in terms.iter().enumerate() {
            value =
                self.with_scalar(&value, Operator::Add, &Polynomial::element(f.field(), term.coefficient.clone()))?;
            let gap = term.monomial.degree() - terms.get(position + 1).map_or(0, |next| next.monomial.degree());
            value = self.matrix_product(&value, &self.matrix_power(matrix, &gap.into())?)?;
        }
        Ok(value)
    }
}
