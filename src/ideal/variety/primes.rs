//! The minimal primes of an ideal.
//!
//! The variety is cut into cases. Each minimal prime holds the ideal of some case, and none of the polynomials that
//! the case takes to be nonzero. A case splits when a polynomial of its ideal factors. Otherwise its primes of the
//! largest dimension are found over a field of rational functions, and the rest lie where a denominator vanishes.

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use super::core::Core;
use super::generic::{Generic, irreducible_factors};
use super::{GREVLEX, Ideal, Polynomial, QuotientError};
use crate::arith::sort;
use crate::field::Field;
use crate::poly::{Monomial, Sparse};
use crate::work::{self, lock};

/// Up to this dimension a finite quotient is decomposed without first looking for factors.
const SMALL_QUOTIENT: usize = 200;
/// So many cases of one dimension are worked on at once.
const BATCH: usize = 8;

#[derive(Clone)]
struct Case {
    ideal: Ideal,
    /// Monic and irreducible.
    nonzero: Vec<Polynomial>,
}

impl Case {
    /// One case for each of the irreducible factors of a polynomial of the ideal, in which it is the first to vanish.
    fn split(&self, factors: &[Polynomial]) -> Outcome {
        let factors: Vec<_> = factors.iter().filter(|f| !self.nonzero.contains(f)).cloned().collect();
        let case = |i: usize| Case {
            ideal: self.ideal.with([factors[i].clone()]),
            nonzero: [&self.nonzero, &factors[..i]].concat(),
        };
        Outcome { primes: Vec::new(), cases: (0..factors.len()).map(case).collect() }
    }
}

/// What a case comes to.
#[derive(Default)]
struct Outcome {
    primes: Vec<Ideal>,
    cases: Vec<Case>,
}

struct Search {
    field: Field,
    least_dimension: usize,
    max_degree: usize,
    found: Vec<Ideal>,
    /// The factors of those generators that have several. A Gröbner basis may hide them.
    products: Vec<Arc<[Polynomial]>>,
    factors: Mutex<FxHashMap<Polynomial, Arc<[Polynomial]>>>,
}

/// The minimal primes of at least this dimension.
pub fn minimal(ideal: &Ideal, least_dimension: usize, max_degree: usize) -> Result<Vec<Ideal>, QuotientError> {
    let core = Core::new(ideal, ideal.generators());
    if core.is_smaller() {
        let primes = minimal(&core.ideal, least_dimension.saturating_sub(core.spare_dimension()), max_degree)?;
        return Ok(primes.iter().map(|prime| core.restored(prime)).collect());
    }
    let generators: Vec<_> = ideal.generators().iter().filter(|f| !f.is_zero()).collect();
    // Krull's theorem.
    let least_dimension = least_dimension.max(ideal.variables().saturating_sub(generators.len()));
    let mut search = Search {
        field: ideal.field().clone(),
        least_dimension,
        max_degree,
        found: Vec::new(),
        products: Vec::new(),
        factors: Mutex::default(),
    };
    let factors: Vec<_> = generators.iter().map(|f| search.factors(f)).collect();
    let thinned: Vec<_> = factors.iter().map(|factors| Sparse::product(ideal.field(), factors)).collect();
    let is_thinner = thinned.iter().zip(&generators).any(|(thin, f)| thin.degree() < f.degree());
    search.products = factors.into_iter().filter(|factors| factors.len() > 1).collect();
    search
        .run(Case { ideal: if is_thinner { ideal.generated_by(thinned) } else { ideal.clone() }, nonzero: Vec::new() })
}

impl Search {
    fn factors(&self, f: &Polynomial) -> Arc<[Polynomial]> {
        let known = lock(&self.factors).get(f).cloned();
        known.unwrap_or_else(|| {
            let factors: Arc<[_]> = irreducible_factors(&self.field, f).into();
            lock(&self.factors).insert(f.clone(), factors.clone());
            factors
        })
    }

