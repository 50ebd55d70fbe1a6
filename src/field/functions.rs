//! Algebras over a field of rational functions: their products, and the exchange of parameters for variables.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::forms::Form;
use super::ratio::{Cleared, Parameters, Ratio};
use super::{Algebra, Element};
use crate::arith::{Fractions, Ring};
use crate::poly::{Monomial, Sparse, Term};
use crate::work;

type Polynomial = Sparse<Element>;

impl Algebra {
    /// The ground field, if it is one of rational functions.
    #[inline]
    pub fn functions(&self) -> Option<&Parameters> {
        self.0.parameters.as_ref()
    }

    #[inline]
    pub fn has_parameters(&self) -> bool {
        self.0.parameters.is_some()
    }

    pub fn parameter_count(&self) -> usize {
        self.functions().map_or(0, |functions| functions.count)
    }

    /// How many letters an element is written in: the generators, and after them the parameters.
    pub fn letters(&self) -> usize {
        self.variables() + self.parameter_count()
    }

    pub fn letter(&self, index: usize) -> Element {
        let Some((functions, parameter)) = self.functions().zip(index.checked_sub(self.variables())) else {
            return self.generator(index);
        };
        let numerators = vec![Sparse::variable(&functions.prime, parameter)];
        functions.coprime_element(Ratio { numerators, denominator: functions.one() })
    }

    fn expect_functions(&self) -> &Parameters {
        self.functions().expect("the algebra has parameters")
    }

    /// The combination of `forms` with these weights, over a denominator.
    pub(super) fn combination(
        &self,
        weights: &[Polynomial],
        forms: &[Form<Element>],
        denominator: &Polynomial,
    ) -> Element {
        let (functions, prime) = (self.expect_functions(), &self.expect_functions().prime);
        let vectors =
            forms.iter().filter_map(|form| if let Form::Vector(vector) = form { Some(&**vector) } else { None });
        let cleared = functions.cleared(&vectors.collect::<Vec<_>>());
        let (mut vectors, mut sums) = (cleared.numerators.iter(), vec![Vec::new(); self.degree()]);
        for (weight, form) in weights.iter().zip(forms) {
            work::poll();
            match form {
                Form::Standard(position) => {
                    sums[*position].extend(weight.mul(prime, &cleared.denominator).into_terms())
                }
                Form::Vector(_) => {
                    let vector = vectors.next().expect("each was cleared");
                    sums.iter_mut()
                        .zip(vector.iter())
                        .for_each(|(sum, f)| sum.extend(weight.mul(prime, f).into_terms()));
                }
            }
        }
        let denominator = denominator.mul(prime, &cleared.denominator);
        functions.element(Ratio { numerators: functions.totals(sums), denominator })
    }

