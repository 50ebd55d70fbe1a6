//! The characteristic-polynomial method of Sun and Wang.
//!
//! For a squarefree f, A = K[y]/<f> is a product of fields, one for each irreducible factor of f, and each of them
//! gives the characteristic polynomial p of an element r of A a power of one irreducible polynomial. So if
//! p = q1^m1 ⋯ qs^ms over the ground field, f is the product of the gcd(f, qi(r)), and those with mi = 1 are
//! irreducible. The others go round again with another r.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{
    Factor, FactorError, Factorization, Irreducible, Options, Proof, Route, Squarefree, parameters, products,
    univariate,
};
use crate::arith::{FiniteField, Fractions, Random, Ring, crt, primes, seeded};
use crate::field::{Algebra, Element, Field, FiniteJob, Model};
use crate::poly::{Composer, Dense, Extension, dense};
use crate::work;

type Polynomial = Vec<Element>;

/// Every step of the method on one polynomial.
#[derive(Clone)]
pub struct Explanation {
    pub squarefree: Squarefree<Polynomial>,
    pub rounds: Vec<Round>,
    pub result: Factorization<Polynomial>,
}

#[derive(Clone)]
pub struct Round {
    /// The monic squarefree f being split.
    pub polynomial: Polynomial,
    /// K[y]/<f>, whose last variable is y.
    pub algebra: Algebra,
    /// r as a polynomial over K, reduced modulo f. `Algebra::join` on K makes it an element of `algebra`.
    pub map: Polynomial,
    /// Whether the user chose r.
    pub is_given: bool,
    /// Over the ground field.
    pub charpoly: Polynomial,
    pub splits: Vec<Split>,
}

/// One irreducible factor q of the characteristic polynomial, and what it gives.
#[derive(Clone)]
pub struct Split {
    pub factor: Polynomial,
    pub multiplicity: usize,
    /// gcd(f, q(r)).
    pub gcd: Polynomial,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Irreducible, because q occurs once.
    Simple,
    /// Irreducible, though q is repeated.
    Linear,
    /// Irreducible, though inseparability repeats q.
    Inseparable,
    /// Needs another round.
    Repeat,
}

pub fn explain(field: &Field, f: &[Element], options: &Options) -> Result<Explanation, FactorError> {
    let squarefree = univariate::squarefree(field, f)?;
    let mut run = Run { field, given: options.using.iter(), random: seeded(options.seed), rounds: Vec::new() };
    let result = univariate::assemble(field, &squarefree, |part, routes| {
        routes.insert(Route::Charpoly);
        run.split(part)
    });
    Ok(Explanation { squarefree, rounds: run.rounds, result })
}

/// The irreducible factors of a monic squarefree polynomial.
pub fn factor_squarefree(field: &Field, f: &[Element]) -> Vec<Irreducible> {
    Run { field, given: [].iter(), random: seeded(0), rounds: Vec::new() }.split(f)
}

struct Run<'a> {
    field: &'a Field,
    given: std::slice::Iter<'a, Polynomial>,
    random: Random,
    rounds: Vec<Round>,
}

