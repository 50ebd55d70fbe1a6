//! Products, powers and substitutions, each refused beforehand if its result could pass a limit.

use num_bigint::BigUint;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::arith::{Ring, integer};
use crate::field::{Element, Field};
use crate::poly::{Sparse, Term};
use crate::session::settings::{Settings, over_limit};
use crate::syntax::Result;
use crate::work;

type Terms = Sparse<Element>;

/// About what a term takes in memory, if its coefficient has this many numbers of this length.
pub fn term_bytes(numbers: f64, bits: f64) -> f64 {
    100.0 + numbers * (32.0 + bits / 8.0)
}

/// Upper estimates of a polynomial's measures.
struct Shape {
    terms: f64,
    degree: f64,
    /// In each variable.
    degrees: Vec<f64>,
    /// log2 of the sum of the numerators, or of the denominators.
    bits: f64,
    is_scalar: bool,
}

impl Shape {
    /// The parameters of the field count as its first variables.
    fn of(field: &Field, f: &Terms) -> Shape {
        if let Some(functions) = field.functions() {
            let mut terms = std::collections::BTreeMap::new();
            for Term { monomial, coefficient } in f.terms() {
                let (outer, ratio) =
                    (monomial.renamed(|variable| variable + functions.count), functions.view(coefficient));
                let parts =
                    ratio.numerators.iter().chain((!ratio.denominator.is_constant()).then_some(&ratio.denominator));
                terms.extend(
                    parts.flat_map(Sparse::terms).map(|own| (own.monomial.mul(&outer), own.coefficient.clone())),
                );
            }
            let whole = Sparse::from_terms(
                &functions.prime,
                terms.into_iter().map(|(monomial, coefficient)| Term { monomial, coefficient }),
            );
            return Shape {
                is_scalar: f.terms().iter().all(|term| term.coefficient.length() == 1),
                ..Shape::of(&functions.prime, &whole)
            };
        }
        let (mut degrees, mut height, mut numbers) = (Vec::new(), 0f64, 0);
        for Term { monomial, coefficient } in f.terms() {
            degrees.resize(degrees.len().max(monomial.exponents().len()), 0f64);
            degrees.iter_mut().zip(monomial.exponents()).for_each(|(most, &e)| *most = most.max(e.into()));
            height = height.max(bits(coefficient));
            numbers += coefficient.support().count();
        }
        let is_scalar = f.terms().iter().all(|term| term.coefficient.is_scalar());
        let bits = height + (numbers.max(1) as f64).log2();
        Shape { terms: f.terms().len() as f64, degree: f.degree() as f64, degrees, bits, is_scalar }
    }

    fn times(&self, other: &Shape) -> Shape {
        let degree_in = |shape: &Shape, i| shape.degrees.get(i).copied().unwrap_or(0.0);
        Shape {
            terms: self.terms * other.terms,
            degree: self.degree + other.degree,
            degrees: (0..self.degrees.len().max(other.degrees.len()))
                .map(|i| degree_in(self, i) + degree_in(other, i))
                .collect(),
            bits: self.bits + other.bits,
            is_scalar: self.is_scalar && other.is_scalar,
        }
    }

    fn power(&self, exponent: f64) -> Shape {
        Shape {
            terms: monomials(exponent, self.terms - 1.0),
            degree: self.degree * exponent,
            degrees: self.degrees.iter().map(|degree| degree * exponent).collect(),
            bits: self.bits * exponent,
            is_scalar: self.is_scalar,
        }
    }
}

/// How many monomials there are of at most this degree in this many variables.
fn monomials(degree: f64, variables: f64) -> f64 {
    let (few, many) = (degree.min(variables), degree.max(variables));
    // A thousand factors above 2 are past every limit.
    (1..=few.min(1000.0) as u32).map(|i| (many + f64::from(i)) / f64::from(i)).product()
}

fn bits(element: &Element) -> f64 {
    element.numerators().iter().map(integer::log2).fold(integer::log2(element.denominator()), f64::max)
}

/// Arithmetic in one field, within the limits.
pub struct Bounded<'a> {
    pub field: &'a Field,
    pub settings: Settings,
}

