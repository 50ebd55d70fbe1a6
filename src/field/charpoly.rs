//! Multiplication by an element as a linear map: its matrix, characteristic and minimal polynomials, norm and trace.
//!
//! Over Q the polynomials are found modulo word-size primes until they settle, and then proved. Let c be the guess
//! and s its squarefree part. If c(r) = 0 exactly, every eigenvalue of r is a root of s; and modulo a prime that
//! keeps s squarefree, the multiplicities of those roots are the true ones. So c is right if it is right there.

use super::{Algebra, Element, Field, Image};
use crate::arith::{Fractions, Residues, Ring, Zmod, Zp, crt, primes};
use crate::linalg::{charpoly, charpoly_blocks};
use crate::poly::{Dense, Extension, dense};
use crate::work;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Characteristic,
    Minimal,
}

impl Algebra {
    /// Row i is `r` times basis element i.
    pub fn matrix(&self, r: &Element) -> Vec<Element> {
        let mut rows = vec![r.clone()];
        for step in self.0.stairs.basis_steps() {
            work::progress("building the matrix", rows.len(), Some(self.degree()));
            rows.push(self.shift(step.variable, &rows[step.from]));
        }
        rows
    }

    /// Monic, with coefficients in the ground field.
    pub fn charpoly(&self, r: &Element) -> Vec<Element> {
        self.note_use();
        if self.is_finite() {
            return self.finite_polynomial(r, Kind::Characteristic);
        }
        if let Some(functions) = self.functions() {
            return functions.engine.charpoly(self, r);
        }
        let rationals = Field::rationals();
        crt::recover(
            "computing a characteristic polynomial",
            |zp| Some(dense::reversed(&self.charpoly_modulo(r, zp)?)),
            |guess| {
                let guess = dense::reversed(&dense::padded(self, &rationals.split(&guess), self.degree() + 1));
                let repeated = rationals.gcd(&guess, &dense::derivative(self, &guess));
                let radical = rationals.exact_quo(&guess, &repeated)?;
                let agrees = primes::word_primes().find_map(|zp| {
                    let image = |f: &[Element]| rationals.join(f).residues(&zp);
                    dense::is_squarefree(&zp, &image(&radical)?).then_some(())?;
                    Some(image(&guess)? == self.charpoly_modulo(r, &zp)?)
                })?;
                let annihilates =
                    || self.annihilates(&radical, r) || (repeated.len() > 1 && self.annihilates(&guess, r));
                (agrees && annihilates()).then_some(guess)
            },
        )
    }

    /// Monic, with coefficients in the ground field.
    pub fn minpoly(&self, r: &Element) -> Vec<Element> {
        self.note_use();
        if self.is_finite() {
            return self.finite_polynomial(r, Kind::Minimal);
        }
        if let Some(functions) = self.functions() {
            return functions.engine.minpoly(self, r);
        }
        // Powers independent modulo a prime are independent, so an annihilator of that degree is minimal. An unlucky
        // prime lowers the degree: padding makes its image the longer one, which loses.
        let n = self.degree();
        crt::recover(
            "computing a minimal polynomial",
            |zp| {
                let minimal = dense::reversed(&self.polynomial_modulo(r, zp, Kind::Minimal)?);
                Some(dense::padded(zp, &minimal, 2 * n + 2 - minimal.len()))
            },
            |guess| {
                let length = 2 * n + 2 - guess.numerators.len();
                let guess = dense::reversed(&dense::padded(self, &Field::rationals().split(&guess), length));
                self.annihilates(&guess, r).then_some(guess)
            },
        )
    }

    pub fn norm(&self, r: &Element) -> Element {
        let constant = self.charpoly(r).swap_remove(0);
        if self.degree() % 2 == 1 { self.neg(&constant) } else { constant }
    }

    pub fn trace(&self, r: &Element) -> Element {
        self.note_use();
        let diagonal = self.matrix(r).into_iter().enumerate().filter_map(|(i, row)| match row.ratio() {
            Some(_) => self.coordinates(&row).into_iter().nth(i),
            None => self.ratio(&row.coordinate(i)),
        });
        diagonal.fold(self.zero(), |sum, entry| self.add(&sum, &entry))
    }

