//! Factoring in one variable over a finite field: squarefree parts, then distinct degrees, then equal degrees.

mod declared;
mod distinct;
mod equal;
mod frobenius;
mod packed;
mod points;

use num_traits::ToPrimitive;

pub use declared::factor_declared;
pub use distinct::{Group, distinct_degrees, is_irreducible};
pub use equal::{roots, split_group};
pub use points::Points;

use super::Part;
use crate::arith::FiniteField;
use crate::field::{Element, Field, FiniteJob, Model};
use crate::poly::{Dense, dense};

/// The squarefree parts of a monic polynomial.
///
/// Yun's algorithm finds the multiplicities modulo p. What it leaves is a p-th power, whose root gives their other digits.
pub fn squarefree<F: FiniteField>(field: &F, f: &[F::Elem]) -> Vec<Part<Dense<F>>> {
    let (mut parts, repeated) = yun(field, f);
    let counted: usize = parts.iter().map(|part| part.multiplicity * dense::degree(&part.polynomial)).sum();
    let Some(p) = field.characteristic().to_usize().filter(|_| counted < dense::degree(f)) else { return parts };
    let powers: Vec<_> = parts.iter().map(|part| dense::pow(field, &part.polynomial, part.multiplicity - 1)).collect();
    let power = dense::quo(field, &repeated, &dense::product(field, &powers));
    let root: Dense<F> = dense::deflate(&power, p).iter().map(|c| field.pth_root(c)).collect();
    let mut higher = Vec::new();
    for Part { mut polynomial, multiplicity } in squarefree(field, &root) {
        for low in &mut parts {
            let common = gcd(field, &polynomial, &low.polynomial);
            polynomial = dense::quo(field, &polynomial, &common);
            low.polynomial = dense::quo(field, &low.polynomial, &common);
            higher.push(Part { polynomial: common, multiplicity: p * multiplicity + low.multiplicity });
        }
        higher.push(Part { polynomial, multiplicity: p * multiplicity });
    }
    parts.append(&mut higher);
    parts.retain(|part| part.polynomial.len() > 1);
    parts
}

/// The factors by their nonzero multiplicities modulo p, and gcd(f, f').
fn yun<F: FiniteField>(field: &F, f: &[F::Elem]) -> (Vec<Part<Dense<F>>>, Dense<F>) {
    let slope = dense::derivative(field, f);
    let repeated = gcd(field, f, &slope);
    let (mut rest, mut slope) = (dense::quo(field, f, &repeated), dense::quo(field, &slope, &repeated));
    let (mut parts, mut multiplicity) = (Vec::new(), 0);
    while rest.len() > 1 {
        multiplicity += 1;
        slope = dense::sub(field, &slope, &dense::derivative(field, &rest));
        let polynomial = gcd(field, &rest, &slope);
        if polynomial.len() > 1 {
            (rest, slope) = (dense::quo(field, &rest, &polynomial), dense::quo(field, &slope, &polynomial));
            parts.push(Part { polynomial, multiplicity });
        }
    }
    (parts, repeated)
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