impl Bounded<'_> {
    fn allow(&self, shape: &Shape) -> Result<()> {
        self.settings.allow_degree(shape.degree)?;
        let bits = if self.field.is_modular() { self.field.characteristic().bits() as f64 } else { shape.bits };
        self.settings.allow_bits(bits)?;
        let occurring = shape.degrees.iter().filter(|&&degree| degree > 0.0);
        let in_box: f64 = occurring.clone().map(|degree| degree + 1.0).product();
        let terms = shape.terms.min(in_box).min(monomials(shape.degree, occurring.count() as f64));
        let numbers = if shape.is_scalar { 1.0 } else { self.field.degree() as f64 };
        self.settings.allow_size(terms * term_bytes(numbers, bits))
    }

    pub fn mul(&self, f: &Terms, g: &Terms) -> Result<Terms> {
        self.allow(&Shape::of(self.field, f).times(&Shape::of(self.field, g)))?;
        Ok(f.mul(self.field, g))
    }

    /// The whole product is judged first, so that a hopeless one is refused before any work. In several variables
    /// like terms are too hard to foresee, so only factors that bring a new variable count then, and each step later.
    pub fn product(&self, factors: Vec<Terms>) -> Result<Terms> {
        let mut seen = std::collections::BTreeSet::new();
        let is_new: Vec<bool> =
            factors.iter().map(|f| f.variables().into_iter().filter(|v| seen.insert(*v)).count() > 0).collect();
        let is_univariate = seen.len() <= 1;
        if factors.len() > 1 {
            let shape = |(f, is_new)| {
                if is_new || is_univariate {
                    Shape::of(self.field, f)
                } else {
                    Shape { terms: 1.0, ..Shape::of(self.field, f) }
                }
            };
            let whole = factors.iter().zip(is_new).map(shape).reduce(|all, next| all.times(&next));
            whole.map_or(Ok(()), |shape| self.allow(&shape))?;
        }
        let one = || Sparse::constant(self.field, self.field.one());
        if is_univariate {
            return Ok(in_pairs(factors, |f, g| f.mul(self.field, &g)).unwrap_or_else(one));
        }
        // A small factor at a time is far cheaper than two large halves.
        let mut factors = factors.into_iter();
        let first = factors.next().unwrap_or_else(one);
        factors.try_fold(first, |f, g| if g.terms().len() > 1 { self.mul(&f, &g) } else { Ok(f.mul(self.field, &g)) })
    }

    /// With the terms in lexicographic order. A quotient can be vastly larger than what was divided, as for y^1000000
    /// by y - 2, so it is measured as it grows.
    pub fn divide(&self, f: &Terms, g: &Terms) -> Result<[Terms; 2]> {
        let mut bytes = 0.0;
        let division = f.divide(self.field, g, |_, coefficient| {
            bytes += term_bytes(coefficient.size() as f64, coefficient.bits() as f64);
            bytes <= self.settings.size as f64
        });
        let division = division.ok_or_else(|| over_limit("the quotient is too large", "size", self.settings.size))?;
        Ok([division.quotient, division.remainder])
    }

    /// `None` if there is a remainder.
    pub fn exact_quotient(&self, f: &Terms, g: &Terms) -> Result<Option<Terms>> {
        if !f.is_zero() && !g.degrees().divides(&f.degrees()) {
            return Ok(None);
        }
        self.divide(f, g).map(|[quotient, remainder]| remainder.is_zero().then_some(quotient))
    }

    pub fn sum(&self, terms: impl IntoIterator<Item = Terms>) -> Terms {
        Sparse::from_terms(self.field, terms.into_iter().flat_map(Sparse::into_terms))
    }

    pub fn pow(&self, f: &Terms, exponent: &BigUint) -> Result<Terms> {
        let (field, size) = (self.field, exponent.to_f64().unwrap_or(f64::INFINITY));
        match f.terms() {
            _ if exponent.is_zero() => Ok(Sparse::constant(field, field.one())),
            [] => Ok(Sparse::zero()),
            [Term { monomial, coefficient }] => {
                self.settings.allow_degree(if monomial.is_one() { 0.0 } else { monomial.degree() as f64 * size })?;
                let monomial = monomial.exponents().iter().map(|e| e * size as u32).collect();
                Ok(Sparse::term(field, monomial, self.element_power(coefficient, exponent)?))
            }
            terms => {
                self.allow(&Shape::of(field, f).power(size))?;
                // The outer terms show how fast the generators grow.
                for term in [&terms[0], &terms[terms.len() - 1]] {
                    self.element_power(&term.coefficient, exponent)?;
                }
                Ok(f.pow(field, size as u32))
            }
        }
    }

    /// A root of unity stays small however large the exponent, so in a number field the growth is
    /// watched, and extrapolated once it is unmistakable.
    fn element_power(&self, base: &Element, exponent: &BigUint) -> Result<Element> {
        let (field, size) = (self.field, exponent.to_f64().unwrap_or(f64::INFINITY));
        if field.is_finite() || field.is_modular() && base.is_scalar() {
            return Ok(field.pow_big(base, exponent));
        }
        if field.has_parameters() && !base.is_scalar() {
            return self.function_power(base, exponent);
        }
        if base.is_scalar() && base.numerators().iter().all(|n| n.abs().is_one()) && base.denominator().is_one() {
            return Ok(if exponent.bit(0) { base.clone() } else { field.one() });
        }
        let unmistakable = if base.is_scalar() { 0.0 } else { 8.0 * (bits(base) + field.height() as f64) + 256.0 };
        let (mut power, mut reached) = (base.clone(), 1.0);
        for bit in (0..exponent.bits() - 1).rev() {
            work::poll();
            let before = bits(&power);
            self.settings.allow_bits(if base.is_scalar() { before * size / reached } else { 2.0 * before })?;
            (power, reached) = (field.mul(&power, &power), 2.0 * reached);
            if before > unmistakable && bits(&power) > 1.5 * before {
                self.settings.allow_bits((bits(&power) - before) * 2.0 * size / reached)?;
            }
            if exponent.bit(bit) {
                (power, reached) = (field.mul(&power, base), reached + 1.0);
            }
        }
        Ok(power)
    }

    /// The same with parameters, where it is the degrees that grow.
    fn function_power(&self, base: &Element, exponent: &BigUint) -> Result<Element> {
        const UNMISTAKABLE_DEGREE: f64 = 32.0;
        let (field, size) = (self.field, exponent.to_f64().unwrap_or(f64::INFINITY));
        let (mut power, mut reached) = (base.clone(), 1.0);
        for bit in (0..exponent.bits() - 1).rev() {
            work::poll();
            let shape = Shape::of(field, &Sparse::constant(field, power.clone()));
            let is_steady =
                base.length() == 1 || shape.degree > UNMISTAKABLE_DEGREE || shape.bits > 4096.0 && !field.is_modular();
            self.allow(&shape.power(if is_steady { (size / reached).ceil() } else { 2.0 }))?;
            (power, reached) = (field.mul(&power, &power), 2.0 * reached);
            if exponent.bit(bit) {
                (power, reached) = (field.mul(&power, base), reached + 1.0);
            }
        }
        Ok(power)
    }

    /// `f` with variable i replaced by `images[i]`.
    pub fn compose(&self, f: &Terms, images: &[Terms]) -> Result<Terms> {
        for (variable, image) in images.iter().enumerate().filter(|(_, image)| image.terms().len() > 1) {
            self.allow(&Shape::of(self.field, image).power(f.degree_in(variable).into()))?;
        }
        self.horner(f.terms(), 0, images)
    }

    /// For terms that agree in the variables before `variable`. Splitting the powers in halves
    /// keeps a long polynomial from costing the square of its length.
    fn horner(&self, terms: &[Term<Element>], variable: usize, images: &[Terms]) -> Result<Terms> {
        let Some(image) = images.get(variable) else {
            return Ok(terms
                .first()
                .map_or(Sparse::zero(), |term| Sparse::constant(self.field, term.coefficient.clone())));
        };
        let groups = terms.chunk_by(|a, b| a.monomial.exponent(variable) == b.monomial.exponent(variable));
        let evaluated =
            groups.map(|group| Ok((group[0].monomial.exponent(variable), self.horner(group, variable + 1, images)?)));
        let mut powers = std::collections::BTreeMap::new();
        let mut shifted = |f: &Terms, by: u32| match powers.entry(by) {
            std::collections::btree_map::Entry::Occupied(power) => self.mul(f, power.get()),
            std::collections::btree_map::Entry::Vacant(slot) => self.mul(f, slot.insert(self.pow(image, &by.into())?)),
        };
        let merge = |high: Result<(u32, Terms)>, low: Result<(u32, Terms)>| {
            let ((above, high), (below, low)) = (high?, low?);
            Ok((below, shifted(&high, above - below)?.add(self.field, &low)))
        };
        let merged =
            if image.variables().len() <= 1 { in_pairs(evaluated.collect(), merge) } else { evaluated.reduce(merge) };
        match merged.transpose()? {
            Some((0, value)) => Ok(value),
            Some((lowest, value)) => shifted(&value, lowest),
            None => Ok(Sparse::zero()),
        }
    }
}

/// Combines neighbours until one is left, so that the operands stay of like size.
pub fn in_pairs<T>(mut items: Vec<T>, mut combine: impl FnMut(T, T) -> T) -> Option<T> {
    while items.len() > 1 {
        let mut rest = items.into_iter();
        let pair = || {
            work::poll();
            let first = rest.next()?;
            Some(match rest.next() {
                Some(second) => combine(first, second),
                None => first,
            })
        };
        items = std::iter::from_fn(pair).collect();
    }
    items.pop()
}
