use num_bigint::BigInt;
use rand::RngExt;

use super::{Sparse, Term};
use crate::arith::{Fractions, Random, Ring, kernels, seeded};
use crate::field::{Element, Field};

type Polynomial = Sparse<Element>;

impl Polynomial {
    /// With `value` in place of `variable`, the plain way.
    pub fn substituted(&self, field: &Field, variable: usize, value: &Polynomial) -> Polynomial {
        let products = self.collected(variable).into_iter().map(|(power, c)| c.mul(field, &value.pow(field, power)));
        Sparse::from_terms(field, products.flat_map(Sparse::into_terms))
    }
}

fn fields() -> Vec<Field> {
    let root = |base: &Field, name, f: &[i64]| {
        base.with_root(name, &base.monic(&f.iter().map(|c| base.small(*c)).collect::<Vec<_>>()))
    };
    let (rationals, seven) = (Field::rationals(), Field::ground_of(7.into()));
    let gaussian = root(&rationals, "i", &[1, 0, 1]);
    let tower = root(&gaussian, "b", &[-2, 0, 0, 1]);
    vec![root(&rationals, "a", &[-1, 0, 2]), root(&seven, "a", &[1, 0, 1]), rationals, seven, gaussian, tower]
}

fn polynomial(field: &Field, variables: usize, degree: u32, terms: usize, random: &mut Random) -> Polynomial {
    let term = |_| {
        let numerators = (0..field.degree()).map(|_| BigInt::from(random.random_range(-9..10))).collect();
        let coefficient = field.element(Fractions { numerators, denominator: random.random_range(1..4).into() });
        Term { monomial: (0..variables).map(|_| random.random_range(0..=degree)).collect(), coefficient }
    };
    Sparse::from_terms(field, (0..terms).map(term))
}

fn plain_product(field: &Field, f: &Polynomial, g: &Polynomial) -> Polynomial {
    let product = |a: &Term<Element>, b: &Term<Element>| Term {
        monomial: a.monomial.mul(&b.monomial),
        coefficient: field.mul(&a.coefficient, &b.coefficient),
    };
    Sparse::from_terms(field, f.terms().iter().flat_map(|a| g.terms().iter().map(move |b| product(a, b))))
}

#[test]
fn products_agree_with_the_plain_one_and_divide_back() {
    let mut random = seeded(1);
    // Full, dense, sparse, and too wide to pack.
    for (variables, degree, terms) in [(1, 9, 20), (2, 5, 90), (4, 6, 12), (9, 1 << 20, 6)] {
        for field in fields() {
            let [f, g] = [(); 2].map(|()| polynomial(&field, variables, degree, terms, &mut random));
            let product = f.mul(&field, &g);
            assert_eq!(product, plain_product(&field, &f, &g));
            assert_eq!(product.exact_quo(&field, &g), Some(f));
            assert_eq!(product.add(&field, &Sparse::variable(&field, 0)).exact_quo(&field, &g), None);
        }
    }
}

#[test]
fn a_product_of_many_windows_is_in_order() {
    let (field, mut random) = (Field::ground_of(101.into()), seeded(2));
    let [f, g] = [(); 2].map(|()| polynomial(&field, 5, 6, 300, &mut random));
    assert_eq!(f.mul(&field, &g), plain_product(&field, &f, &g));
}

#[test]
fn a_remainder_is_reduced_and_adds_back() {
    let mut random = seeded(3);
    for field in fields() {
        let (f, g) = (polynomial(&field, 3, 5, 20, &mut random), polynomial(&field, 3, 2, 4, &mut random));
        let division = f.divide(&field, &g, |_, _| true).unwrap();
        assert_eq!(division.quotient.mul(&field, &g).add(&field, &division.remainder), f);
        assert!(division.remainder.terms().iter().all(|term| !g.terms()[0].monomial.divides(&term.monomial)));
        assert_eq!(f.divide(&field, &Sparse::zero(), |_, _| true), None);
    }
}

#[test]
fn powers_respect_evaluation() {
    let mut random = seeded(4);
    for (field, terms) in fields().into_iter().zip([3, 0, 4, 5, 1, 2]) {
        let (f, point) = (polynomial(&field, 3, 2, terms, &mut random), [2, -3, 5].map(|c| field.small(c)));
        let value = f.evaluate(&field, &point, Element::clone);
        assert_eq!(f.pow(&field, 13).evaluate(&field, &point, Element::clone), field.pow(&value, 13));
    }
}

#[test]
fn sums_of_words_do_not_overflow() {
    let field = Field::rationals();
    let linear = (0..3).fold(Sparse::constant(&field, field.one()), |f, v| f.add(&field, &Sparse::variable(&field, v)));
    for c in [3, 1 << 59, i64::MIN, i64::MAX] {
        let f = linear.pow(&field, 5).map(&field, |_| field.small(c));
        assert_eq!(f.mul(&field, &f), plain_product(&field, &f, &f));
    }
}

#[test]
fn polynomials_of_words_multiply_and_divide_as_any_others_do() {
    let mut random = seeded(5);
    let fields = [0u64, 2, 32003, (1 << 61) - 1].map(|p| Field::ground_of(p.into()));
    // Merged, on lanes, in an array, and in a table.
    for (variables, degree, terms, shift) in [(3, 4, 4, 20), (2, 12, 200, 2), (2, 12, 200, 28), (6, 9, 150, 20)] {
        for field in &fields {
            let whole = |_| polynomial(&fields[0], variables, degree, terms, &mut random);
            let [f, g] = [0, 1]
                .map(whole)
                .map(|f| f.map(field, |c| field.integer(&(&c.numerators()[0] << shift | BigInt::from(1)))));
            let (product, x) = (plain_product(field, &f, &g), Sparse::variable(field, 0));
            assert_eq!(f.mul(field, &g), product);
            assert_eq!(kernels::portably(|| f.mul(field, &g)), product);
            assert_eq!(Sparse::product(field, &[f.clone(), x.clone(), g.clone()]), plain_product(field, &product, &x));
            assert_eq!(Sparse::dot(field, &[[&f, &g], [&x, &f], [&g.neg(field), &f]]), plain_product(field, &x, &f));
            assert_eq!(product.short_quo(field, &g, f.terms().len() - 1), None);
            assert_eq!(product.add(field, &x).exact_quo(field, &g), None);
            assert_eq!(product.exact_quo(field, &g), Some(f));
        }
    }
}

#[test]
fn a_quotient_may_outgrow_the_words_of_its_dividend() {
    let field = Field::rationals();
    let less_one = |exponent| {
        Sparse::variable(&field, 0).pow(&field, exponent).sub(&field, &Sparse::constant(&field, field.one()))
    };
    let (f, g) = (less_one(16).pow(&field, 20), less_one(1).pow(&field, 20));
    let quotient = f.exact_quo(&field, &g).unwrap();
    assert!(quotient.terms().iter().any(|term| term.coefficient.bits() > 64));
    assert_eq!(quotient.mul(&field, &g), f);
}
