//! One embedding of a number field in the complex numbers, and the roots of a polynomial under it.

use crate::arith::Ring;
use crate::complex::{self, Ball, Complex, Plane, Roots};
use crate::field::{Element, Field};
use crate::poly::dense;
use crate::radicals;

pub const COARSEST: Plane = Plane { precision: 96 };

/// The minimal polynomial over Q of a root of `f`, which is irreducible over `field`.
pub fn absolute_minpoly(field: &Field, f: &[Element]) -> Vec<Element> {
    if f.iter().all(Element::is_scalar) {
        return f.to_vec();
    }
    let stem = field.extended(f);
    stem.minpoly(&stem.generator(stem.variables() - 1))
}

/// Radicals have their own values, and other generators those that people usually mean.
pub struct Embedded {
    field: Field,
    generators: Box<dyn Fn(Plane) -> Vec<Ball>>,
}

impl Embedded {
    fn of_radicals(field: &Field) -> Embedded {
        let own = field.clone();
        Embedded { field: field.clone(), generators: Box::new(move |plane| radicals::embedding(&own, plane)) }
    }

    pub fn new(field: &Field) -> Embedded {
        Embedded::of_radicals(field.ground()).extended(field)
    }

    /// To a field above this one in a tower.
    fn extended(&self, field: &Field) -> Embedded {
        let radicals = Embedded::of_radicals(field.radical_base());
        if field.is_embedded() {
            return radicals;
        }
        let below = if self.field.contains(&radicals.field) { self } else { &radicals };
        let generators = Box::new(complex::usual_embedding(field, &below.field, &below.generators));
        Embedded { field: field.clone(), generators }
    }

    /// Discs around some elements, which shrink to points as the plane gets finer.
    pub fn discs(&self, elements: &[Element], plane: Plane) -> Vec<Ball> {
        let basis = self.field.basis_values(&plane, &(self.generators)(plane), self.field.degree());
        let value = |a: &Element| {
            a.support().fold(plane.zero(), |sum, (i, n)| plane.add(&sum, &basis[i].times(n))).over(a.denominator())
        };
        elements.iter().map(value).collect()
    }
}

/// The complex roots of an irreducible polynomial over an embedded field, in the order in which numbers are listed.
pub struct Conjugates {
    absolute: Vec<Element>,
    roots: Roots,
    /// Among the roots of `absolute`.
    chosen: Vec<usize>,
}

impl Conjugates {
    /// From `f` and its [`absolute_minpoly`].
    pub fn new(field: &Embedded, f: &[Element], absolute: Vec<Element>) -> Conjugates {
        let (mut roots, height) = (Roots::isolate(&absolute), absolute.iter().map(Element::bits).max().unwrap_or(0));
        let rounded = |digits| {
            complex::round(&absolute, digits, |plane| roots.discs(plane)).into_iter().map(|z| vec![z]).collect()
        };
        let (mut chosen, mut plane) = (complex::listing_order(height, rounded), COARSEST);
        while chosen.len() > dense::degree(f) {
            let (coefficients, discs) = (field.discs(f, plane), roots.discs(plane));
            chosen.retain(|i| dense::evaluate(&plane, &coefficients, &discs[*i]).may_vanish());
            plane = plane.finer();
        }
        Conjugates { absolute, roots, chosen }
    }

    pub fn discs(&mut self, plane: Plane) -> Vec<Ball> {
        let discs = self.roots.discs(plane);
        self.chosen.iter().map(|i| discs[*i].clone()).collect()
    }

    pub fn rounded(&mut self, digits: usize) -> Vec<Complex> {
        let rounded = complex::round(&self.absolute, digits, |plane| self.roots.discs(plane));
        self.chosen.iter().map(|i| rounded[*i].clone()).collect()
    }
}

/// The roots of some irreducible polynomials over one field, those of each in turn. This is how roots are numbered.
pub struct ComplexRoots {
    pub field: Embedded,
    factors: Vec<Conjugates>,
}

impl ComplexRoots {
    pub fn new(field: &Field, factors: &[Vec<Element>]) -> ComplexRoots {
        let embedded = Embedded::new(field);
        let conjugates = |f: &Vec<Element>| Conjugates::new(&embedded, f, absolute_minpoly(field, f));
        ComplexRoots { factors: factors.iter().map(conjugates).collect(), field: embedded }
    }

    pub fn discs(&mut self, plane: Plane) -> Vec<Ball> {
        self.factors.iter_mut().flat_map(|factor| factor.discs(plane)).collect()
    }

    pub fn rounded(&mut self, digits: usize) -> Vec<Complex> {
        self.factors.iter_mut().flat_map(|factor| factor.rounded(digits)).collect()
    }

    /// The numbers of some distinct roots that lie in a field above.
    pub fn numbers(&mut self, above: &Field, roots: &[Element]) -> Vec<usize> {
        let embedded = self.field.extended(above);
        let planes = std::iter::successors(Some(COARSEST), |plane| Some(plane.finer()));
        let mut attempts = planes.filter_map(|plane| {
            let discs = self.discs(plane);
            embedded.discs(roots, plane).iter().map(|root| root.place_among(&discs)).collect()
        });
        attempts.next().expect("the planes never end")
    }

    /// The generators of the field, under the embedding that the roots belong to.
    pub fn generator_values(&mut self, digits: usize) -> Vec<Complex> {
        let field = self.field.field.clone();
        let value = |variable: usize| {
            let generator = field.generator(variable);
            let mut roots = ComplexRoots::new(field.ground(), &[field.minpoly(&generator)]);
            let number = roots.numbers(&field, &[generator])[0];
            roots.rounded(digits).swap_remove(number)
        };
        (0..field.variables()).map(value).collect()
    }
}
