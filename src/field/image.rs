//! An algebra modulo a prime or a prime power: by its table, or as polynomials in one primitive element.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;

use super::forms::{Form, Space, Table};
use super::{Algebra, Element};
use crate::arith::{Fractions, Residues, Zp, seeded};
use crate::linalg::{Matrix, Solver};
use crate::poly::{Dense, Extension, Monomial, dense};
use crate::work::lock;

/// Coordinates modulo m, all of the algebra's length.
struct Modular<'a, R> {
    ring: R,
    algebra: &'a Algebra,
}

impl<R: Residues> Space for Modular<'_, R> {
    type Vector = Vec<R::Elem>;

    fn support(&self, vector: &Self::Vector) -> Vec<usize> {
        (0..vector.len()).filter(|i| !self.ring.is_zero(&vector[*i])).collect()
    }

    fn lead(&self, index: usize) -> Arc<Self::Vector> {
        Arc::new(self.algebra.0.tails[index].residues(&self.ring).expect("`Image::new` checks the denominators"))
    }

    fn combine(&self, weights: &Self::Vector, forms: &[Form<Self::Vector>]) -> Self::Vector {
        let ring = &self.ring;
        let mut sum = vec![ring.zero(); self.algebra.degree()];
        for (weight, form) in weights.iter().filter(|weight| !ring.is_zero(weight)).zip(forms) {
            match form {
                Form::Standard(position) => sum[*position] = ring.add(&sum[*position], weight),
                Form::Vector(vector) => ring.add_scaled(&mut sum, weight, vector),
            }
        }
        sum
    }
}

/// An algebra modulo m, on its standard monomials.
pub struct Image<'a, R: Residues> {
    space: Modular<'a, R>,
    table: Table<Vec<R::Elem>>,
}

impl<'a, R: Residues> Image<'a, R> {
    /// `None` when the Gröbner basis has a denominator that is not a unit in `ring`.
    pub fn new(algebra: &'a Algebra, ring: &R) -> Option<Self> {
        let denominators = algebra.0.tails.iter().map(|tail| ring.integer(tail.denominator()));
        ring.inv(&denominators.fold(ring.one(), |all, d| ring.mul(&all, &d)))?;
        Some(Image { space: Modular { ring: ring.clone(), algebra }, table: Table::default() })
    }

    /// `vector` times a generator. The result has the algebra's length.
    pub fn shift(&mut self, variable: usize, vector: &Vec<R::Elem>) -> Vec<R::Elem> {
        self.table.shift(&self.space, &self.space.algebra.0.stairs, variable, vector)
    }

    /// Of multiplication by `r`.
    pub fn matrix(&mut self, r: &Element) -> Option<Matrix<R::Elem>> {
        let (ring, algebra) = (self.space.ring.clone(), self.space.algebra);
        let (stairs, first) = (&algebra.0.stairs, r.residues(&ring)?);
        let mut rows = vec![dense::padded(&ring, &first, algebra.degree())];
        let support = self.space.support(&first);
        for position in 1..algebra.degree() {
            // A short r needs only a few rows of the table; a long one is cheaper to shift along.
            let row = if support.len() <= algebra.variables() + 1 {
                let numbers = support.iter().map(|i| stairs.products(*i)[position] as usize);
                let forms: Vec<_> = numbers.map(|number| self.table.form(&self.space, stairs, number)).collect();
                self.space.combine(&first, &forms)
            } else {
                let step = stairs.basis_steps()[position - 1];
                self.shift(step.variable, &rows[step.from])
            };
            rows.push(row);
        }
        Some(Matrix::from_rows(&rows))
    }
}

/// An algebra modulo m as (Z/m)[t]/<T>, where t stands for a primitive element.
pub struct Univariate<R: Residues> {
    pub ring: Extension<R>,
    pub primitive: Element,
    /// Absent when the standard monomials are the powers of t.
    change: Option<Change<R::Elem>>,
}

struct Change<E> {
    /// Row i holds the coordinates of t^i.
    powers: Matrix<E>,
    solver: Solver<E>,
}

impl<R: Residues> Univariate<R> {
    /// `None` when a denominator is not a unit, or `primitive` does not generate the image.
    pub fn new(algebra: &Algebra, ring: &R, primitive: &Element) -> Option<Self> {
        let n = algebra.degree();
        let (next_power, change) = if let Some(basis) = algebra.power_basis() {
            (dense::padded(ring, &basis.tail.residues(ring)?, n), None)
        } else {
            let matrix = Image::new(algebra, ring)?.matrix(primitive)?;
            let mut rows = vec![dense::padded(ring, &[ring.one()], n)];
            (0..n).for_each(|i| rows.push(matrix.apply(ring, &rows[i])));
            let powers = Matrix::from_rows(&rows[..n]);
            let solver = powers.solver(ring)?;
            (solver.solve(ring, &rows[n]), Some(Change { powers, solver }))
        };
        let modulus = next_power.iter().map(|c| ring.neg(c)).chain([ring.one()]).collect();
        Some(Univariate { ring: Extension::new(ring, modulus), primitive: primitive.clone(), change })
    }

