//! The number field K that the group is taken over: its prime ideals of degree 1, the sizes of its integers, and
//! their recognition from one p-adic value.
//!
//! Every size is a base-2 logarithm, and bounds all the complex conjugates of a number over Q.

use num_bigint::BigInt;
use num_traits::One;

use super::proof::TooLarge;
use crate::arith::{Residues, Ring, Zmod, Zp, integer};
use crate::factor::finite;
use crate::field::{Element, Field, Point};
use crate::linalg::lattice::CongruenceLattice;
use crate::poly::dense;
use crate::tower::relative;
use crate::work;

/// The bits by which a modulus exceeds the numbers to be told from chance.
const SPARE_BITS: f64 = 24.0;

/// A bound on the roots of a monic polynomial over Q (Fujiwara's), of at least 0.
pub fn root_size(f: &[Element]) -> f64 {
    let size = |c: &Element| c.numerators().first().map_or(0.0, integer::log2) - integer::log2(c.denominator());
    let radicals = f.iter().rev().enumerate().skip(1).map(|(k, c)| size(c) / k as f64);
    radicals.fold(0.0, f64::max) + 1.01
}

/// The monic polynomial whose roots are those of the monic `f`, times `scale`.
pub fn scaled_roots(field: &Field, f: &[Element], scale: &BigInt) -> Vec<Element> {
    let degree = dense::degree(f);
    f.iter().enumerate().map(|(k, c)| field.mul(c, &field.integer(&scale.pow((degree - k) as u32)))).collect()
}

/// A prime ideal of degree 1, as a simple root modulo p of the polynomial of θ.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub zp: Zp,
    root: u64,
}

/// K as Q(θ) for an algebraic integer θ.
pub struct Base {
    pub field: Field,
    pub theta: Element,
    pub minpoly: Vec<Element>,
    /// Each generator of K as a polynomial in θ.
    pub generators: Vec<Vec<Element>>,
}

impl Base {
    pub fn new(field: &Field) -> Base {
        let rationals = field.ground();
        if field.variables() == 0 {
            return Base {
                field: field.clone(),
                theta: field.zero(),
                minpoly: dense::variable(field),
                generators: vec![],
            };
        }
        let primitive = relative::primitive(field);
        let scale = Element::common_denominator(&primitive.minpoly);
        let shrink = rationals.inv(&rationals.integer(&scale)).expect("a denominator is not 0");
        let rewritten = |g: &Vec<Element>| {
            g.iter().enumerate().map(|(k, c)| rationals.mul(c, &rationals.pow(&shrink, k as u64))).collect()
        };
        Base {
            field: field.clone(),
            theta: field.mul(&primitive.element, &field.integer(&scale)),
            minpoly: scaled_roots(rationals, &primitive.minpoly, &scale),
            generators: primitive.generators.iter().map(rewritten).collect(),
        }
    }

    pub fn degree(&self) -> usize {
        self.field.degree()
    }

    /// `None` if `a` is not an algebraic integer.
    pub fn size(&self, a: &Element) -> Option<f64> {
        let f = if a.is_scalar() { vec![a.clone(), self.field.one()] } else { self.field.minpoly(a) };
        Element::common_denominator(&f).is_one().then(|| root_size(&f))
    }

    fn minpoly_in<R: Residues>(&self, ring: &R) -> Vec<R::Elem> {
        let whole = |c: &Element| c.numerators().first().map_or(ring.zero(), |n| ring.integer(n));
        dense::map(ring, &self.minpoly, whole)
    }

    pub fn place(&self, zp: &Zp) -> Option<Place> {
        work::poll();
        let f = self.minpoly_in(zp);
        let slope = dense::derivative(zp, &f);
        let is_simple = |root: &u64| dense::evaluate(zp, &slope, root) != 0;
        let roots = if zp.p() < 50 { (0..zp.p()).collect() } else { finite::roots(zp, &f) };
        let root = roots.into_iter().find(|root| dense::evaluate(zp, &f, root) == 0 && is_simple(root))?;
        Some(Place { zp: *zp, root })
    }

    /// `None` when p divides a denominator.
    fn point_at<R: Residues>(&self, ring: &R, theta: &R::Elem) -> Option<Point<R>> {
        let ground = self.field.ground();
        let value = |g: &Vec<Element>| Some(dense::evaluate(ring, &ground.join(g).residues(ring)?, theta));
        Some(Point::new(&self.field, ring, self.generators.iter().map(value).collect::<Option<_>>()?))
    }

