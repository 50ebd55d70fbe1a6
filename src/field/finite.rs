//! A finite field in the fastest representation that holds it.

use num_bigint::BigInt;
use num_traits::One;

use super::{Algebra, Element, Field, Univariate};
use crate::arith::binary::BinaryField;
use crate::arith::zech::ZechField;
use crate::arith::{FiniteField, Fractions, Residues, Ring, Zmod, Zp, primes};
use crate::poly::binary::WideBinaryField;
use crate::poly::packed::Packed;
use crate::work;

/// A field `F` isomorphic to a declared one, with the maps both ways.
pub struct Model<'a, F: FiniteField> {
    pub field: F,
    import: &'a (dyn Fn(&Element) -> F::Elem + Sync),
    export: &'a (dyn Fn(&F::Elem) -> Element + Sync),
}

impl<F: FiniteField> Model<'_, F> {
    pub fn import(&self, a: &Element) -> F::Elem {
        (self.import)(a)
    }

    pub fn export(&self, a: &F::Elem) -> Element {
        (self.export)(a)
    }

    pub fn import_all(&self, f: &[Element]) -> Vec<F::Elem> {
        f.iter().map(self.import).collect()
    }

    pub fn export_all(&self, f: &[F::Elem]) -> Vec<Element> {
        f.iter().map(self.export).collect()
    }
}

/// Work that can run in any representation of a finite field.
pub trait FiniteJob {
    type Output;

    fn run<F: FiniteField + 'static>(self, model: &Model<F>) -> Self::Output;
}

pub(super) enum AnyModel {
    Word(Univariate<Zp>),
    Large(Univariate<Zmod>),
}

impl Field {
    fn model(&self) -> &AnyModel {
        let algebra = self.algebra();
        if algebra.0.model.get().is_some() {
            algebra.0.image_tally.reused(1);
        }
        work::once(&algebra.0.model, || {
            algebra.0.image_tally.computed();
            match Zp::fitting(self.characteristic().magnitude()) {
                Some(zp) => AnyModel::Word(on_primitive_element(algebra, &zp)),
                None => AnyModel::Large(on_primitive_element(algebra, &Zmod::new(self.characteristic().clone()))),
            }
        })
    }

    /// Runs `job` on a model of this field, which must be finite.
    pub fn run_finite<J: FiniteJob>(&self, job: J) -> J::Output {
        let algebra = self.algebra();
        match self.model() {
            AnyModel::Word(image)
                if image.ring.base().p() == 2 && (2..=BinaryField::MAX_DEGREE).contains(&self.degree()) =>
            {
                job.run(&Model {
                    field: BinaryField::new(BinaryField::pack(image.ring.modulus())),
                    import: &|a| BinaryField::pack(&import(image, a)),
                    export: &|a| export(algebra, image, &BinaryField::unpack(*a)),
                })
            }
            AnyModel::Word(image) => run_on(algebra, image, job),
            AnyModel::Large(image) => run_on(algebra, image, job),
        }
    }

    /// [`Field::run_finite`] with a faster model for large binary fields. Each model compiles the job again, so this is
    /// for the few jobs that gain much.
    pub fn run_finite_packed<J: FiniteJob>(&self, job: J) -> J::Output {
        let is_wide = *self.characteristic() == 2.into() && self.degree() > BinaryField::MAX_DEGREE;
        let Some(AnyModel::Word(image)) = is_wide.then(|| self.model()) else { return self.run_finite(job) };
        job.run(&Model {
            field: WideBinaryField::new(Packed::from_bits(image.ring.modulus())),
            import: &|a| Packed::from_bits(&import(image, a)),
            export: &|a| export(self, image, &a.to_bits()),
        })
    }

    /// Runs `job` on this number field modulo a prime, or gives `None` for a bad prime. The model is a product of
    /// fields, so inversions may fail. It imports only elements whose denominators the prime does not divide, and
    /// exports coordinates in `0..p`.
    pub fn run_modulo<J: FiniteJob>(&self, zp: &Zp, job: J) -> Option<J::Output> {
        Some(run_on(self, &*self.image(zp)?, job))
    }
}

/// A small finite field of odd characteristic with its tables of logarithms. They make single operations several
/// times faster than [`Field::run_finite`] does, but long convolutions slower.
pub struct Tabulated {
    field: Field,
    image: Univariate<Zp>,
    tables: ZechField,
}

impl Tabulated {
    /// `None` for a field that is too large, or has a model as fast.
    pub fn new(field: &Field) -> Option<Tabulated> {
        let zp = Zp::fitting(field.characteristic().magnitude()).filter(|zp| zp.p() > 2 && field.degree() > 1)?;
        let units = zp.p().checked_pow(field.degree() as u32).filter(|order| *order <= ZechField::MAX_ORDER)? - 1;
        let (image, divisors) = (on_primitive_element(field, &zp), primes::prime_divisors(units));
        let digits = |n: u64| (0..=n.ilog(zp.p())).map(|i| n / zp.p().pow(i) % zp.p()).collect();
        let generates = |g: &Vec<u64>| divisors.iter().all(|q| !image.ring.is_one(&image.ring.pow(g, units / q)));
        let tables = ZechField::new(&zp, image.ring.modulus(), &(zp.p()..=units).map(digits).find(generates)?);
        Some(Tabulated { field: field.clone(), image, tables })
    }

    pub fn run<J: FiniteJob>(&self, job: J) -> J::Output {
        job.run(&Model {
            field: self.tables.clone(),
            import: &|a| self.tables.pack(&import(&self.image, a)),
            export: &|a| export(&self.field, &self.image, &self.tables.unpack(*a)),
        })
    }
}

fn on_primitive_element<R: Residues>(field: &Algebra, ring: &R) -> Univariate<R> {
    let mut images = field.primitive_candidates().filter_map(|candidate| Univariate::new(field, ring, &candidate));
    images.next().expect("the candidates never end")
}

fn import<R: Residues>(image: &Univariate<R>, a: &Element) -> Vec<R::Elem> {
    image.import(a).expect("the denominator is a unit")
}

fn export<R: Residues>(field: &Algebra, image: &Univariate<R>, a: &[R::Elem]) -> Element {
    let coordinates: Vec<BigInt> = image.coordinates(a).iter().map(|c| image.ring.base().lift(c)).collect();
    field.element(Fractions::whole(coordinates))
}

fn run_on<R: Residues + FiniteField + 'static, J: FiniteJob>(
    field: &Algebra,
    image: &Univariate<R>,
    job: J,
) -> J::Output {
    let base = image.ring.base();
    if field.degree() == 1 {
        return job.run(&Model {
            field: base.clone(),
            import: &|a| {
                let numerator = a.numerators().first().map_or_else(|| base.zero(), |n| base.integer(n));
                if a.denominator().is_one() { numerator } else { import(image, a).pop().unwrap_or(numerator) }
            },
            export: &|a| field.integer(&base.lift(a)),
        });
    }
    job.run(&Model { field: image.ring.clone(), import: &|a| import(image, a), export: &|a| export(field, image, a) })
}
