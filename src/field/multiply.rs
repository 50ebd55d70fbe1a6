//! Exact products in an algebra: multiply as polynomials over Z, then reduce once.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::forms::{Form, Space};
use super::power_basis::Product;
use super::{Algebra, Element, Parameters, Ratio};
use crate::arith::integer::ProductSum;
use crate::arith::{Fractions, Integers, Ring};
use crate::poly::{Monomial, Sparse, Term, dense};
use crate::work::{self, lock};

impl Space for Algebra {
    type Vector = Element;

    fn support(&self, vector: &Element) -> Vec<usize> {
        match vector.ratio() {
            Some(ratio) => (0..vector.length()).filter(|position| !ratio.numerators[*position].is_zero()).collect(),
            None => vector.support().map(|(position, _)| position).collect(),
        }
    }

    fn lead(&self, index: usize) -> Arc<Element> {
        self.0.tails[index].clone()
    }

    fn combine(&self, weights: &Element, forms: &[Form<Element>]) -> Element {
        if let Some(Ratio { numerators, denominator }) = weights.ratio() {
            let weights: Vec<_> = numerators.iter().filter(|f| !f.is_zero()).cloned().collect();
            return self.combination(&weights, forms, denominator);
        }
        self.weighted_sum(weights.support().map(|(_, n)| n), forms, weights.denominator())
    }
}

impl Algebra {
    /// The value of a monomial in the generators.
    pub fn monomial(&self, monomial: &Monomial) -> Element {
        self.reduce(&[Term { monomial: monomial.clone(), coefficient: BigInt::one() }], &BigInt::one())
    }

    /// The value of a sum of terms in the generators, over a denominator that is a unit.
    pub fn reduce(&self, terms: &[Term<BigInt>], denominator: &BigInt) -> Element {
        let (leads, last) = (&self.0.stairs.leads, &self.basis()[self.degree() - 1]);
        let highest = leads.iter().map(Monomial::degree).fold(last.degree(), u64::max);
        // About as far as products fill the table anyway.
        let reach = 2 * highest + 4;
        let form = |term: &Term<BigInt>| {
            if let Some(position) = self.0.stairs.position(&term.monomial) {
                Form::Standard(position)
            } else if term.monomial.degree() <= reach {
                self.forms([self.0.stairs.number(&term.monomial)]).swap_remove(0)
            } else {
                // The table would hold every power on the way.
                let power = |v: usize| self.pow(&self.generator(v), term.monomial.exponent(v).into());
                Form::Vector(Arc::new(term.monomial.variables().fold(self.one(), |all, v| self.mul(&all, &power(v)))))
            }
        };
        let forms: Vec<_> = terms.iter().map(form).collect();
        self.weighted_sum(terms.iter().map(|term| &term.coefficient), &forms, denominator)
    }

    pub(super) fn forms(&self, numbers: impl IntoIterator<Item = usize>) -> Vec<Form<Element>> {
        let mut table = lock(&self.0.table);
        let forms: Vec<_> = numbers.into_iter().map(|number| table.form(self, &self.0.stairs, number)).collect();
        self.0.table_tally.reused(forms.iter().filter(|form| matches!(form, Form::Vector(_))).count());
        forms
    }

    /// `a` times a generator.
    pub fn shift(&self, variable: usize, a: &Element) -> Element {
        let shifts = self.0.stairs.shifts(variable);
        self.combine(a, &self.forms(self.support(a).into_iter().map(|position| shifts[position])))
    }

