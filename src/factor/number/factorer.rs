//! The choice between the routes, for one polynomial after another over one field.
//!
//! Degree patterns come first, since they prove most irreducible polynomials so at almost no cost. Then a search
//! looks for factors with small coordinates, at a cost that follows their size: it may find nothing, and proves
//! nothing irreducible. What is still open goes to the traces at an inert prime, and last to a complete method.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::descent::Tower;
use super::frame::Frame;
use super::inert::{self, Lifting, Verdict};
use super::local::{Local, PrimeIdeal};
use super::places::Places;
use super::sizes::{Integral, Sizes};
use super::survey::Survey;
use super::{Polynomial, abelian, bits, recombine, search};
use crate::arith::Ring;
use crate::factor::{Degrees, Irreducible, Method, Proof, Route, binomial, charpoly};
use crate::field::{Element, Field};
use crate::poly::dense;

pub struct Factorer<'a> {
    pub field: &'a Field,
    pub method: Method,
    pub routes: &'a mut BTreeSet<Route>,
    pub places: Places,
    inert: inert::Primes,
    ideals: Vec<PrimeIdeal>,
    sizes: Sizes,
    frame: OnceCell<Frame>,
    tower: OnceCell<Option<Tower>>,
}

impl<'a> Factorer<'a> {
    pub fn new(field: &'a Field, method: Method, routes: &'a mut BTreeSet<Route>) -> Self {
        let (places, inert) = (Places::new(field), inert::Primes::default());
        Factorer {
            field,
            method,
            routes,
            places,
            inert,
            ideals: Vec::new(),
            sizes: Sizes::new(field),
            frame: OnceCell::new(),
            tower: OnceCell::new(),
        }
    }

    /// For an `f` that is irreducible over a subfield of this `index`. Its roots generate a field whose degree over
    /// the subfield is a multiple of deg f, which leaves few degrees for its factors.
    pub fn above(&mut self, f: Polynomial, index: usize) -> Vec<Irreducible> {
        let degree = dense::degree(&f);
        let degrees = Degrees::such_that(degree, |e| (e * index).is_multiple_of(degree));
        if degrees.is_irreducible() {
            return vec![Irreducible { polynomial: f, proof: Proof::CoprimeDegree { degree, index } }];
        }
        if binomial::is_high_power(self.field, &f) {
            return self.deflated(&f);
        }
        self.split_own(&f).unwrap_or_else(|| self.split(f, degrees))
    }

    /// For the polynomial that defines the field, if that is abelian, or the cofactor of the generator is irreducible, as
    /// it nearly always is.
    fn split_own(&mut self, f: &[Element]) -> Option<Vec<Irreducible>> {
        let (field, linear) = (self.field, self.own_factor(f)?);
        if let Some(roots) = abelian::roots(field, f, &self.sizes) {
            self.routes.insert(Route::Frobenius);
            let factor = |root| Irreducible { polynomial: vec![field.neg(root), field.one()], proof: Proof::Linear };
            return Some(roots.iter().map(factor).collect());
        }
        let rest = dense::quo(field, f, &linear);
        let survey = Survey::new(field, &rest, Degrees::all(dense::degree(&rest)), &mut self.places);
        let rest = Irreducible { polynomial: rest, proof: self.by_patterns(&survey, None)? };
        Some(vec![Irreducible { polynomial: linear, proof: Proof::Linear }, rest])
    }

    /// y minus the generator, if `f` is the minimal polynomial over Q of the only one.
    fn own_factor(&self, f: &[Element]) -> Option<Polynomial> {
        let field = self.field;
        let is_candidate = field.variables() == 1 && f.len() == field.degree() + 1 && f.iter().all(Element::is_scalar);
        let root = is_candidate.then(|| field.generator(0))?;
        let tail = field.shift(0, &field.basis_element(field.degree() - 1));
        (field.neg(&tail) == field.ground().join(&f[..field.degree()])).then(|| vec![field.neg(&root), field.one()])
    }

    /// `degrees` holds the degree of every factor of `f`.
    pub fn split(&mut self, f: Polynomial, degrees: Degrees) -> Vec<Irreducible> {
        self.split_knowing(f, degrees, None)
    }

    /// With a prime `power`, `f` is an irreducible polynomial in that power of the variable.
    pub fn split_knowing(&mut self, f: Polynomial, degrees: Degrees, power: Option<usize>) -> Vec<Irreducible> {
        let whole = |proof| vec![Irreducible { polynomial: f.clone(), proof }];
        if f.len() == 2 {
            return whole(Proof::Linear);
        }
        let mut survey = Survey::new(self.field, &f, degrees.clone(), &mut self.places);
        if let Some(proof) = self.by_patterns(&survey, power) {
            return whole(proof);
        }
        let mut attempts = Attempts { field: self.field, f: &f, lifting: None, has_reduced: false };
        // The factor that is known already is not worth the larger coefficients of its cofactor.
        let own = self.own_factor(&f);
        let is_news =
            |pieces: &Vec<Polynomial>| pieces.len() > 2 || own.as_ref().is_none_or(|own| !pieces.contains(own));
        if let Some(pieces) = self.search(&mut attempts, &survey).filter(is_news) {
            return self.split_pieces(pieces, &degrees);
        }
        if !self.places.is_triangular() {
            // Here a pattern is cheap and the complete methods are dear, so bad luck must not send us to them.
            survey.look(&f, &mut self.places, 8 + self.field.degree() / 2);
            if let Some(proof) = self.by_patterns(&survey, power) {
                return whole(proof);
            }
        }
        let pieces = match self.by_traces(&mut attempts, &survey.degrees) {
            Some(Verdict::Irreducible(proof)) => return whole(proof),
            Some(Verdict::Splits(pieces)) => Some(pieces),
            None => self.search_lattice(&mut attempts, &survey).filter(is_news),
        };
        match pieces {
            Some(pieces) => self.split_pieces(pieces, &degrees),
            None => self.complete(&f, survey),
        }
    }

