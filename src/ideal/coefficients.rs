//! Gröbner bases over any declared field. The arithmetic is the field's own, so that its generators never become
//! variables of F4.

use num_bigint::BigInt;

use super::generators::pruned;
use crate::arith::{FiniteField, Fractions, Ring, Zp};
use crate::field::{Element, Field, FiniteJob, Model};
use crate::groebner::modular::{self, Local, Modular};
use crate::groebner::{self, Domain, Dots, Quotient, Rule, route};
use crate::poly::{Extension, Order, OrderKind, Sparse};
use crate::work;

/// The reduced Gröbner basis, monic and ascending.
pub fn basis(field: &Field, order: &Order, generators: &[Sparse<Element>]) -> Vec<Rule<Element>> {
    if field.has_parameters() {
        return super::parameters::basis(field, order, generators);
    }
    let basis = if field.variables() > 0 {
        route::basis_within(&Dots(field.clone()), order, &pruned(field, order, generators), None)
    } else {
        flat_basis(field, order, generators, None).map(|flat| unflatten(field, &Rule::all(order, &flat)))
    };
    basis.expect("there is no limit")
}

/// The same basis together with the field's own, over Q or GF(p), as [`flatten`] gives it. `None` when the quotient
/// has a finite dimension over the field that is over the `limit`.
pub fn flat_basis(
    field: &Field,
    order: &Order,
    generators: &[Sparse<Element>],
    limit: Option<usize>,
) -> Option<Vec<Sparse<BigInt>>> {
    let generators = pruned(field, order, generators);
    if field.variables() > 0 {
        let rules = route::basis_within(&Dots(field.clone()), order, &generators, limit)?;
        return Some(flatten(field, &rules).into_iter().map(|rule| rule.polynomial).collect());
    }
    let generators: Vec<_> = generators.iter().map(|f| field.flatten(f)).collect();
    groebner::reduced_basis(field.characteristic(), order, &generators, limit)
}

/// The reduced grevlex basis of the part of an ideal that holds only its first `kept` variables.
pub fn eliminate(field: &Field, kept: usize, dropped: usize, generators: &[Sparse<Element>]) -> Vec<Sparse<Element>> {
    let order = Order::new(OrderKind::Grevlex, kept).extended(OrderKind::Grevlex, dropped);
    let rules = basis(field, &order, generators).into_iter();
    rules.filter(|rule| rule.lead.exponents().len() <= kept).map(|rule| rule.polynomial).collect()
}

/// `order` above the order of the field's generators.
fn flat_order(field: &Field, order: &Order) -> Order {
    order.blocks().iter().fold(field.order().clone(), |all, block| all.extended(block.kind, block.variables.len()))
}

/// A monic Gröbner basis over the field as one over Q or GF(p), whose first variables are the field's generators.
pub fn flatten(field: &Field, rules: &[Rule<Element>]) -> Vec<Rule<BigInt>> {
    let flat = |rule: &Rule<Element>| Rule {
        lead: rule.lead.renamed(|variable| variable + field.variables()),
        polynomial: field.flatten(&rule.polynomial),
    };
    Rule::all(field.order(), &field.groebner_basis()).into_iter().chain(rules.iter().map(flat)).collect()
}

/// The inverse of [`flatten`], for a reduced basis.
pub fn unflatten(field: &Field, rules: &[Rule<BigInt>]) -> Vec<Rule<Element>> {
    let is_new = |rule: &&Rule<BigInt>| rule.lead.variables().all(|variable| variable >= field.variables());
    let monic = |rule: &Rule<BigInt>| Rule {
        lead: rule.lead.renamed(|variable| variable - field.variables()),
        polynomial: field.unflatten(rule.polynomial.terms(), rule.leading_coefficient()),
    };
    work::map_if(Rule::are_long(rules), &rules.iter().filter(is_new).collect::<Vec<_>>(), |rule| monic(rule))
}

struct Complete<'a> {
    field: &'a Field,
    order: &'a Order,
    generators: &'a [Sparse<Element>],
}

impl FiniteJob for Complete<'_> {
    type Output = Vec<Rule<Element>>;

    fn run<F: FiniteField>(self, model: &Model<F>) -> Self::Output {
        let generators: Vec<_> = self.generators.iter().map(|f| f.map(&model.field, |c| model.import(c))).collect();
        let rules = route::complete(&Dots(model.field.clone()), self.order, &generators);
        rules.iter().map(|rule| rule.map(self.field, |c| model.export(c))).collect()
    }
}

impl Domain for Dots<Field> {
    fn complete(&self, order: &Order, generators: &[Sparse<Element>]) -> Vec<Rule<Element>> {
        let field = &self.0;
        if field.is_finite() {
            field.run_finite(Complete { field, order, generators })
        } else {
            modular::complete(self, order, generators)
        }
    }

    fn annihilator(
        &self,
        quotient: &Quotient<Element>,
        element: &Sparse<Element>,
        order: &Order,
    ) -> Vec<Rule<Element>> {
        let field = &self.0;
        let monic = |rule: &Rule<Element>| {
            let inverse = field.inv(rule.leading_coefficient()).expect("the coefficient is not zero");
            rule.map(field, |c| field.mul(c, &inverse))
        };
        let rules = flatten(field, &quotient.rules.iter().map(monic).collect::<Vec<_>>());
        let variables = quotient.variables + field.variables();
        let quotient = Quotient { rules: &rules, variables, dimension: quotient.dimension * field.degree() };
        let (element, order) = (field.flatten(element), flat_order(field, order));
        unflatten(field, &groebner::annihilator(field.characteristic(), &quotient, &element, &order))
    }
}

impl Modular for Dots<Field> {
    type Image = Dots<Extension<Zp>>;

    fn image(&self, zp: &Zp, polynomials: &[Vec<Element>]) -> Option<Local<Self::Image>> {
        let image = self.0.image(zp)?;
        let import = |f: &Vec<Element>| f.iter().map(|c| image.import(c)).collect::<Option<Vec<_>>>();
        Some((Dots(image.ring.clone()), polynomials.iter().map(import).collect::<Option<_>>()?))
    }

    fn coordinates(&self, zp: &Zp, polynomials: Vec<Vec<Vec<u64>>>) -> Option<Vec<Vec<u64>>> {
        let image = self.0.image(zp)?;
        Some(polynomials.iter().map(|f| image.flat_coordinates(f)).collect())
    }

    fn coefficients(&self, coordinates: &Fractions) -> Vec<Element> {
        self.0.split(coordinates)
    }
}
