//! Factoring in one variable over a finite field: squarefree parts, then distinct degrees, then equal degrees.

mod distinct;
mod equal;
mod frobenius;
mod packed;

use num_traits::ToPrimitive;

pub use distinct::{Group, distinct_degrees, is_irreducible};
pub use equal::{roots, split_group};

use super::Part;
use crate::arith::FiniteField;
use crate::field::{Element, Field, FiniteJob, Model};
use crate::poly::{Dense, dense};

/// The squarefree parts of a monic polynomial (Musser's algorithm).
pub fn squarefree<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<Part<Dense<F>>> {
    let (mut parts, mut f, mut scale) = (Vec::new(), f.to_vec(), 1);
    while f.len() > 1 {
        let mut repeated = gcd(field, &f, &dense::derivative(field, &f));
        let mut present = dense::quo(field, &f, &repeated);
        let mut multiplicity = scale;
        while present.len() > 1 {
            let staying = gcd(field, &repeated, &present);
            let polynomial = dense::quo(field, &present, &staying);
            if polynomial.len() > 1 {
                parts.push(Part { polynomial, multiplicity });
            }
            repeated = dense::quo(field, &repeated, &staying);
            (present, multiplicity) = (staying, multiplicity + scale);
        }
        // What remains is a p-th power.
        let Some(p) = field.characteristic().to_usize().filter(|_| repeated.len() > 1) else { break };
        f = dense::deflate(&repeated, p).iter().map(|c| field.pth_root(c)).collect();
        scale *= p;
    }
    parts
}

fn gcd<F: FiniteField>(field: &F, f: &[F::Elem], g: &[F::Elem]) -> Dense<F> {
    if packed::applies(field) { packed::gcd(field, f, g) } else { dense::gcd(field, f, g) }
}

/// The irreducible factors of a monic squarefree polynomial, in an order that is the same on every run.
pub fn factor_squarefree<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<Dense<F>> {
    if packed::applies(field) {
        packed::factor_squarefree(field, f)
    } else {
        distinct_degrees(field, f).into_iter().flat_map(|group| split_group(field, group)).collect()
    }
}

/// A monic irreducible polynomial of the given positive degree: sparse, and always the same for a prime field.
pub fn irreducible_of_degree<F: FiniteField>(field: &F, degree: usize) -> Dense<F> {
    let mut random = crate::arith::seeded(0);
    let radix = field.characteristic().to_u64().map_or(4, |p| p.min(4));
    let candidate = |attempt: u64| {
        let mut f = vec![field.zero(); degree];
        if field.degree() == 1 && attempt < 64 * degree as u64 {
            // Counting in a small radix gives small coefficients on few terms.
            let digits = std::iter::successors(Some(attempt), |rest| Some(rest / radix));
            f.iter_mut().zip(digits).for_each(|(c, rest)| *c = field.small((rest % radix) as i64));
        } else {
            f.fill_with(|| field.random(&mut random));
        }
        f.push(field.one());
        f
    };
    (1..).map(candidate).find(|f| is_irreducible(field, f)).expect("every degree has an irreducible polynomial")
}

/// [`irreducible_of_degree`] over a declared finite field.
pub fn defining_polynomial(field: &Field, degree: usize) -> Vec<Element> {
    struct Search(usize);

    impl FiniteJob for Search {
        type Output = Vec<Element>;

        fn run<F: FiniteField>(self, model: &Model<F>) -> Vec<Element> {
            model.export_all(&irreducible_of_degree(&model.field, self.0))
        }
    }

    field.run_finite(Search(degree))
}

/// The degrees of the irreducible factors of a monic squarefree polynomial, ascending.
pub fn degree_pattern<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<usize> {
    Group::pattern(&distinct_degrees(field, f))
}