    /// The map to the residue field.
    pub fn point(&self, place: &Place) -> Option<Point<Zp>> {
        self.point_at(&place.zp, &place.root)
    }

    /// θ modulo p^`precision`, by Newton's method.
    fn theta_at(&self, place: &Place, precision: usize) -> BigInt {
        if precision == 1 || self.degree() == 1 && self.theta.is_zero() {
            return place.root.into();
        }
        let (rough, ring) = (self.theta_at(place, precision.div_ceil(2)), Zmod::prime_power(place.zp.p(), precision));
        let f = self.minpoly_in(&ring);
        let slope = dense::evaluate(&ring, &dense::derivative(&ring, &f), &rough);
        let inverse = ring.inv(&slope).expect("the root is simple");
        ring.sub(&rough, &ring.mul(&dense::evaluate(&ring, &f, &rough), &inverse))
    }

    /// The map to the integers modulo p^`precision`, at a place that has a [`Base::point`].
    pub fn adic_point(&self, place: &Place, precision: usize) -> Point<Zmod> {
        let ring = Zmod::prime_power(place.zp.p(), precision);
        self.point_at(&ring, &self.theta_at(place, precision)).expect("the denominators are units")
    }
}

/// Recovers every integer of K up to some size from its residue modulo a power of a prime ideal.
///
/// With m the polynomial of θ, an integer times m'(θ) has whole coordinates on the powers of θ, which Lagrange's
/// formula bounds. They are the short vector in a lattice.
pub struct Recognizer {
    field: Field,
    pub precision: usize,
    size: f64,
    ring: Zmod,
    /// Absent for Q.
    lattice: Option<Powers>,
}

struct Powers {
    lattice: CongruenceLattice,
    /// The residue of m'(θ).
    slope: BigInt,
    /// The powers of θ, over m'(θ).
    basis: Vec<Element>,
}

impl Recognizer {
    /// Fails at a prime ideal whose powers hold unusually small numbers.
    pub fn new(base: &Base, place: &Place, size: f64) -> Result<Recognizer, TooLarge> {
        let (field, d, p) = (base.field.clone(), base.degree(), place.zp.p());
        let digits = |bits: f64| (bits / (p as f64).log2()).ceil() as usize;
        if d == 1 {
            let precision = digits(size + SPARE_BITS);
            return Ok(Recognizer { field, precision, size, ring: Zmod::prime_power(p, precision), lattice: None });
        }
        let length = size + (d - 1) as f64 * (root_size(&base.minpoly) + 1.0) + 1.5 * (d as f64).log2();
        let (mut lattice, mut precision) = (CongruenceLattice::new(p, d), digits(d as f64 * (length + SPARE_BITS)));
        loop {
            let (ring, theta) = (Zmod::prime_power(p, precision), base.theta_at(place, precision));
            lattice.refine(&ring.powers(&theta, d), precision).map_err(|_| TooLarge)?;
            let worst = lattice.log_coordinate_bounds().into_iter().fold(0.0, f64::max);
            let lacking = worst + length + SPARE_BITS - integer::log2(&ring.modulus());
            if lacking > 0.0 {
                precision += digits(d as f64 * lacking);
                continue;
            }
            let slope = dense::evaluate(&ring, &dense::derivative(&ring, &base.minpoly_in(&ring)), &theta);
            let powers = field.powers(&base.theta, d);
            let exact_slope = field.dot(&dense::derivative(&field, &base.minpoly), &powers);
            let basis = field.divide_all(&powers, &exact_slope).expect("θ is a simple root");
            return Ok(Recognizer { field, precision, size, ring, lattice: Some(Powers { lattice, slope, basis }) });
        }
    }

    /// The integer of the promised size that has this residue, if there is one. If not, an element with this residue
    /// is unlikely but possible.
    pub fn element(&self, residue: &BigInt) -> Option<Element> {
        let Some(Powers { lattice, slope, basis }) = &self.lattice else {
            let whole = integer::balanced(residue, &self.ring.modulus());
            return (whole.bits() as f64 <= self.size + 1.0).then(|| self.field.integer(&whole));
        };
        let coordinates = lattice.short_vector(&self.ring.mul(residue, slope))?;
        Some(self.field.dot(&coordinates.iter().map(|c| self.field.integer(c)).collect::<Vec<_>>(), basis))
    }
}
