//! An algebra and a field as a [`Ring`]. A field differs in its faster inverse, and in what it tells sparse polynomials.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Algebra, Element, Field};
use crate::arith::{Fractions, Ring, integer};
use crate::poly::dense;

impl Algebra {
    fn add_signed(&self, a: &Element, b: &Element, subtract: bool) -> Element {
        if let Some(functions) = self.functions().filter(|_| a.ratio().or(b.ratio()).is_some()) {
            return functions.sum(a, b, subtract);
        }
        let denominator = Element::common_denominator([a, b]);
        let mut numerators = a.numerators_over(&denominator);
        numerators.resize(numerators.len().max(b.numerators().len()), BigInt::zero());
        for (sum, term) in numerators.iter_mut().zip(b.numerators_over(&denominator)) {
            if subtract { *sum -= term } else { *sum += term }
        }
        self.element(Fractions { numerators, denominator })
    }

    /// `a` times a fraction in lowest terms.
    fn scaled(&self, a: &Element, numerator: &BigInt, denominator: &BigInt) -> Element {
        let numerators = a.numerators().iter().map(|c| integer::product(c, numerator)).collect();
        let product = Fractions { numerators, denominator: integer::product(a.denominator(), denominator) };
        if self.is_modular() || a.denominator().is_one() {
            return self.element(product);
        }
        // Nothing cancels within either factor (Henrici).
        Element::cancelling(product, &(integer::gcd(numerator, a.denominator()) * denominator))
    }

    /// For an element of the ground field.
    pub(super) fn scalar_inverse(&self, a: &Element) -> Option<Element> {
        if let Some((functions, ratio)) = self.functions().zip(a.ratio()) {
            return Some(functions.inverse(ratio));
        }
        let denominator = a.numerators().first()?.clone();
        Some(self.element(Fractions { numerators: vec![a.denominator().clone()], denominator }))
    }
}

impl Ring for Algebra {
    type Elem = Element;

    fn zero(&self) -> Element {
        self.element(Fractions::whole(Vec::new()))
    }

    fn one(&self) -> Element {
        Element::basis_element(0)
    }

    fn integer(&self, n: &BigInt) -> Element {
        self.element(Fractions::whole(vec![n.clone()]))
    }

    fn is_zero(&self, a: &Element) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Element) -> bool {
        a.is_one()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        self.add_signed(a, b, false)
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.add_signed(a, b, true)
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        if self.has_parameters() && !(a.is_scalar() && b.is_scalar()) {
            return self.function_product(a, b);
        }
        let (scalar, vector) = if a.is_scalar() { (a, b) } else { (b, a) };
        match scalar.numerators() {
            [] => self.zero(),
            [n] if n.is_one() && scalar.denominator().is_one() => vector.clone(),
            [n] => self.scaled(vector, n, scalar.denominator()),
            _ => self.dot(std::slice::from_ref(a), std::slice::from_ref(b)),
        }
    }

    /// By the minimal polynomial, which also recognizes zero divisors. A [`Field`] has a faster way.
    fn inv(&self, a: &Element) -> Option<Element> {
        let minimal = self.minpoly(a);
        let scale = self.scalar_inverse(&self.neg(&minimal[0]))?;
        Some(self.mul(&dense::evaluate(self, &minimal[1..], a), &scale))
    }

    fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        self.sum_of_products(a, b)
    }

    fn convolve_low(&self, a: &[Element], b: &[Element], length: usize) -> Vec<Element> {
        self.polynomial_product(a, b, length)
    }
}

impl Ring for Field {
    type Elem = Element;

    fn zero(&self) -> Element {
        self.algebra().zero()
    }

    fn one(&self) -> Element {
        self.algebra().one()
    }

    fn integer(&self, n: &BigInt) -> Element {
        self.algebra().integer(n)
    }

    fn is_zero(&self, a: &Element) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Element) -> bool {
        a.is_one()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        self.algebra().add(a, b)
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.algebra().sub(a, b)
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.algebra().mul(a, b)
    }

    fn inv(&self, a: &Element) -> Option<Element> {
        self.divide_all(&[self.one()], a)?.pop()
    }

    fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        self.algebra().dot(a, b)
    }

    fn dot_pairs<'a>(&self, pairs: impl Iterator<Item = (&'a Element, &'a Element)> + Clone) -> Element {
        self.sum_of_pairs(pairs)
    }

    fn denominator<'a>(&self, elements: impl Iterator<Item = &'a Element>) -> Option<Element> {
        if self.has_parameters() {
            return None;
        }
        let common = Element::common_denominator(elements);
        (!common.is_one()).then(|| self.integer(&common))
    }

    fn to_word(&self, a: &Element) -> Option<i64> {
        let is_whole = a.is_scalar() && a.denominator().is_one();
        if is_whole { a.numerators().first()?.try_into().ok() } else { None }
    }

    fn word_characteristic(&self) -> Option<u64> {
        i64::try_from(self.characteristic()).ok().map(i64::unsigned_abs)
    }

    fn has_fast_convolution(&self) -> bool {
        self.needs_no_table()
    }

    fn convolve_low(&self, a: &[Element], b: &[Element], length: usize) -> Vec<Element> {
        self.algebra().convolve_low(a, b, length)
    }
}
