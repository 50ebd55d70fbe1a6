//! Factoring a polynomial over its stem field, which is the field of one of its own roots.

use crate::arith::{Ring, sort};
use crate::factor::{factor_from_rationals, univariate};
use crate::field::{Element, Field};
use crate::poly::dense;
use crate::tower::Embedding;
use crate::work;

/// More pieces than this cost more to factor one by one than their product does.
const MOST_PIECES: usize = 6;

/// Monic g and h with f = g(h), where h has the least degree above 1 that allows it and g is not linear.
///
/// The roots of h - c, for each root c of g, have the same first power sums. That leaves one choice for h (Kozen and
/// Landau).
fn decomposition(rationals: &Field, f: &[Element]) -> Option<[Vec<Element>; 2]> {
    let n = dense::degree(f);
    (2..n).filter(|degree| n.is_multiple_of(*degree)).find_map(|degree| {
        let share = rationals.inv(&rationals.small((n / degree) as i64))?;
        let sums: Vec<_> =
            dense::power_sums(rationals, f, degree + 1).iter().map(|sum| rationals.mul(sum, &share)).collect();
        let mut h = dense::from_power_sums(rationals, &sums);
        h[0] = rationals.zero();
        let (mut g, mut rest) = (Vec::new(), f.to_vec());
        while !rest.is_empty() {
            let dense::Division { quotient, remainder } = dense::divide(rationals, &rest, &h);
            (remainder.len() <= 1).then_some(())?;
            g.push(remainder.into_iter().next().unwrap_or_else(|| rationals.zero()));
            rest = quotient;
        }
        Some([g, h])
    })
}

/// The monic factors of the minimal polynomial `f` of `root`, by ascending degree. If f is g(h), then h(`root`)
/// generates a subfield, where g is cheaper to split first.
pub fn factors(field: &Field, root: &Element, f: &[Element]) -> Vec<Vec<Element>> {
    let rationals = field.ground();
    let through_subfield = |[g, h]: [Vec<Element>; 2]| {
        let source = rationals.with_root("", &g);
        let pieces = Some(factors(&source, &source.generator(0), &g)).filter(|pieces| pieces.len() <= MOST_PIECES)?;
        let map = Embedding { source, target: field.clone(), images: vec![dense::evaluate(field, &h, root)] };
        let at_h = |piece: &Vec<Element>| {
            let horner = |sum: Vec<Element>, c: &Element| {
                dense::add(field, &dense::mul(field, &sum, &h), &dense::trimmed(field, vec![map.apply(c)]))
            };
            piece.iter().rev().fold(Vec::new(), horner)
        };
        Some(pieces.iter().map(at_h).collect())
    };
    let pieces: Vec<Vec<Element>> =
        decomposition(rationals, f).and_then(through_subfield).unwrap_or_else(|| vec![f.to_vec()]);
    let split = |piece: &Vec<Element>| {
        if pieces.len() == 1 {
            return factor_from_rationals(field, piece);
        }
        let own = vec![field.neg(root), field.one()];
        let rest = dense::exact_quo(field, piece, &own);
        let found =
            univariate::factors(field, rest.as_ref().unwrap_or(piece)).into_iter().map(|factor| factor.polynomial);
        found.chain(rest.map(|_| own)).collect::<Vec<_>>()
    };
    let mut all: Vec<_> = work::map_if(field.degree() > 16, &pieces, split).concat();
    sort::by(&mut all, |a, b| (a.len(), a).cmp(&(b.len(), b)));
    all
}
