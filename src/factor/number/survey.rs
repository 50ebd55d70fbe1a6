//! Degree patterns: how a polynomial splits modulo some prime ideals of degree 1.
//!
//! A monic factor over the field reduces to a factor modulo each of them, so its degree is a sum from every pattern.

use super::places::Places;
use crate::arith::Zp;
use crate::factor::finite::{self, Group};
use crate::factor::{Degrees, Pattern, Proof};
use crate::field::{Element, Field, Point};
use crate::poly::dense;
use crate::work;

/// Smaller primes are too often bad.
const FIRST_PRIME: u64 = 17;

/// The polynomial modulo one prime ideal, where it is squarefree and has no root 0.
pub struct Reduction {
    pub point: Point<Zp>,
    groups: Vec<Group<u64>>,
}

impl Reduction {
    fn count(&self) -> usize {
        self.groups.iter().map(Group::count).sum()
    }

    pub fn factors(&self) -> Vec<Vec<u64>> {
        self.groups.iter().flat_map(|group| finite::split_group(&self.point.ring, group.clone())).collect()
    }
}

pub struct Survey {
    pub degrees: Degrees,
    /// Whether some degrees were ruled out before any pattern.
    had_help: bool,
    /// Those that ruled a degree out.
    patterns: Vec<Pattern>,
    reductions: Vec<Reduction>,
    next_prime: u64,
}

impl Survey {
    /// Looks until `f` is proved irreducible or several primes in a row tell nothing new.
    pub fn new(field: &Field, f: &[Element], degrees: Degrees, places: &mut Places) -> Survey {
        let (n, d) = (field.degree(), dense::degree(f));
        let had_help = degrees != Degrees::all(d);
        let mut survey =
            Survey { degrees, had_help, patterns: Vec::new(), reductions: Vec::new(), next_prime: FIRST_PRIME };
        // A pattern costs about d², and the routes it may save grow with n.
        let patience = if d > 16 * n { 2 } else { 3 + n / 16 + if d <= 8 { 2 } else { 0 } };
        survey.look(f, places, patience);
        survey
    }

    /// Goes on until `patience` patterns in a row tell nothing new.
    pub fn look(&mut self, f: &[Element], places: &mut Places, patience: usize) {
        let mut idle = 0;
        while self.reductions.is_empty() || (idle < patience && !self.degrees.is_irreducible()) {
            let mut images = self.next_images(f, places);
            if f.len() > 64 && images.len() == 1 {
                images.extend(self.next_images(f, places));
            }
            let reduce = |(point, image): &(Point<Zp>, Vec<u64>)| Reduction {
                groups: finite::distinct_degrees(&point.ring, image),
                point: point.clone(),
            };
            for reduction in work::map_if(f.len() > 64, &images, reduce) {
                let pattern = Pattern { prime: reduction.point.ring.p(), degrees: Group::pattern(&reduction.groups) };
                idle += 1;
                if self.degrees.restrict(&pattern.degrees) {
                    self.patterns.push(pattern);
                    idle = 0;
                }
                self.reductions.push(reduction);
            }
            work::progress("comparing degree patterns", self.reductions.len(), None);
        }
    }

    /// Forgets the reductions above an unlucky prime, and finds another if none is left.
    pub fn abandon(&mut self, prime: u64, f: &[Element], places: &mut Places) {
        self.reductions.retain(|reduction| reduction.point.ring.p() != prime);
        self.look(f, places, 0);
    }

    /// The distinct good images above the next prime that has any.
    fn next_images(&mut self, f: &[Element], places: &mut Places) -> Vec<(Point<Zp>, Vec<u64>)> {
        let mut images: Vec<(Point<Zp>, Vec<u64>)> = Vec::new();
        while images.is_empty() {
            let points = places.from(self.next_prime);
            let zp = points[0].ring;
            for point in points {
                let is_good = |image: &Vec<u64>| {
                    image[0] != 0 && images.iter().all(|(_, seen)| seen != image) && dense::is_squarefree(&zp, image)
                };
                let image = point.values(f).filter(is_good);
                images.extend(image.map(|image| (point.clone(), image)));
            }
            // A polynomial with many roots needs a prime with room for them.
            self.next_prime = zp.p() + if images.is_empty() { (zp.p() / 3).min(1 << 12) + 1 } else { 1 };
        }
        images
    }

    /// For f = g(x^q) with g irreducible and q prime. Unless f is irreducible, a root of g is a q-th power in its field, and
    /// then no local factor of g stays irreducible with x^q put in.
    pub fn refutes_power(&self, q: usize) -> bool {
        self.reductions.iter().any(|reduction| {
            let zp = &reduction.point.ring;
            let f = dense::product(zp, &reduction.groups.iter().map(|group| &group.product).collect::<Vec<_>>());
            // With the q-th roots of unity at hand, what splits at all splits into q factors.
            let least_parts = if zp.p() % q as u64 == 1 { q } else { 2 };
            reduction.count() < least_parts * finite::degree_pattern(zp, &dense::deflate(&f, q)).len()
        })
    }

    /// If no proper degree is left.
    pub fn proof(&self) -> Option<Proof> {
        self.degrees
            .is_irreducible()
            .then(|| Proof::Patterns { patterns: self.patterns.clone(), had_help: self.had_help })
    }

    /// The reduction with the fewest factors, after adding a `penalty` for its prime ideal.
    pub fn best(&self, penalty: impl Fn(&Point<Zp>) -> usize) -> &Reduction {
        let cost = |reduction: &&Reduction| reduction.count() + penalty(&reduction.point);
        self.reductions.iter().min_by_key(cost).expect("a survey has a reduction")
    }
}

/// The degree patterns of some monic squarefree polynomials, taken together, at one prime ideal of degree 1 after
/// another. Each is the cycle type of an element of their Galois group over the number field (Dedekind).
pub fn frobenius_patterns(field: &Field, polynomials: &[Vec<Element>]) -> impl Iterator<Item = Vec<usize>> {
    let (mut places, mut next_prime) = (Places::new(field), FIRST_PRIME);
    let at_next_prime = move || {
        let points = places.from(next_prime);
        next_prime = points[0].ring.p() + 1;
        let pattern = |point: &Point<Zp>| {
            let image = |f: &Vec<Element>| point.values(f).filter(|image| dense::is_squarefree(&point.ring, image));
            let images = polynomials.iter().map(image).collect::<Option<Vec<_>>>()?;
            Some(images.iter().flat_map(|image| finite::degree_pattern(&point.ring, image)).collect())
        };
        points.iter().filter_map(pattern).collect::<Vec<_>>()
    };
    std::iter::repeat_with(at_next_prime).flatten()
}

/// Whether a monic `f` is squarefree modulo one prime ideal of degree 1, which proves it squarefree. False without a try
/// where finding the ideal would cost more than a gcd modulo a whole prime.
pub fn has_squarefree_image(field: &Field, f: &[Element]) -> bool {
    let (n, d) = (field.degree(), dense::degree(f));
    if n == 1 || d < 8 || d.saturating_mul(d) < 16 * n || f.iter().all(Element::is_scalar) {
        return false;
    }
    // Above d², even d roots are likely to be distinct.
    let mut places = Places::new(field);
    let point = &places.from((d as u64).pow(2).saturating_mul(4).min(1 << 30))[0];
    point.values(f).is_some_and(|image| dense::is_squarefree(&point.ring, &image))
}
