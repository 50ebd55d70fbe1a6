//! Contents: the gcd of the coefficients of polynomials in some of their variables.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::exponents::strip;
use super::modular::Context;
use super::{Polynomial, monic};
use crate::arith::sort;
use crate::field::Element;
use crate::poly::{Monomial, Sparse, Term};
use crate::work;

/// The terms that share their powers of the variables.
type Group<'a> = Vec<&'a Term<Element>>;

fn grouped<K: Hash + Eq>(f: &Polynomial, key: impl Fn(&Monomial) -> K) -> Vec<Group<'_>> {
    let mut groups: FxHashMap<K, Group> = FxHashMap::default();
    f.terms().iter().for_each(|term| groups.entry(key(&term.monomial)).or_default().push(term));
    work::poll();
    groups.into_values().collect()
}

/// The short ones first. `None` if a leading coefficient is one term, which leaves no content.
fn groups<'a>(polynomials: &[&'a Polynomial], variables: &[usize]) -> Option<Vec<Group<'a>>> {
    let mut groups = Vec::new();
    for f in polynomials {
        groups.extend(match *variables {
            [x] => {
                let degree = f.degree_in(x);
                f.terms().iter().filter(|term| term.monomial.exponent(x) == degree).nth(1)?;
                grouped(f, |monomial| monomial.exponent(x))
            }
            _ => grouped(f, |monomial| variables.iter().map(|v| monomial.exponent(*v)).collect::<Monomial>()),
        });
    }
    sort::by_key(&mut groups, Vec::len);
    Some(groups)
}

impl Context {
    /// The monic gcd of all the coefficients in `variables`, which ascend, of nonzero polynomials that no variable
    /// divides.
    pub fn content(&self, polynomials: &[&Polynomial], variables: &[usize]) -> Polynomial {
        let content = groups(polynomials, variables).and_then(|groups| self.common(&groups, variables));
        content.unwrap_or_else(|| self.one())
    }

    /// The content in `x` and the quotient by it, unless it is 1.
    pub fn split_content(&self, f: &Polynomial, x: usize) -> Option<[Polynomial; 2]> {
        let (field, groups) = (&self.field, groups(&[f], &[x])?);
        // The gcd of two coefficients is nearly always the content, and then each of the others is divided only once.
        let likely = self.common(&groups[..groups.len().min(2)], &[x])?;
        let quotients = work::map_if(f.terms().len() > 2000, &groups, |terms| {
            Sparse::from_terms(field, terms.iter().copied().cloned()).exact_quo(field, &likely)
        });
        if let Some(quotients) = quotients.into_iter().collect::<Option<Vec<_>>>() {
            return Some([likely, Sparse::from_terms(field, quotients.into_iter().flat_map(Sparse::into_terms))]);
        }
        let content = self.common(&groups, &[x])?;
        let rest = self.quotient(f, &content);
        Some([content, rest])
    }

    /// The monic gcd of the coefficients, without its monomial factors, unless it is 1.
    fn common(&self, groups: &[Group], variables: &[usize]) -> Option<Polynomial> {
        let field = &self.field;
        let kept = |(v, e): (usize, &u32)| if variables.binary_search(&v).is_ok() { 0 } else { *e };
        let mut coefficients = groups.iter().map(|terms| {
            let free = |term: &&Term<Element>| Term {
                monomial: term.monomial.exponents().iter().enumerate().map(kept).collect(),
                coefficient: term.coefficient.clone(),
            };
            strip(field, &Sparse::from_terms(field, terms.iter().map(free))).1.into_owned()
        });
        let mut content = coefficients.next()?;
        while !content.is_constant() {
            let Some(next) = coefficients.next() else { return Some(monic(field, &content)) };
            // A division costs less than a gcd.
            if next.short_quo(field, &content, next.terms().len()).is_none() {
                content = self.stripped_gcd(&content, &next);
            }
        }
        None
    }
}