    /// A proof of irreducibility from the factors modulo primes alone.
    fn by_patterns(&mut self, survey: &Survey, power: Option<usize>) -> Option<Proof> {
        let by_capelli = || power.filter(|q| survey.refutes_power(*q)).map(|power| Proof::Capelli { power });
        let proof = survey.proof().or_else(by_capelli)?;
        self.routes.insert(Route::Patterns);
        Some(proof)
    }

    /// Whether an inert prime costs less than a lattice that can hold the factors of `f`. It lifts n times as many numbers,
    /// each n times shorter, which is a loss unless they are long or the lattice's dimension dominates.
    fn repays_inert_prime(&self, f: &[Element]) -> bool {
        let (n, d) = (self.field.degree(), dense::degree(f));
        n >= 12.max(3 * d) || (n >= 4 && d <= 2 * n && bits(f) > 100 * d as u64)
    }

    fn by_traces(&mut self, attempts: &mut Attempts, degrees: &Degrees) -> Option<Verdict> {
        let is_wanted =
            self.method == Method::Auto && (attempts.lifting.is_some() || self.repays_inert_prime(attempts.f));
        (is_wanted || self.method == Method::Inert).then_some(())?;
        let lifting = attempts.lifting(&mut self.inert)?;
        let frame = self.places.is_triangular().then(|| self.frame.get_or_init(|| Frame::new(self.field, &self.sizes)));
        let verdict = inert::decide(lifting, degrees, &self.sizes, frame)?;
        self.routes.insert(Route::Inert);
        Some(verdict)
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
        // Denominators inflate the lattice's bounds, while a short f has a short charpoly. In a tower the lattice is on the
        // monomials that f is written on, so only what exceeds f's own size counts.
        let is_inflated = |frame: &Frame, integral: &Integral| {
            let (bound, d) = (frame.log_stretch + integral.multiplier.bits() as f64, dense::degree(f) as f64);
            let own = if frame.is_standard() { 8.0 * d * (bits(f) + field.height()) as f64 } else { 0.0 };
            self.method == Method::Auto && bound > 8.0 * d.powi(3) + own
        };
        let frame = (self.method != Method::Inert).then(|| self.frame.get_or_init(|| Frame::new(field, &self.sizes)));
        let framed = frame.map(|frame| (frame, self.sizes.integral(f)));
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

    fn split_pieces(&mut self, pieces: Vec<Polynomial>, known: &Degrees) -> Vec<Irreducible> {
        let split = |piece: Polynomial| {
            let degrees = Degrees::such_that(dense::degree(&piece), |e| known.allows(e));
            self.split(piece, degrees)
        };
        pieces.into_iter().flat_map(split).collect()
    }

    /// Some proper factors whose product is the polynomial, if small ones turn up.
    fn search(&mut self, attempts: &mut Attempts, survey: &Survey) -> Option<Vec<Polynomial>> {
        let (f, n, d) = (attempts.f, self.field.degree(), dense::degree(attempts.f));
        // An inert prime costs a factorization over GF(p^n), and then little however large the coordinates are.
        // A prime of degree 1 costs a lattice of dimension n, in proportion to their size.
        let is_long = bits(f) > 40 * d as u64 && self.repays_inert_prime(f);
        match self.method {
            Method::Inert => self.search_inert(attempts, survey),
            // If the prime exists, its traces come next, and cost less than any lattice.
            Method::Auto if !self.places.is_triangular() || n >= 24.max(6 * d) || is_long => {
                match attempts.lifting(&mut self.inert) {
                    Some(_) => self.search_inert(attempts, survey),
                    None => self.search_lattice(attempts, survey),
                }
            }
            _ => self.search_lattice(attempts, survey),
        }
    }

    fn search_inert(&mut self, attempts: &mut Attempts, survey: &Survey) -> Option<Vec<Polynomial>> {
        let pieces = inert::search(attempts.lifting(&mut self.inert)?, &survey.degrees)?;
        self.routes.insert(Route::Inert);
        Some(pieces)
    }

    fn search_lattice(&mut self, attempts: &mut Attempts, survey: &Survey) -> Option<Vec<Polynomial>> {
        let (field, f) = (self.field, attempts.f);
        // In a small field the complete method costs no more.
        let is_wanted = field.degree() > 8 && self.method != Method::Inert && self.tower_for(f).is_none();
        (is_wanted && !std::mem::replace(&mut attempts.has_reduced, true)).then_some(())?;
        let pieces =
            search::small_factors(field, f, &survey.degrees, Local::new(field, f, survey, None, &mut self.ideals))?;
        self.routes.insert(Route::Lattice);
        Some(pieces)
    }
}

/// What has been tried on one polynomial.
struct Attempts<'a> {
    field: &'a Field,
    f: &'a [Element],
    /// Its factors at a nearly inert prime, once one has been looked for.
    lifting: Option<Option<Lifting<'a>>>,
    /// Whether the search by a lattice has run.
    has_reduced: bool,
}

impl<'a> Attempts<'a> {
    fn lifting(&mut self, primes: &mut inert::Primes) -> Option<&mut Lifting<'a>> {
        self.lifting.get_or_insert_with(|| primes.lifting(self.field, self.f)).as_mut()
    }
}
