use std::collections::BTreeMap;

use num_bigint::BigInt;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::{AbsoluteProof, NewField, Polynomial, absolute, monic, polygon};
use crate::arith::{Fractions, Random, Ring, primes, seeded};
use crate::factor::finite::defining_polynomial;
use crate::factor::{FactorError, Options, factor, gcd, squarefree};
use crate::field::{Element, Field};
use crate::poly::{Monomial, OrderKind, Sparse, Term};
use crate::tower::{Quotient, declare};

/// Terms as a coefficient and exponents.
fn polynomial(field: &Field, terms: &[(i64, &[u32])]) -> Polynomial {
    let term = |(c, e): &(i64, &[u32])| Term { monomial: e.iter().copied().collect(), coefficient: field.small(*c) };
    Sparse::from_terms(field, terms.iter().map(term))
}

fn root(base: &Field, equation: &[i64]) -> Field {
    base.with_root("", &base.monic(&equation.iter().map(|c| base.small(*c)).collect::<Vec<_>>()))
}

fn galois(p: impl Into<BigInt>, degree: usize) -> Field {
    let prime = Field::ground_of(p.into());
    if degree == 1 { prime } else { prime.with_root("", &defining_polynomial(&prime, degree)) }
}

fn number_fields() -> Vec<Field> {
    let q = Field::rationals();
    let generators = [
        polynomial(&q, &[(1, &[2]), (1, &[0, 1]), (-3, &[])]),
        polynomial(&q, &[(2, &[0, 2]), (1, &[1, 1]), (-1, &[1]), (1, &[])]),
    ];
    let names = ["a", "b"].map(String::from);
    let mixed = declare(&Quotient { base: &q, names: &names, generators: &generators, order: OrderKind::Grevlex }, 9);
    vec![root(&q, &[1, 0, 1]), root(&q, &[3, -1, 0, 2]), root(&root(&q, &[-2, 0, 1]), &[-3, 0, 1]), mixed.unwrap(), q]
}

fn finite_fields() -> Vec<Field> {
    let small = [(2, 1), (3, 1), (5, 1), (2, 2), (7, 2), (1009, 1), (32003, 1), (1009, 2), ((1u64 << 61) - 1, 1)];
    let four = galois(2, 2);
    let (tower, huge) = (four.with_root("", &defining_polynomial(&four, 2)), (BigInt::from(1) << 89u32) - 1u32);
    small
        .into_iter()
        .map(|(p, degree)| galois(p, degree))
        .chain([tower, galois(huge.clone(), 1), galois(huge, 2)])
        .collect()
}

fn fields() -> Vec<Field> {
    [number_fields(), finite_fields()].concat()
}

struct Planter<'a> {
    field: &'a Field,
    variables: usize,
    random: Random,
}

impl Planter<'_> {
    fn unit(&mut self) -> Element {
        loop {
            let numerators = (0..self.field.degree()).map(|_| self.random.random_range(-5..=5).into()).collect();
            let denominator = if self.field.is_finite() { 1 } else { self.random.random_range(1..3) };
            let unit = self.field.element(Fractions { numerators, denominator: denominator.into() });
            if !unit.is_zero() {
                return unit;
            }
        }
    }

    fn term(&mut self, x: u32, y: u32) -> Term<Element> {
        let rest = (2..self.variables).map(|_| self.random.random_range(0..4u32).saturating_sub(1));
        Term { monomial: [x, y].into_iter().chain(rest).collect(), coefficient: self.unit() }
    }

    /// Absolutely irreducible by Eisenstein's criterion at y, in x, and primitive as a coefficient is a monomial.
    /// In small characteristic it is often inseparable in x.
    fn irreducible(&mut self) -> Polynomial {
        let stride = [1, 1, 2, 3][self.random.random_range(0..4)];
        let degree = self.random.random_range(2..=if stride == 1 { 4 } else { 2 });
        let pure = |x, y, coefficient| Term { monomial: [x, y].into_iter().collect(), coefficient };
        let mut terms = vec![pure(degree * stride, 0, self.unit()), self.term(0, 1), self.term(stride, 1)];
        for _ in 0..self.random.random_range(0..5) {
            let (x, y) = (self.random.random_range(1..=degree), self.random.random_range(2..4));
            terms.push(self.term(if x == 1 { 0 } else { x * stride }, y));
        }
        let mut places: Vec<usize> = (0..self.variables).collect();
        places.shuffle(&mut self.random);
        Sparse::from_terms(self.field, terms).renamed(self.field, |v| places[v])
    }

    /// Eisenstein's at y like the last, with every term that allows up to this degree in the first `full` variables.
    /// Each of the others has one term, of a high degree.
    fn dense(&mut self, degree: u32, full: usize) -> Polynomial {
        let mut monomials = vec![Monomial::power(1, 1)];
        for variable in 0..full {
            let powers = |m: &Monomial| {
                (0..=degree - m.degree() as u32).map(|e| m.mul(&Monomial::power(variable, e))).collect::<Vec<_>>()
            };
            monomials = monomials.iter().flat_map(powers).collect();
        }
        monomials.extend((full..self.variables).map(|v| Monomial::power(v, degree - 1).with_exponent(1, 1)));
        monomials.push(Monomial::power(0, degree));
        let terms: Vec<_> = monomials.into_iter().map(|monomial| Term { monomial, coefficient: self.unit() }).collect();
        monic(self.field, &Sparse::from_terms(self.field, terms))
    }

    fn linear(&mut self) -> Polynomial {
        let variable = Sparse::variable(self.field, self.random.random_range(0..self.variables));
        let constant = if self.random.random() { self.unit() } else { self.field.zero() };
        variable.add(self.field, &Sparse::constant(self.field, constant))
    }

    /// Monic factors with their multiplicities.
    fn factors(&mut self) -> BTreeMap<Polynomial, usize> {
        let mut factors = BTreeMap::new();
        for i in 0..self.random.random_range(1..4) {
            let g = if self.random.random_ratio(1, 5) { self.linear() } else { self.irreducible() };
            *factors.entry(monic(self.field, &g)).or_default() +=
                if i == 0 { self.random.random_range(1..4) } else { 1 };
        }
        factors
    }
}