    /// Large cases come first, since their primes dispose of many small ones.
    fn run(mut self, whole: Case) -> Result<Vec<Ideal>, QuotientError> {
        let mut waiting: Vec<Vec<Case>> = vec![Vec::new(); whole.ideal.variables() + 1];
        let mut seen: FxHashMap<Vec<Polynomial>, Vec<Polynomial>> = FxHashMap::default();
        let mut new = vec![whole];
        loop {
            work::progress("finding the components", self.found.len(), None);
            for (case, extent) in new.iter().zip(work::parallel_map(&new, |case| case.ideal.extent())) {
                let Some(extent) = extent.filter(|extent| extent.dimension >= self.least_dimension) else { continue };
                let basis = case.ideal.basis(GREVLEX);
                if !seen.get(basis).is_some_and(|nonzero| nonzero.iter().all(|f| case.nonzero.contains(f))) {
                    seen.insert(basis.to_vec(), case.nonzero.clone());
                    waiting[extent.dimension].push(case.clone());
                }
            }
            let Some(largest) = waiting.iter_mut().rfind(|cases| !cases.is_empty()) else { break };
            let batch = largest.split_off(largest.len().saturating_sub(BATCH));
            new = Vec::new();
            for outcome in work::parallel_map(&batch, |case| self.step(case)) {
                let Outcome { primes, cases } = outcome?;
                self.found.extend(primes.into_iter().filter(|prime| prime.dimension() >= self.least_dimension));
                new.extend(cases);
            }
        }
        sort::by_key(&mut self.found, |prime| std::cmp::Reverse(prime.dimension()));
        let mut minimal: Vec<Ideal> = Vec::new();
        for prime in self.found {
            let is_below = |other: &Ideal| match other.dimension() > prime.dimension() {
                true => prime.includes(other),
                false => prime.basis(GREVLEX) == other.basis(GREVLEX),
            };
            if !minimal.iter().any(is_below) {
                minimal.push(prime);
            }
        }
        Ok(minimal)
    }

    /// Whether the case can hold no minimal prime that is not known.
    fn is_settled(&self, Case { ideal, nonzero }: &Case) -> bool {
        self.found.iter().any(|prime| ideal.includes(prime))
            || !nonzero.is_empty() && ideal.remainders(GREVLEX, nonzero).iter().any(Sparse::is_zero)
    }

    /// A proper factor of an element of a reduced basis is not in the ideal, so the cases that it gives are smaller.
    fn by_factoring(&self, case: &Case, mut elements: impl Iterator<Item = Polynomial>) -> Option<Outcome> {
        elements.find_map(|f| {
            let factors = (f.degree() > 1).then(|| self.factors(&f))?;
            (factors[0].degree() < f.degree()).then(|| case.split(&factors))
        })
    }

    /// Splits by a generator that factors, if none of its factors is in the ideal yet.
    fn by_products(&self, case: &Case) -> Option<Outcome> {
        let mut remainders = case.ideal.remainders(GREVLEX, &self.products.concat()).into_iter();
        // Each product uses up its own share of the remainders, so they are counted to the end.
        let mut is_open =
            |factors: &&Arc<[Polynomial]>| remainders.by_ref().take(factors.len()).filter(Sparse::is_zero).count() == 0;
        self.products.iter().find(&mut is_open).map(|factors| case.split(factors))
    }

