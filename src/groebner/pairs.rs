//! The pairs whose S-polynomials must be reduced, pruned by Gebauer and Möller's criteria.

use super::monomials::{Id, Monomials};
use crate::arith::sort;
use crate::work;

#[derive(Clone, Copy)]
pub struct Pair {
    /// Positions in [`Pairs::leads`].
    pub members: [usize; 2],
    pub lcm: Id,
}

#[derive(Default)]
pub struct Pairs {
    pub leads: Vec<Id>,
    /// The positions of the leading monomials that no later one divides.
    pub minimal: Vec<usize>,
    pub waiting: Vec<Pair>,
}

impl Pairs {
    /// Adds a leading monomial that no earlier one divides.
    pub fn insert(&mut self, monomials: &mut Monomials, lead: Id) {
        work::poll();
        self.waiting.retain(|pair| {
            !monomials.divides(lead, pair.lcm)
                || pair.members.iter().any(|i| monomials.lcm(self.leads[*i], lead) == pair.lcm)
        });

        let pair = |i: &usize| Pair { members: [*i, self.leads.len()], lcm: monomials.lcm(self.leads[*i], lead) };
        let mut pairs: Vec<Pair> = self.minimal.iter().map(pair).collect();
        let is_coprime = |pair: &Pair| {
            monomials.degree(pair.lcm) == monomials.degree(lead) + monomials.degree(self.leads[pair.members[0]])
        };
        sort::by_key(&mut pairs, |pair| (monomials.degree(pair.lcm), !is_coprime(pair)));
        let mut kept: Vec<Id> = Vec::new();
        for pair in pairs {
            let lcm = pair.lcm;
            if !kept.iter().any(|other| monomials.divides(*other, lcm)) {
                kept.push(lcm);
                self.waiting.extend((!is_coprime(&pair)).then_some(pair));
            }
        }
        self.minimal.retain(|i| !monomials.divides(lead, self.leads[*i]));
        self.minimal.push(self.leads.len());
        self.leads.push(lead);
    }
}
