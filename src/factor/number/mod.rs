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

use std::collections::BTreeSet;

use descent::Tower;
use local::{Local, PrimeIdeal};
use places::Places;
use survey::Survey;

use super::{Degrees, Irreducible, Method, Proof, Route, charpoly};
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
    frame: Option<frame::Frame>,
}

impl<'a> Factorer<'a> {
    fn new(field: &'a Field, method: Method, routes: &'a mut BTreeSet<Route>) -> Self {
        let (places, inert) = (Places::new(field), inert::Primes::default());
        Factorer { field, method, routes, places, inert, ideals: Vec::new(), frame: None }
    }

    /// For an `f` that is irreducible over a subfield of this `index`. Its roots generate a field whose degree over
    /// the subfield is a multiple of deg f, which leaves few degrees for its factors.
    fn above(&mut self, f: Polynomial, index: usize) -> Vec<Irreducible> {
        let degree = dense::degree(&f);
        let mut degrees = Degrees::all(degree);
        degrees.retain(|e| (e * index).is_multiple_of(degree));
        if degrees.is_irreducible() {
            return vec![Irreducible { polynomial: f, proof: Proof::CoprimeDegree { degree, index } }];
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
        let Some(&prime) = prime_divisors(dense::deflation(field, f) as u64).first() else {
            return self.split(f.to_vec(), Degrees::all(dense::degree(f)));
        };
        let inflate = |this: &mut Self, g: Polynomial| {
            let inflated = dense::inflate(field, &g, prime as usize);
            let mut degrees = Degrees::all(dense::degree(&inflated));
            degrees.retain(|e| e.is_multiple_of(dense::degree(&g)));
            this.split(inflated, degrees)
        };
        let factors = self.deflated(&dense::deflate(f, prime as usize));
        factors.into_iter().flat_map(|g| inflate(self, g.polynomial)).collect()
    }

    /// `degrees` holds the degree of every factor of `f`.
    fn split(&mut self, f: Polynomial, degrees: Degrees) -> Vec<Irreducible> {
        if f.len() == 2 {
            return vec![Irreducible { polynomial: f, proof: Proof::Linear }];
        }
        let (field, n) = (self.field, self.field.degree());
        let mut survey = Survey::new(field, &f, degrees.clone(), &mut self.places);
        if !survey.degrees.is_irreducible() {
            // Past this degree a lattice costs more than a norm of moderate degree over the floor below.
            let tower = (self.method == Method::Auto && n > 80).then(|| Tower::new(field)).flatten();
            let tower = tower.filter(|tower| tower.last_index() < n && tower.last_index() * dense::degree(&f) <= 48);
            if let Some(pieces) = self.search(&f, &survey, tower.is_none()) {
                return pieces.into_iter().flat_map(|piece| self.split_piece(piece, &degrees)).collect();
            }
            if !self.places.is_triangular() {
                // Here a pattern is cheap and the complete methods are dear, so bad luck must not send us to them.
                survey.look(&f, &mut self.places, 8 + n / 2);
            }
            if !survey.degrees.is_irreducible() {
                return self.complete(&f, &survey, tower);
            }
        }
        self.routes.insert(Route::Patterns);
        vec![Irreducible { polynomial: f, proof: survey.into_proof() }]
    }

    /// By a method that finds every factor and proves it irreducible.
    fn complete(&mut self, f: &[Element], survey: &Survey, tower: Option<Tower>) -> Vec<Irreducible> {
        let field = self.field;
        if let Some(tower) = tower {
            self.routes.insert(Route::Descent);
            return tower.by_norm(f);
        }
        // Outside towers, denominators inflate the lattice's bounds, while a short f has a short charpoly.
        let is_inflated = |frame: &frame::Frame| {
            let bits = frame.log_stretch + frame.integral(f).multiplier.bits() as f64;
            self.method == Method::Auto && !frame.is_standard() && bits > 8.0 * (dense::degree(f) as f64).powi(3)
        };
        let frame =
            (self.method != Method::Inert).then(|| &*self.frame.get_or_insert_with(|| frame::Frame::new(field)));
        let Some(frame) = frame.filter(|frame| !is_inflated(frame)) else {
            self.routes.insert(Route::Charpoly);
            return charpoly::factor_squarefree(field, f);
        };
        self.routes.insert(Route::Lattice);
        recombine::factor(field, frame, f, Local::new(field, f, survey, Some(frame), &mut self.ideals))
    }

    fn split_piece(&mut self, piece: Polynomial, known: &Degrees) -> Vec<Irreducible> {
        let mut degrees = Degrees::all(dense::degree(&piece));
        degrees.retain(|e| known.allows(e));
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
    let product = dense::product(field, candidates);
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