fn expand<'a>(field: &Field, factors: impl IntoIterator<Item = (&'a Polynomial, &'a usize)>) -> Polynomial {
    Sparse::product(field, &factors.into_iter().map(|(g, m)| g.pow(field, *m as u32)).collect::<Vec<_>>())
}

fn factors_of(field: &Field, f: &Polynomial) -> BTreeMap<Polynomial, usize> {
    let found = factor(field, f, &Options::default()).unwrap();
    assert_eq!(found.unit, f.terms()[0].coefficient);
    let (count, factors) = (found.factors.len(), found.factors.into_iter().map(|g| (g.polynomial, g.multiplicity)));
    let factors: BTreeMap<_, _> = factors.collect();
    assert_eq!(factors.len(), count);
    factors
}

fn for_each_planter(mut check: impl FnMut(&Field, &mut Planter)) {
    for field in &fields() {
        for seed in 0..6 {
            check(field, &mut Planter { field, variables: 2 + seed % 3, random: seeded(seed as u64) });
        }
    }
}

#[test]
fn planted_factors_come_back_with_their_multiplicities() {
    for_each_planter(|field, planter| {
        let planted = planter.factors();
        let f = expand(field, &planted).scale(field, &planter.unit());
        assert_eq!(factors_of(field, &f), planted, "over {field:?}");
        let parts = squarefree(field, &f).unwrap().parts;
        assert_eq!(expand(field, parts.iter().map(|part| (&part.polynomial, &part.multiplicity))), monic(field, &f));
        for part in parts {
            let members = planted.iter().filter(|(_, m)| **m == part.multiplicity).map(|(g, _)| (g, &1));
            assert_eq!(part.polynomial, expand(field, members), "over {field:?}");
        }
    });
}

#[test]
fn planted_gcds_are_the_greatest() {
    for_each_planter(|field, planter| {
        let [shared, mut a, mut b] = [planter.factors(), planter.factors(), planter.factors()];
        for (g, m) in shared.into_iter().take(2) {
            *a.entry(g.clone()).or_default() = m;
            *b.entry(g).or_default() = 1;
        }
        let common = a.iter().filter_map(|(g, m)| Some((g, m.min(b.get(g)?))));
        let f = expand(field, &a).scale(field, &planter.unit());
        assert_eq!(gcd(field, &f, &expand(field, &b)), expand(field, common), "over {field:?}");
        assert_eq!(gcd(field, &Sparse::zero(), &f), monic(field, &f));
    });
}

