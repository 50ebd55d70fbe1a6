//! The pairs whose S-polynomials must be reduced, pruned by Gebauer and Möller's criteria.

use super::monomials::{Id, Monomials};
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
        let lcms: Vec<Id> = self.leads.iter().map(|other| monomials.lcm(*other, lead)).collect();
        self.waiting
            .retain(|pair| !monomials.divides(lead, pair.lcm) || pair.members.iter().any(|i| lcms[*i] == pair.lcm));

        let is_coprime =
            |i: usize| monomials.degree(lcms[i]) == monomials.degree(lead) + monomials.degree(self.leads[i]);
        let mut partners = self.minimal.clone();
        partners.sort_by_key(|i| (monomials.degree(lcms[*i]), !is_coprime(*i)));
        let mut kept: Vec<Id> = Vec::new();
        for partner in partners {
            let lcm = lcms[partner];
            if !kept.iter().any(|other| monomials.divides(*other, lcm)) {
                kept.push(lcm);
                self.waiting.extend((!is_coprime(partner)).then_some(Pair { members: [partner, lcms.len()], lcm }));
            }
        }
        self.minimal.retain(|i| !monomials.divides(lead, self.leads[*i]));
        self.minimal.push(self.leads.len());
        self.leads.push(lead);
    }
}
