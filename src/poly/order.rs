//! Monomial orders, in blocks so that a tower's new generators stand above the old.

use std::cmp::Ordering;
use std::ops::Range;

use super::Monomial;

/// An order on one block of variables, whose first variable is the largest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum OrderKind {
    Lex,
    Grlex,
    #[default]
    Grevlex,
}

impl OrderKind {
    pub const ALL: [OrderKind; 3] = [OrderKind::Lex, OrderKind::Grlex, OrderKind::Grevlex];

    pub fn name(self) -> &'static str {
        match self {
            OrderKind::Lex => "lex",
            OrderKind::Grlex => "grlex",
            OrderKind::Grevlex => "grevlex",
        }
    }

    /// Exponents that are missing at the end are zero.
    #[inline]
    fn compare(self, a: &[u32], b: &[u32]) -> Ordering {
        let degree = |exponents: &[u32]| exponents.iter().map(|e| u64::from(*e)).sum::<u64>();
        let by_degree = if self == OrderKind::Lex { Ordering::Equal } else { degree(a).cmp(&degree(b)) };
        by_degree.then_with(|| {
            let exponent = |exponents: &[u32], i: usize| exponents.get(i).copied().unwrap_or(0);
            let verdicts = (0..a.len().max(b.len())).map(|i| exponent(a, i).cmp(&exponent(b, i)));
            let mut differences = verdicts.filter(|verdict| verdict.is_ne());
            match self {
                OrderKind::Grevlex => differences.next_back().map_or(Ordering::Equal, Ordering::reverse),
                _ => differences.next().unwrap_or(Ordering::Equal),
            }
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    pub kind: OrderKind,
    pub variables: Range<usize>,
}

/// Consecutive blocks of variables. A later block outweighs all earlier ones.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Order {
    blocks: Vec<Block>,
}

impl Order {
    pub fn new(kind: OrderKind, variables: usize) -> Order {
        Order::default().extended(kind, variables)
    }

    /// With `count` more variables, above all the present ones.
    pub fn extended(&self, kind: OrderKind, count: usize) -> Order {
        let block = Block { kind, variables: self.variables()..self.variables() + count };
        Order { blocks: self.blocks.iter().cloned().chain((count > 0).then_some(block)).collect() }
    }

    /// From the least significant.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    pub fn variables(&self) -> usize {
        self.blocks.last().map_or(0, |block| block.variables.end)
    }

    /// Whether it compares total degrees first.
    pub fn is_graded(&self) -> bool {
        matches!(&self.blocks[..], [only] if only.kind != OrderKind::Lex)
    }

    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        self.compare_exponents(a.exponents(), b.exponents())
    }

    pub fn compare_exponents(&self, a: &[u32], b: &[u32]) -> Ordering {
        let mut verdicts = self.blocks.iter().rev().map(|Block { kind, variables }| {
            let [a, b] = [a, b].map(|all| &all[variables.start.min(all.len())..variables.end.min(all.len())]);
            kind.compare(a, b)
        });
        verdicts.find(|verdict| verdict.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// A weight for each of the `variables`, such that monomials of a degree below 2^`bits` compare as their sums of
    /// weights do. Each variable takes that many bits, and those that the order lacks count least.
    pub fn weights(&self, variables: usize, bits: usize) -> Vec<u128> {
        let (extra, field) = (variables - self.variables(), |position: usize| 1u128 << (position * bits));
        let mut weights = Vec::with_capacity(variables);
        for Block { kind, variables } in &self.blocks {
            let (bottom, top) = (extra + variables.start, extra + variables.end - 1);
            weights.extend((0..variables.len()).map(|i| match kind {
                OrderKind::Lex => field(top - i),
                OrderKind::Grlex => field(top) + if i + 1 < variables.len() { field(top - 1 - i) } else { 0 },
                OrderKind::Grevlex => (bottom + i..=top).map(field).sum(),
            }));
        }
        weights.extend((0..extra).map(field));
        weights
    }

    /// The positions of the monomials from the largest down. Equal ones keep their sequence.
    pub fn ranking(&self, monomials: &[&Monomial]) -> Vec<usize> {
        let degree = monomials.iter().map(|monomial| monomial.degree()).max().unwrap_or(0);
        let [bits, position_bits] = [degree, monomials.len() as u64].map(|most| most.max(1).ilog2() as usize + 1);
        if monomials.len() < 16 || bits * self.variables() + position_bits > 128 {
            let mut positions: Vec<usize> = (0..monomials.len()).collect();
            positions.sort_by(|i, j| self.compare(monomials[*j], monomials[*i]));
            return positions;
        }
        let weights = self.weights(self.variables(), bits);
        let key = |(position, monomial): (u128, &&Monomial)| {
            let sum: u128 = monomial.exponents().iter().zip(&weights).map(|(e, weight)| u128::from(*e) * weight).sum();
            !sum << position_bits | position
        };
        let mut keys: Vec<u128> = (0..).zip(monomials).map(key).collect();
        keys.sort_unstable();
        keys.into_iter().map(|key| (key & ((1 << position_bits) - 1)) as usize).collect()
    }
}