#[test]
fn dense_factors_and_gcds_come_back() {
    for field in &fields() {
        for (variables, degree) in [(3, 4), (4, 3)] {
            let mut planter = Planter { field, variables, random: seeded(degree.into()) };
            let [a, b, c] = [degree, degree - 1, degree].map(|degree| planter.dense(degree, variables));
            let f = a.mul(field, &b);
            assert_eq!(gcd(field, &f, &a.mul(field, &c)), a, "over {field:?}");
            assert_eq!(factors_of(field, &f), BTreeMap::from([(a, 1), (b, 1)]), "over {field:?}");
        }
    }
}

#[test]
fn a_sparse_divisor_of_dense_polynomials_is_finished_by_sparse_steps() {
    for field in &[Field::rationals(), galois(32003, 1), galois(2, 1)] {
        let mut planter = Planter { field, variables: 4, random: seeded(1) };
        let (sparse, [a, b]) = (planter.dense(6, 0), [7, 8].map(|degree| planter.dense(degree, 4)));
        assert_eq!(gcd(field, &sparse.mul(field, &a), &sparse.mul(field, &b)), sparse, "over {field:?}");
    }
}

/// The product of x ± √y₁ ± … ± √yₙ, all of whose images over a finite field split into quadratics.
fn swinnerton_dyer(field: &Field, n: usize) -> Polynomial {
    let x = Sparse::variable(field, 0);
    (1..=n).fold(x.clone(), |f, v| {
        let y = Sparse::variable(field, v);
        let norm = f.substituted(field, 0, &x.add(field, &y)).mul(field, &f.substituted(field, 0, &x.sub(field, &y)));
        norm.map_monomials(field, |monomial| monomial.with_exponent(v, monomial.exponent(v) / 2))
    })
}

#[test]
fn images_that_always_split_too_far_are_recombined() {
    for field in &[Field::rationals(), galois(3, 1), galois(32003, 1)] {
        let shift = |v: usize, c: i64| polynomial(field, &[(1, Monomial::power(v, 1).exponents()), (c, &[])]);
        let spatial = swinnerton_dyer(field, 3).substituted(field, 1, &shift(1, 1));
        let plane = spatial.substituted(field, 2, &shift(1, 2)).substituted(field, 3, &shift(1, 0));
        for f in [spatial, plane] {
            let planted = BTreeMap::from([(f.substituted(field, 0, &shift(0, 1)), 1), (f, 1)]);
            assert_eq!(factors_of(field, &expand(field, &planted)), planted, "over {field:?}");
        }
    }
}

#[test]
fn norms_are_irreducible_below_and_split_absolutely() {
    for (field, equation) in [(Field::rationals(), [-2, 0, 1]), (root(&Field::rationals(), &[1, 0, 1]), [-3, 0, 1])]
        .into_iter()
        .chain([(galois(3, 1), [1, 0, 1]), (galois(2, 1), [1, 1, 1]), (galois(32003, 1), [1, 0, 1])])
    {
        let large = root(&field, &equation);
        let (generator, new) = (large.generator(field.variables()), NewField { generator: "", max_degree: 100 });
        for seed in 0..4 {
            let mut planter = Planter { field: &field, variables: 2 + seed % 2, random: seeded(seed as u64) };
            let real = monic(&field, &planter.irreducible());
            let last = &real.terms()[real.terms().len() - 1];
            let twisted = |a: Element| real.add(&large, &Sparse::term(&large, last.monomial.clone(), a));
            let conjugate = large.sub(&large.small(-equation[1]), &generator);
            let norm = twisted(generator.clone()).mul(&large, &twisted(conjugate));
            let found = factor(&field, &norm.mul(&field, &real), &Options::default()).unwrap().factors;
            assert_eq!(found.iter().map(|g| &g.polynomial).collect::<Vec<_>>(), [&real, &norm]);
            let [whole, half] = [0, 1].map(|i| absolute(&field, &found[i], new).unwrap());
            assert_eq!((whole.field.degree(), &whole.polynomial), (field.degree(), &real));
            assert_eq!((half.field.degree(), half.polynomial.degree()), (large.degree(), real.degree()));
        }
    }
}

#[test]
fn a_sum_of_squares_needs_a_square_root_of_minus_one() {
    let (q, new) = (Field::rationals(), NewField { generator: "", max_degree: 2 });
    let split = |terms| absolute(&q, &factor(&q, &polynomial(&q, terms), &Options::default()).unwrap().factors[0], new);
    let found = split(&[(9, &[2]), (4, &[0, 2])]).unwrap();
    assert_eq!((found.field, found.proof), (root(&q, &[1, 0, 1]), AbsoluteProof::Linear));
    assert_eq!(split(&[(1, &[3]), (2, &[0, 3])]).unwrap_err(), FactorError::FieldTooLarge { degree: 3, limit: 2 });
}

