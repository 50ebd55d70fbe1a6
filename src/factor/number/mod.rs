//! Factoring squarefree polynomials over Q and number fields, and the choice between the routes.
//!
//! Degree patterns come first, since they prove most irreducible polynomials so at almost no cost. Then a search
//! looks for factors with small coordinates, at a cost that follows their size: it may find nothing, and proves
//! nothing irreducible. What is still open goes to a complete method.

mod bounds;
mod descent;
mod frame;
mod inert;
mod local;
mod places;
mod recombine;
mod search;
mod survey;

use std::collections::BTreeSet;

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
        return Factorer::new(field.ground(), Method::Lattice, &mut BTreeSet::new()).deflated(f);
    }
    if method == Method::Descent {
        return descent::through_subfields(field, f, routes);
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
    frame: Option<frame::Frame>,
}

impl<'a> Factorer<'a> {
    fn new(field: &'a Field, method: Method, routes: &'a mut BTreeSet<Route>) -> Self {
        Factorer { field, method, routes, places: Places::new(field), inert: inert::Primes::default(), frame: None }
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
        let mut survey = Survey::new(self.field, &f, degrees.clone(), &mut self.places);
        if let Some(proof) = survey.proof() {
            self.routes.insert(Route::Patterns);
            return vec![Irreducible { polynomial: f, proof }];
        }
        if let Some(pieces) = self.search(&f, &survey) {
            return pieces.into_iter().flat_map(|piece| self.split_piece(piece, &degrees)).collect();
        }
        let is_simple = self.field.variables() <= 1;
        if self.method == Method::Inert || (self.method == Method::Auto && !is_simple && !self.places.is_triangular()) {
            survey.persist(self.field, &f, &mut self.places);
            if let Some(proof) = survey.proof() {
                self.routes.insert(Route::Patterns);
                return vec![Irreducible { polynomial: f, proof }];
            }
            self.routes.insert(Route::Charpoly);
            return charpoly::factor_squarefree(self.field, &f);
        }
        self.routes.insert(Route::Lattice);
        let frame = self.frame.get_or_insert_with(|| frame::Frame::new(self.field));
        recombine::factor(self.field, frame, &f, &survey)
    }

    fn split_piece(&mut self, piece: Polynomial, known: &Degrees) -> Vec<Irreducible> {
        let mut degrees = Degrees::all(dense::degree(&piece));
        degrees.retain(|e| known.allows(e));
        self.split(piece, degrees)
    }

    /// Some proper factors whose product is `f`, if small ones turn up.
    fn search(&mut self, f: &[Element], survey: &Survey) -> Option<Vec<Polynomial>> {
        let (field, n, d) = (self.field, self.field.degree(), dense::degree(f));
        // An inert prime costs a factorization over GF(p^n), and a prime of degree 1 a lattice of dimension n.
        let prefers_inert = !self.places.is_triangular() || (n >= 24 && n >= 6 * d);
        if self.method == Method::Inert || (self.method == Method::Auto && prefers_inert) {
            match inert::search(field, f, &survey.degrees, &mut self.inert) {
                inert::Outcome::Split(pieces) => {
                    self.routes.insert(Route::Inert);
                    return Some(pieces);
                }
                inert::Outcome::NothingSmall => return None,
                inert::Outcome::NoPrime => (),
            }
        }
        let pieces = (n > 8 && self.method != Method::Inert).then(|| search::small_factors(field, f, survey))??;
        self.routes.insert(Route::Lattice);
        Some(pieces)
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