    /// From coordinates on the standard monomials.
    fn import_coordinates(&self, coordinates: Vec<R::Elem>) -> Dense<R> {
        let base = self.ring.base();
        match &self.change {
            Some(change) if coordinates.len() > 1 => dense::trimmed(base, change.solver.solve(base, &coordinates)),
            _ => dense::trimmed(base, coordinates),
        }
    }

    /// All the coordinates on the standard monomials.
    pub fn coordinates(&self, a: &[R::Elem]) -> Vec<R::Elem> {
        match &self.change {
            Some(change) => change.powers.apply(self.ring.base(), a),
            None => dense::padded(self.ring.base(), a, self.ring.rank()),
        }
    }

    /// `None` when the denominator is not a unit.
    pub fn import(&self, a: &Element) -> Option<Dense<R>> {
        Some(self.import_coordinates(a.residues(self.ring.base())?))
    }

    /// `None` when a denominator is not a unit or the degree drops.
    pub fn import_polynomial(&self, f: &[Element]) -> Option<Vec<Dense<R>>> {
        let image: Vec<_> = f.iter().map(|c| self.import(c)).collect::<Option<_>>()?;
        image.last().is_none_or(|lead| !lead.is_empty()).then_some(image)
    }

    /// The coordinates of each coefficient in turn, as [`Algebra::split`] reads them.
    pub fn flat_coordinates(&self, f: &[Dense<R>]) -> Vec<R::Elem> {
        f.iter().flat_map(|c| self.coordinates(c)).collect()
    }
}

impl Algebra {
    /// Bounds the cached images to about 64 MB.
    const MAX_CACHED_WORDS: usize = 1 << 23;

    /// Ever more general elements, which sooner or later generate the algebra if any does.
    pub fn primitive_candidates(&self) -> impl Iterator<Item = Element> {
        let (n, stairs) = (self.degree(), &self.0.stairs);
        let linear: Vec<usize> =
            stairs.variables.iter().filter_map(|v| stairs.position(&Monomial::power(*v, 1))).collect();
        // In a tower the smallest generator lies in a subfield.
        let is_generic = self.power_basis().is_some() || stairs.leads.len() > self.variables();
        let first = is_generic.then(|| self.basis_element(linear.first().copied().unwrap_or(0)));
        let mut random = seeded(1);
        let rest = (0..).map(move |attempt: u32| {
            let mut numerators = vec![BigInt::ZERO; n];
            // Over an infinite field some linear form generates, if anything does. Over a small one there are too few.
            let is_linear = attempt < 3 || (!self.is_finite() && attempt.is_multiple_of(2));
            let (everywhere, bound) = (Vec::from_iter(0..n), 2i64 << attempt.min(40));
            for position in if is_linear { &linear } else { &everywhere } {
                numerators[*position] = if attempt == 0 { BigInt::one() } else { random.within(-bound..=bound).into() };
            }
            self.element(Fractions::whole(numerators))
        });
        first.into_iter().chain(rest)
    }

    /// The image of an algebra over Q modulo a prime, if it is a product of fields there and a generator turns up.
    pub fn image(&self, zp: &Zp) -> Option<Arc<Univariate<Zp>>> {
        if let Some(known) = lock(&self.0.images).get(&zp.p()) {
            self.0.image_tally.reused(1);
            return known.clone();
        }
        let image = self.uncached_image(zp).map(Arc::new);
        let words = if self.power_basis().is_some() { 4 * self.degree() } else { 2 * self.degree().pow(2) };
        let mut images = lock(&self.0.images);
        if images.contains_key(&zp.p()) {
            self.0.image_tally.reused(1);
        } else {
            self.0.image_tally.computed();
            if images.len() * (words + 64) < Self::MAX_CACHED_WORDS {
                images.insert(zp.p(), image.clone());
            }
        }
        image
    }

    fn uncached_image(&self, zp: &Zp) -> Option<Univariate<Zp>> {
        Image::new(self, zp)?;
        // A field can be built to defeat any fixed candidates at every prime, so the last is drawn for this prime.
        let general = std::iter::once_with(|| {
            let mut random = seeded(zp.p());
            self.element(Fractions::whole((0..self.degree()).map(|_| random.below(zp.p()).into()).collect()))
        });
        let mut candidates = self.primitive_candidates().take(8).chain(general);
        let image = candidates.find_map(|candidate| Univariate::new(self, zp, &candidate))?;
        dense::is_squarefree(zp, image.ring.modulus()).then_some(image)
    }
}