#[test]
fn the_very_primes_in_use_may_be_bad() {
    let q = Field::rationals();
    let bad = Sparse::constant(&q, q.integer(&primes::word_primes().take(5).map(|zp| BigInt::from(zp.p())).product()));
    let g = polynomial(&q, &[(1, &[2, 2]), (1, &[1, 0, 2]), (3, &[1, 1]), (1, &[0, 1, 1]), (1, &[])]);
    let common = polynomial(&q, &[(1, &[1, 1, 2]), (2, &[2]), (1, &[0, 2]), (5, &[])]);
    let mut planter = Planter { field: &q, variables: 3, random: seeded(0) };
    let pairs = [(g, common), (planter.dense(4, 3), planter.dense(3, 3))];
    let terms = [polynomial(&q, &[(1, &[3, 3, 3])]), polynomial(&q, &[(1, &[1, 1, 1])])];
    for ((g, common), term) in pairs.iter().flat_map(|pair| terms.iter().map(move |term| (pair, term))) {
        let near = monic(&q, &g.add(&q, &term.mul(&q, &bad)));
        assert_eq!(gcd(&q, &g.mul(&q, common), &near.mul(&q, common)), monic(&q, common));
        assert_eq!(gcd(&q, &g.mul(&q, &near), &near.mul(&q, common)), near);
        let planted = BTreeMap::from([(g.clone(), 1), (near, 1)]);
        assert_eq!(factors_of(&q, &expand(&q, &planted)), planted);
    }
}

#[test]
fn huge_exponents_are_deflated_compressed_or_refused() {
    const N: u32 = 1_000_000;
    for field in &[Field::rationals(), galois(7, 1)] {
        let fermat = polynomial(field, &[(1, &[N]), (1, &[0, N]), (1, &[])]);
        let skew = polynomial(field, &[(1, &[N + 1, N, 1]), (1, &[N, N - 1]), (1, &[])]);
        let other = polynomial(field, &[(1, &[N + 1, N, 1]), (2, &[N, N - 1]), (3, &[])]);
        assert_eq!(factors_of(field, &fermat).len(), 1);
        assert_eq!(factors_of(field, &skew.mul(field, &other)).len(), 2);
        assert_eq!(gcd(field, &skew.mul(field, &other), &skew.pow(field, 2)), skew);
        let wide = fermat.mul(field, &polynomial(field, &[(1, &[1, 1]), (1, &[1]), (2, &[0, 1]), (1, &[])]));
        assert!(matches!(factor(field, &wide, &Options::default()), Err(FactorError::TooWide { .. })));
    }
}

#[test]
fn newton_polygons_prove_only_what_is_irreducible() {
    let (field, mut random) = (&galois(32003, 1), seeded(5));
    let mut sparse = |degree: u32| {
        let monomials =
            (0..3).map(|_| (0..2).map(|_| random.random_range(0..degree)).collect()).chain([Monomial::one()]);
        Sparse::from_terms(field, monomials.map(|monomial| Term { monomial, coefficient: field.one() }))
    };
    let proved = (0..200).filter(|_| polygon::indecomposable(&sparse(100_000)).is_some()).count();
    assert!(proved > 180, "{proved}");
    for degree in 10..400 {
        assert_eq!(polygon::indecomposable(&sparse(degree).mul(field, &sparse(30))), None);
    }
}

#[test]
fn binomials_in_skew_directions_are_found() {
    for field in &[Field::rationals(), galois(2, 2)] {
        let shapes: [[&[u32]; 2]; 3] = [[&[1130, 391], &[]], [&[600], &[0, 677]], [&[1730], &[0, 286]]];
        let [a, b, c] = shapes.map(|[high, low]| polynomial(field, &[(1, high), (3, low)]));
        let found = factors_of(field, &Sparse::product(field, &[a.clone(), b.clone(), c]));
        assert_eq!((found.len(), found[&a], found[&b]), (3, 1, 1));
    }
}

#[test]
fn hundreds_of_variables_are_split_off_together() {
    let q = Field::rationals();
    let linear = |count: usize, slope: i64| {
        let term = |v: usize| Term { monomial: Monomial::power(v, 1), coefficient: q.small(1 + slope * v as i64) };
        Sparse::from_terms(&q, (0..count).map(term))
    };
    let planted = BTreeMap::from([(linear(300, 0), 1), (linear(20, 1), 1)]);
    assert_eq!(factors_of(&q, &expand(&q, &planted)), planted);
}
