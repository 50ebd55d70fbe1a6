//! Division in a field, and gcds of polynomials in one variable over it.
//!
//! Over Q both are found modulo word-size primes and then checked exactly. Modulo a prime where the field stays a
//! product of fields, a gcd can only gain degree (Langemyr and McCallum; Encarnación), so a common divisor of the
//! degree seen there is the greatest.

use num_traits::One;

use super::{Element, Field, FiniteJob, Model};
use crate::arith::{FiniteField, Integers, Ring, Zp, crt};
use crate::poly::{Dense, dense};
use crate::work;

struct Inverse<'a>(&'a Element);

impl FiniteJob for Inverse<'_> {
    type Output = Option<Element>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Option<Element> {
        Some(model.export(&model.field.inv(&model.import(self.0))?))
    }
}

struct Gcd<'a>(&'a [Element], &'a [Element]);

impl FiniteJob for Gcd<'_> {
    type Output = Vec<Element>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Vec<Element> {
        model.export_all(&dense::gcd(&model.field, &model.import_all(self.0), &model.import_all(self.1)))
    }
}

/// What is computed from two polynomials modulo each prime.
#[derive(Clone, Copy)]
enum Operation {
    Gcd,
    Quotient,
}

impl Operation {
    fn of<R: Ring>(self, ring: &R, f: &[R::Elem], g: &[R::Elem]) -> Option<Dense<R>> {
        match self {
            Operation::Gcd => dense::try_gcd(ring, f, g),
            // A remainder modulo one prime refutes the division: the empty image says so, and wins.
            Operation::Quotient => Some(dense::exact_quo(ring, f, g).unwrap_or_default()),
        }
    }

    fn phase(self) -> &'static str {
        match self {
            Operation::Gcd => "computing a gcd",
            Operation::Quotient => "dividing",
        }
    }
}

/// `None` when the prime divides a denominator or the leading coefficient.
fn rational_image(zp: &Zp, f: &[Element]) -> Option<Vec<u64>> {
    let residue = |c: &Element| Some(c.residues(zp)?.pop().unwrap_or(0));
    f.iter().map(residue).collect::<Option<Vec<_>>>().filter(|image| image.last() != Some(&0))
}

impl Field {
    /// Guesses the result for two nonzero polynomials from its images, until `prove` accepts one.
    fn recover<T>(
        &self,
        operation: Operation,
        [f, g]: [&[Element]; 2],
        prove: impl Fn(Vec<Element>) -> Option<T>,
    ) -> T {
        let image = |zp: &Zp| {
            if self.degree() == 1 {
                return operation.of(zp, &rational_image(zp, f)?, &rational_image(zp, g)?);
            }
            let image = self.image(zp)?;
            let (f, g) = (image.import_polynomial(f)?, image.import_polynomial(g)?);
            Some(image.flat_coordinates(&operation.of(&image.ring, &f, &g)?))
        };
        crt::recover(operation.phase(), image, |guess| prove(self.split(&guess)))
    }

    /// Each of `numerators` over `divisor`; `None` if that is zero. The cost follows the size of the quotients,
    /// which is often far below that of the inverse.
    pub fn divide_all(&self, numerators: &[Element], divisor: &Element) -> Option<Vec<Element>> {
        let scaled = |inverse: Element| numerators.iter().map(|n| self.mul(n, &inverse)).collect();
        if self.is_over_rationals() && divisor.length() == 1 && numerators.iter().all(|n| n.denominator().is_one()) {
            let rows = numerators.iter().map(|n| dense::scale(&Integers, n.numerators(), divisor.denominator()));
            return Some(self.elements(rows.collect(), &divisor.numerators()[0]));
        }
        if divisor.length() <= 1 {
            return self.scalar_inverse(divisor).map(scaled);
        }
        if let Some(functions) = self.functions() {
            return Some(functions.engine.quotients(self, numerators, divisor));
        }
        if self.is_finite() {
            return self.run_finite(Inverse(divisor)).map(scaled);
        }
        Some(crt::recover(
            "dividing",
            |zp| {
                let image = self.image(zp)?;
                let inverse = image.ring.inv(&image.import(divisor)?)?;
                let quotients = numerators.iter().map(|n| Some(image.ring.mul(&image.import(n)?, &inverse)));
                Some(image.flat_coordinates(&quotients.collect::<Option<Vec<_>>>()?))
            },
            |guess| {
                let quotients = dense::padded(self, &self.split(&guess), numerators.len());
                let is_right = |i: usize| self.mul(&quotients[i], divisor) == numerators[i];
                let is_large = guess.numerators.len() >= 256;
                (!work::map_range(is_large, 0..numerators.len(), &is_right).contains(&false)).then_some(quotients)
            },
        ))
    }

    /// `f` over its leading coefficient; zero stays zero.
    pub fn monic(&self, f: &[Element]) -> Vec<Element> {
        f.last().and_then(|lead| self.divide_all(f, lead)).unwrap_or_default()
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, f: &[Element], g: &[Element]) -> Vec<Element> {
        if f.is_empty() || g.is_empty() {
            return self.monic(if f.is_empty() { g } else { f });
        }
        if let Some(functions) = self.functions() {
            return functions.engine.gcd(self, f, g);
        }
        if self.degree() > 1 && f.iter().chain(g).all(Element::is_scalar) {
            return self.ground().gcd(f, g);
        }
        if self.is_finite() {
            return self.run_finite_packed(Gcd(f, g));
        }
        self.recover(Operation::Gcd, [f, g], |divisor| {
            (divisor.len() == 1 || [f, g].iter().all(|h| self.exact_quo(h, &divisor).is_some())).then_some(divisor)
        })
    }

    /// `f / g` for a monic `g`, if it divides.
    pub fn exact_quo(&self, f: &[Element], g: &[Element]) -> Option<Vec<Element>> {
        if f.len() < g.len() {
            return f.is_empty().then(Vec::new);
        }
        // Short divisions are cheapest done directly; long ones would clear denominators again at every step.
        if g.len().min(f.len() - g.len()) <= 8 || !self.is_over_rationals() {
            return dense::exact_quo(self, f, g);
        }
        self.recover(Operation::Quotient, [f, g], |quotient| match quotient.is_empty() {
            true => Some(None),
            false => (dense::mul(self, &quotient, g) == f).then_some(Some(quotient)),
        })
    }
}
