//! Factoring squarefree polynomials over Q and number fields, and the choice between the routes.
//!
//! Degree patterns come first, since they prove most irreducible polynomials so at almost no cost. Then a search
//! looks for factors with small coordinates, at a cost that follows their size: it may find nothing, and proves
//! nothing irreducible. What is still open goes to a complete method.

mod bounds;
mod cyclotomic;
mod descent;
mod frame;
mod inert;
mod local;
mod places;
mod recombine;
mod search;
mod survey;

use std::cell::OnceCell;
use std::collections::BTreeSet;

use descent::Tower;
use frame::Frame;
use local::{Local, PrimeIdeal};
use places::Places;
use survey::Survey;
pub use survey::frobenius_patterns;

use super::{Degrees, Irreducible, Method, Proof, Route, binomial, charpoly, products};
use crate::arith::primes::prime_divisors;
use crate::field::{Element, Field};
use crate::poly::dense;

type Polynomial = Vec<Element>;

/// The irreducible factors of a monic squarefree polynomial.
pub fn factor_squarefree(
    field: &Field,
    f: &[Element],
    method: Method,
    routes: &mut BTreeSet<Route>,
) -> Vec<Irreducible> {
    if field.degree() == 1 {
        routes.insert(Route::Rational);
        let searched = || Factorer::new(field.ground(), Method::Lattice, &mut BTreeSet::new()).deflated(f);
        return cyclotomic::factor(field.ground(), f).unwrap_or_else(searched);
    }
    if method == Method::Descent {
        let Some(tower) = Tower::new(field) else { return factor_squarefree(field, f, Method::Auto, routes) };
        routes.insert(Route::Descent);
        return tower.climb(f);
    }
    if method != Method::Auto || !f.iter().all(Element::is_scalar) {
        return Factorer::new(field, method, routes).deflated(f);
    }
    let over_q = factor_squarefree(field.ground(), f, method, routes);
    let mut factorer = Factorer::new(field, method, routes);
    over_q.into_iter().flat_map(|g| factorer.above(g.polynomial, field.degree())).collect()
}

struct Factorer<'a> {
    field: &'a Field,
    method: Method,
    routes: &'a mut BTreeSet<Route>,
    places: Places,
    inert: inert::Primes,
    ideals: Vec<PrimeIdeal>,
    frame: OnceCell<Frame>,
    tower: OnceCell<Option<Tower>>,
}

impl<'a> Factorer<'a> {
    fn new(field: &'a Field, method: Method, routes: &'a mut BTreeSet<Route>) -> Self {
        let (places, inert) = (Places::new(field), inert::Primes::default());
        Factorer {
            field,
            method,
            routes,
            places,
            inert,
            ideals: Vec::new(),
            frame: OnceCell::new(),
            tower: OnceCell::new(),
        }
    }

    /// For an `f` that is irreducible over a subfield of this `index`. Its roots generate a field whose degree over
    /// the subfield is a multiple of deg f, which leaves few degrees for its factors.
    fn above(&mut self, f: Polynomial, index: usize) -> Vec<Irreducible> {
        let degree = dense::degree(&f);
        let degrees = Degrees::such_that(degree, |e| (e * index).is_multiple_of(degree));
        if degrees.is_irreducible() {
            return vec![Irreducible { polynomial: f, proof: Proof::CoprimeDegree { degree, index } }];
        }
        if degree > binomial::MODEST_DEGREE && dense::deflation(self.field, &f) >= binomial::HIGH_POWER {
            return self.deflated(&f);
        }
        self.split(f, degrees)
    }

    /// A polynomial in x^k is factored as one in x first, and its factors are inflated a prime at a time.
    fn deflated(&mut self, f: &[Element]) -> Vec<Irreducible> {
        let field = self.field;
        if f.len() > 2 && f[0].is_zero() {
            let mut factors = self.deflated(&f[1..]);
            factors.push(Irreducible { polynomial: dense::variable(field), proof: Proof::Linear });
            return factors;
        }
        let k = dense::deflation(field, f);
        let factors = self.split(dense::deflate(f, k), Degrees::all(dense::degree(f) / k));
        factors.into_iter().flat_map(|g| self.inflated(g, k)).collect()
    }

    /// The factors of g(x^k).
    fn inflated(&mut self, g: Irreducible, k: usize) -> Vec<Irreducible> {
        let (field, degree) = (self.field, dense::degree(&g.polynomial));
        let Some(&largest) = prime_divisors(k as u64).last() else { return vec![g] };
        let mut prime = largest as usize;
        if degree * k > binomial::MODEST_DEGREE {
            let mut obstacles = binomial::obstacles(k).into_iter();
            match obstacles.rfind(|obstacle| !self.places.refutes(&g.polynomial, *obstacle)) {
                Some(obstacle) => prime = if obstacle == 4 { 2 } else { obstacle as usize },
                None => {
                    self.routes.insert(Route::Patterns);
                    let polynomial = dense::inflate(field, &g.polynomial, k);
                    return vec![Irreducible { polynomial, proof: Proof::Capelli { power: k } }];
                }
            }
        }
        let degrees = Degrees::such_that(degree * prime, |e| e.is_multiple_of(degree));
        let factors = self.split(dense::inflate(field, &g.polynomial, prime), degrees);
        factors.into_iter().flat_map(|h| self.inflated(h, k / prime)).collect()
    }

