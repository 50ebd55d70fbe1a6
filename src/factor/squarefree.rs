//! Squarefree parts in one variable, at a cost that does not grow with the multiplicities.

use num_traits::ToPrimitive;

use super::{FactorError, Part, Squarefree, finite, number};
use crate::arith::{FiniteField, Ring, sort};
use crate::field::{Element, Field, FiniteJob, Model};
use crate::poly::{Sparse, dense};
use crate::work;

type Polynomial = Vec<Element>;

/// The parts, multiplied back.
pub fn squarefree(field: &Field, f: &[Element]) -> Result<Squarefree<Polynomial>, FactorError> {
    work::phase("finding repeated factors");
    let unit = f.last().ok_or(FactorError::Zero)?.clone();
    if field.has_parameters() && (field.is_modular() || field.constants().is_some()) {
        let parts = super::parameters::squarefree(field, &Sparse::from_dense(field, 0, f))?.parts.into_iter();
        let dense = |part: Part| Part { polynomial: part.polynomial.to_dense(field), multiplicity: part.multiplicity };
        return Ok(Squarefree { unit, parts: parts.map(dense).collect() });
    }
    let zeros = f.iter().take_while(|c| c.is_zero()).count();
    let stride = separable_stride(field, &f[zeros..]);
    let core = field.monic(&dense::deflate(&f[zeros..], stride));
    let mut parts = if field.is_finite() {
        field.run_finite_packed(FiniteParts(&core))
    } else if !field.has_parameters() && number::has_squarefree_image(field, &core) {
        vec![Part { polynomial: core.clone(), multiplicity: 1 }]
    } else {
        yun(field, &core)
    };

    assert!(multiply_to(field, &parts, &core), "the parts multiply back");

    if stride > 1 {
        parts.iter_mut().for_each(|part| part.polynomial = dense::inflate(field, &part.polynomial, stride));
    }
    match parts.iter_mut().find(|part| part.multiplicity == zeros) {
        Some(part) => part.polynomial.insert(0, field.zero()),
        None => parts.extend((zeros > 0).then(|| Part { polynomial: dense::variable(field), multiplicity: zeros })),
    }
    sort::by_key(&mut parts, |part| part.multiplicity);
    Ok(Squarefree { unit, parts })
}

fn multiply_to(field: &Field, parts: &[Part<Polynomial>], f: &[Element]) -> bool {
    if let [Part { polynomial, multiplicity: 1 }] = parts {
        return polynomial == f;
    }
    let powers: Vec<_> = parts.iter().map(|part| dense::pow(field, &part.polynomial, part.multiplicity)).collect();
    dense::product(field, &powers) == f
}

/// The largest k prime to the characteristic such that `f` is a polynomial in x^k. Putting x^k for x keeps a
/// polynomial squarefree, unless x divides it.
fn separable_stride(field: &Field, f: &[Element]) -> usize {
    let (mut stride, p) = (dense::deflation(field, f).max(1), field.characteristic().to_usize().unwrap_or(0));
    while stride.is_multiple_of(p) {
        stride /= p;
    }
    stride
}

struct FiniteParts<'a>(&'a [Element]);

impl FiniteJob for FiniteParts<'_> {
    type Output = Vec<Part<Polynomial>>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Self::Output {
        let parts = finite::squarefree(&model.field, &model.import_all(self.0)).into_iter();
        parts
            .map(|part| Part { polynomial: model.export_all(&part.polynomial), multiplicity: part.multiplicity })
            .collect()
    }
}

/// Yun's squarefree decomposition of a monic polynomial in characteristic 0.
fn yun(field: &Field, f: &[Element]) -> Vec<Part<Polynomial>> {
    let quo = |a: &[Element], b: &[Element]| match b.len() {
        1 => a.to_vec(),
        _ => field.exact_quo(a, b).expect("a gcd divides"),
    };
    let (mut parts, mut rest, mut slope) = (Vec::new(), f.to_vec(), dense::derivative(field, f));
    let (mut multiplicity, mut degree_left) = (0, dense::degree(f));
    while rest.len() > 1 {
        let polynomial = if slope.is_empty() { rest.clone() } else { field.gcd(&rest, &slope) };
        rest = quo(&rest, &polynomial);
        slope = quo(&slope, &polynomial);
        if multiplicity > 0 && polynomial.len() > 1 {
            degree_left -= multiplicity * dense::degree(&polynomial);
            parts.push(Part { polynomial, multiplicity });
        }
        // If all that is left has one multiplicity, its degree tells which, and no step need be taken to it.
        let (derivative, mean) = (dense::derivative(field, &rest), degree_left / dense::degree(&rest).max(1));
        let steps = mean.saturating_sub(multiplicity);
        if steps > 1 && slope == dense::scale(field, &derivative, &field.small(steps as i64)) {
            (slope, multiplicity) = (Vec::new(), mean);
        } else {
            (slope, multiplicity) = (dense::sub(field, &slope, &derivative), multiplicity + 1);
        }
    }
    parts
}