impl Run<'_> {
    fn split(&mut self, f: &[Element]) -> Vec<Irreducible> {
        let mut found = Vec::new();
        // Each polynomial waits with the number of rounds that have failed to split it.
        let mut pending = std::collections::VecDeque::from([(f.to_vec(), 0)]);
        while let Some((f, failures)) = pending.pop_front() {
            let round = self.round(f, failures);
            for Split { factor, gcd, verdict, .. } in &round.splits {
                let proof = Proof::Charpoly { degree: dense::degree(factor) };
                match verdict {
                    Verdict::Simple | Verdict::Linear => found.push(Irreducible { polynomial: gcd.clone(), proof }),
                    Verdict::Inseparable => found.extend(
                        parameters::inseparable_proof(self.field, gcd)
                            .map(|proof| Irreducible { polynomial: gcd.clone(), proof }),
                    ),
                    Verdict::Repeat => {
                        pending.push_back((gcd.clone(), failures + usize::from(round.splits.len() == 1)))
                    }
                }
            }
            self.rounds.push(round);
        }
        found
    }

    fn round(&mut self, f: Polynomial, failures: usize) -> Round {
        let (field, algebra) = (self.field, self.field.extended(&f));
        let given = self.given.next().map(|r| dense::rem(field, r, &f));
        let is_given = given.is_some();
        let map = given.unwrap_or_else(|| self.choose_map(&algebra, dense::degree(&f), failures));
        let charpoly = algebra.charpoly(&field.join(&map));
        let factors = univariate::factors(field.ground(), &charpoly);
        let gcds = match factors.len() {
            1 => vec![f.clone()],
            _ if field.has_parameters() => {
                let value = |q: &[Element]| field.cut(&dense::evaluate(&algebra, q, &field.join(&map)));
                factors.iter().map(|q| field.gcd(&value(&q.polynomial), &f)).collect()
            }
            _ if field.is_finite() => field.run_finite(FiniteGcds { f: &f, map: &map, factors: &factors }),
            _ => rational_gcds(field, &f, &map, &factors),
        };
        let split = |(Factor { polynomial, multiplicity, .. }, gcd): (Factor<Polynomial>, Polynomial)| {
            let verdict = match (multiplicity, gcd.len()) {
                (1, _) => Verdict::Simple,
                (_, 2) => Verdict::Linear,
                _ if parameters::inseparable_proof(field, &gcd).is_some() => Verdict::Inseparable,
                _ => Verdict::Repeat,
            };
            Split { factor: polynomial, multiplicity, gcd, verdict }
        };
        Round {
            polynomial: f,
            algebra,
            map,
            is_given,
            charpoly,
            splits: factors.into_iter().zip(gcds).map(split).collect(),
        }
    }

    /// Over Q, a small r whose characteristic polynomial is squarefree modulo a prime, and so squarefree.
    fn choose_map(&mut self, algebra: &Algebra, degree: usize, failures: usize) -> Polynomial {
        if self.field.has_parameters() {
            return vec![parameters::random_shift(self.field, failures, &mut self.random), self.field.one()];
        }
        if self.field.is_finite() {
            // No linear map may separate the points over a small field.
            if failures == 0 {
                return self.linear_map(3);
            }
            let field = self.field;
            let mut maps =
                std::iter::repeat_with(|| dense::trimmed(field, (0..degree).map(|_| self.any_element()).collect()));
            return maps.find(|map| map.len() > 1).expect("most elements are not constant");
        }
        let field = self.field;
        let mut primes = primes::word_primes();
        let mut zp = primes.next();
        for attempt in 0.. {
            let map = self.linear_map(2 + attempt * attempt / 4);
            let image = zp.and_then(|zp| Some((zp, algebra.charpoly_modulo(&field.join(&map), &zp)?)));
            if image.as_ref().is_some_and(|(zp, image)| dense::is_squarefree(zp, image)) {
                return map;
            }
            // The prime may be the culprit.
            if image.is_none() || attempt % 4 == 3 {
                zp = primes.next();
            }
        }
        unreachable!("a large enough grid holds a separating map")
    }

    /// y plus a combination of the generators that are standard monomials.
    fn linear_map(&mut self, bound: i64) -> Polynomial {
        let field = self.field;
        let weight = |monomial: &crate::poly::Monomial| match monomial.degree() {
            1 => self.random.within(-bound..=bound).into(),
            _ => BigInt::ZERO,
        };
        vec![field.element(Fractions::whole(field.basis().iter().map(weight).collect())), field.one()]
    }

    fn any_element(&mut self) -> Element {
        let bound = self.field.characteristic().to_u64().unwrap_or(u64::MAX);
        let coordinates = (0..self.field.degree()).map(|_| self.random.below(bound).into()).collect();
        self.field.element(Fractions::whole(coordinates))
    }
}

/// gcd(f, q(r)) for each q; `None` if Euclid's algorithm meets a zero divisor.
fn gcds_over<R: Ring>(ring: &R, f: Dense<R>, map: Dense<R>, factors: &[Dense<R>]) -> Option<Vec<Dense<R>>> {
    let algebra = Extension::new(ring, f);
    let length: usize = factors.iter().map(Vec::len).sum();
    let composer = Composer::with_powers(&algebra, &algebra.reduce(map), length.isqrt());
    factors.iter().map(|q| dense::try_gcd(ring, algebra.modulus(), &composer.apply(&algebra, q))).collect()
}

struct FiniteGcds<'a> {
    f: &'a [Element],
    map: &'a [Element],
    factors: &'a [Factor<Polynomial>],
}

impl FiniteJob for FiniteGcds<'_> {
    type Output = Vec<Polynomial>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Vec<Polynomial> {
        let factors: Vec<_> = self.factors.iter().map(|q| model.import_all(&q.polynomial)).collect();
        let gcds = gcds_over(&model.field, model.import_all(self.f), model.import_all(self.map), &factors);
        gcds.expect("a field has no zero divisors").iter().map(|gcd| model.export_all(gcd)).collect()
    }
}

/// The true gcds have known degrees, which sum to that of f. A prime that shows these degrees keeps the q(r) coprime
/// modulo f, so exact factors of f that agree with the gcds there are the gcds.
fn rational_gcds(field: &Field, f: &[Element], map: &[Element], factors: &[Factor<Polynomial>]) -> Vec<Polynomial> {
    let lengths: Vec<usize> =
        factors.iter().map(|q| dense::degree(&q.polynomial) * q.multiplicity / field.degree() + 1).collect();
    let modular = |zp: &crate::arith::Zp| {
        let image = field.image(zp)?;
        let factors: Vec<_> = factors.iter().map(|q| image.import_polynomial(&q.polynomial)).collect::<Option<_>>()?;
        let map = map.iter().map(|c| image.import(c)).collect::<Option<_>>()?;
        let gcds = gcds_over(&image.ring, image.import_polynomial(f)?, map, &factors)?;
        gcds.iter().map(Vec::len).eq(lengths.iter().copied()).then(|| image.flat_coordinates(&gcds.concat()))
    };
    crt::recover("taking gcds", modular, |guess| {
        let agrees = primes::word_primes()
            .find_map(|zp| Some(crate::arith::Residues::fractions(&zp, &guess)? == modular(&zp)?))?;
        let mut coefficients = field.split(&guess).into_iter();
        let gcds: Vec<Polynomial> =
            lengths.iter().map(|length| coefficients.by_ref().take(*length).collect()).collect();
        work::phase("multiplying back");
        (agrees && products::remembered(field, &gcds) == f).then_some(gcds)
    })
}