    fn weighted_sum<'a>(
        &self,
        weights: impl Iterator<Item = &'a BigInt>,
        forms: &[Form<Element>],
        denominator: &BigInt,
    ) -> Element {
        if let Some(Parameters { prime, .. }) = self.functions() {
            let constant = |n: &BigInt| Sparse::constant(prime, prime.integer(n));
            return self.combination(&weights.map(constant).collect::<Vec<_>>(), forms, &constant(denominator));
        }
        let vectors =
            forms.iter().filter_map(|form| if let Form::Vector(vector) = form { Some(&**vector) } else { None });
        let common = Element::common_denominator(vectors);
        let length = |form: &Form<Element>| match form {
            Form::Standard(position) => position + 1,
            Form::Vector(vector) => vector.numerators().len(),
        };
        let mut sums = vec![ProductSum::default(); forms.iter().map(length).max().unwrap_or(0)];
        for (weight, form) in weights.zip(forms) {
            work::poll();
            match form {
                Form::Standard(position) => sums[*position].add(weight, &common),
                Form::Vector(vector) => {
                    let scaled = (*vector.denominator() != common).then(|| &common / vector.denominator() * weight);
                    let weight = scaled.as_ref().unwrap_or(weight);
                    sums.iter_mut().zip(vector.numerators()).for_each(|(sum, n)| sum.add(weight, n));
                }
            }
        }
        let numerators = sums.iter().map(ProductSum::total).collect();
        self.element(Fractions { numerators, denominator: common * denominator })
    }

    fn by_table<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Vec<BigInt>, &'a Vec<BigInt>)>,
        denominator: &BigInt,
    ) -> Element {
        let mut sums: FxHashMap<u32, ProductSum> = FxHashMap::default();
        for (a, b) in pairs {
            let (a, b) = if a.len() < b.len() { (a, b) } else { (b, a) };
            let support: Vec<_> = b.iter().enumerate().filter(|(_, y)| !y.is_zero()).collect();
            for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
                work::poll();
                let products = self.0.stairs.products(i);
                support.iter().for_each(|(j, y)| sums.entry(products[*j]).or_default().add(x, y));
            }
        }
        let totals = sums.iter().map(|(number, sum)| (*number as usize, sum.total()));
        let (numbers, weights): (Vec<_>, Vec<_>) = totals.filter(|(_, weight)| !weight.is_zero()).unzip();
        self.weighted_sum(weights.iter(), &self.forms(numbers), denominator)
    }

    pub(super) fn sum_of_products(&self, a: &[Element], b: &[Element]) -> Element {
        if self.has_parameters() {
            return self.function_dot(a.iter().zip(b).collect());
        }
        let length = a.len().min(b.len());
        if a[..length].iter().all(Element::is_scalar) {
            return self.linear_combination(&a[..length], &b[..length]);
        }
        let (a, b) = (Cleared::new(&a[..length]), Cleared::new(&b[..length]));
        let denominator = a.denominator * b.denominator;
        match self.direct(Product::Dot, &a.numerators, &b.numerators) {
            Some(mut sum) => self.element(Fractions { numerators: sum.swap_remove(0), denominator }),
            None => self.by_table(a.numerators.iter().zip(&b.numerators), &denominator),
        }
    }

    /// With weights from Q or GF(p), nothing needs reducing.
    fn linear_combination(&self, weights: &[Element], vectors: &[Element]) -> Element {
        let (scale, common) = (Element::common_denominator(weights), Element::common_denominator(vectors));
        let mut sums = vec![ProductSum::default(); vectors.iter().map(|v| v.numerators().len()).max().unwrap_or(0)];
        for (weight, vector) in weights.iter().zip(vectors) {
            work::poll();
            let Some(mut weight) = weight.numerators_over(&scale).pop() else { continue };
            if *vector.denominator() != common {
                weight *= &common / vector.denominator();
            }
            sums.iter_mut().zip(vector.numerators()).for_each(|(sum, n)| sum.add(&weight, n));
        }
        self.element(Fractions {
            numerators: sums.iter().map(ProductSum::total).collect(),
            denominator: scale * common,
        })
    }

    /// Like [`Algebra::sum_of_products`], and without copying factors that have no denominator.
    pub(super) fn sum_of_pairs<'a>(&self, pairs: impl Iterator<Item = (&'a Element, &'a Element)> + Clone) -> Element {
        work::poll();
        if self.has_parameters() {
            return self.function_dot(pairs.collect());
        }
        let (mut scalars, mut length) = (ProductSum::default(), 1);
        for (a, b) in pairs.clone() {
            if !a.denominator().is_one() || !b.denominator().is_one() {
                let (a, b): (Vec<_>, Vec<_>) = pairs.map(|(a, b)| (a.clone(), b.clone())).unzip();
                return self.sum_of_products(&a, &b);
            }
            match (a.numerators(), b.numerators()) {
                ([x], [y]) => scalars.add(x, y),
                (a, b) => length = length.max((a.len() + b.len()).saturating_sub(1)),
            }
        }
        if length == 1 {
            return self.element(Fractions::whole(vec![scalars.total()]));
        }
        let pairs = pairs.map(|(a, b)| (&a.fractions().numerators, &b.fractions().numerators));
        if !self.needs_no_table() {
            return self.by_table(pairs, &BigInt::one());
        }
        let mut sums = vec![ProductSum::default(); length];
        for (a, b) in pairs {
            a.iter().enumerate().for_each(|(i, x)| sums[i..].iter_mut().zip(b).for_each(|(sum, y)| sum.add(x, y)));
        }
        let mut sum = dense::map(&Integers, &sums, ProductSum::total);
        if sum.len() > self.degree() {
            let reduced = self.direct(Product::Dot, &[sum], &[vec![BigInt::one()]]);
            sum = reduced.expect("no table is needed").swap_remove(0);
        }
        self.element(Fractions::whole(sum))
    }

    pub(super) fn polynomial_product(&self, a: &[Element], b: &[Element], length: usize) -> Vec<Element> {
        if self.has_parameters() {
            return self.function_convolution(a, b, length);
        }
        let (a, b) = (Cleared::new(a), Cleared::new(b));
        let (denominator, a, b) = (a.denominator * b.denominator, a.numerators, b.numerators);
        if let Some(product) = self.direct(Product::Convolution(length), &a, &b) {
            return self.elements(product, &denominator);
        }
        let positions: Vec<usize> = (0..length).collect();
        work::map_if(self.degree() * a.len().min(b.len()) >= 128, &positions, |k| {
            let start = (k + 1).saturating_sub(b.len());
            self.by_table(a[start..].iter().zip(b[..k + 1 - start].iter().rev()), &denominator)
        })
    }
}

/// Elements over one denominator.
struct Cleared {
    numerators: Vec<Vec<BigInt>>,
    denominator: BigInt,
}

impl Cleared {
    fn new(elements: &[Element]) -> Cleared {
        let denominator = Element::common_denominator(elements);
        Cleared { numerators: elements.iter().map(|a| a.numerators_over(&denominator)).collect(), denominator }
    }
}
