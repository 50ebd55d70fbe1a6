//! Finding the first linear dependency in a stream of vectors.

use crate::arith::Ring;
use crate::work;

struct Row<E> {
    pivot: usize,
    /// With a 1 at the pivot.
    vector: Vec<E>,
    /// `vector` in terms of the independent vectors inserted so far.
    history: Vec<E>,
}

/// A growing independent set over a field.
pub struct Echelon<R: Ring> {
    ring: R,
    rows: Vec<Row<R::Elem>>,
}

pub enum Insertion<E> {
    Independent,
    /// The vector as a combination of the independent ones, in the order they came.
    Dependent(Vec<E>),
}

impl<R: Ring> Echelon<R> {
    pub fn new(ring: &R) -> Self {
        Echelon { ring: ring.clone(), rows: Vec::new() }
    }

    /// All vectors must have the same length.
    pub fn insert(&mut self, mut vector: Vec<R::Elem>) -> Insertion<R::Elem> {
        work::poll();
        let ring = &self.ring;
        let mut combination = vec![ring.zero(); self.rows.len()];
        for row in &self.rows {
            let weight = vector[row.pivot].clone();
            if !ring.is_zero(&weight) {
                ring.add_scaled(&mut vector[row.pivot..], &ring.neg(&weight), &row.vector[row.pivot..]);
                ring.add_scaled(&mut combination, &weight, &row.history);
            }
        }
        let Some(pivot) = vector.iter().position(|c| !ring.is_zero(c)) else {
            return Insertion::Dependent(combination);
        };
        let inverse = ring.inv(&vector[pivot]).expect("the entries form a field");
        let vector = vector.iter().map(|c| ring.mul(c, &inverse)).collect();
        let minus_inverse = ring.neg(&inverse);
        let history = combination.iter().map(|c| ring.mul(c, &minus_inverse)).chain([inverse]).collect();
        self.rows.push(Row { pivot, vector, history });
        Insertion::Independent
    }
}