    fn annihilates(&self, f: &[Element], r: &Element) -> bool {
        // Integer coefficients keep the denominators of Horner's rule small.
        let whole = Field::rationals().join(f);
        let value = whole.numerators().iter().rev().enumerate().fold(self.zero(), |value, (step, c)| {
            work::progress("proving the polynomial", step, Some(f.len()));
            self.add(&self.mul(&value, r), &self.integer(c))
        });
        value.is_zero()
    }

    fn finite_polynomial(&self, r: &Element, kind: Kind) -> Vec<Element> {
        fn over<R: Residues>(algebra: &Algebra, ring: &R, r: &Element, kind: Kind) -> Vec<Element> {
            let f = algebra.polynomial_modulo(r, ring, kind).expect("a finite algebra has no denominators");
            f.iter().map(|c| algebra.element(Fractions::whole(vec![ring.lift(c)]))).collect()
        }
        match Zp::fitting(self.characteristic().magnitude()) {
            Some(zp) => over(self, &zp, r, kind),
            None => over(self, &Zmod::new(self.characteristic().clone()), r, kind),
        }
    }

    fn polynomial_modulo<R: Residues>(&self, r: &Element, ring: &R, kind: Kind) -> Option<Dense<R>> {
        let matrix = Image::new(self, ring)?.matrix(r)?;
        match kind {
            Kind::Characteristic => Some(charpoly(ring, &matrix)),
            Kind::Minimal => charpoly_blocks(ring, &matrix).next(),
        }
    }

    /// For an algebra over Q and a prime above its degree; `None` when the prime divides a denominator.
    pub fn charpoly_modulo(&self, r: &Element, zp: &Zp) -> Option<Vec<u64>> {
        let by_traces = || {
            let (base, modulus) = match &self.0.relative {
                Some(relative) => (&relative.base, relative.modulus.clone()),
                None => (self.power_basis().map(|_| self)?, dense::variable(self)),
            };
            let image = base.image(zp)?;
            let algebra = Extension::new(&image.ring, image.import_polynomial(&modulus)?);
            let r = base.split(r.fractions()).iter().map(|c| image.import(c)).collect::<Option<_>>()?;
            Some(dense::from_power_sums(zp, &traces_of_powers(&algebra, &algebra.reduce(r))))
        };
        by_traces().or_else(|| self.polynomial_modulo(r, zp, Kind::Characteristic))
    }
}

/// The traces down to GF(p) of r^0, …, r^D, by baby steps and giant steps (Shoup's power projection).
fn traces_of_powers(algebra: &Extension<Extension<Zp>>, r: &Vec<Vec<u64>>) -> Vec<u64> {
    let (field, zp) = (algebra.base(), algebra.base().base());
    let (d, n) = (algebra.rank(), field.rank());
    let outer_sums = dense::power_sums(field, algebra.modulus(), 2 * d - 1);
    let inner_sums = dense::power_sums(zp, field.modulus(), 2 * n - 1);
    let flat = |a: &[Vec<u64>]| -> Vec<u64> { a.iter().flat_map(|c| dense::padded(zp, c, n)).collect() };
    let (mut babies, mut stride) = (Vec::new(), algebra.one());
    for _ in 0..=(2 * d * n).isqrt() {
        babies.push(flat(&stride));
        stride = algebra.mul(&stride, r);
    }
    let (mut traces, mut giant) = (Vec::new(), algebra.one());
    while traces.len() <= d * n {
        // The linear form a -> trace(giant * a): two Hankel products.
        let relative =
            dense::mul_low(field, &dense::reversed(&dense::padded(field, &giant, d)), &outer_sums, 2 * d - 1);
        let form: Vec<u64> =
            relative[d - 1..].iter().flat_map(|c| (0..n).map(|i| zp.dot(c, &inner_sums[i..]))).collect();
        traces.extend(babies.iter().map(|baby| zp.dot(baby, &form)));
        giant = algebra.mul(&giant, &stride);
    }
    traces.truncate(d * n + 1);
    traces
}
