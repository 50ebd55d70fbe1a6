//! The embeddings of a number field in the complex numbers.
//!
//! An embedding picks a root of each generator's minimal polynomial, but not every choice is one. The generators are
//! taken in turn. A true choice makes the minimal polynomial of a linear form in them vanish, and there are at least
//! as many true choices as that polynomial has roots. So when only that many choices may make it vanish, they are the
//! true ones.

use std::cmp::Ordering;
use std::sync::Mutex;

use num_bigint::BigInt;

use super::ball::{Ball, Plane};
use super::roots::Roots;
use super::{Complex, order_of_roots, rounding};
use crate::arith::Ring;
use crate::field::{Element, Field};
use crate::poly::{Sparse, dense};
use crate::work;

/// The values of `r`, to `digits` significant digits in each part. The embeddings are in the order of their values on
/// the generators, and so in the same order for every element.
pub fn values(field: &Field, r: &Element, digits: usize) -> Vec<Complex> {
    Embeddings::of(field).values(field, r, digits)
}

/// The embedding that people mean when they do not say, among those that extend the one of `base` that `given` closes
/// in on. It is real if one is, and has each generator in turn real if it can be, as far right as it can be, and above
/// the axis. It gives a disc for each generator.
pub fn usual_embedding(
    field: &Field,
    base: &Field,
    given: &dyn Fn(Plane) -> Vec<Ball>,
) -> impl Fn(Plane) -> Vec<Ball> + Send + Sync + use<> {
    let (mut embeddings, mut plane) = (Embeddings::of(field), Plane { precision: 64 });
    let mut extensions: Vec<_> = (0..field.degree()).collect();
    while extensions.len() * base.degree() > field.degree() {
        let (points, given) = (embeddings.points(plane), given(plane));
        extensions.retain(|&i| given.iter().zip(&points[i]).all(|(value, disc)| value.touches(disc)));
        plane = plane.finer();
    }
    let values: Vec<_> = (0..field.variables()).map(|i| embeddings.values(field, &field.generator(i), 30)).collect();
    let is_real = |embedding: usize| values.iter().all(|of_generator| of_generator[embedding].im.is_zero());
    let preference = |&a: &usize, &b: &usize| {
        let verdicts = values.iter().map(|of_generator| {
            let (x, y) = (&of_generator[a], &of_generator[b]);
            x.im.is_zero().cmp(&y.im.is_zero()).then_with(|| x.re.compare(&y.re)).then_with(|| x.im.compare(&y.im))
        });
        verdicts.fold(is_real(a).cmp(&is_real(b)), Ordering::then)
    };
    let (chosen, embeddings) = (extensions.into_iter().max_by(preference).unwrap_or(0), Mutex::new(embeddings));
    move |plane| work::lock(&embeddings).points(plane).swap_remove(chosen)
}

/// The value of an integer polynomial at a point.
pub fn evaluate(plane: Plane, f: &Sparse<BigInt>, point: &[Ball]) -> Ball {
    f.evaluate(&plane, point, |c| plane.integer(c))
}

/// The value of an element, from those of the field's generators.
pub fn evaluate_element(plane: Plane, field: &Field, r: &Element, generators: &[Ball]) -> Ball {
    evaluate(plane, &field.flatten(&Sparse::constant(field, r.clone())), generators).over(r.denominator())
}

struct Embeddings {
    generators: Vec<Roots>,
    /// Of a linear form in the generators that tells the embeddings apart.
    weights: Vec<BigInt>,
    /// For each embedding, which root it takes each generator to.
    choices: Vec<Vec<usize>>,
}

impl Embeddings {
    fn of(field: &Field) -> Embeddings {
        let mut embeddings = Embeddings { generators: Vec::new(), weights: Vec::new(), choices: vec![Vec::new()] };
        (0..field.variables()).for_each(|variable| embeddings.extend(field, variable));
        embeddings
    }

    fn values(&mut self, field: &Field, r: &Element, digits: usize) -> Vec<Complex> {
        rounding::round(&field.minpoly(r), digits, |plane| {
            self.points(plane).iter().map(|point| evaluate_element(plane, field, r, point)).collect()
        })
    }

    fn points(&mut self, plane: Plane) -> Vec<Vec<Ball>> {
        let discs: Vec<_> = self.generators.iter_mut().map(|roots| roots.discs(plane)).collect();
        let point = |choice: &Vec<usize>| choice.iter().zip(&discs).map(|(&i, roots)| roots[i].clone()).collect();
        self.choices.iter().map(point).collect()
    }

    fn extend(&mut self, field: &Field, variable: usize) {
        let minimal = field.minpoly(&field.generator(variable));
        let mut roots = Roots::isolate(&minimal);
        let order = order_of_roots(&minimal, &mut roots);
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