    fn step(&self, case: &Case) -> Result<Outcome, QuotientError> {
        if self.is_settled(case) {
            return Ok(Outcome::default());
        }
        let basis = case.ideal.basis(GREVLEX);
        let core = Core::new(&case.ideal, basis);
        let (small, field) = (&core.ideal, case.ideal.field());
        let just = |primes| Ok(Outcome { primes, cases: Vec::new() });
        let extent = small.extent().expect("the ideal is proper");
        if small.variables() == 0 {
            return just(vec![case.ideal.clone()]);
        }
        let is_finite = extent.dimension == 0 && !field.has_parameters();
        if (!is_finite || extent.degree > SMALL_QUOTIENT.min(self.max_degree / field.degree()).into())
            && let Some(outcome) = self.by_factoring(case, basis.iter().cloned()).or_else(|| self.by_products(case))
        {
            return Ok(outcome);
        }
        if is_finite {
            let components = small.presented(GREVLEX).decompose(GREVLEX, self.max_degree)?;
            return just(components.iter().map(|component| core.restored(&component.prime)).collect());
        }
        if small.basis(GREVLEX).len() == 1 {
            return just(vec![case.ideal.clone()]);
        }
        let is_homogeneous =
            |f: &Polynomial| f.terms().iter().all(|term| term.monomial.degree() == f.terms()[0].monomial.degree());
        if extent.dimension == 1 && small.basis(GREVLEX).iter().all(is_homogeneous) {
            return self.by_chart(case, &core);
        }
        self.by_functions(case, &core)
    }

    /// A cone on which the last variable does not vanish is found from its points where that variable is 1.
    fn by_chart(&self, case: &Case, core: &Core) -> Result<Outcome, QuotientError> {
        let (small, field, last) = (&core.ideal, core.ideal.field(), core.ideal.variables() - 1);
        let affine = small.basis(GREVLEX).iter().map(|f| f.map_monomials(field, |m| m.with_exponent(last, 0)));
        let homogeneous = |f: &Polynomial| {
            let degree = f.degree();
            f.map_monomials(field, |m| m.mul(&Monomial::power(last, (degree - m.degree()) as u32)))
        };
        let cone = |prime: &Ideal| {
            Ideal::from_basis(field, last + 1, GREVLEX, prime.basis(GREVLEX).iter().map(homogeneous).collect())
        };
        let primes = minimal(&Ideal::new(field, last, affine.collect()), 0, self.max_degree)?;
        let rest = case.split(&[core.raised(&Sparse::variable(field, last))]);
        Ok(Outcome { primes: primes.iter().map(|prime| core.restored(&cone(prime))).collect(), ..rest })
    }

    /// Finds the primes of the largest dimension over the rational functions in the free variables.
    fn by_functions(&self, case: &Case, core: &Core) -> Result<Outcome, QuotientError> {
        let free = core.ideal.free_variables();
        let is_unmixed = case.ideal.is_unmixed() || core.ideal.is_unmixed();
        if is_unmixed && core.ideal.sections_prove_prime(&free, self.max_degree) {
            return Ok(Outcome { primes: vec![case.ideal.clone()], cases: Vec::new() });
        }
        let generic = Generic::new(&core.ideal, &free);
        if let Some(outcome) = self.by_factoring(case, generic.elements().map(|f| core.raised(&f))) {
            return Ok(outcome);
        }

        let (mut rest, mut outcome) = (Case { ideal: core.ideal.clone(), ..case.clone() }, Outcome::default());
        for f in generic.denominators() {
            if let Some(saturation) = rest.ideal.saturated(&f, is_unmixed) {
                let whole =
                    Case { ideal: core.restored(&rest.ideal.presented(GREVLEX)), nonzero: rest.nonzero.clone() };
                outcome.cases.extend(whole.split(&[core.raised(&f)]).cases);
                rest.ideal = saturation;
            }
            rest.nonzero.push(core.raised(&f));
        }
        if self.is_settled(&Case { ideal: core.restored(&rest.ideal), ..case.clone() }) {
            return Ok(outcome);
        }
        let prime = |cuts: &Vec<Polynomial>| match cuts.is_empty() {
            true => core.restored(&rest.ideal),
            false => core.restored(&rest.ideal.with(cuts.iter().cloned()).contraction(&free)),
        };
        outcome.primes = work::parallel_map(&generic.cuts(self.max_degree)?, prime);
        Ok(outcome)
    }
}
