//! Ideals of K[x1..xn] for any declared field K.

mod coefficients;

use std::sync::{Arc, Mutex, OnceLock};

use num_bigint::BigUint;

use crate::field::{Algebra, Element, Field};
use crate::groebner::staircase::{self, Extent};
use crate::groebner::{Dots, Forms, Rule, route};
use crate::poly::{Monomial, Order, OrderKind, Sparse};
use crate::work::{self, lock};

pub type Polynomial = Sparse<Element>;

/// An ideal in a ring with a preferred order. Cheap to clone; clones share their bases.
#[derive(Clone)]
pub struct Ideal(Arc<Inner>);

struct Inner {
    field: Field,
    variables: usize,
    order: OrderKind,
    generators: Vec<Polynomial>,
    bases: Mutex<Vec<(OrderKind, Basis)>>,
    algebra: OnceLock<Algebra>,
}

/// A reduced Gröbner basis, monic and ascending.
type Basis = Arc<[Rule<Element>]>;

/// Why the quotient by an ideal is not an [`Algebra`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QuotientError {
    UnitIdeal,
    /// The ideal has this positive dimension.
    Infinite(usize),
    /// The dimension over Q or GF(p) is over the limit.
    TooLarge,
}

impl Ideal {
    /// The generators are polynomials in the variables below `variables`, of which 0 is the largest. Computes nothing.
    pub fn new(field: &Field, variables: usize, order: OrderKind, generators: Vec<Polynomial>) -> Ideal {
        let (bases, algebra) = (Mutex::default(), OnceLock::new());
        Ideal(Arc::new(Inner { field: field.clone(), variables, order, generators, bases, algebra }))
    }

    pub fn field(&self) -> &Field {
        &self.0.field
    }

    pub fn variables(&self) -> usize {
        self.0.variables
    }

    pub fn order(&self) -> OrderKind {
        self.0.order
    }

    /// As they were given.
    pub fn generators(&self) -> &[Polynomial] {
        &self.0.generators
    }

    /// The reduced Gröbner basis for `order`: monic, ascending by leading monomial, and computed once.
    pub fn basis(&self, order: OrderKind) -> Vec<Polynomial> {
        self.rules(order).iter().map(|rule| rule.polynomial.clone()).collect()
    }

    /// The orders whose bases are held.
    pub fn cached_orders(&self) -> Vec<OrderKind> {
        lock(&self.0.bases).iter().map(|(order, _)| *order).collect()
    }

    fn rules(&self, kind: OrderKind) -> Basis {
        let known = lock(&self.0.bases).clone();
        if let Some((_, basis)) = known.iter().find(|(other, _)| *other == kind) {
            return basis.clone();
        }
        let (field, order) = (self.field(), Order::new(kind, self.variables()));
        let converted = known.first().and_then(|(_, basis)| route::convert(&Dots(field.clone()), basis, &order));
        let basis: Basis = converted.unwrap_or_else(|| coefficients::basis(field, &order, self.generators())).into();
        lock(&self.0.bases).push((kind, basis.clone()));
        basis
    }

    /// The remainder of `f` by the basis for the ideal's order. Further variables in `f` count as coefficients.
    pub fn normal_form(&self, f: &Polynomial) -> Polynomial {
        let variables = f.variables().last().map_or(0, |last| last + 1).max(self.variables());
        let sums = Dots(self.field().clone());
        let mut forms = Forms::new(&sums, variables, &self.rules(self.order()));
        let form = forms.normal_form(f);
        forms.numerator(form)
    }

    fn leads(&self, order: OrderKind) -> Vec<Monomial> {
        self.rules(order).iter().map(|rule| rule.lead.clone()).collect()
    }

    /// The dimension and the degree over K; `None` for the unit ideal.
    pub fn extent(&self) -> Option<Extent> {
        let at_hand = self.cached_orders().first().copied().unwrap_or(OrderKind::Grevlex);
        let extent = staircase::extent(&self.leads(at_hand), self.variables())?;
        if at_hand == OrderKind::Lex && extent.dimension > 0 {
            return staircase::extent(&self.leads(OrderKind::Grevlex), self.variables());
        }
        Some(extent)
    }

    /// K[x]/I over Q or GF(p), on the ideal's order. Its generators are those of K, then the variables.
    pub fn algebra(&self, max_degree: usize) -> Result<&Algebra, QuotientError> {
        let field = self.field();
        let extent = staircase::extent(&self.leads(self.order()), self.variables()).ok_or(QuotientError::UnitIdeal)?;
        if extent.dimension > 0 {
            return Err(QuotientError::Infinite(extent.dimension));
        }
        if extent.degree * field.degree() > BigUint::from(max_degree) {
            return Err(QuotientError::TooLarge);
        }
        Ok(work::once(&self.0.algebra, || {
            let order = field.order().extended(self.order(), self.variables());
            let rules = coefficients::flatten(field, &self.rules(self.order()));
            let basis: Vec<_> = rules.into_iter().map(|rule| rule.polynomial).collect();
            Algebra::new(field.characteristic().clone(), order, &basis)
        }))
    }
}
