//! The factors of x^n - 1 and x^n + 1 over Q, which need no search.

use crate::arith::Ring;
use crate::factor::{Irreducible, Proof};
use crate::field::{Element, Field};
use crate::number_theory::cyclotomic;
use crate::poly::dense;

/// `None` for any other monic polynomial.
pub fn factor(rationals: &Field, f: &[Element]) -> Option<Vec<Irreducible>> {
    let n = dense::degree(f) as u64;
    let sign = [-1, 1].into_iter().find(|sign| f[0] == rationals.small(*sign))?;
    (dense::deflation(rationals, f) as u64 == n).then_some(())?;
    let is_order =
        |m: &u64| if sign == 1 { (2 * n).is_multiple_of(*m) && !n.is_multiple_of(*m) } else { n.is_multiple_of(*m) };
    let irreducible = |order: u64| Irreducible {
        polynomial: dense::map(rationals, &cyclotomic(order), |c| rationals.integer(c)),
        proof: Proof::Cyclotomic { order },
    };
    Some((1..=2 * n).filter(is_order).map(irreducible).collect())
}
