//! The characteristic polynomial of a matrix over a field, from Krylov sequences.
//!
//! The sequence v, vM, vM², … runs until it falls into the span of what came before. In the basis so found M is
//! block triangular with companion blocks, and the characteristic polynomial is the product of theirs.

use super::{Echelon, Insertion, Matrix};
use crate::arith::Ring;
use crate::poly::{Dense, dense};

pub fn charpoly<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Dense<R> {
    dense::product(ring, &charpoly_blocks(ring, matrix).collect::<Vec<_>>())
}

/// The polynomial of each block. The first is the minimal polynomial of the first unit vector.
pub fn charpoly_blocks<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> impl Iterator<Item = Dense<R>> {
    let n = matrix.columns().len();
    let (mut echelon, mut rank) = (Echelon::new(ring), 0);
    (0..n).filter_map(move |start| {
        if rank == n {
            return None;
        }
        let mut vector = vec![ring.zero(); n];
        vector[start] = ring.one();
        let before = rank;
        loop {
            if let Insertion::Dependent(combination) = echelon.insert(vector.clone()) {
                let block = combination[before..].iter().map(|c| ring.neg(c)).chain([ring.one()]);
                return (rank > before).then(|| block.collect());
            }
            rank += 1;
            vector = matrix.apply(ring, &dense::trimmed(ring, vector));
        }
    })
}