    /// The sum of the products of some numerators, over a denominator.
    fn product_sum(&self, pairs: &mut dyn Iterator<Item = [&[Polynomial]; 2]>, denominator: &Polynomial) -> Element {
        let functions = self.expect_functions();
        let mut sums: FxHashMap<u32, Vec<Term<Element>>> = FxHashMap::default();
        for [a, b] in pairs {
            for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
                work::poll();
                for (y, number) in b.iter().zip(self.0.stairs.products(i)).filter(|(y, _)| !y.is_zero()) {
                    sums.entry(*number).or_default().extend(x.mul(&functions.prime, y).into_terms());
                }
            }
        }
        let forms = self.forms(sums.keys().map(|number| *number as usize));
        self.combination(&functions.totals(sums.into_values().collect()), &forms, denominator)
    }

    pub(super) fn function_product(&self, a: &Element, b: &Element) -> Element {
        match (a, b) {
            (one, other) | (other, one) if one.is_one() => other.clone(),
            (scalar, vector) | (vector, scalar) if scalar.length() <= 1 => {
                self.expect_functions().scaled(vector, scalar)
            }
            _ => self.function_dot(vec![(a, b)]),
        }
    }

    pub(super) fn function_dot(&self, mut pairs: Vec<(&Element, &Element)>) -> Element {
        let functions = self.expect_functions();
        pairs.retain(|(a, b)| !a.is_zero() && !b.is_zero());
        if let [(a, b)] = pairs[..]
            && a.length().min(b.length()) == 1
        {
            return self.function_product(a, b);
        }
        let (a, b): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        let (a, b) = (functions.cleared(&a), functions.cleared(&b));
        let mut pairs = a.numerators.iter().zip(&b.numerators).map(|(a, b)| [&a[..], &b[..]]);
        self.product_sum(&mut pairs, &a.denominator.mul(&functions.prime, &b.denominator))
    }

    pub(super) fn function_convolution(&self, a: &[Element], b: &[Element], length: usize) -> Vec<Element> {
        let functions = self.expect_functions();
        let [a, b] = [a, b].map(|side| functions.cleared(&side.iter().collect::<Vec<_>>()));
        let (denominator, a, b) = (a.denominator.mul(&functions.prime, &b.denominator), a.numerators, b.numerators);
        let coefficient = |k: usize| {
            let start = (k + 1).saturating_sub(b.len());
            let mut pairs = a[start..].iter().zip(b[..k + 1 - start].iter().rev()).map(|(a, b)| [&a[..], &b[..]]);
            self.product_sum(&mut pairs, &denominator)
        };
        (0..length).map(coefficient).collect()
    }

    /// Reads the first variables of `f` as the parameters after the first `kept`, which are all that its coefficients
    /// may hold.
    pub fn absorbed(&self, f: &Polynomial, kept: usize) -> Polynomial {
        let functions = self.expect_functions();
        let term = |(monomial, inner): (Monomial, Vec<Term<Element>>)| {
            let Cleared { numerators, denominator } =
                functions.cleared(&inner.iter().map(|term| &term.coefficient).collect::<Vec<_>>());
            let mut sums = vec![Vec::new(); numerators.iter().map(|vector| vector.len()).max().unwrap_or(0)];
            for (term, vector) in inner.iter().zip(&numerators) {
                let powers = term.monomial.renamed(|variable| variable + kept);
                let raised = |own: &Term<Element>| Term { monomial: own.monomial.mul(&powers), ..own.clone() };
                sums.iter_mut().zip(vector.iter()).for_each(|(sum, f)| sum.extend(f.terms().iter().map(raised)));
            }
            let coefficient = functions.coprime_element(Ratio { numerators: functions.totals(sums), denominator });
            Term { monomial, coefficient }
        };
        Sparse::from_terms(&functions.prime, by_later_variables(f, functions.count - kept).into_iter().map(term))
    }

    /// The inverse of [`Algebra::absorbed`], for `f` times its common denominator.
    pub fn released(&self, f: &Polynomial, kept: usize) -> Polynomial {
        let functions = self.expect_functions();
        let cleared = functions.cleared(&f.terms().iter().map(|term| &term.coefficient).collect::<Vec<_>>());
        let mut terms = Vec::new();
        for (term, vector) in f.terms().iter().zip(&cleared.numerators) {
            let outer = term.monomial.renamed(|variable| variable + functions.count - kept);
            let mut groups: BTreeMap<Monomial, Vec<Polynomial>> = BTreeMap::new();
            for (position, f) in vector.iter().enumerate() {
                for (powers, inner) in by_later_variables(f, kept) {
                    let numerators = groups.entry(powers).or_default();
                    numerators.resize(position, Sparse::zero());
                    numerators.push(Sparse::from_terms(&functions.prime, inner));
                }
            }
            terms.extend(groups.into_iter().map(|(powers, numerators)| Term {
                monomial: powers.mul(&outer),
                coefficient: functions.coprime_element(Ratio { numerators, denominator: functions.one() }),
            }));
        }
        Sparse::from_terms(&functions.prime, terms)
    }

    /// [`Algebra::unflatten`], where the parameters follow the generators.
    pub(super) fn unflatten_functions(&self, f: &[Term<BigInt>], denominator: &BigInt) -> Polynomial {
        let prime = &self.expect_functions().prime;
        let term = |term: &Term<BigInt>| Term {
            monomial: term.monomial.renamed(|variable| self.parameters_first(variable)),
            coefficient: prime
                .element(Fractions { numerators: vec![term.coefficient.clone()], denominator: denominator.clone() }),
        };
        self.gathered(&self.absorbed(&Sparse::from_terms(prime, f.iter().map(term)), 0))
    }

    /// Where a variable of [`Algebra::flatten`] stands once the parameters come before the generators.
    pub fn parameters_first(&self, variable: usize) -> usize {
        match variable {
            _ if variable < self.variables() => variable + self.parameter_count(),
            _ if variable < self.letters() => variable - self.variables(),
            _ => variable,
        }
    }

    /// Reads the first variables of `f` as the generators.
    pub fn gathered(&self, f: &Polynomial) -> Polynomial {
        if self.variables() == 0 {
            return f.clone();
        }
        let term =
            |(monomial, inner): (Monomial, Vec<Term<Element>>)| Term { monomial, coefficient: self.value(&inner) };
        Sparse::from_terms(self, by_later_variables(f, self.variables()).into_iter().map(term))
    }

    /// The value of a sum of terms in the generators.
    pub fn value(&self, terms: &[Term<Element>]) -> Element {
        let (powers, weights): (Vec<_>, Vec<_>) =
            terms.iter().map(|term| (self.monomial(&term.monomial), term.coefficient.clone())).unzip();
        self.dot(&weights, &powers)
    }

    /// An element as a polynomial in the generators, over the ground field.
    pub fn polynomial(&self, a: &Element) -> Polynomial {
        let term = |(coefficient, monomial): (Element, &Monomial)| Term { monomial: monomial.clone(), coefficient };
        Sparse::from_terms(self, self.coordinates(a).into_iter().zip(self.basis()).map(term))
    }

    /// The reduced Gröbner basis over the ground field, monic.
    pub fn equations(&self) -> Vec<Polynomial> {
        let equation = |(lead, tail): (&Monomial, &std::sync::Arc<Element>)| {
            let lead = Term { monomial: lead.clone(), coefficient: self.one() };
            Sparse::from_terms(self, self.polynomial(&self.neg(tail)).into_terms().into_iter().chain([lead]))
        };
        self.0.stairs.leads.iter().zip(&self.0.tails).map(equation).collect()
    }
}

/// The terms of `f` in its first `count` variables, for each monomial in the others, which are numbered from 0.
fn by_later_variables(f: &Polynomial, count: usize) -> BTreeMap<Monomial, Vec<Term<Element>>> {
    let mut groups: BTreeMap<Monomial, Vec<Term<Element>>> = BTreeMap::new();
    for Term { monomial, coefficient } in f.terms() {
        work::poll();
        let (first, later) = monomial.exponents().split_at(count.min(monomial.exponents().len()));
        let inner = Term { monomial: first.iter().copied().collect(), coefficient: coefficient.clone() };
        groups.entry(later.iter().copied().collect()).or_default().push(inner);
    }
    groups
}
