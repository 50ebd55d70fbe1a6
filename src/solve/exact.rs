//! A solution as a point over the field that its coordinates generate.

use crate::arith::Ring;
use crate::complex::{self, Ball, Plane};
use crate::field::{Element, Field, Number};
use crate::ideal::{Ideal, Polynomial};
use crate::poly::{OrderKind, Sparse};
use crate::radicals;

pub struct ExactPoint {
    pub field: Field,
    pub coordinates: Vec<Element>,
    /// The unknowns whose values are the new generators of the field, unless those are radicals.
    pub generators: Vec<usize>,
}

/// Gives a square root of a number, in a tower over the number's own field.
pub type SquareRoot<'a> = &'a dyn Fn(Number) -> Option<Number>;

/// The lex basis of a maximal ideal, which has one equation for each unknown in that and the later ones.
pub struct Triangular<'a> {
    base: &'a Field,
    /// Those that are not linear, the last unknown's first.
    equations: Vec<&'a Polynomial>,
    /// Each unknown, by those of the equations.
    forms: Vec<Polynomial>,
}

impl Triangular<'_> {
    pub fn of(prime: &Ideal) -> Triangular<'_> {
        let equations = prime.basis(OrderKind::Lex).iter().filter(|g| g.terms()[0].monomial.degree() > 1).collect();
        let unknowns: Vec<_> = (0..prime.variables()).map(|v| Sparse::variable(prime.field(), v)).collect();
        Triangular { base: prime.field(), equations, forms: prime.normal_forms(OrderKind::Lex, &unknowns) }
    }

    /// The unknowns of the equations become generators, and take the first of the `names`.
    pub fn generic_point(&self, names: &[String]) -> ExactPoint {
        let base = self.base;
        let generators: Vec<usize> = self.equations.iter().rev().map(|g| g.variables()[0]).collect();
        if generators.is_empty() {
            let coordinates = self.forms.iter().map(|form| form.evaluate(base, &[], Element::clone)).collect();
            return ExactPoint { field: base.clone(), coordinates, generators };
        }
        let renamed = |g: &Polynomial| g.renamed(base, |v| generators.partition_point(|other| *other < v));
        let ideal = Ideal::new(base, generators.len(), self.equations.iter().map(|g| renamed(g)).collect());
        let order = if generators.len() == 1 { OrderKind::default() } else { OrderKind::Lex };
        let algebra = ideal.algebra(order, usize::MAX).expect("the ideal is maximal");
        let coordinates = self.forms.iter().map(|form| ideal.class(algebra, &renamed(form))).collect();
        ExactPoint { field: Field::proved(base, &names[..generators.len()], algebra.clone()), coordinates, generators }
    }

    /// The point that `discs` closes in on, if all the equations are quadratic over a field of radicals.
    pub fn by_square_roots(&self, square_root: SquareRoot, discs: &dyn Fn(Plane) -> Vec<Ball>) -> Option<ExactPoint> {
        if !self.base.is_embedded() || self.equations.iter().any(|g| g.terms()[0].monomial.degree() > 2) {
            return None;
        }
        let (mut field, mut values) = (self.base.clone(), vec![self.base.zero(); self.forms.len()]);
        for equation in &self.equations {
            let unknown = equation.variables()[0];
            let coefficients = equation.coefficients_in(unknown);
            let [constant, linear] = [0, 1].map(|k| coefficients[k].evaluate(&field, &values, Element::clone));
            let middle = field.mul(&linear, &field.inv(&field.small(-2))?);
            let root = square_root(Number { value: field.sub(&field.mul(&middle, &middle), &constant), field })?;
            field = root.field;
            let candidates = vec![field.add(&middle, &root.value), field.sub(&middle, &root.value)];
            values[unknown] = the_one_at(&field, candidates, &|plane| discs(plane).swap_remove(unknown));
        }
        let coordinates = self.forms.iter().map(|form| form.evaluate(&field, &values, Element::clone)).collect();
        Some(ExactPoint { field, coordinates, generators: Vec::new() })
    }
}

/// That one of some distinct radicals on which `disc` closes in.
fn the_one_at(field: &Field, mut candidates: Vec<Element>, disc: &dyn Fn(Plane) -> Ball) -> Element {
    let mut plane = Plane { precision: 64 };
    while candidates.len() > 1 {
        let (generators, disc) = (radicals::embedding(field, plane), disc(plane));
        candidates.retain(|x| complex::evaluate_element(plane, field, x, &generators).touches(&disc));
        plane = plane.finer();
    }
    candidates.remove(0)
}