    /// `degrees` holds the degree of every factor of `f`.
    fn split(&mut self, f: Polynomial, degrees: Degrees) -> Vec<Irreducible> {
        if f.len() == 2 {
            return vec![Irreducible { polynomial: f, proof: Proof::Linear }];
        }
        let (field, n) = (self.field, self.field.degree());
        let mut survey = Survey::new(field, &f, degrees.clone(), &mut self.places);
        if !survey.degrees.is_irreducible() {
            if let Some(pieces) = self.search(&f, &survey, self.tower_for(&f).is_none()) {
                return pieces.into_iter().flat_map(|piece| self.split_piece(piece, &degrees)).collect();
            }
            if !self.places.is_triangular() {
                // Here a pattern is cheap and the complete methods are dear, so bad luck must not send us to them.
                survey.look(&f, &mut self.places, 8 + n / 2);
            }
            if !survey.degrees.is_irreducible() {
                return self.complete(&f, survey);
            }
        }
        self.routes.insert(Route::Patterns);
        vec![Irreducible { polynomial: f, proof: survey.into_proof() }]
    }

    /// The field as a tower, if `f` is best factored by a norm to the floor below.
    fn tower_for(&self, f: &[Element]) -> Option<&Tower> {
        let n = self.field.degree();
        // Past this degree a lattice costs more than a norm of moderate degree.
        let build = || (self.method == Method::Auto && n > 80).then(|| Tower::new(self.field)).flatten();
        let tower = self.tower.get_or_init(build).as_ref();
        tower.filter(|tower| tower.last_index() < n && tower.last_index() * dense::degree(f) <= 48)
    }

    /// By a method that finds every factor and proves it irreducible.
    fn complete(&mut self, f: &[Element], mut survey: Survey) -> Vec<Irreducible> {
        let field = self.field;
        if let Some(factors) = self.tower_for(f).map(|tower| tower.by_norm(f)) {
            self.routes.insert(Route::Descent);
            return factors;
        }
        // Outside towers, denominators inflate the lattice's bounds, while a short f has a short charpoly.
        let is_inflated = |frame: &Frame, integral: &frame::Integral| {
            let bits = frame.log_stretch + integral.multiplier.bits() as f64;
            self.method == Method::Auto && !frame.is_standard() && bits > 8.0 * (dense::degree(f) as f64).powi(3)
        };
        let frame = (self.method != Method::Inert).then(|| self.frame.get_or_init(|| Frame::new(field)));
        let framed = frame.map(|frame| (frame, frame.integral(f)));
        let Some((frame, integral)) = framed.filter(|(frame, integral)| !is_inflated(frame, integral)) else {
            self.routes.insert(Route::Charpoly);
            return charpoly::factor_squarefree(field, f);
        };
        self.routes.insert(Route::Lattice);
        loop {
            let local = Local::new(field, f, &survey, Some(frame), &mut self.ideals);
            let prime = local.p;
            match recombine::factor(field, frame, f, &integral, local) {
                Some(factors) => return factors,
                None => survey.abandon(prime, f, &mut self.places),
            }
        }
    }

    fn split_piece(&mut self, piece: Polynomial, known: &Degrees) -> Vec<Irreducible> {
        let degrees = Degrees::such_that(dense::degree(&piece), |e| known.allows(e));
        self.split(piece, degrees)
    }

    /// Some proper factors whose product is `f`, if small ones turn up.
    fn search(&mut self, f: &[Element], survey: &Survey, may_reduce: bool) -> Option<Vec<Polynomial>> {
        let (n, d) = (self.field.degree(), dense::degree(f));
        // An inert prime costs a factorization over GF(p^n), and then little however large the coordinates are.
        // A prime of degree 1 costs a lattice of dimension n, in proportion to their size.
        let by_inert = |this: &mut Self| {
            let pieces = inert::search(this.field, f, &survey.degrees, &mut this.inert)?;
            this.routes.insert(Route::Inert);
            Some(pieces)
        };
        let by_lattice = |this: &mut Self| {
            // In a small field the complete method costs no more.
            let local = (may_reduce && n > 8).then(|| Local::new(this.field, f, survey, None, &mut this.ideals))?;
            let pieces = search::small_factors(this.field, f, &survey.degrees, local)?;
            this.routes.insert(Route::Lattice);
            Some(pieces)
        };
        match self.method {
            Method::Inert => by_inert(self),
            Method::Auto if !self.places.is_triangular() || n >= 24.max(6 * d) => {
                by_inert(self).or_else(|| by_lattice(self))
            }
            Method::Auto if n >= 24.max(2 * d) => by_lattice(self).or_else(|| by_inert(self)),
            _ => by_lattice(self),
        }
    }
}

/// Divides out those of the `candidates` that divide `f`, and says which they were.
fn divide_out(field: &Field, f: &mut Polynomial, candidates: &[Polynomial]) -> Vec<bool> {
    if candidates.is_empty() {
        return Vec::new();
    }
    crate::work::phase("multiplying back");
    let product = products::remembered(field, candidates);
    let quotient = if product.len() == f.len() {
        (product == *f).then(|| vec![f[f.len() - 1].clone()])
    } else {
        field.exact_quo(f, &product)
    };
    if let Some(quotient) = quotient {
        *f = quotient;
        return vec![true; candidates.len()];
    }
    if candidates.len() == 1 {
        return vec![false];
    }
    candidates.chunks(candidates.len().div_ceil(2)).flat_map(|half| divide_out(field, f, half)).collect()
}

/// The true factors among `candidates` and their cofactor, unless there are none.
fn pieces(field: &Field, f: &[Element], candidates: Vec<Polynomial>) -> Option<Vec<Polynomial>> {
    let mut rest = f.to_vec();
    let divides = divide_out(field, &mut rest, &candidates);
    let mut pieces: Vec<_> =
        candidates.into_iter().zip(divides).filter_map(|(g, divides)| divides.then_some(g)).collect();
    pieces.extend((rest.len() > 1).then_some(rest));
    (pieces.len() > 1).then_some(pieces)
}
