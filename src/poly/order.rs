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

    fn compare(self, variables: Range<usize>, a: &Monomial, b: &Monomial) -> Ordering {
        let degree = |m: &Monomial| variables.clone().map(|i| u64::from(m.exponent(i))).sum::<u64>();
        let mut differences = variables.clone().map(|i| a.exponent(i).cmp(&b.exponent(i))).filter(|o| o.is_ne());
        let by_degree = if self == OrderKind::Lex { Ordering::Equal } else { degree(a).cmp(&degree(b)) };
        by_degree.then_with(|| match self {
            OrderKind::Grevlex => differences.next_back().map_or(Ordering::Equal, Ordering::reverse),
            _ => differences.next().unwrap_or(Ordering::Equal),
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

    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let mut verdicts = self.blocks.iter().rev().map(|block| block.kind.compare(block.variables.clone(), a, b));
        verdicts.find(|verdict| verdict.is_ne()).unwrap_or(Ordering::Equal)
    }
}
