//! Factoring over each subfield of a tower in turn, so that the large fields only see small polynomials.

use std::collections::BTreeSet;

use super::{Factorer, Polynomial, factor_squarefree};
use crate::factor::{Irreducible, Method, Route};
use crate::field::{Element, Field};

pub fn through_subfields(field: &Field, f: &[Element], routes: &mut BTreeSet<Route>) -> Vec<Irreducible> {
    let Some(stages) = field.stages() else {
        return factor_squarefree(field, f, Method::Auto, routes);
    };
    routes.insert(Route::Descent);
    let mut tower = vec![field.ground().clone()];
    for (i, stage) in stages.iter().enumerate() {
        tower.push(tower[i].with_root("", &stage.over(&stages[..i], &tower[i])));
    }
    let top = &tower[stages.len()];
    let height = |variable| stages.iter().position(|stage| stage.variable == variable).unwrap_or(0);
    let f: Polynomial = f.iter().map(|c| field.transfer(c, top, height)).collect();
    let holds_f = |below: &&Field| f.iter().all(|c| c.numerators().len() <= below.degree());
    let subfields: Vec<&Field> = tower.iter().filter(holds_f).collect();
    let mut factors = factor_squarefree(subfields[0], &f, Method::Auto, &mut BTreeSet::new());
    for pair in subfields.windows(2).filter(|pair| pair[0].degree() < pair[1].degree()) {
        let (index, mut routes) = (pair[1].degree() / pair[0].degree(), BTreeSet::new());
        let mut factorer = Factorer::new(pair[1], Method::Auto, &mut routes);
        factors = factors.into_iter().flat_map(|g| factorer.above(g.polynomial, index)).collect();
    }
    for factor in &mut factors {
        factor.polynomial.iter_mut().for_each(|c| *c = top.transfer(c, field, |i| stages[i].variable));
    }
    factors
}
