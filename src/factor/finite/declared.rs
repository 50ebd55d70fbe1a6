//! Factoring over a declared finite field, beginning in the lowest field of its tower that holds the coefficients.

use num_bigint::BigUint;

use super::Group;
use super::equal::split_conjugates;
use crate::arith::FiniteField;
use crate::factor::{Irreducible, Proof, binomial};
use crate::field::{Element, Field, FiniteJob, Model};
use crate::poly::{Extension, dense};

/// The irreducible factors of a monic squarefree polynomial.
pub fn factor_declared(field: &Field, f: &[Element]) -> Vec<Irreducible> {
    let floor = field.lowest_with(f);
    let index = field.degree() / floor.degree();
    if index == 1 || binomial::is_high_power(field, f) {
        return field.run_finite_packed(Factors(f));
    }
    let order = field.characteristic().magnitude().pow(field.degree() as u32);
    // An irreducible polynomial splits there into factors of one degree, as many as its degree and the index share.
    let above = |Irreducible { polynomial, .. }: Irreducible| {
        let whole = dense::degree(&polynomial);
        let degree = whole / num_integer::gcd(whole, index);
        if degree == whole {
            return vec![Irreducible { polynomial, proof: Proof::CoprimeDegree { degree, index } }];
        }
        let frobenius = if degree == 1 { Vec::new() } else { floor.run_finite_packed(Power(&polynomial, &order)) };
        field
            .run_finite_packed(Split { group: Group { product: polynomial, degree, frobenius }, floor: floor.degree() })
    };
    floor.run_finite_packed(Factors(f)).into_iter().flat_map(above).collect()
}

struct Factors<'a>(&'a [Element]);

impl FiniteJob for Factors<'_> {
    type Output = Vec<Irreducible>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Self::Output {
        let factors = binomial::finite_factors(&model.field, &model.import_all(self.0)).into_iter();
        factors
            .map(|Irreducible { polynomial, proof }| Irreducible { polynomial: model.export_all(&polynomial), proof })
            .collect()
    }
}

/// A power of the variable, modulo a polynomial.
struct Power<'a>(&'a [Element], &'a BigUint);

impl FiniteJob for Power<'_> {
    type Output = Vec<Element>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Self::Output {
        model.export_all(&Extension::new(&model.field, model.import_all(self.0)).generator_power(self.1))
    }
}

/// A polynomial that is irreducible over the floor of this degree.
struct Split {
    group: Group<Element>,
    floor: usize,
}

impl FiniteJob for Split {
    type Output = Vec<Irreducible>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Self::Output {
        let Group { product, degree, frobenius } = self.group;
        let group = Group { product: model.import_all(&product), degree, frobenius: model.import_all(&frobenius) };
        let irreducible =
            |g: &Vec<_>| Irreducible { polynomial: model.export_all(g), proof: Proof::DistinctDegree { degree } };
        split_conjugates(&model.field, group, self.floor).iter().map(irreducible).collect()
    }
}
