//! Submodules of a vector space over GF(p) on which some matrices act, with Norton's test for irreducibility.

use super::proof::TooLarge;
use crate::arith::{Random, Ring, Zp};
use crate::linalg::{Echelon, Insertion, Matrix, transposed};
use crate::permutation::choose;

pub type Vector = Vec<u64>;

/// How many random matrices are asked for a small kernel.
const ATTEMPTS: usize = 40;
/// The most vectors that are tried one by one.
const MOST_VECTORS: u64 = 1 << 14;

pub fn unit(length: usize, position: usize) -> Vector {
    (0..length).map(|i| u64::from(i == position)).collect()
}

/// Vectors of one length, and the linear relations among them.
pub struct Relations {
    zp: Zp,
    echelon: Echelon<Zp>,
    count: usize,
    /// The positions of the vectors that are independent of those before.
    independent: Vec<usize>,
    /// A basis of the combinations that vanish.
    pub kernel: Vec<Vector>,
}

impl Relations {
    pub fn among(zp: &Zp, vectors: &[Vector]) -> Relations {
        let (echelon, count) = (Echelon::new(zp), vectors.len());
        let mut relations = Relations { zp: *zp, echelon, count, independent: Vec::new(), kernel: Vec::new() };
        for (position, vector) in vectors.iter().enumerate() {
            match relations.express(vector) {
                None => relations.independent.push(position),
                Some(mut combination) => {
                    combination[position] = zp.small(-1);
                    relations.kernel.push(combination);
                }
            }
        }
        relations
    }

    /// `target` as a combination of the vectors. After `None`, no more may be asked.
    pub fn express(&mut self, target: &[u64]) -> Option<Vector> {
        let Insertion::Dependent(weights) = self.echelon.insert(target.to_vec()) else { return None };
        let mut combination = vec![self.zp.zero(); self.count];
        self.independent.iter().zip(weights).for_each(|(position, weight)| combination[*position] = weight);
        Some(combination)
    }
}

/// `start` plus every combination of `directions`, if there are at most `most`.
pub fn span(zp: &Zp, start: &[u64], directions: &[Vector], most: u64) -> Result<Vec<Vector>, TooLarge> {
    let count = zp.p().checked_pow(directions.len() as u32).filter(|count| *count <= most).ok_or(TooLarge)?;
    let combination = |mut digits: u64| {
        let mut vector = start.to_vec();
        for direction in directions {
            zp.add_scaled(&mut vector, &(digits % zp.p()), direction);
            digits /= zp.p();
        }
        vector
    };
    Ok((0..count).map(combination).collect())
}

/// A basis of the least submodule that holds a nonzero vector, unless that is everything.
fn spin(zp: &Zp, matrices: &[Matrix<u64>], start: &[u64]) -> Option<Vec<Vector>> {
    let (mut echelon, mut basis, mut pending) = (Echelon::new(zp), Vec::new(), vec![start.to_vec()]);
    while let Some(vector) = pending.pop() {
        if matches!(echelon.insert(vector.clone()), Insertion::Independent) {
            pending.extend(matrices.iter().map(|matrix| matrix.apply(zp, &vector)));
            basis.push(vector);
        }
    }
    (basis.len() < start.len()).then_some(basis)
}

/// The rows of a singular matrix in the algebra that `matrices` generate, with as small a kernel as turns up.
fn singular(zp: &Zp, matrices: &[Matrix<u64>], dimension: usize, random: &mut Random) -> Vec<Vector> {
    let mut word: Vec<_> = (0..dimension).map(|i| unit(dimension, i)).collect();
    let (mut sum, mut best, mut nullity) = (word.clone(), vec![vec![0; dimension]; dimension], dimension);
    for _ in 0..ATTEMPTS {
        let (matrix, weight) = (choose(matrices, random), random.below(zp.p()));
        word.iter_mut().for_each(|row| *row = matrix.apply(zp, row));
        sum.iter_mut().zip(&word).for_each(|(row, term)| zp.add_scaled(row, &weight, term));
        let own = Relations::among(zp, &sum).kernel.len();
        if (1..nullity).contains(&own) {
            (best, nullity) = (sum.clone(), own);
        }
        if nullity == 1 {
            break;
        }
    }
    best
}

/// A basis of a proper nonzero submodule; `None` if the module is irreducible.
///
/// A proper submodule meets the kernel of a singular matrix of the algebra, or else the transposed kernel lies in its
/// annihilator.
pub fn submodule(zp: &Zp, matrices: &[Matrix<u64>], random: &mut Random) -> Result<Option<Vec<Vector>>, TooLarge> {
    let dimension = matrices[0].columns().len();
    if dimension == 1 {
        return Ok(None);
    }
    let rows = singular(zp, matrices, dimension, random);
    let kernel = Relations::among(zp, &rows).kernel;
    let first_proper = |vectors: &[Vector]| vectors.iter().find_map(|vector| spin(zp, matrices, vector));
    if let Some(basis) = first_proper(&kernel) {
        return Ok(Some(basis));
    }
    if let Some(basis) = first_proper(&span(zp, &vec![0; dimension], &kernel, MOST_VECTORS)?[1..]) {
        return Ok(Some(basis));
    }
    let transposes: Vec<_> = matrices.iter().map(|matrix| Matrix::from_rows(matrix.columns())).collect();
    let annihilator = |vectors: &[Vector]| Relations::among(zp, &transposed(vectors)).kernel;
    Ok(spin(zp, &transposes, &annihilator(&rows)[0]).map(|dual| annihilator(&dual)))
}
