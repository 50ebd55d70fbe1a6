//! Sums of products that are reduced only when they are read, for each kind of coefficient.

use num_bigint::BigInt;
use num_traits::Zero;

use super::matrix::{Matrix, Remainder};
use super::reducer::Claim;
use super::{Rule, blocks, certificate};
use crate::arith::integer::{self, ProductSum};
use crate::arith::{Fractions, Integers, Ring, Zp};

pub type Scalar<S> = <<S as Sums>::Ring as Ring>::Elem;

/// The arithmetic of a field. Vectors over it are numerators from [`Sums::Ring`] over one denominator, which is 1
/// unless the field is Q.
pub trait Sums: Sync + Sized {
    type Ring: Ring;
    type Sum: Clone + Default;

    fn ring(&self) -> &Self::Ring;
    fn add(&self, sum: &mut Self::Sum, a: &Scalar<Self>, b: &Scalar<Self>);
    /// Empties the sum, and gives its value unless that is zero.
    fn take(&self, sum: &mut Self::Sum) -> Option<Scalar<Self>>;

    /// Adds `scale` times each value to the sum at its column.
    #[inline]
    fn add_row(&self, sums: &mut [Self::Sum], scale: &Scalar<Self>, columns: &[u32], values: &[Scalar<Self>]) {
        for (column, value) in columns.iter().zip(values) {
            self.add(&mut sums[*column as usize], scale, value);
        }
    }

    /// [`Matrix::eliminate`], or a faster way to the same rows.
    fn eliminate(&self, matrix: &Matrix, polynomials: &[Vec<Scalar<Self>>]) -> Option<Vec<Remainder<Scalar<Self>>>> {
        matrix.eliminate(self, polynomials)
    }

    /// Whether the claim is true, if there is a faster way than exact arithmetic.
    fn decide(&self, _claim: &Claim<Scalar<Self>>) -> Option<bool> {
        None
    }

    /// The rules with their tails reduced, if there is a faster way than exact arithmetic.
    fn reduce_tails(&self, _variables: usize, _rules: &[Rule<Scalar<Self>>]) -> Option<Vec<Rule<Scalar<Self>>>> {
        None
    }

    /// The same vector in its one representation.
    fn lowest_terms(
        &self,
        numerators: Vec<Scalar<Self>>,
        denominator: Scalar<Self>,
    ) -> (Vec<Scalar<Self>>, Scalar<Self>) {
        let ring = self.ring();
        if ring.is_one(&denominator) {
            return (numerators, denominator);
        }
        let inverse = ring.inv(&denominator).expect("the coefficients form a field");
        (numerators.iter().map(|n| ring.mul(n, &inverse)).collect(), ring.one())
    }

    /// Of two denominators.
    fn common_multiple(&self, a: Scalar<Self>, _: &Scalar<Self>) -> Scalar<Self> {
        a
    }

    /// `multiple / denominator`, unless that is 1.
    fn cofactor(&self, _multiple: &Scalar<Self>, _denominator: &Scalar<Self>) -> Option<Scalar<Self>> {
        None
    }
}

/// A prime field that fits a word.
pub struct Words(pub Zp);

impl Sums for Words {
    type Ring = Zp;
    /// Below p·2^64.
    type Sum = u128;

    fn ring(&self) -> &Zp {
        &self.0
    }

    #[inline(always)]
    fn add(&self, sum: &mut u128, a: &u64, b: &u64) {
        let total = sum.wrapping_add(u128::from(*a).wrapping_mul(u128::from(*b)));
        let high = (total >> 64) as u64;
        *sum = u128::from(high.min(high.wrapping_sub(self.0.p()))) << 64 | u128::from(total as u64);
    }

    #[inline(always)]
    fn take(&self, sum: &mut u128) -> Option<u64> {
        (*sum != 0).then(|| self.0.reduce_wide(std::mem::take(sum))).filter(|value| *value != 0)
    }

    fn eliminate(&self, matrix: &Matrix, polynomials: &[Vec<u64>]) -> Option<Vec<Remainder<u64>>> {
        match blocks::suits(&self.0, matrix) {
            true => Some(blocks::eliminate(&self.0, matrix, polynomials)),
            false => matrix.eliminate(self, polynomials),
        }
    }
}

/// The field Q.
pub struct Rationals;

impl Sums for Rationals {
    type Ring = Integers;
    type Sum = ProductSum;

    fn ring(&self) -> &Integers {
        &Integers
    }

    fn add(&self, sum: &mut ProductSum, a: &BigInt, b: &BigInt) {
        sum.add(a, b);
    }

    fn take(&self, sum: &mut ProductSum) -> Option<BigInt> {
        Some(std::mem::take(sum).total()).filter(|total| !total.is_zero())
    }

    fn decide(&self, claim: &Claim<BigInt>) -> Option<bool> {
        certificate::decide(claim, &[], None)
    }

    fn reduce_tails(&self, variables: usize, rules: &[Rule<BigInt>]) -> Option<Vec<Rule<BigInt>>> {
        certificate::reduced_rules(variables, rules)
    }

    fn lowest_terms(&self, numerators: Vec<BigInt>, denominator: BigInt) -> (Vec<BigInt>, BigInt) {
        let Fractions { numerators, denominator } = Fractions { numerators, denominator }.in_lowest_terms();
        (numerators, denominator)
    }

    fn common_multiple(&self, a: BigInt, b: &BigInt) -> BigInt {
        integer::lcm(&a, b)
    }

    fn cofactor(&self, multiple: &BigInt, denominator: &BigInt) -> Option<BigInt> {
        (multiple != denominator).then(|| multiple / denominator)
    }
}

/// Any field, through its own dot product.
pub struct Dots<R>(pub R);

impl<R: Ring> Sums for Dots<R> {
    type Ring = R;
    type Sum = [Vec<R::Elem>; 2];

    fn ring(&self) -> &R {
        &self.0
    }

    fn add(&self, [left, right]: &mut Self::Sum, a: &R::Elem, b: &R::Elem) {
        left.push(a.clone());
        right.push(b.clone());
    }

    fn take(&self, sum: &mut Self::Sum) -> Option<R::Elem> {
        let value = match std::mem::take(sum) {
            [left, _] if left.is_empty() => return None,
            [left, right] if left.len() == 1 => self.0.mul(&left[0], &right[0]),
            [left, right] => self.0.dot(&left, &right),
        };
        (!self.0.is_zero(&value)).then_some(value)
    }
}
