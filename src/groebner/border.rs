//! A proof that needs no large products, for n equations in n variables with no solution at infinity.
//!
//! When the forms of top degree have no common zero modulo p, the quotient has the Bézout number for its dimension,
//! there and over Q. A replayed basis with that many standard monomials is then a true Gröbner basis modulo its
//! prime, so its multiplication matrices commute. Those matrices are what is lifted. Over one denominator, an entry
//! of a commutator is an integer of known size that every prime divides: with enough primes it is 0. Commuting
//! matrices define an ideal of the right codimension (Mourrain), which is the given one if it holds the generators.
//! A variable that leads a linear element needs no matrix, since that element defines it.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::lift::Rows;
use super::staircase;
use super::table::Layout;
use crate::arith::{Fractions, Zp, integer};
use crate::poly::{Monomial, Order, Sparse, dense};

const MAX_DIMENSION: usize = 2048;
/// A basis with fewer terms than one in this many is cheaper to check directly.
const SPARSEST: usize = 8;

/// The monomials that are a variable times a standard one, and not standard.
pub struct Border {
    layout: Layout,
    /// For each of them, how many standard monomials are smaller.
    lengths: Vec<usize>,
    /// The positions among them of the leading monomials.
    leads: Vec<usize>,
}

impl Border {
    /// From the monomials of the basis of the homogenized generators. `None` where this proof does not apply or pay.
    pub fn new<E: Clone>(order: &Order, generators: &[Sparse<E>], supports: &[Vec<Monomial>]) -> Option<Border> {
        let occurring = generators.iter().fold(Monomial::one(), |all, f| all.lcm(&f.degrees()));
        let (variables, absent): (Vec<_>, Vec<_>) = (0..order.variables()).partition(|v| occurring.exponent(*v) > 0);
        let absent = absent.into_iter().map(|v| Monomial::power(v, 1));
        let leads: Vec<Monomial> = supports.iter().map(|support| support[0].clone()).chain(absent).collect();
        if variables.len() != generators.len() || leads.iter().any(|lead| lead.exponent(order.variables()) > 0) {
            return None;
        }
        let bezout = generators.iter().try_fold(1usize, |all, f| all.checked_mul(f.degree() as usize))?;
        let is_dense = supports.iter().map(Vec::len).sum::<usize>() * SPARSEST / supports.len().max(1) >= bezout;
        if !(1..=MAX_DIMENSION).contains(&bezout)
            || !is_dense
            || staircase::count(&leads, order.variables())?.to_usize()? != bezout
        {
            return None;
        }

        let affine = |support: &Vec<Monomial>| support.iter().map(|m| m.with_exponent(order.variables(), 0)).collect();
        let layout = Layout::new(order, &variables, &supports.iter().map(affine).collect::<Vec<_>>())?;
        let length = |monomial| layout.standard.partition_point(|other| order.compare(other, monomial).is_lt());
        Some(Border {
            lengths: layout.border.iter().map(length).collect(),
            leads: (0..layout.border.len()).filter(|i| leads.contains(&layout.border[*i])).collect(),
            layout,
        })
    }

    /// The normal forms of the border, from the monic basis modulo a prime.
    pub fn table(&self, zp: &Zp, basis: &Rows) -> Rows {
        let forms = self.layout.table(zp, basis).forms;
        forms.iter().zip(&self.lengths).map(|(form, length)| dense::padded(zp, form, *length)).collect()
    }

    /// The size of a modulus that proves the matrices of `table` to commute, if they commute modulo it.
    pub fn bits_needed(&self, table: &[Fractions]) -> u64 {
        let common = table.iter().rev().fold(BigInt::one(), |all, row| integer::lcm(&all, &row.denominator));
        let height = |row: &Fractions| {
            common.bits() + 1 - row.denominator.bits() + row.numerators.iter().map(BigInt::bits).max().unwrap_or(0)
        };
        2 * table.iter().map(height).fold(common.bits(), u64::max) + u64::from(self.layout.standard.len().ilog2()) + 2
    }

    /// Makes each element of the Gröbner basis from its monomials, the leading one first, and its coefficients.
    pub fn basis<T>(&self, table: &[Fractions], make: impl Fn(&[Monomial], &Fractions) -> T) -> Vec<T> {
        let element = |&i: &usize| {
            let (row, tail) = (&table[i], &self.layout.standard[..self.lengths[i]]);
            let support: Vec<_> = [&self.layout.border[i]].into_iter().chain(tail).cloned().collect();
            let numerators = [row.denominator.clone()].into_iter().chain(row.numerators.iter().map(|n| -n)).collect();
            make(&support, &Fractions::whole(numerators))
        };
        self.leads.iter().map(element).collect()
    }
}
