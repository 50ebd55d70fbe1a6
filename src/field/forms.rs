//! The multiplication table: normal forms of monomials, worked out when first needed, exactly or modulo a prime.
//!
//! If m = x·m' and m' has the normal form Σ c_i b_i, then m has the normal form Σ c_i NF(x·b_i), and each x·b_i is
//! smaller than m.

use std::sync::Arc;

use super::standard::Staircase;
use crate::work;

/// A normal form.
pub enum Form<V> {
    /// The standard monomial at this position.
    Standard(usize),
    Vector(Arc<V>),
}

/// Where coordinates live.
pub trait Space {
    type Vector;

    /// The positions of the nonzero coordinates.
    fn support(&self, vector: &Self::Vector) -> Vec<usize>;
    /// The normal form of leading monomial `index`.
    fn lead(&self, index: usize) -> Arc<Self::Vector>;
    /// The combination of `forms` whose weights are the nonzero coordinates of `weights`.
    fn combine(&self, weights: &Self::Vector, forms: &[Form<Self::Vector>]) -> Self::Vector;
}

pub struct Table<V> {
    /// By monomial number.
    known: Vec<Option<Arc<V>>>,
    rows: usize,
}

impl<V> Default for Table<V> {
    fn default() -> Self {
        Table { known: Vec::new(), rows: 0 }
    }
}

impl<V> Table<V> {
    pub fn rows(&self) -> usize {
        self.rows
    }

    fn get(&self, stairs: &Staircase, number: usize) -> Option<Form<V>> {
        if number < stairs.basis.len() {
            return Some(Form::Standard(number));
        }
        self.known.get(number)?.clone().map(Form::Vector)
    }

    /// The normal form of the monomial with this number.
    pub fn form<S: Space<Vector = V>>(&mut self, space: &S, stairs: &Staircase, number: usize) -> Form<V> {
        // A stack in place of recursion, whose depth would be the degree.
        let mut pending = Vec::new();
        loop {
            let wanted = pending.last().copied().unwrap_or(number);
            if let Some(form) = self.get(stairs, wanted) {
                if pending.pop().is_none() {
                    return form;
                }
                continue;
            }
            match self.derive(space, stairs, wanted) {
                Ok(vector) => {
                    self.known.resize_with(self.known.len().max(wanted + 1), || None);
                    self.known[wanted] = Some(vector);
                    self.rows += 1;
                }
                Err(missing) => pending.extend(missing),
            }
        }
    }

    /// Fails with the monomials that must come first.
    fn derive<S: Space<Vector = V>>(&self, space: &S, stairs: &Staircase, number: usize) -> Result<Arc<V>, Vec<usize>> {
        work::poll();
        let index = number - stairs.basis.len();
        if index < stairs.leads.len() {
            return Ok(space.lead(index));
        }
        let step = stairs.step(number);
        let Some(Form::Vector(weights)) = self.get(stairs, step.from) else {
            return Err(vec![step.from]);
        };
        let shifts = stairs.shifts(step.variable);
        let (mut forms, mut missing) = (Vec::new(), Vec::new());
        for position in space.support(&weights) {
            match self.get(stairs, shifts[position]) {
                Some(form) => forms.push(form),
                None => missing.push(shifts[position]),
            }
        }
        if missing.is_empty() { Ok(Arc::new(space.combine(&weights, &forms))) } else { Err(missing) }
    }

    /// `vector` times a variable.
    pub fn shift<S: Space<Vector = V>>(&mut self, space: &S, stairs: &Staircase, variable: usize, vector: &V) -> V {
        let shifts = stairs.shifts(variable);
        let forms: Vec<_> = space.support(vector).into_iter().map(|i| self.form(space, stairs, shifts[i])).collect();
        space.combine(vector, &forms)
    }
}
