//! The embeddings of a number field in the complex numbers.
//!
//! An embedding picks a root of each generator's minimal polynomial, but not every choice is one. The generators are
//! taken in turn. A true choice makes the minimal polynomial of a linear form in them vanish, and there are at least
//! as many true choices as that polynomial has roots. So when only that many choices may make it vanish, they are the
//! true ones.

use num_bigint::BigInt;

use super::ball::{Ball, Plane};
use super::roots::Roots;
use super::{Complex, rounding};
use crate::arith::Ring;
use crate::field::{Element, Field};
use crate::poly::dense;

/// The digits of the generators that settle the order of the embeddings.
const ORDERING_DIGITS: usize = 30;

/// The values of `r`, to `digits` significant digits in each part. The embeddings are in the order of their values on
/// the generators, and so in the same order for every element.
pub fn values(field: &Field, r: &Element, digits: usize) -> Vec<Complex> {
    let mut embeddings = Embeddings { generators: Vec::new(), weights: Vec::new(), choices: vec![Vec::new()] };
    (0..field.variables()).for_each(|variable| embeddings.extend(field, variable));
    let numerator = field.over_base(field.ground(), r).scale(field, &field.integer(r.denominator()));
    rounding::round(&field.minpoly(r), digits, |plane| {
        let value = |point: &Vec<Ball>| numerator.evaluate(&plane, point, |c| plane.integer(&c.numerators()[0]));
        embeddings.points(plane).iter().map(|point| value(point).over(r.denominator())).collect()
    })
}

struct Embeddings {
    generators: Vec<Roots>,
    /// Of a linear form in the generators that tells the embeddings apart.
    weights: Vec<BigInt>,
    /// For each embedding, which root it takes each generator to.
    choices: Vec<Vec<usize>>,
}

impl Embeddings {
    fn points(&mut self, plane: Plane) -> Vec<Vec<Ball>> {
        let discs: Vec<_> = self.generators.iter_mut().map(|roots| roots.discs(plane)).collect();
        let point = |choice: &Vec<usize>| choice.iter().zip(&discs).map(|(&i, roots)| roots[i].clone()).collect();
        self.choices.iter().map(point).collect()
    }

    fn extend(&mut self, field: &Field, variable: usize) {
        let minimal = field.minpoly(&field.generator(variable));
        let mut roots = Roots::isolate(&minimal);
        let rounded = rounding::round(&minimal, ORDERING_DIGITS, |plane| roots.discs(plane));
        let mut order: Vec<_> = (0..rounded.len()).collect();
        order.sort_by_cached_key(|&i| rounded[i].rank());
        let longer = self.choices.iter().flat_map(|choice| order.iter().map(|&i| [&choice[..], &[i]].concat()));
        self.choices = longer.collect();
        self.generators.push(roots);
        self.weights.push(1.into());
        if variable > 0 {
            self.keep_true_choices(field);
        }
    }

    /// Finitely many weights make two choices agree, and the others need only enough precision.
    fn keep_true_choices(&mut self, field: &Field) {
        let mut plane = Plane { precision: 128 };
        loop {
            let last = self.weights.len() - 1;
            self.weights[last] = &self.weights[last] * 3 + 2 * last;
            let terms = self.weights.iter().enumerate().map(|(i, c)| field.mul(&field.integer(c), &field.generator(i)));
            let minimal = field.minpoly(&terms.fold(field.zero(), |sum, term| field.add(&sum, &term)));
            let count = dense::degree(&minimal);
            if self.choices.len() > count {
                let (minimal, points) = (field.ground().join(&minimal), self.points(plane));
                let mut verdicts = points.iter().map(|point| {
                    let terms = point.iter().zip(&self.weights).map(|(x, weight)| x.times(weight));
                    let form = terms.fold(plane.zero(), |sum, term| plane.add(&sum, &term));
                    plane.taylor(minimal.numerators(), &form, 1)[0].may_vanish()
                });
                self.choices.retain(|_| verdicts.next().unwrap_or(true));
            }
            if self.choices.len() == count {
                return;
            }
            plane = plane.finer();
        }
    }
}
