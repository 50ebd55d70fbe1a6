//! The roots of the polynomial that defines an abelian field, with no lattice and no local factors.
//!
//! There the p-th power map modulo p comes from an automorphism, whose image of the generator Newton's method finds
//! (Acciaro and Klüners). A few primes give generators of the group, and the other roots are their compositions.

use num_bigint::BigInt;

use super::frame::Frame;
use super::sizes::Sizes;
use crate::arith::{Fractions, Integers, Residues, Ring, Zmod, Zp, integer, primes};
use crate::factor::finite;
use crate::field::{Element, Field, Univariate};
use crate::linalg::Matrix;
use crate::poly::{Composer, dense};
use crate::work;

/// For the minimal polynomial `f` of a field's only generator. `None` as soon as a prime shows that the field is not abelian.
pub fn roots(field: &Field, f: &[Element], sizes: &Sizes) -> Option<Vec<Element>> {
    let mut images = primes::from(3).filter_map(|zp| field.image(&zp));
    // Nearly every field that is not even normal shows it at once.
    let is_even = |degrees: Vec<usize>| degrees.iter().all(|degree| *degree == degrees[0]);
    images
        .clone()
        .take(3)
        .all(|image| is_even(finite::degree_pattern(image.ring.base(), image.ring.modulus())))
        .then_some(())?;

    let (frame, mut roots) = (Frame::new(field, sizes), vec![field.generator(0)]);
    while roots.len() < field.degree() {
        work::progress("lifting Frobenius maps", roots.len(), Some(field.degree()));
        let image = images.next()?;
        let power = image.ring.generator_power(&image.ring.base().p().into());
        if roots.iter().any(|root| image.import(root).as_ref() == Some(&power)) {
            continue;
        }
        let map = Automorphism::new(field, f, &lifted(field, &frame, sizes, &image, &power)?)?;
        // A map that is Frobenius at every prime above p commutes with all others, so its powers move the known ones in blocks.
        let mut block = roots.clone();
        while !roots.contains(&map.apply(&block[0])) {
            block = work::map_if(field.degree() > 16, &block, |root| map.apply(root));
            roots.extend_from_slice(&block);
        }
    }
    Some(roots)
}

/// A guess at the root of the field's polynomial that has this `residue`.
fn lifted(field: &Field, frame: &Frame, sizes: &Sizes, image: &Univariate<Zp>, residue: &[u64]) -> Option<Element> {
    let (zp, generator) = (image.ring.base(), sizes.generator(0));
    let bits = generator.log_size.max(0.0)
        + integer::log2(&generator.denominator)
        + frame.log_stretch
        + Frame::SPARE as f64
        + 2.0;
    let precision = (bits / (zp.p() as f64).log2()).ceil() as usize;
    let slope = Composer::new(&image.ring, &residue.to_vec(), 1)
        .apply(&image.ring, &dense::derivative(zp, image.ring.modulus()));
    let lift = |a: &[u64]| a.iter().map(|c| zp.lift(c)).collect::<Vec<_>>();
    let (mut root, mut inverse, mut level) = (lift(residue), lift(&image.ring.inv(&slope)?), None);
    for halvings in (0..=precision.ilog2()).rev() {
        let base = Zmod::prime_power(zp.p(), precision.div_ceil(1 << halvings));
        let ring = &level.insert(Univariate::new(field, &base, &image.primitive)?).ring;
        let composer = Composer::new(ring, &root, 2);
        let slope = composer.apply(ring, &dense::derivative(&base, ring.modulus()));
        inverse = ring.mul(&inverse, &ring.sub(&ring.small(2), &ring.mul(&inverse, &slope)));
        root = ring.sub(&root, &ring.mul(&inverse, &composer.apply(ring, ring.modulus())));
    }
    let vector = frame.small_vectors(&level?, &[root], &generator.denominator)?.swap_remove(0);
    Some(frame.polynomials(&[vec![vector]], &generator.denominator).swap_remove(0).swap_remove(0))
}

/// As a matrix on the powers of the generator.
struct Automorphism<'a> {
    field: &'a Field,
    numerators: Matrix<BigInt>,
    denominator: BigInt,
}

impl<'a> Automorphism<'a> {
    /// `None` unless `root` is exactly a root of `f`.
    fn new(field: &'a Field, f: &[Element], root: &Element) -> Option<Self> {
        let powers = field.powers_by_doubling(root, f.len(), field.degree() > 16);
        let denominator = Element::common_denominator(&powers);
        let row = |power: &Element| dense::padded(&Integers, &power.numerators_over(&denominator), field.degree());
        let numerators = Matrix::from_rows(&powers.iter().map(row).collect::<Vec<_>>());
        let map = Automorphism { field, numerators, denominator };
        map.apply(&field.ground().join(f)).is_zero().then_some(map)
    }

    /// The value at the root of the polynomial whose coefficients are the coordinates of `a`.
    fn apply(&self, a: &Element) -> Element {
        let numerators = self.numerators.apply(&Integers, a.numerators());
        self.field.element(Fractions { numerators, denominator: Integers.mul(a.denominator(), &self.denominator) })
    }
}
